/* Theorem 4.7: the formula that makes the blocks right. Each conjunct looks ahead from the head of a block.
 * Explanations write a part in words, in square brackets, and with a prime if it is about the next block. */
#include "core/reduce/hardness/circuit.h"
#include "core/reduce/hardness/primes.h"
#include "core/syntax/print.h"

enum { LONGEST_LINE = 600 };

typedef const Formula *F;

/* A number, as a formula for each bit. */
typedef struct {
    F *at;
    Id count;
    const char *name;
} Numeral;

typedef struct {
    Stage *s;
    Arena *arena;
    const BlockPlan *plan;
    F *bits;
    Numeral now[BLOCK_FIELDS], next[BLOCK_FIELDS], variable;
    F head, climb;
} Writer;

static F negated(const Writer *w, F f) {
    return formula_unary(w->arena, F_NOT, f);
}

static F both(const Writer *w, F left, F right) {
    return formula_join(w->arena, F_AND, left, right);
}

static F implies(const Writer *w, F left, F right) {
    return formula_binary(w->arena, F_IMPLIES, left, right);
}

static F iff(const Writer *w, F left, F right) {
    return formula_binary(w->arena, F_IFF, left, right);
}

static F if_else(const Writer *w, F condition, F then, F otherwise) {
    return both(w, implies(w, condition, then), implies(w, negated(w, condition), otherwise));
}

static F label(const Writer *w, const char *name) {
    return formula_prop(w->arena, name);
}

static F ahead(const Writer *w, Id steps, F f) {
    while (steps--)
        f = formula_unary(w->arena, F_NEXT, f);
    return f;
}

/* An empty conjunction is NULL. */
#define IN_WORDS(w, f, ...) in_words(w, format((w)->arena, __VA_ARGS__), f)
static F in_words(const Writer *w, const char *words, F f) {
    return formula_aliased(w->arena, format(w->arena, "[%s]", words), f ? f : formula_constant(true));
}

static F within_block(const Writer *w, F f) {
    return formula_binary(w->arena, F_UNTIL, negated(w, label(w, "end")), f);
}

/* At the first position after the block. */
static F after_block(const Writer *w, F f) {
    return w->plan->numbered ? within_block(w, both(w, label(w, "end"), ahead(w, 1, f)))
                             : ahead(w, w->plan->first[BLOCK_FIELDS] + 2, f);
}

static F then_comes(const Writer *w, const char *name) {
    return IN_WORDS(w, after_block(w, label(w, name)), "then %s", name);
}

static F at_every_head(const Writer *w, F condition, F f) {
    return formula_unary(w->arena, F_ALWAYS,
                         implies(w, condition ? both(w, w->head, condition) : w->head, f));
}

/* ---- Numbers */

static F has_value(const Writer *w, Numeral n, int64_t value) {
    F all = NULL;
    EACH(i, n)
        all = both(w, all, i < 63 && value >> i & 1 ? n.at[i] : negated(w, n.at[i]));
    return IN_WORDS(w, all, "%s = %" PRId64, n.name, value);
}

static F equal(const Writer *w, Numeral a, Numeral b) {
    F all = NULL;
    EACH(i, a)
        all = both(w, all, iff(w, a.at[i], b.at[i]));
    return IN_WORDS(w, all, "%s = %s", a.name, b.name);
}

/* A bit flips if the one below it has gone from 1 to 0. */
static F one_more(const Writer *w, Numeral a, Numeral b) {
    F all = NULL;
    EACH(i, a) {
        F flips = formula_binary(w->arena, F_XOR, a.at[i], b.at[i]);
        all = both(w, all, i ? iff(w, flips, both(w, b.at[i - 1], negated(w, a.at[i - 1]))) : flips);
    }
    return IN_WORDS(w, all, "%s = %s + 1", a.name, b.name);
}

static F stays(const Writer *w, BlockField field) {
    return equal(w, w->next[field], w->now[field]);
}

static F rises(const Writer *w, BlockField field) {
    return one_more(w, w->next[field], w->now[field]);
}

static F remainder_counts(const Writer *w, BlockField modulus) {
    return if_else(w, one_more(w, w->now[modulus], w->now[FIELD_REMAINDER]),
                   has_value(w, w->next[FIELD_REMAINDER], 0), rises(w, FIELD_REMAINDER));
}

static void name_bits(Writer *w) {
    const BlockPlan *plan = w->plan;
    const Circuit *circuit = plan->circuit;
    Id count = plan->first[BLOCK_FIELDS];
    F *next = NEW(w->arena, F, count);
    w->bits = NEW(w->arena, F, count);
    for (Id i = 0; i < count; i++) {
        F one = label(w, bit_proposition(w->arena, plan, i));
        w->bits[i] = plan->numbered ? within_block(w, one) : ahead(w, i + 1, one);
        next[i] = after_block(w, w->bits[i]);
        if (i < circuit->signals.count)
            w->bits[i] = in_words(w, name_text(w->arena, circuit->signals.at[i].name), w->bits[i]);
    }
    for (BlockField field = 0; field < BLOCK_FIELDS; field++) {
        Id first = plan->first[field], width = field_width(plan, field);
        w->now[field] = (Numeral){w->bits + first, width, field_name(field)};
        w->next[field] = (Numeral){next + first, width, format(w->arena, "%s'", field_name(field))};
    }
    w->variable = (Numeral){NEW(w->arena, F, circuit->outputs.count), circuit->outputs.count - 1, "variable"};
    EACH(i, w->variable)
        w->variable.at[i] = w->bits[circuit->outputs.at[i + 1]];
}

/* ---- The conjuncts */

static void mark_field(const Writer *w, BlockField field) {
    for (Id q = 2 * w->plan->first[field]; q < 2 * w->plan->first[field + 1]; q++)
        PUSH(w->arena, LAST(w->s->steps).marked, BLOCK_RUNGS + q);
}

/* To the current step. */
static void conjoin(const Writer *w, const char *name, BlockField about, F f) {
    stage_line(w->s, "%s = %s", name, formula_brief(w->arena, f, LONGEST_LINE));
    mark_field(w, about);
    if (!stage_omits(w->s, name))
        w->s->question.formula = both(w, w->s->question.formula, formula_aliased(w->arena, name, f));
}

/* In halves, since the normal form doubles what stands under an xor. */
static F combined(const Writer *w, FormulaKind kind, const Id operands[], Id count) {
    if (count < 2) return count ? w->bits[*operands] : formula_constant(kind == F_AND);
    Id left = kind == F_XOR || count > 100 ? count / 2 : count - 1;
    return formula_binary(w->arena, kind, combined(w, kind, operands, left),
                          combined(w, kind, operands + left, count - left));
}

static void add_gates(const Writer *w) {
    static const FormulaKind kinds[] = {[GATE_AND] = F_AND, [GATE_OR] = F_OR, [GATE_XOR] = F_XOR};
    Stage *s = w->s;
    const Circuit *circuit = w->plan->circuit;
    F before = s->question.formula, all = NULL;
    for (Id i = circuit->inputs; i < circuit->signals.count; i++) {
        const CircuitSignal *gate = &circuit->signals.at[i];
        F result = combined(w, kinds[gate->kind], gate->operands.at, gate->operands.count),
          right = iff(w, w->bits[i], gate->negated ? negated(w, result) : result);
        stage_step(s, "Theorem 4.7: a gate",
                   "In every block, the bit for %s must be what its %s gate makes of the bits before. So the "
                   "formula evaluates the circuit, and Gates has a part for each gate.",
                   old_state(s, i), gate->word);
        stage_line(s, "%s%s", all ? "and in Gates:  " : "Gates = ",
                   formula_brief(w->arena, all ? right : at_every_head(w, NULL, right), LONGEST_LINE));
        MARK(s, marked, BLOCK_RUNGS + 2 * i);
        MARK(s, marked, BLOCK_RUNGS + 2 * i + 1);
        all = both(w, all, right);
        if (!stage_omits(s, "Gates"))
            s->question.formula =
                both(w, before, formula_aliased(w->arena, "Gates", at_every_head(w, NULL, all)));
    }
}

static void add_table(const Writer *w) {
    Values primes = first_primes(w->arena, 1U << w->variable.count);
    F rows = NULL;
    EACH(v, primes)
        rows =
            both(w, rows,
                 implies(w, has_value(w, w->variable, v), has_value(w, w->now[FIELD_PRIME], primes.at[v])));
    stage_step(w->s, "Theorem 4.7: the prime",
               "The circuit's outputs name a variable, and the block must hold that variable's prime.");
    ASIDE(
        w->s,
        "A table is exponential in the number of outputs. The cited proof has the formula compute the prime, "
        "as floe does for over 1,024 variables, and after `without table`.");
    conjoin(w, "Prime", FIELD_PRIME, at_every_head(w, NULL, rows));
}

/* Trial division. `index` primes lie below `prime`, and `remainder` is `count` modulo `divisor`. */
static void add_search(const Writer *w) {
    const Numeral *now = w->now;
    F afresh = both(w, has_value(w, w->next[FIELD_COUNT], 0), has_value(w, w->next[FIELD_REMAINDER], 0)),
      next_number = IN_WORDS(
          w, both(w, both(w, rises(w, FIELD_PRIME), has_value(w, w->next[FIELD_DIVISOR], 2)), afresh),
          "try the next number"),
      next_divisor = IN_WORDS(w, both(w, both(w, stays(w, FIELD_PRIME), rises(w, FIELD_DIVISOR)), afresh),
                              "try the next divisor"),
      count_on = IN_WORDS(w,
                          both(w, both(w, stays(w, FIELD_PRIME), stays(w, FIELD_DIVISOR)),
                               both(w, rises(w, FIELD_COUNT), remainder_counts(w, FIELD_DIVISOR))),
                          "count on"),
      is_prime = equal(w, now[FIELD_DIVISOR], now[FIELD_PRIME]);
    F divide =
          if_else(w, equal(w, now[FIELD_COUNT], now[FIELD_PRIME]),
                  if_else(w, has_value(w, now[FIELD_REMAINDER], 0), next_number, next_divisor), count_on),
      move = if_else(w, is_prime, both(w, rises(w, FIELD_INDEX), next_number),
                     both(w, stays(w, FIELD_INDEX), divide)),
      found = both(w, is_prime, equal(w, now[FIELD_INDEX], w->variable)), goes_on = then_comes(w, "seek"),
      first = both(w, both(w, has_value(w, now[FIELD_INDEX], 0), has_value(w, now[FIELD_PRIME], 2)),
                   both(w, has_value(w, now[FIELD_DIVISOR], 2), has_value(w, now[FIELD_COUNT], 0)));
    /* On the way down the search's own bits must not be free, or there would be many runs for one. */
    F rest = both(w, both(w, stays(w, FIELD_INDEX), stays(w, FIELD_DIVISOR)), stays(w, FIELD_COUNT));
    F starts =
          formula_unary(w->arena, F_ALWAYS, implies(w, w->climb, ahead(w, 1, implies(w, w->head, first)))),
      steps = at_every_head(w, NULL,
                            both(w, iff(w, goes_on, negated(w, found)),
                                 if_else(w, goes_on, move, implies(w, then_comes(w, "head"), rest))));
    stage_step(
        w->s, "Theorem 4.7: the prime",
        "The circuit's outputs name a variable. Before the counter comes down, the blocks that start at seek "
        "go through the numbers from 2 on, try every divisor by counting, and stop at that variable's "
        "prime.");
    conjoin(w, "Prime", FIELD_PRIME, both(w, starts, steps));
}

static void add_descent(const Writer *w) {
    F goes_on = then_comes(w, "head"), zero = has_value(w, w->now[FIELD_REMAINDER], 0),
      down = w->plan->searches ? both(w, goes_on, negated(w, then_comes(w, "seek"))) : goes_on,
      counts = remainder_counts(w, FIELD_PRIME);
    stage_step(w->s, "Theorem 4.7: the same literal",
               "All blocks on one way down are about the same literal of the same clause. [then head] says "
               "that another block follows at once, and clause' is the clause in that one.");
    mark_field(w, FIELD_LITERAL);
    conjoin(w, "Same", FIELD_CLAUSE,
            at_every_head(w, goes_on, both(w, stays(w, FIELD_LITERAL), stays(w, FIELD_CLAUSE))));
    stage_step(w->s, "Theorem 4.7: the remainder starts",
               "The first block after a climb has the remainder 0.");
    conjoin(w, "Zero", FIELD_REMAINDER,
            formula_unary(w->arena, F_ALWAYS, implies(w, w->climb, ahead(w, 1, implies(w, w->head, zero)))));
    stage_step(
        w->s, "Theorem 4.7: the remainder counts",
        "Each time the counter falls by 1, the remainder rises by 1, modulo the prime. From x down to 0 "
        "that happens x times, so the last block holds x modulo the prime.");
    conjoin(w, "Count", FIELD_REMAINDER,
            at_every_head(w, down, w->plan->searches ? both(w, stays(w, FIELD_PRIME), counts) : counts));
    stage_step(
        w->s, "Theorem 4.7: the literal is true",
        "The variable is true if that last remainder is 0. The circuit's first output says whether the "
        "literal needs it to be false.");
    conjoin(w, "Sign", FIELD_REMAINDER,
            at_every_head(w, then_comes(w, "check"),
                          iff(w, zero, negated(w, w->bits[w->plan->circuit->outputs.at[0]]))));
}

static F after_climb(const Writer *w, F f) {
    return formula_binary(w->arena, F_UNTIL, w->climb, both(w, w->head, f));
}

/* The climb has any length, so each bit is carried over it by an until of its own. */
static void add_clauses(const Writer *w) {
    Numeral clause = w->now[FIELD_CLAUSE];
    stage_step(w->s, "Theorem 4.7: the first clause", "The run begins with clause 0.");
    conjoin(w, "First", FIELD_CLAUSE, after_climb(w, has_value(w, clause, 0)));
    F carry = NULL, counts = NULL;
    EACH(i, clause) {
        F one = carry ? formula_binary(w->arena, F_XOR, clause.at[i], carry) : negated(w, clause.at[i]);
        counts = both(w, counts,
                      if_else(w, one, after_block(w, ahead(w, 1, after_climb(w, clause.at[i]))),
                              after_block(w, ahead(w, 1, after_climb(w, negated(w, clause.at[i]))))));
        carry = both(w, carry, clause.at[i]);
    }
    stage_step(
        w->s, "Theorem 4.7: the next clause",
        "After a check the run climbs again for the next clause, and only after the last may it go to done. "
        "The climb has any length, so each bit of the new number is asked for by a `climb U (head & ...)` of "
        "its own. So a short formula makes the run go through %s.",
        power_counted(w->arena, clause.count, "clause"));
    conjoin(w, "Next", FIELD_CLAUSE,
            at_every_head(w, then_comes(w, "check"),
                          if_else(w, IN_WORDS(w, carry, "last clause"),
                                  IN_WORDS(w, after_block(w, ahead(w, 1, label(w, "done"))), "done after it"),
                                  IN_WORDS(w, counts, "after the climb, clause + 1"))));
}

void circuit_add_formula(Stage *s, const BlockPlan *plan) {
    Writer w = {.s = s, .arena = s->arena, .plan = plan};
    w.head = label(&w, "head");
    w.climb = label(&w, "climb");
    name_bits(&w);
    F first = formula_aliased(w.arena, NULL, w.bits[0]), second = formula_aliased(w.arena, NULL, w.bits[1]);
    s->question.formula = formula_unary(w.arena, F_EVENTUALLY, label(&w, "done"));
    stage_step(
        s, "Theorem 4.7: the choice of a literal",
        "The formula asks that the run gets to done, and reads each block by looking ahead from its head: %s "
        "is short for `%s`, and %s for `%s`. These two bits choose a literal, 0, 1 or 2.",
        w.bits[0]->alias, formula_text(w.arena, first), w.bits[1]->alias, formula_text(w.arena, second));
    conjoin(&w, "Choice", FIELD_LITERAL,
            at_every_head(&w, NULL, negated(&w, both(&w, w.bits[0], w.bits[1]))));
    add_gates(&w);
    (plan->searches ? add_search : add_table)(&w);
    add_descent(&w);
    add_clauses(&w);
}
