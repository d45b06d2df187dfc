/* Giving a condition for each state that proves a no. */
#include "core/check/invariant.h"

#include "core/course/marking/marking.h"
#include "core/proof/wording.h"
#include "core/sets/read_set.h"
#include "core/syntax/print.h"

/* part = state { state } ":" set. A state that is named twice has to meet both conditions. */
static void read_part(const Exercise *e, Reader *r, const Condition *conditions[]) {
    const Automaton *a = e->question.automaton;
    const char *fix = format(e->arena, "reply with %s", reply_form(e));
    Table variables = invariant_variables(e->arena, &e->question);
    Ids states = {0};
    do {
        if (peek_second(r).kind == T_COMPARE || is_word(peek_second(r), "mod"))
            unexpected(r, "a state and `:` before its condition", fix);
        Id q = known_name(r, expect(r, T_NAME, "a state", fix), &a->state_names, "state", "");
        PUSH(e->arena, states, q);
    } while (list_goes_on(r));
    expect(r, T_COLON, "`:` and a condition", fix);
    const Condition *c = read_set(r, &variables)->exact;
    expect_end(r, "join two conditions with & or |, and put `;` before the next state");
    EACH(i, states) {
        const Condition **slot = &conditions[states.at[i]];
        *slot = *slot ? condition_pair(e->arena, C_AND, *slot, c) : c;
    }
}

/* A transition that leaves the invariant shows one of two conditions to be at fault. Which, depends on
 * whether a run really takes it. */
static Mark blame(const Exercise *e, Breach breach, const char *text) {
    Arena *arena = e->arena;
    const Automaton *a = e->question.automaton;
    const Transition *t = &a->transitions.at[breach.transition];
    Question there = {.ask = ASK_REACH, .automaton = a, .fixed = question_values(arena, &e->question)};
    Id variable = INVARIANT_COUNTER;
    EACH(x, there.fixed)
        if (there.fixed.at[x] == OPEN) there.fixed.at[x] = breach.values[++variable];
    PUSH(arena, there.targets, t->from);
    Answer answer = arrival_with(arena, &there, breach.values[INVARIANT_COUNTER]);
    if (answer.verdict == VERDICT_NO)
        return mark_wrong(arena,
                          "%s\n\nNo run gets to %s with these values, but your invariant does not know that. "
                          "Say more about %s.",
                          text, state_text(arena, a, t->from), state_text(arena, a, t->from));
    if (!answer.run) return mark_wrong(arena, "%s", text);
    Run *run = COPY(arena, Run, answer.run, 1);
    OWN(arena, run->visits);
    PUSH(arena, run->visits,
         (Visit){breach.transition, t->to, breach.values[INVARIANT_COUNTER] + op_effect(t->op)});
    there.targets.at[0] = t->to;
    Mark mark = mark_wrong(arena, "%s\n\nA run really does that, so you claim too much about %s:", text,
                           state_text(arena, a, t->to));
    mark.question = there;
    mark.answer = (Answer){.verdict = VERDICT_YES, .run = run};
    return mark;
}

Mark mark_invariant(const Exercise *e, Reader *r) {
    Arena *arena = e->arena;
    const Automaton *a = e->question.automaton;
    const Condition **conditions = NEW(arena, const Condition *, a->states.count);
    Readers parts = reply_parts(r, NULL);
    EACH(i, parts)
        read_part(e, &parts.at[i], conditions);
    Ids silent = {0};
    EACH(q, a->states) {
        if (conditions[q]) continue;
        conditions[q] = condition_constant(ids_find(e->question.targets, q) == NONE);
        PUSH(arena, silent, q);
    }
    Breach breach = invariant_breach(arena, &e->question, conditions);
    if (breach.kind == BREACH_NONE) return RIGHT;
    const char *text = as_sentence(arena, breach_text(arena, &e->question, conditions, breach));
    if (breach.kind != BREACH_STEP) return mark_wrong(arena, "%s", text);
    Id from = a->transitions.at[breach.transition].from;
    if (ids_find(silent, from) != NONE)
        text = format(arena, "You say nothing of %s, so any value counts as possible there. %s",
                      state_text(arena, a, from), text);
    return blame(e, breach, text);
}

const char *invariant_solution(const Exercise *e) {
    Arena *arena = e->arena;
    Proof proof = proof_of(arena, &e->question);
    ProofRows rows = proof_rows(arena, &proof);
    Text text = {.arena = arena};
    EACH(i, rows)
        text_add(&text, "%s%s: %s", i ? "; " : "answer ",
                 chosen_names_text(arena, &e->question.automaton->state_names, rows.at[i].states, NONE),
                 invariant_text(arena, &proof.variables, rows.at[i].condition));
    return text_string(&text);
}
