/* What a command may spend, and how it ends early.
 *
 * Work that runs out of budget, or meets bad input, jumps back to the nearest `attempt`. Arenas own all
 * memory, so the jump leaks nothing. Code that holds anything else (a file, a process) must not spend while
 * it does. */
#pragma once

#include <setjmp.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

typedef enum {
    STATUS_OK,
    STATUS_BAD_INPUT,
    STATUS_STOPPED,
    STATUS_TIMEOUT,
    STATUS_NO_MEMORY,
    STATUS_TOO_LARGE,
    STATUS_TIRED,    /* The allowance of `attempt_within` is used up. */
    STATUS_INTERNAL, /* One of floe's own checks failed. */
} Status;

/* Bytes of a command's text, end excluded. */
typedef struct {
    size_t begin, end;
} Span;

#define NOWHERE ((Span){SIZE_MAX, SIZE_MAX})

typedef struct {
    Status status;
    Span span;
    char message[700], fix[700];
} Error;

/* All zero is a budget without limits. */
typedef struct Budget {
    const volatile sig_atomic_t *stop; /* The caller's Ctrl-C flag. */
    struct Arena
        *bin; /* If set, takes the arenas that are closed after Ctrl-C: freeing gigabytes takes a while. */
    double started, seconds;
    size_t bytes, most_bytes;
    uint64_t spent, most_spent, next_poll;
    uint64_t allocations, failing_allocation; /* For fault injection. */
    bool lenient;                             /* Set while a failure is being reported: nothing runs out. */
    const char *activity, *unit;              /* Progress, such as "sweeping": `done` "tables". */
    uint64_t done;
    double values, values_done; /* Progress through ranges, around all that; 0 if there are none. */
    void (*on_poll)(const struct Budget *budget, void *listener);
    double (*clock)(void *listener); /* Without one, time stands still. */
    void *listener;
    jmp_buf *escape;
    Error error;
} Budget;

/* States what cannot fail, for the reader and for the static analyser. */
#define ASSUME(condition) ((condition) ? (void)0 : __builtin_trap())

typedef void Task(void *context);

/* Seconds on a clock that never goes back. */
double budget_now(const Budget *budget);

/* Starts the clock afresh. `seconds` may be 0, for no limit. */
void budget_start(Budget *budget, double seconds);

/* Runs `task`. Unless the result is STATUS_OK, budget->error says what cut it short. */
Status attempt(Budget *budget, Task *task, void *context);

#define ALL_THE_WORK (UINT64_MAX / 2) /* An attempt with this allowance fails only at a size limit. */

/* Runs `task` for at most `allowance` units of work; false if that, or a size limit, was not enough.
 * Any other failure is passed on. */
bool attempt_within(Budget *budget, uint64_t allowance, Task *task, void *context);

_Noreturn void give_up(Budget *budget, Status status, const char *format, ...) PRINTF(3);

/* Bad input at `span`. `fix` says what to do about it, and may be NULL. */
_Noreturn void reject(Budget *budget, Span span, const char *fix, const char *format, ...) PRINTF(4);

/* Passes budget->error on to the next `attempt` out. */
_Noreturn void pass_on(Budget *budget);

void budget_poll(Budget *budget);

/* Every long loop spends. A unit is about one edge followed. */
static inline void spend(Budget *budget, uint64_t work) {
    budget->spent += work;
    if (budget->spent >= budget->next_poll) budget_poll(budget);
}

void budget_announce(Budget *budget, const char *activity, const char *unit);

/* Counter arithmetic: fails with STATUS_TOO_LARGE instead of wrapping round. */
int64_t checked_add(Budget *budget, int64_t a, int64_t b);
int64_t checked_multiply(Budget *budget, int64_t a, int64_t b);

int64_t greatest_common_divisor(int64_t a, int64_t b);
