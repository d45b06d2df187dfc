/* Reads the expressions of an IMITATOR model, over the names that it has declared so far. */
#pragma once

#include "core/import/imitator/read/model.h"

/* A stray & may stand before it, after it and between its parts. If there is nothing at all, that is True. */
const ImiExpression *read_imi_condition(ImiReader *r, const ImiModel *model);
const ImiExpression *read_imi_expression(ImiReader *r, const ImiModel *model);

/* The place in `names` of the next word. `where` ends the message if it is not there. */
Id read_imi_name(ImiReader *r, const Table *names, const char *noun, const char *where);
Id imi_known_name(Arena *arena, ImiToken name, const Table *names, const char *noun, const char *where);

/* Gives `e`, and notes that the symbols in it matter, except for `updated`. */
const ImiExpression *imi_noting_reads(ImiModel *model, const ImiExpression *e, Id updated);

void imi_check_depth(ImiReader *r, unsigned depth);
