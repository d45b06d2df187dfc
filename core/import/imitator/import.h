/* An IMITATOR model as one pta, in which the same locations are reachable for natural values of the
 * parameters.
 */
#pragma once

#include "core/base/text.h"
#include "core/model/automaton.h"

typedef struct {
    Automaton *pta;
    Strings notes; /* What its user should know, a sentence each. */
} Imported;

/* Each location of the model is a state or a label of the pta, reachable or not: l if its automaton is alone,
 * otherwise "A.l". Whatever cannot be translated exactly is rejected, with a span in `text`. */
Imported import_imitator(Arena *arena, const char *text, const char *name);
