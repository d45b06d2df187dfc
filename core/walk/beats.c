#include "core/walk/beats.h"

#include "core/model/minsky.h"
#include "core/runs/waypoints.h"
#include "core/syntax/print.h"

/* Of a long way through one gadget or chain, and of a long run: how many moves are kept at each end. */
enum { ENDS_OF_A_STRETCH = 12, ENDS_OF_A_RUN = 50, LONGEST_NUMBER = 24 };

typedef struct {
    Arena *arena;
    Lockstep *l;
    const Automaton *a, *old;
    Waypoints way, old_way; /* The second only if the parent's run is too long to list. */
    Numbers done;           /* By waypoint: how many of the parent's transitions are complete. */
    bool parted;            /* The counters have come to differ. */
} Pairing;

/* The same lasso, with its loop at `loop` and `count` visits listed. */
static const Run *relisted(Arena *arena, const Run *run, Id loop, Id count) {
    Run *copy = COPY(arena, Run, (&(Run){.params = run->params, .loop = loop}), 1);
    for (Id i = 0; i < count; i++)
        PUSH(arena, copy->visits, run_at(arena->budget, run, i));
    copy->drift = LAST(copy->visits).value - copy->visits.at[loop - 1].value;
    return copy;
}

static Id last_visit(const Answer *answer) {
    return (answer->run ? answer->run->visits.count : answer->timed_run->visits.count) - 1;
}

/* Lists as much of each lasso as it takes to cover the other run. */
static void align(Arena *arena, Lockstep *l) {
    const Run *before = l->before.run, *after = l->after.run;
    if (!before || !after) return;
    Id done = stage_completed_in(arena, l->stage, after, 1, after->visits.count).count,
       early = after->loop ? stage_completed_in(arena, l->stage, after, 1, after->loop).count : done;
    if (before->loop) {
        Run *shortest = COPY(arena, Run, before, 1);
        run_shorten(shortest);
        Id period = shortest->visits.count - shortest->loop;
        if (done > early && early + 1 >= shortest->loop && (done - early) % period == 0)
            l->before.run = relisted(arena, shortest, early + 1, done + 1);
        else if (done >= before->visits.count)
            l->before.run = relisted(arena, shortest, done + 1 - period, done + 1);
    } else if (done > early && done < before->visits.count) {
        Id passes = (before->visits.count - done - 1) / (done - early) + 1;
        uint64_t more = (uint64_t)passes * (after->visits.count - after->loop);
        if (more < MOST_LISTED_STEPS)
            l->after.run = relisted(arena, after, after->loop + (Id)more, after->visits.count + (Id)more);
    }
}

static Id transition_at(const Pairing *p, Id point) {
    return p->way.points.at[point - (p->way.points.at[point].passes.count > 0)].transition;
}

static void count_completions(Pairing *p) {
    Arena *arena = p->arena;
    const Waypoint *points = p->way.points.at;
    PUSH(arena, p->done, (Number){0});
    for (Id i = 1; i < p->way.points.count; i++) {
        Number done = LAST(p->done);
        if (points[i].passes.count) {
            Number steps = number_subtract(arena, points[i].step, points[i - 1].step);
            Id period = (Id)number_clamped(number_divide(arena, steps, points[i].passes));
            Number each = number_subtract(arena, done, p->done.at[i - 1 - period]);
            done = number_add(arena, done, number_multiply(arena, each, points[i].passes));
        } else if (stage_origin(p->l->stage, points[i].transition).completes) {
            done = number_plus(arena, done, 1);
        }
        PUSH(arena, p->done, done);
    }
}

/* The waypoints that get a beat. The middle of a long stretch goes first; then that of the run, but for the
 * first move that each rule made. */
static Ids choose_points(const Pairing *p) {
    const Stage *stage = p->l->stage;
    Id count = p->way.points.count;
    Ids near = {0}, chosen = {0};
    for (Id i = 1; i < count; i++)
        if (count <= MOST_MOVES_IN_FULL || i <= ENDS_OF_A_STRETCH || i + ENDS_OF_A_STRETCH >= count ||
            i == p->way.loop || p->way.points.at[i].passes.count ||
            stage->parent->question.ask == ASK_NOTHING ||
            number_order(p->done.at[i - ENDS_OF_A_STRETCH], p->done.at[i + ENDS_OF_A_STRETCH]))
            PUSH(p->arena, near, i);
    Table rules = {0};
    EACH(i, near) {
        Id born = stage->transitions.at[stage->kept.at[transition_at(p, near.at[i])]].born,
           known = rules.count;
        bool novel = name_add(p->arena, &rules, born ? stage->steps.at[born - 1].rule : "") == known;
        if (novel || i < ENDS_OF_A_RUN || i + ENDS_OF_A_RUN >= near.count || near.at[i] == p->way.loop)
            PUSH(p->arena, chosen, near.at[i]);
    }
    return chosen;
}

static const char *brief(Arena *arena, Number n) {
    return shortened(arena, number_text(arena, n), LONGEST_NUMBER);
}

static BeatPlace place_of(Arena *arena, const Automaton *a, Id visit, Id state, Number value) {
    return (BeatPlace){visit, state, NONE, value,
                       format(arena, "(%s, %s)", state_text(arena, a, state), brief(arena, value))};
}

/* Where the parent's run stands after so many transitions, or at its end. */
static BeatPlace old_place(const Pairing *p, Number done) {
    Arena *arena = p->arena;
    const Answer *answer = &p->l->before;
    if (answer->long_run) {
        Id i = 0;
        while (i + 1 < p->old_way.points.count && number_order(p->old_way.points.at[i + 1].step, done) <= 0)
            i++;
        return place_of(arena, p->old, i, p->old_way.points.at[i].state, p->old_way.points.at[i].value);
    }
    if (!answer_has_run(answer)) return (BeatPlace){.state = NONE, .transition = NONE, .text = ""};
    Id i = (Id)LESSER(number_clamped(done), answer->run && answer->run->loop ? NONE - 1 : last_visit(answer));
    if (answer->run) {
        Visit visit = run_at(arena->budget, answer->run, i);
        BeatPlace place = place_of(arena, p->old, i, visit.state, number_of(arena, visit.value));
        if (p->old->kind != KIND_MINSKY) return place;
        CounterPair counters = minsky_counters(arena->budget, p->old, answer->run, i);
        place.text = minsky_configuration_text(arena, p->old, visit.state, counters);
        return place;
    }
    TimedVisit visit = answer->timed_run->visits.at[i];
    return (BeatPlace){.visit = i,
                       .state = visit.state,
                       .transition = NONE,
                       .text = format(arena, "%s at time %s", state_text(arena, p->old, visit.state),
                                      fraction_text(arena, visit.ticks, answer->timed_run->ticks_per_unit))};
}

static const char *lemma_of(const Stage *stage) {
    return *stage->reduction->paper ? stage->reduction->paper : stage->reduction->name;
}

static Beat beat_at(const Pairing *p, Id point, BeatKind kind) {
    Waypoint here = p->way.points.at[point];
    Id visit = p->l->after.run ? (Id)number_clamped(here.step) : point;
    return (Beat){.kind = kind,
                  .before = old_place(p, p->done.at[point]),
                  .after = place_of(p->arena, p->a, visit, here.state, here.value),
                  .origin = FROM_NOTHING,
                  .move = here.step,
                  .part = lemma_of(p->l->stage),
                  .draft_state = NONE,
                  .draft_transition = NONE};
}

static void add_beat(Pairing *p, Beat beat) {
    if (p->l->stage->reduction->narrate) p->l->stage->reduction->narrate(p->arena, p->l, &beat);
    PUSH(p->arena, p->l->beats, beat);
}

/* False if the parent's run cannot do its part. */
static bool add_move(Pairing *p, Id point) {
    Arena *arena = p->arena;
    Lockstep *l = p->l;
    Beat beat = beat_at(p, point, BEAT_MOVE);
    beat.after.transition = transition_at(p, point);
    beat.origin = stage_origin(l->stage, beat.after.transition);
    Number moves = number_subtract(arena, beat.move, LAST(l->beats).move);
    beat.leaps = number_clamped(moves) > 1;
    bool listed = l->before.run || l->before.timed_run, endless = l->before.run && l->before.run->loop;
    bool stuck = listed && !endless && number_clamped(p->done.at[point]) > last_visit(&l->before);
    if (beat.origin.completes && !stuck) beat.before.transition = beat.origin.transition;
    const char *own = beat_new_move(arena, l, &beat),
               *old = beat.origin.completes ? beat_old_move(arena, l, &beat) : NULL;
    beat.text = !old             ? format(arena, "The new run takes %s, while the old one waits.", own)
                : same(old, own) ? format(arena, "Both runs take %s.", own)
                                 : format(arena, "The new run takes %s, and the old one %s.", own, old);
    add_beat(p, beat);
    Beat *told = &LAST(l->beats);
    if (stuck) {
        told->text = l->before.reason
                         ? format(arena, "The new run takes %s, but the old one cannot follow: %s.", own,
                                  l->before.reason)
                         : "The old run has arrived already, and the new one goes on alone.";
        told->wrong = l->before.reason != NULL;
        told->gist = told->wrong ? "the old run is blocked" : "the old run has arrived";
    } else if (old && p->old->kind == KIND_OCA && l->before.run && !p->parted &&
               number_order(beat.before.value, beat.after.value)) {
        told->text = format(arena, "%s Now the counters differ: %s in the old run, and %s in the new.",
                            told->text, brief(arena, beat.before.value), brief(arena, beat.after.value));
        told->wrong = p->parted = true;
    }
    if (beat.leaps) told->text = format(arena, "%s moves later. %s", brief(arena, moves), told->text);
    return !stuck;
}

static const char *failure_text(Arena *arena, const Lockstep *l) {
    const char *before = l->before.reason, *after = l->after.reason;
    if (!after) return format(arena, "The new run is a witness, but what it stands for is none: %s.", before);
    if (!before) return format(arena, "The old run is a witness, but its counterpart fails: %s.", after);
    if (same(before, after))
        return format(arena, "Neither run is a witness, and for the same reason: %s.", after);
    return format(arena, "The new run fails: %s. The old one is no witness either: %s.", after, before);
}

static void add_end(Pairing *p, Id point, bool blocked) {
    Lockstep *l = p->l;
    Beat beat = beat_at(p, point, BEAT_END);
    beat.text = "Each run is a witness for its own question.";
    if (!l->after.reason && l->before.run && !l->before.run->loop)
        beat.before = old_place(p, number_of(p->arena, last_visit(&l->before)));
    add_beat(p, beat);
    if (!l->after.verdict)
        LAST(l->beats).text = format(
            p->arena, "The new run has over %s, so these were only its first. It goes on in the same way.",
            counted(p->arena, MOST_LISTED_STEPS, "move"));
    if (!l->after.verdict || (!l->before.reason && !l->after.reason)) return;
    LAST(l->beats).text =
        blocked && !l->after.reason
            ? "So the new run goes on to be a witness, but it stands for no run of the old automaton."
            : failure_text(p->arena, l);
    LAST(l->beats).wrong = true;
}

void lockstep_add_beats(Arena *arena, Lockstep *l) {
    if (l->stage->reduction->beats) {
        l->stage->reduction->beats(arena, l);
        LAST(l->beats).wrong |= l->before.reason || l->after.reason;
        return;
    }
    align(arena, l);
    Pairing p = {.arena = arena,
                 .l = l,
                 .a = l->stage->question.automaton,
                 .old = l->stage->parent->question.automaton};
    p.way = waypoints_of(arena, p.a, &l->after, MOST_MOVES_IN_FULL);
    if (l->before.long_run) p.old_way = waypoints_of(arena, p.old, &l->before, 0);
    count_completions(&p);
    Beat start = beat_at(&p, 0, BEAT_START);
    start.text = "Both runs stand at their start.";
    add_beat(&p, start);
    Ids points = choose_points(&p);
    Id last = 0;
    bool going = true;
    for (Id i = 0; going && i < points.count; i++)
        going = add_move(&p, last = points.at[i]);
    add_end(&p, last, !going);
}
