/* The page's host, compiled to WebAssembly: it passes floe's needs on to script/machine.ts. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "repl/floe.h"
#include "repl/web/boundary.h"

enum { CHUNK = 1 << 16, ROWS = 50, COLUMNS_OF_THE_MANUAL = 79, NO_FILE = -1 };

IMPORT(now) double page_now(void);
IMPORT(size) double page_size(const char *path);
IMPORT(changed) double page_changed(const char *path);
IMPORT(write) void page_write(const char *path, const char *bytes, size_t size, bool appending);
/* After one of these has succeeded, `page_next` gives its bytes piece by piece. */
IMPORT(read) bool page_read(const char *path);
IMPORT(list) bool page_list(const char *folder);
IMPORT(graphviz) bool page_graphviz(const char *dot, const char *engine, const char *format, double seconds);
IMPORT(next) size_t page_next(char *buffer, size_t room);

typedef enum { AS_HTML, AS_TEXT, AS_JSON } Rendering;

static Floe *floe;
static Rendering rendering;

static void tell(const char *what, const char *text) {
    page_tell(what, text, strlen(text));
}

static bool tell_bytes(void *what, const char *bytes, size_t size) {
    page_tell(what, bytes, size);
    return true;
}

static void tell_printed(const char *what, const FloeReply *reply, bool json) {
    char *bytes = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&bytes, &size);
    if (!stream) return;
    floe_print(&(FloeConsole){stream, stream, .json = json, .width = COLUMNS_OF_THE_MANUAL}, reply);
    fclose(stream);
    page_tell(what, bytes, size);
    free(bytes);
}

static bool hear(void *host, const FloeReply *reply) {
    (void)host;
    if (reply->block_count && reply->blocks[0].kind == FLOE_DRAWING)
        tell(reply->blocks[0].lead ? "excerpt" : "picture", reply->blocks[0].text);
    else if (reply->fields || rendering == AS_JSON)
        tell_printed("json", reply, true);
    else if (rendering == AS_TEXT || !floe_html(floe, reply, (FloeSink){tell_bytes, "html"}))
        tell_printed("text", reply, false);
    return true;
}

static void show_progress(void *host, const char *line) {
    (void)host;
    tell("progress", line);
}

static unsigned rows(void *host) {
    (void)host;
    return rendering == AS_HTML ? ROWS : 0;
}

static double now(void *host) {
    (void)host;
    return page_now();
}

static FloeFile look(void *host, const char *path) {
    (void)host;
    double size = page_size(path);
    if (size == NO_FILE) return (FloeFile){.full_path = path};
    return (FloeFile){FLOE_PLAIN_FILE, .size = (size_t)size, .changed = page_changed(path),
                      .full_path = path};
}

static int pour(bool found, FloeSink sink) {
    char buffer[CHUNK];
    for (size_t size; found && (size = page_next(buffer, CHUNK)) && sink.take(sink.context, buffer, size);)
        continue;
    return found ? 0 : ENOENT;
}

static int read_file(void *host, const char *path, FloeSink bytes) {
    (void)host;
    return pour(page_read(path), bytes);
}

static int list_folder(void *host, const char *folder, FloeSink names) {
    (void)host;
    return pour(page_list(folder), names);
}

static int write_file(void *host, const char *path, const char *bytes, size_t size, FloeSink patience) {
    (void)host, (void)patience;
    page_write(path, bytes, size, false);
    return 0;
}

static int append(void *host, const char *path, const char *bytes, size_t size, bool claimed) {
    (void)host, (void)claimed;
    page_write(path, bytes, size, true);
    return 0;
}

static bool is_in_use(void *host, const char *path) {
    (void)host, (void)path;
    return false;
}

/* A folder is only the start of its files' names. */
static int make_folder(void *host, const char *path) {
    (void)host, (void)path;
    return 0;
}

static const char *folder(void *host, bool floes_own) {
    (void)host;
    return floes_own ? "/floe" : NULL;
}

static bool graphviz(void *host, const char *dot, const char *engine, const char *format, double seconds,
                     FloeSink output) {
    (void)host;
    return !pour(page_graphviz(dot, engine, format, seconds), output);
}

/* `id` is kept. */
EXPORT(open) bool web_open(const char *id, Rendering wanted) {
    rendering = wanted;
    floe = floe_open((FloeHost){.id = id,
                                .wants_data = wanted == AS_JSON,
                                .wants_drawing = wanted == AS_HTML,
                                .listen = hear,
                                .progress = show_progress,
                                .rows = rows,
                                .now = now,
                                .look = look,
                                .read = read_file,
                                .list = list_folder,
                                .write = write_file,
                                .append = append,
                                .is_in_use = is_in_use,
                                .make_folder = make_folder,
                                .folder = folder,
                                .graphviz = graphviz},
                     -1);
    return floe != NULL;
}

EXPORT(begin) void web_begin(bool newcomer) {
    floe_begin(floe, newcomer);
}

EXPORT(evaluate) bool web_evaluate(const char *name, const char *text, size_t size, bool typed) {
    FloeResult result = floe_eval(floe, (FloeInput){name, text, size, .typed = typed});
    if (result.quit) tell("quit", "");
    return !result.failed;
}

EXPORT(isUnfinished) bool web_is_unfinished(const char *typed) {
    return floe_is_unfinished(typed);
}

EXPORT(complete) bool web_complete(const char *before, const char *prefix, bool quoted) {
    FloeOffers offers = floe_complete(floe, before, prefix, quoted);
    for (const char *const *word = offers.words; *word; word++)
        tell("offer", *word);
    return offers.files;
}

EXPORT(sight) void web_sight(void) {
    floe_sight(floe);
}

EXPORT(draw) void web_draw(bool whole) {
    floe_draw(floe, whole);
}

EXPORT(css) void web_css(void) {
    floe_css((FloeSink){tell_bytes, "css"});
}
