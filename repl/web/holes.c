/* Finds the parts of memory that hold nothing, so that an image of the rest is small.
 *
 * A worker cannot be interrupted, only ended. So after each command the page takes an image of memory, from
 * which a new worker goes on. A long search leaves the heap large and nearly empty; whatever malloc gives out
 * without growing it need not be copied. */
#include <stdlib.h>

#include "repl/web/boundary.h"

enum { SMALLEST_HOLE = 1 << 16, LARGEST_HOLE = 1 << 30, MOST_HOLES = 1024 };

IMPORT(hole) void page_hole(const void *start, size_t size);

/* Of dlmalloc. */
size_t malloc_footprint(void);
size_t malloc_set_footprint_limit(size_t bytes);

static void *holes[MOST_HOLES];
static size_t count;

/* The image is taken while the holes are allocated, since malloc keeps its own records in free memory. */
EXPORT(claimHoles) void web_claim_holes(void) {
    malloc_set_footprint_limit(malloc_footprint());
    for (size_t size = LARGEST_HOLE; size >= SMALLEST_HOLE; size /= 2)
        while (count < MOST_HOLES && (holes[count] = malloc(size)))
            page_hole(holes[count++], size);
    malloc_set_footprint_limit((size_t)-1);
}

EXPORT(releaseHoles) void web_release_holes(void) {
    while (count)
        free(holes[--count]);
}
