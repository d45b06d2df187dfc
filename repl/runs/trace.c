/* A formula along the current run. */
#include "core/runs/trace.h"

#include <string.h>

#include "core/check/check.h"
#include "core/runs/waypoints.h"
#include "core/syntax/print.h"
#include "core/syntax/read_formula.h"
#include "repl/runs/play.h"
#include "repl/session/command.h"
#include "repl/tell/run_table.h"
#include "viz/runs/trace_picture.h"

enum { MOST_ROWS = 24, MOST_COLUMNS = 14, LONGEST_PART = 32, WIDTH = 110, MOST_REASONS = 8 };

/* Moment 0 is the whole trace, and each later one a claim that has something to say. */
typedef struct {
    const RunTrace *trace;
    Ids claims;
    const TraceFilm *film;
} Traced;

static void tell_claim(Call *call, const void *subject, Id moment) {
    const Traced *t = subject;
    if (!moment) {
        say_block(call, FLOE_STEP, "trace", "%s", "");
        say(call, "  The formula %s on this run. The marked positions are why.",
            t->trace->truth ? "holds" : "fails");
        return;
    }
    TraceClaim claim = t->trace->claims.at[t->claims.at[moment]];
    say_block(call, FLOE_STEP, format(call->arena, "reason %u of %u", moment, t->claims.count - 1),
              FORMULA_SPAN("%s") " at step %" PRIu64,
              formula_outline(call->arena, t->trace->rows.at[claim.row].formula, LONGEST_PART), claim.first);
    say(call, "  %s", claim.text);
}

static const void *lay_out_trace(Arena *arena, const void *subject, Look look) {
    Traced *t = COPY(arena, Traced, subject, 1);
    t->film = trace_film(arena, t->trace, look);
    return t;
}

static Drawing draw_claim(Arena *arena, const void *layout, Id moment, Look look) {
    const Traced *t = layout;
    return trace_frame(arena, t->film, t->claims.at[moment], look);
}

/* `cells` has one for each position. A gap between two of those gets a column of its own. */
static size_t add_line(Grid *grid, const TraceTable *table, const char *name, const char *cells[],
                       bool heading) {
    Strings line = {0};
    size_t width = 0;
    PUSH(grid->arena, line, name);
    EACH(j, table->positions) {
        if (j && table->positions.at[j] > table->positions.at[j - 1] + 1)
            PUSH(grid->arena, line, heading ? "..." : "");
        PUSH(grid->arena, line, cells[j]);
        width += 2 + GREATER(columns_of(cells[j], strlen(cells[j])), (size_t)3);
    }
    grid_add(grid, line.at, line.count, heading);
    return width;
}

static void add_run(Grid *grid, const RunTrace *trace, const TraceTable *table) {
    Arena *arena = grid->arena;
    Id count = table->positions.count;
    const char **steps = NEW(arena, const char *, count), **states = NEW(arena, const char *, count),
               **values = NEW(arena, const char *, count);
    for (Id j = 0; j < count; j++) {
        Visit visit = run_at(arena->budget, trace->run, table->positions.at[j]);
        steps[j] = format(arena, " %" PRIu64, table->positions.at[j]);
        states[j] = name_cell(arena, trace->a, visit.state);
        states[j] = strlen(states[j]) < 3 ? format(arena, " %s", states[j]) : states[j];
        values[j] = format(arena, " %" PRId64, visit.value);
    }
    add_line(grid, table, "step", steps, true);
    if (add_line(grid, table, "state", states, false) + LONGEST_PART > WIDTH) grid->rows.count--;
    add_line(grid, table, "counter", values, false);
}

static void say_table(Call *call, const RunTrace *trace) {
    static const char *const marks[][2] = {{"", ""}, {QUIET(" ."), WARY("(.)")}, {ADDED(" *"), WARY("(*)")}};
    Arena *arena = call->arena;
    TraceTable table = trace_table(arena, trace, MOST_ROWS, MOST_COLUMNS);
    char *alignment = NEW(arena, char, 2 * MOST_COLUMNS + 2);
    memset(alignment, 'l', 2 * MOST_COLUMNS + 1);
    Grid grid = {.arena = arena, .alignment = alignment};
    add_run(&grid, trace, &table);
    EACH(i, table.rows) {
        const char **cells = NEW(arena, const char *, table.positions.count);
        EACH(j, table.positions)
            cells[j] = marks[table.cells[i][j]][trace_claims(trace, table.rows.at[i], table.positions.at[j])];
        const char *part = formula_outline(arena, trace->rows.at[table.rows.at[i]].formula, LONGEST_PART);
        add_line(&grid, &table, format(arena, FORMULA_SPAN("%s"), part), cells, false);
    }
    say_grid(call, &grid);
    const Run *run = trace->run;
    Id first = run->loop - run->written_early, last = run_written(run) - 1;
    Text notes = {.arena = arena};
    text_add(&notes, first == last ? "Step %u repeats" : "Steps %u %s %u repeat", first,
             last == first + 1 ? "and" : "to", last);
    text_add(&notes, run->drift ? " for ever, each round %" PRId64 " higher." : " for ever.", run->drift);
    for (Id i = 0; i < LESSER(trace->freezes.count, 6U); i++)
        text_add(&notes, " %s = %" PRId64 " is frozen at step %" PRIu64 ".",
                 name_text(arena, trace->freezes.at[i].name), trace->freezes.at[i].value,
                 trace->freezes.at[i].position);
    say(call, "  %s " QUIET("* holds, . fails, and ( ) marks the reason.%s"), notes.bytes,
        table.rows.count < trace->rows.count || trace->cut ? " Some parts are left out." : "");
}

/* What lies between these claims can be read off the table. */
static void say_reason(Call *call, const Traced *t) {
    for (Id i = 1, said = 0; i < t->claims.count && said < MOST_REASONS; i++) {
        TraceClaim claim = t->trace->claims.at[t->claims.at[i]];
        FormulaKind kind = t->trace->rows.at[claim.row].formula->kind;
        if (i > 1 && kind != F_COMPARE && (kind <= F_NEXT || kind >= F_AND)) continue;
        say_item(call, "  %s", claim.text);
        said++;
    }
    if (call_echoes(call))
        say(call, QUIET("`step` goes through the reason, and `view` or `draw FILE` shows it."));
    suggest(call, "step");
}

static void data_truths(Data *data, const RunTrace *trace) {
    RunEvaluator *evaluator = evaluator_of(data->arena, trace->a, trace->run);
    data_open(data, "truth", '[');
    for (Id i = 0; i < run_written(trace->run); i++)
        data_truth(data, NULL, evaluator_holds(evaluator, LAST(trace->rows).formula, i, NULL));
    data_close(data, ']');
}

static void say_truth(Call *call, const Outcome *run, Verdict verdict) {
    static const char *const reason =
        "this run is too long to list, and its outline does not decide the formula";
    Data *data = call_data(call);
    if (data) data_string(data, "answer", verdict_word(verdict));
    if (data && !verdict) data_string(data, "reason", reason);
    if (!verdict)
        say_verdict(call, verdict, "%s", reason);
    else
        say_verdict(call, verdict, "the formula %s on this run of %s",
                    verdict == VERDICT_YES ? "holds" : "fails",
                    shortened(call->arena, name_text(call->arena, run->question.automaton->name), 80));
    call->session->state.answered = outcome_new(
        call, arena_open(call->arena), &(Question){.ask = ASK_NOTHING}, (Answer){.verdict = verdict}, NULL);
}

/* A run too long to list has no positions to put in a table. */
static void trace_outline(Call *call, const Outcome *run, const Formula *f) {
    const Automaton *a = run->question.automaton;
    say_truth(call, run,
              long_run_shows(call->arena, a, run->answer.long_run, f, true)    ? VERDICT_YES
              : long_run_shows(call->arena, a, run->answer.long_run, f, false) ? VERDICT_NO
                                                                               : VERDICT_UNKNOWN);
    say(call,
        "  " QUIET(
            "With lower values, as in A[x=3], the run is short enough for a table. `run` plays this one."));
}

/* The current run; in a walk, its witness if there is no run, or only one of another automaton. */
static const Outcome *run_to_trace(Call *call, bool alone) {
    SessionState *state = &call->session->state;
    const Outcome *run = state->run, *last = state->plotted;
    const Question *walked = state->walk ? &state->walk->stages[0]->question : NULL;
    if (walked && walked->ask != ASK_NOTHING &&
        (!run ||
         (alone && walked->formula && run != state->plotted && !current_run_is_of(call, walked->automaton))))
        run = walk_run(call, 0);
    else if (alone && last && !answer_has_run(&last->answer) && last->question.formula)
        reject(call->arena->budget, call->word, "`trace FORMULA` evaluates a formula along the current run",
               "the last answer came without a run to trace");
    Budget *budget = call->arena->budget;
    if (!run)
        reject(budget, call->word,
               "name one, as in `run A p (q r)`, or ask `exists`, `forall` or `buchi` for one",
               "there is no run to trace");
    if (run->question.automaton->kind == KIND_A2A || run->answer.timed_run)
        reject(budget, call->word, "name a run of an oca, as in `run A p (q r)`",
               "the current run is one of %s, which has no counter for a formula to speak of",
               run->answer.timed_run ? "a pta" : "an a2a");
    if (run->answer.run ? !run->answer.run->loop : run->answer.long_run->loop == NONE)
        reject(budget, call->word,
               "end it with the states that repeat for ever, in a bracket, as in `run A p (q r)`",
               "the current run is finite, and a formula speaks of infinite ones");
    return run;
}

static const Formula *formula_to_trace(Call *call, const Outcome *run) {
    const Walk *walk = call->session->state.walk;
    if (peek(call->r).kind != T_END)
        return read_sentence(call->r, call_workspace(call), run->question.automaton);
    if (walk && walk->stages[0]->question.formula &&
        current_run_is_of(call, walk->stages[0]->question.automaton))
        return walk->stages[0]->question.formula;
    if (!run->question.formula)
        reject(call->arena->budget, call->word, "give one, as in `trace G F p` or `trace $NAME`",
               "the current run came without a formula");
    return run->question.formula;
}

static void run_trace(Call *call) {
    expect_propositions(call->r);
    const Outcome *run = run_to_trace(call, peek(call->r).kind == T_END);
    const Formula *f = formula_to_trace(call, run);
    call_flush_remarks(call);
    call->session->state.plotted = run;
    if (run->answer.long_run) {
        trace_outline(call, run, f);
        return;
    }
    Arena *arena = arena_open(call->arena);
    Traced *t = NEW(arena, Traced, 1);
    t->trace = trace_of(arena, run->question.automaton, run->answer.run, formula_copy(arena, f));
    PUSH(arena, t->claims, NONE);
    EACH(i, t->trace->claims)
        if (t->trace->claims.at[i].text) PUSH(arena, t->claims, i);
    say_truth(call, run, t->trace->truth ? VERDICT_YES : VERDICT_NO);
    if (call_data(call)) {
        data_truths(call_data(call), t->trace);
    } else {
        say_table(call, t->trace);
        say_reason(call, t);
    }
    exhibit_open(call,
                 (Exhibit){arena, "trace", t->claims.count, t, tell_claim, lay_out_trace, .draw = draw_claim,
                           .title = trace_title(arena, t->trace)},
                 0);
}

const Command trace_commands[] = {
    {.word = "trace",
     .run = run_trace,
     .is_query = true,
     .first = OFFER_LABELS,
     .later = OFFER_LABELS,
     .usage = "trace FORMULA\ntrace",
     .summary = "does the formula hold on the current run, and why?",
     .help =
         "Any sentence will do, flat or not; the run must be infinite. The answer is the truth at its start. "
         "The table has a row for each subformula, with each register at the value that the reason freezes, "
         "and "
         "marks the positions that decide. `step` goes through the reason.\n"
         "Alone, it takes the formula of the query that the run came from: after `forall` says no, it shows "
         "where the counterexample goes wrong.",
     .example = "example tickets\nforall Server $served\ntrace\ndraw why.svg\ntrace G F serve"},
    {0},
};
