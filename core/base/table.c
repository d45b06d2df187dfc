#include "core/base/table.h"

#include <string.h>

#include "core/base/text.h"

static uint32_t hash_bytes(const unsigned char *bytes, size_t size) {
    const uint64_t odd = 0x9E3779B97F4A7C15U;
    uint64_t hash = size, word;
    for (; size >= sizeof word; bytes += sizeof word, size -= sizeof word) {
        memcpy(&word, bytes, sizeof word);
        hash = (hash ^ word) * odd;
        hash ^= hash >> 29;
    }
    for (word = 0; size; size--)
        word = word << 8 | bytes[size - 1];
    hash = (hash ^ word) * odd;
    return (uint32_t)((hash ^ hash >> 32) * odd >> 32);
}

/* A slot holds an entry's number plus one, or 0. */
static Id *slot_for(const Table *table, const void *key, size_t size, uint32_t hash) {
    for (Id i = hash;; i++) {
        Id *slot = &table->slots[i & (table->slot_count - 1)];
        if (!*slot) return slot;
        const TableEntry *entry = &table->at[*slot - 1];
        if (entry->hash == hash && entry->size == size && (!size || !memcmp(entry->key, key, size)))
            return slot;
    }
}

static void give_slot(Id slots[], Id count, uint32_t hash, Id id) {
    while (slots[hash & (count - 1)])
        hash++;
    slots[hash & (count - 1)] = id + 1;
}

static void add_slots(Arena *arena, Table *table) {
    Id count = table->slot_count ? 4 * table->slot_count : 16;
    if (!count) give_up(arena->budget, STATUS_TOO_LARGE, "a table would have over 10^8 entries");
    Id *slots = NEW(arena, Id, count);
    EACH(id, *table) {
        if (!table_has_forgotten(table, id)) give_slot(slots, count, table->at[id].hash, id);
        spend(arena->budget, 1);
    }
    table->slots = slots;
    table->slot_count = count;
}

Id table_add(Arena *arena, Table *table, const void *key, size_t size) {
    spend(arena->budget, 2 + size / 32);
    if (table->count >= table->slot_count / 2) add_slots(arena, table);
    uint32_t hash = hash_bytes(key, size);
    Id *slot = slot_for(table, key, size, hash);
    if (!*slot) {
        char *copy = NEW(arena, char, size + 1);
        if (size) memcpy(copy, key, size);
        PUSH(arena, *table, (TableEntry){copy, (uint32_t)size, hash});
        *slot = table->count;
    }
    return *slot - 1;
}

Id table_find(const Table *table, const void *key, size_t size) {
    return table->count ? *slot_for(table, key, size, hash_bytes(key, size)) - 1 : NONE;
}

/* The entries after it may have been pushed on by it, so they look for their slots again. */
void table_forget(Table *table, Id id) {
    TableEntry *entry = &table->at[id];
    Id at = (Id)(slot_for(table, entry->key, entry->size, entry->hash) - table->slots);
    table->slots[at] = 0;
    for (Id next; (next = table->slots[at = (at + 1) & (table->slot_count - 1)]);) {
        table->slots[at] = 0;
        give_slot(table->slots, table->slot_count, table->at[next - 1].hash, next - 1);
    }
    entry->size = UINT32_MAX;
}

void table_rekey(Arena *arena, Table *table, Id id, const void *key, size_t size) {
    TableEntry entry = {memcpy(NEW(arena, char, size + 1), key, size), (uint32_t)size, hash_bytes(key, size)};
    table_forget(table, id);
    table->at[id] = entry;
    give_slot(table->slots, table->slot_count, entry.hash, id);
}

Id name_add(Arena *arena, Table *names, const char *name) {
    return table_add(arena, names, name, strlen(name));
}

Id name_find(const Table *names, const char *name) {
    return table_find(names, name, strlen(name));
}

Table names_copy(Arena *arena, const Table *names) {
    Table copy = {0};
    EACH(i, *names)
        name_add(arena, &copy, name_of(names, i));
    return copy;
}

const char *name_fresh(Arena *arena, const char *name, const Table *first, const Table *second) {
    while (name_find(first, name) != NONE || (second && name_find(second, name) != NONE))
        name = format(arena, "%s'", name);
    return name;
}

Id list_add(Arena *arena, Table *lists, Ids list) {
    return table_add(arena, lists, list.at, list.count * sizeof(Id));
}

Ids list_of(const Table *lists, Id id) {
    return (Ids){.at = (Id *)lists->at[id].key, .count = lists->at[id].size / (Id)sizeof(Id)};
}
