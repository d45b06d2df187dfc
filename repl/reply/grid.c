#include "repl/reply/grid.h"

#include <string.h>

void grid_add(Grid *grid, const char *const cells[], size_t count, bool heading) {
    count = LESSER(count, strlen(grid->alignment));
    PUSH(grid->arena, grid->rows, (FloeRow){COPY(grid->arena, const char *, cells, count), count, heading});
}
