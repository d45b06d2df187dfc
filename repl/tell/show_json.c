#include "repl/tell/show_json.h"

#include "core/syntax/print.h"

static void json_states(Text *json, const Automaton *a) {
    json_open(json, "labels", '{');
    EACH(q, a->states)
        if (a->states.at[q].labels.count)
            json_names(json, a->states.at[q].name, &a->props, &a->states.at[q].labels);
    json_close(json, '}');
    json_open(json, "notes", '{');
    EACH(q, a->states)
        if (a->states.at[q].note) json_string(json, a->states.at[q].name, a->states.at[q].note);
    json_close(json, '}');
    if (a->kind != KIND_PTA) return;
    json_open(json, "invariants", '{');
    EACH(q, a->states)
        if (a->states.at[q].invariant.count)
            json_string(json, a->states.at[q].name, guard_text(json->arena, a, a->states.at[q].invariant));
    json_close(json, '}');
}

/* A parameter in a test is not quoted here: the label is a JSON string already. */
static const char *json_label(Arena *arena, const Automaton *a, const Transition *t) {
    if (a->kind != KIND_OCA || t->op.param == NONE) return label_text(arena, a, t);
    return format(arena, "%s%s", relation_text(t->op.relation), name_of(&a->params, t->op.param));
}

void json_question(Text *json, const Question *question) {
    Arena *arena = json->arena;
    const Automaton *a = question->automaton;
    json_string(json, "kind", kind_word(a->kind));
    json_string(json, "name", a->name);
    json_names(json, "states", &a->state_names, NULL);
    if (a->states.count) json_string(json, "init", a->states.at[a->init].name);
    json_names(json, "params", &a->params, NULL);
    if (a->kind == KIND_PTA) json_names(json, "clocks", &a->clocks, NULL);
    if (a->kind == KIND_A2A) {
        Ids accepting = automaton_accepting(arena, a);
        json_names(json, "letters", &a->letters, NULL);
        json_names(json, "accept", &a->state_names, &accepting);
    }
    json_open(json, "transitions", '[');
    EACH(i, a->transitions) {
        const Transition *t = &a->transitions.at[i];
        json_open(json, NULL, '[');
        json_string(json, NULL, a->states.at[t->from].name);
        json_string(json, NULL, json_label(arena, a, t));
        json_string(json, NULL,
                    a->kind == KIND_A2A ? goal_text(arena, a, t->rule.goal) : a->states.at[t->to].name);
        json_close(json, ']');
    }
    json_close(json, ']');
    json_states(json, a);
    if (question->formula) json_string(json, "formula", formula_text(arena, question->formula));
    if (question->targets.count || question->ask <= ASK_BUCHI)
        json_names(json, "targets", &a->state_names, &question->targets);
    if (!question_fixes_any(question)) return;
    json_open(json, "fixed", '{');
    EACH(x, question->fixed)
        if (question->fixed.at[x] != OPEN) json_number(json, name_of(&a->params, x), question->fixed.at[x]);
    json_close(json, '}');
}
