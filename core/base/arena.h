/* Memory that is freed all at once. Arenas form a tree: closing one closes those opened inside it.
 * An allocation never returns NULL; it fails through the budget. */
#pragma once

#include "core/base/budget.h"

typedef struct Block Block;

typedef struct Arena {
    Budget *budget;
    Block *blocks;
    char *free;
    size_t room, next_block;
    struct Arena *children, *sibling, **link;
} Arena;

/* The root of a tree; NULL if there is no memory even for that. */
Arena *arena_root(Budget *budget);
Arena *arena_open(Arena *parent);
void arena_close(Arena *arena); /* Takes NULL. */

/* Moves `arena` under another parent: how the result of a command that succeeded outlives it. */
void arena_adopt(Arena *parent, Arena *arena);

/* Frees what was allocated since `mark`, a copy of the arena's value then. Nothing in it may have been grown.
 */
void arena_rewind(Arena *arena, const Arena *mark);

/* Zeroed memory for `count` items. */
void *arena_alloc(Arena *arena, size_t count, size_t size);
void *arena_copy(Arena *arena, const void *items, size_t count, size_t size);

/* Like realloc: `old` must not be used again, and the added part is not zeroed. */
void *arena_grow(Arena *arena, void *old, size_t old_size, size_t new_size);

#define NEW(arena, Type, count) ((Type *)arena_alloc(arena, count, sizeof(Type)))
#define COPY(arena, Type, items, count) ((Type *)arena_copy(arena, items, count, sizeof(Type)))
