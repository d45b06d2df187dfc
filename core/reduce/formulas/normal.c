/* Definition 2.3 counts negations. In negation normal form there are none to count. */
#include "core/reduce/record/reductions.h"
#include "core/reduce/record/rewrite.h"
#include "core/syntax/print.h"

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

static const Formula *normalise(Stage *s, const Formula *f, const Place *place, const void *context) {
    const char *alias = f->alias;
    if (f->kind == F_NOT && f->left->alias) alias = format(s->arena, "!%s", f->left->alias);
    for (Rule rule; (rule = rule_for(s->arena, f)).result; f = rule.result) {
        STEP(s, "negation normal form", "%s", rule.reason);
        rewrite_at(s, place, f, rule.result);
    }
    f = rewrite_operands(s, f, place, normalise, context);
    return alias && alias != f->alias ? formula_aliased(s->arena, alias, f) : f;
}

const Formula *normal_form(Arena *arena, const Formula *f) {
    return normalise(&(Stage){.arena = arena}, f, NULL, NULL);
}

static const Formula *with_register(Arena *arena, const Formula *f, const char *old, const char *name) {
    if (!f || (f->kind == F_FREEZE && same(f->name, old))) return f;
    spend(arena->budget, 1);
    if (f->kind == F_COMPARE && same(f->name, old)) return formula_test(arena, f->relation, name);
    return formula_with(arena, f, with_register(arena, f->left, old, name),
                        with_register(arena, f->right, old, name));
}

typedef struct {
    Table *taken;     /* Parameters, and the registers of the freezes so far. */
    Table *mentioned; /* Every register of the formula. */
} Registers;

static const Formula *rename_apart(Stage *s, const Formula *f, const Place *place, const void *context) {
    const Registers *registers = context;
    if (!f->freezes) return f;
    if (f->kind == F_FREEZE && name_find(registers->taken, f->name) != NONE) {
        const char *name =
            name_fresh(s->arena, format(s->arena, "%s%u", f->name, registers->mentioned->count + 1),
                       registers->taken, registers->mentioned);
        const Formula *renamed =
            formula_freeze(s->arena, name, with_register(s->arena, f->left, f->name, name));
        STEP(s, "one register for each freeze",
             "The name %s already belongs to %s. The proof needs a single value for each register, "
             "so this freeze gets its own, %s.",
             name_text(s->arena, f->name),
             name_find(&s->all->params, f->name) == NONE ? "another freeze" : "a parameter",
             name_text(s->arena, name));
        ASIDE(s, "The paper takes this renaming for granted.");
        rewrite_at(s, place, f, renamed);
        name_add(s->arena, registers->mentioned, name);
        f = renamed;
    }
    if (f->kind == F_FREEZE) name_add(s->arena, registers->taken, f->name);
    return rewrite_operands(s, f, place, rename_apart, context);
}

const Stage *reduce_normal(Arena *arena, const Stage *parent) {
    Stage *s = stage_begin_copy(arena, STAGE_NORMAL, parent);
    const Formula *f = s->question.formula;
    if (s->question.ask == ASK_FORALL) {
        STEP(s, "Section 5",
             "All runs satisfy a formula exactly if no run satisfies its negation. So from here on the "
             "question is `exists` for the negation, and its answer is the opposite of yours.");
        rewrite_at(s, NULL, f, negation(arena, f));
        f = negation(arena, f);
        s->question.ask = ASK_EXISTS;
    }
    Table taken = names_copy(arena, &s->all->params), mentioned = {0};
    formula_names(arena, f, F_FREEZE, &mentioned);
    s->question.formula = f =
        rename_apart(s, normalise(s, f, NULL, NULL), NULL, &(Registers){&taken, &mentioned});
    const char *state = s->steps.count ? "Now negations stand only before propositions."
                                       : "Negations already stand only before propositions.";
    const char *subject = parent->question.ask == ASK_FORALL ? "The negated formula" : "The formula";
    if (!f->freezes)
        STEP(s, "Definition 2.3", "%s There is no freeze, so this is plain LTL, which is flat.", state);
    else if (!formula_blame(f, false).freeze)
        STEP(s, "Definition 2.3",
             "%s %s is flat: no freeze stands in a part that has to hold again and again (under G, "
             "left of U or W, right of R or M). So each freeze has to store only one value during a whole "
             "run.",
             state, subject);
    else
        STEP(s, "Definition 2.3",
             "%s %s is not flat: freeze(%s) stands in a part that has to hold again and again, and "
             "may store a new value each time. No parameter can stand for that, so the proof ends here.",
             state, subject, name_text(arena, formula_blame(f, false).freeze->name));
    return stage_finish(s);
}
