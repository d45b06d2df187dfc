#include "repl/pictures/live.h"

#include "core/sets/set.h"
#include "repl/pictures/pictures.h"
#include "viz/format/svg.h"
#include "viz/pictures/frames.h"

bool sight_changed(const SessionState *old, const SessionState *now) {
    return has_stepped(old, now) || old->definitions != now->definitions || old->plotted != now->plotted ||
           old->simulation != now->simulation || old->exhibit != now->exhibit || old->moment != now->moment ||
           old->settings.theme != now->settings.theme || old->settings.captions != now->settings.captions;
}

static bool has_plot(const Outcome *outcome) {
    return outcome && (outcome->set ? outcome->set->params.count : answer_has_witness(&outcome->answer));
}

static Drawing picture_in_sight(Call *call) {
    Arena *arena = call->arena;
    const SessionState *state = &call->session->state;
    const Automaton *a = workspace_current(call_workspace(call));
    Look look = session_look(call->session);
    Focus focus = {.kind = FOCUS_BEST};
    if (state->exhibit) return exhibit_picture(call);
    if (state->changed_last == CHANGED_PLOT && has_plot(state->plotted)) return plot_picture(call);
    if (state->walk && (state->changed_last != CHANGED_WORKSPACE || !a)) return walk_picture(call, focus);
    if (a) return automaton_picture(arena, a, focus, look);
    Drawing body = {.arena = arena};
    draw_text(&body, STYLE_QUIET_TEXT, "The picture follows your edits and steps.", 24, CENTRED, CENTRED);
    look.captions = true;
    return single_page(arena, &body, &(Caption){.title = BOLD("floe")}, look);
}

const char *live_picture(Call *call, const Palette *palette) {
    Drawing picture = picture_in_sight(call);
    Text svg = {.arena = call->arena};
    add_svg(&svg, &picture, palette);
    return svg.bytes;
}

void reply_with_drawing(Call *call, const Call *finished, void *unused) {
    (void)unused;
    if (sight_changed(&finished->before, &call->session->state))
        say_block(call, FLOE_DRAWING, NULL, "%s", live_picture(call, NULL));
}
