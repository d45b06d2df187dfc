#include "core/proof/steps.h"

#include "core/syntax/print.h"

static Ids only(Arena *arena, Id id) {
    return ids_copy(arena, (Ids){.at = &id, .count = 1});
}

ProofSteps proof_steps(Arena *arena, const Proof *proof) {
    Ids transitions = proof_transitions(arena, proof), blocked = proof_blocked(arena, proof);
    ProofSteps steps = {0};
    PUSH(arena, steps, (ProofStep){PROOF_CLAIMS, "a claim for each state", .transitions = blocked});
    PUSH(arena, steps,
         (ProofStep){PROOF_START, "the start", .states = only(arena, proof->question.automaton->init)});
    EACH(i, transitions) {
        Id t = transitions.at[i];
        bool kept = i + blocked.count < transitions.count;
        PUSH(arena, steps,
             (ProofStep){kept ? PROOF_KEPT : PROOF_BLOCKED,
                         kept ? "a transition keeps the claims" : "a way is blocked",
                         only(arena, proof->question.automaton->transitions.at[t].from), only(arena, t)});
    }
    PUSH(arena, steps, (ProofStep){PROOF_END, "by induction", .transitions = blocked});
    return steps;
}

const char *proof_step_text(Arena *arena, const Proof *proof, ProofStep step) {
    const Automaton *a = proof->question.automaton;
    const Condition *first = proof->conditions[a->init];
    switch (step.kind) {
    case PROOF_CLAIMS:
        return format(arena, "%s. The claim of a state holds whenever a run is there, %s.",
                      proof_statement(arena, proof),
                      step.transitions.count
                          ? "and rules out each transition into a state that is never reached"
                          : "and no path of transitions leads to a state that is never reached");
    case PROOF_START:
        return format(arena, "A run starts in %s with the counter at 0%s.", state_text(arena, a, a->init),
                      first == condition_constant(true)
                          ? ", and nothing is claimed of that state"
                          : format(arena, ", so at the start %s", claim_words(arena, proof, first)));
    case PROOF_END:
        return format(
            arena,
            "The claims hold at the start, and every transition keeps them, so they hold all along every "
            "run. %s.",
            proof_statement(arena, proof));
    default: return proof_transition_text(arena, proof, step.transitions.at[0]);
    }
}
