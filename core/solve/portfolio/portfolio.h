/* Methods take turns at one question until one of them settles it. Work is counted in steps and not in time,
 * so one build always gives a question the same answer. */
#pragma once

#include "core/base/vec.h"

/* What a method is given. */
typedef struct {
    Arena *arena; /* Freed after the turn, unless the method settles the question or resumes. */
    void *context;
    unsigned variant;
    uint64_t work; /* After this much it is cut off. One that resumes should pause then by itself. */
    void *state;   /* What a method that resumes has left here; NULL at first, and after it was cut off. */
    bool retired;  /* The method sets this if more work would not help. */
} Turn;

typedef struct {
    bool (*settles)(Turn *turn);
    uint64_t work;    /* In the first round. */
    uint64_t most;    /* It retires after a round with this much work: so with 0, after the first. */
    unsigned variant; /* Tells rows with the same function apart. */
    bool resumes;
    /* If set, turns the round's work into the method's. With 0 it sits the round out. */
    uint64_t (*share)(const void *context, uint64_t work);
} Method;

enum { MOST_METHODS = 24 };

/* Each round has `growth` times the work of the last. A method also retires at a limit on size or memory.
 * If all retire, the result is false, and budget->error is the last limit on size that was met, or else
 * STATUS_TIRED; but a lack of memory is passed on. */
bool take_turns(Arena *arena, const Method methods[], size_t count, unsigned growth, void *context);

static inline bool take_turn(Arena *arena, bool (*settles)(Turn *turn), uint64_t work, void *context) {
    return take_turns(arena, &(Method){.settles = settles, .work = work}, 1, 1, context);
}
