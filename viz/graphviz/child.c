#include "viz/graphviz/child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MILLISECONDS_BETWEEN_POLLS = 20, CHUNK = 1 << 16, PATIENCE = 3 };

typedef struct {
    int pipe;
    double deadline;
    Text *output;
    bool ended;
} Listening;

void child_detach(void) {
    int nowhere = open("/dev/null", O_RDWR);
    for (int standard = 0; nowhere >= 0 && standard <= STDERR_FILENO; standard++)
        dup2(nowhere, standard);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    signal(SIGPIPE, SIG_DFL);
}

static _Noreturn void be_child(ChildTask *task, const void *context, double seconds, int pipe) {
    if (pipe <= STDERR_FILENO) pipe = fcntl(pipe, F_DUPFD, STDERR_FILENO + 1);
    child_detach();
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_DFL);
    signal(SIGHUP, SIG_DFL);
    signal(SIGALRM, SIG_DFL);
    signal(SIGPROF, SIG_DFL);
    long micros = (long)(seconds * 1e6);
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value = {micros / 1000000, micros % 1000000}}, NULL);
    alarm((unsigned)(PATIENCE * seconds) + 2); /* In case the shell is killed first. */
    FILE *out = fdopen(pipe, "wb");
    _exit(out && task(context, out) && fflush(out) == 0 && !ferror(out) ? 0 : 1);
}

static void listen_to_child(void *context) {
    Listening *l = context;
    char chunk[CHUNK];
    while (!l->ended && budget_now() < l->deadline) {
        budget_poll(l->output->arena->budget);
        if (poll(&(struct pollfd){.fd = l->pipe, .events = POLLIN}, 1, MILLISECONDS_BETWEEN_POLLS) <= 0)
            continue;
        ssize_t size = read(l->pipe, chunk, sizeof chunk);
        if (size > 0) text_bytes(l->output, chunk, (size_t)size);
        l->ended = size == 0 || (size < 0 && errno != EINTR);
    }
}

static _Noreturn void refuse(Budget *budget, int error) {
    give_up(budget, STATUS_NO_MEMORY, "cannot start a process to draw in: %s", strerror(error));
}

ChildEnd run_in_child(ChildTask *task, const void *context, double seconds, Text *output) {
    Budget *budget = output->arena->budget;
    budget_poll(budget);
    int ends[2];
    if (pipe(ends) != 0) refuse(budget, errno);
    fflush(NULL); /* Or an exit inside Graphviz would write the buffers a second time. */
    pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        be_child(task, context, seconds, ends[1]);
    }
    int error = errno, result = 0;
    close(ends[1]);
    if (child < 0) {
        close(ends[0]);
        refuse(budget, error);
    }
    Listening listening = {.pipe = ends[0], .deadline = budget_now() + PATIENCE * seconds, .output = output};
    Status status = attempt(budget, listen_to_child, &listening);
    if (!listening.ended) kill(child, SIGKILL);
    close(ends[0]);
    while (waitpid(child, &result, 0) < 0 && errno == EINTR)
        continue;
    if (status != STATUS_OK) pass_on(budget);
    if (!listening.ended || (WIFSIGNALED(result) && WTERMSIG(result) == SIGPROF)) return CHILD_LATE;
    return WIFEXITED(result) && WEXITSTATUS(result) == 0 ? CHILD_DONE : CHILD_FAILED;
}
