/* The run of a pta along a path. The solver finds times and values for the path as an automaton of its own,
 * and the run is then made by hand, which says what stands in the way if something does. */
#include "core/ranges/search.h"
#include "core/runs/path.h"

#include "core/model/linear.h"
#include "core/runs/simulate.h"
#include "core/syntax/print.h"

typedef struct {
    Automaton *line; /* A location for each stop, and one more clock for the time since the start. */
    Ids edges;       /* By its edge: the original. */
} Unrolled;

static Unrolled unrolled(Arena *arena, const Automaton *a, RunPath path) {
    Unrolled u = {.line = automaton_new(arena, KIND_PTA, a->name)};
    Graph graph = automaton_graph(arena, a);
    u.line->params = a->params;
    u.line->clocks = names_copy(arena, &a->clocks);
    Id time = name_add(arena, &u.line->clocks, name_fresh(arena, "time", &a->clocks, &a->params));
    EACH(i, path.stops) {
        PathStop stop = path.stops.at[i];
        automaton_state(arena, u.line, format(arena, "l%u", i));
        LAST(u.line->states).invariant = a->states.at[stop.state].invariant;
        if (!i) continue;
        EACH_ARC(arc, &graph, path.stops.at[i - 1].state) {
            spend(arena->budget, 1);
            if (arc->to != stop.state) continue;
            Timing *timing = COPY(arena, Timing, a->transitions.at[arc->tag].timing, 1);
            OWN(arena, timing->guard);
            if (stop.valued)
                PUSH(arena, timing->guard, test_against(arena, time, REL_EQUAL, linear_constant(stop.value)));
            PUSH(arena, u.line->transitions, (Transition){.from = i - 1, .to = i, .timing = timing});
            PUSH(arena, u.edges, arc->tag);
        }
    }
    return u;
}

/* A run along as much of the path as has one; NULL if none is found. `sure` says that no longer one exists.
 */
static const TimedRun *guide_along(Arena *arena, const Question *question, RunPath path, bool *sure) {
    Unrolled u = unrolled(arena, question->automaton, path);
    const TimedRun *best = NULL;
    for (Id low = 0, high = path.stops.count, tried = high - 1; low < high; tried = (low + high) / 2) {
        Question reach = {
            .ask = ASK_REACH, .automaton = u.line, .fixed = question->fixed, .targets = {&tried, 1, 1}};
        Answer answer = search_answer(arena, &reach);
        const TimedRun *run = answer.timed_run;
        if (!run) *sure = answer.verdict;
        if (run) best = run;
        *(run ? &low : &high) = tried + (run != NULL);
    }
    for (Id i = 1; best && u.edges.count && i < best->visits.count; i++)
        best->visits.at[i].transition = u.edges.at[best->visits.at[i].transition];
    return best;
}

static Fraction time_of(Budget *budget, const TimedRun *run, Id visit) {
    return fraction_of(budget, run->visits.at[visit].ticks, run->ticks_per_unit);
}

/* NULL, or why the edge cannot be taken at that time; without one, at any. */
static const char *take_at(Simulation *s, Choice choice, const Fraction *time) {
    Budget *budget = s->arena->budget;
    if (choice.obstacle) return choice.obstacle;
    if (!time) return simulation_take(s, choice, simulation_first_delay(s, choice));
    Fraction now = time_of(budget, s->timed_run, s->timed_run->visits.count - 1);
    Fraction delay = fraction_add(budget, *time, fraction_negated(now));
    if (delay.numerator >= 0) return simulation_take(s, choice, delay);
    return format(s->arena, "the time is already %s",
                  fraction_text(s->arena, now.numerator, now.denominator));
}

static void take_step(Simulation *s, RunPath path, Id step, const TimedRun *guide, bool sure) {
    Arena *arena = s->arena;
    PathStop stop = path.stops.at[step];
    const char *obstacle = NULL;
    for (int guided = guide && step < guide->visits.count; guided >= 0; guided--) {
        Choices choices = simulation_choices(arena, s);
        Fraction time = guided && !stop.valued ? time_of(arena->budget, guide, step) : stop.value;
        EACH(i, choices) {
            Id edge = choices.at[i].transition;
            if (guided ? edge != guide->visits.at[step].transition
                       : s->a->transitions.at[edge].to != stop.state)
                continue;
            obstacle = take_at(s, choices.at[i], guided || stop.valued ? &time : NULL);
            if (!obstacle) return;
        }
    }
    PathFault gap = path_gap_fault(arena, s->a, path, step);
    if (!obstacle) reject(arena->budget, gap.span, gap.fix, "%s", gap.message);
    const char *values = values_text(arena, &s->a->params, simulation_params(s));
    reject(arena->budget, stop.span,
           sure && guide && step >= guide->visits.count
               ? "no choice of what you left open helps; `simulate` shows at each step what can be taken"
               : "give each parameter its value, and each location its time, as in (l, 3/2)",
           "%s is blocked%s%s: %s", path_step_text(arena, s->a, path, step), *values ? " with " : "", values,
           obstacle);
}

const TimedRun *path_timed_run(Arena *arena, const Question *question, RunPath path) {
    PathFault fault = path_start_fault(arena, question->automaton, path);
    if (path.loop != NONE)
        fault = (PathFault){"a run of a pta has an end", "leave the bracket out; a time is written (l, 3/2)",
                            path.stops.at[path.loop].span};
    if (fault.message) reject(arena->budget, fault.span, fault.fix, "%s", fault.message);
    bool sure = true;
    const TimedRun *guide = guide_along(arena, question, path, &sure);
    Question fixed = *question;
    fixed.fixed = question_values(arena, question);
    EACH(x, fixed.fixed)
        fixed.fixed.at[x] = guide ? guide->params.at[x] : GREATER(fixed.fixed.at[x], 0);
    Simulation s = simulation_start(arena, &fixed);
    for (Id step = 1; step < path.stops.count; step++)
        take_step(&s, path, step, guide, sure);
    return s.timed_run;
}
