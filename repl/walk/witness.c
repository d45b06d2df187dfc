#include "repl/walk/witness.h"

#include <stdlib.h>
#include <string.h>

#include "core/reduce/words/run_tree.h"
#include "core/syntax/print.h"
#include "repl/tell/answers.h"

enum { ROWS = 40, ALL_ROWS = 100000, MOST_BLOCKS = 16, MOST_PASSES = 4, MOST_VERTICES = 20000 };

typedef struct {
    Call *call;
    Walk *walk;
    const Stage *stage;
    const Question *question; /* Of the stage whose run this is. */
    Answer answer;
    Id most;
} Showing;

static void say_plain_run(const Showing *s) {
    const char *text = witness_values_text(s->call->arena, s->question, &s->answer);
    say(s->call, "The witness in the stage %s%s%s:", stage_info(s->stage->kind)->name, *text ? ", with " : "",
        text);
    say_witness(s->call, s->question, &s->answer, s->most);
}

/* Figure 4, read off the run's own labels. Gives the visit after the gadget. */
static Id say_count(const Showing *s, const Group *ladder, Id i) {
    Arena *arena = s->call->arena;
    const Run *run = s->answer.run;
    const Automaton *a = s->question->automaton;
    int64_t z = s->stage->all->transitions.at[ladder->transition].op.value, rounds = -1;
    Visit before = run->visits.at[i - 1], visit;
    Text text = {.arena = arena};
    for (; (visit = run_at(arena->budget, run, i)).state >= s->stage->first_hidden; i++) {
        Id place = ids_find(ladder->states, visit.state);
        bool delimiter = place == 0 || place + 1 == ladder->states.count;
        rounds += delimiter;
        if (rounds == MOST_BLOCKS / 2 && delimiter && llabs(z) > MOST_BLOCKS) text_put(&text, " ...");
        if (rounds >= MOST_BLOCKS / 2 && rounds < llabs(z) - 2 && llabs(z) > MOST_BLOCKS) continue;
        if (delimiter)
            text_add(&text, " #%" PRId64 " ", z);
        else
            text_put(&text, place % 2 ? ADDED("1") : ADDED("0"));
    }
    say_item(s->call, "  %s%s%s", state_text(arena, a, before.state), text_string(&text),
             state_text(arena, a, visit.state));
    say(s->call, "    " QUIET("%" PRId64 " rounds take the counter from %" PRId64 " to %" PRId64), rounds,
        before.value, visit.value);
    return i;
}

static void say_gadget_run(const Showing *s) {
    const Run *run = s->answer.run;
    say_plain_run(s);
    Id passes = 0;
    for (Id i = 1; i < run->visits.count && passes < MOST_PASSES; i++)
        EACH(j, s->stage->groups) {
            if (i >= run->visits.count || s->stage->groups.at[j].states.at[0] != run->visits.at[i].state)
                continue;
            if (!passes++)
                say(s->call, "Inside a gadget its labels count upwards in binary, lowest bit first (Figure "
                             "4; # is the delimiter):");
            i = say_count(s, &s->stage->groups.at[j], i);
        }
    if (!passes) say(s->call, "This run passes through no gadget.");
}

/* The product's run, seen from the formula's side. */
static void say_obligations(const Showing *s) {
    Arena *arena = s->call->arena;
    const Stage *product = s->walk->stages[walk_find(s->walk, STAGE_PRODUCT)];
    const Automaton *a = product->parent->question.automaton;
    const Run *run = s->answer.run;
    Grid grid = {.arena = arena, .alignment = "lrll"};
    const char *before = "";
    say(s->call, "At each position of the witness, these obligations are still to be met:");
    grid_heading(&grid, "state", "counter", "set", "");
    EACH(i, run->visits) {
        Visit visit = run->visits.at[i];
        Id set = product_set(product, visit.state);
        if (i && i == run->loop) grid_note(&grid, STRONG("then for ever:"));
        if (set == NONE) continue;
        if (grid.rows.count > s->most) {
            grid_note(&grid, QUIET("... `witness all` shows the rest"));
            break;
        }
        const State *obligations = &s->stage->all->states.at[set];
        size_t own = (size_t)(strrchr(obligations->note, '}') + 1 - obligations->note);
        const char *note = strncmp(before, obligations->note, own) == 0
                               ? format(arena, QUIET("the same") "%s", obligations->note + own)
                               : obligations->note;
        before = obligations->note;
        grid_row(&grid, state_text(arena, a, product->states.at[visit.state].origin.state),
                 format(arena, "%" PRId64, visit.value), obligations->name, note);
    }
    say_grid(s->call, &grid);
}

static void say_word(const Showing *s, const Automaton *a2a) {
    Arena *arena = s->call->arena;
    Word word = parameter_word(arena, s->answer.run->params);
    const char *values = values_text(arena, &s->question->automaton->params, s->answer.run->params);
    say(s->call, "The parameter word%s%s, whose last _ repeats for ever:", *values ? " for " : "", values);
    say_item(s->call, "  %s", shortened(arena, word_text(arena, a2a, &word), 20 * (size_t)s->most));
}

/* A line follows a branch up to its next fork. The main branch stays on the left, and side branches are
 * indented. */
static void say_branch(const Showing *s, const Automaton *tree, const Graph *children, Id v, Id *lines) {
    Text line = {.arena = s->call->arena};
    for (bool side = v != 0; *lines < s->most; v = children->arcs[children->first[v]].to) {
        Id count = children->first[v + 1] - children->first[v];
        text_separate(&line, " > ");
        text_put(&line, tree->states.at[v].shown);
        if (count == 1 && line.length < 400) continue;
        say_item(s->call, "%s%s%s" QUIET("%s"), side ? "    & " : "  ", line.bytes, count ? "" : "  ",
                 count ? "" : tree->states.at[v].note);
        if (++*lines == s->most) say(s->call, "  " QUIET("... `witness all` shows more"));
        for (Id i = 1; i < count; i++)
            say_branch(s, tree, children, children->arcs[children->first[v] + i].to, lines);
        if (!count) return;
        line.length = 0;
    }
}

static void say_run_tree(const Showing *s) {
    Arena *arena = s->call->arena;
    say_word(s, s->stage->all);
    const Automaton *tree = run_tree(arena, s->stage, s->answer.run, MOST_VERTICES);
    Graph children = automaton_graph(arena, tree);
    say(s->call, "The accepting run tree, as (state, position) from position 0. The main branch plays the "
                 "counter automaton; each & is a side branch that splits off at the end of the line above:");
    say_branch(s, tree, &children, 0, &(Id){0});
}

static void say_tables(const Showing *s) {
    Arena *arena = s->call->arena;
    const Automaton *a = s->stage->all;
    Ids path = words_path(arena, s->stage, s->answer.run->params);
    const char *values = values_text(arena, &s->question->automaton->params, s->answer.run->params);
    say(s->call, "The word%s%s leads through these tables:", *values ? " for " : "", values);
    Grid grid = {.arena = arena, .alignment = "rlll"};
    grid_heading(&grid, "level", "reads", "table", "");
    Id q = a->init;
    for (Id i = 0; i < LESSER(path.count, s->most); q = a->transitions.at[path.at[i++]].to)
        grid_row(&grid, format(arena, "%u", i), a->transitions.at[path.at[i]].text, a->states.at[q].name,
                 shortened(arena, a->states.at[q].note, s->most == ALL_ROWS ? 1000 : 110));
    bool accepted = ids_find(s->stage->question.targets, q) != NONE;
    grid_row(&grid, "", "", a->states.at[q].name,
             accepted               ? a->states.at[q].note
             : path.count > s->most ? QUIET("and so on; `witness all` shows the rest")
                                    : QUIET("and on through tables that this stage did not follow"));
    say_grid(s->call, &grid);
}

static void say_cuts(const Showing *s) {
    const Automaton *a = s->stage->all;
    Strings guesses = s->stage->steps.at[0].lines;
    say(s->call, "The certificate is the guessed values, and the configurations at which the run is cut:");
    EACH(i, guesses)
        say_item(s->call, "  %s", guesses.at[i]);
    say(s->call, "  %s", a->states.at[0].note);
    for (Id i = 0; i < LESSER(a->transitions.count, s->most); i++)
        say(s->call, "  " QUIET("%s, to") " %s", a->transitions.at[i].text, a->states.at[i + 1].note);
    if (a->transitions.count > s->most) say(s->call, "  " QUIET("... `witness all` shows the rest"));
}

static void tell_assignment(const Showing *s) {
    Arena *arena = s->call->arena;
    const Cnf *cnf = s->walk->stages[0]->private;
    const bool *truth = primes_assignment(arena, cnf, &s->answer);
    Values primes = primes_of(arena, cnf);
    Data *data = call_data(s->call);
    Text dimacs = {.arena = arena};
    Grid grid = {.arena = arena, .alignment = "lll"};
    if (data) data_open(data, "assignment", '[');
    for (Id v = 0; v < cnf->variables; v++) {
        int64_t literal = truth[v] ? v + 1 : -(int64_t)(v + 1), prime = v < primes.count ? primes.at[v] : 0;
        if (data) data_number(data, NULL, literal);
        text_add(&dimacs, " %" PRId64, literal);
        if (v < s->most)
            grid_row(&grid, format(arena, "v%u", v + 1), truth[v] ? "true" : "false",
                     prime ? format(arena, QUIET("%" PRId64 " %s x"), prime,
                                    truth[v] ? "divides" : "does not divide")
                           : QUIET("in no clause"));
    }
    if (data) data_close(data, ']');
    say(s->call, "The value of x spells an assignment, which has been checked against every clause:");
    say_grid(s->call, &grid);
    say_item(s->call, "  as solvers write it: v%s 0",
             shortened(arena, text_string(&dimacs), 60 * (size_t)s->most));
}

/* A condensed witness has no list of positions to spell out. */
static void say_at_stage(const Showing *s) {
    switch (s->answer.long_run && s->stage->kind != STAGE_CERTIFICATE ? STAGE_INPUT : s->stage->kind) {
    case STAGE_GADGET: say_gadget_run(s); break;
    case STAGE_TABLEAU: say_obligations(s); break;
    case STAGE_A2A: say_run_tree(s); break;
    case STAGE_WORDS: say_tables(s); break;
    case STAGE_CERTIFICATE: say_cuts(s); break;
    default:
        if (s->stage->parent || s->stage->question.ask != ASK_NOTHING) say_plain_run(s);
    }
}

static void show_in_walk(Call *call, Id most) {
    SessionState *state = &call->session->state;
    Showing s = {.call = call, .walk = state->walk, .stage = session_stage(call->session), .most = most};
    Id index = walk_run_stage(s.walk, state->at.stage);
    s.answer = walk_answer(call->arena, s.walk, index);
    s.question = &s.walk->stages[index]->question;
    if (call_data(call)) data_answer(call_data(call), s.question, &s.answer);
    if (!answer_has_witness(&s.answer)) {
        say(call, "There is no witness: here the answer is %s%s%s.", styled_verdict(s.answer.verdict),
            s.answer.reason ? ", because " : "", s.answer.reason ? s.answer.reason : "");
        return;
    }
    if (!call_data(call)) say_at_stage(&s);
    if (s.walk->plan[1] == STAGE_PRIMES) tell_assignment(&s);
    Arena *arena = arena_open(call->arena);
    state->plotted = outcome_new(call, arena, s.question, answer_copy(arena, &s.answer), NULL);
}

void run_witness(Call *call) {
    const SessionState *state = &call->session->state;
    Id most = take_word(call->r, "all") ? ALL_ROWS : call_room(call, 9, ROWS);
    expect_end(call->r, "write `witness` or `witness all`");
    const Outcome *last = state->plotted;
    if (state->walk && !state->simulation) {
        show_in_walk(call, most);
        return;
    }
    if (!last || !answer_has_witness(&last->answer))
        reject(call->arena->budget, call->word, "ask a query that has one, or open a walk with `reduce`",
               "there is no witness to show");
    if (call_data(call))
        data_answer(call_data(call), &last->question, &last->answer);
    else
        say_witness(call, &last->question, &last->answer, most);
}
