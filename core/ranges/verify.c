#include "core/ranges/verify.h"

#include "core/ask/decide.h"
#include "core/import/imitator/import.h"
#include "core/ranges/search.h"
#include "core/sets/conditions/satisfy.h"

enum { FIRST_STATES = 200, GROWTH = 8 };

typedef struct {
    const Question *instance;
    const ImiModel *model;
    ImiProperty property;
    Verification *result;
} Request;

/* With no parameter open, the witness is worth keeping. */
static const Condition *reaching_values(Arena *arena, const Question *reach, Answer *answer) {
    if (question_leaves_any_open(reach)) return search_values(arena, reach, &answer->reason);
    *answer = search_answer(arena, reach);
    confirm(arena, reach, answer);
    return answer->verdict ? condition_constant(answer->verdict == VERDICT_YES) : NULL;
}

/* Whether the part of the product that is missing changes nothing: whoever gets there has a goal in reach
 * anyway. */
static bool is_enough(Arena *arena, Question reach, Ids frontier, const Condition *good) {
    if (!frontier.count || good == condition_constant(true)) return true;
    const char *why;
    reach.targets = frontier;
    const Condition *beyond = search_values(arena, &reach, &why);
    return beyond && !satisfy(arena,
                              condition_pair(arena, C_AND, ranges_condition(arena, &reach),
                                             condition_without(arena, beyond, good)),
                              reach.automaton->params.count);
}

/* A variable may count without end, so the product is built ever further. */
static Answer find_values(Arena *arena, const void *context) {
    const Request *request = context;
    const Question *instance = request->instance;
    Question reach = {.ask = ASK_REACH, .fixed = instance->fixed, .ranges = instance->ranges},
             start = start_question(arena, instance, request->model);
    Imported imported;
    Answer found = {0};
    const Condition *good;
    Id most = FIRST_STATES + instance->automaton->states.count;
    do {
        imported =
            imitator_pta(arena, request->model, request->property.goal, most, instance->automaton->name);
        reach.automaton = imported.pta;
        reach.targets = imported.goals;
        good = reaching_values(arena, &reach, &found);
        if (!good) return (Answer){.reason = found.reason};
        most *= GROWTH;
    } while (!is_enough(arena, reach, imported.frontier, good));
    if (imported.stopwatch && !found.timed_run)
        return (Answer){.reason = format(arena,
                                         "the model has a stopwatch (%s), which floe does not read; no run "
                                         "settles the property without spending time in such a place",
                                         imported.stopwatch)};
    const char *why;
    const Condition *allowed = request->property.safety ? search_values(arena, &start, &why) : NULL;
    if (request->property.safety && !allowed) return (Answer){.reason = why};
    QuerySet values =
        set_within_ranges(arena, &reach, allowed ? condition_without(arena, allowed, good) : good);
    Answer *answer = &values.found.answer;
    answer->timed_run = found.timed_run;
    if (!values.found.set->member && search_answer(arena, &start).verdict == VERDICT_NO)
        answer->reason = no_start_text(instance);
    reach.ask = ASK_NOTHING;
    reach.property = request->property.text;
    reach.safety = request->property.safety;
    if (!found.timed_run)
        EACH(i, imported.frontier)
            PUSH(arena, reach.targets, imported.frontier.at[i]);
    *request->result = (Verification){reach, values};
    return *answer;
}

Verification verify_property(Arena *arena, const Question *instance, const ImiModel *model,
                             ImiProperty property) {
    Verification result = {.question = *instance};
    Answer answer = answer_or_unknown(arena, find_values, &(Request){instance, model, property, &result});
    result.values.found.answer = answer;
    return result;
}
