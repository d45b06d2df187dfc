#include "core/import/imitator/import.h"

#include <string.h>

#include "core/import/imitator/prelude.h"
#include "core/import/imitator/product.h"
#include "core/model/clock_uses.h"
#include "core/syntax/print.h"

enum { LONGEST_STATE_NAME = 300, LONGEST_PIECE = 2000 };

typedef struct {
    Arena *arena;
    const ImiModel *model;
    const ImiStart *start;
    const ImiProduct *product;
    Automaton *pta;
    Strings notes;
} Import;

static const char *target_name(const Import *im, Id automaton, Id location) {
    const char *name = name_of(&im->model->automata.at[automaton].location_names, location);
    if (im->model->automata.count == 1) return imi_unspelled(im->arena, name);
    return format(im->arena, "%s.%s", name_of(&im->model->automaton_names, automaton), name);
}

static void add_label(Import *im, Id state, const char *label) {
    ids_add(im->arena, &im->pta->states.at[state].labels, name_add(im->arena, &im->pta->props, label));
}

static const ImiLocation *location_of(const Import *im, Id automaton, Id location) {
    return &im->model->automata.at[automaton].locations.at[location];
}

static void add_exported_labels(Import *im, Id state, Id automaton, Id location) {
    Strings labels = location_of(im, automaton, location)->labels;
    EACH(i, labels)
        add_label(im, state, labels.at[i]);
}

/* By symbol: whether its value differs between nodes. */
static const bool *varying_symbols(const Import *im) {
    bool *varies = NEW(im->arena, bool, im->model->symbols.count);
    EACH(n, im->product->nodes) {
        spend(im->arena->budget, im->model->symbols.count);
        EACH(i, im->model->symbols)
            varies[i] |= im->product->nodes.at[n].values[i] != im->product->nodes.at[0].values[i];
    }
    return varies;
}

/* "idle,busy,i=2,x+3,p>=1": the locations, the variables, the clocks that may be ahead, and the cases. */
static const char *node_name(const Import *im, const ImiNode *node, const bool varies[]) {
    const ImiModel *m = im->model;
    Text text = {.arena = im->arena};
    EACH(i, m->automata)
        text_add(&text, "%s%s", i ? "," : "", name_of(&m->automata.at[i].location_names, node->locations[i]));
    EACH(i, m->symbols) {
        if (!varies[i]) continue;
        Linear value = im->product->values.at[node->values[i]];
        const char *written = imi_compact_text(im->arena, m, value);
        if (m->symbols.at[i].type == IMI_BOOL) written = value.constant.numerator ? "True" : "False";
        text_add(&text, ",%s%s%s", name_of(&m->symbol_names, i),
                 m->symbols.at[i].sort != IMI_CLOCK ? "="
                 : *written == '-'                  ? ""
                                                    : "+",
                 written);
    }
    for (Id i = 0; i < im->product->case_count; i++) {
        const ImiSplit *d = &im->start->splits.all.at[i];
        if (d->cases.count > 1) text_add(&text, ",%s", imi_case_text(im->arena, m, d, node->cases[i]));
    }
    if (text.length <= LONGEST_STATE_NAME) return text.bytes;
    return format(im->arena, "%s%u", shortened(im->arena, text.bytes, LONGEST_STATE_NAME),
                  im->pta->states.count);
}

/* A location of a lone automaton keeps its name if it makes one state; otherwise it is a label. */
static void add_states(Import *im) {
    const ImiModel *m = im->model;
    const bool *varies = varying_symbols(im);
    Id *copies = NEW(im->arena, Id, m->automata.at[0].locations.count);
    EACH(n, im->product->nodes)
        copies[im->product->nodes.at[n].locations[0]]++;
    EACH(n, im->product->nodes) {
        const ImiNode *node = &im->product->nodes.at[n];
        bool plain = m->automata.count == 1 && copies[node->locations[0]] == 1;
        Id q = automaton_state(im->arena, im->pta,
                               plain ? target_name(im, 0, node->locations[0]) : node_name(im, node, varies));
        ASSUME(q == n);
        im->pta->states.at[q].invariant = node->invariant;
        for (Id i = 0; !plain && i < m->automata.count; i++)
            add_label(im, q, target_name(im, i, node->locations[i]));
        EACH(i, m->automata)
            add_exported_labels(im, q, i, node->locations[i]);
    }
}

/* They must stay legal targets: as states of their own, or as labels of one state that nothing leads to. */
static void add_unreached(Import *im) {
    Automaton *pta = im->pta;
    Strings names = {0};
    Id never = NONE;
    EACH(i, im->model->automata) {
        bool *reached = NEW(im->arena, bool, im->model->automata.at[i].locations.count);
        EACH(n, im->product->nodes)
            reached[im->product->nodes.at[n].locations[i]] = true;
        EACH(l, im->model->automata.at[i].locations) {
            if (reached[l]) continue;
            const char *name = target_name(im, i, l);
            PUSH(im->arena, names, name_text(im->arena, name));
            bool lone = im->model->automata.count == 1;
            if (lone || never == NONE) never = automaton_state(im->arena, pta, lone ? name : "never");
            if (!lone) add_label(im, never, name);
            add_exported_labels(im, never, i, l);
        }
    }
    if (names.count)
        PUSH(im->arena, im->notes,
             format(im->arena, "no path leads to %s, whatever the clocks do",
                    joined(im->arena, names, " or ", 4)));
}

static void add_edges(Import *im) {
    EACH(i, im->product->moves) {
        ImiMove *move = &im->product->moves.at[i];
        PUSH(im->arena, im->pta->transitions, (Transition){move->from, move->to, .timing = &move->timing});
    }
}

/* Makes a node urgent if a clock is stopped there whose value a later test reads. Notes the first such place.
 */
static void hold_stopwatches(Import *im, Imported *imported) {
    const ImiModel *m = im->model;
    const int64_t *ceilings = NULL;
    EACH(n, im->product->nodes)
        EACH(i, m->automata) {
            ImiNode *node = &im->product->nodes.at[n];
            Ids stopped = location_of(im, i, node->locations[i])->stopped;
            if (stopped.count && !ceilings)
                ceilings = clock_ceilings(im->arena, &(Question){.automaton = im->pta}, 0);
            EACH(j, stopped) {
                if (node->urgent || ceilings[(size_t)n * m->clocks.count + stopped.at[j]] == UNTESTED)
                    continue;
                node->urgent = true;
                if (imported->stopwatch) continue;
                imported->stop = location_of(im, i, node->locations[i])->stop;
                imported->stopwatch =
                    format(im->arena, "%s is stopped in %s", name_of(&m->clocks, stopped.at[j]),
                           target_name(im, i, node->locations[i]));
            }
        }
}

/* No time passes in an urgent location: a further clock is reset on the way in, and must stay 0. */
static void add_urgency(Import *im) {
    Automaton *pta = im->pta;
    Id clock = NONE;
    EACH(n, im->product->nodes) {
        if (!im->product->nodes.at[n].urgent) continue;
        if (clock == NONE)
            clock = name_add(im->arena, &pta->clocks, imi_fresh_name(im->arena, pta, "urgent"));
        PUSH(im->arena, pta->states.at[n].invariant, (ClockTest){clock, NONE, REL_LESS | REL_EQUAL, 0, NULL});
    }
    EACH(i, im->product->moves) {
        ImiMove *move = &im->product->moves.at[i];
        if (im->product->nodes.at[move->to].urgent) PUSH(im->arena, move->timing.resets, clock);
    }
}

static void note_open_questions(Import *im) {
    const Automaton *pta = im->pta;
    Ids parametric = parametric_clocks(im->arena, &(Question){.automaton = pta});
    if (parametric.count > 1)
        PUSH(im->arena, im->notes,
             format(im->arena,
                    "the clocks %s are parametric; a query is sure of its answer once parameters are fixed, "
                    "or range as in %s[%s=0..10]",
                    chosen_names_text(im->arena, &pta->clocks, parametric, 6),
                    name_text(im->arena, pta->name), name_text(im->arena, name_of(&pta->params, 0))));
}

static void note_the_rest(Import *im, bool has_prelude) {
    Arena *arena = im->arena;
    if (im->model->params.count)
        PUSH(arena, im->notes,
             "floe's parameters are natural numbers and IMITATOR's are rationals, so their solutions can "
             "differ");
    if (im->start->unassigned.count)
        PUSH(arena, im->notes,
             format(arena, "`init` gives no value to %s; as in IMITATOR, that means 0 or False",
                    chosen_names_text(arena, &im->model->symbol_names, im->start->unassigned, 6)));
    if (!im->product->entries.count)
        PUSH(arena, im->notes,
             "no natural values satisfy the initial constraint and the first invariants, so nothing is "
             "reachable");
    else if (has_prelude)
        PUSH(arena, im->notes,
             format(arena,
                    "a run first passes through %s, which checks the conditions on parameters and first "
                    "clock values; "
                    "the model's own time begins after that",
                    state_text(arena, im->pta, im->pta->init)));
    if (im->model->constant_clocks.count)
        PUSH(arena, im->notes,
             format(
                 arena,
                 "as in IMITATOR, a clock that is declared with a value is a constant, and does not run: %s",
                 chosen_names_text(arena, &im->model->symbol_names, im->model->constant_clocks, 6)));
    if (im->model->doubtful_dashes)
        PUSH(arena, im->notes,
             "this looks like a model of version 2, so `--` starts a comment; version 3 would read two minus "
             "signs");
    if (im->model->has_property)
        PUSH(arena, im->notes,
             "the property at the end is not read; ask it with `verify`, as in `verify A AGnot(loc[B] = l)`");
    note_open_questions(im);
}

static Table unspelled_names(Arena *arena, const Table *names) {
    Table plain = {0};
    EACH(i, *names)
        name_add(arena, &plain, imi_unspelled(arena, name_of(names, i)));
    return plain;
}

Imported imitator_pta(Arena *arena, const ImiModel *model, const ImiExpression *goal, Id most,
                      const char *name) {
    ImiStart start = imi_start(arena, model);
    ImiProduct product = imi_product(arena, model, &start, goal, most);
    if (product.runaway != NONE)
        return (Imported){.runaway = name_of(&model->symbol_names, product.runaway),
                          .stop = model->symbols.at[product.runaway].span};
    Import im = {arena, model, &start, &product, automaton_new(arena, KIND_PTA, name), {0}};
    im.pta->clocks = unspelled_names(arena, &model->clocks);
    im.pta->params = unspelled_names(arena, &model->params);
    add_states(&im);
    add_unreached(&im);
    add_edges(&im);
    Imported imported = {.pta = im.pta};
    hold_stopwatches(&im, &imported);
    add_urgency(&im);
    note_the_rest(&im, imi_add_prelude(arena, model, &start, product.entries, im.pta));
    EACH(n, product.nodes)
        if (product.nodes.at[n].goal)
            PUSH(arena, imported.goals, n);
        else if (n >= product.explored)
            PUSH(arena, imported.frontier, n);
    imported.notes = im.notes;
    budget_announce(arena->budget, NULL, NULL);
    return imported;
}

/* Line by line, and a long line in pieces that end between characters. */
static void keep_source(Arena *arena, Automaton *pta, const ImiModel *model) {
    for (const char *at = model->text; *at; at += strlen(LAST(pta->source))) {
        size_t size = LESSER(strcspn(at, "\n") + 1, (size_t)LONGEST_PIECE);
        while ((at[size] & 0xC0) == 0x80)
            size++;
        PUSH(arena, pta->source, substring(arena, at, size));
    }
    if (model->automata.count == 1) pta->source_automaton = name_of(&model->automaton_names, 0);
}

Imported import_imitator(Arena *arena, const ImiModel *model, const char *name) {
    Imported imported = imitator_pta(arena, model, NULL, NONE, name);
    if (imported.stopwatch || !imported.pta) imported.pta = automaton_new(arena, KIND_PTA, name);
    imported.pta->params = unspelled_names(arena, &model->params);
    keep_source(arena, imported.pta, model);
    return imported;
}
