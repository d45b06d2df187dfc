#include "core/model/clock_uses.h"

#include <stdlib.h>

ClockUses clock_uses(Arena *arena, const Automaton *pta) {
    ClockUses uses = {0};
    EACH(i, pta->transitions) {
        const Transition *t = &pta->transitions.at[i];
        EACH(j, t->timing->guard)
            PUSH(arena, uses, (ClockUse){t->timing->guard.at[j], t->from, i});
    }
    EACH(l, pta->states)
        EACH(j, pta->states.at[l].invariant)
            PUSH(arena, uses, (ClockUse){pta->states.at[l].invariant.at[j], l, NONE});
    return uses;
}

bool test_is_open(const Question *question, ClockTest test) {
    return test.param != NONE && question_fixed(question, test.param) == OPEN;
}

Ids parametric_clocks(Arena *arena, const Question *question) {
    ClockUses uses = clock_uses(arena, question->automaton);
    Ids clocks = {0};
    EACH(i, uses)
        if (test_is_open(question, uses.at[i].test)) PUSH(arena, clocks, uses.at[i].test.clock);
    ids_sort(&clocks);
    return clocks;
}

int64_t test_bound(const Question *question, ClockTest test) {
    bool fixed = test.param != NONE && !test_is_open(question, test);
    return test.offset + (fixed ? question_fixed(question, test.param) : 0);
}

static int by_falling_offset(const void *a, const void *b) {
    int64_t first = ((const ClockUse *)a)->test.offset, second = ((const ClockUse *)b)->test.offset;
    return (first < second) - (first > second);
}

/* Each bound spreads backwards up to the clock's resets. The largest go first, so no place is visited twice.
 */
int64_t *clock_ceilings(Arena *arena, const Question *question, Relation ignored) {
    const Automaton *a = question->automaton;
    size_t clocks = a->clocks.count;
    int64_t *ceilings = NEW(arena, int64_t, a->states.count * clocks);
    for (size_t i = 0; i < a->states.count * clocks; i++)
        ceilings[i] = UNTESTED;
    Arena *scratch = arena_open(arena);
    Graph forwards = automaton_graph(scratch, a), backwards = graph_reversed(scratch, &forwards);
    ClockUses uses = clock_uses(scratch, a);
    EACH(i, uses)
        uses.at[i].test.offset = test_bound(question, uses.at[i].test);
    if (uses.count) qsort(uses.at, uses.count, sizeof *uses.at, by_falling_offset);
    Ids waiting = {0};
    EACH(i, uses) {
        ClockTest test = uses.at[i].test;
        if (!(test.relation & ignored)) PUSH(scratch, waiting, uses.at[i].location);
        while (waiting.count) {
            Id location = waiting.at[--waiting.count];
            spend(arena->budget, 1);
            if (ceilings[location * clocks + test.clock] != UNTESTED) continue;
            ceilings[location * clocks + test.clock] = GREATER(test.offset, 0);
            EACH_ARC(arc, &backwards, location)
                if (ids_find(a->transitions.at[arc->tag].timing->resets, test.clock) == NONE)
                    PUSH(scratch, waiting, arc->to);
        }
    }
    arena_close(scratch);
    return ceilings;
}
