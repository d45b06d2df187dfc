#include "repl/runs/trees.h"

#include "core/syntax/print.h"
#include "core/syntax/read_question.h"
#include "core/trees/strategy.h"
#include "core/trees/tree_words.h"
#include "repl/session/command.h"
#include "viz/pictures/frames.h"
#include "viz/tape/tape.h"

enum { LINES_OF_A_TREE = 16, MOST_CHOICES_LISTED = 20, WORK_FOR_A_PICTURE = 30000000 };

#define TAKE_FIX                                                                                             \
    "write `take 2`, or `take` if there is one choice; `take 1 times 3` and `take 1, 2` go further"

bool outcome_has_tree(const Outcome *outcome) {
    return outcome && (outcome->answer.word || outcome->question.word.loop.count);
}

static bool is_by_hand(const Outcome *outcome) {
    return outcome->question.ask == ASK_NOTHING;
}

static const RunTree *tree_of(Arena *arena, const Outcome *outcome) {
    const Automaton *a = outcome->question.automaton;
    const Word *word = outcome->answer.word ? outcome->answer.word : &outcome->question.word;
    return is_by_hand(outcome) ? tree_by_hand(arena, tree_strategy(arena, a, word), outcome->choices)
                               : tree_on_word(arena, a, word);
}

static bool is_finished(const RunTree *tree) {
    return tree->refutes ||
           (tree_failure(tree) == NONE && tree->vertices.at[LAST(tree->order)].end != BRANCH_OPEN);
}

static const char *moment_text(Arena *arena, const RunTree *tree, Id moment) {
    return moment < tree->order.count ? tree_vertex_text(arena, tree, tree->order.at[moment])
                                      : tree_outcome_text(arena, tree);
}

static void tell_moment(Call *call, const void *subject, Id moment) {
    const RunTree *tree = subject;
    Arena *arena = call->arena;
    if (moment < tree->order.count)
        say_block(call, FLOE_STEP, format(arena, "vertex %u of %u", moment + 1, tree->order.count), "%s",
                  tree_move_text(arena, tree, tree->vertices.at[tree->order.at[moment]].at));
    else
        say_block(call, FLOE_STEP, "end", tree->refutes ? "rejected" : "accepted");
    say(call, "  %s", moment_text(arena, tree, moment));
}

static Drawing draw_moment(Arena *arena, const void *subject, Id moment, Look look) {
    const RunTree *tree = subject;
    Drawing body = tape_drawn(arena, tree, moment < tree->order.count ? moment : NONE);
    return tape_page(arena, &body, tape_title(arena, tree), moment_text(arena, tree, moment), look);
}

typedef struct {
    Arena *arena;
    const Outcome *outcome;
    const RunTree *tree;
} Growing;

static void grow(void *context) {
    Growing *g = context;
    g->tree = tree_of(g->arena, g->outcome);
}

Drawing tree_picture(Arena *arena, const Outcome *outcome, Look look) {
    Growing g = {arena, outcome, NULL};
    if (!attempt_within(arena->budget, WORK_FOR_A_PICTURE, grow, &g))
        return answer_picture(arena, &outcome->question, &outcome->answer, look);
    return draw_moment(arena, g.tree, g.tree->order.count - !is_finished(g.tree), look);
}

static const RunTree *open_tree(Call *call, const Outcome *outcome, bool at_the_end, bool by_hand) {
    Arena *arena = arena_open(call->arena);
    const RunTree *tree = tree_of(arena, outcome);
    Id moments = tree->order.count + is_finished(tree);
    call->session->state.plotted = outcome;
    exhibit_open(call,
                 (Exhibit){.arena = arena,
                           .name = "run",
                           .moments = moments,
                           .subject = tree,
                           .tell = tell_moment,
                           .draw = draw_moment,
                           .title = tape_title(arena, tree),
                           .by_hand = by_hand},
                 at_the_end ? moments - 1 : 0);
    return tree;
}

static void data_tree(Data *data, const RunTree *tree) {
    static const char *const ends[] = {NULL,  "open",  "true",    "accepting loop", "joins",
                                       "cut", "false", "no rule", "off the word",   "rejecting loop"};
    if (is_finished(tree)) data_truth(data, "accepted", !tree->refutes);
    data_names(data, "word", &tree->a->letters, &tree->word.prefix);
    data_names(data, "loop", &tree->a->letters, &tree->word.loop);
    data_open(data, "tree", '[');
    EACH(i, tree->vertices) {
        const TreeVertex *v = &tree->vertices.at[i];
        data_open(data, NULL, '{');
        data_string(data, "state", tree->a->states.at[v->at.state].name);
        data_number(data, "position", v->at.position);
        if (i) data_number(data, "parent", v->parent);
        if (v->end) data_string(data, "end", ends[v->end]);
        if (v->twin != NONE) data_number(data, "twin", v->twin);
        data_close(data, '}');
    }
    data_close(data, ']');
}

static void say_lines(Call *call, const RunTree *tree, Id most) {
    Strings lines = tree_lines(call->arena, tree, most);
    EACH(i, lines)
        say_item(call, "  %s", lines.at[i]);
}

void say_tree(Call *call, const Outcome *outcome, Id most) {
    const RunTree *tree = tree_of(call->arena, outcome);
    if (call_data(call)) data_tree(call_data(call), tree);
    say_lines(call, tree, most);
}

void play_tree(Call *call, const Outcome *outcome) {
    const RunTree *tree = open_tree(call, outcome, false, false);
    if (call_data(call)) data_tree(call_data(call), tree);
    say(call, "%s on %s. A vertex is a state and a position, from 0.",
        tree->refutes         ? "Why there is no accepting run"
        : is_by_hand(outcome) ? "The run by hand"
                              : "An accepting run",
        shortened(call->arena, word_text(call->arena, tree->a, &tree->word), 200));
    tell_moment(call, tree, 0);
    if (call_echoes(call))
        say(call, QUIET("`step` plays the next vertex, `view` shows it, and `close` leaves."));
    suggest(call, "step");
}

static Word read_word_of(Call *call, const Automaton *a) {
    const char *name = name_text(call->arena, a->name);
    if (peek(call->r).kind == T_END)
        reject(call->arena->budget, call->r->last,
               format(call->arena, "for example: %s %s (%s), where the bracket repeats for ever",
                      call->command->word, name,
                      a->letters.count ? name_text(call->arena, name_of(&a->letters, 0)) : "a"),
               "the run of an a2a needs a word");
    return read_word(call->r, &a->letters, format(call->arena, " in %s", name));
}

void name_tree(Call *call, Question question) {
    question.word = read_word_of(call, question.automaton);
    question.ask = ASK_ACCEPTS;
    SessionState *state = &call->session->state;
    state->run = outcome_new(call, arena_open(call->arena), &question, (Answer){0}, NULL);
    const RunTree *tree = open_tree(call, state->run, true, false);
    if (call_data(call)) data_tree(call_data(call), tree);
    say(call, tree->refutes
                  ? "There is no accepting run on this word. What fails, as (state, position):"
                  : "The current run is now this tree of (state, position); each & is a branch that "
                    "splits off from the line above:");
    say_lines(call, tree, LINES_OF_A_TREE);
    say(call, "%s", tree_outcome_text(call->arena, tree));
    if (call_echoes(call))
        say(call, QUIET("`run` plays it from the start, and `view` shows it under the word."));
    suggest(call, "run");
}

/* Those of the vertex whose turn it is; none if the run is over. */
static TreeChoices open_choices(Arena *arena, const RunTree *tree) {
    const TreeVertex *v = &tree->vertices.at[LAST(tree->order)];
    Graph rules = rules_by_state(arena, tree->a);
    return v->end == BRANCH_OPEN ? tree_choices(arena, tree, &rules, v->at) : (TreeChoices){0};
}

static void say_choices(Call *call, const RunTree *tree) {
    Arena *arena = call->arena;
    TreeChoices choices = open_choices(arena, tree);
    TreeMove at = tree->vertices.at[LAST(tree->order)].at;
    TreeMoves waiting = {0};
    for (Id v = tree->vertices.count; v--;)
        if (tree->vertices.at[v].moment == NONE) PUSH(arena, waiting, tree->vertices.at[v].at);
    say(call, "The branch at " STRONG("%s") " reads %s. It can take:", tree_move_text(arena, tree, at),
        tree_letter_text(arena, tree, at));
    Grid grid = {.arena = arena, .alignment = "rll"};
    for (Id i = 0; i < LESSER(choices.count, (Id)MOST_CHOICES_LISTED); i++) {
        TreeChoice c = choices.at[i];
        grid_row(&grid, format(arena, "%u", i + 1),
                 shortened(arena, transition_text(arena, tree->a, &tree->a->transitions.at[c.rule]), 100),
                 c.moves.count ? format(arena, "to %s", tree_moves_text(arena, tree, c.moves, " and "))
                 : c.end == BRANCH_TRUE ? "succeeds"
                                        : "fails");
        suggest(call, "take %u", i + 1);
    }
    if (choices.count > MOST_CHOICES_LISTED)
        grid_note(&grid, format(arena, QUIET("... up to %u"), choices.count));
    say_grid(call, &grid);
    if (waiting.count) say(call, QUIET("Waiting: %s."), tree_moves_text(arena, tree, waiting, " and "));
}

/* Tells the branches that have ended since the moment `from`, and what can be done next. */
static void arrive(Call *call, const Question *question, Ids choices, Id from) {
    Arena *arena = arena_open(call->arena);
    Outcome *outcome = outcome_new(call, arena, question, (Answer){0}, NULL);
    outcome->choices = ids_copy(arena, choices);
    call->session->state.run = call->session->state.simulation = outcome;
    const RunTree *tree = open_tree(call, outcome, true, true);
    if (call_data(call)) data_tree(call_data(call), tree);
    Id count = tree->order.count;
    for (Id i = GREATER(LESSER(from, count - 1), count - LESSER(count, (Id)LINES_OF_A_TREE)); i < count;
         i++) {
        const TreeVertex *v = &tree->vertices.at[tree->order.at[i]];
        if (v->end > BRANCH_OPEN)
            say(call, "At %s: %s", tree_move_text(call->arena, tree, v->at),
                moment_text(call->arena, tree, i));
    }
    if (is_finished(tree)) {
        say(call, "%s", tree_outcome_text(call->arena, tree));
    } else if (tree_failure(tree) == NONE) {
        say_choices(call, tree);
    } else {
        bool accepted =
            strategy_accepts(tree_strategy(call->arena, tree->a, &tree->word), tree->vertices.at[0].at);
        say(call, "So this run is not accepting. %s",
            accepted ? "Another one is: `back` takes a choice back." : "Nor is any other on this word.");
        suggest(call, "back");
    }
}

void start_tree(Call *call, Question question) {
    question.word = read_word_of(call, question.automaton);
    arrive(call, &question, (Ids){0}, 0);
    if (call_echoes(call))
        say(call,
            QUIET("`take N` takes one, `back` returns, `witness` shows the tree so far, `close` leaves."));
}

static Id checked_choice(Call *call, const RunTree *tree, int64_t number, Span span) {
    Arena *arena = call->arena;
    Id count = open_choices(arena, tree).count;
    if (!count)
        reject(arena->budget, span, "`back` takes a choice back", "the run is over, and no branch is open");
    if (number < 0 ? count > 1 : !number || number > count)
        reject(arena->budget, span, count > 1 ? format(arena, "take one of 1 to %u", count) : "write `take`",
               "the branch at %s has %s",
               tree_move_text(arena, tree, tree->vertices.at[LAST(tree->order)].at),
               counted(arena, count, "choice"));
    return number < 0 ? 0 : (Id)number - 1;
}

void take_branch(Call *call) {
    Arena *arena = call->arena;
    Reader *r = call->r;
    const Outcome *open = call->session->state.simulation;
    const TreeStrategy *strategy = tree_strategy(arena, open->question.automaton, &open->question.word);
    Ids choices = ids_copy(arena, open->choices);
    Id from = tree_by_hand(arena, strategy, choices)->order.count - 1;
    do {
        bool given = peek(r).kind != T_END && !is_word(peek(r), "times");
        int64_t number = given ? expect_number(r, "the number of a choice", TAKE_FIX) : -1;
        Span span = r->last;
        for (int64_t times = take_word(r, "times") ? expect_number(r, "a number", TAKE_FIX) : 1; times--;) {
            Id choice = checked_choice(call, tree_by_hand(arena, strategy, choices), number, span);
            PUSH(arena, choices, choice);
        }
    } while (list_goes_on(r));
    expect_end(r, TAKE_FIX);
    arrive(call, &open->question, choices, from);
}

void take_branch_back(Call *call, int64_t count) {
    const Outcome *open = call->session->state.simulation;
    Ids choices = open->choices;
    choices.count -= (Id)LESSER(count, choices.count);
    arrive(call, &open->question, choices, NONE);
}
