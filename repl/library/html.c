/* Replies as HTML. All text goes through `add_plain` or a label, so a user's text stays text. */
#include "viz/format/html.h"

#include <string.h>

#include "core/base/unicode.h"
#include "repl/commands/glossary.h"
#include "repl/library/library.h"
#include "repl/library/typable.h"
#include "repl/session/command.h"
#include "viz/drawing/notation.h"

enum {
    LONGEST_UNBROKEN = 16,
    SHORTEST_MARKED = 7,
    LONGEST_TYPESET = 1400,
    LONGEST_CLICKABLE = 400,
    MOST_HTML = 4 << 20
};

typedef struct {
    Text out;
    Arena *arena;
    const Session *session;
    const FloeReply *reply;
    Glossary unmet; /* The terms that would be explained where they first occur. */
    bool literal;   /* The reply shows what one would type, so nothing is put into the paper's notation. */
} Writer;

static void add_plain(Writer *w, const char *text) {
    add_html_escaped(&w->out, printable(w->arena, text));
}

static void add_button(Writer *w, const char *kind, const char *action, const char *command,
                       const char *text) {
    text_add(&w->out, "<button class=\"%s\" data-%s=\"", kind, action);
    add_plain(w, command);
    text_put(&w->out, "\">");
    add_plain(w, text);
    text_put(&w->out, "</button>");
}

static Typable typable(Writer *w, const char *code) {
    return strlen(code) <= LONGEST_CLICKABLE ? typable_part(w->arena, w->session, code) : (Typable){0};
}

static void add_code(Writer *w, const char *code) {
    Typable part = typable(w, code);
    text_put(&w->out, "<code>");
    if (part.length)
        add_button(w, "command", part.complete ? "run" : "fill", substring(w->arena, code, part.length),
                   code);
    else
        add_plain(w, code);
    text_put(&w->out, "</code>");
}

/* In these tables a name stands for a command on it. */
static const char *command_on(Writer *w, const char *name) {
    static const char *const verbs[][2] = {
        {"lessons", "lesson"}, {"list", "show"}, {"load", "show"}, {"resume", "show"}};
    for (size_t i = 0; i < LENGTH(verbs); i++)
        if (same(w->reply->command, verbs[i][0])) return format(w->arena, "%s %s", verbs[i][1], name);
    return NULL;
}

static void add_term(Writer *w, const char *words, const GlossaryEntry *term) {
    text_put(&w->out, "<button class=\"explained\" data-run=\"help ");
    add_plain(w, term->names.at[0]);
    text_put(&w->out, "\" title=\"");
    add_plain(w, term->meaning);
    text_put(&w->out, "\">");
    add_plain(w, words);
    text_put(&w->out, "</button>");
}

/* Short words have everyday meanings too, and the commonest terms would mark every line. */
static Glossary terms_to_mark(Arena *arena) {
    Glossary all = glossary(arena), chosen = {0};
    EACH(i, all) {
        const char *name = all.at[i].names.at[0];
        if (strlen(name) >= SHORTEST_MARKED &&
            !strstr("Counter counter transition parameter formula constant reachable", name))
            PUSH(arena, chosen, all.at[i]);
    }
    return chosen;
}

static bool is_in_word(char c) {
    return is_letter((unsigned char)c) || is_digit((unsigned char)c) || strchr("_-", c);
}

static void add_prose(Writer *w, const char *words) {
    EACH(i, w->unmet) {
        GlossaryEntry term = w->unmet.at[i];
        const char *start = strstr(words, term.names.at[0]),
                   *end = start ? start + strlen(term.names.at[0]) : "";
        end += *end == 's';
        if (!start || (start > words && is_in_word(start[-1])) || (*end && is_in_word(*end))) continue;
        w->unmet.at[i] = w->unmet.at[--w->unmet.count];
        add_prose(w, substring(w->arena, words, (size_t)(start - words)));
        add_term(w, substring(w->arena, start, (size_t)(end - start)), &term);
        add_prose(w, end);
        return;
    }
    add_html(&w->out, prose_notation(w->arena, words));
}

static void add_topics(Writer *w, const char *words) {
    Strings topics = split(w->arena, words, "  ");
    EACH(i, topics) {
        if (command_find(w->session, topics.at[i]))
            add_button(w, "command topic", "run", format(w->arena, "help %s", topics.at[i]), topics.at[i]);
        else
            add_plain(w, topics.at[i]);
        text_put(&w->out, " ");
    }
}

typedef enum { AS_PROSE, AS_LINE, AS_CELL, AS_IT_IS } Manner;

static void add_words(Writer *w, const char *words, FloeSpan span, Manner manner) {
    Glossary terms = span == FLOE_TERM ? terms_called(w->arena, words) : (Glossary){0};
    const char *command = span == FLOE_STRONG && manner == AS_CELL ? command_on(w, words) : NULL;
    if (command)
        add_button(w, "command", "run", command, words);
    else if (span == FLOE_STRONG && strchr(words, ' ') && typable(w, words).complete)
        add_code(w, words);
    else if (span == FLOE_END && manner == AS_CELL && same(w->reply->command, "help"))
        add_topics(w, words);
    else if (terms.count)
        add_term(w, words, terms.at);
    else if (w->literal || span == FLOE_ADDED || strlen(words) > LONGEST_TYPESET || strchr(words, '\n'))
        add_plain(w, words);
    else if (manner == AS_PROSE && span == FLOE_END && !strchr(words, '"'))
        add_prose(w, words);
    else
        add_html(&w->out, (span == FLOE_FORMULA ? notation : prose_notation)(w->arena, words));
}

static void switch_span(Writer *w, FloeSpan *open, FloeSpan next) {
    static const char *const classes[] = {"formula", "term", "strong", "quiet",
                                          "added",   "good", "bad",    "wary"};
    if (*open != FLOE_END) text_put(&w->out, "</span>");
    *open = next <= FLOE_WARY ? next : FLOE_END;
    if (*open != FLOE_END) text_add(&w->out, "<span class=\"%s\">", classes[next - FLOE_FORMULA]);
}

static size_t unmarked_length(const char *text, char end) {
    size_t length = 0;
    while (text[length] && text[length] != end && !is_span_mark(text[length]))
        length++;
    return length;
}

static void add_text(Writer *w, const char *text, Manner manner) {
    FloeSpan open = FLOE_END;
    for (size_t length; *text; text += length) {
        size_t code = *text == '`' && manner != AS_IT_IS ? unmarked_length(text + 1, '`') : 0;
        if (is_span_mark(*text)) {
            length = 1;
            switch_span(w, &open, (unsigned char)*text);
        } else if (code && text[code + 1] == '`') {
            length = code + 2;
            add_code(w, substring(w->arena, text + 1, code));
        } else {
            length = 1 + unmarked_length(text + 1, '`');
            const char *words = substring(w->arena, text, length);
            if (manner == AS_IT_IS)
                add_plain(w, words);
            else
                add_words(w, words, open, manner);
        }
    }
    switch_span(w, &open, FLOE_END);
}

static void add_table(Writer *w, const FloeBlock *table) {
    size_t columns = strlen(table->text);
    text_put(&w->out, "<div class=\"table\"><table>");
    for (const FloeRow *row = table->rows; row < table->rows + table->row_count; row++) {
        text_put(&w->out, "<tr>");
        for (size_t j = 0; j < row->count; j++) {
            text_put(&w->out, row->heading ? "<th" : "<td");
            if (strlen(row->cells[j]) <= LONGEST_UNBROKEN) text_put(&w->out, " nowrap");
            if (row->count == 1) text_add(&w->out, " colspan=\"%zu\"", columns);
            text_put(&w->out,
                     row->count > 1 && j < columns && table->text[j] == 'r' ? " class=\"right\">" : ">");
            add_text(w, row->cells[j], AS_CELL);
        }
    }
    text_put(&w->out, "</table></div>");
}

static void add_element(Writer *w, const char *tag, const char *kind, const char *text, Manner manner) {
    if (!text) return;
    text_add(&w->out, "<%s class=\"%s\">", tag, kind);
    add_text(w, text, manner);
    text_add(&w->out, "</%s>", tag);
}

static void add_diagnostic(Writer *w, const FloeBlock *b) {
    const char *kind = b->kind == FLOE_ERROR ? "error" : b->kind == FLOE_WARNING ? "warning" : "note";
    bool was_literal = w->literal;
    w->literal = true;
    text_add(&w->out, "<div class=\"%s\"><p>", kind);
    if (*b->lead && *b->lead != ':')
        add_element(w, "span", "quiet", format(w->arena, "%s: ", b->lead), AS_IT_IS);
    text_add(&w->out, "<b>%s:</b> ", kind);
    add_text(w, b->text, AS_PROSE);
    text_put(&w->out, "</p>");
    add_element(w, "pre", "excerpt", b->excerpt, AS_IT_IS);
    add_element(w, "p", "fix", b->fix, AS_PROSE);
    text_put(&w->out, "</div>");
    w->literal = was_literal;
}

/* One with a prompt before it has been run already. */
static void add_command(Writer *w, const FloeBlock *b) {
    text_put(&w->out, "<p class=\"line\">");
    add_element(w, "span", "quiet", b->lead ? format(w->arena, "%s ", b->lead) : NULL, AS_IT_IS);
    if (b->lead && strchr(b->lead, '>'))
        add_plain(w, b->text);
    else
        add_button(w, "command", "run", b->text, b->text);
    text_put(&w->out, "</p>");
}

static void add_paragraph(Writer *w, const FloeBlock *b) {
    static const char *const kinds[] = {
        [FLOE_PROSE] = "prose", [FLOE_ITEM] = "item", [FLOE_VERDICT] = "verdict", [FLOE_STEP] = "step"};
    text_add(&w->out, "<p class=\"%s%s%s\">", kinds[b->kind], b->indent ? " indented" : "",
             w->literal && b->kind == FLOE_ITEM ? " literal" : "");
    if (b->kind == FLOE_VERDICT)
        add_element(w, "b", *b->lead == 'y' ? "good" : *b->lead == 'n' ? "bad" : "wary", b->lead, AS_IT_IS);
    if (b->kind == FLOE_STEP) add_element(w, "span", "place", b->lead, AS_IT_IS);
    text_put(&w->out, b->kind == FLOE_VERDICT ? ": " : b->kind == FLOE_STEP ? " " : "");
    add_text(w, b->text, b->kind == FLOE_PROSE ? AS_PROSE : AS_LINE);
    text_put(&w->out, "</p>");
}

static void add_block(Writer *w, const FloeBlock *b) {
    if (b->kind >= FLOE_NOTE)
        add_diagnostic(w, b);
    else if (b->kind == FLOE_TABLE)
        add_table(w, b);
    else if (b->kind == FLOE_COMMAND)
        add_command(w, b);
    else if (b->kind == FLOE_HEADING)
        add_element(w, "h2", "heading", b->text, AS_LINE);
    else if (b->kind == FLOE_NEXT)
        add_button(w, "next", "run", b->text, b->text);
    else if (b->kind == FLOE_CODE || b->kind == FLOE_EXCERPT)
        add_element(w, "pre", b->kind == FLOE_CODE ? "code" : "excerpt", b->text, AS_IT_IS);
    else if (b->kind != FLOE_DRAWING)
        add_paragraph(w, b);
}

static void add_replies(void *context) {
    static const char *const literal[] = {"show", "help", "example", "list", "load", "resume", "keep"};
    Writer *w = context;
    w->unmet = terms_to_mark(w->arena);
    for (; w->reply; w->reply = w->reply->next) {
        w->literal = false;
        for (size_t i = 0; i < LENGTH(literal); i++)
            w->literal |= same(w->reply->command, literal[i]);
        for (size_t i = 0; i < w->reply->block_count; i++) {
            if (w->out.length > MOST_HTML) {
                text_put(&w->out, "<p class=\"wary\">The rest is too long to show.</p>");
                return;
            }
            add_block(w, &w->reply->blocks[i]);
        }
    }
}

/* With a budget of its own, since a host may call this in the middle of a command. */
static bool write_to(FloeSink sink, Task *task, Writer w) {
    Budget budget = {0};
    w.arena = w.out.arena = arena_root(&budget);
    bool done = w.arena && attempt(&budget, task, &w) == STATUS_OK &&
                sink.take(sink.context, text_string(&w.out), w.out.length);
    arena_close(w.arena);
    return done;
}

bool floe_html(const Floe *floe, const FloeReply *reply, FloeSink html) {
    return write_to(html, add_replies, (Writer){.session = floe->session, .reply = reply});
}

static void add_palettes(void *context) {
    Text *out = &((Writer *)context)->out;
    add_css_palette(out, ":root", &light_palette);
    add_css_palette(out, ":root[data-theme=dark]", &dark_palette);
    add_css_palette(out, ":root[data-theme=print]", &print_palette);
}

bool floe_css(FloeSink css) {
    return write_to(css, add_palettes, (Writer){0});
}
