/* Marks homework: `floe --grade CHECKS FILE...`. */
#include <string.h>

#include "core/base/unicode.h"
#include "repl/library/library.h"
#include "repl/session/command.h"
#include "repl/session/files.h"

enum { SECONDS_TO_DEFINE = 2, MOST_MISTAKES = 5, LONGEST_QUERY = 60, LARGEST_SUBMISSION = 16 << 20 };

/* One submission, in a session of its own that prints nothing. */
typedef struct {
    Call *call;
    Arena *arena;
    Session *session;
    const char *file;
    Script script;
    Id passed, total;
    Strings failures;
    const char *left_out; /* The first line that would have brought definitions in from elsewhere. */
    const Script *checks;
} Marking;

typedef struct {
    Reader reader;
    const Session *session;
    const Command *command;
} Glance;

static void find_command(void *context) {
    Glance *g = context;
    g->command = command_at(g->session, g->reader);
}

/* NULL for what is no command. */
static const Command *command_of(const Marking *m, Statement statement) {
    Arena *scratch = arena_open(m->arena);
    Glance g = {.reader = {.arena = scratch,
                           .text = substring(scratch, statement.text, statement.length),
                           .at = statement.start},
                .session = m->session};
    attempt_reading(scratch->budget, find_command, &g);
    arena_close(scratch);
    return g.command;
}

static void note_failure(Marking *m, const char *where, bool with_fix) {
    const Error *error = &m->session->budget.error;
    with_fix &= error->fix[0] != '\0';
    PUSH(m->arena, m->failures,
         format(m->arena, "%s: %s%s%s%s", where, error->message, with_fix ? " (" : "",
                with_fix ? error->fix : "", with_fix ? ")" : ""));
}

static void read_submission(void *context) {
    Marking *m = context;
    FloeFile file = HOST(m->call, look, m->file);
    if (file.kind && (file.kind != FLOE_PLAIN_FILE || file.size > LARGEST_SUBMISSION))
        reject(m->arena->budget, NOWHERE, NULL, "this is not a plain file of at most 16 MB");
    m->script = read_script(m->call, m->arena, (FileName){.path = m->file});
}

/* `undo` counts, or a pasted session would not mean what it did. */
static bool is_left_out(Marking *m, Statement statement) {
    const Command *command = command_of(m, statement);
    if (!command || command->run == run_definition || same(command->word, "undo") ||
        same(command->word, "redo"))
        return false;
    static const char *const importers[] = {"load", "import", "example", "keep", "resume"};
    for (size_t i = 0; i < LENGTH(importers); i++)
        if (!m->left_out && same(command->word, importers[i]))
            m->left_out =
                format(m->arena, "line %zu: `%s` is left out, as a submission can only define things",
                       statement.line, command->word);
    return true;
}

/* Only what is a definition, or no command at all, is run: the latter gives the error for the row. */
static void take_definitions(Marking *m) {
    double deadline = budget_now(&m->session->budget) + SECONDS_TO_DEFINE;
    Source source = {.text = m->script.text, .length = m->script.length};
    Id mistakes = 0;
    for (Statement statement; source_next(&source, &statement);) {
        m->session->state.settings.timeout = deadline - budget_now(&m->session->budget);
        if (m->session->state.settings.timeout <= 0) {
            PUSH(m->arena, m->failures,
                 format(m->arena, "line %zu: reading took over %d s, so the rest is left out", statement.line,
                        SECONDS_TO_DEFINE));
            return;
        }
        bool skipped = is_left_out(m, statement);
        if (skipped ? !statement.unfinished : run_statement(m->session, &m->script, statement, NULL))
            continue;
        if (!skipped && mistakes++ < MOST_MISTAKES)
            note_failure(m, format(m->arena, "line %zu", statement.line), true);
        /* A bracket that is never closed must not swallow the lines after it. */
        const char *newline = memchr(statement.text, '\n', statement.length);
        if (!newline || !statement.unfinished) continue;
        source.at = (size_t)(newline + 1 - source.text);
        source.lines_read = statement.line;
    }
}

static const char *first_line(Arena *arena, Statement statement) {
    const char *text = substring(arena, statement.text + statement.start, statement.length - statement.start);
    text += strspn(text, " \t");
    return shortened(arena, substring(arena, text, strcspn(text, "\n")), LONGEST_QUERY);
}

/* A failure is told under the query that it belongs to. If that query failed itself, its `expect` adds
 * nothing; nor does a second query that misses the same automaton. */
static void run_checks(Marking *m) {
    Source source = {.text = m->checks->text, .length = m->checks->length};
    const char *query = NULL, *complaint = "";
    bool query_failed = false;
    for (Statement statement; source_next(&source, &statement);) {
        const Command *command = command_of(m, statement);
        bool expects = command && same(command->word, "expect"), asks = command && command->is_query;
        const Outcome *answered = m->session->state.answered;
        bool undecided = expects && answered && !answered->answer.verdict;
        bool done = run_statement(m->session, m->checks, statement, NULL);
        if (asks) query = first_line(m->arena, statement);
        if (asks) query_failed = !done;
        m->total += expects;
        m->passed += expects && done;
        if (done || (expects && query_failed)) continue;
        const char *message = m->session->budget.error.message;
        if (!expects && same(message, complaint)) continue;
        complaint = string_copy(m->arena, message);
        note_failure(m,
                     format(m->arena, "%scheck `%s`", undecided ? "undecided " : "",
                            expects && query ? query : first_line(m->arena, statement)),
                     expects);
    }
}

/* A leading = + - or @ would make a spreadsheet run the cell. */
static const char *cell(Arena *arena, const char *value) {
    Text text = {.arena = arena};
    value = printable(arena, value);
    bool quoted = strpbrk(value, ",;\"\n") != NULL;
    char first = value[strspn(value, " \n")];
    text_put(&text, quoted ? "\"" : "");
    text_put(&text, first && strchr("=+-@", first) ? "'" : "");
    for (; *value; value++)
        text_add(&text, *value == '"' ? "\"%c" : "%c", *value);
    text_put(&text, quoted ? "\"" : "");
    return text_string(&text);
}

static void tell_row(Call *call, const Marking *m) {
    Data *data = call_data(call);
    if (data) {
        data_string(data, "file", m->file);
        data_number(data, "passed", m->passed);
        data_number(data, "total", m->total);
        data_strings(data, "failures", m->failures);
    }
    Text reasons = {.arena = m->arena};
    EACH(i, m->failures)
        text_add(&reasons, "%s%s", i ? " | " : "", m->failures.at[i]);
    say_verbatim(call, "%s,%u,%u,%s", cell(m->arena, m->file), m->passed, m->total,
                 cell(m->arena, text_string(&reasons)));
    call_flush(call);
}

static bool hear_nothing(void *host, const FloeReply *reply) {
    (void)host, (void)reply;
    return true;
}

static void mark(void *context) {
    Marking *m = context;
    Settings settings = m->session->state.settings;
    if (attempt(m->arena->budget, read_submission, m) == STATUS_OK)
        take_definitions(m);
    else
        PUSH(m->arena, m->failures, string_copy(m->arena, m->arena->budget->error.message));
    m->session->state.settings = settings;
    run_checks(m);
    if (m->left_out && m->passed < m->total) PUSH(m->arena, m->failures, m->left_out);
}

typedef struct {
    const char *checks;
    const char *const *files;
} Sheet;

/* A slip in the checks would cost the whole class its marks, so what can be seen beforehand stops the
 * marking. */
static void check_sheet(Call *call, const Script *checks) {
    Marking m = {.arena = call->arena, .session = call->session};
    Source source = {.text = checks->text, .length = checks->length};
    bool expects = false;
    for (Statement statement; source_next(&source, &statement);) {
        const Command *command = command_of(&m, statement);
        expects |= command && same(command->word, "expect");
        if (command) continue;
        size_t begin = (size_t)(statement.text - checks->text);
        Arena *scratch = arena_open(call->arena);
        Reader r = {.arena = scratch,
                    .text = substring(scratch, checks->text, begin + statement.length),
                    .at = begin + statement.start};
        call->blamed = COPY(call->arena, Script, checks, 1);
        if (peek(&r).kind != T_END) unexpected(&r, "a command", "`help` in the shell lists them");
        call->blamed = NULL;
        arena_close(scratch);
    }
    if (!expects)
        reject(call->arena->budget, NOWHERE, "the checks come first: floe --grade CHECKS FILE...",
               "%s has no `expect` line, so there is nothing to mark by",
               shortened(call->arena, checks->name, 200));
}

static void grade_all(Call *call, void *context) {
    static const Command grading = {.word = "grade"};
    const Sheet *sheet = context;
    Budget *budget = call->arena->budget;
    Session *session = call->session;
    FloeHost quiet = session->host;
    quiet.listen = hear_nothing;
    quiet.progress = NULL;
    call->command = &grading;
    budget_start(budget, 0);
    Script checks = read_script(call, call->arena, (FileName){.path = sheet->checks});
    check_sheet(call, &checks);
    if (!session->host.wants_data) say_verbatim(call, "file,passed,total,failures");
    for (size_t i = 0; sheet->files[i] && !session->deaf; i++) {
        budget_announce(budget, "marking", "file");
        budget->done = i;
        Marking m = {
            .call = call, .arena = arena_open(call->arena), .file = sheet->files[i], .checks = &checks};
        m.session = session_open(quiet, session->commands, session->state.settings);
        if (!m.session) give_up(budget, STATUS_NO_MEMORY, "the machine has no memory left");
        Status status = attempt(budget, mark, &m);
        session_close(m.session);
        if (status != STATUS_OK) pass_on(budget);
        tell_row(call, &m);
        arena_close(m.arena);
    }
}

FloeResult floe_grade(Floe *floe, const char *checks, const char *const files[]) {
    floe_enter(floe);
    return floe_result(floe, run_unwritten(floe->session, "floe", grade_all, &(Sheet){checks, files}));
}
