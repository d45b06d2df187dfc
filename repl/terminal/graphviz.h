/* The terminal's Graphviz: the installed library, in a child process. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* DOT text in, the bytes of one of Graphviz's formats out, for the caller to free. False, with nothing to
 * free, if it fails, needs more than `seconds`, or `stopped` says so. */
bool terminal_graphviz(const char *dot, const char *engine, const char *format, double seconds,
                       bool (*stopped)(void *), void *stopped_context, char **bytes, size_t *size);
