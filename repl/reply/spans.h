/* The spans of floe.h, for format strings, and text that has them as it stands in columns. */
#pragma once

#include "core/base/text.h"
#include "repl/floe.h"

#define FORMULA_SPAN(text) "\xF6" text "\xFF"
#define TERM(text) "\xF7" text "\xFF"
#define GOOD(text) "\xFB" text "\xFF"
#define BAD(text) "\xFC" text "\xFF"
#define WARY(text) "\xFD" text "\xFF"

static inline bool is_span_mark(char byte) {
    return (unsigned char)byte >= FLOE_FORMULA;
}

/* Columns on a terminal, where a control character is spelled out. */
size_t columns_of(const char *text, size_t length);

/* The bytes of `text` that go on a line of `width` columns, from `column` on; all of them if the width is 0.
 * Further lines start at `indent`. A formula, a short piece of `code` and a pair such as (q, 3) stay whole
 * where they can. */
size_t line_length(const char *text, size_t column, size_t indent, size_t width);
