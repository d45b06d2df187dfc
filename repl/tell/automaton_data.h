/* An automaton, with what a question adds to it, as the fields of a reply. */
#pragma once

#include "core/model/question.h"
#include "repl/reply/data.h"

void data_question(Data *data, const Question *question);
