/* What the stage of Theorem 3.2 keeps in `private`, and what is made of that. */
#pragma once

#include "core/reduce/record/reduction.h"
#include "core/solve/alternating/alternating.h"

static inline const Automaton *one_way_input(const Stage *stage) {
    return stage->parent->question.automaton;
}

const char *one_way_letter(Arena *arena, const Stage *stage, Id letter);

/* A branch's state, with a star unless it owes, and the same for several: "s and t*". */
const char *branch_exit_text(Arena *arena, const Automaton *a, BranchExit exit);
const char *branch_exits_text(Arena *arena, const Automaton *a, BranchExits exits);

const Figure *one_way_figure(Arena *arena, const Stage *stage, Id step);
const Figure *one_way_witness_figure(Arena *arena, const Stage *stage, const Answer *witness);
void one_way_tell(WitnessTelling *telling);
void one_way_add_beats(Arena *arena, Lockstep *lockstep);

/* The first steps open the stage and tell one summary each; the next opens the second half. */
static inline Id one_way_second_half(const OneWayAutomaton *b) {
    return b->summaries.count + 2;
}
