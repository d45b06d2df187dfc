/* Searches a flow in one direction, one component after the other. A strand is an arithmetic progression of
 * values at one vertex, all of which are reached. Strands are looked up by their remainder, so millions of
 * them are no obstacle: a climbing loop and any others take one for each remainder of that loop, and a
 * bounded counter at most about one for each value. */
#pragma once

#include "core/solve/problem/heap.h"
#include "core/solve/progressions/flow.h"

/* It comes from its parent by a move, or if that is NONE by the loop that ends in its parent. */
typedef struct {
    int64_t least, most; /* Both are members, unless `most` is NO_CEILING. */
    Id bundle, parent, move;
    Id next; /* In its bucket. */
} Strand;

/* The strands of one vertex that have the same step. That is 0 for single values. */
typedef struct {
    Id vertex;
    int64_t step;
    Ids strands;
    double values; /* How many they have together. */
} Bundle;

typedef struct {
    Arena *arena;
    Flow flow;
    VEC(Strand) strands;
    VEC(Bundle) bundles;
    Ids *bundles_at;       /* By vertex. */
    FlowMove *first_loops; /* By component: the first to draw out a value. */
    Id *buckets, bucket_count;
    Heap waiting;
} Strands;

Strands *strands_new(Arena *arena, Flow flow);

/* Starts from all values up to `most`. */
void strands_start(Strands *s, Id vertex, int64_t most);

/* The rank of the component that it works on, or the number of ranks when it has ended. Every step out of a
 * component before that has been taken. */
Id strands_rank(const Strands *s);

/* Follows one more strand. Fails with STATUS_TOO_LARGE if there are too many, or values are too high. */
void strands_advance(Strands *s);

typedef struct {
    Id strands[2];
    int64_t value;
} Meeting;

/* About the work of looking for a value that two searches have at this vertex; and whether one turns
 * up within `work`, which is no limit if it is UINT64_MAX. */
double strands_meeting_work(Strands *const sides[2], Id vertex);
bool strands_meet(Strands *const sides[2], Id vertex, uint64_t work, Meeting *meeting);

/* Appends the way from a value of a strand back to the start. A leg may be empty. */
void strands_trace(Arena *arena, const Strands *s, Id strand, int64_t value, LongRun *run);
