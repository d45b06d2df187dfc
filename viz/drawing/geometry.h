/* Points, boxes and curves, in typographic points, with y downwards. */
#pragma once

#include "core/base/vec.h"

typedef struct {
    double x, y;
} Point;

typedef struct {
    Point centre, size;
} Box;

typedef VEC(Box) Boxes;

/* Cubic Bézier segments: 3k + 1 points. */
typedef VEC(Point) Curve;

/* The space for a picture on a slide, in two shapes to choose from. */
typedef struct {
    Point wide, tall;
} Room;

/* How large something of this size can be shown there: 1 for full size. */
double size_fit(Point space, Point size);
double room_fit(Room room, Point size);

static inline Point point_plus(Point p, double x, double y) {
    return (Point){p.x + x, p.y + y};
}

static inline Point point_between(Point a, Point b, double share) {
    return (Point){a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
}

double point_distance(Point a, Point b);

/* Of length 1, or pointing right if the two are one. */
Point point_direction(Point from, Point to);

Box box_between(Point a, Point b);
Point box_corner(Box box, double x, double y); /* -1, -1 is the top left. */
Box box_grown(Box box, double margin);

bool boxes_overlap(Box a, Box b);

/* A box of size zero counts as nothing. */
Box box_union(Box a, Box b);

/* A box of this size that touches `point` from the side to which `direction` points. */
Box box_beside(Point point, Point direction, Point size);

void curve_line_to(Arena *arena, Curve *curve, Point to);
void curve_bend_to(Arena *arena, Curve *curve, Point first, Point second, Point to);
Curve curve_line(Arena *arena, Point from, Point to);

/* Adds `more`, with a line to its start if there is a gap. */
void curve_append(Arena *arena, Curve *curve, Curve more);

/* `share` runs from 0 to 1 over all segments. */
Point curve_at(Curve curve, double share);
bool curve_is_straight(Curve curve, Id segment);
Box curve_bounds(Curve curve);

/* Without the start that lies inside the box or, if `round`, inside the circle in it. */
Curve curve_leaving(Arena *arena, Curve curve, Box box, bool round);
Curve curve_arriving(Arena *arena, Curve curve, Box box, bool round);
