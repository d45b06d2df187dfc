/* A stop, and a failed allocation, at step 1, 2, 3, ... of every command's own example. Each time the command
 * fails or answers `unknown`, changes nothing, and keeps hold of nothing. After the first steps the stride
 * grows; much later with FLOE_EVERY_FAULT, which `make test-faults` sets. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/syntax/definitions.h"
#include "repl/session/command.h"
#include "repl/session/files.h"
#include "tests/support/testing.h"

typedef struct {
    Budget *budget;
    volatile sig_atomic_t stop;
    uint64_t polls_left;
} Stopper;

/* Asks to be called at every spending, and presses Ctrl-C at one of them. */
static void count_down(const Budget *budget, void *listener) {
    Stopper *stopper = listener;
    stopper->budget->next_poll = budget->spent;
    stopper->stop = --stopper->polls_left == 0;
}

/* Gives whether the fault struck. */
static bool run_with_fault(Shell *shell, const char *line, bool stop, uint64_t step, bool *done) {
    Budget *budget = &shell->session->budget, sound = *budget;
    Stopper stopper = {.budget = budget, .polls_left = step};
    if (stop) {
        budget->stop = &stopper.stop;
        budget->on_poll = count_down;
        budget->clock = NULL;
        budget->listener = &stopper;
    } else {
        budget->failing_allocation = budget->allocations + step;
    }
    *done = shell_type(shell, line);
    bool struck = stop ? stopper.stop != 0 : budget->allocations >= budget->failing_allocation;
    budget->stop = NULL;
    budget->on_poll = sound.on_poll;
    budget->clock = sound.clock;
    budget->listener = sound.listener;
    budget->failing_allocation = 0;
    return struck;
}

static void write_down(Call *call, void *context) {
    write_workspace(context, call_workspace(call));
}

static unsigned children_of(const Arena *arena) {
    unsigned count = 0;
    for (const Arena *child = arena->children; child; child = child->sibling)
        count++;
    return count;
}

/* All that a failed command must leave as it was. */
static const char *snapshot(Shell *shell) {
    Session *session = shell->session;
    Text text = {.arena = shell->arena};
    assert_true(run_unwritten(session, "test", write_down, &text));
    const SessionState *s = &session->state;
    unsigned descriptors = 0;
    for (int descriptor = 0; descriptor < 64; descriptor++)
        descriptors += fcntl(descriptor, F_GETFD) >= 0;
    text_add(&text, "state %p %p %p %u %u %p %p %g, %u arenas, %u descriptors, child %d",
             (const void *)s->definitions, (const void *)s->undone, (void *)s->walk, s->at.stage, s->at.step,
             (const void *)s->simulation, (const void *)s->aside, s->settings.timeout,
             children_of(session->arena), descriptors, (int)waitpid(-1, NULL, WNOHANG));
    return text.bytes;
}

static const char *prepare(Shell *shell, const char *before) {
    shell_restart(shell);
    if (!shell_type(shell, before)) fail_msg("%s\n%s", before, shell->err);
    return snapshot(shell);
}

static Verdict last_verdict(const Shell *shell) {
    const Outcome *answered = shell->session->state.answered;
    return answered ? answered->answer.verdict : VERDICT_UNKNOWN;
}

/* Each try of one of these starts Graphviz. */
static bool is_picture(const char *line) {
    for (const CommandGroup *group = command_groups; group->title; group++)
        for (const Command *command = group->commands; same(group->title, "Pictures") && command->word;
             command++)
            if (starts_with(line, command->word)) return true;
    return false;
}

static void strike_at_every_step(Shell *shell, const char *before, const char *line, bool stop) {
    prepare(shell, before);
    if (!shell_type(shell, line)) fail_msg("%s\n%s", line, shell->err);
    Verdict sound = last_verdict(shell);
    const char *was = prepare(shell, before);
    bool answered = shell->session->state.answered != NULL, done;
    uint64_t single_steps = !getenv("FLOE_EVERY_FAULT") ? 6 : is_picture(line) ? 25 : 1000;
    uint64_t step = 1;
    for (; run_with_fault(shell, line, stop, step, &done); step += 1 + step / single_steps) {
        if (last_verdict(shell) && last_verdict(shell) != sound && done)
            fail_msg("`%s` has another answer after fault %" PRIu64, line, step);
        if (!done && (!strstr(shell->err, "error: ") || !same(was, snapshot(shell))))
            fail_msg("`%s` after fault %" PRIu64 ":\n%s\n%s\n%s", line, step, shell->err, was,
                     snapshot(shell));
        /* A line that failed may have been a query, so it leaves no last answer. */
        if (done || (answered && !shell->session->state.answered)) was = prepare(shell, before);
    }
    if (!done || step == 1) fail_msg("`%s` does not recover: %s", line, shell->err);
}

/* The last line of the example that is the command itself. */
static void strike_example(Shell *shell, const Command *command, bool stop) {
    const char *example = command->example, *found = NULL;
    for (const char *line = example; line; line = strchr(line, '\n') ? strchr(line, '\n') + 1 : NULL)
        if (starts_with(line, command->word) || same(command->word, "->")) found = line;
    if (!found)
        fail_msg("the example of `%s` does not use it", command->word);
    else
        strike_at_every_step(shell, substring(shell->arena, example, (size_t)(found - example)),
                             substring(shell->arena, found, strcspn(found, "\n")), stop);
}

static void strike_all(Shell *shell, bool stop) {
    static const char *const further[][2] = {
        {"example six\nreduce exists Six $drops", "goto answer"},
        {"example tick", "reach Tick l1"},
        {"example even\nreduce reach Even[x=3] done", "goto certificate"},
        {"example even\nreduce reach Even done\ngoto a2a", "witness"},
        {"", "reduce sat f.cnf"},
        {"example even\nreduce hardness Even true", "next"}};
    put_file("f.cnf", "p cnf 2 2\n1 -2 0\n2 0\n");
    put_file(shell_state_path(shell, "journal-0-0"),
             get_file(shell, format(shell->arena, "%s/tests/stored/journal-1", shell->root)));
    assert_int_equal(symlink(format(shell->arena, "%s/lessons", shell->root), "lessons"), 0);
    for (const CommandGroup *group = command_groups; group->title; group++)
        for (const Command *command = group->commands; command->word; command++)
            strike_example(shell, command, stop);
    for (size_t i = 0; i < LENGTH(further); i++)
        strike_at_every_step(shell, further[i][0], further[i][1], stop);
}

static void a_stop_at_any_step_changes_nothing(void **state) {
    strike_all(*state, true);
}

static void a_failed_allocation_at_any_step_changes_nothing(void **state) {
    strike_all(*state, false);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_stop_at_any_step_changes_nothing),
        SHELL_TEST(a_failed_allocation_at_any_step_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
