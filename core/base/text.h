/* Strings, built in an arena. */
#pragma once

#include <inttypes.h>
#include <stdarg.h>

#include "core/base/vec.h"

/* Start one as `Text text = {.arena = arena}`. */
typedef struct {
    Arena *arena;
    char *bytes;
    size_t length, capacity;
} Text;

void text_bytes(Text *text, const char *bytes, size_t length);
void text_put(Text *text, const char *string);
void text_add(Text *text, const char *format, ...) PRINTF(2);
void text_add_list(Text *text, const char *format, va_list arguments);

/* Adds `separator` unless the text is still empty. */
void text_separate(Text *text, const char *separator);

/* Valid until the next addition. */
const char *text_string(const Text *text);

const char *format(Arena *arena, const char *format, ...) PRINTF(2);
const char *format_list(Arena *arena, const char *format, va_list arguments);
const char *string_copy(Arena *arena, const char *string);
const char *substring(Arena *arena, const char *start, size_t length);
bool same(const char *a, const char *b);
bool same_ignoring_case(const char *a, const char *b);
bool starts_with(const char *string, const char *prefix);

/* FNV-1a. It is in the names of stored files, so it must not change. */
uint64_t string_hash(const char *string);

/* "1 state", "12,000 states". A noun with an irregular plural gives both: "copy|copies". */
const char *counted(Arena *arena, uint64_t count, const char *noun);

/* The same for an estimate, which may be of any size: "2.0e+19 states". */
const char *roughly(Arena *arena, double count, const char *noun);

/* "a, b and c", with `last` in the place of " and ". Items beyond `most` are only counted. */
const char *joined(Arena *arena, Strings items, const char *last, Id most);

/* The pieces between the separators. There is none after a last separator, and none at all in NULL. */
Strings split(Arena *arena, const char *string, const char *separator);

/* At most `most` bytes of `string`, cut between characters and marked with "...". */
const char *shortened(Arena *arena, const char *string, size_t most);

/* Marks a part of a sentence. The bytes occur in no UTF-8, and whoever shows the sentence picks the look. */
#define STRONG(text) "\xF8" text "\xFF"
#define QUIET(text) "\xF9" text "\xFF"
#define ADDED(text) "\xFA" text "\xFF"
