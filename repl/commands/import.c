/* IMITATOR's models and properties. */
#include "repl/commands/import.h"

#include <string.h>

#include "core/import/imitator/export.h"
#include "core/import/imitator/import.h"
#include "core/ranges/verify.h"
#include "core/syntax/print.h"
#include "core/syntax/read_question.h"
#include "repl/proof/last_answer.h"
#include "repl/session/command.h"
#include "repl/session/files.h"
#include "repl/tell/answers.h"
#include "repl/tell/set_answer.h"

enum { ROWS_OF_A_RUN = 16 };

/* For `import example`: the gate is late if it takes more than 3 to come down. */
static const char example[] = "var x, y : clock; p : parameter;\n"
                              "automaton train\n"
                              "actions: near;\n"
                              "loc far: invariant True\n"
                              "    when True sync near do {x := 0} goto coming;\n"
                              "loc coming: invariant x <= 5\n"
                              "    when x > 3 goto crossing;\n"
                              "loc crossing: invariant True\n"
                              "end\n"
                              "automaton gate\n"
                              "actions: near;\n"
                              "loc up: invariant True\n"
                              "    when True sync near do {y := 0} goto lowering;\n"
                              "loc lowering: invariant y <= p\n"
                              "    when y = p & x <= 3 goto down;\n"
                              "    when x > 3 goto late;\n"
                              "loc down: invariant True\n"
                              "loc late: invariant True\n"
                              "end\n"
                              "init := { discrete = loc[train] := far, loc[gate] := up;\n"
                              "          continuous = x = 0 & y = 0 & p >= 0; }\n";

/* "models/fire-alarm.imi" gives fire_alarm, which needs no quotes. */
static const char *name_of_file(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/'), *base = slash ? slash + 1 : path, *dot = strrchr(base, '.');
    char *name = (char *)substring(arena, base, dot && dot > base ? (size_t)(dot - base) : strlen(base));
    for (char *at = name; *at; at++)
        if (!(*at & 0x80) && !is_plain_name((char[]){*at, '\0'})) *at = '_';
    return *name && is_plain_name(name) ? name : "Model";
}

/* Work whose errors have their spans in `files`. */
typedef struct {
    Call *call;
    ImiFiles files;
    const char *name;
    ImiValues given;
    ImiModel model;
    Imported imported;
    Question instance; /* The rest is for `verify`. */
    Arena *arena;
    ImiProperty property;
    Verification verification;
} Job;

static const char *text_of(Call *call, FileName file) {
    Script script = read_script(call, call->arena, file);
    if (strlen(script.text) < script.length)
        reject(call->arena->budget, file.span, "save it as plain text, in UTF-8",
               "unexpected character (U+0000): this is not a text file");
    return script.text;
}

static ImiFile included_file(void *call, const char *from, const char *name, Span span) {
    const char *path = path_beside(((Call *)call)->arena, from, name);
    return (ImiFile){.name = path,
                     .text = text_of(call, (FileName){.path = path, .typed = name, .span = span})};
}

static void run_job(Job *job, Task *task) {
    Call *call = job->call;
    Budget *budget = call->arena->budget;
    Status status = attempt(budget, task, job);
    if (status == STATUS_OK) return;
    Span *span = &budget->error.span;
    if (span->begin == SIZE_MAX) pass_on(budget);
    ImiFile file = imi_file_at(&job->files, *span);
    size_t shift = file.name ? 0 : call->r->last.end;
    *span = (Span){span->begin - file.base + shift, span->end - file.base + shift};
    Script script = {.name = file.name, .text = file.text, .length = strlen(file.text)};
    if (file.name) call->blamed = COPY(call->arena, Script, &script, 1);
    pass_on(budget);
}

/* ---- import */

static void translate(void *context) {
    Job *job = context;
    job->imported = import_imitator(job->call->arena, &job->model, job->name);
}

static void read_model(void *context) {
    Job *job = context;
    job->model = read_imi_model(job->call->arena, &job->files, job->given);
}

static void define_imported(Job *job) {
    run_job(job, translate);
    Text definitions = {.arena = job->call->arena};
    write_automaton(&definitions, job->imported.pta, job->name);
    write_source(&definitions, job->imported.pta);
    define(job->call, definitions.bytes);
}

void define_model(Call *call, const char *text, const char *name) {
    Job job = {.call = call, .name = name};
    imi_add_file(call->arena, &job.files, name, text);
    run_job(&job, read_model);
    define_imported(&job);
}

typedef VEC(Token) Tokens;

/* given = "[" parameter "=" fraction { parameter "=" fraction } "]" */
static Tokens read_given(Reader *r, ImiValues *given) {
    const char *fix = "fix parameters as in `import model.imi as A[p=3, q=1/2]`; a range goes in the query";
    Tokens names = {0};
    do {
        Token name = expect(r, T_NAME, "a parameter", fix);
        EACH(i, names)
            if (same(names.at[i].name, name.name))
                reject(r->arena->budget, name.span, "keep one of the two", "this parameter is fixed twice");
        if (peek(r).relation != REL_EQUAL) unexpected(r, "`=`", fix);
        take(r);
        PUSH(r->arena, names, name);
        PUSH(r->arena, *given, (ImiValue){name.name, expect_fraction(r, "a number", fix)});
        if (take_sign(r, "..")) reject(r->arena->budget, r->last, fix, "a parameter cannot range here");
    } while (list_goes_on(r));
    expect(r, T_CLOSE_SQUARE, "`]`", fix);
    return names;
}

static void check_given(Reader *r, const ImiModel *model, Tokens names) {
    Table params = {0};
    EACH(i, model->symbols)
        if (model->symbols.at[i].given || model->symbols.at[i].sort == IMI_PARAMETER)
            name_add(r->arena, &params, imi_unspelled(r->arena, name_of(&model->symbol_names, i)));
    EACH(i, names)
        known_name(r, names.at[i], &params, "open parameter", " in this model");
}

static void warn_of_no_locations(const Job *job, Span span) {
    Arena *arena = job->call->arena;
    const Imported *imported = &job->imported;
    ImiFile file = imi_file_at(&job->files, imported->stop);
    size_t line = 1;
    for (size_t i = 0; file.base + i < imported->stop.begin; i++)
        line += file.text[i] == '\n';
    remark(job->call->r, REMARK_WARNING, span,
           imported->runaway ? "bound it in a guard; or `verify` it as it is, which ends if the goal or the "
                               "clocks stop the counting"
                             : "`verify` can still look for a run in which no clock that matters is stopped",
           "%s (%s:%zu); so %s has no locations",
           imported->runaway
               ? format(arena, "the discrete variable %s takes too many values", imported->runaway)
               : format(arena, "floe does not read stopwatches, and %s", imported->stopwatch),
           file.name, line, name_text(arena, job->name));
}

static void run_import(Call *call) {
    Arena *arena = call->arena;
    Reader *r = call->r;
    const char *fix =
        "write `import model.imi` or `import model.imi as A`; a name with a space goes between double quotes";
    FileName file = take_input_name(call, fix);
    Job job = {.call = call, .files = {.include = included_file, .context = call}};
    job.name = take_word(r, "as") ? expect(r, T_NAME, "a name for the automaton", fix).name
                                  : name_of_file(arena, file.typed);
    Tokens names = take_if(r, T_OPEN_SQUARE) ? read_given(r, &job.given) : (Tokens){0};
    expect_end(r, fix);
    bool built_in = same(file.typed, "example");
    if (built_in && call_echoes(call)) say_verbatim(call, "%s", example);
    imi_add_file(arena, &job.files, file.path, built_in ? example : text_of(call, file));
    run_job(&job, read_model);
    check_given(r, &job.model, names);
    define_imported(&job);
    if (job.imported.stopwatch || job.imported.runaway) {
        warn_of_no_locations(&job, file.span);
        return;
    }
    const Automaton *pta = workspace_current(call_workspace(call));
    remark(r, REMARK_ECHO, call->word, NULL, "new pta %s: %s", name_text(arena, job.name),
           size_text(arena, pta));
    if (pta->props.count)
        remark(r, REMARK_ECHO, call->word, NULL, "targets: %s", names_text(arena, &pta->props, 12));
    EACH(i, job.imported.notes)
        remark(r, REMARK_NOTICE, call->word, NULL, "%s", job.imported.notes.at[i]);
}

/* ---- verify */

static void verify(void *context) {
    Job *job = context;
    Arena *arena = job->arena;
    job->model = read_imi_model(arena, &job->files, (ImiValues){0});
    if (job->model.params.count != job->instance.automaton->params.count)
        reject(arena->budget, NOWHERE, "import it again",
               "this pta and the model that it keeps have different parameters");
    job->property = read_imi_property(arena, &job->model, job->files.all.at[1]);
    job->verification = verify_property(arena, &job->instance, &job->model, job->property);
}

/* A property on the line itself starts with its kind, which a bracket or a further word follows. It runs up
 * to a comment. */
static const char *inline_property(Call *call) {
    const char *rest = call->r->text + call->r->last.end, *word = rest + strspn(rest, " \t");
    size_t letters = strspn(word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"),
           gap = strspn(word + letters, " ");
    char next = word[letters + gap];
    bool is_kind = starts_with(word, "EF ") || starts_with(word, "AG ") || starts_with(word, "AGnot ");
    if (!letters || (next != '(' && !(is_kind && next && next != '#'))) return NULL;
    return substring(call->arena, rest, strcspn(rest, "#"));
}

static void run_verify(Call *call) {
    Reader *r = call->r;
    const char *fix = "write `verify A property.imiprop`, or `verify A AGnot(loc[B] = l)`";
    Span name = peek(r).span;
    Job job = {.call = call,
               .instance = read_model_instance(r, call_workspace(call)),
               .arena = arena_open(call->arena)};
    const Automaton *a = job.instance.automaton;
    if (a->kind != KIND_PTA)
        reject(call->arena->budget, name, "`verify` asks IMITATOR's properties, of a pta", "%s is no pta",
               name_text(call->arena, a->name));
    imi_add_file(call->arena, &job.files,
                 format(call->arena, "the model of %s", name_text(call->arena, a->name)),
                 imitator_text(call->arena, a, a->name));
    const char *typed = inline_property(call);
    FileName file = typed ? (FileName){0} : take_input_name(call, fix);
    if (!typed) expect_end(r, fix);
    imi_add_file(call->arena, &job.files, file.path, typed ? typed : text_of(call, file));
    run_job(&job, verify);
    const Question *question = &job.verification.question;
    Synthesis *found = &job.verification.values.found;
    check_empty_set(call, job.arena, question, found);
    if (job.property.lacks_accepting)
        remark(r, REMARK_WARNING, name,
               a->source.count ? "mark one in the model, as in `accepting loc l`"
                               : "mark one with `label LOCATION : accepting`",
               "%s has no accepting location, so `accepting` is always false",
               name_text(call->arena, a->name));
    if (job.property.projects)
        remark(r, REMARK_WARNING, call->word, NULL,
               "`projectresult` is left out: the set is over all open parameters");
    tell_set(call, question, &job.verification.values);
    if (!call_data(call)) say_witness(call, question, &found->answer, ROWS_OF_A_RUN);
    call_answered(call, job.arena, question, found->answer, found->set);
}

const Command import_commands[] = {
    {.word = "import",
     .run = run_import,
     .first = OFFER_FILES,
     .usage = "import FILE [as NAME[p=3, ...]]\nimport example [as NAME]",
     .summary = "read an IMITATOR model (.imi) as a pta",
     .help = "The pta is named after the file unless you name it; values after the name make constants of "
             "parameters. A network becomes its reachable product, "
             "in which the target \"A.l\" is every location where A is at l, and `A.l & B.m` where both "
             "hold; a lone automaton's "
             "locations keep their names. Bounded discrete variables, linear bounds, fractions, `#include`, "
             "urgent locations and initial constraints are translated exactly. Anything else that bears on "
             "reachability, such as a stopwatch, is refused at its line.\n"
             "floe's parameters are natural numbers and IMITATOR's are rationals, so their solutions can "
             "differ. `save` writes the result in floe's language. `import example` shows and reads a small "
             "model of a level crossing.",
     .example = "import example as Crossing\nsynth reach Crossing \"gate.late\""},
    {.word = "verify",
     .run = run_verify,
     .is_query = true,
     .first = OFFER_AUTOMATA,
     .later = OFFER_FILES,
     .usage = "verify PTA FILE\nverify PTA EF(...)|AGnot(...)|AG(...)",
     .summary = "for which values does an IMITATOR property (.imiprop) hold?",
     .help = "EF asks for a run to a state that fits the predicate, AGnot that there is none, and AG that "
             "all states fit. A predicate joins loc[A] = l, `accepting` and tests of discrete variables by & "
             "| not =>.\n"
             "The answer is a set, as after `synth`; values that the model's initial constraint excludes are "
             "not in it. With several parametric clocks, let the parameters range. With all of them fixed, "
             "the run that decides is shown.",
     .example =
         "example fischer\nverify Fischer[a=0..5, b=0..5] AGnot(loc[P1] = critical & loc[P2] = critical)"},
    {0},
};
