/* Nothing is lost: undo, save, load, the journal, and the files of every release. */
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "repl/session/files.h"
#include "repl/session/journal.h"
#include "tests/support/brute.h"
#include "tests/support/testing.h"

#define AWKWARD                                                                                              \
    "oca \"my A\"\nparam y, x\n\"a b\" -> init : <=x\ninit -> 0 : -7\n0 -> \"q\\\"\\\\\" : >12\nstate "      \
    "lonely, état\ninit 0\nlabel 0 : \"#\", \"G\"\n"                                                        \
    "pta P\nclock c, d\nl0 -> l1 : c <= x - 2 & d > 3 reset c, d\ninvariant l0 : c < x + 1\n"                \
    "a2a T\nletters _, a\ns -> (t,+1) & ((s,-1) | true) : a\nt -> false : first?\naccept t\n"                \
    "formula f = !(\"G\" -> freeze(r) X <=r)\nuse P\n"

static const char *saved(Shell *shell) {
    shell_run(shell, "save now.floe");
    return get_file(shell, "now.floe");
}

static const char *random_edit(Arena *arena, Random *random, bool rules) {
    unsigned p = random_below(random, 5), q = random_below(random, 5), kind = random_below(random, 9);
    if (kind == 0) return format(arena, "delete state q%u", p);
    if (kind == 1) return format(arena, "rename q%u q%u", p, q);
    if (kind == 2 && !rules) return format(arena, "delete q%u -> q%u", p, q);
    return format(arena, rules ? "%sq%u -> (q%u,+1) : a%u" : "%sq%u -> q%u : +%u", kind == 3 ? "delete " : "",
                  p, q, random_below(random, 2));
}

/* Looking at an automaton closes the gaps that deletions have left, which must make no difference. */
static void edits_do_the_same_whether_or_not_one_looks_in_between(void **state) {
    Shell *shell = *state;
    Random random = {1};
    for (unsigned round = 0; round < 20; round++) {
        const char *start = round % 2 ? "a2a A\n" : "oca A\n", *watched = shell_json(shell, "%sshow", start);
        Text edits = {.arena = shell->arena};
        for (unsigned i = 0; i < 40; i++) {
            const char *edit = random_edit(shell->arena, &random, round % 2);
            if (!shell_try(shell, edit)) continue;
            text_add(&edits, "%s\n", edit);
            watched = shell_json(shell, "show");
        }
        assert_string_equal(shell_json(shell, "%s%sshow", start, text_string(&edits)), watched);
        shell_restart(shell);
    }
    assert_contains(shell_fail(shell, "oca A\nstate one, two, six\ndelete state two\ndelete state two"),
                    "choose from one, six");
}

static void many_small_edits_fit_a_small_memory(void **state) {
    Shell *shell = *state;
    Text script = {.arena = shell->arena};
    text_put(&script, "set memory 40\nformula f = a\noca A\n");
    for (unsigned i = 0; i < 3000; i++)
        text_add(&script, "q%u -> q%u : +1\n%s", i, i + 1, i < 15 ? "formula f = $f U $f\n" : "");
    for (unsigned i = 3; i < 3000; i += 3)
        text_add(&script, "delete state q%u\ndelete q%u -> q%u\nrename q%u w%u\nformula g = X $f\n", i, i + 1,
                 i + 2, i + 1, i);
    assert_contains(shell_run(shell, "%slist", script.bytes), "2,002 states, 3 transitions");
}

static void undo_and_redo_move_by_whole_commands(void **state) {
    Shell *shell = *state;
    const char *empty = saved(shell);
    shell_run(shell, "oca A\np -> q : +1");
    const char *small = saved(shell);
    put_file("more.floe", "q -> r\nr -> s\nundo\noca A\nstate fresh\n");
    shell_run(shell, "load more.floe");
    const char *replaced = saved(shell);
    assert_lacks(replaced, "p -> q");
    shell_run(shell, "undo");
    assert_string_equal(saved(shell), small);
    shell_run(shell, "undo\nundo");
    assert_string_equal(saved(shell), empty);
    assert_contains(shell_fail(shell, "undo"), "nothing to undo");
    shell_fail(shell, "redo\np -> ");
    shell_run(shell, "redo\nredo");
    assert_string_equal(saved(shell), replaced);
    assert_contains(shell_fail(shell, "undo\nstate other\nredo"), "nothing to redo");
}

static void a_script_that_stops_leaves_nothing_behind(void **state) {
    Shell *shell = *state;
    shell_run(shell, "example even\nreduce reach Even done\nstep");
    const char *before = saved(shell), *step = shell_run(shell, "show");
    put_file("bad.floe", "example six\nset timeout 1\nreduce exists Six true\nclose\nnonsense\n");
    assert_contains(shell_fail(shell, "load bad.floe"), "bad.floe:5:1: error");
    assert_string_equal(saved(shell), before);
    assert_string_equal(shell_run(shell, "show"), step);
    assert_true(shell->session->state.settings.timeout == DEFAULT_SETTINGS.timeout);
    put_file("self.floe", "load self.floe\n");
    assert_contains(shell_fail(shell, "load self.floe"), "would never end");
    shell_fail(shell, "reach Even done\nreach Even nowhere");
    assert_contains(shell_fail(shell, "expect yes"), "error");
}

static void files_are_read_beside_the_script_and_written_here(void **state) {
    Shell *shell = *state;
    assert_int_equal(shell->session->host.make_folder(NULL, "my sheet"), 0);
    put_file("my sheet/a.floe", "oca A\np -> q\n");
    put_file("my sheet/main.floe", "load a.floe\nsave out.floe\n");
    shell_run(shell, "load \"~/my sheet/main.floe\"");
    assert_contains(get_file(shell, "out.floe"), "p -> q");
}

static void save_and_load_change_nothing(void **state) {
    Shell *shell = *state;
    const char *shown = shell_json(shell, AWKWARD "show \"my A\"\nshow\nshow T\nshow f");
    const char *text = saved(shell);
    shell_restart(shell);
    assert_string_equal(shell_json(shell, "load now.floe\nshow \"my A\"\nshow\nshow T\nshow f"), shown);
    assert_string_equal(saved(shell), text);
}

static void a_hand_written_file_needs_an_exclamation_mark(void **state) {
    Shell *shell = *state;
    put_file("mine.floe", "# an evening's work\n");
    assert_int_equal(chmod("mine.floe", 0640), 0);
    assert_int_equal(symlink("mine.floe", "link.floe"), 0);
    assert_contains(shell_fail(shell, "oca A\nsave mine.floe"), "floe did not write it");
    assert_string_equal(get_file(shell, "mine.floe"), "# an evening's work\n");
    shell_run(shell, "save link.floe!\nstate p\nsave mine.floe");
    struct stat found;
    assert_true(lstat("link.floe", &found) == 0 && S_ISLNK(found.st_mode) && stat("link.floe", &found) == 0);
    assert_int_equal(found.st_mode & 0777, 0640);
    assert_contains(get_file(shell, "link.floe"), "state p");
}

static void start_journal(Call *call, void *unused) {
    (void)unused;
    journal_start(call);
}

/* Runs a script as if the disk were full once a file has `bytes`. */
static bool run_on_small_disk(Shell *shell, rlim_t bytes, const char *script) {
    struct rlimit ample;
    getrlimit(RLIMIT_FSIZE, &ample);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){bytes, ample.rlim_max});
    bool done = shell_try(shell, script);
    setrlimit(RLIMIT_FSIZE, &ample);
    return done;
}

static void a_full_disk_spoils_neither_a_saved_file_nor_the_journal(void **state) {
    Shell *shell = *state;
    run_unwritten(shell->session, "test", start_journal, NULL);
    shell_run(shell, "oca A");
    const char *small = saved(shell);
    assert_true(run_on_small_disk(shell, 100, "example even\nexample six"));
    assert_contains(shell->err, "warning: `resume` will not have");
    assert_false(run_on_small_disk(shell, 100, "save now.floe"));
    assert_string_equal(get_file(shell, "now.floe"), small);
    assert_null(get_file(shell, format(shell->arena, ".floe-%ld", (long)getpid())));
    const char *all = saved(shell);
    shell_restart(shell);
    shell_run(shell, "resume");
    assert_string_equal(saved(shell), all);
}

static void resume_has_every_change_and_no_undone_one(void **state) {
    Shell *shell = *state;
    assert_contains(shell_fail(shell, "resume"), "no earlier shell");
    run_unwritten(shell->session, "test", start_journal, NULL);
    shell_run(shell, AWKWARD "example six\nundo\nundo\nredo\nformula g = (a # one\n\n U b)\nstate last \\\n");
    shell_run(shell, "state later");
    const char *all = saved(shell);
    shell_restart(shell);
    shell_run(shell, "resume");
    assert_string_equal(saved(shell), all);
    assert_contains(all, "l0, l1, last, later");
    assert_lacks(all, "Six");
}

static void a_journal_cut_anywhere_keeps_its_whole_records(void **state) {
    Shell *shell = *state;
    const char *journal = get_file(shell, format(shell->arena, "%s/tests/stored/journal-1", shell->root));
    const char *whole = journal_replay(shell->arena, journal), *last = strrchr(journal, '@');
    const char *without_last =
        journal_replay(shell->arena, substring(shell->arena, journal, (size_t)(last - journal)));
    assert_string_not_equal(whole, without_last);
    for (size_t length = (size_t)(last - journal); journal[length]; length++)
        assert_string_equal(journal_replay(shell->arena, substring(shell->arena, journal, length)),
                            without_last);
}

/* The samples never change: a new format gets a new one. */
static void the_files_of_every_release_load_whole(void **state) {
    Shell *shell = *state;
    const char *shows = "show \"my A\"\nshow\nshow T\nshow f",
               *wanted = shell_json(shell, AWKWARD "%s", shows);
    shell_restart(shell);
    assert_string_equal(
        shell_json(shell, "load \"%s/tests/stored/workspace-1.floe\"\n%s", shell->root, shows), wanted);
    shell_restart(shell);
    put_file(shell_state_path(shell, "journal-0-0"),
             get_file(shell, format(shell->arena, "%s/tests/stored/journal-1", shell->root)));
    assert_string_equal(shell_json(shell, "resume\n%s", shows), wanted);
}

static void a_newer_format_is_refused_and_left_alone(void **state) {
    Shell *shell = *state;
    put_file("new.floe", "# Written by floe: workspace, format 2\noca A\n");
    assert_contains(shell_fail(shell, "load new.floe"), "a newer floe");
    put_file(shell_state_path(shell, "journal-0-0"),
             "# Written by floe: journal, format 2\nsomething else\n");
    assert_contains(shell_fail(shell, "resume"), "newer floe");
}

static void completion_knows_what_fits_where(void **state) {
    Shell *shell = *state;
    static const char *const cases[][3] = {{"", "reac", "reach"},
                                           {"reach ", "E", "Even"},
                                           {"reach Even ", "do", "down, done"},
                                           {"reach Even[", "", "x"},
                                           {"exists Six F $", "d", "drops"},
                                           {"exists Six F ", "d", "done"},
                                           {"q -> ", "", "p, q"},
                                           {"reduce ", "ex", "exists"},
                                           {"reduce reach Even ", "u", "up"},
                                           {"goto ", "g", "gadget"},
                                           {"why ", "g1_o", "g1_out"},
                                           {"load ", "x", "/"},
                                           {"help ", "hel", "help"},
                                           {"example ", "tick", "tick, tickets"},
                                           {"set ", "ti", "timeout"},
                                           {"nonsense ", "", ""}};
    shell_run(shell, "example even\nexample six\nreduce exists Six true\ngoto gadget");
    for (size_t i = 0; i < LENGTH(cases); i++) {
        FloeOffers offers = floe_complete(shell->floe, cases[i][0], cases[i][1], false);
        Text offered = {.arena = shell->arena};
        for (; *offers.words; offers.words++) {
            text_separate(&offered, ", ");
            text_put(&offered, *offers.words);
        }
        text_put(&offered, offers.files ? "/" : "");
        assert_string_equal(text_string(&offered), cases[i][2]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(edits_do_the_same_whether_or_not_one_looks_in_between),
        SHELL_TEST(many_small_edits_fit_a_small_memory),
        SHELL_TEST(undo_and_redo_move_by_whole_commands),
        SHELL_TEST(a_script_that_stops_leaves_nothing_behind),
        SHELL_TEST(files_are_read_beside_the_script_and_written_here),
        SHELL_TEST(save_and_load_change_nothing),
        SHELL_TEST(a_hand_written_file_needs_an_exclamation_mark),
        SHELL_TEST(a_full_disk_spoils_neither_a_saved_file_nor_the_journal),
        SHELL_TEST(resume_has_every_change_and_no_undone_one),
        SHELL_TEST(a_journal_cut_anywhere_keeps_its_whole_records),
        SHELL_TEST(the_files_of_every_release_load_whole),
        SHELL_TEST(a_newer_format_is_refused_and_left_alone),
        SHELL_TEST(completion_knows_what_fits_where),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
