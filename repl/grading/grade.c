#include "repl/grading/grade.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/unicode.h"
#include "repl/library/library.h"
#include "repl/session/files.h"

enum {
    SECONDS_TO_DEFINE = 2,
    MOST_MISTAKES = 5,
    LONGEST_QUERY = 60,
    LARGEST_SUBMISSION = 16 << 20,
    FEEDBACK_WIDTH = 100
};

typedef struct {
    Arena *arena;
    Floe *floe;
    Session *session;
    const Sheet *sheet;
    Script script;
    Marks marks;
    bool with_feedback;
    Table warnings;       /* They are reasons only if a mark is lost. */
    Strings places;       /* Of each warning. */
    const char *left_out; /* The first line that would have brought definitions in from elsewhere. */
} Marking;

static void note_failure(Marking *m, const char *where, bool with_fix) {
    const Error *error = &m->session->budget.error;
    with_fix &= error->fix[0] != '\0';
    PUSH(m->arena, m->marks.failures,
         format(m->arena, "%s: %s%s%s%s", where, error->message, with_fix ? " (" : "",
                with_fix ? error->fix : "", with_fix ? ")" : ""));
}

/* Keeps the warnings of what has just run, and drops all else that it said. */
static void note_warnings(Marking *m, const char *where) {
    for (const FloeReply *reply = m->session->replies; reply; reply = reply->next)
        for (size_t i = 0; i < reply->block_count && m->warnings.count < MOST_MISTAKES; i++) {
            FloeBlock block = reply->blocks[i];
            if (block.kind != FLOE_WARNING) continue;
            const char *text = block.fix ? format(m->arena, "%s (%s)", block.text, block.fix) : block.text;
            if (name_add(m->arena, &m->warnings, text) == m->places.count)
                PUSH(m->arena, m->places, string_copy(m->arena, where));
        }
    floe_enter(m->floe);
}

/* A link could lead to any file of the marker's, and errors quote what they find. */
static void read_submission(Call *call, void *context) {
    Marking *m = context;
    FloeFile file = HOST(call, look, m->marks.file);
    if (file.is_link)
        reject(call->arena->budget, NOWHERE, NULL, "this is a symbolic link, which is not followed");
    if (file.kind && (file.kind != FLOE_PLAIN_FILE || file.size > LARGEST_SUBMISSION))
        reject(call->arena->budget, NOWHERE, NULL, "this is not a plain file of at most 16 MB");
    m->script = read_script(call, call->session->arena, (FileName){.path = m->marks.file});
}

/* `undo` counts, or a pasted session would not mean what it did. */
static bool is_left_out(Marking *m, Statement statement) {
    const Command *command = command_of(m->session, m->arena, statement);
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
            PUSH(m->arena, m->marks.failures,
                 format(m->arena, "line %zu: reading took over %d s, so the rest is left out", statement.line,
                        SECONDS_TO_DEFINE));
            return;
        }
        bool skipped = is_left_out(m, statement);
        bool done = skipped ? !statement.unfinished : run_statement(m->session, &m->script, statement, NULL);
        char where[32];
        snprintf(where, sizeof where, "line %zu", statement.line);
        note_warnings(m, where);
        if (done) continue;
        if (!skipped && mistakes++ < MOST_MISTAKES) note_failure(m, where, true);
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

/* What the session has just said, as text. */
static const char *transcript(const Marking *m) {
    char *bytes = NULL;
    size_t size = 0;
    FILE *stream = m->with_feedback ? open_memstream(&bytes, &size) : NULL;
    if (!stream) return "";
    floe_print(&(FloeConsole){.out = stream, .width = FEEDBACK_WIDTH}, m->session->replies);
    m->arena->budget->lenient = true;
    const char *text = fclose(stream) == 0 ? string_copy(m->arena, bytes) : "";
    m->arena->budget->lenient = false;
    free(bytes);
    return text;
}

static void add_feedback(Marking *m, const char *before, const char *line) {
    if (m->with_feedback) text_add(&m->marks.feedback, "%s%s\n", before, printable(m->arena, line));
}

/* A failure is told under the query that it belongs to. If that query failed itself, its `expect` adds
 * nothing; nor does a second query that misses the same automaton. */
static void run_checks(Marking *m) {
    Source source = {.text = m->sheet->script.text, .length = m->sheet->script.length};
    const char *query = NULL, *complaint = "";
    bool query_failed = false;
    const char *answer = "";
    Id named = NONE;
    for (Statement statement; source_next(&source, &statement);) {
        const Command *command = command_of(m->session, m->arena, statement);
        bool expects = command && same(command->word, "expect"), asks = command && command->is_query;
        const Outcome *answered = m->session->state.answered;
        bool undecided = expects && answered && !answered->answer.verdict;
        if (command && command->run == run_check) add_feedback(m, "\n== ", m->sheet->named.at[++named].name);
        bool done = run_statement(m->session, &m->sheet->script, statement, NULL);
        if (asks) answer = transcript(m);
        note_warnings(m, format(m->arena, "check `%s`", first_line(m->arena, statement)));
        if (asks) query = first_line(m->arena, statement);
        if (asks) query_failed = !done;
        m->marks.total += expects;
        m->marks.passed += expects && done;
        if (expects && !done && named != NONE) m->marks.lost[named] = true;
        if (expects && query)
            add_feedback(m, done ? "\nHolds: " : undecided ? "\nUndecided: " : "\nDoes not hold: ", query);
        if (expects && !done) text_put(&m->marks.feedback, answer);
        if (done || (expects && query_failed)) continue;
        const char *message = m->session->budget.error.message;
        if (!expects && same(message, complaint)) continue;
        complaint = string_copy(m->arena, message);
        note_failure(m,
                     format(m->arena, "%scheck `%s`", undecided ? "undecided " : "",
                            expects && query ? query : first_line(m->arena, statement)),
                     expects);
        add_feedback(m, "  ", expects ? complaint : LAST(m->marks.failures));
    }
}

static void mark(void *context) {
    Marking *m = context;
    Strings *failures = &m->marks.failures;
    Settings settings = m->session->state.settings;
    if (!m->script.text && !run_unwritten(m->session, m->marks.file, read_submission, m))
        PUSH(m->arena, *failures, string_copy(m->arena, m->session->budget.error.message));
    note_warnings(m, "the file");
    take_definitions(m);
    m->session->state.settings = settings;
    EACH(i, *failures)
        add_feedback(m, "\nIn your file: ", failures->at[i]);
    run_checks(m);
    if (m->marks.passed == m->marks.total) return;
    Id told = failures->count;
    if (m->left_out) PUSH(m->arena, *failures, m->left_out);
    EACH(i, m->warnings)
        PUSH(m->arena, *failures,
             format(m->arena, "%s: warning: %s", m->places.at[i], name_of(&m->warnings, i)));
    for (; told < failures->count; told++)
        add_feedback(m, "\nNote on ", failures->at[told]);
}

Marks mark_submission(Call *call, Arena *arena, const Sheet *sheet, const char *file, const char *text,
                      bool with_feedback) {
    static const char marker[] = "marker";
    FloeHost host = call->session->host;
    if (host.id == marker)
        reject(arena->budget, call->word, NULL, "a script of checks cannot grade in its turn");
    host.id = marker;
    host.listen = NULL;
    host.progress = NULL;
    host.rows = NULL;
    host.wants_data = host.wants_drawing = false;
    Marking m = {
        .arena = arena,
        .sheet = sheet,
        .script = {.name = file, .text = text, .length = text ? strlen(text) : 0},
        .with_feedback = with_feedback,
        .marks = {.file = file, .lost = NEW(arena, bool, sheet->named.count), .feedback.arena = arena}};
    m.floe = floe_open(host, call->session->state.settings.timeout);
    if (!m.floe) give_up(arena->budget, STATUS_NO_MEMORY, "the machine has no memory left");
    m.session = m.floe->session;
    Status status = attempt(arena->budget, mark, &m);
    floe_close(m.floe);
    if (status != STATUS_OK) pass_on(arena->budget);
    return m.marks;
}
