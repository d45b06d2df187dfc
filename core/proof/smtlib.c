/* The scripts number their own symbols, so no name of the user's can clash with one. Names stand in comments.
 */
#include "core/proof/smtlib.h"

#include "core/sets/print_set.h"
#include "core/syntax/print.h"

const char *invariant_smtlib(Arena *arena, const Table *variables, const Condition *c) {
    return set_smtlib(arena, &(ValueSet){.params = *variables, .exact = c, .written = c});
}

typedef struct {
    Arena *arena;
    const Question *question;
    Text text;
    Table symbols;                 /* By variable. */
    const char *params, *declared; /* " p1 p2", and "(c Int) (p1 Int) (p2 Int)". */
} Script;

/* A comment ends with its line, so nothing in it may break that. */
static void add_comment(Script *s, const char *comment) {
    text_put(&s->text, "; ");
    for (; *comment; comment++)
        text_bytes(&s->text, (unsigned char)*comment < ' ' ? " " : comment, 1);
    text_put(&s->text, "\n");
}

static Script script_about(Arena *arena, const Question *question) {
    Script s = {arena, question, .text = {.arena = arena}};
    Table variables = invariant_variables(arena, question);
    Text params = {.arena = arena}, declared = {.arena = arena};
    add_comment(&s, "c is the counter, and sN is about state number N.");
    EACH(x, variables) {
        const char *symbol = x == INVARIANT_COUNTER ? "c" : format(arena, "p%u", x);
        name_add(arena, &s.symbols, symbol);
        text_separate(&declared, " ");
        text_add(&declared, "(%s Int)", symbol);
        if (x == INVARIANT_COUNTER) continue;
        text_add(&params, " %s", symbol);
        add_comment(
            &s, format(arena, "%s is the parameter %s.", symbol, name_text(arena, name_of(&variables, x))));
    }
    s.params = text_string(&params);
    s.declared = text_string(&declared);
    return s;
}

static const char *in_state(const Script *s, Id q, int64_t shift) {
    const char *counter =
        shift ? format(s->arena, "(%c c %" PRId64 ")", shift < 0 ? '-' : '+', GREATER(shift, -shift)) : "c";
    return format(s->arena, "(s%u %s%s)", q, counter, s->params);
}

static const char *enabled(const Script *s, const Transition *t) {
    Condition guard = step_guard(s->question, t->op);
    return format(s->arena, "%s %s", in_state(s, t->from, 0),
                  invariant_smtlib(s->arena, &s->symbols, &guard));
}

static void add_check(Script *s, const char *comment, const char *breach) {
    add_comment(s, comment);
    text_add(&s->text, "(push 1) (assert %s) (check-sat) (pop 1)\n", breach);
}

const char *proof_smtlib(Arena *arena, const Proof *proof) {
    const Automaton *a = proof->question.automaton;
    Script s = script_about(arena, &proof->question);
    add_comment(&s, "Each check asks for a way in which the invariant could fail, so each must say unsat.");
    EACH(i, proof->trusted)
        add_comment(&s, format(arena, "Taken on trust. %s", proof->trusted.at[i]));
    text_put(&s.text, "(set-logic ALL)\n");
    EACH(x, s.symbols)
        text_add(&s.text, "(declare-const %s Int) (assert (>= %s 0))\n", name_of(&s.symbols, x),
                 name_of(&s.symbols, x));
    EACH(q, a->states) {
        text_add(&s.text, "(define-fun s%u (%s) Bool %s) ", q, s.declared,
                 invariant_smtlib(arena, &s.symbols, proof->conditions[q]));
        add_comment(&s, state_text(arena, a, q));
    }
    add_check(&s, "the start", format(arena, "(and (= c 0) (not %s))", in_state(&s, a->init, 0)));
    EACH(i, a->transitions) {
        const Transition *t = &a->transitions.at[i];
        add_check(&s, transition_text(arena, a, t),
                  format(arena, "(and %s (not %s))", enabled(&s, t), in_state(&s, t->to, op_effect(t->op))));
    }
    EACH(i, proof->question.targets) {
        Id q = proof->question.targets.at[i];
        add_check(&s, format(arena, "the target %s", state_text(arena, a, q)), in_state(&s, q, 0));
    }
    return text_string(&s.text);
}

static void add_clause(Script *s, const char *comment, const char *body, const char *head) {
    add_comment(s, comment);
    text_add(&s->text, "(assert (forall (%s) (=> %s %s)))\n", s->declared, body, head);
}

const char *horn_clauses(Arena *arena, const Question *question) {
    const Automaton *a = question->automaton;
    Script s = script_about(arena, question);
    Text sorts = {.arena = arena}, start = {.arena = arena};
    EACH(x, s.symbols) {
        text_separate(&sorts, " ");
        text_put(&sorts, "Int");
        text_add(&start, " (>= %s 0)", name_of(&s.symbols, x));
    }
    add_comment(&s, "sat means that no target is reachable, and unsat that one is.");
    text_put(&s.text, "(set-logic HORN)\n");
    EACH(q, a->states) {
        text_add(&s.text, "(declare-fun s%u (%s) Bool) ", q, text_string(&sorts));
        add_comment(&s, state_text(arena, a, q));
    }
    add_clause(&s, "the start", format(arena, "(and (= c 0)%s)", text_string(&start)),
               in_state(&s, a->init, 0));
    EACH(i, a->transitions) {
        const Transition *t = &a->transitions.at[i];
        add_clause(&s, transition_text(arena, a, t), format(arena, "(and %s)", enabled(&s, t)),
                   in_state(&s, t->to, op_effect(t->op)));
    }
    EACH(i, question->targets) {
        Id q = question->targets.at[i];
        add_clause(&s, format(arena, "the target %s", state_text(arena, a, q)), in_state(&s, q, 0), "false");
    }
    text_put(&s.text, "(check-sat)\n");
    return text_string(&s.text);
}
