#include "viz/excerpt.h"

enum { TRANSITIONS_PER_STATE = 5 };

/* A stage of up to `whole` states is drawn whole, and of a larger one about `part` states are. */
typedef struct {
    Id whole, part;
} Room;

typedef struct {
    Arena *arena;
    const Stage *stage;
    Id first, last;
    Id step; /* The one to keep near, or 0. */
    Room room;
    Excerpt excerpt;
    Ids states; /* In the order chosen. */
    Id transitions;
    Graph touching; /* The arcs of a state are tagged with the transitions that leave or enter it. */
    Ids ends;
} Chooser;

static Room room_for(FocusKind kind, bool many_steps, bool midway) {
    switch (kind) {
    case FOCUS_ALL: return (Room){2000, 2000};
    case FOCUS_STEP: return (Room){7, 7};
    case FOCUS_AROUND: return (Room){0, 40};
    case FOCUS_WITNESS: return (Room){0, 120};
    default: return many_steps ? (Room){150, 100} : midway ? (Room){40, 16} : (Room){90, 30};
    }
}

static bool exists(const Chooser *c, Trace trace) {
    return trace.born <= c->last && trace.died > c->first;
}

/* The states that a transition leaves and enters. Valid until the next call. */
static Ids ends_of(Chooser *c, Id t) {
    const Automaton *a = c->stage->all;
    spend(c->arena->budget, 2);
    c->ends.count = 0;
    PUSH(c->arena, c->ends, a->transitions.at[t].from);
    transition_targets(c->arena, a->kind, &a->transitions.at[t], &c->ends);
    return c->ends;
}

static void choose_state(Chooser *c, Id q) {
    if (!c->excerpt.state[q]) PUSH(c->arena, c->states, q);
    c->excerpt.state[q] = true;
}

/* With its states, unless there would then be more than `most`. */
static void choose_transition(Chooser *c, Id t, Id most) {
    if (c->excerpt.transition[t] || c->transitions >= c->room.part * TRANSITIONS_PER_STATE) return;
    Ids ends = ends_of(c, t);
    Id missing = 0;
    EACH(i, ends)
        missing += !c->excerpt.state[ends.at[i]];
    if (missing && c->states.count + missing > most) return;
    EACH(i, ends)
        choose_state(c, ends.at[i]);
    c->excerpt.transition[t] = true;
    c->transitions++;
}

static void choose_around(Chooser *c, Id q, Id most) {
    EACH_ARC(arc, &c->touching, q)
        choose_transition(c, arc->tag, most);
}

/* The ladder of which this step builds a part, or NULL. */
static const Group *ladder_of(const Stage *s, Id step) {
    EACH(i, s->groups) {
        Ids states = s->groups.at[i].states;
        if (s->groups.at[i].kind == GROUP_LADDER && s->states.at[states.at[0]].born <= step &&
            step <= s->states.at[LAST(states)].born)
            return &s->groups.at[i];
    }
    return NULL;
}

/* In a stage that extends its parent's automaton, a step that adds nothing stands for the last that did. */
static Id step_to_show(const Stage *s, Id step) {
    Id latest = 0;
    if (!s->states.count || s->states.at[0].born) return step;
    EACH(q, s->states)
        if (s->states.at[q].born <= step) latest = GREATER(latest, s->states.at[q].born);
    EACH(t, s->transitions)
        if (s->transitions.at[t].born <= step) latest = GREATER(latest, s->transitions.at[t].born);
    return latest;
}

/* Breadth first, from what the step adds or else from the initial state. A ladder is taken whole. */
static void choose_near_step(Chooser *c) {
    const Stage *s = c->stage;
    const Group *ladder = ladder_of(s, c->step);
    if (ladder) c->room.part = GREATER(c->room.part, ladder->states.count + 2);
    for (Id i = 0; ladder && i < ladder->states.count; i++)
        choose_around(c, ladder->states.at[i], NONE);
    EACH(t, s->transitions)
        if (c->step && s->transitions.at[t].born == c->step) choose_transition(c, t, 3 * c->room.part);
    EACH(q, s->states)
        if (c->step && s->states.at[q].born == c->step && c->states.count < 2 * c->room.part)
            choose_state(c, q);
    if (!c->states.count) choose_state(c, s->all->init);
    for (Id i = 0; i < c->states.count; i++)
        choose_around(c, c->states.at[i], c->room.part);
}

static void mark_cuts(Chooser *c) {
    EACH(i, c->states)
        EACH_ARC(arc, &c->touching, c->states.at[i])
            c->excerpt.cut[arc->from] |= !c->excerpt.transition[arc->tag];
}

static const char *remark_on(const Chooser *c, Focus focus, Id states) {
    const char *share = format(c->arena, "%u of %s", c->states.count, counted(c->arena, states, "state"));
    if (focus.kind == FOCUS_WITNESS) return format(c->arena, "The way of the witness: %s", share);
    EACH(i, c->states)
        if (c->excerpt.cut[c->states.at[i]])
            return format(c->arena, "%s; the dashed ones have further transitions", share);
    return c->states.count < states ? share : NULL;
}

Excerpt excerpt_of(Arena *arena, const Stage *stage, Focus focus, Id first, Id last) {
    Id count = stage->states.count, states = 0, transitions = 0;
    Chooser c = {.arena = arena,
                 .stage = stage,
                 .first = first,
                 .last = last,
                 .room = room_for(focus.kind, first < last, last < stage->steps.count),
                 .excerpt = {.state = NEW(arena, bool, count),
                             .cut = NEW(arena, bool, count),
                             .terse = focus.kind == FOCUS_STEP,
                             .transition = NEW(arena, bool, stage->transitions.count)}};
    if (first == last) c.step = step_to_show(stage, last);
    const Group *unfinished = focus.kind <= FOCUS_STEP ? ladder_of(stage, c.step) : NULL;
    if (unfinished) c.last = GREATER(last, stage->states.at[LAST(unfinished->states)].born);
    EACH(q, stage->states)
        states += exists(&c, stage->states.at[q]);
    EACH(t, stage->transitions)
        transitions += exists(&c, stage->transitions.at[t]);
    if (!states || (states <= c.room.whole && transitions <= c.room.whole * TRANSITIONS_PER_STATE)) {
        EACH(q, stage->states)
            c.excerpt.state[q] = exists(&c, stage->states.at[q]);
        EACH(t, stage->transitions)
            c.excerpt.transition[t] = exists(&c, stage->transitions.at[t]);
        return c.excerpt;
    }
    Arcs arcs = {0};
    EACH(t, stage->transitions) {
        Ids ends = exists(&c, stage->transitions.at[t]) ? ends_of(&c, t) : (Ids){0};
        EACH(i, ends)
            PUSH(arena, arcs, (Arc){ends.at[i], 0, t});
    }
    c.touching = graph_of(arena, count, arcs);
    if (focus.kind == FOCUS_AROUND || focus.kind == FOCUS_WITNESS)
        choose_state(&c, focus.state);
    else
        choose_near_step(&c);
    if (focus.kind == FOCUS_AROUND) choose_around(&c, focus.state, c.room.part);
    EACH(i, focus.transitions)
        if (exists(&c, stage->transitions.at[focus.transitions.at[i]]))
            choose_transition(&c, focus.transitions.at[i], c.room.part);
    if (focus.kind != FOCUS_WITNESS) mark_cuts(&c);
    c.excerpt.remark = remark_on(&c, focus, states);
    return c.excerpt;
}
