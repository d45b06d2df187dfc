/* Answers and their witnesses as the fields of a reply. */
#pragma once

#include "core/base/text.h"
#include "core/model/question.h"
#include "repl/reply/data.h"

/* "params", "run" and the like, if there is a witness. */
void data_witness(Data *data, const Question *question, const Answer *answer);

/* "answer", and the fields of the witness or the "reason". */
void data_answer(Data *data, const Question *question, const Answer *answer);
