#include "core/base/text.h"
#include "core/check/check.h"
#include "core/model/linear.h"

static const char *values_fault(const Automaton *a, Values params) {
    if (params.count != a->params.count) return "it does not give every parameter a value";
    EACH(x, params)
        if (params.at[x] < 0) return "a parameter is negative";
    return NULL;
}

static bool can_step(const Automaton *a, Values params, Visit here, Visit there) {
    if (there.transition >= a->transitions.count || there.value < 0) return false;
    const Transition *t = &a->transitions.at[there.transition];
    if (t->from != here.state || t->to != there.state) return false;
    if (!t->op.relation) return there.value - here.value == t->op.value;
    int64_t bound = t->op.param == NONE ? t->op.value : params.at[t->op.param];
    return there.value == here.value && compare(here.value, bound) == t->op.relation;
}

static const char *loop_fault(const Automaton *a, const Run *run) {
    if (run->loop >= run->visits.count || run->drift < 0) return "its loop is empty or sinks";
    Visit before = run->visits.at[run->loop - 1], last = LAST(run->visits);
    if (before.state != last.state || last.value - before.value != run->drift)
        return "its loop does not close";
    for (Id i = run->loop; run->drift && i < run->visits.count; i++) {
        Relation test = a->transitions.at[run->visits.at[i].transition].op.relation;
        if (test == REL_LESS || test == REL_EQUAL)
            return "its loop climbs, and has a test that fails higher up";
    }
    return NULL;
}

static const char *machine_fault(Arena *arena, const Automaton *a, const Run *run) {
    int64_t counters[2] = {0, 0};
    for (Id i = 1; i < run->visits.count; i++) {
        Op op = a->transitions.at[run->visits.at[i].transition].op;
        int64_t *counter = op.param ? &counters[1] : &counters[0];
        *counter += op.value;
        if (op.value ? *counter < 0 : *counter != 0) return format(arena, "its step %u cannot be taken", i);
    }
    return run->loop ? "it has no end" : NULL;
}

const char *run_fault(Arena *arena, const Automaton *a, const Run *run) {
    const char *fault = values_fault(a, run->params);
    if (fault) return fault;
    if (!run->visits.count || run->visits.at[0].state != a->init || run->visits.at[0].value != 0)
        return "it does not start in the initial configuration";
    for (Id i = 1; i < run->visits.count; i++)
        if (!can_step(a, run->params, run->visits.at[i - 1], run->visits.at[i]))
            return format(arena, "its step %u cannot be taken", i);
    if (a->kind == KIND_MINSKY) return machine_fault(arena, a, run);
    return run->loop ? loop_fault(a, run) : NULL;
}

static bool guard_holds(Budget *budget, const TimedRun *run, Guard guard, const int64_t reset_at[],
                        int64_t now) {
    EACH(i, guard) {
        ClockTest test = guard.at[i];
        Fraction bound = test_value(budget, test, run->params);
        int64_t clock = checked_multiply(budget, now - reset_at[test.clock], bound.denominator);
        Relation outcome = compare(clock / run->ticks_per_unit, bound.numerator);
        if (outcome == REL_EQUAL && clock % run->ticks_per_unit) outcome = REL_GREATER;
        if (!(outcome & test.relation)) return false;
    }
    return true;
}

/* An invariant is convex, so it holds for a whole stay if it does at both ends. */
const char *timed_run_fault(Arena *arena, const Automaton *a, const TimedRun *run) {
    const char *fault = values_fault(a, run->params);
    if (fault) return fault;
    if (!run->visits.count || run->visits.at[0].state != a->init || run->visits.at[0].ticks != 0)
        return "it does not start in the initial location at time 0";
    int64_t *reset_at = NEW(arena, int64_t, a->clocks.count);
    EACH(i, run->visits) {
        TimedVisit here = run->visits.at[i];
        if (i) {
            TimedVisit before = run->visits.at[i - 1];
            const Transition *t = &a->transitions.at[here.transition];
            if (t->from != before.state || t->to != here.state || here.ticks < before.ticks ||
                !guard_holds(arena->budget, run, a->states.at[before.state].invariant, reset_at,
                             here.ticks) ||
                !guard_holds(arena->budget, run, t->timing->guard, reset_at, here.ticks))
                return format(arena, "its step %u cannot be taken", i);
            EACH(j, t->timing->resets)
                reset_at[t->timing->resets.at[j]] = here.ticks;
        }
        if (!guard_holds(arena->budget, run, a->states.at[here.state].invariant, reset_at, here.ticks))
            return format(arena, "an invariant fails on entry at step %u", i);
    }
    return NULL;
}

static bool bears_out(Arena *arena, const Question *question, const Run *run) {
    if (question->ask == ASK_REACH)
        return !run->loop && ids_find(question->targets, LAST(run->visits).state) != NONE;
    if (!run->loop) return false;
    if (question->ask != ASK_BUCHI)
        return run_satisfies(arena, question->automaton, run, question->formula) ==
               (question->ask == ASK_EXISTS);
    const bool *target = ids_as_flags(arena, question->targets, question->automaton->states.count);
    for (Id i = run->loop; i < run->visits.count; i++)
        if (target[run->visits.at[i].state]) return true;
    return false;
}

static bool long_run_bears_out(Arena *arena, const Question *question, const LongRun *run) {
    const Automaton *a = question->automaton;
    if (question->formula)
        return long_run_shows(arena, a, run, question->formula, question->ask == ASK_EXISTS);
    const bool *target = ids_as_flags(arena, question->targets, a->states.count);
    if (question->ask == ASK_REACH)
        return run->loop == NONE &&
               target[run->legs.count ? a->transitions.at[LAST(LAST(run->legs).transitions)].to : a->init];
    for (Id i = run->loop; i < run->legs.count; i++)
        EACH(j, run->legs.at[i].transitions)
            if (target[a->transitions.at[run->legs.at[i].transitions.at[j]].to]) return true;
    return false;
}

const char *witness_fault(Arena *arena, const Question *question, const Answer *answer) {
    const Automaton *a = question->automaton;
    const Run *run = answer->run;
    const LongRun *long_run = answer->long_run;
    const TimedRun *timed = answer->timed_run;
    if (!run && !long_run && !timed) return "there is none";
    const char *fault = run        ? run_fault(arena, a, run)
                        : long_run ? long_run_fault(arena, a, long_run)
                                   : timed_run_fault(arena, a, timed);
    if (fault) return fault;
    EACH(x, a->params)
        if (question_fixed(question, x) != OPEN &&
            question_fixed(question, x) != number_clamped(answer_value(arena, answer, x)))
            return "it ignores a fixed parameter";
    EACH(i, question->ranges) {
        ParamRange range = question->ranges.at[i];
        int64_t value = number_clamped(answer_value(arena, answer, range.param));
        if (value < range.least || value > range.most) return "a parameter is outside its range";
    }
    bool good = run        ? bears_out(arena, question, run)
                : long_run ? long_run_bears_out(arena, question, long_run)
                           : ids_find(question->targets, LAST(timed->visits).state) != NONE;
    return good ? NULL : "it does not do what was asked";
}
