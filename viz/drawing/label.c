#include "viz/drawing/label.h"

#include <math.h>
#include <string.h>

#include "core/base/unicode.h"

enum { RAISED_ON = 0xF5, HAT_ON }; /* 0xF7 ends either. */
enum {
    FACE_BOLD = 0xF8,
    FACE_ITALIC,
    FACE_FRESH,
    FACE_WARM,
    FACE_SOFT,
    FACE_BOLD_ITALIC,
    FACE_WARM_ITALIC,
    FACE_PLAIN
};

static bool is_switch(char byte) {
    return (uint8_t)byte >= RAISED_ON;
}

static bool is_face(char byte) {
    return (uint8_t)byte >= FACE_BOLD;
}

static bool is_bold(uint8_t face) {
    return face != FACE_PLAIN && face != FACE_ITALIC && face != FACE_SOFT;
}

const char *label_of(Arena *arena, const char *text, size_t most) {
    Text label = {.arena = arena};
    for (size_t size, count = 0; *text; text += size, count++) {
        uint32_t c = utf8_decode(text, &size);
        if (count == most) return format(arena, "%s…", text_string(&label));
        /* XML has no place for the last two characters of a plane. */
        if (is_control(c) || c < ' ' || (c & 0xFFFE) == 0xFFFE)
            text_add(&label, "<U+%04X>", c);
        else
            utf8_encode(&label, c);
    }
    return text_string(&label);
}

Stretches label_stretches(Arena *arena, const char *label) {
    Stretches stretches = {0};
    uint8_t face = FACE_PLAIN, mark = 0;
    for (bool starts_line = false; *label;) {
        size_t length = 0;
        while (label[length] && label[length] != '\n' && !is_switch(label[length]))
            length++;
        if (!length) {
            starts_line |= *label == '\n' && stretches.count;
            if (is_face(*label))
                face = (uint8_t)*label;
            else if (is_switch(*label))
                mark = (uint8_t)*label;
            label++;
            continue;
        }
        Colour colour = face == FACE_FRESH                              ? COLOUR_STRONG_INK
                        : face == FACE_WARM || face == FACE_WARM_ITALIC ? COLOUR_WARM_INK
                        : face == FACE_SOFT                             ? COLOUR_QUIET
                                                                        : COLOUR_NONE;
        PUSH(arena, stretches,
             (Stretch){substring(arena, label, length), is_bold(face),
                       face == FACE_ITALIC || face == FACE_BOLD_ITALIC || face == FACE_WARM_ITALIC,
                       mark == HAT_ON, mark == RAISED_ON, starts_line, colour, .box = {{0, 0}, {0, 0}}});
        starts_line = false;
        label += length;
    }
    return stretches;
}

static const char *in_faces(Arena *arena, const char *label, uint8_t upright, uint8_t italic) {
    char *changed = (char *)format(arena, "\xFF%s\xFF", label);
    for (char *at = changed; at[1]; at++) {
        if ((uint8_t)*at == FACE_PLAIN) *at = (char)upright;
        if ((uint8_t)*at == FACE_ITALIC) *at = (char)italic;
    }
    return changed;
}

const char *label_bold(Arena *arena, const char *label) {
    return in_faces(arena, label, FACE_BOLD, FACE_BOLD_ITALIC);
}

const char *label_warm(Arena *arena, const char *label) {
    return in_faces(arena, label, FACE_WARM, FACE_WARM_ITALIC);
}

/* In hundredths of the font's size. Bold letters are about a twelfth wider. */
static double advance(uint32_t c, bool bold) {
    static const uint8_t ascii[] = {
        28, 28, 35, 56, 56, 89, 67, 19, 33,  33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
        56, 56, 28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78,
        67, 78, 72, 67, 61, 72, 67, 94, 67,  67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28, 56,
        56, 22, 22, 50, 22, 83, 56, 56, 56,  56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58};
    if (c >= ' ' && c <= '~') return ascii[c - ' '] * (bold && is_letter(c) ? 1.09 : 1);
    if (c == 0x2009) return 20;
    if (c == 0xA0 || c == 0x2032) return 28;
    if (c == 0xB2 || c == 0xB3 || c == 0xB9 || (c >= 0x2070 && c <= 0x209C) || (c >= 0x1D62 && c <= 0x1D65))
        return 38;
    if (c == 0x2192 || c == 0x2194 || c == 0x2026) return 100;
    if (c == 0x2227 || c == 0x2228) return 74;
    if ((c >= 0xC0 && c <= 0xDE) || (c >= 0x386 && c <= 0x3AB) || (c >= 0x400 && c <= 0x42F)) return 80;
    return character_width(c) > 1 ? 100 : 62.0 * (double)character_width(c);
}

/* Steps over one character or face, and gives its width. */
static double step(const char **at, uint8_t *face, double font) {
    size_t size = 1;
    double width = 0;
    if (is_face(**at))
        *face = (uint8_t) * *at;
    else if (**at != '\n' && !is_switch(**at))
        width = advance(utf8_decode(*at, &size), is_bold(*face)) * font / 100;
    *at += size;
    return width;
}

Point label_size(const char *label, double font) {
    Point size = {0, *label ? font * LINE_HEIGHT : 0};
    uint8_t face = FACE_PLAIN;
    for (double width = 0; *label;) {
        if (*label == '\n') {
            width = 0;
            size.y += font * LINE_HEIGHT;
        }
        width += step(&label, &face, font);
        size.x = fmax(size.x, width);
    }
    return size;
}

static double stretch_width(Arena *arena, Stretch s, double font) {
    return label_size(s.bold ? label_bold(arena, s.text) : s.text, s.raised ? RAISED_SIZE * font : font).x;
}

Stretches label_marked(Arena *arena, const char *label, double font, bool flush_left) {
    Stretches marked = {0};
    if (!strpbrk(label, (char[]){(char)HAT_ON, (char)RAISED_ON, 0})) return marked;
    Stretches all = label_stretches(arena, label);
    Point size = label_size(label, font), at = {0, -(size.y + font * LINE_HEIGHT) / 2};
    EACH(i, all) {
        Stretch s = all.at[i];
        if (!i || s.starts_line) {
            double line = 0;
            for (Id j = i; j < all.count && (j == i || !all.at[j].starts_line); j++)
                line += stretch_width(arena, all.at[j], font);
            at = (Point){-(flush_left ? size.x : line) / 2, at.y + font * LINE_HEIGHT};
        }
        double width = stretch_width(arena, s, font);
        s.box = (Box){point_plus(at, width / 2, 0), {width, font}};
        if (s.hat || s.raised) PUSH(arena, marked, s);
        at.x += width;
    }
    return marked;
}

/* Where the line that starts at `at` ends: at the last space that fits, or else within a word. */
static const char *line_end(const char *at, uint8_t face, double font, double room) {
    const char *space = NULL;
    for (const char *start = at; *at && *at != '\n';) {
        const char *before = at;
        if (*at == ' ' && at > start) space = at;
        room -= step(&at, &face, font);
        if (room < 0 && before > start) return space ? space : before;
    }
    return at;
}

const char *label_wrapped(Arena *arena, const char *label, double font, double width, Id most_lines) {
    Text text = {.arena = arena};
    uint8_t face = FACE_PLAIN;
    for (Id line = 1; *label; line++) {
        const char *end = line_end(label, face, font, width);
        if (*end && line == most_lines) end = line_end(label, face, font, width - 1.3 * font);
        text_bytes(&text, label, (size_t)(end - label));
        while (label < end)
            step(&label, &face, font);
        label += strspn(label, " \n");
        if (*label) text_put(&text, line == most_lines ? "\xF7 …\xFF" : "\n");
        if (line == most_lines) break;
    }
    return text_string(&text);
}
