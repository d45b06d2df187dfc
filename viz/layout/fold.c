#include "viz/layout/fold.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_ROWS = 10, MOST_CROSSINGS = 5, ROW_GAP = 34, SAMPLES = 8, CLUSTER_TITLE = 34 };

typedef struct {
    double x;
    Id crossings;
} Gap;

typedef struct {
    Id rows;
    double cut[MOST_ROWS + 1];              /* Row i lies between cuts i and i + 1. */
    double low[MOST_ROWS], high[MOST_ROWS]; /* Its extent in y, before it is moved. */
    Point corner[MOST_ROWS];                /* Where its start goes, and its top. */
    Point size;
} Folding;

typedef struct {
    Arena *arena;
    Boxes boxes; /* What a cut must not touch. */
    VEC(Point) samples;
    VEC(Gap) gaps;
    double width;
} Survey;

static int by_left_side(const void *a, const void *b) {
    double x = box_corner(*(const Box *)a, -1, 0).x, y = box_corner(*(const Box *)b, -1, 0).x;
    return (x > y) - (x < y);
}

static void find_gaps(Survey *s, const Placement *placed) {
    ASSUME(s->boxes.count);
    qsort(s->boxes.at, s->boxes.count, sizeof(Box), by_left_side);
    double reached = box_corner(s->boxes.at[0], 1, 0).x;
    EACH(i, s->boxes) {
        double left = box_corner(s->boxes.at[i], -1, 0).x;
        Gap gap = {(reached + left) / 2, 0};
        EACH(j, placed->labels) {
            Curve c = placed->curves[j];
            gap.crossings += c.count && (c.at[0].x < gap.x) != (LAST(c).x < gap.x);
        }
        if (left - reached > 8 && gap.crossings <= MOST_CROSSINGS) PUSH(s->arena, s->gaps, gap);
        reached = fmax(reached, box_corner(s->boxes.at[i], 1, 0).x);
    }
}

static Id row_at(const Folding *f, double x) {
    Id row = 0;
    while (row + 1 < f->rows && x >= f->cut[row + 1])
        row++;
    return row;
}

static void cover(Folding *f, Box box) {
    Id row = row_at(f, box.centre.x);
    f->low[row] = fmin(f->low[row], box_corner(box, 0, -1).y);
    f->high[row] = fmax(f->high[row], box_corner(box, 0, 1).y);
}

/* Its size is zero if there are not gaps enough. */
static Folding plan_rows(const Survey *s, Id rows) {
    Folding f = {.rows = rows};
    f.cut[rows] = s->width;
    for (Id i = 1; i < rows; i++) {
        double wanted = f.cut[i - 1] + (s->width - f.cut[i - 1]) / (rows - i + 1), least = INFINITY;
        EACH(j, s->gaps) {
            double cost = fabs(s->gaps.at[j].x - wanted) + 70.0 * s->gaps.at[j].crossings;
            if (s->gaps.at[j].x <= f.cut[i - 1] || cost >= least) continue;
            least = cost;
            f.cut[i] = s->gaps.at[j].x;
        }
        if (isinf(least)) return f;
    }
    for (Id i = 0; i < rows; i++) {
        f.low[i] = INFINITY;
        f.high[i] = -INFINITY;
    }
    EACH(i, s->boxes)
        cover(&f, s->boxes.at[i]);
    EACH(i, s->samples)
        cover(&f, (Box){s->samples.at[i], {0, 0}});
    Point at = {0, 0};
    double left = 0, right = 0;
    for (Id i = 0; i < rows; i++) {
        f.corner[i] = at;
        at = point_plus(at, (f.cut[i + 1] - f.cut[i]) * (i % 2 ? -1 : 1), f.high[i] - f.low[i] + ROW_GAP);
        left = fmin(left, at.x - (i + 1 < rows ? 50 : 0));
        right = fmax(right, at.x + (i + 1 < rows ? 50 : 0));
    }
    f.size = (Point){right - left, at.y - ROW_GAP};
    return f;
}

static Point moved(const Folding *f, Id row, Point p) {
    double along = p.x - f->cut[row];
    return row % 2 ? point_plus(f->corner[row], -along, f->high[row] - p.y)
                   : point_plus(f->corner[row], along, p.y - f->low[row]);
}

static void add_moved(Arena *arena, const Folding *f, Id row, Curve *curve, const Point segment[4]) {
    if (!curve->count) PUSH(arena, *curve, moved(f, row, segment[0]));
    curve_bend_to(arena, curve, moved(f, row, segment[1]), moved(f, row, segment[2]),
                  moved(f, row, segment[3]));
}

static Curve folded_curve(Arena *arena, const Folding *f, Curve curve) {
    Curve result = {0};
    for (Id first = 0; first + 3 < curve.count; first += 3) {
        Curve rest = {&curve.at[first], 4, 4};
        Id row = row_at(f, rest.at[0].x), last = row_at(f, rest.at[3].x);
        while (row != last) {
            Id next = row < last ? row + 1 : row - 1, upper = LESSER(row, next);
            double cut = f->cut[upper + 1], side = row < last ? -1 : 1;
            Box behind = {{cut + side * 1e7, 0}, {2e7, 2e7}}, ahead = {{cut - side * 1e7, 0}, {2e7, 2e7}};
            add_moved(arena, f, row, &result, curve_arriving(arena, rest, ahead, false).at);
            rest = curve_leaving(arena, rest, behind, false);
            Point from = LAST(result), to = moved(f, next, rest.at[0]);
            double bulge = (upper % 2 ? -1 : 1) * (30 + 0.3 * fabs(to.y - from.y));
            curve_bend_to(arena, &result, point_plus(from, bulge, 0), point_plus(to, bulge, 0), to);
            row = next;
        }
        add_moved(arena, f, row, &result, rest.at);
    }
    return result;
}

static void carry_out(Arena *arena, const Folding *f, Placement *placed, bool turned[]) {
    EACH(i, placed->nodes) {
        Id row = row_at(f, placed->nodes.at[i].centre.x);
        placed->nodes.at[i].centre = moved(f, row, placed->nodes.at[i].centre);
        turned[i] = row % 2;
    }
    EACH(i, placed->labels) {
        placed->labels.at[i].centre =
            moved(f, row_at(f, placed->labels.at[i].centre.x), placed->labels.at[i].centre);
        placed->curves[i] = folded_curve(arena, f, placed->curves[i]);
    }
    EACH(i, placed->clusters) {
        Id row = row_at(f, placed->clusters.at[i].centre.x);
        placed->clusters.at[i].centre =
            point_plus(moved(f, row, placed->clusters.at[i].centre), 0, row % 2 ? -CLUSTER_TITLE : 0);
    }
}

void fold(Arena *arena, Room room, Placement *placed, bool turned[]) {
    double plain = room_fit(room, placed->size);
    if (plain > 0.62) return;
    Survey s = {.arena = arena, .width = placed->size.x};
    EACH(i, placed->nodes)
        PUSH(arena, s.boxes, placed->nodes.at[i]);
    EACH(i, placed->clusters)
        PUSH(arena, s.boxes, box_grown(placed->clusters.at[i], 6));
    EACH(i, placed->labels) {
        if (placed->labels.at[i].size.x > 0) PUSH(arena, s.boxes, placed->labels.at[i]);
        for (Id j = 0, count = SAMPLES * placed->curves[i].count; j < count; j++)
            PUSH(arena, s.samples, curve_at(placed->curves[i], (double)j / count));
    }
    find_gaps(&s, placed);
    Folding best = {0};
    double best_fit = 1.15 * plain;
    for (Id rows = 2; rows <= MOST_ROWS; rows++) {
        Folding f = plan_rows(&s, rows);
        spend(arena->budget, s.samples.count);
        if (f.size.x <= 0 || fmin(1, room_fit(room, f.size)) < 1.05 * best_fit) continue;
        best = f;
        best_fit = room_fit(room, f.size);
    }
    if (best.rows) carry_out(arena, &best, placed, turned);
}
