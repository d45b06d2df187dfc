#include "core/import/imitator/evaluate.h"

#include <string.h>

enum { MOST_SPLITS = 50 };

#define FORM_OF_A_TEST                                                                                       \
    "a clock is compared with a whole number, a parameter, or a parameter plus or minus one"

void imi_refuse(const ImiWorld *w, Span span, const char *what, const char *fix) {
    reject(w->arena->budget, span, fix, "floe does not read %s", what);
}

static const ImiSymbol *symbol_of(const ImiWorld *w, ImiTerm term) {
    return &w->model->symbols.at[term.symbol];
}

static ImiSum constant(ImiType type, Fraction value) {
    return (ImiSum){.type = type, .constant = value};
}

static ImiSum named(const ImiWorld *w, const ImiExpression *e) {
    const ImiSymbol *symbol = &w->model->symbols.at[e->symbol];
    if (symbol->sort == IMI_CONSTANT) return constant(symbol->type, symbol->value);
    if (!w->values)
        reject(w->arena->budget, e->span, "use numbers and earlier constants", "this is not a constant");
    ImiSum sum = constant(symbol->type, w->values[e->symbol]);
    if (symbol->sort == IMI_PARAMETER || (symbol->sort == IMI_CLOCK && !(w->zero && w->zero[symbol->number])))
        sum.terms[sum.count++] = (ImiTerm){e->symbol, WHOLE(1)};
    return sum;
}

static bool goes_before(const ImiWorld *w, ImiTerm a, ImiTerm b) {
    ImiSort first = symbol_of(w, a)->sort, second = symbol_of(w, b)->sort;
    return first == second ? a.symbol < b.symbol : first == IMI_CLOCK;
}

static void add_term(const ImiWorld *w, Span span, ImiSum *sum, ImiTerm term) {
    Id i = 0;
    while (i < sum->count && goes_before(w, sum->terms[i], term))
        i++;
    if (i < sum->count && sum->terms[i].symbol == term.symbol) {
        term.factor = fraction_add(w->arena->budget, term.factor, sum->terms[i].factor);
        memmove(&sum->terms[i], &sum->terms[i + 1], (--sum->count - i) * sizeof term);
    }
    if (!term.factor.numerator) return;
    if (sum->count == IMI_MOST_TERMS)
        imi_refuse(w, span, "a sum of several clocks or parameters", FORM_OF_A_TEST);
    memmove(&sum->terms[i + 1], &sum->terms[i], (sum->count++ - i) * sizeof term);
    sum->terms[i] = term;
}

static void add_multiple(const ImiWorld *w, Span span, ImiSum *sum, Fraction factor, const ImiSum *other) {
    Budget *budget = w->arena->budget;
    sum->constant = fraction_add(budget, sum->constant, fraction_multiply(budget, factor, other->constant));
    EACH(i, *other)
        add_term(
            w, span, sum,
            (ImiTerm){other->terms[i].symbol, fraction_multiply(budget, factor, other->terms[i].factor)});
}

/* IMITATOR would round, or wrap round. */
static void check_int(const ImiWorld *w, Span span, Fraction value) {
    if (value.denominator != 1 || value.numerator > INT32_MAX || value.numerator < INT32_MIN)
        imi_refuse(w, span, "an int that is not whole, or is beyond 32 bits",
                   "declare the variable as rational");
}

static ImiSum combined(const ImiWorld *w, const ImiExpression *e, const ImiSum *left, const ImiSum *right) {
    Budget *budget = w->arena->budget;
    if (left->type == IMI_BOOL || right->type == IMI_BOOL)
        reject(budget, e->span, "join conditions with & and |", "True and False are not numbers");
    ImiSum sum = constant(left->type == IMI_INT ? IMI_INT : right->type, WHOLE(0));
    if (e->op == IMI_PLUS || e->op == IMI_MINUS) {
        add_multiple(w, e->span, &sum, WHOLE(1), left);
        add_multiple(w, e->span, &sum, WHOLE(e->op == IMI_PLUS ? 1 : -1), right);
    } else if (right->count) {
        if (left->count || e->op == IMI_DIVIDE)
            imi_refuse(w, e->span, "a product or quotient of clocks or parameters", FORM_OF_A_TEST);
        add_multiple(w, e->span, &sum, left->constant, right);
    } else {
        if (e->op == IMI_DIVIDE && !right->constant.numerator)
            reject(budget, e->span, NULL, "this divides by 0");
        add_multiple(
            w, e->span, &sum,
            e->op == IMI_TIMES ? right->constant : fraction_divide(budget, WHOLE(1), right->constant), left);
    }
    if (sum.type == IMI_INT) check_int(w, e->span, sum.constant);
    return sum;
}

ImiSum imi_gap(const ImiWorld *w, const ImiExpression *comparison) {
    ImiSum left = imi_sum(w, comparison->left), right = imi_sum(w, comparison->right);
    if ((left.type == IMI_BOOL) != (right.type == IMI_BOOL))
        reject(w->arena->budget, comparison->span, "write a < b < c as a < b & b < c",
               "this compares a number with True or False");
    if (left.type == IMI_INT) check_int(w, comparison->right->span, right.constant);
    if (right.type == IMI_INT) check_int(w, comparison->left->span, left.constant);
    add_multiple(w, comparison->span, &left, WHOLE(-1), &right);
    return left;
}

Id imi_clock_terms(const ImiWorld *w, const ImiSum *sum) {
    Id count = 0;
    while (count < sum->count && symbol_of(w, sum->terms[count])->sort == IMI_CLOCK)
        count++;
    return count;
}

/* first - second ~ bound, for the first two terms of a gap; the second may be missing. */
typedef struct {
    Id first, second;
    Relation relation;
    Fraction bound;
} Inequality;

static Inequality solved(const ImiWorld *w, const ImiExpression *comparison, const ImiSum *gap,
                         const char *fix) {
    Fraction factor = gap->terms[0].factor;
    if (gap->count > 2 ||
        (gap->count == 2 && !fraction_equal(gap->terms[1].factor, fraction_negated(factor))))
        imi_refuse(w, comparison->span, "a multiple or a sum of parameters, or a negated one", fix);
    Relation relation = comparison->relation;
    if (factor.numerator < 0)
        relation = (relation & REL_EQUAL) | (relation & REL_LESS ? REL_GREATER : 0) |
                   (relation & REL_GREATER ? REL_LESS : 0);
    return (Inequality){symbol_of(w, gap->terms[0])->number,
                        gap->count == 2 ? symbol_of(w, gap->terms[1])->number : NONE, relation,
                        fraction_divide(w->arena->budget, fraction_negated(gap->constant), factor)};
}

/* ---- Parameters compared among themselves. They are whole numbers, so a bound can be rounded. */

static Inequality solved_for_parameters(const ImiWorld *w, const ImiExpression *comparison,
                                        const ImiSum *gap) {
    return solved(w, comparison, gap,
                  "a parameter is compared with a number, or with another parameter plus or minus one");
}

static ImiDifference *difference_of(const ImiWorld *w, Inequality test) {
    ImiDifferences *known = w->differences;
    spend(w->arena->budget, known->all.count);
    EACH(i, known->all)
        if (known->all.at[i].p == test.first && known->all.at[i].q == test.second) return &known->all.at[i];
    ImiDifference added = {.p = test.first, .q = test.second};
    PUSH(known->arena, added.cases, (ImiRange){test.second == NONE ? 0 : -IMI_UNBOUNDED, IMI_UNBOUNDED});
    PUSH(known->arena, known->all, added);
    return &LAST(known->all);
}

static bool holds_at(Inequality test, int64_t value) {
    Relation outcome = compare(value, fraction_floor(test.bound));
    return test.relation & (outcome == REL_EQUAL && test.bound.denominator != 1 ? REL_LESS : outcome);
}

/* Parts `value` from the number below it. */
static void split_at(const ImiWorld *w, Span span, ImiDifference *d, int64_t value) {
    EACH(i, d->cases) {
        ImiRange range = d->cases.at[i];
        if (value <= range.least || value > range.most) continue;
        if (++w->differences->splits > MOST_SPLITS)
            imi_refuse(w, span, "over 50 different comparisons of parameters without a clock",
                       "bound the variable that they are compared with");
        PUSH(w->differences->arena, d->cases, range);
        memmove(&d->cases.at[i + 1], &d->cases.at[i], (d->cases.count - 1 - i) * sizeof range);
        d->cases.at[i].most = value - 1;
        d->cases.at[i + 1].least = value;
        return;
    }
}

static bool parameters_satisfy(const ImiWorld *w, const ImiExpression *comparison, const ImiSum *gap) {
    Inequality test = solved_for_parameters(w, comparison, gap);
    ImiDifference *d = difference_of(w, test);
    Id place = (Id)(d - w->differences->all.at);
    ImiRange range =
        place < w->case_count ? w->cases[place] : (ImiRange){d->cases.at[0].least, LAST(d->cases).most};
    for (int64_t floor = fraction_floor(test.bound), value = floor; value <= floor + 1; value++)
        if (value > range.least && value <= range.most && holds_at(test, value - 1) != holds_at(test, value))
            split_at(w, comparison->span, d, value);
    return holds_at(test, range.least);
}

void imi_restrict(const ImiWorld *w, const ImiExpression *comparison) {
    ImiSum gap = imi_gap(w, comparison);
    Inequality test = solved_for_parameters(w, comparison, &gap);
    ImiDifference *d = difference_of(w, test);
    if (!d->cases.count) return;
    ImiRange *range = &d->cases.at[0];
    int64_t floor = fraction_floor(test.bound);
    if (!(test.relation & REL_LESS)) range->least = GREATER(range->least, floor + !holds_at(test, floor));
    if (!(test.relation & REL_GREATER)) range->most = LESSER(range->most, floor - !holds_at(test, floor));
    if (range->least > range->most) d->cases.count = 0;
}

/* ---- Conditions */

static bool gap_satisfies(const ImiWorld *w, const ImiExpression *comparison, const ImiSum *gap) {
    if (imi_clock_terms(w, gap))
        imi_refuse(w, comparison->span, "a test of a clock under |, not or if",
                   "write one edge for each case");
    if (gap->count) return parameters_satisfy(w, comparison, gap);
    return compare(gap->constant.numerator, 0) & comparison->relation;
}

static bool truth(const ImiWorld *w, const ImiExpression *e) {
    spend(w->arena->budget, 1);
    switch (e->op) {
    case IMI_NOT: return !truth(w, e->left);
    case IMI_AND: return truth(w, e->left) && truth(w, e->right);
    case IMI_OR: return truth(w, e->left) || truth(w, e->right);
    case IMI_COMPARE: return gap_satisfies(w, e, (ImiSum[]){imi_gap(w, e)});
    case IMI_AT:
        imi_refuse(w, e->span, "a location outside `init`", "let the automata share an action instead");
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
    if (sum.count)
        imi_refuse(w, e->span, "a clock or parameter as a variable's value", "use numbers and variables");
    if (type == IMI_INT) check_int(w, e->span, sum.constant);
    return sum.constant;
}

static ClockTest clock_test(const ImiWorld *w, const ImiExpression *comparison, const ImiSum *gap) {
    if (imi_clock_terms(w, gap) > 1)
        imi_refuse(w, comparison->span, "a diagonal constraint, which relates two clocks", FORM_OF_A_TEST);
    Inequality test =
        solved(w, comparison, gap,
               FORM_OF_A_TEST "; to make a parameter a number, declare it as in `p = 5 : parameter;`");
    if (test.bound.denominator != 1)
        imi_refuse(w, comparison->span, "a fraction as a clock's bound",
                   format(w->arena,
                          "multiply every constant by %" PRId64 "; parameters then count in the smaller unit",
                          test.bound.denominator));
    if (test.relation == (REL_LESS | REL_GREATER))
        imi_refuse(w, comparison->span, "<> on a clock", "write two edges, one with < and one with >");
    return (ClockTest){test.first, test.second, test.relation, test.bound.numerator, NULL};
}

bool imi_guard(const ImiWorld *w, const ImiExpression *e, Guard *guard) {
    if (e->op == IMI_AND) return imi_guard(w, e->left, guard) && imi_guard(w, e->right, guard);
    if (e->op != IMI_COMPARE) return truth(w, e);
    ImiSum gap = imi_gap(w, e);
    if (!imi_clock_terms(w, &gap)) return gap_satisfies(w, e, &gap);
    ClockTest test = clock_test(w, e, &gap);
    PUSH(w->arena, *guard, test);
    return true;
}
