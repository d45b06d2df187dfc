/* The command `proof`. */
#include "repl/session/command.h"

#include <string.h>

#include "core/proof/sequences.h"
#include "core/proof/smtlib.h"
#include "repl/proof/last_answer.h"
#include "repl/proof/telling.h"
#include "repl/session/exhibit.h"
#include "repl/session/files.h"
#include "viz/pictures/proof_picture.h"

typedef struct {
    Arena *arena;
    const Outcome *last;
    Proof proof;
    ProofSteps steps;
} Proving;

static const Outcome *answer_to_prove(Call *call) {
    Budget *budget = call->arena->budget;
    const Outcome *last = call->session->state.answered;
    if (!last)
        reject(budget, call->word, "ask a query first, such as `reach A q`", "there is no answer to prove");
    if (!last->answer.verdict)
        reject(budget, call->word, NULL, "the last answer was unknown, so there is nothing to prove");
    if (last->equivalence || (last->question.automaton && !last->set &&
                              verdict_needs_proof(&last->question, last->answer.verdict)))
        return last;
    if (answer_has_witness(&last->answer))
        reject(budget, call->word, "`witness` shows it", "the last answer has a witness, which is its proof");
    if (last->question.automaton && last->question.automaton->kind == KIND_MINSKY)
        reject(budget, call->word, "the answer itself says what proves it",
               "an invariant speaks of one counter, and a two-counter machine has two");
    if (last->set) {
        if (set_needs_proof(&last->question, last->set)) return last;
        const char *advice = advice_for_a_proof(call->arena, &last->question, last->set);
        reject(budget, call->word, advice,
               "a proof shows that there is no run, and for %s values there is one%s",
               advice ? "some" : "all", last->question.safety ? ", or else no initial state" : "");
    }
    reject(budget, call->word, "`proof` follows reach, buchi, exists, forall, verify and equiv",
           "this kind of answer has no invariant");
}

static void prove(void *context) {
    Proving *p = context;
    p->proof = p->last->equivalence ? proof_of_equivalence(p->arena, p->last->equivalence)
                                    : proof_of(p->arena, &p->last->question);
    p->steps = proof_steps(p->arena, &p->proof);
}

static const Proving *last_proof(Call *call) {
    Budget *budget = call->arena->budget;
    Proving p = {.last = answer_to_prove(call)};
    p.arena = arena_open(call->arena);
    Status status = attempt(budget, prove, &p);
    if (status == STATUS_STOPPED || status == STATUS_INTERNAL) pass_on(budget);
    if (status == STATUS_OK) return COPY(p.arena, Proving, &p, 1);
    Error error = budget->error;
    const Question *question = &p.last->question;
    bool narrower =
        status == STATUS_BAD_INPUT && question->automaton && question->automaton->kind == KIND_PTA;
    reject(budget, call->word,
           narrower ? advice_for_a_proof(call->arena, question, NULL)
                    : "the answer stands, but rests on the solver alone",
           "%s: %s", status == STATUS_BAD_INPUT ? "floe has no proof for this" : "the proof is too large",
           error.message);
}

static void tell_step(Call *call, const void *subject, Id moment) {
    const Proving *p = subject;
    say_block(call, FLOE_STEP, format(call->arena, "proof %u/%u", moment + 1, p->steps.count), "%s",
              p->steps.at[moment].title);
    say(call, "  %s", proof_step_text(call->arena, &p->proof, p->steps.at[moment]));
}

static const void *lay_out(Arena *arena, const void *subject, Look look) {
    const Proving *p = subject;
    return proof_laid_out(arena, &p->proof, p->steps, look);
}

static void write_proof(Call *call) {
    static const char fix[] = "for example: proof no.smt2; for a picture, `proof` and then `draw FILE`";
    FileName name = take_output_name(call, fix);
    expect_end(call->r, "a name with a space goes between double quotes");
    const char *ending = strrchr(name.path, '.');
    if (!ending || !same_ignoring_case(ending, ".smt2"))
        reject(call->arena->budget, name.span, fix,
               "a proof is written as SMT-LIB, to a file ending in .smt2");
    check_writable(call, name);
    Text script = marked_script(call->arena, proof_smtlib(call->arena, &last_proof(call)->proof));
    remark(call->r, REMARK_ECHO, call->word, NULL, "wrote %s; an SMT solver prints only unsat on it",
           name.typed);
    write_file(call, name, script.bytes, script.length);
}

static void run_proof(Call *call) {
    Reader ahead = *call->r;
    Token word = take_raw(&ahead);
    bool all = word.kind != T_END && same_ignoring_case(word.name, "all");
    if (all) {
        *call->r = ahead;
        expect_end(call->r, NULL);
    } else if (word.kind != T_END) {
        write_proof(call);
        return;
    }
    const Proving *p = last_proof(call);
    if (call_data(call))
        data_proof(call_data(call), &p->proof);
    else
        say_proof(call, &p->proof, all);
    if (call_echoes(call) && !call_data(call))
        say(call,
            QUIET("`step` goes through the induction, and `draw FILE` writes the claims at the states."));
    suggest(call, "step");
    exhibit_open(call,
                 (Exhibit){p->arena, "proof", p->steps.count, p, tell_step, lay_out, .draw = proof_drawn}, 0);
}

const Command proof_commands[] = {
    {.word = "proof",
     .run = run_proof,
     .first = OFFER_FILES,
     .usage = "proof [all]\nproof FILE.smt2",
     .summary = "why there is no such run",
     .help =
         "After `no` from reach, buchi or exists, `yes` from forall, either from equiv, or a `verify` whose "
         "states are never reached. The proof is a "
         "claim for each state that holds at the start, is kept by every transition, and is false in the "
         "targets. It has been checked, and it names the reductions that it takes on trust.\n"
         "`step` and `back` go through the induction, and `draw FILE` writes the claims at the states. On "
         "FILE.smt2 any SMT solver prints only unsat. `set proofs on` checks each such answer before it is "
         "printed.",
     .example = "example even\nreach Even[x=3] done\nproof\nstep 2\nproof odd.smt2"},
    {0},
};
