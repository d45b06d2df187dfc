/* Marks a formula against the one that is wanted. */
#include <string.h>

#include "core/ask/equiv.h"
#include "core/base/unicode.h"
#include "core/course/marking/marking.h"
#include "core/syntax/advice.h"
#include "core/syntax/print.h"
#include "core/syntax/read_formula.h"

enum { MOST_POSITIONS = 40, WIDEST_ROW = 76 };

typedef struct Bound {
    const char *name;
    const struct Bound *outer;
} Bound;

static void add_free_registers(Arena *arena, const Formula *f, const Bound *bound, Table *free) {
    if (!f) return;
    spend(arena->budget, 1);
    const Bound *b = bound;
    while (f->kind == F_COMPARE && b && !same(b->name, f->name))
        b = b->outer;
    if (f->kind == F_COMPARE && !b) name_add(arena, free, f->name);
    add_free_registers(arena, f->left, f->kind == F_FREEZE ? &(Bound){f->name, bound} : bound, free);
    add_free_registers(arena, f->right, bound, free);
}

/* Each free register takes its value from a position of its own, in front of the sequence. */
static const Formula *closed(Arena *arena, const Formula *f, const Table *free) {
    for (Id i = free->count; i-- > 0;)
        f = formula_freeze(arena, name_of(free, i), formula_unary(arena, F_NEXT, f));
    return f;
}

typedef struct {
    bool counts, labelled;
    Text counters, labels, ended;
} Rows;

static void end_rows(Rows *rows) {
    if (rows->counts) text_add(&rows->ended, "%s\n", rows->counters.bytes);
    if (rows->labelled) text_add(&rows->ended, "%s\n", rows->labels.bytes);
    rows->counters = rows->labels = (Text){.arena = rows->ended.arena};
}

static void add_column(Rows *rows, const char *counter, const char *labels, int gap) {
    int width = (int)GREATER(strlen(counter), string_width(labels));
    if (rows->counters.length + (size_t)(gap + width) > WIDEST_ROW) {
        end_rows(rows);
        gap = (int)strlen("    counter:  ");
    }
    text_add(&rows->counters, "%*s%-*s", gap, "", width, counter);
    text_add(&rows->labels, "%*s%s%*s", gap, "", labels, width - (int)string_width(labels), "");
}

static SequenceMoment moment_at(const Sequence *s, Id i) {
    if (i < s->moments.count) return s->moments.at[i];
    Id period = s->moments.count - s->loop;
    SequenceMoment moment = s->moments.at[s->loop + (i - s->loop) % period];
    moment.value += (i - s->loop) / period * s->drift;
    return moment;
}

static Sequence sequence_from(Arena *arena, const Sequence *s, Id first) {
    Sequence rest = {.props = s->props, .loop = s->loop - LESSER(s->loop, first), .drift = s->drift};
    for (Id i = 0; i < rest.loop + s->moments.count - s->loop; i++)
        PUSH(arena, rest.moments, moment_at(s, first + i));
    sequence_shorten(&rest);
    return rest;
}

/* Indented lines of prose, and a sentence. */
static const char *sequence_table(Arena *arena, const Sequence *s, bool counts) {
    bool labelled = s->props.count || !counts, cut = s->moments.count > MOST_POSITIONS;
    Rows rows = {counts, labelled, {.arena = arena}, {.arena = arena}, {.arena = arena}};
    add_column(&rows, "counter:", "labels:", 4);
    for (Id i = 0; i < LESSER(s->moments.count, (Id)MOST_POSITIONS); i++) {
        const char *labels = chosen_names_text(arena, &s->props, s->moments.at[i].labels, 6);
        if (i == s->loop) add_column(&rows, "(", "(", 2);
        add_column(&rows, counts ? format(arena, "%" PRId64, s->moments.at[i].value) : "",
                   labelled ? format(arena, "{%s}", labels) : "", i == s->loop ? 1 : 2);
    }
    add_column(&rows, cut ? "..." : ")", cut ? "..." : ")", 1);
    end_rows(&rows);
    return format(arena, "%s%sThe bracket repeats for ever%s.", rows.ended.bytes,
                  labelled ? "Each {...} has the propositions of one position. " : "",
                  counts && s->drift ? format(arena, ", each time %" PRId64 " higher", s->drift) : "");
}

static const char *difference_text(Arena *arena, const Equivalence *found, const Table *free) {
    Values stored = {0};
    EACH(i, *free)
        PUSH(arena, stored, moment_at(found->sequence, i).value);
    Sequence rest = sequence_from(arena, found->sequence, free->count);
    return format(arena, "Your formula %s%s%s%s:\n%s",
                  found->first_holds ? "holds on this sequence, and should not"
                                     : "fails on this sequence, but it should hold",
                  free->count ? " (with " : "", values_text(arena, free, stored), free->count ? ")" : "",
                  sequence_table(arena, &rest, found->values_matter));
}

/* Two slips that a sequence alone does not point to: a mistyped proposition, and a missing bracket. */
static const char *likely_slip(Arena *arena, const Formula *given, const Formula *yours,
                               const Formula *wanted) {
    Table used = {0}, known = {0};
    formula_names(arena, yours, F_PROP, &used);
    formula_names(arena, formula_join(arena, F_AND, given, wanted), F_PROP, &known);
    EACH(i, used) {
        const char *name = name_of(&used, i), *close = proposition_meant(arena, name, &known);
        if (name_find(&known, name) == NONE)
            return format(arena, "\n\nA right answer does not need the proposition `%s`.%s",
                          name_text(arena, name), close ? format(arena, " Did you mean `%s`?", close) : "");
    }
    bool prefixed = wanted->kind >= F_NEXT && wanted->kind <= F_FREEZE;
    if (!prefixed || !yours->right || yours->left->kind != wanted->kind) return "";
    return format(arena, "\n\nMind the brackets: your `%s` ends before the `%s`.",
                  formula_brief(arena, yours->left, 100), operator_text(yours->kind));
}

Mark mark_equivalence(Arena *arena, const Formula *given, const Formula *yours, const Formula *wanted) {
    Table free = {0};
    add_free_registers(arena, yours, NULL, &free);
    add_free_registers(arena, wanted, NULL, &free);
    arena->budget->lenient = false;
    Equivalence found = decide_equiv(arena, closed(arena, formula_join(arena, F_AND, given, yours), &free),
                                     closed(arena, formula_join(arena, F_AND, given, wanted), &free));
    if (!found.answer.verdict) return mark_undecided(arena, found.answer.reason);
    arena->budget->lenient = false;
    if (!found.sequence) return RIGHT;
    return mark_wrong(arena, "%s%s", difference_text(arena, &found, &free),
                      likely_slip(arena, given, yours, wanted));
}

static const Formula *abnormal_part(const Formula *f) {
    if (!f) return NULL;
    if (f->kind == F_NOT) return f->left->kind == F_PROP || f->left->kind == F_COMPARE ? NULL : f;
    if (f->kind == F_IMPLIES || f->kind == F_IFF || f->kind == F_XOR) return f;
    const Formula *left = abnormal_part(f->left);
    return left ? left : abnormal_part(f->right);
}

Mark mark_normal_form(Arena *arena, const Formula *f) {
    const Formula *part = abnormal_part(f);
    if (!part) return RIGHT;
    const char *text = formula_brief(arena, part, 100);
    if (part->kind == F_NOT) return mark_wrong(arena, "The negation in `%s` can move further inwards.", text);
    return mark_wrong(arena, "The `%s` in `%s` hides a negation. Write it out.", operator_text(part->kind),
                      text);
}

static const Formula *part_called(const Formula *f, const char *alias) {
    if (!f || (f->alias && same(f->alias, alias))) return f;
    const Formula *left = part_called(f->left, alias);
    return left ? left : part_called(f->right, alias);
}

/* A walk prints parts of its formula by their names, such as Lambda. */
static const Formula *with_parts(Arena *arena, const Formula *f, const Stage *stage) {
    if (!f) return NULL;
    spend(arena->budget, 1);
    if (f->left)
        return formula_with(arena, f, with_parts(arena, f->left, stage), with_parts(arena, f->right, stage));
    const Formula *part = f->kind == F_PROP && name_find(&stage->all->props, f->name) == NONE
                              ? part_called(stage->question.formula, f->name)
                              : NULL;
    return part ? part : f;
}

static const Formula *read_rewritten(const Reply *reply, const Stage *stage) {
    Reader *r = reply->r;
    const Formula *f = read_formula(r, reply->workspace);
    Id kept = 0;
    EACH(i, r->remarks) {
        Remark remark = r->remarks.at[i];
        if (remark.kind != REMARK_WARNING || !part_called(stage->question.formula, span_text(r, remark.span)))
            r->remarks.at[kept++] = remark;
    }
    r->remarks.count = kept;
    return with_parts(r->arena, f, stage);
}

/* What gadgets guarantee, whatever the automaton is: a run starts outside them, leaves each, and has none of
 * the old propositions inside. NULL if the stage has no gadgets. */
static const Formula *with_gadgets(Arena *arena, const Stage *stage) {
    Ids labels = {0};
    for (Id q = stage->first_hidden; q < stage->all->states.count; q++)
        labels = ids_union(arena, labels, stage->all->states.at[q].labels);
    if (!labels.count) return NULL;
    const Formula *inside = NULL, *old = formula_constant(false);
    EACH(i, labels)
        inside =
            formula_join(arena, F_OR, inside, formula_prop(arena, name_of(&stage->all->props, labels.at[i])));
    Table props = {0};
    formula_names(arena, stage->parent->question.formula, F_PROP, &props);
    EACH(i, props)
        old = formula_binary(arena, F_OR, old, formula_prop(arena, name_of(&props, i)));
    const Formula *outside = formula_unary(arena, F_NOT, inside),
                  *always = formula_binary(arena, F_AND, formula_unary(arena, F_EVENTUALLY, outside),
                                           formula_binary(arena, F_IMPLIES, old, outside));
    return formula_binary(arena, F_AND, outside, formula_unary(arena, F_ALWAYS, always));
}

/* A step keeps the meaning or changes it on purpose, so an unchanged formula could pass for its result. */
Mark mark_rewrite(const Exercise *e, const Reply *reply) {
    const Stage *stage = e->prediction.stage;
    const Formula *wanted = stage->steps.at[e->prediction.last - 1].formula;
    const Formula *yours = read_rewritten(reply, stage);
    if (yours->freezes > wanted->freezes)
        return mark_wrong(e->arena, "After the step the formula has %s, and yours has %u.",
                          wanted->freezes ? counted(e->arena, wanted->freezes, "freeze") : "no freeze",
                          yours->freezes);
    Mark mark =
        abnormal_part(wanted) || !stage->reduction->formula_only ? RIGHT : mark_normal_form(e->arena, yours);
    if (mark.kind != MARK_RIGHT) return mark;
    return mark_equivalence(e->arena, with_gadgets(e->arena, stage), yours, wanted);
}
