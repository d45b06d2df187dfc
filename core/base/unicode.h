/* The little of Unicode that floe needs, the same in every locale. */
#pragma once

#include "core/base/text.h"

#ifdef __APPLE__
#include <xlocale.h>
#define UNICODE_LOCALE "en_US.UTF-8"
#else
#define UNICODE_LOCALE "C.UTF-8"
#endif

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* The character at `bytes`, which end in a NUL. A malformed byte is REPLACEMENT_CHARACTER, of size 1. */
uint32_t utf8_decode(const char *bytes, size_t *size);
void utf8_encode(Text *text, uint32_t character);

bool is_digit(uint32_t character);
bool is_letter(uint32_t character);
bool is_blank(uint32_t character);

/* Would move the cursor, change the terminal's state or reorder the line. */
bool is_control(uint32_t character);

/* Columns on a terminal. */
size_t character_width(uint32_t character);
size_t string_width(const char *string);

/* `string` with control characters spelled out, as <U+001B>, and malformed bytes replaced. */
const char *printable(Arena *arena, const char *string);
