/* Arrays that grow inside an arena, and the numbers that index them. All zero is an empty array. */
#pragma once

#include "core/base/arena.h"

typedef uint32_t Id;
#define NONE UINT32_MAX

#define VEC(Type)                                                                                            \
    struct {                                                                                                 \
        Type *at;                                                                                            \
        Id count, capacity;                                                                                  \
    }

typedef VEC(Id) Ids;
typedef VEC(const char *) Strings;

void *vec_grow(Arena *arena, void *items, Id *capacity, size_t size);

/* A push may move the items: neither a pointer into the array nor a copy of its header survives it. */
#define PUSH(arena, vec, ...)                                                                                \
    ((void)((vec).count == (vec).capacity &&                                                                 \
            ((vec).at = vec_grow(arena, (vec).at, &(vec).capacity, sizeof(*(vec).at)))),                     \
     (vec).at[(vec).count] = (__VA_ARGS__), (void)(vec).count++)

/* Gives a copied header a copy of the items too. */
#define OWN(arena, vec)                                                                                      \
    ((vec).at = arena_copy(arena, (vec).at, (vec).count, sizeof(*(vec).at)),                                 \
     (void)((vec).capacity = (vec).count))

#define LAST(vec) ((vec).at[(vec).count - 1])
#define EACH(i, vec) for (Id i = 0; (i) < (vec).count; (i)++)
#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

/* Each argument is evaluated once. The counter keeps the names of nested uses apart. */
#define LESSER(a, b) EXTREME(a, <, b, __COUNTER__)
#define GREATER(a, b) EXTREME(a, >, b, __COUNTER__)
#define EXTREME(a, beats, b, n) EXTREME_AS(a, beats, b, n)
#define EXTREME_AS(a, beats, b, n)                                                                           \
    __extension__({                                                                                          \
        __typeof__((a) + (b)) left_##n = (a), right_##n = (b);                                               \
        left_##n beats right_##n ? left_##n : right_##n;                                                     \
    })

Ids ids_copy(Arena *arena, Ids ids);
Id ids_find(Ids ids, Id id);                 /* Its place, or NONE. */
void ids_add(Arena *arena, Ids *ids, Id id); /* Unless it is there. */
void ids_sort(Ids *ids);                     /* Ascending, without repeats. */
void ids_reverse(Ids ids);
bool ids_within(Ids small, Ids large);     /* Both sorted. */
Ids ids_union(Arena *arena, Ids a, Ids b); /* Both sorted. */

/* An array of `count` times `id`. */
Id *ids_filled(Arena *arena, size_t count, Id id);

/* For each number below `count`, whether it is in `ids`. */
bool *ids_as_flags(Arena *arena, Ids ids, Id count);
