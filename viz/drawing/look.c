#include "viz/drawing/look.h"

const Palette light_palette = {{0xFFFFFF, 0x111827, 0x4B5563, 0x7B8390, 0xF3F4F6, 0xD1D5DB, 0x0072B2,
                                0x005A8F, 0x86B6D5, 0xE2EFF8, 0xF2F8FC, 0xD55E00, 0xB34700, 0x009E73,
                                0x00694D, 0xFFD84D, 0xFFF3C9, 0xFCEFE6}};
const Palette dark_palette = {{0x12161D, 0xF3F4F6, 0xB8C0CC, 0x8791A0, 0x222933, 0x38414E, 0x56B4E9, 0x8CCDF3,
                               0x3B7397, 0x172E40, 0x15202B, 0xE69F00, 0xF5BC45, 0x2FC79C, 0x62DDB9, 0x7A5F00,
                               0x383115, 0x33251A}};
const Palette print_palette = {{0xFFFFFF, 0x000000, 0x4A4A4A, 0x808080, 0xFFFFFF, 0xD0D0D0, 0x000000,
                                0x000000, 0x9A9A9A, 0xEBEBEB, 0xF7F7F7, 0x000000, 0x000000, 0x555555,
                                0x333333, 0xC8C8C8, 0xE4E4E4, 0xF1F1F1}};

const Style *style_of(StyleId id) {
    static const Style styles[STYLES] = {
        [STYLE_STATE] = {"state", COLOUR_STRONG, COLOUR_MIST, COLOUR_INK, STROKE_SOLID, 2.4},
        [STYLE_OLD_STATE] = {"old state", COLOUR_GREY, COLOUR_WASH, COLOUR_QUIET, STROKE_SOLID, 1.8},
        [STYLE_NEW_STATE] = {"new state", COLOUR_STRONG, COLOUR_PAPER, COLOUR_INK, STROKE_SOLID, 3.5},
        [STYLE_WARM_STATE] = {"warm state", COLOUR_WARM, COLOUR_PAPER, COLOUR_INK, STROKE_SOLID, 3.5},
        [STYLE_LIT_STATE] = {"lit state", COLOUR_INK, COLOUR_TOKEN, COLOUR_INK, STROKE_SOLID, 2.8},
        [STYLE_EDGE] = {"edge", COLOUR_QUIET, COLOUR_NONE, COLOUR_INK, STROKE_SOLID, 2},
        [STYLE_OLD_EDGE] = {"old edge", COLOUR_GREY, COLOUR_NONE, COLOUR_QUIET, STROKE_SOLID, 1.7},
        [STYLE_NEW_EDGE] = {"new edge", COLOUR_STRONG, COLOUR_NONE, COLOUR_STRONG_INK, STROKE_SOLID, 3},
        [STYLE_LIT_EDGE] = {"lit edge", COLOUR_WARM, COLOUR_NONE, COLOUR_QUIET, STROKE_SOLID, 4},
        [STYLE_WARM_EDGE] = {"warm edge", COLOUR_WARM, COLOUR_NONE, COLOUR_WARM_INK, STROKE_SOLID, 3},
        [STYLE_COOL_EDGE] = {"cool edge", COLOUR_COOL, COLOUR_NONE, COLOUR_COOL_INK, STROKE_SOLID, 3},
        [STYLE_COUNTING_EDGE] = {"counting edge", COLOUR_WARM, COLOUR_NONE, COLOUR_WARM_INK, STROKE_SOLID,
                                 4.5},
        [STYLE_TAG] = {"tag", COLOUR_GREY, COLOUR_PAPER, COLOUR_QUIET, STROKE_DASHED, 1.3},
        [STYLE_NEW_TAG] = {"new tag", COLOUR_STRONG, COLOUR_PAPER, COLOUR_STRONG_INK, STROKE_DASHED, 1.6},
        [STYLE_PANEL] = {"panel", COLOUR_GRID, COLOUR_NONE, COLOUR_QUIET, STROKE_SOLID, 1.6},
        [STYLE_NEW_PANEL] = {"new panel", COLOUR_PAPER, COLOUR_TINT, COLOUR_STRONG_INK, STROKE_SOLID, 1.5},
        [STYLE_FAINT_PANEL] = {"faint panel", COLOUR_NONE, COLOUR_MIST, COLOUR_QUIET, STROKE_SOLID, 0},
        [STYLE_BAND] = {"band", COLOUR_NONE, COLOUR_WASH, COLOUR_QUIET, STROKE_SOLID, 0},
        [STYLE_LIT_BAND] = {"lit band", COLOUR_NONE, COLOUR_GLOW, COLOUR_INK, STROKE_SOLID, 0},
        [STYLE_WARM_BAND] = {"warm band", COLOUR_NONE, COLOUR_BLUSH, COLOUR_WARM_INK, STROKE_SOLID, 0},
        [STYLE_CELL] = {"cell", COLOUR_INK, COLOUR_NONE, COLOUR_INK, STROKE_SOLID, 1.6},
        [STYLE_DOT] = {"dot", COLOUR_NONE, COLOUR_QUIET, COLOUR_PAPER, STROKE_SOLID, 0},
        [STYLE_OLD_DOT] = {"old dot", COLOUR_NONE, COLOUR_GREY, COLOUR_PAPER, STROKE_SOLID, 0},
        [STYLE_NEW_DOT] = {"new dot", COLOUR_NONE, COLOUR_STRONG, COLOUR_PAPER, STROKE_SOLID, 0},
        [STYLE_PALE_DOT] = {"pale dot", COLOUR_NONE, COLOUR_PALE, COLOUR_PAPER, STROKE_SOLID, 0},
        [STYLE_WARM_DOT] = {"warm dot", COLOUR_NONE, COLOUR_WARM, COLOUR_PAPER, STROKE_SOLID, 0},
        [STYLE_COOL_DOT] = {"cool dot", COLOUR_NONE, COLOUR_COOL, COLOUR_PAPER, STROKE_SOLID, 0},
        [STYLE_HOLE] = {"hole", COLOUR_GREY, COLOUR_PAPER, COLOUR_QUIET, STROKE_SOLID, 1.3},
        [STYLE_RING] = {"ring", COLOUR_STRONG, COLOUR_PAPER, COLOUR_INK, STROKE_SOLID, 2.4},
        [STYLE_TEXT] = {"text", COLOUR_NONE, COLOUR_NONE, COLOUR_INK, STROKE_SOLID, 0},
        [STYLE_QUIET_TEXT] = {"quiet text", COLOUR_NONE, COLOUR_NONE, COLOUR_QUIET, STROKE_SOLID, 0},
        [STYLE_NEW_TEXT] = {"new text", COLOUR_NONE, COLOUR_NONE, COLOUR_STRONG_INK, STROKE_SOLID, 0},
        [STYLE_WARM_TEXT] = {"warm text", COLOUR_NONE, COLOUR_NONE, COLOUR_WARM_INK, STROKE_SOLID, 0},
        [STYLE_COOL_TEXT] = {"cool text", COLOUR_NONE, COLOUR_NONE, COLOUR_COOL_INK, STROKE_SOLID, 0},
        [STYLE_AXIS] = {"axis", COLOUR_QUIET, COLOUR_NONE, COLOUR_QUIET, STROKE_SOLID, 1.8},
        [STYLE_GRID] = {"grid", COLOUR_GRID, COLOUR_NONE, COLOUR_QUIET, STROKE_SOLID, 1},
        [STYLE_RUN] = {"run", COLOUR_QUIET, COLOUR_NONE, COLOUR_INK, STROKE_SOLID, 3.4},
        [STYLE_LOOP] = {"loop", COLOUR_STRONG, COLOUR_NONE, COLOUR_INK, STROKE_SOLID, 5},
        [STYLE_AGAIN] = {"again", COLOUR_PALE, COLOUR_NONE, COLOUR_QUIET, STROKE_SOLID, 3.4},
        [STYLE_ONWARDS] = {"onwards", COLOUR_PALE, COLOUR_NONE, COLOUR_QUIET, STROKE_DOTTED, 3.4},
        [STYLE_LEAP] = {"leap", COLOUR_STRONG, COLOUR_NONE, COLOUR_INK, STROKE_DOTTED, 3.4},
        [STYLE_RESET] = {"reset", COLOUR_GREY, COLOUR_NONE, COLOUR_QUIET, STROKE_DASHED, 1.8},
        [STYLE_PARAMETER] = {"parameter", COLOUR_WARM, COLOUR_NONE, COLOUR_WARM_INK, STROKE_DASHED, 2.8},
        [STYLE_REGISTER] = {"register", COLOUR_COOL, COLOUR_NONE, COLOUR_COOL_INK, STROKE_DOTTED, 2.8},
    };
    return &styles[id];
}

const char *colour_name(Colour colour) {
    static const char *const names[COLOURS] = {"paper",   "ink",       "quiet",   "grey",  "wash", "grid",
                                               "strong",  "strongink", "pale",    "tint",  "mist", "warm",
                                               "warmink", "cool",      "coolink", "token", "glow", "blush"};
    return names[colour];
}
