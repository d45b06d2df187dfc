/* What the registers hold along a witness of a formula. */
#pragma once

#include "core/model/question.h"

typedef struct {
    const char *name;
    int64_t value;
} FrozenValue;

typedef VEC(FrozenValue) FrozenValues;

/* Those that the formula tests on this infinite run. None if finding them takes too long. */
FrozenValues frozen_values(Arena *arena, const Question *question, const Run *run);
