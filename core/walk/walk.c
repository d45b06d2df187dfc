#include "core/walk/walk.h"

#include "core/ask/carry.h"
#include "core/ask/decide.h"
#include "core/syntax/print.h"
#include "core/walk/chains.h"

enum { WORK_FOR_CROSS_CHECK = 3000000, WORK_FOR_A_SWEEP = 100000000 };

static void plan(Walk *walk, StageKind kind, bool needed) {
    if (needed) walk->plan[walk->count++] = kind;
}

static Walk *walk_from(Arena *arena, const Stage *input) {
    Walk *walk = NEW(arena, Walk, 1);
    walk->arena = arena;
    walk->stages[0] = input;
    plan(walk, STAGE_INPUT, true);
    return walk;
}

static const Stage *describe_input(Arena *arena, const Question *question) {
    Stage *s = stage_input(arena, question, true);
    const Automaton *a = question->automaton;
    const char *name = name_text(arena, a->name), *targets = targets_text(arena, question, "one of ", 6);
    const char *values = !question_leaves_any_open(question)
                             ? ""
                             : format(arena,
                                      question->ask == ASK_FORALL ? ", whatever the %sparameters are"
                                                                  : ", for some values of the %sparameters",
                                      question_fixes_any(question) ? "open " : "");
    if (question->ask == ASK_REACH)
        stage_step(s, "the question", "Can %s reach %s%s?", name, targets, values);
    else if (question->ask == ASK_BUCHI)
        stage_step(s, "the question", "Can %s visit %s infinitely often%s?", name, targets, values);
    else
        stage_step(s, "the question", "Does %s infinite run of %s satisfy the formula%s?",
                   question->ask == ASK_EXISTS ? "some" : "every", name, values);
    return stage_finish(s);
}

Walk *walk_open(Arena *arena, const Question *question) {
    Walk *walk = walk_from(arena, describe_input(arena, question));
    const Automaton *a = question->automaton;
    bool logic = question->formula != NULL, timed = a->kind == KIND_PTA;
    plan(walk, STAGE_NORMAL, logic);
    walk->last_counter = walk->count - 1;
    if (logic && formula_blame(question->formula, question->ask == ASK_FORALL).freeze) return walk;
    plan(walk, logic ? STAGE_GADGET : STAGE_UNARY, automaton_is_succinct(a));
    plan(walk, STAGE_TABLEAU, logic);
    plan(walk, STAGE_PRODUCT, logic);
    plan(walk, STAGE_REACH, question->ask != ASK_REACH);
    plan(walk, STAGE_CLOCKS, timed);
    plan(walk, STAGE_CONSTANTS,
         (timed ? clocks_need_constants(arena, question) : automaton_largest_constant(a) > 0) ||
             question_fixes_any(question));
    walk->last_counter = walk->count - 1;
    for (StageKind kind = STAGE_A2A; kind <= STAGE_ANSWER; kind++)
        plan(walk, kind, true);
    return walk;
}

Walk *walk_open_hardness(Arena *arena, const Question *question) {
    Walk *walk = walk_from(arena, describe_input(arena, question));
    plan(walk, STAGE_REGISTERS, true);
    walk->last_counter = 1;
    return walk;
}

Walk *walk_open_sat(Arena *arena, const Cnf *cnf) {
    Walk *walk = walk_from(arena, reduce_clauses(arena, cnf));
    plan(walk, STAGE_PRIMES, true);
    walk->last_counter = 1;
    return walk;
}

Id walk_find(const Walk *walk, StageKind kind) {
    EACH(i, *walk)
        if (walk->plan[i] == kind) return i;
    return NONE;
}

static const Stage *conclude(Arena *arena, const Walk *walk) {
    const Stage *input = walk->stages[0];
    Stage *s = stage_input(arena, &input->question, true);
    bool found = walk->answers[walk->last_counter].verdict == VERDICT_YES,
         universal = input->question.ask == ASK_FORALL;
    const char *last = stage_info(walk->plan[walk->last_counter])->name;
    s->kind = STAGE_ANSWER;
    s->parent = input;
    if (found && walk->last_counter)
        stage_step(s, "the answer",
                   "In the stage %s the target is reachable. Carried back stage by stage, and checked in "
                   "each, that run becomes %s.",
                   last,
                   universal ? "one of your automaton on which the formula fails"
                             : "a witness in your own automaton");
    else if (found)
        stage_step(s, "the answer", "A run reaches the target, and has been checked against your automaton.");
    else
        stage_step(s, "the answer", "In the stage %s the target is out of reach%s.%s", last,
                   for_which_values(walk->stages[walk->last_counter]),
                   universal            ? " So no run breaks the formula."
                   : walk->last_counter ? " So the question has no witness either."
                                        : "");
    return stage_finish(s);
}

static const Stage *build(Arena *arena, const Walk *walk, Id index) {
    static const Stage *(*const reductions[STAGE_KINDS])(Arena *, const Stage *) = {
        [STAGE_NORMAL] = reduce_normal,
        [STAGE_GADGET] = reduce_gadget,
        [STAGE_UNARY] = reduce_unary,
        [STAGE_TABLEAU] = reduce_tableau,
        [STAGE_PRODUCT] = reduce_product,
        [STAGE_REACH] = reduce_reach,
        [STAGE_CLOCKS] = reduce_clocks,
        [STAGE_CONSTANTS] = reduce_constants,
        [STAGE_A2A] = reduce_a2a,
        [STAGE_WORDS] = reduce_words,
        [STAGE_REGISTERS] = reduce_registers,
        [STAGE_PRIMES] = reduce_primes};
    const Stage *parent = walk->stages[LESSER(index - 1, walk->last_counter)];
    const Answer *answer = &walk->answers[walk->last_counter];
    if (walk->plan[index] == STAGE_ANSWER) return conclude(arena, walk);
    if (walk->plan[index] != STAGE_CERTIFICATE) return reductions[walk->plan[index]](arena, parent);
    return answer->verdict == VERDICT_YES ? reduce_certificate(arena, parent, answer)
                                          : reduce_refutation(arena, walk->stages[index - 1]);
}

typedef struct {
    Arena *arena;
    Walk *walk;
    Id index;
} Building;

static void build_in_place(void *context) {
    const Building *b = context;
    b->walk->stages[b->index] = build(b->arena, b->walk, b->index);
}

/* The set T and the tables need a sweep, and two loops with updates near n keep that busy for n * n levels.
 * No size foretells this. */
static void build_within_limit(Building b) {
    Budget *budget = b.arena->budget;
    StageKind kind = b.walk->plan[b.index];
    if (kind != STAGE_REACH && kind != STAGE_WORDS) {
        build_in_place(&b);
    } else if (!attempt_within(budget, WORK_FOR_A_SWEEP, build_in_place, &b)) {
        if (budget->error.status == STATUS_TOO_LARGE) pass_on(budget);
        give_up(budget, STATUS_TOO_LARGE,
                "the stage %s would take too long: it goes through the counter's levels one by one, and here "
                "too many of them differ",
                stage_info(kind)->name);
    }
}

const Stage *walk_stage(Arena *scratch, Walk *walk, Id index) {
    if (walk->stages[index]) return walk->stages[index];
    StageKind kind = walk->plan[index];
    walk_stage(scratch, walk, LESSER(index - 1, walk->last_counter));
    if (kind == STAGE_CERTIFICATE || kind == STAGE_ANSWER) walk_answer(scratch, walk, 0);
    if (kind == STAGE_CERTIFICATE && walk->answers[walk->last_counter].verdict != VERDICT_YES)
        walk_stage(scratch, walk, index - 1);
    Arena *arena = arena_open(scratch);
    build_within_limit((Building){arena, walk, index});
    arena_adopt(walk->arena, arena);
    return walk->stages[index];
}

/* A walk that ends early, or goes the other way, still has a formula: that is a query like any other. */
static Answer solve_last(Arena *arena, const Question *question) {
    if (!question->formula) return solve_with_chains_joined(arena, question);
    Answer answer = decide(arena, question);
    if (!answer.verdict) give_up(arena->budget, STATUS_TOO_LARGE, "%s", answer.reason);
    return answer;
}

typedef struct {
    Arena *arena;
    const Question *question;
    Verdict verdict;
} SecondOpinion;

static void ask_directly(void *context) {
    SecondOpinion *opinion = context;
    opinion->verdict = decide(opinion->arena, opinion->question).verdict;
}

/* An answer without a witness rests on every stage being right. The plain query skips most of them. */
static void cross_check(Arena *scratch, const Question *question, Verdict verdict) {
    Budget *budget = scratch->budget;
    SecondOpinion opinion = {arena_open(scratch), question, VERDICT_UNKNOWN};
    bool lenient = budget->lenient;
    attempt_within(budget, WORK_FOR_CROSS_CHECK, ask_directly, &opinion);
    budget->lenient = lenient;
    arena_close(opinion.arena);
    if (opinion.verdict == verdict_opposite(verdict))
        give_up(budget, STATUS_INTERNAL, "the walk and the plain query disagree, which is a bug in floe");
}

Answer walk_answer(Arena *scratch, Walk *walk, Id index) {
    if (walk->solved) return walk->answers[index];
    const Stage *stage = walk_stage(scratch, walk, walk->last_counter);
    Arena *arena = arena_open(scratch);
    Answer answer = solve_last(arena, &stage->question);
    for (; stage->question.ask != ASK_NOTHING; stage = stage->parent) {
        if (stage->question.ask == ASK_FORALL) answer.verdict = verdict_opposite(answer.verdict);
        confirm(arena, &stage->question, &answer);
        walk->answers[walk_find(walk, stage->kind)] = answer;
        if (!stage->pull_back) break;
        answer = carry_back(arena, stage, answer);
    }
    if (walk->last_counter && stage->question.ask != ASK_NOTHING && !answer_has_witness(&answer))
        cross_check(scratch, &stage->question, answer.verdict);
    arena_adopt(walk->arena, arena);
    walk->solved = true;
    return walk->answers[index];
}

Id walk_run_stage(const Walk *walk, Id index) {
    if (walk->plan[index] == STAGE_ANSWER) return 0;
    if (walk->plan[index] == STAGE_TABLEAU || walk->plan[1] == STAGE_PRIMES)
        return LESSER(index + 1, walk->last_counter);
    return LESSER(index, walk->last_counter);
}
