/* `b` rejects a word if its dual, with & and | swapped, has a run in which no branch passes b's accepting
 * states infinitely often. Kupferman and Vardi's ranks make that a Büchi condition: a branch carries a rank
 * that never rises, accepting states of `b` need an even one, and an infinite branch has to settle on an odd
 * one. A branch ends up in one strongly connected part, so each part has ranks of its own. */
#include "core/course/marking/difference.h"

typedef struct {
    Id lowest, highest;
} Ranks;

typedef struct {
    Arena *arena;
    Automaton *out;
    const Automaton *b;
    Components parts;
    Ranks *ranks;        /* By part. */
    Id *copies;          /* By state of `b`: its copy with the lowest rank, which the others follow. */
    Id at_first, always; /* These succeed on the first letter, and on any. */
    bool goes_left;      /* Whether a move within a part with several ranks does. */
    Arcs stays;          /* The moves within such parts that stay. */
} Builder;

typedef VEC(const Goal *) Goals;

static void add_rule(Builder *d, Id from, Id letter, const Goal *goal) {
    PUSH(d->arena, d->out->transitions, (Transition){.from = from, .rule = {letter, goal}});
}

/* NONE for a letter that no word has. */
static Id letter_of(const Builder *d, const Automaton *a, const Transition *t) {
    if (t->rule.letter == LETTER_FIRST) return LETTER_FIRST;
    return name_find(&d->out->letters, name_of(&a->letters, t->rule.letter));
}

static void add_copy(Builder *d, const Automaton *a) {
    EACH(q, a->states) {
        automaton_state(d->arena, d->out, NULL);
        d->out->states.at[q].accepting = a->states.at[q].accepting;
    }
    EACH(i, a->transitions) {
        const Transition *t = &a->transitions.at[i];
        if (letter_of(d, a, t) != NONE) add_rule(d, t->from, letter_of(d, a, t), t->rule.goal);
    }
}

/* By state: whether it lies on a cycle that avoids the accepting states. */
static const bool *on_rejecting_cycle(Arena *arena, const Automaton *b, const Graph *graph) {
    Arcs arcs = {0};
    EACH(q, b->states)
        EACH_ARC(arc, graph, q)
            if (!b->states.at[q].accepting) PUSH(arena, arcs, *arc);
    Graph rejecting = graph_of(arena, b->states.count, arcs);
    return graph_components(arena, &rejecting).cyclic;
}

/* Where every cycle is accepting the dual must not stay, and where none is it may. Otherwise twice the number
 * of the part's other states is enough, provided that a branch in it keeps moving right. */
static void choose_ranks(Builder *d) {
    const Automaton *b = d->b;
    Graph graph = automaton_graph(d->arena, b);
    d->parts = graph_components(d->arena, &graph);
    const bool *cyclic = on_rejecting_cycle(d->arena, b, &graph);
    bool *accepts = NEW(d->arena, bool, d->parts.count), *rejects = NEW(d->arena, bool, d->parts.count);
    Id *others = NEW(d->arena, Id, d->parts.count);
    EACH(q, b->states) {
        Id part = d->parts.of[q];
        accepts[part] |= b->states.at[q].accepting;
        rejects[part] |= cyclic[q];
        others[part] += !b->states.at[q].accepting;
    }
    d->ranks = NEW(d->arena, Ranks, d->parts.count);
    EACH(part, d->parts)
        if (rejects[part]) d->ranks[part] = accepts[part] ? (Ranks){0, 2 * others[part]} : (Ranks){1, 1};
}

static Ranks ranks_of(const Builder *d, Id q) {
    return d->ranks[d->parts.of[q]];
}

static Id ranked(const Builder *d, Id q, Id rank) {
    return d->copies[q] + rank - ranks_of(d, q).lowest;
}

/* A move off the left end fails in `b`, so here it succeeds. */
static const Goal *dual(Builder *d, const Goal *goal, Id from, Id rank) {
    if (goal->left) {
        const Goal *left = dual(d, goal->left, from, rank);
        return goal_join(d->arena, goal->kind == GOAL_AND ? GOAL_OR : GOAL_AND, left,
                         dual(d, goal->right, from, rank));
    }
    if (goal->kind != GOAL_MOVE) return goal_constant(goal->kind == GOAL_FALSE);
    Ranks there = ranks_of(d, goal->state);
    bool within = d->parts.of[goal->state] == d->parts.of[from];
    if (within && there.lowest != there.highest) {
        d->goes_left |= goal->move < 0;
        if (!goal->move && !rank) PUSH(d->arena, d->stays, (Arc){from, goal->state, 0});
    }
    const Goal *move = goal_move(d->arena, ranked(d, goal->state, within ? rank : there.highest), goal->move);
    return goal->move < 0 ? goal_join(d->arena, GOAL_OR, move, goal_move(d->arena, d->at_first, 0)) : move;
}

/* Balanced, since a state may have more rules than the stack has room for. */
static const Goal *all_of(Arena *arena, const Goal *const goals[], Id count) {
    if (count <= 1) return count ? goals[0] : goal_constant(true);
    const Goal *left = all_of(arena, goals, count / 2);
    return goal_join(arena, GOAL_AND, left, all_of(arena, goals + count / 2, count - count / 2));
}

/* Every rule of q that fits has to fail. One for `first?` does not fit if there is a letter to the left. */
static const Goal *refutation(Builder *d, const Graph *rules, Id q, Id rank, Id letter) {
    Goals goals = {0};
    EACH_ARC(arc, rules, q) {
        spend(d->arena->budget, 1);
        const Transition *t = &d->b->transitions.at[arc->tag];
        Id read = letter_of(d, d->b, t);
        if (read != letter && read != LETTER_FIRST) continue;
        const Goal *goal = dual(d, t->rule.goal, q, rank);
        if (read != letter) goal = goal_join(d->arena, GOAL_OR, goal_move(d->arena, d->always, -1), goal);
        PUSH(d->arena, goals, goal);
    }
    return all_of(d->arena, goals.at, goals.count);
}

static void add_dual(Builder *d) {
    const Automaton *b = d->b;
    d->copies = NEW(d->arena, Id, b->states.count);
    EACH(q, b->states) {
        d->copies[q] = d->out->states.count;
        for (Id rank = ranks_of(d, q).lowest; rank <= ranks_of(d, q).highest; rank++) {
            automaton_state(d->arena, d->out, NULL);
            LAST(d->out->states).accepting = rank % 2;
        }
    }
    Arcs by_state = {0};
    EACH(i, b->transitions)
        PUSH(d->arena, by_state, (Arc){b->transitions.at[i].from, 0, i});
    Graph rules = graph_of(d->arena, b->states.count, by_state);
    EACH(q, b->states)
        for (Id rank = ranks_of(d, q).lowest; rank <= ranks_of(d, q).highest; rank++)
            EACH(letter, d->out->letters) {
                Id copy = ranked(d, q, rank);
                if (rank > ranks_of(d, q).lowest) add_rule(d, copy, letter, goal_move(d->arena, copy - 1, 0));
                if (rank % 2 == 0 || !b->states.at[q].accepting)
                    add_rule(d, copy, letter, refutation(d, &rules, q, rank, letter));
            }
}

static bool ranks_suffice(const Builder *d) {
    Graph stays = graph_of(d->arena, d->b->states.count, d->stays);
    const bool *cyclic = graph_components(d->arena, &stays).cyclic;
    EACH(q, stays)
        if (cyclic[q]) return false;
    return !d->goes_left;
}

Difference a2a_difference(Arena *arena, const Automaton *a, const Automaton *b, const Table *letters) {
    Builder d = {.arena = arena, .out = automaton_new(arena, KIND_A2A, "difference"), .b = b};
    d.out->letters = names_copy(arena, letters);
    add_copy(&d, a);
    d.out->init = automaton_state(arena, d.out, NULL);
    d.at_first = automaton_state(arena, d.out, NULL);
    d.always = automaton_state(arena, d.out, NULL);
    choose_ranks(&d);
    add_dual(&d);
    add_rule(&d, d.out->init, LETTER_FIRST,
             goal_join(arena, GOAL_AND, goal_move(arena, a->init, 0),
                       goal_move(arena, ranked(&d, b->init, ranks_of(&d, b->init).highest), 0)));
    add_rule(&d, d.at_first, LETTER_FIRST, goal_constant(true));
    EACH(letter, *letters)
        add_rule(&d, d.always, letter, goal_constant(true));
    return (Difference){d.out, ranks_suffice(&d)};
}
