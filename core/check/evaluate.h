/* The truth of any formula at any position of an infinite run. */
#pragma once

#include "core/model/question.h"

#define FOR_EVER UINT64_MAX

/* What has been frozen, latest first. NULL is nothing. */
typedef struct RunRegisters {
    const char *name;
    int64_t value;
    uint64_t position;
    const struct RunRegisters *outer;
} RunRegisters;

/* It remembers what it has found, in its arena. */
typedef struct RunEvaluator RunEvaluator;
RunEvaluator *evaluator_of(Arena *arena, const Automaton *a, const Run *run);

/* Each free register of the formula must have a value. */
bool evaluator_holds(RunEvaluator *e, const Formula *f, uint64_t position, const RunRegisters *registers);

/* The first position from this one on that decides an F, G, U, R, W or M; FOR_EVER if none does. */
uint64_t evaluator_decider(RunEvaluator *e, const Formula *f, uint64_t position, const RunRegisters *given);

/* From this position on, truth repeats with the loop. */
uint64_t evaluator_settled(RunEvaluator *e, const RunRegisters *registers);

/* The truth that the last operand of one of those operators must have to decide it. The first decides by the
 * opposite one. */
static inline bool operator_awaits(const Formula *f) {
    return f->kind == F_UNTIL || f->kind == F_WEAK_UNTIL || f->kind == F_EVENTUALLY;
}
