/* The solver's witness is the first that it meets, and often shows nothing: x = 0, and the counter never
 * moves. */
#pragma once

#include "core/model/question.h"

/* A short, checked witness of the same question in which the open parameters are not 0 and the counter moves,
 * by a large update if there is one; or as much of that as a short search finds, which may be `answer`
 * itself. */
Answer lively_answer(Arena *arena, const Question *question, Answer answer);

/* The same with values that lie several levels apart, so that there are gaps between them. */
Answer spacious_answer(Arena *arena, const Question *question, Answer answer);
