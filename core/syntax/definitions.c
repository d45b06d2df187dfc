#include "core/syntax/definitions.h"

#include "core/syntax/print.h"
#include "core/syntax/read_formula.h"
#include "core/syntax/read_transition.h"

typedef struct {
    Reader *r;
    Workspace *w;
    Arena *arena;
    Span word;
    Text echo;
} Edit;

enum { FOR_OCA = 1 << KIND_OCA, FOR_PTA = 1 << KIND_PTA, FOR_A2A = 1 << KIND_A2A, FOR_ANY = 7 };

/* The current automaton, which must be of one of these kinds. */
static Scope scope_of(Edit *e, int kinds) {
    Automaton *a = workspace_current(e->w);
    const char *wanted = kinds == FOR_PTA ? "pta" : kinds == FOR_A2A ? "a2a" : "oca";
    if (!a)
        reject(e->arena->budget, e->word,
               format(e->arena, "start one with `%s NAME`, or return to one with `use NAME`", wanted),
               "there is no current automaton");
    if (!(kinds & 1 << a->kind))
        reject(e->arena->budget, e->word, format(e->arena, "start one that has it with `%s NAME`", wanted),
               "%s is %s %s, which has no such part", name_text(e->arena, a->name),
               a->kind == KIND_PTA ? "a" : "an", kind_word(a->kind));
    return (Scope){.r = e->r, .a = a, .home = e->w->arena, .declared = &e->echo};
}

/* As scope_of, for a line that declares nothing. */
static Scope closed_scope_of(Edit *e, int kinds) {
    Scope s = scope_of(e, kinds);
    s.home = NULL;
    return s;
}

static Id read_state(Scope *s) {
    return scope_state(s, expect(s->r, T_NAME, "a state",
                                 "a name is letters, digits, _ and ', or anything in double quotes"));
}

Automaton *read_automaton_name(Reader *r, const Workspace *w, Token name) {
    if (!workspace_automaton(w, name.name)) {
        Table names = workspace_automaton_names(r->arena, w);
        if (!names.count)
            reject(r->arena->budget, name.span, "define one with `oca NAME`, or try `example`",
                   "there is no automaton %s", shortened(r->arena, name_text(r->arena, name.name), 80));
        known_name(r, name, &names, "automaton", "");
    }
    return workspace_automaton(w, name.name);
}

static void start_automaton(Edit *e, Kind kind) {
    Token name = expect(e->r, T_NAME, "a name for the automaton",
                        format(e->arena, "for example: %s A", kind_word(kind)));
    e->w->current = workspace_slot(e->w, name.name);
    Slot *slot = &e->w->slots.at[e->w->current];
    if (slot->automaton)
        remark(e->r, REMARK_NOTICE, name.span, NULL, "the earlier %s is replaced; `undo` brings it back",
               name_text(e->arena, name.name));
    slot->automaton = automaton_new(e->w->arena, kind, name.name);
    slot->transition_keys = (Table){0};
}

static void define_oca(Edit *e) {
    start_automaton(e, KIND_OCA);
}

static void define_pta(Edit *e) {
    start_automaton(e, KIND_PTA);
}

static void define_a2a(Edit *e) {
    start_automaton(e, KIND_A2A);
}

static void define_use(Edit *e) {
    Token name = expect(e->r, T_NAME, "the name of an automaton", "`list` shows them");
    e->w->current = workspace_slot(e->w, read_automaton_name(e->r, e->w, name)->name);
}

static void define_transition(Edit *e) {
    Scope s = scope_of(e, FOR_ANY);
    bool labelled, fresh = false;
    Transitions all = read_transitions(&s, &labelled);
    EACH(i, all)
        fresh |= workspace_add_transition(e->w, all.at[i]);
    if (!fresh) text_put(&e->echo, "that is there already");
}

static void define_state(Edit *e) {
    Scope s = scope_of(e, FOR_ANY);
    do
        read_state(&s);
    while (list_goes_on(e->r));
}

static void define_param(Edit *e) {
    Scope s = scope_of(e, FOR_OCA | FOR_PTA);
    do
        scope_param(&s, expect_variable(e->r, "a parameter"));
    while (list_goes_on(e->r));
}

static void define_clock(Edit *e) {
    Scope s = scope_of(e, FOR_PTA);
    do {
        Token name = expect_variable(e->r, "a clock");
        if (name_find(&s.a->params, name.name) != NONE)
            reject(e->arena->budget, name.span, "give the clock another name", "%s is a parameter already",
                   name_text(e->arena, name.name));
        name_add(s.home, &s.a->clocks, name.name);
    } while (list_goes_on(e->r));
}

static void define_letters(Edit *e) {
    Scope s = scope_of(e, FOR_A2A);
    do {
        Token letter = take_letter(e->r);
        if (letter.kind == T_END) unexpected(e->r, "a letter", "for example: letters a, b");
        scope_letter(&s, letter);
    } while (list_goes_on(e->r) || peek(e->r).kind == T_ALWAYS);
}

static void define_accept(Edit *e) {
    Scope s = scope_of(e, FOR_A2A);
    do {
        Id q = read_state(&s);
        s.a->states.at[q].accepting = true;
    } while (list_goes_on(e->r));
}

static void define_init(Edit *e) {
    Scope s = scope_of(e, FOR_ANY);
    s.a->init = read_state(&s);
}

static void define_invariant(Edit *e) {
    Scope s = scope_of(e, FOR_PTA);
    Id q = read_state(&s);
    expect(e->r, T_COLON, "`:`", "for example: invariant l0 : c <= x");
    read_guard(&s, &s.a->states.at[q].invariant);
}

static void define_label(Edit *e) {
    const char *fix = "for example: label q : ready, busy";
    Scope s = scope_of(e, FOR_OCA | FOR_PTA);
    Id q = read_state(&s);
    expect(e->r, T_COLON, "`:`", fix);
    expect_propositions(e->r);
    do {
        Token name = expect(e->r, T_NAME, "a proposition", fix);
        if (!name.quoted && is_formula_word(name.name))
            remark(e->r, REMARK_WARNING, name.span, format(e->arena, "there, write it as \"%s\"", name.name),
                   "in a formula, %s is not read as a proposition", name.name);
        ids_add(s.home, &s.a->states.at[q].labels, name_add(s.home, &s.a->props, name.name));
    } while (list_goes_on(e->r));
}

static void define_unlabel(Edit *e) {
    Scope s = closed_scope_of(e, FOR_OCA | FOR_PTA);
    Id q = read_state(&s);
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

typedef struct {
    Edit *e;
    const Formula *f;
} Rereading;

static void reread(void *context) {
    const Rereading *again = context;
    Arena *arena = again->e->arena;
    read_formula(&(Reader){.arena = arena, .text = formula_text(arena, again->f)}, again->e->w);
}

/* Through $NAME a formula can nest deeper than any text may, and a saved workspace would then not load. */
static void check_saveable(Edit *e, const Formula *f, Span name) {
    if (2 * f->depth <= DEEPEST_NESTING) return;
    Status status = attempt(e->arena->budget, reread, &(Rereading){e, f});
    if (status == STATUS_BAD_INPUT)
        reject(e->arena->budget, name, "simplify it", "written out, this formula is nested over 2,500 deep");
    if (status != STATUS_OK) pass_on(e->arena->budget);
}

static void define_formula(Edit *e) {
    const char *fix = "for example: formula live = G (req -> F ack)";
    take_if(e->r, T_DOLLAR);
    Token name = expect(e->r, T_NAME, "a name for the formula", fix), equals = peek(e->r);
    if (equals.kind == T_END || e->r->text[equals.span.begin] != '=') unexpected(e->r, "`=`", fix);
    /* Only the first character is the definition's: `f==r` and `f=>r` go on with a test. */
    take(e->r);
    e->r->at = e->r->last.end = equals.span.begin + 1;
    const Formula *f = read_formula(e->r, e->w);
    expect_end(e->r, "join two formulas with one of & | -> U R");
    check_saveable(e, f, name.span);
    Id slot = workspace_slot(e->w, name.name);
    e->w->slots.at[slot].formula = formula_copy(e->w->arena, f);
    text_add(&e->echo, "$%s is %s", name_text(e->arena, name.name), formula_brief(e->arena, f, 400));
    if (f->freezes) text_put(&e->echo, formula_blame(f, false).freeze ? "  (not flat)" : "  (flat)");
}

static void delete_transitions(Edit *e) {
    Scope s = closed_scope_of(e, FOR_ANY);
    Span first = peek(e->r).span;
    bool labelled, *doomed = NEW(e->arena, bool, s.a->transitions.count);
    Transitions named = read_transitions(&s, &labelled);
    Id count = 0;
    EACH(i, named) {
        Transition t = named.at[i];
        Id exact = workspace_find_transition(e->arena, e->w, t);
        bool found = false;
        EACH(j, s.a->transitions) {
            if (labelled ? j != exact
                         : s.a->transitions.at[j].from != t.from || s.a->transitions.at[j].to != t.to)
                continue;
            count += !doomed[j];
            doomed[j] = found = true;
        }
        if (!found)
            reject(e->arena->budget, span_since(e->r, first), "`show` lists the transitions",
                   "%s has no such transition", name_text(e->arena, s.a->name));
    }
    workspace_delete_transitions(e->w, doomed);
    text_add(&e->echo, "deleted %s", counted(e->arena, count, "transition"));
}

static void delete_states(Edit *e) {
    Scope s = closed_scope_of(e, FOR_ANY);
    Id before = s.a->transitions.count;
    bool initial = false;
    do {
        Id q = read_state(&s);
        initial |= q == s.a->init;
        workspace_delete_state(e->w, q);
    } while (list_goes_on(e->r));
    text_add(&e->echo, "deleted, with %s", counted(e->arena, before - s.a->transitions.count, "transition"));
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
    const Automaton *current = workspace_current(e->w);
    if (formula || (!workspace_automaton(e->w, name.name) && workspace_formula(e->w, name.name))) {
        read_formula_name(e->r, e->w);
        slot_of(e, name.name)->formula = NULL;
        return;
    }
    if (current && !workspace_automaton(e->w, name.name) &&
        name_find(&current->state_names, name.name) != NONE)
        reject(e->arena->budget, name.span,
               format(e->arena, "write `delete state %s`", name_text(e->arena, name.name)),
               "this is a state, not an automaton or a formula");
    if (read_automaton_name(e->r, e->w, take(e->r)) == current) e->w->current = NONE;
    slot_of(e, name.name)->automaton = NULL;
}

static void define_delete(Edit *e) {
    bool with_name = peek_second(e->r).kind == T_NAME;
    if (is_transition(e->r)) {
        delete_transitions(e);
    } else if (with_name && take_word(e->r, "state")) {
        delete_states(e);
    } else if (with_name && take_word(e->r, "invariant")) {
        Scope s = closed_scope_of(e, FOR_PTA);
        s.a->states.at[read_state(&s)].invariant.count = 0;
    } else {
        delete_object(e);
    }
}

static _Noreturn void reject_taken(Edit *e, Token name) {
    reject(e->arena->budget, name.span, "choose another name", "the name %s is taken",
           name_text(e->arena, name.name));
}

static void rename_object(Edit *e, Token old, Token name, bool formula) {
    if (formula ? workspace_formula(e->w, name.name) != NULL : workspace_automaton(e->w, name.name) != NULL)
        reject_taken(e, name);
    Id to = workspace_slot(e->w, name.name), from = workspace_slot(e->w, old.name);
    Slot *slots = e->w->slots.at;
    if (formula) {
        slots[to].formula = slots[from].formula;
        slots[from].formula = NULL;
        return;
    }
    slots[to] = (Slot){slots[from].automaton, slots[to].formula, slots[from].transition_keys};
    slots[to].automaton->name = name_of(&e->w->names, to);
    slots[from].automaton = NULL;
    if (e->w->current == from) e->w->current = to;
}

/* Renames a part of the current automaton, of the given sort if that is not NULL. False if it has none. */
static bool rename_part(Edit *e, const char *sort, Token old, Token name) {
    static const char *const sorts[] = {"state", "param", "clock", "letter", "label"};
    Automaton *a = workspace_current(e->w);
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
        workspace_rename(e->w, tables[i], id, name.name);
        text_add(&e->echo, "renamed the %s", sorts[i]);
        return true;
    }
    return false;
}

/* rename = "rename" [sort | "$"] name ["to" | "->"] ["$"] name */
static void define_rename(Edit *e) {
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
    formula |= !workspace_automaton(e->w, old.name);
    if (sort || (formula && !workspace_formula(e->w, old.name)))
        reject(e->arena->budget, old.span, fix, "there is no %s called %s",
               sort ? sort : "state or other object", name_text(e->arena, old.name));
    rename_object(e, old, name, formula);
}

typedef void Define(Edit *e);

static Define *find_definition(Token word) {
    static const struct {
        const char *word;
        Define *define;
    } definitions[] = {{"oca", define_oca},
                       {"pta", define_pta},
                       {"a2a", define_a2a},
                       {"use", define_use},
                       {"state", define_state},
                       {"param", define_param},
                       {"clock", define_clock},
                       {"letters", define_letters},
                       {"accept", define_accept},
                       {"init", define_init},
                       {"invariant", define_invariant},
                       {"label", define_label},
                       {"unlabel", define_unlabel},
                       {"formula", define_formula},
                       {"delete", define_delete},
                       {"rename", define_rename}};
    for (size_t i = 0; i < LENGTH(definitions); i++)
        if (is_word(word, definitions[i].word)) return definitions[i].define;
    return NULL;
}

bool is_transition(Reader *r) {
    return peek(r).kind == T_NAME && peek_second(r).kind == T_ARROW;
}

bool is_definition(Reader *r) {
    return is_transition(r) || find_definition(peek(r));
}

void read_definition(Reader *r, Workspace *w) {
    Edit e = {.r = r, .w = w, .arena = r->arena, .word = peek(r).span, .echo = {.arena = r->arena}};
    Define *define = is_transition(r) ? define_transition : find_definition(peek(r));
    if (!define) unexpected(r, "a definition", NULL);
    if (define != define_transition) take(r);
    define(&e);
    expect_end(r, "a name with a space or a symbol goes between double quotes");
    if (e.echo.length) PUSH(r->arena, r->remarks, (Remark){REMARK_ECHO, e.word, e.echo.bytes, NULL});
}

Workspace *workspace_built(Arena *arena, Strings definitions) {
    Workspace *w = workspace_new(arena_open(arena));
    budget_announce(arena->budget, "rebuilding the workspace", NULL);
    EACH(i, definitions) {
        Arena *scratch = arena_open(arena);
        read_definition(&(Reader){.arena = scratch, .text = definitions.at[i]}, w);
        arena_close(scratch);
    }
    return w;
}

void write_workspace(Text *text, const Workspace *w) {
    const Automaton *last = NULL, *current = workspace_current(w);
    EACH(i, w->slots) {
        if (!w->slots.at[i].automaton) continue;
        last = w->slots.at[i].automaton;
        text_put(text, "\n");
        write_automaton(text, last, last->name);
    }
    const char *gap = "\n";
    EACH(i, w->slots) {
        if (!w->slots.at[i].formula) continue;
        text_add(text, "%sformula %s = %s\n", gap, name_text(text->arena, name_of(&w->names, i)),
                 formula_text(text->arena, w->slots.at[i].formula));
        gap = "";
    }
    if (current && current != last) text_add(text, "\nuse %s\n", name_text(text->arena, current->name));
}
