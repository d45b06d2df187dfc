#include "core/solve/accelerate/lassos.h"

typedef struct {
    Arena *arena;
    Lassos *lassos;
    Automaton *a;
    Id *component;
    Id guess, goal; /* The new parameter, and the new target. */
} Builder;

static Id add_state(Builder *b) {
    PUSH(b->arena, b->a->states, (State){0});
    return b->a->states.count - 1;
}

static void add_transition(Builder *b, Id from, Id to, Op op, Id origin) {
    PUSH(b->arena, b->a->transitions, (Transition){from, to, .op = op});
    PUSH(b->arena, b->lassos->origin, origin);
    spend(b->arena->budget, 8);
}

/* A copy of what lies on the cycles through `accepting`. They end in `back`, with the test `closing`. */
static void add_cycles(Builder *b, Id accepting, Relation closing) {
    const Problem *buchi = b->lassos->buchi;
    Id back = add_state(b), first = b->a->states.count;
    Table copied = {0};
    table_add(b->arena, &copied, &accepting, sizeof(Id));
    add_transition(b, accepting, first, op_test(REL_EQUAL, b->guess), NONE);
    add_transition(b, back, b->goal, op_test(closing, b->guess), NONE);
    EACH(i, copied) {
        Id from = add_state(b);
        EACH_ARC(arc, &buchi->graph, *(const Id *)copied.at[i].key) {
            Op op = problem_op(buchi, arc->tag);
            if (b->component[arc->to] != b->component[accepting]) continue;
            if (closing == REL_GREATER && !op_works_higher_up(op)) continue;
            add_transition(b, from, first + table_add(b->arena, &copied, &arc->to, sizeof(Id)), op, arc->tag);
            if (arc->to == accepting) add_transition(b, from, back, op, arc->tag);
        }
    }
}

Lassos lassos_of(Arena *arena, const Problem *buchi, bool climbing) {
    Lassos lassos = {.buchi = buchi};
    Builder b = {.arena = arena,
                 .lassos = &lassos,
                 .a = automaton_new(arena, KIND_OCA, buchi->a->name),
                 .component = graph_components(arena, &buchi->graph).of};
    b.a->init = buchi->a->init;
    b.a->params = names_copy(arena, &buchi->a->params);
    b.guess = name_add(arena, &b.a->params, name_fresh(arena, "y", &b.a->params, NULL));
    EACH(q, buchi->graph) {
        add_state(&b);
        EACH_ARC(arc, &buchi->graph, q)
            add_transition(&b, q, arc->to, problem_op(buchi, arc->tag), arc->tag);
    }
    b.goal = add_state(&b);
    EACH(q, buchi->graph) {
        if (buchi->target[q]) add_cycles(&b, q, REL_EQUAL);
        if (buchi->target[q] && climbing) add_cycles(&b, q, REL_GREATER);
    }
    Question reach = {.ask = ASK_REACH, .automaton = b.a, .fixed = buchi->fixed};
    PUSH(arena, reach.targets, b.goal);
    lassos.reach = problem_of(arena, &reach);
    return lassos;
}

/* A loop that climbs must be a single leg. */
static bool unroll_loop(Arena *arena, LongRun *run) {
    LongRun loop = {.legs = {.at = run->legs.at + run->loop, .count = run->legs.count - run->loop}};
    if (number_clamped(long_run_steps(arena, &loop)) > MOST_LISTED_STEPS) return false;
    Leg whole = {.times = number_of(arena, 1)};
    EACH(i, loop.legs)
        leg_unroll(arena, loop.legs.at[i], &whole.transitions);
    run->legs.count = run->loop;
    PUSH(arena, run->legs, whole);
    return true;
}

/* The tests of the new parameter lie on no cycle, so a leg that has one is taken once and can be cut there.
 */
const LongRun *lassos_run(Arena *arena, const Lassos *lassos, const LongRun *finite) {
    LongRun run = {.params = finite->params, .loop = NONE};
    run.params.count--;
    EACH(i, finite->legs) {
        Leg leg = finite->legs.at[i];
        PUSH(arena, run.legs, (Leg){.times = leg.times});
        EACH(j, leg.transitions) {
            Id origin = lassos->origin.at[leg.transitions.at[j]];
            if (origin != NONE) {
                PUSH(arena, LAST(run.legs).transitions, origin);
            } else if (run.loop == NONE) {
                run.loop = run.legs.count;
                PUSH(arena, run.legs, (Leg){.times = leg.times});
            }
        }
    }
    ASSUME(run.loop < run.legs.count);
    bool climbs = long_run_drift(arena, lassos->buchi->a, &run).count > 0;
    return !climbs || unroll_loop(arena, &run) ? long_run_tidied(arena, &run) : NULL;
}
