#include "core/syntax/definitions.h"

#include "core/syntax/advice.h"
#include "core/syntax/edit.h"
#include "core/syntax/print.h"
#include "core/syntax/read_formula.h"
#include "core/syntax/spellings.h"

Automaton *read_draft_name(Reader *r, const Workspace *w, Token name) {
    if (!workspace_draft(w, name.name)) {
        Table names = workspace_automaton_names(r->arena, w);
        if (!names.count)
            reject(r->arena->budget, name.span, "define one with `oca NAME`, or try `example`",
                   "there is no automaton %s", shortened(r->arena, name_text(r->arena, name.name), 80));
        known_name(r, name, &names, "automaton", "");
    }
    return workspace_draft(w, name.name);
}

Automaton *read_automaton_name(Reader *r, const Workspace *w, Token name) {
    read_draft_name(r, w, name);
    return workspace_automaton(w, name.name);
}

static void start_automaton(Edit *e, Kind kind) {
    Token name = expect(e->r, T_NAME, "a name for the automaton",
                        format(e->arena, "for example: %s A", kind_word(kind)));
    e->w->current = workspace_slot(e->w, name.name);
    Slot *slot = &e->w->slots.at[e->w->current];
    if (slot->draft.automaton)
        remark(e->r, REMARK_NOTICE, name.span, NULL, "the earlier %s is replaced; `undo` brings it back",
               name_text(e->arena, name.name));
    slot->draft = (Draft){.automaton = automaton_new(e->w->arena, kind, name.name)};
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

static void define_minsky(Edit *e) {
    start_automaton(e, KIND_MINSKY);
}

static void define_use(Edit *e) {
    Token name = expect(e->r, T_NAME, "the name of an automaton", "`list` shows them");
    e->w->current = workspace_slot(e->w, read_draft_name(e->r, e->w, name)->name);
}

static void define_transition(Edit *e) {
    Scope s = edit_scope(e, FOR_ANY);
    bool labelled, fresh = false;
    Transitions all = read_transitions(&s, &labelled);
    EACH(i, all)
        fresh |= workspace_add_transition(e->w, all.at[i]);
    if (!fresh) text_put(&e->echo, "that is there already");
}

static bool is_role(Token word) {
    return is_word(word, "initial") || is_word(word, "final") || is_word(word, "accepting");
}

static void define_state(Edit *e) {
    Scope s = edit_scope(e, FOR_ANY);
    Token first = peek(e->r), second = peek_second(e->r);
    Id count = 0;
    do
        read_scope_state(&s), count++;
    while (list_goes_on(e->r));
    if (count == 2 && second.kind == T_NAME && (is_role(first) || is_role(second)))
        remark(e->r, REMARK_WARNING, span_since(e->r, first.span),
               "`init q` chooses the initial state, and a query names its targets",
               "this declares two states");
}

static void define_param(Edit *e) {
    Scope s = edit_scope(e, FOR_OCA | FOR_PTA);
    do
        scope_param(&s, expect_variable(e->r, "a parameter"));
    while (list_goes_on(e->r));
    if (peek(e->r).kind == T_COMPARE || peek(e->r).kind == T_COLON)
        expect_end(e->r, "a parameter is any natural number; a query can fix it, as in `reach A[x=3] q`");
}

static void define_clock(Edit *e) {
    Scope s = edit_scope(e, FOR_PTA);
    do {
        Token name = expect_variable(e->r, "a clock");
        if (name_find(&s.a->params, name.name) != NONE)
            reject(e->arena->budget, name.span, "give the clock another name", "%s is a parameter already",
                   name_text(e->arena, name.name));
        name_add(s.home, &s.a->clocks, name.name);
    } while (list_goes_on(e->r));
    if (peek(e->r).kind == T_COMPARE) expect_end(e->r, "every clock starts at 0");
}

static void define_letters(Edit *e) {
    Scope s = edit_scope(e, FOR_A2A);
    do {
        Token letter = take_letter(e->r);
        if (letter.kind == T_END) unexpected(e->r, "a letter", "for example: letters a, b");
        scope_letter(&s, letter);
    } while (list_goes_on(e->r) || peek(e->r).kind == T_ALWAYS);
}

static void define_accept(Edit *e) {
    Scope s = edit_scope(e, FOR_A2A);
    do {
        Id q = read_scope_state(&s);
        s.a->states.at[q].accepting = true;
    } while (list_goes_on(e->r));
}

static void define_init(Edit *e) {
    Scope s = edit_scope(e, FOR_ANY);
    s.a->init = read_scope_state(&s);
    if (peek(e->r).kind == T_COMMA)
        expect_end(e->r, "there is one initial state; for several, add a new one with a transition to each");
}

static void define_invariant(Edit *e) {
    Scope s = edit_scope(e, FOR_PTA);
    Id q = read_scope_state(&s);
    expect(e->r, T_COLON, "`:`", "for example: invariant l0 : c <= x");
    read_invariant(&s, &s.a->states.at[q].invariant);
}

static void define_label(Edit *e) {
    const char *fix = "for example: label q : ready, busy";
    Scope s = edit_scope(e, FOR_OCA | FOR_PTA);
    Id q = read_scope_state(&s);
    expect(e->r, T_COLON, "`:`", fix);
    expect_propositions(e->r);
    bool braced = take_if(e->r, T_OPEN_BRACE);
    do {
        Token name = expect(e->r, T_NAME, "a proposition", fix);
        if (!name.quoted && is_formula_word(name.name))
            remark(e->r, REMARK_WARNING, name.span, format(e->arena, "there, write it as \"%s\"", name.name),
                   "in a formula, %s is not read as a proposition", name.name);
        ids_add(s.home, &s.a->states.at[q].labels, name_add(s.home, &s.a->props, name.name));
    } while (list_goes_on(e->r));
    if (braced) expect(e->r, T_CLOSE_BRACE, "`}`", fix);
    if (peek(e->r).kind == T_AND) expect_end(e->r, fix);
}

/* imitator = "imitator" ("automaton" name | [text] ["+"]), where + says that the model's line goes on */
static void define_imitator(Edit *e) {
    Automaton *a = workspace_current(e->w);
    if (!a || a->kind != KIND_PTA) a = edit_scope(e, FOR_PTA).a;
    if (take_word(e->r, "automaton")) {
        a->source_automaton = string_copy(e->w->arena, expect(e->r, T_NAME, "a name", NULL).name);
        return;
    }
    const char *piece = peek(e->r).quoted ? take(e->r).name : "";
    PUSH(e->w->arena, a->source, format(e->w->arena, *piece && take_if(e->r, T_PLUS) ? "%s" : "%s\n", piece));
}

static void define_formula(Edit *e) {
    const char *fix = "for example: formula live = G (req -> F ack)";
    take_if(e->r, T_DOLLAR);
    Token name = expect(e->r, T_NAME, "a name for the formula", fix), equals = peek(e->r);
    if (equals.kind == T_END || e->r->text[equals.span.begin] != '=') unexpected(e->r, "`=`", fix);
    /* Only the first character is the definition's: `f==r` and `f=>r` go on with a test. */
    take(e->r);
    e->r->at = e->r->last.end = equals.span.begin + 1;
    const Formula *f = read_formula_to_keep(e->r, e->w);
    /* Through $NAME a formula can nest deeper than any text may, and a saved workspace would then not load.
     */
    if (f->nesting > DEEPEST_NESTING)
        reject(e->arena->budget, name.span, "simplify it",
               "written out, this formula is nested over 2,500 deep");
    Id slot = workspace_slot(e->w, name.name);
    e->w->slots.at[slot].formula = f;
    text_add(&e->echo, "$%s is %s", name_text(e->arena, name.name), formula_brief(e->arena, f, 400));
    if (f->freezes) text_put(&e->echo, formula_blame(f, false).freeze ? "  (not flat)" : "  (flat)");
}

typedef void Define(Edit *e);

static Define *find_definition(Token word) {
    static const struct {
        const char *word;
        Define *define;
    } definitions[] = {
        {"oca", define_oca},         {"pta", define_pta},           {"a2a", define_a2a},
        {"minsky", define_minsky},   {"use", define_use},           {"state", define_state},
        {"param", define_param},     {"clock", define_clock},       {"letters", define_letters},
        {"accept", define_accept},   {"init", define_init},         {"invariant", define_invariant},
        {"label", define_label},     {"imitator", define_imitator}, {"unlabel", define_unlabel},
        {"formula", define_formula}, {"delete", define_delete},     {"rename", define_rename}};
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
    expect_end(r, advice_on_symbol(r, peek(r).span));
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
        if (!w->slots.at[i].draft.automaton) continue;
        last = workspace_automaton(w, name_of(&w->names, i));
        text_put(text, "\n");
        write_automaton(text, last, last->name);
        write_source(text, last);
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
