/* For a host that keeps a picture and its controls in sight. */
#include "core/runs/simulate.h"
#include "repl/lessons/lesson_commands.h"
#include "repl/library/library.h"
#include "repl/pictures/live.h"
#include "repl/session/command.h"
#include "repl/session/exhibit.h"
#include "viz/format/svg.h"

void watch_sight(Call *call, const Call *finished, void *context) {
    Floe *floe = context;
    floe->sights += sight_changed(&finished->before, &call->session->state);
    recaps_follow(call, &floe->recaps, finished);
}

typedef struct {
    Id place, places; /* From 1; no places if there is nothing to move in. */
    const char *words, *forward;
    bool goes_back;
} Player;

/* As the exhibit itself calls it. */
static const char *name_of_moment(Call *call) {
    const SessionState *state = &call->session->state;
    const char *name = "";
    state->exhibit->tell(call, state->exhibit->subject, state->moment);
    for (; call->said.count; call->said.count--)
        if (LAST(call->said).kind == FLOE_STEP) name = LAST(call->said).lead;
    return name;
}

/* It moves in whatever `back` would. */
static Player player_of(Call *call) {
    const SessionState *state = &call->session->state;
    const Command *back = command_find(call->session, "back");
    if (!command_is_ready(call->session, back)) return (Player){.words = "", .forward = ""};
    if (back->needs == NEEDS_SIMULATION) {
        const Outcome *run = state->simulation;
        Id steps = answer_has_witness(&run->answer) ? simulation_steps(&run->answer) : run->choices.count;
        return (Player){steps + 1, steps + 1, counted(call->arena, steps, "step"), "", steps > 0};
    }
    bool walks = back->needs == NEEDS_WALK;
    Id place = walks ? state->at.step : state->moment + 1,
       places = walks ? session_stage(call->session)->steps.count : state->exhibit->moments;
    bool goes_on = place < places || (walks && state->at.stage + 1 < state->walk->count);
    return (Player){place, places,
                    walks ? format(call->arena, "step %u of %u", place, places) : name_of_moment(call),
                    goes_on ? "step" : "", place > 1 || (walks && state->at.stage)};
}

static const char *task_at_hand(Call *call) {
    const Course *course = call->session->state.course;
    if (!course || course->done) return course ? "continue" : "";
    Lesson lesson = open_lesson(call);
    const Page *page = &lesson.pages.at[course->page];
    if (page->kind != TASK_TRY) return "answer ";
    Lines lines = lesson_lines(call, &lesson, page->subject);
    return course->tried < lines.count ? lines.at[course->tried].passage.text : "continue";
}

static Strings commands_at_hand(Call *call) {
    const SessionState *state = &call->session->state;
    const Automaton *a = workspace_current_draft(call_workspace(call));
    const char *words = state->simulation                           ? "back witness close"
                        : state->exhibit && state->exhibit->moments ? "step close"
                        : state->walk                               ? "step next follow without close"
                        : state->course                             ? "leave"
                        : a                                         ? "show undo list help"
                                                                    : "lessons example help";
    bool at_work = state->course && !state->course->done;
    return split(call->arena, format(call->arena, "%s%s", at_work ? "hint skip " : "", words), " ");
}

static void tell_sight(Call *call, void *context) {
    static const char *const themes[] = {
        [THEME_LIGHT] = "light", [THEME_DARK] = "dark", [THEME_PRINT] = "print"};
    Floe *floe = context;
    const SessionState *state = &call->session->state;
    Data *data = &call->data;
    Player player = player_of(call);
    Strings stages = {0};
    call->has_data = call->session->budget.lenient = true;
    for (Id i = 0; state->walk && i < state->walk->count; i++)
        PUSH(call->arena, stages, state->walk->plan[i]->name);
    data_number(data, "version", floe->sights);
    data_string(data, "prompt", floe_prompt(floe));
    data_string(data, "theme", themes[state->settings.theme]);
    data_strings(data, "stages", stages);
    data_number(data, "stage", state->at.stage);
    data_number(data, "place", player.place);
    data_number(data, "places", player.places);
    data_string(data, "where", player.words);
    data_string(data, "forward", player.forward);
    data_string(data, "backward", player.goes_back ? "back" : "");
    data_string(data, "asks", state->simulation ? "take" : state->walk ? "why" : "show around");
    data_string(data, "draws", command_that_draws(call));
    data_string(data, "task", task_at_hand(call));
    data_strings(data, "next", commands_at_hand(call));
    data_string(data, "script", recaps_script(call, &floe->recaps));
}

FloeResult floe_sight(Floe *floe) {
    floe_enter(floe);
    return floe_result(floe, run_unwritten(floe->session, "sight", tell_sight, floe));
}

static void tell_picture(Call *call, void *whole) {
    if (!*command_that_draws(call)) return;
    Drawing picture = picture_in_sight(call, *(bool *)whole ? FOCUS_ALL : FOCUS_BEST);
    Text svg = {.arena = call->arena};
    add_svg(&svg, &picture, NULL);
    say_block(call, FLOE_DRAWING, picture.partial ? "in part" : NULL, "%s", svg.bytes);
}

FloeResult floe_draw(Floe *floe, bool whole) {
    floe_enter(floe);
    return floe_result(floe, run_unwritten(floe->session, "", tell_picture, &whole));
}
