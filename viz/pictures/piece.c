#include "viz/pictures/piece.h"

#include <math.h>

#include "viz/layout/layout.h"
#include "viz/pictures/formula_tree.h"

enum { MOST_TRANSITIONS = 8, PIECES_MEASURED = 4, STEPS_SEARCHED = 40 };
enum { NARROWEST = 110, WIDEST = 430, TALLEST = 420, HEADING = 40, MARGIN = 16, ARROW = 64 };

/* Some transitions of a stage's question, and one more state unless that is NONE. */
static Drawing part_of(Arena *arena, const Stage *stage, Ids transitions, Id state, Point room, Look look) {
    const Automaton *a = stage->all;
    Excerpt excerpt = {.state = NEW(arena, bool, a->states.count),
                       .transition = NEW(arena, bool, a->transitions.count),
                       .cut = NEW(arena, bool, a->states.count),
                       .bare = true};
    Ids ends = {0};
    if (state != NONE) PUSH(arena, ends, state);
    for (Id i = 0; i < LESSER(transitions.count, (Id)MOST_TRANSITIONS); i++) {
        Id t = stage->kept.at[transitions.at[i]];
        excerpt.transition[t] = true;
        PUSH(arena, ends, a->transitions.at[t].from);
        transition_targets(arena, a->kind, &a->transitions.at[t], &ends);
    }
    EACH(i, ends)
        excerpt.state[ends.at[i]] = true;
    look.room = (Room){room, room};
    Scene scene = scene_of(arena, stage, &excerpt, look);
    EACH(i, scene.nodes)
        scene.nodes.at[i].initial = false;
    scene = laid_out_on_grid(&scene, 0);
    return scene_drawn(arena, &scene, (Instant){.step = stage->steps.count});
}

static void add_headed(Drawing *d, const char *heading, const Drawing *part) {
    double top = d->items.count ? box_corner(d->bounds, 0, 1).y + MARGIN : 0;
    draw_text(d, STYLE_QUIET_TEXT, heading, TAG_FONT, (Point){0, top}, FROM_TOP);
    draw_fitted(d, part, (Box){{0, top + HEADING + part->bounds.size.y / 2}, part->bounds.size},
                top > 0 ? "draft" : "");
}

/* One that is only folded away has died at 0. */
static bool is_replaced(StageTrace trace) {
    return trace.died && trace.died != NONE;
}

/* What the stage has taken over unchanged needs no showing. */
static Ids transitions_translated(Arena *arena, const Stage *stage, Id step, Id *state) {
    Ids found = {0};
    spend(arena->budget, stage->transitions.count / 8);
    EACH(t, stage->transitions) {
        Origin origin = stage->transitions.at[t].origin;
        if (stage->transitions.at[t].born != step) continue;
        if (origin.state != NONE && stage->states.at[0].born) *state = origin.state;
        if (origin.transition == NONE || found.count > MOST_TRANSITIONS) continue;
        if (stage->states.at[0].born || is_replaced(stage->transitions.at[origin.transition]))
            ids_add(arena, &found, origin.transition);
    }
    return found;
}

Drawing step_piece(Arena *arena, const Stage *stage, Id step, Look look) {
    const Step *now = &stage->steps.at[step - 1];
    Drawing d = {.arena = arena}, part;
    Id state = NONE;
    if (now->before) {
        part = formula_tree(arena, now->before, NULL, !stage->reduction->formula_only);
        add_headed(&d, "before", &part);
        return d;
    }
    if (!stage->parent || stage->all->kind == KIND_DIAGRAM) return d;
    Ids transitions = transitions_translated(arena, stage, step, &state), arrows = {0};
    if (!transitions.count && state == NONE) return d;
    Point room =
        now->marked_in_draft.count ? (Point){WIDEST, TALLEST / 2.0} : (Point){NARROWEST * 1.5, TALLEST};
    part = part_of(arena, stage->parent, transitions, state, room, look);
    add_headed(&d, "before", &part);
    if (!now->marked_in_draft.count) return d;
    const Automaton *draft = stage->draft->question.automaton;
    EACH(t, draft->transitions)
        if (draft->transitions.at[t].from == now->marked_in_draft.at[0]) PUSH(arena, arrows, t);
    part = part_of(arena, stage->draft, arrows, now->marked_in_draft.at[0], room, look);
    add_headed(&d, format(arena, "and in the %s", stage->draft->reduction->name), &part);
    return d;
}

Point pieces_room(Arena *arena, const Stage *stage, Id first, Id last, Look look) {
    Arena *scratch = arena_open(arena);
    Point room = {0, 0};
    for (Id step = first, found = 0; step <= LESSER(last, first + STEPS_SEARCHED) && found < PIECES_MEASURED;
         step++) {
        Drawing piece = step_piece(scratch, stage, step, look);
        if (!piece.items.count) continue;
        found++;
        room.x = fmax(room.x, fmax(NARROWEST, fmin(WIDEST, piece.bounds.size.x)));
        room.y = fmax(room.y, fmin(TALLEST, piece.bounds.size.y));
    }
    arena_close(scratch);
    return room;
}

double pieces_width(Point room) {
    return room.x > 0 ? room.x + 2 * MARGIN + ARROW : 0;
}

Drawing beside_piece(Arena *arena, const Drawing *piece, Point room, const Drawing *body) {
    Drawing d = {.arena = arena};
    Box panel = box_grown((Box){{room.x / 2 + MARGIN, 0}, room}, MARGIN);
    if (piece->items.count) {
        draw_shape(&d, SHAPE_ROUNDED, STYLE_BAND, panel);
        draw_fitted(&d, piece, box_grown(panel, -MARGIN), "before");
        draw_text(&d, STYLE_QUIET_TEXT, "⇒", 44, (Point){panel.size.x + ARROW / 2.0, 0}, CENTRED);
    }
    /* They are not the stage's own states and arrows, for a page to ask about. */
    EACH(i, d.items)
        d.items.at[i].subject = NULL;
    draw_drawing(&d, body, (Point){pieces_width(room) + body->bounds.size.x / 2, 0});
    d.bounds = box_union(d.bounds, panel);
    return d;
}
