/* Graphviz sees only boxes of given sizes, so a layout does not depend on the fonts at hand. A ladder is one
 * box to it. */
#include "viz/layout.h"

#include <math.h>

#include "viz/fold.h"

#define SECONDS_FOR_AN_ENGINE 3.0
#define SMALLEST_FIT_WITH_PANELS 0.4

/* Counted in edges, not in seconds, so that the same scene gets the same layout on any machine. */
enum { MOST_EDGES_FOR_DOT = 330, MOST_EDGES_FOR_SECOND_TRY = 110 };

typedef enum { WAY_ACROSS, WAY_DOWN, WAY_SPRINGS, WAY_ROUGH } Way;

typedef struct {
    Scene *scene;
    Way way;
    DotGraph graph;
    Id *node_of, *edge_of, *panel_of; /* In the graph. A panel is a cluster, or as a ladder a node. */
    Stance *stances;                  /* By panel. */
    VEC(Point) sizes, label_sizes;    /* By node and edge of the graph. */
    Placement placed;
} Plan;

double fit_on_slide(Point size) {
    return fmin(900 / fmax(size.x, 1), 430 / fmax(size.y, 1));
}

static bool is_ranked(const Plan *plan) {
    return plan->way <= WAY_DOWN;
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
        double reach = (scene->nodes.at[edge->from].box.size.x + scene->nodes.at[edge->to].box.size.x) / 2;
        if (plan->way == WAY_SPRINGS)
            set_attribute(arena, own, "len", "%.2f", (reach + 44 + 0.7 * edge->label.size.x) / 72);
    }
}

static bool try_plan(Plan *plan, Scene *scene, Way way, Stance stances[]) {
    static const char *const engines[] = {"dot", "dot", "neato", "sfdp"};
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
    if (!is_ranked(plan)) set_attribute(arena, &g->attributes, "splines", "none");
    if (way == WAY_ROUGH) {
        set_attribute(arena, &g->attributes, "overlap", "prism");
        set_attribute(arena, &g->attributes, "sep", "+30");
    }
    set_attribute(arena, &g->node_defaults, "label", "%s", "");
    set_attribute(arena, &g->node_defaults, "fixedsize", "true");
    set_attribute(arena, &g->edge_defaults, "dir", "none");
    add_nodes(plan);
    add_edges(plan);
    return graphviz_place(arena, g, engines[way], SECONDS_FOR_AN_ENGINE, &plan->placed);
}

static void take_edge(const Plan *plan, Id id) {
    Scene *scene = plan->scene;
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
    Scene scene = *plan.scene;
    OWN(scene.arena, scene.nodes);
    OWN(scene.arena, scene.edges);
    OWN(scene.arena, scene.panels);
    plan.scene = &scene;
    bool *turned = NEW(scene.arena, bool, plan.graph.nodes.count);
    add_returns(&plan);
    if (plan.way == WAY_ACROSS)
        fold(scene.arena, &plan.graph, plan.sizes.at, plan.label_sizes.at, &plan.placed, turned);
    EACH(i, scene.nodes)
        scene.nodes.at[i].box.centre = plan.placed.nodes[plan.node_of[i]];
    if (plan.way == WAY_SPRINGS) spread_out(&scene);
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
        take_edge(&plan, i);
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

static bool has_ladder(const Scene *scene) {
    EACH(i, scene->panels)
        if (scene->panels.at[i].kind == GROUP_LADDER) return true;
    return false;
}

static bool is_long_chain(const Scene *scene) {
    if (scene->panels.count || scene->nodes.count < 5 || scene->edges.count + 1 != scene->nodes.count)
        return false;
    EACH(i, scene->edges)
        if (scene->edges.at[i].to != scene->edges.at[i].from + 1) return false;
    return true;
}

/* Left to right reads best, so another way has to be better by `margin`. */
static void prefer(Scene *scene, Scene *best, Way way, double margin) {
    Plan plan;
    double fit = fit_on_slide(best->bounds.size);
    if (fit * margin > 0.95 || !try_plan(&plan, scene, way, NEW(scene->arena, Stance, scene->panels.count)))
        return;
    Scene other = carried_out(plan);
    if (fit_on_slide(other.bounds.size) > fit * margin) *best = other;
}

static bool lay_out_in_ranks(Scene *scene) {
    Plan plan;
    Stance *stances = NEW(scene->arena, Stance, scene->panels.count);
    if (scene->edges.count > MOST_EDGES_FOR_DOT || !try_plan(&plan, scene, WAY_ACROSS, stances)) return false;
    if (adjust_stances(&plan) && !try_plan(&plan, scene, WAY_ACROSS, stances)) return false;
    Scene best = carried_out(plan);
    if (!has_ladder(scene) && scene->edges.count <= MOST_EDGES_FOR_SECOND_TRY) {
        prefer(scene, &best, WAY_DOWN, 1.2);
        if (!scene->panels.count && 2 * scene->edges.count <= 3 * scene->nodes.count + 4)
            prefer(scene, &best, WAY_SPRINGS, 1.45);
    }
    *scene = best;
    return true;
}

static bool can_spare_panels(const Scene *scene) {
    EACH(i, scene->panels)
        if (scene->panels.at[i].kind == GROUP_LADDER || scene->panels.at[i].needed) return false;
    return scene->panels.count;
}

/* A panel cannot be folded, so a long one would shrink the picture to a strip. */
static bool lay_out_legibly(Scene *scene) {
    Scene bare = *scene;
    if (!lay_out_in_ranks(scene)) return false;
    double fit = fit_on_slide(scene->bounds.size);
    if (fit >= SMALLEST_FIT_WITH_PANELS || !can_spare_panels(scene)) return true;
    bare.panels.count = 0;
    EACH(i, bare.nodes)
        bare.nodes.at[i].panel = NONE;
    if (lay_out_in_ranks(&bare) && fit_on_slide(bare.bounds.size) > 1.3 * fit) *scene = bare;
    return true;
}

void lay_out(Scene *scene) {
    Plan plan;
    budget_announce(scene->arena->budget, "laying a picture out", NULL);
    bool simple = !scene->nodes.count || is_long_chain(scene);
    if (!simple && lay_out_legibly(scene)) return;
    if (!simple && try_plan(&plan, scene, WAY_ROUGH, NEW(scene->arena, Stance, scene->panels.count))) {
        *scene = carried_out(plan);
        return;
    }
    place_in_rows(scene);
    add_trimmings(scene);
}
