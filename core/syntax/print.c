#include "core/syntax/print.h"

#include <string.h>

#include "core/syntax/reader.h"

const char *quoted_text(Arena *arena, const char *name) {
    Text text = {.arena = arena};
    text_put(&text, "\"");
    for (; *name; name++) {
        if (*name == '"' || *name == '\\') text_put(&text, "\\");
        text_bytes(&text, name, 1);
    }
    text_put(&text, "\"");
    return text_string(&text);
}

const char *name_text(Arena *arena, const char *name) {
    return is_plain_name(name) ? name : quoted_text(arena, name);
}

const char *state_text(Arena *arena, const Automaton *a, Id q) {
    return a->states.at[q].name ? name_text(arena, a->states.at[q].name) : "";
}

const char *chosen_names_text(Arena *arena, const Table *names, Ids chosen, Id most) {
    Strings items = {0};
    EACH(i, chosen)
        PUSH(arena, items, i <= most ? name_text(arena, name_of(names, chosen.at[i])) : "");
    return joined(arena, items, ", ", most);
}

const char *names_text(Arena *arena, const Table *names, Id most) {
    Ids all = {0};
    EACH(i, *names)
        if (!table_has_forgotten(names, i)) PUSH(arena, all, i);
    return chosen_names_text(arena, names, all, most);
}

const char *relation_text(Relation relation) {
    static const char *const spellings[] = {"", "<", "=", "<=", ">", "!=", ">=", "", [REL_ADD] = "+"};
    return spellings[relation];
}

const char *op_text(Arena *arena, const Automaton *a, Op op) {
    if (a->kind == KIND_MINSKY)
        return format(arena, "%s %s", instruction_word(op.value), counter_name(op.param));
    if (!op.relation) return op.value ? format(arena, "%+" PRId64, op.value) : "0";
    if (op.param == NONE) return format(arena, "%s%" PRId64, relation_text(op.relation), op.value);
    return format(arena, "%s%s", relation_text(op.relation), name_text(arena, name_of(&a->params, op.param)));
}

static void write_term(Text *text, Fraction factor, const char *name) {
    bool negative = factor.numerator < 0;
    text_put(text, !text->length ? (negative ? "-" : "") : negative ? " - " : " + ");
    const char *size =
        fraction_text(text->arena, negative ? -factor.numerator : factor.numerator, factor.denominator);
    if (!name || !same(size, "1")) text_add(text, name ? "%s*" : "%s", size);
    if (name) text_put(text, name_text(text->arena, name));
}

const char *linear_text(Arena *arena, const Table *names, Linear sum) {
    Text text = {.arena = arena};
    for (int negative = 0; negative < 2; negative++) {
        EACH(i, sum)
            if ((sum.at[i].factor.numerator < 0) == negative)
                write_term(&text, sum.at[i].factor, name_of(names, sum.at[i].variable));
        if (sum.constant.numerator ? (sum.constant.numerator < 0) == negative : negative && !sum.count)
            write_term(&text, sum.constant, NULL);
    }
    return text_string(&text);
}

const char *guard_text(Arena *arena, const Automaton *a, Guard guard) {
    Text text = {.arena = arena};
    EACH(i, guard) {
        ClockTest t = guard.at[i];
        text_separate(&text, " & ");
        text_add(&text, "%s %s %s", name_text(arena, name_of(&a->clocks, t.clock)), relation_text(t.relation),
                 linear_text(arena, &a->params, test_linear(arena, t)));
    }
    return text_string(&text);
}

static void write_goal(Text *text, const Automaton *a, const Goal *goal, bool bracketed) {
    static const char *const moves[] = {"-1", "0", "+1"};
    if (goal->kind == GOAL_MOVE) {
        text_add(text, "(%s,%s)", state_text(text->arena, a, goal->state), moves[goal->move + 1]);
    } else if (!goal->left) {
        text_put(text, goal->kind == GOAL_TRUE ? "true" : "false");
    } else {
        text_put(text, bracketed ? "(" : "");
        write_goal(text, a, goal->left, goal->left->kind != goal->kind);
        text_put(text, goal->kind == GOAL_AND ? " & " : " | ");
        write_goal(text, a, goal->right, true);
        text_put(text, bracketed ? ")" : "");
    }
}

const char *goal_text(Arena *arena, const Automaton *a, const Goal *goal) {
    Text text = {.arena = arena};
    write_goal(&text, a, goal, false);
    return text_string(&text);
}

const char *label_text(Arena *arena, const Automaton *a, const Transition *t) {
    if (a->kind == KIND_OCA || a->kind == KIND_MINSKY) return op_text(arena, a, t->op);
    if (a->kind == KIND_DIAGRAM) return t->text;
    if (a->kind == KIND_A2A)
        return t->rule.letter == LETTER_FIRST ? "first?"
                                              : name_text(arena, name_of(&a->letters, t->rule.letter));
    const char *guard = guard_text(arena, a, t->timing->guard);
    if (!t->timing->resets.count) return guard;
    return format(arena, "%s%sreset %s", guard, *guard ? " " : "",
                  chosen_names_text(arena, &a->clocks, t->timing->resets, NONE));
}

const char *transition_text(Arena *arena, const Automaton *a, const Transition *t) {
    const char *label = label_text(arena, a, t);
    const char *target =
        a->kind == KIND_A2A ? goal_text(arena, a, t->rule.goal) : state_text(arena, a, t->to);
    return format(arena, "%s -> %s%s%s", state_text(arena, a, t->from), target, *label ? " : " : "", label);
}

const char *minsky_configuration_text(Arena *arena, const Automaton *machine, Id q, CounterPair counters) {
    return format(arena, "(%s, %" PRId64 ", %" PRId64 ")", state_text(arena, machine, q), counters.of[0],
                  counters.of[1]);
}

const char *values_text(Arena *arena, const Table *params, Values values) {
    Text text = {.arena = arena};
    EACH(x, values) {
        if (values.at[x] == OPEN) continue;
        text_separate(&text, ", ");
        text_add(&text, "%s = %" PRId64, name_text(arena, name_of(params, x)), values.at[x]);
    }
    return text_string(&text);
}

const char *instance_text(Arena *arena, const Question *question) {
    const Table *params = &question->automaton->params;
    Text text = {.arena = arena};
    text_put(&text, values_text(arena, params, question->fixed));
    EACH(i, question->ranges) {
        ParamRange range = question->ranges.at[i];
        text_separate(&text, ", ");
        text_add(&text, "%s = %" PRId64 "..%" PRId64, name_text(arena, name_of(params, range.param)),
                 range.least, range.most);
    }
    return text_string(&text);
}

const char *word_text(Arena *arena, const Automaton *a, const Word *word) {
    Text text = {.arena = arena};
    EACH(i, word->prefix)
        text_add(&text, "%s ", name_text(arena, name_of(&a->letters, word->prefix.at[i])));
    EACH(i, word->loop)
        text_add(&text, "%s%s", i ? " " : "(", name_text(arena, name_of(&a->letters, word->loop.at[i])));
    text_put(&text, ")");
    return text_string(&text);
}

const char *fraction_text(Arena *arena, int64_t numerator, int64_t denominator) {
    int64_t common = greatest_common_divisor(numerator, denominator);
    if (common == denominator) return format(arena, "%" PRId64, numerator / common);
    return format(arena, "%" PRId64 "/%" PRId64, numerator / common, denominator / common);
}

/* Declares the names, or the chosen ones, on lines of a readable length. */
static void write_names(Text *text, const char *command, const Table *names, const bool chosen[]) {
    size_t line_start = 0;
    EACH(i, *names) {
        if (chosen && !chosen[i]) continue;
        if (line_start && text->length - line_start < 90) {
            text_put(text, ", ");
        } else {
            text_add(text, "%s%s ", line_start ? "\n" : "", command);
            line_start = text->length;
        }
        text_put(text, name_text(text->arena, name_of(names, i)));
    }
    if (line_start) text_put(text, "\n");
}

void write_automaton(Text *text, const Automaton *a, const char *name) {
    Arena *arena = arena_open(text->arena);
    bool *accepting = NEW(arena, bool, a->states.count);
    EACH(q, a->states)
        accepting[q] = a->states.at[q].accepting;
    text_add(text, "%s %s\n", kind_word(a->kind), name_text(arena, name));
    write_names(text, "clock", &a->clocks, NULL);
    write_names(text, "param", &a->params, NULL);
    write_names(text, "letters", &a->letters, NULL);
    write_names(text, "state", &a->state_names, NULL);
    if (a->states.count) text_add(text, "init %s\n", state_text(arena, a, a->init));
    write_names(text, "accept", &a->state_names, accepting);
    EACH(i, a->transitions)
        text_add(text, "%s\n", transition_text(arena, a, &a->transitions.at[i]));
    EACH(q, a->states) {
        const State *state = &a->states.at[q];
        if (state->invariant.count)
            text_add(text, "invariant %s : %s\n", state_text(arena, a, q),
                     guard_text(arena, a, state->invariant));
        if (state->labels.count)
            text_add(text, "label %s : %s\n", state_text(arena, a, q),
                     chosen_names_text(arena, &a->props, state->labels, NONE));
    }
    arena_close(arena);
}

void write_source(Text *text, const Automaton *a) {
    if (a->source_automaton)
        text_add(text, "imitator automaton %s\n", name_text(text->arena, a->source_automaton));
    EACH(i, a->source) {
        size_t length = strlen(a->source.at[i]);
        bool whole = a->source.at[i][length - 1] == '\n';
        const char *piece = substring(text->arena, a->source.at[i], length - whole);
        text_add(text, "imitator%s%s%s\n", *piece ? " " : "", *piece ? quoted_text(text->arena, piece) : "",
                 whole ? "" : " +");
    }
}

bool targets_are_several(const Question *question) {
    return question->targets.count > 1 && !question->label;
}

const char *targets_text(Arena *arena, const Question *question, const char *several, Id most) {
    if (question->label) return question->label;
    return format(arena, "%s%s", targets_are_several(question) ? several : "",
                  chosen_names_text(arena, &question->automaton->state_names, question->targets, most));
}

const char *question_text(Arena *arena, const Question *question, const char *name, const char *formula) {
    const Automaton *a = question->automaton;
    Text text = {.arena = arena};
    text_add(&text, "%s %s", question->property ? "verify" : ask_word(question->ask), name_text(arena, name));
    if (question_fixes_any(question) || question->ranges.count)
        text_add(&text, "[%s]", instance_text(arena, question));
    if (question->formula || question->property)
        text_add(&text, " %s", question->formula ? formula : question->property);
    else if (question->ask == ASK_ACCEPTS)
        text_add(&text, " %s", word_text(arena, a, &question->word));
    else if (question->ask != ASK_NONEMPTY)
        text_add(&text, " %s", targets_text(arena, question, "", NONE));
    return text_string(&text);
}

const char *size_text(Arena *arena, const Automaton *a) {
    Text text = {.arena = arena};
    text_add(&text, "%s, %s", counted(arena, a->states.count, a->kind == KIND_PTA ? "location" : "state"),
             counted(arena, a->transitions.count,
                     a->kind == KIND_A2A      ? "rule"
                     : a->kind == KIND_PTA    ? "edge"
                     : a->kind == KIND_MINSKY ? "instruction"
                                              : "transition"));
    if (a->clocks.count) text_add(&text, ", %s", counted(arena, a->clocks.count, "clock"));
    if (a->params.count) text_add(&text, ", %s", counted(arena, a->params.count, "parameter"));
    return text_string(&text);
}
