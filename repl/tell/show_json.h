/* An automaton, with what a question adds to it, as the fields of a JSON object. */
#pragma once

#include "core/model/question.h"
#include "repl/reply/json.h"

void json_question(Text *json, const Question *question);
