/* Which floe this is, and how it signs its files. */
#pragma once

#define FLOE_VERSION "0.1.0"

/* Stands in a comment within the first 1,000 bytes of every text file that floe writes.
 * Only a file that has it is overwritten without a `!`. */
#define FLOE_MARK "Written by floe"
