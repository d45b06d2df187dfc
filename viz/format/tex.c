#include "viz/format/tex.h"

#include <string.h>

#include "core/base/unicode.h"

/* The character that `c` is the subscript of, or 0. */
static char subscript(uint32_t c) {
    if (c >= 0x2080 && c <= 0x208C) return "0123456789+-="[c - 0x2080];
    if (c >= 0x2090 && c <= 0x209C) return "aeox\0hklmnpst"[c - 0x2090];
    if (c >= 0x1D62 && c <= 0x1D65) return "iruv"[c - 0x1D62];
    return 0;
}

/* The digit that `c` is the superscript of, or 0. */
static char exponent(uint32_t c) {
    static const uint16_t digits[] = {0x2070, 0xB9,   0xB2,   0xB3,   0x2074,
                                      0x2075, 0x2076, 0x2077, 0x2078, 0x2079};
    for (size_t i = 0; i < LENGTH(digits); i++)
        if (digits[i] == c) return "0123456789"[i];
    return 0;
}

static const char *greek(uint32_t c) {
    static const char *const small[] = {"\\alpha",   "\\beta",   "\\gamma",    "\\delta", "\\varepsilon",
                                        "\\zeta",    "\\eta",    "\\theta",    "\\iota",  "\\kappa",
                                        "\\lambda",  "\\mu",     "\\nu",       "\\xi",    "o",
                                        "\\pi",      "\\rho",    "\\varsigma", "\\sigma", "\\tau",
                                        "\\upsilon", "\\varphi", "\\chi",      "\\psi",   "\\omega"};
    static const char *const capital[] = {
        "A",       "B",        "\\Gamma",   "\\Delta", "E",    "Z",     "H",      "\\Theta", "I",
        "K",       "\\Lambda", "M",         "N",       "\\Xi", "O",     "\\Pi",   "P",       "\\Sigma",
        "\\Sigma", "T",        "\\Upsilon", "\\Phi",   "X",    "\\Psi", "\\Omega"};
    if (c >= 0x3B1 && c <= 0x3C9) return small[c - 0x3B1];
    return c >= 0x391 && c <= 0x3A9 ? capital[c - 0x391] : NULL;
}

/* Modern Greek's vowels with an accent or a diaeresis: the accent's command, and in `*c` the bare letter. */
static const char *greek_accent(uint32_t *c) {
    static const uint16_t vowels[][2] = {{0x3CA, 0x3B9}, {0x3CB, 0x3C5}, {0x3AA, 0x399}, {0x3AB, 0x3A5},
                                         {0x390, 0x3B9}, {0x3B0, 0x3C5}, {0x3AC, 0x3B1}, {0x3AD, 0x3B5},
                                         {0x3AE, 0x3B7}, {0x3AF, 0x3B9}, {0x3CC, 0x3BF}, {0x3CD, 0x3C5},
                                         {0x3CE, 0x3C9}, {0x386, 0x391}, {0x388, 0x395}, {0x389, 0x397},
                                         {0x38A, 0x399}, {0x38C, 0x39F}, {0x38E, 0x3A5}, {0x38F, 0x3A9}};
    for (size_t i = 0; i < LENGTH(vowels); i++) {
        if (vowels[i][0] != *c) continue;
        *c = vowels[i][1];
        return i < 6 ? "\\ddot" : "\\acute";
    }
    return NULL;
}

/* The place of a letter in the AMS's Cyrillic fonts, which come with every TeX; or -1. */
static int cyrillic(uint32_t c) {
    static const int8_t russian[] = {'A', 'B', 'V', 'G', 'D', 'E', 17,  'Z', 'I', 18,  'K',
                                     'L', 'M', 'N', 'O', 'P', 'R', 'S', 'T', 'U', 'F', 'H',
                                     'C', 'Q', 'X', 'W', 95,  'Y', 94,  3,   16,  23};
    static const int8_t others[] = {-1, 19, 6, -1, 5, 22, 4, -1, 'J', 1, 0, 7, -1, -1, -1, 2};
    if (c < 0x400 || c > 0x45F) return -1;
    int capital = c >= 0x410 && c < 0x450 ? russian[(c - 0x410) % 32] : others[c % 16];
    return capital < 0 || c < 0x430 ? capital : capital + (capital < 32 ? 8 : 32);
}

/* What a character is in math mode, if it belongs there. */
static const char *symbol(uint32_t c) {
    static const struct {
        uint32_t c;
        const char *tex;
    } symbols[] = {{0x2193, "\\downarrow"},
                   {0x2192, "\\rightarrow"},
                   {0x2194, "\\leftrightarrow"},
                   {0x2190, "\\leftarrow"},
                   {0x2227, "\\wedge"},
                   {0x2228, "\\vee"},
                   {0x00AC, "\\neg"},
                   {0x2264, "\\leq"},
                   {0x2265, "\\geq"},
                   {0x2260, "\\neq"},
                   {0x2032, "'"},
                   {0x00B7, "\\cdot"},
                   {0x00D7, "\\times"},
                   {0x00B1, "\\pm"},
                   {0x221E, "\\infty"},
                   {0x2208, "\\in"},
                   {0x22A4, "\\top"},
                   {0x22A5, "\\bot"},
                   {0x2248, "\\approx"},
                   {0x21D2, "\\Rightarrow"},
                   {0x2713, "\\surd"},
                   {0x2717, "\\times"},
                   {0x22EE, "\\vdots"}};
    for (size_t i = 0; i < LENGTH(symbols); i++)
        if (symbols[i].c == c) return symbols[i].tex;
    return greek(c);
}

/* Braces keep [ and * from a line break before them, and the others from ligatures. */
static const char *spelling(uint32_t c) {
    switch (c) {
    case '\\': return "\\textbackslash{}";
    case '^': return "\\textasciicircum{}";
    case '~': return "\\textasciitilde{}";
    case '"': return "\\textquotedbl{}";
    case '`': return "\\textasciigrave{}";
    case '\'': return "\\textquotesingle{}";
    case '[': return "{[}";
    case ']': return "{]}";
    case '*': return "{*}";
    case '-': return "-{}";
    case '<': return "\\textless{}";
    case '>': return "\\textgreater{}";
    case '|': return "\\textbar{}";
    case 0xA0: return "~";
    case 0x2009: return "\\,";
    case 0x2026: return "\\dots{}";
    case 0x2212: return "\\textendash{}";
    case 0x25A1: return "{\\fboxsep=0pt\\fboxrule=.06em\\fbox{\\rule{0pt}{.5em}\\rule{.5em}{0pt}}}";
    default: return NULL;
    }
}

/* The letters of Latin-1 and Latin Extended-A that the encoding T1 has. */
static bool is_latin(uint32_t c) {
    static const uint16_t lacking[] = {0xF7,  0x126, 0x127, 0x138, 0x13F, 0x140,
                                       0x149, 0x14A, 0x14B, 0x166, 0x167};
    for (size_t i = 0; i < LENGTH(lacking); i++)
        if (lacking[i] == c) return false;
    return c >= 0xC0 && c < 0x17F;
}

static void add_character(Text *out, uint32_t c) {
    const char *accent = greek_accent(&c);
    if (accent)
        text_add(out, "\\ensuremath{%s{%s}}", accent, greek(c));
    else if (c == 0x407 || c == 0x457) /* Ukrainian's i with two dots looks like the Latin one. */
        utf8_encode(out, c == 0x407 ? 0xCF : 0xEF);
    else if (cyrillic(c) >= 0)
        text_add(out, "\\floecyrillic{%d}", cyrillic(c));
    else if (spelling(c))
        text_put(out, spelling(c));
    else if (exponent(c))
        text_add(out, "\\textsuperscript{%c}", exponent(c));
    else if (symbol(c))
        text_add(out, "\\ensuremath{%s}", symbol(c));
    else if (c < 0x7F && strchr("#$%&_{}", (int)c))
        text_add(out, "\\%c", (char)c);
    else if (c < 0x7F || is_latin(c))
        utf8_encode(out, c);
    else
        text_add(out, "{[}U+%04X{]}", c);
}

static void add_plain(Text *out, const char *text) {
    bool lowered = false;
    for (size_t size; *text; text += size) {
        uint32_t c = utf8_decode(text, &size);
        if (lowered != (subscript(c) != 0)) text_put(out, lowered ? "}" : "\\textsubscript{");
        lowered = subscript(c);
        add_character(out, !lowered ? c : subscript(c) == '-' ? 0x2212 : (uint32_t)subscript(c));
        if (c == ',' && text[1] == ',') text_put(out, "{}");
    }
    if (lowered) text_put(out, "}");
}

static bool is_variable(Stretch s) {
    return s.italic && !s.text[1] && is_letter((uint8_t)*s.text);
}

/* As mathematics, with the subscripts and primes that it takes from the start of `*after`. */
static void add_variable(Text *out, Stretch s, const char **after) {
    text_add(out, s.hat ? "%s$\\hat{%s}" : "%s$%s", s.bold ? "{\\boldmath" : "", s.text);
    size_t size, count = 0;
    for (char c; (c = subscript(utf8_decode(*after, &size))); *after += size)
        text_add(out, "%s%c", count++ ? "" : "_{", c);
    text_put(out, count ? "}" : "");
    for (; starts_with(*after, "′"); *after += strlen("′"))
        text_put(out, "'");
    text_put(out, s.bold ? "$}" : "$");
}

static void add_words(Text *out, Stretch s) {
    text_add(out, "%s%s%s", s.bold ? "\\textbf{" : "", s.italic ? "\\textit{" : "",
             s.hat ? "$\\widehat{\\mbox{" : "");
    add_plain(out, s.text);
    text_add(out, "%s%.*s", s.hat ? "}}$" : "", s.bold + s.italic, "}}");
}

void add_tex(Text *out, const char *label) {
    Stretches all = label_stretches(out->arena, label);
    EACH(i, all) {
        Stretch s = all.at[i], *next = i + 1 < all.count && !all.at[i + 1].starts_line
                                           ? &all.at[i + 1]
                                           : &(Stretch){.text = ""};
        if (!*s.text) continue;
        if (s.starts_line) text_put(out, "\\\\");
        if (s.colour != COLOUR_NONE) text_add(out, "\\textcolor{floe%s}{", colour_name(s.colour));
        if (s.raised) text_put(out, "\\textsuperscript{");
        is_variable(s) ? add_variable(out, s, &next->text) : add_words(out, s);
        text_add(out, "%.*s", s.raised + (s.colour != COLOUR_NONE), "}}");
    }
}
