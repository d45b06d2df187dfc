#include "repl/session/journal.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/version.h"
#include "core/syntax/definitions.h"
#include "repl/session/files.h"

#define HEADER "# " FLOE_MARK ": journal, format 1\n"
#define PREFIX "journal-"

enum { JOURNALS_KEPT = 20 };

typedef struct {
    const char *path;
    double changed;
} Entry;

static int newest_first(const void *left, const void *right) {
    const Entry *a = left, *b = right;
    return a->changed != b->changed ? (a->changed < b->changed ? 1 : -1) : strcmp(b->path, a->path);
}

Strings other_journals(Call *call, const char *prefix, const Journal *own) {
    Arena *arena = call->arena;
    const char *folder = state_path(call, "");
    Intake names = {.text.arena = arena};
    if (folder) HOST(call, list, folder, intake_sink(&names));
    intake_end(&names);
    VEC(Entry) entries = {0};
    for (size_t at = 0; at < names.text.length; at += strlen(names.text.bytes + at) + 1) {
        const char *name = names.text.bytes + at, *path = format(arena, "%s%s", folder, name);
        if (!starts_with(name, prefix) || (own && own->path && same(path, own->path))) continue;
        FloeFile file = HOST(call, look, path);
        if (file.kind == FLOE_PLAIN_FILE && file.size > strlen(HEADER))
            PUSH(arena, entries, (Entry){path, file.changed});
    }
    if (entries.count) qsort(entries.at, entries.count, sizeof(Entry), newest_first);
    Strings paths = {0};
    EACH(i, entries)
        PUSH(arena, paths, entries.at[i].path);
    return paths;
}

const char *journal_latest(Call *call) {
    Strings paths = other_journals(call, PREFIX, call->session->observers[OBSERVER_JOURNAL].context);
    EACH(i, paths)
        if (!HOST(call, is_in_use, paths.at[i])) return paths.at[i];
    return paths.count ? paths.at[0] : NULL;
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

void journal_update(Call *call, Journal *journal, const Definition *now) {
    if (now == journal->written) return;
    call->session->budget.lenient = true;
    Strings others = journal->begun ? (Strings){0} : other_journals(call, journal->prefix, journal);
    for (Id i = JOURNALS_KEPT; i < others.count; i++)
        if (!HOST(call, is_in_use, others.at[i])) HOST(call, write, others.at[i], NULL, 0, (FloeSink){0});
    Text record = {.arena = call->arena};
    text_put(&record, journal->begun ? "" : HEADER);
    add_record(&record, journal->written, now);
    int error = journal->path ? HOST(call, append, journal->path, record.bytes, record.length, true) : ENOENT;
    bool warn = error && !journal->warned;
    journal->warned = error != 0;
    if (warn)
        reject(call->arena->budget, NOWHERE, "use `save FILE` to keep your work",
               "`resume` will not have this shell's work: %s",
               journal->path ? strerror(error) : "there is no home directory to write to");
    if (error) return;
    journal->begun = true;
    journal->written = now;
}

Journal *journal_new(Call *call, const char *prefix) {
    Arena *arena = call->session->arena;
    const char *path = state_path(
        call, format(call->arena, "%s%s-%06" PRIu64, prefix, call->session->host.id, call->number));
    Journal journal = {.prefix = string_copy(arena, prefix), .path = path ? string_copy(arena, path) : NULL};
    return COPY(arena, Journal, &journal, 1);
}

static void after_command(Call *call, const Call *finished, void *journal) {
    (void)finished;
    const SessionState *state = &call->session->state;
    journal_update(call, journal, (state->aside ? state->aside : state)->definitions);
}

void journal_start(Call *call) {
    call->session->observers[OBSERVER_JOURNAL] = (Observer){after_command, journal_new(call, PREFIX)};
}

static Strings read_records(Arena *arena, const char *at) {
    Strings definitions = {0};
    for (char *end; starts_with(at, "@ ");) {
        size_t kept = strtoul(at + 2, &end, 10), size = strtoul(end, &end, 10);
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
