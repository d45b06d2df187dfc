/* Lemma 4.5: the gadget of Figure 3, the formula Counter, and the translation [φ]. */
#include "core/reduce/formulas/gadget.h"

#include <stdlib.h>

#include "core/reduce/record/reduction.h"
#include "core/reduce/record/rewrite.h"
#include "core/syntax/print.h"

typedef struct {
    Stage *s;
    Arena *arena;
    Table taken;                     /* Propositions of the automaton and of the formula. */
    Table updates;                   /* The paper's Z. */
    VEC(const Formula *) separators; /* By update. */
    const Formula *bit[2];
    const Formula *inside, *outside; /* The paper's Λ and ¬Λ. */
} Gadgets;

/* The paper's bits(z). */
static unsigned gadget_bits(int64_t z) {
    return 64 - (unsigned)__builtin_clzll((uint64_t)llabs(z));
}

double gadget_positions(int64_t z) {
    return (double)llabs(z) * (gadget_bits(z) + 1) + 1;
}

static const Formula *fresh_proposition(Gadgets *g, const char *name) {
    return formula_prop(g->arena, name_fresh(g->arena, name, &g->taken, NULL));
}

static const char *suffix_of(Arena *arena, int64_t z) {
    return format(arena, "%s%lld", z < 0 ? "_" : "", llabs(z));
}

static const Formula *separator_of(Gadgets *g, int64_t z) {
    Id id = table_add(g->arena, &g->updates, &z, sizeof z);
    if (id == g->separators.count)
        PUSH(g->arena, g->separators,
             fresh_proposition(g, format(g->arena, "sep%s", suffix_of(g->arena, z))));
    return g->separators.at[id];
}

static Id add_state(Gadgets *g, Group *ladder, const char *part, const char *shown, const Formula *label) {
    Id q = stage_state(g->s, FROM_TRANSITION(ladder->transition), NAMED(g->s, "%s_%s", ladder->name, part));
    g->s->all->states.at[q].shown = shown;
    stage_label(g->s, q, label->name);
    PUSH(g->arena, ladder->states, q);
    return q;
}

/* Figure 3: 2 + 2n states and 4n + 4 transitions take the place of (p, z, q). */
static void add_gadget(Gadgets *g, Id replaced) {
    Stage *s = g->s;
    Transition t = s->all->transitions.at[replaced];
    int64_t z = t.op.value;
    unsigned n = gadget_bits(z);
    const Formula *separator = separator_of(g, z);
    Origin origin = FROM_TRANSITION(replaced);
    Group ladder = {
        .kind = GROUP_LADDER, .name = format(g->arena, "g%u", s->groups.count + 1), .transition = replaced};

    STEP(s, "Lemma 4.5, Figure 3: the way in",
         "The transition %s changes the counter by more than 1, so it goes. In its place %s enters a gadget, "
         "through a state with the new proposition %s. That is a delimiter, #%" PRId64
         " in pictures: it stands between the numbers that the gadget will count through.%s",
         old_transition(s, replaced), old_state(s, t.from), separator->name, z,
         z < 0 ? " In a name, _ stands for the minus." : "");
    stage_remove(s, replaced);
    Id first = add_state(g, &ladder, "in", "in", separator);
    stage_op(s, origin, t.from, op_update(0), first);

    STEP(s, "Lemma 4.5, Figure 3: the bits",
         "%lld takes %u binary digits, so the gadget has %u rungs, each with a state labelled %s and one "
         "labelled %s. A path along the rungs spells a number, lowest bit first.",
         llabs(z), n, n, g->bit[1]->name, g->bit[0]->name);
    Id rung[2] = {first, first};
    for (unsigned i = 1; i <= n; i++) {
        const char *one = format(g->arena, "%u", i), *zero = format(g->arena, "%u'", i);
        Id before[2] = {rung[0], rung[1]};
        rung[0] = add_state(g, &ladder, one, one, g->bit[1]);
        rung[1] = add_state(g, &ladder, zero, zero, g->bit[0]);
        for (int j = 0; j < (i == 1 ? 2 : 4); j++)
            stage_op(s, origin, before[j / 2], op_update(0), rung[j % 2]);
    }

    STEP(s, "Lemma 4.5, Figure 3: one round",
         "After the last bit the counter changes by %s, and a second delimiter ends the round. From there a "
         "run can spell another number, or leave for %s. Nothing yet makes it go round exactly %lld times: "
         "that is the formula's job.",
         z > 0 ? "+1" : "-1", old_state(s, t.to), llabs(z));
    Id last = add_state(g, &ladder, "out", "out", separator);
    for (Id j = 0; j < 2; j++)
        stage_op(s, origin, rung[j], op_update(z > 0 ? 1 : -1), last);
    for (Id j = 1; j <= 2; j++)
        stage_op(s, origin, last, op_update(0), ladder.states.at[j]);
    stage_op(s, COMPLETING(replaced), last, op_update(0), t.to);
    PUSH(g->arena, s->groups, ladder);
}

static const Formula *both(Gadgets *g, const Formula *a, const Formula *b) {
    return formula_join(g->arena, F_AND, a, b);
}

static const Formula *implies(Gadgets *g, const Formula *a, const Formula *b) {
    return formula_binary(g->arena, F_IMPLIES, a, b);
}

static const Formula *until(Gadgets *g, const Formula *a, const Formula *b) {
    return formula_binary(g->arena, F_UNTIL, a, b);
}

static const Formula *next(Gadgets *g, unsigned times, const Formula *f) {
    while (times--)
        f = formula_unary(g->arena, F_NEXT, f);
    return f;
}

/* Gives a part the paper's name for it, and says in the current step what that stands for. */
static const Formula *abbreviate(Gadgets *g, const char *name, const char *suffix, const Formula *f) {
    name = name_fresh(g->arena, format(g->arena, "%s%s", name, suffix), &g->taken, NULL);
    LINE(g->s, "%s = %s", name, formula_brief(g->arena, f, 700));
    return formula_aliased(g->arena, name, f);
}

static void name_the_inside(Gadgets *g) {
    STEP(g->s, "Lemma 4.5: the set Lambda",
         "The gadgets put extra positions into every run. A formula can tell them from the real ones, "
         "because only they carry one of the new propositions. Lambda is short for: this position lies "
         "inside a gadget.");
    const Formula *any = NULL;
    EACH(i, g->separators)
        any = formula_join(g->arena, F_OR, any, g->separators.at[i]);
    any = formula_binary(g->arena, F_OR, formula_binary(g->arena, F_OR, any, g->bit[0]), g->bit[1]);
    g->inside = abbreviate(g, "Lambda", "", any);
    g->outside = formula_unary(g->arena, F_NOT, g->inside);
}

/* [φ] says on the positions outside the gadgets what φ said on all. */
static const Formula *translate(Stage *s, const Formula *f, const FormulaPlace *place, const void *context) {
    Gadgets *g = *(Gadgets *const *)context;
    f = rewrite_operands(s, f, place, translate, context);
    const Formula *a = f->left, *b = f->right;
    const char *reason;
    switch (f->kind) {
    case F_NEXT:
        a = until(g, g->inside, both(g, g->outside, a));
        reason = "X has to mean the next real position, so it first skips whatever lies inside a gadget.";
        break;
    case F_EVENTUALLY:
        a = both(g, g->outside, a);
        reason = "What F waits for has to happen at a real position, not inside a gadget.";
        break;
    case F_ALWAYS:
        a = implies(g, g->outside, a);
        reason = "G has to speak of the real positions only, so those inside a gadget are excused.";
        break;
    case F_UNTIL:
    case F_WEAK_UNTIL:
        a = implies(g, g->outside, a);
        b = both(g, g->outside, b);
        reason = "Positions inside a gadget are excused from the left side, and only a real position can end "
                 "the wait.";
        break;
    case F_RELEASE:
    case F_STRONG_RELEASE:
        a = both(g, g->outside, a);
        b = implies(g, g->outside, b);
        reason = "Positions inside a gadget are excused from the right side, and only a real position can "
                 "release it.";
        break;
    default: return f;
    }
    const Formula *translated = formula_with(g->arena, f, a, b);
    STEP(s, "Lemma 4.5: the translation", "%s", reason);
    if (f->kind != F_NEXT && f->kind != F_UNTIL && f->kind != F_RELEASE)
        ASIDE(s, "The paper translates only X, U and R. This rule follows from those.");
    rewrite_at(s, place, f, translated);
    return translated;
}

/* G (condition -> demand) joins the formula. */
static void require(Gadgets *g, const char *name, const char *suffix, const Formula *condition,
                    const Formula *demand) {
    if (stage_omits(g->s, name)) return;
    const Formula *part =
        abbreviate(g, name, suffix, formula_unary(g->arena, F_ALWAYS, implies(g, condition, demand)));
    g->s->question.formula = both(g, g->s->question.formula, part);
}

/* Counter = Init & Fin & Inc & Exit, for one update. */
static void add_counter(Gadgets *g, int64_t z) {
    Stage *s = g->s;
    Arena *arena = g->arena;
    unsigned n = gadget_bits(z);
    const char *suffix = suffix_of(arena, z);
    const Formula *sep = separator_of(g, z), *zero = g->bit[0], *one = g->bit[1];

    STEP(s, "Lemma 4.5, Counter: Init",
         "Now for Counter, the formula that makes a gadget count, in four parts. Init starts the count at 1. "
         "first%s holds just before a gadget for %+" PRId64
         "; two positions on, past the delimiter, the bits must read %s, which is 1 with its lowest bit "
         "first.",
         suffix, z, ladder_block(arena, 1, n));
    if (g->updates.count > 1)
        ASIDE(s, "The paper writes each part once, as a conjunction over all the updates.");
    const Formula *first = abbreviate(g, "first", suffix, both(g, g->outside, next(g, 1, sep)));
    require(g, "Init", suffix, first, next(g, 2, both(g, one, next(g, 1, until(g, zero, sep)))));

    STEP(s, "Lemma 4.5, Counter: Fin",
         "Fin ends the count at %lld. last%s holds at the delimiter after the last number, and penult%s at "
         "the one before it; from there the next %u bits must read %s.",
         llabs(z), suffix, suffix, n, ladder_block(arena, llabs(z), n));
    ASIDE(s, "The paper writes penult as last with a minus sign.");
    const Formula *last = abbreviate(g, "last", suffix, both(g, sep, next(g, 1, g->outside)));
    const Formula *penult =
        abbreviate(g, "penult", suffix,
                   both(g, sep, next(g, 1, until(g, formula_binary(arena, F_OR, zero, one), last))));
    const Formula *digits = NULL;
    for (unsigned i = 1; i <= n; i++)
        digits = both(g, digits, next(g, i, g->bit[llabs(z) >> (i - 1) & 1]));
    require(g, "Fin", suffix, penult, digits);

    STEP(s, "Lemma 4.5, Counter: Inc",
         "Inc makes each number one more than the one before. The same bit of the next number lies %u "
         "positions on: the leading 1s turn into 0s, the first 0 turns into a 1, and the rest stays the same "
         "(same%s). So %s is followed by %s.",
         n + 1, suffix, ladder_block(arena, 1, n), ladder_block(arena, 2, n));
    const Formula *then_zero = next(g, n + 1, zero), *then_one = next(g, n + 1, one);
    const Formula *rest = abbreviate(
        g, "same", suffix,
        until(g, formula_binary(arena, F_OR, both(g, zero, then_zero), both(g, one, then_one)), sep));
    require(
        g, "Inc", suffix,
        both(g, both(g, sep, formula_unary(arena, F_NOT, penult)), formula_unary(arena, F_NOT, last)),
        next(g, 1, until(g, both(g, one, then_zero), both(g, both(g, zero, then_one), next(g, 1, rest)))));

    STEP(s, "Lemma 4.5, Counter: Exit",
         "Exit makes a run that enters the gadget leave it again. Inc ensures that too, since no number can "
         "follow %s.",
         ladder_block(arena, -1, n));
    require(g, "Exit", suffix, first, formula_unary(arena, F_EVENTUALLY, last));
}

/* Requires the normal form. */
static void build(Stage *s) {
    stage_begin_copy(s);
    Arena *arena = s->arena;
    const Automaton *a = s->parent->question.automaton;
    Gadgets gadgets = {.s = s, .arena = arena, .taken = names_copy(arena, &a->props)}, *g = &gadgets;
    double states = a->states.count, transitions = a->transitions.count, chains = 0;
    EACH(t, a->transitions) {
        Op op = a->transitions.at[t].op;
        if (!op_is_large(op)) continue;
        states += 2 + 2 * gadget_bits(op.value);
        transitions += 3 + 4 * gadget_bits(op.value);
        chains += (double)llabs(op.value) - 1;
    }
    stage_predict(s, states, transitions);
    formula_names(arena, s->question.formula, F_PROP, &g->taken);
    g->bit[0] = fresh_proposition(g, "bit0");
    g->bit[1] = fresh_proposition(g, "bit1");
    s->first_hidden = a->states.count;
    EACH(t, a->transitions)
        if (op_is_large(a->transitions.at[t].op)) add_gadget(g, t);
    name_the_inside(g);
    if (!stage_omits(s, "translation")) s->question.formula = translate(s, s->question.formula, NULL, &g);
    EACH(i, g->updates)
        add_counter(g, *(const int64_t *)g->updates.at[i].key);
    STEP(s, "Lemma 4.5",
         "Every update is now +1, 0 or -1, and Counter leaves exactly one way through each gadget. That took "
         "%s, where plain chains would take %s. A gadget pays off for large updates, as it grows only with "
         "their digits: for +1000000, it is 42 states against 999,999.",
         counted(arena, s->states.count - a->states.count, "new state"), roughly(arena, chains, "state"));
}

#define SHORT_OF_SIX "oca Tiny\np -> q : +6\nq -> r : =5\nr -> r\nlabel r : bad", .query = "exists Tiny F bad"

static const ConstructionPart parts[] = {
    {"Init", "starts the count at 1", "A gadget may now start to count at any number.", SHORT_OF_SIX},
    {"Fin", "ends the count at the size of the update", "A gadget may now be left after any number.",
     SHORT_OF_SIX},
    {"Inc", "makes each number one more than the one before",
     "The numbers between the first and the last may now be any.", SHORT_OF_SIX},
    {"Exit", "makes a run leave each gadget that it enters",
     "Nothing now says outright that a gadget is left.",
     .spare =
         "Inc lets no number follow the one whose bits are all 1, so a run cannot stay in a gadget anyway"},
    {"translation", "makes your formula skip the positions inside gadgets",
     "Your formula now also speaks of the positions inside gadgets.",
     "oca Tiny\np -> q : +2\nq -> q\nlabel q : done", .query = "exists Tiny X done"},
    {0},
};

static bool applies(Arena *arena, Forecast *f) {
    (void)arena;
    if (f->ask != ASK_EXISTS || !f->succinct) return false;
    f->succinct = false;
    return true;
}

const Reduction gadget_reduction = {
    .name = "gadget",
    .paper = "Lemma 4.5",
    .title = "large updates become binary counters",
    .claim = "A question about an automaton with large updates can be turned into one about an automaton "
             "with only +1, 0 and -1, and neither it nor the formula grows by much.",
    .purpose =
        "An update such as +1000 is short to write, but a chain of 1000 states is not. Instead, a small "
        "gadget adds 1 each time round, and a formula called Counter makes it go round exactly often enough.",
    .applies = applies,
    .proof_only = true,
    .build = build,
    .push = push_through_gadgets,
    .narrate = narrate_gadget,
    .parts = parts,
    .tell = tell_gadget_run,
};
