/* The ways of writing a symbol or an operator: floe's own, other tools', LaTeX's, and plain words. */
#pragma once

#include "core/model/formula.h"
#include "core/syntax/reader.h"

/* The size of the symbol that `text` starts with, whose kind and relation go into `token`; or 0. */
size_t symbol_at(const char *text, Token *token);

/* What the LaTeX command at `text` stands for: a symbol, a name, or "" if it only chooses a font or a space.
 * NULL if floe does not know it. */
const char *latex_at(Arena *arena, const char *text, size_t *size);

/* The operator or constant that a token always is in a formula, or F_PROP. */
FormulaKind reserved_meaning(Token token);

/* For a word such as `always` or `AND`, which is an operator only where a proposition could not stand. */
FormulaKind loose_meaning(Token token);

/* Of those, the one that `typed` comes close to, or NULL. */
const char *closest_loose_word(Arena *arena, const char *typed);

/* With the bold, italic and script letters of a PDF turned into plain ones. */
const char *in_plain_letters(Arena *arena, const char *name);

/* How many operators a word like GF or XGp0 starts with. */
size_t operator_run(const char *name);

/* The same for CTL's pairs, as in AGEF or EFp. */
size_t ctl_run(const char *name);

/* A, E, or such pairs alone. */
bool is_ctl_word(const char *name);

/* Whether a formula takes this name, without quotes, for something other than a proposition. */
bool is_formula_word(const char *name);

/* True, FALSE and the like: a constant, unless the automaton asked about has such a label. */
bool is_truth_word(const char *name);
