/* Graphviz sees only boxes of given sizes, so a layout does not depend on the fonts at hand. A ladder is one
 * box to it. */
#include <math.h>

#include "viz/layout/fold.h"
#include "viz/layout/ladder.h"
#include "viz/layout/layout.h"

#define SECONDS_FOR_AN_ENGINE 3.0

typedef struct {
    const Scene *scene;
    Way way;
    DotGraph graph;
    Id *node_of, *edge_of, *panel_of; /* In the graph. A panel is a cluster, or as a ladder a node. */
    Stance *stances;                  /* By panel. */
    VEC(Point) sizes, label_sizes;    /* By node and edge of the graph. */
    Placement placed;
} Plan;

static bool is_ranked(const Plan *plan) {
    return plan->way != WAY_ROUGH;
}

static void reserve_label(Arena *arena, Attributes *attributes, Point size) {
    const char *table = format(arena,
                               "<table border=\"0\" cellspacing=\"0\" cellpadding=\"0\" fixedsize=\"true\" "
                               "width=\"%.0f\" height=\"%.0f\"><tr><td></td></tr></table>",
                               size.x + 10, size.y + 4);
    PUSH(arena, *attributes, (Attribute){"label", table, true});
}

static Id add_box(Plan *plan, Point size, bool round, Id cluster) {
    Arena *arena = plan->scene->arena;
    DotNode node = {.name = format(arena, "n%u", plan->graph.nodes.count), .cluster = cluster};
    set_attribute(arena, &node.attributes, "shape", round ? "circle" : "box");
    set_attribute(arena, &node.attributes, "width", "%.4f", size.x / 72);
    set_attribute(arena, &node.attributes, "height", "%.4f", size.y / 72);
    PUSH(arena, plan->graph.nodes, node);
    PUSH(arena, plan->sizes, size);
    return plan->graph.nodes.count - 1;
}

static Attributes *add_link(Plan *plan, Id from, Id to, Point label) {
    Arena *arena = plan->scene->arena;
    PUSH(arena, plan->graph.edges, (DotEdge){from, to, {0}});
    PUSH(arena, plan->label_sizes, label);
    if (label.x > 0 && is_ranked(plan)) reserve_label(arena, &LAST(plan->graph.edges).attributes, label);
    return &LAST(plan->graph.edges).attributes;
}

static void add_nodes(Plan *plan) {
    const Scene *scene = plan->scene;
    Arena *arena = scene->arena;
    EACH(i, scene->nodes) {
        const Node *node = &scene->nodes.at[i];
        const Panel *panel = node->panel == NONE ? NULL : &scene->panels.at[node->panel];
        Id *own = panel ? &plan->panel_of[node->panel] : &(Id){NONE};
        if (panel && panel->kind == GROUP_LADDER) {
            if (*own == NONE)
                *own = add_box(plan, ladder_room(scene, panel, plan->stances[node->panel]), false, NONE);
            plan->node_of[i] = *own;
            continue;
        }
        if (panel && *own == NONE && is_ranked(plan)) {
            *own = plan->graph.clusters.count;
            PUSH(arena, plan->graph.clusters, (Attributes){0});
            reserve_label(arena, &LAST(plan->graph.clusters),
                          point_plus(label_size(panel->label, TAG_FONT), 20, 0));
            set_attribute(arena, &LAST(plan->graph.clusters), "margin", "16");
        }
        plan->node_of[i] = add_box(plan, node->box.size, node->round, *own);
        if (!node->tag || !is_ranked(plan)) continue;
        /* A loop is how to make dot leave room beside a node. */
        add_link(plan, plan->node_of[i], plan->node_of[i],
                 point_plus(node->tag_box.size, 0, plan->way == WAY_ACROSS ? -18 : 0));
    }
}

static bool is_replaced(const Scene *scene, Id edge) {
    EACH(i, scene->panels)
        if (scene->panels.at[i].replaced == edge) return true;
    return false;
}

static void add_edges(Plan *plan) {
    const Scene *scene = plan->scene;
    Arena *arena = scene->arena;
    EACH(i, scene->edges) {
        const Edge *edge = &scene->edges.at[i];
        Id left = scene_ladder(scene, edge->from), entered = scene_ladder(scene, edge->to);
        if ((left != NONE && left == entered) || is_replaced(scene, i)) continue;
        if (edge->from == edge->to && !is_ranked(plan)) continue;
        plan->edge_of[i] = plan->graph.edges.count;
        Attributes *own =
            add_link(plan, plan->node_of[edge->from], plan->node_of[edge->to], edge->label.size);
        if (left != NONE) {
            Stance stance = plan->stances[left];
            set_attribute(arena, own, "tailport", "%s%s", stance.returns ? "s" : "",
                          stance.mirrored != stance.returns ? "w" : "e");
        }
        if (entered != NONE)
            set_attribute(arena, own, "headport", plan->stances[entered].mirrored ? "e" : "w");
    }
}

static bool try_plan(Plan *plan, const Scene *scene, Way way, Stance stances[]) {
    Arena *arena = scene->arena;
    *plan = (Plan){.scene = scene,
                   .way = way,
                   .stances = stances,
                   .node_of = ids_filled(arena, scene->nodes.count, NONE),
                   .edge_of = ids_filled(arena, scene->edges.count, NONE),
                   .panel_of = ids_filled(arena, scene->panels.count, NONE)};
    DotGraph *g = &plan->graph;
    bool small = scene->nodes.count <= 8 && !scene->panels.count;
    set_attribute(arena, &g->attributes, "rankdir", way == WAY_ACROSS ? "LR" : "TB");
    set_attribute(arena, &g->attributes, "nodesep", small ? "0.6" : "0.36");
    set_attribute(arena, &g->attributes, "ranksep", small ? "0.8" : "0.52");
    if (!is_ranked(plan)) {
        set_attribute(arena, &g->attributes, "splines", "none");
        set_attribute(arena, &g->attributes, "overlap", "prism");
        set_attribute(arena, &g->attributes, "sep", "+30");
    }
    set_attribute(arena, &g->node_defaults, "label", "%s", "");
    set_attribute(arena, &g->node_defaults, "fixedsize", "true");
    set_attribute(arena, &g->edge_defaults, "dir", "none");
    add_nodes(plan);
    add_edges(plan);
    return graphviz_place(arena, g, is_ranked(plan) ? "dot" : "sfdp", SECONDS_FOR_AN_ENGINE, &plan->placed);
}

static void take_edge(const Plan *plan, Scene *scene, Id id) {
    Edge *edge = &scene->edges.at[id];
    Id own = plan->edge_of[id];
    if (own == NONE || edge->from == edge->to || !is_ranked(plan) || !plan->placed.curves[own].count) return;
    const Node *from = &scene->nodes.at[edge->from], *to = &scene->nodes.at[edge->to];
    Curve curve = {0};
    if (scene_ladder(scene, edge->from) != NONE) curve_line_to(scene->arena, &curve, from->box.centre);
    curve_append(scene->arena, &curve, plan->placed.curves[own]);
    if (scene_ladder(scene, edge->to) != NONE) curve_line_to(scene->arena, &curve, to->box.centre);
    edge->curve = curve_joining(scene->arena, curve, from, to);
    edge->label.centre = plan->placed.labels[own];
}

/* Graphviz's curve starts at a corner of the ladder's room; the way there is added. */
static void add_returns(Plan *plan) {
    const Scene *scene = plan->scene;
    EACH(i, scene->edges) {
        Id ladder = scene_ladder(scene, scene->edges.at[i].from), own = plan->edge_of[i];
        if (ladder == NONE || own == NONE || !plan->stances[ladder].returns ||
            !plan->placed.curves[own].count)
            continue;
        Point centre = plan->placed.nodes[plan->panel_of[ladder]];
        Curve curve = ladder_return(scene, &scene->panels.at[ladder], centre, plan->stances[ladder]);
        Curve rest = plan->placed.curves[own];
        Point end = LAST(curve);
        /* Graphviz leaves the corner at a slant, which would make a kink. */
        if (rest.count == 4 || point_distance(end, LAST(rest)) < 330) {
            double way = plan->stances[ladder].mirrored ? 1 : -1;
            Point to = plan->placed.nodes[plan->node_of[scene->edges.at[i].to]];
            curve_bend_to(scene->arena, &curve, point_plus(end, way * 0.8 * fabs(to.x - end.x), 0),
                          point_between(to, (Point){to.x, end.y}, 0.7), to);
        } else {
            curve_append(scene->arena, &curve, rest);
        }
        plan->placed.curves[own] = curve;
    }
}

/* A copy of the scene, laid out as planned. */
static Scene carried_out(Plan plan) {
    Scene scene = scene_copy(plan.scene);
    bool *turned = NEW(scene.arena, bool, plan.graph.nodes.count);
    add_returns(&plan);
    if (plan.way == WAY_ACROSS)
        fold(scene.arena, scene.room, &plan.graph, plan.sizes.at, plan.label_sizes.at, &plan.placed, turned);
    EACH(i, scene.nodes)
        scene.nodes.at[i].box.centre = plan.placed.nodes[plan.node_of[i]];
    EACH(i, scene.panels) {
        Panel *panel = &scene.panels.at[i];
        if (panel->kind == GROUP_LADDER) {
            panel->box = (Box){plan.placed.nodes[plan.panel_of[i]], ladder_size(&scene, panel)};
            place_ladder(&scene, panel, plan.stances[i].mirrored != turned[plan.panel_of[i]]);
        } else if (is_ranked(&plan)) {
            panel->box = plan.placed.clusters[plan.panel_of[i]];
        }
    }
    EACH(i, scene.edges)
        take_edge(&plan, &scene, i);
    add_trimmings(&scene);
    return scene;
}

/* A ladder faces away from the state that enters it. True if that or its way out differs from what was
 * planned. */
static bool adjust_stances(const Plan *plan) {
    bool any = false;
    for (int leaving = 0; leaving < 2; leaving++)
        EACH(i, plan->scene->edges) {
            const Edge *edge = &plan->scene->edges.at[i];
            Id ladder = scene_ladder(plan->scene, leaving ? edge->from : edge->to);
            if (ladder == NONE || plan->edge_of[i] == NONE) continue;
            bool leftwards = plan->placed.nodes[plan->node_of[edge->from]].x >
                             plan->placed.nodes[plan->node_of[edge->to]].x;
            Stance *stance = &plan->stances[ladder];
            if (leaving)
                stance->returns = leftwards != stance->mirrored;
            else
                stance->mirrored = leftwards;
            any |= leftwards;
        }
    return any;
}

bool laid_out_by_graphviz(const Scene *scene, Way way, Scene *out) {
    Plan plan;
    Stance *stances = NEW(scene->arena, Stance, scene->panels.count);
    if (!try_plan(&plan, scene, way, stances)) return false;
    if (way == WAY_ACROSS && adjust_stances(&plan) && !try_plan(&plan, scene, way, stances)) return false;
    *out = carried_out(plan);
    return true;
}
