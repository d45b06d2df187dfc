#include "core/runs/simulate.h"

#include "core/model/linear.h"
#include "core/model/minsky.h"
#include "core/syntax/print.h"

static int64_t now(const Simulation *s) {
    return LAST(s->timed_run->visits).ticks;
}

Id simulation_steps(const Answer *answer) {
    return (answer->run ? answer->run->visits.count : answer->timed_run->visits.count) - 1;
}

Id simulation_state(const Simulation *s) {
    return s->run ? LAST(s->run->visits).state : LAST(s->timed_run->visits).state;
}

Values simulation_params(const Simulation *s) {
    return s->run ? s->run->params : s->timed_run->params;
}

int64_t simulation_clock(const Simulation *s, Id clock) {
    return now(s) - s->timed_run->visits.at[s->reset_at[clock]].ticks;
}

static const char *ticks_text(Arena *arena, const Simulation *s, int64_t ticks) {
    return fraction_text(arena, ticks, s->timed_run->ticks_per_unit);
}

Strings simulation_clock_texts(Arena *arena, const Simulation *s) {
    Strings texts = {0};
    EACH(c, s->a->clocks)
        PUSH(arena, texts,
             format(arena, "%s = %s", name_text(arena, name_of(&s->a->clocks, c)),
                    ticks_text(arena, s, simulation_clock(s, c))));
    return texts;
}

static const char *counter_obstacle(Arena *arena, const Simulation *s, Op op) {
    int64_t value = LAST(s->run->visits).value;
    if (!op.relation)
        return op.value < -value ? format(arena, "the counter would fall to %" PRId64, value + op.value)
                                 : NULL;
    int64_t bound = op.param == NONE ? op.value : s->run->params.at[op.param];
    if (compare(value, bound) == op.relation) return NULL;
    const char *name = op.param == NONE ? NULL : name_text(arena, name_of(&s->a->params, op.param));
    return format(arena, "%" PRId64 " is not %s%s%s%" PRId64, value,
                  op.relation == REL_LESS    ? "below "
                  : op.relation == REL_EQUAL ? ""
                                             : "above ",
                  name ? name : "", name ? " = " : "", bound);
}

static Fraction bound_of(const Simulation *s, const ClockTest *test) {
    return test_value(s->arena->budget, *test, s->timed_run->params);
}

static const char *source_text(Arena *arena, const Simulation *s, const ClockTest *test, Id location) {
    const char *text = guard_text(arena, s->a, (Guard){.at = (ClockTest *)test, .count = 1});
    if (location == NONE) return text;
    return format(arena, "the invariant %s of %s", text, state_text(arena, s->a, location));
}

/* Narrows the window to the delays after which `guard` holds, once the clocks `resets` are 0. */
static void narrow(Arena *arena, const Simulation *s, Choice *choice, Guard guard, Id location, Ids resets) {
    Budget *budget = arena->budget;
    EACH(i, guard) {
        const ClockTest *test = &guard.at[i];
        if (ids_find(resets, test->clock) != NONE) {
            if (!(compare(0, bound_of(s, test).numerator) & test->relation))
                choice->obstacle =
                    format(arena, "the reset breaks %s", source_text(arena, s, test, location));
            continue;
        }
        Fraction value = bound_of(s, test);
        int64_t bound =
            checked_multiply(budget, value.numerator, s->timed_run->ticks_per_unit / value.denominator);
        Limit limit = {checked_add(budget, bound, -simulation_clock(s, test->clock)),
                       !(test->relation & REL_EQUAL), test, location};
        Relation tighter = limit.strict ? REL_EQUAL : 0;
        if (!(test->relation & REL_LESS) &&
            compare(limit.ticks, choice->earliest.ticks) & (REL_GREATER | tighter))
            choice->earliest = limit;
        if (!(test->relation & REL_GREATER) &&
            compare(limit.ticks, choice->latest.ticks) & (REL_LESS | tighter))
            choice->latest = limit;
    }
}

static const char *too_soon(Arena *arena, const Simulation *s, Limit limit) {
    return format(arena, "%s needs a delay of %s %s", source_text(arena, s, limit.test, limit.location),
                  limit.strict ? "more than" : "at least", ticks_text(arena, s, limit.ticks));
}

static const char *too_late(Arena *arena, const Simulation *s, Limit limit) {
    ASSUME(limit.test);
    const char *source = source_text(arena, s, limit.test, limit.location);
    if (limit.ticks < 0 || (!limit.ticks && limit.strict))
        return format(arena, "too late for %s: %s is %s", source,
                      name_text(arena, name_of(&s->a->clocks, limit.test->clock)),
                      ticks_text(arena, s, simulation_clock(s, limit.test->clock)));
    if (!limit.ticks) return format(arena, "%s allows no delay", source);
    return format(arena, "%s allows %s %s", source, limit.strict ? "less than" : "at most",
                  ticks_text(arena, s, limit.ticks));
}

static Choice edge_choice(Arena *arena, const Simulation *s, Id edge) {
    const Transition *t = &s->a->transitions.at[edge];
    Choice choice = {.transition = edge, .latest = {.ticks = INT64_MAX}};
    narrow(arena, s, &choice, t->timing->guard, NONE, (Ids){0});
    narrow(arena, s, &choice, s->a->states.at[t->from].invariant, t->from, (Ids){0});
    narrow(arena, s, &choice, s->a->states.at[t->to].invariant, t->to, t->timing->resets);
    Limit first = choice.earliest, last = choice.latest;
    if (!last.test || first.ticks < last.ticks ||
        (first.ticks == last.ticks && !first.strict && !last.strict))
        return choice;
    choice.obstacle = too_late(arena, s, last);
    if (first.test && last.ticks >= last.strict)
        choice.obstacle = format(arena, "%s, but %s", too_soon(arena, s, first), choice.obstacle);
    return choice;
}

Choices simulation_choices(Arena *arena, const Simulation *s) {
    Choices choices = {0};
    EACH_ARC(arc, &s->graph, simulation_state(s)) {
        spend(arena->budget, 1);
        Choice choice = s->run ? (Choice){.transition = arc->tag} : edge_choice(arena, s, arc->tag);
        Op op = s->a->transitions.at[arc->tag].op;
        if (s->run)
            choice.obstacle = s->a->kind == KIND_MINSKY ? instruction_obstacle(arena, op, s->counters)
                                                        : counter_obstacle(arena, s, op);
        PUSH(arena, choices, choice);
    }
    return choices;
}

const char *window_text(Arena *arena, const Simulation *s, Choice choice) {
    Limit first = choice.earliest, last = choice.latest;
    const char *from = ticks_text(arena, s, first.ticks), *to = ticks_text(arena, s, last.ticks);
    if (!last.test && !first.test) return "after any delay";
    if (!last.test) return format(arena, "if delay %s %s", first.strict ? ">" : ">=", from);
    if (first.ticks == last.ticks) return format(arena, "if delay = %s", from);
    const char *lower = first.test ? format(arena, "%s %s ", from, first.strict ? "<" : "<=") : "";
    return format(arena, "if %sdelay %s %s", lower, last.strict ? "<" : "<=", to);
}

static bool is_past(Limit latest, int64_t ticks) {
    return ticks > latest.ticks || (ticks == latest.ticks && latest.strict);
}

Fraction simulation_first_delay(const Simulation *s, Choice choice) {
    if (s->run) return (Fraction){0, 1};
    Budget *budget = s->arena->budget;
    int64_t unit = s->timed_run->ticks_per_unit, first = choice.earliest.ticks;
    if (!choice.earliest.strict) return (Fraction){first, unit};
    int64_t to_whole_time = checked_add(budget, first, unit - checked_add(budget, now(s), first) % unit);
    if (!is_past(choice.latest, to_whole_time)) return (Fraction){to_whole_time, unit};
    if (!is_past(choice.latest, first + 1)) return (Fraction){first + 1, unit};
    return (Fraction){checked_multiply(budget, first, 2) + 1, checked_multiply(budget, unit, 2)};
}

/* Makes the ticks fine enough for `delay`, and gives it in ticks. */
static int64_t in_ticks(Simulation *s, Fraction delay) {
    Budget *budget = s->arena->budget;
    TimedRun *run = s->timed_run;
    int64_t common = greatest_common_divisor(delay.numerator, delay.denominator),
            denominator = delay.denominator / common,
            finer = denominator / greatest_common_divisor(denominator, run->ticks_per_unit);
    run->ticks_per_unit = checked_multiply(budget, run->ticks_per_unit, finer);
    for (Id i = 0; finer > 1 && i < run->visits.count; i++)
        run->visits.at[i].ticks = checked_multiply(budget, run->visits.at[i].ticks, finer);
    return checked_multiply(budget, delay.numerator / common, run->ticks_per_unit / denominator);
}

static void note_resets(Simulation *s, Id visit) {
    Ids resets = s->a->transitions.at[s->timed_run->visits.at[visit].transition].timing->resets;
    EACH(i, resets)
        s->reset_at[resets.at[i]] = visit;
}

static const char *take_edge(Simulation *s, Id edge, Fraction delay) {
    int64_t ticks = in_ticks(s, delay);
    Choice choice = edge_choice(s->arena, s, edge);
    if (ticks < choice.earliest.ticks || (ticks == choice.earliest.ticks && choice.earliest.strict))
        return too_soon(s->arena, s, choice.earliest);
    if (is_past(choice.latest, ticks)) return too_late(s->arena, s, choice.latest);
    TimedVisit visit = {edge, s->a->transitions.at[edge].to, checked_add(s->arena->budget, now(s), ticks)};
    PUSH(s->arena, s->timed_run->visits, visit);
    note_resets(s, s->timed_run->visits.count - 1);
    return NULL;
}

const char *simulation_take(Simulation *s, Choice choice, Fraction delay) {
    if (simulation_steps(&(Answer){.run = s->run, .timed_run = s->timed_run}) >= LONGEST_RUN_BY_HAND)
        give_up(s->arena->budget, STATUS_TOO_LARGE, "a run by hand has at most 1,000,000 steps");
    if (!s->run) return take_edge(s, choice.transition, delay);
    const Transition *t = &s->a->transitions.at[choice.transition];
    int64_t value = checked_add(s->arena->budget, LAST(s->run->visits).value, op_effect(t->op));
    if (s->a->kind == KIND_MINSKY) s->counters = instruction_result(t->op, s->counters);
    PUSH(s->arena, s->run->visits, (Visit){choice.transition, t->to, value});
    return NULL;
}

/* Steps that were taken back leave no needlessly fine ticks behind. */
static void coarsen(TimedRun *run) {
    int64_t common = run->ticks_per_unit;
    EACH(i, run->visits)
        common = greatest_common_divisor(run->visits.at[i].ticks, common);
    run->ticks_per_unit /= common;
    EACH(i, run->visits)
        run->visits.at[i].ticks /= common;
}

Simulation simulation_resume(Arena *arena, const Automaton *a, const Answer *answer, Id steps) {
    Answer copy = answer_copy(arena, answer);
    Simulation s = {.arena = arena,
                    .a = a,
                    .graph = automaton_graph(arena, a),
                    .run = (Run *)copy.run,
                    .timed_run = (TimedRun *)copy.timed_run,
                    .reset_at = NEW(arena, Id, a->clocks.count)};
    if (s.run) {
        s.run->visits.count = steps + 1;
        if (a->kind == KIND_MINSKY) s.counters = minsky_counters(arena->budget, a, s.run, steps);
        return s;
    }
    s.timed_run->visits.count = steps + 1;
    coarsen(s.timed_run);
    in_ticks(&s, (Fraction){1, pta_denominator(arena, a)});
    for (Id i = 1; i <= steps; i++)
        note_resets(&s, i);
    return s;
}

Simulation simulation_start(Arena *arena, const Question *question) {
    const Automaton *a = question->automaton;
    if (a->kind != KIND_PTA)
        return simulation_resume(
            arena, a, &(Answer){.run = run_along(arena, a, question->fixed, (Ids){0}, (Ids){0})}, 0);
    TimedRun run = {.params = question->fixed, .ticks_per_unit = 1};
    PUSH(arena, run.visits, (TimedVisit){NONE, a->init, 0});
    Simulation s = simulation_resume(arena, a, &(Answer){.timed_run = &run}, 0);
    Guard invariant = a->states.at[a->init].invariant;
    EACH(i, invariant)
        if (!(compare(0, bound_of(&s, &invariant.at[i]).numerator) & invariant.at[i].relation))
            reject(arena->budget, NOWHERE, "every clock starts at 0; change the invariant or the values",
                   "there is no run at all: %s fails at the start",
                   source_text(arena, &s, &invariant.at[i], a->init));
    return s;
}
