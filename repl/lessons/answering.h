/* The commands `answer` and `hint`. */
#pragma once

#include "repl/lessons/course.h"

void run_answer(Call *call);
void run_hint(Call *call);
