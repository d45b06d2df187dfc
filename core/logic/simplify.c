#include "core/logic/simplify.h"

#include "core/base/text.h"

/* Rules that look into their operands stop at this size, so that rewriting stays linear. */
enum { LARGEST_INSPECTED = 200 };

bool formulas_equal(Budget *budget, const Formula *f, const Formula *g) {
    if (f == g) return true;
    spend(budget, 1);
    return f && g && f->kind == g->kind && f->size == g->size && f->relation == g->relation &&
           (!f->name || same(f->name, g->name)) && formulas_equal(budget, f->left, g->left) &&
           formulas_equal(budget, f->right, g->right);
}

/* With F_EVENTUALLY, whether the form of f shows that F f means f; with F_ALWAYS, that G f does. */
static bool absorbs(const Formula *f, FormulaKind kind) {
    if (f->kind == kind || f->kind == F_TRUE || f->kind == F_FALSE) return true;
    if (f->size > LARGEST_INSPECTED) return false;
    if (f->kind == F_NEXT || f->kind == F_EVENTUALLY || f->kind == F_ALWAYS) return absorbs(f->left, kind);
    return f->right && absorbs(f->left, kind) && absorbs(f->right, kind);
}

static bool ignores_prefixes(const Formula *f) {
    return absorbs(f, F_EVENTUALLY) && absorbs(f, F_ALWAYS);
}

static const Formula *binary(Arena *arena, FormulaKind kind, const Formula *a, const Formula *b);

static const Formula *unary(Arena *arena, FormulaKind kind, const Formula *f) {
    spend(arena->budget, 1 + LESSER(f->size, (uint32_t)LARGEST_INSPECTED));
    if (kind == F_NEXT ? ignores_prefixes(f) : absorbs(f, kind)) return f;
    if (kind == F_NEXT || f->size > LARGEST_INSPECTED) return formula_unary(arena, kind, f);
    bool eventually = kind == F_EVENTUALLY;
    if (f->kind == F_NEXT) return unary(arena, F_NEXT, unary(arena, kind, f->left));
    if (f->kind == (eventually ? F_UNTIL : F_RELEASE)) return unary(arena, kind, f->right);
    if (f->kind == (eventually ? F_STRONG_RELEASE : F_WEAK_UNTIL))
        return unary(arena, kind, binary(arena, eventually ? F_AND : F_OR, f->left, f->right));
    if (f->kind == F_AND || f->kind == F_OR) {
        if (ignores_prefixes(f->right)) return binary(arena, f->kind, unary(arena, kind, f->left), f->right);
        if (ignores_prefixes(f->left)) return binary(arena, f->kind, f->left, unary(arena, kind, f->right));
    }
    return formula_unary(arena, kind, f);
}

/* F a | F b is F (a | b), F G a & F G b is F G (a & b), and dually; X goes outside both. NULL for others. */
static const Formula *gathered(Arena *arena, FormulaKind kind, const Formula *a, const Formula *b) {
    if (a->kind != b->kind || a->size + b->size > LARGEST_INSPECTED) return NULL;
    FormulaKind spreads = kind == F_OR ? F_EVENTUALLY : F_ALWAYS,
                other = kind == F_OR ? F_ALWAYS : F_EVENTUALLY;
    bool fits = a->kind == F_NEXT || (kind == F_OR && a->kind == spreads) ||
                (a->kind == other && absorbs(a->left, spreads) && absorbs(b->left, spreads));
    return fits ? unary(arena, a->kind, binary(arena, kind, a->left, b->left)) : NULL;
}

static const Formula *connective(Arena *arena, FormulaKind kind, const Formula *a, const Formula *b) {
    FormulaKind neutral = kind == F_AND ? F_TRUE : F_FALSE, decisive = kind == F_AND ? F_FALSE : F_TRUE;
    if (a->kind == neutral || b->kind == decisive) return b;
    if (b->kind == neutral || a->kind == decisive) return a;
    const Formula *one = gathered(arena, kind, a, b);
    return one ? one : formula_binary(arena, kind, a, b);
}

static const Formula *binary(Arena *arena, FormulaKind kind, const Formula *a, const Formula *b) {
    spend(arena->budget, 1 + LESSER(a->size + b->size, (uint32_t)LARGEST_INSPECTED));
    if (formulas_equal(arena->budget, a, b)) return a;
    if (kind == F_AND || kind == F_OR) return connective(arena, kind, a, b);
    bool until = kind == F_UNTIL || kind == F_WEAK_UNTIL;
    if (a->kind == (until ? F_FALSE : F_TRUE)) return b;
    if (kind == F_UNTIL || kind == F_RELEASE) {
        FormulaKind bare = until ? F_EVENTUALLY : F_ALWAYS;
        if (absorbs(b, bare) || a->kind == (until ? F_TRUE : F_FALSE)) return unary(arena, bare, b);
    } else {
        FormulaKind bare = until ? F_ALWAYS : F_EVENTUALLY;
        if (absorbs(a, bare) || b->kind == F_TRUE || b->kind == F_FALSE)
            return connective(arena, until ? F_OR : F_AND, unary(arena, bare, a), b);
    }
    if (a->kind == F_NEXT && b->kind == F_NEXT && a->size + b->size <= LARGEST_INSPECTED)
        return unary(arena, F_NEXT, binary(arena, kind, a->left, b->left));
    return formula_binary(arena, kind, a, b);
}

const Formula *simplified(Arena *arena, const Formula *f) {
    if (!f->left || f->kind == F_NOT) return f;
    const Formula *left = simplified(arena, f->left);
    if (f->kind == F_FREEZE) return formula_with(arena, f, left, NULL);
    return f->right ? binary(arena, f->kind, left, simplified(arena, f->right)) : unary(arena, f->kind, left);
}
