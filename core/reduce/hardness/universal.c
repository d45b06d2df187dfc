/* Theorem 5.2: the formula of Theorem 5.1, negated. */
#include "core/reduce/record/reduction.h"
#include "core/reduce/record/rewrite.h"

static void record_rule(void *context, const FormulaPlace *place, const Formula *before, const Formula *after,
                        const char *reason) {
    stage_step(context, "Theorem 5.2: the negation moves inwards", "%s", reason);
    rewrite_at(context, place, before, after);
}

static void build(Stage *s) {
    stage_begin_copy(s);
    s->spots = s->parent->spots;
    const Formula *f = s->question.formula, *negation = formula_unary(s->arena, F_NOT, f);
    stage_step(
        s, "Theorem 5.2: the negation",
        "Some run satisfies a formula exactly if not all runs satisfy its negation. So the question is "
        "`forall` now, and its answer is the opposite one.");
    rewrite_at(s, NULL, f, negation);
    s->question.ask = ASK_FORALL;
    s->question.formula = normal_form_watched(s->arena, negation, NULL, record_rule, s);
    stage_step(
        s, "Theorem 5.2",
        "The formula says: the run never halts, or at some time it cheats. One frozen value is enough to "
        "catch one cheat, so each freeze stands under F, and the formula is flat. Yet nothing can decide "
        "whether all runs satisfy it.");
}

static void narrate(Arena *arena, const Lockstep *l, Beat *beat) {
    (void)arena;
    (void)l;
    if (beat->kind == BEAT_MOVE) beat->part = "Theorem 5.2, the same move";
    if (beat->kind == BEAT_END)
        beat->text =
            "The run is the same. It halts and never cheats, so it breaks the new formula: the witness "
            "has become a counterexample.";
}

const Reduction universal_reduction = {
    .name = "universal",
    .paper = "Theorem 5.2",
    .title = "every run cheats, or never halts",
    .claim = "For flat formulas it is undecidable whether all runs satisfy them.",
    .purpose =
        "The formula of the last stage is not flat, but its negation is. So the same automaton shows that "
        "`forall` is undecidable for flat formulas, for which `exists` can be decided.",
    .undecidable = true,
    .build = build,
    .formula_only = true,
    .narrate = narrate,
};
