#include "tests/support/fuzzing.h"

#include <stdlib.h>
#include <string.h>

#include "core/course/lesson.h"
#include "core/import/imitator/import.h"
#include "core/sets/print_set.h"
#include "core/sets/read_set.h"
#include "core/syntax/definitions.h"
#include "core/syntax/print.h"
#include "core/syntax/read_formula.h"
#include "repl/library/commands.h"
#include "repl/session/command.h"
#include "repl/session/journal.h"
#include "repl/session/script.h"
#include "repl/terminal/host.h"

enum { WORK_FOR_AN_INPUT = 300000, WORK_FOR_A_SCRIPT = 40000, WORK_FOR_A_COMMAND = 15000, MEGABYTES = 64 };

typedef struct {
    Arena *arena;
    const char *text;
    const char *(*rewrite)(Arena *arena, const char *text);
} Echo;

static void rewrite(void *context) {
    Echo *e = context;
    e->text = e->rewrite(e->arena, e->text);
}

/* What floe has printed must read back, unless its brackets take it past the limit on nesting. */
static const char *read_back(Arena *arena, const char *text, const char *(*how)(Arena *, const char *)) {
    Budget *budget = arena->budget;
    Echo echo = {arena, text, how};
    Status status = attempt(budget, rewrite, &echo);
    if (status == STATUS_BAD_INPUT && !strstr(budget->error.message, "nested"))
        give_up(budget, STATUS_INTERNAL, "`%.300s` does not read back: %.300s", text, budget->error.message);
    if (status == STATUS_BAD_INPUT) give_up(budget, STATUS_TOO_LARGE, "nested too deep");
    if (status != STATUS_OK) pass_on(budget);
    return echo.text;
}

static void require_echo(Arena *arena, const char *text, const char *(*how)(Arena *, const char *)) {
    const char *again = read_back(arena, text, how);
    if (!same(again, text))
        give_up(arena->budget, STATUS_INTERNAL, "`%.300s` reads back as `%.300s`", text, again);
}

static const char *rewrite_definitions(Arena *arena, const char *text) {
    Text decoded = source_decode(arena, text, strlen(text)), script = {.arena = arena};
    Source source = {.text = text_string(&decoded), .length = decoded.length};
    Strings definitions = {0};
    for (Statement statement; source_next(&source, &statement);) {
        const char *line =
            substring(arena, statement.text + statement.start, statement.length - statement.start);
        if (peek(&(Reader){.arena = arena, .text = line}).kind != T_END) PUSH(arena, definitions, line);
    }
    write_workspace(&script, workspace_built(arena, definitions));
    return text_string(&script);
}

/* Loading may list the formulas in another order, once. */
static void require_saved_echo(Arena *arena, const char *saved) {
    const char *again = read_back(arena, saved, rewrite_definitions);
    if (strlen(again) != strlen(saved))
        give_up(arena->budget, STATUS_INTERNAL, "`%.300s` reads back as `%.300s`", saved, again);
    require_echo(arena, again, rewrite_definitions);
}

/* ---- Scripts */

typedef struct {
    Reader reader;
    bool allowed;
} Gate;

/* A list of what may run, so that a new command stays out until somebody has looked at it. */
static void decide_entry(void *context) {
    static const char *const harmless[] = {
        "reach", "buchi",  "exists", "forall", "nonempty", "accepts",  "synth",  "expect",  "flat", "equiv",
        "hoa",   "reduce", "step",   "back",   "next",     "goto",     "stages", "close",   "why",  "witness",
        "keep",  "list",   "show",   "undo",   "redo",     "simulate", "take",   "example", "help"};
    Gate *gate = context;
    Reader *r = &gate->reader;
    bool allowed = is_definition(r);
    for (size_t i = 0; i < LENGTH(harmless); i++)
        allowed |= is_word(peek(r), harmless[i]);
    gate->allowed = allowed && !(is_word(peek(r), "reduce") && is_word(peek_second(r), "sat"));
}

/* The shell reads the same first token, so where there is none it runs no command either. */
static bool is_harmless(Arena *arena, Statement statement) {
    Gate gate = {
        {.arena = arena, .text = substring(arena, statement.text, statement.length), .at = statement.start},
        false};
    if (memchr(statement.text, '\0', statement.length)) return true;
    Status status = attempt(arena->budget, decide_entry, &gate);
    if (status != STATUS_OK && status != STATUS_BAD_INPUT) pass_on(arena->budget);
    return gate.allowed || status == STATUS_BAD_INPUT ||
           (gate.reader.ahead.name &&
            !command_find(&(Session){.commands = command_groups}, gate.reader.ahead.name));
}

typedef struct {
    Arena *arena;
    const Text *input;
    Session *session;
} Sitting;

static void save_workspace(Call *call, void *script) {
    Text text = {.arena = call->arena};
    write_workspace(&text, call_workspace(call));
    *(char **)script = strdup(text_string(&text));
}

static void run_harmless_statements(void *context) {
    const Sitting *s = context;
    Budget *budget = &s->session->budget;
    Script script = {
        .name = "fuzz", .text = text_string(s->input), .length = s->input->length, .typed = true};
    Source source = {.text = script.text, .length = script.length};
    for (Statement statement; budget->spent < WORK_FOR_A_SCRIPT && source_next(&source, &statement);) {
        budget->most_spent = budget->spent + WORK_FOR_A_COMMAND;
        if (is_harmless(s->arena, statement)) run_statement(s->session, &script, statement, NULL);
        if (budget->error.status == STATUS_INTERNAL)
            give_up(s->arena->budget, STATUS_INTERNAL, "%s", budget->error.message);
    }
    budget->most_spent = budget->spent + WORK_FOR_A_COMMAND;
}

static void read_script_input(Arena *arena, const Text *input) {
    char *printed = NULL, *saved = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&printed, &size);
    Terminal terminal = {.console = {.out = out, .err = out, .json = input->length % 4 == 0, .width = 80}};
    Sitting sitting = {
        arena, input,
        session_open(terminal_host(&terminal), command_groups, (Settings){.megabytes = MEGABYTES})};
    Status status = attempt(arena->budget, run_harmless_statements, &sitting);
    run_unwritten(sitting.session, "save", save_workspace, &saved);
    session_close(sitting.session);
    fclose(out);
    bool raw = strpbrk(printed, "\033\a\b\r") != NULL;
    free(printed);
    arena->budget->lenient = true;
    const char *script = string_copy(arena, saved);
    arena->budget->lenient = false;
    free(saved);
    if (status != STATUS_OK) pass_on(arena->budget);
    if (raw) give_up(arena->budget, STATUS_INTERNAL, "a control character reached the terminal");
    if (script) require_saved_echo(arena, script);
}

/* ---- The other readers */

static const char *rewrite_formula(Arena *arena, const char *text) {
    Reader r = {.arena = arena, .text = text};
    const Formula *f = read_formula(&r, workspace_new(arena));
    expect_end(&r, NULL);
    formula_blame(f, false);
    formula_brief(arena, f, 40);
    return formula_text(arena, f);
}

static void read_formula_input(Arena *arena, const Text *input) {
    require_echo(arena, rewrite_formula(arena, text_string(input)), rewrite_formula);
}

static const char *rewrite_set(Arena *arena, const char *text) {
    Reader r = {.arena = arena, .text = text};
    const ValueSet *set = read_set(&r, NULL);
    expect_end(&r, NULL);
    set_smtlib(arena, set);
    return set_text(arena, set);
}

/* The text of a set may order its atoms differently, so the sets are compared. */
static void read_set_input(Arena *arena, const Text *input) {
    Reader first = {.arena = arena, .text = text_string(input)},
           again = {.arena = arena, .text = rewrite_set(arena, first.text)};
    if (!again.text) return;
    read_back(arena, again.text, rewrite_set);
    if (set_compare(arena, read_set(&first, NULL), read_set(&again, NULL)).differ)
        give_up(arena->budget, STATUS_INTERNAL, "`%.300s` reads back as another set", again.text);
}

static void read_imi_input(Arena *arena, const Text *input) {
    Text definitions = {.arena = arena};
    ImiFiles files = {0};
    imi_add_file(arena, &files, "input", text_string(input));
    ImiModel model = read_imi_model(arena, &files, (ImiValues){0});
    write_automaton(&definitions, import_imitator(arena, &model, "A").pta, "A");
    require_echo(arena, read_back(arena, definitions.bytes, rewrite_definitions), rewrite_definitions);
}

static void read_dimacs_input(Arena *arena, const Text *input) {
    walk_stage(arena, walk_open_file(arena_open(arena), route_named("sat"), text_string(input)), 1);
}

static void read_bench_input(Arena *arena, const Text *input) {
    walk_stage(arena, walk_open_file(arena_open(arena), route_named("succinct"), text_string(input)), 1);
}

static void read_lesson_input(Arena *arena, const Text *input) {
    Lesson lesson = read_lesson(arena, text_string(input));
    EACH(i, lesson.pages) {
        const Page *page = &lesson.pages.at[i];
        EACH(j, page->parts)
            prose_paragraphs(arena, page->parts.at[j].passage.text);
        if (page->then.text) prose_paragraphs(arena, page->then.text);
        if (!page->subject.text) continue;
        for (Reader r = passage_reader(arena, &lesson, page->subject); peek(&r).kind != T_END;)
            take(&r);
    }
}

static void read_journal_input(Arena *arena, const Text *input) {
    require_saved_echo(arena, journal_replay(arena, text_string(input)));
}

const FuzzedReader fuzzed_readers[] = {
    {"script", read_script_input},   {"formula", read_formula_input}, {"dimacs", read_dimacs_input},
    {"set", read_set_input},         {"imi", read_imi_input},         {"lesson", read_lesson_input},
    {"journal", read_journal_input}, {"bench", read_bench_input},     {0},
};

typedef struct {
    Arena *arena;
    const FuzzedReader *reader;
    const char *bytes;
    size_t size;
    Text input;
} Trial;

static void run_trial(void *context) {
    Trial *t = context;
    t->input = source_decode(t->arena, substring(t->arena, t->bytes, t->size), t->size);
    t->reader->read(t->arena, &t->input);
}

Status fuzz_one(const FuzzedReader *reader, const char *bytes, size_t size, Error *error) {
    Budget budget = {.most_spent = WORK_FOR_AN_INPUT, .most_bytes = (size_t)MEGABYTES << 20};
    Trial trial = {.arena = arena_root(&budget), .reader = reader, .bytes = bytes, .size = size};
    Status status = attempt(&budget, run_trial, &trial);
    arena_close(trial.arena);
    *error = budget.error;
    Span span = error->span;
    if (status != STATUS_BAD_INPUT || span.begin == SIZE_MAX) return status;
    if (span.begin <= span.end && span.end <= trial.input.length + 1) return status;
    *error = (Error){.status = STATUS_INTERNAL, .message = "an error lies outside the text"};
    return STATUS_INTERNAL;
}
