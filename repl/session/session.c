#include "repl/session/session.h"

#include <stdlib.h>

#include "repl/session/exhibit.h"

static double read_clock(void *listener) {
    const Session *session = listener;
    return session->host.now(session->host.context);
}

static void show_progress(const Budget *budget, void *listener) {
    Session *session = listener;
    double now = budget_now(budget);
    if (now < session->progress_due) return;
    session->progress_due = now + 0.2;
    char values[100] = "", count[80] = "", line[340];
    if (budget->values > 0)
        snprintf(values, sizeof values, "%.0f of %.15g values, ", budget->values_done, budget->values);
    if (budget->unit) snprintf(count, sizeof count, ": %" PRIu64 " %ss", budget->done, budget->unit);
    snprintf(line, sizeof line, "%s%s%s, %.0f s", values, budget->activity ? budget->activity : "working",
             count, now - session->began);
    session->host.progress(session->host.context, line);
}

static void open_arenas(void *context) {
    Session *session = context;
    session->held = arena_open(session->arena);
    session->log = arena_open(session->arena);
    session->kept = arena_open(session->arena);
}

Session *session_open(FloeHost host, const CommandGroup *commands, Settings settings) {
    Session *session = calloc(1, sizeof *session);
    if (!session) return NULL;
    session->arena = arena_root(&session->budget);
    if (!session->arena || attempt(&session->budget, open_arenas, session) != STATUS_OK) {
        session_close(session);
        return NULL;
    }
    session->host = host;
    session->commands = commands;
    session->last_reply = &session->replies;
    session->state.settings = settings;
    session->budget.stop = host.stop;
    session->budget.clock = read_clock;
    session->budget.on_poll = host.progress ? show_progress : NULL;
    session->budget.listener = session;
    return session;
}

void session_close(Session *session) {
    arena_close(session->arena);
    free(session);
}

typedef struct {
    Session *session;
    FloeReply reply;
} Keeping;

static void own(Arena *arena, const char **string) {
    if (*string) *string = string_copy(arena, *string);
}

static void own_block(Arena *arena, FloeBlock *block) {
    const char **strings[] = {&block->lead, &block->text, &block->excerpt, &block->fix};
    for (size_t i = 0; i < LENGTH(strings); i++)
        own(arena, strings[i]);
    FloeRow *rows = COPY(arena, FloeRow, block->rows, block->row_count);
    for (size_t i = 0; i < block->row_count; i++) {
        const char **cells = COPY(arena, const char *, rows[i].cells, rows[i].count);
        for (size_t j = 0; j < rows[i].count; j++)
            own(arena, &cells[j]);
        rows[i].cells = cells;
    }
    block->rows = rows;
}

static void keep_reply(void *context) {
    Session *session = ((Keeping *)context)->session;
    Arena *arena = session->kept;
    FloeReply *reply = COPY(arena, FloeReply, &((Keeping *)context)->reply, 1);
    FloeBlock *blocks = COPY(arena, FloeBlock, reply->blocks, reply->block_count);
    FloeField *fields = COPY(arena, FloeField, reply->fields, reply->field_count);
    for (size_t i = 0; i < reply->block_count; i++)
        own_block(arena, &blocks[i]);
    for (size_t i = 0; i < reply->field_count; i++) {
        own(arena, &fields[i].key);
        own(arena, &fields[i].text);
    }
    own(arena, &reply->command);
    reply->blocks = blocks;
    if (reply->fields) reply->fields = fields;
    *session->last_reply = reply;
    session->last_reply = &reply->next;
}

void session_reply(Session *session, FloeReply reply) {
    Budget *budget = &session->budget;
    if (session->host.listen) {
        session->deaf |= !session->host.listen(session->host.context, &reply);
        return;
    }
    Budget before = *budget;
    budget->lenient = true;
    attempt(budget, keep_reply, &(Keeping){session, reply});
    budget->lenient = before.lenient;
    budget->error = before.error;
}

void session_hold(Session *session, Arena *arena) {
    arena_adopt(session->held, arena);
}

static bool points_into(const SessionState *state, const Arena *arena) {
    if (!state) return false;
    const Outcome *outcomes[] = {state->answered, state->plotted, state->simulation, state->run};
    for (size_t i = 0; i < LENGTH(outcomes); i++)
        if (outcomes[i] && outcomes[i]->arena == arena) return true;
    if (state->exhibit && state->exhibit->arena == arena) return true;
    return (state->walk && state->walk->arena == arena) || points_into(state->aside, arena) ||
           (state->lecture && points_into(&state->lecture->state, arena));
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

bool has_stepped(const SessionState *old, const SessionState *now) {
    return old->walk != now->walk || old->at.stage != now->at.stage || old->at.step != now->at.step;
}

void session_note_changes(Session *session, const SessionState *old) {
    SessionState *now = &session->state;
    if (has_stepped(old, now) || (old->simulation && !now->simulation))
        now->changed_last = CHANGED_STEP;
    else if (old->plotted != now->plotted)
        now->changed_last = CHANGED_PLOT;
    else if (old->definitions != now->definitions)
        now->changed_last = CHANGED_WORKSPACE;
    else
        return;
    if (now->exhibit == old->exhibit) now->exhibit = NULL;
}

const Stage *session_stage(const Session *session) {
    return session->state.walk->stages[session->state.at.stage];
}

Id steps_taken(const SessionState *state, Id stage) {
    return stage == state->at.stage ? state->at.step : state->walk->stages[stage]->steps.count;
}
