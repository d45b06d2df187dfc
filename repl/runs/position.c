#include "repl/runs/position.h"

#include "core/syntax/print.h"

enum { MOST_SUGGESTED = 4, MOST_CHOICES_SHOWN = 40 };

const char *choice_text(Arena *arena, const Simulation *s, Choice choice) {
    return transition_text(arena, s->a, &s->a->transitions.at[choice.transition]);
}

static const char *time_text(Arena *arena, const Simulation *s, int64_t ticks) {
    ASSUME(s->timed_run);
    return fraction_text(arena, ticks, s->timed_run->ticks_per_unit);
}

static void data_position(Data *data, const Simulation *s, Id steps) {
    Values params = simulation_params(s);
    data_open(data, "params", '{');
    EACH(x, params)
        data_number(data, name_of(&s->a->params, x), params.at[x]);
    data_close(data, '}');
    data_number(data, "steps", steps);
    data_string(data, "state", s->a->states.at[simulation_state(s)].name);
    if (s->a->kind == KIND_MINSKY) {
        data_open(data, "counters", '{');
        for (Id c = 0; c < MINSKY_COUNTERS; c++)
            data_number(data, counter_name(c), s->counters.of[c]);
        data_close(data, '}');
        return;
    }
    if (s->run) {
        data_number(data, "counter", LAST(s->run->visits).value);
        return;
    }
    data_string(data, "time", time_text(data->arena, s, LAST(s->timed_run->visits).ticks));
    data_open(data, "clocks", '{');
    EACH(c, s->a->clocks)
        data_string(data, name_of(&s->a->clocks, c), time_text(data->arena, s, simulation_clock(s, c)));
    data_close(data, '}');
}

static void data_limit(Data *data, const char *key, const Simulation *s, Limit limit) {
    data_open(data, key, '{');
    data_string(data, "delay", time_text(data->arena, s, limit.ticks));
    data_truth(data, "strict", limit.strict);
    data_close(data, '}');
}

static void data_choices(Data *data, const Simulation *s, Choices choices) {
    data_open(data, "choices", '[');
    EACH(i, choices) {
        Choice choice = choices.at[i];
        data_open(data, NULL, '{');
        data_string(data, "transition", choice_text(data->arena, s, choice));
        data_truth(data, "open", !choice.obstacle);
        if (choice.obstacle) data_string(data, "reason", choice.obstacle);
        if (!choice.obstacle && s->timed_run) data_limit(data, "earliest", s, choice.earliest);
        if (!choice.obstacle && choice.latest.test) data_limit(data, "latest", s, choice.latest);
        data_close(data, '}');
    }
    data_close(data, ']');
}

static void say_position(Call *call, const Simulation *s, Id steps) {
    Arena *arena = call->arena;
    const State *state = &s->a->states.at[simulation_state(s)];
    Text text = {.arena = arena};
    text_add(&text, "%s in " STRONG("%s"),
             steps ? format(arena, "After %s:", counted(arena, steps, "step")) : "The run starts",
             name_text(arena, state->name));
    if (s->a->kind == KIND_MINSKY) {
        text_add(&text, " with " STRONG("%s"), counters_text(arena, s->counters));
    } else if (s->run) {
        if (state->labels.count)
            text_add(&text, " {%s}", chosen_names_text(arena, &s->a->props, state->labels, 8));
        text_add(&text, " with the counter at " STRONG("%" PRId64), LAST(s->run->visits).value);
    } else {
        Strings clocks = {0};
        EACH(c, s->a->clocks)
            PUSH(arena, clocks,
                 format(arena, "%s = %s", name_text(arena, name_of(&s->a->clocks, c)),
                        time_text(arena, s, simulation_clock(s, c))));
        text_add(&text, " at time %s%s%s", time_text(arena, s, LAST(s->timed_run->visits).ticks),
                 clocks.count ? ", with " : "", joined(arena, clocks, ", ", 12));
    }
    const char *values = shortened(arena, values_text(arena, &s->a->params, simulation_params(s)), 200);
    if (*values) text_add(&text, " (%s)", values);
    if (state->invariant.count)
        text_add(&text, ". It may stay while %s", guard_text(arena, s->a, state->invariant));
    say(call, "%s.", text.bytes);
}

/* Of too many, the open ones come first. */
static void say_choices(Call *call, const Simulation *s, Choices choices) {
    Arena *arena = call->arena;
    Grid grid = {.arena = arena, .alignment = "rll"};
    Id open = 0;
    EACH(i, choices)
        open += !choices.at[i].obstacle;
    Id room[] = {MOST_CHOICES_SHOWN, MOST_CHOICES_SHOWN - LESSER(open, (Id)MOST_CHOICES_SHOWN)};
    EACH(i, choices) {
        Choice choice = choices.at[i];
        if (!room[choice.obstacle != NULL]) continue;
        room[choice.obstacle != NULL]--;
        const char *text = shortened(arena, choice_text(arena, s, choice), 200);
        if (!choice.obstacle && open <= MOST_SUGGESTED)
            suggest(call, "take %s", choice_text(arena, s, choice));
        if (choice.obstacle)
            grid_row(&grid, format(arena, QUIET("%u"), i + 1), format(arena, QUIET("%s"), text),
                     format(arena, BAD("blocked") ": %s", choice.obstacle));
        else
            grid_row(&grid, format(arena, STRONG("%u"), i + 1), text,
                     s->run ? GOOD("open")
                            : format(arena, GOOD("open") " %s", window_text(arena, s, choice)));
    }
    if (grid.rows.count < choices.count)
        grid_note(&grid, format(arena, QUIET("... and %u more"), choices.count - grid.rows.count));
    say_grid(call, &grid);
    if (!open)
        say(call, "This is a dead end: %s.%s",
            choices.count ? "nothing can be taken" : "no transition leaves it",
            call_echoes(call) ? " " QUIET("`back` returns.") : "");
}

void tell_position(Call *call, const Simulation *s) {
    Id steps = simulation_steps(&(Answer){.run = s->run, .timed_run = s->timed_run});
    Choices choices = simulation_choices(call->arena, s);
    if (call_data(call)) {
        data_position(call_data(call), s, steps);
        data_choices(call_data(call), s, choices);
    } else {
        say_position(call, s, steps);
        say_choices(call, s, choices);
    }
}
