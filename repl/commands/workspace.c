/* Looking at the workspace, taking changes back, and keeping it in files. */
#include <stdlib.h>
#include <string.h>

#include "core/base/version.h"
#include "core/syntax/definitions.h"
#include "core/syntax/print.h"
#include "repl/commands/examples.h"
#include "repl/commands/show.h"
#include "repl/lessons/work.h"
#include "repl/session/command.h"
#include "repl/session/files.h"
#include "repl/session/journal.h"
#include "repl/session/script.h"

#define SAVED "# " FLOE_MARK ": workspace, format "

enum { SAVED_FORMAT = 1, MOST_LISTED = 200 };

static void say_contents(Call *call) {
    Arena *arena = call->arena;
    const Workspace *w = call_workspace(call);
    Grid grid = {.arena = arena, .alignment = "lll"};
    for (Id i = 0; i < w->slots.count && grid.rows.count < MOST_LISTED; i++) {
        const Slot *slot = &w->slots.at[i];
        const char *name = shortened(arena, name_text(arena, name_of(&w->names, i)), 40);
        const Automaton *a = workspace_automaton(w, name_of(&w->names, i));
        if (a)
            grid_row(&grid, kind_word(a->kind), format(arena, STRONG("%s"), name),
                     format(arena, "%s%s", size_text(arena, a), i == w->current ? " (current)" : ""));
        if (slot->formula)
            grid_row(&grid, "formula", format(arena, STRONG("$%s"), name),
                     formula_brief(arena, slot->formula, 120));
    }
    if (grid.rows.count >= MOST_LISTED) grid_note(&grid, "... `save FILE` writes them all");
    if (grid.rows.count)
        say_grid(call, &grid);
    else
        say(call, "  Nothing is defined yet. Start with `oca NAME`, or try `example`.");
}

static void run_list(Call *call) {
    expect_end(call->r, "`show NAME` shows one of them");
    say_contents(call);
}

/* What one typed command defined goes as a whole; but inside that command's own script, line by line. */
static void run_undo(Call *call) {
    expect_end(call->r, NULL);
    SessionState *state = &call->session->state;
    const Definition *last = state->definitions, *kept = last;
    if (!last)
        reject(call->arena->budget, call->word, state->walk ? "`back` takes back a step of the walk" : NULL,
               "there is nothing to undo");
    bool inside = last->command == call_typed(call)->number;
    while (kept && (inside ? kept->statement == last->statement : kept->command == last->command))
        kept = kept->earlier;
    state->undone = COPY(call->session->log, Undone, (&(Undone){last, state->undone}), 1);
    state->definitions = kept;
    remark(call->r, REMARK_ECHO, call->word, NULL, "undone: %s", shortened(call->arena, last->cause, 200));
}

static void run_redo(Call *call) {
    expect_end(call->r, NULL);
    SessionState *state = &call->session->state;
    if (!state->undone)
        reject(call->arena->budget, call->word, "`redo` follows `undo`, before anything new is defined",
               "there is nothing to redo");
    state->definitions = state->undone->definitions;
    state->undone = state->undone->next;
    remark(call->r, REMARK_ECHO, call->word, NULL, "redone: %s",
           shortened(call->arena, state->definitions->cause, 200));
}

static void run_save(Call *call) {
    FileName name = take_output_name(call, "for example: save work.floe");
    expect_end(call->r, "a name with a space goes between double quotes");
    Text text = {.arena = call->arena};
    text_add(&text, SAVED "%d\n", SAVED_FORMAT);
    write_workspace(&text, call_workspace(call));
    remark(call->r, REMARK_ECHO, call->word, NULL, "wrote %s", name.typed);
    write_file(call, name, text.bytes, text.length);
}

static void run_load(Call *call) {
    FileName name = take_input_name(call, "for example: load work.floe");
    expect_end(call->r, "a name with a space goes between double quotes");
    size_t length = strlen(name.path);
    if (length > 4 && same_ignoring_case(name.path + length - 4, ".imi"))
        reject(call->arena->budget, call->word, "use `import` for it",
               "this is an IMITATOR model, not a script");
    Script script = read_script(call, call->arena, name);
    if (starts_with(script.text, SAVED) && strtol(script.text + strlen(SAVED), NULL, 10) > SAVED_FORMAT)
        reject(call->arena->budget, name.span, "load it with that one",
               "a newer floe saved this workspace, in a format that this one does not know");
    const Definition *before = call->session->state.definitions;
    run_nested(call, &script, name.span);
    if (call_echoes(call) && before != call->session->state.definitions) say_contents(call);
}

static void run_resume(Call *call) {
    expect_end(call->r, NULL);
    if (call->session->state.course) {
        resume_earlier_work(call);
        return;
    }
    const char *path = journal_latest(call);
    if (!path)
        reject(
            call->arena->budget, call->word,
            "a shell keeps its work from its first definition on; for that of a lesson, `resume` inside it",
            "there is no earlier shell to resume");
    Script *journal =
        COPY(call->arena, Script,
             (Script[]){read_script(call, call->arena, (FileName){.path = path, .span = call->word})}, 1);
    call->blamed = journal;
    const char *definitions = journal_replay(call->arena, journal->text);
    call->blamed = NULL;
    define(call, definitions);
    if (call_echoes(call)) say_contents(call);
}

static void add_show_words(Arena *arena, Strings *words) {
    PUSH(arena, *words, "around");
    PUSH(arena, *words, "page");
    PUSH(arena, *words, "all");
}

const Command workspace_commands[] = {
    {.word = "list",
     .run = run_list,
     .usage = "list",
     .summary = "list the automata and formulas",
     .example = "example even\nlist"},
    {.word = "show",
     .run = run_show,
     .first = OFFER_AUTOMATA | OFFER_FORMULAS,
     .later = OFFER_STATES,
     .words = add_show_words,
     .usage = "show [NAME] [around STATE] [page N | all]",
     .summary = "print an automaton, a formula or the current step",
     .help = "Without a name it shows the current automaton, or in a walk the stage as built so far. A long "
             "listing comes in pages; `around` keeps only what touches one state. "
             "With --json the whole object is printed.",
     .example = "example even\nshow Even around down"},
    {.word = "undo",
     .run = run_undo,
     .usage = "undo",
     .summary = "take back the last change to the workspace",
     .help = "All that one `load`, `import` or `example` defined goes at once. In a walk, use `back`.",
     .example = "oca A\np -> q : +1\nundo"},
    {.word = "redo",
     .run = run_redo,
     .usage = "redo",
     .summary = "bring back what `undo` took",
     .example = "oca A\nundo\nredo"},
    {.word = "save",
     .run = run_save,
     .first = OFFER_FILES,
     .usage = "save FILE [!]",
     .summary = "write the workspace as a script",
     .help = "The file is written whole or not at all. A text file that floe did not write is overwritten "
             "only with the !.",
     .example = "example even\nsave work.floe"},
    {.word = "load",
     .run = run_load,
     .first = OFFER_FILES,
     .usage = "load FILE",
     .summary = "run a script",
     .help = "If the script stops at an error, nothing that it defined is kept. Inside a script, FILE is "
             "relative to that script.",
     .example = "example even\nsave work.floe\nload work.floe"},
    {.word = "resume",
     .run = run_resume,
     .usage = "resume",
     .summary = "bring back the workspace of the last shell",
     .help = "Every shell writes each change to a journal, so this works however that shell ended. A shell "
             "that has ended comes before one that is still open.\n"
             "Inside a lesson it brings back what you defined on your last visit to that lesson.",
     .example = "resume"},
    {.word = "example",
     .run = run_example,
     .words = add_example_names,
     .usage = "example [NAME]",
     .summary = "list the built-in examples, or define one",
     .example = "example six"},
    {0},
};
