/* The host's functions for files. No pipe or device makes one wait without asking whether to go on. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "repl/terminal/host.h"

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

enum { CHUNK = 1 << 16, WAIT_MILLISECONDS = 50, MOST_CLAIMED = 4 };

/* What a link points to, so that the link survives. */
static const char *destination_of(const char *path, char resolved[PATH_MAX]) {
    return realpath(path, resolved) ? resolved : path;
}

static int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

static FloeFile look(void *host, const char *path) {
    (void)host;
    static char resolved[PATH_MAX];
    struct stat found;
    FloeFile file = {.is_link = lstat(path, &found) == 0 && S_ISLNK(found.st_mode),
                     .full_path = destination_of(path, resolved)};
    if (stat(path, &found) == 0) {
        file.kind = S_ISREG(found.st_mode)   ? FLOE_PLAIN_FILE
                    : S_ISDIR(found.st_mode) ? FLOE_FOLDER
                                             : FLOE_DEVICE;
        file.size = (size_t)found.st_size;
        file.changed = (double)found.st_mtim.tv_sec + (double)found.st_mtim.tv_nsec * 1e-9;
        file.unwritable = file.kind == FLOE_FOLDER ? EISDIR : access(path, W_OK) != 0 ? errno : 0;
    }
    char folder[PATH_MAX + 1];
    snprintf(folder, sizeof folder, "%.*s.", folder_length(file.full_path), file.full_path);
    if (!file.unwritable && file.kind != FLOE_DEVICE && access(folder, W_OK) != 0) file.unwritable = errno;
    return file;
}

/* False if floe will not wait. */
static bool wait_for(int descriptor, short event, FloeSink patience) {
    while (poll(&(struct pollfd){.fd = descriptor, .events = event}, 1, WAIT_MILLISECONDS) <= 0)
        if (!patience.take(patience.context, NULL, 0)) return false;
    return true;
}

static int read_file(void *host, const char *path, FloeSink sink) {
    (void)host;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK), error = 0;
    if (descriptor < 0) return errno;
    static char chunk[CHUNK];
    while (wait_for(descriptor, POLLIN, sink)) {
        ssize_t size = read(descriptor, chunk, sizeof chunk);
        if (size < 0 && errno != EINTR && errno != EAGAIN) error = errno;
        if (!size || error || !sink.take(sink.context, chunk, size > 0 ? (size_t)size : 0)) break;
    }
    close(descriptor);
    return error;
}

static int list(void *host, const char *path, FloeSink names) {
    (void)host;
    DIR *folder = opendir(path);
    if (!folder) return errno;
    for (const struct dirent *file; (file = readdir(folder));)
        if (!names.take(names.context, file->d_name, strlen(file->d_name) + 1)) break;
    closedir(folder);
    return 0;
}

static int write_all(int descriptor, const char *bytes, size_t size, FloeSink patience) {
    while (size) {
        ssize_t written = write(descriptor, bytes, size);
        if (written >= 0) {
            bytes += written;
            size -= (size_t)written;
        } else if ((errno != EINTR && errno != EAGAIN) || !patience.take ||
                   !wait_for(descriptor, POLLOUT, patience)) {
            return errno ? errno : EINTR;
        }
    }
    return 0;
}

static int write_to(const char *path, int flags, const struct stat *old, const char *bytes, size_t size,
                    FloeSink patience) {
    int descriptor;
    /* A pipe cannot be opened until it has a reader. */
    while ((descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NONBLOCK | flags, 0666)) < 0) {
        int error = errno;
        struct stat found;
        if (error != ENXIO || stat(path, &found) != 0 || !S_ISFIFO(found.st_mode) ||
            !patience.take(patience.context, NULL, 0))
            return error;
        poll(NULL, 0, WAIT_MILLISECONDS);
    }
    int error = write_all(descriptor, bytes, size, patience);
    if (!error && old && (fchmod(descriptor, old->st_mode & 0777), fsync(descriptor)) != 0 && errno != EINVAL)
        error = errno;
    return close(descriptor) != 0 && !error ? errno : error;
}

static int write_file(void *host, const char *path, const char *bytes, size_t size, FloeSink patience) {
    (void)host;
    if (!bytes) return unlink(path) == 0 ? 0 : errno;
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) return write_to(path, 0, NULL, bytes, size, patience);
    char resolved[PATH_MAX], draft[PATH_MAX + 32];
    path = destination_of(path, resolved);
    snprintf(draft, sizeof draft, "%.*s.floe-%ld", folder_length(path), path, (long)getpid());
    unlink(draft);
    int error = write_to(draft, O_CREAT | O_EXCL, exists ? &old : NULL, bytes, size, patience);
    if (!error && rename(draft, path) != 0) error = errno;
    if (error) unlink(draft);
    return error;
}

/* A claim is a lock, which lasts while its descriptor is open, and so ends with the process. Closing any
 * descriptor of the file would end it too. */
static int claim(const char *path, int flags) {
    static struct {
        char path[PATH_MAX];
        int descriptor;
        unsigned long used;
    } claims[MOST_CLAIMED];
    static unsigned long uses;
    size_t at = 0;
    for (size_t i = 0; i < MOST_CLAIMED && strcmp(claims[at].path, path) != 0; i++)
        if (claims[i].used < claims[at].used || strcmp(claims[i].path, path) == 0) at = i;
    if (strcmp(claims[at].path, path) != 0) {
        int descriptor = open(path, flags, 0600);
        if (descriptor < 0) return descriptor;
        fcntl(descriptor, F_SETLK, &(struct flock){.l_type = F_WRLCK});
        if (claims[at].used) close(claims[at].descriptor);
        snprintf(claims[at].path, PATH_MAX, "%s", path);
        claims[at].descriptor = descriptor;
    }
    claims[at].used = ++uses;
    return claims[at].descriptor;
}

static int append(void *host, const char *path, const char *bytes, size_t size, bool claimed) {
    (void)host;
    int flags = O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC | O_NONBLOCK;
    int descriptor = claimed ? claim(path, flags) : open(path, flags, 0600);
    if (descriptor < 0) return errno;
    off_t end = lseek(descriptor, 0, SEEK_END);
    int error = write_all(descriptor, bytes, size, (FloeSink){0});
    if (claimed) return error && ftruncate(descriptor, end) != 0 ? errno : error;
    return close(descriptor) != 0 && !error ? errno : error;
}

static bool is_in_use(void *host, const char *path) {
    (void)host;
    struct flock lock = {.l_type = F_WRLCK};
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    bool locked = descriptor >= 0 && fcntl(descriptor, F_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
    if (descriptor >= 0) close(descriptor);
    return locked;
}

static int make_folders(const char *path, mode_t mode) {
    char part[PATH_MAX];
    for (size_t i = 1; i < sizeof part && path[i - 1]; i++) {
        if (path[i] && path[i] != '/') continue;
        memcpy(part, path, i);
        part[i] = '\0';
        if (mkdir(part, mode) != 0 && errno != EEXIST) return errno;
    }
    struct stat found;
    return stat(path, &found) != 0 ? errno : S_ISDIR(found.st_mode) ? 0 : ENOTDIR;
}

static int make_folder(void *host, const char *path) {
    (void)host;
    return make_folders(path, 0777);
}

/* As the XDG specification has it. */
static const char *folder(void *host, bool floes_own) {
    (void)host;
    static char path[PATH_MAX];
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    if (!floes_own) return home;
    if (state && state[0] == '/')
        snprintf(path, sizeof path, "%s/floe", state);
    else if (home && access(home, F_OK) == 0)
        snprintf(path, sizeof path, "%s/.local/state/floe", home);
    else
        return NULL;
    return make_folders(path, 0700) ? NULL : path;
}

void host_files(FloeHost *host) {
    host->look = look;
    host->read = read_file;
    host->list = list;
    host->write = write_file;
    host->append = append;
    host->is_in_use = is_in_use;
    host->make_folder = make_folder;
    host->folder = folder;
}
