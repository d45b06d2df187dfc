#include "core/solve/portfolio/portfolio.h"

enum { LONGEST_OVERRUN = 2000000 }; /* A method that resumes can pause only between its steps. */

typedef struct {
    const Method *method;
    uint64_t work;
    Turn turn;
    bool settled, ended;
} Player;

static void run_method(void *context) {
    Player *p = context;
    p->settled = p->method->settles(&p->turn);
}

static void run_within_work(void *context) {
    Player *p = context;
    uint64_t work = p->turn.work,
             overrun = p->method->resumes ? LONGEST_OVERRUN + LESSER(work, 1ULL << 40) : 0;
    p->ended = attempt_within(p->turn.arena->budget, work + overrun, run_method, p);
}

/* The limit on size or memory that it has met, or STATUS_OK. */
static Status play(Arena *arena, Player *p, bool alone) {
    const Method *method = p->method;
    uint64_t work = alone && method->most == ALL_THE_WORK ? ALL_THE_WORK
                    : method->share                       ? method->share(p->turn.context, p->work)
                                                          : p->work;
    if (!work) return STATUS_OK;
    p->turn.work = work;
    p->ended = false;
    if (!p->turn.arena) p->turn.arena = arena_open(arena);
    Status status = attempt(arena->budget, run_within_work, p);
    if (status != STATUS_OK && status != STATUS_NO_MEMORY) pass_on(arena->budget);
    if (!p->ended) p->turn.state = NULL;
    return p->ended || arena->budget->error.status == STATUS_TIRED ? STATUS_OK : arena->budget->error.status;
}

bool take_turns(Arena *arena, const Method methods[], size_t count, unsigned growth, void *context) {
    ASSUME(count <= MOST_METHODS);
    Player players[MOST_METHODS], *end = players + count, *winner = NULL;
    for (size_t i = 0; i < count; i++)
        players[i] = (Player){&methods[i], methods[i].work,
                              .turn = {.context = context, .variant = methods[i].variant}};
    const Error *limit = NULL;
    for (size_t left = count; left && !winner;)
        for (Player *p = players; p < end && !winner; p++) {
            if (p->turn.retired) continue;
            Status status = play(arena, p, left == 1);
            if (p->settled) winner = p;
            p->turn.retired |= status != STATUS_OK || p->work >= p->method->most;
            p->work = p->work > p->method->most / growth ? p->method->most : p->work * growth;
            left -= p->turn.retired;
            if (p->settled || (p->turn.state && !p->turn.retired)) continue;
            arena_close(p->turn.arena);
            p->turn.arena = NULL;
            if (status && !(limit && limit->status == STATUS_NO_MEMORY))
                limit = COPY(arena, Error, &arena->budget->error, 1);
        }
    for (Player *p = players; p < end; p++)
        if (p != winner) arena_close(p->turn.arena);
    if (winner) return true;
    arena->budget->error = limit ? *limit : (Error){STATUS_TIRED, NOWHERE, "the work limit was reached", ""};
    if (arena->budget->error.status == STATUS_NO_MEMORY) pass_on(arena->budget);
    return false;
}
