#include "repl/course/prose.h"

#include <string.h>

#include "core/course/lesson.h"

#define TIE "\xC2\xA0" /* A no-break space, so that a short piece of code stays on one line. */

enum { LONGEST_TIED = 40 };

static const char *tied(Arena *arena, const char *code, size_t length) {
    Text text = {.arena = arena};
    for (size_t i = 0; i < length; i++)
        if (code[i] == ' ' && length <= LONGEST_TIED)
            text_put(&text, TIE);
        else
            text_bytes(&text, code + i, 1);
    return text_string(&text);
}

static void add_marked_up(Text *text, const char *prose, bool styled) {
    while (*prose) {
        const char *code = *prose == '`' ? strchr(prose + 1, '`') : NULL,
                   *term = starts_with(prose, "**") ? strstr(prose + 2, "**") : NULL;
        size_t length = code ? (size_t)(code + 1 - prose) : term ? (size_t)(term + 2 - prose) : 1;
        if (code)
            text_add(text, styled ? ADDED("%s") : "%s", tied(text->arena, prose, length));
        else if (term && styled)
            text_add(text, STRONG("%.*s"), (int)length - 4, prose + 2);
        else
            text_bytes(text, prose, length);
        prose += length;
    }
}

static void say_tied(Call *call, const char *paragraph) {
    Text *said = &call->said;
    size_t from = said->length, to = from;
    say(call, "%s", paragraph);
    for (; from < said->length; from++, to++) {
        bool tie = starts_with(said->bytes + from, TIE);
        said->bytes[to] = said->bytes[from];
        if (tie) said->bytes[to] = ' ';
        from += tie;
    }
    said->bytes[said->length = to] = '\0';
}

void say_prose(Call *call, const char *lead, const char *prose) {
    Strings paragraphs = prose_paragraphs(call->arena, prose);
    if (lead && (!paragraphs.count || paragraphs.at[0][0] == ' ')) {
        say(call, "%s", lead);
        lead = NULL;
    }
    EACH(i, paragraphs) {
        Text text = {.arena = call->arena};
        if (lead && !i) text_add(&text, "%s ", lead);
        if (paragraphs.at[i][0] == ' ') {
            say_verbatim(call, "%s", paragraphs.at[i]);
            continue;
        }
        add_marked_up(&text, paragraphs.at[i], true);
        say_tied(call, text_string(&text));
    }
}

void say_aside(Call *call, const char *text) {
    Text quiet = {.arena = call->arena};
    add_marked_up(&quiet, text, false);
    say_tied(call, format(call->arena, QUIET("%s"), text_string(&quiet)));
}

void say_command(Call *call, const char *command, bool prompted) {
    say_verbatim(call, prompted ? QUIET(">") " " ADDED("%s") : "  " ADDED("%s"), command);
}
