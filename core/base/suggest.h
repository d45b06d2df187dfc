/* Guesses what a mistyped name was meant to be. */
#pragma once

#include "core/base/table.h"

/* The name closest to `typed`, or NULL if none is close. */
const char *closest_name(const Table *names, const char *typed);
