/* Reads and writes the files that commands name. A failure is an error at the name. */
#pragma once

#include "repl/session/call.h"

typedef struct {
    const char *path; /* With ~ expanded. */
    const char *typed;
    Span span;
    bool forced; /* The command ends in `!`. */
} FileName;

/* A file to read, relative to the running script. `fix` shows how the command is written. */
FileName take_input_name(Call *call, const char *fix);

/* A file to write, relative to the working directory, and a `!` if one follows. */
FileName take_output_name(Call *call, const char *fix);

/* The same from a token of take_raw, for a command that has to look further first. */
FileName output_name_of(Call *call, Token name);

/* `path` as the file `file` means it. `file` may be NULL. */
const char *path_beside(Arena *arena, const char *file, const char *path);

/* Fails if no file that floe reads may have this size. */
void check_size(Call *call, size_t size, FileName name);

/* The file's text in `arena`, decoded as source_decode does. */
Script read_script(Call *call, Arena *arena, FileName name);

/* As source_decode, with a warning if the encoding had to be guessed. The bytes start at this line of `name`.
 */
Text decode_input(Call *call, Arena *arena, const char *name, size_t line, const char *bytes, size_t size);

/* Fails if the file could not be written, or is a text file without FLOE_MARK and the name is not forced.
 * `write_file` does this too; call it first to spare long work. */
void check_writable(Call *call, FileName name);

/* Writes the file whole or not at all. */
void write_file(Call *call, FileName name, const char *bytes, size_t size);

/* With those above it. */
void make_folder(Call *call, FileName folder);

/* The path of a file in the folder that floe keeps between runs. NULL if there is none. */
const char *state_path(Call *call, const char *name);

/* Gathers what the host hands over. A failure must not jump through the host, so it waits for `intake_end`.
 */
typedef struct {
    Text text;
    size_t most; /* With more bytes than this, the host is asked to stop; 0 for no limit. */
    const char *bytes;
    size_t size;
    bool failed;
} Intake;

FloeSink intake_sink(Intake *intake);
void intake_end(const Intake *intake);
