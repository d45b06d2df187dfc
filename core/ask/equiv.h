/* Do two sentences hold on the same sequences of propositions and counter values? */
#pragma once

#include "core/logic/sequence.h"
#include "core/model/question.h"

typedef struct Equivalence {
    const Formula *first, *second; /* Copies. */
    Answer answer; /* It has no witness of its own. After no, its reason spells out the sequence. */
    const Sequence *sequence; /* After no: a checked one, on which exactly one of the two holds, */
    bool first_holds;         /* and which. */
    bool values_matter;       /* False if neither has a freeze. */
} Equivalence;

/* As with `decide`, a limit or Ctrl-C gives `unknown`, and the budget is lenient afterwards. */
Equivalence decide_equiv(Arena *arena, const Formula *f, const Formula *g);

/* After no: "{req} {} and then {ack} for ever", or with values "{req}:0 and then {}:1 for ever". */
const char *sequence_text(Arena *arena, const Equivalence *e);
