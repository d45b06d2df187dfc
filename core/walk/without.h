/* A stage rebuilt with one part left out, and what that does to its answer. */
#pragma once

#include "core/walk/follow.h"

typedef struct {
    const ConstructionPart *part;
    const Stage *stage; /* Whose question was asked: the faulty one, or the last that the part names. */
    Verdict original;   /* Whether the whole construction has a witness; it may be unknown. */
    Answer answer;      /* Yes exactly with a checked witness of the faulty one. */
    Lockstep lockstep; /* If the two differ: of the run that cheats, or is lost. Otherwise it has no beats. */
} Omission;

/* NULL if the reduction has none of that name, in any case of letters. */
const ConstructionPart *part_named(const Reduction *reduction, const char *name);

/* `whole` is a built stage that is no draft. A draft and its second half are both built again. */
const Stage *stage_without(Arena *arena, const Stage *whole, const ConstructionPart *part);

/* The whole stage of this reduction for the example of one of its parts, which must have one. */
const Stage *example_stage(Arena *arena, const Reduction *reduction, const ConstructionPart *part);

Omission omission_of(Arena *arena, const Stage *whole, const ConstructionPart *part);
