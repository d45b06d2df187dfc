#include "core/proof/sequences.h"

#include "core/base/text.h"

enum { MOST_PROPS = 6 };

/* The first position may have any value, so a state stands before it, and X skips that. */
static Automaton *with_a_start(Arena *arena, const Table *props) {
    Automaton *a = automaton_new(arena, KIND_OCA, "Sequences");
    a->props = names_copy(arena, props);
    a->init = automaton_state(arena, a, "start");
    return a;
}

static Automaton *one_sequence(Arena *arena, const Sequence *s) {
    Automaton *a = with_a_start(arena, &s->props);
    int64_t value = 0;
    EACH(i, s->moments) {
        Id q = automaton_state(arena, a, format(arena, "at%u", i));
        a->states.at[q].labels = ids_copy(arena, s->moments.at[i].labels);
        PUSH(arena, a->transitions, (Transition){q - 1, q, .op = op_update(s->moments.at[i].value - value)});
        value = s->moments.at[i].value;
    }
    PUSH(arena, a->transitions,
         (Transition){s->moments.count, 1 + s->loop,
                      .op = op_update(s->moments.at[s->loop].value + s->drift - value)});
    return a;
}

/* A state for each set of propositions, and between any two all updates up to `reach`. */
static Automaton *all_sequences(Arena *arena, const Table *props, int64_t reach) {
    if (props->count > MOST_PROPS)
        give_up(arena->budget, STATUS_TOO_LARGE, "it needs a state for each set of the %u propositions",
                props->count);
    Automaton *a = with_a_start(arena, props);
    for (Id set = 0; set < 1U << props->count; set++) {
        Id q = automaton_state(arena, a, format(arena, "set%u", set));
        EACH(p, *props)
            if (set >> p & 1) PUSH(arena, a->states.at[q].labels, p);
    }
    EACH(from, a->states)
        for (Id to = 1; to < a->states.count; to++)
            for (int64_t by = -reach; by <= reach; by++) {
                spend(arena->budget, 1);
                PUSH(arena, a->transitions, (Transition){from, to, .op = op_update(by)});
            }
    return a;
}

Proof proof_of_equivalence(Arena *arena, const Equivalence *e) {
    Question question = {.ask = ASK_EXISTS};
    const char *trusted;
    if (e->sequence) {
        question.automaton = one_sequence(arena, e->sequence);
        question.formula = e->first_holds ? e->second : e->first;
        trusted =
            format(arena,
                   "The %s formula holds on the sequence %s; floe has evaluated it there. That the other "
                   "does not is a question about an automaton with this one run.",
                   e->first_holds ? "first" : "second", sequence_text(arena, e));
    } else {
        Table props = {0};
        question.formula = formula_binary(arena, F_XOR, e->first, e->second);
        formula_names(arena, question.formula, F_PROP, &props);
        if (formula_blame(question.formula, false).freeze)
            give_up(arena->budget, STATUS_TOO_LARGE,
                    "with a formula or a negation that is not flat, no automaton spells enough sequences");
        question.automaton = all_sequences(arena, &props, 2 * (int64_t)question.formula->freezes);
        trusted =
            format(arena,
                   "They differ only if just one of them holds on a run of the automaton that spells all "
                   "sequences of their propositions%s.",
                   e->values_matter ? ", with a value at and between all frozen ones" : "");
    }
    question.formula = formula_unary(arena, F_NEXT, question.formula);
    Proof proof = proof_of(arena, &question);
    Strings later = proof.trusted;
    proof.trusted = (Strings){0};
    PUSH(arena, proof.trusted, trusted);
    EACH(i, later)
        PUSH(arena, proof.trusted, later.at[i]);
    return proof;
}
