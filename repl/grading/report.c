/* The marks of a class, as rows of CSV or as data, and as a file for each student. */
#include <string.h>

#include "core/base/unicode.h"
#include "core/base/version.h"
#include "core/syntax/definitions.h"
#include "repl/grading/grade.h"
#include "repl/library/library.h"
#include "repl/session/files.h"

/* A leading = + - or @ would make a spreadsheet run the cell. */
static const char *cell(Arena *arena, const char *value) {
    Text text = {.arena = arena};
    value = printable(arena, value);
    bool quoted = strpbrk(value, ",;\"\n") != NULL;
    char first = value[strspn(value, " \n")];
    text_put(&text, quoted ? "\"" : "");
    text_put(&text, first && strchr("=+-@", first) ? "'" : "");
    for (; *value; value++)
        text_add(&text, *value == '"' ? "\"%c" : "%c", *value);
    text_put(&text, quoted ? "\"" : "");
    return text_string(&text);
}

static double points_of(const Sheet *sheet, const bool lost[]) {
    double points = 0;
    EACH(i, sheet->named)
        points += lost && lost[i] ? 0 : sheet->named.at[i].worth;
    return points;
}

static void say_header(Call *call, const Sheet *sheet) {
    Text row = {.arena = call->arena};
    text_put(&row, sheet->named.count ? "file,passed,total,failures,points,possible"
                                      : "file,passed,total,failures");
    EACH(i, sheet->named)
        text_add(&row, ",%s", cell(call->arena, sheet->named.at[i].name));
    say_verbatim(call, "%s", row.bytes);
}

static void say_row(Call *call, Arena *arena, const Sheet *sheet, const Marks *m) {
    Text reasons = {.arena = arena}, row = {.arena = arena};
    EACH(i, m->failures)
        text_add(&reasons, "%s%s", i ? " | " : "", m->failures.at[i]);
    text_add(&row, "%s,%u,%u,%s", cell(arena, m->file), m->passed, m->total,
             cell(arena, text_string(&reasons)));
    if (sheet->named.count) text_add(&row, ",%.10g,%.10g", points_of(sheet, m->lost), points_of(sheet, NULL));
    EACH(i, sheet->named)
        text_add(&row, ",%.10g", m->lost[i] ? 0 : sheet->named.at[i].worth);
    say_verbatim(call, "%s", row.bytes);
}

static void add_fields(Data *data, const Sheet *sheet, const Marks *m) {
    data_string(data, "file", m->file);
    data_number(data, "passed", m->passed);
    data_number(data, "total", m->total);
    data_strings(data, "failures", m->failures);
    if (!sheet->named.count) return;
    data_decimal(data, "points", points_of(sheet, m->lost));
    data_decimal(data, "possible", points_of(sheet, NULL));
    data_open(data, "checks", '[');
    EACH(i, sheet->named) {
        data_open(data, NULL, '{');
        data_string(data, "name", sheet->named.at[i].name);
        data_decimal(data, "worth", sheet->named.at[i].worth);
        data_truth(data, "holds", !m->lost[i]);
        data_close(data, '}');
    }
    data_close(data, ']');
}

/* Students' files often share their name and differ in their folder, so the whole path goes into this one. */
static void write_feedback(Call *call, const char *folder, Table *written, const Sheet *sheet,
                           const Marks *m) {
    Arena *arena = m->feedback.arena;
    char *name = (char *)string_copy(arena, m->file + strspn(m->file, "./"));
    for (char *slash = name; (slash = strchr(slash, '/'));)
        *slash = '_';
    const char *fresh = name_fresh(arena, name, written, NULL);
    name_add(call->arena, written, fresh);
    const char *points = sheet->named.count ? format(arena, ", for %.10g of %.10g points",
                                                     points_of(sheet, m->lost), points_of(sheet, NULL))
                                            : "";
    const char *text =
        format(arena, "# " FLOE_MARK ": feedback on %s\n\n%u of %s hold%s.\n%s", printable(arena, m->file),
               m->passed, counted(arena, m->total, "expectation"), points, text_string(&m->feedback));
    write_file(call, (FileName){.path = format(arena, "%s/%s.txt", folder, fresh), .span = NOWHERE}, text,
               strlen(text));
}

static void grade_class(Call *call, void *context) {
    const FloeGrading *grading = context;
    static const Command command = {.word = "grade"};
    Budget *budget = call->arena->budget;
    call->command = &command;
    budget_start(budget, 0);
    Sheet sheet = read_sheet(call, read_script(call, call->arena, (FileName){.path = grading->checks}));
    if (grading->feedback) make_folder(call, (FileName){.path = grading->feedback, .span = NOWHERE});
    if (!call->session->host.wants_data) say_header(call, &sheet);
    Table written = {0};
    for (size_t i = 0; grading->files[i] && !call->session->deaf; i++) {
        budget_announce(budget, "marking", "file");
        budget->done = i;
        Arena *arena = arena_open(call->arena);
        Marks marks = mark_submission(call, arena, &sheet, grading->files[i], NULL, grading->feedback);
        if (grading->feedback) write_feedback(call, grading->feedback, &written, &sheet, &marks);
        if (call_data(call)) add_fields(call_data(call), &sheet, &marks);
        say_row(call, arena, &sheet, &marks);
        call_flush(call);
        arena_close(arena);
    }
}

FloeResult floe_grade(Floe *floe, FloeGrading grading) {
    floe_enter(floe);
    return floe_result(floe, run_unwritten(floe->session, "floe", grade_class, &grading));
}

void run_grade(Call *call) {
    static const char example[] = "check \"Even values\"\nsynth reach Even done\nexpect x mod 2 = 0\n"
                                  "check \"No dead end\"\nbuchi Even done\nexpect yes\n";
    Arena *arena = call->arena;
    FileName checks = take_input_name(call, "for example: grade checks.floe");
    expect_end(call->r, "a name with a space goes between double quotes");
    bool built_in = same(checks.typed, "example");
    if (built_in && call_echoes(call)) say_verbatim(call, "%s", example);
    Sheet sheet = read_sheet(call, built_in ? (Script){"example", NULL, example, strlen(example), false}
                                            : read_script(call, arena, checks));
    Text workspace = {.arena = arena};
    write_workspace(&workspace, call_workspace(call));
    Marks marks = mark_submission(call, arena, &sheet, "workspace", text_string(&workspace), false);
    arena->budget->lenient = true; /* Each check has had a time limit of its own. */
    if (call_data(call)) add_fields(call_data(call), &sheet, &marks);
    say(call, marks.passed == marks.total ? GOOD("%u of %s hold.") : WARY("%u of %s hold."), marks.passed,
        counted(arena, marks.total, "expectation"));
    Grid grid = {.arena = arena, .alignment = "ll"};
    EACH(i, sheet.named)
        grid_row(&grid, sheet.named.at[i].name, marks.lost[i] ? BAD("not yet") : GOOD("passed"));
    if (grid.rows.count) say_grid(call, &grid);
    EACH(i, marks.failures)
        say_item(call, "  %s", marks.failures.at[i]);
}
