/* An automaton as data for Graphviz: a node for each state, an edge for each arrow, and no positions. */
#pragma once

#include "core/model/automaton.h"
#include "viz/drawing/look.h"

/* In cgraph's own spelling. `targets` are double circles, as are an a2a's accepting states. */
Text plain_graph(Arena *arena, const Automaton *a, Ids targets, Graphviz graphviz);
