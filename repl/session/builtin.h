/* The lessons and examples, compiled into the binary by lessons/embed.sh. */
#pragma once

typedef struct {
    const char *path; /* Below lessons/, such as "examples/even.floe". */
    const char *text;
} BuiltinFile;

/* Sorted by path. The last entry is all NULL. */
extern const BuiltinFile builtin_files[];
