/* Something to look at that is neither the workspace nor a step of the walk: a run, two runs in lockstep, a
 * proof. While one is open, `step` and `back` move in it, and whatever draws shows it. It closes when a
 * command changes the workspace, the walk, the run by hand or the last answer. */
#pragma once

#include "repl/session/call.h"
#include "viz/drawing/drawing.h"

struct Exhibit {
    Arena *arena;        /* Holds it and its subject, which may also point into the open walk. */
    const char *name;    /* In the prompt, and in the names of frames. */
    Id moments;          /* 0 for a still picture, which leaves `step`, `back` and `close` to the walk. */
    const void *subject; /* What the functions are given. It never changes. */
    void (*tell)(Call *call, const void *subject, Id moment); /* Moments count from 0. */
    /* Does what all moments share, so that nothing moves between them. If NULL, `draw` gets the subject. */
    const void *(*lay_out)(Arena *arena, const void *subject, Look look);
    Drawing (*draw)(Arena *arena, const void *layout, Id moment, Look look); /* A whole page. */
    const char *title;   /* Of its deck, as a label; or NULL. */
    const char *parting; /* What `back` says when it leaves; or NULL. */
    const Stage *stage;  /* What `show` lists in the place of the walk's; or NULL. */
    bool plots_outcome;  /* It plays the state's `plotted`, which `plot` shows whole. */
    bool by_hand;        /* It is the run by hand, which has a `back` and a `close` of its own. */
};

/* Opens it at a moment, and says nothing. Its arena must have been opened in the command's. */
void exhibit_open(Call *call, Exhibit exhibit, Id moment);
