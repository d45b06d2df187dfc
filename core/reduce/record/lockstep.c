#include "core/reduce/record/lockstep.h"

#include <string.h>

#include "core/reduce/record/reduction.h"
#include "core/syntax/print.h"

static const char *quoted_move(Arena *arena, const Stage *stage, Id transition) {
    const Automaton *a = stage->question.automaton;
    return format(arena, "`%s`",
                  shortened(arena, transition_text(arena, a, &a->transitions.at[transition]), 120));
}

const char *beat_old_move(Arena *arena, const Lockstep *l, const Beat *beat) {
    return quoted_move(arena, l->stage->parent, beat->origin.transition);
}

const char *beat_new_move(Arena *arena, const Lockstep *l, const Beat *beat) {
    return quoted_move(arena, l->stage, beat->after.transition);
}

const char *beat_part(const Lockstep *l, const Beat *beat) {
    const char *paper = l->stage->reduction->paper;
    bool cites = starts_with(beat->part, paper) && starts_with(beat->part + strlen(paper), ", ");
    return cites ? beat->part + strlen(paper) + 2 : beat->part;
}
