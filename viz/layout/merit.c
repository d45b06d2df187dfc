/* What is in each other's way in a scene that is laid out, so that layouts can be compared. */
#include <math.h>

#include "viz/layout/layout.h"

enum { CLEAR_GAP = 26, MOST_EDGES_COMPARED = 60 };

/* A curve as a chain of straight pieces. */
typedef struct {
    Box bounds;
    VEC(Point) corners;
} Path;

static Path path_of(Arena *arena, Curve curve) {
    Path path = {.bounds = curve_bounds(curve)};
    for (Id i = 0, pieces = 2 * (curve.count - 1); i <= pieces; i++)
        PUSH(arena, path.corners, curve_at(curve, (double)i / pieces));
    return path;
}

static bool is_left_of(Point p, Point a, Point b) {
    return (b.x - a.x) * (p.y - a.y) < (b.y - a.y) * (p.x - a.x);
}

static bool cuts(const Path *path, Point a, Point b) {
    if (!boxes_overlap(path->bounds, box_between(a, b))) return false;
    for (Id i = 1; i < path->corners.count; i++) {
        Point p = path->corners.at[i - 1], q = path->corners.at[i];
        if (is_left_of(p, a, b) != is_left_of(q, a, b) && is_left_of(a, p, q) != is_left_of(b, p, q))
            return true;
    }
    return false;
}

static bool cross(const Path *a, const Path *b) {
    if (!boxes_overlap(a->bounds, b->bounds)) return false;
    for (Id i = 1; i < b->corners.count; i++)
        if (cuts(a, b->corners.at[i - 1], b->corners.at[i])) return true;
    return false;
}

/* Whatever runs through a box cuts one of its diagonals. */
static bool runs_through(const Path *path, Box box) {
    return cuts(path, box_corner(box, -1, -1), box_corner(box, 1, 1)) ||
           cuts(path, box_corner(box, -1, 1), box_corner(box, 1, -1));
}

/* A quick test, and sufficient: all its control points lie so far to one side. */
static bool is_clear_of(Curve curve, Box box, double gap) {
    double wide = box.size.x / 2 + gap, high = box.size.y / 2 + gap;
    int sides = 15;
    for (Id i = 0; i < curve.count && sides; i++) {
        double x = curve.at[i].x - box.centre.x, y = curve.at[i].y - box.centre.y;
        sides &= (x > wide) + 2 * (x < -wide) + 4 * (y > high) + 8 * (y < -high);
    }
    return sides;
}

/* Leaves out the ends, where an arrow is near all the others of that node. */
static double gap_between(Curve curve, Box box) {
    double gap = INFINITY;
    for (int i = 3; i <= 27; i++) {
        Point at = curve_at(curve, i / 30.0);
        Point out = {fmax(0, fabs(at.x - box.centre.x) - box.size.x / 2),
                     fmax(0, fabs(at.y - box.centre.y) - box.size.y / 2)};
        gap = fmin(gap, point_distance(out, CENTRED));
    }
    return gap;
}

double label_doubt(const Scene *scene, const SceneEdge *edge, Box label) {
    double gap = CLEAR_GAP;
    if (label.size.x <= 0 || scene->edges.count > MOST_EDGES_COMPARED) return 0;
    EACH(i, scene->edges) {
        const SceneEdge *other = &scene->edges.at[i];
        if (other != edge && !is_clear_of(other->curve, label, gap))
            gap = fmin(gap, gap_between(other->curve, label));
    }
    return 1 - gap / CLEAR_GAP;
}

/* The nodes come first, by their numbers. Text needs air at its sides, and has some above and below. */
static Boxes inked_boxes(Arena *arena, const Scene *scene) {
    Boxes boxes = {0};
    EACH(i, scene->nodes)
        PUSH(arena, boxes, node_core(&scene->nodes.at[i]));
    EACH(i, scene->nodes)
        if (scene->nodes.at[i].tag) PUSH(arena, boxes, scene->nodes.at[i].tag_box);
    EACH(i, scene->edges) {
        Box label = scene->edges.at[i].label;
        if (label.size.x > 0) PUSH(arena, boxes, (Box){label.centre, point_plus(label.size, 4, -4)});
    }
    EACH(i, scene->panels)
        if (scene->panels.at[i].nodes.count) PUSH(arena, boxes, box_grown(scene->panels.at[i].title, -3));
    return boxes;
}

/* These count threefold: they say something false. */
static Id intruders(const Scene *scene) {
    Id count = 0;
    EACH(p, scene->panels) {
        Box panel = scene->panels.at[p].box;
        EACH(i, scene->nodes)
            count += scene->nodes.at[i].panel != p && boxes_overlap(scene->nodes.at[i].box, panel);
        for (Id other = 0; other < p; other++)
            count += boxes_overlap(scene->panels.at[other].box, panel);
    }
    return 3 * count;
}

/* A tag has no line to its node, so it must not be as near to another. */
static Id stray_tags(const Scene *scene) {
    Id count = 0;
    EACH(i, scene->nodes)
        for (Id j = 0; scene->nodes.at[i].tag && j < scene->nodes.count; j++)
            count +=
                i != j && boxes_overlap(box_grown(scene->nodes.at[i].tag_box, 14), scene->nodes.at[j].box);
    return count;
}

Clutter clutter_of(const Scene *scene) {
    Arena *arena = arena_open(scene->arena);
    Clutter clutter = {.collisions = intruders(scene) + stray_tags(scene)};
    Boxes boxes = inked_boxes(arena, scene);
    Path *paths = NEW(arena, Path, scene->edges.count);
    EACH(i, boxes)
        for (Id j = 0; j < i; j++)
            clutter.collisions += 2 * boxes_overlap(boxes.at[i], boxes.at[j]);
    EACH(i, scene->edges) {
        const SceneEdge *edge = &scene->edges.at[i];
        spend(arena->budget, boxes.count);
        paths[i] = path_of(arena, edge->curve);
        clutter.crossings += (Id)(5 * label_doubt(scene, edge, edge->label));
        EACH(j, boxes)
            if (j != edge->from && j != edge->to && runs_through(&paths[i], boxes.at[j]))
                clutter.collisions += j < scene->nodes.count ? 3 : 1;
        for (Id j = 0; j < i; j++) {
            bool loop = edge->from == edge->to || scene->edges.at[j].from == scene->edges.at[j].to;
            *(loop ? &clutter.collisions : &clutter.crossings) += cross(&paths[i], &paths[j]);
        }
        for (Id j = 1; j < paths[i].corners.count; j++)
            clutter.length +=
                point_distance(paths[i].corners.at[j - 1], paths[i].corners.at[j]) / scene->edges.count;
    }
    arena_close(arena);
    return clutter;
}

double merit_of(const Scene *scene) {
    Clutter clutter = clutter_of(scene);
    return fmin(1, scene_fit(scene)) /
           (1 + 0.35 * clutter.collisions + 0.03 * clutter.crossings + fmax(0, clutter.length - 160) / 1200);
}
