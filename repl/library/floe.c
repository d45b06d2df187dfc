#include "repl/library/library.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/unicode.h"
#include "core/base/version.h"
#include "repl/lessons/progress.h"
#include "repl/library/commands.h"
#include "repl/session/exhibit.h"
#include "repl/session/files.h"
#include "repl/session/journal.h"

const char *floe_version(void) {
    return FLOE_VERSION;
}

Floe *floe_open(FloeHost host, double timeout) {
    Settings settings = DEFAULT_SETTINGS;
    if (timeout >= 0) settings.timeout = timeout;
    Floe *floe = calloc(1, sizeof *floe);
    if (floe) floe->session = session_open(host, command_groups, settings);
    if (!floe || !floe->session) {
        free(floe);
        return NULL;
    }
    floe->nothing_kept = *floe->session->kept;
    if (host.wants_drawing) floe->session->observers[OBSERVER_DRAWING] = (Observer){watch_sight, floe};
    return floe;
}

void floe_close(Floe *floe) {
    floe->session->budget.bin = NULL;
    session_close(floe->session);
    free(floe);
}

void floe_enter(Floe *floe) {
    Session *session = floe->session;
    arena_rewind(session->kept, &floe->nothing_kept);
    session->replies = NULL;
    session->quitting = false;
    session->last_reply = &session->replies;
}

FloeResult floe_result(const Floe *floe, bool done) {
    const Source *left = &floe->input.source;
    return (FloeResult){.failed = !done,
                        .waiting = left->at < left->length,
                        .quit = floe->session->quitting || floe->session->deaf,
                        .reply = floe->session->replies};
}

typedef struct {
    Floe *floe;
    FloeInput input;
} Taking;

/* Keeps what has not run, and adds the lines that have become whole. */
static void take_input(Call *call, void *context) {
    Floe *floe = ((Taking *)context)->floe;
    FloeInput input = ((Taking *)context)->input;
    Session *session = call->session;
    Text *bytes = &floe->input.bytes;
    Source *source = &floe->input.source;
    budget_start(&session->budget, 0); /* A pipe may take its time. */
    session->progress_due = 1e300;
    if (!floe->input.arena) floe->input.arena = bytes->arena = arena_open(session->arena);
    if (!input.bytes) {
        Script script = read_script(call, floe->input.arena, (FileName){.path = input.name});
        *source = (Source){.text = script.text, .length = script.length};
        return;
    }
    size_t known = bytes->length;
    text_bytes(bytes, input.bytes, input.size);
    check_size(call, bytes->length, (FileName){.path = input.name});
    size_t whole =
        input.goes_on ? source_whole_lines(text_string(bytes), known, bytes->length) : bytes->length;
    if (!whole && input.goes_on) return;
    Arena *arena = arena_open(call->arena);
    Text text = {.arena = arena}, rest = {.arena = arena},
         lines =
             decode_input(call, call->arena, input.name, source->lines_read + 1, text_string(bytes), whole);
    if (source->text) text_bytes(&text, source->text + source->at, source->length - source->at);
    bool may_go_on = input.goes_on && text.length <= LONGEST_COMMAND;
    text_bytes(&text, lines.bytes, lines.length);
    text_bytes(&rest, text_string(bytes) + whole, bytes->length - whole);
    *source = (Source){text_string(&text), text.length, 0, source->lines_read, may_go_on};
    *bytes = rest;
    arena_close(floe->input.arena);
    arena_adopt(session->arena, floe->input.arena = arena);
}

FloeResult floe_eval(Floe *floe, FloeInput input) {
    Source *source = &floe->input.source;
    floe_enter(floe);
    bool done = run_unwritten(floe->session, "floe", take_input, &(Taking){floe, input});
    Script script = {input.name, input.bytes ? NULL : input.name, source->text, source->length, input.typed};
    if (done && source->text) done = run_source(floe->session, &script, source, NULL);
    if (!done || !input.goes_on) {
        arena_close(floe->input.arena);
        memset(&floe->input, 0, sizeof floe->input);
    }
    return floe_result(floe, done);
}

bool floe_is_unfinished(const char *typed) {
    Source source = {.text = typed, .length = strlen(typed)};
    bool unfinished = false;
    for (Statement statement; source_next(&source, &statement);)
        unfinished = statement.unfinished;
    return unfinished;
}

void floe_join_lines(char *typed) {
    source_join_lines(typed);
}

static void greet(Call *call, void *newcomer) {
    Session *session = call->session;
    journal_start(call);
    session->budget.bin = arena_open(session->arena);
    if (session->host.wants_data) return;
    if (*(bool *)newcomer) {
        say(call, STRONG("floe") " teaches the paper \"The Complexity of Flat Freeze LTL\", proof by proof.");
        say(call, "New here? Type " STRONG("lesson counters") " for the first lesson, about ten minutes.");
        say(call, "Or look around with `example` and `help`. Tab completes, and `quit` leaves.");
        suggest(call, "lesson counters");
    } else {
        say(call, STRONG("floe " FLOE_VERSION) QUIET("  `help` lists the commands%s"),
            journal_latest(call) ? "; `resume` brings back your last work" : "");
        if (progress_was_made(call)) say(call, QUIET("`lessons` shows how far you are in the course."));
        suggest(call, "lessons");
    }
    suggest(call, "example");
    suggest(call, "help");
}

FloeResult floe_begin(Floe *floe, bool newcomer) {
    floe_enter(floe);
    return floe_result(floe, run_unwritten(floe->session, "floe", greet, &newcomer));
}

void floe_tidy(Floe *floe) {
    Budget *budget = &floe->session->budget;
    Arena *bin = budget->bin;
    budget->bin = NULL;
    while (bin && bin->children)
        arena_close(bin->children);
    budget->bin = bin;
}

const char *floe_prompt(Floe *floe) {
    const Session *session = floe->session;
    const SessionState *state = &session->state;
    const char *name = state->definitions ? state->definitions->current : NULL, *stage = "";
    if (state->simulation) {
        name = state->simulation->question.automaton->name;
        stage = "run";
    } else if (state->walk) {
        name = state->walk->stages[0]->question.automaton->name;
        stage = session_stage(session)->reduction->name;
    }
    if (state->exhibit && state->exhibit->moments) stage = state->exhibit->name;
    if (state->exhibit && state->exhibit->plots_outcome) name = state->plotted->question.automaton->name;
    /* The name is cut and cleaned so that a copied prompt is still known as one. */
    char shown[32] = "floe";
    size_t length = 0;
    for (size_t step; name && *name && length < sizeof shown - 5; name += step) {
        uint32_t character = utf8_decode(name, &step);
        bool awkward = is_control(character) || character == '"' || character == '\\';
        memcpy(shown + length, awkward ? "_" : name, awkward ? 1 : step);
        length += awkward ? 1 : step;
        shown[length] = '\0';
    }
    const char *quote = is_plain_name(shown) ? "" : "\"";
    snprintf(floe->prompt, sizeof floe->prompt, "%s%s%s%s%s> ", quote, shown, quote, *stage ? " " : "",
             stage);
    return floe->prompt;
}
