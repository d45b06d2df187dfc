#include "viz/drawing/free_space.h"

#include <math.h>

enum { FEW_CELLS_ACROSS = 460, MOST_CELLS_ACROSS = 1200, LINE_COST = 2, BOX_COST = 5 };

Crowd crowd_over(Arena *arena, Box area) {
    double side = fmax(area.size.x, area.size.y);
    Crowd crowd = {.origin = box_corner(area, -1, -1),
                   .cell = fmax(fmax(2, fmin(4, side / FEW_CELLS_ACROSS)), side / MOST_CELLS_ACROSS)};
    crowd.columns = (int)(area.size.x / crowd.cell) + 1;
    crowd.rows = (int)(area.size.y / crowd.cell) + 1;
    crowd.cost = NEW(arena, uint8_t, (size_t)crowd.columns * (size_t)crowd.rows);
    return crowd;
}

typedef struct {
    int left, top, right, bottom;
} Cells;

static Cells cells_of(const Crowd *crowd, Box box) {
    Point low = box_corner(box, -1, -1), high = box_corner(box, 1, 1), origin = crowd->origin;
    return (Cells){(int)floor((low.x - origin.x) / crowd->cell), (int)floor((low.y - origin.y) / crowd->cell),
                   (int)floor((high.x - origin.x) / crowd->cell),
                   (int)floor((high.y - origin.y) / crowd->cell)};
}

static void take(Crowd *crowd, Box box, uint8_t cost) {
    Cells c = cells_of(crowd, box);
    for (int y = GREATER(c.top, 0); y <= LESSER(c.bottom, crowd->rows - 1); y++)
        for (int x = GREATER(c.left, 0); x <= LESSER(c.right, crowd->columns - 1); x++) {
            uint8_t *cell = &crowd->cost[y * crowd->columns + x];
            if (*cell < cost) *cell = cost;
        }
}

void crowd_add_box(Crowd *crowd, Box box) {
    take(crowd, box, BOX_COST);
}

void crowd_add_curve(Crowd *crowd, Curve curve) {
    for (Id first = 0; first + 3 < curve.count; first += 3) {
        Point *p = &curve.at[first];
        double length = point_distance(p[0], p[1]) + point_distance(p[1], p[2]) + point_distance(p[2], p[3]);
        int samples = 1 + (int)(length / crowd->cell);
        for (int i = 0; i <= samples; i++)
            take(crowd, (Box){curve_at((Curve){p, 4, 4}, (double)i / samples), {3, 3}}, LINE_COST);
    }
}

double crowd_cost(const Crowd *crowd, Box box) {
    Cells c = cells_of(crowd, box);
    int left = GREATER(c.left, 0), right = LESSER(c.right, crowd->columns - 1);
    int64_t cost = (int64_t)BOX_COST * (c.right - c.left + 1) * (c.bottom - c.top + 1);
    for (int y = GREATER(c.top, 0); y <= LESSER(c.bottom, crowd->rows - 1); y++)
        for (int x = left; x <= right; x++)
            cost += crowd->cost[y * crowd->columns + x] - BOX_COST;
    return (double)cost * crowd->cell * crowd->cell;
}

Id crowd_choose(const Crowd *crowd, const Box places[], Id count) {
    Id best = 0;
    double least = crowd_cost(crowd, places[0]);
    for (Id i = 1; i < count && least > 0; i++) {
        double cost = crowd_cost(crowd, places[i]);
        if (cost >= least) continue;
        least = cost;
        best = i;
    }
    return best;
}
