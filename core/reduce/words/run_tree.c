/* The main branch takes, for each step of the run, the rule that was made for its transition. Every helper
 * state has at most one rule for a letter, and no rule has a disjunction, so the rest of the tree follows
 * from the word. */
#include "core/reduce/words/run_tree.h"

#include "core/syntax/print.h"

enum { LONGEST_WORD = 1000000 };

Word parameter_word(Arena *arena, Values params) {
    Word word = {0};
    int64_t top = -1;
    EACH(x, params)
        top = GREATER(top, params.at[x]);
    if (top > LONGEST_WORD)
        give_up(arena->budget, STATUS_TOO_LARGE, "the parameter word would have over 1,000,000 letters");
    for (int64_t value = 0; value <= top; value++) {
        PUSH(arena, word.prefix, 0);
        EACH(x, params)
            if (params.at[x] == value) PUSH(arena, word.prefix, x + 1);
    }
    PUSH(arena, word.loop, 0);
    return word;
}

typedef struct {
    Id state, position;
    Id taken; /* On the main branch: the steps of the run so far. */
} Vertex;

typedef struct {
    Arena *arena;
    const Stage *stage;
    const Run *run;
    Word word;
    Graph rules;
    Automaton *tree;
    VEC(Vertex) vertices;
} Growth;

static void add_vertex(Growth *g, Id parent, const char *letter, Vertex vertex) {
    Id v = automaton_state(g->arena, g->tree, format(g->arena, "v%u", g->vertices.count));
    g->tree->states.at[v].shown =
        format(g->arena, "(%s, %u)", state_text(g->arena, g->stage->all, vertex.state), vertex.position);
    PUSH(g->arena, g->vertices, vertex);
    if (parent != NONE)
        PUSH(g->arena, g->tree->transitions, (Transition){.from = parent, .to = v, .text = letter});
}

static void add_children(Growth *g, Id parent, const char *letter, const Goal *goal, Id taken) {
    if (!goal) return;
    int64_t position = (int64_t)g->vertices.at[parent].position + goal->move;
    if (position < 0) give_up(g->arena->budget, STATUS_INTERNAL, "a branch of the run tree leaves the word");
    if (goal->kind == GOAL_MOVE) add_vertex(g, parent, letter, (Vertex){goal->state, (Id)position, taken});
    add_children(g, parent, letter, goal->left, taken);
    add_children(g, parent, letter, goal->right, taken);
}

static const Transition *rule_at(const Growth *g, Vertex v, bool main) {
    Id letter = v.position < g->word.prefix.count ? g->word.prefix.at[v.position] : 0;
    Id wanted = main && v.taken + 1 < g->run->visits.count ? g->run->visits.at[v.taken + 1].transition : NONE;
    EACH_ARC(arc, &g->rules, v.state) {
        const Transition *t = &g->stage->all->transitions.at[arc->tag];
        bool fits = t->rule.letter == letter || (t->rule.letter == LETTER_FIRST && !v.position);
        if (fits && (!main || g->stage->transitions.at[arc->tag].origin.transition == wanted)) return t;
    }
    give_up(g->arena->budget, STATUS_INTERNAL, "a branch of the run tree has no rule");
}

const Automaton *run_tree(Arena *arena, const Stage *a2a, const Run *witness, Id most) {
    const Automaton *a = a2a->all;
    Arcs rules = {0};
    EACH(i, a->transitions)
        PUSH(arena, rules, (Arc){a->transitions.at[i].from, 0, i});
    Growth g = {.arena = arena,
                .stage = a2a,
                .run = witness,
                .word = parameter_word(arena, witness->params),
                .rules = graph_of(arena, a->states.count, rules),
                .tree = automaton_new(arena, KIND_DIAGRAM, a->name)};
    add_vertex(&g, NONE, NULL, (Vertex){a->init, 0, 0});
    EACH(i, g.vertices) {
        Vertex v = g.vertices.at[i];
        bool main = v.state < a2a->parent->question.automaton->states.count;
        if (a->states.at[v.state].accepting && v.position >= g.word.prefix.count) {
            g.tree->states.at[i].note = "for ever in this accepting state";
        } else if (g.vertices.count > most) {
            g.tree->states.at[i].note = "and so on";
        } else {
            const Transition *t = rule_at(&g, v, main);
            if (t->rule.goal->kind == GOAL_TRUE)
                g.tree->states.at[i].note = main ? "true: the target" : "true";
            add_children(&g, i, label_text(arena, a, t), t->rule.goal, v.taken + main);
        }
    }
    return g.tree;
}
