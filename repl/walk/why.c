#include "repl/walk/why.h"

#include <string.h>

#include "core/syntax/print.h"
#include "repl/walk/steps.h"

enum { MOST_TRACED = 4, MOST_NAMED = 6 };

#define FIX "write `why STATE` or `why STATE -> STATE`, and then `in STAGE` if you mean an earlier one"

/* A state, or else a transition of the stage's `all`. */
typedef struct {
    const Stage *stage;
    Id state, transition;
} Element;

static StageTrace trace_of(Element e) {
    ASSUME(e.stage);
    return e.state != NONE ? e.stage->states.at[e.state] : e.stage->transitions.at[e.transition];
}

static const char *element_text(Arena *arena, Element e) {
    const Automaton *a = e.stage->all;
    return shortened(arena,
                     e.state != NONE ? state_text(arena, a, e.state)
                                     : transition_text(arena, a, &a->transitions.at[e.transition]),
                     300);
}

/* Its stage is NULL if there is none. */
static Element origin_of(Element e) {
    Origin origin = trace_of(e).origin;
    const Stage *parent = e.stage->parent;
    if (!parent || (origin.state == NONE && origin.transition == NONE)) return (Element){0};
    return (Element){parent, origin.state, origin.state == NONE ? parent->kept.at[origin.transition] : NONE};
}

static bool is_new(Element e) {
    return trace_of(e).born && (e.state == NONE || !is_carried_over(e.stage, e.state));
}

/* The same element in the stage that made it. */
static Element first_appearance(Element e) {
    for (Element origin; !is_new(e) && (origin = origin_of(e)).stage;)
        e = origin;
    return e;
}

static void trace_back(Call *call, Element e, bool first) {
    Arena *arena = call->arena;
    e = first_appearance(e);
    const char *text = element_text(arena, e),
               *note = e.state != NONE ? e.stage->all->states.at[e.state].note : NULL;
    const char *what = e.state != NONE ? "state" : "transition";
    if (!e.stage->parent) {
        say_item(call, STRONG("%s") " is a %s of the input, %s%s%s.", text,
                 e.stage->all->kind != KIND_DIAGRAM ? what
                 : !e.stage->unrooted               ? "clause"
                 : e.state != NONE                  ? "signal"
                                                    : "wire",
                 name_text(arena, e.stage->all->name), note ? ": " : "", note ? note : "");
        return;
    }
    Id born = trace_of(e).born;
    say_item(call, STRONG("%s") " was added in %s, step %u (%s).", text, e.stage->reduction->name, born,
             rule_text(arena, e.stage, born));
    bool is_table = note && e.stage->reduction->shown.table_notes;
    Strings lines = split(arena, is_table ? note : NULL, "; ");
    if (note) say(call, is_table ? "  It says:" : "  Meaning: %s.", note);
    EACH(i, lines)
        say_item(call, "    %s", lines.at[i]);
    if (is_table) return;
    if (first) say(call, "  " QUIET("%s"), e.stage->steps.at[born - 1].text);
    Element origin = origin_of(e);
    if (origin.stage) {
        say(call, "  It was made for the %s %s.", origin.state != NONE ? "state" : "transition",
            element_text(arena, origin));
        trace_back(call, origin, false);
    } else {
        say(call, "  The construction itself needs it: it comes from no single one of %s.",
            names_text(arena, &e.stage->parent->all->state_names, 4));
    }
}

/* The parts of one stage that go back to the element. Transitions are numbered as in the stage's question. */
typedef struct {
    bool *states, *transitions;
} Heirs;

static bool descends(StageTrace trace, Heirs parents) {
    Origin o = trace.origin;
    return (o.state != NONE && parents.states[o.state]) ||
           (o.transition != NONE && parents.transitions[o.transition]);
}

static Heirs say_heirs(Call *call, const Stage *stage, Id step, Heirs parents, bool with_transitions) {
    Arena *arena = call->arena;
    Heirs heirs = {NEW(arena, bool, stage->states.count), NEW(arena, bool, stage->kept.count)};
    Ids states = {0}, transitions = {0};
    Id unchanged = 0;
    EACH(q, stage->states) {
        heirs.states[q] = stage->states.at[q].born <= step && descends(stage->states.at[q], parents);
        if (heirs.states[q] && is_new((Element){stage, q, NONE}))
            PUSH(arena, states, q);
        else
            unchanged += heirs.states[q];
    }
    for (Id t = 0, kept = 0; with_transitions && t < stage->transitions.count; t++) {
        StageTrace trace = stage->transitions.at[t];
        bool heir = trace.born <= step && step < trace.died && descends(trace, parents);
        if (trace.died == NONE) heirs.transitions[kept++] = heir;
        if (heir && trace.born)
            PUSH(arena, transitions, t);
        else
            unchanged += heir;
    }
    const Reduction *info = stage->reduction;
    const char *where = *info->paper ? format(arena, "%s (%s)", info->name, info->paper) : info->name;
    if (!states.count && !transitions.count) {
        if (unchanged)
            say(call, "  In %s nothing happens to it%s.", where, step < stage->steps.count ? " so far" : "");
        else if (stage->all->kind != KIND_DIAGRAM)
            say(call, "  In %s nothing %s, as no run that matters needs it.", where,
                step < stage->steps.count ? "has come of it yet, or will" : "comes of it");
        return heirs;
    }
    Strings parts = {0};
    if (states.count)
        PUSH(arena, parts,
             format(arena, "%s (%s)", counted(arena, states.count, "state"),
                    chosen_names_text(arena, &stage->all->state_names, states, MOST_NAMED)));
    if (transitions.count)
        PUSH(arena, parts,
             counted(arena, transitions.count, stage->all->kind == KIND_A2A ? "rule" : "transition"));
    say_item(call, "  In %s it %s %s%s", where, unchanged ? "also gives" : "becomes",
             joined(arena, parts, " and ", 2),
             transitions.count ? transitions.count > 3 ? ", such as" : ":" : ".");
    for (Id i = 0; i < LESSER(transitions.count, 3U); i++)
        say_item(call, "    " ADDED("%s"), element_text(arena, (Element){stage, NONE, transitions.at[i]}));
    return heirs;
}

static void trace_forwards(Call *call, Element e) {
    const SessionState *state = &call->session->state;
    const Walk *walk = state->walk;
    Heirs heirs[MOST_STAGES] = {0};
    Id start = walk_place(walk, e.stage);
    heirs[start] =
        (Heirs){NEW(call->arena, bool, e.stage->states.count), NEW(call->arena, bool, e.stage->kept.count)};
    if (e.state != NONE)
        heirs[start].states[e.state] = true;
    else if (ids_find(e.stage->kept, e.transition) != NONE)
        heirs[start].transitions[ids_find(e.stage->kept, e.transition)] = true;
    for (Id i = start + 1; i <= state->at.stage; i++) {
        const Stage *stage = walk->stages[i];
        if (!stage || stage->reduction->role == ROLE_ANSWER) continue;
        Heirs parents = heirs[walk_place(walk, stage->parent)];
        if (parents.states)
            heirs[i] = say_heirs(call, stage, steps_taken(state, i), parents, e.state == NONE);
    }
}

typedef struct {
    Token from, to;    /* `to` has no name if a state is meant. */
    const char *label; /* Without spaces; or NULL. */
} Wanted;

static const char *without_spaces(Arena *arena, const char *text) {
    Text kept = {.arena = arena};
    for (; *text; text++)
        if (*text != ' ') text_bytes(&kept, text, 1);
    return text_string(&kept);
}

typedef VEC(Element) Elements;

static Elements find_in(Arena *arena, const Stage *stage, Id step, Wanted wanted) {
    Elements found = {0};
    const Automaton *a = stage->all;
    Id from = name_find(&a->state_names, wanted.from.name);
    if (from == NONE || stage->states.at[from].born > step) return found;
    if (!wanted.to.name) PUSH(arena, found, (Element){stage, from, NONE});
    for (Id t = 0; wanted.to.name && t < stage->transitions.count; t++) {
        if (a->transitions.at[t].from != from || stage->transitions.at[t].born > step ||
            stage->transitions.at[t].died <= step)
            continue;
        Ids targets = {0};
        transition_targets(arena, a->kind, &a->transitions.at[t], &targets);
        if (ids_find(targets, name_find(&a->state_names, wanted.to.name)) == NONE &&
            (targets.count || !is_word(wanted.to, "true")))
            continue;
        if (!wanted.label ||
            same(wanted.label, without_spaces(arena, label_text(arena, a, &a->transitions.at[t]))))
            PUSH(arena, found, (Element){stage, NONE, t});
    }
    return found;
}

static Wanted read_wanted(Call *call) {
    Reader *r = call->r;
    const Stage *stage = session_stage(call->session);
    Id states = stage->steps.at[call->session->state.at.step - 1].states;
    const char *fix = states ? format(call->arena, "try `why %s`; `why p -> q` traces a transition",
                                      state_text(call->arena, stage->all, states - 1))
                             : FIX;
    take_if(r, T_DOLLAR);
    Wanted wanted = {.from = expect(r, T_NAME, "a state", fix)};
    if (take_if(r, T_ARROW)) wanted.to = expect(r, T_NAME, "a state", FIX);
    if (!wanted.to.name || !take_if(r, T_COLON)) return wanted;
    Text label = {.arena = call->arena};
    while (peek(r).kind != T_END && !is_word(peek(r), "in")) {
        Token token = take(r);
        if (token.relation || token.kind == T_MINUS)
            text_put(&label, token.relation ? relation_text(token.relation) : "-");
        else
            text_bytes(&label, r->text + token.span.begin, token.span.end - token.span.begin);
    }
    wanted.label = without_spaces(call->arena, text_string(&label));
    return wanted;
}

/* Whether the step has the parameter of that name, or a line that says what the name stands for. */
static bool introduces(Arena *arena, const Stage *stage, const Step *step, const char *name) {
    bool found = name_find(&stage->all->params, name) < step->params;
    EACH(i, step->lines)
        found |= starts_with(step->lines.at[i], format(arena, "%s = ", name));
    return found;
}

/* For a name that is no state's: a parameter, or the name of a formula or a set. False if it is neither. */
static bool explain_name(Call *call, const char *name, Id last) {
    Arena *arena = call->arena;
    const SessionState *state = &call->session->state;
    for (Id i = 0; i <= last; i++) {
        const Stage *stage = state->walk->stages[i];
        for (Id step = 1; stage && step <= steps_taken(state, i); step++) {
            if (!introduces(arena, stage, &stage->steps.at[step - 1], name)) continue;
            if (!i) {
                say(call, STRONG("%s") " is a parameter of the input, %s.", name_text(arena, name),
                    name_text(arena, stage->all->name));
                return true;
            }
            say_item(call, STRONG("%s") " was introduced in %s, step %u (%s).", name_text(arena, name),
                     stage->reduction->name, step, rule_text(arena, stage, step));
            say_explanation(call, &stage->steps.at[step - 1]);
            return true;
        }
    }
    return false;
}

static _Noreturn void reject_wanted(Call *call, Wanted wanted, Id first, Id last) {
    const SessionState *state = &call->session->state;
    Table names = {0};
    for (Id i = last + 1; i-- > first;) {
        const Stage *stage = state->walk->stages[i];
        for (Id q = 0; stage && q < stage->states.count; q++)
            if (stage->states.at[q].born <= steps_taken(state, i))
                name_add(call->arena, &names, stage->all->states.at[q].name);
    }
    known_name(call->r, wanted.from, &names, "state", " up to this step");
    if (wanted.to.name) known_name(call->r, wanted.to, &names, "state", " up to this step");
    reject(call->arena->budget, (Span){wanted.from.span.begin, call->r->last.end},
           format(call->arena, "`show around %s` lists its transitions",
                  name_text(call->arena, wanted.from.name)),
           "there is no such transition up to this step");
}

void run_why(Call *call) {
    const SessionState *state = &call->session->state;
    Wanted wanted = read_wanted(call);
    Id first = 0, last = state->at.stage;
    if (take_word(call->r, "in")) first = last = read_stage(call);
    if (last > state->at.stage)
        reject(call->arena->budget, call->r->last, "go there first, with `goto`",
               "the walk has not come to this stage yet");
    expect_end(call->r, FIX);
    Elements found = {0};
    for (Id i = last + 1; i-- > first && !found.count;) {
        const Stage *stage = state->walk->stages[i];
        if (stage) found = find_in(call->arena, stage, steps_taken(state, i), wanted);
    }
    if (!found.count && !wanted.to.name && explain_name(call, wanted.from.name, last)) return;
    if (!found.count) reject_wanted(call, wanted, first, last);
    for (Id i = 0; i < LESSER(found.count, (Id)MOST_TRACED); i++) {
        trace_back(call, found.at[i], true);
        trace_forwards(call, first_appearance(found.at[i]));
    }
    if (found.count > MOST_TRACED)
        say(call, QUIET("There are %u more; add `: LABEL` to choose one."), found.count - MOST_TRACED);
}
