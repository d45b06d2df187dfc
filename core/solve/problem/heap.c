#include "core/solve/problem/heap.h"

static bool precedes(HeapEntry a, HeapEntry b) {
    return a.rank != b.rank ? a.rank < b.rank : a.key != b.key ? a.key < b.key : a.id < b.id;
}

void heap_push(Arena *arena, Heap *heap, HeapEntry entry) {
    Id i = heap->count;
    PUSH(arena, *heap, entry);
    for (; i && precedes(entry, heap->at[(i - 1) / 2]); i = (i - 1) / 2)
        heap->at[i] = heap->at[(i - 1) / 2];
    heap->at[i] = entry;
}

Id heap_pop(Heap *heap) {
    Id first = heap->at[0].id, i = 0;
    HeapEntry last = heap->at[--heap->count];
    for (Id child = 1; child < heap->count; i = child, child = 2 * i + 1) {
        child += child + 1 < heap->count && precedes(heap->at[child + 1], heap->at[child]);
        if (!precedes(heap->at[child], last)) break;
        heap->at[i] = heap->at[child];
    }
    heap->at[i] = last;
    return first;
}
