#include "core/logic/normal_form.h"

typedef struct {
    const Formula *result; /* NULL if no rule applies. */
    const char *reason;
} Rule;

static const Formula *negation(Arena *arena, const Formula *f) {
    return formula_unary(arena, F_NOT, f);
}

/* (a & b) | (!a & !b), or with `differ` (a & !b) | (!a & b) */
static const Formula *by_cases(Arena *arena, const Formula *f, bool differ) {
    const Formula *a = f->left, *b = f->right, *not_b = negation(arena, b);
    return formula_binary(arena, F_OR, formula_binary(arena, F_AND, a, differ ? not_b : b),
                          formula_binary(arena, F_AND, negation(arena, a), differ ? b : not_b));
}

static Rule dual(Arena *arena, const Formula *f, FormulaKind kind, const char *reason) {
    return (Rule){
        formula_binary(arena, kind, negation(arena, f->left), f->right ? negation(arena, f->right) : NULL),
        reason};
}

/* The rule for !f. */
static Rule negate(Arena *arena, const Formula *f) {
    switch (f->kind) {
    case F_PROP: return (Rule){0};
    case F_TRUE:
    case F_FALSE:
        return (Rule){formula_constant(f->kind == F_FALSE), "Not true is false, and not false is true."};
    case F_COMPARE:
        return (Rule){formula_test(arena, REL_ANY & ~f->relation, f->name),
                      "The counter is below, at or above the register, so a negated test is the test for the "
                      "other cases."};
    case F_NOT: return (Rule){f->left, "Two negations cancel."};
    case F_FREEZE:
        return (Rule){formula_freeze(arena, f->name, negation(arena, f->left)),
                      "A freeze only stores a value and cannot fail, so the negation passes through it."};
    case F_NEXT:
        return dual(arena, f, F_NEXT,
                    "An infinite run always has a next position, so the negation passes through X.");
    case F_EVENTUALLY:
        return dual(arena, f, F_ALWAYS, "What never happens is always false: a negated F is a G.");
    case F_ALWAYS:
        return dual(arena, f, F_EVENTUALLY,
                    "What does not always hold fails at some time: a negated G is an F.");
    case F_UNTIL:
        return dual(arena, f, F_RELEASE,
                    "`a U b` fails if b stays false for ever, or up to and including a position where a is "
                    "false. That is `!a R !b`.");
    case F_RELEASE:
        return dual(arena, f, F_UNTIL,
                    "`a R b` fails if b becomes false before a has held. That is `!a U !b`.");
    case F_WEAK_UNTIL:
        return dual(arena, f, F_STRONG_RELEASE,
                    "`a W b` fails if a becomes false while b has never held. That is `!a M !b`.");
    case F_STRONG_RELEASE:
        return dual(arena, f, F_WEAK_UNTIL,
                    "`a M b` fails if a never holds, or b becomes false before it has. That is `!a W !b`.");
    case F_AND: return dual(arena, f, F_OR, "Not both means that one of the two is false (De Morgan).");
    case F_OR: return dual(arena, f, F_AND, "Neither means that both are false (De Morgan).");
    case F_IMPLIES:
        return (Rule){formula_binary(arena, F_AND, f->left, negation(arena, f->right)),
                      "An implication fails if its left side holds and its right side does not."};
    case F_XOR: return (Rule){by_cases(arena, f, false), "`xor` fails if both sides hold or neither does."};
    default: return (Rule){by_cases(arena, f, true), "`<->` fails if exactly one side holds."};
    }
}

static Rule rule_for(Arena *arena, const Formula *f) {
    switch (f->kind) {
    case F_NOT: return negate(arena, f->left);
    case F_IMPLIES:
        return (Rule){formula_binary(arena, F_OR, negation(arena, f->left), f->right),
                      "An implication hides a negation: `a -> b` is `!a | b`."};
    case F_XOR: return (Rule){by_cases(arena, f, true), "`xor` is written out: exactly one side holds."};
    case F_IFF:
        return (Rule){by_cases(arena, f, false), "`<->` is written out: both sides hold, or neither does."};
    default: return (Rule){0};
    }
}

const Formula *normal_form_watched(Arena *arena, const Formula *f, const FormulaPlace *place,
                                   NormalWatcher *watch, void *context) {
    const char *alias = f->alias;
    if (f->kind == F_NOT && f->left->alias) alias = format(arena, "!%s", f->left->alias);
    for (Rule rule; (rule = rule_for(arena, f)).result; f = rule.result)
        if (watch) watch(context, place, f, rule.result, rule.reason);
    spend(arena->budget, 1);
    if (f->left)
        f = formula_with(
            arena, f, normal_form_watched(arena, f->left, &(FormulaPlace){f, false, place}, watch, context),
            f->right);
    if (f->right)
        f = formula_with(
            arena, f, f->left,
            normal_form_watched(arena, f->right, &(FormulaPlace){f, true, place}, watch, context));
    return alias && alias != f->alias ? formula_aliased(arena, alias, f) : f;
}

const Formula *normal_form(Arena *arena, const Formula *f) {
    return normal_form_watched(arena, f, NULL, NULL, NULL);
}
