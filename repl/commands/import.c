/* Models from other tools. */
#include "core/import/imitator/import.h"

#include <string.h>

#include "core/syntax/print.h"
#include "repl/session/command.h"
#include "repl/session/files.h"

/* For `import example`: the gate is late if it takes more than 3 to come down. */
static const char example[] = "var x, y : clock; p : parameter;\n"
                              "automaton train\n"
                              "actions: near;\n"
                              "loc far: invariant True\n"
                              "    when True sync near do {x := 0} goto coming;\n"
                              "loc coming: invariant x <= 5\n"
                              "    when x > 3 goto crossing;\n"
                              "loc crossing: invariant True\n"
                              "end\n"
                              "automaton gate\n"
                              "actions: near;\n"
                              "loc up: invariant True\n"
                              "    when True sync near do {y := 0} goto lowering;\n"
                              "loc lowering: invariant y <= p\n"
                              "    when y = p & x <= 3 goto down;\n"
                              "    when x > 3 goto late;\n"
                              "loc down: invariant True\n"
                              "loc late: invariant True\n"
                              "end\n"
                              "init := { discrete = loc[train] := far, loc[gate] := up;\n"
                              "          continuous = x = 0 & y = 0 & p >= 0; }\n";

/* "models/fire-alarm.imi" gives fire_alarm, which needs no quotes. */
static const char *name_of_file(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/'), *base = slash ? slash + 1 : path, *dot = strrchr(base, '.');
    char *name = (char *)substring(arena, base, dot && dot > base ? (size_t)(dot - base) : strlen(base));
    for (char *at = name; *at; at++)
        if (!(*at & 0x80) && !is_plain_name((char[]){*at, '\0'})) *at = '_';
    return *name && is_plain_name(name) ? name : "Model";
}

static Imported read_model(Call *call, FileName file, const char *name) {
    if (same(file.typed, "example")) {
        if (call_echoes(call)) say_verbatim(call, "%s", example);
        return import_imitator(call->arena, example, name);
    }
    Script *model = COPY(call->arena, Script, (Script[]){read_script(call, call->arena, file)}, 1);
    size_t nul = strlen(model->text);
    call->blamed = model;
    if (nul < model->length)
        reject(call->arena->budget, (Span){nul, nul + 1}, "save the model as plain text, in UTF-8",
               "unexpected character (U+0000): this is not a text file");
    Imported imported = import_imitator(call->arena, model->text, name);
    call->blamed = NULL;
    return imported;
}

static void run_import(Call *call) {
    Arena *arena = call->arena;
    const char *fix =
        "write `import model.imi` or `import model.imi as A`; a name with a space goes between double quotes";
    FileName file = take_input_name(call, fix);
    const char *name = take_word(call->r, "as")
                           ? expect(call->r, T_NAME, "a name for the automaton", fix).name
                           : name_of_file(arena, file.typed);
    expect_end(call->r, fix);
    Imported imported = read_model(call, file, name);
    Text definitions = {.arena = arena};
    write_automaton(&definitions, imported.pta, name);
    define(call, definitions.bytes);
    const Automaton *pta = workspace_current(call_workspace(call));
    remark(call->r, REMARK_ECHO, call->word, NULL, "new pta %s: %s", name_text(arena, name),
           size_text(arena, pta));
    if (pta->props.count)
        remark(call->r, REMARK_ECHO, call->word, NULL, "targets: %s", names_text(arena, &pta->props, 12));
    EACH(i, imported.notes)
        remark(call->r, REMARK_NOTICE, call->word, NULL, "%s", imported.notes.at[i]);
}

const Command import_commands[] = {
    {.word = "import",
     .run = run_import,
     .first = OFFER_FILES,
     .usage = "import FILE [as NAME]\nimport example [as NAME]",
     .summary = "read an IMITATOR model (.imi) as a pta",
     .help = "The pta is named after the file unless you name it. A network becomes its reachable product, "
             "in which the target "
             "\"A.l\" is every location where A is at l, and `A.l & B.m` where both hold; a lone automaton's "
             "locations keep their names. "
             "Bounded discrete variables, "
             "urgent locations and initial constraints are translated exactly. Anything else that bears on "
             "reachability, such as "
             "a stopwatch, is refused at its line.\n"
             "floe's parameters are natural numbers and IMITATOR's are rationals, so their solutions can "
             "differ. `save` writes the "
             "result in floe's language. `import example` shows and reads a small model of a level crossing.",
     .example = "import example as Crossing\nsynth reach Crossing \"gate.late\""},
    {0},
};
