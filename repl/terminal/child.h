/* Runs work in a process of its own. Graphviz ignores signals, leaks, and ends the process on some errors; in
 * a child, none of that can reach the shell. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

/* For a process that has just been forked: it loses the shell's standard streams, and what the shell has done
 * to its signal mask and to SIGPIPE. */
void child_detach(void);

typedef struct {
    bool (*task)(const void *context, FILE *out); /* Says whether it succeeded. */
    const void *context;
    double seconds;
    bool (*stopped)(void *context); /* Asked many times a second. */
    void *stopped_context;
} ChildJob;

/* Gives what the task wrote, for the caller to free; or false and nothing. The child is killed when `stopped`
 * says so, after `seconds` of processor time, or after several times that on the clock; so a busy machine
 * seldom changes a picture. */
bool run_in_child(ChildJob job, char **bytes, size_t *size);
