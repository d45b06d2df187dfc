#include "core/import/imitator/read/evaluate.h"

#include <string.h>

enum { MOST_SPLITS = 50 };

#define FORM_OF_A_TEST "a clock is compared with a sum of parameters and numbers, as in x <= 2 * p + q - 1"

void imi_refuse(const ImiWorld *w, Span span, const char *what, const char *fix) {
    reject(w->arena->budget, span, fix, "floe does not read %s", what);
}

static ImiSum constant(ImiType type, Fraction value) {
    return (ImiSum){type, linear_constant(WHOLE(0)), linear_constant(value), false};
}

static bool is_constant(const ImiSum *sum) {
    return !sum->clocks.count && !sum->rest.count;
}

static ImiSum named(const ImiWorld *w, const ImiExpression *e) {
    const ImiSymbol *symbol = &w->model->symbols.at[e->symbol];
    ImiSum sum = constant(symbol->type, symbol->value);
    if (symbol->sort == IMI_CONSTANT) return sum;
    if (!w->values)
        reject(w->arena->budget, e->span, "use numbers and earlier constants", "this is not a constant");
    sum.rest = symbol->sort == IMI_PARAMETER ? symbol->alone : w->values[e->symbol];
    if (symbol->sort == IMI_CLOCK && !(w->zero && w->zero[symbol->number])) sum.clocks = symbol->alone;
    return sum;
}

typedef struct {
    Arena *arena;
    ImiSum *sum;
    Fraction factor;
    const ImiSum *other;
} Addition;

static void run_addition(void *context) {
    Addition *a = context;
    a->sum->rest = linear_add(a->arena, a->sum->rest, a->factor, a->other->rest);
    if (a->other->clocks.count)
        a->sum->clocks = linear_add(a->arena, a->sum->clocks, a->factor, a->other->clocks);
}

static void add_multiple(const ImiWorld *w, Span span, ImiSum *sum, Fraction factor, const ImiSum *other) {
    Status status = attempt(w->arena->budget, run_addition, &(Addition){w->arena, sum, factor, other});
    if (status == STATUS_TOO_LARGE)
        reject(w->arena->budget, span,
               "each value makes new locations, whatever the clocks allow: bound it in a guard",
               "%s%s would need a numerator or denominator beyond 10^18, which is the limit",
               w->updated ? "the value of " : "this", w->updated ? w->updated : "");
    if (status != STATUS_OK) pass_on(w->arena->budget);
}

/* IMITATOR would round, or wrap round. */
static void check_int(const ImiWorld *w, Span span, const ImiSum *sum) {
    Fraction value = sum->rest.constant;
    if (sum->inexact || value.denominator != 1 || value.numerator > INT32_MAX || value.numerator < INT32_MIN)
        imi_refuse(w, span, "an int that is not whole, or is beyond 32 bits",
                   "declare the variable as rational");
}

static ImiSum combined(const ImiWorld *w, const ImiExpression *e, const ImiSum *left, const ImiSum *right) {
    Budget *budget = w->arena->budget;
    if (left->type == IMI_BOOL || right->type == IMI_BOOL)
        reject(budget, e->span, "join conditions with & and |", "True and False are not numbers");
    ImiSum sum = constant(left->type == IMI_INT ? IMI_INT : right->type, WHOLE(0));
    if (e->op == IMI_PLUS || e->op == IMI_MINUS) {
        sum.clocks = left->clocks;
        sum.rest = left->rest;
        add_multiple(w, e->span, &sum, WHOLE(e->op == IMI_PLUS ? 1 : -1), right);
    } else if (!is_constant(right)) {
        if (!is_constant(left) || e->op == IMI_DIVIDE)
            imi_refuse(w, e->span, "a product or quotient of clocks or parameters", FORM_OF_A_TEST);
        add_multiple(w, e->span, &sum, left->rest.constant, right);
    } else {
        Fraction factor = right->rest.constant;
        if (e->op == IMI_DIVIDE && !factor.numerator) reject(budget, e->span, NULL, "this divides by 0");
        add_multiple(w, e->span, &sum,
                     e->op == IMI_TIMES ? factor : fraction_divide(budget, WHOLE(1), factor), left);
    }
    sum.inexact =
        left->inexact || right->inexact || (e->op == IMI_DIVIDE && sum.rest.constant.denominator != 1);
    if (sum.type == IMI_INT && is_constant(&sum)) check_int(w, e->span, &sum);
    return sum;
}

ImiSum imi_gap(const ImiWorld *w, const ImiExpression *comparison) {
    ImiSum left = imi_sum(w, comparison->left), right = imi_sum(w, comparison->right);
    if ((left.type == IMI_BOOL) != (right.type == IMI_BOOL))
        reject(w->arena->budget, comparison->span, "write a < b < c as a < b & b < c",
               "this compares a number with True or False");
    if (left.type == IMI_INT) check_int(w, comparison->right->span, &right);
    if (right.type == IMI_INT) check_int(w, comparison->left->span, &left);
    add_multiple(w, comparison->span, &left, WHOLE(-1), &right);
    return left;
}

Linear imi_bound(const ImiWorld *w, const ImiSum *gap) {
    return linear_times(w->arena, fraction_divide(w->arena->budget, WHOLE(-1), gap->clocks.at[0].factor),
                        gap->rest);
}

/* ---- Parameters compared among themselves. They are whole numbers, so a bound can be rounded. */

/* The sum of a split ~ bound */
typedef struct {
    ImiSplit *split;
    Relation relation;
    Fraction bound;
} Inequality;

static ImiSplit *split_of(const ImiWorld *w, Linear sum) {
    ImiSplits *known = w->splits;
    spend(w->arena->budget, known->all.count);
    EACH(i, known->all)
        if (linear_equal(known->all.at[i].sum, sum)) return &known->all.at[i];
    ImiSplit added = {.sum = {WHOLE(0), COPY(known->arena, LinearTerm, sum.at, sum.count), sum.count}};
    EACH(i, sum)
        if (sum.at[i].factor.numerator < 0) added.least = -IMI_UNBOUNDED;
    PUSH(known->arena, added.cases, (ImiRange){added.least, IMI_UNBOUNDED});
    PUSH(known->arena, known->all, added);
    return &LAST(known->all);
}

static Inequality solved(const ImiWorld *w, const ImiExpression *comparison, Linear gap) {
    Budget *budget = w->arena->budget;
    Fraction first = gap.at[0].factor;
    Linear sum = linear_times(w->arena, fraction_divide(budget, WHOLE(1), first), gap);
    Fraction bound = fraction_negated(sum.constant);
    sum.constant = WHOLE(0);
    Fraction whole = WHOLE(linear_denominator(budget, sum, 1));
    return (Inequality){split_of(w, linear_times(w->arena, whole, sum)),
                        first.numerator < 0 ? relation_mirrored(comparison->relation) : comparison->relation,
                        fraction_multiply(budget, whole, bound)};
}

static bool holds_at(Inequality test, int64_t value) {
    Relation outcome = compare(value, fraction_floor(test.bound));
    return test.relation & (outcome == REL_EQUAL && test.bound.denominator != 1 ? REL_LESS : outcome);
}

/* Parts `value` from the number below it. */
static void split_at(const ImiWorld *w, Span span, ImiSplit *d, int64_t value) {
    EACH(i, d->cases) {
        ImiRange range = d->cases.at[i];
        if (value <= range.least || value > range.most) continue;
        if (++w->splits->count > MOST_SPLITS)
            imi_refuse(w, span, "over 50 different comparisons of parameters without a clock",
                       "bound the variable that they are compared with");
        PUSH(w->splits->arena, d->cases, range);
        memmove(&d->cases.at[i + 1], &d->cases.at[i], (d->cases.count - 1 - i) * sizeof range);
        d->cases.at[i].most = value - 1;
        d->cases.at[i + 1].least = value;
        return;
    }
}

static bool parameters_satisfy(const ImiWorld *w, const ImiExpression *comparison, const ImiSum *gap) {
    Inequality test = solved(w, comparison, gap->rest);
    ImiSplit *d = test.split;
    Id place = (Id)(d - w->splits->all.at);
    ImiRange range =
        place < w->case_count ? w->cases[place] : (ImiRange){d->cases.at[0].least, LAST(d->cases).most};
    for (int64_t floor = fraction_floor(test.bound), value = floor; value <= floor + 1; value++)
        if (value > range.least && value <= range.most && holds_at(test, value - 1) != holds_at(test, value))
            split_at(w, comparison->span, d, value);
    return holds_at(test, range.least);
}

void imi_restrict(const ImiWorld *w, const ImiExpression *comparison) {
    Inequality test = solved(w, comparison, imi_gap(w, comparison).rest);
    ImiSplit *d = test.split;
    if (!d->cases.count) return;
    ImiRange *range = &d->cases.at[0];
    int64_t floor = fraction_floor(test.bound);
    if (!(test.relation & REL_LESS)) range->least = GREATER(range->least, floor + !holds_at(test, floor));
    if (!(test.relation & REL_GREATER)) range->most = LESSER(range->most, floor - !holds_at(test, floor));
    if (range->least > range->most) d->cases.count = 0;
}

/* ---- Conditions */

static bool gap_satisfies(const ImiWorld *w, const ImiExpression *comparison, const ImiSum *gap) {
    if (gap->clocks.count)
        imi_refuse(w, comparison->span, "a test of a clock under |, not or if",
                   "write one edge for each case");
    if (gap->rest.count) return parameters_satisfy(w, comparison, gap);
    return compare(gap->rest.constant.numerator, 0) & comparison->relation;
}

static bool is_accepting(const ImiWorld *w) {
    EACH(i, w->model->automata)
        if (w->model->automata.at[i].locations.at[w->locations[i]].accepting) return true;
    return false;
}

static bool truth(const ImiWorld *w, const ImiExpression *e) {
    spend(w->arena->budget, 1);
    switch (e->op) {
    case IMI_NOT: return !truth(w, e->left);
    case IMI_AND: return truth(w, e->left) && truth(w, e->right);
    case IMI_OR: return truth(w, e->left) || truth(w, e->right);
    case IMI_COMPARE: return gap_satisfies(w, e, (ImiSum[]){imi_gap(w, e)});
    case IMI_ACCEPTING: return is_accepting(w);
    case IMI_AT:
        if (w->locations) return w->locations[e->automaton] == e->location;
        imi_refuse(w, e->span, "a location outside `init` and properties",
                   "let the automata share an action instead");
    default: return imi_number(w, e, IMI_BOOL).numerator;
    }
}

ImiSum imi_sum(const ImiWorld *w, const ImiExpression *e) {
    spend(w->arena->budget, 1);
    if (e->op == IMI_LITERAL) return constant(e->type, e->value);
    if (e->op == IMI_NAME) return named(w, e);
    if (e->op < IMI_PLUS) return constant(IMI_BOOL, WHOLE(truth(w, e)));
    ImiSum left = imi_sum(w, e->left), right = imi_sum(w, e->right);
    return combined(w, e, &left, &right);
}

Fraction imi_number(const ImiWorld *w, const ImiExpression *e, ImiType type) {
    ImiSum sum = imi_sum(w, e);
    if ((sum.type == IMI_BOOL) != (type == IMI_BOOL))
        reject(w->arena->budget, e->span, type == IMI_BOOL ? "compare it with something" : NULL,
               "expected %s here", type == IMI_BOOL ? "a condition" : "a number");
    if (!is_constant(&sum))
        imi_refuse(w, e->span, "a clock or parameter as a variable's value", "use numbers and variables");
    if (type == IMI_INT) check_int(w, e->span, &sum);
    return sum.rest.constant;
}

static ClockTest clock_test(const ImiWorld *w, const ImiExpression *comparison, const ImiSum *gap) {
    if (gap->clocks.count > 1)
        imi_refuse(w, comparison->span, "a diagonal constraint, which relates two clocks", FORM_OF_A_TEST);
    if (comparison->relation == (REL_LESS | REL_GREATER))
        imi_refuse(w, comparison->span, "<> on a clock", "write two edges, one with < and one with >");
    LinearTerm clock = gap->clocks.at[0];
    return test_against(w->arena, clock.variable,
                        clock.factor.numerator < 0 ? relation_mirrored(comparison->relation)
                                                   : comparison->relation,
                        imi_bound(w, gap));
}

bool imi_guard(const ImiWorld *w, const ImiExpression *e, Guard *guard) {
    if (e->op == IMI_AND) return imi_guard(w, e->left, guard) && imi_guard(w, e->right, guard);
    if (e->op != IMI_COMPARE) return truth(w, e);
    ImiSum gap = imi_gap(w, e);
    if (!gap.clocks.count) return gap_satisfies(w, e, &gap);
    ClockTest test = clock_test(w, e, &gap);
    PUSH(w->arena, *guard, test);
    return true;
}
