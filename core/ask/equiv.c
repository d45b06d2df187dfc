/* The two are equivalent unless `f & !g` or `!f & g` can hold. For a flat one the tableau decides that. For
 * another, a sequence proves that it can, and a weaker formula without one proves that it cannot. */
#include "core/ask/equiv.h"

#include "core/ask/decide.h"
#include "core/logic/freezes.h"
#include "core/logic/normal_form.h"
#include "core/logic/simplify.h"
#include "core/solve/portfolio/portfolio.h"
#include "core/syntax/print.h"

enum { WORK_PER_METHOD = 4000000, LONGEST_GUESS = 8, MOST_MOMENTS_QUOTED = 24 };

/* Whether one formula can hold. */
typedef struct {
    Arena *arena;
    const Table *props;
    const Formula *f; /* In normal form. */
    Verdict verdict;
    Sequence *sequence;
} Trial;

/* A method's variant is the number of rounds that it writes out. */
static Trial *trial_in(const Turn *turn) {
    Trial *t = turn->context;
    t->arena = turn->arena;
    return t;
}

static const Formula *negation(Arena *arena, const Formula *f) {
    return formula_unary(arena, F_NOT, f);
}

static Trial trial_of(Arena *arena, const Table *props, const Formula *holds, const Formula *fails) {
    return (Trial){arena, props,
                   normal_form(arena, formula_binary(arena, F_AND, holds, negation(arena, fails))),
                   VERDICT_UNKNOWN, NULL};
}

static Sequence *sequence_with_one_value_each(const Trial *t, const Formula *f) {
    return sequence_for(t->arena, t->props, simplified(t->arena, thawed(t->arena, f)));
}

static void consider(Trial *t, Sequence *s) {
    if (!s || !sequence_satisfies(t->arena, s, t->f)) return;
    t->verdict = VERDICT_YES;
    t->sequence = s;
}

/* It settles a flat formula. */
static bool try_one_value_each(Turn *turn) {
    Trial *t = trial_in(turn);
    Sequence *s = sequence_with_one_value_each(
        t, renamed_apart(t->arena, unrolled(t->arena, t->f, turn->variant), NULL));
    consider(t, s);
    if (s && !t->verdict)
        give_up(t->arena->budget, STATUS_INTERNAL,
                "floe's own check turned its sequence down, which is a bug in floe");
    if (!s && !formula_blame(t->f, false).freeze) t->verdict = VERDICT_NO;
    return t->verdict;
}

/* `f` means the same as the trial's formula. */
static void weaken(Trial *t, const Formula *f) {
    Sequence *s =
        sequence_with_one_value_each(t, flat_weakening(t->arena, renamed_apart(t->arena, f, NULL), true));
    if (!s) t->verdict = VERDICT_NO;
    consider(t, s);
}

static bool try_weakening(Turn *turn) {
    Trial *t = trial_in(turn);
    weaken(t, unrolled(t->arena, t->f, turn->variant));
    return t->verdict;
}

static bool try_telling_moments(Turn *turn) {
    Trial *t = trial_in(turn);
    weaken(t, with_telling_moments(t->arena, t->f));
    return t->verdict;
}

static unsigned next_guess(uint64_t *seed, unsigned bound) {
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (unsigned)((*seed >> 32) * bound >> 32);
}

/* Only here can the values climb. The guesses are the same every time, and the short ones come first. */
static bool try_short_sequences(Turn *turn) {
    Trial *t = trial_in(turn);
    uint64_t seed = 0;
    for (unsigned guess = 0, length = 1; !t->verdict; guess++) {
        if (guess == 16U << length) length = length % LONGEST_GUESS + 1, guess = 0;
        Sequence s = {.props = *t->props, .loop = next_guess(&seed, length)};
        s.drift = next_guess(&seed, 2) ? next_guess(&seed, length + 1) : 0;
        while (s.moments.count < length) {
            SequenceMoment moment = {.value = next_guess(&seed, length)};
            spend(t->arena->budget, 20 + s.props.count);
            EACH(p, s.props)
                if (next_guess(&seed, 2)) PUSH(t->arena, moment.labels, p);
            PUSH(t->arena, s.moments, moment);
        }
        consider(t, COPY(t->arena, Sequence, &s, 1));
    }
    return t->verdict;
}

static bool provably_implies(Arena *arena, const Table *props, const Formula *f, const Formula *g) {
    Trial t = trial_of(arena, props, f, g);
    take_turn(arena, try_weakening, WORK_PER_METHOD / 20, &t);
    return t.verdict == VERDICT_NO;
}

/* Outermost freezes are sentences, so each can be taken for a proposition: the same one for those that are
 * known to be equivalent, and its negation for their opposites. */
typedef struct {
    Arena *arena;
    Table props;
    Id own; /* The propositions from here on stand for freezes. */
    VEC(const Formula *) freezes;
} Abstraction;

/* Each register is named after the number of freezes around its own. */
static const Formula *by_depth(Arena *arena, const Formula *f, Strings *bound) {
    if (!f) return NULL;
    spend(arena->budget, 1 + bound->count);
    Id depth = bound->count;
    if (f->kind == F_COMPARE) {
        while (depth && !same(bound->at[depth - 1], f->name))
            depth--;
        return formula_test(arena, f->relation, format(arena, "r%u", depth));
    }
    if (f->kind == F_FREEZE) PUSH(arena, *bound, f->name);
    const Formula *left = by_depth(arena, f->left, bound);
    bound->count = depth;
    if (f->kind == F_FREEZE) return formula_freeze(arena, format(arena, "r%u", depth + 1), left);
    return formula_with(arena, f, left, by_depth(arena, f->right, bound));
}

static bool known_equivalent(Abstraction *a, const Formula *f, const Formula *g) {
    return formulas_equal(a->arena->budget, f, g) ||
           (provably_implies(a->arena, &a->props, f, g) && provably_implies(a->arena, &a->props, g, f));
}

static const Formula *abstracted(Abstraction *a, const Formula *f) {
    Arena *arena = a->arena;
    if (!f || !f->freezes) return f;
    if (f->kind != F_FREEZE) return formula_with(arena, f, abstracted(a, f->left), abstracted(a, f->right));
    f = by_depth(arena, f, &(Strings){0});
    const Formula *opposite = normal_form(arena, negation(arena, f));
    EACH(i, a->freezes) {
        const Formula *prop = formula_prop(arena, name_of(&a->props, a->own + i));
        if (known_equivalent(a, f, a->freezes.at[i])) return prop;
        if (known_equivalent(a, opposite, a->freezes.at[i])) return negation(arena, prop);
    }
    const char *name = name_fresh(arena, format(arena, "freeze%u", a->freezes.count), &a->props, NULL);
    name_add(arena, &a->props, name);
    PUSH(arena, a->freezes, f);
    return formula_prop(arena, name);
}

static bool try_abstraction(Turn *turn) {
    Trial *t = trial_in(turn);
    Abstraction a = {.arena = t->arena, .props = names_copy(t->arena, t->props), .own = t->props->count};
    const Formula *f = abstracted(&a, turn->variant ? freezes_inwards(t->arena, t->f) : t->f);
    if (!sequence_for(t->arena, &a.props, simplified(t->arena, f))) t->verdict = VERDICT_NO;
    return t->verdict;
}

static const Method all_methods[] = {
    {try_one_value_each, .work = WORK_PER_METHOD},       {try_short_sequences, .work = WORK_PER_METHOD / 20},
    {try_abstraction, .work = WORK_PER_METHOD},          {try_weakening, .work = WORK_PER_METHOD},
    {try_abstraction, WORK_PER_METHOD, .variant = 1},    {try_weakening, WORK_PER_METHOD, .variant = 1},
    {try_one_value_each, WORK_PER_METHOD, .variant = 1}, {try_weakening, WORK_PER_METHOD, .variant = 2},
    {try_one_value_each, WORK_PER_METHOD, .variant = 2}, {try_telling_moments, .work = WORK_PER_METHOD},
    {try_short_sequences, .work = WORK_PER_METHOD}};

const char *sequence_text(Arena *arena, const Equivalence *e) {
    const Sequence *s = e->sequence;
    Text text = {.arena = arena};
    for (Id i = 0; i < s->moments.count && i < MOST_MOMENTS_QUOTED; i++) {
        text_separate(&text, i == s->loop ? " and then " : " ");
        text_add(&text, "{%s}", chosen_names_text(arena, &s->props, s->moments.at[i].labels, 6));
        if (e->values_matter) text_add(&text, ":%" PRId64, s->moments.at[i].value);
    }
    text_put(&text, s->moments.count > MOST_MOMENTS_QUOTED ? " ..." : " for ever");
    if (s->drift) text_add(&text, ", each round %" PRId64 " higher", s->drift);
    return text_string(&text);
}

typedef struct {
    const Formula *f, *g;
    Equivalence *result;
} Request;

static Answer told_apart(Arena *arena, const Request *request, const Trial *t) {
    Equivalence *e = request->result;
    sequence_tidy(t->arena, t->sequence, t->f);
    e->sequence = t->sequence;
    e->first_holds = sequence_satisfies(arena, e->sequence, request->f);
    if (e->first_holds == sequence_satisfies(arena, e->sequence, request->g))
        give_up(arena->budget, STATUS_INTERNAL,
                "floe's own check turned its sequence down, which is a bug in floe");
    return (Answer){.verdict = VERDICT_NO,
                    .reason = format(arena, "only the %s formula holds on the sequence %s",
                                     e->first_holds ? "first" : "second", sequence_text(arena, e))};
}

static const char *why_unknown(Arena *arena, const Request *request, bool first_holds) {
    Blame blame = formula_blame(request->f, !first_holds);
    const char *which = blame.freeze ? "first" : "second";
    if (!blame.freeze) blame = formula_blame(request->g, first_holds);
    return format(
        arena,
        "in the %s formula %s, which is not flat. Then the question is undecidable in general, and here "
        "neither a sequence that tells them apart nor a proof that there is none turned up",
        which, blame_text(arena, blame));
}

/* The first test spares the normal form, which may be too large. */
static bool differ_only_in_spelling(Arena *arena, const Formula *f, const Formula *g) {
    return formulas_equal(arena->budget, f, g) ||
           formulas_equal(arena->budget, by_depth(arena, normal_form(arena, f), &(Strings){0}),
                          by_depth(arena, normal_form(arena, g), &(Strings){0}));
}

/* A flat side gets all the time there is, but only once both have had a quick try. */
static Answer find_difference(Arena *arena, const void *context) {
    const Request *request = context;
    Table *props = NEW(arena, Table, 1);
    formula_names(arena, request->f, F_PROP, props);
    formula_names(arena, request->g, F_PROP, props);
    if (differ_only_in_spelling(arena, request->f, request->g)) return (Answer){.verdict = VERDICT_YES};
    Trial sides[] = {trial_of(arena, props, request->f, request->g),
                     trial_of(arena, props, request->g, request->f)};
    for (int pass = 0; pass < 3; pass++)
        for (Trial *t = sides; t < sides + 2; t++) {
            if (t->verdict) continue;
            if (pass == 0) take_turn(arena, try_one_value_each, WORK_PER_METHOD / 4, t);
            if (pass == 1) take_turns(arena, all_methods, LENGTH(all_methods), 1, t);
            if (pass == 2 && !formula_blame(t->f, false).freeze)
                try_one_value_each(&(Turn){.arena = arena, .context = t});
            if (t->verdict == VERDICT_YES) return told_apart(arena, request, t);
        }
    if (sides[0].verdict && sides[1].verdict) return (Answer){.verdict = VERDICT_YES};
    return (Answer){.reason = why_unknown(arena, request, !sides[0].verdict)};
}

Equivalence decide_equiv(Arena *arena, const Formula *f, const Formula *g) {
    Equivalence e = {.first = formula_copy(arena, f),
                     .second = formula_copy(arena, g),
                     .values_matter = f->freezes || g->freezes};
    Answer answer = answer_or_unknown(arena, find_difference, &(Request){f, g, &e});
    e.answer = answer;
    if (answer.verdict != VERDICT_NO) e.sequence = NULL;
    return e;
}
