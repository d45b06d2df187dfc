#include "core/walk/without.h"

#include "core/ask/decide.h"
#include "core/runs/lively.h"
#include "core/syntax/definitions.h"
#include "core/syntax/read_question.h"

enum { WORK_IF_NOT_FLAT = 10000000 };

const ConstructionPart *part_named(const Reduction *reduction, const char *name) {
    for (const ConstructionPart *part = reduction->parts; part && part->name; part++)
        if (same_ignoring_case(part->name, name)) return part;
    return NULL;
}

const Stage *stage_without(Arena *arena, const Stage *whole, const ConstructionPart *part) {
    const Stage *from = whole->draft ? stage_without(arena, whole->draft, part) : whole->parent;
    return stage_build_without(arena, whole->reduction, from, whole->answer, part->name);
}

static Walk *example_walk(Arena *arena, const ConstructionPart *part) {
    Reader r = {.arena = arena, .text = part->query};
    Token word = take(&r);
    const Route *route = route_named(span_text(&r, word.span));
    if (route && route->sample) return walk_open_file(arena, route, part->example);
    Question question = read_question(&r, workspace_built(arena, split(arena, part->example, "\n")),
                                      route ? route->ask : ask_of(word));
    return walk_open(arena, route, &question);
}

const Stage *example_stage(Arena *arena, const Reduction *reduction, const ConstructionPart *part) {
    Walk *walk = example_walk(arena, part);
    Id index = 0;
    while (walk->plan[index] != reduction)
        index++;
    return walk_stage(arena, walk, index);
}

typedef struct {
    Arena *arena;
    const Question *question;
    Answer answer;
} Asking;

static void ask(void *context) {
    Asking *a = context;
    a->answer = decide(a->arena, a->question);
}

static Answer as_asked(const Question *question, Answer answer) {
    if (question->ask == ASK_FORALL) answer.verdict = verdict_opposite(answer.verdict);
    return answer;
}

/* Yes if there is a witness, whatever is asked. For a formula that is not flat the search need never end. */
static Answer witness_of(Arena *arena, const Question *question) {
    bool lenient = arena->budget->lenient,
         endless = question->formula && formula_blame(question->formula, question->ask == ASK_FORALL).freeze;
    Asking asking = {arena, question, {0}};
    attempt_within(arena->budget, endless ? WORK_IF_NOT_FLAT : ALL_THE_WORK, ask, &asking);
    arena->budget->lenient = lenient;
    Answer answer = asking.answer;
    if (!answer.verdict && endless)
        answer.reason = "its formula is not flat, and a short search found no witness";
    return as_asked(question, answer);
}

Omission omission_of(Arena *arena, const Stage *whole, const ConstructionPart *part) {
    Omission o = {.part = part, .stage = stage_without(arena, whole, part)};
    for (const Reduction *const *r = part->then; r && *r; r++)
        o.stage = stage_build_without(arena, *r, o.stage, NULL, part->name);
    const Question *question =
        &(whole->parent->question.ask == ASK_NOTHING ? whole : whole->parent)->question;
    Answer original = witness_of(arena, question);
    o.original = original.verdict;
    o.answer = witness_of(arena, &o.stage->question);
    if (!o.original || o.answer.verdict != verdict_opposite(o.original)) return o;
    if (o.answer.verdict == VERDICT_YES)
        o.lockstep = lockstep_backwards(arena, o.stage, o.answer, false);
    else if (!original.long_run)
        o.lockstep = lockstep_forwards(arena, o.stage,
                                       lively_answer(arena, question, as_asked(question, original)), false);
    return o;
}
