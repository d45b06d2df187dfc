/* For a construction that has a shape of its own, and says where its states stand. */
#include <math.h>

#include "viz/layout/layout.h"

/* An arrow along a row leaps over the states between its ends, away from the middle of the picture. */
static void leap(Scene *scene, SceneEdge *edge, double middle) {
    const SceneNode *from = &scene->nodes.at[edge->from], *to = &scene->nodes.at[edge->to];
    Point a = from->box.centre, b = to->box.centre;
    Id between = 0;
    EACH(i, scene->nodes) {
        Point at = scene->nodes.at[i].box.centre;
        between += fabs(at.y - a.y) < 1 && (at.x - a.x) * (at.x - b.x) < -1;
    }
    if (fabs(a.y - b.y) >= 1 || !between) return;
    double rise = (a.y < middle ? -1 : 1) * (58 + fabs(a.x - b.x) / 10), way = a.x < b.x ? 40 : -40;
    Curve curve = {0};
    curve_line_to(scene->arena, &curve, a);
    curve_bend_to(scene->arena, &curve, point_plus(a, way, rise), point_plus(b, -way, rise), b);
    edge->curve = curve_joining(scene->arena, curve, from, to);
}

Scene laid_out_at_spots(const Scene *scene) {
    Scene copy = scene_copy(scene);
    Box all = {0};
    double top = INFINITY;
    EACH(i, copy.nodes) {
        SceneNode *node = &copy.nodes.at[i];
        StageSpot spot = scene->stage->spots[node->state];
        node->box.centre = (Point){spot.x * SPOT_PITCH + 1, spot.y * SPOT_PITCH + 1};
        if (node->tag && scene->stage->all->kind == KIND_OCA)
            node->tag_box.centre =
                point_plus(node->box.centre, 0, -(node->box.size.y + node->tag_box.size.y) / 2 - 6);
        all = box_union(all, node->box);
        if (node->panel != NONE)
            top = fmin(top, box_corner(node->box, 0, -1).y - (node->tag ? node->tag_box.size.y + 6 : 0));
        if (node->panel != NONE)
            copy.panels.at[node->panel].box = box_union(copy.panels.at[node->panel].box, node->box);
    }
    /* The panels stand side by side, and their titles on one line. */
    EACH(i, copy.panels) {
        Box *box = &copy.panels.at[i].box;
        if (box->size.x > 0)
            *box = box_between((Point){box_corner(*box, -1, 0).x - 8, top - 2 * TAG_FONT},
                               point_plus(box_corner(*box, 1, 1), 8, 0));
    }
    EACH(i, copy.edges)
        leap(&copy, &copy.edges.at[i], all.centre.y);
    add_trimmings(&copy);
    return copy;
}
