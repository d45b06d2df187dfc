/* floe's host on a POSIX system: the standard streams, the file system, and Graphviz in a child process. */
#pragma once

#include "repl/floe.h"

#define WIPE_PROGRESS "\r\033[J"

/* It must stay where it is while a floe uses it. */
typedef struct {
    FloeConsole console;
    bool progress;                        /* Whether a progress line may be shown on `err`, */
    volatile sig_atomic_t progress_shown; /* and whether one is. */
    bool at_prompt;
    const volatile sig_atomic_t *stop;
    char id[64];
} Terminal;

/* Standard output and error, with colour, progress and wrapping where they are terminals. */
Terminal terminal_standard(void);

/* Looks up the window's width again. */
void terminal_measure(Terminal *terminal);

FloeHost terminal_host(Terminal *terminal);

/* Removes the progress line, if there is one. */
void terminal_end_progress(Terminal *terminal);

/* Fills in the functions for files. */
void host_files(FloeHost *host);

bool host_graphviz(void *host, const char *dot, const char *engine, const char *format, double seconds,
                   FloeSink output);
