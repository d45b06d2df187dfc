/* Once the two sides have finished all components between them, every witness passes a configuration that
 * both have. So each side needs only its half of a row of choices, as in Horowitz and Sahni's subset sum. */
#include "core/solve/progressions/bidirectional.h"

#include "core/solve/progressions/bitmap.h"
#include "core/solve/progressions/strands.h"

enum { FORWARDS, BACKWARDS };
enum { MOST_GUESSES = 120, FORWARD_LEAD = 8 };

typedef struct {
    Interval *box; /* By parameter. */
    bool needed;   /* The needed boxes that are left hold all values that may have a witness. */
} Guess;

struct Bidirectional {
    Arena *arena, *scratch; /* The second is for the present values; NULL between two. */
    const Problem *problem;
    VEC(Guess) guesses;
    Id tried, needed; /* The second counts the needed boxes that are not refuted, even if they had no room. */
    Strands *sides[2];
    Id many_strands;
    bool mapped; /* Whether the bits have had their chance, */
    Bitmap *map; /* and are still at work. */
};

static Interval *widest_box(Arena *arena, const Problem *problem) {
    Interval *box = NEW(arena, Interval, problem->fixed.count);
    EACH(x, problem->fixed)
        box[x] = interval_of(problem->fixed.at[x]);
    return box;
}

Bidirectional *bidirectional_begin(Arena *arena, const Problem *problem, Id strands) {
    Bidirectional *b =
        COPY(arena, Bidirectional, &((Bidirectional){arena, .problem = problem, .many_strands = strands}), 1);
    PUSH(arena, b->guesses, (Guess){widest_box(arena, problem), true});
    b->needed = 1;
    return b;
}

bool bidirectional_has_ended(const Bidirectional *search) {
    return search->tried == search->guesses.count;
}

static void start_sides(Bidirectional *b) {
    b->scratch = arena_open(b->arena);
    b->mapped = false;
    Flow flow = flow_of(b->scratch, b->problem, b->guesses.at[b->tried].box);
    b->sides[FORWARDS] = strands_new(b->scratch, flow);
    b->sides[BACKWARDS] = strands_new(b->scratch, flow_reversed(b->scratch, &flow));
    strands_start(b->sides[FORWARDS], b->problem->a->init, 0);
    EACH(q, b->problem->graph)
        if (b->problem->target[q]) strands_start(b->sides[BACKWARDS], q, NO_CEILING);
}

/* The work of comparing the sides at a vertex. Once they have passed each other, it is enough to do so where
 * runs leave the components that the first has finished. */
static double meeting_work(const Bidirectional *b, bool passed, Id vertex) {
    const Flow *flow = &b->sides[FORWARDS]->flow;
    Id rank = strands_rank(b->sides[BACKWARDS]) == flow->ranks ? 0 : strands_rank(b->sides[FORWARDS]);
    bool entered = vertex == b->problem->a->init;
    EACH_ARC(arc, &b->sides[BACKWARDS]->flow.graph, vertex)
        entered |= flow->rank[arc->to] < rank;
    return !passed || flow_is_target(b->problem, vertex) || (entered && flow->rank[vertex] >= rank)
               ? strands_meeting_work(b->sides, vertex)
               : 0;
}

static bool can_be_compared(const Bidirectional *b, uint64_t allowance) {
    double work = 0;
    EACH(v, b->sides[FORWARDS]->flow.graph)
        work += meeting_work(b, true, v);
    return work <= 2 * (double)allowance;
}

/* True once the sides have passed each other, and comparing them is within the allowance. In one component
 * they would do the same work twice, so there the second gets only enough to end if it has little to do. */
static bool advance(Bidirectional *b, uint64_t until, uint64_t allowance) {
    Strands *forwards = b->sides[FORWARDS], *backwards = b->sides[BACKWARDS];
    Budget *budget = b->arena->budget;
    for (Id weighed = NONE;;) {
        Id left = forwards->flow.ranks - strands_rank(forwards), done = strands_rank(backwards);
        if (left <= done && left != weighed && (!left || can_be_compared(b, allowance))) return true;
        if (budget->spent > until) return false;
        if (left <= done) weighed = left;
        Id lead = left == done + 1 ? FORWARD_LEAD : 1, bundles = forwards->bundles.count;
        strands_advance(left <= done || forwards->strands.count <= lead * backwards->strands.count
                            ? forwards
                            : backwards);
        budget->done = forwards->strands.count + backwards->strands.count;
        for (; bundles < forwards->bundles.count; bundles++) {
            Id vertex = forwards->bundles.at[bundles].vertex;
            if (flow_is_target(b->problem, vertex)) return true;
        }
    }
}

/* The cheap vertices come first. Where the sides share many values, a small part of the work finds one. */
static bool find_meeting(const Bidirectional *b, uint64_t work, Meeting *meeting) {
    Heap cheapest = {0};
    EACH(v, b->sides[FORWARDS]->flow.graph) {
        double cost = meeting_work(b, work == UINT64_MAX, v);
        if (cost > 0) heap_push(b->scratch, &cheapest, (HeapEntry){(int64_t)LESSER(cost, 1e18), 0, v});
    }
    if (work != UINT64_MAX && cheapest.count) work /= cheapest.count;
    while (cheapest.count)
        if (strands_meet(b->sides, heap_pop(&cheapest), work, meeting)) return true;
    return false;
}

static LongRun run_through(Arena *arena, const Bidirectional *b, Meeting meeting) {
    LongRun back = {0}, run = {.loop = NONE};
    strands_trace(arena, b->sides[FORWARDS], meeting.strands[FORWARDS], meeting.value, &back);
    for (Id i = back.legs.count; i--;) {
        ids_reverse(back.legs.at[i].transitions);
        PUSH(arena, run.legs, back.legs.at[i]);
    }
    strands_trace(arena, b->sides[BACKWARDS], meeting.strands[BACKWARDS], meeting.value, &run);
    return run;
}

static void add_guess(Bidirectional *b, Id param, Interval values, bool needed) {
    Interval *box = COPY(b->arena, Interval, b->guesses.at[b->tried].box, b->problem->fixed.count);
    box[param] = values;
    b->needed += needed;
    if (b->guesses.count < MOST_GUESSES && values.least <= LARGEST_NUMBER)
        PUSH(b->arena, b->guesses, (Guess){box, needed});
}

/* One test wants the parameter at most `low`, and another at least `high`. Neither half of its interval has
 * that run, but single values lead to a witness sooner. */
static void split_guess(Bidirectional *b, Id param, int64_t low, int64_t high) {
    Guess guess = b->guesses.at[b->tried];
    Interval whole = guess.box[param];
    const int64_t singles[] = {0, LARGEST_NUMBER, low, high};
    for (size_t i = 0; i < LENGTH(singles); i++)
        if (!whole.least && whole.most == NO_CEILING) add_guess(b, param, interval_of(singles[i]), false);
    int64_t middle = low + (high - 1 - low) / 2;
    add_guess(b, param, (Interval){whole.least, middle}, guess.needed);
    add_guess(b, param, (Interval){middle + 1, whole.most}, guess.needed);
}

/* False, with new guesses, if a test contradicts the earlier ones. */
static bool narrow_box(Bidirectional *b, Interval box[], Ids transitions, int64_t *value) {
    EACH(i, transitions) {
        Op op = b->problem->a->transitions.at[transitions.at[i]].op;
        *value += op_effect(op);
        if (op.param == NONE) continue;
        Interval before = box[op.param], alone = interval_of(OPEN);
        if (interval_narrow(&box[op.param], op.relation, *value)) continue;
        interval_narrow(&alone, op.relation, *value);
        split_guess(b, op.param, LESSER(before.most, alone.most), GREATER(before.least, alone.least));
        return false;
    }
    return true;
}

/* A value that fits the first and the last pass of a leg fits all. */
static bool choose_params(Arena *arena, Bidirectional *b, LongRun *run) {
    Interval *box = widest_box(arena, b->problem);
    int64_t value = 0;
    EACH(i, run->legs) {
        int64_t start = value, times = number_clamped(run->legs.at[i].times);
        if (!narrow_box(b, box, run->legs.at[i].transitions, &value)) return false;
        if (times == 1) continue;
        value = start + (times - 1) * (value - start);
        if (!narrow_box(b, box, run->legs.at[i].transitions, &value)) return false;
    }
    EACH(x, b->problem->fixed)
        PUSH(arena, run->params, number_of(arena, box[x].least));
    return true;
}

/* A run that its loops do not make much shorter is listed, however long it is. */
static Answer witness(Arena *arena, Arena *scratch, const Automaton *a, const LongRun *run) {
    int64_t written = 0;
    EACH(i, run->legs)
        written += run->legs.at[i].transitions.count;
    const Run *listed = long_run_listed(arena, a, run, GREATER(2 * written, MOST_LISTED_STEPS));
    return (Answer){VERDICT_YES, .run = listed,
                    .long_run = listed ? NULL : long_run_copy(arena, long_run_tidied(scratch, run))};
}

/* For the present values. A yes sets the run, but for its parameters. */
static Verdict seek_run(Bidirectional *b, uint64_t until, uint64_t allowance, LongRun *run) {
    if (!b->scratch) start_sides(b);
    if (!b->mapped && b->sides[FORWARDS]->strands.count >= b->many_strands) {
        b->map = bitmap_begin(b->scratch, b->problem, &b->sides[FORWARDS]->flow);
        b->mapped = true;
    }
    Verdict verdict = VERDICT_UNKNOWN;
    Ids steps = {0};
    if (b->map && bitmap_continue(b->arena, b->map, until, &verdict, &steps)) b->map = NULL;
    if (verdict == VERDICT_YES) PUSH(b->arena, run->legs, (Leg){steps, number_of(b->arena, 1)});
    if (verdict || b->map) return verdict;
    Meeting meeting;
    bool ended = advance(b, until, allowance);
    if (!find_meeting(b, ended ? UINT64_MAX : allowance / 4, &meeting))
        return ended ? VERDICT_NO : VERDICT_UNKNOWN;
    *run = run_through(b->arena, b, meeting);
    return VERDICT_YES;
}

Answer bidirectional_continue(Arena *arena, Bidirectional *b, uint64_t allowance) {
    budget_announce(arena->budget, "searching from both ends", "set");
    for (uint64_t until = arena->budget->spent + allowance; !bidirectional_has_ended(b); b->tried++) {
        LongRun run = {.loop = NONE};
        Verdict verdict = seek_run(b, until, allowance, &run);
        if (!verdict) break;
        b->needed -= b->guesses.at[b->tried].needed;
        if (verdict == VERDICT_NO && !b->needed)
            return (Answer){
                verdict,
                .reason =
                    "floe listed the counter values that runs get to, and none of them leads on to a target"};
        arena_close(b->scratch);
        b->scratch = NULL;
        if (verdict == VERDICT_YES && choose_params(b->arena, b, &run))
            return witness(arena, b->arena, b->problem->a, &run);
    }
    return (Answer){0};
}
