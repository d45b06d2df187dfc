#include "repl/tell/position.h"

#include "core/syntax/print.h"
#include "repl/session/table.h"

enum { MOST_CHOICES_SHOWN = 40 };

const char *choice_text(Arena *arena, const Simulation *s, Choice choice) {
    return transition_text(arena, s->a, &s->a->transitions.at[choice.transition]);
}

static const char *time_text(Arena *arena, const Simulation *s, int64_t ticks) {
    ASSUME(s->timed_run);
    return fraction_text(arena, ticks, s->timed_run->ticks_per_unit);
}

static void json_position(Text *json, const Simulation *s, Id steps) {
    Values params = simulation_params(s);
    json_open(json, "params", '{');
    EACH(x, params)
        json_number(json, name_of(&s->a->params, x), params.at[x]);
    json_close(json, '}');
    json_number(json, "steps", steps);
    json_string(json, "state", s->a->states.at[simulation_state(s)].name);
    if (s->run) {
        json_number(json, "counter", LAST(s->run->visits).value);
        return;
    }
    json_string(json, "time", time_text(json->arena, s, LAST(s->timed_run->visits).ticks));
    json_open(json, "clocks", '{');
    EACH(c, s->a->clocks)
        json_string(json, name_of(&s->a->clocks, c), time_text(json->arena, s, simulation_clock(s, c)));
    json_close(json, '}');
}

static void json_limit(Text *json, const char *key, const Simulation *s, Limit limit) {
    json_open(json, key, '{');
    json_string(json, "delay", time_text(json->arena, s, limit.ticks));
    json_truth(json, "strict", limit.strict);
    json_close(json, '}');
}

static void json_choices(Text *json, const Simulation *s, Choices choices) {
    json_open(json, "choices", '[');
    EACH(i, choices) {
        Choice choice = choices.at[i];
        json_open(json, NULL, '{');
        json_string(json, "transition", choice_text(json->arena, s, choice));
        json_truth(json, "open", !choice.obstacle);
        if (choice.obstacle) json_string(json, "reason", choice.obstacle);
        if (!choice.obstacle && s->timed_run) json_limit(json, "earliest", s, choice.earliest);
        if (!choice.obstacle && choice.latest.test) json_limit(json, "latest", s, choice.latest);
        json_close(json, '}');
    }
    json_close(json, ']');
}

static void say_position(Call *call, const Simulation *s, Id steps) {
    Arena *arena = call->arena;
    const State *state = &s->a->states.at[simulation_state(s)];
    Text text = {.arena = arena};
    text_add(&text, "%s in " STRONG("%s"),
             steps ? format(arena, "After %s:", counted(arena, steps, "step")) : "The run starts",
             name_text(arena, state->name));
    if (s->run) {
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
        if (choice.obstacle)
            grid_row(&grid, format(arena, QUIET("%u"), i + 1), format(arena, QUIET("%s"), text),
                     format(arena, BAD("blocked") ": %s", choice.obstacle));
        else
            grid_row(&grid, format(arena, STRONG("%u"), i + 1), text,
                     format(arena, GOOD("open") " %s", s->run ? "" : window_text(arena, s, choice)));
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
    if (call_json(call)) {
        json_position(call_json(call), s, steps);
        json_choices(call_json(call), s, choices);
    } else {
        say_position(call, s, steps);
        say_choices(call, s, choices);
    }
}
