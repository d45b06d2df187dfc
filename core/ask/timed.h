/* Answers `reach` on a pta. */
#pragma once

#include "core/model/question.h"

/* The witness is not checked yet. Rejects two clocks that meet open parameters. */
Answer decide_timed(Arena *arena, const Question *question);
