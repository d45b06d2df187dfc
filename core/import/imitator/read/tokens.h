/* The tokens of an IMITATOR model. Keywords are words like any other: their list has grown over the versions,
 * and old models use the new ones as names. */
#pragma once

#include "core/base/fraction.h"
#include "core/base/text.h"

typedef enum { IMI_END, IMI_WORD, IMI_NUMBER, IMI_STRING, IMI_SIGN } ImiTokenKind;

typedef struct {
    ImiTokenKind kind;
    Span span;
    const char *text; /* Signs that mean the same have one spelling here: "&", "|", ":=", "=", "<>". */
    Fraction number;
} ImiToken;

/* Start one as `ImiReader r = {.arena = arena, .text = text}`. Spans are in that text, plus `base`. */
typedef struct {
    Arena *arena;
    const char *text;
    size_t base, at;
    bool hytech; /* Before version 3, -- starts a comment. Since then, 3--1 is 4. */
    bool property;
    Span last; /* Of the token taken last. */
    bool has_ahead;
    ImiToken ahead;
} ImiReader;

ImiToken imi_peek(ImiReader *r);
ImiToken imi_take(ImiReader *r);

/* Whether the next token, or the one after it, is spelled so. */
bool imi_sees(ImiReader *r, const char *spelling);
bool imi_sees_second(ImiReader *r, const char *spelling);

/* The same for any of these spellings, which spaces separate. */
bool imi_sees_one_of(ImiReader *r, const char *spellings);
bool imi_take_if(ImiReader *r, const char *spelling);

/* := or <-, which is no token because i<-j compares. */
bool imi_take_assignment(ImiReader *r);

/* What stands between the token taken last and the next one. */
const char *imi_gap_ahead(ImiReader *r);

/* A name of floe's as IMITATOR can spell it, which is the same unless that is a keyword or has other signs
 * than ASCII letters, digits and _; and back. */
const char *imi_spelling(Arena *arena, const char *name);
const char *imi_unspelled(Arena *arena, const char *spelling);

/* `what` completes "expected ..."; `fix` may be NULL. */
_Noreturn void imi_unexpected(ImiReader *r, const char *what, const char *fix);
void imi_expect(ImiReader *r, const char *spelling, const char *fix);
ImiToken imi_expect_word(ImiReader *r, const char *what, const char *fix);
