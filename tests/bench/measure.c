/* measure SECONDS PROGRAM [ARGUMENT...] runs the program for at most that long, and then writes its wall
 * time, its CPU time and its peak memory in kilobytes on the last line of standard error. A child's peak
 * counts that of the process that started it, so the benchmark cannot do this from Python. */
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>

extern char **environ;

static void wake(int signal_number) {
    (void)signal_number;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static double seconds_of(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec * 1e-6;
}

int main(int count, char *arguments[]) {
    if (count < 3) return 2;
    long microseconds = (long)(strtod(arguments[1], NULL) * 1e6);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = wake}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {microseconds / 1000000, microseconds % 1000000}},
              NULL);
    double started = now();
    pid_t child;
    int status;
    if (posix_spawnp(&child, arguments[2], NULL, NULL, arguments + 2, environ)) return 2;
    if (waitpid(child, &status, 0) < 0) {
        kill(child, SIGKILL);
        waitpid(child, &status, 0);
    }
    double wall = now() - started;
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    fprintf(stderr, "\n%f %f %ld\n", wall, seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
            usage.ru_maxrss);
    return status != 0;
}
