#include "core/proof/wording.h"

#include <string.h>

#include "core/sets/print_set.h"
#include "core/syntax/print.h"

enum { MOST_SPOKEN_ATOMS = 3, LONGEST_PREMISE = 70 };

const char *invariant_text(Arena *arena, const Table *variables, const Condition *c) {
    return set_text(arena, &(ValueSet){.params = *variables, .exact = c, .written = c});
}

static bool is_constant(const Condition *c, bool truth) {
    return c->kind == (truth ? C_AND : C_OR) && !c->parts.count;
}

static const char *variable_words(Arena *arena, const Table *variables, Id x) {
    return x == INVARIANT_COUNTER ? "the counter" : name_text(arena, name_of(variables, x));
}

typedef struct {
    const char *subject, *predicate;
} Phrase;

static Phrase remainder_phrase(Arena *arena, const Table *variables, const Condition *c) {
    const char *subject = variable_words(arena, variables, c->x),
               *denial = c->relation == REL_EQUAL ? "" : "not ";
    if (c->y != NONE) subject = format(arena, "%s minus %s", subject, variable_words(arena, variables, c->y));
    if (c->modulus == 2) return (Phrase){subject, !c->constant == !*denial ? "even" : "odd"};
    return (Phrase){
        subject, c->constant ? format(arena, "%s%" PRId64 " modulo %" PRId64, denial, c->constant, c->modulus)
                             : format(arena, "%sa multiple of %" PRId64, denial, c->modulus)};
}

/* The counter is the subject wherever it occurs. */
static Phrase phrase_of(Arena *arena, const Table *variables, const Condition *c) {
    static const char *const relations[] = {"", "below ", "", "at most ", "above ", "not ", "at least "},
                             *const mirrored[] = {"",       "above ", "",        "at least ",
                                                  "below ", "not ",   "at most "};
    if (c->kind == C_RESIDUE) return remainder_phrase(arena, variables, c);
    bool turned = c->y == INVARIANT_COUNTER;
    const char *other = c->y == NONE ? NULL : variable_words(arena, variables, turned ? c->x : c->y),
               *number = format(arena, "%" PRId64, c->constant);
    return (Phrase){variable_words(arena, variables, turned ? c->y : c->x),
                    format(arena, "%s%s", (turned ? mirrored : relations)[c->relation],
                           !other         ? number
                           : !c->constant ? other
                                          : format(arena, "%s %c %s", other, turned ? '-' : '+', number))};
}

static bool is_equation(const Condition *c) {
    return c->kind == C_COMPARE && c->relation == REL_EQUAL;
}

/* The values at which its truth can change; false unless it only compares the counter with numbers. */
static bool add_turning_points(Arena *arena, const Condition *c, Values *points) {
    EACH(i, c->parts)
        if (!add_turning_points(arena, c->parts.at[i], points)) return false;
    if (c->kind >= C_AND) return true;
    PUSH(arena, *points, c->constant);
    PUSH(arena, *points, c->constant + 1);
    return c->kind == C_COMPARE && c->x == INVARIANT_COUNTER && c->y == NONE;
}

/* "0, 3, 5 to 9 or at least 12", where several comparisons come to that; or NULL. */
static const char *ranges_words(Arena *arena, const Condition *c) {
    Values points = {0};
    PUSH(arena, points, 0);
    if (!c->parts.count || !add_turning_points(arena, c, &points)) return NULL;
    values_sort(&points);
    spend(arena->budget, (uint64_t)points.count * points.count);
    Strings ranges = {0};
    for (Id i = 0; i < points.count; i++) {
        int64_t least = points.at[i];
        if (!condition_holds(c, &least)) continue;
        while (i < points.count && condition_holds(c, &points.at[i]))
            i++;
        int64_t most = i < points.count ? points.at[i] - 1 : INT64_MAX;
        const char *from = format(arena, "%" PRId64, least), *to = format(arena, "%" PRId64, most);
        PUSH(arena, ranges,
             most == INT64_MAX  ? format(arena, "at least %s", from)
             : most - least < 2 ? from
                                : format(arena, "%s to %s", from, to));
        if (most - least == 1) PUSH(arena, ranges, to);
    }
    return shortened(arena, joined(arena, ranges, " or ", ranges.count), LONGEST_QUOTE);
}

const char *claim_words(Arena *arena, const Proof *proof, const Condition *c) {
    const Table *variables = &proof->variables;
    const char *ranges = ranges_words(arena, c);
    if (ranges) return format(arena, "the counter is %s", ranges);
    Conditions atoms = c->kind < C_AND ? (Conditions){.at = &c, .count = 1} : c->parts;
    bool plain = atoms.count && atoms.count <= MOST_SPOKEN_ATOMS;
    EACH(i, atoms)
        plain &= atoms.at[i]->kind < C_AND;
    if (!plain) return shortened(arena, invariant_text(arena, variables, c), LONGEST_QUOTE);
    Strings parts = {0};
    const char *subject = "";
    EACH(i, atoms) {
        Phrase phrase = phrase_of(arena, variables, atoms.at[i]);
        /* In "below x and y", y would be read as a second bound. */
        bool bare = is_equation(atoms.at[i]) && i && !is_equation(atoms.at[i - 1]);
        PUSH(arena, parts,
             same(phrase.subject, subject) ? format(arena, "%s%s", bare ? "equal to " : "", phrase.predicate)
                                           : format(arena, "%s is %s", phrase.subject, phrase.predicate));
        subject = phrase.subject;
    }
    return joined(arena, parts, c->kind == C_OR ? " or " : " and ", MOST_SPOKEN_ATOMS);
}

const char *claim_tag(Arena *arena, const Proof *proof, const Condition *c) {
    if (is_constant(c, true)) return NULL;
    bool parity = c->modulus == 2 && c->x == INVARIANT_COUNTER && c->y == NONE;
    const char *words =
        parity ? remainder_phrase(arena, &proof->variables, c).predicate : ranges_words(arena, c);
    if (words) return format(arena, "counter is %s", words);
    return is_constant(c, false) ? "never" : invariant_text(arena, &proof->variables, c);
}

const char *breach_text(Arena *arena, const Question *question, const Condition *const conditions[],
                        Breach breach) {
    const Automaton *a = question->automaton;
    Table variables = invariant_variables(arena, question);
    Values values = {.at = COPY(arena, int64_t, breach.values, variables.count), .count = variables.count};
    const char *state = state_text(arena, a, breach.state),
               *with = shortened(arena, values_text(arena, &variables, values), LONGEST_QUOTE);
    if (breach.kind == BREACH_TARGET)
        return format(arena, "the condition of the target %s is not false: it allows %s", state, with);
    const Transition *t = breach.kind == BREACH_STEP ? &a->transitions.at[breach.transition] : NULL;
    const char *broken = shortened(
        arena, invariant_text(arena, &variables, conditions[t ? t->to : breach.state]), LONGEST_QUOTE);
    if (!t)
        return format(arena, "a run can start in %s with %s, and then `%s` does not hold", state, with,
                      broken);
    return format(arena,
                  "the condition of %s allows %s; from there `%s` leads to %s with %s = %" PRId64 ", %s",
                  state, with, transition_text(arena, a, t), state_text(arena, a, t->to),
                  name_of(&variables, INVARIANT_COUNTER), values.at[INVARIANT_COUNTER] + op_effect(t->op),
                  is_constant(conditions[t->to], false) ? "which was to be out of reach"
                                                        : format(arena, "where `%s` does not hold", broken));
}

const char *proof_statement(Arena *arena, const Proof *proof) {
    const char *fixed = values_text(arena, &proof->question.automaton->params, proof->question.fixed);
    return format(arena, "No run gets to %s%s%s", proof->goal, *fixed ? " with " : "",
                  shortened(arena, fixed, LONGEST_QUOTE));
}

ProofRows proof_rows(Arena *arena, const Proof *proof) {
    ProofRows rows = {0};
    ProofRow never = {condition_constant(false), {0}};
    Table texts = {0};
    EACH(q, proof->question.automaton->states) {
        const Condition *c = proof->conditions[q];
        if (is_constant(c, false)) PUSH(arena, never.states, q);
        if (c->kind >= C_AND && !c->parts.count) continue;
        Id row = name_add(arena, &texts, invariant_text(arena, &proof->variables, c));
        if (row == rows.count) PUSH(arena, rows, (ProofRow){c, {0}});
        ASSUME(rows.at);
        PUSH(arena, rows.at[row].states, q);
    }
    PUSH(arena, rows, never);
    return rows;
}

static bool proof_blocks(const Proof *proof, Id transition) {
    const Transition *t = &proof->question.automaton->transitions.at[transition];
    return !is_constant(proof->conditions[t->from], false) && is_constant(proof->conditions[t->to], false);
}

Ids proof_blocked(Arena *arena, const Proof *proof) {
    Ids list = {0};
    EACH(i, proof->question.automaton->transitions)
        if (proof_blocks(proof, i)) PUSH(arena, list, i);
    return list;
}

Ids proof_transitions(Arena *arena, const Proof *proof) {
    const Automaton *a = proof->question.automaton;
    Ids list = {0}, blocked = proof_blocked(arena, proof);
    EACH(i, a->transitions) {
        const Condition *before = proof->conditions[a->transitions.at[i].from],
                        *after = proof->conditions[a->transitions.at[i].to];
        if (!is_constant(before, false) && !is_constant(after, false) && !is_constant(after, true))
            PUSH(arena, list, i);
    }
    EACH(i, blocked)
        PUSH(arena, list, blocked.at[i]);
    return list;
}

/* The parts of its source's condition that a transition's argument uses. */
static const Condition *premise_of(Arena *arena, const Proof *proof, const Transition *t) {
    const Condition *all = proof->conditions[t->from];
    Conditions parts = all->kind == C_AND ? all->parts : (Conditions){.at = &all, .count = 1};
    OWN(arena, parts);
    for (Id i = parts.count; i--;) {
        const Condition *part = parts.at[i];
        parts.at[i] = condition_constant(true);
        if (step_breach(arena, &proof->question, condition_join(arena, C_AND, parts), t->op,
                        proof->conditions[t->to]))
            parts.at[i] = part;
    }
    return condition_join(arena, C_AND, parts);
}

/* "is not 0", "cannot go down by 2" */
static const char *failure_words(Arena *arena, const Proof *proof, Op op) {
    if (!op.relation) return format(arena, "cannot go down by %" PRId64, -op.value);
    Condition guard = step_guard(&proof->question, op);
    const char *failure = format(arena, "is not %s", phrase_of(arena, &proof->variables, &guard).predicate);
    if (op.param == NONE || guard.y != NONE) return failure;
    return format(arena, "%s, the value of %s", failure,
                  name_text(arena, name_of(&proof->question.automaton->params, op.param)));
}

const char *why_blocked(Arena *arena, const Proof *proof, Id transition) {
    const Transition *t = &proof->question.automaton->transitions.at[transition];
    const Condition *premise = premise_of(arena, proof, t);
    if (is_constant(premise, true)) return "the counter is never below 0";
    const char *words = claim_words(arena, proof, premise), *failure = failure_words(arena, proof, t->op);
    if (same(words, format(arena, "the counter %s", failure))) return words;
    if (strlen(words) > LONGEST_PREMISE)
        return format(arena, "the claim implies that the counter %s", failure);
    bool alone = starts_with(words, "the counter is ") && !strstr(words + strlen("the counter is"), " is ");
    return format(arena, "%s, so %s %s", words, alone ? "it" : "the counter", failure);
}

const char *proof_transition_text(Arena *arena, const Proof *proof, Id transition) {
    const Automaton *a = proof->question.automaton;
    const Transition *t = &a->transitions.at[transition];
    const char *line = transition_text(arena, a, t), *from = state_text(arena, a, t->from);
    if (proof_blocks(proof, transition))
        return format(arena, "`%s` is never taken: in %s %s.", line, from,
                      why_blocked(arena, proof, transition));
    const Condition *premise = premise_of(arena, proof, t);
    Text text = {.arena = arena};
    if (!is_constant(premise, true)) text_add(&text, "In %s %s. ", from, claim_words(arena, proof, premise));
    if (!step_breach(arena, &proof->question, premise, t->op, condition_constant(false)))
        text_add(&text, "So the counter %s, and `%s` is never taken.", failure_words(arena, proof, t->op),
                 line);
    else
        text_add(&text, "%s `%s` %s, as claimed for %s.", text.length ? "So after" : "After", line,
                 claim_words(arena, proof, proof->conditions[t->to]), state_text(arena, a, t->to));
    return text_string(&text);
}
