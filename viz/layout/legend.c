/* What stands outside a scene and explains it. */
#include <math.h>

#include "viz/layout/layout.h"

/* Stacks the legend's entries from `corner` on, `rows` to a column, and gives the bounds with them. */
static Box stack_legend(Scene *scene, Point corner, Id rows) {
    Box bounds = scene->bounds;
    Point at = corner;
    double widest = 0;
    Id row = 0;
    EACH(i, scene->nodes) {
        SceneNode *node = &scene->nodes.at[i];
        if (!node->legend) continue;
        if (row++ == rows) {
            at = (Point){at.x + widest + 40, corner.y};
            row = 1;
        }
        Point size = label_size(node->legend, LEGEND_FONT);
        node->legend_box = box_between(at, point_plus(at, size.x, size.y));
        bounds = box_union(bounds, node->legend_box);
        widest = fmax(widest, size.x);
        at.y += size.y + 9;
    }
    return bounds;
}

/* Below the picture in up to four columns, or beside it: whichever leaves it largest. */
static void place_legend(Scene *scene) {
    Id entries = 0, best = 0;
    EACH(i, scene->nodes)
        entries += scene->nodes.at[i].legend != NULL;
    if (!entries) return;
    Point corners[5];
    Id rows[5];
    double largest = 0;
    for (Id way = 0; way < LENGTH(rows); way++) {
        bool beside = way + 1 == LENGTH(rows);
        rows[way] = beside ? entries : (entries + way) / (way + 1);
        Scene alone = *scene;
        alone.bounds = (Box){0};
        Point size = stack_legend(&alone, (Point){0, 0}, rows[way]).size;
        corners[way] = beside ? point_plus(box_corner(scene->bounds, 1, 0), 50, -size.y / 2)
                              : point_plus(box_corner(scene->bounds, 0, 1), -size.x / 2, 30);
        double fit = fmin(1, room_fit(scene->room, stack_legend(scene, corners[way], rows[way]).size));
        if (fit > largest) best = way;
        largest = fmax(largest, fit);
    }
    scene->bounds = stack_legend(scene, corners[best], rows[best]);
}

static void place_remark(Scene *scene) {
    Point size = label_size(scene->remark, round(17 / fmin(1, scene_fit(scene))));
    scene->remark_box = (Box){point_plus(box_corner(scene->bounds, 0, 1), 0, size.y / 2 + 16), size};
    scene->bounds = box_union(scene->bounds, scene->remark_box);
}

void add_legend(Scene *scene) {
    scene->bounds = scene->graph_bounds;
    place_legend(scene);
    if (scene->remark) place_remark(scene);
}
