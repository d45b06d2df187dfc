/* Fresh exercises, each as the text of a lesson of one page. */
#pragma once

#include "core/base/text.h"

typedef struct Dice Dice;

typedef struct {
    const char *name, *summary;
    bool (*make)(Dice *dice, Text *page); /* False if what came up is too easy or too large. */
} Topic;

/* Ends with a row of zeros. */
extern const Topic practice_topics[];

/* The same seed gives the same exercise. Its solution comes from the engine. */
const char *practice_lesson(Arena *arena, const Topic *topic, uint64_t seed);
