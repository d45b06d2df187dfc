/* Figure 1: reductions lead down, and bounds come back up. */
#pragma once

#include "core/reduce/proof_outline.h"
#include "viz/drawing/page.h"

/* The reduction `lit` stands out. It may be NULL. */
Drawing outline_picture(Arena *arena, const Reduction *lit, Look look);
