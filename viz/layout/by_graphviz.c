/* Graphviz sees only boxes of given sizes, so a layout does not depend on the fonts at hand. A ladder is one
 * box to it. */
#include <math.h>

#include "viz/layout/fold.h"
#include "viz/layout/ladder.h"
#include "viz/layout/layout.h"

typedef struct {
    const Scene *scene;
    LayoutWay way;
    Text dot;
    Id *node_of, *edge_of, *panel_of; /* In the graph. A panel is a cluster, or as a ladder a node. */
    Stance *stances;                  /* By panel. */
    Placement placed;
} Plan;

static bool is_ranked(const Plan *plan) {
    return plan->way != WAY_ROUGH;
}

static void reserve_label(Plan *plan, Point size) {
    text_add(&plan->dot,
             " label=<<table border=\"0\" cellspacing=\"0\" cellpadding=\"0\" fixedsize=\"true\" "
             "width=\"%.0f\" height=\"%.0f\"><tr><td></td></tr></table>>",
             size.x + 10, size.y + 4);
}

static Id add_box(Plan *plan, Point size, bool round) {
    Id id = plan->placed.nodes.count;
    text_add(&plan->dot, "n%u [id=n%u shape=%s width=%.4f height=%.4f]\n", id, id, round ? "circle" : "box",
             size.x / 72, size.y / 72);
    PUSH(plan->scene->arena, plan->placed.nodes, (Box){.size = size});
    return id;
}

static void add_link(Plan *plan, Id from, Id to, Point label, const char *ports) {
    text_add(&plan->dot, "n%u -> n%u [id=e%u%s", from, to, plan->placed.labels.count, ports);
    if (label.x > 0 && is_ranked(plan)) reserve_label(plan, label);
    text_put(&plan->dot, "]\n");
    PUSH(plan->scene->arena, plan->placed.labels, (Box){.size = label});
}

/* It has no name, since Graphviz 2.42 would order named ones by where in memory their names lie. */
static void add_cluster(Plan *plan, Id panel) {
    const ScenePanel *own = &plan->scene->panels.at[panel];
    plan->panel_of[panel] = plan->placed.clusters.count;
    PUSH(plan->scene->arena, plan->placed.clusters, (Box){0});
    text_add(&plan->dot, "{graph [id=c%u cluster=true margin=16", plan->panel_of[panel]);
    reserve_label(plan, point_plus(label_size(own->label, TAG_FONT), 20, 0));
    text_put(&plan->dot, "]");
    EACH(i, own->nodes)
        text_add(&plan->dot, " n%u", plan->node_of[own->nodes.at[i]]);
    text_put(&plan->dot, "}\n");
}

static void add_nodes(Plan *plan) {
    const Scene *scene = plan->scene;
    EACH(i, scene->nodes) {
        const SceneNode *node = &scene->nodes.at[i];
        Id ladder = scene_ladder(scene, i);
        if (ladder != NONE && plan->panel_of[ladder] == NONE)
            plan->panel_of[ladder] =
                add_box(plan, ladder_room(scene, &scene->panels.at[ladder], plan->stances[ladder]), false);
        plan->node_of[i] =
            ladder != NONE ? plan->panel_of[ladder] : add_box(plan, node->box.size, node->round);
        /* A loop is how to make dot leave room beside a node. */
        if (ladder == NONE && node->tag && is_ranked(plan))
            add_link(plan, plan->node_of[i], plan->node_of[i],
                     point_plus(node->tag_box.size, 0, plan->way == WAY_ACROSS ? -18 : 0), "");
    }
    EACH(i, scene->panels)
        if (plan->panel_of[i] == NONE && is_ranked(plan)) add_cluster(plan, i);
}

static bool is_replaced(const Scene *scene, Id edge) {
    EACH(i, scene->panels)
        if (scene->panels.at[i].replaced == edge) return true;
    return false;
}

static void add_edges(Plan *plan) {
    const Scene *scene = plan->scene;
    EACH(i, scene->edges) {
        const SceneEdge *edge = &scene->edges.at[i];
        Id left = scene_ladder(scene, edge->from), entered = scene_ladder(scene, edge->to);
        if ((left != NONE && left == entered) || is_replaced(scene, i)) continue;
        if (edge->from == edge->to && !is_ranked(plan)) continue;
        Text ports = {.arena = scene->arena};
        if (left != NONE) {
            Stance stance = plan->stances[left];
            text_add(&ports, " tailport=%s%s", stance.returns ? "s" : "",
                     stance.mirrored != stance.returns ? "w" : "e");
        }
        if (entered != NONE) text_add(&ports, " headport=%s", plan->stances[entered].mirrored ? "e" : "w");
        plan->edge_of[i] = plan->placed.labels.count;
        add_link(plan, plan->node_of[edge->from], plan->node_of[edge->to], edge->label.size,
                 text_string(&ports));
    }
}

static bool try_plan(Plan *plan, const Scene *scene, LayoutWay way, Stance stances[]) {
    Arena *arena = scene->arena;
    *plan = (Plan){.scene = scene,
                   .way = way,
                   .dot = {.arena = arena},
                   .stances = stances,
                   .node_of = ids_filled(arena, scene->nodes.count, NONE),
                   .edge_of = ids_filled(arena, scene->edges.count, NONE),
                   .panel_of = ids_filled(arena, scene->panels.count, NONE)};
    bool small = scene->nodes.count <= 8 && !scene->panels.count;
    text_add(&plan->dot,
             "digraph {\ngraph [rankdir=%s %s%s]\nnode [label=\"\" fixedsize=true]\nedge [dir=none]\n",
             way == WAY_ACROSS ? "LR" : "TB", small ? "nodesep=0.6 ranksep=0.8" : "nodesep=0.36 ranksep=0.52",
             is_ranked(plan) ? "" : " splines=none overlap=prism sep=\"+30\"");
    add_nodes(plan);
    add_edges(plan);
    text_put(&plan->dot, "}\n");
    return place_by_graphviz(arena, scene->graphviz, plan->dot.bytes, is_ranked(plan) ? "dot" : "sfdp",
                             &plan->placed);
}

static void take_edge(const Plan *plan, Scene *scene, Id id) {
    SceneEdge *edge = &scene->edges.at[id];
    Id own = plan->edge_of[id];
    if (own == NONE || edge->from == edge->to || !is_ranked(plan) || !plan->placed.curves[own].count) return;
    const SceneNode *from = &scene->nodes.at[edge->from], *to = &scene->nodes.at[edge->to];
    Curve curve = {0};
    if (scene_ladder(scene, edge->from) != NONE) curve_line_to(scene->arena, &curve, from->box.centre);
    curve_append(scene->arena, &curve, plan->placed.curves[own]);
    if (scene_ladder(scene, edge->to) != NONE) curve_line_to(scene->arena, &curve, to->box.centre);
    edge->curve = curve_joining(scene->arena, curve, from, to);
    edge->label.centre = plan->placed.labels.at[own].centre;
}

/* Graphviz's curve starts at a corner of the ladder's room; the way there is added. */
static void add_returns(Plan *plan) {
    const Scene *scene = plan->scene;
    EACH(i, scene->edges) {
        Id ladder = scene_ladder(scene, scene->edges.at[i].from), own = plan->edge_of[i];
        if (ladder == NONE || own == NONE || !plan->stances[ladder].returns ||
            !plan->placed.curves[own].count)
            continue;
        Point centre = plan->placed.nodes.at[plan->panel_of[ladder]].centre;
        Curve curve = ladder_return(scene, &scene->panels.at[ladder], centre, plan->stances[ladder]);
        Curve rest = plan->placed.curves[own];
        Point end = LAST(curve);
        /* Graphviz leaves the corner at a slant, which would make a kink. */
        if (rest.count == 4 || point_distance(end, LAST(rest)) < 330) {
            double way = plan->stances[ladder].mirrored ? 1 : -1;
            Point to = plan->placed.nodes.at[plan->node_of[scene->edges.at[i].to]].centre;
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
    bool *turned = NEW(scene.arena, bool, plan.placed.nodes.count);
    add_returns(&plan);
    if (plan.way == WAY_ACROSS) fold(scene.arena, scene.room, &plan.placed, turned);
    EACH(i, scene.nodes)
        scene.nodes.at[i].box.centre = plan.placed.nodes.at[plan.node_of[i]].centre;
    EACH(i, scene.panels) {
        ScenePanel *panel = &scene.panels.at[i];
        if (panel->kind == GROUP_LADDER) {
            panel->box = (Box){plan.placed.nodes.at[plan.panel_of[i]].centre, ladder_size(&scene, panel)};
            place_ladder(&scene, panel, plan.stances[i].mirrored != turned[plan.panel_of[i]]);
        } else if (is_ranked(&plan)) {
            panel->box = plan.placed.clusters.at[plan.panel_of[i]];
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
            const SceneEdge *edge = &plan->scene->edges.at[i];
            Id ladder = scene_ladder(plan->scene, leaving ? edge->from : edge->to);
            if (ladder == NONE || plan->edge_of[i] == NONE) continue;
            bool leftwards = plan->placed.nodes.at[plan->node_of[edge->from]].centre.x >
                             plan->placed.nodes.at[plan->node_of[edge->to]].centre.x;
            Stance *stance = &plan->stances[ladder];
            if (leaving)
                stance->returns = leftwards != stance->mirrored;
            else
                stance->mirrored = leftwards;
            any |= leftwards;
        }
    return any;
}

bool laid_out_by_graphviz(const Scene *scene, LayoutWay way, Scene *out) {
    Plan plan;
    Stance *stances = NEW(scene->arena, Stance, scene->panels.count);
    if (!try_plan(&plan, scene, way, stances)) return false;
    if (way == WAY_ACROSS && adjust_stances(&plan) && !try_plan(&plan, scene, way, stances)) return false;
    *out = carried_out(plan);
    return true;
}
