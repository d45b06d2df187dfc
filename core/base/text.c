#include "core/base/text.h"

#include <stdio.h>
#include <string.h>

static void make_room(Text *text, size_t more) {
    size_t needed = text->length + more + 1;
    if (needed <= text->capacity) return;
    size_t capacity = GREATER(needed, GREATER(2 * text->capacity, (size_t)24));
    text->bytes = arena_grow(text->arena, text->bytes, text->capacity, capacity);
    text->capacity = capacity;
}

void text_bytes(Text *text, const char *bytes, size_t length) {
    make_room(text, length);
    if (length) memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

void text_put(Text *text, const char *string) {
    text_bytes(text, string, strlen(string));
}

void text_add_list(Text *text, const char *format, va_list arguments) {
    char small[512];
    va_list again;
    va_copy(again, arguments);
    int needed = vsnprintf(small, sizeof small, format, again);
    va_end(again);
    size_t length = needed < 0 ? 0 : (size_t)needed;
    if (length < sizeof small) {
        text_bytes(text, small, length);
        return;
    }
    make_room(text, length);
    vsnprintf(text->bytes + text->length, length + 1, format, arguments);
    text->length += length;
}

void text_add(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_add_list(text, format, arguments);
    va_end(arguments);
}

void text_separate(Text *text, const char *separator) {
    if (text->length) text_put(text, separator);
}

const char *text_string(const Text *text) {
    return text->bytes ? text->bytes : "";
}

const char *format_list(Arena *arena, const char *format, va_list arguments) {
    Text text = {.arena = arena};
    text_add_list(&text, format, arguments);
    return text_string(&text);
}

const char *format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *string = format_list(arena, format, arguments);
    va_end(arguments);
    return string;
}

const char *substring(Arena *arena, const char *start, size_t length) {
    char *copy = NEW(arena, char, length + 1);
    if (length) memcpy(copy, start, length);
    return copy;
}

const char *string_copy(Arena *arena, const char *string) {
    return string ? substring(arena, string, strlen(string)) : NULL;
}

bool same(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

static int lower(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool same_ignoring_case(const char *a, const char *b) {
    while (*a && lower(*a) == lower(*b)) {
        a++;
        b++;
    }
    return !*a && !*b;
}

uint64_t string_hash(const char *string) {
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (; *string; string++)
        hash = (hash ^ (unsigned char)*string) * UINT64_C(0x100000001B3);
    return hash;
}

bool starts_with(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

static void add_grouped(Text *text, uint64_t number) {
    if (number >= 1000) add_grouped(text, number / 1000);
    text_add(text, number >= 1000 ? ",%03u" : "%u", (unsigned)(number % 1000));
}

const char *counted(Arena *arena, uint64_t count, const char *noun) {
    Text text = {.arena = arena};
    const char *bar = strchr(noun, '|');
    add_grouped(&text, count);
    if (!bar)
        text_add(&text, " %s%s", noun, count == 1 ? "" : "s");
    else if (count == 1)
        text_add(&text, " %.*s", (int)(bar - noun), noun);
    else
        text_add(&text, " %s", bar + 1);
    return text_string(&text);
}

const char *roughly(Arena *arena, double count, const char *noun) {
    return count < 1e15 ? counted(arena, (uint64_t)count, noun) : format(arena, "%.1e %ss", count, noun);
}

const char *joined(Arena *arena, Strings items, const char *last, Id most) {
    Text text = {.arena = arena};
    Id shown = items.count - 1 == most ? items.count : LESSER(items.count, most);
    for (Id i = 0; i < shown; i++) {
        if (i) text_put(&text, i + 1 == items.count ? last : ", ");
        text_put(&text, items.at[i]);
    }
    if (shown < items.count)
        text_add(&text, "%s%u more", same(last, ", ") ? " and " : last, items.count - shown);
    return text_string(&text);
}

Strings split(Arena *arena, const char *string, const char *separator) {
    Strings pieces = {0};
    while (string && *string) {
        const char *end = strstr(string, separator);
        PUSH(arena, pieces, substring(arena, string, end ? (size_t)(end - string) : strlen(string)));
        string = end ? end + strlen(separator) : NULL;
    }
    return pieces;
}

const char *shortened(Arena *arena, const char *string, size_t most) {
    if (strnlen(string, most + 1) <= most) return string;
    size_t cut = most - 3;
    /* A long text ends after a word, if one ends nearby. */
    for (size_t space = cut; most >= 100 && space + 20 > most; space--)
        if (string[space] == ' ') return format(arena, "%.*s ...", (int)space, string);
    while (cut && (string[cut] & 0xC0) == 0x80)
        cut--;
    return format(arena, "%.*s...", (int)cut, string);
}
