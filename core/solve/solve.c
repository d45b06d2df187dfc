/* The search is quick where a short witness exists, the sweep where the marks can lie close together, and the
 * far method where there are few of them. They take turns, each twice as long as the last. */
#include "core/solve/solve.h"

#include "core/base/text.h"
#include "core/solve/congruence.h"
#include "core/solve/far.h"
#include "core/solve/orders.h"
#include "core/solve/search.h"
#include "core/solve/values.h"

enum {
    FIRST_ALLOWANCE = 2000,
    MOST_SEARCH_WORK = 60000000, /* Beside another method. */
    DEEP_SWEEP = 48,             /* Beyond this level, the marks probably lie far apart. */
    MANY_STATES = 1000,
    FARTHEST_WALK = 2000, /* A witness with a higher mark is found by leaps. */
};

typedef struct {
    Arena *arena, *scratch; /* For the answer; for all else. */
    const Problem *problem;
    Search *search;
    uint64_t searched;
    const Machine *machine;
    ValueSearch *sweep, *relaxed;
    FarAnswer far;
    Arena *far_arena;
} Solver;

static Answer no(const char *reason) {
    return (Answer){.verdict = VERDICT_NO, .reason = reason};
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

static Answer take_search_turn(const Solver *s, Search *search, uint64_t allowance) {
    Verdict verdict = search_continue(search, allowance);
    if (verdict == VERDICT_YES) return (Answer){.verdict = verdict, .run = search_witness(s->arena, search)};
    if (!verdict) return (Answer){0};
    return no(format(s->arena, "only %s can lie on the way, and the search saw %s",
                     counted(s->arena, search_size(search), "configuration"),
                     search_size(search) == 1 ? "it" : "them all"));
}

/* From good levels, by parameter of the machine, to a witness. */
static Answer yes(const Solver *s, Numbers levels) {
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
    Answer answer = take_search_turn(s, search_begin(s->scratch, s->problem, small), UINT64_MAX);
    if (answer.verdict == VERDICT_NO)
        give_up(s->arena->budget, STATUS_INTERNAL, "values that were found to be good have no run");
    if (!answer.verdict)
        give_up(s->arena->budget, STATUS_TOO_LARGE, "a witness would count beyond 8 * 10^18");
    return answer;
}

static Answer take_sweep_turn(Solver *s, uint64_t allowance) {
    if (!s->sweep) s->sweep = values_begin(s->scratch, s->machine);
    Verdict verdict = values_continue(s->sweep, allowance);
    if (verdict == VERDICT_YES) return yes(s, values_found(s->scratch, s->sweep));
    if (!verdict) return (Answer){0};
    return no(format(s->arena, "sweeping the counter upwards leads to only %s, and none has a witness",
                     counted(s->arena, values_tables(s->sweep), "different table")));
}

static Answer take_relaxed_turn(Solver *s, uint64_t allowance) {
    if (!s->machine->params.count) return (Answer){0};
    if (!s->relaxed)
        s->relaxed = values_begin(s->scratch, machine_of(s->scratch, s->problem, MACHINE_RELAXED));
    if (values_continue(s->relaxed, allowance) != VERDICT_NO) return (Answer){0};
    return no("there is no witness even if every test of a parameter succeeds");
}

static void run_far(void *context) {
    Solver *s = context;
    s->far = far_solve(s->far_arena, s->machine);
}

/* It starts afresh each time. */
static Answer take_far_turn(Solver *s, uint64_t allowance) {
    s->far_arena = arena_open(s->scratch);
    if (!attempt_within(s->arena->budget, allowance, run_far, s)) {
        arena_close(s->far_arena);
        return (Answer){0};
    }
    if (s->far.found) return yes(s, s->far.levels);
    return no(format(
        s->arena,
        "what a run can do between two tested values repeats with their distance; that leaves %s, and %s",
        counted(s->arena, s->far.cases, "case"),
        s->far.cases == 1 ? "it has no witness" : "none has a witness"));
}

static void build_machine(void *context) {
    Solver *s = context;
    s->machine = machine_of(s->scratch, s->problem, MACHINE_SCALED);
}

/* Past a limit of the machine, only the search is left. */
static Answer search_on(Solver *s) {
    Error why = s->arena->budget->error;
    Answer answer = take_search_turn(s, s->search, MOST_SEARCH_WORK);
    if (answer.verdict) return answer;
    give_up(s->arena->budget, why.status, "%s, and a search of %s found no witness", why.message,
            counted(s->arena, search_size(s->search), "configuration"));
}

/* A large automaton makes the sweep's closures dear, and more so if its updates are unfolded. */
static uint64_t search_share(const Solver *s) {
    Id states = s->problem->graph.count;
    uint64_t unfolding = LESSER(s->machine->count / states, 4U);
    return states < MANY_STATES ? 1 : unfolding < 2 ? 2 : 6 * unfolding;
}

static Answer take_round(Solver *s, Methods methods, uint64_t allowance) {
    bool deep = s->sweep && values_depth(s->sweep) > DEEP_SWEEP;
    uint64_t for_search = deep ? allowance / 2 : allowance * search_share(s);
    Answer answer = {0};
    if (methods & METHOD_RELAXED) answer = take_relaxed_turn(s, deep ? allowance / 2 : allowance);
    for_search = LESSER(for_search, MOST_SEARCH_WORK - s->searched);
    s->searched += for_search;
    if (methods & METHOD_SEARCH && !answer.verdict && for_search)
        answer = take_search_turn(s, s->search, for_search);
    if (methods & METHOD_SWEEP && !answer.verdict)
        answer = take_sweep_turn(s, deep ? allowance : 4 * allowance);
    if (methods & METHOD_FAR && !answer.verdict) answer = take_far_turn(s, deep ? 8 * allowance : allowance);
    return answer;
}

static Answer take_turns(Solver *s, Methods methods) {
    const Graph *graph = &s->problem->graph;
    uint64_t allowance = FIRST_ALLOWANCE + 16 * (uint64_t)graph->first[graph->count];
    Answer answer = {0};
    s->search = search_begin(s->scratch, s->problem, s->problem->fixed);
    if (methods & METHOD_SEARCH) answer = take_search_turn(s, s->search, allowance);
    if (answer.verdict) return answer;
    if (methods & METHOD_CONGRUENCES && congruences_refute(s->scratch, s->problem))
        return no(
            "in each state the counter keeps to one remainder, which fails a test on every way to a target");
    if (methods & METHOD_ORDERS && orders_refute(s->scratch, s->problem))
        return no("on every way to a target, a test of a parameter contradicts the steps before it");
    if (!attempt_within(s->arena->budget, UINT64_MAX / 2, build_machine, s)) return search_on(s);
    for (; !answer.verdict; allowance *= 2)
        answer = take_round(s, methods, allowance);
    return answer;
}

Answer solve_counter_by(Arena *arena, const Question *question, Methods methods) {
    Arena *scratch = arena_open(arena);
    Problem problem = problem_of(scratch, question);
    Solver solver = {.arena = arena, .scratch = scratch, .problem = &problem};
    Answer answer = problem.hopeless ? no("whatever the counter does, no sequence of transitions fits")
                                     : take_turns(&solver, methods);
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
