#include "repl/library/typable.h"

#include <string.h>

#include "repl/session/command.h"

#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* Whether one of its forms is the bare word, or the word and what is optional. */
static bool stands_alone(const Command *command) {
    for (const char *form = command->usage; form; form = strchr(form + 1, '\n')) {
        const char *rest = form + (*form == '\n');
        rest += strcspn(rest, " \n");
        size_t length = strcspn(rest, "\n");
        if (!length || (rest[1] == '[' && !strchr(CAPITALS, rest[length - 1]))) return true;
    }
    return false;
}

/* FILE, N and an A that names nothing are; GF and Even are not. */
static bool is_placeholder(Arena *arena, const Session *session, const char *word, size_t length) {
    if (starts_with(word, "...")) return true;
    if (!length || strspn(word, CAPITALS) < length || strspn(word, "FGXURVWM") >= length) return false;
    return !session->workspace ||
           name_find(&session->workspace->names, substring(arena, word, length)) == NONE;
}

Typable typable_part(Arena *arena, const Session *session, const char *code) {
    size_t at = strcspn(code, " ");
    const Command *command = command_find(session, substring(arena, code, at));
    if (!command || same(command->word, "->") || same(command->word, "quit") || strchr(CAPITALS, *code) ||
        !command_is_ready(session, command))
        return (Typable){0};
    if (!code[at]) return stands_alone(command) ? (Typable){at, true} : (Typable){0};
    for (size_t length; code[at += strspn(code + at, " ")]; at += length) {
        length = strcspn(code + at, " ");
        if (is_placeholder(arena, session, code + at, strcspn(code + at, " .,[")))
            return (Typable){at, false};
    }
    /* A definition in a sentence is mostly an illustration, and might replace the reader's own. */
    return (Typable){at, command->run != run_definition};
}
