/* Two methods: zones cope with many clocks and large constants; the counter with cycles that zones would go
 * round one at a time, and with all that open parameters can do. */
#include "core/ask/timed.h"

#include <stdlib.h>

#include "core/ask/carry.h"
#include "core/model/clock_uses.h"
#include "core/reduce/record/reductions.h"
#include "core/solve/solve.h"
#include "core/solve/timed/zone_graph.h"

enum { FIRST_ALLOWANCE = 4000000, GROWTH = 6, WORK_FOR_A_GUESS = 500000 };

typedef Answer Method(Arena *arena, const Question *question);

static Answer solve_by_counter(Arena *arena, const Question *question) {
    const Stage *stage = reduce_clocks(arena, stage_input(arena, question, false));
    return carry_back(arena, stage, solve_counter(arena, &stage->question));
}

typedef struct {
    Arena *arena;
    const Question *question;
    Method *method;
    uint64_t allowance;
    Answer answer;
    bool hopeless; /* It is past a limit on size or memory, which more work cannot help. */
} Turn;

static void run_method(void *context) {
    Turn *turn = context;
    turn->answer = turn->method(turn->arena, turn->question);
}

static void run_within_allowance(void *context) {
    Turn *turn = context;
    Budget *budget = turn->arena->budget;
    if (!attempt_within(budget, turn->allowance, run_method, turn))
        turn->hopeless = budget->error.status == STATUS_TOO_LARGE;
}

/* A turn without a verdict leaves nothing allocated. */
static Turn take_turn(Arena *arena, const Question *question, Method *method, uint64_t allowance) {
    Turn turn = {.arena = arena_open(arena), .question = question, .method = method, .allowance = allowance};
    Status status = attempt(arena->budget, run_within_allowance, &turn);
    if (status != STATUS_OK && status != STATUS_NO_MEMORY) pass_on(arena->budget);
    turn.hopeless |= status == STATUS_NO_MEMORY;
    if (!turn.answer.verdict) arena_close(turn.arena);
    return turn;
}

/* The counter's work takes more memory, so it gets less of it. */
static Answer solve_in_turns(Arena *arena, const Question *question) {
    for (uint64_t allowance = FIRST_ALLOWANCE;; allowance *= GROWTH) {
        Turn zones = take_turn(arena, question, solve_by_zones, allowance);
        if (zones.answer.verdict) return zones.answer;
        if (zones.hopeless) return solve_by_counter(arena, question);
        Turn counter = take_turn(arena, question, solve_by_counter, allowance / 2);
        if (counter.answer.verdict) return counter.answer;
        if (counter.hopeless) return solve_by_zones(arena, question);
    }
}

/* Parameter `odd` gets `other`, and the remaining open ones `value`. Only a yes says anything. */
static Answer try_values(Arena *arena, const Question *question, int64_t value, Id odd, int64_t other) {
    Arena *scratch = arena_open(arena);
    Question guess = *question;
    guess.fixed = question_values(scratch, question);
    EACH(x, guess.fixed)
        if (guess.fixed.at[x] == OPEN) guess.fixed.at[x] = x == odd ? other : value;
    Answer answer = zones_apply(scratch, &guess)
                        ? take_turn(scratch, &guess, solve_by_zones, WORK_FOR_A_GUESS).answer
                        : (Answer){0};
    if (answer.verdict == VERDICT_YES) return answer;
    arena_close(scratch);
    return (Answer){0};
}

/* Values 0, 1, 3, 7, ..., up to well beyond the constants: for all parameters, for one, and for all but one.
 */
static Answer solve_by_guessing(Arena *arena, const Question *question) {
    ClockUses uses = clock_uses(arena, question->automaton);
    int64_t largest = 1;
    EACH(i, uses)
        largest = GREATER(largest, llabs(test_bound(question, uses.at[i].test)));
    Answer answer = {0};
    for (int64_t value = 0; !answer.verdict && value / 16 <= largest && value < LARGEST_NUMBER;
         value = 2 * value + 1) {
        answer = try_values(arena, question, value, NONE, 0);
        for (Id x = 0; !answer.verdict && value && x < question->automaton->params.count; x++) {
            answer = try_values(arena, question, 0, x, value);
            if (!answer.verdict) answer = try_values(arena, question, value, x, 0);
        }
    }
    return answer;
}

static bool has_open_test(Arena *arena, const Question *question) {
    ClockUses uses = clock_uses(arena, question->automaton);
    EACH(i, uses)
        if (test_is_open(question, uses.at[i].test)) return true;
    return false;
}

/* Only the counter is sure to end, so it has the last turn. */
static Answer solve_open(Arena *arena, const Question *question) {
    static const struct {
        Method *method;
        uint64_t allowance;
    } turns[] = {{solve_by_counter, 2000000},
                 {solve_by_zones, 4000000},
                 {solve_by_counter, 20000000},
                 {solve_by_guessing, 20000000},
                 {solve_by_zones, 100000000}};
    for (size_t i = 0; i < LENGTH(turns); i++) {
        if (turns[i].method == solve_by_zones && !zones_apply(arena, question)) continue;
        Answer answer = take_turn(arena, question, turns[i].method, turns[i].allowance).answer;
        if (answer.verdict) return answer;
    }
    return solve_by_counter(arena, question);
}

Answer decide_timed(Arena *arena, const Question *question) {
    if (has_open_test(arena, question)) return solve_open(arena, question);
    return (zones_apply(arena, question) ? solve_in_turns : solve_by_counter)(arena, question);
}
