#include "repl/proof/last_answer.h"

#include "core/base/version.h"
#include "core/proof/brief.h"
#include "core/proof/smtlib.h"
#include "core/ranges/instance.h"
#include "core/syntax/print.h"

typedef struct {
    Arena *arena;
    const Question *question;
    const char *reason;
} Seeking;

/* Proofs and Horn clauses speak of a counter automaton. */
static bool has_counter_form(Arena *arena, const Question *question) {
    if (question->automaton->kind == KIND_MINSKY) return false;
    return question->automaton->kind != KIND_PTA ||
           (!pta_linear_test(question->automaton) && has_one_parametric_clock(arena, question));
}

static void glance(void *context) {
    Seeking *s = context;
    s->reason = brief_reason(s->arena, s->question);
}

static void prove(void *context) {
    Seeking *s = context;
    proof_of(s->arena, s->question);
}

static Answer proved(Call *call, Arena *arena, const Question *question, Answer answer) {
    Budget *budget = arena->budget;
    Seeking s = {arena_open(call->arena), question, NULL};
    bool lenient = budget->lenient;
    budget->lenient = false;
    if (!question->property) attempt(budget, glance, &s);
    bool checked = s.reason && question->automaton->kind == KIND_OCA; /* Zones are not. */
    Status status = call->session->state.settings.proofs && !checked ? attempt(budget, prove, &s) : STATUS_OK;
    budget->lenient = true;
    if (s.reason) answer.reason = string_copy(arena, s.reason);
    if (!s.reason && answer.reason && call_echoes(call) && !call_data(call) &&
        has_counter_form(s.arena, question))
        answer.reason = format(arena, "%s; `proof` spells it out", answer.reason);
    arena_close(s.arena);
    if (status == STATUS_INTERNAL)
        answer = (Answer){.reason = string_copy(arena, budget->error.message)};
    else if (status != STATUS_OK)
        remark(call->r, REMARK_WARNING, call->word, "the answer stands, but rests on the solver alone",
               "there is no checked proof: %s", string_copy(call->arena, budget->error.message));
    budget->lenient = lenient;
    return answer;
}

Answer with_its_proof(Call *call, Arena *arena, const Question *question, Answer answer) {
    return verdict_needs_proof(question, answer.verdict) ? proved(call, arena, question, answer) : answer;
}

static bool is_universal(const Question *question) {
    return question->ask == ASK_FORALL || question->safety;
}

bool set_needs_proof(const Question *question, const ValueSet *set) {
    return !(is_universal(question) ? set->outsider : set->member);
}

const char *advice_for_a_proof(Arena *arena, const Question *question, const ValueSet *set) {
    const int64_t *runless = !set ? NULL : is_universal(question) ? set->member : set->outsider;
    if (set && !runless) return NULL;
    Question one = *question;
    one.fixed = question_values(arena, question);
    EACH(x, one.fixed) {
        const ParamRange *range = question_range(question, x);
        if (one.fixed.at[x] == OPEN) one.fixed.at[x] = runless ? *runless++ : range ? range->least : 0;
    }
    one.ranges.count = 0;
    return format(arena, "for a proof about one valuation, ask `%s` and then `proof`",
                  question_text(arena, &one, one.automaton->name,
                                one.formula ? formula_text(arena, one.formula) : NULL));
}

void check_empty_set(Call *call, Arena *arena, const Question *question, Synthesis *found) {
    if (!call->session->state.settings.proofs || !found->set || !set_needs_proof(question, found->set))
        return;
    Answer checked = proved(call, arena, question, found->answer);
    if (!checked.verdict) *found = (Synthesis){.answer = checked};
}

void offer_more(Call *call, const Question *question, const Answer *answer) {
    if (!has_counter_form(call->arena, question)) return;
    if (verdict_needs_proof(question, answer->verdict)) suggest(call, "proof");
    if (answer->verdict || question->ask != ASK_REACH || call_data(call)) return;
    say(call, "  " QUIET("`export FILE.smt2` writes the question as Horn clauses, for another solver."));
}

Text marked_script(Arena *arena, const char *script) {
    Text text = {.arena = arena};
    text_add(&text, "; " FLOE_MARK ". Run it as in `z3 FILE`.\n%s", script);
    return text;
}

Text last_reach_as_horn_clauses(Call *call, const Automaton *named) {
    Arena *arena = call->arena;
    const Outcome *last = call->session->state.answered;
    if (!last || last->question.ask != ASK_REACH || !last->question.automaton ||
        (named && !same(named->name, last->question.automaton->name)))
        reject(arena->budget, call->word,
               "ask `reach A q` first; for another query, `reduce` it, `goto reach`, and `keep` that stage",
               "Horn clauses are written for the last query, which has to be a `reach`%s",
               named ? format(arena, " about %s", shortened(arena, name_text(arena, named->name), 80)) : "");
    if (last->question.automaton->kind == KIND_MINSKY)
        reject(arena->budget, call->word, "`export FILE.dot` and `save` write the machine",
               "Horn clauses are written for one counter, and a two-counter machine has two");
    Question question = reach_on_counter(arena, &last->question);
    return marked_script(arena, horn_clauses(arena, &question));
}
