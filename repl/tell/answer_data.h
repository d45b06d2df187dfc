/* Answers and their witnesses as the fields of a reply. */
#pragma once

#include "core/base/text.h"
#include "core/model/question.h"
#include "repl/reply/data.h"

/* "answer", and the fields of the witness or the "reason". */
void data_answer(Data *data, const Question *question, const Answer *answer);
