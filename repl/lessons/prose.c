#include "repl/lessons/prose.h"

#include <string.h>

#include "core/course/lesson.h"

static void add_marked_up(Text *text, const char *prose) {
    while (*prose) {
        const char *code = *prose == '`' ? strchr(prose + 1, '`') : NULL,
                   *term = starts_with(prose, "**") ? strstr(prose + 2, "**") : NULL;
        size_t length = code ? (size_t)(code + 1 - prose) : term ? (size_t)(term + 2 - prose) : 1;
        if (code)
            text_add(text, ADDED("%.*s"), (int)length, prose);
        else if (term)
            text_add(text, TERM("%.*s"), (int)length - 4, prose + 2);
        else
            text_bytes(text, prose, length);
        prose += length;
    }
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
        add_marked_up(&text, paragraphs.at[i]);
        say(call, "%s", text_string(&text));
    }
}

void say_prose_item(Call *call, const char *prose) {
    Text text = {.arena = call->arena};
    add_marked_up(&text, prose);
    say_item(call, "  %s", text_string(&text));
}

void say_aside(Call *call, const char *text) {
    say(call, QUIET("%s"), text);
}
