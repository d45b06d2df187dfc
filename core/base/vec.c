#include "core/base/vec.h"

#include <stdlib.h>

void *vec_grow(Arena *arena, void *items, Id *capacity, size_t size) {
    if (*capacity >= NONE / 4)
        give_up(arena->budget, STATUS_TOO_LARGE, "a list would have over 10^9 entries");
    Id larger = *capacity ? 2 * *capacity : 4;
    items = arena_grow(arena, items, *capacity * size, larger * size);
    *capacity = larger;
    return items;
}

Ids ids_copy(Arena *arena, Ids ids) {
    return (Ids){COPY(arena, Id, ids.at, ids.count), ids.count, ids.count};
}

Id ids_find(Ids ids, Id id) {
    EACH(i, ids)
        if (ids.at[i] == id) return i;
    return NONE;
}

void ids_add(Arena *arena, Ids *ids, Id id) {
    spend(arena->budget, ids->count / 8);
    if (ids_find(*ids, id) == NONE) PUSH(arena, *ids, id);
}

static int compare_ids(const void *a, const void *b) {
    Id x = *(const Id *)a, y = *(const Id *)b;
    return (x > y) - (x < y);
}

/* Most lists are short or nearly sorted, so insertion gets a try first. */
void ids_sort(Ids *ids) {
    if (ids->count < 2) return;
    Id sorted = 1;
    for (Id moves = 0; sorted < ids->count && moves < 4 * ids->count; sorted++) {
        Id id = ids->at[sorted], i = sorted;
        for (; i && ids->at[i - 1] > id; i--, moves++)
            ids->at[i] = ids->at[i - 1];
        ids->at[i] = id;
    }
    if (sorted < ids->count) qsort(ids->at, ids->count, sizeof(Id), compare_ids);
    Id kept = 1;
    EACH(i, *ids)
        if (ids->at[i] != ids->at[kept - 1]) ids->at[kept++] = ids->at[i];
    ids->count = kept;
}

void ids_reverse(Ids ids) {
    for (Id i = 0; i < ids.count / 2; i++) {
        Id front = ids.at[i];
        ids.at[i] = ids.at[ids.count - 1 - i];
        ids.at[ids.count - 1 - i] = front;
    }
}

bool ids_within(Ids small, Ids large) {
    Id i = 0;
    for (Id j = 0; i < small.count && small.count - i <= large.count - j && large.at[j] <= small.at[i]; j++)
        i += small.at[i] == large.at[j];
    return i == small.count;
}

Ids ids_union(Arena *arena, Ids a, Ids b) {
    Ids both = {.at = NEW(arena, Id, a.count + b.count), .capacity = a.count + b.count};
    for (Id i = 0, j = 0; i < a.count || j < b.count;) {
        Id x = i < a.count ? a.at[i] : NONE, y = j < b.count ? b.at[j] : NONE;
        both.at[both.count++] = LESSER(x, y);
        i += x <= y;
        j += y <= x;
    }
    return both;
}

Id *ids_filled(Arena *arena, size_t count, Id id) {
    Id *ids = NEW(arena, Id, count);
    for (size_t i = 0; i < count; i++)
        ids[i] = id;
    return ids;
}

bool *ids_as_flags(Arena *arena, Ids ids, Id count) {
    bool *flags = NEW(arena, bool, count);
    EACH(i, ids)
        flags[ids.at[i]] = true;
    return flags;
}
