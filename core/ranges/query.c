#include "core/ranges/query.h"

#include "core/ask/decide.h"
#include "core/import/imitator/export.h"
#include "core/import/imitator/import.h"
#include "core/ranges/grid.h"
#include "core/ranges/instance.h"
#include "core/ranges/search.h"
#include "core/sets/conditions/satisfy.h"

enum { WORK_FOR_A_REMARK = 5000000 };

/* ---- Why a pta's target is out of reach, where that is plainer than the search's own reason */

/* Before any edge, clocks that start together are one, and with one parametric clock the question is
 * decidable. */
static void on_first_clock(Arena *arena, ClockTest test, const void *context, Guard *guard) {
    (void)context;
    test.clock = 0;
    PUSH(arena, *guard, test);
}

Question start_question(Arena *arena, const Question *instance, const ImiModel *model) {
    ImiExpression anywhere = {.op = IMI_LITERAL, .type = IMI_BOOL, .value = WHOLE(1)};
    Imported start = imitator_pta(arena, model, &anywhere, NONE, instance->automaton->name);
    Question q = {.ask = ASK_REACH,
                  .automaton = start.pta,
                  .fixed = instance->fixed,
                  .ranges = instance->ranges,
                  .targets = start.goals};
    bool together = true;
    EACH(i, start.pta->transitions)
        together &= start.pta->transitions.at[i].timing->resets.count == start.pta->clocks.count;
    if (together) q.automaton = pta_with_tests(arena, start.pta, on_first_clock, NULL);
    return q;
}

const char *no_start_text(const Question *instance) {
    return question_fixes_any(instance) || instance->ranges.count || !instance->automaton->params.count
               ? "the model's initial constraint and first invariants exclude the values asked about"
               : "the model's initial constraint and first invariants allow no natural values";
}

typedef struct {
    Arena *arena;
    const Question *question;
    const char *reason;
} Excuse;

static void find_excuse(void *context) {
    Excuse *e = context;
    const Automaton *a = e->question->automaton;
    if (!a->source.count) return;
    Graph graph = automaton_graph(e->arena, a);
    if (!graph_leading_to(e->arena, &graph,
                          ids_as_flags(e->arena, e->question->targets, a->states.count))[a->init])
        e->reason = a->source_automaton
                        ? "no path leads there, whatever the clocks do"
                        : "this combination of locations never arises, whatever the clocks do";
    ImiFiles files = {0};
    imi_add_file(e->arena, &files, "", imitator_text(e->arena, a, ""));
    ImiModel model = read_imi_model(e->arena, &files, (ImiValues){0});
    if (model.params.count != a->params.count) return;
    Question start = start_question(e->arena, e->question, &model);
    if (search_answer(e->arena, &start).verdict == VERDICT_NO) e->reason = no_start_text(e->question);
}

static void look_for_excuse(void *context) {
    attempt_within(((Excuse *)context)->arena->budget, WORK_FOR_A_REMARK, find_excuse, context);
}

/* The answer stands whatever becomes of this. */
void query_explain_no(Arena *arena, const Question *question, Answer *answer) {
    if (question->automaton->kind != KIND_PTA || answer->verdict != VERDICT_NO) return;
    Excuse excuse = {arena_open(arena), question, NULL};
    if (!question->targets.count) excuse.reason = "this combination of locations never arises";
    arena->budget->lenient = false;
    attempt(arena->budget, look_for_excuse, &excuse);
    arena->budget->lenient = true;
    if (excuse.reason) answer->reason = excuse.reason;
    arena_close(excuse.arena);
}

/* ---- One answer */

static Answer find_answer(Arena *arena, const void *question) {
    Answer answer = search_answer(arena, question);
    confirm(arena, question, &answer);
    return answer;
}

Answer query_answer(Arena *arena, const Question *question) {
    return question_is_plain(arena, question) ? decide(arena, question)
                                              : answer_or_unknown(arena, find_answer, question);
}

/* ---- Sets */

static Conditions with_bounds(Arena *arena, const Question *question, const Condition *first) {
    Conditions bounds = {0};
    PUSH(arena, bounds, first);
    Id open = 0;
    EACH(x, question->automaton->params) {
        const ParamRange *range = question_range(question, x);
        if (range) {
            PUSH(arena, bounds, condition_compare(arena, open, NONE, REL_EQUAL | REL_GREATER, range->least));
            PUSH(arena, bounds, condition_compare(arena, open, NONE, REL_LESS | REL_EQUAL, range->most));
        }
        open += question_fixed(question, x) == OPEN;
    }
    return bounds;
}

const Condition *ranges_condition(Arena *arena, const Question *question) {
    return condition_join(arena, C_AND, with_bounds(arena, question, condition_constant(true)));
}

typedef struct {
    Arena *arena;
    Conditions parts; /* The brief condition, and then the bounds. */
    Id count;
} Bounded;

static void drop_implied_bounds(void *context) {
    Bounded *b = context;
    for (Id i = 1; i < b->parts.count; i++) {
        Conditions others = b->parts;
        OWN(b->arena, others);
        others.at[i] = condition_not(b->arena, others.at[i]);
        if (!satisfy(b->arena, condition_join(b->arena, C_AND, others), b->count))
            b->parts.at[i] = condition_constant(true);
    }
}

/* By open parameter; one that does not range stands at 0. NULL if `good` mentions such a one, or the ranges
 * are too wide. */
static const ParamRange *grid_box(Arena *arena, const Question *question, const Condition *good) {
    Ids mentioned = {0};
    condition_params(arena, good, &mentioned);
    ParamRange *box = question_box(arena, question);
    double points = 1;
    Id open = 0;
    EACH(x, question->automaton->params) {
        if (question_fixed(question, x) != OPEN) continue;
        if (box[x].most == RANGE_ENDLESS && ids_find(mentioned, open) != NONE) return NULL;
        if (box[x].most == RANGE_ENDLESS) box[x].most = 0;
        points *= (double)(box[x].most - box[x].least + 1);
        box[open++] = box[x];
    }
    return points <= MOST_GRID_POINTS ? box : NULL;
}

static GridSummary summary_without_grid(Arena *arena, Table params, const Condition *good,
                                        const Condition *ranges) {
    const ValueSet *set = set_of(arena, params, condition_pair(arena, C_AND, good, ranges));
    GridSummary summary = {set->written, set->member,
                           satisfy(arena, condition_without(arena, ranges, good), params.count)};
    if (!summary.member || !summary.outsider)
        summary.brief = condition_constant(summary.member);
    else if (!summary.brief || condition_weight(good) <= condition_weight(summary.brief))
        summary.brief = good;
    return summary;
}

QuerySet set_within_ranges(Arena *arena, const Question *question, const Condition *good) {
    Table params = question_open_params(arena, question);
    const ParamRange *box = grid_box(arena, question, good);
    GridSummary summary = box ? grid_summary(arena, good, box, params.count)
                              : summary_without_grid(arena, params, good, ranges_condition(arena, question));
    Bounded bounded = {arena, with_bounds(arena, question, summary.brief), params.count};
    attempt_within(arena->budget, WORK_FOR_A_REMARK, drop_implied_bounds, &bounded);
    const Condition *whole = condition_join(arena, C_AND, bounded.parts);
    ValueSet set = {.params = params,
                    .exact = whole,
                    .written = whole,
                    .member = summary.member,
                    .outsider = summary.outsider};
    return (QuerySet){
        {.answer = {.verdict = set.member ? VERDICT_YES : VERDICT_NO}, .set = COPY(arena, ValueSet, &set, 1)},
        summary.brief};
}

typedef struct {
    const Question *question;
    QuerySet *result;
} Request;

static Answer find_set(Arena *arena, const void *context) {
    const Request *request = context;
    const char *why;
    const Condition *good = search_values(arena, request->question, &why);
    if (!good) return (Answer){.reason = why};
    *request->result = set_within_ranges(arena, request->question, good);
    return request->result->found.answer;
}

QuerySet query_set(Arena *arena, const Question *question) {
    QuerySet result = {0};
    if (question_is_plain(arena, question)) {
        result.found = synthesize(arena, question);
        result.brief = result.found.set ? result.found.set->written : NULL;
    } else {
        Answer answer = answer_or_unknown(arena, find_set, &(Request){question, &result});
        result.found.answer = answer;
    }
    query_explain_no(arena, question, &result.found.answer);
    return result;
}
