#include "repl/commands/expect.h"

#include "core/ranges/query.h"
#include "core/sets/print_set.h"
#include "core/sets/read_set.h"
#include "core/syntax/print.h"
#include "repl/tell/answers.h"

enum { LONGEST_SET_QUOTED = 200 };

static const Outcome *last_outcome(Call *call) {
    const Outcome *last = call->session->state.answered;
    if (!last)
        reject(call->arena->budget, call->word, "ask first, as in `reach A q`",
               "there is no answer to compare with");
    return last;
}

static void expect_verdict(Call *call, Verdict wanted) {
    Span span = take(call->r).span;
    expect_end(call->r, NULL);
    const Outcome *last = last_outcome(call);
    if (last->answer.verdict != wanted)
        reject(call->arena->budget, span, last->answer.reason, "expected %s, but the answer was %s",
               verdict_word(wanted), verdict_word(last->answer.verdict));
}

typedef struct {
    Arena *arena;
    const ValueSet *found, *wanted;
    SetDifference difference;
} Comparison;

static void compare_sets(void *context) {
    Comparison *c = context;
    c->difference = set_compare(c->arena, c->found, c->wanted);
}

static const char *brief_text(Arena *arena, const ValueSet *set) {
    return set->written ? shortened(arena, set_text(arena, set), LONGEST_SET_QUOTED)
                        : "too long to write down";
}

/* Outside the ranges that were asked about, a set may say what it likes. */
static const ValueSet *within_ranges(Arena *arena, const Outcome *last, const ValueSet *wanted) {
    ValueSet *set = COPY(arena, ValueSet, wanted, 1);
    set->params = names_copy(arena, &wanted->params);
    Ids number = {0};
    EACH(x, last->set->params)
        PUSH(arena, number, name_add(arena, &set->params, name_of(&last->set->params, x)));
    set->exact =
        condition_pair(arena, C_AND, wanted->exact,
                       condition_renumbered(arena, ranges_condition(arena, &last->question), number.at));
    return set;
}

static void expect_set(Call *call) {
    Reader *r = call->r;
    Arena *arena = call->arena;
    const Outcome *last = call->session->state.answered;
    Span span = peek(r).span;
    const ValueSet *wanted = read_set(r, last && last->set ? &last->set->params : NULL);
    span = span_since(r, span);
    expect_end(r, "join the parts of a set with & or |");
    last = last_outcome(call);
    if (!last->set && !last->answer.verdict)
        reject(arena->budget, span, last->answer.reason, "expected a set, but the answer was unknown");
    if (!last->set)
        reject(arena->budget, span, "ask `synth` first, as in `synth reach A q`, or expect yes or no",
               "expected a set, but the last answer was only %s", verdict_word(last->answer.verdict));
    Comparison c = {arena, last->set, within_ranges(arena, last, wanted), {0}};
    if (!attempt_within(arena->budget, ALL_THE_WORK, compare_sets, &c))
        reject(arena->budget, span, "write it with fewer cases, or with offsets and moduli below 1,000,000",
               "the sets could not be compared: %s", string_copy(arena, arena->budget->error.message));
    if (!c.difference.differ) return;
    const char *values = shortened(arena, values_text(arena, &c.difference.params, c.difference.values), 200);
    reject(arena->budget, span, format(arena, "the set that was found is %s", brief_text(arena, last->set)),
           "expected %s, but %s%s%s%s", brief_text(arena, wanted),
           verdict_meaning(arena, &last->question, c.difference.in_first), *values ? " with " : "", values,
           *values && c.difference.in_first ? " too" : "");
}

void run_expect(Call *call) {
    Reader *r = call->r;
    Token next = peek_second(r);
    bool alone =
        next.kind != T_COMPARE && next.kind != T_PLUS && next.kind != T_MINUS && !is_word(next, "mod");
    for (Verdict wanted = VERDICT_UNKNOWN; wanted <= VERDICT_NO; wanted++)
        if (alone && is_word(peek(r), verdict_word(wanted))) {
            expect_verdict(call, wanted);
            return;
        }
    if (peek(r).kind == T_END || (next.kind == T_END && peek(r).kind == T_NAME && !is_word(peek(r), "true") &&
                                  !is_word(peek(r), "false")))
        unexpected(r, "yes, no, unknown or a set",
                   "as in `expect yes`, or after `synth`, `expect x mod 2 = 0`");
    expect_set(call);
}
