/* A model is spread over files, each with declarations, automata and an initial state. All declarations are
 * read first, as an automaton may use those of any file. */
#include "core/import/imitator/read/model.h"

#include <string.h>

#include "core/import/imitator/read/sections.h"
#include "core/syntax/print.h"

enum { MOST_FILES = 100 };

/* From where a reader stands, up to `end`. */
typedef struct {
    ImiReader from;
    size_t end;
} Stretch;

typedef VEC(Stretch) Stretches;

typedef struct {
    Arena *arena;
    ImiFiles *files;
    bool hytech;
    ImiModel model;
    VEC(ImiReader) readers; /* One for each file, in the order in which IMITATOR lists their automata. */
    Stretches declarations, automata;
    size_t init_end; /* Of the last `init`; 0 before the first. */
    Span dashes;     /* The first -- that was taken for a comment. */
    Error error;
} Reading;

ImiFile imi_add_file(Arena *arena, ImiFiles *files, const char *name, const char *text) {
    size_t base = files->all.count ? LAST(files->all).base + strlen(LAST(files->all).text) + 1 : 0;
    PUSH(arena, files->all, (ImiFile){name, text, base});
    return LAST(files->all);
}

ImiFile imi_file_at(const ImiFiles *files, Span span) {
    Id i = files->all.count - 1;
    while (files->all.at[i].base > span.begin)
        i--;
    return files->all.at[i];
}

static void refuse_other_formats(Budget *budget, ImiFile file) {
    static const char *const formats[][2] = {{"<?xml", "UPPAAL's XML"},
                                             {"<!DOCTYPE", "UPPAAL's XML"},
                                             {"<nta", "UPPAAL's XML"},
                                             {"system:", "TChecker's .tck"}};
    const char *at = file.text + strspn(file.text, " \t\n");
    for (; *at == '#'; at += strspn(at, " \t\n"))
        at += strcspn(at, "\n");
    size_t begin = file.base + (size_t)(at - file.text);
    for (size_t i = 0; i < LENGTH(formats); i++)
        if (starts_with(at, formats[i][0]))
            reject(budget, (Span){begin, begin + strlen(formats[i][0])},
                   "`import` reads IMITATOR's .imi; a small model is soon typed as a `pta`",
                   "this is %s format, which floe does not read", formats[i][1]);
}

static void note_stretch(Reading *g, Stretches *stretches, ImiReader from, const ImiReader *r) {
    PUSH(g->arena, *stretches, (Stretch){from, r->last.end});
}

/* include = "#include" string [";"] */
static bool take_include(ImiReader *r, ImiToken *name) {
    if (!imi_take_if(r, "#include")) return false;
    if (imi_peek(r).kind != IMI_STRING) imi_unexpected(r, "a file name", "write #include \"other.imi\";");
    *name = imi_take(r);
    imi_take_if(r, ";");
    return true;
}

static void declare_file(Reading *g, ImiFile file);

static void declare_included(Reading *g, ImiFile from, ImiToken name) {
    ImiFiles *files = g->files;
    if (!files->include) reject(g->arena->budget, name.span, NULL, "there is no file for `#include` here");
    if (g->readers.count == MOST_FILES)
        reject(g->arena->budget, name.span, "does a file include itself?", "a model has at most 100 files");
    ImiFile file = files->include(files->context, from.name,
                                  substring(g->arena, name.text + 1, strlen(name.text) - 2), name.span);
    declare_file(g, imi_add_file(g->arena, files, file.name, file.text));
}

/* Where a model of version 2 goes on to its property. */
static bool sees_property(ImiReader *r) {
    return imi_sees_one_of(r, "property projectresult minimize maximize bad print");
}

/* head = [("controllable" | "uncontrollable") "actions" actions] { include } { "var" declarations } */
static void declare_file(Reading *g, ImiFile file) {
    refuse_other_formats(g->arena->budget, file);
    ImiReader r = {.arena = g->arena, .text = file.text, .base = file.base, .hytech = g->hytech};
    Id place = g->readers.count;
    PUSH(g->arena, g->readers, r);
    if (imi_take_if(&r, "controllable") || imi_take_if(&r, "uncontrollable")) {
        imi_expect(&r, "actions", NULL);
        read_imi_actions(&r, &g->model, NONE);
    }
    ImiToken name;
    while (take_include(&r, &name))
        declare_included(g, file, name);
    while (imi_take_if(&r, "var")) {
        ImiReader from = r;
        read_imi_declarations(&r, &g->model);
        note_stretch(g, &g->declarations, from, &r);
    }
    g->readers.at[place] = r;
    if (!strstr(file.text, "#include")) return;
    while (imi_peek(&r).kind != IMI_END && !(imi_sees(&r, "init") && imi_sees_second(&r, ":=")))
        if (take_include(&r, &name))
            declare_included(g, file, name);
        else
            imi_take(&r);
}

/* body = { "automaton" automaton | include } */
static void read_body(Reading *g, ImiReader *r) {
    for (ImiToken name; imi_refuse_extensions(r), imi_sees_one_of(r, "automaton #include");) {
        if (take_include(r, &name)) continue;
        ImiReader from = *r;
        imi_take(r);
        read_imi_automaton(r, &g->model);
        note_stretch(g, &g->automata, from, r);
    }
}

/* Version 1 declares `var init : region;`. */
static void skip_regions(ImiReader *r) {
    while (imi_peek(r).kind == IMI_WORD || imi_sees(r, ","))
        imi_take(r);
    imi_expect(r, ":", NULL);
    imi_expect(r, "region", "declarations go before the automata");
    imi_expect(r, ";", NULL);
}

/* tail = ["var" regions] { init } ["end"], where a lone file must have an init */
static void read_tail(Reading *g, ImiReader *r) {
    ImiModel *m = &g->model;
    if (imi_take_if(r, "var")) {
        skip_regions(r);
        m->version_2 = true;
    }
    while (imi_sees(r, "init") || (g->readers.count == 1 && !g->init_end)) {
        read_imi_init(r, m);
        g->init_end = r->last.end;
    }
    if (sees_property(r)) {
        m->has_property = m->version_2 = true;
        return;
    }
    imi_take_if(r, "end");
    if (imi_peek(r).kind != IMI_END) imi_unexpected(r, "the end of the model", NULL);
}

/* ---- The model as one text */

/* The first -- that stands in no other comment. */
static const char *dashes_in(Arena *arena, const char *gap) {
    if (!strstr(gap, "--")) return NULL;
    ImiToken first = imi_peek(&(ImiReader){.arena = arena, .text = gap});
    return first.kind == IMI_END ? NULL : gap + first.span.begin;
}

/* Lines stay where they are. Comments of version 2 go, so that the text reads the same in every version. */
static void write_stretch(Reading *g, Text *text, Stretch stretch) {
    ImiReader *r = &stretch.from;
    while (r->last.end < stretch.end) {
        const char *gap = imi_gap_ahead(r);
        ImiToken token = imi_take(r);
        const char *dashes = g->hytech ? dashes_in(g->arena, gap) : NULL;
        if (dashes && !g->dashes.end) {
            size_t begin = token.span.begin - strlen(dashes);
            g->dashes = (Span){begin, begin + 2};
        }
        for (; dashes && *gap; gap++)
            if (*gap == '\n') text_put(text, "\n");
        text_put(text, gap);
        text_bytes(text, r->text + (token.span.begin - r->base), token.span.end - token.span.begin);
        Id id = token.kind == IMI_WORD ? name_find(&g->model.symbol_names, token.text) : NONE;
        const ImiSymbol *symbol = id == NONE ? NULL : &g->model.symbols.at[id];
        if (symbol && symbol->given && symbol->span.begin == token.span.begin)
            text_add(text, " = %s",
                     fraction_text(g->arena, symbol->value.numerator, symbol->value.denominator));
    }
}

static void write_expression(Reading *g, Text *text, const ImiExpression *e) {
    ImiFile file = imi_file_at(g->files, e->span);
    ImiReader r = {.arena = g->arena,
                   .text = file.text,
                   .base = file.base,
                   .at = e->span.begin - file.base,
                   .hytech = g->hytech,
                   .last = {e->span.begin, e->span.begin}};
    /* An empty condition is True, and has no text. */
    if (e->op == IMI_LITERAL && e->type == IMI_BOOL)
        text_put(text, e->value.numerator ? "True" : "False");
    else
        write_stretch(g, text, (Stretch){r, e->span.end});
}

/* IMITATOR takes one `init` from a file, so those of several become one. */
static void write_init(Reading *g, Text *text) {
    const ImiModel *m = &g->model;
    text_put(text, "\n\ninit := {\n    discrete =");
    EACH(i, m->automata)
        text_add(text, "\n        loc[%s] := %s,", name_of(&m->automaton_names, i),
                 name_of(&m->automata.at[i].location_names, m->automata.at[i].init));
    EACH(i, m->assignments) {
        text_add(text, "\n        %s := ", name_of(&m->symbol_names, m->assignments.at[i].symbol));
        write_expression(g, text, m->assignments.at[i].value);
        text_put(text, ",");
    }
    text_put(text, ";\n    continuous =");
    EACH(i, m->constraints) {
        text_put(text, "\n        & ");
        write_expression(g, text, m->constraints.at[i]);
    }
    text_put(text, ";\n}");
}

static const char *whole_text(Reading *g) {
    Text text = {.arena = g->arena};
    if (g->readers.count == 1) {
        ImiReader r = {.arena = g->arena, .text = g->readers.at[0].text, .hytech = g->hytech};
        write_stretch(g, &text, (Stretch){r, g->init_end});
    } else {
        text_put(&text, "var");
        const Stretches sections[] = {g->declarations, g->automata};
        for (size_t i = 0; i < LENGTH(sections); i++)
            EACH(j, sections[i]) {
                text_put(&text, "\n");
                write_stretch(g, &text, sections[i].at[j]);
            }
        write_init(g, &text);
    }
    text_put(&text, "\nend\n");
    return text_string(&text);
}

static void read_files(void *context) {
    Reading *g = context;
    ImiModel *m = &g->model;
    declare_file(g, g->files->all.at[0]);
    EACH(i, g->readers)
        read_body(g, &g->readers.at[i]);
    ImiReader *first = &g->readers.at[0];
    if (!m->automata.count)
        imi_unexpected(
            first, "`automaton`",
            imi_sees_one_of(first, "property #synth #witness")
                ? "this is a property: import its model, and then `verify` it"
                : "an IMITATOR model has `var`, automata and `init`; a floe script is read by `load`");
    EACH(i, g->readers)
        read_tail(g, &g->readers.at[i]);
    EACH(i, m->automata)
        imi_check_automaton(g->arena, m, i);
    m->version_3 |= m->sequential;
    m->text = whole_text(g);
}

static Reading try_reading(Arena *arena, ImiFiles *files, ImiValues given, bool hytech) {
    Reading g = {.arena = arena, .files = files, .hytech = hytech, .model = {.given = given}};
    Status status = attempt(arena->budget, read_files, &g);
    if (status == STATUS_BAD_INPUT) g.error = arena->budget->error;
    if (status != STATUS_OK && status != STATUS_BAD_INPUT) pass_on(arena->budget);
    return g;
}

static bool has_dashes(const ImiFiles *files) {
    EACH(i, files->all)
        if (strstr(files->all.at[i].text, "--")) return true;
    return false;
}

/* A file does not state its version, so one with -- is read both ways. */
ImiModel read_imi_model(Arena *arena, ImiFiles *files, ImiValues given) {
    Reading new = try_reading(arena, files, given, false);
    bool settled = !has_dashes(files) || (!new.error.status &&new.model.version_3);
    Reading old = settled ? new : try_reading(arena, files, given, true);
    if (!old.error.status && !old.model.version_3) {
        old.model.doubtful_dashes = !new.error.status &&old.dashes.end;
        if (old.model.doubtful_dashes && !old.model.version_2)
            reject(arena->budget, old.dashes,
                   "write a comment (* like this *), and two minus signs with a space",
                   "this `--` starts a comment in IMITATOR 2 and is arithmetic in version 3, and nothing "
                   "says which is meant");
        return old.model;
    }
    if (!new.error.status) return new.model;
    if (!old.error.status)
        reject(arena->budget, new.error.span,
               "since version 3 a comment is (* like this *), and `--` is two minus signs", "%s",
               new.error.message);
    arena->budget->error = old.error.span.begin > new.error.span.begin ? old.error : new.error;
    pass_on(arena->budget);
}
