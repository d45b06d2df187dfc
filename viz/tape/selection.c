#include "viz/tape/selection.h"

enum { LEAST_SAVED = 5 };

static Id distance(Id a, Id b) {
    return a < b ? b - a : a - b;
}

Ids selection_of(Arena *arena, const Id weights[], Id count, Id most, Id centre) {
    bool *kept = NEW(arena, bool, count + 1), all = count < most + LEAST_SAVED;
    for (Id round = 0; round < most && !all; round++) {
        Id best = NONE;
        for (Id i = 0; i < count; i++)
            if (!kept[i] && (best == NONE || weights[i] > weights[best] ||
                             (weights[i] == weights[best] && distance(i, centre) < distance(best, centre))))
                best = i;
        kept[best] = true;
        spend(arena->budget, count / 4);
    }
    Ids chosen = {0};
    for (Id i = 0; i < count; i++)
        if (all || kept[i] || (i && kept[i - 1] && kept[i + 1]))
            PUSH(arena, chosen, i);
        else if (!chosen.count || LAST(chosen) != NONE)
            PUSH(arena, chosen, NONE);
    return chosen;
}
