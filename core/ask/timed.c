/* Two methods: zones cope with many clocks and large constants; the counter with cycles that zones would go
 * round one at a time, and with all that open parameters can do. */
#include "core/ask/timed.h"

#include <stdlib.h>

#include "core/model/clock_uses.h"
#include "core/reduce/routes.h"
#include "core/solve/portfolio/portfolio.h"
#include "core/solve/timed/zone_graph.h"

enum { FIRST_ALLOWANCE = 4000000, GROWTH = 6, WORK_FOR_A_GUESS = 500000 };

typedef struct {
    const Question *question;
    Answer answer;
} Trial;

static bool by_counter(Turn *turn) {
    Trial *t = turn->context;
    t->answer = route_solve(turn->arena, t->question);
    return true;
}

static bool by_zones(Turn *turn) {
    Trial *t = turn->context;
    if (zones_apply(turn->arena, t->question)) t->answer = solve_by_zones(turn->arena, t->question);
    turn->retired = true;
    return t->answer.verdict;
}

/* Parameter `odd` gets `other`, and the remaining open ones `value`. Only a yes says anything. */
static bool try_values(Turn *turn, int64_t value, Id odd, int64_t other) {
    Trial *t = turn->context;
    Question guess = *t->question;
    guess.fixed = question_values(turn->arena, &guess);
    EACH(x, guess.fixed)
        if (guess.fixed.at[x] == OPEN) guess.fixed.at[x] = x == odd ? other : value;
    Trial one = {.question = &guess};
    take_turn(turn->arena, by_zones, WORK_FOR_A_GUESS, &one);
    if (one.answer.verdict == VERDICT_YES) t->answer = one.answer;
    return t->answer.verdict;
}

/* Values 0, 1, 3, 7, ..., up to well beyond the constants: for all parameters, for one, and for all but one.
 */
static bool by_guessing(Turn *turn) {
    const Question *question = ((Trial *)turn->context)->question;
    ClockUses uses = clock_uses(turn->arena, question->automaton);
    int64_t largest = 1;
    EACH(i, uses)
        largest = GREATER(largest, llabs(test_bound(question, uses.at[i].test)));
    for (int64_t value = 0; value / 16 <= largest && value < LARGEST_NUMBER; value = 2 * value + 1) {
        if (try_values(turn, value, NONE, 0)) return true;
        for (Id x = 0; value && x < question->automaton->params.count; x++)
            if (try_values(turn, 0, x, value) || try_values(turn, value, x, 0)) return true;
    }
    return false;
}

static bool has_open_test(Arena *arena, const Question *question) {
    ClockUses uses = clock_uses(arena, question->automaton);
    EACH(i, uses)
        if (test_is_open(question, uses.at[i].test)) return true;
    return false;
}

/* The counter's work takes more memory, so it gets less of it. With open parameters only the counter is sure
 * to end, so it has the last turn. */
Answer decide_timed(Arena *arena, const Question *question) {
    static const Method fixed[] = {{by_zones, FIRST_ALLOWANCE, .most = ALL_THE_WORK},
                                   {by_counter, FIRST_ALLOWANCE / 2, .most = ALL_THE_WORK}},
                        open[] = {{by_counter, .work = 2000000},  {by_zones, .work = 4000000},
                                  {by_counter, .work = 20000000}, {by_guessing, .work = 20000000},
                                  {by_zones, .work = 100000000},  {by_counter, .work = ALL_THE_WORK}};
    Trial t = {.question = question};
    bool is_open = has_open_test(arena, question);
    if (!take_turns(arena, is_open ? open : fixed, is_open ? LENGTH(open) : LENGTH(fixed), GROWTH, &t))
        pass_on(arena->budget);
    return t.answer;
}
