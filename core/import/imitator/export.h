/* A pta as an IMITATOR model. */
#pragma once

#include "core/base/text.h"
#include "core/model/automaton.h"

/* The model that it was imported from, if it keeps that; otherwise one automaton, which `import` reads back
 * with the same names. It is called `automaton`. */
const char *imitator_text(Arena *arena, const Automaton *pta, const char *automaton);

/* The same for a file, under a comment that says who wrote it. */
const char *export_imitator(Arena *arena, const Automaton *pta);
