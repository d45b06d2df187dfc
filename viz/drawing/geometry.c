#include "viz/drawing/geometry.h"

#include <math.h>

double size_fit(Point space, Point size) {
    return fmin(space.x / fmax(size.x, 1), space.y / fmax(size.y, 1));
}

double room_fit(Room room, Point size) {
    return fmax(size_fit(room.wide, size), size_fit(room.tall, size));
}

double point_distance(Point a, Point b) {
    /* A layout calls this so often that hypot, with its care for overflow, took a tenth of the time. */
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

Point point_direction(Point from, Point to) {
    double length = point_distance(from, to);
    return length < 1e-6 ? (Point){1, 0} : (Point){(to.x - from.x) / length, (to.y - from.y) / length};
}

Box box_between(Point a, Point b) {
    return (Box){point_between(a, b, 0.5), {fabs(a.x - b.x), fabs(a.y - b.y)}};
}

Point box_corner(Box box, double x, double y) {
    return point_plus(box.centre, x * box.size.x / 2, y * box.size.y / 2);
}

Box box_grown(Box box, double margin) {
    return (Box){box.centre, point_plus(box.size, 2 * margin, 2 * margin)};
}

bool boxes_overlap(Box a, Box b) {
    return 2 * fabs(a.centre.x - b.centre.x) < a.size.x + b.size.x &&
           2 * fabs(a.centre.y - b.centre.y) < a.size.y + b.size.y;
}

Box box_union(Box a, Box b) {
    if (a.size.x + a.size.y <= 0) return b;
    if (b.size.x + b.size.y <= 0) return a;
    Point a0 = box_corner(a, -1, -1), a1 = box_corner(a, 1, 1);
    Point b0 = box_corner(b, -1, -1), b1 = box_corner(b, 1, 1);
    return box_between((Point){fmin(a0.x, b0.x), fmin(a0.y, b0.y)},
                       (Point){fmax(a1.x, b1.x), fmax(a1.y, b1.y)});
}

Box box_beside(Point point, Point direction, Point size) {
    double x = fmax(-1, fmin(1, 2.5 * direction.x)), y = fmax(-1, fmin(1, 2.5 * direction.y));
    return (Box){point_plus(point, x * size.x / 2, y * size.y / 2), size};
}

void curve_bend_to(Arena *arena, Curve *curve, Point first, Point second, Point to) {
    PUSH(arena, *curve, first);
    PUSH(arena, *curve, second);
    PUSH(arena, *curve, to);
}

void curve_line_to(Arena *arena, Curve *curve, Point to) {
    if (!curve->count) {
        PUSH(arena, *curve, to);
        return;
    }
    Point from = LAST(*curve);
    curve_bend_to(arena, curve, point_between(from, to, 1.0 / 3), point_between(from, to, 2.0 / 3), to);
}

Curve curve_line(Arena *arena, Point from, Point to) {
    Curve curve = {0};
    curve_line_to(arena, &curve, from);
    curve_line_to(arena, &curve, to);
    return curve;
}

void curve_append(Arena *arena, Curve *curve, Curve more) {
    if (!more.count) return;
    if (!curve->count || point_distance(LAST(*curve), more.at[0]) > 0.5)
        curve_line_to(arena, curve, more.at[0]);
    for (Id i = 1; i < more.count; i++)
        PUSH(arena, *curve, more.at[i]);
}

static Curve curve_reversed(Arena *arena, Curve curve) {
    Curve reversed = {NEW(arena, Point, curve.count), curve.count, curve.count};
    EACH(i, curve)
        reversed.at[i] = curve.at[curve.count - 1 - i];
    return reversed;
}

/* De Casteljau: the four points of the segment's part from t on. */
static inline void split(const Point p[4], double t, Point rest[4]) {
    Point a = point_between(p[0], p[1], t), b = point_between(p[1], p[2], t),
          c = point_between(p[2], p[3], t);
    Point d = point_between(a, b, t), e = point_between(b, c, t), end = p[3];
    rest[0] = point_between(d, e, t);
    rest[1] = e;
    rest[2] = c;
    rest[3] = end;
}

Point curve_at(Curve curve, double share) {
    Id segments = curve.count / 3;
    ASSUME(segments);
    size_t segment = LESSER((Id)(share * segments), segments - 1);
    Point rest[4];
    split(&curve.at[3 * segment], share * segments - (double)segment, rest);
    return rest[0];
}

bool curve_is_straight(Curve curve, Id segment) {
    const Point *p = &curve.at[3 * (size_t)segment];
    Point along = point_direction(p[0], p[3]);
    for (int i = 1; i <= 2; i++)
        if (fabs((p[i].x - p[0].x) * along.y - (p[i].y - p[0].y) * along.x) > 0.4) return false;
    return true;
}

Box curve_bounds(Curve curve) {
    Box bounds = {0};
    for (Id i = 0, samples = 4 * (curve.count - 1); curve.count > 3 && i <= samples; i++)
        bounds = box_union(bounds, (Box){curve_at(curve, (double)i / samples), {1, 1}});
    return bounds;
}

static bool inside(Point p, Box box, bool round) {
    if (round) return point_distance(p, box.centre) < box.size.x / 2;
    return fabs(p.x - box.centre.x) < box.size.x / 2 && fabs(p.y - box.centre.y) < box.size.y / 2;
}

Curve curve_leaving(Arena *arena, Curve curve, Box box, bool round) {
    while (curve.count > 4 && inside(curve.at[3], box, round)) {
        curve.at += 3;
        curve.count -= 3;
    }
    OWN(arena, curve);
    if (curve.count < 4 || !inside(curve.at[0], box, round)) return curve;
    double in = 0, out = inside(curve.at[3], box, round) ? 0.5 : 1;
    Point rest[4];
    for (int i = 0; i < 16; i++) {
        split(curve.at, (in + out) / 2, rest);
        *(inside(rest[0], box, round) ? &in : &out) = (in + out) / 2;
    }
    split(curve.at, in, curve.at);
    return curve;
}

Curve curve_arriving(Arena *arena, Curve curve, Box box, bool round) {
    return curve_reversed(arena, curve_leaving(arena, curve_reversed(arena, curve), box, round));
}
