/* Practice on one stage: building it, carrying a run across it, and breaking it. */
#include <string.h>

#include "core/ask/decide.h"
#include "core/course/marking/exercise.h"
#include "core/course/practice/makers.h"
#include "core/runs/lively.h"
#include "core/syntax/print.h"

enum { LONGEST_REPLY = 150, LONGEST_BUILD = 420, WORK_FOR_A_THROW = 3000000 };

/* An input, and what a learner has to know about the stage. */
typedef struct {
    Puzzle puzzle;
    const char *stage, *query;
    const char *forwards, *backwards; /* Hints. There is none for a way that would be mere copying. */
} Setting;

typedef struct {
    Text *page;
    const char *solution;
} Solving;

static void solve(void *context) {
    Solving *d = context;
    Arena *arena = d->page->arena;
    Lesson lesson = read_lesson(arena, format(arena, "@lesson 1\n@title Practice\n%s", d->page->bytes));
    Exercise exercise = exercise_of(arena, &lesson, 0);
    d->solution = exercise_solution(&exercise);
}

static void solve_if_posed(void *context) {
    Budget *budget = ((Solving *)context)->page->arena->budget;
    Status status = attempt(budget, solve, context);
    if (status != STATUS_OK && status != STATUS_BAD_INPUT) pass_on(budget);
}

/* Ends the page with floe's solution. False if it is no exercise, or the solution has not that length. */
static bool add_solution(Text *page, size_t least, size_t most) {
    Solving d = {.page = page};
    attempt_within(page->arena->budget, WORK_FOR_A_THROW, solve_if_posed, &d);
    page->arena->budget->lenient = false;
    if (!d.solution || strlen(d.solution) < least || strlen(d.solution) > most) return false;
    text_add(page, "@solution\n%s\n", d.solution);
    return true;
}

static bool repeats_a_line(Arena *arena, const Puzzle *p) {
    Table lines = {0};
    EACH(i, p->lines)
        if (name_add(arena, &lines, p->lines.at[i]) != i) return true;
    return false;
}

/* NULL if the input has a line twice, or its walk has no such stage. */
static const Stage *stage_in(Arena *arena, Setting *s) {
    if (repeats_a_line(arena, &s->puzzle)) return NULL;
    pose_puzzle(arena, &s->puzzle, s->query);
    Walk *walk = walk_open(arena_open(arena), NULL, &s->puzzle.question);
    EACH(i, *walk)
        if (same(walk->plan[i]->name, s->stage)) return walk_stage(arena, walk, i);
    return NULL;
}

static bool pose_build(Text *page, Setting *s, const Stage *stage) {
    show_puzzle(page, format(page->arena, "Build the stage %s", s->stage), &s->puzzle);
    text_add(page, "@task Apply %s to `%s`, step by step.\n@answer build %s of %s\n", stage->reduction->paper,
             s->query, s->stage, s->query);
    return add_solution(page, 60, LONGEST_BUILD);
}

static bool pose_carry(Text *page, Setting *s, const Stage *stage, bool backwards) {
    Arena *arena = page->arena;
    const Question *old = &stage->parent->question;
    Answer run = decide(arena, old);
    resume_limits(arena, run);
    if (!run.run && !run.timed_run) return false;
    if (run.run) run = lively_answer(arena, old, run);
    if ((run.run ? run.run->visits.count : run.timed_run->visits.count) < (run.run ? 4U : 3U)) return false;
    const char *given = backwards ? counterpart_as_typed(arena, stage, &run) : run_as_typed(arena, old, &run);
    if (strlen(given) > LONGEST_REPLY) return false;
    show_puzzle(page, format(arena, "Carry a run %s", backwards ? "backwards" : "forwards"), &s->puzzle);
    text_add(
        page,
        "@task The walk `reduce %s` stands at the end of the stage %s, and `show` has its automaton. %s\n",
        s->query, s->stage,
        backwards ? "Here is a witness for it. Give the run that it stands for."
                  : "Here is a witness from before that stage. Give its counterpart.");
    text_add(page, "@answer carry %s %s of %s\n@given %s\n@hint %s\n", backwards ? "backwards" : "forwards",
             s->stage, s->query, given, backwards ? s->backwards : s->forwards);
    return add_solution(page, 0, LONGEST_REPLY);
}

static bool pose_break(Dice *dice, Text *page, Setting *s, const Stage *stage) {
    const ConstructionPart *parts = stage->reduction->parts;
    unsigned count = 0;
    while (parts && parts[count].name)
        count++;
    if (!count) return pose_build(page, s, stage);
    const ConstructionPart *part = &parts[roll(dice, count)];
    if (part->spare || part->then) return false;
    show_puzzle(page, format(dice->arena, "Break %s", stage->reduction->paper), &s->puzzle);
    text_add(page,
             "@task Somebody left a part out of the stage %s, and now it gets `%s` wrong. Give a run that "
             "shows it.\n"
             "@answer break %s in %s of %s\n@hint %s %s.\n",
             s->stage, s->query, part->name, s->stage, s->query, part->name, part->purpose);
    return add_solution(page, 14, LONGEST_REPLY);
}

static bool pose_stage(Dice *dice, Text *page, Setting s) {
    const Stage *stage = stage_in(dice->arena, &s);
    if (!stage) return false;
    switch (dice->variant % 4) {
    case 0: return pose_build(page, &s, stage);
    case 1: return pose_carry(page, &s, stage, false);
    case 2: return s.backwards ? pose_carry(page, &s, stage, true) : pose_build(page, &s, stage);
    default: return pose_break(dice, page, &s, stage);
    }
}

bool make_a2a(Dice *dice, Text *page) {
    static const char *const firsts[] = {"=x", "=x", ">x", "<x"}, *const loops[] = {"-1", "-1", "+1"},
                             *const lasts[] = {"=0", "=x", ">x", "<x", "-1"},
                             *const shifts[] = {"+1", "+1", "-1"};
    Puzzle p = new_puzzle(dice);
    const char *loop = roll(dice, 2) ? "p" : "q";
    puzzle_add(dice, &p, "p", "q", PICK(dice, firsts));
    puzzle_add(dice, &p, loop, loop, "+1");
    if (!roll(dice, 3)) puzzle_add(dice, &p, "q", "p", PICK(dice, shifts));
    puzzle_add(dice, &p, "q", "r", PICK(dice, shifts));
    if (roll(dice, 2)) puzzle_add(dice, &p, "r", roll(dice, 2) ? "r" : "q", PICK(dice, loops));
    puzzle_add(dice, &p, "r", "done", PICK(dice, lasts));
    if (roll(dice, 2)) puzzle_add(dice, &p, roll(dice, 2) ? "p" : "q", "r", PICK(dice, lasts));
    return pose_stage(
        dice, page,
        (Setting){p, "a2a", "reach A done",
                  "The word has one `_` for each value from 0 on, and x after the `_` of its value. The main "
                  "branch stands on those `_`; in counting positions, x counts too.",
                  NULL});
}

/* Chains of equal updates are the plain way; the limit on states calls for the largest update allowed. */
static bool make_design(Dice *dice, Text *page) {
    unsigned most = 2 + roll(dice, 5), size = most + 1 + roll(dice, 2 * most),
             moves = (size + most - 1) / most;
    char sign = roll(dice, 2) ? '+' : '-';
    bool test = roll(dice, 2);
    const char *label = format(dice->arena, "%c%u", test ? '=' : sign, size);
    text_add(page,
             "@page Design a gadget\n@task Replace `p -> q : %s` by a gadget Mine that does the same for "
             "every value of "
             "the counter. It may have no update beyond ±%u, no test but `=0`, and at most %u states.\n"
             "@answer design Mine for p -> q : %s\n@needs only =0",
             label, most, test ? 2 * moves + 2 : moves + 1, label);
    for (unsigned by = 0; by <= most; by++)
        text_add(page, " | +%u | -%u", by, by);
    text_add(
        page, "\n@needs states %u\n@hint %s\n@solution\n", test ? 2 * moves + 2 : moves + 1,
        test ? "Go down to where `=0` can tell, and do not forget that a test leaves the counter as it was."
             : "Split the update, and give each piece a state of its own.");
    unsigned count = test ? 2 * moves + 1 : moves;
    for (unsigned i = 0; i < count; i++) {
        unsigned piece = i % (moves + 1) ? most : size - (moves - 1) * most;
        text_add(page, "%s -> %s : %s\n", i ? format(dice->arena, "m%u", i) : "p",
                 i + 1 < count ? format(dice->arena, "m%u", i + 1) : "q",
                 i == moves ? "=0"
                            : format(dice->arena, "%c%u",
                                     !test       ? sign
                                     : i < moves ? '-'
                                                 : '+',
                                     piece));
    }
    text_put(page, "answer\n");
    return true;
}

bool make_gadget(Dice *dice, Text *page) {
    if (dice->variant % 5 == 4) return make_design(dice, page);
    Arena *arena = dice->arena;
    Puzzle p = new_puzzle(dice);
    unsigned size = 2 + roll(dice, dice->variant % 4 ? 3 : 14), start = roll(dice, 2);
    puzzle_add(dice, &p, "p", "q", start ? "+1" : "0");
    puzzle_add(dice, &p, "q", "r", format(arena, "+%u", size));
    puzzle_add(dice, &p, "r", "s", format(arena, "%c%u", "=<>"[roll(dice, 3)], roll(dice, size + 3)));
    puzzle_add(dice, &p, "s", "s", roll(dice, 2) ? "0" : "+1");
    PUSH(arena, p.lines, "label s : done");
    return pose_stage(
        dice, page,
        (Setting){p, "gadget", "exists A F done",
                  "The run goes round the gadget once for each unit. Round k spells k in binary, lowest "
                  "bit first.",
                  "Leave out the states inside the gadget."});
}

bool make_reach(Dice *dice, Text *page) {
    return pose_stage(
        dice, page,
        (Setting){random_ring(dice), "reach", "buchi A q",
                  "If the loop comes back to the same value, store that in y at q, and go round once in the "
                  "copy. If it climbs, leave from a state of T once the counter is high enough.",
                  "What the run does in the copy is the loop. If it leaves by T instead, go on from there "
                  "in any way that visits q for ever."});
}

bool make_product(Dice *dice, Text *page) {
    static const char *const formulas[] = {"F a",
                                           "X a",
                                           "G F a",
                                           "freeze(r) X >r",
                                           "F (a & freeze(r) X =r)",
                                           "freeze(r) F (a & >r)",
                                           "X freeze(r) X <r"},
                             *const labels[] = {"+1", "0", "-1"};
    Puzzle p = new_puzzle(dice);
    puzzle_add(dice, &p, "p", "q", labels[roll(dice, 2)]);
    puzzle_add(dice, &p, "q", roll(dice, 2) ? "p" : "q", PICK(dice, labels));
    if (roll(dice, 2)) puzzle_add(dice, &p, "p", "p", labels[roll(dice, 2)]);
    PUSH(dice->arena, p.lines, roll(dice, 3) ? "label q : a" : "label p : a");
    return pose_stage(
        dice, page,
        (Setting){p, "product", format(dice->arena, "exists A %s", PICK(dice, formulas)),
                  "A state of the product is an old state together with what the formula still asks for; "
                  "`why STATE` tells. Follow the old states, and meet each obligation when the run does.",
                  "Each state of the product begins with the name of an old one. Those that only test a "
                  "register are no move of the old run."});
}

bool make_clocks(Dice *dice, Text *page) {
    static const char *const relations[] = {"=", "=", ">=", "<="};
    Arena *arena = dice->arena;
    Puzzle p = {0};
    PUSH(arena, p.lines, "pta A");
    PUSH(arena, p.lines, "clock c, d");
    unsigned wait = 1 + roll(dice, 3), more = roll(dice, 3);
    const char *reset = roll(dice, 2)   ? " reset d"
                        : roll(dice, 2) ? " reset c"
                                        : "",
               *first = PICK(dice, relations);
    puzzle_add(dice, &p, "l0", "l1", format(arena, "d %s %u%s", roll(dice, 3) ? "=" : ">=", wait, reset));
    puzzle_add(dice, &p, "l1", "l2", format(arena, "c %s x & d %s %u", first, PICK(dice, relations), more));
    return pose_stage(
        dice, page,
        (Setting){p, "clocks", "reach A l2",
                  "Each unit of time is one +1, and moves d on in the state's name. Then take the edge.",
                  "Each +1 is one unit of time. Give each location with the time at which it is entered."});
}

/* A climb, and behind it a few states that walk down and up at random. */
bool make_words(Dice *dice, Text *page) {
    static const char *const states[] = {"q", "r", "s"}, *const labels[] = {"-1", "+1", "+1", "0",
                                                                            "=x", "<x", ">x", "=0"},
                             *const lasts[] = {"=x", "=0", "=y", ">y"};
    Arena *arena = dice->arena;
    Puzzle p = new_puzzle(dice);
    puzzle_add(dice, &p, "p", "p", "+1");
    puzzle_add(dice, &p, "p", "q", roll(dice, 2) ? "=y" : ">x");
    for (unsigned i = 0; i < 6; i++) {
        const char *to = i < 2 ? states[i + 1] : PICK(dice, states),
                   *label = i % 4 ? PICK(dice, labels) : "-1";
        if (to == states[i % 3] && !strchr("+-", *label)) return false;
        puzzle_add(dice, &p, states[i % 3], to, label);
    }
    puzzle_add(dice, &p, "s", "done", PICK(dice, lasts));
    unsigned level = 2 + roll(dice, 2), x = roll(dice, level), y = level + roll(dice, 2);
    if (repeats_a_line(arena, &p)) return false;
    const char *query = format(arena, "reach A[x=%u, y=%u] done", x, y);
    show_puzzle(page, "Write a table", &p);
    text_add(
        page,
        "@task With x = %u and y = %u, give the table of level %u. Where a run can reach done, write just "
        "that.\n@answer table %u of %s\n"
        "@hint There is a line for the start, and one for each state that a `-1` leads to, unless no run "
        "comes back from there. Down into r means: start in (r, %u).\n"
        "@hint Make the table of level 1 first, and each further one from the last.\n",
        x, y, level, level, query, level - 1);
    size_t solution = page->length;
    if (!add_solution(page, 0, LONGEST_REPLY)) return false;
    const char *table = page->bytes + solution;
    return split(arena, table, "; ").count > 2 && strstr(table, ", ") &&
           split(arena, table, "done").count < 3;
}

static const char *add_ring(Dice *dice, Puzzle *p, char name, const char *update) {
    unsigned size = 2 + roll(dice, 3);
    for (unsigned i = 0; i < size; i++)
        puzzle_add(dice, p, format(dice->arena, "%c%u", name, i),
                   format(dice->arena, "%c%u", name, (i + 1) % size), update);
    return format(dice->arena, "%c%u", name, roll(dice, size));
}

/* Up one ring and down another, too far to follow. */
bool make_certificate(Dice *dice, Text *page) {
    Arena *arena = dice->arena;
    Puzzle p = new_puzzle(dice);
    puzzle_add(dice, &p, add_ring(dice, &p, 'u', "+1"), "d0", "=y");
    const char *last = add_ring(dice, &p, 'd', "-1");
    puzzle_add(dice, &p, last, "done", roll(dice, 2) ? "=0" : "=x");
    unsigned x = 20 + roll(dice, 80), y = x + 20 + roll(dice, 200);
    const char *query = format(arena, "reach A[x=%u, y=%u] done", x, y);
    show_puzzle(page, "Write a certificate", &p);
    text_add(page,
             "@task `%s` says yes. Prove it by the cuts of a run.\n@answer cuts %s\n"
             "@hint The marks are 0, %u and %u. The run is cut wherever it comes to one or leaves it.\n"
             "@hint The state after a gap depends on its height modulo the size of the ring.\n",
             query, query, x, y);
    return add_solution(page, 0, LONGEST_REPLY);
}

bool make_invariant(Dice *dice, Text *page) {
    Puzzle p = random_trip(dice);
    const char *query = format(dice->arena, "reach A[x=%u] done", 2 + roll(dice, 9));
    show_puzzle(page, "Prove a no", &p);
    text_add(page,
             "@task `%s` says no. Prove it: give conditions on `counter` that hold at the start, are kept by "
             "every transition, and leave no way into done.\n@answer invariant %s\n"
             "@hint Go forwards from p, and write down the values that each state can see. A loop keeps a "
             "remainder.\n",
             query, query);
    return add_solution(page, 60, LONGEST_REPLY);
}
