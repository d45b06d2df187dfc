/* Brings a question down to `reach` on an oca, by as few reductions as will do. */
#include "core/proof/proof.h"

#include "core/ask/decide.h"
#include "core/ask/nonflat.h"
#include "core/ranges/instance.h"
#include "core/ranges/search.h"
#include "core/reduce/routes.h"
#include "core/reduce/timed/shapes.h"
#include "core/solve/problem/problem.h"
#include "core/syntax/print.h"

enum { WORK_PER_QUESTION = 30000000, WORK_AT_A_GLANCE = 8000, SMALL_PRODUCT = 60, LONGEST_LEGEND = 300 };

bool verdict_needs_proof(const Question *question, Verdict verdict) {
    Kind kind = question->automaton->kind;
    return (kind == KIND_OCA || kind == KIND_PTA) && question->ask <= ASK_FORALL && !question->property &&
           verdict == (question->ask == ASK_FORALL ? VERDICT_YES : VERDICT_NO);
}

static bool has_no_witness(Arena *arena, const Question *question) {
    return verdict_within(arena, question->ranges.count ? search_answer : route_solve, question,
                          WORK_PER_QUESTION) == VERDICT_NO;
}

static const Automaton *with_named_states(Arena *arena, const Automaton *a) {
    if (a->state_names.count) return a;
    Automaton *named = COPY(arena, Automaton, a, 1);
    OWN(arena, named->states);
    EACH(q, named->states)
        named->states.at[q].name =
            name_of(&named->state_names, name_add(arena, &named->state_names, format(arena, "q%u", q)));
    return named;
}

static void weaken(Arena *arena, Proof *proof) {
    for (unsigned attempt = 0; attempt < WEAKENINGS; attempt++) {
        Question weaker = weakened_question(arena, &proof->question, attempt);
        if (!has_no_witness(arena, &weaker)) continue;
        PUSH(arena, proof->trusted,
             format(arena, "%s is not flat, but a run that satisfies it satisfies the flat formula %s%s.",
                    proof->question.ask == ASK_FORALL ? "The formula's negation" : "The formula",
                    formula_brief(arena, weaker.formula, 200),
                    weaker.automaton == proof->question.automaton
                        ? ""
                        : ", in an automaton whose states remember the last few updates"));
        weaker.automaton = with_named_states(arena, weaker.automaton);
        proof->question = weaker;
        return;
    }
    reject(arena->budget, NOWHERE, NULL,
           "no flat formula turned up that follows from this one and has no run");
}

static const Stage *reduced(Arena *arena, const Question *question, Ask goal) {
    return route_reduce(arena, COPY(arena, Question, question, 1), goal, true);
}

static void take_product(Arena *arena, Proof *proof) {
    const char *fails = proof->question.ask == ASK_FORALL ? "breaks" : "satisfies";
    const Stage *product = reduced(arena, &proof->question, ASK_BUCHI), *tableau = product->draft;
    proof->question = product->question;
    Text text = {.arena = arena}, sets = {.arena = arena};
    text_add(
        &text,
        "Lemma 4.3: a run that %s the formula makes the product with its tableau visit an accepting state "
        "infinitely often.",
        fails);
    EACH(set, tableau->all->states) {
        text_separate(&sets, ", ");
        text_add(&sets, "t%u = %s", set, tableau->all->states.at[set].note);
    }
    if (problem_of(arena, &product->question).hopeless)
        text_put(&text,
                 " Here the product has none that counts: whatever the counter does, every infinite path "
                 "breaks an obligation or puts one off for ever.");
    else if (sets.length <= LONGEST_LEGEND)
        text_add(&text, " The obligations in its states are %s.", text_string(&sets));
    PUSH(arena, proof->trusted, text_string(&text));
}

static void take_lemma_4_1(Arena *arena, Proof *proof) {
    const Automaton *before = proof->question.automaton;
    proof->question = reduced(arena, &proof->question, ASK_REACH)->question;
    const Automaton *a = proof->question.automaton;
    const char *target = state_text(arena, a, proof->question.targets.at[0]);
    if (a->params.count == before->params.count) {
        PUSH(arena, proof->trusted,
             format(arena,
                    "Lemma 4.1: no accepting state lies on a cycle, so nothing leads to the new state %s.",
                    target));
        return;
    }
    Ids climbers = {0};
    for (Id i = before->transitions.count; i < a->transitions.count; i++)
        if (a->transitions.at[i].from < before->states.count && !a->transitions.at[i].op.relation)
            PUSH(arena, climbers, a->transitions.at[i].from);
    PUSH(
        arena, proof->trusted,
        format(
            arena,
            "Lemma 4.1: an accepting run comes back to a configuration or climbs for ever, and either leads "
            "to the new state %s. For the first, the parameter %s stores the counter in an accepting state, "
            "and the run goes round in a copy. The second needs a state of the set T, which the solver finds "
            "to be %s.",
            target, name_text(arena, name_of(&a->params, before->params.count)),
            climbers.count ? format(arena, "{%s}", chosen_names_text(arena, &a->state_names, climbers, 8))
                           : "empty"));
}

static Id add_state(Arena *arena, Automaton *a, const char *name, const char *role) {
    return automaton_state(arena, a,
                           name_fresh(arena, format(arena, "%s_%s", name, role), &a->state_names, NULL));
}

/* A run first climbs to each parameter that ranges, tests it, and comes down again. */
static void test_the_ranges(Arena *arena, Proof *proof) {
    Question *question = &proof->question;
    if (!question->ranges.count) return;
    Automaton *a = automaton_copy(arena, question->automaton);
    for (Id i = question->ranges.count; i--;) {
        ParamRange range = question->ranges.at[i];
        const char *x = name_of(&a->params, range.param);
        Id start = add_state(arena, a, x, "start"), up = add_state(arena, a, x, "up"),
           met = add_state(arena, a, x, "met"), down = add_state(arena, a, x, "down");
        const Transition tests[] = {{start, up, .op = op_update(range.least)},
                                    {up, up, .op = op_update(1)},
                                    {up, met, .op = op_test(REL_EQUAL, range.param)},
                                    {met, down, .op = op_test_constant(REL_LESS, range.most + 1)},
                                    {down, down, .op = op_update(-1)},
                                    {down, a->init, .op = op_test_constant(REL_EQUAL, 0)}};
        for (size_t t = 0; t < LENGTH(tests); t++)
            PUSH(arena, a->transitions, tests[t]);
        a->init = start;
    }
    question->automaton = a;
    question->ranges.count = 0;
    PUSH(arena, proof->trusted,
         "New states in front let a run begin only if the parameters are in their ranges.");
}

/* With the ranges of the parameters that it leaves open. */
static Question instance_in_ranges(Arena *arena, const Question *asked, PtaInstance instance) {
    Question question = instance.question;
    question.ranges.count = question.ranges.capacity = 0;
    EACH(i, asked->ranges) {
        ParamRange range = asked->ranges.at[i];
        range.least = checked_multiply(arena->budget, range.least, instance.stretch);
        range.most = checked_multiply(arena->budget, range.most, instance.stretch);
        if (question_fixed(&question, range.param) == OPEN) PUSH(arena, question.ranges, range);
    }
    return question;
}

static void take_clocks(Arena *arena, Proof *proof) {
    Question plain = proof->question;
    plain.ranges.count = 0;
    Id clock = clocks_of(arena, &plain).counter;
    const char *name = clock == NONE ? NULL : name_text(arena, name_of(&plain.automaton->clocks, clock));
    plain = reduced(arena, &plain, ASK_REACH)->question;
    plain.ranges = proof->question.ranges;
    proof->question = plain;
    PUSH(arena, proof->trusted,
         format(arena, "Proposition 6.2: a timed run is a run of a counter automaton%s.",
                name ? format(arena,
                              ", whose counter is the whole part of the clock %s, and whose states know the "
                              "location and all else about the clocks",
                              name)
                     : " with the same locations"));
}

/* The stretched question also has the values that are no multiples of the stretch. */
static bool is_exact(const PtaInstance *instance) {
    return instance->stretch == 1 || !question_leaves_any_open(&instance->question);
}

static Proof on_one_counter(Arena *arena, const Question *question, PtaInstance instance, bool lenient) {
    Proof proof = {.question = instance_in_ranges(arena, question, instance)};
    if (lenient)
        PUSH(arena, proof.trusted,
             "No run is lost if parametric bounds take the most lenient values that they can have.");
    if (instance.stretch > 1)
        PUSH(arena, proof.trusted,
             format(arena,
                    "All times, and the parameters, are multiplied by %" PRId64 " to make the bounds whole.",
                    instance.stretch));
    take_clocks(arena, &proof);
    test_the_ranges(arena, &proof);
    return proof;
}

/* Where Proposition 6.2 does not apply, it may to an automaton with more lenient bounds. */
static Proof timed_on_one_counter(Arena *arena, const Question *question) {
    const char *obstacle = obstacle_text(arena, question);
    for (Id kept = 0; kept <= (obstacle ? question->automaton->clocks.count : 0); kept++) {
        PtaInstance instance =
            obstacle ? instance_over(arena, question, question_box(arena, question), true, kept - 1)
                     : instance_stretched(arena, question);
        Proof proof = on_one_counter(arena, question, instance, obstacle);
        if (obstacle && !kept) proof.question.fixed.count = 0; /* No parameter is tested any more. */
        if ((!obstacle && is_exact(&instance)) || has_no_witness(arena, &proof.question)) return proof;
    }
    reject(arena->budget, NOWHERE, NULL, "%s",
           obstacle ? "the values were ruled out range by range, and no one counter automaton serves them all"
                    : "the answer depends on the parameters being whole, and the bounds are not");
}

Question reach_on_counter(Arena *arena, const Question *question) {
    Proof proof = {.question = *question};
    if (question->automaton->kind == KIND_OCA) {
        test_the_ranges(arena, &proof);
        return proof.question;
    }
    const char *obstacle = obstacle_text(arena, question);
    PtaInstance instance = obstacle ? (PtaInstance){0} : instance_stretched(arena, question);
    if (obstacle || !is_exact(&instance))
        give_up(arena->budget, STATUS_TOO_LARGE, "no counter automaton has this question's answer: %s",
                obstacle ? obstacle : "its bounds are not whole, and a parameter is open");
    return on_one_counter(arena, question, instance, false).question;
}

/* A `buchi` question that is left is proved by showing that no accepting state is reached at all. */
static void add_conditions(Arena *arena, Proof *proof, ProofEffort effort) {
    Budget *budget = arena->budget;
    bool several = targets_are_several(&proof->question);
    proof->goal = targets_text(arena, &proof->question, "any of ", 4);
    if (proof->question.ask == ASK_BUCHI)
        proof->goal = format(arena, "%sthe accepting state%s %s", several ? "any of " : "",
                             several ? "s" : "", targets_text(arena, &proof->question, "", 4));
    if (proof->question.ask == ASK_BUCHI && proof->trusted.count &&
        problem_of(arena, &proof->question).hopeless)
        proof->goal = "an accepting state";
    proof->question.ask = ASK_REACH;
    proof->variables = invariant_variables(arena, &proof->question);
    proof->conditions = find_invariant(arena, &proof->question, effort);
    if (!proof->conditions && effort == EFFORT_GLANCE) return;
    budget_announce(budget, "checking the proof", NULL);
    if (!proof->conditions || invariant_breach(arena, &proof->question, proof->conditions).kind)
        give_up(budget, STATUS_INTERNAL, "floe's own check turned its proof down, which is a bug in floe");
}

static Proof proof_of_property(Arena *arena, Question question) {
    const char *goal = format(arena, "a state that %s %s", question.safety ? "breaks" : "bears out",
                              shortened(arena, question.property, LONGEST_LEGEND));
    question.ask = ASK_REACH;
    question.property = NULL;
    Proof proof = proof_of(arena, COPY(arena, Question, &question, 1));
    Strings trusted = {0};
    PUSH(arena, trusted, "The model's automata and discrete variables are multiplied out into one pta.");
    EACH(i, proof.trusted)
        PUSH(arena, trusted, proof.trusted.at[i]);
    proof.trusted = trusted;
    proof.goal = goal;
    return proof;
}

Proof proof_of(Arena *arena, const Question *question) {
    Proof proof = {.question = *question};
    if (question->property) return proof_of_property(arena, *question);
    if (question->automaton->kind == KIND_PTA) proof = timed_on_one_counter(arena, question);
    if (question->formula && formula_blame(question->formula, question->ask == ASK_FORALL).freeze)
        weaken(arena, &proof);
    if (question->formula) take_product(arena, &proof);
    test_the_ranges(arena, &proof);
    Question once = proof.question;
    once.ask = ASK_REACH;
    if (proof.question.ask == ASK_BUCHI && !has_no_witness(arena, &once)) take_lemma_4_1(arena, &proof);
    add_conditions(arena, &proof, EFFORT_FULL);
    return proof;
}

typedef struct {
    Arena *arena;
    Proof proof;
} Glance;

static void reduce_at_a_glance(void *context) {
    Glance *g = context;
    take_product(g->arena, &g->proof);
}

Proof proof_at_a_glance(Arena *arena, const Question *question) {
    Glance g = {arena, {.question = *question}};
    if (question->formula && (formula_blame(question->formula, question->ask == ASK_FORALL).freeze ||
                              !attempt_within(arena->budget, WORK_AT_A_GLANCE, reduce_at_a_glance, &g) ||
                              g.proof.question.automaton->transitions.count > SMALL_PRODUCT))
        return g.proof;
    Id states = g.proof.question.automaton->states.count;
    test_the_ranges(arena, &g.proof);
    add_conditions(arena, &g.proof, EFFORT_GLANCE);
    while (g.proof.conditions && states < g.proof.question.automaton->states.count)
        g.proof.conditions[states++] = condition_constant(true);
    return g.proof;
}
