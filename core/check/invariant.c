#include "core/check/invariant.h"

#include "core/check/claims.h"

Table invariant_variables(Arena *arena, const Question *question) {
    const Table *params = &question->automaton->params;
    Table names = {0};
    name_add(arena, &names, name_fresh(arena, "counter", params, NULL));
    EACH(x, *params)
        if (question_fixed(question, x) == OPEN) name_add(arena, &names, name_of(params, x));
    return names;
}

/* The variable of an open parameter; for the one after the last, the number of variables. */
static Id variable_of(const Question *question, Id param) {
    Id variable = 1 + param;
    for (Id x = 0; x < param && x < question->fixed.count; x++)
        variable -= question_fixed(question, x) != OPEN;
    return variable;
}

static const int64_t *example(Arena *arena, const Question *question, const Claim claims[], Id count) {
    return claims_example(arena, claims, count, variable_of(question, question->automaton->params.count));
}

Condition step_guard(const Question *question, Op op) {
    Condition guard = {.kind = C_COMPARE, .x = INVARIANT_COUNTER, .y = NONE, .relation = op.relation};
    if (!op.relation) {
        guard.relation = REL_EQUAL | REL_GREATER;
        guard.constant = GREATER(-op.value, 0);
    } else if (op.param == NONE) {
        guard.constant = op.value;
    } else if (question_fixed(question, op.param) != OPEN) {
        guard.constant = question_fixed(question, op.param);
    } else {
        guard.y = variable_of(question, op.param);
    }
    return guard;
}

static const int64_t *start_breach(Arena *arena, const Question *question, const Condition *condition) {
    Condition zero = step_guard(question, op_test_constant(REL_EQUAL, 0));
    return example(arena, question, (Claim[]){{.condition = &zero}, {condition, true, 0}}, 2);
}

const int64_t *step_breach(Arena *arena, const Question *question, const Condition *before, Op op,
                           const Condition *after) {
    if (after->kind == C_AND && !after->parts.count) return NULL;
    Condition guard = step_guard(question, op);
    return example(arena, question,
                   (Claim[]){{.condition = before}, {.condition = &guard}, {after, true, op_effect(op)}}, 3);
}

Breach invariant_breach(Arena *arena, const Question *question, const Condition *const conditions[]) {
    const Automaton *a = question->automaton;
    const int64_t *values = start_breach(arena, question, conditions[a->init]);
    if (values) return (Breach){BREACH_START, a->init, NONE, values};
    EACH(i, a->transitions) {
        const Transition *t = &a->transitions.at[i];
        values = step_breach(arena, question, conditions[t->from], t->op, conditions[t->to]);
        if (values) return (Breach){BREACH_STEP, t->from, i, values};
    }
    EACH(i, question->targets) {
        values = example(arena, question, &(Claim){.condition = conditions[question->targets.at[i]]}, 1);
        if (values) return (Breach){BREACH_TARGET, question->targets.at[i], NONE, values};
    }
    return (Breach){BREACH_NONE, NONE, NONE, NULL};
}
