/* The main branch takes, for each step of the run, the rule that was made for its transition. Every helper
 * state has at most one rule for a letter, and no rule has a disjunction, so the rest of the tree follows
 * from the word. */
#include "core/reduce/words/run_tree.h"

#include "core/syntax/print.h"

enum { LONGEST_WORD = 1000000, MOST_VERTICES = 20000 };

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

/* A diagram whose states are the tree's vertices, parents first, each shown as "(state, position)".
 * A leaf's note says how its branch ends. `witness` is a run of the stage's parent.
 * After `most` vertices the branches are cut off. */
static const Automaton *run_tree(Arena *arena, const Stage *a2a, const Run *witness, Id most) {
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

WitnessDiagram run_tree_diagram(Arena *arena, const Stage *a2a, const Run *witness, Id most) {
    Word word = parameter_word(arena, witness->params);
    return (WitnessDiagram){.diagram = run_tree(arena, a2a, witness, most),
                            .title = "the accepting run tree",
                            .legend = "A vertex is a state and a position in the word",
                            .notation = word_text(arena, a2a->all, &word),
                            .text = "The witness as the a2a sees it. A vertex is a state and a position in "
                                    "the word. One branch follows the run, and the others check its tests."};
}

static void tell_word(WitnessTelling *t) {
    Arena *arena = t->arena;
    Word word = parameter_word(arena, t->answer.run->params);
    const char *values = values_text(arena, &t->run_stage->question.automaton->params, t->answer.run->params);
    TELL(t, TOLD_PROSE, "The parameter word%s%s, whose last _ repeats for ever:", *values ? " for " : "",
         values);
    TELL(t, TOLD_ITEM, "  %s",
         shortened(arena, word_text(arena, t->stage->all, &word), 20 * (size_t)t->most));
}

/* A line follows a branch up to its next fork. The main branch stays on the left, and side branches are
 * indented. */
static void tell_branch(WitnessTelling *t, const Automaton *tree, const Graph *children, Id v, Id *lines) {
    Text line = {.arena = t->arena};
    for (bool side = v != 0; *lines < t->most; v = children->arcs[children->first[v]].to) {
        Id count = children->first[v + 1] - children->first[v];
        text_separate(&line, " > ");
        text_put(&line, tree->states.at[v].shown);
        if (count == 1 && line.length < 400) continue;
        TELL(t, TOLD_ITEM, "%s%s%s" QUIET("%s"), side ? "    & " : "  ", line.bytes, count ? "" : "  ",
             count ? "" : tree->states.at[v].note);
        if (++*lines == t->most) TELL(t, TOLD_PROSE, "  " QUIET("... `witness all` shows more"));
        for (Id i = 1; i < count; i++)
            tell_branch(t, tree, children, children->arcs[children->first[v] + i].to, lines);
        if (!count) return;
        line.length = 0;
    }
}

void run_tree_tell(WitnessTelling *t) {
    Arena *arena = t->arena;
    tell_word(t);
    const Automaton *tree = run_tree(arena, t->stage, t->answer.run, MOST_VERTICES);
    Graph children = automaton_graph(arena, tree);
    TELL(t, TOLD_PROSE,
         "The accepting run tree, as (state, position) from position 0. The main branch plays the "
         "counter automaton; each & is a side branch that splits off at the end of the line above:");
    tell_branch(t, tree, &children, 0, &(Id){0});
}
