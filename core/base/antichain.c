#include "core/base/antichain.h"

void antichain_add(Arena *arena, Table *sets, Ids *antichain, Ids set) {
    spend(arena->budget, 1 + antichain->count);
    EACH(i, *antichain)
        if (ids_within(list_of(sets, antichain->at[i]), set)) return;
    Id kept = 0;
    EACH(i, *antichain)
        if (!ids_within(set, list_of(sets, antichain->at[i]))) antichain->at[kept++] = antichain->at[i];
    antichain->count = kept;
    PUSH(arena, *antichain, list_add(arena, sets, set));
}

Ids antichain_of(Arena *arena, Table *sets, Ids set) {
    Ids antichain = {0};
    ids_sort(&set);
    antichain_add(arena, sets, &antichain, set);
    return antichain;
}

Ids antichain_or(Arena *arena, Table *sets, Ids a, Ids b) {
    Ids either = ids_copy(arena, a);
    EACH(i, b)
        antichain_add(arena, sets, &either, list_of(sets, b.at[i]));
    return either;
}

Ids antichain_and(Arena *arena, Table *sets, Ids a, Ids b) {
    Ids both = {0};
    Arena *scratch = (uint64_t)a.count * b.count > 16 ? arena_open(arena) : NULL;
    EACH(i, a)
        EACH(j, b)
            antichain_add(
                arena, sets, &both,
                ids_union(scratch ? scratch : arena, list_of(sets, a.at[i]), list_of(sets, b.at[j])));
    arena_close(scratch);
    return both;
}
