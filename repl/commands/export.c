/* Writes an automaton as data for other tools. */
#include <string.h>

#include "core/import/imitator/export.h"
#include "core/syntax/definitions.h"
#include "core/syntax/print.h"
#include "repl/pictures/pictures.h"
#include "repl/proof/last_answer.h"
#include "repl/session/command.h"
#include "repl/session/files.h"
#include "viz/format/plain_graph.h"

#define FIX "write `export [NAME] FILE`, as in `export A a.dot`"

/* The automaton that was named, or else the walk's as built so far, or else the current one. */
static Question subject_of(Call *call, const Automaton *named) {
    const SessionState *state = &call->session->state;
    if (!named && state->walk)
        return stage_view(call->arena, session_stage(call->session), state->at.step).question;
    const Automaton *a = named ? named : workspace_current(call_workspace(call));
    if (!a) reject(call->arena->budget, call->word, FIX, "there is no current automaton");
    return (Question){.ask = ASK_NOTHING, .automaton = a};
}

static Text export_dot(Call *call, const Automaton *named) {
    Question subject = subject_of(call, named);
    return plain_graph(call->arena, subject.automaton, subject.targets, session_look(call->session).graphviz);
}

static Text export_imi(Call *call, const Automaton *named) {
    const Automaton *a = subject_of(call, named).automaton;
    if (a->kind != KIND_PTA || !(a->states.count || a->source.count))
        reject(call->arena->budget, call->word,
               "an IMITATOR model is a timed automaton; name a pta that has a location",
               "the %s %s cannot be written as an .imi file", kind_noun(a->kind),
               name_text(call->arena, a->name));
    Text file = {.arena = call->arena};
    text_put(&file, export_imitator(call->arena, a));
    return file;
}

/* `named` is NULL if the command names no automaton. What is written must carry FLOE_MARK. */
static const struct {
    const char *ending;
    Text (*write)(Call *call, const Automaton *named);
} exports[] = {
    {".dot", export_dot},
    {".imi", export_imi},
    {".smt2", last_reach_as_horn_clauses},
};

static void run_export(Call *call) {
    Arena *arena = call->arena;
    Reader *r = call->r;
    const Automaton *named =
        only_file_is_left(r) ? NULL : read_automaton_name(r, call_workspace(call), take(r));
    FileName name = take_output_name(call, FIX);
    expect_end(r, FIX);
    const char *ending = strrchr(name.path, '.');
    Strings endings = {0};
    for (size_t i = 0; i < LENGTH(exports); i++) {
        PUSH(arena, endings, exports[i].ending);
        if (!ending || !same_ignoring_case(ending, exports[i].ending)) continue;
        check_writable(call, name);
        Text file = exports[i].write(call, named);
        if (call_echoes(call)) say(call, "  " QUIET("wrote %s"), name.typed);
        write_file(call, name, file.bytes, file.length);
        return;
    }
    reject(arena->budget, name.span,
           format(arena, "end the file's name in %s; for a picture, use `draw`",
                  joined(arena, endings, " or ", NONE)),
           "`%s` is not the name of a file that floe exports", shortened(arena, name.typed, 200));
}

const Command export_commands[] = {
    {.word = "export",
     .run = run_export,
     .first = OFFER_AUTOMATA | OFFER_FILES,
     .later = OFFER_FILES,
     .usage = "export [NAME] FILE",
     .summary = "write an automaton as data for other tools",
     .help =
         "The file's ending chooses the format. Without a name, it is the walk's automaton as built so far, "
         "or "
         "else the current one.\n"
         "An .imi file is a pta for IMITATOR, which `import` reads back; an imported model is written as the "
         "network that it was.\n"
         "A .dot file is the plain graph for any Graphviz engine: a node for each state, an edge for each "
         "arrow, and no positions. A .smt2 file has the last `reach` query as Horn clauses: a solver such as "
         "Z3 says sat if no target is reachable, and unsat if one is.",
     .example = "example even\nexport Even even.dot"},
    {0},
};
