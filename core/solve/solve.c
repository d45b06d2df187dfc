/* The search is quick where a short witness exists, acceleration where updates are large, the sweep where the
 * marks can lie close together, and the far method where there are few of them. They take turns, each twice
 * as long as the last. */
#include "core/solve/solve.h"

#include "core/base/text.h"
#include "core/solve/accelerate/accelerate.h"
#include "core/solve/accelerate/invariants.h"
#include "core/solve/periodic/periodic.h"
#include "core/solve/search/search.h"
#include "core/solve/sweep/values.h"

enum {
    FIRST_ALLOWANCE = 2000,
    MOST_OPEN_WORK = 60000000, /* For a method that need not come to an end. */
    LONGEST_OVERRUN = 2000000,
    LARGE_UPDATE = 12,
    SHORTEST_ACCELERATION = 30000, /* Before that, the search has the chance of a shorter witness. */
    DEEP_SWEEP = 48,               /* Beyond this level, the marks probably lie far apart. */
    MANY_STATES = 1000,
    FARTHEST_WALK = 2000, /* A witness with a higher mark is found by leaps. */
};

typedef struct {
    const Machine *machine;
    Arena *arena;
    ValueSearch *search; /* NULL until it begins. */
    uint64_t allowance;
    Verdict verdict;
} Sweeper;

typedef struct {
    Arena *arena, *scratch; /* For the answer; for all else. */
    const Problem *problem;
    uint64_t ladder; /* The steps into which the largest update unfolds. */
    Search *search;
    uint64_t searched;
    const Machine *machine;
    const char *refusal; /* Why there can be no machine. */
    Sweeper sweep, relaxed;
    bool meshes_tried, meshes_refute;
    FarAnswer far;
    Arena *turn_arena; /* For a method that starts afresh each time. */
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

static void run_sweep(void *context) {
    Sweeper *w = context;
    if (!w->search) w->search = values_begin(w->arena, w->machine);
    w->verdict = values_continue(w->search, w->allowance);
}

/* A sweep pauses only between its steps. One that would keep the other methods waiting is cut off, and the
 * sweep starts again in a later round. */
static Verdict sweep_on(const Solver *s, Sweeper *w, uint64_t allowance) {
    if (!w->arena) w->arena = arena_open(s->scratch);
    w->allowance = allowance;
    if (attempt_within(s->arena->budget, LONGEST_OVERRUN + 2 * allowance, run_sweep, w)) return w->verdict;
    arena_close(w->arena);
    *w = (Sweeper){.machine = w->machine};
    return VERDICT_UNKNOWN;
}

static Answer take_sweep_turn(Solver *s, uint64_t allowance) {
    s->sweep.machine = s->machine;
    Verdict verdict = sweep_on(s, &s->sweep, allowance);
    if (verdict == VERDICT_YES) return yes(s, values_found(s->scratch, s->sweep.search));
    if (!verdict) return (Answer){0};
    Id tables = values_tables(s->sweep.search);
    return no(format(s->arena,
                     "for each counter value, a table sums up what runs can do below it (Lemma 3.5); only %s "
                     "can occur, and %s",
                     counted(s->arena, tables, "table"),
                     tables == 1 ? "it shows no witness" : "none shows a witness"));
}

static Answer take_relaxed_turn(Solver *s, uint64_t allowance) {
    if (!s->machine->params.count || s->relaxed.verdict) return (Answer){0};
    if (!s->relaxed.machine) s->relaxed.machine = machine_of(s->scratch, s->problem, MACHINE_RELAXED);
    if (sweep_on(s, &s->relaxed, allowance) != VERDICT_NO) return (Answer){0};
    return no("there is no witness even if every test of a parameter succeeds");
}

static bool ends_within(Solver *s, Task *method, uint64_t allowance) {
    s->turn_arena = arena_open(s->scratch);
    bool ended = attempt_within(s->arena->budget, allowance, method, s);
    if (!ended) arena_close(s->turn_arena);
    return ended;
}

static void run_meshes(void *context) {
    Solver *s = context;
    s->meshes_refute = meshes_refute(s->turn_arena, s->problem);
    s->meshes_tried = true;
}

static Answer take_mesh_turn(Solver *s, uint64_t allowance) {
    if (s->meshes_tried || !ends_within(s, run_meshes, allowance) || !s->meshes_refute) return (Answer){0};
    return no(
        "in each state the counter and the parameters keep to certain bounds and remainders, which fail a "
        "test on every way to a target");
}

static void run_far(void *context) {
    Solver *s = context;
    s->far = far_solve(s->turn_arena, s->machine);
}

static Answer take_far_turn(Solver *s, uint64_t allowance) {
    if (!ends_within(s, run_far, allowance)) return (Answer){0};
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

/* Two loops with updates near n take some n * n levels to settle, in what the sweep counts as one step. So
 * the machine waits until the other methods have had about that much work. */
static bool has_machine(Solver *s, uint64_t allowance) {
    uint64_t n = LESSER(s->ladder, 1U << 16);
    bool due = allowance >= LESSER(16 * n * n, (uint64_t)MOST_OPEN_WORK / 2);
    if (due && !s->machine && !s->refusal &&
        !attempt_within(s->arena->budget, ALL_THE_WORK, build_machine, s))
        s->refusal = string_copy(s->scratch, s->arena->budget->error.message);
    return s->machine;
}

/* A large automaton makes the sweep's closures dear, and more so if its updates are unfolded. */
static uint64_t search_share(const Solver *s) {
    Id states = s->problem->graph.count;
    uint64_t unfolding = s->machine ? LESSER(s->machine->count / states, 4U) : 1;
    return states < MANY_STATES ? 1 : unfolding < 2 ? 2 : 6 * unfolding;
}

static Answer take_long_search_turn(Solver *s, uint64_t allowance) {
    allowance = LESSER(allowance, MOST_OPEN_WORK - s->searched);
    s->searched += allowance;
    return allowance ? take_search_turn(s, s->search, allowance) : (Answer){0};
}

static Answer take_round(Solver *s, Methods methods, uint64_t allowance) {
    Answer answer = methods & METHOD_MESHES ? take_mesh_turn(s, 16 * allowance) : (Answer){0};
    if (answer.verdict) return answer;
    if (!has_machine(s, allowance)) methods &= ~(Methods)(METHOD_RELAXED | METHOD_SWEEP | METHOD_FAR);
    if (s->ladder < LARGE_UPDATE || allowance < SHORTEST_ACCELERATION || allowance > MOST_OPEN_WORK)
        methods &= ~(Methods)METHOD_ACCELERATION;
    bool deep = s->sweep.search && values_depth(s->sweep.search) > DEEP_SWEEP;
    if (methods & METHOD_RELAXED) answer = take_relaxed_turn(s, deep ? allowance / 2 : allowance);
    if (methods & METHOD_SEARCH && !answer.verdict)
        answer = take_long_search_turn(s, deep ? allowance / 2 : allowance * search_share(s));
    if (methods & METHOD_ACCELERATION && !answer.verdict)
        answer = accelerate(s->arena, s->problem, allowance);
    if (methods & METHOD_SWEEP && !answer.verdict)
        answer = take_sweep_turn(s, deep ? allowance : 4 * allowance);
    if (methods & METHOD_FAR && !answer.verdict) answer = take_far_turn(s, deep ? 8 * allowance : allowance);
    if (!answer.verdict && s->refusal && allowance > MOST_OPEN_WORK / 2)
        give_up(s->arena->budget, STATUS_TOO_LARGE, "%s, and a search of %s found no witness", s->refusal,
                counted(s->arena, search_size(s->search), "configuration"));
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
    for (; !answer.verdict; allowance *= 2)
        answer = take_round(s, methods, allowance);
    return answer;
}

Answer solve_counter_by(Arena *arena, const Question *question, Methods methods) {
    Arena *scratch = arena_open(arena);
    Problem problem = problem_of(scratch, question);
    Solver solver = {.arena = arena,
                     .scratch = scratch,
                     .problem = &problem,
                     .ladder = (uint64_t)(problem.stride / GREATER(problem.factor, 1))};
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
