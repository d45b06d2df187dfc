/* An IMITATOR model as its file gives it: a network of automata over shared clocks, parameters and variables.
 */
#pragma once

#include "core/import/imitator/tokens.h"
#include "core/model/automaton.h"

/* Recursion over an expression, a nest of `if`s or the automata of an action is bounded by these. */
enum { IMI_DEEPEST = 2500, IMI_MOST_AUTOMATA = 200 };

typedef enum { IMI_CLOCK, IMI_PARAMETER, IMI_VARIABLE, IMI_CONSTANT } ImiSort;
typedef enum { IMI_RATIONAL, IMI_INT, IMI_BOOL } ImiType;

typedef struct {
    ImiSort sort;
    ImiType type;
    Span span;
    Id number;      /* Among the clocks, or among the parameters. */
    Fraction value; /* Of a constant; truth is 1. */
    bool matters;   /* Something other than its own update reads it. */
} ImiSymbol;

typedef enum {
    IMI_LITERAL,
    IMI_NAME,
    IMI_AT, /* loc[A] = l, in the initial state. */
    IMI_NOT,
    IMI_AND,
    IMI_OR,
    IMI_COMPARE,
    IMI_PLUS,
    IMI_MINUS,
    IMI_TIMES,
    IMI_DIVIDE,
} ImiOperator;

typedef struct ImiExpression {
    ImiOperator op;
    Span span;
    unsigned depth;
    const struct ImiExpression *left, *right;
    Relation relation;
    ImiType type; /* Of a literal. */
    Fraction value;
    Id symbol, automaton, location;
} ImiExpression;

typedef VEC(const ImiExpression *) ImiExpressions;

/* `symbol := value`, or, if the symbol is NONE, `if value then ... else ... end`. */
typedef struct ImiUpdate {
    Id symbol;
    Span span;
    const ImiExpression *value;
    const struct ImiUpdate *then, *otherwise, *next;
} ImiUpdate;

typedef struct {
    const ImiExpression *guard;
    const ImiUpdate *updates;
    Id action, to; /* The action is NONE without `sync`. */
    ImiToken action_name, target;
} ImiEdge;

typedef struct {
    const ImiExpression *invariant;
    bool urgent;
    VEC(ImiEdge) edges;
} ImiLocation;

typedef struct {
    Span span;
    Table location_names;
    VEC(ImiLocation) locations;
    Id init;
} ImiAutomaton;

typedef struct {
    const char *text;
    Table symbol_names, clocks, params, automaton_names, action_names;
    VEC(ImiSymbol) symbols;
    VEC(ImiAutomaton) automata; /* At least one. */
    VEC(Ids) declaring;         /* By action: the automata that declare it, in order. */
    VEC(ImiUpdate) assignments; /* The variables' first values. */
    ImiExpressions constraints; /* On the parameters, and on the clocks at the start. */
    bool sequential;   /* It is written for version 3.4 or later: it has `actions` or `;` in updates. */
    bool has_property; /* Of version 2, which is not read. */
} ImiModel;

/* Rejects, by name and with a span in `text`, whatever floe has no meaning for. */
ImiModel read_imi_model(Arena *arena, const char *text);
