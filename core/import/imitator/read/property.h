/* The properties of an .imiprop file that come down to reachability. */
#pragma once

#include "core/import/imitator/read/model.h"

typedef struct {
    bool safety;               /* It holds if no goal can be reached; otherwise, if one can. */
    const ImiExpression *goal; /* Over locations and variables. */
    const char *text;          /* As it is written, on one line: "AGnot(loc[A] = l)". */
    bool projects;             /* It ends in `projectresult`. */
    bool lacks_accepting;      /* It says `accepting`, and no location is. */
} ImiProperty;

/* Rejects any other kind by name. The variables that it reads matter from now on. */
ImiProperty read_imi_property(Arena *arena, ImiModel *model, ImiFile file);
