#include "core/walk/pace.h"

#include <string.h>

#include "core/reduce/record/folding.h"

enum { MOST_KINDS_NAMED = 6 };

Ids pace_stops(Arena *arena, const Stage *stage, Pace pace) {
    const StepDepth *depths = pace == PACE_FULL ? NULL : step_depths(arena, stage);
    Table rules = {0};
    Ids stops = {0};
    for (Id step = 1; step < stage->steps.count; step++) {
        Id kind = pace == PACE_TOUR ? name_add(arena, &rules, stage->steps.at[step - 1].rule) : stops.count;
        if (pace == PACE_FOLDED && depths[step] == DEPTH_INSIDE) continue;
        if (kind >= stops.count)
            PUSH(arena, stops, step);
        else if (depths[stops.at[kind]] == DEPTH_INSIDE && depths[step] != DEPTH_INSIDE)
            stops.at[kind] = step;
    }
    PUSH(arena, stops, stage->steps.count);
    ids_sort(&stops);
    return stops;
}

const char *pace_passed(Arena *arena, const Stage *stage, Ids stops, Id from, Id to) {
    bool *stop = ids_as_flags(arena, stops, stage->steps.count + 1);
    Table kinds = {0};
    Id *counts = NEW(arena, Id, to - from), all = 0;
    for (Id step = from + 1; step < to; step++) {
        const char *rule = stage->steps.at[step - 1].rule, *colon = strstr(rule, ": ");
        if (!stop[step]) counts[name_add(arena, &kinds, colon ? colon + 2 : rule)]++;
        all += !stop[step];
    }
    Strings items = {0};
    EACH(i, kinds)
        PUSH(arena, items,
             kinds.count > 1 ? format(arena, "%u of \"%s\"", counts[i], name_of(&kinds, i))
                             : format(arena, "\"%s\"", name_of(&kinds, i)));
    return all ? format(arena, kinds.count > 1 ? "%s: %s" : "%s of %s", counted(arena, all, "step"),
                        joined(arena, items, " and ", MOST_KINDS_NAMED))
               : NULL;
}
