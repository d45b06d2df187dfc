#include "core/base/budget.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { WORK_BETWEEN_POLLS = 8192 };

double budget_now(const Budget *budget) {
    return budget->clock ? budget->clock(budget->listener) : 0;
}

void budget_start(Budget *budget, double seconds) {
    budget->started = budget_now(budget);
    budget->seconds = seconds;
    budget->lenient = false;
    budget->values = 0;
    budget->next_poll = budget->spent;
    budget_announce(budget, NULL, NULL);
}

void budget_announce(Budget *budget, const char *activity, const char *unit) {
    budget->activity = activity;
    budget->unit = unit;
    budget->done = 0;
}

Status attempt(Budget *budget, Task *task, void *context) {
    jmp_buf here;
    jmp_buf *outer = budget->escape;
    budget->escape = &here;
    if (setjmp(here)) {
        budget->escape = outer;
        return budget->error.status;
    }
    task(context);
    budget->escape = outer;
    return STATUS_OK;
}

bool attempt_within(Budget *budget, uint64_t allowance, Task *task, void *context) {
    uint64_t outer = budget->most_spent;
    if (!outer || budget->spent + allowance < outer) budget->most_spent = budget->spent + allowance;
    budget->next_poll = budget->spent;
    Status status = attempt(budget, task, context);
    budget->most_spent = outer;
    bool own = status == STATUS_TOO_LARGE || (status == STATUS_TIRED && (!outer || budget->spent < outer));
    if (status != STATUS_OK && !own) pass_on(budget);
    return status == STATUS_OK;
}

void pass_on(Budget *budget) {
    if (!budget->escape) abort(); /* A caller forgot `attempt`. */
    longjmp(*budget->escape, 1);
}

void give_up(Budget *budget, Status status, const char *format, ...) {
    Error error = {.status = status, .span = NOWHERE};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error.message, sizeof error.message, format, arguments);
    va_end(arguments);
    budget->error = error;
    pass_on(budget);
}

void reject(Budget *budget, Span span, const char *fix, const char *format, ...) {
    Error error = {.status = STATUS_BAD_INPUT, .span = span};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error.message, sizeof error.message, format, arguments);
    va_end(arguments);
    snprintf(error.fix, sizeof error.fix, "%s", fix ? fix : "");
    budget->error = error;
    pass_on(budget);
}

void budget_poll(Budget *budget) {
    budget->next_poll = budget->spent + WORK_BETWEEN_POLLS;
    if (budget->lenient) return;
    if (budget->most_spent && budget->most_spent < budget->next_poll) budget->next_poll = budget->most_spent;
    if (budget->stop && *budget->stop) give_up(budget, STATUS_STOPPED, "stopped by Ctrl-C");
    if (budget->most_spent && budget->spent >= budget->most_spent)
        give_up(budget, STATUS_TIRED, "the work limit was reached");
    if (budget->seconds > 0 && budget_now(budget) - budget->started > budget->seconds)
        give_up(budget, STATUS_TIMEOUT, "the time limit of %g s ran out (`set timeout SECONDS` changes it)",
                budget->seconds);
    if (budget->on_poll) budget->on_poll(budget, budget->listener);
}

static _Noreturn void overflow(Budget *budget) {
    give_up(budget, STATUS_TOO_LARGE, "a value would exceed 2^63, the largest that floe computes with");
}

int64_t checked_add(Budget *budget, int64_t a, int64_t b) {
    int64_t sum;
    if (__builtin_add_overflow(a, b, &sum)) overflow(budget);
    return sum;
}

int64_t checked_multiply(Budget *budget, int64_t a, int64_t b) {
    int64_t product;
    if (__builtin_mul_overflow(a, b, &product)) overflow(budget);
    return product;
}

int64_t greatest_common_divisor(int64_t a, int64_t b) {
    while (b) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a < 0 ? -a : a;
}
