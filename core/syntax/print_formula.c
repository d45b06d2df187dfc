#include "core/syntax/print.h"
#include "core/syntax/spellings.h"

typedef struct {
    Text text;
    size_t most; /* SIZE_MAX for the whole text, without aliases. */
    Id freezes_to_skip;
    Span mark;
} Printer;

const char *operator_text(FormulaKind kind) {
    static const char *const spellings[] = {"true", "false", "",  "",  "!", "X", "F",   "G",  "freeze",
                                            "U",    "R",     "W", "M", "&", "|", "xor", "->", "<->"};
    return spellings[kind];
}

static bool by_alias(const Printer *p, const Formula *f) {
    return f->alias && p->most != SIZE_MAX;
}

static void write_formula(Printer *p, const Formula *f);

static void write_operand(Printer *p, const Formula *parent, bool on_right) {
    const Formula *f = on_right ? parent->right : parent->left;
    bool bracketed = formula_brackets(parent, on_right) && !by_alias(p, f);
    text_put(&p->text, bracketed ? "(" : "");
    write_formula(p, f);
    text_put(&p->text, bracketed ? ")" : "");
}

static void write_prefix(Printer *p, const Formula *f) {
    size_t begin = p->text.length;
    text_put(&p->text, operator_text(f->kind));
    if (f->kind == F_FREEZE) {
        text_add(&p->text, "(%s)", name_text(p->text.arena, f->name));
        if (p->freezes_to_skip-- == 0) p->mark = (Span){begin, p->text.length};
    }
    text_put(&p->text, f->kind == F_NOT ? "" : " ");
    write_operand(p, f, false);
}

static void write_formula(Printer *p, const Formula *f) {
    Arena *arena = p->text.arena;
    if (p->text.length > p->most) return;
    spend(arena->budget, 1);
    if (by_alias(p, f)) {
        text_put(&p->text, f->alias);
    } else if (f->right) {
        write_operand(p, f, false);
        text_add(&p->text, " %s ", operator_text(f->kind));
        write_operand(p, f, true);
    } else if (f->left) {
        write_prefix(p, f);
    } else if (f->kind == F_COMPARE) {
        text_add(&p->text, "%s%s", relation_text(f->relation), name_text(arena, f->name));
    } else if (f->kind == F_PROP) {
        text_put(&p->text, is_formula_word(f->name) || is_truth_word(f->name) ? quoted_text(arena, f->name)
                                                                              : name_text(arena, f->name));
    } else {
        text_put(&p->text, f->name ? f->name : operator_text(f->kind));
    }
}

const char *formula_text_marked(Arena *arena, const Formula *f, Id occurrence, Span *where) {
    Printer p = {.text = {.arena = arena}, .most = SIZE_MAX, .freezes_to_skip = occurrence};
    write_formula(&p, f);
    *where = p.mark;
    return text_string(&p.text);
}

const char *formula_text(Arena *arena, const Formula *f) {
    return formula_text_marked(arena, f, NONE, &(Span){0});
}

const char *formula_brief(Arena *arena, const Formula *f, size_t most) {
    Printer p = {.text = {.arena = arena}, .most = most};
    write_formula(&p, f);
    return shortened(arena, text_string(&p.text), most);
}
