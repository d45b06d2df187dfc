#include "repl/tell/leg_table.h"

#include <string.h>

#include "core/syntax/print.h"
#include "repl/tell/run_table.h"

enum { NEAR = 1000, LONGEST_SPELLED_LOOP = 3 };

/* One step, several with the same update, or all passes through a loop, and the value after it. */
typedef struct {
    Leg leg;
    Number value;
} Row;

typedef VEC(Row) Rows;

static const char *rough_text(Arena *arena, Number n) {
    const char *digits = number_text(arena, n);
    if (!is_beyond_input(n)) return digits;
    return format(arena, "%c.%ce%zu", digits[0], digits[1], strlen(digits) - 1);
}

const char *equals_text(Arena *arena, Number n) {
    return format(arena, is_beyond_input(n) ? "of about %s" : "= %s", rough_text(arena, n));
}

/* A large value is easier to read as "x - 1". */
static const char *value_cell(Arena *arena, const Automaton *a, const LongRun *run, Number value) {
    Id nearest = NONE;
    int64_t distance = NEAR, offset = 0;
    EACH(x, run->params) {
        int64_t beyond = number_clamped(number_subtract(arena, value, run->params.at[x]));
        if (GREATER(beyond, -beyond) >= distance || number_clamped(value) < MOST_LISTED_STEPS) continue;
        nearest = x;
        offset = beyond;
        distance = GREATER(beyond, -beyond);
    }
    if (nearest == NONE) return rough_text(arena, value);
    const char *name = name_text(arena, name_of(&a->params, nearest));
    return offset ? format(arena, "%s %c %" PRId64, name, offset < 0 ? '-' : '+', distance) : name;
}

/* "p > q > p, 12 times" */
static const char *loop_cell(Arena *arena, const Automaton *a, Leg leg) {
    Ids steps = leg.transitions;
    Text text = {.arena = arena};
    if (steps.count > LONGEST_SPELLED_LOOP) {
        text_add(&text, "a loop of %u steps", steps.count);
    } else {
        text_put(&text, name_cell(arena, a, a->transitions.at[steps.at[0]].from));
        EACH(i, steps)
            text_add(&text, " > %s", name_cell(arena, a, a->transitions.at[steps.at[i]].to));
    }
    return format(arena, QUIET("%s, %s times"), text.bytes, rough_text(arena, leg.times));
}

static void add_row(Grid *grid, const Question *question, const LongRun *run, Row row) {
    Arena *arena = grid->arena;
    const Automaton *a = question->automaton;
    Id last = LAST(row.leg.transitions), state = a->transitions.at[last].to;
    const char *by = op_cell(arena, a, last), *note = note_cell(arena, question, state);
    if (leg_repeats(row.leg)) {
        Number effect = leg_effect(arena, a, row.leg);
        by = format(arena, "(%s%s)*", effect.negative ? "" : "+", number_text(arena, effect));
        note = loop_cell(arena, a, row.leg);
    } else if (row.leg.transitions.count > 1) {
        note = format(arena, QUIET("%u such steps in a row"), row.leg.transitions.count);
    }
    grid_row(grid, by, name_cell(arena, a, state), value_cell(arena, a, run, row.value), note);
}

/* How many of a leg's steps, from `first` on, share a row. What a question sees in a state is never hidden.
 */
static Id row_length(Arena *arena, const Question *question, Leg leg, Id first) {
    if (leg_repeats(leg)) return leg.transitions.count;
    const Transition *all = question->automaton->transitions.at;
    Id end = first;
    for (; end < leg.transitions.count; end++) {
        const Transition *t = &all[leg.transitions.at[end]];
        if (t->op.relation || t->op.value != all[leg.transitions.at[first]].op.value ||
            *note_cell(arena, question, t->to))
            break;
    }
    return end - first > 2 ? end - first : 1;
}

/* Adds the legs [begin, end), which start at *value. */
static void add_legs(Grid *grid, const Question *question, const LongRun *run, Id begin, Id end,
                     Number *value, Id most) {
    Arena *arena = grid->arena;
    Rows rows = {0};
    for (Id i = begin; i < end; i++) {
        Leg whole = run->legs.at[i];
        for (Id j = 0, length; j < whole.transitions.count; j += length) {
            length = row_length(arena, question, whole, j);
            Leg leg = {{.at = whole.transitions.at + j, .count = length}, whole.times};
            *value =
                number_add(arena, *value,
                           number_multiply(arena, leg.times, leg_effect(arena, question->automaton, leg)));
            PUSH(arena, rows, (Row){leg, *value});
        }
    }
    EACH(i, rows)
        if (!is_left_out(grid, i, rows.count, most)) add_row(grid, question, run, rows.at[i]);
}

static void say_congruences(Call *call, const Automaton *a, const LongRun *run) {
    Arena *arena = call->arena;
    EACH(x, run->params) {
        if (!is_beyond_input(run->params.at[x])) continue;
        const char *name = name_text(arena, name_of(&a->params, x));
        Values moduli = long_run_moduli(arena, a, run, x);
        Text text = {.arena = arena};
        EACH(i, moduli)
            text_add(&text, "%s%s mod %" PRId64 " = %" PRId64, i ? ", " : ", so that ", name, moduli.at[i],
                     number_rest(run->params.at[x], moduli.at[i]));
        say_item(call, "  %s = %s%s", name, number_text(arena, run->params.at[x]), text_string(&text));
    }
}

void say_long_run(Call *call, const Question *question, const LongRun *run, Id most) {
    Arena *arena = call->arena;
    const Automaton *a = question->automaton;
    Grid grid = {.arena = arena, .alignment = "llrl"};
    Number value = {0}, steps = long_run_steps(arena, run), drift = long_run_drift(arena, a, run);
    say_congruences(call, a, run);
    say(call, "  " QUIET("The run has %s%s steps; a row with * is a whole loop."),
        is_beyond_input(steps) ? "about " : "", rough_text(arena, steps));
    grid_heading(&grid, "by", "state", "counter", question->formula && a->props.count ? "labels" : "");
    grid_row(&grid, "", name_cell(arena, a, a->init), "0", note_cell(arena, question, a->init));
    add_legs(&grid, question, run, 0, LESSER(run->loop, run->legs.count), &value, most);
    if (run->loop != NONE) {
        grid_note(&grid, drift.count ? format(arena, STRONG("then for ever, each round %s higher:"),
                                              number_text(arena, drift))
                                     : STRONG("then for ever:"));
        add_legs(&grid, question, run, run->loop, run->legs.count, &value, most);
    }
    say_grid(call, &grid);
}
