/* A trace as the counter's plot over a row of dots for each subformula, with rings on the reason. */
#pragma once

#include "core/runs/trace.h"
#include "viz/drawing/drawing.h"

typedef struct TraceFilm TraceFilm;

const char *trace_title(Arena *arena, const RunTrace *trace);
const TraceFilm *trace_film(Arena *arena, const RunTrace *trace, Look look);

/* With the reason as far as this claim, which is lit; at NONE, with all of it. */
Drawing trace_frame(Arena *arena, const TraceFilm *film, Id claim, Look look);
