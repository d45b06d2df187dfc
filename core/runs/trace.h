/* A sentence along an infinite run: where each of its parts holds, and the reason why the whole does or does
 * not hold at the start. */
#pragma once

#include "core/check/evaluate.h"

/* A value that is put in a register, and tested. */
typedef struct {
    const char *name;
    int64_t value;
    uint64_t position;
    Id claim; /* The one that freezes it; NONE if it is no part of the reason. */
} TraceFreeze;

/* A subformula, with the values that its free registers have. */
typedef struct {
    const Formula *formula;
    const RunRegisters *registers;
    uint64_t first; /* Before this position one of them has no value. */
    bool in_reason;
} TraceRow;

/* A part of the reason: the row has this truth at each position from `first` to `last`. */
typedef struct {
    Id row, above; /* The claim that rests on this one, or NONE. */
    uint64_t first, last;
    bool truth;
    const char *text; /* Why, as a sentence. NULL if that of the claim above says all. */
} TraceClaim;

typedef struct {
    const Automaton *a;
    const Run *run;
    bool truth;
    VEC(TraceRow) rows;     /* Parts before wholes, so the sentence is last. */
    VEC(TraceClaim) claims; /* Wholes before parts. */
    VEC(TraceFreeze) freezes;
    uint64_t horizon; /* The positions before it show all that happens. */
    bool cut;         /* The formula has too many parts for each to have a row. */
} RunTrace;

const RunTrace *trace_of(Arena *arena, const Automaton *a, const Run *run, const Formula *sentence);

/* A formula in about `most` bytes, with "..." for its deepest parts. */
const char *formula_outline(Arena *arena, const Formula *f, size_t most);

/* As much of a trace as there is room for: first what the reason speaks of. */
typedef enum { CELL_BLANK, CELL_FAILS, CELL_HOLDS } TraceCell;

typedef struct {
    Ids rows;
    VEC(uint64_t) positions; /* Ascending, perhaps with gaps. */
    TraceCell **cells;       /* By place in those two. */
} TraceTable;

TraceTable trace_table(Arena *arena, const RunTrace *trace, Id most_rows, Id most_columns);

/* Whether the reason speaks of this row at this position. */
bool trace_claims(const RunTrace *trace, Id row, uint64_t position);
