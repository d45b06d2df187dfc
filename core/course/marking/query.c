/* Holds a claim against the engine's answer, and says what is the case if they differ. */
#include <ctype.h>
#include <string.h>

#include "core/ask/decide.h"
#include "core/course/marking/marking.h"
#include "core/sets/print_set.h"
#include "core/syntax/print.h"

enum { LONGEST_QUOTED = 120, LONGEST_SET = 60, MOST_DOORS = 2, MOST_STATES_EXPLAINED = 40 };

Mark mark_wrong(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *reason = format_list(arena, format, arguments);
    va_end(arguments);
    return (Mark){.kind = MARK_WRONG, .reason = reason};
}

Mark mark_undecided(Arena *arena, const char *reason) {
    return (Mark){.reason = format(arena, "floe can neither confirm this answer nor refute it: %s.", reason)};
}

const char *as_sentence(Arena *arena, const char *clause) {
    return format(arena, "%c%s.", toupper((unsigned char)*clause), clause + 1);
}

const char *with_values(Arena *arena, const Automaton *a, Values values) {
    const char *text = values_text(arena, &a->params, values);
    return *text ? format(arena, "With %s, ", text) : "";
}

Answer decide_within_limits(Arena *arena, const Question *question) {
    arena->budget->lenient = false;
    Answer answer = decide(arena, question);
    arena->budget->lenient = !answer.verdict;
    return answer;
}

Synthesis all_values(Arena *arena, const Question *question) {
    arena->budget->lenient = false;
    Synthesis synthesis = synthesize(arena, question);
    arena->budget->lenient = !synthesis.set;
    return synthesis;
}

Question with_probe(Arena *arena, const Question *question) {
    Automaton *a = automaton_copy(arena, question->automaton);
    Id counter = name_add(arena, &a->params, name_fresh(arena, "counter", &a->params, NULL));
    Id probe = automaton_state(arena, a, name_fresh(arena, "probe", &a->state_names, NULL));
    EACH(i, question->targets)
        PUSH(arena, a->transitions,
             (Transition){question->targets.at[i], probe, .op = op_test(REL_EQUAL, counter)});
    Question probed = {.ask = ASK_REACH, .automaton = a, .fixed = question->fixed};
    PUSH(arena, probed.targets, probe);
    return probed;
}

Answer arrival_with(Arena *arena, const Question *question, int64_t value) {
    Question probed = with_probe(arena, question);
    probed.fixed = question_values(arena, &probed);
    LAST(probed.fixed) = value;
    Answer answer = decide_within_limits(arena, &probed);
    if (!answer.run) return (Answer){.verdict = answer.verdict};
    Run *run = COPY(arena, Run, answer.run, 1);
    run->visits.count--;
    run->params.count--;
    return (Answer){.verdict = answer.verdict, .run = run};
}

/* Why no run gets to a target: the values that the counter can have just before. Empty unless that is short.
 */
static const char *at_the_door(Arena *arena, const Question *question) {
    const Automaton *a = question->automaton;
    Ids doors = {0};
    Text text = {.arena = arena};
    EACH(i, a->transitions) {
        const Transition *t = &a->transitions.at[i];
        if (ids_find(question->targets, t->to) != NONE && ids_find(question->targets, t->from) == NONE)
            PUSH(arena, doors, t->from);
    }
    ids_sort(&doors);
    if (!doors.count) return " No transition leads there.";
    if (a->kind != KIND_OCA || doors.count > MOST_DOORS || a->states.count > MOST_STATES_EXPLAINED ||
        question_leaves_any_open(question) || name_find(&a->params, "counter") != NONE)
        return "";
    EACH(i, doors) {
        Question door = *question;
        door.targets = (Ids){.at = &doors.at[i], .count = 1};
        door = with_probe(arena, &door);
        const ValueSet *set = all_values(arena, &door).set;
        const char *values = set ? set_text(arena, set) : NULL, *name = state_text(arena, a, doors.at[i]);
        if (!values || strlen(values) > LONGEST_SET) return "";
        text_add(&text, " %s way there is from %s, ",
                 doors.count == 1 ? "The only"
                 : i              ? "The other"
                                  : "One",
                 name);
        if (set->member)
            text_add(&text, "where always `%s`.", values);
        else
            text_put(&text, "which no run gets to.");
    }
    return text.bytes;
}

/* What the automaton does, or with `found` false what it does not. */
static const char *behaviour(Arena *arena, const Question *question, const Answer *answer, bool found) {
    const Automaton *a = question->automaton;
    const char *targets = chosen_names_text(arena, &a->state_names, question->targets, 4);
    const Word *word = question->ask == ASK_ACCEPTS ? &question->word : answer->word;
    if (question->ask == ASK_REACH) return format(arena, found ? "reaches %s" : "cannot reach %s", targets);
    if (question->ask == ASK_BUCHI)
        return format(arena, "%s visit %s infinitely often", found ? "can" : "cannot", targets);
    if (question->formula)
        return format(arena, "has %s infinite run on which `%s` %s", found ? "an" : "no",
                      formula_brief(arena, question->formula, LONGEST_QUOTED),
                      question->ask == ASK_EXISTS ? "holds" : "fails");
    if (!word) return "accepts no word";
    return format(arena, "%s `%s`", found ? "accepts" : "does not accept",
                  shortened(arena, word_text(arena, a, word), LONGEST_QUOTED));
}

Mark mark_query(Arena *arena, const Question *question, Verdict wanted, bool ought) {
    Answer answer = decide_within_limits(arena, question);
    if (!answer.verdict) return mark_undecided(arena, answer.reason);
    if (answer.verdict == wanted) return RIGHT;
    const Automaton *a = question->automaton;
    bool found = (answer.verdict == VERDICT_YES) != (question->ask == ASK_FORALL);
    Values values = answer.run         ? answer.run->params
                    : answer.timed_run ? answer.timed_run->params
                                       : question->fixed;
    const char *fault = "";
    if (ought) fault = found ? ", and should not" : ", but it should";
    if (ought && question->formula) fault = found ? ", and there must be none" : ", but there must be one";
    Mark mark = mark_wrong(arena, "%s%s %s%s%s", with_values(arena, a, values), name_text(arena, a->name),
                           behaviour(arena, question, &answer, found), fault,
                           answer.run || answer.timed_run || answer.long_run ? ". Here is the run:" : ".");
    if (question->ask == ASK_REACH && !found)
        mark.reason = format(arena, "%s%s", mark.reason, at_the_door(arena, question));
    if (question->ask == ASK_ACCEPTS && !found)
        mark.reason = format(arena, "%s%s", mark.reason, why_rejected(arena, a, &question->word));
    mark.question = *question;
    mark.answer = answer;
    mark.answer.word = NULL;
    return mark;
}

Mark mark_flatness(Arena *arena, const Formula *f, Verdict wanted) {
    Blame blame = formula_blame(f, false);
    if (wanted == (blame.freeze ? VERDICT_NO : VERDICT_YES)) return RIGHT;
    if (!blame.freeze)
        return mark_wrong(arena, "It is flat: no freeze stands in a part that has to hold again and again.");
    return mark_wrong(arena, "It is not flat: %s, so it may have to store a new value again and again.",
                      blame_text(arena, blame));
}

Mark mark_set(Arena *arena, const ValueSet *claimed, const Question *question, bool ought) {
    Synthesis all = all_values(arena, question);
    if (!all.set) return mark_undecided(arena, all.answer.reason);
    SetDifference difference = set_compare(arena, all.set, claimed);
    if (!difference.differ) return RIGHT;
    Question there = *question;
    there.fixed = question_values(arena, question);
    EACH(i, all.set->params)
        there.fixed.at[name_find(&question->automaton->params, name_of(&all.set->params, i))] =
            difference.values.at[i];
    Mark mark = mark_query(arena, &there, difference.in_first ? VERDICT_NO : VERDICT_YES, ought);
    if (mark.kind == MARK_RIGHT)
        give_up(arena->budget, STATUS_INTERNAL, "a set and a query disagree, which is a bug in floe");
    if (mark.kind == MARK_WRONG && !ought)
        mark.reason =
            format(arena, "Your set has too %s. %s", difference.in_first ? "little" : "much", mark.reason);
    return mark;
}
