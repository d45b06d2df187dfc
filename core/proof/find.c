/* The first method that leaves the targets out gives a proof. It is then tried on automata that can do more,
 * since a proof for one of those cannot lean on what was given up, and is often shorter. */
#include "core/proof/find.h"

#include "core/proof/needs.h"
#include "core/sets/describe/describe.h"
#include "core/sets/describe/tidy.h"

typedef struct {
    ReachableMethod method;
    uint64_t finding, cutting; /* The work for the method, and for cutting down what it finds. */
    bool uncut;                /* Whether that may serve as it is, if cutting takes too long. */
    Id most_states;            /* With more, the turn is passed over; 0 for no limit. */
} Turn;

static const struct {
    Turn turns[12];     /* Up to the first without work. */
    uint64_t polishing; /* For shortening, and as much again for rewording. A dear proof gets more. */
} plans[] = {
    [EFFORT_GLANCE] = {{{REACHABLE_HULLS, 15000, 15000, true, 0}, {REACHABLE_UNIONS, 10000, 10000, true, 0}},
                       20000},
    [EFFORT_FULL] = {{{REACHABLE_HULLS, 200000000, 200000000, true, 0},
                      {REACHABLE_UNIONS, 30000, 100000, false, 0},
                      {REACHABLE_SIGNS, 100000, 300000, false, 0},
                      {REACHABLE_BACKWARDS, 100000, 500000, false, 0},
                      {REACHABLE_SIGNS, 1500000, 25000000, false, 0},
                      {REACHABLE_BACKWARDS, 1000000, 15000000, false, 0},
                      {REACHABLE_UNIONS, 1000000, 10000000, true, 0},
                      {REACHABLE_EXACT, 3000000, 3000000, true, 50},
                      {REACHABLE_UNIONS, 10000000, 20000000, true, 0},
                      {REACHABLE_EXACT, 30000000, 30000000, true, 150},
                      {REACHABLE_UNIONS, 100000000, 50000000, true, 0},
                      {REACHABLE_EXACT, 300000000, 300000000, true, 0}},
                     700000},
};

typedef struct {
    Arena *arena;
    Id states;         /* Of the question's own automaton. */
    Question question; /* With all that has been given up so far. */
    Turn turn;
    const Condition **best;
    uint64_t burden;
} Finder;

typedef struct {
    Arena *arena;
    const Question *question;
    Turn turn;
    Reachable *reachable;
    const Condition **conditions;
} Trial;

static void take_what_is_needed(void *context) {
    Trial *t = context;
    t->conditions = needed_conditions(t->arena, t->reachable);
}

static void take_all(void *context) {
    Trial *t = context;
    const Condition **all = NEW(t->arena, const Condition *, t->question->automaton->states.count);
    EACH(q, t->question->automaton->states)
        all[q] = reachable_at(t->reachable, q);
    t->conditions = all;
}

static void find_reachable(void *context) {
    Trial *t = context;
    t->reachable = reachable_by(t->arena, t->question, t->turn.method, t->turn.finding / 4);
}

/* Clauses can be far more than the cases that they come from. Then those serve as they are. */
static void run_trial(Trial *t) {
    Budget *budget = t->arena->budget;
    attempt_within(budget, t->turn.finding, find_reachable, t);
    if (t->reachable && !attempt_within(budget, t->turn.cutting, take_what_is_needed, t) && t->turn.uncut)
        attempt_within(budget, t->turn.finding, take_all, t);
}

/* Keeps the question and its proof, if that is the shortest so far. */
static bool try_question(Finder *f, Question question) {
    Trial t = {.arena = arena_open(f->arena), .question = &question, .turn = f->turn};
    run_trial(&t);
    uint64_t burden = 0;
    for (Id q = 0; q < f->states && t.conditions; q++)
        burden += condition_burden(t.conditions[q]);
    bool better = t.conditions && burden < f->burden;
    if (better) {
        f->best = NEW(f->arena, const Condition *, f->states);
        for (Id q = 0; q < f->states; q++)
            f->best[q] = tidied(f->arena, condition_renumbered(f->arena, t.conditions[q], NULL));
        f->burden = burden;
        f->question = question;
    }
    arena_close(t.arena);
    return t.conditions;
}

static Automaton *changeable(Finder *f, Question *question) {
    Automaton *a = COPY(f->arena, Automaton, f->question.automaton, 1);
    OWN(f->arena, a->transitions);
    *question = f->question;
    question->automaton = a;
    return a;
}

#define ANY_MARK (NONE - 1)
#define ANY_PARAM (NONE - 2)

/* The tests with one of these outcomes against `mark`, a parameter or one of the above, always succeed. */
static void try_without_tests(Finder *f, Relation outcomes, Id mark) {
    Question question;
    Automaton *a = changeable(f, &question);
    bool any = false;
    EACH(i, a->transitions) {
        Op *op = &a->transitions.at[i].op;
        if (!(op->relation & outcomes)) continue;
        if (mark != ANY_MARK && (mark == ANY_PARAM ? op->param == NONE : op->param != mark)) continue;
        *op = op_update(0);
        any = true;
    }
    if (any) try_question(f, question);
}

/* A run may start with any value in any state that is not `near`. True if there still is a proof. */
static bool try_only_near(Finder *f, const bool near[]) {
    Question question;
    Automaton *a = changeable(f, &question);
    OWN(f->arena, a->states);
    Id start = a->states.count, climb = start + 1;
    PUSH(f->arena, a->states, (State){0});
    PUSH(f->arena, a->states, (State){0});
    PUSH(f->arena, a->transitions, (Transition){start, a->init, .op = op_update(0)});
    PUSH(f->arena, a->transitions, (Transition){start, climb, .op = op_update(0)});
    PUSH(f->arena, a->transitions, (Transition){climb, climb, .op = op_update(1)});
    for (Id q = 0; q < f->states; q++)
        if (!near[q]) PUSH(f->arena, a->transitions, (Transition){climb, q, .op = op_update(0)});
    a->init = start;
    return try_question(f, question);
}

/* The states within 1, 2, 3, 4, 6, 9, ... transitions of a target, until they are enough. */
static void try_near_the_targets(Finder *f) {
    Graph leaving = automaton_graph(f->arena, f->question.automaton),
          entering = graph_reversed(f->arena, &leaving);
    Ids found = ids_copy(f->arena, f->question.targets);
    bool *near = ids_as_flags(f->arena, found, leaving.count);
    for (Id radius = 1, due = 1, done = 0; done < found.count; radius++) {
        for (Id end = found.count; done < end; done++)
            EACH_ARC(arc, &entering, found.at[done]) {
                if (!near[arc->to]) PUSH(f->arena, found, arc->to);
                near[arc->to] = true;
            }
        if (radius < due || done == found.count) continue;
        if (try_only_near(f, near)) return;
        due += GREATER(due / 2, 1U);
    }
}

static void shorten(void *context) {
    Finder *f = context;
    try_without_tests(f, REL_ANY, ANY_PARAM);
    try_without_tests(f, REL_LESS | REL_GREATER, ANY_MARK);
    try_near_the_targets(f);
    const Table *params = &f->question.automaton->params;
    for (Id x = 0; x < params->count && params->count > 1; x++)
        try_without_tests(f, REL_ANY, x);
}

/* Two bounds may be one equation, and many clauses a few cases. */
static void reword(void *context) {
    Finder *f = context;
    Id variables = invariant_variables(f->arena, &f->question).count;
    for (Id q = 0; q < f->states; q++) {
        const Condition *other = f->best[q]->parts.count ? describe(f->arena, f->best[q], variables) : NULL;
        if (other && condition_burden(other) < condition_burden(f->best[q])) f->best[q] = other;
    }
}

const Condition **find_invariant(Arena *arena, const Question *question, ProofEffort effort) {
    Budget *budget = arena->budget;
    Finder f = {arena, question->automaton->states.count, *question, .burden = UINT64_MAX};
    uint64_t before = budget->spent;
    const Turn *turns = plans[effort].turns;
    for (size_t i = 0; i < LENGTH(plans[effort].turns) && turns[i].finding && !f.best; i++) {
        f.turn = turns[i];
        if (f.turn.most_states && f.states > f.turn.most_states) continue;
        budget->error.status = STATUS_OK;
        /* Meshes have no room for very many parameters. */
        if (!try_question(&f, *question) && !i && effort == EFFORT_FULL)
            try_without_tests(&f, REL_ANY, ANY_PARAM);
    }
    if (!f.best && effort == EFFORT_FULL && budget->error.status == STATUS_TOO_LARGE) pass_on(budget);
    if (!f.best && effort == EFFORT_FULL && budget->error.status == STATUS_TIRED)
        give_up(budget, STATUS_TOO_LARGE, "no invariant turned up within the work limit");
    if (!f.best) return NULL;
    uint64_t polishing = plans[effort].polishing + (effort == EFFORT_FULL ? (budget->spent - before) / 8 : 0);
    attempt_within(budget, polishing, shorten, &f);
    attempt_within(budget, polishing, reword, &f);
    return f.best;
}
