/* A test a few steps behind its freeze needs no register: the last updates decide it. */
#pragma once

#include "core/model/question.h"

/* The same `exists` question, in normal form, about an automaton whose states remember those updates. Such
 * tests are propositions there, and a freeze without other tests is gone. The parameters stay. */
Question with_short_tests_decided(Arena *arena, const Question *question);
