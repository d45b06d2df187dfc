#include "core/syntax/read_question.h"

#include <string.h>

#include "core/base/suggest.h"
#include "core/syntax/advice.h"
#include "core/syntax/definitions.h"
#include "core/syntax/print.h"
#include "core/syntax/read_formula.h"
#include "core/syntax/read_transition.h"
#include "core/syntax/spellings.h"

Ask ask_of(Token word) {
    Ask ask = ASK_REACH;
    while (ask != ASK_NOTHING && !is_word(word, ask_word(ask)))
        ask++;
    return is_word(word, "büchi") ? ASK_BUCHI : ask;
}

static const char *inside(Reader *r, const Automaton *a) {
    return format(r->arena, " in %s", name_text(r->arena, a->name));
}

/* values = "[" value { value } "]";  value = parameter "=" number [".." number] */
static void read_values(Reader *r, Question *q, bool may_range) {
    const char *fix = "fix parameters as in A[x=3, y=0], or let one range as in A[x=0..20]";
    do {
        Token name = expect(r, T_NAME, "a parameter", fix);
        Id x = known_name(r, name, &q->automaton->params, "parameter", inside(r, q->automaton));
        if (q->fixed.at[x] != OPEN || question_range(q, x))
            reject(r->arena->budget, name.span, "keep one of the two", "this parameter is fixed twice");
        if (peek(r).relation != REL_EQUAL) unexpected(r, "`=`", fix);
        take(r);
        int64_t least = expect_number(r, "a natural number", fix);
        if (!take_sign(r, "...") && !take_sign(r, "..") && !take_sign(r, "…")) {
            q->fixed.at[x] = least;
            continue;
        }
        int64_t most = expect_number(r, "the last value of the range", fix);
        if (!may_range)
            reject(r->arena->budget, span_since(r, name.span),
                   "give one value, or none; a query, `synth` and `verify` take ranges",
                   "a parameter cannot range here");
        if (most < least)
            reject(r->arena->budget, span_since(r, name.span), "write the lower end first",
                   "this range is empty");
        PUSH(r->arena, q->ranges, (ParamRange){x, least, most});
    } while (list_goes_on(r));
    expect(r, T_CLOSE_SQUARE, "`]`", fix);
}

static Question read_named(Reader *r, const Workspace *w) {
    const Automaton *current = workspace_current(w);
    const char *fix = current ? format(r->arena, "a query names its automaton first; the current one is %s",
                                       name_text(r->arena, current->name))
                              : "define one with `oca NAME`, or try `example`";
    Token name = expect(r, T_NAME, "the name of an automaton", fix);
    if (!workspace_automaton(w, name.name) && name.name[1]) refuse_ctl(r, name.span);
    if (current && !workspace_automaton(w, name.name) &&
        (name_find(&current->state_names, name.name) != NONE || is_formula_word(name.name)))
        reject(r->arena->budget, name.span,
               format(r->arena, "a query names its automaton first: put %s in front of this",
                      name_text(r->arena, current->name)),
               "there is no automaton %s", name_text(r->arena, name.name));
    Question q = {.ask = ASK_NOTHING, .automaton = read_automaton_name(r, w, name)};
    if (!q.automaton->states.count && !q.automaton->source.count)
        reject(r->arena->budget, name.span, "add a transition, such as p -> q", "%s has no state yet",
               name_text(r->arena, name.name));
    q.fixed = question_values(r->arena, &q);
    return q;
}

static Question read_with_states(Reader *r, const Workspace *w, bool may_range) {
    Span name = peek(r).span;
    Question q = read_named(r, w);
    if (take_if(r, T_OPEN_SQUARE)) read_values(r, &q, may_range);
    if (!q.automaton->states.count)
        reject(r->arena->budget, name, "`verify` can still look for a run",
               "this model has a stopwatch or a variable with too many values, which a pta cannot express");
    return q;
}

Question read_instance(Reader *r, const Workspace *w) {
    return read_with_states(r, w, false);
}

Question read_model_instance(Reader *r, const Workspace *w) {
    Question q = read_named(r, w);
    if (take_sign(r, "[")) read_values(r, &q, true); /* A file name may follow, which is no token. */
    return q;
}

/* name = state | label. In a network's "A.l" the quotes may be left out. */
static Token read_target_name(Reader *r, const Automaton *a) {
    Token name = expect(r, T_NAME, "a state", "name the states after the automaton, as in `reach A p, q`");
    if (a->kind != KIND_PTA || name.quoted || r->text[r->at] != '.') return name;
    r->at++;
    name.name = format(r->arena, "%s.%s", name.name, expect(r, T_NAME, "a location", NULL).name);
    name.span = span_since(r, name.span);
    return name;
}

/* A location of a network, "A.l", is a label of every product location in which A is at l. */
static Ids states_called(Reader *r, const Automaton *a, Token name) {
    const char *lone = a->source_automaton;
    if (lone && starts_with(name.name, lone) && name.name[strlen(lone)] == '.') name.name += strlen(lone) + 1;
    Id label = name_find(&a->props, name.name), state = name_find(&a->state_names, name.name);
    Ids states = {0};
    if (state != NONE) PUSH(r->arena, states, state);
    for (Id q = 0; state == NONE && q < a->states.count; q++)
        if (ids_find(a->states.at[q].labels, label) != NONE) PUSH(r->arena, states, q);
    if (!states.count) {
        bool among_labels = a->kind == KIND_PTA && label == NONE && a->props.count &&
                            !closest_name(&a->state_names, name.name);
        known_name(r, name, among_labels ? &a->props : &a->state_names,
                   a->kind == KIND_PTA ? "location" : "state", inside(r, a));
    }
    if (state == NONE && a->kind != KIND_PTA)
        reject(r->arena->budget, name.span,
               format(r->arena, "name the states that carry it: %s",
                      chosen_names_text(r->arena, &a->state_names, states, 8)),
               "%s is a proposition, not a state", name_text(r->arena, name.name));
    return states;
}

/* target = name { "&" name }, where only a pta has the "&" */
static Ids read_target(Reader *r, const Automaton *a, Text *written) {
    Token name = read_target_name(r, a);
    Ids states = states_called(r, a, name);
    text_separate(written, ", ");
    text_put(written, name_text(r->arena, name.name));
    if (a->kind != KIND_PTA) return states;
    while (take_if(r, T_AND)) {
        name = read_target_name(r, a);
        text_add(written, " & %s", name_text(r->arena, name.name));
        const bool *also = ids_as_flags(r->arena, states_called(r, a, name), a->states.count);
        Id kept = 0;
        EACH(i, states)
            if (also[states.at[i]]) states.at[kept++] = states.at[i];
        states.count = kept;
    }
    return states;
}

/* targets = target { target } */
static void read_targets(Reader *r, Question *q) {
    Text written = {.arena = r->arena};
    Id count = 0;
    do {
        Ids states = read_target(r, q->automaton, &written);
        EACH(i, states)
            PUSH(r->arena, q->targets, states.at[i]);
        count++;
    } while (list_goes_on(r));
    ids_sort(&q->targets);
    if (q->automaton->kind == KIND_PTA && (count == 1 || !q->targets.count)) q->label = written.bytes;
}

static Ids read_letters(Reader *r, const Table *alphabet, const char *where) {
    Ids letters = {0};
    for (Token letter; (letter = take_letter(r)).kind != T_END; take_if(r, T_COMMA))
        PUSH(r->arena, letters, known_name(r, letter, alphabet, "letter", where));
    return letters;
}

/* word = { letter } "(" letter { letter } ")" */
Word read_word(Reader *r, const Table *alphabet, const char *where) {
    const char *fix = "a word is infinite: in `a b (c d)`, the last group repeats for ever";
    Word word = {.prefix = read_letters(r, alphabet, where)};
    expect(r, T_OPEN, "a letter or `(`", fix);
    word.loop = read_letters(r, alphabet, where);
    if (!word.loop.count) unexpected(r, "a letter", fix);
    expect(r, T_CLOSE, "a letter or `)`", fix);
    expect_end(r, fix);
    return word;
}

static void check_kind(Reader *r, const Automaton *a, Ask ask, Span name) {
    static const char *const answers[] = {"reach, buchi, exists or forall", "reach", "nonempty or accepts",
                                          "reach"};
    bool fits = a->kind == KIND_A2A   ? ask >= ASK_NONEMPTY
                : a->kind != KIND_OCA ? ask == ASK_REACH
                                      : ask < ASK_NONEMPTY;
    if (!fits)
        reject(r->arena->budget, name, format(r->arena, "ask it %s", answers[a->kind]),
               "`%s` does not apply to the %s %s", ask_word(ask), kind_noun(a->kind),
               name_text(r->arena, a->name));
}

static Question read_asked(Reader *r, const Workspace *w, Ask ask, bool may_range) {
    Span name = peek(r).span;
    Question q = read_with_states(r, w, may_range);
    q.ask = ask;
    check_kind(r, q.automaton, ask, name);
    if (ask == ASK_EXISTS || ask == ASK_FORALL) q.formula = read_sentence(r, w, q.automaton);
    if (ask == ASK_ACCEPTS) q.word = read_word(r, &q.automaton->letters, inside(r, q.automaton));
    if (ask == ASK_REACH || ask == ASK_BUCHI) read_targets(r, &q);
    expect_end(r, advice_on_symbol(r, peek(r).span));
    return q;
}

Question read_ranging_question(Reader *r, const Workspace *w, Ask ask) {
    return read_asked(r, w, ask, true);
}

Question read_question(Reader *r, const Workspace *w, Ask ask) {
    Span name = peek(r).span;
    Question q = read_asked(r, w, ask, false);
    q.automaton = pta_with_values(r->arena, q.automaton, q.fixed);
    const ClockTest *test = pta_linear_test(q.automaton);
    if (test)
        reject(r->arena->budget, name,
               pta_denominator(r->arena, q.automaton) > 1
                   ? "multiply all times so that the bounds are whole; `reach` needs no such change"
                   : "fix the parameters in that bound, as in A[p=3]",
               "the paper's bounds are a whole number, or a parameter plus one, and `%s` has another",
               shortened(r->arena,
                         guard_text(r->arena, q.automaton, (Guard){.at = (ClockTest *)test, .count = 1}),
                         200));
    return q;
}
