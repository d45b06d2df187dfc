/* What the makers of practice exercises share. */
#pragma once

#include "core/course/practice/practice.h"
#include "core/model/question.h"

struct Dice {
    Arena *arena;
    uint64_t state;
    unsigned variant; /* Stays the same from throw to throw, so that rejections favour no answer. */
};

/* From 0 up to bound - 1, by SplitMix64. C leaves the order of arguments open, so roll one at a time. */
static inline unsigned roll(Dice *dice, unsigned bound) {
    uint64_t z = dice->state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return (unsigned)((z ^ z >> 31) % bound);
}

#define PICK(dice, array) ((array)[roll(dice, LENGTH(array))])

/* After a query: a stop must end the practice command, and not count as a bad throw. */
void resume_limits(Arena *arena, Answer answer);

typedef struct {
    Strings lines; /* Its definitions. */
    Question question;
} Puzzle;

Puzzle new_puzzle(Dice *dice); /* An empty oca A. */
void puzzle_add(Dice *dice, Puzzle *p, const char *from, const char *to, const char *label);
Puzzle random_trip(Dice *dice);
Puzzle random_ring(Dice *dice);
void pose_puzzle(Arena *arena, Puzzle *p, const char *query);
void show_puzzle(Text *page, const char *title, const Puzzle *p);

/* Each adds a lesson's page, or is false if this throw gives a dull exercise. */
bool make_flat(Dice *dice, Text *page);
bool make_normal(Dice *dice, Text *page);
bool make_values(Dice *dice, Text *page);
bool make_run(Dice *dice, Text *page);
bool make_step(Dice *dice, Text *page);
bool make_a2a(Dice *dice, Text *page);
bool make_gadget(Dice *dice, Text *page);
bool make_reach(Dice *dice, Text *page);
bool make_product(Dice *dice, Text *page);
bool make_words(Dice *dice, Text *page);
bool make_certificate(Dice *dice, Text *page);
bool make_invariant(Dice *dice, Text *page);
bool make_clocks(Dice *dice, Text *page);
