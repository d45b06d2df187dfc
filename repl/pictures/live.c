#include "repl/pictures/live.h"

#include "core/sets/set.h"
#include "core/syntax/definitions.h"
#include "core/syntax/print.h"
#include "repl/pictures/pictures.h"
#include "repl/runs/trees.h"
#include "viz/pictures/frames.h"

bool sight_changed(const SessionState *old, const SessionState *now) {
    return has_stepped(old, now) || old->definitions != now->definitions || old->plotted != now->plotted ||
           old->simulation != now->simulation || old->exhibit != now->exhibit || old->moment != now->moment ||
           old->settings.fold != now->settings.fold || old->settings.theme != now->settings.theme ||
           old->settings.captions != now->settings.captions || old->toured != now->toured;
}

bool plot_is_in_sight(const SessionState *state) {
    const Outcome *outcome = state->changed_last == CHANGED_PLOT ? state->plotted : NULL;
    if (outcome_has_tree(outcome)) return true;
    return outcome && (outcome->set ? outcome->set->params.count : answer_has_witness(&outcome->answer));
}

/* An answer without anything to plot must not leave an earlier one in sight. */
static bool verdict_is_in_sight(const SessionState *state) {
    const Automaton *asked = state->plotted ? state->plotted->question.automaton : NULL;
    return state->changed_last == CHANGED_PLOT && asked && asked->states.count;
}

static const char *formula_defined(Arena *arena, const Definition *d) {
    Reader r = {.arena = arena, .text = d->text};
    if (is_transition(&r) || !take_word(&r, "formula")) return NULL;
    take_if(&r, T_DOLLAR);
    return peek(&r).name;
}

/* The last one, if there is no automaton or the last command has defined nothing but formulas. A lesson's
 * page defines much at once, and is about what comes last. */
static const char *formula_in_sight(Call *call) {
    const Workspace *w = call_workspace(call);
    const Definition *last = call->session->state.definitions;
    bool among_automata = workspace_current_draft(w) && !call->session->state.course;
    for (const Definition *d = last; d && d->command == last->command && among_automata; d = d->earlier)
        if (!formula_defined(call->arena, d)) return NULL;
    const char *name = last ? formula_defined(call->arena, last) : NULL;
    return name && workspace_formula(w, name) ? name : NULL;
}

typedef enum { NOTHING, EXHIBIT, PLOT, VERDICT, STEP, FORMULA, AUTOMATON } Sight;

static Sight sight_of(Call *call) {
    const SessionState *state = &call->session->state;
    Sight defined = formula_in_sight(call)                          ? FORMULA
                    : workspace_current_draft(call_workspace(call)) ? AUTOMATON
                                                                    : NOTHING;
    if (state->exhibit) return EXHIBIT;
    if (plot_is_in_sight(state)) return PLOT;
    if (verdict_is_in_sight(state)) return VERDICT;
    if (state->walk && (state->changed_last != CHANGED_WORKSPACE || !defined)) return STEP;
    return state->changed_last != CHANGED_WORKSPACE && workspace_current_draft(call_workspace(call))
               ? AUTOMATON
               : defined;
}

bool step_is_in_sight(Call *call) {
    return sight_of(call) == STEP;
}

const char *command_that_draws(Call *call) {
    Arena *arena = call->arena;
    switch (sight_of(call)) {
    case NOTHING: return "";
    case PLOT: return "plot";
    case VERDICT:
        return format(arena, "draw %s",
                      name_text(arena, call->session->state.plotted->question.automaton->name));
    case FORMULA: return format(arena, "draw $%s", name_text(arena, formula_in_sight(call)));
    case AUTOMATON:
        return format(arena, "draw %s", name_text(arena, call->session->state.definitions->current));
    default: return "draw";
    }
}

Drawing picture_in_sight(Call *call, FocusKind kind) {
    Arena *arena = call->arena;
    const Workspace *w = call_workspace(call);
    const char *formula = formula_in_sight(call);
    const Outcome *last = call->session->state.plotted;
    Look look = session_look(call->session);
    switch (sight_of(call)) {
    case EXHIBIT: return exhibit_picture(call);
    case PLOT: return plot_picture(call);
    case VERDICT: return answer_picture(arena, &last->question, &last->answer, look);
    case STEP: return walk_picture(call, (Focus){.kind = kind});
    case FORMULA: /* In a lesson, whether it is flat may be the exercise. */
        return formula_picture(arena, formula, workspace_formula(w, formula), !call->session->state.course,
                               look);
    case AUTOMATON: return automaton_picture(arena, workspace_current(w), (Focus){.kind = kind}, look);
    case NOTHING: break;
    }
    Drawing body = {.arena = arena};
    draw_text(&body, STYLE_QUIET_TEXT, "The picture follows your edits and steps.", 24, CENTRED, CENTRED);
    look.captions = true;
    return single_page(arena, &body, &(Caption){.title = BOLD("floe")}, look);
}
