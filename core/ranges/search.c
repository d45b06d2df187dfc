/* A box of values is halved until one question settles it. For a pta that can be long before it is a single
 * valuation: if the most lenient bounds in the box allow no run, or the strictest allow one, all its values
 * agree. */
#include "core/ranges/search.h"

#include <stdlib.h>

#include "core/ask/decide.h"
#include "core/model/clock_uses.h"
#include "core/model/linear.h"
#include "core/ranges/instance.h"
#include "core/sets/conditions/satisfy.h"
#include "core/syntax/print.h"
#include "core/synth/synth.h"

enum {
    WORK_FOR_A_BOX = 20000000,
    WORK_FOR_A_VALUE = 20000, /* What one is worth, when all can be tried at once instead. */
    FEW_VALUES = 16,
    FIRST_ROUND = 1000000,
    LAST_ROUND = 16000000,
    HORIZONS = 5,
    GUESSES = 6,
    MOST_CLOCKS_KEPT = 8
};

typedef struct {
    Arena *arena;
    const Question *question;
    ParamRange *box; /* The one at hand, by parameter. */
    Ids halved;      /* The parameters whose ranges are halved. */
    Id *place;       /* By open parameter: its number in a condition. */
    bool all;        /* It seeks all good values, and not one witness. */
    int64_t horizon; /* A range without end is cut here, and not beyond. */
    bool downwards;
    Answer witness;
    const Condition *good;
    const char *doubt; /* Why some box was left unsettled. */
    uint64_t tried;    /* Valuations. */
    int64_t highest;   /* Among them. */
} Search;

static Verdict witnessed(const Question *question) {
    return question->ask == ASK_FORALL ? VERDICT_NO : VERDICT_YES;
}

/* `decide` and `synthesize` turn a time limit into `unknown`, but it ends the whole search. */
static void take_budget_back(Budget *budget, Verdict verdict) {
    budget->lenient = false;
    if (!verdict) budget_poll(budget);
}

static Answer decide_part(Arena *arena, const Question *question) {
    Answer answer = decide(arena, question);
    take_budget_back(arena->budget, answer.verdict);
    return answer;
}

/* Its run is then one of the original pta, in that pta's units. */
static Answer decide_instance(Arena *arena, PtaInstance instance) {
    Answer answer = decide_part(arena, &instance.question);
    TimedRun *run = (TimedRun *)answer.timed_run;
    if (run) run->ticks_per_unit = checked_multiply(arena->budget, run->ticks_per_unit, instance.stretch);
    return answer;
}

static bool is_timed(const Question *question) {
    return question->automaton->kind == KIND_PTA;
}

bool question_is_plain(Arena *arena, const Question *question) {
    return !question->ranges.count && !pta_linear_test(question->automaton) &&
           (!is_timed(question) || has_one_parametric_clock(arena, question));
}

/* ---- All values at once, where the paper's method applies */

static const Condition *synthesized(Arena *arena, const Question *question, const char **why) {
    PtaInstance instance =
        is_timed(question) ? instance_stretched(arena, question) : (PtaInstance){*question, 1};
    instance.question.ranges.count = 0;
    Synthesis found = synthesize(arena, &instance.question);
    take_budget_back(arena->budget, found.answer.verdict);
    *why = found.set ? "the good values follow no pattern short enough to write down" : found.answer.reason;
    if (!found.set || !found.set->written) return NULL;
    return instance.stretch == 1 ? found.set->written
                                 : condition_unstretched(arena, found.set->written, instance.stretch);
}

static void synthesize_at_once(void *context) {
    Search *s = context;
    const char *why;
    s->good = synthesized(s->arena, s->question, &why);
}

/* Narrows the box to one valuation that has a witness by s->good. False if there is none. */
static bool narrow_to_member(Search *s) {
    const Condition *wanted =
        witnessed(s->question) == VERDICT_YES ? s->good : condition_not(s->arena, s->good);
    EACH(i, s->halved) {
        ParamRange range = s->box[s->halved.at[i]];
        wanted =
            condition_pair(s->arena, C_AND, wanted,
                           condition_between(s->arena, s->place[range.param], NONE, range.least, range.most));
    }
    const int64_t *values = satisfy(s->arena, wanted, s->question->automaton->params.count);
    for (Id i = 0; values && i < s->halved.count; i++) {
        ParamRange *range = &s->box[s->halved.at[i]];
        range->least = range->most = values[s->place[range->param]];
    }
    return values;
}

/* ---- Boxes */

static bool is_over(const Search *s) {
    return s->witness.verdict || (s->all && s->doubt);
}

/* Each halved parameter has one value. Others may be open still. */
static const Condition *judge_point(Search *s) {
    Arena *scratch = arena_open(s->arena);
    Question point = *s->question;
    point.fixed = question_values(scratch, &point);
    point.ranges.count = 0;
    EACH(i, s->halved) {
        point.fixed.at[s->halved.at[i]] = s->box[s->halved.at[i]].least;
        s->highest = GREATER(s->highest, s->box[s->halved.at[i]].least);
    }
    const char *why = NULL;
    const Condition *good = condition_constant(false);
    if (s->all) {
        Ids places = {0};
        EACH(x, point.fixed)
            if (point.fixed.at[x] == OPEN) PUSH(scratch, places, s->place[x]);
        const Condition *found = search_values(scratch, &point, &why);
        if (found) good = condition_renumbered(s->arena, found, places.at);
        if (found) why = NULL;
    } else {
        Answer answer = search_answer(scratch, &point);
        if (answer.verdict == witnessed(&point)) s->witness = answer_copy(s->arena, &answer);
        if (!answer.verdict) why = answer.reason;
    }
    if (why && !s->doubt)
        s->doubt =
            format(s->arena, "with %s: %s",
                   shortened(scratch, values_text(scratch, &point.automaton->params, point.fixed), 200), why);
    s->tried++;
    arena_close(scratch);
    return good;
}

typedef struct {
    Search *s;
    Arena *arena;
    bool lenient;
    Id kept;
    Answer answer;
} Probe;

static void run_probe(void *context) {
    Probe *p = context;
    p->answer =
        decide_instance(p->arena, instance_over(p->arena, p->s->question, p->s->box, p->lenient, p->kept));
}

/* Whether lenient bounds allow no run, or strict ones allow one. */
static bool settles(Search *s, bool lenient, Id kept) {
    Probe probe = {s, arena_open(s->arena), lenient, kept, {0}};
    attempt_within(s->arena->budget, kept == NONE ? WORK_FOR_A_BOX : WORK_FOR_A_BOX / 4, run_probe, &probe);
    bool settled = probe.answer.verdict == (lenient ? VERDICT_NO : VERDICT_YES);
    if (settled && !lenient && !s->all) s->witness = answer_copy(s->arena, &probe.answer);
    arena_close(probe.arena);
    return settled;
}

static double box_size(const Search *s) {
    double size = 1;
    EACH(i, s->halved)
        size *= (double)(s->box[s->halved.at[i]].most - s->box[s->halved.at[i]].least) + 1;
    return size;
}

/* Relative to its lower end. A box that a low value leaves open is then not cut along all its other sides. */
static double width_of(const ParamRange *range) {
    return (double)(range->most - range->least) / ((double)range->least + FEW_VALUES);
}

/* NULL if none can be halved. */
static ParamRange *widest_range(const Search *s) {
    ParamRange *widest = NULL;
    EACH(i, s->halved) {
        ParamRange *range = &s->box[s->halved.at[i]];
        if (range->least == range->most || (range->most == RANGE_ENDLESS && range->least >= s->horizon))
            continue;
        if (!widest || width_of(range) > width_of(widest)) widest = range;
    }
    return widest;
}

static const Condition *explore(Search *s);

/* As a tree of decisions, in which a value is soon looked up. */
static const Condition *explore_halves(Search *s, ParamRange *range) {
    ParamRange whole = *range;
    int64_t middle =
        whole.most == RANGE_ENDLESS ? s->horizon - 1 : whole.least + (whole.most - whole.least) / 2;
    const Condition *halves[2] = {condition_constant(false), condition_constant(false)};
    for (int turn = 0; turn < 2 && !is_over(s); turn++) {
        bool upper = turn != (s->downwards && whole.most != RANGE_ENDLESS);
        *range = upper ? (ParamRange){whole.param, middle + 1, whole.most}
                       : (ParamRange){whole.param, whole.least, middle};
        halves[upper] = explore(s);
    }
    *range = whole;
    if (halves[0] == halves[1]) return halves[0];
    const Condition *lower =
        condition_compare(s->arena, s->place[whole.param], NONE, REL_LESS | REL_EQUAL, middle);
    return condition_pair(s->arena, C_OR, condition_pair(s->arena, C_AND, lower, halves[0]),
                          condition_pair(s->arena, C_AND, condition_not(s->arena, lower), halves[1]));
}

static const Condition *explore(Search *s) {
    double size = box_size(s);
    bool shares = is_timed(s->question) && size > 2;
    /* A set is sought among endless values only as far as it is finite. */
    bool may_fill = shares && (!s->all || s->question->ranges.count || size < (double)RANGE_ENDLESS / 2);
    const Condition *good = size == 1                             ? judge_point(s)
                            : shares && settles(s, true, NONE)    ? condition_constant(false)
                            : may_fill && settles(s, false, NONE) ? condition_constant(true)
                                                                  : NULL;
    if (good && s->question->ranges.count) s->arena->budget->values_done += size;
    if (good) return good;
    ParamRange *range = widest_range(s);
    if (range) return explore_halves(s, range);
    s->doubt = "large values are left";
    return condition_constant(false);
}

static Search search_new(Arena *arena, const Question *question, bool all) {
    Search s = {.arena = arena,
                .question = question,
                .box = question_box(arena, question),
                .all = all,
                .place = NEW(arena, Id, question->automaton->params.count)};
    Id open = 0;
    EACH(x, question->automaton->params) {
        if (question_fixed(question, x) != OPEN) continue;
        s.place[x] = open++;
        if (!question->ranges.count || question_range(question, x)) PUSH(arena, s.halved, x);
    }
    return s;
}

static void look_up_member(void *context) {
    Search *s = context;
    synthesize_at_once(s);
    if (s->good && !s->all && narrow_to_member(s)) judge_point(s);
}

static void search_ranges(Search *s) {
    Budget *budget = s->arena->budget;
    double size = box_size(s), worth = size * WORK_FOR_A_VALUE;
    if (size > FEW_VALUES && (!is_timed(s->question) || has_one_parametric_clock(s->arena, s->question)) &&
        attempt_within(budget, worth < 1e15 ? (uint64_t)worth : ALL_THE_WORK, look_up_member, s) && s->good)
        return;
    s->box = question_box(s->arena, s->question);
    budget->values = size;
    budget->values_done = 0;
    s->good = explore(s);
    budget->values = 0;
}

/* ---- Values without end, where that is undecidable */

/* The open parameters that a pta's bounds mention. */
static Ids tested_params(Arena *arena, const Question *question) {
    ClockUses uses = clock_uses(arena, question->automaton);
    Ids params = {0};
    EACH(i, uses) {
        Linear bound = test_linear(arena, uses.at[i].test);
        EACH(j, bound)
            if (question_fixed(question, bound.at[j].variable) == OPEN)
                ids_add(arena, &params, bound.at[j].variable);
    }
    ids_sort(&params);
    return params;
}

/* All at the horizon, rising, falling, and scattered. */
static void guess(void *context) {
    Search *s = context;
    uint64_t scatter = s->tried + 1;
    for (unsigned way = 0; way < GUESSES && !is_over(s); way++) {
        EACH(i, s->halved) {
            scatter = scatter * 6364136223846793005U + 1442695040888963407U;
            int64_t last = s->horizon - 1, step = GREATER(last / (int64_t)s->halved.count, 1),
                    value = way == 0   ? last
                            : way == 1 ? step * (i + 1)
                            : way == 2 ? step * (s->halved.count - i)
                                       : (int64_t)((scatter >> 20) % (uint64_t)s->horizon);
            s->box[s->halved.at[i]].least = s->box[s->halved.at[i]].most = value;
        }
        judge_point(s);
    }
}

static void explore_all(void *context) {
    Search *s = context;
    s->good = explore(s);
}

/* True if it came to an end, and so has a witness or has settled every box. */
static bool try_round(Search *s, Task *task, uint64_t allowance) {
    s->box = question_box(s->arena, s->question);
    s->doubt = NULL;
    return attempt_within(s->arena->budget, allowance, task, s) && (s->witness.verdict || !s->doubt);
}

static int64_t largest_constant(Arena *arena, const Question *question) {
    ClockUses uses = clock_uses(arena, question->automaton);
    int64_t largest = 1;
    EACH(i, uses)
        largest = GREATER(largest, llabs(fraction_floor(test_linear(arena, uses.at[i].test).constant)));
    EACH(x, question->fixed)
        largest = GREATER(largest, question->fixed.at[x]);
    return LESSER(largest, LARGEST_NUMBER / 1000000);
}

/* The paper's method decides what is left when all clocks but one are free of parameters. */
static const char *relaxed_proof(Search *s) {
    const Question *q = s->question;
    s->box = question_box(s->arena, q);
    Ids clocks = parametric_clocks(s->arena, q);
    for (Id i = 0;
         i < LESSER(clocks.count, (Id)MOST_CLOCKS_KEPT) && pta_denominator(s->arena, q->automaton) == 1; i++)
        if (settles(s, true, clocks.at[i]))
            return format(s->arena, "it is out of reach even if only %s is tested against open parameters",
                          name_text(s->arena, name_of(&q->automaton->clocks, clocks.at[i])));
    return NULL;
}

/* Rounds look further and further, and then again with more patience. Gives the proof, in case that there is
 * no witness. */
static const char *search_without_end(Search *s) {
    s->halved = tested_params(s->arena, s->question);
    s->good = condition_constant(false);
    if (settles(s, true, NONE)) return "it is out of reach even without the tests against open parameters";
    int64_t growth = 2, largest = largest_constant(s->arena, s->question);
    while (growth * growth * growth * growth < 4 * largest + 64)
        growth += growth / 4 + 1;
    for (uint64_t allowance = FIRST_ROUND; allowance <= LAST_ROUND; allowance *= 4, s->downwards ^= true) {
        s->horizon = 2;
        for (unsigned round = 0; round < HORIZONS; round++, s->horizon *= growth) {
            if (!s->all) try_round(s, guess, allowance);
            if (s->witness.verdict || try_round(s, explore_all, allowance))
                return "the values fall into a few ranges, and the most lenient bounds of each allow no run";
        }
        const char *proof = allowance == FIRST_ROUND ? relaxed_proof(s) : NULL;
        s->good = condition_constant(false);
        s->doubt = NULL;
        if (proof) return proof;
    }
    Question example = *s->question;
    EACH(i, s->halved)
        if (i < 4)
            PUSH(s->arena, example.ranges, (ParamRange){s->halved.at[i], 0, s->halved.count > 2 ? 5 : 20});
    s->doubt = format(
        s->arena, "%s. floe tried %s up to %" PRId64 "%s. Over ranges it is sure: ask about %s[%s%s]",
        obstacle_text(s->arena, s->question),
        counted(s->arena, s->tried, "choice of values|choices of values"), s->highest,
        s->all ? ", and could prove no set exact" : " without finding a run, and could not rule one out",
        shortened(s->arena, name_text(s->arena, example.automaton->name), 80),
        shortened(s->arena, instance_text(s->arena, &example), 200), s->halved.count > 4 ? ", ..." : "");
    return NULL;
}

/* ---- Which of these a question needs */

Answer search_answer(Arena *arena, const Question *question) {
    if (!question->ranges.count && !is_timed(question)) return decide_part(arena, question);
    Search s = search_new(arena, question, false);
    const char *proof = NULL;
    if (question->ranges.count) {
        search_ranges(&s);
    } else if (!tested_params(arena, question).count) {
        return decide_instance(arena, instance_over(arena, question, s.box, true, NONE));
    } else if (!has_one_parametric_clock(arena, question)) {
        proof = search_without_end(&s);
    } else {
        PtaInstance instance = instance_stretched(arena, question);
        if (instance.stretch == 1) return decide_instance(arena, instance);
        /* A witness of the stretched pta may have values that are no multiples of the stretch. */
        s.good = synthesized(arena, question, &s.doubt);
        if (s.good) s.doubt = NULL;
        if (s.good && narrow_to_member(&s)) judge_point(&s);
    }
    if (s.witness.verdict) return s.witness;
    if (s.doubt) return (Answer){.reason = s.doubt};
    return (Answer){.verdict = verdict_opposite(witnessed(question)), .reason = proof};
}

const Condition *search_values(Arena *arena, const Question *question, const char **why) {
    if (!question->ranges.count && !(is_timed(question) ? tested_params(arena, question).count > 0
                                                        : question_leaves_any_open(question))) {
        Answer answer = search_answer(arena, question);
        *why = answer.reason;
        return answer.verdict ? condition_constant(answer.verdict == VERDICT_YES) : NULL;
    }
    if (!question->ranges.count && (!is_timed(question) || has_one_parametric_clock(arena, question)))
        return synthesized(arena, question, why);
    Search s = search_new(arena, question, true);
    if (question->ranges.count)
        search_ranges(&s);
    else
        search_without_end(&s);
    *why = s.doubt;
    return s.doubt ? NULL : s.good;
}
