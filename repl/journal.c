#include "repl/journal.h"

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
#include "repl/files.h"

#define HEADER "# " FLOE_MARK ": journal, format 1\n"
#define PREFIX "journal-"

enum { JOURNALS_KEPT = 20 };

typedef struct {
    const char *path; /* NULL if there is no place for one. */
    int descriptor;   /* Opened with the first definition, so that an idle shell hides no other's work. */
    off_t size;
    const Definition *written;
    bool warned;
} Journal;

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
    const char *path, *own;
    DIR *folder;
    Entries entries;
} Listing;

static void read_folder(void *context) {
    Listing *l = context;
    for (const struct dirent *file; (file = readdir(l->folder));) {
        struct stat found;
        const char *path = format(l->arena, "%s%s", l->path, file->d_name);
        if (starts_with(file->d_name, PREFIX) && !same(path, l->own) && stat(path, &found) == 0 &&
            found.st_size > (off_t)strlen(HEADER))
            PUSH(l->arena, l->entries, (Entry){path, found.st_mtim});
    }
}

static Entries other_journals(Arena *arena, const Journal *own) {
    Listing l = {.arena = arena, .path = state_path(arena, ""), .own = own && own->path ? own->path : ""};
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
    Entries entries = other_journals(call->arena, call->session->observers[OBSERVER_JOURNAL].context);
    EACH(i, entries)
        if (!is_in_use(entries.at[i].path)) return entries.at[i].path;
    return entries.count ? entries.at[0].path : NULL;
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
        Entries others = other_journals(arena, journal);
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

static void bring_up_to_date(Call *call, const Call *finished, void *context) {
    (void)finished;
    Journal *journal = context;
    const SessionState *state = &call->session->state;
    const Definition *now = (state->aside ? state->aside : state)->definitions;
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

static void close_journal(void *context) {
    const Journal *journal = context;
    if (journal->descriptor >= 0) close(journal->descriptor);
}

void journal_start(Call *call) {
    Arena *arena = call->session->arena;
    Journal journal = {
        .path = state_path(arena, format(arena, PREFIX "%lld-%ld", (long long)time(NULL), (long)getpid())),
        .descriptor = -1};
    call->session->observers[OBSERVER_JOURNAL] =
        (Observer){bring_up_to_date, close_journal, COPY(arena, Journal, &journal, 1)};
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

const char *journal_replay(Arena *arena, const char *journal) {
    if (!starts_with(journal, HEADER))
        reject(arena->budget, (Span){0, 1}, "resume it with the newer floe that wrote it",
               "this journal has a format that this floe does not know");
    Strings definitions = read_records(arena, journal + strlen(HEADER));
    Text script = {.arena = arena};
    write_workspace(&script, workspace_built(arena, definitions));
    return text_string(&script);
}
