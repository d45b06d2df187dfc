/* Arrangements without ranks: rows, and the finish of a spring layout. */
#include <math.h>

#include "viz/layout.h"

/* Panels are given up: one without nodes is not drawn. */
void place_in_rows(Scene *scene) {
    Point node = {0, 0}, label = {0, 0};
    EACH(i, scene->nodes)
        node =
            (Point){fmax(node.x, scene->nodes.at[i].box.size.x), fmax(node.y, scene->nodes.at[i].box.size.y)};
    EACH(i, scene->edges)
        label = (Point){fmax(label.x, scene->edges.at[i].label.size.x),
                        fmax(label.y, scene->edges.at[i].label.size.y)};
    EACH(i, scene->panels)
        scene->panels.at[i] = (Panel){.kind = GROUP_BOX, .replaced = NONE};
    Point pitch = {node.x + fmax(70, label.x + 36), node.y + label.y + 56};
    Id count = scene->nodes.count, columns = 1;
    double best = 0;
    for (Id n = 1; n <= count; n++) {
        Id rows = (count + n - 1) / n;
        double fit = fmin(1, fit_on_slide(point_plus(node, pitch.x * (n - 1) + 60, pitch.y * (rows - 1))));
        if (fit < best) continue;
        best = fit;
        columns = n;
    }
    EACH(i, scene->nodes) {
        Id row = i / columns, column = row % 2 ? columns - 1 - i % columns : i % columns;
        scene->nodes.at[i].box.centre = (Point){pitch.x * column, pitch.y * row};
    }
}

/* The direction in which the nodes are spread widest, from the first node's end to the other. */
static Point long_axis(const Scene *scene) {
    Point mean = {0, 0};
    EACH(i, scene->nodes)
        mean = point_between(mean, scene->nodes.at[i].box.centre, 1.0 / (i + 1));
    double xx = 0, xy = 0, yy = 0;
    EACH(i, scene->nodes) {
        Point p = point_plus(scene->nodes.at[i].box.centre, -mean.x, -mean.y);
        xx += p.x * p.x;
        xy += p.x * p.y;
        yy += p.y * p.y;
    }
    double angle = atan2(2 * xy, xx - yy) / 2;
    Point axis = {cos(angle), sin(angle)},
          first = point_plus(scene->nodes.at[0].box.centre, -mean.x, -mean.y);
    return first.x * axis.x + first.y * axis.y > 0 ? (Point){-axis.x, -axis.y} : axis;
}

void spread_out(Scene *scene) {
    Point axis = long_axis(scene);
    double spread = 1;
    EACH(i, scene->nodes) {
        Box *a = &scene->nodes.at[i].box;
        a->centre = (Point){1.2 * (a->centre.x * axis.x + a->centre.y * axis.y),
                            0.9 * (a->centre.y * axis.x - a->centre.x * axis.y)};
        for (Id j = 0; j < i; j++) {
            const Box *b = &scene->nodes.at[j].box;
            double across = ((a->size.x + b->size.x) / 2 + 24) / fmax(1, fabs(a->centre.x - b->centre.x));
            double down = ((a->size.y + b->size.y) / 2 + 24) / fmax(1, fabs(a->centre.y - b->centre.y));
            spread = fmax(spread, fmin(across, down));
        }
    }
    EACH(i, scene->nodes)
        scene->nodes.at[i].box.centre = point_between((Point){0, 0}, scene->nodes.at[i].box.centre, spread);
}
