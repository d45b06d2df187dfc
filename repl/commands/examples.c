#include "repl/commands/examples.h"

#include <string.h>

#include "repl/commands/import.h"
#include "repl/session/builtin.h"

/* An example is a script of definitions, an IMITATOR model, or a circuit, which is only shown. Its first
 * comment is its title, and its others say what to try. */
static const char *example_name(Arena *arena, const BuiltinFile *file) {
    const char *name = file->path + strlen("examples/");
    return starts_with(file->path, "examples/") ? substring(arena, name, strcspn(name, ".")) : NULL;
}

void add_example_names(Arena *arena, Strings *names) {
    for (const BuiltinFile *file = builtin_files; file->path; file++)
        if (example_name(arena, file)) PUSH(arena, *names, example_name(arena, file));
}

/* A model's comments each fill a line, and become those of a script. */
static const char *with_script_comments(Arena *arena, const char *model) {
    Text text = {.arena = arena};
    for (size_t length; *model; model += length + 1) {
        length = strcspn(model, "\n");
        bool comment = starts_with(model, "(* ");
        text_add(&text, "%s%.*s\n", comment ? "#" : "", (int)length - 5 * comment,
                 comment ? model + 2 : model);
    }
    return text_string(&text);
}

static void say_example(Call *call, const char *text) {
    for (size_t length; *text; text += length + (text[length] == '\n')) {
        length = strcspn(text, "\n");
        if (starts_with(text, "# try: "))
            say_block(call, FLOE_COMMAND, "try:", "%.*s", (int)length - 7, text + 7);
        else if (starts_with(text, "# "))
            say(call, "%.*s", (int)length - 2, text + 2);
        else if (length)
            say_item(call, "  " ADDED("%.*s"), (int)length, text);
    }
}

void run_example(Call *call) {
    Arena *arena = call->arena;
    Table names = {0};
    Strings texts = {0}, endings = {0};
    Grid grid = {.arena = arena, .alignment = "ll"};
    for (const BuiltinFile *file = builtin_files; file->path; file++) {
        const char *name = example_name(arena, file);
        if (!name) continue;
        name_add(arena, &names, name);
        PUSH(arena, texts, file->text);
        PUSH(arena, endings, strrchr(file->path, '.'));
        const char *title = with_script_comments(arena, file->text) + 2;
        grid_row(&grid, format(arena, STRONG("example %s"), name),
                 substring(arena, title, strcspn(title, "\n")));
    }
    if (peek(call->r).kind == T_END) {
        say_grid(call, &grid);
        return;
    }
    Token name = expect(call->r, T_NAME, "the name of an example", "`example` lists them");
    EACH(i, names)
        if (same_ignoring_case(name_of(&names, i), name.name)) name.name = name_of(&names, i);
    Id chosen = known_name(call->r, name, &names, "example", "");
    ASSUME(chosen < texts.count);
    const char *text = texts.at[chosen];
    expect_end(call->r, NULL);
    if (same(endings.at[chosen], ".floe")) define(call, text);
    if (same(endings.at[chosen], ".imi"))
        define_model(call, text, format(arena, "%c%s", *name.name - 'a' + 'A', name.name + 1));
    if (call_echoes(call)) say_example(call, with_script_comments(arena, text));
}
