/* A scene as it stands at one step. */
#include <math.h>

#include "viz/scene/scene.h"

typedef enum { AGE_ANY, AGE_OLD, AGE_NEW } Age;

static Age age_of(Id born, Instant instant) {
    return !instant.fresh ? AGE_ANY : born >= instant.fresh ? AGE_NEW : AGE_OLD;
}

static bool is_warm(const Scene *scene, Id born, Instant instant) {
    const char *branch = born && scene->warm ? scene->stage->steps.at[born - 1].branch : NULL;
    return branch && same(branch, scene->warm) && age_of(born, instant) != AGE_OLD;
}

static void draw_panel(Drawing *d, const Scene *scene, const ScenePanel *panel, Instant instant) {
    Id latest = NONE;
    EACH(i, panel->nodes) {
        Id born = scene->nodes.at[panel->nodes.at[i]].born;
        if (born <= instant.step && (latest == NONE || born > latest)) latest = born;
    }
    if (latest == NONE) return;
    bool lit = age_of(latest, instant) != AGE_OLD, warm = is_warm(scene, latest, instant);
    draw_shape(d, SHAPE_ROUNDED, warm ? STYLE_WARM_BAND : lit ? STYLE_NEW_PANEL : STYLE_PANEL, panel->box);
    draw_text(d,
              warm  ? STYLE_WARM_TEXT
              : lit ? STYLE_NEW_TEXT
                    : STYLE_QUIET_TEXT,
              label_bold(d->arena, panel->label), TAG_FONT, panel->title.centre, CENTRED);
}

static void draw_node(Drawing *d, const Scene *scene, const SceneNode *node, Instant instant) {
    static const StyleId styles[][3] = {[NODE_STATE] = {STYLE_STATE, STYLE_OLD_STATE, STYLE_NEW_STATE},
                                        [NODE_FORK] = {STYLE_DOT, STYLE_OLD_DOT, STYLE_NEW_DOT},
                                        [NODE_CHOICE] = {STYLE_HOLE, STYLE_HOLE, STYLE_RING},
                                        [NODE_LEAF] = {STYLE_TEXT, STYLE_QUIET_TEXT, STYLE_NEW_TEXT}};
    Age age = age_of(node->born, instant);
    draw_item(d, (DrawingItem){.shape = node->round ? SHAPE_CIRCLE : SHAPE_ROUNDED,
                               .style = ids_find(instant.states, node->state) != NONE ? STYLE_LIT_STATE
                                        : is_warm(scene, node->born, instant)         ? STYLE_WARM_STATE
                                                                              : styles[node->kind][age],
                               .subject = node->subject.title ? &node->subject : NULL,
                               .name = node->name,
                               .label = node->label,
                               .font = node->kind == NODE_STATE  ? STATE_FONT
                                       : node->kind == NODE_LEAF ? EDGE_FONT
                                                                 : 20,
                               .box = node->box,
                               .doubled = node->accepting,
                               .dashed = node->cut});
    if (node->entry.count)
        draw_item(d, (DrawingItem){.shape = SHAPE_LINE,
                                   .style = (StyleId)(STYLE_EDGE + age),
                                   .attached = true,
                                   .curve = node->entry,
                                   .arrow = true,
                                   .to = node->name});
    if (node->tag && node->tagged <= instant.step)
        draw_item(d, (DrawingItem){.shape = SHAPE_SQUARE,
                                   .style = age == AGE_NEW ? STYLE_NEW_TAG : STYLE_TAG,
                                   .attached = true,
                                   .label = node->tag,
                                   .font = TAG_FONT,
                                   .box = node->tag_box});
    if (node->legend)
        draw_text(d, age == AGE_NEW ? STYLE_NEW_TEXT : STYLE_QUIET_TEXT, node->legend, LEGEND_FONT,
                  box_corner(node->legend_box, -1, -1), FROM_TOP_LEFT);
}

static void draw_edge(Drawing *d, const Scene *scene, const SceneEdge *edge, Instant instant) {
    Id latest = NONE;
    bool lit = false;
    EACH(i, edge->entries) {
        SceneEntry entry = edge->entries.at[i];
        lit |= ids_find(instant.transitions, entry.transition) != NONE;
        if (entry_alive(entry, instant.step) && (latest == NONE || entry.born > latest)) latest = entry.born;
    }
    if (latest == NONE) return;
    Age age = age_of(latest, instant);
    bool counting = edge->counting && age == AGE_NEW && !instant.transitions.count;
    const char *label = edge_label(d->arena, edge, instant);
    const SceneNode *to = &scene->nodes.at[edge->to];
    draw_item(d, (DrawingItem){.shape = SHAPE_LINE,
                               .key = format(d->arena, "%s->%s", scene->nodes.at[edge->from].name, to->name),
                               .subject = edge->subject.title ? &edge->subject : NULL,
                               .style = lit                               ? STYLE_LIT_EDGE
                                        : counting                        ? STYLE_COUNTING_EDGE
                                        : is_warm(scene, latest, instant) ? STYLE_WARM_EDGE
                                                                          : (StyleId)(STYLE_EDGE + age),
                               .label = counting ? label_bold(d->arena, label) : label,
                               .font = counting ? STATE_FONT : EDGE_FONT,
                               .box = edge->label,
                               .curve = edge->curve,
                               .dashed = edge->folded,
                               .arrow = to->kind != NODE_FORK && to->kind != NODE_CHOICE,
                               .from = scene->nodes.at[edge->from].name,
                               .to = to->name});
}

Drawing scene_drawn(Arena *arena, const Scene *scene, Instant instant) {
    Drawing d = {.arena = arena, .partial = scene->partial};
    EACH(i, scene->panels)
        draw_panel(&d, scene, &scene->panels.at[i], instant);
    EACH(i, scene->nodes)
        if (scene->nodes.at[i].born <= instant.step) draw_node(&d, scene, &scene->nodes.at[i], instant);
    EACH(i, scene->edges)
        draw_edge(&d, scene, &scene->edges.at[i], instant);
    if (scene->remark)
        draw_text(&d, STYLE_QUIET_TEXT, scene->remark,
                  round(scene->remark_box.size.y / label_size(scene->remark, 1).y), scene->remark_box.centre,
                  CENTRED);
    d.bounds = scene->bounds;
    return d;
}
