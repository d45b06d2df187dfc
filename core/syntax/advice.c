#include "core/syntax/advice.h"

#include <string.h>

#include "core/base/suggest.h"
#include "core/base/unicode.h"
#include "core/syntax/print.h"
#include "core/syntax/spellings.h"

enum { MOST_WARNINGS = 5 };

/* `words` has a space on either side of each. */
static bool is_among(Arena *arena, const char *word, const char *words) {
    return strstr(words, format(arena, " %s ", word)) != NULL;
}

static bool is_inside_name(const Reader *r, Span span) {
    size_t before = span.begin, size;
    while (before && (r->text[--before] & 0xC0) == 0x80)
        continue;
    return before < span.begin && is_name_character(utf8_decode(r->text + before, &size)) &&
           is_name_character(utf8_decode(r->text + span.end, &size));
}

const char *advice_on_symbol(const Reader *r, Span span) {
    const char *here = r->text + span.begin;
    if (span.begin == span.end) return NULL;
    if (starts_with(here, "//") || starts_with(here, "/*") || starts_with(here, "-- "))
        return "a comment starts with #";
    if (*here == '%') return "a remainder is written `x mod 2`, and a comment starts with #";
    if (*here == ';' && strstr(r->text, "->") && strchr(here, '=') && !r->propositions)
        return "resets follow the guard, as in c >= 5 reset c; and each command has a line of its own";
    if (*here == ';') return "write one command a line";
    if (*here == '\\') return "a backslash continues a command only at the end of its line";
    if (*here == '`' || starts_with(here, "‘")) return "only double quotes enclose a name";
    if (*here == '{' || *here == '}') return "floe needs no braces here";
    if (starts_with(here, "…") || starts_with(here, ".."))
        return "floe cannot tell what dots stand for: write it out";
    if (starts_with(here, "∀") || starts_with(here, "∃"))
        return "the query says which runs are meant: `forall NAME FORMULA` or `exists NAME FORMULA`";
    if (starts_with(here, "⊨")) return "to check a formula on an automaton, ask `forall NAME FORMULA`";
    if (starts_with(here, "\uFFFD")) return "this stands for a damaged character; save the file as UTF-8";
    bool inside = is_inside_name(r, span);
    if (inside && strchr("./", *here) && is_digit((uint32_t)here[1]) &&
        r->last.begin + strspn(r->text + r->last.begin, "0123456789") == span.begin)
        return "numbers are whole: scale them all by the same factor";
    if ((inside && *here != ',') || is_name_character(utf8_decode(here, &(size_t){0})))
        return "a name with a space or a symbol goes between double quotes";
    return *here == '.' ? "remove the full stop" : NULL;
}

static const char *ctl_advice(const char *word) {
    return *word == 'A'
               ? "`forall NAME G p` asks about all runs, as AG p and A[] p do: leave the A out"
               : "`exists NAME F p` asks for some run, as EF p and E<> p do: leave the E out; `reach NAME "
                 "STATE` counts runs that end, too";
}

void refuse_ctl(const Reader *r, Span span) {
    const char *word = span_text(r, span);
    if (is_ctl_word(word))
        reject(r->arena->budget, span, ctl_advice(word), "`%s` belongs to CTL, and floe's formulas are LTL",
               shortened(r->arena, word, 40));
}

static const char *advice_on_words(Arena *arena, const char *before, Token next, const char *after) {
    if (is_among(arena, before, " g f x ") || is_among(arena, after, " u r w "))
        return "the temporal operators are capitals: X F G U R W M";
    if (same(after, "v")) return "`or` is written |, and the capital V is `release`";
    if (is_among(arena, before, " Y Z H O once previously historically ") ||
        is_among(arena, after, " S T since "))
        return "floe's formulas have no operators for the past";
    if (same_ignoring_case(before, "never")) return "write `never p` as G !p";
    if (is_among(arena, after, " weak unless ")) return "the weak until is written W";
    if (same(before, "if") || same(after, "then")) return "write `if a then b` as a -> b";
    if (is_among(arena, before, " forall exists "))
        return "a quantifier stands only in front, as the query: `forall NAME FORMULA`";
    const char *close = closest_loose_word(arena, before);
    if (!close || loose_meaning((Token){.kind = T_NAME, .name = close}) >= F_UNTIL) {
        close = next.kind == T_NAME ? closest_loose_word(arena, after) : NULL;
        if (close && loose_meaning((Token){.kind = T_NAME, .name = close}) < F_UNTIL) close = NULL;
    }
    return close ? format(arena, "did you mean `%s`?", close) : NULL;
}

void refuse_after_formula(Reader *r, const char *what) {
    Token next = peek(r);
    const char *before = span_text(r, r->last), *after = span_text(r, next.span), *fix;
    bool named = is_plain_name(before);
    if (next.kind == T_COMPARE) {
        fix = "a test has no left side: `=r` compares the counter with the register r. For anything else, "
              "label the states with a proposition";
    } else if (next.kind == T_CLOSE || next.kind == T_CLOSE_SQUARE || next.kind == T_CLOSE_BRACE) {
        fix = "no such bracket is open";
    } else if (next.kind == T_COMMA) {
        fix = "`and` is written &";
    } else if (next.kind == T_NOT && r->text[next.span.end] == '>') {
        fix = "write `a leads to b` as G (a -> F b)";
    } else {
        refuse_ctl(r, r->last);
        fix = advice_on_words(r->arena, before, next, after);
    }
    if (!fix && named && next.span.begin == r->last.end &&
        (next.kind == T_OPEN || next.kind == T_OPEN_SQUARE))
        fix = "a proposition has no arguments, unless all of it stands between double quotes";
    if (!fix && next.kind == T_MINUS) fix = advice_on_symbol(r, next.span);
    if (*before == '\'') fix = "only double quotes enclose a name";
    unexpected(r, what, fix ? fix : "join two formulas with one of & | -> U R");
}

void refuse_strong_word(const Reader *r, Token word) {
    if ((is_word(word, "next") || is_word(word, "eventually") || is_word(word, "until")) &&
        r->text[word.span.end] == '!')
        reject(r->arena->budget, (Span){word.span.begin, word.span.end + 1},
               "for PSL's operator leave the ! out, and for a negation put a space before it",
               "this `!` is a negation in floe, but part of the operator in PSL");
}

Span take_operator(Reader *r) {
    Token sign = take(r);
    refuse_strong_word(r, sign);
    if ((sign.kind == T_PLUS || sign.kind == T_TIMES || sign.kind == T_CARET) && is_number(peek(r)))
        reject(r->arena->budget, sign.span,
               "it compares the counter with a register, as in =r; only transitions add",
               "a formula has no arithmetic");
    if (sign.kind == T_CARET)
        remark(r, REMARK_WARNING, sign.span, "write `xor`, or & for `and`",
               "`^` is read as xor, as Spot reads it");
    if (starts_with(r->text + sign.span.begin, "-->"))
        remark(r, REMARK_WARNING, sign.span, "write ->, or G (a -> F b) for UPPAAL's `a --> b`",
               "`-->` is read as `implies`, as Spot reads it");
    if (peek(r).kind == T_OPEN_SQUARE && is_number(peek_second(r)))
        reject(r->arena->budget, peek(r).span, "only X, F and G take one, as in F[1:3] a",
               "this operator has no range of steps");
    return sign.span;
}

Mentions mentions_of(Reader *r, const Workspace *w, const Automaton *about) {
    Mentions m = {.r = r, .workspace = w, .about = about};
    for (Id q = 0; about && q < about->states.count; q++)
        EACH(i, about->states.at[q].labels)
            name_add(r->arena, &m.labels, name_of(&about->props, about->states.at[q].labels.at[i]));
    return m;
}

void mention(Mentions *m, const char *name, Span span, bool bare) {
    Id id = name_add(m->r->arena, &m->names, name);
    if (id == m->first.count) PUSH(m->r->arena, m->first, (Mention){span, bare});
    if (bare && !m->first.at[id].bare) m->first.at[id] = (Mention){span, bare};
}

static bool is_small(char c) {
    return c >= 'a' && c <= 'z';
}

/* Full and Goal are words, where Fserved is not. */
static bool starts_like_a_word(const char *name) {
    static const char *const events[] = {"ack",  "alarm", "active", "end", "err", "idle", "init",
                                         "lock", "ok",    "open",   "off", "on",  "read", "rec",
                                         "rel",  "req",   "res",    "run", "up"};
    for (size_t i = 0; i < LENGTH(events); i++)
        if (starts_with(name + 1, events[i])) return false;
    return *name != 'X' && strchr("aeioulr", name[1]);
}

static const char *prop_text(Arena *arena, const char *name) {
    return formula_text(arena, formula_prop(arena, name));
}

/* `F served` for Fserved and `a U b` for aUb, if the parts are `known`, or else on a `guess`. */
static const char *taken_apart(Arena *arena, const char *name, const Table *known, bool guess) {
    size_t run = strspn(name, "FGX");
    for (size_t i = run; i > 0; i--)
        if (name[i] && (name_find(known, name + i) != NONE ||
                        (guess && i == run && is_small(name[i]) && !starts_like_a_word(name))))
            return format(arena, "%.*s %s", (int)i, name, prop_text(arena, name + i));
    const char *infix = strpbrk(name + 1, "URWM");
    if (!infix) return NULL;
    const char *left = substring(arena, name, (size_t)(infix - name));
    bool parts = name_find(known, left) != NONE && name_find(known, infix + 1) != NONE;
    return parts || (guess && strlen(name) == 3 && is_small(name[0]) && is_small(name[2]))
               ? format(arena, "%s %c %s", prop_text(arena, left), *infix, prop_text(arena, infix + 1))
               : NULL;
}

const char *proposition_meant(Arena *arena, const char *name, const Table *known) {
    const char *apart = taken_apart(arena, name, known, false), *close = closest_name(known, name);
    return apart ? apart : close ? prop_text(arena, close) : taken_apart(arena, name, known, true);
}

/* On the command line of Spot, a formula stands between quotes. */
static bool looks_like_formula(const char *name) {
    size_t run = strspn(name, "FGX");
    return (run && name[run] && (strchr(" (!", name[run]) || operator_run(name))) || strpbrk(name, "&|!") ||
           strstr(name, "->") || strstr(name, " U ") || strstr(name, "[]") || strstr(name, "<>");
}

static const char *other_notation(Arena *arena, const char *name) {
    const char *plain = in_plain_letters(arena, name);
    if (!same(plain, name))
        return format(arena, "bold and italic letters are letters of their own: write %s",
                      shortened(arena, plain, 80));
    if (looks_like_formula(name))
        return "all between double quotes is one name; write a formula without them";
    if (same(name, "deadlock")) return "a run that ends does not count, so no formula can see a deadlock";
    size_t run = ctl_run(name);
    if (run && (!name[run] || is_small(name[run]))) return ctl_advice(name);
    return same(name, "tt") || same(name, "ff") ? "the truth values are written true and false" : NULL;
}

static void warn_of_unused(Mentions *m, const char *name, Span span) {
    Arena *arena = m->r->arena;
    const char *text = name_text(arena, name), *meant = proposition_meant(arena, name, &m->labels),
               *fix = other_notation(arena, name);
    if (name_find(&m->about->state_names, name) != NONE)
        fix = format(arena, "%s is a state, and formulas see only labels: add `label %s : %s`", text, text,
                     text);
    else if (!fix && meant)
        fix = format(arena, "did you mean %s?", meant);
    else if (!fix)
        fix = format(arena, "`label STATE : %s` makes it true somewhere", text);
    remark(m->r, REMARK_WARNING, span, fix, "%s labels no state of %s, so it is always false", text,
           name_text(arena, m->about->name));
}

static bool is_label_anywhere(const Workspace *w, const char *name) {
    spend(w->arena->budget, w->slots.count);
    EACH(i, w->slots) {
        const Automaton *a = w->slots.at[i].draft.automaton;
        if (a && name_find(&a->props, name) != NONE) return true;
    }
    return false;
}

/* Without an automaton there are no labels to go by, only the other propositions and the name itself. */
static const char *doubt_about(const Mentions *m, const char *name, Mention first) {
    bool bare = first.bare, typed = m->r->text[first.span.begin] != '$';
    Arena *arena = m->r->arena;
    const char *apart = taken_apart(arena, name, &m->names, bare);
    if (apart)
        return format(arena, "for the operator, write `%s`%s", apart,
                      bare ? "; for the proposition, use double quotes" : "");
    char *small = COPY(arena, char, name, strlen(name) + 1);
    for (char *c = small; *c; c++)
        if (*c >= 'A' && *c <= 'Z') *c |= 0x20;
    if (name[1] && !same(small, name) && name_find(&m->names, small) != NONE)
        return format(arena, "capitals matter, so it is not %s", name_text(arena, small));
    if (bare && name[1] && workspace_draft(m->workspace, name))
        return format(arena, "to ask about the automaton, write `exists %s FORMULA`", name);
    return bare || (typed && looks_like_formula(name)) ? other_notation(arena, name) : NULL;
}

void warn_of_mentions(Mentions *m) {
    Reader *r = m->r;
    Id most = r->remarks.count + MOST_WARNINGS;
    for (Id i = 0; i < m->names.count && r->remarks.count < most; i++) {
        const char *name = name_of(&m->names, i), *fix = NULL;
        Mention first = m->first.at[i];
        if (name_find(&m->labels, name) != NONE) continue;
        if (first.bare && workspace_formula(m->workspace, name))
            fix = format(r->arena, "write $%s for the formula of that name", name);
        else if (m->about)
            warn_of_unused(m, name, first.span);
        else if ((fix = doubt_about(m, name, first)) && is_label_anywhere(m->workspace, name))
            continue;
        if (fix)
            remark(r, REMARK_WARNING, first.span, fix, "%s is read as a proposition",
                   name_text(r->arena, name));
    }
}
