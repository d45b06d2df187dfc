#include "repl/session/journal.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "core/base/version.h"
#include "core/syntax/definitions.h"
#include "repl/lessons/course.h"
#include "repl/session/files.h"

#define HEADER "# " FLOE_MARK ": journal, format 1\n"
#define PREFIX "journal-"

enum { JOURNALS_KEPT = 20 };

typedef struct {
    const char *prefix; /* Of the names of all journals of its workspace. */
    const char *path;   /* NULL if there is no place for one. */
    int descriptor;     /* Opened with the first definition, so that an idle shell hides no other's work. */
    off_t size;
    const Definition *written;
    bool warned;
} Journal;

typedef struct {
    Journal own, lesson;
    const char *visit; /* The text of the lesson that `lesson` is for: each start of one copies it anew. */
} Journals;

typedef struct {
    const char *path;
    struct timespec changed;
} Entry;

typedef VEC(Entry) Entries;

static int newest_first(const void *left, const void *right) {
    const Entry *a = left, *b = right;
    if (a->changed.tv_sec != b->changed.tv_sec) return a->changed.tv_sec < b->changed.tv_sec ? 1 : -1;
    if (a->changed.tv_nsec != b->changed.tv_nsec) return a->changed.tv_nsec < b->changed.tv_nsec ? 1 : -1;
    return strcmp(b->path, a->path);
}

typedef struct {
    Arena *arena;
    const char *path, *prefix, *own;
    DIR *folder;
    Entries entries;
} Listing;

static void read_folder(void *context) {
    Listing *l = context;
    for (const struct dirent *file; (file = readdir(l->folder));) {
        struct stat found;
        const char *path = format(l->arena, "%s%s", l->path, file->d_name);
        if (starts_with(file->d_name, l->prefix) && !same(path, l->own) && stat(path, &found) == 0 &&
            found.st_size > (off_t)strlen(HEADER))
            PUSH(l->arena, l->entries, (Entry){path, found.st_mtim});
    }
}

/* Newest first. `own` is left out, and may be NULL. */
static Entries other_journals(Arena *arena, const char *prefix, const char *own) {
    Listing l = {.arena = arena, .path = state_path(arena, ""), .prefix = prefix, .own = own ? own : ""};
    l.folder = l.path ? opendir(l.path) : NULL;
    if (!l.folder) return l.entries;
    Status status = attempt(arena->budget, read_folder, &l);
    closedir(l.folder);
    if (status != STATUS_OK) pass_on(arena->budget);
    if (l.entries.count) qsort(l.entries.at, l.entries.count, sizeof(Entry), newest_first);
    return l.entries;
}

/* A shell holds a lock on its journal, which ends with it. */
static bool is_in_use(const char *path) {
    struct flock lock = {.l_type = F_WRLCK};
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    bool locked = descriptor >= 0 && fcntl(descriptor, F_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
    if (descriptor >= 0) close(descriptor);
    return locked;
}

const char *journal_latest(Call *call) {
    const Journals *journals = call->session->observers[OBSERVER_JOURNAL].context;
    Entries entries = other_journals(call->arena, PREFIX, journals ? journals->own.path : NULL);
    EACH(i, entries)
        if (!is_in_use(entries.at[i].path)) return entries.at[i].path;
    return entries.count ? entries.at[0].path : NULL;
}

/* A lesson may go by a long path, so its journals go by the FNV-1a hash of that. */
static const char *lesson_prefix(Arena *arena, const Course *course) {
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (const char *c = course->name ? course->name : course->label; *c; c++)
        hash = (hash ^ (unsigned char)*c) * UINT64_C(0x100000001B3);
    return format(arena, "lesson-%016" PRIx64 "-", hash);
}

/* NULL unless the session has begun one for the open lesson. */
static const Journal *lesson_journal(const Session *session) {
    const Journals *journals = session->observers[OBSERVER_JOURNAL].context;
    return journals && journals->visit == session->state.course->script.text ? &journals->lesson : NULL;
}

Strings journals_of_lesson(Call *call) {
    const Journal *own = lesson_journal(call->session);
    Entries entries = other_journals(call->arena, lesson_prefix(call->arena, call->session->state.course),
                                     own ? own->path : NULL);
    Strings paths = {0};
    EACH(i, entries)
        PUSH(call->arena, paths, entries.at[i].path);
    return paths;
}

bool journal_has_lesson(const Session *session) {
    const Journal *journal = lesson_journal(session);
    return journal && journal->written == session->state.definitions;
}

static uint64_t count_of(const Definition *d) {
    return d ? d->count : 0;
}

static void add_record(Text *text, const Definition *old, const Definition *now) {
    Strings added = {0};
    size_t size = 0;
    while (old != now) {
        if (old && old->count > count_of(now)) {
            old = old->earlier;
        } else if (now) {
            PUSH(text->arena, added, now->text);
            size += strlen(now->text) + 2;
            now = now->earlier;
        }
    }
    text_add(text, "@ %" PRIu64 " %zu\n", count_of(old), size);
    /* The empty line ends a definition whose last line asked to be continued. */
    while (added.count)
        text_add(text, "%s\n\n", added.at[--added.count]);
}

static int append(Arena *arena, Journal *journal, const Text *record) {
    if (!journal->path) return ENOENT;
    if (journal->descriptor < 0) {
        Entries others = other_journals(arena, journal->prefix, journal->path);
        for (Id i = JOURNALS_KEPT; i < others.count; i++)
            if (!is_in_use(others.at[i].path)) unlink(others.at[i].path);
        journal->descriptor = open(journal->path, O_WRONLY | O_CREAT | O_TRUNC | O_APPEND | O_CLOEXEC, 0600);
        if (journal->descriptor < 0) return errno;
        fcntl(journal->descriptor, F_SETLK, &(struct flock){.l_type = F_WRLCK});
    }
    /* Half a record from a full disk would hide all later ones. */
    if (ftruncate(journal->descriptor, journal->size) != 0) return errno;
    return write_all(journal->descriptor, record->bytes, record->length);
}

static void bring_up_to_date(Call *call, Journal *journal, const Definition *now) {
    if (now == journal->written) return;
    call->session->budget.lenient = true;
    Text record = {.arena = call->arena};
    text_put(&record, journal->size ? "" : HEADER);
    add_record(&record, journal->written, now);
    int error = append(call->arena, journal, &record);
    bool warn = error && !journal->warned;
    journal->warned = error != 0;
    if (warn)
        reject(call->arena->budget, NOWHERE, "use `save FILE` to keep your work",
               "`resume` will not have this shell's work: %s",
               journal->path ? strerror(error) : "there is no home directory to write to");
    if (error) return;
    journal->size += (off_t)record.length;
    journal->written = now;
}

static Journal new_journal(Arena *arena, const char *prefix) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    const char *name =
        format(arena, "%s%lld.%09ld-%ld", prefix, (long long)now.tv_sec, now.tv_nsec, (long)getpid());
    return (Journal){.prefix = prefix, .path = state_path(arena, name), .descriptor = -1};
}

static void close_journal(const Journal *journal) {
    if (journal->descriptor >= 0) close(journal->descriptor);
}

static void after_command(Call *call, const Call *finished, void *context) {
    (void)finished;
    Journals *journals = context;
    Session *session = call->session;
    const SessionState *state = &session->state;
    bring_up_to_date(call, &journals->own, (state->aside ? state->aside : state)->definitions);
    if (!state->course) return;
    if (!lesson_journal(session)) {
        if (!learner_has_defined(state)) return;
        session->budget.lenient = true;
        Journal fresh = new_journal(session->arena, lesson_prefix(session->arena, state->course));
        close_journal(&journals->lesson);
        journals->lesson = fresh;
        journals->visit = state->course->script.text;
    }
    bring_up_to_date(call, &journals->lesson, state->definitions);
}

static void close_journals(void *context) {
    const Journals *journals = context;
    close_journal(&journals->own);
    close_journal(&journals->lesson);
}

void journal_start(Call *call) {
    Arena *arena = call->session->arena;
    Journals journals = {.own = new_journal(arena, PREFIX), .lesson = {.descriptor = -1}};
    call->session->observers[OBSERVER_JOURNAL] =
        (Observer){after_command, close_journals, COPY(arena, Journals, &journals, 1)};
}

static Strings read_records(Arena *arena, const char *at) {
    Strings definitions = {0};
    for (char *end; starts_with(at, "@ ");) {
        unsigned long long kept = strtoull(at + 2, &end, 10), size = strtoull(end, &end, 10);
        if (*end != '\n' || kept > definitions.count || strnlen(end + 1, size) < size) break;
        definitions.count = (Id)kept;
        Source source = {.text = substring(arena, end + 1, size), .length = size};
        for (Statement statement; source_next(&source, &statement);)
            if (statement.length)
                PUSH(arena, definitions, substring(arena, statement.text, statement.length));
        at = end + 1 + size;
    }
    return definitions;
}

Workspace *journal_workspace(Arena *arena, const char *journal) {
    if (!starts_with(journal, HEADER))
        reject(arena->budget, (Span){0, 1}, "resume it with the newer floe that wrote it",
               "this journal has a format that this floe does not know");
    return workspace_built(arena, read_records(arena, journal + strlen(HEADER)));
}

const char *journal_replay(Arena *arena, const char *journal) {
    Text script = {.arena = arena};
    write_workspace(&script, journal_workspace(arena, journal));
    return text_string(&script);
}
