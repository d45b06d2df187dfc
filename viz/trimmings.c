/* What goes around the nodes once they stand, each thing where it hides least. */
#include <math.h>

#include "viz/crowd.h"
#include "viz/layout.h"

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
    for (int i = 3; i <= 17; i++)
        cost += crowd_cost(crowd, (Box){curve_at(curve, i / 20.0), {8, 8}});
    return cost;
}

static Point outline_point(const Node *node, Point direction) {
    if (node->round) return box_corner(node->box, direction.x, direction.y);
    return box_corner(node->box, round(direction.x * 1.2), round(direction.y * 1.2));
}

/* Straight, unless there is a way back or a node in the way. */
static void route(Trimmer *t, Edge *edge, bool both_ways) {
    static const double bends[] = {0, 26, -26, 60, -60};
    Arena *arena = t->scene->arena;
    const Node *from = &t->scene->nodes.at[edge->from], *to = &t->scene->nodes.at[edge->to];
    Point a = from->box.centre, b = to->box.centre, along = point_direction(a, b);
    double least = INFINITY;
    for (size_t i = both_ways; i < LENGTH(bends) && least > 0; i += both_ways ? 2 : 1) {
        Curve curve = curve_line(arena, a, b);
        for (int j = 1; j <= 2; j++)
            curve.at[j] = point_plus(curve.at[j], along.y * bends[i], -along.x * bends[i]);
        curve = curve_joining(arena, curve, from, to);
        double cost = fmax(0, curve_cost(&t->crowd, curve) - 1500);
        if (cost < least) edge->curve = curve;
        least = fmin(least, cost);
    }
}

/* The transition that a ladder replaces takes the ladder's own way in and out, and goes straight between. */
static void route_through(Scene *scene, const Panel *ladder) {
    Edge *replaced = &scene->edges.at[ladder->replaced];
    Curve in = {0}, out = {0};
    EACH(i, scene->edges) {
        const Edge *edge = &scene->edges.at[i];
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
        Edge *edge = &scene->edges.at[i];
        spend(scene->arena->budget, 200);
        if (!edge->curve.count && edge->from != edge->to)
            route(t, edge, table_find(&pairs, (Id[]){edge->to, edge->from}, 2 * sizeof(Id)) != NONE);
    }
    EACH(i, scene->panels)
        if (scene->panels.at[i].replaced != NONE) route_through(scene, &scene->panels.at[i]);
}

static void place_label(Trimmer *t, Edge *edge) {
    static const double shares[] = {0.5, 0.38, 0.62, 0.25, 0.75};
    Box places[2 * LENGTH(shares)];
    for (size_t i = 0; i < LENGTH(places); i++) {
        Point at = curve_at(edge->curve, shares[i / 2]);
        Point along = point_direction(at, curve_at(edge->curve, shares[i / 2] + 0.02));
        double side = (along.x > -0.01) == (i % 2 == 0) ? 1 : -1;
        Point out = {along.y * side, -along.x * side};
        places[i] = box_beside(point_plus(at, out.x * 6, out.y * 6), out, edge->label.size);
    }
    edge->label = places[crowd_choose(&t->crowd, places, LENGTH(places))];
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

static void place_loop(Trimmer *t, Edge *edge) {
    const Node *node = &t->scene->nodes.at[edge->from];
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

static void place_tag(Trimmer *t, Node *node) {
    Box places[LENGTH(sides)];
    for (size_t i = 0; i < LENGTH(sides); i++)
        places[i] = box_beside(point_plus(outline_point(node, sides[i]), sides[i].x * 7, sides[i].y * 7),
                               sides[i], node->tag_box.size);
    node->tag_box = places[crowd_choose(&t->crowd, places, LENGTH(places))];
    crowd_add_box(&t->crowd, node->tag_box);
}

static void place_entry(Trimmer *t, Node *node) {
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
        const Node *node = &t->scene->nodes.at[i];
        crowd_add_box(&t->crowd, box_grown(node->box, node->round ? -0.12 * node->box.size.x : 0));
        if (is_placed(node->tag_box)) crowd_add_box(&t->crowd, node->tag_box);
    }
}

static void take_up_the_rest(Trimmer *t) {
    EACH(i, t->scene->panels) {
        const Panel *panel = &t->scene->panels.at[i];
        if (panel->box.size.x <= 0) continue;
        Point corner = box_corner(panel->box, -1, -1), size = label_size(panel->label, TAG_FONT);
        crowd_add_box(&t->crowd, panel->kind == GROUP_LADDER
                                     ? panel->box
                                     : box_between(corner, point_plus(corner, size.x + 24, size.y + 10)));
    }
    EACH(i, t->scene->edges) {
        const Edge *edge = &t->scene->edges.at[i];
        spend(t->scene->arena->budget, 200);
        crowd_add_curve(&t->crowd, edge->curve);
        if (is_placed(edge->label)) crowd_add_box(&t->crowd, edge->label);
    }
}

/* A panel grows round the loops and tags of its nodes. One that the layout gave no box is not drawn. */
static void set_bounds(Scene *scene) {
    Box *own = NEW(scene->arena, Box, scene->nodes.count);
    scene->bounds = node_bounds(scene);
    EACH(i, scene->edges) {
        const Edge *edge = &scene->edges.at[i];
        scene->bounds = box_union(scene->bounds, edge->label);
        if (edge->from == edge->to) own[edge->from] = box_union(edge->label, curve_bounds(edge->curve));
    }
    EACH(i, scene->nodes) {
        const Node *node = &scene->nodes.at[i];
        own[i] = box_union(box_union(own[i], node->box), node->tag_box);
        scene->bounds = box_union(box_union(scene->bounds, own[i]), curve_bounds(node->entry));
    }
    EACH(i, scene->panels) {
        Panel *panel = &scene->panels.at[i];
        if (panel->box.size.x <= 0) panel->nodes.count = 0;
        EACH(j, panel->nodes)
            if (panel->kind == GROUP_BOX)
                panel->box = box_union(panel->box, box_grown(own[panel->nodes.at[j]], 8));
        scene->bounds = box_union(scene->bounds, panel->box);
    }
}

/* Stacks the legend's entries from `corner` on, `rows` to a column, and gives the bounds with them. */
static Box stack_legend(Scene *scene, Point corner, Id rows) {
    Box bounds = scene->bounds;
    Point at = corner;
    double widest = 0;
    Id row = 0;
    EACH(i, scene->nodes) {
        Node *node = &scene->nodes.at[i];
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
        double fit = fmin(1, fit_on_slide(stack_legend(scene, corners[way], rows[way]).size));
        if (fit > largest) best = way;
        largest = fmax(largest, fit);
    }
    scene->bounds = stack_legend(scene, corners[best], rows[best]);
}

static void place_remark(Scene *scene) {
    Point size = label_size(scene->remark, round(20 / fmin(1, fit_on_slide(scene->bounds.size))));
    scene->remark_box = (Box){point_plus(box_corner(scene->bounds, 0, 1), 0, size.y * 1.3), size};
    scene->bounds = box_union(scene->bounds, scene->remark_box);
}

void add_trimmings(Scene *scene) {
    Arena *scratch = arena_open(scene->arena);
    Trimmer t = {scene, crowd_over(scratch, box_grown(node_bounds(scene), 450))};
    take_up_nodes(&t);
    route_the_rest(&t);
    take_up_the_rest(&t);
    EACH(i, scene->nodes)
        if (scene->nodes.at[i].initial) place_entry(&t, &scene->nodes.at[i]);
    EACH(i, scene->edges) {
        Edge *edge = &scene->edges.at[i];
        spend(scratch->budget, 500);
        if (!edge->curve.count)
            place_loop(&t, edge);
        else if (edge->label.size.x > 0 && !is_placed(edge->label))
            place_label(&t, edge);
    }
    EACH(i, scene->nodes)
        if (scene->nodes.at[i].tag && !is_placed(scene->nodes.at[i].tag_box))
            place_tag(&t, &scene->nodes.at[i]);
    arena_close(scratch);
    set_bounds(scene);
    place_legend(scene);
    if (scene->remark) place_remark(scene);
}
