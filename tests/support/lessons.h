/* For tests of the marking. */
#pragma once

#include "tests/support/testing.h"

/* Opens a lesson of one page, from the file one.lesson. */
static inline void pose(Shell *shell, const char *given, const char *answer) {
    put_file("one.lesson",
             format(shell->arena,
                    "@lesson 1\n@title T\n@page P\n@quiet\nlist\n%s\n@task T\n@answer %s\n@solution answer\n",
                    given, answer));
    shell_run(shell, "lesson one.lesson");
}

#define assert_marked(reply, part) assert_contains(shell_run(shell, "%s", reply), part)
#define assert_refused(reply, part) assert_contains(shell_fail(shell, "%s", reply), part)
