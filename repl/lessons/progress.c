#include "repl/lessons/progress.h"

#include <string.h>

#include "core/base/unicode.h"
#include "core/base/version.h"
#include "core/syntax/print.h"
#include "repl/session/files.h"

#define HEADER_START "# " FLOE_MARK ": progress, format "
#define HEADER HEADER_START "1\n"

typedef struct {
    Text unwritten;
    bool warned;
} Backlog;

static Backlog *backlog_of(Session *session) {
    Observer *observer = &session->observers[OBSERVER_LESSON];
    if (!observer->context)
        observer->context = COPY(session->arena, Backlog, (&(Backlog){.unwritten.arena = session->arena}), 1);
    return observer->context;
}

static const char *field(Arena *arena, const char *value) {
    const char *quoted = quoted_text(arena, printable(arena, value));
    char *line = COPY(arena, char, quoted, strlen(quoted) + 1);
    for (char *c = line; (c = strchr(c, '\n'));)
        *c = ' ';
    return line;
}

static const char *record(Arena *arena, ProgressKind kind, const char *name, const char *title) {
    static const char *const words[PROGRESS_KINDS] = {"at", "solved", "guessed", "shown"};
    return format(arena, "%s %s %s", words[kind], field(arena, name), field(arena, title));
}

typedef struct {
    Call *call;
    const char *path, *text;
} Stored;

static void read_stored(void *context) {
    Stored *stored = context;
    stored->text = read_script(stored->call, stored->call->arena, (FileName){.path = stored->path}).text;
}

/* Its text is empty if the file cannot be read. */
static Stored stored_progress(Call *call) {
    Stored stored = {call, state_path(call, "progress"), ""};
    if (stored.path && HOST(call, look, stored.path).kind == FLOE_PLAIN_FILE)
        attempt_reading(call->arena->budget, read_stored, &stored);
    return stored;
}

bool progress_was_made(Call *call) {
    return *stored_progress(call).text != '\0';
}

static bool is_newer(const char *text) {
    return starts_with(text, HEADER_START) && !starts_with(text, HEADER) && strchr(text, '\n');
}

/* The lines that can concern a lesson, and for each its page. There are PROGRESS_KINDS for every title. */
typedef struct {
    Table lines;
    Ids pages;
} Records;

static void add_title(Arena *arena, Records *records, const char *name, const char *title, Id page) {
    for (ProgressKind kind = 0; kind < PROGRESS_KINDS; kind++)
        if (name_add(arena, &records->lines, record(arena, kind, name, title)) == records->pages.count)
            PUSH(arena, records->pages, page);
}

Progress progress_of(Call *call, const char *name, const Lesson *lesson) {
    Arena *arena = call->arena;
    Id pages = lesson->pages.count;
    Records records = {0};
    for (Id i = 0; i <= pages; i++)
        add_title(arena, &records, name, i == pages ? "" : lesson->pages.at[i].title.text, i);
    EACH(i, lesson->pages)
        EACH(j, lesson->pages.at[i].former_titles)
            add_title(arena, &records, name, lesson->pages.at[i].former_titles.at[j], i);
    Progress progress = {.solved = NEW(arena, bool, pages + 1), .aid = NEW(arena, ProgressKind, pages + 1)};
    const char *stored = stored_progress(call).text;
    const char *text = format(arena, "%s\n%s", is_newer(stored) ? "" : stored,
                              text_string(&backlog_of(call->session)->unwritten));
    for (size_t length; *text; text += length + (text[length] == '\n')) {
        spend(arena->budget, 1);
        length = strcspn(text, "\n");
        Id found = table_find(&records.lines, text, length);
        if (found == NONE) continue;
        Id page = records.pages.at[found];
        ProgressKind kind = found % PROGRESS_KINDS;
        progress.started = true;
        if (kind == PROGRESS_AT) progress.page = page;
        if (!progress.solved[page] && kind > progress.aid[page]) progress.aid[page] = kind;
        progress.solved[page] |= kind == PROGRESS_SOLVED;
    }
    EACH(i, lesson->pages) {
        progress.solved[i] &= lesson->pages.at[i].kind != TASK_TRY;
        progress.exercises += lesson->pages.at[i].kind != TASK_TRY;
        progress.solved_count += progress.solved[i];
        progress.guessed += progress.solved[i] && progress.aid[i] == PROGRESS_GUESSED;
        progress.shown += progress.solved[i] && progress.aid[i] == PROGRESS_SHOWN;
    }
    return progress;
}

const char *progress_aids(Arena *arena, Progress progress) {
    Strings aids = {0};
    if (progress.shown) PUSH(arena, aids, format(arena, "%u with the solution shown", progress.shown));
    if (progress.guessed) PUSH(arena, aids, format(arena, "%u after a wrong guess", progress.guessed));
    return aids.count ? format(arena, " (%s)", joined(arena, aids, ", ", NONE)) : "";
}

/* Gives what is in the way, or NULL. A line that a full disk cut short is ended first. */
static const char *append(Call *call, const char *lines) {
    Stored stored = stored_progress(call);
    if (!stored.path) return "there is no home directory to write to";
    if (is_newer(stored.text)) return "a newer floe keeps it in another format";
    size_t length = strlen(stored.text);
    lines = format(call->arena, "%s%s",
                   !length                           ? HEADER
                   : stored.text[length - 1] != '\n' ? "\n"
                                                     : "",
                   lines);
    int error = HOST(call, append, stored.path, lines, strlen(lines), false);
    return error ? strerror(error) : NULL;
}

void progress_note(Call *call, const char *name, ProgressKind kind, const char *title) {
    Arena *arena = call->arena;
    Backlog *backlog = backlog_of(call->session);
    arena->budget->lenient = true;
    const char *news = format(arena, "%s\n", record(arena, kind, name, title));
    const char *obstacle = append(call, format(arena, "%s%s", text_string(&backlog->unwritten), news));
    if (obstacle)
        text_put(&backlog->unwritten, news);
    else if (backlog->unwritten.length)
        backlog->unwritten.bytes[backlog->unwritten.length = 0] = '\0';
    if (obstacle && !backlog->warned)
        remark(call->r, REMARK_WARNING, call->word, "`lesson NAME PAGE` starts at any page",
               "your progress will last only as long as this shell: %s", obstacle);
    backlog->warned = obstacle != NULL;
}
