/* Theorem 3.9: a constant c becomes a parameter x_c, fixed to c. */
#include "core/reduce/record/reduction.h"
#include "core/syntax/print.h"

static void build(Stage *s) {
    stage_begin_copy(s);
    const Automaton *a = s->parent->question.automaton;
    Table constants = {0};
    EACH(i, a->transitions) {
        Transition t = a->transitions.at[i];
        if (!t.op.relation || t.op.param != NONE || !t.op.value) continue;
        Id x = a->params.count + table_add(s->arena, &constants, &t.op.value, sizeof t.op.value);
        bool fresh = x == s->all->params.count;
        STEP(s, "Theorem 3.9",
             "The transition %s compares the counter with %" PRId64
             ". It now compares it with %s parameter that is fixed to %" PRId64 ".",
             old_transition(s, i), t.op.value, fresh ? "a new" : "the", t.op.value);
        if (fresh)
            stage_param(s, format(s->arena, "x_%" PRId64, t.op.value),
                        stage_omits(s, "values") ? OPEN : t.op.value);
        stage_remove(s, i);
        stage_op(s, COMPLETING(i), t.from, op_test(t.op.relation, x), t.to);
    }
    if (question_fixes_any(&s->question)) {
        STEP(s, "Theorem 3.9",
             "No constant but 0 is left. It is part of the question that %s, for with other values the "
             "answer could differ. The next stage will check that.",
             fixed_text(s));
        ASIDE(s, "The paper replaces 0 too, and fixes the values later, in the guess of Theorem 3.8.");
    } else {
        STEP(s, "Theorem 3.9",
             "The earlier stages left no test of a constant other than 0, so there is nothing to do.");
    }
}

static void narrate(Arena *arena, const Lockstep *l, Beat *beat) {
    const Automaton *a = l->stage->question.automaton;
    if (beat->kind == BEAT_END)
        beat->text =
            "With each new parameter at its constant, every test has the same outcome as before. So the "
            "two automata have the same runs.";
    if (beat->kind != BEAT_MOVE) return;
    Id x = a->transitions.at[beat->after.transition].op.param;
    beat->part = "Theorem 3.9, an ordinary move";
    if (x == NONE || x < l->stage->parent->question.automaton->params.count) return;
    beat->part = "Theorem 3.9, a constant";
    beat->gist = format(arena, "%s = %s", name_text(arena, name_of(&a->params, x)),
                        number_text(arena, answer_value(arena, &l->after, x)));
    beat->text = format(arena, "The old run takes %s. The new one asks a parameter instead, and %s.",
                        beat_old_move(arena, l, beat), beat->gist);
}

static const ConstructionPart parts[] = {
    {"values", "fixes each new parameter to its constant", "The new parameters may now have any values.",
     "oca Tiny\np -> q : =1", .query = "reach Tiny q"},
    {0},
};

static bool applies(Arena *arena, Forecast *f) {
    (void)arena;
    return f->constants || question_fixes_any(f->input);
}

const Reduction constants_reduction = {
    .name = "constants",
    .paper = "Theorem 3.9",
    .title = "constants become fixed parameters",
    .claim = "Tests against constants make reachability no harder: it stays in NP.",
    .purpose = "The next stage can test the counter against 0 and against parameters, but not against other "
               "numbers. So each of those becomes a parameter whose value is fixed.",
    .applies = applies,
    .proof_only = true,
    .build = build,
    .narrate = narrate,
    .parts = parts,
    .shown.parent_groups = true,
};
