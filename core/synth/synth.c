#include "core/synth/synth.h"

#include "core/ask/decide.h"
#include "core/ask/nonflat.h"
#include "core/base/text.h"
#include "core/check/check.h"
#include "core/logic/freezes.h"
#include "core/sets/conditions/satisfy.h"
#include "core/solve/portfolio/portfolio.h"
#include "core/solve/solve.h"
#include "core/syntax/print.h"
#include "core/synth/boxes.h"
#include "core/synth/good_values.h"

enum {
    WORK_PER_METHOD = 20000000,
    WORK_FOR_MESHES = 32000000,
    WORK_FOR_SWEEP = 500000000,
    WORK_FOR_NONFLAT = 250000000,
    FEW_CASES = 500,
    MOST_RUNS_SOUGHT = 40
};

/* The methods look for the values that have a witness; after `forall`, the set is the rest. */
typedef struct {
    Arena *arena;
    const Question *question;
    Table params;
    const Condition *witnessed; /* Once it is known exactly. */
    const int64_t *runless;
    /* Only where the formula is not flat: */
    const Condition *proved;   /* These have a witness, */
    const Condition *possible; /* and no others can have one. */
    const int64_t *doubtful;   /* Values for which no witness turned up. */
    unsigned attempt;
} Synthesiser;

static bool by_sweeping(Turn *turn) {
    Synthesiser *s = turn->context;
    return (s->witnessed = condition_diagram(turn->arena, good_values(turn->arena, s->question)));
}

static bool by_meshes(Turn *turn) {
    Synthesiser *s = turn->context;
    return (s->witnessed = good_meshes(turn->arena, s->question, turn->work / turn->variant, false));
}

static bool by_meshes_backwards(Turn *turn) {
    Synthesiser *s = turn->context;
    return (s->witnessed = good_meshes(turn->arena, s->question, turn->work / 32, true));
}

static bool by_sums(Turn *turn) {
    Synthesiser *s = turn->context;
    return (s->witnessed = good_sums(turn->arena, s->question, FEW_CASES));
}

/* For the third round alone, when the meshes have had all their turns. */
static uint64_t late_share(const void *context, uint64_t work) {
    (void)context;
    return work == WORK_FOR_MESHES ? work : 0;
}

static bool by_zones(Turn *turn) {
    Synthesiser *s = turn->context;
    s->witnessed = good_zones(turn->arena, s->question);
    turn->retired = true;
    return s->witnessed;
}

static bool by_refuting(Turn *turn) {
    Synthesiser *s = turn->context;
    Question counter = counter_question(turn->arena, s->question);
    turn->retired = solve_counter(turn->arena, &counter).verdict == VERDICT_YES;
    return !turn->retired && (s->witnessed = condition_constant(false));
}

/* Most sets are found in the first round, the empty one too. */
static uint64_t refuting_share(const void *context, uint64_t work) {
    (void)context;
    return work > WORK_FOR_SWEEP / 512 ? work : 0;
}

static const char *search_decidable(Synthesiser *s) {
    static const Method methods[] = {
        {by_sweeping, WORK_FOR_SWEEP / 512, .most = WORK_FOR_SWEEP},
        {by_zones, .work = WORK_FOR_MESHES / 16},
        {by_meshes, WORK_FOR_MESHES / 16, WORK_FOR_MESHES, .variant = 2},
        {by_meshes, WORK_FOR_MESHES / 16, WORK_FOR_MESHES, .variant = 128},
        {by_meshes_backwards, WORK_FOR_MESHES / 64, WORK_FOR_MESHES, .share = late_share},
        {by_sums, WORK_FOR_MESHES / 64, WORK_FOR_MESHES, .share = late_share},
        {by_refuting, WORK_FOR_SWEEP / 512, WORK_PER_METHOD, .share = refuting_share}};
    if (take_turns(s->arena, methods, LENGTH(methods), 8, s)) return NULL;
    const Error *error = &s->arena->budget->error;
    return error->status != STATUS_TIRED
               ? string_copy(s->arena, error->message)
               : "the set does not repeat soon enough for floe to count through it, level by level";
}

static bool bound_from_below(Turn *turn) {
    Synthesiser *s = turn->context;
    return (s->proved = condition_diagram(turn->arena, good_values(turn->arena, s->question)));
}

static bool bound_from_above(Turn *turn) {
    Synthesiser *s = turn->context;
    Question weaker = weakened_question(turn->arena, s->question, s->attempt);
    return (s->possible = condition_diagram(turn->arena, good_values(turn->arena, &weaker)));
}

/* A run for these values, if one turns up, proves its whole box. */
static bool prove(Synthesiser *s, const int64_t values[]) {
    Question one = *s->question;
    one.fixed = question_values(s->arena, &one);
    EACH(x, one.fixed)
        if (one.fixed.at[x] == OPEN) one.fixed.at[x] = *values++;
    Answer answer = decide_nonflat(s->arena, &one);
    if (!answer.run || witness_fault(s->arena, &one, &answer)) return false;
    s->proved = condition_pair(s->arena, C_OR, s->proved, box_of_run(s->arena, s->question, answer.run));
    return true;
}

/* The set is exact once the two bounds meet. A closer bound from above is tried whenever a value is in doubt.
 */
static void close_the_gap(void *context) {
    Synthesiser *s = context;
    s->proved = condition_constant(false);
    s->possible = condition_constant(true);
    take_turn(s->arena, bound_from_below, WORK_PER_METHOD, s);
    for (unsigned runs = 0; runs < MOST_RUNS_SOUGHT;) {
        const int64_t *values =
            satisfy(s->arena, condition_without(s->arena, s->possible, s->proved), s->params.count);
        if (!values) {
            s->witnessed = s->possible;
            return;
        }
        s->doubtful = values;
        if (s->attempt >= 2 && prove(s, values)) {
            runs++;
            continue;
        }
        do {
            if (s->attempt == WEAKENINGS) return;
            take_turn(s->arena, bound_from_above, WORK_PER_METHOD / (s->attempt < 2 ? 1U : 5U), s);
        } while (++s->attempt > 2 && condition_holds(s->possible, values));
    }
}

static const char *search_nonflat(Synthesiser *s) {
    attempt_within(s->arena->budget, WORK_FOR_NONFLAT, close_the_gap, s);
    Values values = {.at = (int64_t *)s->doubtful, .count = s->doubtful ? s->params.count : 0};
    return format(s->arena, "%s, and no set could be proved exact%s%s",
                  undecidable_text(s->arena, s->question), values.count ? "; it stays in doubt for " : "",
                  shortened(s->arena, values_text(s->arena, &s->params, values), 200));
}

static bool tests_open_param(const Question *question) {
    const Automaton *a = question->automaton;
    EACH(x, a->params)
        if (a->kind == KIND_PTA && question_fixed(question, x) == OPEN) return true;
    EACH(t, a->transitions) {
        Id x = a->kind == KIND_OCA ? a->transitions.at[t].op.param : NONE;
        if (x != NONE && question_fixed(question, x) == OPEN) return true;
    }
    return false;
}

static bool find_runless_values(Turn *turn) {
    Synthesiser *s = turn->context;
    Question any = {.ask = ASK_BUCHI, .automaton = s->question->automaton, .fixed = s->question->fixed};
    EACH(q, any.automaton->states)
        PUSH(turn->arena, any.targets, q);
    Synthesiser lively = {.arena = turn->arena, .question = &any, .params = s->params};
    search_decidable(&lively);
    return lively.witnessed &&
           (s->runless = satisfy(turn->arena, condition_not(turn->arena, lively.witnessed), s->params.count));
}

/* A freeze that nothing reads is no reason to give up. */
static const Question *flat_if_possible(Arena *arena, const Question *question) {
    bool universal = question->ask == ASK_FORALL;
    if (!question->formula || !formula_blame(question->formula, universal).freeze) return question;
    Question flatter = *question;
    flatter.formula = freezes_inwards(arena, question->formula);
    return formula_blame(flatter.formula, universal).freeze ? question : COPY(arena, Question, &flatter, 1);
}

typedef struct {
    const Question *question;
    Synthesis *result;
} Request;

static Answer find_set(Arena *arena, const void *context) {
    const Request *request = context;
    const Question *question = flat_if_possible(arena, request->question);
    bool universal = question->ask == ASK_FORALL;
    Synthesiser s = {.arena = arena, .question = question, .params = question_open_params(arena, question)};
    const Condition *exact;
    if (universal) take_turn(arena, find_runless_values, WORK_PER_METHOD / 2, &s);
    if (tests_open_param(question)) {
        bool flat = !question->formula || !formula_blame(question->formula, universal).freeze;
        const char *why = flat ? search_decidable(&s) : search_nonflat(&s);
        if (!s.witnessed) return (Answer){.reason = why};
        exact = universal ? condition_not(arena, s.witnessed) : s.witnessed;
    } else {
        Answer answer = decide(arena, question);
        if (!answer.verdict) return answer;
        exact = condition_constant(answer.verdict == VERDICT_YES);
    }
    *request->result = (Synthesis){.set = set_of(arena, s.params, exact), .runless = s.runless};
    return (Answer){.verdict = request->result->set->member ? VERDICT_YES : VERDICT_NO};
}

Synthesis synthesize(Arena *arena, const Question *question) {
    Synthesis result = {0};
    Answer answer = answer_or_unknown(arena, find_set, &(Request){question, &result});
    result.answer = answer;
    return result;
}
