#include "repl/session/table.h"

#include <string.h>

#include "core/base/unicode.h"

void grid_row(Grid *grid, const char *first, ...) {
    Strings row = {.count = (Id)strlen(grid->alignment)};
    row.at = NEW(grid->arena, const char *, row.count);
    row.at[0] = first;
    va_list cells;
    va_start(cells, first);
    for (Id i = 1; i < row.count; i++)
        row.at[i] = va_arg(cells, const char *);
    va_end(cells);
    PUSH(grid->arena, grid->rows, row);
}

void grid_note(Grid *grid, const char *note) {
    PUSH(grid->arena, grid->rows, (Strings){.at = COPY(grid->arena, const char *, &note, 1), .count = 1});
}

static unsigned width_of(Arena *arena, const char *cell) {
    return (unsigned)string_width(printable(arena, unstyled(arena, cell)));
}

void say_grid(Call *call, const Grid *grid) {
    Arena *arena = call->arena;
    size_t columns = strlen(grid->alignment);
    unsigned *widths = NEW(arena, unsigned, columns),
             screen = call->session->console.json ? 0 : call->session->console.width;
    EACH(i, grid->rows)
        for (size_t j = 0; grid->rows.at[i].count > 1 && j < columns; j++) {
            unsigned width = width_of(arena, grid->rows.at[i].at[j]);
            widths[j] = GREATER(widths[j], width);
        }
    EACH(i, grid->rows) {
        Strings row = grid->rows.at[i];
        Text line = {.arena = arena};
        unsigned last_starts = 0;
        EACH(j, row) {
            if (row.count > 1 && !widths[j]) continue;
            int gap = row.count > 1 ? (int)(widths[j] - width_of(arena, row.at[j])) : 0,
                right = grid->alignment[j] == 'r';
            last_starts = width_of(arena, text_string(&line)) + 2;
            text_add(&line, "  %*s%s%*s", right ? gap : 0, "", row.at[j], right ? 0 : gap, "");
        }
        while (line.length && line.bytes[line.length - 1] == ' ')
            line.bytes[--line.length] = '\0';
        unsigned indent = (unsigned)strspn(text_string(&line), " ");
        add_wrapped(&call->said, text_string(&line), last_starts + 16 < screen ? screen : 0,
                    last_starts > indent ? last_starts - indent : 0);
    }
}
