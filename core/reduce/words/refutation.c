/* The transitions come in one at a time, each with the argument that it keeps the claims. */
#include "core/reduce/words/refutation.h"

#include "core/proof/steps.h"
#include "core/reduce/record/reduction.h"
#include "core/syntax/print.h"

enum { WORK_FOR_A_PROOF = 60000000, MOST_CLAIMS_LISTED = 8 };

#define NO_RUN                                                                                               \
    "No run reaches the target, so there is none to guess, and Theorem 3.8 promises no short proof."

typedef struct {
    Stage *s;
    Proof proof;
} Refutation;

static void prove(void *context) {
    Refutation *r = context;
    r->proof = proof_of(r->s->arena, &r->s->parent->question);
}

static bool asks_reach_on_a_counter(const Stage *stage) {
    return stage && stage->question.ask == ASK_REACH && stage->question.automaton->kind == KIND_OCA;
}

static void add_transition(Stage *s, Id i) {
    const Automaton *a = s->parent->question.automaton;
    const Transition *t = &a->transitions.at[i];
    stage_add(s, FROM_TRANSITION(i), (Transition){t->from, t->to, .text = op_text(s->arena, a, t->op)});
}

/* With the transitions that need no argument, or without a proof all of them. */
static void add_automaton(Stage *s, const Proof *proof) {
    const Question *question = &s->parent->question;
    const Automaton *a = question->automaton;
    const bool *argued =
        ids_as_flags(s->arena, proof ? proof_transitions(s->arena, proof) : (Ids){0}, a->transitions.count);
    EACH(q, a->states) {
        stage_state(s, FROM_STATE(q), a->states.at[q].name);
        if (proof) s->all->states.at[q].tag = claim_tag(s->arena, proof, proof->conditions[q]);
    }
    EACH(i, a->transitions)
        if (!argued[i]) add_transition(s, i);
    s->all->init = a->init;
    s->question.targets = question->targets;
}

static void list_claims(Stage *s, const Proof *proof) {
    ProofRows rows = proof_rows(s->arena, proof);
    for (Id i = 0; i < rows.count; i++) {
        if (i == MOST_CLAIMS_LISTED && i + 1 < rows.count) {
            stage_line(s, "and %s", counted(s->arena, rows.count - 1 - i, "further claim"));
            i = rows.count - 1;
        }
        stage_line(s, "in %s: %s",
                   chosen_names_text(s->arena, &proof->question.automaton->state_names, rows.at[i].states, 4),
                   i + 1 < rows.count ? claim_words(s->arena, proof, rows.at[i].condition)
                                      : "no run gets there");
    }
}

/* The stages after the first `reach` question only spell out its numbers, which would lengthen the proof. */
void refute(Stage *s) {
    while (asks_reach_on_a_counter(s->parent->parent))
        s->parent = s->parent->parent;
    stage_begin(s, KIND_DIAGRAM);
    Refutation r = {.s = s};
    if (!attempt_within(s->arena->budget, WORK_FOR_A_PROOF, prove, &r)) {
        stage_step(s, "no short proof",
                   NO_RUN
                   " An invariant for this automaton is too large to find in a walk, so the answer rests on "
                   "the tables of Lemma 3.5. After the answer, `proof` tries for longer.");
        add_automaton(s, NULL);
        stage_step(s, "no short proof", "The target is out of reach%s.", for_which_values(s->parent));
        return;
    }
    ProofSteps steps = proof_steps(s->arena, &r.proof);
    EACH(i, steps) {
        ProofStep step = steps.at[i];
        const char *rule = format(s->arena, "Invariant, part %u: %s", step.kind + 1, step.title);
        if (step.kind == PROOF_CLAIMS) {
            stage_step(
                s, rule,
                NO_RUN
                " What proves it is a claim for each state of the stage %s, which holds whenever a run is "
                "there. A transition needs no argument if it starts where no run gets, or ends where "
                "nothing is claimed.",
                s->parent->reduction->name);
            add_automaton(s, &r.proof);
        } else {
            stage_step(s, rule, "%s", proof_step_text(s->arena, &r.proof, step));
        }
        LAST(s->steps).marked = step.states;
        if (step.kind == PROOF_KEPT || step.kind == PROOF_BLOCKED) add_transition(s, step.transitions.at[0]);
        if (step.kind == PROOF_CLAIMS || step.kind == PROOF_END) list_claims(s, &r.proof);
    }
}
