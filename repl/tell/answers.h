/* Tells answers and their witnesses. */
#pragma once

#include "repl/session/call.h"
#include "repl/tell/answer_data.h"

/* "yes", "no" or "unknown", in its colour. */
const char *styled_verdict(Verdict verdict);

/* "done is reachable", or for no its denial. */
const char *verdict_meaning(Arena *arena, const Question *question, bool yes);

/* The verdict, what it means, and the witness. */
void tell_answer(Call *call, const Question *question, const Answer *answer);

/* "x = 3, y = 0", for a witness that is a run of any kind. */
const char *witness_values_text(Arena *arena, const Question *question, const Answer *answer);

/* Only the witness, indented. Of a long run, at most about `most` steps are spelled out. */
void say_witness(Call *call, const Question *question, const Answer *answer, Id most);
