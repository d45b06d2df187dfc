#include "viz/scene/excerpt.h"

#include <string.h>

#include "core/base/unicode.h"

enum {
    TRANSITIONS_PER_STATE = 5,
    FEW_NEIGHBOURS = 2,
    STATES_OF_CONTEXT = 7,
    PARTS_OF_COUNTER = 4,
    MOST_FOLDED = 12
};

/* A stage of up to `whole` states is drawn whole, and of a larger one about `part` states are. */
typedef struct {
    Id whole, part;
} Quota;

typedef struct {
    Arena *arena;
    const Stage *stage;
    Id first, last;
    Id since, step; /* What is born in these steps is kept near. Both are 0 if nothing is. */
    bool extends;   /* The stage adds to its parent's automaton. */
    Quota quota;
    Excerpt excerpt;
    Ids states; /* In the order chosen. */
    Id transitions;
    Graph touching; /* The arcs of a state are tagged with the transitions that leave or enter it. */
    Ids ends;
} Chooser;

static Quota quota_for(FocusKind kind, bool many_steps) {
    switch (kind) {
    case FOCUS_ALL: return (Quota){2000, 2000};
    case FOCUS_STEP: return (Quota){0, 12};
    case FOCUS_AROUND: return (Quota){0, 40};
    case FOCUS_WITNESS: return (Quota){0, 120};
    default: return many_steps ? (Quota){150, 100} : (Quota){90, 30};
    }
}

static bool exists(const Chooser *c, StageTrace trace) {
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
    if (c->excerpt.transition[t] || c->transitions >= c->quota.part * TRANSITIONS_PER_STATE) return;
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

static bool mentions(Strings lines, const char *word) {
    EACH(i, lines)
        for (const char *at = lines.at[i]; (at = strstr(at, word)); at++)
            if (!is_digit((uint8_t)at[strlen(word)])) return true;
    return false;
}

/* The parts of Counter come ladder by ladder, and the first for each names its delimiter. */
static const Group *ladder_discussed(const Stage *s, Id first, Id step) {
    for (; step > first; step--)
        EACH(i, s->groups) {
            if (s->groups.at[i].kind != GROUP_LADDER) return NULL;
            Id delimiter = s->all->states.at[s->groups.at[i].states.at[0]].labels.at[0];
            if (mentions(s->steps.at[step - 1].lines, name_of(&s->all->props, delimiter)))
                return &s->groups.at[i];
        }
    return NULL;
}

/* A step that adds nothing stands for the last that did, or for the one that ended the ladder it is about. */
static Id step_to_show(const Stage *s, Id step) {
    Id latest = 0;
    EACH(q, s->states)
        if (s->states.at[q].born <= step) latest = GREATER(latest, s->states.at[q].born);
    EACH(t, s->transitions)
        if (s->transitions.at[t].born <= step) latest = GREATER(latest, s->transitions.at[t].born);
    const Group *ladder =
        ladder_discussed(s, GREATER(latest + PARTS_OF_COUNTER, step) - PARTS_OF_COUNTER, step);
    return ladder ? s->states.at[LAST(ladder->states)].born : latest;
}

static bool is_new(const Chooser *c, StageTrace trace) {
    return c->step && c->since <= trace.born && trace.born <= c->step && exists(c, trace);
}

/* First the ways through new states outside the groups, and then those into and out of groups, which say more
 * than any part of a group's inside. */
static void choose_new(Chooser *c, Id most) {
    const Stage *s = c->stage;
    bool *grouped = NEW(c->arena, bool, s->states.count);
    EACH(i, s->groups)
        EACH(j, s->groups.at[i].states)
            grouped[s->groups.at[i].states.at[j]] = true;
    for (int crossing = 0; s->groups.count && crossing < 2; crossing++)
        EACH(t, s->transitions) {
            if (!is_new(c, s->transitions.at[t])) continue;
            Ids ends = ends_of(c, t);
            Id from = ends.at[0], to = LAST(ends);
            if (crossing ? grouped[from] != grouped[to]
                         : !grouped[from] && !grouped[to] && s->states.at[from].born)
                choose_transition(c, t, most);
        }
    EACH(t, s->transitions)
        if (is_new(c, s->transitions.at[t])) choose_transition(c, t, most);
    bool only_states = !c->transitions;
    EACH(q, s->states)
        if (only_states && is_new(c, s->states.at[q]) && c->states.count < most) choose_state(c, q);
}

/* At first only a few neighbours of each state, or one with many would take all the room. */
static void choose_outwards(Chooser *c) {
    for (Id i = 0; i < c->states.count && c->transitions < 2 * c->quota.part; i++)
        choose_around(c, c->states.at[i], LESSER(c->states.count + FEW_NEIGHBOURS, c->quota.part));
    for (Id i = 0; i < c->states.count && c->transitions < 2 * c->quota.part; i++)
        choose_around(c, c->states.at[i], c->quota.part);
}

/* Only forwards: what leads back to the start comes late in any run. */
static void choose_from_start(Chooser *c) {
    choose_state(c, c->stage->all->init);
    for (Id i = 0; i < c->states.count && c->transitions < 2 * c->quota.part; i++)
        EACH_ARC(arc, &c->touching, c->states.at[i])
            if (c->stage->all->transitions.at[arc->tag].from == arc->from)
                choose_transition(c, arc->tag, c->quota.part);
}

/* A shortest way from the initial state to a target, or as much of its end as leaves some room. */
static void choose_way_to_target(Chooser *c) {
    const Automaton *a = c->stage->all;
    bool *target = ids_as_flags(c->arena, c->stage->question.targets, a->states.count);
    Id *way_in = ids_filled(c->arena, a->states.count, NONE), end = NONE;
    Ids reached = {0};
    PUSH(c->arena, reached, a->init);
    for (Id i = 0; c->stage->question.targets.count && i < reached.count && end == NONE; i++) {
        if (target[reached.at[i]]) end = reached.at[i];
        EACH_ARC(arc, &c->touching, reached.at[i]) {
            Id to = a->transitions.at[arc->tag].to;
            if (to == NONE || to == a->init || way_in[to] != NONE ||
                a->transitions.at[arc->tag].from != arc->from)
                continue;
            way_in[to] = arc->tag;
            PUSH(c->arena, reached, to);
        }
    }
    for (; end != NONE && end != a->init && c->states.count <= c->quota.part * 2 / 3;
         end = a->transitions.at[way_in[end]].from)
        choose_transition(c, way_in[end], c->quota.part);
}

/* What the steps mark and add. What is added to an automaton that was there comes with its surroundings,
 * breadth first, and so does the initial state if nothing is added. A ladder is taken whole, with only the
 * loops at its ends. */
static void choose_near_step(Chooser *c, Id most_new) {
    const Stage *s = c->stage;
    const Group *ladder = ladder_of(s, c->step);
    if (ladder) c->quota.part = ladder->states.count + 2;
    for (Id i = 0; ladder && i < ladder->states.count; i++)
        choose_around(c, ladder->states.at[i], NONE);
    for (Id i = 0; ladder && i < c->states.count; i++)
        EACH_ARC(arc, &c->touching, c->states.at[i])
            if (s->all->transitions.at[arc->tag].from == s->all->transitions.at[arc->tag].to)
                choose_transition(c, arc->tag, NONE);
    if (ladder) return;
    bool midway = c->last < s->steps.count;
    for (Id step = c->first; midway && step && step <= c->last; step++)
        EACH(i, s->steps.at[step - 1].marked) {
            Id q = s->steps.at[step - 1].marked.at[i];
            if (exists(c, s->states.at[q]) && c->states.count < c->quota.part / 2 + 1) choose_state(c, q);
        }
    choose_new(c, most_new);
    if (!midway && !c->extends) choose_way_to_target(c);
    if (c->states.count && (midway ? !c->extends : c->extends && s->folds.count)) return;
    if (midway) c->quota.part = LESSER(c->quota.part, (Id)STATES_OF_CONTEXT);
    choose_outwards(c);
    if (c->transitions || (midway && c->states.count)) return;
    choose_from_start(c);
    choose_outwards(c);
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
            return c->states.count < states
                       ? format(c->arena, "%s; the dashed ones have further transitions", share)
                       : "The dashed states have further transitions";
    return c->states.count < states ? share : NULL;
}

Excerpt excerpt_of(Arena *arena, const Stage *stage, Focus focus, Id first, Id last) {
    Id count = stage->states.count, states = 0, transitions = 0;
    Chooser c = {.arena = arena,
                 .stage = stage,
                 .first = first,
                 .last = last,
                 .quota = quota_for(focus.kind, first < last),
                 .excerpt = {.state = NEW(arena, bool, count),
                             .cut = NEW(arena, bool, count),

                             .transition = NEW(arena, bool, stage->transitions.count)}};
    /* The end of a stage is shown by what it added to its parent's automaton, or else by its start. */
    c.extends = count && !stage->states.at[0].born;
    bool summary = last == stage->steps.count;
    if ((first == last || focus.kind == FOCUS_STEP) && (c.extends || !summary)) {
        c.step = !summary && stage->steps.at[last - 1].marked.count ? last : step_to_show(stage, last);
        c.since = summary ? 1 : LESSER(first, c.step);
    }
    /* Who folds the gadgets wants the lemma at hand, and little of what was there before it. */
    if (stage->folds.count && c.extends && summary && first == last && !focus.most) focus.most = MOST_FOLDED;
    Id most = focus.most ? focus.most : NONE,
       most_new = LESSER(most, (c.step == last ? 3 : 1) * c.quota.part);
    c.quota = (Quota){LESSER(c.quota.whole, most), LESSER(c.quota.part, most)};
    const Group *unfinished = focus.kind <= FOCUS_STEP ? ladder_of(stage, c.step) : NULL;
    if (unfinished) c.last = GREATER(last, stage->states.at[LAST(unfinished->states)].born);
    EACH(q, stage->states)
        states += exists(&c, stage->states.at[q]);
    EACH(t, stage->transitions)
        transitions += exists(&c, stage->transitions.at[t]);
    bool placed = stage->spots && focus.kind <= FOCUS_STEP;
    if (!states || placed ||
        (states <= c.quota.whole && transitions <= c.quota.whole * TRANSITIONS_PER_STATE)) {
        EACH(q, stage->states)
            c.excerpt.state[q] = exists(&c, stage->states.at[q]);
        EACH(t, stage->transitions)
            c.excerpt.transition[t] = exists(&c, stage->transitions.at[t]);
        c.excerpt.states = states;
        return c.excerpt;
    }
    Arena *scratch = arena_open(arena);
    Arcs arcs = {0};
    EACH(t, stage->transitions) {
        Ids ends = exists(&c, stage->transitions.at[t]) ? ends_of(&c, t) : (Ids){0};
        EACH(i, ends)
            PUSH(scratch, arcs, (Arc){ends.at[i], 0, t});
    }
    c.touching = graph_of(scratch, count, arcs);
    if (focus.kind == FOCUS_AROUND || focus.kind == FOCUS_WITNESS)
        choose_state(&c, focus.state);
    else
        choose_near_step(&c, most_new);
    if (focus.kind == FOCUS_AROUND) choose_around(&c, focus.state, c.quota.part);
    EACH(i, focus.transitions)
        if (exists(&c, stage->transitions.at[focus.transitions.at[i]]))
            choose_transition(&c, focus.transitions.at[i], c.quota.part);
    if (focus.kind != FOCUS_WITNESS) mark_cuts(&c);
    arena_close(scratch);
    c.excerpt.states = c.states.count;
    c.excerpt.remark = remark_on(&c, focus, states);
    return c.excerpt;
}
