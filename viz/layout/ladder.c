#include "viz/layout/ladder.h"

#include <math.h>

/* Figure 3: the distances between rungs, from the axis to a rung's states, and from there to the way back. */
#define RUNG 136.0
#define RISE 54.0
#define ARCH 143.0

static double delimiter_margin(const Scene *scene, const ScenePanel *ladder) {
    return fmax(52, scene->nodes.at[ladder->nodes.at[0]].tag_box.size.x - 2);
}

Point ladder_size(const Scene *scene, const ScenePanel *ladder) {
    Id rungs = ladder->nodes.count / 2 - 1;
    return (Point){RUNG * (rungs + 1) + 2 * delimiter_margin(scene, ladder) + 14, 2 * ARCH + 32};
}

Point ladder_room(const Scene *scene, const ScenePanel *ladder, Stance stance) {
    return box_grown((Box){.size = ladder_size(scene, ladder)}, stance.returns ? 20 : 0).size;
}

Curve ladder_return(const Scene *scene, const ScenePanel *ladder, Point centre, Stance stance) {
    Box room = {centre, ladder_room(scene, ladder, stance)};
    double way = stance.mirrored ? -1 : 1;
    Point start = point_plus(centre, way * (RUNG * ladder->nodes.count / 4 - 7), 0),
          corner = box_corner(room, way, 1);
    Curve curve = {0};
    curve_line_to(scene->arena, &curve, start);
    curve_bend_to(scene->arena, &curve, (Point){corner.x + way * 8, start.y + 50},
                  point_plus(corner, way * 22, 0), point_plus(corner, -way * 130, 0));
    curve_line_to(scene->arena, &curve, point_plus(box_corner(room, -way, 1), way * 40, 0));
    return curve;
}

/* From the last delimiter, over the rungs and their tags, to the first rung. */
static Curve way_back(Arena *arena, Point from, Point to, double way) {
    double side = to.y < from.y ? -1 : 1, top = from.y + side * ARCH;
    Curve curve = {0};
    Point high = {from.x - way * 140, top}, low = {to.x + way * 130, top};
    curve_line_to(arena, &curve, from);
    curve_bend_to(arena, &curve, point_plus(from, -way * 44, side * 88), (Point){from.x - way * 58, top},
                  high);
    if ((high.x - low.x) * way > 1) curve_line_to(arena, &curve, low);
    curve_bend_to(arena, &curve, (Point){to.x + way * 72, top}, point_plus(to, way * 54, side * 58), to);
    return curve;
}

void place_ladder(Scene *scene, const ScenePanel *ladder, bool mirrored) {
    Id last = ladder->nodes.count - 1, rungs = last / 2;
    double way = mirrored ? -1 : 1;
    EACH(i, ladder->nodes) {
        SceneNode *node = &scene->nodes.at[ladder->nodes.at[i]];
        Id column = (i + 1) / 2;
        double side = !i || i == last ? 0
                      : i % 2         ? -1
                                      : 1,
               lift = (node->box.size.y + node->tag_box.size.y) / 2 + 6;
        node->box.centre =
            point_plus(ladder->box.centre, way * (RUNG * (column - (rungs + 1) / 2.0) - 7), side * RISE);
        node->tag_box.centre = point_plus(
            node->box.centre, i == last ? way * (node->tag_box.size.x / 2 - 8) : 0, side > 0 ? lift : -lift);
    }
    EACH(i, scene->edges) {
        SceneEdge *edge = &scene->edges.at[i];
        const SceneNode *from = &scene->nodes.at[edge->from], *to = &scene->nodes.at[edge->to];
        if (from->panel == NONE || from->panel != to->panel || &scene->panels.at[from->panel] != ladder)
            continue;
        Point a = from->box.centre, b = to->box.centre;
        Curve curve = edge->from == LAST(ladder->nodes) ? way_back(scene->arena, a, b, way)
                                                        : curve_line(scene->arena, a, b);
        edge->curve = curve_joining(scene->arena, curve, from, to);
        edge->label.centre = point_plus(a, way * 60, 0);
    }
}
