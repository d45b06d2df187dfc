#include "core/syntax/edit.h"

#include "core/syntax/advice.h"
#include "core/syntax/definitions.h"
#include "core/syntax/print.h"
#include "core/syntax/read_formula.h"

/* An edited pta no longer says what the model says. */
static void leave_source(Edit *e, Automaton *a) {
    if (a->source.count)
        remark(e->r, REMARK_NOTICE, e->word, NULL,
               "%s is no longer the model that was imported; `verify` and `export` now take it as it stands",
               name_text(e->arena, a->name));
    a->source = (Strings){0};
    a->source_automaton = NULL;
}

Scope edit_scope(Edit *e, int kinds) {
    Automaton *a = workspace_current_draft(e->w);
    const char *wanted = kinds == FOR_PTA ? "pta" : kinds == FOR_A2A ? "a2a" : "oca";
    if (!a)
        reject(e->arena->budget, e->word,
               format(e->arena, "start one with `%s NAME`, or return to one with `use NAME`", wanted),
               "there is no current automaton");
    if (a->kind != KIND_A2A && is_word((Token){.kind = T_NAME, .name = span_text(e->r, e->word)}, "accept"))
        reject(
            e->arena->budget, e->word,
            format(e->arena, "name them in the query, as in `reach %s p, q`", name_text(e->arena, a->name)),
            "only an a2a has accepting states");
    if (!(kinds & 1 << a->kind))
        reject(e->arena->budget, e->word, format(e->arena, "start one that has it with `%s NAME`", wanted),
               "%s is %s %s, which has no such part", name_text(e->arena, a->name),
               a->kind == KIND_PTA || a->kind == KIND_MINSKY ? "a" : "an", kind_noun(a->kind));
    leave_source(e, a);
    return (Scope){.r = e->r, .a = a, .home = workspace_home(e->w), .declared = &e->echo};
}

/* As edit_scope, for a line that declares nothing. */
static Scope closed_scope(Edit *e, int kinds) {
    Scope s = edit_scope(e, kinds);
    s.home = NULL;
    return s;
}

Id read_scope_state(Scope *s) {
    return scope_state(s, expect(s->r, T_NAME, "a state", advice_on_symbol(s->r, peek(s->r).span)));
}

void define_unlabel(Edit *e) {
    Scope s = closed_scope(e, FOR_OCA | FOR_PTA);
    Id q = read_scope_state(&s);
    Ids *labels = &s.a->states.at[q].labels;
    if (!take_if(e->r, T_COLON)) {
        labels->count = 0;
        return;
    }
    expect_propositions(e->r);
    do {
        Token name = expect(e->r, T_NAME, "a proposition", "`unlabel q` alone removes all of them");
        Id place = ids_find(*labels, name_find(&s.a->props, name.name));
        if (place == NONE)
            reject(e->arena->budget, name.span, "`show` lists the labels", "%s is not labelled %s",
                   state_text(e->arena, s.a, q), name_text(e->arena, name.name));
        for (labels->count--; place < labels->count; place++)
            labels->at[place] = labels->at[place + 1];
    } while (list_goes_on(e->r));
}

static void delete_transitions(Edit *e) {
    Scope s = closed_scope(e, FOR_ANY);
    /* A rule that moved to a lost state is written otherwise now. */
    if (s.a->kind == KIND_A2A && e->w->slots.at[e->w->current].draft.lost_states)
        s.a = workspace_current(e->w);
    Span first = peek(e->r).span;
    bool labelled;
    Transitions named = read_transitions(&s, &labelled);
    Ids doomed =
        labelled ? (Ids){0} : workspace_transitions_between(e->arena, e->w, named.at[0].from, named.at[0].to);
    for (Id i = 0; labelled && i < named.count; i++)
        PUSH(e->arena, doomed, workspace_find_transition(e->arena, e->w, named.at[i]));
    ids_sort(&doomed);
    if (!doomed.count || LAST(doomed) == NONE)
        reject(e->arena->budget, span_since(e->r, first), "`show` lists the transitions",
               "%s has no such transition", name_text(e->arena, s.a->name));
    EACH(i, doomed)
        workspace_delete_transition(e->w, doomed.at[i]);
    text_add(&e->echo, "deleted %s", counted(e->arena, doomed.count, "transition"));
}

static void delete_states(Edit *e) {
    Scope s = closed_scope(e, FOR_ANY);
    Id transitions = 0;
    bool initial = false;
    do {
        Id q = read_scope_state(&s);
        initial |= q == s.a->init;
        transitions += workspace_delete_state(e->w, q);
    } while (list_goes_on(e->r));
    /* Without a state it starts afresh, and the next one is initial. */
    if (table_has_forgotten(&s.a->state_names, s.a->init)) s.a = workspace_current(e->w);
    text_add(&e->echo, "deleted, with %s", counted(e->arena, transitions, "transition"));
    if (initial && s.a->states.count)
        text_add(&e->echo, "; %s is initial now", state_text(e->arena, s.a, s.a->init));
}

static Slot *slot_of(Edit *e, const char *name) {
    Id slot = workspace_slot(e->w, name);
    return &e->w->slots.at[slot];
}

static void delete_object(Edit *e) {
    bool formula = take_if(e->r, T_DOLLAR);
    Token name = peek(e->r);
    if (name.kind != T_NAME)
        unexpected(e->r, "what to delete", "delete p -> q, delete state q, or delete NAME");
    const Automaton *current = workspace_current_draft(e->w);
    if (formula || (!workspace_draft(e->w, name.name) && workspace_formula(e->w, name.name))) {
        read_formula_name(e->r, e->w);
        slot_of(e, name.name)->formula = NULL;
        return;
    }
    if (current && !workspace_draft(e->w, name.name) && name_find(&current->state_names, name.name) != NONE)
        reject(e->arena->budget, name.span,
               format(e->arena, "write `delete state %s`", name_text(e->arena, name.name)),
               "this is a state, not an automaton or a formula");
    if (read_draft_name(e->r, e->w, take(e->r)) == current) e->w->current = NONE;
    slot_of(e, name.name)->draft = (Draft){0};
}

void define_delete(Edit *e) {
    bool with_name = peek_second(e->r).kind == T_NAME;
    if (is_transition(e->r)) {
        delete_transitions(e);
    } else if (with_name && take_word(e->r, "state")) {
        delete_states(e);
    } else if (with_name && take_word(e->r, "invariant")) {
        Scope s = closed_scope(e, FOR_PTA);
        s.a->states.at[read_scope_state(&s)].invariant.count = 0;
    } else {
        delete_object(e);
    }
}

static _Noreturn void reject_taken(Edit *e, Token name) {
    reject(e->arena->budget, name.span, "choose another name", "the name %s is taken",
           name_text(e->arena, name.name));
}

static void rename_object(Edit *e, Token old, Token name, bool formula) {
    if (formula ? workspace_formula(e->w, name.name) != NULL : workspace_draft(e->w, name.name) != NULL)
        reject_taken(e, name);
    Id to = workspace_slot(e->w, name.name), from = workspace_slot(e->w, old.name);
    Slot *slots = e->w->slots.at;
    if (formula) {
        slots[to].formula = slots[from].formula;
        slots[from].formula = NULL;
        return;
    }
    slots[to].draft = slots[from].draft;
    slots[to].draft.automaton->name = name_of(&e->w->names, to);
    slots[from].draft = (Draft){0};
    if (e->w->current == from) e->w->current = to;
}

/* Renames a part of the current automaton, of the given sort if that is not NULL. False if it has none. */
static bool rename_part(Edit *e, const char *sort, Token old, Token name) {
    static const char *const sorts[] = {"state", "param", "clock", "letter", "label"};
    Automaton *a = workspace_current_draft(e->w);
    if (!a) return false;
    Table *tables[] = {&a->state_names, &a->params, &a->clocks, &a->letters, &a->props};
    for (size_t i = 0; i < LENGTH(sorts); i++) {
        Id id = name_find(tables[i], old.name);
        if (id == NONE || (sort && !same_ignoring_case(sort, sorts[i]))) continue;
        bool variable = tables[i] == &a->params || tables[i] == &a->clocks;
        if (variable)
            expect_variable(&(Reader){.arena = e->arena, .text = e->r->text, .at = name.span.begin},
                            "a new name");
        if (name_find(tables[i], name.name) != NONE) reject_taken(e, name);
        if (variable &&
            (name_find(&a->params, name.name) != NONE || name_find(&a->clocks, name.name) != NONE))
            reject_taken(e, name);
        leave_source(e, a);
        workspace_rename(e->w, tables[i], id, name.name);
        text_add(&e->echo, "renamed the %s", sorts[i]);
        return true;
    }
    return false;
}

/* rename = "rename" [sort | "$"] name ["to" | "->"] ["$"] name */
void define_rename(Edit *e) {
    const char *fix =
        "write `rename OLD NEW`, or say what it is: rename state|param|clock|letter|label OLD NEW";
    bool formula = take_if(e->r, T_DOLLAR);
    Token words[4];
    size_t count = 0;
    do {
        words[count++] = expect(e->r, T_NAME, "a name", fix);
        take_if(e->r, T_ARROW);
        take_if(e->r, T_DOLLAR);
    } while (count < 2 || (count < LENGTH(words) && list_goes_on(e->r)));
    Token name = words[--count];
    count -= count > 1 && is_word(words[count - 1], "to");
    Token old = words[count - 1];
    const char *sort = count > 1 ? words[0].name : NULL;
    if (count > 2) reject(e->arena->budget, name.span, fix, "these are too many names");
    if (!formula && rename_part(e, sort, old, name)) return;
    formula |= !workspace_draft(e->w, old.name);
    if (sort || (formula && !workspace_formula(e->w, old.name)))
        reject(e->arena->budget, old.span, fix, "there is no %s called %s",
               sort ? sort : "state or other object", name_text(e->arena, old.name));
    rename_object(e, old, name, formula);
}
