#include "repl/library/recap.h"

#include "core/syntax/definitions.h"
#include "core/syntax/print.h"
#include "repl/lessons/course.h"
#include "repl/pictures/live.h"
#include "repl/session/command.h"
#include "repl/session/exhibit.h"

static Strings definitions_since(Arena *arena, const Definition *old, const Definition *now,
                                 bool *continues) {
    Strings texts = {.count = now ? (Id)now->count : 0};
    texts.at = NEW(arena, const char *, texts.count);
    Id first = texts.count;
    for (; now && now != old; now = now->earlier)
        texts.at[--first] = now->text;
    *continues = old && now == old;
    return (Strings){texts.at + first, texts.count - first, texts.count - first};
}

static void catch_up_workspace(Call *call, Text *script, const Definition *old, const Definition *now) {
    bool continues;
    if (old == now) return;
    Strings texts = definitions_since(call->arena, old, now, &continues);
    for (Id i = 0; continues && i < texts.count; i++)
        text_add(script, "%s\n\n", texts.at[i]);
    if (continues) return;
    const Workspace *w =
        now == call->session->state.definitions ? call_workspace(call) : workspace_built(call->arena, texts);
    write_workspace(script, w);
    /* Formulas are written last, and would be what is in sight. */
    if (now && now->current && workspace_formula_names(call->arena, w).count)
        text_add(script, "use %s\n", name_text(call->arena, now->current));
}

static void catch_up_place(Text *script, RecapMark mark, const SessionState *state) {
    if (state->walk && (state->at.stage != mark.at.stage || state->at.step != mark.at.step))
        text_add(script, "goto %s %u\n", state->walk->plan[state->at.stage]->name, state->at.step);
    if (state->exhibit && state->moment > mark.moment)
        text_add(script, "step %u\n", state->moment - mark.moment);
    if (state->exhibit && state->moment < mark.moment)
        text_add(script, "back %u\n", mark.moment - state->moment);
}

static void cut_back(Recap *recap, RecapMark mark) {
    recap->end = mark;
    if (recap->text.length) recap->text.bytes[recap->text.length = mark.length] = '\0';
}

static bool turned_page(const Course *old, const Course *now) {
    return now && (!old || old->script.text != now->script.text || old->page != now->page ||
                   old->prepared != now->prepared);
}

void recaps_follow(Call *call, Recaps *recaps, const Call *finished) {
    const SessionState *old = &finished->before, *now = &call->session->state;
    Recap *recap = now->course ? &recaps->lesson : &recaps->own;
    const Command *command = finished->command;
    recap->text.arena = call->session->arena;
    call->session->budget.lenient = true;
    /* What a lesson has opened, it opens again. */
    RecapMark start = {
        .definitions = now->course ? now->course->prepared : NULL, .at = now->at, .moment = now->moment};
    if (turned_page(old->course, now->course)) cut_back(recap, recap->before_walk = start);
    if (turned_page(old->course, now->course) || (old->course && !now->course)) return;
    bool new_walk = old->walk != now->walk, new_outcome = old->plotted != now->plotted;
    bool has_opened = now->exhibit && old->exhibit != now->exhibit,
         has_closed = (old->exhibit && !now->exhibit) || old->simulation != now->simulation;
    if (!new_walk && !new_outcome && !has_opened && !has_closed) return;
    if (!new_walk && !new_outcome && old->definitions != now->definitions) return;

    if (new_walk && old->walk)
        cut_back(recap, recap->before_walk);
    else if (new_walk)
        recap->before_walk = recap->end;
    else if (new_outcome && !now->walk && command->needs == NEEDS_NOTHING && !old->simulation)
        cut_back(recap, recap->before_walk = start);
    else
        catch_up_place(&recap->text, recap->end, old);
    if (new_walk && !now->walk && !now->course) return;
    catch_up_workspace(call, &recap->text, recap->end.definitions, old->definitions);
    text_add(&recap->text, "%s\n", finished->r->text + finished->word.begin);
    recap->end = (RecapMark){recap->text.length, now->definitions, now->at, now->moment};
}

static void add_state(Call *call, Text *script, const Recap *recap, const SessionState *state) {
    bool needs_recap = state->walk || state->simulation || state->exhibit || plot_is_in_sight(state);
    const Definition *given = state->course ? state->course->prepared : NULL;
    if (needs_recap) text_put(script, text_string(&recap->text));
    catch_up_workspace(call, script, needs_recap ? recap->end.definitions : given, state->definitions);
    catch_up_place(script, recap->end, state);
}

const char *recaps_script(Call *call, const Recaps *recaps) {
    const SessionState *state = &call->session->state;
    const Course *course = state->course;
    Text script = {.arena = call->arena};
    add_state(call, &script, &recaps->own, state->aside ? state->aside : state);
    if (!course) return text_string(&script);
    /* After a page that is done, the lesson resumes at the next. */
    text_put(&script, course_command(call->arena, course));
    if (!course->topic && !course->done) text_add(&script, " %u", course->page + 1);
    text_put(&script, "\n");
    if (!course->done) add_state(call, &script, &recaps->lesson, state);
    return text_string(&script);
}
