/* A priority queue of numbers. All zero is an empty one. */
#pragma once

#include "core/base/vec.h"

/* The least rank comes first, then the least key, then the least id. */
typedef struct {
    int64_t key;
    Id rank, id;
} HeapEntry;

typedef VEC(HeapEntry) Heap; /* The first entry is at[0]. */

void heap_push(Arena *arena, Heap *heap, HeapEntry entry);
Id heap_pop(Heap *heap);
