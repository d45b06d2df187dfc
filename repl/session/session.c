#include "repl/session/session.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/unicode.h"
#include "repl/session/call.h"

static void show_progress(const Budget *budget, void *listener) {
    Session *session = listener;
    double now = session->console.progress ? budget_now() : 0;
    if (now < session->progress_due || !session->console.progress) return;
    session->progress_due = now + 0.2;
    char count[80] = "", line[240];
    if (budget->unit) snprintf(count, sizeof count, ": %" PRIu64 " %ss", budget->done, budget->unit);
    snprintf(line, sizeof line, "%s%s, %.0f s (Ctrl-C stops)",
             budget->activity ? budget->activity : "working", count, now - session->began);
    console_progress(&session->console, line);
}

static void open_arenas(void *context) {
    Session *session = context;
    session->held = arena_open(session->arena);
    session->log = arena_open(session->arena);
}

Session *session_open(Console console, Settings settings) {
    Session *session = calloc(1, sizeof *session);
    if (!session) return NULL;
    session->arena = arena_root(&session->budget);
    if (!session->arena || attempt(&session->budget, open_arenas, session) != STATUS_OK) {
        session_close(session);
        return NULL;
    }
    session->console = console;
    session->state.settings = settings;
    session->budget.on_poll = show_progress;
    session->budget.listener = session;
    return session;
}

void session_close(Session *session) {
    for (ObserverKind kind = 0; kind < OBSERVERS; kind++)
        if (session->observers[kind].close) session->observers[kind].close(session->observers[kind].context);
    arena_close(session->arena);
    free(session);
}

void session_hold(Session *session, Arena *arena) {
    arena_adopt(session->held, arena);
}

static bool points_into(const SessionState *state, const Arena *arena) {
    if (!state) return false;
    const Outcome *outcomes[] = {state->answered, state->plotted, state->simulation};
    for (size_t i = 0; i < LENGTH(outcomes); i++)
        if (outcomes[i] && outcomes[i]->arena == arena) return true;
    return (state->walk && state->walk->arena == arena) || points_into(state->aside, arena);
}

void session_release(Session *session, const Call *running) {
    for (Arena *arena = session->held->children, *next; arena; arena = next) {
        next = arena->sibling;
        bool needed = points_into(&session->state, arena);
        for (const Call *call = running; call; call = call->outer)
            needed |= points_into(&call->before, arena);
        if (!needed) arena_close(arena);
    }
}

void session_set_aside(Session *session) {
    const SessionState *aside =
        session->state.aside ? session->state.aside : COPY(session->log, SessionState, &session->state, 1);
    session->state = (SessionState){.settings = session->state.settings, .aside = aside};
}

void session_take_back(Session *session) {
    if (session->state.aside) session->state = *session->state.aside;
}

void session_drop_workspace(Session *session) {
    if (session->workspace) arena_close(session->workspace->arena);
    session->workspace = NULL;
    session->changing = false;
}

const Stage *session_stage(const Session *session) {
    return session->state.walk->stages[session->state.at.stage];
}

Id steps_taken(const SessionState *state, Id stage) {
    return stage == state->at.stage ? state->at.step : state->walk->stages[stage]->steps.count;
}

void session_prompt(const Session *session, char *prompt, size_t size) {
    const SessionState *state = &session->state;
    const char *name = state->definitions ? state->definitions->current : NULL, *stage = "";
    if (state->simulation) {
        name = state->simulation->question.automaton->name;
        stage = "run";
    } else if (state->walk) {
        name = state->walk->stages[0]->question.automaton->name;
        stage = stage_info(session_stage(session)->kind)->name;
    }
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
    snprintf(prompt, size, "%s%s%s%s%s> ", quote, shown, quote, *stage ? " " : "", stage);
}
