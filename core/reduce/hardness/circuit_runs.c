/* Theorem 4.7: a run read block by block, and its x read as an assignment. */
#include "core/reduce/hardness/circuit.h"
#include "core/reduce/hardness/primes.h"
#include "core/syntax/print.h"

/* Of a way down, and of a run: how many blocks and clauses are told at each end. */
enum { ENDS_OF_A_DESCENT = 4, ENDS_OF_THE_CLAUSES = 8, WIDEST_NUMBER = 20 };

typedef struct {
    Id head, end; /* Visits. */
    uint64_t field[BLOCK_FIELDS];
    CircuitLiteral literal; /* As its gates have it. */
    Ids ones;               /* The signals that are 1. */
    bool first, seeks, last;
} Spelled;

typedef VEC(Spelled) Blocks;

static Spelled block_at(Arena *arena, const BlockPlan *plan, const Run *run, Id end) {
    const Visit *bits = &run->visits.at[end - plan->first[BLOCK_FIELDS]];
    Spelled b = {.head = end - plan->first[BLOCK_FIELDS] - 1, .end = end};
    b.first = run->visits.at[b.head - 1].state == BLOCK_CLIMB;
    b.seeks = run->visits.at[b.head].state != BLOCK_HEAD;
    b.last = end + 1 < run->visits.count && run->visits.at[end + 1].state == BLOCK_CHECK;
    for (BlockField field = 0; field < BLOCK_FIELDS; field++)
        for (Id i = LESSER(field_width(plan, field), 63U); i--;)
            b.field[field] =
                2 * b.field[field] + ((bits[plan->first[field] + i].state - BLOCK_RUNGS) % 2 == 0);
    EACH(i, plan->circuit->signals)
        if ((bits[i].state - BLOCK_RUNGS) % 2 == 0) PUSH(arena, b.ones, i);
    Ids outputs = plan->circuit->outputs;
    b.literal.negated = ids_find(b.ones, outputs.at[0]) != NONE;
    for (Id i = LESSER(outputs.count, 64U); --i;)
        b.literal.variable = 2 * b.literal.variable + (ids_find(b.ones, outputs.at[i]) != NONE);
    return b;
}

static Blocks blocks_of(Arena *arena, const BlockPlan *plan, const Run *run) {
    Blocks blocks = {0};
    for (Id i = 0; run && i < run->visits.count; i++)
        if (run->visits.at[i].state == BLOCK_END) PUSH(arena, blocks, block_at(arena, plan, run, i));
    return blocks;
}

/* ---- The assignment */

typedef struct {
    Values primes;
    bool *truth;
    uint64_t missed; /* A clause without a true literal, or UINT64_MAX. */
} Assignment;

/* A run has a block for each clause, and passes each prime that it needs, so there are not too many. */
static Assignment assignment_of(Arena *arena, const Circuit *circuit, const Answer *answer) {
    if (circuit->outputs.count > WIDEST_NUMBER || circuit->inputs > WIDEST_NUMBER)
        give_up(arena->budget, STATUS_TOO_LARGE, "there are too many variables or clauses to list");
    Assignment a = {first_primes(arena, 1U << (circuit->outputs.count - 1)), .missed = UINT64_MAX};
    a.truth = NEW(arena, bool, a.primes.count);
    Number x = answer_value(arena, answer, 0);
    EACH(v, a.primes)
        a.truth[v] = number_rest(x, a.primes.at[v]) == 0;
    for (uint64_t clause = UINT64_C(1) << (circuit->inputs - 2); clause--;) {
        bool holds = false;
        for (Id choice = 0; choice < 3; choice++) {
            CircuitLiteral literal = circuit_literal(arena, circuit, clause, choice);
            holds |= a.truth[literal.variable] != literal.negated;
        }
        if (!holds) a.missed = clause;
    }
    return a;
}

void circuit_tell_assignment(WitnessTelling *t) {
    Assignment a = assignment_of(t->arena, t->run_stage->parent->private, &t->answer);
    if (a.missed != UINT64_MAX) give_up(t->arena->budget, STATUS_INTERNAL, "the assignment misses a clause");
    t->field = "assignment";
    TELL(t, TOLD_PROSE, "x = %s spells an assignment, which has been checked against every clause:",
         shortened(t->arena, number_text(t->arena, answer_value(t->arena, &t->answer, 0)), 60));
    TELL(t, TOLD_TABLE, "lll");
    EACH(v, a.primes) {
        PUSH(t->arena, t->numbers, a.truth[v] ? v + 1 : -(int64_t)(v + 1));
        if (v < t->most)
            TELL_CELLS(t, TOLD_ROW, format(t->arena, "v%u", v), a.truth[v] ? "true" : "false",
                       format(t->arena, QUIET("%" PRId64 " %s x"), a.primes.at[v],
                              a.truth[v] ? "divides" : "does not divide"));
    }
}

void circuit_tell_blocks(WitnessTelling *t) {
    Arena *arena = t->arena;
    const BlockPlan *plan = t->stage->private;
    Blocks blocks = blocks_of(arena, plan, t->answer.run);
    TELL(t, TOLD_PROSE, "The run spells %s of %u bits. The last for each clause says:",
         counted(arena, blocks.count, "block"), plan->first[BLOCK_FIELDS]);
    TELL(t, TOLD_TABLE, "llrr");
    TELL_CELLS(t, TOLD_HEADING, "clause", "chosen", "prime", "remainder");
    EACH(i, blocks) {
        const uint64_t *field = blocks.at[i].field;
        if (!blocks.at[i].last || field[FIELD_CLAUSE] >= t->most) continue;
        TELL_CELLS(t, TOLD_ROW,
                   format(arena, "%" PRIu64 ": %s", field[FIELD_CLAUSE],
                          circuit_clause_text(arena, plan->circuit, field[FIELD_CLAUSE])),
                   circuit_literal_text(arena, blocks.at[i].literal),
                   format(arena, "%" PRIu64, field[FIELD_PRIME]),
                   format(arena, "%" PRIu64, field[FIELD_REMAINDER]));
    }
    if (t->all) PUSH(arena, t->lines, (ToldLine){.kind = TOLD_RUN});
}

/* ---- Beside the circuit, a beat for each block */

typedef struct {
    Arena *arena;
    Lockstep *l;
    const BlockPlan *plan;
    Assignment assignment;
    const char *spelled;
} Telling;

static Beat *add_beat(const Telling *t, BeatKind kind, Id visit, const char *part) {
    Arena *arena = t->arena;
    const Run *run = t->l->after.run;
    Visit here = run ? run->visits.at[visit] : (Visit){NONE, BLOCK_CLIMB, 0};
    Beat beat = {.kind = kind,
                 .before = {.state = NONE, .transition = NONE, .text = ""},
                 .after = {visit, here.state, kind == BEAT_MOVE ? here.transition : NONE,
                           number_of(arena, here.value),
                           format(arena, "(%s, %" PRId64 ")", state_text(arena, t->l->stage->all, here.state),
                                  here.value)},
                 .origin = FROM_NOTHING,
                 .move = number_of(arena, visit),
                 .part = part,
                 .draft_state = NONE,
                 .draft_transition = NONE};
    PUSH(arena, beat.lines, t->spelled);
    PUSH(arena, t->l->beats, beat);
    return &LAST(t->l->beats);
}

static Beat *add_block_beat(const Telling *t, const Spelled *b, Id visit, const char *part) {
    Arena *arena = t->arena;
    Beat *beat = add_beat(t, BEAT_MOVE, visit, part);
    beat->lit = b->ones;
    beat->before.text = circuit_clause_text(arena, t->plan->circuit, b->field[FIELD_CLAUSE]);
    beat->band = format(arena, "clause %" PRIu64, b->field[FIELD_CLAUSE]);
    PUSH(arena, beat->lines,
         format(arena,
                "the block:  clause %" PRIu64 ", literal %" PRIu64 ", which is %s;  prime %" PRIu64
                ", remainder %" PRIu64,
                b->field[FIELD_CLAUSE], b->field[FIELD_LITERAL], circuit_literal_text(arena, b->literal),
                b->field[FIELD_PRIME], b->field[FIELD_REMAINDER]));
    return beat;
}

static void tell_block(const Telling *t, const Spelled *b) {
    Arena *arena = t->arena;
    const uint64_t *field = b->field;
    const char *literal = circuit_literal_text(arena, b->literal);
    Beat *beat = add_block_beat(t, b, b->end,
                                b->first   ? "Theorem 4.7, the choice of a literal"
                                : b->seeks ? "Theorem 4.7, the search"
                                           : "Theorem 4.7, 1 down");
    int64_t value = t->l->after.run->visits.at[b->end].value;
    if (b->first) {
        beat->gist = format(arena, "%s, modulo %" PRIu64, literal, field[FIELD_PRIME]);
        beat->text =
            format(arena,
                   "For clause %" PRIu64 " the counter has climbed to %" PRId64
                   ". The run chooses literal %" PRIu64 ", and spells what the gates make of that: %s.",
                   field[FIELD_CLAUSE], value, field[FIELD_LITERAL], literal);
    } else if (b->seeks) {
        beat->gist = format(arena, "tries %" PRIu64, field[FIELD_PRIME]);
        beat->text = format(arena, "The search has come to %" PRIu64 ", and tries the divisor %" PRIu64 ".",
                            field[FIELD_PRIME], field[FIELD_DIVISOR]);
    } else {
        beat->gist = format(arena, "remainder %" PRIu64, field[FIELD_REMAINDER]);
        beat->text = format(arena,
                            "The counter has fallen to %" PRId64
                            ", and the block counts along modulo %" PRIu64 ": its remainder is %" PRIu64 ".",
                            value, field[FIELD_PRIME], field[FIELD_REMAINDER]);
    }
}

static void tell_check(const Telling *t, const Spelled *b) {
    Arena *arena = t->arena;
    Beat *beat = add_block_beat(t, b, b->end + 1, "Theorem 4.7, the check");
    const char *literal = circuit_literal_text(arena, b->literal);
    Id choice = (Id)b->field[FIELD_LITERAL], v = (Id)b->literal.variable;
    CircuitLiteral real = circuit_literal(arena, t->plan->circuit, b->field[FIELD_CLAUSE], choice);
    bool truth = t->assignment.truth[v],
         invented = choice == 3 || real.variable != v || real.negated != b->literal.negated;
    beat->wrong = invented || truth == b->literal.negated;
    beat->gist = format(arena, "%s %s", beat->wrong ? "claims" : "finds", literal);
    beat->text = format(
        arena, "At 0 the remainder is %" PRIu64 ", and the run takes clause %" PRIu64 " to hold by %s. %s",
        b->field[FIELD_REMAINDER], b->field[FIELD_CLAUSE], literal,
        invented ? "But that is not the literal that the circuit has there."
                 : format(arena, "%s %" PRId64 " %s x, so v%u is %s.", beat->wrong ? "But" : "Indeed",
                          t->assignment.primes.at[v], truth ? "divides" : "does not divide", v,
                          truth ? "true" : "false"));
}

static bool is_near_an_end(Blocks blocks, Id i) {
    for (Id k = 0; k < ENDS_OF_A_DESCENT; k++)
        if (k > i || i + k >= blocks.count || blocks.at[i - k].first || blocks.at[i + k].last) return true;
    return false;
}

void circuit_beats(Arena *arena, Lockstep *l) {
    const BlockPlan *plan = l->stage->private;
    Telling t = {arena, l, plan, assignment_of(arena, plan->circuit, &l->after), NULL};
    Strings values = {0};
    EACH(v, t.assignment.primes)
        PUSH(arena, values,
             v > 8 ? "" : format(arena, "v%u %s", v, t.assignment.truth[v] ? "true" : "false"));
    t.spelled = format(arena, "x = %s spells:  %s",
                       shortened(arena, number_text(arena, answer_value(arena, &l->after, 0)), 24),
                       joined(arena, values, ", ", 8));
    add_beat(&t, BEAT_START, 0, "Theorem 4.7")->text =
        "The value of x is the assignment: a variable is true if its prime divides x. The run has to show, "
        "clause by "
        "clause, that it satisfies the formula.";
    Blocks blocks = blocks_of(arena, plan, l->after.run);
    Id checks = 0, checked = 0;
    EACH(i, blocks)
        checks += blocks.at[i].last;
    EACH(i, blocks) {
        bool told = checked < ENDS_OF_THE_CLAUSES || checked + ENDS_OF_THE_CLAUSES >= checks;
        if (told && is_near_an_end(blocks, i)) tell_block(&t, &blocks.at[i]);
        if (told && blocks.at[i].last) tell_check(&t, &blocks.at[i]);
        checked += blocks.at[i].last;
    }
    uint64_t missed = t.assignment.missed;
    Beat *end = add_beat(&t, BEAT_END, l->after.run ? l->after.run->visits.count - 1 : 0, "Theorem 4.7");
    end->wrong = l->after.reason || missed != UINT64_MAX;
    end->text = l->after.reason ? format(arena, "The run is no witness: %s.", l->after.reason)
                : end->wrong
                    ? format(arena,
                             "The run gets to done, but the assignment that x spells misses clause %" PRIu64
                             ": `%s`.",
                             missed, circuit_clause_text(arena, plan->circuit, missed))
                    : "Every clause has a true literal, and all were read off the same x. So x spells an "
                      "assignment that satisfies the formula.";
    if (!l->after.run)
        end->text = format(arena, "The run is too long to be read block by block. %s", end->text);
}
