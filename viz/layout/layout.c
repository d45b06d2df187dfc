#include "viz/layout/layout.h"

#include <math.h>

/* Counted in edges, not in seconds, so that the same scene gets the same layout on any machine. */
enum { MOST_EDGES_FOR_DOT = 330, MOST_EDGES_FOR_SECOND_TRY = 110, MOST_NODES_ON_A_GRID = 50 };

double hoped_fit(const Scene *scene) {
    double area = 1;
    EACH(i, scene->nodes)
        area += (scene->nodes.at[i].box.size.x + 50) * (scene->nodes.at[i].box.size.y + 50);
    EACH(i, scene->edges)
        area += (scene->edges.at[i].label.size.x + 40) * (scene->edges.at[i].label.size.y + 40);
    /* Arrows beyond three for two states need detours. */
    area *= fmax(1, scene->edges.count / (1.5 * scene->nodes.count + 1));
    Room room = scene->room;
    return sqrt(fmax(room.wide.x * room.wide.y, room.tall.x * room.tall.y) / area);
}

static bool is_long_chain(const Scene *scene) {
    if (scene->panels.count || scene->nodes.count < 5 || scene->edges.count + 1 != scene->nodes.count)
        return false;
    EACH(i, scene->edges)
        if (scene->edges.at[i].to != scene->edges.at[i].from + 1) return false;
    return true;
}

/* Left to right reads best, so another way has to be clearly better. */
static Scene best_of_ways(const Scene *scene, Scene best) {
    static const double margin = 1.15;
    Scene other;
    double needed = margin * merit_of(&best);
    if (needed < 1 && laid_out_by_graphviz(scene, WAY_DOWN, &other) && merit_of(&other) > needed) {
        best = other;
        needed = merit_of(&best);
    }
    if (needed >= 1 || scene->nodes.count > MOST_NODES_ON_A_GRID) return best;
    other = laid_out_on_grid(scene, needed);
    return merit_of(&other) > needed ? other : best;
}

void lay_out(Scene *scene) {
    Scene laid;
    budget_announce(scene->arena->budget, "laying a picture out", NULL);
    bool simple = !scene->nodes.count || is_long_chain(scene);
    if (scene->stage->spots && !scene->partial) {
        laid = laid_out_at_spots(scene);
    } else if (!simple && scene->edges.count <= MOST_EDGES_FOR_DOT &&
               laid_out_by_graphviz(scene, WAY_ACROSS, &laid)) {
        if (!scene_has_ladder(scene) && scene->edges.count <= MOST_EDGES_FOR_SECOND_TRY)
            laid = best_of_ways(scene, laid);
    } else if (simple || !laid_out_by_graphviz(scene, WAY_ROUGH, &laid)) {
        laid = laid_out_in_rows(scene);
    }
    *scene = laid;
}
