/* The commands `answer`, `hint` and `build`. */
#pragma once

#include "repl/lessons/course.h"

void run_answer(Call *call);
void run_hint(Call *call);
void run_build(Call *call);
