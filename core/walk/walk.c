#include "core/walk/walk.h"

#include "core/ask/decide.h"
#include "core/walk/chains.h"

enum { WORK_FOR_CROSS_CHECK = 3000000, WORK_FOR_A_SWEEP = 100000000 };

static Walk *walk_from(Arena *arena, const Route *route, const Stage *input) {
    Walk *walk = COPY(arena, Walk, (&(Walk){.arena = arena, .stages = {input}}), 1);
    walk->count = route_plan(arena, route, &input->question, walk->plan);
    EACH(i, *walk)
        if (walk->plan[i]->role == ROLE_LINK) walk->last_counter = i;
    return walk;
}

Walk *walk_open(Arena *arena, const Route *route, const Question *question) {
    return walk_from(arena, route ? route : route_of_query(question), stage_asked(arena, question));
}

Walk *walk_open_file(Arena *arena, const Route *route, const char *text) {
    ASSUME(route->stages[0]);
    Walk *walk = walk_from(arena, route, route->stages[0]->read(arena, text));
    walk->file = string_copy(arena, text);
    return walk;
}

Walk *walk_continued(Arena *arena, const Walk *old, Id index, const Route *route) {
    Route longer = {0};
    for (Id i = 0; i < index; i++)
        longer.stages[i] = old->plan[i + 1];
    for (Id i = 0; route->stages[i]; i++)
        longer.stages[index + i] = route->stages[i];
    if (old->file) return walk_open_file(arena, &longer, old->file);
    Question question = question_copy(arena, &old->stages[0]->question);
    return walk_open(arena, &longer, &question);
}

Id walk_place(const Walk *walk, const Stage *stage) {
    Id i = 0;
    while (walk->stages[i] != stage)
        i++;
    return i;
}

typedef struct {
    Arena *arena;
    const Reduction *reduction;
    const Stage *from;
    const Answer *answer;
    const Stage *built;
} Building;

static void build(void *context) {
    Building *b = context;
    b->built = stage_build(b->arena, b->reduction, b->from, b->answer);
}

/* Two loops with updates near n keep a sweep busy for n * n levels. */
static void build_within_limit(Building *b) {
    Budget *budget = b->arena->budget;
    if (!b->reduction->sweeps) {
        build(b);
    } else if (!attempt_within(budget, WORK_FOR_A_SWEEP, build, b)) {
        if (budget->error.status == STATUS_TOO_LARGE) pass_on(budget);
        give_up(budget, STATUS_TOO_LARGE,
                "the stage %s would take too long: it goes through the counter's levels one by one, and here "
                "too many of them differ",
                b->reduction->name);
    }
}

const Stage *walk_stage(Arena *scratch, Walk *walk, Id index) {
    if (walk->stages[index]) return walk->stages[index];
    StageRole role = walk->plan[index]->role;
    Building b = {.reduction = walk->plan[index],
                  .from = walk_stage(scratch, walk, LESSER(index - 1, walk->last_counter))};
    if (role == ROLE_EVIDENCE || role == ROLE_ANSWER) {
        walk_answer(scratch, walk, 0);
        b.answer = &walk->answers[walk->last_counter];
    }
    b.arena = arena_open(scratch);
    build_within_limit(&b);
    arena_adopt(walk->arena, b.arena);
    return walk->stages[index] = b.built;
}

/* A walk that ends early, or goes the other way, is left with a query like any other. */
static Answer answer_of(Arena *arena, const Question *question) {
    if (question->ask == ASK_REACH && question->automaton->kind == KIND_OCA)
        return solve_with_chains_joined(arena, question);
    Answer answer = decide(arena, question);
    if (!answer.verdict && arena->budget->error.status == STATUS_STOPPED) pass_on(arena->budget);
    return answer;
}

/* An answer without a witness rests on every stage being right. The plain query skips most of them. */
static void cross_check(Arena *scratch, const Question *question, Verdict verdict) {
    if (verdict_within(scratch, decide, question, WORK_FOR_CROSS_CHECK) == verdict_opposite(verdict))
        give_up(scratch->budget, STATUS_INTERNAL,
                "the walk and the plain query disagree, which is a bug in floe");
}

static Answer as_asked_by(const Stage *stage, const Stage *from, Answer answer) {
    if ((stage->question.ask == ASK_FORALL) != (from->question.ask == ASK_FORALL))
        answer.verdict = verdict_opposite(answer.verdict);
    return answer;
}

static void solve_forwards(Arena *arena, Walk *walk) {
    Answer answer = walk->answers[0] = answer_of(arena, &walk->stages[0]->question);
    for (Id i = 1; i <= walk->last_counter; i++) {
        const Stage *stage = walk->stages[i];
        if (answer.run && stage->reduction->push)
            answer.run = stage->reduction->push(arena, stage, answer).run;
        answer = as_asked_by(stage, stage->parent, answer);
        confirm(arena, &stage->question, &answer);
        walk->answers[i] = answer;
    }
}

static void solve_backwards(Arena *scratch, Arena *arena, Walk *walk, const Stage *stage) {
    Answer answer = answer_of(arena, &stage->question);
    for (;; stage = stage->parent) {
        confirm(arena, &stage->question, &answer);
        walk->answers[walk_place(walk, stage)] = answer;
        if (!stage->parent || stage->parent->question.ask == ASK_NOTHING) break;
        answer = as_asked_by(stage->parent, stage, carry_back(arena, stage, answer));
    }
    if (walk->last_counter && answer.verdict && !answer_has_witness(&answer))
        cross_check(scratch, &stage->question, answer.verdict);
}

Answer walk_answer(Arena *scratch, Walk *walk, Id index) {
    if (walk->solved) return walk->answers[index];
    const Stage *stage = walk_stage(scratch, walk, walk->last_counter);
    Arena *arena = arena_open(scratch);
    if (stage->reduction->undecidable)
        solve_forwards(arena, walk);
    else
        solve_backwards(scratch, arena, walk, stage);
    arena_adopt(walk->arena, arena);
    walk->solved = walk->answers[walk->last_counter].verdict;
    return walk->answers[index];
}

Id walk_run_stage(const Walk *walk, Id index) {
    if (walk->plan[index]->role == ROLE_ANSWER) return 0;
    bool next = index ? walk->plan[index]->role == ROLE_DRAFT : walk->stages[0]->question.ask == ASK_NOTHING;
    return LESSER(index + next, walk->last_counter);
}

void walk_tell_witness(const Walk *walk, Id index, bool in_words, WitnessTelling *t) {
    const Reduction *r = walk->plan[index];
    t->stage = walk->stages[index];
    if (in_words && r->tell && (t->answer.run || t->answer.word || r->role == ROLE_EVIDENCE))
        r->tell(t);
    else if (in_words && (index || t->stage->question.ask != ASK_NOTHING))
        PUSH(t->arena, t->lines, (ToldLine){.kind = TOLD_RUN});
    if (t->run_stage->reduction->read_back) t->run_stage->reduction->read_back(t);
}
