#include "core/base/suggest.h"

#include <string.h>

#include "core/base/text.h"

enum { LONGEST = 40 };

/* Insertions, deletions, replacements and swaps of neighbours. */
static size_t edit_distance(const char *a, size_t m, const char *b, size_t n) {
    size_t d[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= m; i++)
        for (size_t j = 0; j <= n; j++) {
            size_t best = i + j;
            if (i && j) {
                best = LESSER(d[i - 1][j], d[i][j - 1]) + 1;
                best = LESSER(best, d[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = LESSER(best, d[i - 2][j - 2] + 1);
            d[i][j] = best;
        }
    return d[m][n];
}

const char *closest_name(const Table *names, const char *typed) {
    size_t length = strlen(typed), bound = length < 2 ? 1 : length < 5 ? 2 : 3;
    const char *best = NULL;
    EACH(i, *names) {
        const char *name = name_of(names, i);
        size_t size = names->at[i].size;
        if (table_has_forgotten(names, i)) continue;
        if (same_ignoring_case(name, typed)) return name;
        if (size > LONGEST || length > LONGEST || size >= length + bound || length >= size + bound) continue;
        size_t distance = edit_distance(typed, length, name, size);
        if (distance < bound) {
            best = name;
            bound = distance;
        }
    }
    return best;
}
