/* An IMITATOR model as its file gives it: a network of automata over shared clocks, parameters and variables.
 */
#pragma once

#include "core/import/imitator/read/tokens.h"
#include "core/model/linear.h"

/* Recursion over an expression, a nest of `if`s or the automata of an action is bounded by these. */
enum { IMI_DEEPEST = 2500, IMI_MOST_AUTOMATA = 200 };

/* Opens the comment in which `export` keeps the labels of a location. */
#define IMI_LABELS "(* floe labels:"

typedef enum { IMI_CLOCK, IMI_PARAMETER, IMI_VARIABLE, IMI_CONSTANT } ImiSort;
typedef enum { IMI_RATIONAL, IMI_INT, IMI_BOOL } ImiType;

typedef struct {
    ImiSort sort;
    ImiType type;
    Span span;
    Id number;      /* Among the clocks, or among the parameters. */
    Linear alone;   /* That clock or parameter as a sum. */
    Fraction value; /* Of a constant; truth is 1. */
    bool given;     /* It is a parameter that the import has made a constant. */
    bool matters;   /* Something other than its own update reads it. */
} ImiSymbol;

typedef enum {
    IMI_LITERAL,
    IMI_NAME,
    IMI_AT, /* loc[A] = l, in the initial state or a property. */
    IMI_ACCEPTING,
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
    bool urgent, accepting;
    Ids stopped; /* Clocks. */
    Span stop;
    Strings labels; /* From a comment that `export` writes. */
    VEC(ImiEdge) edges;
} ImiLocation;

typedef struct {
    Span span;
    Table location_names;
    VEC(ImiLocation) locations;
    Id init;
} ImiAutomaton;

/* Of `import FILE as A[p=3]`. */
typedef struct {
    const char *name;
    Fraction value;
} ImiValue;

typedef VEC(ImiValue) ImiValues;

typedef struct {
    const char *text; /* The whole model, with the included files and the given values written into it. */
    ImiValues given;
    Table symbol_names, clocks, params, automaton_names, action_names;
    VEC(ImiSymbol) symbols;
    VEC(ImiAutomaton) automata; /* At least one. */
    VEC(Ids) declaring;         /* By action: the automata that declare it, in order. */
    VEC(ImiUpdate) assignments; /* The variables' first values. */
    ImiExpressions constraints; /* On the parameters, and on the clocks at the start. */
    Ids constant_clocks;        /* The symbols that are declared as clocks with a value. */
    bool version_2, version_3;  /* It has something that tells which it is written for. */
    bool doubtful_dashes;       /* A -- was taken for a comment, though version 3 could have read it too. */
    bool sequential;   /* It is written for version 3.4 or later: it has `actions` or `;` in updates. */
    bool has_property; /* Of version 2, which is not read. */
} ImiModel;

typedef struct {
    const char *name, *text;
    size_t base; /* Where the spans of its text begin. */
} ImiFile;

/* The model's own file comes first. `include` gives the name and text of a file that the file called `from`
 * includes, or rejects it at `span`; it is NULL where there are no files. */
typedef struct {
    VEC(ImiFile) all;
    ImiFile (*include)(void *context, const char *from, const char *name, Span span);
    void *context;
} ImiFiles;

ImiFile imi_add_file(Arena *arena, ImiFiles *files, const char *name, const char *text);

/* The file in which a span lies. */
ImiFile imi_file_at(const ImiFiles *files, Span span);

/* Rejects, by name and with a span in one of the files, whatever floe has no meaning for. */
ImiModel read_imi_model(Arena *arena, ImiFiles *files, ImiValues given);
