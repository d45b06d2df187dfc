/* An assignment as one number: a variable is true if its prime divides that. */
#pragma once

#include "core/model/run.h"

Values first_primes(Arena *arena, Id count);
