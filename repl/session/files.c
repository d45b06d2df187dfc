#include "repl/session/files.h"

#include <errno.h>
#include <string.h>

#include "core/base/version.h"
#include "repl/session/diagnostic.h"

enum { LARGEST_FILE = 256 << 20, MARK_WITHIN = 1024 };

static const char *expand_home(Call *call, const char *path) {
    const char *home = starts_with(path, "~/") || same(path, "~") ? HOST(call, folder, false) : NULL;
    return home ? format(call->arena, "%s%s", home, path + 1) : path;
}

static Token take_name(Call *call, const char *fix) {
    Token name = take_raw(call->r);
    if (name.kind == T_END) unexpected(call->r, "the name of a file", fix);
    return name;
}

const char *path_beside(Arena *arena, const char *file, const char *path) {
    const char *slash = file ? strrchr(file, '/') : NULL;
    return slash && path[0] != '/' ? format(arena, "%.*s/%s", (int)(slash - file), file, path) : path;
}

FileName take_input_name(Call *call, const char *fix) {
    Token name = take_name(call, fix);
    return (FileName){.path = path_beside(call->arena, call->script->path, expand_home(call, name.name)),
                      .typed = name.name,
                      .span = name.span};
}

FileName output_name_of(Call *call, Token name) {
    return (FileName){expand_home(call, name.name), name.name, name.span, take_if(call->r, T_NOT)};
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

static void gather(void *context) {
    Intake *intake = context;
    budget_poll(intake->text.arena->budget);
    if (intake->size) text_bytes(&intake->text, intake->bytes, intake->size);
}

static bool take_in(void *context, const char *bytes, size_t size) {
    Intake *intake = context;
    intake->bytes = bytes;
    intake->size = size;
    intake->failed = intake->failed || attempt(intake->text.arena->budget, gather, intake) != STATUS_OK;
    return !intake->failed && (!intake->most || intake->text.length <= intake->most);
}

FloeSink intake_sink(Intake *intake) {
    return (FloeSink){take_in, intake};
}

void intake_end(const Intake *intake) {
    if (intake->failed) pass_on(intake->text.arena->budget);
}

/* It stops soon after `most` bytes. */
static Text read_bytes(Call *call, Arena *arena, FileName name, size_t most) {
    Intake intake = {.text.arena = arena, .most = most};
    int error = HOST(call, read, name.path, intake_sink(&intake));
    intake_end(&intake);
    if (error) reject_file(call->arena, name, "read", error);
    return intake.text;
}

void check_size(Call *call, size_t size, FileName name) {
    if (size > LARGEST_FILE)
        reject(call->arena->budget, name.span, NULL, "%s has over 256 MB, which is the limit",
               shortened(call->arena, name.path, 300));
}

Text decode_input(Call *call, Arena *arena, const char *name, size_t line, const char *bytes, size_t size) {
    Text text = source_decode(arena, bytes, size);
    size_t doubtful = source_doubtful_byte(bytes, size);
    if (doubtful == size || memchr(bytes, '\0', size)) return text;
    size_t at = source_decode(call->arena, bytes, doubtful).length;
    diagnose(call->session, FLOE_WARNING,
             (Location){name, {.text = text.bytes, .length = text.length, .line = line}, {at, at + 1}},
             "this is not UTF-8, and is read as Windows-1252",
             "if a name comes out wrong, save the file as UTF-8");
    return text;
}

Script read_script(Call *call, Arena *arena, FileName name) {
    Text bytes = read_bytes(call, arena_open(arena), name, LARGEST_FILE);
    check_size(call, bytes.length, name);
    Text text = decode_input(call, arena, name.path, 1, text_string(&bytes), bytes.length);
    arena_close(bytes.arena);
    const char *path = string_copy(arena, name.path);
    return (Script){.name = path, .path = path, .text = text.bytes, .length = text.length};
}

/* A picture is made again in a moment; a text may be an evening's work. */
static bool may_overwrite(Call *call, FileName name) {
    Text bytes = read_bytes(call, call->arena, name, MARK_WITHIN);
    const char *head = substring(call->arena, text_string(&bytes), LESSER(bytes.length, (size_t)MARK_WITHIN));
    return !bytes.length || strstr(head, FLOE_MARK) || starts_with(head, "%PDF") ||
           starts_with(head, "\x89PNG");
}

void check_writable(Call *call, FileName name) {
    FloeFile file = HOST(call, look, name.path);
    if (file.unwritable) reject_file(call->arena, name, "write", file.unwritable);
    if (file.kind == FLOE_PLAIN_FILE && !name.forced && !may_overwrite(call, name))
        reject(call->arena->budget, name.span,
               "choose another name, or end the command in ` !` to overwrite it",
               "%s exists, and floe did not write it", shortened(call->arena, name.path, 300));
}

void write_file(Call *call, FileName name, const char *bytes, size_t size) {
    check_writable(call, name);
    Intake patience = {.text.arena = call->arena};
    int error = HOST(call, write, name.path, size ? bytes : "", size, intake_sink(&patience));
    intake_end(&patience);
    if (error) reject_file(call->arena, name, "write", error);
}

void make_folder(Call *call, FileName folder) {
    int error = HOST(call, make_folder, folder.path);
    if (error)
        reject(call->arena->budget, folder.span, "choose another name or place",
               "cannot make the folder %s: %s", shortened(call->arena, folder.path, 300), strerror(error));
}

const char *state_path(Call *call, const char *name) {
    const char *folder = HOST(call, folder, true);
    return folder ? format(call->arena, "%s/%s", folder, name) : NULL;
}
