/* Reads formulas. */
#pragma once

#include "core/model/workspace.h"
#include "core/syntax/reader.h"

/* Registers may be free: the formula can become part of another. */
const Formula *read_formula(Reader *r, const Workspace *w);

/* A free register is an error. A proposition that labels no state of `about` gets a warning, unless that is
 * NULL. */
const Formula *read_sentence(Reader *r, const Workspace *w, const Automaton *about);

/* `$NAME`, after the dollar sign. */
const Formula *read_formula_name(Reader *r, const Workspace *w);

/* Whether a formula would take this name, without quotes, for something other than a proposition. */
bool is_formula_word(const char *name);
