/* Whether an a2a accepts a word. The solver sums up what lies to the left of a position; this sums up what
 * lies to the right, where the word repeats. For a state at a position, it finds the sets of exits to the
 * left with which a run tree can do, if all its branches that never leave are accepting. A Büchi condition
 * makes that a least fixpoint inside a greatest one. */
#include "core/check/check.h"

#include <string.h>

/* The minimal ones of some sets of exits. Exit 2t leaves in state t, and 2t + 1 is there too unless every
 * branch has seen an accepting state on its way to that exit. */
typedef VEC(Ids) Ways;

typedef struct {
    Arena *arena;
    const Automaton *a;
    const Word *word;
    Id length;
    Ways **outer, **inner; /* By position and state. In `outer` every exit counts as having seen one. */
} Summaries;

static bool is_covered(Budget *budget, Ways ways, Ids exits) {
    spend(budget, 1 + ways.count);
    EACH(i, ways)
        if (ids_within(ways.at[i], exits)) return true;
    return false;
}

static bool add_way(Arena *arena, Ways *ways, Ids exits) {
    if (is_covered(arena->budget, *ways, exits)) return false;
    Ways kept = {0};
    EACH(i, *ways)
        if (!ids_within(exits, ways->at[i])) PUSH(arena, kept, ways->at[i]);
    PUSH(arena, kept, exits);
    *ways = kept;
    return true;
}

static bool add_ways(Arena *arena, Ways *ways, Ways more) {
    bool grown = false;
    EACH(i, more)
        grown |= add_way(arena, ways, more.at[i]);
    return grown;
}

static Ways only_way(Arena *arena, Ids exits) {
    Ways ways = {0};
    PUSH(arena, ways, ids_copy(arena, exits));
    return ways;
}

static Ways both(Arena *arena, Ways first, Ways second) {
    Ways ways = {0};
    EACH(i, first)
        EACH(j, second)
            add_way(arena, &ways, ids_union(arena, first.at[i], second.at[j]));
    return ways;
}

static Ways ways_of_move(const Summaries *s, Id position, const Goal *goal, bool seen) {
    Ways **level = seen ? s->outer : s->inner;
    if (!goal->move) return level[position][goal->state];
    Id exits[] = {2 * goal->state, 2 * goal->state + 1};
    if (goal->move < 0)
        return position ? only_way(s->arena, (Ids){.at = exits, .count = seen ? 1 : 2}) : (Ways){0};
    Ways there = level[position + 1 < s->length ? position + 1 : s->word->prefix.count][goal->state],
         any = {0};
    EACH(i, there) {
        Ways all = only_way(s->arena, (Ids){0});
        EACH(j, there.at[i]) {
            Id back = there.at[i].at[j];
            if (back % 2) continue;
            bool owes = ids_find(there.at[i], back + 1) != NONE;
            all = both(s->arena, all, (owes ? s->inner : s->outer)[position][back / 2]);
        }
        add_ways(s->arena, &any, all);
    }
    return any;
}

static Ways ways_of_goal(const Summaries *s, Id position, const Goal *goal, bool seen) {
    spend(s->arena->budget, 1);
    if (goal->kind == GOAL_MOVE) return ways_of_move(s, position, goal, seen);
    if (!goal->left) return goal->kind == GOAL_TRUE ? only_way(s->arena, (Ids){0}) : (Ways){0};
    Ways left = ways_of_goal(s, position, goal->left, seen),
         right = ways_of_goal(s, position, goal->right, seen);
    if (goal->kind == GOAL_AND) return both(s->arena, left, right);
    add_ways(s->arena, &left, right);
    return left;
}

static bool grow_inner(Summaries *s, Id position) {
    Id before = s->word->prefix.count,
       letter = position < before ? s->word->prefix.at[position] : s->word->loop.at[position - before];
    bool grown = false;
    for (Id i = s->a->transitions.count; i--;) {
        const Transition *t = &s->a->transitions.at[i];
        if (t->rule.letter != letter && (t->rule.letter != LETTER_FIRST || position)) continue;
        grown |= add_ways(s->arena, &s->inner[position][t->from],
                          ways_of_goal(s, position, t->rule.goal, s->a->states.at[t->from].accepting));
    }
    return grown;
}

static bool shrink_outer(Summaries *s, Id position) {
    bool shrunk = false;
    EACH(q, s->a->states) {
        Ways inner = s->inner[position][q], old = s->outer[position][q], now = {0};
        EACH(i, inner) {
            Ids even = {0};
            EACH(j, inner.at[i])
                if (inner.at[i].at[j] % 2 == 0) PUSH(s->arena, even, inner.at[i].at[j]);
            add_way(s->arena, &now, even);
        }
        EACH(i, old)
            shrunk |= !is_covered(s->arena->budget, now, old.at[i]);
        s->outer[position][q] = now;
    }
    return shrunk;
}

/* For the positions from `begin` up to `end`, once those further right are done. */
static void sum_up(Summaries *s, Id begin, Id end) {
    Ways anything = only_way(s->arena, (Ids){0});
    for (Id i = begin; i < end; i++) {
        s->outer[i] = NEW(s->arena, Ways, s->a->states.count);
        EACH(q, s->a->states)
            s->outer[i][q] = anything;
    }
    for (bool shrunk = true; shrunk;) {
        for (Id i = begin; i < end; i++)
            s->inner[i] = NEW(s->arena, Ways, s->a->states.count);
        for (bool grown = true; grown;) {
            grown = false;
            for (Id i = end; i-- > begin;)
                grown |= grow_inner(s, i);
        }
        shrunk = false;
        for (Id i = begin; i < end; i++)
            shrunk |= shrink_outer(s, i);
    }
}

/* Position 0 is like no other, so it must not lie in the loop. */
static Word unrolled(const Word *word) {
    return (Word){word->prefix.count ? word->prefix : word->loop, word->loop};
}

static Summaries summaries_of(Arena *arena, const Automaton *a, const Word *word) {
    Summaries s = {arena_open(arena), a, word, word->prefix.count + word->loop.count, NULL, NULL};
    s.outer = NEW(s.arena, Ways *, s.length);
    s.inner = NEW(s.arena, Ways *, s.length);
    sum_up(&s, word->prefix.count, s.length);
    for (Id i = word->prefix.count; i--;)
        sum_up(&s, i, i + 1);
    return s;
}

bool word_is_accepted(Arena *arena, const Automaton *a, const Word *word) {
    Word longer = unrolled(word);
    Summaries s = summaries_of(arena, a, &longer);
    bool accepted = s.outer[0][a->init].count > 0;
    arena_close(s.arena);
    return accepted;
}

/* A state wins if it can do with exits that win one position earlier. */
WordWinners word_winners(Arena *arena, const Automaton *a, const Word *word) {
    Word longer = unrolled(word);
    Summaries s = summaries_of(arena, a, &longer);
    WordWinners w = {0};
    Table seen = {0};
    Ids exits = {0};
    for (Id i = 0;; i = i + 1 < s.length ? i + 1 : longer.prefix.count) {
        bool *wins = NEW(arena, bool, a->states.count);
        Ids now = {0};
        EACH(q, a->states) {
            wins[q] = is_covered(arena->budget, s.outer[i][q], exits);
            if (wins[q]) PUSH(s.arena, now, 2 * q);
        }
        exits = ids_copy(s.arena, now);
        PUSH(s.arena, now, i);
        w.steady = list_add(s.arena, &seen, now);
        if (w.steady < w.wins.count) break;
        PUSH(arena, w.wins, wins);
    }
    w.period = w.wins.count - w.steady;
    while (w.steady && !memcmp(w.wins.at[w.steady - 1], w.wins.at[w.steady - 1 + w.period], a->states.count))
        w.steady--;
    arena_close(s.arena);
    return w;
}
