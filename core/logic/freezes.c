#include "core/logic/freezes.h"

#include "core/base/text.h"
#include "core/logic/normal_form.h"

/* Tests of the register `name` become tests of `instead`, or true if that is NULL. */
typedef struct Scope {
    const char *name, *instead;
    const struct Scope *outer;
} Scope;

static const Scope *scope_of(Budget *budget, const Scope *scope, const char *name) {
    for (; scope && !same(scope->name, name); scope = scope->outer)
        spend(budget, 1);
    return scope;
}

static const Formula *test_in(Arena *arena, const Formula *test, const Scope *scope) {
    scope = scope_of(arena->budget, scope, test->name);
    return !scope           ? test
           : scope->instead ? formula_test(arena, test->relation, scope->instead)
                            : formula_constant(true);
}

static void add_free_registers(Arena *arena, const Formula *f, const Scope *scope, Table *names) {
    if (!f) return;
    spend(arena->budget, 1);
    if (f->kind == F_COMPARE && !scope_of(arena->budget, scope, f->name)) name_add(arena, names, f->name);
    Scope inner = {f->name, NULL, scope};
    add_free_registers(arena, f->left, f->kind == F_FREEZE ? &inner : scope, names);
    add_free_registers(arena, f->right, scope, names);
}

static const Formula *rename_in(Arena *arena, const Formula *f, const Scope *scope, Table *taken) {
    if (!f) return NULL;
    spend(arena->budget, 1);
    if (f->kind == F_COMPARE) return test_in(arena, f, scope);
    if (f->kind != F_FREEZE) {
        const Formula *left = rename_in(arena, f->left, scope, taken);
        return formula_with(arena, f, left, rename_in(arena, f->right, scope, taken));
    }
    const char *name = f->name;
    if (name_find(taken, name) != NONE)
        name = name_fresh(arena, format(arena, "%s%u", name, taken->count + 1), taken, NULL);
    name_add(arena, taken, name);
    return formula_freeze(arena, name, rename_in(arena, f->left, &(Scope){f->name, name, scope}, taken));
}

const Formula *renamed_apart(Arena *arena, const Formula *f, const Table *taken) {
    Table names = taken ? names_copy(arena, taken) : (Table){0};
    add_free_registers(arena, f, NULL, &names);
    return rename_in(arena, f, NULL, &names);
}

const Formula *thawed(Arena *arena, const Formula *f) {
    if (!f || !f->freezes) return f;
    spend(arena->budget, 1);
    const Formula *left = thawed(arena, f->left);
    if (f->kind == F_FREEZE)
        return formula_binary(arena, F_AND, formula_test(arena, REL_EQUAL, f->name), left);
    return formula_with(arena, f, left, thawed(arena, f->right));
}

static bool repeats_left(const Formula *f) {
    return f->kind == F_ALWAYS || f->kind == F_UNTIL || f->kind == F_WEAK_UNTIL;
}

static bool repeats_right(const Formula *f) {
    return f->kind == F_RELEASE || f->kind == F_STRONG_RELEASE;
}

static void add_flat_registers(Arena *arena, const Formula *f, Strings *names) {
    if (!f || !f->freezes) return;
    if (f->kind == F_FREEZE) PUSH(arena, *names, f->name);
    if (!repeats_left(f)) add_flat_registers(arena, f->left, names);
    if (!repeats_right(f)) add_flat_registers(arena, f->right, names);
}

static const Formula *weaken(Arena *arena, const Formula *f, const Scope *scope, bool repeated,
                             const Strings *lent) {
    if (!f) return NULL;
    spend(arena->budget, 1);
    if (f->kind == F_COMPARE) return test_in(arena, f, scope);
    if (f->kind != F_FREEZE || !repeated)
        return formula_with(arena, f, weaken(arena, f->left, scope, repeated || repeats_left(f), lent),
                            weaken(arena, f->right, scope, repeated || repeats_right(f), lent));
    const Formula *all = weaken(arena, f->left, &(Scope){f->name, NULL, scope}, true, lent);
    EACH(i, *lent) {
        const Formula *elsewhere = formula_test(arena, REL_LESS | REL_GREATER, lent->at[i]),
                      *here = weaken(arena, f->left, &(Scope){f->name, lent->at[i], scope}, true, lent);
        all = formula_binary(arena, F_AND, all, formula_binary(arena, F_OR, elsewhere, here));
    }
    return all;
}

const Formula *flat_weakening(Arena *arena, const Formula *f, bool borrow) {
    Strings lent = {0};
    if (borrow) add_flat_registers(arena, f, &lent);
    return weaken(arena, f, NULL, false, &lent);
}

static bool repeats_freeze(const Formula *f) {
    return (repeats_left(f) && f->left->freezes) || (repeats_right(f) && f->right->freezes);
}

static const Formula *freezes_false(Arena *arena, const Formula *f) {
    if (!f || !f->freezes) return f;
    spend(arena->budget, 1);
    if (f->kind == F_FREEZE) return formula_constant(false);
    return formula_with(arena, f, freezes_false(arena, f->left), freezes_false(arena, f->right));
}

static const Formula *and_sometime(Arena *arena, const Formula *f, const Formula *then) {
    return formula_binary(arena, F_AND, f, formula_unary(arena, F_EVENTUALLY, then));
}

static const Formula *add_moments(Arena *arena, const Formula *f) {
    if (!f || !f->freezes) return f;
    spend(arena->budget, 1);
    f = formula_with(arena, f, repeats_left(f) ? f->left : add_moments(arena, f->left),
                     repeats_right(f) ? f->right : add_moments(arena, f->right));
    if (!repeats_freeze(f)) return f;
    const Formula *part = repeats_left(f) ? f->left : f->right, *bare = freezes_false(arena, part),
                  *needed = formula_binary(arena, F_AND, part,
                                           normal_form(arena, formula_unary(arena, F_NOT, bare))),
                  *never_lower =
                      formula_unary(arena, F_ALWAYS, formula_test(arena, REL_EQUAL | REL_GREATER, "low"));
    return formula_binary(
        arena, F_OR,
        repeats_left(f) ? formula_with(arena, f, bare, f->right) : formula_with(arena, f, f->left, bare),
        and_sometime(arena, and_sometime(arena, f, needed), formula_freeze(arena, "low", never_lower)));
}

const Formula *with_telling_moments(Arena *arena, const Formula *f) {
    return add_moments(arena, freezes_inwards(arena, f));
}

const Formula *unrolled(Arena *arena, const Formula *f, unsigned rounds) {
    if (!f || !f->freezes || !rounds) return f;
    spend(arena->budget, 1);
    const Formula *a = unrolled(arena, f->left, rounds), *b = unrolled(arena, f->right, rounds);
    if (!repeats_freeze(f)) return formula_with(arena, f, a, b);
    const Formula *result = f;
    for (unsigned i = 0; i < rounds; i++) {
        const Formula *later = formula_unary(arena, F_NEXT, result);
        result = repeats_right(f) ? formula_binary(arena, F_AND, b, formula_binary(arena, F_OR, a, later))
                                  : formula_binary(arena, F_AND, a, later);
        if (repeats_left(f) && b) result = formula_binary(arena, F_OR, b, result);
    }
    return result;
}

static bool tests_register(Budget *budget, const Formula *f, const char *name) {
    if (!f) return false;
    spend(budget, 1);
    if ((f->kind == F_COMPARE || f->kind == F_FREEZE) && same(f->name, name)) return f->kind == F_COMPARE;
    return tests_register(budget, f->left, name) || tests_register(budget, f->right, name);
}

static const Formula *freeze_inside(Arena *arena, const char *name, const Formula *f) {
    if (!tests_register(arena->budget, f, name)) return f;
    if (f->kind == F_COMPARE) return formula_constant(f->relation & REL_EQUAL);
    if (f->kind != F_AND && f->kind != F_OR) return formula_freeze(arena, name, f);
    return formula_with(arena, f, freeze_inside(arena, name, f->left), freeze_inside(arena, name, f->right));
}

const Formula *freezes_inwards(Arena *arena, const Formula *f) {
    if (!f || !f->freezes) return f;
    const Formula *left = freezes_inwards(arena, f->left);
    if (f->kind == F_FREEZE) return freeze_inside(arena, f->name, left);
    return formula_with(arena, f, left, freezes_inwards(arena, f->right));
}
