/* Numbers keys 0, 1, 2, ... in the order in which they are first added. A search that works through those
 * numbers is breadth first. Keys are compared as bytes, so a struct used as one must have no padding. */
#pragma once

#include "core/base/vec.h"

typedef struct {
    const void *key; /* A copy that never moves, followed by a NUL. */
    uint32_t size, hash;
} TableEntry;

/* All zero is an empty table. */
typedef struct {
    TableEntry *at;
    Id count, capacity;
    Id *slots;
    Id slot_count;
} Table;

Id table_add(Arena *arena, Table *table, const void *key, size_t size);
Id table_find(const Table *table, const void *key, size_t size); /* NONE if it is not there. */

/* Gives an entry another key, which must be new. */
void table_rekey(Arena *arena, Table *table, Id id, const void *key, size_t size);

/* The entry is found no more, but its number stays taken. */
void table_forget(Table *table, Id id);

static inline bool table_has_forgotten(const Table *table, Id id) {
    return table->at[id].size == UINT32_MAX;
}

/* Tables of names. */
Id name_add(Arena *arena, Table *names, const char *name);
Id name_find(const Table *names, const char *name);
Table names_copy(Arena *arena, const Table *names);

static inline const char *name_of(const Table *names, Id id) {
    return names->at[id].key;
}

/* `name`, primed as often as it takes to be in neither table. `second` may be NULL. */
const char *name_fresh(Arena *arena, const char *name, const Table *first, const Table *second);

/* Tables of lists. The list that comes back is the table's own: do not change it. */
Id list_add(Arena *arena, Table *lists, Ids list);
Ids list_of(const Table *lists, Id id);
