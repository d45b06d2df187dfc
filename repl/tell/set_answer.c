#include "repl/tell/set_answer.h"

#include <string.h>

#include "core/sets/print_set.h"
#include "core/syntax/print.h"
#include "repl/tell/answers.h"

enum { LONGEST_SET_SHOWN = 2000, LONGEST_UNBROKEN = 44 };

static void data_values(Data *data, const char *key, const ValueSet *set, const int64_t values[]) {
    if (!values) return;
    data_open(data, key, '{');
    EACH(x, set->params)
        data_number(data, name_of(&set->params, x), values[x]);
    data_close(data, '}');
}

static void data_set(Data *data, const Question *question, const ValueSet *set) {
    data_string(data, "answer", verdict_word(set->member ? VERDICT_YES : VERDICT_NO));
    data_truth(data, "all", !set->outsider);
    data_names(data, "params", &set->params, NULL);
    if (question->ranges.count) data_open(data, "ranges", '{');
    EACH(i, question->ranges) {
        ParamRange range = question->ranges.at[i];
        data_open(data, name_of(&question->automaton->params, range.param), '[');
        data_number(data, NULL, range.least);
        data_number(data, NULL, range.most);
        data_close(data, ']');
    }
    if (question->ranges.count) data_close(data, '}');
    if (set->written) {
        data_string(data, "text", set_text(data->arena, set));
        data_string(data, "smtlib", set_smtlib(data->arena, set));
    }
    if (condition_has_sums(set->exact))
        data_string(data, "sums",
                    set_text(data->arena, &(ValueSet){.params = set->params, .written = set->exact}));
    if (!set->member || !set->outsider) return;
    data_values(data, "member", set, set->member);
    data_values(data, "nonmember", set, set->outsider);
}

/* Each outermost part is a formula of its own, so that lines end between them. */
static const char *set_in_parts(Arena *arena, const ValueSet *set) {
    const Condition *whole = set->written;
    const char *all = set_text(arena, set);
    if (!whole->parts.count || strlen(all) <= LONGEST_UNBROKEN) return format(arena, FORMULA_SPAN("%s"), all);
    Text text = {.arena = arena};
    EACH(i, whole->parts) {
        ValueSet part = {.params = set->params, .written = whole->parts.at[i]};
        bool bracketed = part.written->parts.count;
        if (text.length > LONGEST_SET_SHOWN) return format(arena, "%s " QUIET("..."), text.bytes);
        text_add(&text, "%s" FORMULA_SPAN("%s%s%s%s"), i ? " " : "",
                 !i                     ? ""
                 : whole->kind == C_AND ? "& "
                                        : "| ",
                 bracketed ? "(" : "", shortened(arena, set_text(arena, &part), LONGEST_SET_SHOWN),
                 bracketed ? ")" : "");
    }
    return text.bytes;
}

static void say_set(Call *call, const Question *question, const ValueSet *set) {
    Arena *arena = call->arena;
    Verdict verdict = set->member ? VERDICT_YES : VERDICT_NO;
    const char *fixed = shortened(arena, instance_text(arena, question), 400),
               *start = format(arena, "%s%s%s%s", *fixed ? "with " : "", fixed, *fixed ? ", " : "",
                               verdict_meaning(arena, question, set->member)),
               *text = set_text(arena, set);
    if (!set->member || !set->outsider) {
        if (!set->params.count)
            say_verdict(call, verdict, "%s (no parameter is open)", start);
        else if (question->ranges.count == set->params.count)
            say_verdict(call, verdict, "%s, at each of these values", start);
        else
            say_verdict(call, verdict, "%s, whatever %s %s", start, names_text(arena, &set->params, 6),
                        set->params.count == 1 ? "is" : "are");
        return;
    }
    if (text)
        say_verdict(call, verdict, "%s exactly when %s", start, set_in_parts(arena, set));
    else
        say_verdict(call, verdict, "%s for some values, which follow no pattern short enough to write down",
                    start);
    if (condition_has_sums(set->exact))
        say(call,
            "  " QUIET(
                "Each N is any natural number. Without that, the set would need a case for each remainder."));
    if (text && strlen(text) > LONGEST_SET_SHOWN)
        say(call, "  " QUIET("With --json the set is printed in full."));
    say_item(call, "  " QUIET("For example for %s, but not for %s."),
             shortened(arena, set_values_text(arena, set, set->member), 400),
             shortened(arena, set_values_text(arena, set, set->outsider), 400));
}

void tell_set(Call *call, const Question *question, const QuerySet *values) {
    const Synthesis *found = &values->found;
    Data *data = call_data(call);
    if (!found->set) {
        tell_answer(call, question, &found->answer);
    } else if (data) {
        data_set(data, question, found->set);
        if (found->answer.reason) data_string(data, "reason", found->answer.reason);
    } else {
        ValueSet brief = *found->set;
        brief.written = condition_has_sums(brief.exact) ? brief.exact : values->brief;
        say_set(call, question, &brief);
        if (found->answer.reason) say(call, "  " QUIET("Proof: %s."), found->answer.reason);
    }
}
