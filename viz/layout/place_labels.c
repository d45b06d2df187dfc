/* What goes around the nodes once they stand, each thing where it hides least. */
#include <math.h>

#include "viz/drawing/free_space.h"
#include "viz/layout/layout.h"

#define DIAGONAL 0.7071

typedef struct {
    Scene *scene;
    Crowd crowd;
} Trimmer;

static Box node_bounds(const Scene *scene) {
    Box bounds = {0};
    EACH(i, scene->nodes)
        bounds = box_union(bounds, scene->nodes.at[i].box);
    EACH(i, scene->edges)
        bounds = box_union(bounds, curve_bounds(scene->edges.at[i].curve));
    return bounds;
}

static bool is_placed(Box box) {
    return box.size.x > 0 && (box.centre.x != 0 || box.centre.y != 0);
}

/* Leaves out the ends, which touch their own nodes. */
static double curve_cost(const Crowd *crowd, Curve curve) {
    double cost = 0;
    for (int i = 1; i < 32; i++) {
        Point at = curve_at(curve, i / 32.0);
        if (fmin(point_distance(at, curve.at[0]), point_distance(at, LAST(curve))) > 30 + 2 * crowd->cell)
            cost += crowd_cost(crowd, (Box){at, {10, 10}});
    }
    return cost;
}

static Point outline_point(const SceneNode *node, Point direction) {
    if (node->round) return box_corner(node->box, direction.x, direction.y);
    return box_corner(node->box, round(direction.x * 1.2), round(direction.y * 1.2));
}

/* Straight, unless there is a way back or a node in the way. */
static void route(Trimmer *t, SceneEdge *edge, bool both_ways) {
    static const double bends[] = {0, 26, -26, 60, -60, 100, -100};
    Arena *arena = t->scene->arena;
    const SceneNode *from = &t->scene->nodes.at[edge->from], *to = &t->scene->nodes.at[edge->to];
    Point a = from->box.centre, b = to->box.centre, along = point_direction(a, b);
    double least = INFINITY;
    for (size_t i = both_ways; i < LENGTH(bends) && least > 0; i += both_ways ? 2 : 1) {
        Curve curve = curve_line(arena, a, b);
        for (int j = 1; j <= 2; j++)
            curve.at[j] = point_plus(curve.at[j], along.y * bends[i], -along.x * bends[i]);
        curve = curve_joining(arena, curve, from, to);
        double cost = curve_cost(&t->crowd, curve);
        if (cost < least) edge->curve = curve;
        least = fmin(least, cost);
    }
}

/* The transition that a ladder replaces takes the ladder's own way in and out, and goes straight between. */
static void route_through(Scene *scene, const ScenePanel *ladder) {
    SceneEdge *replaced = &scene->edges.at[ladder->replaced];
    Curve in = {0}, out = {0};
    EACH(i, scene->edges) {
        const SceneEdge *edge = &scene->edges.at[i];
        if (edge->from == replaced->from && edge->to == ladder->nodes.at[0]) in = edge->curve;
        if (edge->from == LAST(ladder->nodes) && edge->to == replaced->to) out = edge->curve;
    }
    if (!in.count || !out.count) return;
    replaced->curve = (Curve){0};
    curve_append(scene->arena, &replaced->curve, in);
    curve_append(scene->arena, &replaced->curve, out);
    replaced->label.centre = point_plus(ladder->box.centre, 0, -EDGE_FONT * 0.8);
}

static void route_the_rest(Trimmer *t) {
    Scene *scene = t->scene;
    Table pairs = {0};
    EACH(i, scene->edges)
        table_add(scene->arena, &pairs, (Id[]){scene->edges.at[i].from, scene->edges.at[i].to},
                  2 * sizeof(Id));
    EACH(i, scene->edges) {
        SceneEdge *edge = &scene->edges.at[i];
        spend(scene->arena->budget, 200);
        if (!edge->curve.count && edge->from != edge->to)
            route(t, edge, table_find(&pairs, (Id[]){edge->to, edge->from}, 2 * sizeof(Id)) != NONE);
    }
    EACH(i, scene->panels)
        if (scene->panels.at[i].replaced != NONE) route_through(scene, &scene->panels.at[i]);
}

/* Near the middle, but above all clear of other things, and away from other edges, whose label it might seem.
 */
static void place_label(Trimmer *t, SceneEdge *edge) {
    static const double shares[] = {0.5, 0.38, 0.62, 0.25, 0.75};
    double least = INFINITY;
    for (size_t i = 0; i < 2 * LENGTH(shares); i++) {
        Point at = curve_at(edge->curve, shares[i / 2]);
        Point along = point_direction(at, curve_at(edge->curve, shares[i / 2] + 0.02));
        double side = (along.x > -0.01) == (i % 2 == 0) ? 1 : -1;
        Point out = {along.y * side, -along.x * side};
        Point size = edge->label.size;
        double away = fabs(out.x) * (size.x / 2 + 8) + fabs(out.y) * (size.y / 2 + 4);
        Box place = {point_plus(at, out.x * away, out.y * away), size};
        Box halo = box_grown((Box){point_plus(place.centre, out.x * 9, out.y * 9), size}, 8);
        double cost =
            8 * crowd_cost(&t->crowd, box_grown(place, -1)) + crowd_cost(&t->crowd, halo) + 30.0 * (double)i;
        /* Inside a bend is where the way back runs. */
        Point chord = point_between(edge->curve.at[0], LAST(edge->curve), shares[i / 2]);
        if (out.x * (chord.x - at.x) + out.y * (chord.y - at.y) > 2) cost += 600;
        if (cost < least) cost += 2000 * label_doubt(t->scene, edge, place);
        if (cost < least) edge->label = place;
        least = fmin(least, cost);
    }
    crowd_add_box(&t->crowd, edge->label);
}

static const Point sides[] = {{0, -1},
                              {0, 1},
                              {1, 0},
                              {-1, 0},
                              {DIAGONAL, -DIAGONAL},
                              {-DIAGONAL, -DIAGONAL},
                              {DIAGONAL, DIAGONAL},
                              {-DIAGONAL, DIAGONAL}};

static void place_loop(Trimmer *t, SceneEdge *edge) {
    const SceneNode *node = &t->scene->nodes.at[edge->from];
    Arena *arena = t->scene->arena;
    double least = INFINITY;
    for (size_t i = 0; i < LENGTH(sides) && least > 0; i++) {
        Point out = sides[i], rim = outline_point(node, out),
              foot = point_plus(rim, -out.x * 22, -out.y * 22);
        Curve curve = {0};
        curve_line_to(arena, &curve, foot);
        curve_bend_to(arena, &curve, point_plus(foot, out.x * 84 + out.y * 66, out.y * 84 - out.x * 66),
                      point_plus(foot, out.x * 84 - out.y * 66, out.y * 84 + out.x * 66), foot);
        curve = curve_joining(arena, curve, node, node);
        Box label = box_beside(point_plus(rim, out.x * 46, out.y * 46), out, edge->label.size);
        double cost = crowd_cost(&t->crowd, (Box){point_plus(rim, out.x * 28, out.y * 28), {44, 36}}) +
                      crowd_cost(&t->crowd, label);
        if (cost >= least) continue;
        least = cost;
        edge->curve = curve;
        edge->label = label;
    }
    crowd_add_box(&t->crowd, box_grown(curve_bounds(edge->curve), -2));
    if (edge->label.size.x > 0) crowd_add_box(&t->crowd, edge->label);
}

static void place_tag(Trimmer *t, SceneNode *node) {
    Box places[LENGTH(sides)];
    for (size_t i = 0; i < LENGTH(sides); i++)
        places[i] = box_beside(point_plus(outline_point(node, sides[i]), sides[i].x * 7, sides[i].y * 7),
                               sides[i], node->tag_box.size);
    node->tag_box = places[crowd_choose(&t->crowd, places, LENGTH(places))];
    crowd_add_box(&t->crowd, node->tag_box);
}

static void place_entry(Trimmer *t, SceneNode *node) {
    static const Point from[] = {{-1, 0}, {-DIAGONAL, -DIAGONAL}, {-DIAGONAL, DIAGONAL}, {0, -1}, {0, 1}};
    Box places[LENGTH(from)];
    for (size_t i = 0; i < LENGTH(from); i++)
        places[i] = (Box){point_plus(outline_point(node, from[i]), from[i].x * 28, from[i].y * 28), {20, 20}};
    Point side = from[crowd_choose(&t->crowd, places, LENGTH(places))], rim = outline_point(node, side);
    node->entry = curve_line(t->scene->arena, point_plus(rim, side.x * 40, side.y * 40), rim);
    crowd_add_curve(&t->crowd, node->entry);
}

static void take_up_nodes(Trimmer *t) {
    EACH(i, t->scene->nodes) {
        const SceneNode *node = &t->scene->nodes.at[i];
        crowd_add_box(&t->crowd, node_core(node));
        if (is_placed(node->tag_box)) crowd_add_box(&t->crowd, node->tag_box);
    }
}

static void take_up_the_rest(Trimmer *t) {
    EACH(i, t->scene->panels)
        if (t->scene->panels.at[i].kind == GROUP_LADDER) crowd_add_box(&t->crowd, t->scene->panels.at[i].box);
    EACH(i, t->scene->edges) {
        const SceneEdge *edge = &t->scene->edges.at[i];
        spend(t->scene->arena->budget, 200);
        crowd_add_curve(&t->crowd, edge->curve);
        if (is_placed(edge->label)) crowd_add_box(&t->crowd, edge->label);
    }
}

/* A panel grows round the loops and tags of its nodes. One that the layout gave no box is not drawn. */
static void grow_panels(Scene *scene) {
    Box *own = NEW(scene->arena, Box, scene->nodes.count);
    EACH(i, scene->edges) {
        const SceneEdge *edge = &scene->edges.at[i];
        if (edge->from == edge->to) own[edge->from] = box_union(edge->label, curve_bounds(edge->curve));
    }
    EACH(i, scene->panels) {
        ScenePanel *panel = &scene->panels.at[i];
        if (panel->box.size.x <= 0) panel->nodes.count = 0;
        for (Id j = 0; panel->kind == GROUP_BOX && j < panel->nodes.count; j++) {
            const SceneNode *node = &scene->nodes.at[panel->nodes.at[j]];
            Box all = box_union(box_union(own[panel->nodes.at[j]], node->box), node->tag_box);
            panel->box = box_union(panel->box, box_grown(all, 8));
        }
    }
}

/* Along the top, inside the panel or else in a strip that is added to it; failing that, along the bottom. */
static void place_title(Trimmer *t, ScenePanel *panel) {
    static const double along[] = {-1, 1, 0, -0.5, 0.5};
    Point size = label_size(label_bold(t->scene->arena, panel->label), TAG_FONT);
    Box places[4 * LENGTH(along)],
        track = {panel->box.centre, point_plus(panel->box.size, -size.x - 28, -size.y - 18)};
    for (size_t i = 0; i < LENGTH(places); i++) {
        size_t line = i / LENGTH(along);
        double side = line < 2 ? -1 : 1;
        places[i] = (Box){point_plus(box_corner(track, along[i % LENGTH(along)], side), 0,
                                     line % 2 ? side * (size.y + 2) : 0),
                          size};
    }
    panel->title = places[panel->kind == GROUP_LADDER ? 0 : crowd_choose(&t->crowd, places, LENGTH(places))];
    panel->box = box_union(panel->box, box_grown(panel->title, 9));
    crowd_add_box(&t->crowd, panel->title);
}

static void set_bounds(Scene *scene) {
    Box bounds = node_bounds(scene);
    EACH(i, scene->edges)
        bounds = box_union(bounds, scene->edges.at[i].label);
    EACH(i, scene->nodes)
        bounds =
            box_union(box_union(bounds, scene->nodes.at[i].tag_box), curve_bounds(scene->nodes.at[i].entry));
    EACH(i, scene->panels)
        bounds = box_union(bounds, scene->panels.at[i].box);
    scene->graph_bounds = bounds;
}

void add_trimmings(Scene *scene) {
    Arena *scratch = arena_open(scene->arena);
    Trimmer t = {scene, crowd_over(scratch, box_grown(node_bounds(scene), 400))};
    take_up_nodes(&t);
    route_the_rest(&t);
    /* Graphviz may put a label as near to another arrow as to its own. That one is placed anew. */
    EACH(i, scene->edges) {
        SceneEdge *edge = &scene->edges.at[i];
        if (is_placed(edge->label) && !scene_has_ladder(scene) && label_doubt(scene, edge, edge->label) > 0.5)
            edge->label.centre = CENTRED;
    }
    take_up_the_rest(&t);
    EACH(i, scene->nodes)
        if (scene->nodes.at[i].initial) place_entry(&t, &scene->nodes.at[i]);
    EACH(i, scene->edges) {
        spend(scratch->budget, 500);
        if (!scene->edges.at[i].curve.count) place_loop(&t, &scene->edges.at[i]);
    }
    EACH(i, scene->edges) {
        SceneEdge *edge = &scene->edges.at[i];
        spend(scratch->budget, 500);
        if (edge->label.size.x > 0 && !is_placed(edge->label)) place_label(&t, edge);
    }
    EACH(i, scene->nodes)
        if (scene->nodes.at[i].tag && !is_placed(scene->nodes.at[i].tag_box))
            place_tag(&t, &scene->nodes.at[i]);
    grow_panels(scene);
    EACH(i, scene->panels)
        if (scene->panels.at[i].nodes.count) place_title(&t, &scene->panels.at[i]);
    arena_close(scratch);
    set_bounds(scene);
    add_legend(scene);
}
