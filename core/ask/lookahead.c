#include "core/ask/lookahead.h"

#include "core/base/text.h"
#include "core/logic/freezes.h"

enum { FURTHEST = 4 };

typedef struct {
    Arena *arena;
    Automaton *a;
    Table taken; /* The propositions of the question. */
    Id furthest; /* That some test needs. */
} Lookahead;

/* The freezes that lie a known number of steps back. */
typedef struct Scope {
    const char *name;
    Id time;
    const struct Scope *outer;
} Scope;

/* It holds where the counter compares in that way with its value `steps` before. */
static const char *prop_name(const Lookahead *l, Relation outcome, Id steps) {
    return name_fresh(l->arena, format(l->arena, "back%u_%u", steps, outcome), &l->taken, NULL);
}

static const Formula *decided_test(Lookahead *l, const Formula *test, const Scope *scope, Id time) {
    for (; scope && !same(scope->name, test->name); scope = scope->outer)
        spend(l->arena->budget, 1);
    if (!scope || time - scope->time > FURTHEST) return test;
    Id steps = time - scope->time;
    if (!steps) return formula_constant(test->relation & REL_EQUAL);
    l->furthest = GREATER(l->furthest, steps);
    const Formula *f = NULL;
    for (Relation outcome = REL_LESS; outcome <= REL_GREATER; outcome <<= 1)
        if (test->relation & outcome)
            f = formula_join(l->arena, F_OR, f, formula_prop(l->arena, prop_name(l, outcome, steps)));
    return f;
}

static const Formula *decided(Lookahead *l, const Formula *f, const Scope *scope, Id time) {
    if (!f) return NULL;
    spend(l->arena->budget, 1);
    if (f->kind == F_COMPARE) return decided_test(l, f, scope, time);
    Scope inner = {f->name, time, scope};
    if (f->kind == F_FREEZE)
        scope = &inner;
    else if (f->kind == F_NEXT)
        time++;
    else if (f->kind != F_AND && f->kind != F_OR)
        scope = NULL;
    return formula_with(l->arena, f, decided(l, f->left, scope, time), decided(l, f->right, scope, time));
}

/* rise[k] is how far the counter has risen in the last k + 1 steps. Near the start no test asks that. */
typedef struct {
    int64_t state, rise[FURTHEST];
} Memory;

static void add_state(Lookahead *l, const Automaton *old, const Memory *memory) {
    State state = {.labels = ids_copy(l->arena, old->states.at[memory->state].labels)};
    for (Id k = 0; k < l->furthest; k++)
        PUSH(l->arena, state.labels,
             name_add(l->arena, &l->a->props, prop_name(l, compare(memory->rise[k], 0), k + 1)));
    PUSH(l->arena, l->a->states, state);
}

static void add_states(Lookahead *l, const Automaton *old) {
    Graph graph = automaton_graph(l->arena, old);
    Table memories = {0};
    table_add(l->arena, &memories, &(Memory){.state = old->init}, sizeof(Memory));
    EACH(from, memories) {
        const Memory *here = memories.at[from].key;
        add_state(l, old, here);
        EACH_ARC(arc, &graph, here->state) {
            Op op = old->transitions.at[arc->tag].op;
            Memory next = {.state = arc->to};
            spend(l->arena->budget, 20);
            for (Id k = 0; k < l->furthest; k++)
                next.rise[k] = (k ? here->rise[k - 1] : 0) + op_effect(op);
            PUSH(l->arena, l->a->transitions,
                 (Transition){from, table_add(l->arena, &memories, &next, sizeof next), .op = op});
        }
    }
}

Question with_short_tests_decided(Arena *arena, const Question *question) {
    const Automaton *old = question->automaton;
    Lookahead l = {arena, automaton_new(arena, KIND_OCA, old->name), names_copy(arena, &old->props), 0};
    l.a->params = names_copy(arena, &old->params);
    l.a->props = names_copy(arena, &old->props);
    formula_names(arena, question->formula, F_PROP, &l.taken);
    Question result = *question;
    result.formula = freezes_inwards(arena, decided(&l, question->formula, NULL, 0));
    result.automaton = l.a;
    add_states(&l, old);
    return result;
}
