#include "core/model/formula.h"

#include "core/base/text.h"

bool formula_brackets(const Formula *f, bool on_right) {
    const Formula *operand = on_right ? f->right : f->left;
    if (!operand->right) return f->kind == F_NOT && operand->kind == F_COMPARE;
    return on_right || operand->kind != f->kind || !groups_left(f->kind);
}

static const Formula *make(Arena *arena, Formula f) {
    static const Formula nothing;
    const Formula *left = f.left ? f.left : &nothing, *right = f.right ? f.right : &nothing;
    f.size = 1 + left->size + right->size;
    f.depth = 1 + GREATER(left->depth, right->depth);
    f.freezes = (f.kind == F_FREEZE) + left->freezes + right->freezes;
    f.nesting = f.left ? left->nesting + formula_brackets(&f, false) + !f.right : 0;
    if (f.right)
        f.nesting = GREATER(f.nesting, right->nesting + formula_brackets(&f, true) + !groups_left(f.kind));
    if (f.size > LARGEST_FORMULA)
        give_up(arena->budget, STATUS_TOO_LARGE,
                "written out, the formula would have over 1,000,000 symbols");
    if (f.depth > DEEPEST_FORMULA)
        give_up(arena->budget, STATUS_TOO_LARGE, "the formula would be over 10,000 operators deep");
    return COPY(arena, Formula, &f, 1);
}

const Formula *formula_constant(bool truth) {
    static const Formula constants[] = {{.kind = F_FALSE, .size = 1, .depth = 1},
                                        {.kind = F_TRUE, .size = 1, .depth = 1}};
    return &constants[truth];
}

const Formula *formula_prop(Arena *arena, const char *name) {
    return make(arena, (Formula){.kind = F_PROP, .name = string_copy(arena, name)});
}

const Formula *formula_test(Arena *arena, Relation relation, const char *reg) {
    return make(arena, (Formula){.kind = F_COMPARE, .relation = relation, .name = string_copy(arena, reg)});
}

const Formula *formula_freeze(Arena *arena, const char *reg, const Formula *f) {
    return make(arena, (Formula){.kind = F_FREEZE, .name = string_copy(arena, reg), .left = f});
}

const Formula *formula_unary(Arena *arena, FormulaKind kind, const Formula *f) {
    return make(arena, (Formula){.kind = kind, .left = f});
}

const Formula *formula_binary(Arena *arena, FormulaKind kind, const Formula *left, const Formula *right) {
    return make(arena, (Formula){.kind = kind, .left = left, .right = right});
}

const Formula *formula_join(Arena *arena, FormulaKind kind, const Formula *left, const Formula *right) {
    return left ? formula_binary(arena, kind, left, right) : right;
}

const Formula *formula_with(Arena *arena, const Formula *f, const Formula *left, const Formula *right) {
    if (left == f->left && right == f->right) return f;
    Formula changed = *f;
    changed.left = left;
    changed.right = right;
    return make(arena, changed);
}

const Formula *formula_aliased(Arena *arena, const char *alias, const Formula *f) {
    Formula changed = *f;
    changed.alias = alias;
    return make(arena, changed);
}

const Formula *formula_copy(Arena *arena, const Formula *f) {
    if (!f) return NULL;
    Formula *copy = COPY(arena, Formula, f, 1);
    copy->name = string_copy(arena, f->name);
    copy->alias = string_copy(arena, f->alias);
    copy->left = formula_copy(arena, f->left);
    copy->right = formula_copy(arena, f->right);
    return copy;
}

void formula_names(Arena *arena, const Formula *f, FormulaKind kind, Table *names) {
    if (!f) return;
    if (f->kind == kind) name_add(arena, names, f->name);
    formula_names(arena, f->left, kind, names);
    formula_names(arena, f->right, kind, names);
}

enum { POSITIVE = 1, NEGATIVE = 2 };

/* The sign under which this operand has to hold at position after position, or 0. */
static int repeating_sign(FormulaKind kind, bool on_right) {
    switch (kind) {
    case F_ALWAYS: return POSITIVE;
    case F_EVENTUALLY: return NEGATIVE;
    case F_UNTIL:
    case F_WEAK_UNTIL: return on_right ? NEGATIVE : POSITIVE;
    case F_RELEASE:
    case F_STRONG_RELEASE: return on_right ? POSITIVE : NEGATIVE;
    default: return 0;
    }
}

static int operand_signs(FormulaKind kind, bool on_right, int signs) {
    if (kind == F_XOR || kind == F_IFF) return POSITIVE | NEGATIVE;
    if (kind != F_NOT && (kind != F_IMPLIES || on_right)) return signs;
    return (signs & POSITIVE ? NEGATIVE : 0) | (signs & NEGATIVE ? POSITIVE : 0);
}

static const Formula *first_freeze(const Formula *f) {
    while (f->kind != F_FREEZE)
        f = f->left->freezes ? f->left : f->right;
    return f;
}

static Blame blame(const Formula *f, int signs, Id before) {
    before += f->kind == F_FREEZE;
    for (int on_right = 0; on_right < 2; on_right++) {
        const Formula *operand = on_right ? f->right : f->left;
        if (!operand || !operand->freezes) continue;
        int sign = repeating_sign(f->kind, on_right) & signs;
        if (sign) return (Blame){first_freeze(operand), before, f, on_right, sign == NEGATIVE};
        Blame found = blame(operand, operand_signs(f->kind, on_right, signs), before);
        if (found.freeze) return found;
        before += operand->freezes;
    }
    return (Blame){0};
}

Blame formula_blame(const Formula *f, bool negated) {
    return blame(f, negated ? NEGATIVE : POSITIVE, 0);
}
