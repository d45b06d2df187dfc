#include "core/ranges/verify.h"

#include "core/ask/decide.h"
#include "core/import/imitator/import.h"
#include "core/ranges/search.h"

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

static Answer find_values(Arena *arena, const void *context) {
    const Request *request = context;
    const Question *instance = request->instance;
    Imported imported =
        imitator_pta(arena, request->model, request->property.goal, instance->automaton->name);
    Question reach = {.ask = ASK_REACH,
                      .automaton = imported.pta,
                      .fixed = instance->fixed,
                      .ranges = instance->ranges,
                      .targets = imported.goals},
             start = start_question(arena, instance, request->model);
    Answer found = {0};
    const Condition *good = reaching_values(arena, &reach, &found);
    if (!good) return (Answer){.reason = found.reason};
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
