#include "core/trees/run_tree.h"

#include "core/base/text.h"

enum { MOST_CHOICES = 1000 };

Id word_letter(const Word *word, Id position) {
    return position < word->prefix.count ? word->prefix.at[position]
                                         : word->loop.at[(position - word->prefix.count) % word->loop.count];
}

Graph rules_by_state(Arena *arena, const Automaton *a) {
    Arcs rules = {0};
    EACH(i, a->transitions)
        PUSH(arena, rules, (Arc){a->transitions.at[i].from, 0, i});
    return graph_of(arena, a->states.count, rules);
}

typedef struct {
    Arena *arena;
    RunTree *tree;
    TreePlan plan;
    Ids path; /* From the root to the vertex whose turn it is. */
    Table spots;
    Ids first_at; /* By spot. */
} Growth;

static BranchEnd loop_end(bool accepting) {
    return accepting ? BRANCH_GOOD_LOOP : BRANCH_BAD_LOOP;
}

/* An ancestor from which the branch can repeat itself further and further right. */
static bool drifts(const Growth *g, TreeVertex *v) {
    const RunTree *tree = g->tree;
    bool accepting = false;
    for (Id depth = v->depth; depth--;) {
        TreeMove old = tree->vertices.at[g->path.at[depth]].at;
        spend(g->arena->budget, 1);
        if (old.main || old.position < (int32_t)g->plan.steady) break;
        accepting |= tree->a->states.at[old.state].accepting;
        if (old.state != v->at.state || old.position >= v->at.position ||
            (Id)(v->at.position - old.position) % g->plan.period ||
            g->plan.wanted == (accepting ? VERDICT_NO : VERDICT_YES))
            continue;
        v->twin = g->path.at[depth];
        v->end = loop_end(accepting);
        return true;
    }
    return false;
}

static bool has_been_there(Growth *g, Id vertex) {
    const RunTree *tree = g->tree;
    TreeVertex *v = &tree->vertices.at[vertex];
    Id key[] = {v->at.state, (Id)v->at.position}, spot = table_add(g->arena, &g->spots, key, sizeof key);
    if (spot == g->first_at.count) {
        PUSH(g->arena, g->first_at, vertex);
        return false;
    }
    v->twin = g->first_at.at[spot];
    v->end = BRANCH_JOINS;
    Id depth = tree->vertices.at[v->twin].depth;
    if (depth >= v->depth || g->path.at[depth] != v->twin) return true;
    bool accepting = false;
    for (; depth < v->depth; depth++)
        accepting |= tree->a->states.at[tree->vertices.at[g->path.at[depth]].at.state].accepting;
    v->end = g->plan.wanted == (accepting ? VERDICT_NO : VERDICT_YES) ? BRANCH_CUT : loop_end(accepting);
    return true;
}

static void add_vertex(Growth *g, Id parent, TreeMove at) {
    PUSH(g->arena, g->tree->vertices,
         (TreeVertex){.at = at,
                      .parent = parent,
                      .depth = g->path.count,
                      .rule = NONE,
                      .twin = NONE,
                      .end = BRANCH_OPEN,
                      .moment = NONE});
}

static void take_turn(Growth *g, Id vertex) {
    RunTree *tree = g->tree;
    TreeVertex *v = &tree->vertices.at[vertex];
    v->moment = tree->order.count;
    PUSH(g->arena, tree->order, vertex);
    while (g->path.count > v->depth)
        g->path.count--;
    ASSUME(g->path.at || g->path.count == g->path.capacity);
    PUSH(g->arena, g->path, vertex);
    spend(g->arena->budget, 8);
    v->end = v->at.position < 0 ? BRANCH_FALLS : BRANCH_CUT;
    if (v->at.position < 0 || (g->plan.joins && has_been_there(g, vertex)) || (!v->at.main && drifts(g, v)) ||
        tree->vertices.count > g->plan.most)
        return;
    TreeChoice choice = g->plan.choose(g->plan.context, tree, vertex);
    v->rule = choice.rule;
    v->end = choice.moves.count ? BRANCH_GOES_ON : choice.end;
    v->first_child = tree->vertices.count;
    v->children = choice.moves.count;
    EACH(i, choice.moves)
        add_vertex(g, vertex, choice.moves.at[i]);
}

void tree_grow(Arena *arena, RunTree *tree, TreePlan plan) {
    Growth g = {.arena = arena, .tree = tree, .plan = plan};
    Ids waiting = {0};
    add_vertex(&g, NONE, (TreeMove){tree->a->init, 0, tree->counts});
    PUSH(arena, waiting, 0);
    while (waiting.count) {
        Id vertex = waiting.at[--waiting.count];
        take_turn(&g, vertex);
        const TreeVertex *v = &tree->vertices.at[vertex];
        if (v->end == BRANCH_OPEN) return;
        for (Id i = v->children; i--;)
            PUSH(arena, waiting, v->first_child + i);
    }
}

static TreeChoice merged(Arena *arena, TreeChoice one, TreeChoice other) {
    OWN(arena, one.moves);
    EACH(i, other.moves) {
        TreeMove move = other.moves.at[i];
        bool known = false;
        EACH(j, one.moves)
            known |= one.moves.at[j].state == move.state && one.moves.at[j].position == move.position;
        if (!known) PUSH(arena, one.moves, move);
    }
    return one;
}

static TreeChoices ways_to_meet(Arena *arena, const Goal *goal, Id rule, int32_t position) {
    TreeChoices ways = {0};
    if (!goal->left) {
        TreeChoice only = {.rule = rule, .end = BRANCH_TRUE};
        if (goal->kind == GOAL_MOVE)
            PUSH(arena, only.moves, (TreeMove){goal->state, position + goal->move, false});
        if (goal->kind != GOAL_FALSE) PUSH(arena, ways, only);
        return ways;
    }
    TreeChoices left = ways_to_meet(arena, goal->left, rule, position),
                right = ways_to_meet(arena, goal->right, rule, position);
    if ((uint64_t)left.count * right.count > MOST_CHOICES && goal->kind == GOAL_AND)
        give_up(arena->budget, STATUS_TOO_LARGE, "a rule can be met in over %s, too many to list",
                counted(arena, MOST_CHOICES, "way"));
    if (goal->kind == GOAL_OR) ways = left;
    EACH(j, right)
        for (Id i = 0; i < (goal->kind == GOAL_OR ? 1 : left.count); i++)
            PUSH(arena, ways, goal->kind == GOAL_OR ? right.at[j] : merged(arena, left.at[i], right.at[j]));
    return ways;
}

TreeChoices tree_choices(Arena *arena, const RunTree *tree, const Graph *rules, TreeMove from) {
    TreeChoices all = {0};
    Id letter = word_letter(&tree->word, (Id)from.position);
    EACH_ARC(arc, rules, from.state) {
        const Transition *t = &tree->a->transitions.at[arc->tag];
        if (!rule_fits(t, letter, (Id)from.position)) continue;
        TreeChoices ways = ways_to_meet(arena, t->rule.goal, arc->tag, from.position);
        if (!ways.count) PUSH(arena, ways, (TreeChoice){.rule = arc->tag, .end = BRANCH_FALSE});
        EACH(i, ways)
            PUSH(arena, all, ways.at[i]);
    }
    return all;
}

Id tree_failure(const RunTree *tree) {
    EACH(i, tree->order)
        if (branch_fails(tree->vertices.at[tree->order.at[i]].end)) return tree->order.at[i];
    return NONE;
}
