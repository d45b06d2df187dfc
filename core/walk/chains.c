#include "core/walk/chains.h"

#include <stdlib.h>

#include "core/solve/solve.h"

/* Without a longer chain the question stays as it is, since its search then finds a shortest witness. */
enum { SHORT_CHAIN = 32, LONGEST_SPELLING = 4000000 };

typedef struct {
    Arena *arena;
    const Automaton *a;
    Automaton *joined;
    Id *number;      /* By state of `a`: its state in `joined`, once it has one. */
    VEC(Ids) chains; /* By transition of `joined`. */
    int64_t longest;
} Joining;

/* By state: its way on, if a run can only pass through, from one update to another. Otherwise NONE. */
static const Id *ways_on(Arena *arena, const Question *question) {
    const Automaton *a = question->automaton;
    Id *way = ids_filled(arena, a->states.count, NONE);
    Id *in = NEW(arena, Id, a->states.count), *out = NEW(arena, Id, a->states.count);
    bool *stop = ids_as_flags(arena, question->targets, a->states.count);
    stop[a->init] = true;
    EACH(i, a->transitions) {
        const Transition *t = &a->transitions.at[i];
        way[t->from] = i;
        stop[t->from] |= ++out[t->from] > 1 || t->op.relation;
        stop[t->to] |= ++in[t->to] > 1 || t->op.relation;
    }
    EACH(q, a->states)
        if (stop[q]) way[q] = NONE;
    return way;
}

static Id state_for(Joining *j, Id q) {
    if (j->number[q] == NONE) j->number[q] = automaton_state(j->arena, j->joined, NULL);
    return j->number[q];
}

/* Joins updates from `first` on while they go one way, for then only the last can be blocked. Gives the one
 * that turns, or NONE. */
static Id add_chain(Joining *j, const Id way_on[], Id first) {
    const Transition *all = j->a->transitions.at;
    Transition whole = all[first];
    Ids chain = {0};
    PUSH(j->arena, chain, first);
    for (Id next; (next = way_on[whole.to]) != NONE && all[next].op.value * whole.op.value >= 0;) {
        whole.op.value += all[next].op.value;
        whole.to = all[next].to;
        PUSH(j->arena, chain, next);
    }
    Id turning = way_on[whole.to];
    if (!whole.op.relation) j->longest = GREATER(j->longest, llabs(whole.op.value));
    whole.from = state_for(j, whole.from);
    whole.to = state_for(j, whole.to);
    PUSH(j->arena, j->joined->transitions, whole);
    PUSH(j->arena, j->chains, chain);
    return turning;
}

/* A transition that is taken again and again becomes a leg that repeats. */
static LongRun *legs_of(Arena *arena, const Run *run) {
    LongRun *legs = COPY(arena, LongRun, &(LongRun){.loop = NONE}, 1);
    EACH(x, run->params)
        PUSH(arena, legs->params, number_of(arena, run->params.at[x]));
    for (Id i = 1, end = 1; i < run->visits.count; i = end) {
        while (end < run->visits.count && run->visits.at[end].transition == run->visits.at[i].transition)
            end++;
        Leg leg = {.times = number_of(arena, end - i)};
        PUSH(arena, leg.transitions, run->visits.at[i].transition);
        PUSH(arena, legs->legs, leg);
    }
    return legs;
}

static void spell_out(Arena *arena, const Joining *j, LongRun *run) {
    uint64_t steps = 0;
    EACH(i, run->legs) {
        Ids joined = run->legs.at[i].transitions, spelled = {0};
        EACH(k, joined) {
            Ids chain = j->chains.at[joined.at[k]];
            steps += chain.count;
            if (steps > LONGEST_SPELLING)
                give_up(arena->budget, STATUS_TOO_LARGE,
                        "there is a witness, but in updates of 1 even its loops take over 4,000,000 steps to "
                        "write down");
            EACH(m, chain)
                PUSH(arena, spelled, chain.at[m]);
        }
        run->legs.at[i].transitions = spelled;
    }
}

Answer solve_with_chains_joined(Arena *arena, const Question *question) {
    const Automaton *a = question->automaton;
    Arena *scratch = arena_open(arena);
    Joining j = {.arena = scratch,
                 .a = a,
                 .joined = automaton_new(scratch, KIND_OCA, a->name),
                 .number = ids_filled(scratch, a->states.count, NONE)};
    Question joined = {.ask = ASK_REACH, .automaton = j.joined, .fixed = question->fixed};
    j.joined->params = a->params;
    j.joined->init = state_for(&j, a->init);
    EACH(i, question->targets)
        PUSH(scratch, joined.targets, state_for(&j, question->targets.at[i]));
    const Id *way_on = ways_on(scratch, question);
    EACH(i, a->transitions)
        for (Id t = way_on[a->transitions.at[i].from] == NONE ? i : NONE; t != NONE;)
            t = add_chain(&j, way_on, t);
    Answer answer = solve_counter(arena, j.longest > SHORT_CHAIN ? &joined : question);
    if (j.longest > SHORT_CHAIN && answer.verdict == VERDICT_YES) {
        LongRun *run = answer.run ? legs_of(arena, answer.run) : long_run_copy(arena, answer.long_run);
        spell_out(arena, &j, run);
        answer = answer_of_long_run(arena, a, long_run_tidied(arena, run));
    }
    arena_close(scratch);
    return answer;
}
