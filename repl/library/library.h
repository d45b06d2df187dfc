/* What stands behind a host's handle. */
#pragma once

#include "repl/library/recap.h"
#include "repl/session/script.h"

struct Floe {
    Session *session;
    Arena nothing_kept; /* The mark to which the session's `kept` goes back. */
    struct {
        Arena *arena;
        Source source; /* Whole lines, decoded. */
        Text bytes;    /* What has come after them. */
    } input;
    char prompt[80];
    Recaps recaps;
    Id sights; /* How often what there is to see has changed. */
};

/* Starts one of the host's calls: what the last one gave is gone. */
void floe_enter(Floe *floe);

/* Ends one. */
FloeResult floe_result(const Floe *floe, bool done);

/* The observer for a host that wants drawings. Its context is the Floe. */
void watch_sight(Call *call, const Call *finished, void *context);
