/* Answers and their witnesses as JSON. */
#pragma once

#include "core/base/text.h"
#include "core/model/question.h"

/* "answer", and the fields of the witness or the "reason". */
void json_answer(Text *json, const Question *question, const Answer *answer);
