#include "core/course/marking/build.h"

#include "core/course/marking/marking.h"
#include "core/syntax/print.h"

enum { MOST_TO_TYPE = 24 };

/* The stage's transitions from this one up to the step's count are the step's. */
static Id first_added(const Stage *stage, Id step) {
    Id t = stage->steps.at[step - 1].transitions;
    while (t && stage->transitions.at[t - 1].born == step)
        t--;
    return t;
}

Strings step_additions(Arena *arena, const Stage *stage, Id step) {
    Strings added = {0};
    for (Id t = first_added(stage, step); t < stage->steps.at[step - 1].transitions; t++)
        PUSH(arena, added, transition_text(arena, stage->all, &stage->all->transitions.at[t]));
    return added;
}

const char *step_solution(Arena *arena, const Stage *stage, Id step) {
    Strings added = step_additions(arena, stage, step);
    Text text = {.arena = arena};
    EACH(i, added)
        text_add(&text, "%s%s", i ? "; " : "", added.at[i]);
    return text_string(&text);
}

Id step_to_build(const Stage *stage, Id first, Id last) {
    if (stage->all->kind != KIND_OCA && stage->all->kind != KIND_A2A) return NONE;
    for (Id step = first; step <= last; step++) {
        Id added = stage->steps.at[step - 1].transitions - first_added(stage, step);
        if (added && added <= MOST_TO_TYPE) return step;
    }
    return NONE;
}

/* Where the step starts, and what all of its transitions are made for, if each is one thing. */
static const char *subject_of(Arena *arena, const Stage *stage, Id step) {
    Id first = first_added(stage, step), old = stage->transitions.at[first].origin.transition;
    Ids sources = {0};
    bool only_old = true;
    for (Id t = first; t < stage->steps.at[step - 1].transitions; t++) {
        Id from = stage->all->transitions.at[t].from;
        if (stage->transitions.at[t].origin.transition != old) old = NONE;
        if (stage->states.at[from].born < step)
            ids_add(arena, &sources, from);
        else
            only_old = false;
    }
    const char *from = sources.count == 1 ? own_state(stage, sources.at[0]) : NULL;
    if (old == NONE) return from ? format(arena, " from %s%s", from, only_old ? "" : " on") : "";
    if (from && same(from, old_state(stage, stage->parent->question.automaton->transitions.at[old].from)))
        from = NULL;
    return format(arena, "%s%s for `%s`", from ? " from " : "", from ? from : "", old_transition(stage, old));
}

const char *step_task(Arena *arena, const Stage *stage, Id step) {
    Text text = {.arena = arena};
    Id added = step_additions(arena, stage, step).count;
    const char *noun = stage->all->kind == KIND_A2A ? "rule" : "transition";
    text_add(&text, "Give the %s that this step adds%s.", added > 1 ? counted(arena, added, noun) : noun,
             subject_of(arena, stage, step));
    Strings states = {0};
    for (Id q = states_before(stage, step); q < stage->steps.at[step - 1].states; q++) {
        const char *note = stage->all->states.at[q].note;
        Ids labels = stage->all->states.at[q].labels;
        if (!note && labels.count) note = chosen_names_text(arena, &stage->all->props, labels, 4);
        if (is_carried_over(stage, q)) continue;
        PUSH(arena, states,
             note ? format(arena, "%s (%s)", own_state(stage, q), shortened(arena, note, 100))
                  : own_state(stage, q));
    }
    if (states.count) text_add(&text, " New: %s.", joined(arena, states, " and ", NONE));
    return text.bytes;
}

const char *step_hint(Arena *arena, const Stage *stage, Id step) {
    Strings added = step_additions(arena, stage, step);
    const char *text = stage->steps.at[step - 1].text;
    return added.count > 1 ? format(arena, "%s One of them is `%s`.", text, added.at[0]) : text;
}

const char *step_form(Arena *arena, Prediction p) {
    Id added = p.stage->steps.at[p.last - 1].transitions - first_added(p.stage, p.first);
    return format(arena, "%s%s",
                  p.stage->all->kind == KIND_A2A ? "STATE -> MOVES : LETTER" : "FROM -> TO : LABEL",
                  added > 1 ? "; ...; ..." : "");
}
