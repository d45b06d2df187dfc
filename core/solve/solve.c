/* The search is quick where a short witness exists, acceleration and the search from both ends where updates
 * are large, the sweep where the marks can lie close together, and the periodic method where there are few of
 * them. */
#include "core/solve/solve.h"

#include "core/base/text.h"
#include "core/solve/accelerate/accelerate.h"
#include "core/solve/accelerate/invariants.h"
#include "core/solve/accelerate/orders.h"
#include "core/solve/periodic/periodic.h"
#include "core/solve/portfolio/portfolio.h"
#include "core/solve/progressions/bidirectional.h"
#include "core/solve/search/search.h"
#include "core/solve/sweep/value_search.h"

enum {
    FIRST_ALLOWANCE = 2000,
    MOST_OPEN_WORK = 60000000, /* For a method that need not come to an end. */
    LARGE_UPDATE = 12,
    SHORTEST_ACCELERATION = 30000, /* Before that, the search has the chance of a shorter witness. */
    DEEP_SWEEP = 48,               /* Beyond this level, the marks probably lie far apart. */
    MANY_STATES = 1000,
    MANY_STRANDS = 200000,
    FARTHEST_WALK = 2000, /* A witness with a higher mark is found by leaps. */
};

enum { BREADTH_FIRST, BEST_FIRST };

typedef struct {
    Arena *arena, *scratch; /* For the answer; for all else. */
    const Problem *problem;
    uint64_t ladder;        /* The steps into which the largest update unfolds. */
    const Machine *machine; /* NULL until a method needs it. */
    bool deep;              /* Whether the sweep has passed DEEP_SWEEP. */
    Id searched;            /* The configurations that the search has seen, */
    uint64_t search_work;   /* and the work that it has had. */
    /* A method settles the question with one of these. */
    Answer answer;
    Numbers levels; /* Good ones, by parameter of the machine. */
} Solver;

static bool refuted(Solver *s, const char *reason) {
    s->answer = (Answer){.verdict = VERDICT_NO, .reason = reason};
    return true;
}

static const LongRun *leap(Arena *arena, const Problem *problem, Numbers values) {
    for (int64_t width = problem->stride + 4;; width *= 2) {
        Arena *scratch = arena_open(arena);
        Search *search = search_among(scratch, islands_of(scratch, problem, values, width));
        const LongRun *run =
            search_continue(search, UINT64_MAX) == VERDICT_YES ? search_long_witness(arena, search) : NULL;
        arena_close(scratch);
        if (run) return run;
    }
}

static Answer witness_for_levels(const Solver *s) {
    Numbers levels = s->levels;
    Numbers values = {.at = NEW(s->scratch, Number, s->problem->fixed.count),
                      .count = s->problem->fixed.count};
    EACH(x, values)
        values.at[x] = number_of(s->scratch, GREATER(s->problem->fixed.at[x], 0));
    int64_t top = s->machine->free_level;
    EACH(i, levels) {
        values.at[s->machine->params.at[i]] = machine_number(s->scratch, s->machine, levels.at[i]);
        top = GREATER(top, number_clamped(levels.at[i]));
    }
    Values small = {0};
    bool near = top <= FARTHEST_WALK;
    EACH(x, values) {
        PUSH(s->scratch, small, number_clamped(values.at[x]));
        near &= LAST(small) <= 4 * LARGEST_NUMBER;
    }
    if (!near) return answer_of_long_run(s->arena, s->problem->a, leap(s->arena, s->problem, values));
    Search *search = search_begin(s->scratch, s->problem, small);
    Verdict verdict = search_continue(search, UINT64_MAX);
    if (verdict == VERDICT_NO)
        give_up(s->arena->budget, STATUS_INTERNAL, "values that were found to be good have no run");
    if (!verdict) give_up(s->arena->budget, STATUS_TOO_LARGE, "a witness would count beyond 8 * 10^18");
    return (Answer){.verdict = verdict, .run = search_witness(s->arena, search)};
}

static bool by_search(Turn *turn) {
    Solver *s = turn->context;
    if (!turn->state)
        turn->state = turn->variant == BEST_FIRST ? search_best_first(turn->arena, s->problem)
                                                  : search_begin(turn->arena, s->problem, s->problem->fixed);
    Verdict verdict = search_continue(turn->state, turn->work);
    s->searched = search_size(turn->state);
    s->search_work += turn->work;
    turn->retired = s->search_work >= MOST_OPEN_WORK;
    if (verdict == VERDICT_NO)
        return refuted(s, format(s->arena, "only %s can lie on the way, and the search saw %s",
                                 counted(s->arena, s->searched, "configuration"),
                                 s->searched == 1 ? "it" : "them all"));
    if (verdict) s->answer = (Answer){.verdict = verdict, .run = search_witness(s->arena, turn->state)};
    return verdict;
}

static bool by_invariants(Turn *turn) {
    Solver *s = turn->context;
    if (orders_refute(turn->arena, s->problem))
        return refuted(s, "on every way to a target, a test of a parameter contradicts the steps before it");
    if (meshes_refute(turn->arena, s->problem))
        return refuted(s,
                       "in each state the counter and the parameters keep to certain bounds and remainders, "
                       "which fail a test on every way to a target");
    turn->retired = true;
    return false;
}

/* Patience sharpens the sets, but leaves many more of them to be finished boldly. */
static bool by_acceleration(Turn *turn) {
    Solver *s = turn->context;
    Answer answer = accelerate(turn->arena, s->problem, turn->work / turn->variant);
    s->answer = answer_copy(s->arena, &answer);
    return answer.verdict;
}

static bool by_both_ends(Turn *turn) {
    Solver *s = turn->context;
    if (!turn->state) turn->state = bidirectional_begin(turn->arena, s->problem, MANY_STRANDS);
    s->answer = bidirectional_continue(s->arena, turn->state, turn->work);
    turn->retired = bidirectional_has_ended(turn->state);
    return s->answer.verdict;
}

static const Machine *machine_for(Solver *s) {
    if (!s->machine) s->machine = machine_of(s->scratch, s->problem, MACHINE_SCALED);
    return s->machine;
}

static bool by_sweep(Turn *turn) {
    Solver *s = turn->context;
    if (!turn->state) turn->state = values_begin(turn->arena, machine_for(s));
    Verdict verdict = values_continue(turn->state, turn->work);
    s->deep = values_depth(turn->state) > DEEP_SWEEP;
    if (verdict == VERDICT_YES) s->levels = values_found(turn->arena, turn->state);
    if (verdict != VERDICT_NO) return verdict;
    Id tables = values_tables(turn->state);
    return refuted(
        s, format(s->arena,
                  "for each counter value, a table sums up what runs can do below it (Lemma 3.5); only %s "
                  "can occur, and %s",
                  counted(s->arena, tables, "table"),
                  tables == 1 ? "it shows no witness" : "none shows a witness"));
}

static bool by_periods(Turn *turn) {
    Solver *s = turn->context;
    PeriodicAnswer found = periodic_solve(turn->arena, machine_for(s));
    s->levels = found.levels;
    return found.found || refuted(s, format(s->arena,
                                            "what a run can do between two tested values repeats with their "
                                            "distance; that leaves %s, and %s",
                                            counted(s->arena, found.cases, "case"),
                                            found.cases == 1 ? "it has no witness" : "none has a witness"));
}

/* A large automaton makes the sweep's closures dear, and more so if its updates are unfolded. */
static uint64_t search_share(const void *context, uint64_t work) {
    const Solver *s = context;
    Id states = s->problem->graph.count;
    uint64_t unfolding = s->machine ? LESSER(s->machine->count / states, 4U) : 1;
    if (!s->search_work) return states < MANY_STATES ? 2 * work : work;
    work = s->deep ? work / 2 : work * (states < MANY_STATES ? 1 : unfolding < 2 ? 2 : 6 * unfolding);
    return LESSER(work, MOST_OPEN_WORK - LESSER(s->search_work, (uint64_t)MOST_OPEN_WORK - 1));
}

static uint64_t acceleration_share(const void *context, uint64_t work) {
    return ((const Solver *)context)->ladder < LARGE_UPDATE || work < SHORTEST_ACCELERATION ? 0 : work / 2;
}

/* It leads until the complete methods can afford the n^3 steps that updates near n may cost them. */
static uint64_t both_ends_share(const void *context, uint64_t work) {
    uint64_t n = LESSER(((const Solver *)context)->ladder, 1U << 16);
    return (work < n * n * n ? 16 : 1) * acceleration_share(context, work);
}

/* Two loops with updates near n take some n * n levels to settle, in what the sweep counts as one step. So
 * the machine waits until the other methods have had about that much work. */
static bool machine_is_due(const Solver *s, uint64_t work) {
    uint64_t n = LESSER(s->ladder, 1U << 16);
    return work >= LESSER(16 * n * n, (uint64_t)MOST_OPEN_WORK / 2);
}

static uint64_t sweep_share(const void *context, uint64_t work) {
    const Solver *s = context;
    return !machine_is_due(s, work) ? 0 : s->deep ? work : 4 * work;
}

static uint64_t periodic_share(const void *context, uint64_t work) {
    const Solver *s = context;
    return !machine_is_due(s, work) ? 0 : s->deep ? 8 * work : work;
}

static Answer solve(Solver *s, Methods chosen) {
    const Graph *graph = &s->problem->graph;
    uint64_t work = FIRST_ALLOWANCE + 16 * (uint64_t)graph->first[graph->count];
    const struct {
        Methods name;
        Method method;
    } all[] = {
        {METHOD_SEARCH, {by_search, work, MOST_OPEN_WORK, .resumes = true, .share = search_share}},
        {METHOD_INVARIANTS, {by_invariants, 32 * work, .most = ALL_THE_WORK}},
        {METHOD_BEST_FIRST, {by_search, 2 * work, .variant = BEST_FIRST, .resumes = true}},
        {METHOD_ACCELERATION, {by_acceleration, work, MOST_OPEN_WORK, 2, .share = acceleration_share}},
        {METHOD_ACCELERATION, {by_acceleration, work, MOST_OPEN_WORK, 128, .share = acceleration_share}},
        {METHOD_BIDIRECTIONAL,
         {by_both_ends, work, MOST_OPEN_WORK, .resumes = true, .share = both_ends_share}},
        {METHOD_SWEEP, {by_sweep, work, ALL_THE_WORK, .resumes = true, .share = sweep_share}},
        {METHOD_PERIODIC, {by_periods, work, ALL_THE_WORK, .share = periodic_share}}};
    if (s->problem->buchi) chosen &= ~(Methods)METHOD_BIDIRECTIONAL;
    if (graph->count < MANY_STATES / 4) chosen &= ~(Methods)METHOD_BEST_FIRST;
    Method methods[LENGTH(all)];
    size_t count = 0;
    for (size_t i = 0; i < LENGTH(all); i++)
        if (all[i].name & chosen) methods[count++] = all[i].method;
    if (take_turns(s->scratch, methods, count, 2, s))
        return s->answer.verdict ? s->answer : witness_for_levels(s);
    give_up(s->arena->budget, STATUS_TOO_LARGE, "%s, and a search of %s found no witness",
            string_copy(s->scratch, s->arena->budget->error.message),
            counted(s->arena, s->searched, "configuration"));
}

Answer solve_counter_by(Arena *arena, const Question *question, Methods methods) {
    Arena *scratch = arena_open(arena);
    Problem problem = problem_of(scratch, question);
    Solver solver = {arena, scratch, &problem,
                     .ladder = (uint64_t)(problem.stride / GREATER(problem.factor, 1))};
    Answer answer = {.verdict = VERDICT_NO,
                     .reason = "whatever the counter does, no sequence of transitions fits"};
    if (!problem.hopeless) answer = solve(&solver, methods);
    arena_close(scratch);
    return answer;
}

Answer solve_counter(Arena *arena, const Question *question) {
    return solve_counter_by(arena, question, METHOD_ALL);
}

const LongRun *solve_long_run(Arena *arena, const Question *question, Numbers values) {
    Arena *scratch = arena_open(arena);
    Problem problem = problem_of(scratch, question);
    const LongRun *run = leap(arena, &problem, values);
    arena_close(scratch);
    return run;
}
