#include "tests/support/process.h"

#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

Finished run_process(Shell *shell, const char *line) {
    assert_non_null(getenv("FLOE"));
    const char *log = format(shell->arena, "%s/process.log", shell->folder);
    const char *script =
        format(shell->arena, "PATH=\"${FLOE%%/*}:$PATH\"; exec >'%s' 2>&1 </dev/null; %s", log, line);
    int status = 0;
    pid_t child = fork();
    if (!child) {
        execl("/bin/sh", "sh", "-c", script, (char *)NULL);
        _exit(127);
    }
    assert_true(child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status));
    return (Finished){WEXITSTATUS(status), get_file(shell, log)};
}
