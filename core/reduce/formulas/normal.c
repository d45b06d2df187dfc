/* Definition 2.3 counts negations. In negation normal form there are none to count. */
#include "core/reduce/record/reduction.h"
#include "core/reduce/record/rewrite.h"
#include "core/syntax/print.h"

static void record_rule(void *context, const FormulaPlace *place, const Formula *before, const Formula *after,
                        const char *reason) {
    Stage *s = context;
    STEP(s, "negation normal form", "%s", reason);
    rewrite_at(s, place, before, after);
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

static const Formula *rename_apart(Stage *s, const Formula *f, const FormulaPlace *place,
                                   const void *context) {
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

static void build(Stage *s) {
    stage_begin_copy(s);
    Arena *arena = s->arena;
    const Formula *f = s->question.formula;
    if (s->question.ask == ASK_FORALL) {
        STEP(s, "Section 5",
             "All runs satisfy a formula exactly if no run satisfies its negation. So from here on the "
             "question is `exists` for the negation, and its answer is the opposite of yours.");
        f = formula_unary(arena, F_NOT, f);
        rewrite_at(s, NULL, f->left, f);
        s->question.ask = ASK_EXISTS;
    }
    Table taken = names_copy(arena, &s->all->params), mentioned = {0};
    formula_names(arena, f, F_FREEZE, &mentioned);
    s->question.formula = f = rename_apart(s, normal_form_watched(arena, f, NULL, record_rule, s), NULL,
                                           &(Registers){&taken, &mentioned});
    const char *state = s->steps.count ? "Now negations stand only before propositions."
                                       : "Negations already stand only before propositions.";
    const char *subject = s->parent->question.ask == ASK_FORALL ? "The negated formula" : "The formula";
    Blame blame = formula_blame(f, false);
    if (!f->freezes)
        STEP(s, "Definition 2.3", "%s There is no freeze, so this is plain LTL, which is flat.", state);
    else if (!blame.freeze)
        STEP(s, "Definition 2.3",
             "%s %s is flat: no freeze stands in a part that has to hold again and again (under G, "
             "left of U or W, right of R or M). So each freeze has to store only one value during a whole "
             "run.",
             state, subject);
    else
        STEP(s, "Definition 2.3: the formula is not flat",
             "%s %s is not flat: freeze(%s) stands in a part that has to hold again and again, and "
             "may store a new value each time. No parameter can stand for that, so the proof ends here.",
             state, subject, name_text(arena, blame.freeze->name));
    if (!blame.freeze) return;
    LINE(s, "the freeze   %s", formula_brief(arena, blame.freeze, BRIEF));
    LINE(s, "repeats in   %s", formula_brief(arena, blame.under, 2 * (size_t)BRIEF));
    NOTE(s, part, blame.freeze);
    NOTE(s, whole, f);
}

static bool applies(Arena *arena, Forecast *f) {
    (void)arena;
    if (f->ask != ASK_EXISTS && f->ask != ASK_FORALL) return false;
    f->stuck = formula_blame(f->input->formula, f->ask == ASK_FORALL).freeze != NULL;
    f->ask = ASK_EXISTS;
    return true;
}

const Reduction normal_reduction = {
    .name = "normal",
    .paper = "Definition 2.3",
    .title = "negations move inwards",
    .claim = "A formula is flat if no freeze stands in a part that has to hold again and again.",
    .purpose = "The later stages need to see what a formula demands. So abbreviations are written out, each "
               "negation moves inwards until it stands before a proposition, and each freeze gets a register "
               "of its own.",
    .applies = applies,
    .build = build,
    .formula_only = true,
};
