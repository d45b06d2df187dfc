/* Boolean circuits in the .bench format of the ISCAS benchmark sets. */
#pragma once

#include "core/base/text.h"

typedef enum { GATE_INPUT, GATE_AND, GATE_OR, GATE_XOR } GateKind;

typedef struct {
    const char *name;
    const char *word; /* "NAND"; NULL for an input. */
    GateKind kind;
    bool negated;
    Ids operands; /* Earlier signals. A constant has none. */
} CircuitSignal;

typedef struct {
    VEC(CircuitSignal) signals; /* The inputs in their order, and then the gates. */
    Id inputs;
    Ids outputs;
} Circuit;

/* Errors are located in `text`. The circuit has at least two inputs and one output. */
Circuit read_bench(Arena *arena, const char *text);

/* What a gate makes of these values of the signals. */
bool gate_value(const CircuitSignal *gate, const bool values[]);
