/* Practice on formulas. */
#include "core/ask/equiv.h"
#include "core/course/practice/makers.h"
#include "core/logic/normal_form.h"
#include "core/syntax/print.h"

static const Formula *random_atom(Dice *dice, bool frozen) {
    static const char *const props[] = {"a", "b", "c"};
    static const Relation tests[] = {REL_LESS, REL_EQUAL, REL_GREATER};
    return frozen ? formula_test(dice->arena, PICK(dice, tests), "r")
                  : formula_prop(dice->arena, PICK(dice, props));
}

/* `size` operators, the last of which stands above `core`. */
static const Formula *random_context(Dice *dice, const Formula *core, unsigned size) {
    static const FormulaKind kinds[] = {F_NOT,   F_NOT,     F_NEXT, F_EVENTUALLY, F_ALWAYS, F_UNTIL,
                                        F_UNTIL, F_RELEASE, F_AND,  F_OR,         F_IMPLIES};
    for (; size; size--) {
        FormulaKind kind = PICK(dice, kinds);
        while (kind == core->kind)
            kind = PICK(dice, kinds);
        const Formula *other = random_atom(dice, false);
        if (kind < F_UNTIL)
            core = formula_unary(dice->arena, kind, core);
        else if (roll(dice, 2))
            core = formula_binary(dice->arena, kind, core, other);
        else
            core = formula_binary(dice->arena, kind, other, core);
    }
    return core;
}

static bool has_operator(const Formula *f, FormulaKind first, FormulaKind last) {
    return f && ((f->kind >= first && f->kind <= last) || has_operator(f->left, first, last) ||
                 has_operator(f->right, first, last));
}

/* It takes both the table and the count of negations: the negation has the other answer. */
bool make_flat(Dice *dice, Text *page) {
    Arena *arena = dice->arena;
    static const FormulaKind inner[] = {F_NEXT, F_EVENTUALLY, F_ALWAYS};
    const Formula *test = random_atom(dice, true), *body = formula_unary(arena, PICK(dice, inner), test);
    const Formula *f = random_context(dice, formula_freeze(arena, "r", body), 3 + roll(dice, 2));
    bool flat = !formula_blame(f, false).freeze, negation_flat = !formula_blame(f, true).freeze;
    if (flat != dice->variant % 2 || flat == negation_flat || !has_operator(f, F_NOT, F_NOT)) return false;
    text_add(page,
             "@page Is it flat?\n@show\nformula f = %s\n@task Is `$f` flat? Like X, a freeze binds tighter "
             "than U and R.\n@answer verdict flat $f\n"
             "@hint Under an even number of negations, no freeze may stand under G, left of U or right of R. "
             "Under an "
             "odd number, none under F, right of U or left of R. The left side of `->` counts as negated.\n"
             "@hint With the negations moved inwards it reads `%s`.\n@solution answer %s\n",
             formula_text(arena, f), formula_text(arena, normal_form(arena, f)), flat ? "yes" : "no");
    return true;
}

bool make_normal(Dice *dice, Text *page) {
    Arena *arena = dice->arena;
    const Formula *inner = random_context(dice, random_atom(dice, false), 4),
                  *f = formula_unary(arena, F_NOT, inner);
    if (inner->kind == F_NOT || !has_operator(f, F_UNTIL, F_RELEASE)) return false;
    /* It must say more than a constant or a proposition does. */
    static const char *const props[] = {"a", "b", "c"};
    for (size_t i = 0; i < 2 * LENGTH(props) + 2; i++) {
        const Formula *plain = i < 2 ? formula_constant(true) : formula_prop(arena, props[i / 2 - 1]);
        Answer equivalent = decide_equiv(arena, i % 2 ? f : inner, plain).answer;
        resume_limits(arena, equivalent);
        if (equivalent.verdict == VERDICT_YES) return false;
    }
    text_add(page,
             "@page Negation normal form\n@show\nformula f = %s\n"
             "@task Write `$f` without `->`, and with `!` only in front of propositions.\n"
             "@answer formula\n@needs normal\n@needs means $f\n"
             "@hint Work from the outside in. A negation swaps F with G, U with R, and & with |. It passes "
             "through X, "
             "and `a -> b` is `!a | b`.\n@solution answer %s\n",
             formula_text(arena, f), formula_text(arena, normal_form(arena, f)));
    return true;
}
