#include "repl/session/script.h"

#include <string.h>

#include "core/syntax/print.h"
#include "repl/session/command.h"
#include "repl/session/diagnostic.h"
#include "repl/session/newcomer.h"

enum { DEEPEST_LOAD = 32 };

#define IN_LESSON "to hand in an answer, put `answer` in front of it; `help` lists the commands"

typedef struct {
    Call call;
    Reader reader;
    void (*run)(Call *call, void *context);
    void *context;
} Running;

static _Noreturn void reject_word(Call *call) {
    Arena *arena = call->arena;
    Token word = peek(call->r);
    bool in_lesson = call->session->state.course != NULL;
    const char *advice = newcomer_advice(arena, call->r->text + word.span.begin);
    if (word.kind != T_NAME)
        unexpected(call->r, "a command",
                   in_lesson ? IN_LESSON
                   : advice  ? advice
                             : "`help` lists the commands");
    const char *close = command_meant(call, word.name),
               *fix = "`help` lists the commands; a transition looks like p -> q : +1";
    TokenKind next = peek_second(call->r).kind;
    if (in_lesson && is_word(word, "solution"))
        fix = "`hint` gives the hints, and then the solution";
    else if (in_lesson && close && next != T_COMPARE && next != T_COMMA && strlen(word.name) > 3)
        fix = format(arena, "did you mean `%s`? An answer needs `answer` in front of it", close);
    else if (in_lesson)
        fix = IN_LESSON;
    else if (advice)
        fix = advice;
    else if (next == T_COMPARE)
        fix = format(arena, "a formula is defined with `formula %s = ...`, a transition with p -> q : +1",
                     shortened(arena, word.name, 40));
    else if (close)
        fix = format(arena, "did you mean `%s`?", close);
    reject(arena->budget, word.span, fix, "there is no command %s",
           shortened(arena, name_text(arena, word.name), 60));
}

static void check_need(Call *call) {
    static const char *const lacks[][2] = {
        [NEEDS_LESSON] = {"no lesson is open", "`lessons` lists them"},
        [NEEDS_WALK] = {"no walk is open", "open one with `reduce`, as in `reduce reach A q`"},
        [NEEDS_SIMULATION] = {"no run by hand is open", "open one with `simulate A`"},
        [NEEDS_EXHIBIT] = {"no run is playing", "open one with `run`"}};
    const SessionState *state = &call->session->state;
    const Command *command = call->command;
    if (command_is_ready(call->session, command)) return;
    const char *fix = lacks[command->needs][1];
    if (state->course && same(command->word, "next")) fix = "`continue` turns the lesson's page";
    if (state->simulation && same(command->word, "step")) fix = "`take` moves the run by hand";
    reject(call->arena->budget, call->word, fix, "%s", lacks[command->needs][0]);
}

static void dispatch(Call *call, void *unused) {
    (void)unused;
    Statement statement = call->statement;
    Budget *budget = call->arena->budget;
    const char *nul = memchr(statement.text, '\0', statement.length);
    if (nul) {
        size_t at = (size_t)(nul - statement.text);
        reject(budget, (Span){at, at + 1}, "save the script as plain text, in UTF-8",
               "unexpected character (U+0000): this is not a text file");
    }
    if (statement.length > LONGEST_COMMAND)
        reject(budget, (Span){0, 1}, "is a bracket left open?", "a command has at most 16 MB");
    call->r->text = substring(call->arena, statement.text, statement.length);
    call->r->at = statement.start;
    call->word = peek(call->r).span;
    if (peek(call->r).kind == T_END) return;
    call->command = command_at(call->session, *call->r);
    if (!call->command) reject_word(call);
    take(call->r);
    check_need(call);
    call->command->run(call);
    /* The commands of a script have each had their turn. */
    if (call->number == call->session->statements) session_note_changes(call->session, &call->before);
}

static void run_to_the_end(void *context) {
    Running *running = context;
    Call *call = &running->call;
    call->arena = call->data.arena = running->reader.arena = arena_open(call->session->arena);
    running->run(call, running->context);
    call->session->budget.lenient = true; /* Nothing runs out while the result is told. */
    call_flush(call);
}

static void report(Call *call, FloeBlockKind severity) {
    Session *session = call->session;
    const Error *error = &session->budget.error;
    Location here = {call->script->name, call->statement, error->span};
    bool placed = error->span.begin != SIZE_MAX;
    if (call->blamed && placed) {
        Statement whole = {.text = call->blamed->text, .length = call->blamed->length, .line = 1};
        diagnose(session, severity, (Location){call->blamed->name, whole, error->span}, error->message,
                 error->fix);
        here.span = call->word;
        diagnose(session, severity, here, "so this command changed nothing", NULL);
        return;
    }
    if (!placed) here.span = call->word;
    diagnose(session, severity, here, error->message, error->fix);
}

static void take_back(Call *call, const Arena *log) {
    Session *session = call->session;
    if (session->changing || session->built_from != call->before.definitions) session_drop_workspace(session);
    session->state = call->before;
    arena_rewind(session->log, log);
    /* A mistyped word may have been meant as a query: `expect` must not see an older answer. */
    if (call->statement.text && (!call->command || call->command->is_query)) session->state.answered = NULL;
}

/* The call's arena is left open. */
static bool run_call(Running *running, FloeBlockKind severity) {
    Call *call = &running->call;
    Session *session = call->session;
    Budget *budget = &session->budget;
    Arena log = *session->log;
    running->reader.text = "";
    call->r = &running->reader;
    call->before = session->state;
    call->number = ++session->statements;
    budget->most_bytes = LESSER(session->state.settings.megabytes, SIZE_MAX >> 20) << 20;
    budget_start(budget, session->state.settings.timeout);
    if (!call->outer) session->progress_due = (session->began = budget->started) + 1;
    bool done = attempt(budget, run_to_the_end, running) == STATUS_OK;
    budget->lenient = true;
    if (!done) {
        report(call, severity);
        take_back(call, &log);
    }
    return done;
}

static void end_call(Call *call) {
    arena_close(call->arena);
    session_release(call->session, call->outer);
}

typedef struct {
    const Observer *observer;
    const Call *finished;
} Notice;

static void notify(Call *call, void *context) {
    const Notice *notice = context;
    notice->observer->after(call, notice->finished, notice->observer->context);
}

/* Ctrl-C is meant for the command: what follows it, the journal above all, still has to run. */
static void notify_observers(const Call *finished) {
    static const Script names[OBSERVERS] = {
        {.name = "journal"}, {.name = "journal"}, {.name = "view"}, {.name = "lesson"}, {.name = "picture"}};
    Session *session = finished->session;
    const volatile sig_atomic_t *stop = session->budget.stop;
    if (stop && *stop) session->budget.stop = NULL;
    for (ObserverKind kind = 0; kind < OBSERVERS; kind++) {
        if (!session->observers[kind].after) continue;
        Running running = {.call = {.session = session, .script = &names[kind], .outer = finished},
                           .run = notify,
                           .context = &(Notice){&session->observers[kind], finished}};
        run_call(&running, FLOE_WARNING);
        end_call(&running.call);
    }
    session->budget.stop = stop;
}

bool run_statement(Session *session, const Script *script, Statement statement, Call *outer) {
    Running running = {.call = {.session = session, .script = script, .statement = statement, .outer = outer},
                       .run = dispatch};
    bool done = run_call(&running, FLOE_ERROR);
    if (done && !outer && running.call.command) notify_observers(&running.call);
    end_call(&running.call);
    return done;
}

bool run_source(Session *session, const Script *script, Source *source, Call *outer) {
    for (Statement statement; !session->quitting && source_next(source, &statement);)
        if (!run_statement(session, script, statement, outer) || session->deaf) return false;
    return true;
}

void run_nested(Call *call, const Script *script, Span name) {
    Budget *budget = call->arena->budget;
    unsigned depth = 0;
    for (const Call *around = call; around; around = around->outer)
        if (++depth > DEEPEST_LOAD ||
            (script->path && around->script->path && same(script->path, around->script->path)))
            reject(budget, name, "remove the `load` that closes the circle",
                   "this script is running already, so loading it would never end");
    call_flush(call);
    if (!run_source(call->session, script, &(Source){.text = script->text, .length = script->length}, call))
        reject(budget, name, NULL, "that script stopped, so nothing of it is kept");
}

bool run_unwritten(Session *session, const char *name, void (*run)(Call *call, void *context),
                   void *context) {
    Running running = {
        .call = {.session = session, .script = &(Script){.name = name}}, .run = run, .context = context};
    bool done = run_call(&running, FLOE_ERROR);
    end_call(&running.call);
    return done;
}
