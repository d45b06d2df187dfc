#include "core/solve/sweep/value_search.h"

enum { MOST_RIVALS = 64 }; /* How many earlier tables a new one is compared with. */

typedef struct {
    Id from;
    Letter letter;
} Arrival;

/* The letters worth trying at a node. A parameter whose only useful test is `>` is best placed at once, and
 * one with only `<` is best placed last. */
typedef struct {
    Letter at_once, open, last;
    Letter chosen; /* Among the open ones. */
    bool finishing;
} Letters;

struct ValueSearch {
    Sweep *sweep;
    VEC(Arrival) arrivals; /* By node. */
    Arrival next;          /* The move to try next; after yes, the one that wins. */
    Letters letters;
    bool begun;   /* Whether `letters` are those of next.from. */
    Table stands; /* The pairs of placed parameters and level. */
    Ids newest;   /* By stand: its last node that was followed. */
    Ids rival;    /* By node: the one that was followed before it at its stand. */
    Id depth, depth_end;
};

ValueSearch *values_begin(Arena *arena, const Machine *machine) {
    ValueSearch *search = NEW(arena, ValueSearch, 1);
    search->sweep = sweep_new(arena, machine);
    search->depth_end = 1;
    PUSH(arena, search->arrivals, (Arrival){.from = NONE});
    return search;
}

static bool table_within(const Sweep *sweep, Id small, Id large) {
    Ids a = sweep_table(sweep, small), b = sweep_table(sweep, large);
    Id left = a.count;
    while (left && row_within(sweep->level, a.at[left - 1], b.at[left - 1]))
        left--;
    spend(sweep->arena->budget, 1 + (a.count - left) / 2);
    return !left;
}

/* Whatever wins from a node wins from one with a larger table too. Asked once for each node, in order. */
static bool is_outdone(ValueSearch *s, Id node) {
    Arena *arena = s->sweep->arena;
    Node key = sweep_node(s->sweep, node);
    key.table = 0;
    Id stand = table_add(arena, &s->stands, &key, sizeof key);
    if (stand == s->newest.count) PUSH(arena, s->newest, NONE);
    PUSH(arena, s->rival, s->newest.at[stand]);
    for (Id i = 0, rival = s->rival.at[node]; i < MOST_RIVALS && rival != NONE;
         i++, rival = s->rival.at[rival])
        if (table_within(s->sweep, node, rival)) return true;
    s->newest.at[stand] = node;
    return false;
}

static Letters letters_at(Sweep *sweep, Id node) {
    Letters letters = {.open = sweep_unplaced(sweep, node)};
    if (!(letters.open & (letters.open - 1))) return letters;
    const Relation *useful = sweep_useful_tests(sweep, node);
    EACH(i, sweep->machine->params) {
        if (!(useful[i] & ~(Relation)REL_GREATER)) letters.at_once |= letters.open & UINT64_C(1) << i;
        if (useful[i] == REL_LESS) letters.last |= letters.open & UINT64_C(1) << i;
    }
    letters.open &= ~(letters.at_once | letters.last);
    return letters;
}

/* False after the last letter. */
static bool advance(Letters *letters) {
    if (letters->finishing) return false;
    letters->finishing = letters->chosen == letters->open;
    if (!letters->finishing) letters->chosen = next_subset(letters->chosen, letters->open);
    return !letters->finishing || letters->last;
}

static void next_node(ValueSearch *s) {
    s->begun = false;
    if (++s->next.from < s->depth_end) return;
    s->depth++;
    s->depth_end = s->arrivals.count;
}

Verdict values_continue(ValueSearch *search, uint64_t allowance) {
    Sweep *sweep = search->sweep;
    Letters *letters = &search->letters;
    Budget *budget = sweep->arena->budget;
    budget_announce(budget, "sweeping the counter upwards", "table");
    for (uint64_t begun = budget->spent; search->next.from < search->arrivals.count;) {
        budget->done = search->arrivals.count;
        if (budget->spent - begun > allowance) return VERDICT_UNKNOWN;
        if (!search->begun && is_outdone(search, search->next.from)) {
            next_node(search);
            continue;
        }
        if (!search->begun) *letters = letters_at(sweep, search->next.from);
        search->begun = true;
        search->next.letter = letters->at_once | letters->chosen | (letters->finishing ? letters->last : 0);
        Id to = sweep_follow(sweep, search->next.from, search->next.letter);
        if (to == NODE_WIN) return VERDICT_YES;
        if (to == search->arrivals.count) PUSH(sweep->arena, search->arrivals, search->next);
        if (!advance(letters)) next_node(search);
    }
    return VERDICT_NO;
}

Numbers values_found(Arena *arena, const ValueSearch *search) {
    int64_t level = (int64_t)search->depth + 1;
    Numbers levels = {0};
    EACH(i, search->sweep->machine->params)
        PUSH(arena, levels, number_of(arena, level)); /* If it is never placed. */
    for (Arrival a = search->next; a.from != NONE; a = search->arrivals.at[a.from]) {
        level--;
        EACH(i, levels)
            if (a.letter >> i & 1) levels.at[i] = number_of(arena, level);
    }
    return levels;
}

Id values_tables(const ValueSearch *search) {
    return search->arrivals.count;
}

Id values_depth(const ValueSearch *search) {
    return search->depth;
}
