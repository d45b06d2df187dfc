/* Practice on automata: their runs, their good values, and the steps of their reductions. */
#include <string.h>

#include "core/ask/decide.h"
#include "core/course/marking/build.h"
#include "core/course/practice/makers.h"
#include "core/sets/print_set.h"
#include "core/syntax/definitions.h"
#include "core/syntax/print.h"
#include "core/syntax/read_question.h"
#include "core/synth/synth.h"
#include "core/walk/walk.h"

void puzzle_add(Dice *dice, Puzzle *p, const char *from, const char *to, const char *label) {
    PUSH(dice->arena, p->lines, format(dice->arena, "%s -> %s : %s", from, to, label));
}

Puzzle new_puzzle(Dice *dice) {
    Puzzle p = {0};
    PUSH(dice->arena, p.lines, "oca A");
    return p;
}

void pose_puzzle(Arena *arena, Puzzle *p, const char *query) {
    Reader r = {.arena = arena, .text = query};
    Ask ask = take_word(&r, "hardness") ? ASK_EXISTS : ask_of(take(&r));
    p->question = read_question(&r, workspace_built(arena, p->lines), ask);
}

void show_puzzle(Text *page, const char *title, const Puzzle *p) {
    text_add(page, "@page %s\n@show\n", title);
    EACH(i, p->lines)
        text_add(page, "%s\n", p->lines.at[i]);
}

/* A path from p to done with loops on it. It tests x on the way, and something at its end. */
Puzzle random_trip(Dice *dice) {
    static const char *const starts[] = {"+1", "+2", "+3", "0"}, *const ups[] = {"+1", "+2", "+3", "+4"},
                             *const firsts[] = {"=x", "=x", "=x", ">x"},
                             *const loops[] = {"-2", "-3", "-4", "-5"},
                             *const shifts[] = {"-1", "-2", "+1", "+2", "-3"}, *const lasts[] = {"=0", "=0",
                                                                                                 "=1", "=3",
                                                                                                 "<2", ">4",
                                                                                                 "<x"};
    Puzzle p = new_puzzle(dice);
    puzzle_add(dice, &p, "p", "q", PICK(dice, starts));
    puzzle_add(dice, &p, "q", "q", PICK(dice, ups));
    puzzle_add(dice, &p, "q", "r", PICK(dice, firsts));
    if (roll(dice, 4)) puzzle_add(dice, &p, "r", "r", PICK(dice, loops));
    puzzle_add(dice, &p, "r", "s", PICK(dice, shifts));
    puzzle_add(dice, &p, "s", "done", PICK(dice, lasts));
    return p;
}

bool make_values(Dice *dice, Text *page) {
    Arena *arena = dice->arena;
    Puzzle p = random_trip(dice);
    pose_puzzle(arena, &p, "reach A done");
    Synthesis all = synthesize(arena, &p.question);
    resume_limits(arena, all.answer);
    const char *text = set_text(arena, all.set);
    if (!all.set->member || !all.set->outsider || !text || strlen(text) > 30 || !strstr(text, "mod"))
        return false;
    Strings members = {0};
    for (int64_t x = 0; members.count < 3 && x < 100; x++)
        if (set_contains(all.set, &x)) PUSH(arena, members, format(arena, "%" PRId64, x));
    show_puzzle(page, "For which x?", &p);
    text_add(page,
             "@task For exactly which x does A reach done?\n@answer set reach A done\n"
             "@hint Which values can the counter have in q? And from which values can r get to done?\n"
             "@hint The first good values are %s.\n@solution answer %s\n",
             joined(arena, members, " and ", 3), text);
    return true;
}

bool make_run(Dice *dice, Text *page) {
    Arena *arena = dice->arena;
    Puzzle p = random_trip(dice);
    pose_puzzle(arena, &p, "reach A done");
    Answer answer = decide(arena, &p.question);
    resume_limits(arena, answer);
    const Run *run = answer.run;
    if (!run || run->visits.count < 8 || run->visits.count > 13) return false;
    Text states = {.arena = arena};
    EACH(i, run->visits)
        text_add(&states, " %s", p.question.automaton->states.at[run->visits.at[i].state].name);
    show_puzzle(page, "Find a run", &p);
    text_add(page,
             "@task Choose x, and give a run of A that reaches done.\n@answer run reach A done\n"
             "@hint Work backwards from done: which values may the counter have in s, and in r?\n"
             "@hint There is one with x = %" PRId64 ".\n@solution answer [x = %" PRId64 "]%s\n",
             run->params.at[0], run->params.at[0], states.bytes);
    return true;
}

/* A ring through p, q and perhaps r, and one transition more. Every update is at most 1. */
Puzzle random_ring(Dice *dice) {
    static const char *const labels[] = {"+1", "+1", "-1", "0", "=x", ">x", "<x", "=0"}, *const states[] = {
                                                                                             "p", "q", "r"};
    Puzzle p = new_puzzle(dice);
    unsigned count = 2 + roll(dice, 2), from = roll(dice, count), to = roll(dice, count);
    for (unsigned i = 0; i < count; i++)
        puzzle_add(dice, &p, states[i], states[(i + 1) % count], i ? PICK(dice, labels) : "+1");
    puzzle_add(dice, &p, states[from], states[to], PICK(dice, labels));
    return p;
}

/* The first stage of the query's walk that changes the automaton. */
static const Stage *stage_of(Arena *arena, Puzzle *p, const char *query) {
    pose_puzzle(arena, p, query);
    Walk *walk =
        walk_open(arena_open(arena), route_named(substring(arena, query, strcspn(query, " "))), &p->question);
    return walk_stage(arena, walk, walk->plan[1]->formula_only ? 2 : 1);
}

static bool pose_step(Text *page, const Stage *stage, Id step, const char *query, const char *what,
                      const char *hint) {
    Arena *arena = page->arena;
    Strings added = step_additions(arena, stage, step);
    const char *noun = stage->all->kind == KIND_A2A ? "rule" : "transition";
    if (added.count < 1 || added.count > 5) return false;
    text_add(page,
             "@task A walk is open for `reduce %s`, and `show` has what is built so far. %s Predict the %s "
             "that it adds.\n",
             query, what, added.count > 1 ? counted(arena, added.count, noun) : noun);
    text_add(page, "@answer step %s %u of %s\n@hint %s\n", stage->reduction->name, step, query, hint);
    if (added.count > 1) text_add(page, "@hint One of them is `%s`.\n", added.at[0]);
    text_add(page, "@solution answer %s\n", step_solution(arena, stage, step));
    return true;
}

/* The step that deals with one of the parent's transitions. */
static bool make_translation(Dice *dice, Text *page, const char *query, const char *hint) {
    Puzzle p = random_ring(dice);
    const Stage *stage = stage_of(dice->arena, &p, query);
    const Automaton *a = p.question.automaton;
    Id chosen = roll(dice, a->transitions.count), step = 0;
    EACH(t, stage->transitions)
        if (stage->transitions.at[t].origin.transition == chosen) step = stage->transitions.at[t].born;
    Op op = a->transitions.at[chosen].op;
    bool dull = stage->all->kind == KIND_A2A
                    ? !op.relation && !op.value
                    : op.param == NONE && step_additions(dice->arena, stage, step).count < 2;
    if (!step || dull || !a->params.count) return false;
    show_puzzle(page, format(dice->arena, "Predict a step of %s", stage->reduction->paper), &p);
    return pose_step(page, stage, step, query,
                     format(dice->arena, "The next step translates `%s`.", old_transition(stage, chosen)),
                     hint);
}

static bool make_copy(Dice *dice, Text *page) {
    Puzzle p = random_ring(dice);
    const Stage *stage = stage_of(dice->arena, &p, "buchi A q");
    if (!stage->groups.count || stage->groups.at[0].states.count != p.question.automaton->states.count)
        return false;
    show_puzzle(page, "Predict a step of Lemma 4.1", &p);
    return pose_step(
        page, stage, stage->states.at[stage->groups.at[0].states.at[0]].born, "buchi A q",
        "The run has bet on a value at q, and is in s. The next step makes the copy.",
        "Copy every transition, with new states such as p_hat. And s is left in the ways that q is.");
}

static bool make_size(Dice *dice, Text *page) {
    Puzzle p = new_puzzle(dice);
    unsigned size = 9 + roll(dice, 8U << roll(dice, 10));
    puzzle_add(dice, &p, "p", "q", format(dice->arena, "%c%u", roll(dice, 2) ? '+' : '-', size));
    const Stage *stage = stage_of(dice->arena, &p, "exists A true");
    show_puzzle(page, "Predict the size of a gadget", &p);
    text_add(
        page,
        "@task How many new states does the gadget of Lemma 4.5 have for this update?\n"
        "@answer states gadget 1-%u of exists A true\n"
        "@hint Two delimiters, and two states for each binary digit of the update.\n@solution answer %u\n",
        LAST(stage->states).born, stage->states.count - p.question.automaton->states.count);
    return true;
}

bool make_step(Dice *dice, Text *page) {
    switch (dice->variant % 6) {
    case 0: return make_size(dice, page);
    case 1:
        return make_translation(
            dice, page, "hardness A true",
            "A parameter test becomes 0, and leads to the copy of its target that claims it. Every "
            "copy of the source gets the transition.");
    case 2:
    case 3: return make_copy(dice, page);
    default:
        return make_translation(
            dice, page, "reach A q",
            "An update walks to the neighbouring `_`, past x. A test stays, and sends a branch to look "
            "for x: for `=x` to the right up to the next `_`, for `<x` beyond it, and for `>x` to the left, "
            "past any letter. `=0` is a rule with `first?` in place of a letter. A helper that is not there "
            "yet needs its own rules.");
    }
}
