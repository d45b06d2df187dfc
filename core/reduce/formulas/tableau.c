/* Lemma 4.3, first view: freezes become parameters, and the formula becomes sets of obligations. */
#include <string.h>

#include "core/reduce/formulas/pairs.h"
#include "core/reduce/record/reduction.h"
#include "core/reduce/record/rewrite.h"
#include "core/syntax/print.h"

enum { MOST_MEMBERS = 8 };

static const Formula *thaw(Stage *s, const Formula *f, const FormulaPlace *place, const void *context) {
    if (!f->freezes) return f;
    if (f->kind == F_FREEZE) {
        const char *name = name_text(s->arena, f->name);
        const Formula *test = stage_omits(s, "freeze") ? formula_constant(true)
                                                       : formula_test(s->arena, REL_EQUAL, f->name),
                      *tested = formula_binary(s->arena, F_AND, test, f->left);
        STEP(s, "Lemma 4.3: a freeze becomes a parameter",
             "freeze(%s) needs to store only one value, so let the parameter %s be that value, guessed "
             "before the run starts. Where the formula stored the counter, it now checks the guess with =%s.",
             name, name, name);
        rewrite_at(s, place, f, tested);
        name_add(s->arena, *(Table *const *)context, f->name);
        f = tested;
    }
    return rewrite_operands(s, f, place, thaw, context);
}

static const char *rule_of(FormulaKind kind) {
    switch (kind) {
    case F_NEXT: return "`X a` asks nothing of this position, and leaves a as an obligation for the next.";
    case F_EVENTUALLY:
        return "`F a` is met in one of two ways: a holds now, or `F a` is put off to the next position. It "
               "must not be put off for ever.";
    case F_ALWAYS: return "`G a` demands a now, and stays an obligation for the next position.";
    case F_UNTIL:
        return "`a U b` is met in one of two ways: b holds now, or a holds now and `a U b` is put off. It "
               "must not be put off for ever.";
    case F_WEAK_UNTIL:
        return "`a W b` is met in one of two ways: b holds now, or a holds now and `a W b` stays an "
               "obligation, possibly for ever.";
    case F_RELEASE:
        return "`a R b` demands b now. If a holds too it is done; otherwise it stays an obligation, possibly "
               "for ever.";
    case F_STRONG_RELEASE:
        return "`a M b` demands b now. If a holds too it is done; otherwise it is put off, but not for ever.";
    default: return NULL;
    }
}

/* A step for each temporal operator that the user wrote. A part with an alias has been explained where it was
 * made. */
static void explain_rules(Stage *s, const Formula *whole, const Formula *f, Table *explained) {
    if (!f || f->alias) return;
    if (rule_of(f->kind)) {
        const char *text = formula_brief(s->arena, f, 2 * (size_t)BRIEF);
        Id fresh = explained->count;
        if (name_add(s->arena, explained, text) != fresh) return;
        stage_step(s, "Lemma 4.3: how an obligation unfolds", "%s Here that applies to:", rule_of(f->kind));
        stage_line(s, "%s", text);
        NOTE(s, part, f);
        NOTE(s, whole, whole);
    }
    explain_rules(s, whole, f->left, explained);
    explain_rules(s, whole, f->right, explained);
}

typedef struct {
    Stage *s;
    Pairs *pairs;
} Telling;

/* Counter's parts have an alias, and the user's own have none. */
static void mark_own(Telling *t, Id id) {
    const Obligations *o = t->pairs->obligations;
    if (id == NONE || t->pairs->own[id] || o->formulas.at[id]->alias) return;
    t->pairs->own[id] = true;
    mark_own(t, obligations_part(o, id).left);
    mark_own(t, obligations_part(o, id).right);
}

static Ids members_of(const Telling *t, Id set) {
    return list_of(&t->pairs->obligations->sets, set);
}

/* The members of `set` that are, or are not, the user's own, and that `except` lacks. */
static Strings member_texts(const Telling *t, Id set, bool own, Ids except) {
    Ids members = members_of(t, set);
    Strings texts = {0};
    EACH(i, members)
        if (t->pairs->own[members.at[i]] == own && ids_find(except, members.at[i]) == NONE)
            PUSH(t->s->arena, texts,
                 texts.count <= MOST_MEMBERS
                     ? formula_brief(t->s->arena, t->pairs->obligations->formulas.at[members.at[i]], BRIEF)
                     : "");
    return texts;
}

/* Counter's obligations are many, and would bury the user's: one word stands for them. */
static const char *set_text(const Telling *t, Id set) {
    Arena *arena = t->s->arena;
    Strings own = member_texts(t, set, true, (Ids){0});
    return format(arena, "{%s}%s", joined(arena, own, ", ", MOST_MEMBERS),
                  members_of(t, set).count > own.count ? " + Counter" : "");
}

static const char *label_text_of(const Telling *t, Id label) {
    Arena *arena = t->s->arena;
    Ids variables = members_of(t, label);
    Strings names = {0};
    EACH(i, variables)
        PUSH(arena, names,
             name_text(arena, obligations_variable_name(t->pairs->obligations, variables.at[i])));
    return format(arena, "{%s}", joined(arena, names, ", ", NONE));
}

static const char *way_text(const Telling *t, Id alone, TableauBranch branch) {
    const char *tests = pairs_tests_text(t->s->arena, t->pairs, branch.tests);
    Text text = {.arena = t->s->arena};
    if (*tests) text_add(&text, "test %s", tests);
    if (members_of(t, branch.next).count) {
        text_separate(&text, " and ");
        if (branch.next != alone)
            text_add(&text, "pass %s on", set_text(t, branch.next));
        else
            text_put(&text, members_of(t, branch.postponed).count ? "put it off" : "keep it");
    }
    return text.length ? text.bytes : "it holds here";
}

static void explain_unfolding(const Telling *t, Id set, Id label) {
    Arena *arena = t->s->arena;
    Obligations *o = t->pairs->obligations;
    Ids members = members_of(t, set);
    Id told = 0;
    EACH(i, members) {
        if (!t->pairs->own[members.at[i]] || told++ >= MOST_MEMBERS) continue;
        Id alone = list_add(o->arena, &o->sets, (Ids){.at = &members.at[i], .count = 1});
        TableauBranches branches = obligations_unfold(o, alone, label);
        Strings ways = {0};
        EACH(j, branches)
            PUSH(arena, ways, j <= 3 ? way_text(t, alone, branches.at[j]) : "");
        stage_line(t->s, "%s:  %s", formula_brief(arena, o->formulas.at[members.at[i]], BRIEF),
                   ways.count ? joined(arena, ways, ", or ", 3) : "it fails here");
    }
    if (told > MOST_MEMBERS) stage_line(t->s, "and %u more", told - MOST_MEMBERS);
}

static Id state_of_set(const Telling *t, Id set) {
    Stage *s = t->s;
    Id number = pairs_set_number(t->pairs, set);
    while (s->states.count <= number) {
        Id q = stage_state(s, FROM_NOTHING, format(s->arena, "t%u", s->states.count));
        s->all->states.at[q].note = set_text(t, *(const Id *)t->pairs->shown_sets.at[q].key);
    }
    return number;
}

/* The branches that the product takes from this set on this label. */
static void add_branches(const Telling *t, Id set, Id label, Ids branches, const Table *all_branches) {
    Stage *s = t->s;
    Arena *arena = s->arena;
    const char *where = label_text_of(t, label), *rule = "Lemma 4.3: unfolding a set";
    const char *position = members_of(t, label).count
                               ? format(arena, "At a position labelled %s", where)
                               : "At a position with none of the formula's propositions, {}";
    Id from = state_of_set(t, set),
       dead = obligations_unfold(t->pairs->obligations, set, label).count - branches.count;
    if (!members_of(t, set).count && branches.count)
        stage_step(s, rule, "%s, t%u simply stays: it has no obligation left.", position, from);
    else
        stage_step(s, rule, "%s, each obligation of t%u has to be met in one of its ways. That gives %s%s.",
                   position, from, branches.count ? counted(arena, branches.count, "arrow") : "no arrow",
                   dead ? format(arena, "; %s to a dead end in this automaton",
                                 counted(arena, dead,
                                         branches.count ? "other choice leads|other choices lead"
                                                        : "choice leads|choices lead"))
                        : "");
    MARK(s, marked, from);
    explain_unfolding(t, set, label);
    EACH(i, branches) {
        TableauBranch branch = *(const TableauBranch *)all_branches->at[branches.at[i]].key;
        const char *tests = pairs_tests_text(arena, t->pairs, branch.tests);
        Id to = state_of_set(t, branch.next);
        Strings fresh = member_texts(t, branch.next, false, members_of(t, set));
        if (fresh.count)
            stage_line(s, "new from Counter, in t%u:  %s", to, joined(arena, fresh, ", ", MOST_MEMBERS));
        const char *text = format(arena, "%s%s%s%s", where, *tests ? " " : "", tests,
                                  members_of(t, branch.postponed).count ? " (waits)" : "");
        if (members_of(t, branch.postponed).count)
            s->key = "{a}: the propositions here; (waits): an F or U is put off";
        table_add(arena, &t->pairs->arrows, &(TableauArrow){set, label, branch}, sizeof(TableauArrow));
        stage_add(s, FROM_NOTHING, (Transition){.from = from, .to = to, .text = text});
    }
}

static void find_gadgets(Stage *s, const Pairs *pairs) {
    s->stands_at = (Ids){.at = ids_filled(s->arena, s->states.count, NONE), .count = s->states.count};
    for (int inside = 1; inside >= 0; inside--)
        EACH(id, pairs->pairs) {
            Pair pair = pair_at(pairs, id);
            if (pairs->graph.first[id] == pairs->graph.first[id + 1] ||
                (pair.state >= s->parent->first_hidden) != inside)
                continue;
            s->stands_at.at[pairs_set_number(pairs, pair.set)] = inside ? pair.state : NONE;
        }
}

static void add_sets(Stage *s, Pairs *pairs) {
    Telling t = {s, pairs};
    pairs->own = NEW(s->arena, bool, pairs->obligations->parts.count);
    Ids start = members_of(&t, pairs->obligations->start);
    EACH(i, start)
        mark_own(&t, start.at[i]);
    Table places = {0}, branches = {0}; /* A place is a set and a label. */
    VEC(Ids) taken = {0};
    EACH(id, pairs->pairs) {
        if (id && pairs->graph.first[id] == pairs->graph.first[id + 1]) continue;
        Id key[] = {pair_at(pairs, id).set, pairs->label[pair_at(pairs, id).state]},
           place = table_add(s->arena, &places, key, sizeof key);
        if (place == taken.count) PUSH(s->arena, taken, (Ids){0});
        EACH_ARC(arc, &pairs->graph, id)
            ids_add(s->arena, &taken.at[place],
                    table_add(s->arena, &branches, &pairs->steps.at[arc->tag].branch, sizeof(TableauBranch)));
    }
    stage_step(s, "Lemma 4.3: the first obligations",
               "At the first position the whole formula is still to be met: call this set t0. An arrow will "
               "lead to the set for the next position. It shows the propositions of this position in braces, "
               "then any tests that the counter must pass here, and (waits) if it puts an F or U off.");
    ASIDE(s, "The paper cites this construction, and does not print it.");
    state_of_set(&t, pairs->obligations->start);
    EACH(place, taken) {
        const Id *key = places.at[place].key;
        add_branches(&t, key[0], key[1], taken.at[place], &branches);
    }
}

/* Requires a register for each freeze. If the formula is not flat, only yes carries back. */
static void build(Stage *s) {
    stage_begin(s, KIND_DIAGRAM);
    Table registers = {0}, *collected = &registers, explained = {0};
    s->question.formula = s->parent->question.formula;
    s->question.formula = thaw(s, s->question.formula, NULL, &collected);
    const Formula *f = normal_form(s->arena, s->question.formula);
    Pairs *pairs = pairs_of(s->arena, s->parent, f, s->recorded ? 2 * MOST_RECORDED_STATES : MOST_STATES);
    pairs->registers = registers;
    s->private = pairs;
    if (s->recorded) {
        explain_rules(s, f, f, &explained);
        add_sets(s, pairs);
        find_gadgets(s, pairs);
    }
    STEP(s, "Lemma 4.3",
         "A run of this automaton satisfies the formula exactly if%s it can follow the tableau's arrows for "
         "ever, passing their tests, and puts no obligation off for ever. Only the %s that this automaton "
         "can use %s shown; the full tableau can be exponentially larger than the formula.",
         registers.count ? ", for some values of the new parameters," : "",
         counted(s->arena, s->states.count, "set"), s->states.count == 1 ? "is" : "are");
}

/* The product's run, seen from the formula's side. */
static void tell_obligations(WitnessTelling *t) {
    Arena *arena = t->arena;
    const Stage *product = t->run_stage;
    const Automaton *a = product->parent->question.automaton;
    const Run *run = t->answer.run;
    const char *before = "";
    TELL(t, TOLD_PROSE, "At each position of the witness, these obligations are still to be met:");
    TELL(t, TOLD_TABLE, "lrll");
    Id above = t->lines.count;
    TELL_CELLS(t, TOLD_HEADING, "state", "counter", "set", "");
    EACH(i, run->visits) {
        Visit visit = run->visits.at[i];
        Id set = product_set(product, visit.state);
        if (i && i == run->loop) TELL(t, TOLD_ROW, STRONG("then for ever:"));
        if (set == NONE) continue;
        if (t->lines.count - above > t->most) {
            TELL(t, TOLD_ROW, QUIET("... `witness all` shows the rest"));
            break;
        }
        const State *obligations = &t->stage->all->states.at[set];
        size_t own = (size_t)(strrchr(obligations->note, '}') + 1 - obligations->note);
        const char *note = strncmp(before, obligations->note, own) == 0
                               ? format(arena, QUIET("the same") "%s", obligations->note + own)
                               : obligations->note;
        before = obligations->note;
        TELL_CELLS(t, TOLD_ROW, state_text(arena, a, product->states.at[visit.state].origin.state),
                   format(arena, "%" PRId64, visit.value), obligations->name, note);
    }
}

static bool applies(Arena *arena, Forecast *f) {
    (void)arena;
    return f->ask == ASK_EXISTS;
}

const Reduction tableau_reduction = {
    .name = "tableau",
    .paper = "Lemma 4.3",
    .title = "the formula becomes obligations",
    .claim =
        "Whether some run satisfies a flat formula comes down to whether another automaton, with parameters, "
        "can visit an accepting state again and again. This is the first half of that construction.",
    .purpose = "In a flat formula each freeze needs to store only one value, so that value can be guessed in "
               "advance: it becomes a parameter. The rest is ordinary LTL. At each position of a run some "
               "subformulas are still to be made true, the obligations; the tableau shows how this set "
               "changes from one position to the next.",
    .role = ROLE_DRAFT,
    .applies = applies,
    .build = build,
    .tell = tell_obligations,
    .shown.formula_notes = true,
};
