#include "core/runs/playback.h"

#include "core/runs/simulate.h"
#include "core/syntax/print.h"

enum { MOST_MOMENTS = 150, LONGEST_NUMBER = 30, LONGEST_PART = 120 };

Playback playback_of(Arena *arena, const Question *question, const Answer *answer) {
    Playback p = {.question = question, .answer = answer, .way = {.loop = NONE}};
    if (!answer->timed_run) p.way = waypoints_of(arena, question->automaton, answer, MOST_STEPS_IN_FULL);
    Id count = answer->timed_run ? answer->timed_run->visits.count : p.way.points.count;
    for (Id i = 0; i + 1 < count; i += count / MOST_MOMENTS + 1)
        PUSH(arena, p.points, i);
    PUSH(arena, p.points, count - 1);
    return p;
}

Id playback_visit(const Playback *p, Id moment) {
    Id point = p->points.at[moment];
    return p->answer->run ? (Id)number_clamped(p->way.points.at[point].step) : point;
}

static const char *brief(Arena *arena, Number n) {
    return shortened(arena, number_text(arena, n), LONGEST_NUMBER);
}

static const char *state_name(Arena *arena, const Playback *p, Id q) {
    return shortened(arena, state_text(arena, p->question->automaton, q), LONGEST_PART);
}

static const char *param_text(Arena *arena, const Playback *p, Id x) {
    return format(arena, "%s = %s", name_text(arena, name_of(&p->question->automaton->params, x)),
                  brief(arena, answer_value(arena, p->answer, x)));
}

static const char *start_text(Arena *arena, const Playback *p) {
    const Automaton *a = p->question->automaton;
    Strings facts = {0};
    PUSH(arena, facts,
         p->answer->timed_run     ? "every clock at 0"
         : a->kind == KIND_MINSKY ? "both counters at 0"
                                  : "the counter at 0");
    EACH(x, a->params)
        PUSH(arena, facts, param_text(arena, p, x));
    return format(arena, "The run starts in %s, with %s.", state_name(arena, p, a->init),
                  joined(arena, facts, " and ", 5));
}

static const char *counters_at(Arena *arena, const Playback *p, Waypoint point) {
    const Automaton *a = p->question->automaton;
    if (a->kind != KIND_MINSKY) return format(arena, "the counter at %s", brief(arena, point.value));
    return counters_text(arena,
                         minsky_counters(arena->budget, a, p->answer->run, (Id)number_clamped(point.step)));
}

static const char *step_text(Arena *arena, const Playback *p, Waypoint before, Waypoint here) {
    Op op = p->question->automaton->transitions.at[here.transition].op;
    const char *value = brief(arena, here.value);
    if (p->question->automaton->kind == KIND_MINSKY)
        return format(arena, "%s %s.", op.value ? "Now" : "The test holds:", counters_at(arena, p, here));
    if (op.relation)
        return format(arena, "The test holds: the counter is %s%s%s.", value,
                      op.param == NONE ? "" : ", and ",
                      op.param == NONE ? "" : param_text(arena, p, op.param));
    if (!op.value) return format(arena, "The counter stays at %s.", value);
    return format(arena, "The counter %s from %s to %s.", op.value > 0 ? "rises" : "falls",
                  brief(arena, before.value), value);
}

static const char *loop_text(Arena *arena, const Playback *p, Id point) {
    if (p->way.loop == NONE || (point != p->way.loop && point + 1 < p->way.points.count)) return "";
    if (point == p->way.loop) return " Here the loop begins.";
    Number drift = number_subtract(arena, LAST(p->way.points).value, p->way.points.at[p->way.loop].value);
    if (!drift.count) return " The loop is closed, and repeats for ever.";
    return format(arena, " The loop repeats for ever, each round %s higher.", brief(arena, drift));
}

static void tell_counter(Arena *arena, const Playback *p, Id from, Id to, PlaybackWords *words) {
    const Automaton *a = p->question->automaton;
    Waypoint before = p->way.points.at[from], here = p->way.points.at[to];
    words->place =
        format(arena, "move %s of %s", brief(arena, here.step), brief(arena, LAST(p->way.points).step));
    if (to == from + 1 && !here.passes.count) {
        words->move = transition_text(arena, a, &a->transitions.at[here.transition]);
        words->text = step_text(arena, p, before, here);
        return;
    }
    Number steps = number_subtract(arena, here.step, before.step);
    if (to > from + 1)
        words->move = format(arena, "%s moves at once", brief(arena, steps));
    else if (here.transition != NONE)
        words->move = format(arena, "the same move, %s more times", brief(arena, here.passes));
    else
        words->move =
            format(arena, "the last %s moves, %s more times",
                   brief(arena, number_divide(arena, steps, here.passes)), brief(arena, here.passes));
    words->text = format(arena, "After %s more moves the run is in %s, with %s.", brief(arena, steps),
                         state_name(arena, p, here.state), counters_at(arena, p, here));
}

static void tell_clocks(Arena *arena, const Playback *p, Id from, Id to, PlaybackWords *words) {
    const Automaton *a = p->question->automaton;
    const TimedRun *run = p->answer->timed_run;
    Arena *scratch = arena_open(arena);
    Simulation s = simulation_resume(scratch, a, p->answer, to);
    Strings clocks = simulation_clock_texts(arena, &s);
    arena_close(scratch);
    TimedVisit here = run->visits.at[to];
    int64_t delay = here.ticks - run->visits.at[from].ticks;
    words->place = format(arena, "move %u of %u", to, run->visits.count - 1);
    words->move = to == from + 1 ? transition_text(arena, a, &a->transitions.at[here.transition])
                                 : format(arena, "%u moves at once", to - from);
    words->text =
        format(arena, "%s, the run enters %s at time %s%s%s.",
               delay ? format(arena, "After a delay of %s", fraction_text(arena, delay, run->ticks_per_unit))
                     : "Without delay",
               state_name(arena, p, here.state), fraction_text(arena, here.ticks, run->ticks_per_unit),
               clocks.count ? ", with " : "", joined(arena, clocks, " and ", 5));
}

PlaybackWords playback_words(Arena *arena, const Playback *p, Id moment) {
    PlaybackWords words = {.place = "start", .move = "the initial configuration"};
    Id point = p->points.at[moment];
    if (!moment)
        words.text = start_text(arena, p);
    else
        (p->answer->timed_run ? tell_clocks : tell_counter)(arena, p, p->points.at[moment - 1], point,
                                                            &words);
    bool arrived = p->question->ask == ASK_REACH && moment + 1 == p->points.count;
    words.move = shortened(arena, words.move, 2 * (size_t)LONGEST_PART);
    words.text =
        format(arena, "%s%s", words.text, arrived ? " The target is reached." : loop_text(arena, p, point));
    return words;
}
