/* The semantics of Definition 2.2 on a lasso. Once the loop lies above every stored value, truth repeats with
 * the loop, so only finitely many positions matter. */
#include "core/check/evaluate.h"

#include "core/base/text.h"
#include "core/check/check.h"

typedef struct Registers {
    const char *name;
    int64_t value;
    const struct Registers *outer;
    uint64_t number;  /* Equal for equal assignments. */
    uint64_t settled; /* From this position on, truth repeats with the loop. */
} Registers;

typedef struct RunEvaluator {
    Arena *arena;
    const Automaton *a;
    const Run *run;
    uint64_t period;
    int64_t lowest;     /* On the first pass of the loop. */
    bool ranked, doubt; /* With ranks for values, a test whose outcome is open counts as `doubt`. */
    Table assignments, asked;
    VEC(char) truths; /* By entry of `asked`. */
} Evaluator;

enum { UNDECIDED, FAILS, HOLDS };

static bool holds(Evaluator *e, const Formula *f, uint64_t i, const Registers *registers);

static uint64_t fold(const Evaluator *e, uint64_t i, const Registers *registers) {
    ASSUME(e->period > 0);
    return i < registers->settled ? i : registers->settled + (i - registers->settled) % e->period;
}

static Id entry(Evaluator *e, const Formula *f, uint64_t i, const Registers *registers) {
    uint64_t key[] = {(uintptr_t)f, fold(e, i, registers), 2 * registers->number + e->doubt};
    Id id = table_add(e->arena, &e->asked, key, sizeof key);
    if (id == e->truths.count) PUSH(e->arena, e->truths, UNDECIDED);
    return id;
}

static Registers frozen(Evaluator *e, const char *name, int64_t value, const Registers *outer) {
    Registers inner = {name, value, outer, 0, outer->settled};
    uint64_t key[] = {(uintptr_t)name, (uint64_t)value, outer->number};
    inner.number = (uint64_t)table_add(e->arena, &e->assignments, key, sizeof key) + 1;
    if (e->run->drift && value >= e->lowest) {
        int64_t passes = (value - e->lowest) / e->run->drift + 1;
        inner.settled =
            GREATER(inner.settled,
                    e->run->loop + (uint64_t)checked_multiply(e->arena->budget, passes, (int64_t)e->period));
    }
    return inner;
}

static bool holds_frozen(Evaluator *e, const Formula *f, uint64_t i, const Registers *outer) {
    Registers inner = frozen(e, f->name, run_at(e->arena->budget, e->run, i).value, outer);
    return holds(e, f->left, i, &inner);
}

/* How many passes of a climbing loop, from the one that starts at `i`, compare alike with every register. */
static int64_t passes_alike(const Evaluator *e, uint64_t i, const Registers *registers) {
    Budget *budget = e->arena->budget;
    int64_t passes = INT64_MAX;
    for (; registers->outer; registers = registers->outer)
        for (uint64_t j = i; j < i + e->period; j++) {
            int64_t ahead = registers->value - run_at(budget, e->run, j).value;
            if (ahead >= 0) passes = LESSER(passes, GREATER(ahead - 1, 0) / e->run->drift + 1);
            spend(budget, 1);
        }
    return passes;
}

/* A position, `i` or later, at which `f` has the same truth. Without a freeze it is plain LTL, which cannot
 * count passes that look alike beyond its own depth. So a far register need not be climbed up to. */
static uint64_t leap(const Evaluator *e, const Formula *f, uint64_t i, const Registers *registers) {
    ASSUME(e->period > 0);
    if (f->freezes || i < e->run->loop || i >= registers->settled || (i - e->run->loop) % e->period) return i;
    int64_t passes = LESSER(passes_alike(e, i, registers), (int64_t)((registers->settled - i) / e->period));
    return i + (uint64_t)GREATER(passes - f->depth - 2, 0) * e->period;
}

/* Every temporal operator but X scans forwards until one position decides it. */
static bool holds_in_time(Evaluator *e, const Formula *f, uint64_t i, const Registers *registers) {
    bool until = operator_awaits(f);
    bool truth =
        f->kind == F_WEAK_UNTIL || f->kind == F_RELEASE || f->kind == F_ALWAYS; /* If none ever does. */
    const Formula *goal = f->right ? f->right : f->left;
    Ids passed = {0};
    for (uint64_t j = i; j < GREATER(i, registers->settled) + e->period; j = leap(e, f, j + 1, registers)) {
        Id id = entry(e, f, j, registers);
        if (e->truths.at[id] != UNDECIDED) {
            truth = e->truths.at[id] == HOLDS;
            break;
        }
        PUSH(e->arena, passed, id);
        bool by_goal = holds(e, goal, j, registers) == until;
        if (by_goal || (f->right && holds(e, f->left, j, registers) != until)) {
            truth = by_goal == until;
            break;
        }
    }
    EACH(k, passed)
        e->truths.at[passed.at[k]] = truth ? HOLDS : FAILS;
    return truth;
}

/* Under a negation, doubt must count the other way. */
static bool fails(Evaluator *e, const Formula *f, uint64_t i, const Registers *registers) {
    e->doubt ^= e->ranked;
    bool truth = holds(e, f, i, registers);
    e->doubt ^= e->ranked;
    return !truth;
}

/* Whether the operands are alike, or else whether they differ. */
static bool operands_are(Evaluator *e, const Formula *f, uint64_t i, const Registers *registers, bool alike) {
    bool left = holds(e, f->left, i, registers);
    if (!e->ranked) return (left == holds(e, f->right, i, registers)) == alike;
    return (left && (alike ? holds : fails)(e, f->right, i, registers)) ||
           (fails(e, f->left, i, registers) && (alike ? fails : holds)(e, f->right, i, registers));
}

static bool test_holds(const Evaluator *e, const Formula *f, uint64_t i, const Registers *registers) {
    while (registers->outer && !same(registers->name, f->name))
        registers = registers->outer;
    int64_t value = run_at(e->arena->budget, e->run, i).value;
    if (e->ranked && value == registers->value && value % 2 == 0) return e->doubt;
    return compare(value, registers->value) & f->relation;
}

static bool holds(Evaluator *e, const Formula *f, uint64_t i, const Registers *registers) {
    Budget *budget = e->arena->budget;
    spend(budget, 1);
    i = fold(e, i, registers);
    switch (f->kind) {
    case F_TRUE: return true;
    case F_FALSE: return false;
    case F_PROP:
        return ids_find(e->a->states.at[run_at(budget, e->run, i).state].labels,
                        name_find(&e->a->props, f->name)) != NONE;
    case F_COMPARE: return test_holds(e, f, i, registers);
    case F_NOT: return fails(e, f->left, i, registers);
    case F_NEXT: return holds(e, f->left, i + 1, registers);
    case F_FREEZE: return holds_frozen(e, f, i, registers);
    case F_AND: return holds(e, f->left, i, registers) && holds(e, f->right, i, registers);
    case F_OR: return holds(e, f->left, i, registers) || holds(e, f->right, i, registers);
    case F_IMPLIES: return fails(e, f->left, i, registers) || holds(e, f->right, i, registers);
    case F_XOR:
    case F_IFF: return operands_are(e, f, i, registers, f->kind == F_IFF);
    default: return holds_in_time(e, f, i, registers);
    }
}

RunEvaluator *evaluator_of(Arena *arena, const Automaton *a, const Run *run) {
    Evaluator e = {
        .arena = arena, .a = a, .run = run, .period = run->visits.count - run->loop, .lowest = INT64_MAX};
    for (Id i = run->loop; i < run->visits.count; i++)
        e.lowest = LESSER(e.lowest, run->visits.at[i].value);
    return COPY(arena, Evaluator, &e, 1);
}

static const Registers *registers_of(Evaluator *e, const RunRegisters *given) {
    Registers registers = given ? frozen(e, given->name, given->value, registers_of(e, given->outer))
                                : (Registers){.name = "", .settled = e->run->loop};
    return COPY(e->arena, Registers, &registers, 1);
}

bool evaluator_holds(RunEvaluator *e, const Formula *f, uint64_t position, const RunRegisters *registers) {
    return holds(e, f, position, registers_of(e, registers));
}

uint64_t evaluator_settled(RunEvaluator *e, const RunRegisters *registers) {
    return registers_of(e, registers)->settled;
}

/* Passes are leapt over only after one like them was seen to decide nothing. */
uint64_t evaluator_decider(RunEvaluator *e, const Formula *f, uint64_t position, const RunRegisters *given) {
    const Registers *registers = registers_of(e, given);
    bool awaited = operator_awaits(f);
    for (uint64_t j = position; j < GREATER(position, registers->settled) + e->period; j++) {
        if (j >= position + e->period) j = leap(e, f, j - e->period, registers) + e->period;
        if (holds(e, f->right ? f->right : f->left, j, registers) == awaited ||
            (f->right && holds(e, f->left, j, registers) != awaited))
            return j;
    }
    return FOR_EVER;
}

static bool evaluate(Arena *arena, const Automaton *a, const Run *run, const Formula *sentence, bool ranked,
                     bool doubt) {
    Evaluator *e = evaluator_of(arena_open(arena), a, run);
    e->ranked = ranked;
    e->doubt = doubt;
    bool truth = evaluator_holds(e, sentence, 0, NULL);
    arena_close(e->arena);
    return truth;
}

bool run_satisfies(Arena *arena, const Automaton *a, const Run *run, const Formula *sentence) {
    if (!run->loop || run->loop >= run->visits.count) return false;
    return evaluate(arena, a, run, sentence, false, false);
}

bool ranks_show(Arena *arena, const Automaton *a, const Run *ranks, const Formula *sentence, bool truth) {
    return evaluate(arena, a, ranks, sentence, true, !truth) == truth;
}
