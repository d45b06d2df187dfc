#include "viz/layout/legible.h"

#include "viz/layout/layout.h"

enum { FEWEST_STATES = 4, MOST_STATES_IN_ONE_LAYOUT = 40 };

static bool has_legend(const Scene *scene) {
    EACH(i, scene->nodes)
        if (scene->nodes.at[i].legend) return true;
    return false;
}

/* At 0.5 a state's name has 14 points on a slide of 960 by 540. A legend has smaller text, and of a part a
 * little more may as well be left out. Ladders are known by their shape. */
static double fit_needed(const Scene *scene) {
    return scene_has_ladder(scene) ? 0.42 : has_legend(scene) ? 0.8 : scene->partial ? 0.6 : 0.5;
}

bool is_legible(const Scene *scene) {
    if (scene->stage->spots && !scene->partial) return true;
    if (scene->partial && clutter_of(scene).collisions) return false;
    return scene_fit(scene) >= fit_needed(scene) && merit_of(scene) >= 0.8 * fit_needed(scene);
}

/* The notes on states are there only if they leave it legible. */
static Scene laid_out(Arena *arena, const Stage *stage, Excerpt excerpt, Look look) {
    Scene scene = scene_of(arena, stage, &excerpt, look);
    if (stage->all->kind != KIND_DIAGRAM || !has_legend(&scene)) {
        lay_out(&scene);
        return scene;
    }
    Scene bare = scene_copy(&scene);
    EACH(i, bare.nodes)
        bare.nodes.at[i].legend = NULL;
    lay_out(&bare);
    Scene noted = scene_copy(&bare);
    EACH(i, noted.nodes)
        noted.nodes.at[i].legend = scene.nodes.at[i].legend;
    add_legend(&noted);
    return is_legible(&noted) ? noted : bare;
}

Scene scene_in_full(Arena *arena, const Stage *stage, Focus focus, Id first, Id last, Look look) {
    return laid_out(arena, stage, excerpt_of(arena, stage, focus, first, last), look);
}

/* What is hopeless is not even laid out, and of parts not even what is doubtful. */
bool laid_out_legibly(Arena *arena, const Stage *stage, Excerpt excerpt, Look look, Scene *scene) {
    *scene = scene_of(arena, stage, &excerpt, look);
    if (!stage->spots && hoped_fit(scene) < (excerpt.remark ? 0.9 : scene_has_ladder(scene) ? 0.48 : 0.62))
        return false;
    *scene = laid_out(arena, stage, excerpt, look);
    return is_legible(scene);
}

Scene legible_scene(Arena *arena, const Stage *stage, Focus focus, Id first, Id last, Look look) {
    Scene scene;
    if (focus.kind == FOCUS_BEST && last < stage->steps.count) {
        Excerpt whole = excerpt_of(arena, stage, focus, 1, stage->steps.count);
        if (!whole.remark && whole.states <= MOST_STATES_IN_ONE_LAYOUT &&
            laid_out_legibly(arena, stage, whole, look, &scene))
            return scene;
        focus.kind = FOCUS_STEP;
    }
    for (Id before = NONE;;) {
        Excerpt excerpt = excerpt_of(arena, stage, focus, first, last);
        if (excerpt.states <= FEWEST_STATES || excerpt.states >= before)
            return laid_out(arena, stage, excerpt, look);
        if (laid_out_legibly(arena, stage, excerpt, look, &scene)) return scene;
        before = excerpt.states;
        focus.most = excerpt.states * 7 / 10;
    }
}
