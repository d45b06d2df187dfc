/* A run of any kind as the moments in which it is played, each with what there is to say. */
#pragma once

#include "core/runs/waypoints.h"

typedef struct {
    const Question *question;
    const Answer *answer;
    Waypoints way; /* Of a counter automaton. */
    Ids points;    /* By moment: its waypoint, or its visit in a timed run. A long run skips some. */
} Playback;

Playback playback_of(Arena *arena, const Question *question, const Answer *answer);

/* For a run that is too long to list, the number of the waypoint. */
Id playback_visit(const Playback *playback, Id moment);

typedef struct {
    const char *place; /* "move 3 of 5" */
    const char *move;  /* The transition, or what stands for several. */
    const char *text;  /* One or two sentences. */
} PlaybackWords;

PlaybackWords playback_words(Arena *arena, const Playback *playback, Id moment);
