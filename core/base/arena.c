#include "core/base/arena.h"

#include <stdlib.h>
#include <string.h>

struct Block {
    Block *next, **link;
    size_t size;
};

/* An allocation of this size has a block to itself, so that it can grow in place. Under AddressSanitizer
 * every allocation has, so that an overrun is seen. */
#ifdef FLOE_SANITIZED
enum { ALONE = 1 };
#else
enum { ALONE = 2048 };
#endif
enum { FIRST_BLOCK = 4096, LARGEST_BLOCK = 1 << 20, ALIGNMENT = 8 };

static void *obtain(Budget *budget, void *old, size_t old_size, size_t size) {
    spend(budget, 1 + size / 512);
    if (!budget->lenient && budget->most_bytes && budget->bytes - old_size + size > budget->most_bytes)
        give_up(budget, STATUS_NO_MEMORY,
                "the memory limit of %zu MB was reached (`set memory MB` changes it)",
                budget->most_bytes >> 20);
    void *memory = NULL;
    if (++budget->allocations != budget->failing_allocation)
        memory = old ? realloc(old, size) : calloc(1, size);
    if (!memory) give_up(budget, STATUS_NO_MEMORY, "the machine has no memory left");
    budget->bytes += size - old_size;
    return memory;
}

static void *add_block(Arena *arena, size_t size) {
    Block *block = obtain(arena->budget, NULL, 0, sizeof(Block) + size);
    *block = (Block){.next = arena->blocks, .link = &arena->blocks, .size = sizeof(Block) + size};
    if (block->next) block->next->link = &block->next;
    arena->blocks = block;
    return block + 1;
}

static void detach(Arena *arena) {
    if (arena->link) *arena->link = arena->sibling;
    if (arena->sibling) arena->sibling->link = arena->link;
}

Arena *arena_root(Budget *budget) {
    Arena *arena = calloc(1, sizeof *arena);
    if (!arena) return NULL;
    arena->budget = budget;
    budget->bytes += sizeof *arena;
    return arena;
}

Arena *arena_open(Arena *parent) {
    Arena *arena = obtain(parent->budget, NULL, 0, sizeof *arena);
    arena->budget = parent->budget;
    arena_adopt(parent, arena);
    return arena;
}

void arena_adopt(Arena *parent, Arena *arena) {
    detach(arena);
    arena->sibling = parent->children;
    arena->link = &parent->children;
    if (arena->sibling) arena->sibling->link = &arena->sibling;
    parent->children = arena;
}

static void free_blocks(Arena *arena, const Block *kept) {
    while (arena->blocks != kept) {
        Block *block = arena->blocks;
        arena->blocks = block->next;
        arena->budget->bytes -= block->size;
        free(block);
    }
}

void arena_rewind(Arena *arena, const Arena *mark) {
    free_blocks(arena, mark->blocks);
    if (arena->blocks) arena->blocks->link = &arena->blocks;
    if (arena->free != mark->free && mark->room) memset(mark->free, 0, mark->room);
    arena->free = mark->free;
    arena->room = mark->room;
    arena->next_block = mark->next_block;
}

void arena_close(Arena *arena) {
    if (!arena) return;
    const Budget *budget = arena->budget;
    if (budget->bin && budget->stop && *budget->stop) {
        arena_adopt(budget->bin, arena);
        return;
    }
    for (Arena *child = arena->children, *next; child; child = next) {
        next = child->sibling;
        arena_close(child);
    }
    free_blocks(arena, NULL);
    detach(arena);
    arena->budget->bytes -= sizeof *arena;
    free(arena);
}

void *arena_alloc(Arena *arena, size_t count, size_t size) {
    if (__builtin_mul_overflow(count, size, &size) || size > SIZE_MAX / 4)
        give_up(arena->budget, STATUS_NO_MEMORY, "this needs more memory than any machine has");
    if (size == 0) size = 1;
    if (size >= ALONE) return add_block(arena, size);
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size > arena->room) {
        size_t block = arena->next_block ? arena->next_block : FIRST_BLOCK;
        arena->free = add_block(arena, block);
        arena->room = block;
        arena->next_block = block < LARGEST_BLOCK ? 2 * block : block;
    }
    void *memory = arena->free;
    arena->free += size;
    arena->room -= size;
    return memory;
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t size) {
    void *copy = arena_alloc(arena, count, size);
    if (count) memcpy(copy, items, count * size);
    return copy;
}

void *arena_grow(Arena *arena, void *old, size_t old_size, size_t new_size) {
    if (old_size < ALONE) {
        void *memory = arena_alloc(arena, 1, new_size);
        if (old_size) memcpy(memory, old, old_size);
        return memory;
    }
    Block *block = (Block *)old - 1;
    block = obtain(arena->budget, block, block->size, sizeof(Block) + new_size);
    block->size = sizeof(Block) + new_size;
    *block->link = block;
    if (block->next) block->next->link = &block->next;
    return block + 1;
}
