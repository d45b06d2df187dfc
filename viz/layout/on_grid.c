/* Ranks waste most of a slide on a graph with cycles. A grid in the shape of the room does not. */
#include <math.h>

#include "viz/layout/annealing.h"
#include "viz/layout/layout.h"

enum { SHORTEST_EDGE = 50, PANEL_MARGIN = 22, TITLE_ROOM = 34, PARTS_IN_ALL_TRIES = 200 };

#define GOOD_ENOUGH 0.95

/* The columns or the rows. One without a node takes no room. */
typedef struct {
    double *size, *gap; /* The gap is the one after it. */
    int count;
} Lanes;

typedef struct {
    const Scene *scene;
    const Cell *cells;
    Lanes columns, rows;
} Grid;

static Point average_pitch(const Scene *scene) {
    Point node = {0, 0}, label = {0, 0};
    EACH(i, scene->nodes)
        node = point_between(node, scene->nodes.at[i].box.size, 1.0 / (i + 1));
    EACH(i, scene->edges)
        label = point_between(label, scene->edges.at[i].label.size, 1.0 / (i + 1));
    return (Point){1.2 * node.x + label.x + SHORTEST_EDGE, node.y + label.y + SHORTEST_EDGE};
}

/* The columns and rows that show so many cells largest. */
static Cell shape_for(const Scene *scene, int cells, Point pitch) {
    Cell best = {cells, 1};
    double largest = 0;
    for (int rows = 2; rows <= cells; rows++) {
        int columns = (cells + rows - 1) / rows;
        double fit = room_fit(scene->room, (Point){pitch.x * (columns - 0.3), pitch.y * (rows - 0.3)});
        if (fit > largest) best = (Cell){columns, rows};
        largest = fmax(largest, fit);
    }
    return best;
}

static Lanes lanes_of(Arena *arena, int count) {
    return (Lanes){NEW(arena, double, (size_t)count), NEW(arena, double, (size_t)count), count};
}

static void widen(double *room, double needed) {
    *room = fmax(*room, needed);
}

/* A label between neighbours needs room along its edge. Narrow nodes leave some in their own lanes. */
static void make_room_for_label(Grid *g, const SceneEdge *edge) {
    Cell a = g->cells[edge->from], b = g->cells[edge->to];
    Point from = g->scene->nodes.at[edge->from].box.size, to = g->scene->nodes.at[edge->to].box.size;
    double spare = (g->columns.size[a.x] - from.x + g->columns.size[b.x] - to.x) / 2;
    if (a.y == b.y && (a.x == b.x + 1 || b.x == a.x + 1))
        widen(&g->columns.gap[LESSER(a.x, b.x)], fmax(SHORTEST_EDGE, edge->label.size.x + 36) - spare);
    if (a.y == b.y + 1 || b.y == a.y + 1) widen(&g->rows.gap[LESSER(a.y, b.y)], edge->label.size.y + 22);
}

static void make_room_for_panel(Grid *g, const ScenePanel *panel) {
    GridPatch patch = panel_patch(panel, g->cells);
    Cell low = patch.low, high = patch.high;
    if (low.x) widen(&g->columns.gap[low.x - 1], 3 * PANEL_MARGIN);
    if (low.y) widen(&g->rows.gap[low.y - 1], 3 * PANEL_MARGIN + TITLE_ROOM);
    widen(&g->columns.gap[high.x], 3 * PANEL_MARGIN);
    widen(&g->rows.gap[high.y], 3 * PANEL_MARGIN);
}

static Grid grid_of(Arena *arena, const Scene *scene, Cell shape, uint64_t seed) {
    Grid g = {scene, grid_cells(arena, scene, shape.x, shape.y, seed), lanes_of(arena, shape.x),
              lanes_of(arena, shape.y)};
    EACH(i, scene->nodes) {
        Cell c = g.cells[i];
        widen(&g.columns.size[c.x], scene->nodes.at[i].box.size.x);
        widen(&g.rows.size[c.y], scene->nodes.at[i].box.size.y);
        g.columns.gap[c.x] = 0.6 * SHORTEST_EDGE;
        g.rows.gap[c.y] = SHORTEST_EDGE;
    }
    EACH(i, scene->edges)
        make_room_for_label(&g, &scene->edges.at[i]);
    EACH(i, scene->panels)
        make_room_for_panel(&g, &scene->panels.at[i]);
    return g;
}

static double middle_of(Lanes lanes, int lane, double more) {
    double start = 0;
    for (int i = 0; i < lane; i++)
        if (lanes.size[i] > 0) start += lanes.size[i] + lanes.gap[i] + more;
    return start + lanes.size[lane] / 2;
}

/* With `more` in every gap. */
static Scene set_out(const Grid *g, Point more) {
    Scene scene = scene_copy(g->scene);
    EACH(i, scene.nodes) {
        SceneNode *node = &scene.nodes.at[i];
        node->box.centre =
            (Point){middle_of(g->columns, g->cells[i].x, more.x), middle_of(g->rows, g->cells[i].y, more.y)};
        if (node->panel == NONE) continue;
        Box *panel = &scene.panels.at[node->panel].box;
        *panel = box_union(*panel, box_grown(node->box, PANEL_MARGIN));
    }
    add_trimmings(&scene);
    return scene;
}

/* Whether the labels find room shows only once they are placed. So the gaps grow while that pays. */
static Scene loosened(const Grid *g) {
    static const Point steps[] = {{0, 22}, {30, 0}, {0, 55}, {60, 30}};
    Point more = {0, 0};
    Scene best = set_out(g, more);
    double merit = merit_of(&best);
    for (size_t i = 0; i < LENGTH(steps);) {
        Point tried = point_plus(more, steps[i].x, steps[i].y);
        Scene other = set_out(g, tried);
        double own = merit_of(&other);
        /* Air that costs nothing is welcome too. */
        if (own < merit || tried.x > 150 || tried.y > 130) {
            i++;
            continue;
        }
        best = other;
        merit = own;
        more = tried;
        i = 0;
    }
    return best;
}

Scene laid_out_on_grid(const Scene *scene, double needed) {
    /* Cells for each node, and how much taller than the average the rows are expected to turn out. */
    static const Point tries[] = {{1.2, 1}, {1.5, 1.4}, {1.9, 1}, {1.3, 1.8}, {1.6, 1}, {1.9, 1.5}};
    Scene best = *scene;
    double merit = 0;
    Point pitch = average_pitch(scene);
    size_t count =
        LESSER(LENGTH(tries), 1 + PARTS_IN_ALL_TRIES / GREATER(scene->nodes.count + scene->edges.count, 1U));
    for (size_t i = 0; i < count && merit < GOOD_ENOUGH && (i < 2 || merit > 0.7 * needed); i++) {
        Cell shape = shape_for(scene, 1 + (int)(tries[i].x * scene->nodes.count),
                               (Point){pitch.x, pitch.y * tries[i].y});
        Grid g = grid_of(scene->arena, scene, shape, i);
        Scene other = loosened(&g);
        double own = merit_of(&other);
        if (own > merit) best = other;
        merit = fmax(merit, own);
    }
    return best;
}
