#include "core/solve/sweep/sweep.h"

#include <string.h>

static Letter all_params(const Sweep *s) {
    return (UINT64_C(1) << s->machine->params.count) - 1;
}

Node sweep_node(const Sweep *sweep, Id node) {
    return *(const Node *)sweep->nodes.at[node].key;
}

Letter sweep_unplaced(const Sweep *sweep, Id node) {
    return all_params(sweep) & ~sweep_node(sweep, node).placed;
}

Ids sweep_table(const Sweep *sweep, Id node) {
    return list_of(&sweep->tables, (Id)sweep_node(sweep, node).table);
}

/* How the counter compares with each mark on this level; or, with `later`, on this level or a higher one. */
static const Relation *outcomes_at(Sweep *s, int64_t level, Letter below, Letter here, bool later) {
    const Machine *m = s->machine;
    Relation *outcome = s->outcomes;
    *outcome++ = REL_ANY;
    EACH(i, m->params)
        *outcome++ = below >> i & 1 ? REL_GREATER : later ? REL_ANY : here >> i & 1 ? REL_EQUAL : REL_LESS;
    EACH(i, m->constants) {
        Relation now = compare(level, m->constants.at[i]);
        *outcome++ = later ? REL_ANY & ~(now - 1) : now;
    }
    spend(s->arena->budget, 4 + m->constants.count + m->entries[DOWN].count / 4);
    return s->outcomes;
}

static const Relation *outcomes_at_top(Sweep *s) {
    return outcomes_at(s, s->machine->free_level, all_params(s), 0, false);
}

/* Above all marks the levels are alike, so one summary serves them all: the least one that a level
 * reproduces. */
static const Id *summary_above(Sweep *s) {
    if (s->above) return s->above;
    Ids entries = s->machine->entries[UP];
    Id *above = NEW(s->arena, Id, entries.count), *next = NEW(s->arena, Id, entries.count);
    for (bool changed = true; changed;) {
        level_begin(s->level, outcomes_at_top(s), (Way){.exit = true}, (Way){.summary = above});
        EACH(i, entries)
            next[i] = level_exits(s->level, entries.at[i], true);
        changed = memcmp(above, next, entries.count * sizeof(Id)) != 0;
        memcpy(above, next, entries.count * sizeof(Id));
    }
    /* A run may also climb for ever. */
    level_begin(s->level, outcomes_at_top(s), (Way){0}, (Way){.summary = above, .plain = true});
    EACH(i, entries)
        if (level_wins(s->level, entries.at[i])) next[i] = ROW_WIN;
    return s->above = next;
}

bool *sweep_climbers(Sweep *sweep) {
    bool *climbs = NEW(sweep->arena, bool, sweep->machine->count);
    const Id *above = summary_above(sweep);
    level_begin(sweep->level, outcomes_at_top(sweep), (Way){0}, (Way){.summary = above});
    EACH(q, *sweep->machine)
        climbs[q] = level_wins(sweep->level, q);
    return climbs;
}

/* Whether a run could win if every test that may still succeed did, and the counter could be anything. */
static bool has_hope(Sweep *s, Node node, const Id table[]) {
    level_begin(s->level, outcomes_at(s, node.level, node.placed, 0, true),
                (Way){.summary = table, .plain = true}, (Way){.plain = true});
    return level_wins(s->level, level_row_vertex(s->level, table[s->machine->entries[DOWN].count]));
}

const Relation *sweep_useful_tests(Sweep *sweep, Id node) {
    memset(sweep->useful, 0, machine_marks(sweep->machine) * sizeof(Relation));
    if (has_hope(sweep, sweep_node(sweep, node), sweep_table(sweep, node).at))
        level_useful_tests(sweep->level, sweep->useful);
    return sweep->useful + 1;
}

/* Drops from the table whatever has no part in that hope, so that tables which differ only in such entries
 * become one. False if there is none. */
static bool prune(Sweep *s, Node node) {
    Id ports = s->machine->entries[DOWN].count, *rows = s->rows;
    if (!has_hope(s, node, rows)) return false;
    for (Id i = 0; i <= ports; i++)
        rows[i] = i == ports || level_entered(s->level, i) ? level_winners(s->level, rows[i]) : ROW_EMPTY;
    return true;
}

/* The node whose table is in s->rows. */
static Id settle(Sweep *s, Node node) {
    Id ports = s->machine->entries[DOWN].count;
    if (!prune(s, node)) return NODE_LOSE;
    if (node.placed == all_params(s) && node.level == s->machine->free_level) {
        const Id *above = summary_above(s);
        level_begin(s->level, outcomes_at_top(s), (Way){.summary = s->rows}, (Way){.summary = above});
        return level_wins(s->level, level_row_vertex(s->level, s->rows[ports])) ? NODE_WIN : NODE_LOSE;
    }
    node.table = list_add(s->arena, &s->tables, (Ids){.at = s->rows, .count = ports + 1});
    return table_add(s->arena, &s->nodes, &node, sizeof node);
}

Id sweep_follow(Sweep *sweep, Id node, Letter letter) {
    if (node == NODE_WIN || node == NODE_LOSE) return node;
    Node here = sweep_node(sweep, node);
    Ids table = sweep_table(sweep, node), entries = sweep->machine->entries[DOWN];
    level_begin(sweep->level, outcomes_at(sweep, here.level, here.placed, letter, false),
                (Way){.summary = table.at}, (Way){.exit = true});
    Id start = level_exits(sweep->level, level_row_vertex(sweep->level, LAST(table)), false);
    if (start == ROW_WIN || start == ROW_EMPTY) return start == ROW_WIN ? NODE_WIN : NODE_LOSE;
    EACH(i, entries)
        sweep->rows[i] = level_exits(sweep->level, entries.at[i], true);
    sweep->rows[entries.count] = start;
    return settle(sweep, (Node){.placed = here.placed | letter,
                                .level = LESSER(here.level + 1, sweep->machine->free_level)});
}

Sweep *sweep_new(Arena *arena, const Machine *machine) {
    Id ports = machine->entries[DOWN].count;
    Sweep *s = NEW(arena, Sweep, 1);
    *s = (Sweep){.arena = arena,
                 .machine = machine,
                 .level = level_new(arena, machine),
                 .rows = NEW(arena, Id, ports + 1),
                 .outcomes = NEW(arena, Relation, machine_marks(machine)),
                 .useful = NEW(arena, Relation, machine_marks(machine))};
    s->rows[ports] = row_of_state(s->level, machine->init);
    Node first = {.table = list_add(arena, &s->tables, (Ids){.at = s->rows, .count = ports + 1})};
    s->start = table_add(arena, &s->nodes, &first, sizeof first);
    return s;
}
