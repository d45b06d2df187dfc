/* Reads formulas, each up to the end of the command. */
#pragma once

#include "core/model/workspace.h"
#include "core/syntax/reader.h"

/* Registers may be free. */
const Formula *read_formula(Reader *r, const Workspace *w);

/* The same for `formula NAME = ...`: it lives in the workspace, and shares the formulas that it names. */
const Formula *read_formula_to_keep(Reader *r, Workspace *w);

/* A free register is an error. `about` is the automaton whose labels are meant, and may be NULL. */
const Formula *read_sentence(Reader *r, const Workspace *w, const Automaton *about);

typedef struct {
    const Formula *formulas[2];
    Span spans[2];
} SentencePair;

/* Two sentences to compare, with or without a comma between them. */
SentencePair read_sentence_pair(Reader *r, const Workspace *w);

/* `$NAME`, after the dollar sign. */
const Formula *read_formula_name(Reader *r, const Workspace *w);
