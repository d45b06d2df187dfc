#include "core/ask/dead_ends.h"

#include "core/ask/decide.h"
#include "core/base/text.h"

enum { WORK_TO_FIND_A_RUN = 3000000, WORK_FOR_A_GLANCE = 100000 };

typedef struct {
    Arena *arena;
    const Question *question;
    DeadEnd found;
} DeadEndSearch;

static void look_for_any_run(void *context) {
    DeadEndSearch *s = context;
    Question any = {.ask = ASK_BUCHI, .automaton = s->question->automaton, .fixed = s->question->fixed};
    EACH(q, any.automaton->states)
        PUSH(s->arena, any.targets, q);
    if (decide(s->arena, &any).verdict == VERDICT_NO) s->found.kind = DEAD_END_EVERYWHERE;
}

static Id add_twin(Arena *arena, Automaton *a, Id q) {
    Id twin = automaton_state(arena, a,
                              name_fresh(arena, format(arena, "%u", a->states.count), &a->state_names, NULL));
    a->states.at[twin].labels = a->states.at[q].labels;
    return twin;
}

/* Adds a state like `from`, which is entered exactly where `op` cannot be taken. */
static Id add_refusal(Arena *arena, Automaton *a, Id from, Op op) {
    Transition t = {.from = from, .to = add_twin(arena, a, from), .op = op};
    if (!op.relation) t.op = op_test_constant(0, -op.value);
    Relation refused = op.relation ? op.relation ^ REL_ANY : REL_LESS;
    for (t.op.relation = REL_LESS; t.op.relation <= REL_GREATER; t.op.relation <<= 1)
        if (refused & t.op.relation) PUSH(arena, a->transitions, t);
    return t.to;
}

/* A test that blocks a run is the usual way to discard a wrong guess, so only `forall`, which sounds like a
 * promise, asks about more than the states without a transition. */
static bool may_end_in(const Question *question, const Graph *graph, Id q) {
    EACH_ARC(arc, graph, q) {
        Op op = question->automaton->transitions.at[arc->tag].op;
        if (question->ask != ASK_FORALL || (!op.relation && op.value >= 0)) return false;
    }
    return true;
}

/* Asks again, of an automaton in which a run that has ended stays where it is. */
static void look_for_dead_end(void *context) {
    DeadEndSearch *s = context;
    Arena *arena = s->arena;
    const Automaton *a = s->question->automaton;
    Graph graph = automaton_graph(arena, a);
    Question again = *s->question;
    again.ranges.count = 0;
    Automaton *staying = NULL;
    EACH(q, a->states) {
        if (!may_end_in(s->question, &graph, q)) continue;
        if (!staying) again.automaton = staying = automaton_copy(arena, a);
        Id end = q;
        EACH_ARC(arc, &graph, q)
            end = add_refusal(arena, staying, end, a->transitions.at[arc->tag].op);
        PUSH(arena, staying->transitions, (Transition){.from = end, .to = end, .op = op_update(0)});
    }
    const Run *run = staying ? decide(arena, &again).run : NULL;
    for (Id i = 0; run && i < s->question->ranges.count; i++) {
        ParamRange range = s->question->ranges.at[i];
        if (run->params.at[range.param] < range.least || run->params.at[range.param] > range.most) return;
    }
    for (Id i = 0; run && i < run->visits.count; i++) {
        Visit visit = run->visits.at[i];
        if (visit.state >= a->states.count) break;
        bool sink = graph.first[visit.state] == graph.first[visit.state + 1];
        s->found =
            (DeadEnd){sink ? DEAD_END_STATE : DEAD_END_CONFIGURATION, visit.state, visit.value, run->params};
    }
}

typedef struct {
    DeadEndSearch *search;
    Task *task;
    uint64_t allowance;
} Glance;

static void glance(void *context) {
    const Glance *g = context;
    g->search->arena->budget->lenient = false;
    attempt_within(g->search->arena->budget, g->allowance, g->task, g->search);
}

DeadEnd dead_end_behind(Arena *arena, const Question *question, Verdict verdict) {
    DeadEndSearch s = {.arena = arena, .question = question};
    bool universal = question->ask == ASK_FORALL;
    if (question->ask < ASK_BUCHI || question->ask > ASK_FORALL ||
        verdict != (universal ? VERDICT_YES : VERDICT_NO))
        return s.found;
    attempt(arena->budget, glance,
            &(Glance){&s, look_for_any_run, universal ? WORK_TO_FIND_A_RUN : WORK_FOR_A_GLANCE});
    if (!s.found.kind) attempt(arena->budget, glance, &(Glance){&s, look_for_dead_end, WORK_FOR_A_GLANCE});
    arena->budget->lenient = true;
    return s.found;
}
