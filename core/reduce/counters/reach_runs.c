/* Lemma 4.1: an infinite run becomes a way to the target, and back. */
#include "core/reduce/counters/reach.h"
#include "core/reduce/record/trail.h"
#include "core/solve/solve.h"
#include "core/syntax/print.h"

static Ids transitions_of(Arena *arena, const Run *run, Id begin, Id end) {
    Ids taken = {0};
    for (Id i = begin; i < end; i++)
        PUSH(arena, taken, run->visits.at[i].transition);
    return taken;
}

/* The counterpart of a run that finds no way out of the old states. */
static Answer staying(Arena *arena, const Stage *s, const Run *run, const char *reason) {
    Answer answer = push_run(arena, s, (Answer){.run = run});
    answer.reason = reason;
    return answer;
}

/* Case (1): one round in the copy, which is that of the loop's first accepting state in the order of the
 * copies. */
static Answer push_round(Arena *arena, const Stage *s, const Run *run) {
    const ReachRecord *record = s->private;
    EACH(c, record->copies) {
        ReachCopy copy = record->copies.at[c];
        Id leaves = run->loop - 1, period = run->visits.count - run->loop;
        while (leaves < run->visits.count && run->visits.at[leaves].state != copy.accepting)
            leaves++;
        spend(arena->budget, period);
        if (leaves == run->visits.count) continue;
        Trail trail = trail_start(arena, s, run->params);
        trail.run->params.at[record->y] = run->visits.at[leaves].value;
        for (Id i = 1; i <= leaves; i++)
            trail_take(&trail, run->visits.at[i].transition);
        trail_take(&trail, copy.store);
        for (Id i = leaves + 1; i <= leaves + period; i++)
            trail_mirror(&trail, run_at(arena->budget, run, i).transition);
        trail_take(&trail, copy.again);
        return trail_answer(&trail);
    }
    return staying(arena, s, run,
                   "it only ever comes back to the same values, and there is no copy to show that");
}

/* Case (2): the run never goes below the lowest point of its loop again, so that state is in T. */
static Answer push_climb(Arena *arena, const Stage *s, const Run *run) {
    const ReachRecord *record = s->private;
    const Automaton *a = s->question.automaton;
    Id lowest = run->loop - 1;
    for (Id i = lowest; i < run->visits.count; i++)
        if (run->visits.at[i].value < run->visits.at[lowest].value) lowest = i;
    Id exit = ids_find(record->t, run->visits.at[lowest].state);
    if (exit == NONE)
        return staying(arena, s, run,
                       "it climbs for ever and never comes back to a value, so no copy lets it out");
    LongRun pushed = {.loop = NONE};
    int64_t bar = automaton_largest_constant(a), value = run->visits.at[lowest].value;
    EACH(x, a->params) {
        int64_t param = x < run->params.count ? run->params.at[x] : 0;
        PUSH(arena, pushed.params, number_of(arena, param));
        if (x < run->params.count) bar = GREATER(bar, param);
    }
    Ids rest = transitions_of(arena, run, run->loop, lowest + 1);
    PUSH(arena, rest, record->first_exit + exit);
    for (Id t = record->first_exit + record->t.count; t < a->transitions.count; t++)
        PUSH(arena, rest, t);
    PUSH(arena, pushed.legs, (Leg){transitions_of(arena, run, 1, run->loop), number_of(arena, 1)});
    if (value <= bar)
        PUSH(arena, pushed.legs,
             (Leg){transitions_of(arena, run, run->loop, run->visits.count),
                   number_of(arena, (bar - value) / run->drift + 1)});
    PUSH(arena, pushed.legs, (Leg){rest, number_of(arena, 1)});
    return answer_of_long_run(arena, a, long_run_tidied(arena, &pushed));
}

Answer push_lasso(Arena *arena, const Stage *s, Answer answer) {
    const Run *run = answer.run;
    const Question *question = &s->parent->question;
    const bool *accepting = ids_as_flags(arena, question->targets, question->automaton->states.count);
    for (Id i = run->loop; run->loop && i < run->visits.count; i++)
        if (accepting[run->visits.at[i].state]) return (run->drift ? push_climb : push_round)(arena, s, run);
    return staying(arena, s, run, "neither case applies to it, so it stays among the old states");
}

/* The paper's M, starting in t. A transition that M drops stays as one that is never enabled, so all keep
 * their numbers. */
static const Run *lasso_of_m(Arena *arena, const Question *question, Id t) {
    Automaton *m = automaton_copy(arena, question->automaton);
    m->init = t;
    EACH(i, m->transitions) {
        Op *op = &m->transitions.at[i].op;
        if (op->relation) *op = op->relation == REL_GREATER ? op_update(0) : op_test_constant(REL_LESS, 0);
    }
    Answer answer =
        solve_counter(arena, &(Question){.ask = ASK_BUCHI, .automaton = m, .targets = question->targets});
    return answer.run;
}

/* Case (2): the run that left the old states from t goes on with a lasso of M, shifted up. Outside T there is
 * none. */
static void add_lasso_of_m(Arena *arena, const Stage *s, Id t, Ids *prefix, Ids *loop) {
    const Run *lasso = lasso_of_m(arena, &s->parent->question, t);
    for (Id i = 1; lasso && i < lasso->visits.count; i++) {
        Ids *part = i < lasso->loop ? prefix : loop;
        PUSH(arena, *part, lasso->visits.at[i].transition);
    }
}

static bool is_new(const Stage *s, Id transition) {
    return transition >= s->parent->question.automaton->transitions.count;
}

/* In case (1) the loop is what the run does from its first new transition on; in case (2) that is nothing. */
Answer pull_back_lasso(Arena *arena, const Stage *s, Answer answer) {
    const Run *run = answer.run;
    if (LAST(run->visits).state != s->question.targets.at[0]) return pull_back_run(arena, s, answer);
    Id leaves = 1;
    while (!is_new(s, run->visits.at[leaves].transition))
        leaves++;
    Ids prefix = stage_completed_in(arena, s, run, 1, leaves),
        loop = stage_completed_in(arena, s, run, leaves, run->visits.count);
    bool climbs = run->visits.at[leaves].transition >= ((const ReachRecord *)s->private)->first_exit;
    if (climbs) add_lasso_of_m(arena, s, run->visits.at[leaves - 1].state, &prefix, &loop);
    if (!loop.count)
        answer.reason = climbs ? "from there it cannot go on for ever without going lower"
                               : "a round without a move cannot be repeated into an infinite run";
    Run *pulled = run_along(arena, s->parent->question.automaton, run->params, prefix, loop);
    run_shorten(pulled);
    answer.run = pulled;
    return answer;
}

/* The same. No new transition leads back, so the first one lies in a leg that does not repeat. */
LongRun *pull_back_long_lasso(Arena *arena, const Stage *s, const LongRun *run) {
    Id leg = 0, step = 0;
    while (!is_new(s, run->legs.at[leg].transitions.at[step]))
        if (++step == run->legs.at[leg].transitions.count) {
            leg++;
            step = 0;
        }
    Ids split = run->legs.at[leg].transitions;
    Ids prefix = ids_copy(arena, (Ids){.at = split.at, .count = step}),
        loop = stage_completed(arena, s, (Ids){.at = split.at + step, .count = split.count - step});
    const Transition *leaving = &s->all->transitions.at[split.at[step]];
    if (!leaving->op.relation) add_lasso_of_m(arena, s, leaving->from, &prefix, &loop);
    LongRun *pulled = pull_back_legs(arena, s, run);
    const Leg *legs = COPY(arena, Leg, pulled->legs.at, pulled->legs.count);
    pulled->legs.count = leg;
    PUSH(arena, pulled->legs, (Leg){prefix, number_of(arena, 1)});
    pulled->loop = pulled->legs.count;
    PUSH(arena, pulled->legs, (Leg){loop, number_of(arena, 1)});
    for (Id i = leg + 1; i < run->legs.count; i++)
        PUSH(arena, pulled->legs, legs[i]);
    return pulled;
}

static void narrate_case_1(Arena *arena, const Lockstep *l, Beat *beat) {
    const Stage *s = l->stage;
    const ReachRecord *record = s->private;
    const Transition *t = &s->all->transitions.at[beat->after.transition];
    const char *y = name_text(arena, name_of(&s->all->params, record->y)),
               *value = number_text(arena, beat->after.value);
    if (beat->origin.completes) {
        beat->part = "Lemma 4.1, case 1, the copy";
        beat->band = "in the copy";
        beat->text =
            format(arena,
                   "The old run takes %s, and the new one does the same in the copy, which remembers that "
                   "a value has been stored.",
                   beat_old_move(arena, l, beat));
        return;
    }
    const char *f = old_state(s, beat->origin.state);
    bool again = t->to == s->question.targets.at[0];
    beat->part = again ? "Lemma 4.1, case 1, the same value again" : "Lemma 4.1, case 1, store the value";
    if (!t->op.relation) {
        beat->wrong = again;
        beat->text =
            format(arena,
                   again ? "Back in %s with the counter at %s. Nothing checks that the round began there too."
                         : "In %s the round begins, with the counter at %s. Nothing stores that value.",
                   f, value);
    } else if (!again) {
        beat->gist = format(arena, "%s = %s", y, value);
        beat->text =
            format(arena,
                   "%s is accepting, and the new run bets that it can come back with the same value. The "
                   "test `=%s` stores it: %s.",
                   f, y, beat->gist);
    } else if (stage_omits(s, "s") && LAST(l->beats).before.transition == NONE) {
        beat->wrong = true;
        beat->text = format(
            arena, "The counter still equals %s, of course: the new run is back in %s without having moved.",
            y, f);
    } else {
        beat->text = format(
            arena, "Back in %s with the stored value %s = %s: what was done once can be done for ever.", f, y,
            value);
    }
}

static void narrate_case_2(Arena *arena, const Lockstep *l, Beat *beat) {
    const Automaton *a = l->stage->question.automaton;
    const Transition *t = &a->transitions.at[beat->after.transition];
    if (!t->op.relation) {
        beat->part = "Lemma 4.1, case 2, the set T";
        beat->wrong = l->before.reason != NULL;
        beat->text =
            format(arena,
                   stage_omits(l->stage, "T") ? "The new run leaves from %s, only because that is accepting."
                   : stage_omits(l->stage, "high")
                       ? "%s is in T, which promises an infinite run only high enough up. Nothing checks "
                         "that the counter is."
                       : "%s is in T: from there a run that is high enough can be accepting without "
                         "ever going lower. The new run leaves the old states.",
                   old_state(l->stage, t->from));
        return;
    }
    beat->part = "Lemma 4.1, case 2, high enough";
    beat->text = format(
        arena, "The counter, %s, is above %s and need never go lower. Up here that value no longer matters.",
        number_text(arena, beat->after.value),
        t->op.param == NONE ? format(arena, "the largest constant, %" PRId64, t->op.value)
                            : format(arena, "%s = %s", name_text(arena, name_of(&a->params, t->op.param)),
                                     number_text(arena, answer_value(arena, &l->after, t->op.param))));
}

void narrate_lasso(Arena *arena, const Lockstep *l, Beat *beat) {
    const ReachRecord *record = l->stage->private;
    if (beat->kind == BEAT_START) {
        beat->text = "The new automaton contains the old one, so the two runs start alike.";
    } else if (beat->kind == BEAT_END) {
        beat->text = LAST(l->beats).after.transition >= record->first_exit
                         ? "Case 2: the new run has reached the target, and the old one goes on for ever as "
                           "T promises, never lower than it is now."
                         : "Case 1: the new run has reached the target, and the old one repeats for ever the "
                           "round that "
                           "the new one made in the copy.";
    } else if (!is_new(l->stage, beat->after.transition)) {
        beat->part = "Lemma 4.1, the way there";
    } else {
        (beat->after.transition >= record->first_exit ? narrate_case_2 : narrate_case_1)(arena, l, beat);
    }
}
