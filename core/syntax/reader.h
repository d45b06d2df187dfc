/* The tokens of one command, and what every reader of them needs. Bad input is rejected through the budget.
 */
#pragma once

#include "core/base/fraction.h"
#include "core/base/text.h"
#include "core/model/automaton.h"

enum { LONGEST_NAME = 10000, DEEPEST_NESTING = 2500 };

typedef enum {
    T_END,
    T_NAME,
    T_COMPARE,
    T_ARROW,
    T_IMPLIES,
    T_IFF,
    T_NOT,
    T_AND,
    T_OR,
    T_XOR,
    T_ALWAYS,
    T_EVENTUALLY,
    T_NEXT,
    T_FREEZE,
    T_TRUE,
    T_FALSE,
    T_OPEN,
    T_CLOSE,
    T_OPEN_SQUARE,
    T_CLOSE_SQUARE,
    T_OPEN_BRACE,
    T_CLOSE_BRACE,
    T_COLON,
    T_COMMA,
    T_PLUS,
    T_MINUS,
    T_TIMES,
    T_CARET,
    T_DOLLAR,
    T_QUESTION,
} TokenKind;

typedef struct {
    TokenKind kind;
    Span span;
    const char *name; /* Numbers are names too: a state may be called 0. */
    bool quoted;
    Relation relation;
} Token;

typedef enum { REMARK_ECHO, REMARK_NOTICE, REMARK_WARNING } RemarkKind;

/* Something to tell the user about a command that succeeds. */
typedef struct {
    RemarkKind kind;
    Span span;
    const char *message, *fix;
} Remark;

typedef struct {
    Arena *arena;
    const char *text;
    size_t at;
    Span last;         /* Of the token taken last. */
    bool propositions; /* Where these are expected, `#6` is a mistake and not a comment. */
    bool latex;        /* One of its commands has been met. */
    bool has_ahead;
    Token ahead;
    VEC(Remark) remarks;
} Reader;

Token peek(Reader *r);
Token peek_second(Reader *r);
Token take(Reader *r);
bool take_if(Reader *r, TokenKind kind);

/* A word of the language: not quoted, in any case. */
bool is_word(Token token, const char *word);
bool take_word(Reader *r, const char *word);
bool is_number(Token token);

/* `what` completes "expected ..."; `fix` may be NULL. */
_Noreturn void unexpected(Reader *r, const char *what, const char *fix);
Token expect(Reader *r, TokenKind kind, const char *what, const char *fix);
void expect_end(Reader *r, const char *fix);

/* The name of a parameter, clock or register. */
Token expect_variable(Reader *r, const char *what);

/* A natural number, which may be written as 3*5*7 or 2^10. */
int64_t expect_number(Reader *r, const char *what, const char *fix);
int64_t expect_number_up_to(Reader *r, int64_t most, const char *what, const char *fix);

/* The place in `names` of a name that must be there. `where` ends the message, as in " in A". */
Id known_name(Reader *r, Token name, const Table *names, const char *noun, const char *where);

/* Takes the comma between a list's items, if there is one. True if a name follows. */
bool list_goes_on(Reader *r);

/* A file name, or another run of characters without a blank. Of kind T_END if there is none. */
Token take_raw(Reader *r);

/* Takes a sign that is no token elsewhere, such as `..`. The next token must not have been peeked at. */
bool take_sign(Reader *r, const char *sign);
bool take_times(Reader *r); /* `*`, or another sign of multiplication. */

/* 3, 1/2 or 2.5 */
Fraction expect_fraction(Reader *r, const char *what, const char *fix);
/* `value`, divided by the number after a / if one comes next. */
Fraction read_divisor(Reader *r, Fraction value, const char *fix);

void expect_propositions(Reader *r);
void check_nesting(Reader *r, unsigned depth);
void remark(Reader *r, RemarkKind kind, Span span, const char *fix, const char *format, ...) PRINTF(5);

/* From the start of `first` to the end of the token taken last. */
Span span_since(const Reader *r, Span first);
const char *span_text(const Reader *r, Span span);

/* Whether `name` reads back as itself without quotes. */
bool is_plain_name(const char *name);
bool is_name_character(uint32_t c);
