#include "core/ranges/instance.h"

#include "core/model/clock_uses.h"
#include "core/model/linear.h"
#include "core/syntax/print.h"

ParamRange *question_box(Arena *arena, const Question *question) {
    ParamRange *box = NEW(arena, ParamRange, question->automaton->params.count);
    EACH(x, question->automaton->params) {
        int64_t value = question_fixed(question, x);
        const ParamRange *range = question_range(question, x);
        box[x] = range           ? *range
                 : value == OPEN ? (ParamRange){x, 0, RANGE_ENDLESS}
                                 : (ParamRange){x, value, value};
    }
    return box;
}

typedef struct {
    const ParamRange *box;
    bool lenient;
    Id kept;
    int64_t stretch;
} Choice;

static int64_t stretched(Budget *budget, Fraction value, int64_t stretch) {
    return fraction_multiply(budget, value, WHOLE(stretch)).numerator;
}

/* False if the bound has no end in that direction. */
static bool find_extreme(Budget *budget, Linear bound, const Choice *c, bool highest, int64_t *extreme) {
    Fraction sum = bound.constant;
    EACH(i, bound) {
        ParamRange range = c->box[bound.at[i].variable];
        int64_t value = (bound.at[i].factor.numerator > 0) == highest ? range.most : range.least;
        if (value == RANGE_ENDLESS) return false;
        sum = fraction_add(budget, sum, fraction_multiply(budget, bound.at[i].factor, WHOLE(value)));
    }
    *extreme = stretched(budget, sum, c->stretch);
    return true;
}

static void add_extremes(Arena *arena, ClockTest test, const void *context, Guard *guard) {
    const Choice *c = context;
    if (!test.linear && c->stretch == 1 && (test.param == NONE || test.clock == c->kept)) {
        PUSH(arena, *guard, test);
        return;
    }
    Linear bound = test_linear(arena, test);
    for (int upper = 0; upper < 2; upper++) {
        if (test.relation & (upper ? REL_GREATER : REL_LESS)) continue;
        ClockTest half = {test.clock, NONE, test.relation | (upper ? REL_LESS : REL_GREATER), 0, NULL};
        if (find_extreme(arena->budget, bound, c, upper == c->lenient, &half.offset))
            PUSH(arena, *guard, half);
        else if (!c->lenient)
            PUSH(arena, *guard, (ClockTest){test.clock, NONE, REL_LESS, 0, NULL});
    }
}

PtaInstance instance_over(Arena *arena, const Question *question, const ParamRange box[], bool lenient,
                          Id kept) {
    Choice choice = {box, lenient, kept, pta_denominator(arena, question->automaton)};
    Question q = {.ask = question->ask,
                  .targets = question->targets,
                  .automaton = pta_with_tests(arena, question->automaton, add_extremes, &choice)};
    EACH(x, q.automaton->params)
        PUSH(arena, q.fixed, kept == NONE || box[x].least == box[x].most ? box[x].least : OPEN);
    return (PtaInstance){q, choice.stretch};
}

/* The bounds are left with their open parameters alone. */
static Question with_fixed_values(Arena *arena, const Question *question) {
    Question q = *question;
    q.fixed = question_values(arena, question);
    q.automaton = pta_with_values(arena, q.automaton, q.fixed);
    return q;
}

const char *obstacle_text(Arena *arena, const Question *question) {
    Question q = with_fixed_values(arena, question);
    ClockUses uses = clock_uses(arena, q.automaton);
    Ids clocks = parametric_clocks(arena, &q);
    const char *sum = NULL;
    EACH(i, uses) {
        ClockTest *test = &uses.at[i].test;
        if (!test->linear || !test->linear->count) continue;
        ids_add(arena, &clocks, test->clock);
        if (!sum && (test->linear->count > 1 || !fraction_equal(test->linear->at[0].factor, WHOLE(1))))
            sum = guard_text(arena, q.automaton, (Guard){.at = test, .count = 1});
    }
    if (clocks.count > 1)
        return format(arena,
                      "the clocks %s are parametric, and with several such clocks reachability is "
                      "undecidable in general",
                      chosen_names_text(arena, &q.automaton->clocks, clocks, 4));
    return sum ? format(arena,
                        "the parametric bound in `%s` is a multiple or a sum, which the paper's method does "
                        "not cover",
                        shortened(arena, sum, 80))
               : NULL;
}

bool has_one_parametric_clock(Arena *arena, const Question *question) {
    Arena *scratch = arena_open(arena);
    bool decidable = !obstacle_text(scratch, question);
    arena_close(scratch);
    return decidable;
}

static void add_stretched(Arena *arena, ClockTest test, const void *stretch, Guard *guard) {
    Linear bound = test_linear(arena, test);
    bound.constant = WHOLE(stretched(arena->budget, bound.constant, *(const int64_t *)stretch));
    PUSH(arena, *guard, test_against(arena, test.clock, test.relation, bound));
}

PtaInstance instance_stretched(Arena *arena, const Question *question) {
    Question q = with_fixed_values(arena, question);
    int64_t stretch = pta_denominator(arena, q.automaton);
    q.ranges.count = 0;
    if (stretch > 1) q.automaton = pta_with_tests(arena, q.automaton, add_stretched, &stretch);
    EACH(x, q.fixed)
        if (q.fixed.at[x] != OPEN) q.fixed.at[x] = stretched(arena->budget, WHOLE(q.fixed.at[x]), stretch);
    return (PtaInstance){q, stretch};
}

const Condition *condition_unstretched(Arena *arena, const Condition *c, int64_t stretch) {
    Conditions parts = {0};
    EACH(i, c->parts)
        PUSH(arena, parts, condition_unstretched(arena, c->parts.at[i], stretch));
    if (c->kind >= C_AND) return condition_join(arena, c->kind, parts);
    if (c->kind == C_COMPARE) {
        Relation between = (c->relation & REL_LESS ? REL_LESS | REL_EQUAL : 0) | (c->relation & REL_GREATER);
        if (c->constant % stretch && (!between || between == REL_ANY)) return condition_constant(between);
        return condition_compare(arena, c->x, c->y, c->constant % stretch ? between : c->relation,
                                 c->constant / stretch);
    }
    int64_t period = c->modulus / greatest_common_divisor(c->modulus, stretch), rest = 0;
    for (int64_t product = 0; rest < period && product != c->constant; rest++, spend(arena->budget, 1))
        product = (product + stretch % c->modulus) % c->modulus;
    const Condition *equal =
        rest < period ? condition_residue(arena, c->x, c->y, period, rest) : condition_constant(false);
    return c->relation == REL_EQUAL ? equal : condition_not(arena, equal);
}
