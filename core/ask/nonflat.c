#include "core/ask/nonflat.h"

#include "core/ask/decide.h"
#include "core/ask/frozen_search.h"
#include "core/ask/lookahead.h"
#include "core/check/check.h"
#include "core/logic/freezes.h"
#include "core/logic/normal_form.h"
#include "core/reduce/routes.h"
#include "core/solve/portfolio/portfolio.h"
#include "core/solve/problem/interval.h"

enum { WORK_PER_METHOD = 30000000, LONGEST_LASSO = 200, MOST_ROUNDS = 2 };

/* The `exists` question, in normal form, that a witness would answer. */
static Question to_satisfy(Arena *arena, const Question *question) {
    Question exists = *question;
    exists.ask = ASK_EXISTS;
    exists.formula =
        normal_form(arena, question->ask == ASK_FORALL ? formula_unary(arena, F_NOT, question->formula)
                                                       : question->formula);
    return exists;
}

/* The registers are renamed here, as a borrowed one is tested outside its freeze. */
Question weakened_question(Arena *arena, const Question *question, unsigned attempt) {
    static const struct {
        unsigned rounds;
        bool borrow, short_tests, moments;
    } ways[WEAKENINGS] = {{0},
                          {.borrow = true},
                          {.rounds = 1},
                          {.borrow = true, .short_tests = true},
                          {.borrow = true, .moments = true},
                          {.rounds = 1, .borrow = true},
                          {.rounds = 2},
                          {.rounds = 2, .borrow = true},
                          {.rounds = 3},
                          {.rounds = 3, .borrow = true},
                          {.rounds = 4},
                          {.rounds = 4, .borrow = true}};
    Question weaker = to_satisfy(arena, question);
    if (ways[attempt].short_tests) weaker = with_short_tests_decided(arena, &weaker);
    const Formula *f = unrolled(arena, weaker.formula, ways[attempt].rounds);
    if (ways[attempt].moments) f = with_telling_moments(arena, f);
    weaker.formula =
        flat_weakening(arena, renamed_apart(arena, f, &question->automaton->params), ways[attempt].borrow);
    return weaker;
}

typedef struct {
    Arena *arena;
    Question question; /* `exists`, in normal form. */
    Answer answer;
} Trial;

static Trial *trial_in(const Turn *turn) {
    Trial *t = turn->context;
    t->arena = turn->arena;
    return t;
}

/* Each freeze stores one value only, but for the rounds that are written out. */
static bool try_one_value_each(Turn *turn) {
    Trial *t = trial_in(turn);
    Question stronger = t->question;
    stronger.formula = unrolled(t->arena, stronger.formula, turn->variant);
    Answer answer = route_solve(t->arena, &stronger);
    if (answer.verdict == VERDICT_YES && !witness_fault(t->arena, &t->question, &answer)) t->answer = answer;
    return t->answer.verdict;
}

/* No run for a weaker formula means none for this one; and a run for it may do by luck. */
static bool try_weakening(Turn *turn) {
    Trial *t = trial_in(turn);
    Question weaker = weakened_question(t->arena, &t->question, turn->variant);
    Answer answer = route_solve(t->arena, &weaker);
    if (answer.verdict == VERDICT_NO)
        answer.reason =
            "not even a weaker, flat formula can hold, which leaves out tests of repeated freezes";
    bool own_run = answer.run && weaker.automaton == t->question.automaton;
    if (answer.verdict == VERDICT_NO || (own_run && !witness_fault(t->arena, &t->question, &answer)))
        t->answer = answer;
    return t->answer.verdict;
}

static bool try_ceilings(Turn *turn) {
    Trial *t = trial_in(turn);
    const Run *run = run_under_a_ceiling(t->arena, &t->question);
    if (run) t->answer = (Answer){.verdict = VERDICT_YES, .run = run};
    return run;
}

/* Paths, depth first. An open parameter is kept as the interval that the path's tests allow. */
typedef struct {
    Trial *trial;
    Graph graph;
    Run run;
    Interval *box; /* By parameter. */
    bool longer_paths;
} Paths;

static bool closes_good_lasso(Paths *p) {
    const Question *question = &p->trial->question;
    Run run = p->run;
    EACH(x, run.params)
        run.params.at[x] = p->box[x].least;
    for (run.loop = run.visits.count - 1; run.loop > 0; run.loop--) {
        Visit before = run.visits.at[run.loop - 1];
        run.drift = LAST(run.visits).value - before.value;
        if (before.state != LAST(run.visits).state || before.transition == LAST(run.visits).transition)
            continue;
        if (run_fault(p->trial->arena, question->automaton, &run) ||
            !run_satisfies(p->trial->arena, question->automaton, &run, question->formula))
            continue;
        p->trial->answer = (Answer){.verdict = VERDICT_YES, .run = COPY(p->trial->arena, Run, &run, 1)};
        return true;
    }
    return false;
}

static bool extend(Paths *p, Id steps) {
    Arena *arena = p->trial->arena;
    Visit here = LAST(p->run.visits);
    spend(arena->budget, p->run.visits.count);
    p->longer_paths |= !steps;
    if (!steps) return closes_good_lasso(p);
    EACH_ARC(arc, &p->graph, here.state) {
        Op op = p->trial->question.automaton->transitions.at[arc->tag].op;
        int64_t value = op.relation ? here.value : checked_add(arena->budget, here.value, op.value);
        Interval constant = {op.value, op.value}, *mark = op.param == NONE ? &constant : &p->box[op.param],
                 old = *mark;
        bool open = op.relation ? interval_narrow(mark, op.relation, value) : value >= 0;
        PUSH(arena, p->run.visits, (Visit){arc->tag, arc->to, value});
        if (open && extend(p, steps - 1)) return true;
        p->run.visits.count--;
        *mark = old;
    }
    return false;
}

static bool try_short_lassos(Turn *turn) {
    Trial *t = trial_in(turn);
    const Automaton *a = t->question.automaton;
    Paths p = {.trial = t,
               .graph = automaton_graph(t->arena, a),
               .run = *run_along(t->arena, a, (Values){0}, (Ids){0}, (Ids){0}),
               .box = NEW(t->arena, Interval, a->params.count),
               .longer_paths = true};
    EACH(x, a->params)
        p.box[x] = interval_of(question_fixed(&t->question, x));
    budget_announce(t->arena->budget, "trying short runs", NULL);
    for (Id steps = 1; steps <= LONGEST_LASSO && p.longer_paths; steps++) {
        p.longer_paths = false;
        if (extend(&p, steps)) return t->answer.verdict;
    }
    return t->answer.verdict;
}

const char *undecidable_text(Arena *arena, const Question *question) {
    bool universal = question->ask == ASK_FORALL;
    return format(arena, "%s is not flat, as %s. That is undecidable in general (Theorem %s)",
                  universal ? "the formula's negation" : "the formula",
                  blame_text(arena, formula_blame(question->formula, universal)), universal ? "5.2" : "5.1");
}

Answer decide_nonflat(Arena *arena, const Question *question) {
    Trial t = {.question = to_satisfy(arena, question)};
    Method methods[WEAKENINGS + MOST_ROUNDS + 5] = {{try_short_lassos, .work = WORK_PER_METHOD / 100},
                                                    {try_ceilings, .work = WORK_PER_METHOD / 30},
                                                    {try_weakening, .work = WORK_PER_METHOD},
                                                    {try_one_value_each, .work = WORK_PER_METHOD}},
                                              *next = methods + 4;
    for (unsigned way = 1; way < WEAKENINGS; way++)
        *next++ = (Method){try_weakening, way <= 4 ? WORK_PER_METHOD : WORK_PER_METHOD / 10, .variant = way};
    for (unsigned rounds = 1; rounds <= MOST_ROUNDS; rounds++)
        *next++ = (Method){try_one_value_each, WORK_PER_METHOD / 10, .variant = rounds};
    *next++ = (Method){try_ceilings, .work = WORK_PER_METHOD / 3};
    *next = (Method){try_short_lassos, .work = WORK_PER_METHOD};
    if (!take_turns(arena, methods, LENGTH(methods), 1, &t))
        t.answer.reason = format(arena, "%s, and here neither a run nor a proof that there is none turned up",
                                 undecidable_text(arena, question));
    return t.answer;
}
