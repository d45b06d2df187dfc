/* Proposition 6.2: a timed run, and the run of the counter that stands for it. */
#include "core/reduce/record/trail.h"
#include "core/reduce/timed/clocks.h"
#include "core/reduce/timed/shapes_text.h"
#include "core/solve/timed/timing.h"
#include "core/syntax/print.h"

enum { MOST_EDGES_PINNED = 500 };

/* The place that has this state as a door; or NONE. */
static Id place_of(const ClockPlaces *p, Id state) {
    EACH(place, p->places)
        if (p->doors[place].stay == state || p->doors[place].enter == state) return place;
    return NONE;
}

/* In integer time all guards are closed, so a run stays one if each of its times is rounded down. */
static int64_t ticks_at(const Clocks *c, const TimedRun *run, Id visit) {
    int64_t ticks = run->visits.at[visit].ticks;
    return c->strict ? ticks : ticks - ticks % run->ticks_per_unit;
}

/* Lets time pass from the visit `from` up to the visit `to`, in the location of the first. */
static void pass_time(Trail *trail, const TimedRun *run, const Id reset_at[], Id from, Id to) {
    const ClockPlaces *p = trail->stage->private;
    Clocks c = p->clocks;
    Id count = c.a->clocks.count, location = run->visits.at[from].state;
    ClockReading *shape = NEW(c.arena = trail->arena, ClockReading, count + 1);
    int64_t value = LAST(trail->run->visits).value, unit = run->ticks_per_unit;
    EACH(x, c.a->clocks) {
        int64_t since = ticks_at(&c, run, reset_at[x]), ticks = ticks_at(&c, run, to) - since;
        shape[x] = (ClockReading){x == c.counter ? 0 : ticks / unit, ticks % unit};
        if (x == c.counter) value += ticks / unit - (ticks_at(&c, run, from) - since) / unit;
    }
    shape_settle(&c, location, shape);
    shape[count].whole = location;
    Id place = table_find(&p->places, shape, (count + 1) * sizeof(ClockReading));
    if (trail->obstacle || (place != NONE && trail_seek(trail, p->doors[place].stay, value))) return;
    if (!trail->obstacle || stage_omits(trail->stage, "delays"))
        trail->obstacle =
            format(trail->arena, "it cannot wait in %s until the time %s", old_state(trail->stage, location),
                   fraction_text(trail->arena, run->visits.at[to].ticks, unit));
}

Answer push_timed_run(Arena *arena, const Stage *stage, Answer answer) {
    const Automaton *a = stage->parent->question.automaton;
    const TimedRun *run = answer.timed_run;
    Trail trail = trail_start(arena, stage, run->params);
    Id *reset_at = NEW(arena, Id, a->clocks.count);
    for (Id i = 1; i < run->visits.count; i++) {
        Id edge = run->visits.at[i].transition;
        pass_time(&trail, run, reset_at, i - 1, i);
        trail_mirror(&trail, edge);
        EACH(j, a->transitions.at[edge].timing->resets)
            reset_at[a->transitions.at[edge].timing->resets.at[j]] = i;
    }
    pass_time(&trail, run, reset_at, run->visits.count - 1, run->visits.count - 1);
    return trail_answer(&trail);
}

/* The edge, open only where the clocks stand as this configuration says. */
static Transition pinned(Arena *arena, const ClockPlaces *p, Id edge, Visit visit) {
    const ClockReading *shape = p->places.at[place_of(p, visit.state)].key;
    Transition t = p->clocks.a->transitions.at[edge];
    Timing *timing = COPY(arena, Timing, t.timing, 1);
    OWN(arena, timing->guard);
    EACH(x, p->clocks.a->clocks) {
        int64_t whole = x == p->clocks.counter ? visit.value : shape[x].whole;
        if (whole == ABOVE) continue;
        PUSH(arena, timing->guard,
             (ClockTest){x, NONE, shape[x].rank ? REL_GREATER : REL_EQUAL, whole, NULL});
        if (shape[x].rank) PUSH(arena, timing->guard, (ClockTest){x, NONE, REL_LESS, whole + 1, NULL});
    }
    t.timing = timing;
    return t;
}

/* The first `count` edges, at the very times that the counter's run stands for; or NULL. */
static TimedRun *times_as_counted(Arena *arena, const Stage *stage, const Run *run, Id count) {
    const ClockPlaces *p = stage->private;
    Automaton path = *p->clocks.a;
    path.transitions.count = path.transitions.capacity = 0;
    path.transitions.at = NULL;
    Ids edges = {0}, steps = {0};
    for (Id i = 1, waited = 0; i < run->visits.count && edges.count < count; i++) {
        Origin origin = stage_origin(stage, run->visits.at[i].transition);
        if (origin.transition == NONE) waited = i;
        if (!origin.completes) continue;
        PUSH(arena, path.transitions, pinned(arena, p, origin.transition, run->visits.at[waited]));
        PUSH(arena, steps, edges.count);
        PUSH(arena, edges, origin.transition);
        waited = i;
    }
    TimedRun *timed = try_to_time_edges(arena, &path, run->params, steps);
    for (Id i = 0; timed && i < edges.count; i++)
        timed->visits.at[i + 1].transition = edges.at[i];
    return timed;
}

/* The edges can be read off the run; their times are then a matter of solving the guards. None may fit if a
 * part is left out, or if the run ends before an invariant is checked. */
Answer pull_back_times(Arena *arena, const Stage *stage, Answer answer) {
    const Automaton *a = stage->parent->question.automaton;
    const Run *run = answer.run;
    Ids edges = stage_completed_in(arena, stage, run, 1, run->visits.count);
    while (!(answer.timed_run = try_to_time_edges(arena, a, run->params, edges)))
        answer.reason =
            format(arena, "no delays let it go on with `%s`", old_transition(stage, edges.at[--edges.count]));
    const TimedRun *exact = stage->recorded && edges.count <= MOST_EDGES_PINNED
                                ? times_as_counted(arena, stage, run, edges.count)
                                : NULL;
    if (exact) answer.timed_run = exact;
    answer.run = NULL;
    return answer;
}

/* "c = 3, d = 0", or "3 < c < 4": what a configuration in this place stands for. */
static const char *meaning(const Clocks *c, const ClockReading shape[], Number counter) {
    Arena *arena = c->arena;
    if (c->counter == NONE) return "no clock is tested";
    const char *name = clock_text(c, c->counter), *value = number_text(arena, counter),
               *others = other_clocks_text(c, (Id)shape[c->a->clocks.count].whole, shape);
    return format(arena, "%s%s%s",
                  shape[c->counter].rank ? format(arena, "%s < %s < %s", value, name,
                                                  number_text(arena, number_plus(arena, counter, 1)))
                                         : format(arena, "%s = %s", name, value),
                  *others ? ", " : "", others);
}

static void narrate_edge(const Clocks *c, const Lockstep *l, const Transition *t, Beat *beat) {
    Arena *arena = c->arena;
    const char *edge = beat_old_move(arena, l, beat), *value = number_text(arena, beat->after.value);
    bool resets = ids_find(c->a->transitions.at[beat->origin.transition].timing->resets, c->counter) != NONE;
    if (beat->origin.completes) {
        beat->wrong = resets && beat->after.value.count;
        beat->part = resets ? "Proposition 6.2, a reset ends" : "Proposition 6.2, an edge";
        beat->text =
            beat->wrong
                ? format(
                      arena,
                      "The old run takes %s, so %s is 0. But the counter, which should stand for it, is %s.",
                      edge, clock_text(c, c->counter), value)
            : resets
                ? format(arena,
                         "The counter has come down to 0, and the old run takes %s, which resets %s at once.",
                         edge, clock_text(c, c->counter))
                : format(arena, "The old run takes %s. %s", edge,
                         t->op.relation ? "The new one tests the counter in the place of the clock."
                                        : "The new one moves on too, and no time passes.");
    } else if (t->from == t->to) {
        beat->part = "Proposition 6.2, a reset";
        beat->band = "reset";
        beat->text = format(
            arena, "A counter cannot jump, so for the reset in %s it counts down, to %s. No time passes.",
            edge, value);
    } else {
        beat->part = "Proposition 6.2, a guard";
        beat->text = format(arena,
                            op_effect(t->op)
                                ? "For the guard of %s the counter is shifted to %s, as it can be compared "
                                  "only with a bare parameter. No time passes."
                                : "The guard of %s holds so far, with the counter at %s.",
                            edge, value);
    }
}

void narrate_clocks(Arena *arena, const Lockstep *l, Beat *beat) {
    const ClockPlaces *p = l->stage->private;
    Clocks c = p->clocks;
    c.arena = arena;
    Id place = place_of(p, beat->after.state);
    if (place != NONE) beat->gist = meaning(&c, p->places.at[place].key, beat->after.value);
    PUSH(arena, beat->lines,
         place == NONE ? "the new run is in the middle of an edge"
                       : format(arena, "the counter and the state stand for:  `%s`", beat->gist));
    if (beat->kind == BEAT_END) {
        beat->text = "Between edges the counter and the state say how the clocks stand, exactly enough to "
                     "decide every "
                     "guard. So the two runs take the same edges.";
    } else if (beat->kind == BEAT_START && c.counter != NONE) {
        bool rounded = !c.strict && l->before.timed_run && l->before.timed_run->ticks_per_unit > 1;
        beat->text =
            format(arena, "All clocks start at 0. The counter stands for %s%s, and the state for the rest.%s",
                   clock_text(&c, c.counter), c.strict ? ", rounded down" : "",
                   rounded ? " All guards are closed, so the times may be rounded down." : "");
    } else if (beat->kind == BEAT_MOVE) {
        const Transition *t = &l->stage->all->transitions.at[beat->after.transition];
        Id from = place_of(p, t->from);
        if (beat->origin.transition != NONE) {
            narrate_edge(&c, l, t, beat);
        } else if (from != NONE && p->doors[from].stay == t->from) {
            beat->part = "Proposition 6.2, a delay";
            beat->text = delay_text(&c, p->places.at[from].key, t->op.value);
        } else {
            beat->part = "Proposition 6.2, an invariant";
            beat->text = format(arena, "The new run checks the invariant of %s, with %s.",
                                old_state(l->stage, beat->origin.state), beat_new_move(arena, l, beat));
        }
    }
}
