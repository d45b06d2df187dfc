#include "viz/scene/scene.h"

#include <math.h>
#include <string.h>

enum { MOST_LABEL_LINES = 6, MOST_ON_A_LINE = 4, WIDEST_LIST = 190 };
enum { SMALLEST_CIRCLE = 56, LARGEST_CIRCLE = 92, LARGEST_IN_A_CROWD = 72 };

Scene scene_copy(const Scene *scene) {
    Scene copy = *scene;
    OWN(copy.arena, copy.nodes);
    OWN(copy.arena, copy.edges);
    OWN(copy.arena, copy.panels);
    return copy;
}

double scene_fit(const Scene *scene) {
    return room_fit(scene->room, scene->bounds.size);
}

Box node_core(const SceneNode *node) {
    return box_grown(node->box, node->round ? -0.12 * node->box.size.x : 0);
}

bool scene_has_ladder(const Scene *scene) {
    EACH(i, scene->panels)
        if (scene->panels.at[i].kind == GROUP_LADDER) return true;
    return false;
}

Id scene_ladder(const Scene *scene, Id node) {
    ASSUME(scene->nodes.at);
    Id panel = scene->nodes.at[node].panel;
    return panel != NONE && scene->panels.at[panel].kind == GROUP_LADDER ? panel : NONE;
}

Curve curve_joining(Arena *arena, Curve curve, const SceneNode *from, const SceneNode *to) {
    return curve_arriving(arena, curve_leaving(arena, curve, from->box, from->round), to->box, to->round);
}

bool entry_alive(SceneEntry entry, Id step) {
    return step == NONE || (entry.born <= step && step < entry.died);
}

static const char *entry_text(Arena *arena, SceneEntry entry, Instant instant) {
    return *entry.text && ids_find(instant.transitions, entry.transition) != NONE
               ? label_warm(arena, entry.text)
               : entry.text;
}

/* The living entries that share the line of `first`, which are then marked as done. */
static const char *label_line(Arena *arena, const SceneEdge *edge, Id first, Instant instant, bool done[]) {
    const char *tail = edge->entries.at[first].tail;
    if (!tail) return entry_text(arena, edge->entries.at[first], instant);
    Text line = {.arena = arena};
    for (Id i = first, count = 0; i < edge->entries.count && count < MOST_ON_A_LINE; i++) {
        SceneEntry entry = edge->entries.at[i];
        if (done[i] || !entry_alive(entry, instant.step) || !entry.tail || !same(entry.tail, tail)) continue;
        if (count &&
            label_size(text_string(&line), EDGE_FONT).x + label_size(entry.text, EDGE_FONT).x > WIDEST_LIST)
            break;
        text_separate(&line, *tail || edge->conjoined ? ", " : " " SOFT("or") " ");
        text_put(&line, entry_text(arena, entry, instant));
        done[i] = true;
        count++;
    }
    text_put(&line, tail);
    return text_string(&line);
}

const char *edge_label(Arena *arena, const SceneEdge *edge, Instant instant) {
    bool *done = NEW(arena, bool, edge->entries.count);
    Strings lines = {0};
    Id more = 0;
    EACH(i, edge->entries) {
        if (done[i] || !entry_alive(edge->entries.at[i], instant.step)) continue;
        if (lines.count < MOST_LABEL_LINES)
            PUSH(arena, lines, label_line(arena, edge, i, instant, done));
        else
            more++;
    }
    Text label = {.arena = arena};
    EACH(i, lines) {
        if (i) text_put(&label, edge->conjoined ? "\n" : "\n" SOFT("or") " ");
        text_put(&label, *lines.at[i] || lines.count == 1 ? lines.at[i] : "true");
    }
    if (more) text_add(&label, "\n" SOFT("and %u more"), more);
    return text_string(&label);
}

static double circle_for(Point text, bool accepting) {
    return fmax(SMALLEST_CIRCLE, hypot(text.x, text.y * 0.7) + (accepting ? 22 : 14));
}

/* The circles all have one size. If many names are too long for one, only the shortest keep theirs. */
void scene_measure(Scene *scene) {
    double diameter = SMALLEST_CIRCLE, modest = SMALLEST_CIRCLE;
    Id long_ones = 0, wide_ones = 0, states = 0;
    EACH(i, scene->nodes) {
        SceneNode *node = &scene->nodes.at[i];
        node->label = label_wrapped(scene->arena, node->label, STATE_FONT, 1.5 * WIDEST_LABEL, 5);
        if (node->kind != NODE_STATE || scene_ladder(scene, i) != NONE) continue;
        double needed = circle_for(label_size(node->label, STATE_FONT), node->accepting);
        states++;
        long_ones += needed > LARGEST_CIRCLE;
        wide_ones += needed > LARGEST_IN_A_CROWD;
        if (needed <= LARGEST_CIRCLE) diameter = fmax(diameter, needed);
        if (needed <= LARGEST_IN_A_CROWD) modest = fmax(modest, needed);
    }
    if (long_ones || states > CROWD) diameter = 4 * wide_ones > states ? SMALLEST_CIRCLE : modest;
    if (scene->stage->spots) diameter = SMALLEST_CIRCLE;
    EACH(i, scene->nodes) {
        SceneNode *node = &scene->nodes.at[i];
        Point text = label_size(node->label, STATE_FONT);
        double ring = node->accepting ? 8 : 0,
               own = scene_ladder(scene, i) != NONE ? SMALLEST_CIRCLE : diameter;
        if (label_marked(scene->arena, node->label, STATE_FONT, false).count && text.x > STATE_FONT)
            text.y += 10;
        node->round = node->kind != NODE_LEAF && circle_for(text, node->accepting) <= own + ring + 0.01;
        node->box.size = node->kind == NODE_LEAF    ? point_plus(text, 10, 2)
                         : node->kind != NODE_STATE ? (Point){30, 30}
                         : node->round              ? (Point){own + ring / 2, own + ring / 2}
                                                    : point_plus(text, 24 + ring, 18 + ring);
        if (node->tag) node->tag_box.size = point_plus(label_size(node->tag, TAG_FONT), 20, 8);
    }
    EACH(i, scene->edges) {
        SceneEdge *edge = &scene->edges.at[i];
        edge->label.size = label_size(edge_label(scene->arena, edge, (Instant){.step = NONE}), EDGE_FONT);
    }
}
