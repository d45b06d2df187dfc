/* Theorem 4.7, as its files share it. A run spells block after block on one ladder, a rung for each bit. */
#pragma once

#include "core/import/bench.h"
#include "core/reduce/record/reduction.h"

/* Each is a number, with its lowest bit first. The first three are the circuit's signals, in their order. The
 * last three are empty unless the formula searches for the prime. */
typedef enum {
    FIELD_LITERAL,
    FIELD_CLAUSE,
    FIELD_GATES,
    FIELD_PRIME,
    FIELD_REMAINDER,
    FIELD_INDEX,
    FIELD_DIVISOR,
    FIELD_COUNT,
    BLOCK_FIELDS
} BlockField;

/* The states. Those of the rungs follow, 1 before 0, and then `seek` if there is one. */
enum { BLOCK_CLIMB, BLOCK_HEAD, BLOCK_END, BLOCK_CHECK, BLOCK_DONE, BLOCK_RUNGS };

typedef struct {
    const Circuit *circuit;
    Id first[BLOCK_FIELDS + 1]; /* The last is the number of bits. */
    bool searches;              /* There is no table of primes. */
    bool numbered; /* Each rung has a proposition of its own, as chains of X would be too long. */
} BlockPlan;

const char *field_name(BlockField field);

static inline Id field_width(const BlockPlan *plan, BlockField field) {
    return plan->first[field + 1] - plan->first[field];
}

/* The proposition that says that this bit is 1. */
const char *bit_proposition(Arena *arena, const BlockPlan *plan, Id bit);

/* ---- The input: circuit_input.c */

const Stage *circuit_read(Arena *arena, const char *text);

/* "4 clauses", or "2^34 clauses". */
const char *power_counted(Arena *arena, Id exponent, const char *noun);

/* Of the clause that these values of the inputs choose: "v0 | !v2 | v3". */
const char *circuit_clause_text(Arena *arena, const Circuit *circuit, uint64_t clause);

typedef struct {
    bool negated;
    uint64_t variable; /* UINT64_MAX if it has more bits. */
} CircuitLiteral;

CircuitLiteral circuit_literal(Arena *arena, const Circuit *circuit, uint64_t clause, Id choice);
const char *circuit_literal_text(Arena *arena, CircuitLiteral literal);

/* ---- The formula, with a step for each conjunct: circuit_formula.c */

void circuit_add_formula(Stage *s, const BlockPlan *plan);

/* ---- Runs: circuit_runs.c */

void circuit_tell_blocks(WitnessTelling *t);
void circuit_tell_assignment(WitnessTelling *t);
void circuit_beats(Arena *arena, Lockstep *l);
