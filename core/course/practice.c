#include "core/course/practice.h"

#include <string.h>

#include "core/ask/decide.h"
#include "core/ask/equiv.h"
#include "core/ask/synth.h"
#include "core/ask/walk.h"
#include "core/reduce/rewrite.h"
#include "core/syntax/definitions.h"
#include "core/syntax/print.h"
#include "core/syntax/print_set.h"
#include "core/syntax/read_question.h"

enum { MOST_THROWS = 5000 };

struct Dice {
    Arena *arena;
    uint64_t state;
    unsigned variant; /* Stays the same from throw to throw, so that rejections favour no answer. */
};

/* From 0 up to bound - 1, by SplitMix64. C leaves the order of arguments open, so roll one at a time. */
static unsigned roll(Dice *dice, unsigned bound) {
    uint64_t z = dice->state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return (unsigned)((z ^ z >> 31) % bound);
}

#define PICK(dice, array) ((array)[roll(dice, LENGTH(array))])

/* A stop must end the practice command, and not count as a bad throw. */
static void resume_limits(Arena *arena, Answer answer) {
    arena->budget->lenient = false;
    if (!answer.verdict) give_up(arena->budget, STATUS_TOO_LARGE, "no exercise was made: %s", answer.reason);
}

/* Formulas */

static const Formula *random_atom(Dice *dice, bool frozen) {
    static const char *const props[] = {"a", "b", "c"};
    static const Relation tests[] = {REL_LESS, REL_EQUAL, REL_GREATER};
    return frozen ? formula_test(dice->arena, PICK(dice, tests), "r")
                  : formula_prop(dice->arena, PICK(dice, props));
}

/* `size` operators, the last of which stands above `core`. */
static const Formula *random_context(Dice *dice, const Formula *core, unsigned size) {
    static const FormulaKind kinds[] = {F_NOT,   F_NOT,     F_NEXT, F_EVENTUALLY, F_ALWAYS, F_UNTIL,
                                        F_UNTIL, F_RELEASE, F_AND,  F_OR,         F_IMPLIES};
    for (; size; size--) {
        FormulaKind kind = PICK(dice, kinds);
        while (kind == core->kind)
            kind = PICK(dice, kinds);
        const Formula *other = random_atom(dice, false);
        if (kind < F_UNTIL)
            core = formula_unary(dice->arena, kind, core);
        else if (roll(dice, 2))
            core = formula_binary(dice->arena, kind, core, other);
        else
            core = formula_binary(dice->arena, kind, other, core);
    }
    return core;
}

static bool has_operator(const Formula *f, FormulaKind first, FormulaKind last) {
    return f && ((f->kind >= first && f->kind <= last) || has_operator(f->left, first, last) ||
                 has_operator(f->right, first, last));
}

/* It takes both the table and the count of negations: the negation has the other answer. */
static bool make_flat(Dice *dice, Text *page) {
    Arena *arena = dice->arena;
    static const FormulaKind inner[] = {F_NEXT, F_EVENTUALLY, F_ALWAYS};
    const Formula *test = random_atom(dice, true), *body = formula_unary(arena, PICK(dice, inner), test);
    const Formula *f = random_context(dice, formula_freeze(arena, "r", body), 3 + roll(dice, 2));
    bool flat = !formula_blame(f, false).freeze, negation_flat = !formula_blame(f, true).freeze;
    if (flat != dice->variant % 2 || flat == negation_flat || !has_operator(f, F_NOT, F_NOT)) return false;
    text_add(page,
             "@page Is it flat?\n@show\nformula f = %s\n@task Is `$f` flat? Like X, a freeze binds tighter "
             "than U and R.\n@answer verdict flat $f\n"
             "@hint Under an even number of negations, no freeze may stand under G, left of U or right of R. "
             "Under an "
             "odd number, none under F, right of U or left of R. The left side of `->` counts as negated.\n"
             "@hint With the negations moved inwards it reads `%s`.\n@solution answer %s\n",
             formula_text(arena, f), formula_text(arena, normal_form(arena, f)), flat ? "yes" : "no");
    return true;
}

static bool make_normal(Dice *dice, Text *page) {
    Arena *arena = dice->arena;
    const Formula *inner = random_context(dice, random_atom(dice, false), 4),
                  *f = formula_unary(arena, F_NOT, inner);
    if (inner->kind == F_NOT || !has_operator(f, F_UNTIL, F_RELEASE)) return false;
    /* It must say more than a constant or a proposition does. */
    static const char *const props[] = {"a", "b", "c"};
    for (size_t i = 0; i < 2 * LENGTH(props) + 2; i++) {
        const Formula *plain = i < 2 ? formula_constant(true) : formula_prop(arena, props[i / 2 - 1]);
        Answer equivalent = decide_equiv(arena, i % 2 ? f : inner, plain).answer;
        resume_limits(arena, equivalent);
        if (equivalent.verdict == VERDICT_YES) return false;
    }
    text_add(page,
             "@page Negation normal form\n@show\nformula f = %s\n"
             "@task Write `$f` without `->`, and with `!` only in front of propositions.\n"
             "@answer formula\n@needs normal\n@needs means $f\n"
             "@hint Work from the outside in. A negation swaps F with G, U with R, and & with |. It passes "
             "through X, "
             "and `a -> b` is `!a | b`.\n@solution answer %s\n",
             formula_text(arena, f), formula_text(arena, normal_form(arena, f)));
    return true;
}

/* Automata */

typedef struct {
    Strings lines; /* Its definitions. */
    Question question;
} Puzzle;

static void add_line(Dice *dice, Puzzle *p, const char *from, const char *to, const char *label) {
    PUSH(dice->arena, p->lines, format(dice->arena, "%s -> %s : %s", from, to, label));
}

static Puzzle new_puzzle(Dice *dice) {
    Puzzle p = {0};
    PUSH(dice->arena, p.lines, "oca A");
    return p;
}

static void pose(Arena *arena, Puzzle *p, const char *query) {
    Reader r = {.arena = arena, .text = query};
    Ask ask = take_word(&r, "hardness") ? ASK_EXISTS : ask_of(take(&r));
    p->question = read_question(&r, workspace_built(arena, p->lines), ask);
}

static void show_puzzle(Text *page, const char *title, const Puzzle *p) {
    text_add(page, "@page %s\n@show\n", title);
    EACH(i, p->lines)
        text_add(page, "%s\n", p->lines.at[i]);
}

/* A path from p to done with loops on it. It tests x on the way, and something at its end. */
static Puzzle random_trip(Dice *dice) {
    static const char *const starts[] = {"+1", "+2", "+3", "0"}, *const ups[] = {"+1", "+2", "+3", "+4"},
                             *const firsts[] = {"=x", "=x", "=x", ">x"},
                             *const loops[] = {"-2", "-3", "-4", "-5"},
                             *const shifts[] = {"-1", "-2", "+1", "+2", "-3"}, *const lasts[] = {"=0", "=0",
                                                                                                 "=1", "=3",
                                                                                                 "<2", ">4",
                                                                                                 "<x"};
    Puzzle p = new_puzzle(dice);
    add_line(dice, &p, "p", "q", PICK(dice, starts));
    add_line(dice, &p, "q", "q", PICK(dice, ups));
    add_line(dice, &p, "q", "r", PICK(dice, firsts));
    if (roll(dice, 4)) add_line(dice, &p, "r", "r", PICK(dice, loops));
    add_line(dice, &p, "r", "s", PICK(dice, shifts));
    add_line(dice, &p, "s", "done", PICK(dice, lasts));
    return p;
}

static bool make_values(Dice *dice, Text *page) {
    Arena *arena = dice->arena;
    Puzzle p = random_trip(dice);
    pose(arena, &p, "reach A done");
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

static bool make_run(Dice *dice, Text *page) {
    Arena *arena = dice->arena;
    Puzzle p = random_trip(dice);
    pose(arena, &p, "reach A done");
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

/* Steps */

/* A ring through p, q and perhaps r, and one transition more. Every update is at most 1. */
static Puzzle random_ring(Dice *dice) {
    static const char *const labels[] = {"+1", "+1", "-1", "0", "=x", ">x", "<x", "=0"}, *const states[] = {
                                                                                             "p", "q", "r"};
    Puzzle p = new_puzzle(dice);
    unsigned count = 2 + roll(dice, 2), from = roll(dice, count), to = roll(dice, count);
    for (unsigned i = 0; i < count; i++)
        add_line(dice, &p, states[i], states[(i + 1) % count], i ? PICK(dice, labels) : "+1");
    add_line(dice, &p, states[from], states[to], PICK(dice, labels));
    return p;
}

static const Stage *stage_of(Arena *arena, Puzzle *p, const char *query, StageKind kind) {
    pose(arena, p, query);
    Walk *walk = (kind == STAGE_REGISTERS ? walk_open_hardness : walk_open)(arena_open(arena), &p->question);
    return walk_stage(arena, walk, walk_find(walk, kind));
}

static Strings added_by(Arena *arena, const Stage *stage, Id step) {
    Strings added = {0};
    EACH(t, stage->transitions)
        if (stage->transitions.at[t].born == step)
            PUSH(arena, added, transition_text(arena, stage->all, &stage->all->transitions.at[t]));
    return added;
}

static bool pose_step(Text *page, const Stage *stage, Id step, const char *query, const char *what,
                      const char *hint) {
    Arena *arena = page->arena;
    Strings added = added_by(arena, stage, step);
    const char *noun = stage->kind == STAGE_A2A ? "rule" : "transition";
    if (added.count < 1 || added.count > 5) return false;
    text_add(page,
             "@task A walk is open for `reduce %s`, and `show` has what is built so far. %s Predict the %s "
             "that it adds.\n",
             query, what, added.count > 1 ? counted(arena, added.count, noun) : noun);
    text_add(page, "@answer step %s %u of %s\n@hint %s\n", stage_info(stage->kind)->name, step, query, hint);
    if (added.count > 1) text_add(page, "@hint One of them is `%s`.\n", added.at[0]);
    text_put(page, "@solution answer ");
    EACH(i, added)
        text_add(page, "%s%s", i ? "; " : "", added.at[i]);
    text_put(page, "\n");
    return true;
}

/* The step that deals with one of the parent's transitions. */
static bool make_translation(Dice *dice, Text *page, const char *query, StageKind kind, const char *hint) {
    Puzzle p = random_ring(dice);
    const Stage *stage = stage_of(dice->arena, &p, query, kind);
    const Automaton *a = p.question.automaton;
    Id chosen = roll(dice, a->transitions.count), step = 0;
    EACH(t, stage->transitions)
        if (stage->transitions.at[t].origin.transition == chosen) step = stage->transitions.at[t].born;
    Op op = a->transitions.at[chosen].op;
    bool dull = kind == STAGE_A2A ? !op.relation && !op.value
                                  : op.param == NONE && added_by(dice->arena, stage, step).count < 2;
    if (!step || dull || !a->params.count) return false;
    show_puzzle(page, format(dice->arena, "Predict a step of %s", stage_info(kind)->paper), &p);
    return pose_step(page, stage, step, query,
                     format(dice->arena, "The next step translates `%s`.", old_transition(stage, chosen)),
                     hint);
}

static bool make_copy(Dice *dice, Text *page) {
    Puzzle p = random_ring(dice);
    const Stage *stage = stage_of(dice->arena, &p, "buchi A q", STAGE_REACH);
    if (!stage->groups.count || stage->groups.at[0].states.count != p.question.automaton->states.count)
        return false;
    show_puzzle(page, "Predict a step of Lemma 4.1", &p);
    return pose_step(
        page, stage, stage->states.at[stage->groups.at[0].states.at[0]].born, "buchi A q",
        "The run has bet on a value at q, and is in s. The next step makes the copy.",
        "Copy every transition, with new states such as p_hat. And s is left in the ways that q is.");
}

static bool make_gadget(Dice *dice, Text *page) {
    Puzzle p = new_puzzle(dice);
    unsigned size = 9 + roll(dice, 8U << roll(dice, 10));
    add_line(dice, &p, "p", "q", format(dice->arena, "%c%u", roll(dice, 2) ? '+' : '-', size));
    const Stage *stage = stage_of(dice->arena, &p, "exists A true", STAGE_GADGET);
    show_puzzle(page, "Predict the size of a gadget", &p);
    text_add(
        page,
        "@task How many new states does the gadget of Lemma 4.5 have for this update?\n"
        "@answer states gadget 1-%u of exists A true\n"
        "@hint Two delimiters, and two states for each binary digit of the update.\n@solution answer %u\n",
        LAST(stage->states).born, stage->states.count - p.question.automaton->states.count);
    return true;
}

static bool make_step(Dice *dice, Text *page) {
    switch (dice->variant % 6) {
    case 0: return make_gadget(dice, page);
    case 1:
        return make_translation(
            dice, page, "hardness A true", STAGE_REGISTERS,
            "A parameter test becomes 0, and leads to the copy of its target that claims it. Every "
            "copy of the source gets the transition.");
    case 2:
    case 3: return make_copy(dice, page);
    default:
        return make_translation(
            dice, page, "reach A q", STAGE_A2A,
            "An update walks to the neighbouring `_`, past x. A test stays, and sends a branch to look "
            "for x: for `=x` to the right up to the next `_`, for `<x` beyond it, and for `>x` to the left, "
            "past any letter. `=0` is a rule with `first?` in place of a letter. A helper that is not there "
            "yet needs its own rules.");
    }
}

const Topic practice_topics[] = {{"run", "find values and a run that reach a state", make_run},
                                 {"values", "for which x is a state reachable?", make_values},
                                 {"flat", "is a formula flat?", make_flat},
                                 {"normal", "move a formula's negations inwards", make_normal},
                                 {"step", "what will the next step of a reduction add?", make_step},
                                 {0}};

const char *practice_lesson(Arena *arena, const Topic *topic, uint64_t seed) {
    Dice dice = {.state = seed};
    dice.variant = roll(&dice, 60);
    for (unsigned i = 0; i < MOST_THROWS; i++) {
        dice.arena = arena_open(arena);
        Text page = {.arena = dice.arena};
        const char *text =
            topic->make(&dice, &page) ? format(arena, "@lesson 1\n@title Practice\n%s", page.bytes) : NULL;
        arena_close(dice.arena);
        if (text) return text;
    }
    give_up(arena->budget, STATUS_INTERNAL, "this seed gives no exercise; try another");
}
