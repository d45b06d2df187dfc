/* Definition 2.3 counts negations. In negation normal form there are none to count. */
#include "core/check/evaluate.h"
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

/* A formula whose normal form is that of `f` with no operator turned into its dual: each that a negation will
 * pass is turned beforehand. */
static const Formula *without_duals(Arena *arena, const Formula *f, bool negated) {
    static const FormulaKind duals[][2] = {
        {F_EVENTUALLY, F_ALWAYS}, {F_UNTIL, F_RELEASE}, {F_WEAK_UNTIL, F_STRONG_RELEASE}, {F_AND, F_OR}};
    if (!f || !f->left || f->kind == F_XOR || f->kind == F_IFF) return f;
    spend(arena->budget, 1);
    const Formula *left =
                      without_duals(arena, f->left, negated != (f->kind == F_NOT || f->kind == F_IMPLIES)),
                  *right = without_duals(arena, f->right, negated);
    for (size_t i = 0; negated && i < 2 * LENGTH(duals); i++)
        if (f->kind == duals[i / 2][i % 2])
            return formula_binary(arena, duals[i / 2][1 - i % 2], left, right);
    return formula_with(arena, f, left, right);
}

static void build(Stage *s) {
    stage_begin_copy(s);
    Arena *arena = s->arena;
    const Formula *f = s->question.formula;
    if (s->question.ask == ASK_FORALL && !stage_omits(s, "negation")) {
        STEP(s, "Section 5",
             "All runs satisfy a formula exactly if no run satisfies its negation. So from here on the "
             "question is `exists` for the negation, and its answer is the opposite of yours.");
        f = formula_unary(arena, F_NOT, f);
        rewrite_at(s, NULL, f->left, f);
    }
    s->question.ask = ASK_EXISTS;
    if (stage_omits(s, "duals")) s->question.formula = f = without_duals(arena, f, false);
    Table taken = names_copy(arena, &s->all->params), mentioned = {0};
    formula_names(arena, f, F_FREEZE, &mentioned);
    f = normal_form_watched(arena, f, NULL, record_rule, s);
    if (!stage_omits(s, "renaming")) f = rename_apart(s, f, NULL, &(Registers){&taken, &mentioned});
    s->question.formula = f;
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

/* The two runs are one, so what there is to compare is the truth of the formulas. */
static void narrate(Arena *arena, const Lockstep *l, Beat *beat) {
    const Question *old = &l->stage->parent->question;
    bool universal = old->ask == ASK_FORALL;
    if (beat->kind == BEAT_END) {
        beat->text =
            universal ? "The new formula holds exactly where yours fails. So a witness for it is a "
                        "counterexample to yours."
                      : "Each rule keeps the truth of a formula at every position, so the two formulas have "
                        "the same witnesses.";
        return;
    }
    if (!l->after.run || !l->after.run->loop) return;
    Arena *scratch = arena_open(arena);
    RunEvaluator *e = evaluator_of(scratch, old->automaton, l->after.run);
    bool before = evaluator_holds(e, old->formula, beat->after.visit, NULL),
         after = evaluator_holds(e, l->stage->question.formula, beat->after.visit, NULL);
    arena_close(scratch);
    beat->wrong = (before != after) != universal;
    beat->part = before == after ? "Definition 2.3, the same truth" : "Definition 2.3, the opposite truth";
    beat->gist = format(arena, "old %s, new %s", before ? "true" : "false", after ? "true" : "false");
    beat->text = format(
        arena, "%s From this position on the old formula %s, and the new one %s.",
        beat->kind == BEAT_START ? "Only the formula has changed, so the two runs are the same." : beat->text,
        before ? "holds" : "fails",
        before == after ? "does too"
        : after         ? "holds"
                        : "fails");
}

extern const Reduction tableau_reduction, product_reduction;
static const Reduction *const up_to_the_product[] = {&tableau_reduction, &product_reduction, NULL};

static const ConstructionPart parts[] = {
    {"negation", "turns `forall` into the search for a counterexample",
     "`forall` now looks for a run that satisfies the formula itself.", "oca Tiny\np -> p : +1\nlabel p : a",
     .query = "forall Tiny G a"},
    {"duals", "swaps F and G, U and R, & and | as a negation passes them",
     "A negation now passes these operators and leaves them as they are.",
     "oca Tiny\np -> q : +1\nq -> q\nlabel q : a", .query = "exists Tiny !F a"},
    {"renaming", "gives each freeze a register of its own",
     "Freezes of one register now share one parameter in the product.", "oca Tiny\np -> p : +1",
     .query = "exists Tiny freeze(r) X freeze(r) X >r", .then = up_to_the_product},
    {"flatness", "stops the proof at a freeze that may store a new value again and again",
     "The proof now goes on to the product with one parameter for each freeze, flat or not.",
     "oca Tiny\np -> q : +1\nq -> p : +1\nlabel p : a", .query = "exists Tiny G (a -> freeze(r) X >r)",
     .then = up_to_the_product},
    {0},
};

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
    .narrate = narrate,
    .parts = parts,
    .formula_only = true,
};
