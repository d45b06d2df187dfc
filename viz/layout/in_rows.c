/* For a chain, and for when all else fails. */
#include <math.h>

#include "viz/layout/layout.h"

Scene laid_out_in_rows(const Scene *scene) {
    Scene copy = scene_copy(scene);
    Point node = {0, 0}, label = {0, 0};
    EACH(i, scene->nodes)
        node =
            (Point){fmax(node.x, scene->nodes.at[i].box.size.x), fmax(node.y, scene->nodes.at[i].box.size.y)};
    EACH(i, scene->edges)
        label = (Point){fmax(label.x, scene->edges.at[i].label.size.x),
                        fmax(label.y, scene->edges.at[i].label.size.y)};
    EACH(i, scene->panels)
        copy.panels.at[i] = (ScenePanel){.kind = GROUP_BOX, .replaced = NONE};
    Point pitch = {node.x + fmax(70, label.x + 36), node.y + label.y + 56};
    Id count = scene->nodes.count, columns = 1;
    double best = 0;
    for (Id n = 1; n <= count; n++) {
        Id rows = (count + n - 1) / n;
        double fit =
            fmin(1, room_fit(scene->room, point_plus(node, pitch.x * (n - 1) + 60, pitch.y * (rows - 1))));
        if (fit < best) continue;
        best = fit;
        columns = n;
    }
    EACH(i, scene->nodes) {
        Id row = i / columns, column = row % 2 ? columns - 1 - i % columns : i % columns;
        copy.nodes.at[i].box.centre = (Point){pitch.x * column, pitch.y * row};
    }
    add_trimmings(&copy);
    return copy;
}
