#include "repl/commands/glossary.h"

#include <string.h>

#include "repl/session/builtin.h"

Glossary glossary(Arena *arena) {
    const BuiltinFile *file = builtin_files;
    while (!starts_with(file->path, "glossary/"))
        file++;
    Glossary terms = {0};
    Strings lines = split(arena, file->text, "\n");
    EACH(i, lines) {
        const char *line = lines.at[i];
        if (*line == '@') PUSH(arena, terms, (GlossaryEntry){.names = split(arena, line + 2, " | ")});
        if (!terms.count || *line == '@' || !*line) continue;
        if (*line == '>')
            PUSH(arena, LAST(terms).commands, line + 2);
        else if (*line == '=')
            LAST(terms).example = line + 2;
        else
            LAST(terms).meaning = line;
    }
    return terms;
}

/* Its letters and digits, in lower case and in the singular. */
static const char *key_of(Arena *arena, const char *name) {
    static const char *const spellings[][2] = {
        {"ü", "u"}, {"uech", "uch"}, {"automata", "automaton"}, {"ies", "y"}, {"ized", "ised"}};
    Text key = {.arena = arena};
    while (*name) {
        size_t i = 0;
        while (i < LENGTH(spellings) && !starts_with(name, spellings[i][0]))
            i++;
        char letter = (char)(*name >= 'A' && *name <= 'Z' ? *name - 'A' + 'a' : *name);
        if (i < LENGTH(spellings))
            text_put(&key, spellings[i][1]);
        else if (!strchr(" \t\n-_.\"", letter))
            text_bytes(&key, &letter, 1);
        name += i < LENGTH(spellings) ? strlen(spellings[i][0]) : 1;
    }
    return substring(arena, text_string(&key),
                     key.length - (key.length > 3 && key.bytes[key.length - 1] == 's'));
}

Glossary terms_called(Arena *arena, const char *name) {
    const char *key = key_of(arena, name);
    Glossary all = glossary(arena), found = {0};
    EACH(i, all)
        EACH(j, all.at[i].names)
            if (same(key_of(arena, all.at[i].names.at[j]), key)) {
                PUSH(arena, found, all.at[i]);
                break;
            }
    return found;
}

void say_term(Call *call, const GlossaryEntry *term) {
    Text others = {.arena = call->arena};
    for (Id i = 1; i < term->names.count; i++)
        text_add(&others, " / %s", term->names.at[i]);
    say_item(call, TERM("%s") QUIET("%s"), term->names.at[0], text_string(&others));
    say(call, "  %s", term->meaning);
    say(call, "  " QUIET("For example:") "%s%s", term->example ? " " : "",
        term->example ? term->example : "");
    EACH(i, term->commands)
        say_block(call, FLOE_COMMAND, NULL, "    %s", term->commands.at[i]);
}
