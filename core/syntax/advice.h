/* The likely cause of an error, and warnings about what reads without one but may mean something else. */
#pragma once

#include "core/model/workspace.h"
#include "core/syntax/reader.h"

/* What to do about the character or token at `span`, which does not belong there. NULL if there is no
 * telling. */
const char *advice_on_symbol(const Reader *r, Span span);

/* Rejects the word at `span` if it is a quantifier of CTL, such as A or EF. */
void refuse_ctl(const Reader *r, Span span);

/* Rejects the next token, which follows a whole formula. `what` completes "expected ...". */
_Noreturn void refuse_after_formula(Reader *r, const char *what);

/* Rejects `next!`, `eventually!` and `until!`, if `word` is how they start. */
void refuse_strong_word(const Reader *r, Token word);

/* Takes a binary operator, with a warning if tools differ on its meaning. */
Span take_operator(Reader *r);

typedef struct {
    Span span;
    bool bare; /* Typed in this command, and without quotes. */
} Mention;

/* The propositions of one command. */
typedef struct {
    Reader *r;
    const Workspace *workspace;
    const Automaton *about; /* May be NULL. */
    Table labels;           /* Those in use in `about`. */
    Table names;
    VEC(Mention) first; /* By name. */
} Mentions;

Mentions mentions_of(Reader *r, const Workspace *w, const Automaton *about);
void mention(Mentions *m, const char *name, Span span, bool bare);
void warn_of_mentions(Mentions *m);

/* What `name` was likely meant to be, such as `ready` for raedy or `F ready` for Fready; or NULL. */
const char *proposition_meant(Arena *arena, const char *name, const Table *known);
