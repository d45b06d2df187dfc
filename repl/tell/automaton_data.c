#include "repl/tell/automaton_data.h"

#include "core/syntax/print.h"

static void data_states(Data *data, const Automaton *a) {
    data_open(data, "labels", '{');
    EACH(q, a->states)
        if (a->states.at[q].labels.count)
            data_names(data, a->states.at[q].name, &a->props, &a->states.at[q].labels);
    data_close(data, '}');
    data_open(data, "notes", '{');
    EACH(q, a->states)
        if (a->states.at[q].note) data_string(data, a->states.at[q].name, a->states.at[q].note);
    data_close(data, '}');
    if (a->kind != KIND_PTA) return;
    data_open(data, "invariants", '{');
    EACH(q, a->states)
        if (a->states.at[q].invariant.count)
            data_string(data, a->states.at[q].name, guard_text(data->arena, a, a->states.at[q].invariant));
    data_close(data, '}');
}

/* A parameter in a test is not quoted here: the label is a string of its own. */
static const char *data_label(Arena *arena, const Automaton *a, const Transition *t) {
    if (a->kind != KIND_OCA || t->op.param == NONE) return label_text(arena, a, t);
    return format(arena, "%s%s", relation_text(t->op.relation), name_of(&a->params, t->op.param));
}

void data_question(Data *data, const Question *question) {
    Arena *arena = data->arena;
    const Automaton *a = question->automaton;
    data_string(data, "kind", kind_word(a->kind));
    data_string(data, "name", a->name);
    data_names(data, "states", &a->state_names, NULL);
    if (a->states.count) data_string(data, "init", a->states.at[a->init].name);
    data_names(data, "params", &a->params, NULL);
    if (a->kind == KIND_PTA) data_names(data, "clocks", &a->clocks, NULL);
    if (a->kind == KIND_A2A) {
        Ids accepting = automaton_accepting(arena, a);
        data_names(data, "letters", &a->letters, NULL);
        data_names(data, "accept", &a->state_names, &accepting);
    }
    data_open(data, "transitions", '[');
    EACH(i, a->transitions) {
        const Transition *t = &a->transitions.at[i];
        data_open(data, NULL, '[');
        data_string(data, NULL, a->states.at[t->from].name);
        data_string(data, NULL, data_label(arena, a, t));
        data_string(data, NULL,
                    a->kind == KIND_A2A ? goal_text(arena, a, t->rule.goal) : a->states.at[t->to].name);
        data_close(data, ']');
    }
    data_close(data, ']');
    data_states(data, a);
    if (question->formula) data_string(data, "formula", formula_text(arena, question->formula));
    if (question->targets.count || question->ask <= ASK_BUCHI)
        data_names(data, "targets", &a->state_names, &question->targets);
    if (!question_fixes_any(question)) return;
    data_open(data, "fixed", '{');
    EACH(x, question->fixed)
        if (question->fixed.at[x] != OPEN) data_number(data, name_of(&a->params, x), question->fixed.at[x]);
    data_close(data, '}');
}
