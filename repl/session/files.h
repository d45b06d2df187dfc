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

/* The file's text, decoded as source_decode does. */
Script read_script(Arena *arena, FileName name);

/* Waits for more bytes of an open file, and appends them. False at its end. */
bool read_more(Text *bytes, int descriptor, FileName name);

/* Fails if the file could not be written, or is a text file without FLOE_MARK and the name is not forced.
 * `write_file` does this too; call it first to spare long work. */
void check_writable(Arena *arena, FileName name);

/* Writes the file whole or not at all. */
void write_file(Arena *arena, FileName name, const char *bytes, size_t size);

/* Gives 0, or the errno of the failure. */
int write_all(int descriptor, const char *bytes, size_t size);

/* Makes a folder and those above it. False, with errno set, if it cannot. */
bool make_folders(const char *path);

/* The path of a file in the folder that floe keeps between runs, which is made if need be. NULL if there is
 * none. */
const char *state_path(Arena *arena, const char *name);
