#include "repl/tell/run_table.h"

#include "core/syntax/print.h"

enum { LONGEST_PERIOD = 64, LONGEST_CELL = 40 };

/* The visits from `first` to `last`: one step, or the `period` steps before it, again and again. */
typedef struct {
    Id first, last, period;
} Stretch;

typedef VEC(Stretch) Stretches;

static Stretch stretch_at(const Run *run, Id first, Id end, Id spelled) {
    const Visit *visits = run->visits.at;
    Stretch best = {first, first, 0};
    for (Id period = 1; period <= LESSER(spelled, (Id)LONGEST_PERIOD); period++) {
        Id length = 0;
        while (first + length < end &&
               visits[first + length].transition == visits[first + length - period].transition)
            length++;
        length -= length % period;
        if (length >= 3 && first + length - 1 > best.last)
            best = (Stretch){first, first + length - 1, period};
    }
    return best;
}

static void add_stretches(Arena *arena, const Run *run, Id begin, Id end, Stretches *stretches) {
    for (Id i = begin, spelled = 0; i < end; i = LAST(*stretches).last + 1) {
        Stretch stretch = stretch_at(run, i, end, spelled);
        spelled = stretch.period ? 0 : spelled + 1;
        PUSH(arena, *stretches, stretch);
    }
}

bool is_left_out(Grid *grid, Id i, Id count, Id most) {
    if (count <= most || count - most <= 2 || i < most / 2 || i >= count - most / 2) return false;
    if (i == most / 2)
        grid_note(grid, format(grid->arena, QUIET("... %s; `witness all` shows them"),
                               counted(grid->arena, count - most / 2 * 2, "more row")));
    return true;
}

const char *name_cell(Arena *arena, const Automaton *a, Id q) {
    return shortened(arena, state_text(arena, a, q), LONGEST_CELL);
}

const char *op_cell(Arena *arena, const Automaton *a, Id transition) {
    return shortened(arena, op_text(arena, a, a->transitions.at[transition].op), LONGEST_CELL);
}

const char *note_cell(Arena *arena, const Question *question, Id q) {
    const Automaton *a = question->automaton;
    if (question->ask == ASK_BUCHI && ids_find(question->targets, q) != NONE) return QUIET("accepting");
    return question->formula ? chosen_names_text(arena, &a->props, a->states.at[q].labels, 6) : "";
}

static void add_stretch(Grid *grid, const Question *question, const Run *run, Stretch s) {
    Arena *arena = grid->arena;
    const Automaton *a = question->automaton;
    Visit visit = run->visits.at[s.last];
    const char *by = s.period ? "..." : s.last ? op_cell(arena, a, visit.transition) : "";
    const char *note = note_cell(arena, question, visit.state);
    if (s.period)
        note =
            format(arena, QUIET("the last %s, %s"), s.period == 1 ? "step" : counted(arena, s.period, "step"),
                   s.last - s.first + 1 == s.period
                       ? "once more"
                       : counted(arena, (s.last - s.first + 1) / s.period, "more time"));
    grid_row(grid, format(arena, "%u", s.last), by, name_cell(arena, a, visit.state),
             format(arena, "%" PRId64, visit.value), note);
}

static void add_part(Grid *grid, const Question *question, const Run *run, Id begin, Id end, Id most) {
    Stretches stretches = {0};
    add_stretches(grid->arena, run, begin, end, &stretches);
    EACH(i, stretches)
        if (!is_left_out(grid, i, stretches.count, most)) add_stretch(grid, question, run, stretches.at[i]);
}

static void say_machine_run(Call *call, const Automaton *a, const Run *run, Id most) {
    Arena *arena = call->arena;
    Grid grid = {.arena = arena, .alignment = "rllrr"};
    const CounterPair *history = minsky_history(arena, a, run);
    grid_heading(&grid, "step", "by", "state", counter_name(0), counter_name(1));
    EACH(i, run->visits)
        if (!is_left_out(&grid, i, run->visits.count, most))
            grid_row(&grid, format(arena, "%u", i), i ? op_cell(arena, a, run->visits.at[i].transition) : "",
                     name_cell(arena, a, run->visits.at[i].state),
                     format(arena, "%" PRId64, history[i].of[0]),
                     format(arena, "%" PRId64, history[i].of[1]));
    say_grid(call, &grid);
}

void say_run(Call *call, const Question *question, const Run *run, Id most) {
    if (question->automaton->kind == KIND_MINSKY) {
        say_machine_run(call, question->automaton, run, most);
        return;
    }
    Grid grid = {.arena = call->arena, .alignment = "rllrl"};
    bool labelled = question->formula && question->automaton->props.count;
    grid_heading(&grid, "step", "by", "state", "counter", labelled ? "labels" : "");
    add_part(&grid, question, run, 0, run->loop ? run->loop : run->visits.count, most);
    if (run->loop) {
        grid_note(&grid, run->drift
                             ? format(call->arena, STRONG("then for ever, each round %" PRId64 " higher:"),
                                      run->drift)
                             : STRONG("then for ever:"));
        add_part(&grid, question, run, run->loop, run->visits.count, most);
    }
    say_grid(call, &grid);
}

void say_timed_run(Call *call, const Automaton *a, const TimedRun *run, Id most) {
    Arena *arena = call->arena;
    Grid grid = {.arena = arena, .alignment = "rlll"};
    int64_t *reset_at = NEW(arena, int64_t, a->clocks.count);
    grid_heading(&grid, "time", "location", a->clocks.count ? "clocks then" : "",
                 run->visits.count > 1 ? "by the edge" : "");
    EACH(i, run->visits) {
        TimedVisit visit = run->visits.at[i];
        const Transition *t = i ? &a->transitions.at[visit.transition] : NULL;
        for (Id j = 0; t && j < t->timing->resets.count; j++)
            reset_at[t->timing->resets.at[j]] = visit.ticks;
        if (is_left_out(&grid, i, run->visits.count, most)) continue;
        Strings clocks = {0};
        EACH(c, a->clocks)
            PUSH(arena, clocks,
                 format(arena, "%s = %s", name_text(arena, name_of(&a->clocks, c)),
                        fraction_text(arena, visit.ticks - reset_at[c], run->ticks_per_unit)));
        grid_row(&grid, fraction_text(arena, visit.ticks, run->ticks_per_unit),
                 name_cell(arena, a, visit.state), joined(arena, clocks, ", ", 6),
                 t ? label_text(arena, a, t) : "");
    }
    say_grid(call, &grid);
}
