/* What Tab offers. */
#include <string.h>

#include "core/base/unicode.h"
#include "core/syntax/print.h"
#include "core/syntax/read_question.h"
#include "core/walk/follow.h"
#include "repl/library/library.h"
#include "repl/session/command.h"

enum { MOST_OFFERS = 5000, OFFER_TRANSITION = OFFER_STATES | OFFER_PARAMS | OFFER_CLOCKS | OFFER_LETTERS };

typedef struct {
    Reader reader;
    VEC(Token) tokens;
} Tokens;

static void scan_all(void *context) {
    Tokens *t = context;
    while (peek(&t->reader).kind != T_END)
        PUSH(t->reader.arena, t->tokens, take(&t->reader));
}

typedef struct {
    Arena *arena;
    const char *prefix;
    Table names;
} Gathering;

static void offer(Gathering *g, const char *name) {
    if (starts_with(name, g->prefix) && g->names.count < MOST_OFFERS) name_add(g->arena, &g->names, name);
}

static void offer_all(Gathering *g, Table names, bool wanted) {
    for (Id i = 0; wanted && i < names.count; i++)
        offer(g, name_of(&names, i));
}

static void offer_parts(Gathering *g, const Automaton *a, unsigned kinds) {
    if (!a) return;
    offer_all(g, a->state_names, kinds & OFFER_STATES);
    /* The locations of an imported network are labels. */
    offer_all(g, a->props, kinds & OFFER_LABELS || (kinds & OFFER_STATES && a->kind == KIND_PTA));
    offer_all(g, a->params, kinds & OFFER_PARAMS);
    offer_all(g, a->clocks, kinds & OFFER_CLOCKS);
    offer_all(g, a->letters, kinds & OFFER_LETTERS);
}

static void offer_names(Gathering *g, Call *call, const Command *command, const Automaton *named,
                        unsigned kinds) {
    const Workspace *w = call_workspace(call);
    const SessionState *state = &call->session->state;
    offer_all(g, workspace_automaton_names(g->arena, w), kinds & OFFER_AUTOMATA);
    offer_all(g, workspace_formula_names(g->arena, w), kinds & OFFER_FORMULAS);
    for (Id i = 0; kinds & OFFER_STAGES && state->walk && i < state->walk->count; i++)
        offer(g, state->walk->plan[i]->name);
    const ConstructionPart *part = NULL;
    if (kinds & OFFER_CONSTRUCTION && state->walk)
        part = state->walk->plan[walk_whole_stage(state->walk, state->at.stage)]->parts;
    for (; part && part->name; part++)
        offer(g, part->name);
    if (named || command->run == run_definition || (!state->walk && !state->simulation)) {
        offer_parts(g, named ? named : workspace_current(w), kinds);
    } else if (state->simulation) {
        offer_parts(g, state->simulation->question.automaton, kinds);
    } else {
        offer_parts(g, session_stage(call->session)->question.automaton, kinds);
        offer_parts(g, state->walk->stages[0]->question.automaton, kinds);
    }
}

/* Gives whether files fit. */
static bool offer_arguments(Gathering *g, Call *call, const Token tokens[], Id count) {
    bool transition = count > 1 && tokens[1].kind == T_ARROW;
    const Command *command = transition       ? command_find(call->session, "->")
                             : tokens[0].name ? command_find(call->session, tokens[0].name)
                                              : NULL;
    if (!command) return false;
    unsigned kinds = count == 1 ? command->first : command->later;
    if (command->first & OFFER_QUERY && count > 1 && tokens[1].name &&
        command_find(call->session, tokens[1].name))
        return offer_arguments(g, call, tokens + 1, count - 1);
    const Automaton *named = NULL;
    bool in_brackets = false;
    for (Id i = 1; i < count; i++) {
        if (!named && !transition && tokens[i].name && command->run != run_definition)
            named = workspace_automaton(call_workspace(call), tokens[i].name);
        in_brackets = tokens[i].kind == T_OPEN_SQUARE || (in_brackets && tokens[i].kind != T_CLOSE_SQUARE);
    }
    if (transition)
        kinds = count == 2 ? OFFER_STATES
                           : OFFER_TRANSITION & ~(unsigned)(tokens[2].kind == T_OPEN ? 0 : OFFER_STATES);
    if (in_brackets) kinds = OFFER_PARAMS;
    if (tokens[count - 1].kind == T_DOLLAR) kinds = OFFER_FORMULAS;
    Strings words = {0};
    if (command->words && !in_brackets && tokens[count - 1].kind != T_DOLLAR)
        command->words(g->arena, &words);
    for (Ask ask = ASK_REACH; kinds & OFFER_QUERY && ask <= ASK_FORALL; ask++)
        offer(g, ask_word(ask));
    if (kinds & OFFER_COMMANDS) offer_all(g, command_words(call), true);
    EACH(i, words)
        offer(g, words.at[i]);
    offer_names(g, call, command, named, kinds);
    return kinds & OFFER_FILES;
}

typedef struct {
    const char *before, *prefix;
    bool quoted;
    FloeOffers offers;
} Completion;

static void complete(Call *call, void *context) {
    Completion *c = context;
    Arena *arena = call->arena, *kept = call->session->kept;
    const char *before = c->before, *prefix = c->prefix;
    const char *line = strrchr(before, '\n');
    Tokens t = {.reader = {.arena = arena, .text = line ? line + 1 : before}};
    Gathering g = {.arena = arena, .prefix = prefix};
    /* What is not a token, such as a path or an open quote, simply ends the list. */
    attempt_reading(arena->budget, scan_all, &t);
    if (t.tokens.count) {
        c->offers.files = offer_arguments(&g, call, t.tokens.at, t.tokens.count);
    } else {
        offer_all(&g, command_words(call), true);
        offer_parts(&g, workspace_current(call_workspace(call)), *prefix ? OFFER_STATES : 0);
    }
    const char **words = NEW(kept, const char *, g.names.count + 1);
    EACH(i, g.names) {
        const char *name = printable(arena, name_of(&g.names, i));
        words[i] = string_copy(kept, c->quoted ? name : name_text(arena, name));
    }
    c->offers.words = words;
}

FloeOffers floe_complete(Floe *floe, const char *before, const char *prefix, bool quoted) {
    static const char *const none[] = {NULL};
    Completion completion = {before, prefix, quoted, {.words = none}};
    floe_enter(floe);
    run_unwritten(floe->session, "completion", complete, &completion);
    return completion.offers;
}
