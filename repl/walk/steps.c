#include "repl/walk/steps.h"

#include <string.h>

#include "core/syntax/print.h"

enum { MOST_CHANGES = 14, MOST_LINES = 14 };

const char *rule_text(Arena *arena, const Stage *stage, Id step) {
    const char *rule = stage->steps.at[step - 1].rule, *paper = stage->reduction->paper;
    return strpbrk(rule, "0123456789") || !*paper ? rule : format(arena, "%s: %s", paper, rule);
}

void say_purpose(Call *call, const Stage *stage) {
    const Reduction *info = stage->reduction;
    say_block(call, FLOE_HEADING, NULL, STRONG("%s: %s") "%s%s%s", info->name, info->title,
              *info->paper ? " (" : "", info->paper, *info->paper ? ")" : "");
    if (info->claim) say(call, "%s", info->claim);
    say(call, "%s", info->purpose);
}

static void say_heading(Call *call, const Stage *stage, Id step) {
    say_block(call, FLOE_STEP,
              format(call->arena, "%s %u/%u", stage->reduction->name, step, stage->steps.count), "%s",
              rule_text(call->arena, stage, step));
}

void say_explanation(Call *call, const Step *step) {
    say(call, "  %s", step->text);
    for (Id i = 0; i < LESSER(step->lines.count, (Id)MOST_LINES); i++)
        say_item(call, "    %s", step->lines.at[i]);
    if (step->aside) say(call, "  " QUIET("(%s)"), step->aside);
}

static const char *state_change(Arena *arena, const Stage *stage, Id q) {
    const State *state = &stage->all->states.at[q];
    Text text = {.arena = arena};
    text_add(&text, ADDED("+ state %s"), state_text(arena, stage->all, q));
    if (state->labels.count)
        text_add(&text, ", labelled %s", chosen_names_text(arena, &stage->all->props, state->labels, 6));
    if (state->note) text_add(&text, ": %s", shortened(arena, state->note, 300));
    if (state->accepting || ids_find(stage->question.targets, q) != NONE)
        text_put(&text, state->accepting || stage->question.ask == ASK_BUCHI ? " (accepting)" : " (target)");
    return text.bytes;
}

/* Transitions that differ only in their label share a line. Gives the first one that is not on it. */
static Id say_transitions(Call *call, const Automaton *a, Id first, Id end) {
    const Transition *t = &a->transitions.at[first];
    Text text = {.arena = call->arena};
    text_put(&text, transition_text(call->arena, a, t));
    Id next = first + 1;
    for (; next < end && a->kind != KIND_PTA; next++) {
        const Transition *other = &a->transitions.at[next];
        if (other->from != t->from || other->to != t->to ||
            (a->kind == KIND_A2A && other->rule.goal != t->rule.goal))
            break;
        text_add(&text, " | %s", label_text(call->arena, a, other));
    }
    say_item(call, "  " ADDED("+ %s"), shortened(call->arena, text.bytes, 400));
    return next;
}

static void say_changes(Call *call, const Stage *stage, Id number) {
    Arena *arena = call->arena;
    const Automaton *a = stage->all;
    const Step *step = &stage->steps.at[number - 1];
    Id q = step->states, t = step->transitions, x = number > 1 ? step[-1].params : a->params.count;
    while (q && stage->states.at[q - 1].born == number)
        q--;
    while (t && stage->transitions.at[t - 1].born == number)
        t--;
    if (number == 1 && stage->parent) x = stage->parent->question.automaton->params.count;
    EACH(i, stage->transitions)
        if (stage->transitions.at[i].died == number)
            say_item(call, "  " QUIET("- %s"), transition_text(arena, a, &a->transitions.at[i]));
    for (; x < step->params; x++)
        say_item(call, "  " ADDED("+ param %s"), name_text(arena, name_of(&a->params, x)));
    Id carried = q;
    while (q < step->states && is_carried_over(stage, q))
        q++;
    if (q > carried)
        say(call, "  " ADDED("+ the %s of the stage before"), counted(arena, q - carried, "state"));
    Id lines = 0, for_states = step->states - q <= MOST_CHANGES / 2 + 1 ? MOST_CHANGES : MOST_CHANGES / 2 - 1;
    for (; q < step->states && lines < for_states; q++, lines++)
        say_item(call, "  %s", state_change(arena, stage, q));
    for (; t < step->transitions && (lines < MOST_CHANGES || t + 2 >= step->transitions); lines++)
        t = say_transitions(call, a, t, step->transitions);
    Strings more = {0};
    if (q < step->states) PUSH(arena, more, counted(arena, step->states - q, "more state"));
    if (t < step->transitions)
        PUSH(arena, more,
             counted(arena, step->transitions - t, a->kind == KIND_A2A ? "more rule" : "more transition"));
    if (more.count) say(call, "  " QUIET("+ %s; `show` has them"), joined(arena, more, " and ", 2));
}

void say_step(Call *call, const Stage *stage, Id step) {
    say_heading(call, stage, step);
    say_explanation(call, &stage->steps.at[step - 1]);
    say_changes(call, stage, step);
}

static const char *question_in_words(Arena *arena, const Stage *stage) {
    const Question *question = &stage->question;
    const Automaton *a = question->automaton;
    const char *fixed = question_fixes_any(question)
                            ? format(arena, "with %s, ",
                                     shortened(arena, values_text(arena, &a->params, question->fixed), 200))
                            : "";
    const char *targets = targets_text(arena, question, "one of ", 4);
    switch (question->ask) {
    case ASK_REACH: return format(arena, "%sis %s reachable?", fixed, targets);
    case ASK_BUCHI:
        return format(arena, "%scan a run visit %s (accepting) infinitely often?", fixed, targets);
    case ASK_NONEMPTY: return "does it accept any word?";
    default:
        return format(arena, "%sdoes %s infinite run satisfy %s?", fixed,
                      question->ask == ASK_FORALL ? "every" : "some",
                      formula_brief(arena, question->formula, 300));
    }
}

static void add_parts(Arena *arena, const Formula *f, Table *seen, NamedParts *parts) {
    if (!f || (f->alias && name_find(seen, f->alias) != NONE)) return;
    spend(arena->budget, 1);
    if (f->alias) {
        name_add(arena, seen, f->alias);
        PUSH(arena, *parts, f);
    }
    add_parts(arena, f->left, seen, parts);
    add_parts(arena, f->right, seen, parts);
}

NamedParts named_parts(Arena *arena, const Formula *f) {
    NamedParts parts = {0};
    add_parts(arena, f, &(Table){0}, &parts);
    return parts;
}

void say_stage(Call *call, const Stage *stage, Id step) {
    Arena *arena = call->arena;
    const Question *question = &stage->question;
    const SessionState *before = &call->before;
    if (before->walk->stages[before->at.stage] != stage)
        say_purpose(call, stage);
    else
        say_heading(call, stage, step);
    say_explanation(call, &stage->steps.at[step - 1]);
    if (stage->reduction->role == ROLE_ANSWER) return;
    say_item(call, "  " QUIET("size:") " %s%s", size_text(arena, question->automaton),
             step > 1 ? format(arena, ", built in %u steps", step) : "");
    if (question->ask == ASK_NOTHING) return;
    say_item(call, "  " QUIET("question:") " %s", question_in_words(arena, stage));
    NamedParts parts = named_parts(arena, question->formula);
    if (parts.count && call_echoes(call))
        say(call, "  " QUIET("Names such as %s are short for formulas: `why %s` explains one."),
            parts.at[0]->alias, parts.at[0]->alias);
}

Id read_stage(Call *call) {
    const Walk *walk = call->session->state.walk;
    Table names = {0};
    EACH(i, *walk) {
        if (take_word(call->r, walk->plan[i]->name)) return i;
        name_add(call->arena, &names, walk->plan[i]->name);
    }
    const char *fix = format(call->arena, "this walk has %s", names_text(call->arena, &names, NONE));
    Token name = expect(call->r, T_NAME, "a stage", fix);
    Reductions all = routes_reductions(call->arena);
    EACH(i, all)
        if (is_word(name, all.at[i]->name))
            reject(call->arena->budget, name.span, fix, "this walk has no stage %s (%s)", name.name,
                   all.at[i]->title);
    return known_name(call->r, name, &names, "stage", " in this walk");
}
