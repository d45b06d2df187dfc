#include "repl/lessons/objects.h"

#include "core/syntax/print.h"

enum { MOST_NAMED = 6 };

static void add(Arena *arena, Objects *objects, const char *name, const char *definitions) {
    name_add(arena, &objects->names, name);
    PUSH(arena, objects->definitions, definitions);
}

Objects objects_of(Arena *arena, const Workspace *w) {
    Objects objects = {0};
    EACH(i, w->slots) {
        const Slot *slot = &w->slots.at[i];
        const char *name = name_text(arena, name_of(&w->names, i));
        const Automaton *a = workspace_automaton(w, name_of(&w->names, i));
        if (a) {
            Text text = {.arena = arena};
            write_automaton(&text, a, a->name);
            add(arena, &objects, name, text.bytes);
        }
        if (slot->formula)
            add(arena, &objects, format(arena, "$%s", name),
                format(arena, "formula %s = %s\n", name, formula_text(arena, slot->formula)));
    }
    return objects;
}

void objects_add(Arena *arena, Objects *to, const Objects *from, Id i) {
    add(arena, to, name_of(&from->names, i), from->definitions.at[i]);
}

const char *objects_find(const Objects *objects, const char *name) {
    Id i = name_find(&objects->names, name);
    return i == NONE ? NULL : objects->definitions.at[i];
}

const char *objects_text(Arena *arena, const Objects *objects) {
    Strings names = {0};
    EACH(i, objects->names)
        PUSH(arena, names, shortened(arena, name_of(&objects->names, i), 40));
    return joined(arena, names, " and ", MOST_NAMED);
}

const char *objects_script(Arena *arena, const Objects *objects, const Automaton *current) {
    Text script = {.arena = arena};
    EACH(i, objects->definitions)
        text_put(&script, objects->definitions.at[i]);
    if (current) text_add(&script, "use %s\n", name_text(arena, current->name));
    return text_string(&script);
}
