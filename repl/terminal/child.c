#include "repl/terminal/child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MILLISECONDS_BETWEEN_POLLS = 20, CHUNK = 1 << 16, PATIENCE = 5 };

void child_detach(void) {
    int nowhere = open("/dev/null", O_RDWR);
    for (int standard = 0; nowhere >= 0 && standard <= STDERR_FILENO; standard++)
        dup2(nowhere, standard);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    signal(SIGPIPE, SIG_DFL);
}

static _Noreturn void be_child(ChildJob job, int pipe) {
    if (pipe <= STDERR_FILENO) pipe = fcntl(pipe, F_DUPFD, STDERR_FILENO + 1);
    child_detach();
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_DFL);
    signal(SIGHUP, SIG_DFL);
    signal(SIGALRM, SIG_DFL);
    signal(SIGPROF, SIG_DFL);
    long micros = (long)(job.seconds * 1e6);
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value = {micros / 1000000, micros % 1000000}}, NULL);
    alarm((unsigned)(PATIENCE * job.seconds) + 1);
    FILE *out = fdopen(pipe, "wb");
    _exit(out && job.task(job.context, out) && fflush(out) == 0 && !ferror(out) ? 0 : 1);
}

/* True if the child closed its end. */
static bool listen_to_child(FloeSink output, int pipe) {
    static char chunk[CHUNK];
    for (ssize_t size = 0; output.take(output.context, chunk, size > 0 ? (size_t)size : 0);) {
        size = 0;
        if (poll(&(struct pollfd){.fd = pipe, .events = POLLIN}, 1, MILLISECONDS_BETWEEN_POLLS) <= 0)
            continue;
        size = read(pipe, chunk, sizeof chunk);
        if (!size || (size < 0 && errno != EINTR)) return !size;
    }
    return false;
}

bool run_in_child(ChildJob job) {
    int ends[2], status = -1;
    if (pipe(ends) != 0) return false;
    fflush(NULL); /* Or an exit inside Graphviz would write the buffers a second time. */
    pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        be_child(job, ends[1]);
    }
    close(ends[1]);
    bool ended = child > 0 && listen_to_child(job.output, ends[0]);
    if (child > 0 && !ended) kill(child, SIGKILL);
    close(ends[0]);
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    return ended && status == 0;
}
