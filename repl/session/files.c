#include "repl/session/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/version.h"

enum { LARGEST_FILE = 256 << 20, MARK_WITHIN = 1024, CHUNK = 1 << 16 };

static const char *expand_home(Arena *arena, const char *path) {
    const char *home = getenv("HOME");
    return home && (starts_with(path, "~/") || same(path, "~")) ? format(arena, "%s%s", home, path + 1)
                                                                : path;
}

static Token take_name(Call *call, const char *fix) {
    Token name = take_raw(call->r);
    if (name.kind == T_END) unexpected(call->r, "the name of a file", fix);
    return name;
}

FileName take_input_name(Call *call, const char *fix) {
    Token name = take_name(call, fix);
    const char *path = expand_home(call->arena, name.name), *script = call->script->path;
    const char *slash = script ? strrchr(script, '/') : NULL;
    if (slash && path[0] != '/') path = format(call->arena, "%.*s/%s", (int)(slash - script), script, path);
    return (FileName){.path = path, .typed = name.name, .span = name.span};
}

FileName output_name_of(Call *call, Token name) {
    return (FileName){expand_home(call->arena, name.name), name.name, name.span, take_if(call->r, T_NOT)};
}

FileName take_output_name(Call *call, const char *fix) {
    return output_name_of(call, take_name(call, fix));
}

static _Noreturn void reject_file(Arena *arena, FileName name, const char *verb, int error) {
    const char *fix = NULL;
    if (error == ENOENT)
        fix = same(verb, "read") ? "check the name; one with a space goes between double quotes"
                                 : "make its folder first";
    if (error == ENOSPC || error == EDQUOT)
        fix = "free some space, or choose another place; nothing was overwritten";
    if (error == EACCES || error == EROFS)
        fix = same(verb, "read") ? "check the file's permissions" : "choose another place";
    reject(arena->budget, name.span, fix, "cannot %s %s: %s", verb, shortened(arena, name.path, 300),
           strerror(error));
}

bool read_more(Text *bytes, int descriptor, FileName name) {
    Arena *arena = bytes->arena;
    char chunk[CHUNK];
    ssize_t size = read(descriptor, chunk, sizeof chunk);
    if (size < 0 && errno != EINTR) reject_file(arena, name, "read", errno);
    budget_poll(arena->budget);
    if (size > 0) text_bytes(bytes, chunk, (size_t)size);
    if (bytes->length > LARGEST_FILE)
        reject(arena->budget, name.span, NULL, "%s has over 256 MB, which is the limit",
               shortened(arena, name.path, 300));
    return size != 0;
}

typedef struct {
    Arena *arena;
    int descriptor;
    FileName name;
    Script script;
} OpenFile;

static void read_open_file(void *context) {
    OpenFile *file = context;
    Text bytes = {.arena = arena_open(file->arena)};
    while (read_more(&bytes, file->descriptor, file->name))
        continue;
    Text text = source_decode(file->arena, text_string(&bytes), bytes.length);
    arena_close(bytes.arena);
    const char *path = string_copy(file->arena, file->name.path);
    file->script = (Script){.name = path, .path = path, .text = text.bytes, .length = text.length};
}

Script read_script(Arena *arena, FileName name) {
    OpenFile file = {.arena = arena, .descriptor = open(name.path, O_RDONLY | O_CLOEXEC), .name = name};
    if (file.descriptor < 0) reject_file(arena, name, "read", errno);
    Status status = attempt(arena->budget, read_open_file, &file);
    close(file.descriptor);
    if (status != STATUS_OK) pass_on(arena->budget);
    return file.script;
}

/* A picture is made again in a moment; a text may be an evening's work. */
static bool may_overwrite(const char *path) {
    char head[MARK_WITHIN + 1] = {0};
    FILE *file = fopen(path, "rb");
    if (!file) return false;
    size_t size = fread(head, 1, MARK_WITHIN, file);
    fclose(file);
    return !size || strstr(head, FLOE_MARK) || starts_with(head, "%PDF") || starts_with(head, "\x89PNG");
}

static const char *folder_of(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? substring(arena, path, (size_t)(slash - path) + 1) : "./";
}

/* What a link points to, so that the link survives. */
static const char *destination_of(Arena *arena, const char *path) {
    char resolved[PATH_MAX];
    return realpath(path, resolved) ? string_copy(arena, resolved) : path;
}

void check_writable(Arena *arena, FileName name) {
    struct stat found;
    if (stat(name.path, &found) == 0) {
        if (S_ISDIR(found.st_mode)) reject_file(arena, name, "write", EISDIR);
        if (access(name.path, W_OK) != 0) reject_file(arena, name, "write", errno);
        if (!S_ISREG(found.st_mode)) return;
        if (!name.forced && !may_overwrite(name.path))
            reject(arena->budget, name.span,
                   "choose another name, or end the command in ` !` to overwrite it",
                   "%s exists, and floe did not write it", shortened(arena, name.path, 300));
    }
    const char *folder = folder_of(arena, destination_of(arena, name.path));
    if (access(folder, W_OK) != 0) reject_file(arena, name, "write", errno);
}

int write_all(int descriptor, const char *bytes, size_t size) {
    while (size) {
        ssize_t written = write(descriptor, bytes, size);
        if (written < 0 && errno != EINTR) return errno;
        bytes += GREATER(written, 0);
        size -= (size_t)GREATER(written, 0);
    }
    return 0;
}

/* Gives 0 or the errno. */
static int write_to(const char *path, int flags, const struct stat *old, const char *bytes, size_t size) {
    int descriptor = open(path, O_WRONLY | O_CLOEXEC | flags, 0666);
    if (descriptor < 0) return errno;
    int error = write_all(descriptor, bytes, size);
    if (!error && old && (fchmod(descriptor, old->st_mode & 0777), fsync(descriptor)) != 0 && errno != EINVAL)
        error = errno;
    return close(descriptor) != 0 && !error ? errno : error;
}

void write_file(Arena *arena, FileName name, const char *bytes, size_t size) {
    check_writable(arena, name);
    struct stat old;
    bool exists = stat(name.path, &old) == 0;
    int error;
    if (exists && !S_ISREG(old.st_mode)) {
        error = write_to(name.path, 0, NULL, bytes, size);
    } else {
        const char *path = destination_of(arena, name.path);
        const char *draft = format(arena, "%s.floe-%ld", folder_of(arena, path), (long)getpid());
        unlink(draft);
        error = write_to(draft, O_CREAT | O_EXCL, exists ? &old : NULL, bytes, size);
        if (!error && rename(draft, path) != 0) error = errno;
        if (error) unlink(draft);
    }
    if (error) reject_file(arena, name, "write", error);
}

bool make_folders(const char *path) {
    char part[PATH_MAX];
    for (size_t i = 1; i < sizeof part && path[i - 1]; i++) {
        if (path[i] && path[i] != '/') continue;
        memcpy(part, path, i);
        part[i] = '\0';
        if (mkdir(part, 0777) != 0 && errno != EEXIST) return false;
    }
    struct stat found;
    if (stat(path, &found) != 0) return false;
    errno = ENOTDIR;
    return S_ISDIR(found.st_mode);
}

const char *state_path(Arena *arena, const char *name) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME"), *folder = NULL;
    if (state && state[0] == '/')
        folder = format(arena, "%s/floe", state);
    else if (home && access(home, F_OK) == 0)
        folder = format(arena, "%s/.local/state/floe", home);
    return folder && make_folders(folder) ? format(arena, "%s/%s", folder, name) : NULL;
}
