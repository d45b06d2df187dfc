/* A set of tuples of natural numbers, given by a progression for the difference of each two variables.
 * Variable 0 is the number 0. What follows from the progressions is spelled out as far as that is cheap, so a
 * mesh may be empty without showing it. After a function has found one empty, it must not be used. */
#pragma once

#include "core/solve/accelerate/progression.h"

enum { MOST_MESH_VARIABLES = 64 };

typedef struct {
    Id size; /* The number of variables. */
    Progression *differences;
} Mesh;

typedef VEC(Mesh) Meshes;

/* All tuples. Fails with STATUS_TOO_LARGE past the limit. */
Mesh mesh_new(Arena *arena, Id size);
Mesh mesh_copy(Arena *arena, Mesh mesh);
void mesh_assign(Mesh to, Mesh from);

/* Variable i minus variable j. */
Progression mesh_difference(Mesh mesh, Id i, Id j);

/* Keeps the tuples in which that difference is allowed. False if it finds that there are none. */
bool mesh_narrow(Budget *budget, Mesh mesh, Id i, Id j, Progression allowed);

/* The same for all that another mesh allows, which is nothing if its size is 0. */
bool mesh_meet(Budget *budget, Mesh mesh, Mesh other);

/* True only if every tuple of `small` is in `large`. That may have fewer variables: the first ones count. */
bool mesh_within(Budget *budget, Mesh small, Mesh large);

/* Widens a mesh to hold `more` too. With `hasty`, a bound that has to move keeps only its sign, so this ends.
 */
void mesh_join(Budget *budget, Mesh mesh, Mesh more, bool hasty);

/* Adds a copy of a mesh to a union, unless one there holds it; and drops those that it holds. */
void meshes_add(Arena *arena, Meshes *meshes, Mesh mesh);

/* The other variable that leaves v the fewest values; and whether it leaves just one, and so *pins* v. */
Id mesh_anchor(Mesh mesh, Id v);
bool mesh_pins(Mesh mesh, Id v);

/* Adds any of the amounts to v, and drops what falls below 0. The result can hold further tuples, unless the
 * amount is single or v is pinned. False as for mesh_narrow. */
bool mesh_shift(Budget *budget, Mesh mesh, Id v, Progression amounts);

/* Only tuples that come from adding `step` to v any number of times: those that lie a whole period away from
 * where v began, if it had a whole period to choose from. For a v that is not pinned. */
bool mesh_shift_far(Arena *arena, Mesh mesh, Id v, Wide step);

/* Meshes without the last variable, which together hold exactly the tuples that it can complete. */
typedef struct {
    Mesh whole, part;
    Wide period; /* With which the last variable's remainders repeat. */
    Wide round;
    Id bound;
} Shadows;

Shadows mesh_shadows(Arena *arena, Mesh mesh);

/* False after the last. Each is valid until the next call. There is mostly one, but there can be as many as
 * the period. */
bool shadows_next(Budget *budget, Shadows *shadows, Mesh *shadow);

/* A tuple with low values; NULL if there is none. */
Wide *mesh_member(Arena *arena, Mesh mesh);

/* The values that v can have if the other variables have these. */
Progression mesh_choices(Budget *budget, Mesh mesh, Id v, const Wide values[]);

/* For configurations: variable i + 1 is the parameter params.at[i], and the last one is the counter. The
 * second takes a transition, and is false as mesh_narrow is. */
Mesh mesh_at_start(Arena *arena, Ids params);
bool mesh_take(Budget *budget, Mesh mesh, Ids params, Op op);
