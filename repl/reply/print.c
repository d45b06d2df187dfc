/* Replies as text for a terminal, and as JSON. Nothing here allocates, so even a lack of memory can be told.
 */
#include <string.h>

#include "core/base/unicode.h"
#include "repl/reply/spans.h"

enum { HANGING = 4, MANY_COLUMNS = 7, MOST_COLUMNS = 256, NARROWEST_LAST_COLUMN = 16 };

typedef struct {
    FILE *stream;
    bool colour;
    bool quoting; /* Inside a JSON string. */
    size_t width;
} Printer;

static bool is_ordinary(const Printer *p, char byte) {
    return byte >= ' ' && byte <= '~' ? !p->quoting || (byte != '"' && byte != '\\')
                                      : byte == '\n' && !p->quoting;
}

static void put_bytes(const Printer *p, const char *text, size_t length) {
    static const char *const escapes[] = {"0", "1", "1", "2", "36", "1;32", "1;31", "1;33", "0", "0"};
    for (const char *end = text + length; text < end; text += length) {
        for (length = 0; text + length < end && is_ordinary(p, text[length]);)
            length++;
        if (length) {
            fwrite(text, 1, length, p->stream);
            continue;
        }
        uint32_t character = utf8_decode(text, &length);
        if (is_span_mark(*text)) {
            if (p->colour) fprintf(p->stream, "\033[%sm", escapes[(unsigned char)*text - FLOE_FORMULA]);
        } else if (character == '\n' || character == '"' || character == '\\') {
            fprintf(p->stream, "\\%c", character == '\n' ? 'n' : *text);
        } else if (character == '\t' && !p->quoting) {
            fputc(' ', p->stream);
        } else if (is_control(character)) {
            fprintf(p->stream, p->quoting ? "\\u%04x" : "<U+%04X>", character);
        } else if (character == REPLACEMENT_CHARACTER) {
            fputs("\xEF\xBF\xBD", p->stream);
        } else {
            fwrite(text, 1, length, p->stream);
        }
    }
}

static void put(const Printer *p, const char *text) {
    put_bytes(p, text, strlen(text));
}

static size_t width_of(const char *text) {
    return columns_of(text, strlen(text));
}

static void put_spaces(const Printer *p, size_t count) {
    fprintf(p->stream, "%*s", (int)count, "");
}

/* From `column` to the end of the paragraph. Further lines start at `indent`. */
static void put_wrapped(const Printer *p, const char *text, size_t column, size_t indent) {
    for (size_t length; text[length = line_length(text, column, indent, p->width)]; column = indent) {
        put_bytes(p, text, length);
        put(p, "\n");
        put_spaces(p, indent);
        text += length + strspn(text + length, " ");
    }
    put(p, text);
    put(p, "\n");
}

static void put_excerpt(const Printer *p, const char *line, size_t indent) {
    const char *begin = strchr(line, FLOE_BAD), *end = begin ? strchr(begin, FLOE_END) : NULL;
    put_spaces(p, indent);
    put(p, line);
    put(p, "\n");
    if (!end) return;
    put_spaces(p, indent + columns_of(line, (size_t)(begin - line)));
    put(p, "\xFC");
    for (size_t left = GREATER(columns_of(begin, (size_t)(end - begin)), 1U); left; left--)
        put(p, "^");
    put(p, "\xFF\n");
}

/* Columns without any text take no room. The last one is wrapped within itself. */
static void put_row(const Printer *p, FloeRow row, const char *alignment, const size_t widths[]) {
    size_t count = LESSER(row.count, (size_t)MOST_COLUMNS), column = 0;
    while (count && !width_of(row.cells[count - 1]))
        count--;
    if (row.heading) put(p, "\xF9");
    for (size_t j = 0; j < count; j++) {
        if (row.count > 1 && !widths[j]) continue;
        size_t gap = row.count > 1 ? widths[j] - width_of(row.cells[j]) : 0,
               before = alignment[j] == 'r' ? gap : 0;
        put_spaces(p, 2 + before);
        column += 2;
        if (j + 1 == count && column + NARROWEST_LAST_COLUMN < p->width && !row.heading) {
            put_wrapped(p, row.cells[j], column + before, column);
            return;
        }
        put(p, row.cells[j]);
        if (j + 1 < count) put_spaces(p, gap - before);
        column += widths[j];
    }
    put(p, row.heading ? "\xFF\n" : "\n");
}

static void put_table(const Printer *p, const FloeBlock *table) {
    size_t widths[MOST_COLUMNS] = {0};
    for (const FloeRow *row = table->rows; row < table->rows + table->row_count; row++)
        for (size_t j = 0; row->count > 1 && j < LESSER(row->count, (size_t)MOST_COLUMNS); j++)
            widths[j] = GREATER(widths[j], width_of(row->cells[j]));
    /* A table of many columns goes on below itself, with its first column again. */
    for (size_t first = 1, end = 1; first == 1 || (first < MOST_COLUMNS && widths[first]); first = end) {
        size_t used = 2 + widths[0];
        while (end < MOST_COLUMNS &&
               (end == first || !p->width || !widths[MANY_COLUMNS] || used + 2 + widths[end] <= p->width))
            used += 2 + widths[end++];
        if (first > 1) put(p, "\n");
        for (const FloeRow *row = table->rows; row < table->rows + table->row_count; row++) {
            FloeRow part = *row;
            part.count = LESSER(part.count, end);
            put_row(p, part, table->text, widths);
        }
        memset(&widths[first], 0, (end - first) * sizeof *widths);
    }
}

/* Gives the columns that it takes. */
static size_t put_lead(const Printer *p, FloeSpan span, const char *lead, const char *separator) {
    put(p, (char[]){(char)span, '\0'});
    put(p, lead);
    put(p, "\xFF");
    put(p, separator);
    return width_of(lead) + strlen(separator);
}

static void put_diagnostic(const Printer *p, const FloeBlock *b) {
    put(p, b->lead);
    put(p, ": ");
    size_t column = width_of(b->lead) + 2;
    column += b->kind == FLOE_ERROR     ? put_lead(p, FLOE_BAD, "error", ": ")
              : b->kind == FLOE_WARNING ? put_lead(p, FLOE_WARY, "warning", ": ")
                                        : put_lead(p, FLOE_END, "note", ": ");
    put_wrapped(p, b->text, column, HANGING);
    if (b->excerpt) put_excerpt(p, b->excerpt, 2);
    if (!b->fix) return;
    put_spaces(p, 2);
    put_wrapped(p, b->fix, 2, 2);
}

static void put_block(const Printer *p, const FloeBlock *b) {
    size_t column = b->indent;
    if (b->kind != FLOE_EXCERPT) put_spaces(p, column);
    switch (b->kind) {
    case FLOE_PROSE: put_wrapped(p, b->text, column, column); break;
    case FLOE_ITEM: put_wrapped(p, b->text, column, column + HANGING); break;
    case FLOE_CODE:
        put(p, b->text);
        put(p, "\n");
        break;
    case FLOE_EXCERPT: put_excerpt(p, b->text, column); break;
    case FLOE_VERDICT:
        column += put_lead(p,
                           *b->lead == 'y'   ? FLOE_GOOD
                           : *b->lead == 'n' ? FLOE_BAD
                                             : FLOE_WARY,
                           b->lead, ": ");
        put_wrapped(p, b->text, column, HANGING);
        break;
    case FLOE_HEADING: put_wrapped(p, b->text, column + put_lead(p, FLOE_STRONG, "==", " "), HANGING); break;
    case FLOE_STEP: put_wrapped(p, b->text, column + put_lead(p, FLOE_STRONG, b->lead, "  "), HANGING); break;
    case FLOE_TABLE: put_table(p, b); break;
    case FLOE_COMMAND:
        if (b->lead) put_lead(p, FLOE_QUIET, b->lead, " ");
        put_lead(p, FLOE_ADDED, b->text, "\n");
        break;
    default: break;
    }
}

static bool is_prose(const FloeBlock *block) {
    return block->kind < FLOE_NEXT;
}

static void put_string(const Printer *p, const char *text) {
    fputc('"', p->stream);
    put(p, text);
    fputc('"', p->stream);
}

static void put_field(const Printer *p, const FloeReply *reply, FloeField field) {
    if (field.key) {
        put_string(p, field.key);
        fputc(':', p->stream);
    }
    if (field.kind == FLOE_STRING) {
        put_string(p, field.text);
    } else if (field.kind == FLOE_ALL_PROSE) {
        fputc('"', p->stream);
        for (size_t i = 0; i < reply->block_count; i++)
            if (is_prose(&reply->blocks[i])) put_block(p, &reply->blocks[i]);
        fputc('"', p->stream);
    } else {
        fputs(field.kind == FLOE_LITERAL ? field.text
                                         : (const char *[]){"[", "{", "]", "}"}[field.kind - FLOE_LIST],
              p->stream);
    }
}

/* A command without fields of its own has its prose as "text". */
static void put_object(FILE *stream, const FloeReply *reply) {
    const Printer p = {.stream = stream, .quoting = true};
    fputs("{\"command\":", stream);
    put_string(&p, reply->command);
    const FloeField *fields = reply->fields ? reply->fields : &(FloeField){FLOE_ALL_PROSE, "text", NULL};
    for (size_t i = 0; i < (reply->fields ? reply->field_count : 1); i++) {
        bool first = i && (fields[i - 1].kind == FLOE_LIST || fields[i - 1].kind == FLOE_OBJECT);
        if (!first && fields[i].kind < FLOE_LIST_END) fputc(',', stream);
        put_field(&p, reply, fields[i]);
    }
    fputs("}\n", stream);
}

void floe_print(const FloeConsole *console, const FloeReply *reply) {
    const Printer out = {console->out, console->colour_out, false, console->width},
                  err = {console->err, console->colour_err, false, console->width};
    for (; reply; reply = reply->next) {
        bool speaks = reply->fields;
        for (const FloeBlock *b = reply->blocks; b < reply->blocks + reply->block_count; b++) {
            speaks |= is_prose(b);
            if (is_prose(b) && out.stream && !console->json) put_block(&out, b);
            if (b->kind >= FLOE_NOTE && err.stream) put_diagnostic(&err, b);
        }
        if (speaks && out.stream && console->json) put_object(out.stream, reply);
        if (err.stream) fflush(err.stream);
        if (out.stream) fflush(out.stream);
    }
}
