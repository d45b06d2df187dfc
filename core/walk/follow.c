#include "core/walk/follow.h"

#include "core/ask/decide.h"
#include "core/runs/lively.h"
#include "core/runs/waypoints.h"
#include "core/walk/beats.h"

Lockstep lockstep_forwards(Arena *arena, const Stage *stage, Answer run, bool in_draft) {
    Lockstep l = {.stage = stage, .in_draft = in_draft, .forwards = true};
    if (stage->parent->question.ask != ASK_NOTHING)
        run = l.before = run_judged(arena, &stage->parent->question, run);
    l.after = carried_forwards_or_begun(arena, stage, run);
    lockstep_add_beats(arena, &l);
    return l;
}

Lockstep lockstep_backwards(Arena *arena, const Stage *stage, Answer run, bool in_draft) {
    Lockstep l = {.stage = stage, .in_draft = in_draft};
    l.after = run_judged(arena, &stage->question, run);
    l.before = carried_backwards(arena, stage, l.after);
    lockstep_add_beats(arena, &l);
    return l;
}

bool walk_can_follow(const Walk *walk, Id index) {
    /* After a no, the evidence is an invariant. */
    if (walk->plan[index]->role == ROLE_EVIDENCE && walk->solved &&
        walk->answers[walk->last_counter].verdict != VERDICT_YES)
        return false;
    return index && (index <= walk->last_counter || walk->plan[index]->beats);
}

static bool is_infinite(const Answer *answer) {
    return answer->run && answer->run->loop;
}

/* Carries a run of the stage `from` forwards, up to the parent of `*stage`. If it is cut short on the way,
 * `*stage` becomes the one that does so. */
static Answer bring_up(Arena *arena, const Stage *from, const Stage **stage, Answer run) {
    const Stage *wanted = *stage, *parent = wanted->parent;
    if (parent == from) return run_judged(arena, &from->question, run);
    *stage = parent;
    run = bring_up(arena, from, stage, run);
    if (*stage != parent) return run;
    Answer pushed = carried_forwards(arena, parent, run);
    if (pushed.long_run)
        give_up(arena->budget, STATUS_TOO_LARGE, "in the stage %s this run is too long to list",
                parent->reduction->name);
    if (pushed.reason && is_infinite(&run) && !is_infinite(&pushed)) return run;
    *stage = wanted;
    return pushed;
}

Lockstep walk_follow(Arena *arena, Walk *walk, Id index, Id from, Answer run) {
    bool in_draft = walk_whole_stage(walk, index) != index;
    const Stage *wanted = walk_stage(arena, walk, index + in_draft), *stage = wanted,
                *at = walk->stages[from];
    run.reason = NULL;
    if (from < index) {
        run = bring_up(arena, at, &stage, run);
        return lockstep_forwards(arena, stage, run, in_draft && stage == wanted);
    }
    for (run = run_judged(arena, &at->question, run); at != wanted; at = at->parent)
        run = carried_backwards(arena, at, run);
    return lockstep_backwards(arena, wanted, run, in_draft);
}

typedef struct {
    Arena *arena;
    const Stage *input, *stage;
    Answer witness;
} Enlivening;

static void carry_up(void *context) {
    Enlivening *e = context;
    const Stage *stage = e->stage;
    Answer run = stage == e->input ? e->witness : bring_up(e->arena, e->input, &stage, e->witness);
    e->witness = carried_forwards(e->arena, e->stage, run);
}

/* The solver takes any short cut. The counterpart of a lively run of the input goes the way of the proof, and
 * is the same run at every stage. */
static Answer telling_witness(Arena *arena, const Walk *walk, Id place, bool spacious) {
    const Stage *input = walk->stages[0], *stage = walk->stages[place];
    if (place && input->question.ask == ASK_NOTHING) input = walk->stages[1];
    Enlivening e = {arena, input, stage,
                    (spacious ? spacious_answer : lively_answer)(arena, &input->question,
                                                                 walk->answers[walk_place(walk, input)])};
    if (!place) return e.witness;
    bool carried =
        (e.witness.run || e.witness.timed_run) && attempt_within(arena->budget, ALL_THE_WORK, carry_up, &e);
    return carried && !e.witness.reason ? e.witness : walk->answers[place];
}

typedef struct {
    Arena *arena;
    Walk *walk;
} Solving;

static void solve(void *context) {
    const Solving *s = context;
    walk_answer(s->arena, s->walk, 0);
}

/* A later stage may be too large to build. Then the plain query has to find the witness. */
static Lockstep follow_plain_witness(Arena *arena, Walk *walk, Id index) {
    const Question *question = &walk->stages[0]->question;
    if (question->ask == ASK_NOTHING) pass_on(arena->budget);
    bool lenient = arena->budget->lenient;
    Answer witness = decide(arena, question);
    arena->budget->lenient = lenient;
    if (!witness.verdict || witness.long_run)
        give_up(arena->budget, STATUS_TOO_LARGE,
                "the question is too large for a witness to follow; name a run with `run`");
    return answer_has_run(&witness)
               ? walk_follow(arena, walk, index, 0, lively_answer(arena, question, witness))
               : (Lockstep){0};
}

Lockstep walk_follow_witness(Arena *arena, Walk *walk, Id index) {
    if (!attempt_within(arena->budget, ALL_THE_WORK, solve, &(Solving){arena, walk}))
        return follow_plain_witness(arena, walk, index);
    Id place = walk_run_stage(walk, index);
    Answer witness = walk_answer(arena, walk, place);
    if (witness.word) return lockstep_forwards(arena, walk_stage(arena, walk, index), witness, false);
    if (!answer_has_run(&witness)) return (Lockstep){0};
    witness = telling_witness(arena, walk, place, walk->plan[index]->role == ROLE_EVIDENCE);
    if (place >= index) return walk_follow(arena, walk, index, place, witness);
    if (witness.long_run)
        give_up(arena->budget, STATUS_TOO_LARGE, "the witness is too long to be written out in this stage");
    return lockstep_forwards(arena, walk_stage(arena, walk, index), witness, false);
}
