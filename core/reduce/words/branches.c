/* The main branch takes, for each step of the run, the rule that was made for its transition. Every helper
 * state has at most one rule for a letter, and no rule has a disjunction, so the rest of the tree follows
 * from the word. */
#include "core/reduce/words/branches.h"

#include <stdlib.h>

#include "core/syntax/print.h"
#include "core/trees/strategy.h"
#include "core/trees/tree_words.h"

enum {
    LONGEST_WORD = 1000000,
    MOST_VERTICES = 200000,
    MOVES_IN_FULL = 200,
    MOVES_AT_AN_END = 30,
    LONGEST_WALK = 24
};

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

/* Of a word that is no parameter word, each parameter's first place counts; and 0, if it has none. */
static Values values_of(Arena *arena, const Stage *a2a, const Word *word) {
    Id count = a2a->parent->question.automaton->params.count;
    Values values = {NEW(arena, int64_t, count), count, count};
    bool *read = NEW(arena, bool, count);
    for (Id i = 1, blanks = 0; i <= word->prefix.count + word->loop.count; i++) {
        Id letter = word_letter(word, i);
        blanks += !letter;
        if (letter && !read[letter - 1]) values.at[letter - 1] = blanks;
        if (letter) read[letter - 1] = true;
    }
    return values;
}

static bool is_old(const Stage *a2a, Id state) {
    return state < a2a->parent->question.automaton->states.count;
}

/* Of the moves of s_in or of an old state. A test's first move goes on, and so does an update's only one. */
static TreeChoice with_main_last(TreeChoice choice) {
    for (Id i = 0; i < choice.moves.count; i++) {
        TreeMove first = choice.moves.at[i];
        first.main = true;
        choice.moves.at[i] = choice.moves.at[LESSER(i + 1, choice.moves.count - 1)];
        choice.moves.at[LESSER(i + 1, choice.moves.count - 1)] = first;
    }
    return choice;
}

Answer branches_push(Arena *arena, const Stage *a2a, Answer answer) {
    (void)a2a;
    return (Answer){.word = COPY(arena, Word, (Word[]){parameter_word(arena, answer.run->params)}, 1)};
}

/* The moves of a main branch that succeeds with its tests, whatever the start finds; or none. */
Answer branches_pull_back(Arena *arena, const Stage *a2a, Answer answer) {
    const Automaton *old = a2a->parent->question.automaton;
    Automaton *main = COPY(arena, Automaton, a2a->question.automaton, 1);
    main->init = old->init;
    const TreeStrategy *strategy = tree_strategy(arena, main, answer.word);
    Ids taken = {0};
    for (TreeMove at = {old->init, 0, true}; strategy_accepts(strategy, at);) {
        TreeChoice choice = strategy_choice(strategy, at);
        if (!choice.moves.count) break;
        if (is_old(a2a, at.state)) PUSH(arena, taken, stage_origin(a2a, choice.rule).transition);
        at = choice.moves.at[0];
        EACH(i, choice.moves)
            if (is_old(a2a, choice.moves.at[i].state)) at = choice.moves.at[i];
    }
    return (Answer){.run = run_along(arena, old, values_of(arena, a2a, answer.word), taken, (Ids){0})};
}

typedef struct {
    Arena *arena;
    const Stage *stage;
    const Run *run;
    Graph rules;
    Ids shown; /* The visits that the tree is to have. */
    bool leaps;
    Branches b;
} Guide;

/* Both ends of a long run, and the first of its moves in between that test a parameter. */
static Ids visits_shown(Arena *arena, const Automaton *old, const Run *run, Id kept) {
    Ids shown = {0};
    Id count = run->visits.count;
    for (Id i = 0; i < count; i++) {
        Op op = i ? old->transitions.at[run->visits.at[i].transition].op : op_update(0);
        if (kept != NONE && count > MOVES_IN_FULL && i >= MOVES_AT_AN_END && i + MOVES_AT_AN_END < count &&
            i != kept && i + 1 != run->loop &&
            (op.relation != REL_EQUAL || op.param == NONE || shown.count > MOVES_IN_FULL))
            continue;
        if (i && LAST(shown) != i - 1) PUSH(arena, shown, i - 1);
        PUSH(arena, shown, i);
    }
    return shown;
}

/* Where the head stands after passing so many _, to the left if that is negative. */
static int32_t position_after(const Word *word, int32_t position, int64_t blanks) {
    for (int by = blanks < 0 ? -1 : 1; blanks; blanks -= word_letter(word, (Id)position) ? 0 : by)
        position += by;
    return position;
}

static TreeChoice only_move(const Guide *g, TreeMove move) {
    TreeChoice choice = {.rule = NONE};
    PUSH(g->arena, choice.moves, move);
    return choice;
}

static TreeChoice choose_main(Guide *g, const RunTree *tree, Id vertex, TreeChoices choices) {
    TreeMove at = tree->vertices.at[vertex].at;
    Id moment = g->b.main.count, visit = g->shown.at[moment],
       next = moment + 1 < g->shown.count ? g->shown.at[moment + 1] : NONE;
    PUSH(g->arena, g->b.main, vertex);
    PUSH(g->arena, g->b.visits, visit);
    const Visit *visits = g->run->visits.at;
    if (next != NONE && next > visit + 1)
        return only_move(
            g, (TreeMove){visits[next].state,
                          position_after(&tree->word, at.position, visits[next].value - visits[visit].value),
                          true});
    EACH(i, choices)
        if (stage_origin(g->stage, choices.at[i].rule).transition ==
            (next == NONE ? NONE : visits[next].transition))
            return with_main_last(choices.at[i]);
    return (TreeChoice){.rule = NONE, .end = next == NONE && g->run->loop ? BRANCH_BAD_LOOP : BRANCH_STUCK};
}

/* A helper that passes one _ passes them all. */
static TreeChoice choose(void *context, const RunTree *tree, Id vertex) {
    Guide *g = context;
    TreeMove at = tree->vertices.at[vertex].at;
    TreeChoices choices = tree_choices(g->arena, tree, &g->rules, at);
    if (is_old(g->stage, at.state)) return choose_main(g, tree, vertex, choices);
    if (!choices.count) return (TreeChoice){.rule = NONE, .end = BRANCH_STUCK};
    if (at.main) return with_main_last(choices.at[0]);
    TreeMoves moves = choices.at[0].moves;
    if (!g->leaps || !moves.count || moves.at[0].state != at.state) return choices.at[0];
    int by = moves.at[0].position - at.position;
    int32_t end = at.position;
    while (end > 0 && (Id)end < tree->word.prefix.count && !word_letter(&tree->word, (Id)end))
        end += by;
    spend(g->arena->budget, (uint64_t)abs(end - at.position) / 4);
    if (abs(end - at.position) > LONGEST_WALK) moves.at[0].position = end;
    return choices.at[0];
}

static const char *end_of_main(Arena *arena, const Guide *g, const TreeVertex *v) {
    if (v->end == BRANCH_TRUE) return "the target";
    if (v->end != BRANCH_STUCK || !is_old(g->stage, v->at.state)) return NULL;
    return LAST(g->b.visits) + 1 == g->run->visits.count ? "no target"
                                                         : format(arena, "no rule for its move");
}

/* A side branch has the moment of the move that sends it off. */
static void annotate(Guide *g) {
    Arena *arena = g->arena;
    RunTree *tree = g->b.tree;
    const Automaton *old = g->stage->parent->question.automaton;
    const BranchCheck *checks = g->stage->private;
    Id moment = 0, first = NONE;
    EACH(i, tree->order) {
        TreeVertex *v = &tree->vertices.at[tree->order.at[i]];
        v->moment = moment;
        v->minor = i && !is_old(g->stage, v->at.state) && (!v->at.main || v->children);
        if (!v->at.main && tree->vertices.at[v->parent].at.main) first = v->at.state;
        if (!v->children && v->end != BRANCH_CUT && (v->at.main || v->end != BRANCH_BAD_LOOP))
            v->note = v->at.main             ? end_of_main(arena, g, v)
                      : branch_fails(v->end) ? checks[first].fails
                                             : checks[first].holds;
        if (moment == g->b.main.count || tree->order.at[i] != g->b.main.at[moment]) continue;
        Visit visit = g->run->visits.at[g->b.visits.at[moment]];
        v->margin = format(arena, "(%s, %" PRId64 ")",
                           shortened(arena, state_text(arena, old, visit.state), 30), visit.value);
        v->leaps = moment && g->b.visits.at[moment - 1] + 1 < g->b.visits.at[moment];
        if (moment)
            v->step = v->leaps ? "..." : op_text(arena, old, old->transitions.at[visit.transition].op);
        if (v->end == BRANCH_BAD_LOOP) v->twin = g->b.main.at[ids_find(g->b.visits, g->run->loop - 1)];
        moment++;
    }
}

Branches branches_of(Arena *arena, const Stage *a2a, const Word *word, const Run *run, Id kept) {
    const Automaton *a = a2a->question.automaton;
    Guide g = {arena,
               a2a,
               run,
               rules_by_state(arena, a),
               visits_shown(arena, a2a->parent->question.automaton, run, kept),
               kept != NONE,
               {.tree = NEW(arena, RunTree, 1)}};
    *g.b.tree = (RunTree){.a = a, .word = *word, .counts = true};
    tree_grow(arena, g.b.tree,
              (TreePlan){.choose = choose,
                         .context = &g,
                         .steady = word->prefix.count,
                         .period = word->loop.count,
                         .most = MOST_VERTICES});
    annotate(&g);
    return g.b;
}

const Figure *branches_figure(Arena *arena, const Stage *a2a, const Answer *witness) {
    Word word = parameter_word(arena, witness->run->params);
    Figure figure = {.title = "the accepting run tree",
                     .text =
                         "The main branch plays the run, with its head on the _ of the counter's value. Side "
                         "branches check the word and the tests.",
                     .tree = branches_of(arena, a2a, &word, witness->run, 0).tree,
                     .moment = NONE};
    return COPY(arena, Figure, &figure, 1);
}

void branches_tell(WitnessTelling *t) {
    Arena *arena = t->arena;
    const Run *run = t->answer.run;
    Word word = parameter_word(arena, run->params);
    const char *values = values_text(arena, &t->run_stage->question.automaton->params, run->params);
    TELL(t, TOLD_PROSE, "The parameter word%s%s, whose last _ repeats for ever:", *values ? " for " : "",
         values);
    TELL(t, TOLD_ITEM, "  %s",
         shortened(arena, word_text(arena, t->stage->all, &word), 20 * (size_t)t->most));
    TELL(t, TOLD_PROSE,
         "The accepting run tree, as (state, position) from position 0. The main branch plays the "
         "counter automaton; each & is a side branch that splits off at the end of the line above:");
    Strings lines =
        tree_lines(arena, branches_of(arena, t->stage, &word, run, t->all ? NONE : 0).tree, t->most);
    for (Id i = 0; i < LESSER(lines.count, t->most); i++)
        TELL(t, TOLD_ITEM, "  %s", lines.at[i]);
    if (lines.count > t->most) TELL(t, TOLD_PROSE, "  " QUIET("... `witness all` shows more"));
}
