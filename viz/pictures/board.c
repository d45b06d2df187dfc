#include "viz/pictures/board.h"

#include "viz/layout/layout.h"
#include "viz/layout/legible.h"

enum { MOVES_IN_A_PIECE = 5, FEW_STATES = 12, LARGEST_BOX = 7, LARGEST_LADDER = 14 };

enum { MOVES_AMONG_REGIONS = 2 };

/* The states that stand for clock values are named by a few lines of text each. */
static bool has_regions(const Stage *stage) {
    return stage->parent && stage->parent->all->kind == KIND_PTA;
}

static Ids in_all(Arena *arena, const Stage *stage, Ids transitions) {
    Ids all = {0};
    EACH(i, transitions)
        if (transitions.at[i] != NONE) PUSH(arena, all, stage->kept.at[transitions.at[i]]);
    return all;
}

static Focus way_of(Arena *arena, const Stage *stage, Ids taken) {
    Ids all = in_all(arena, stage, taken);
    ASSUME(all.count);
    return (Focus){
        .kind = FOCUS_WITNESS, .state = stage->all->transitions.at[all.at[0]].from, .transitions = all};
}

const Scene *stage_board(Arena *arena, const Stage *stage, Ids taken, Point room, Look look) {
    Scene *scene = NEW(arena, Scene, 1);
    Id end = stage->steps.count;
    Focus focus = {.kind = FOCUS_BEST};
    look.room = (Room){room, room};
    if (taken.count) {
        Excerpt whole = excerpt_of(arena, stage, focus, end, end);
        if (!whole.remark && laid_out_legibly(arena, stage, whole, look, scene)) return scene;
        Focus way = way_of(arena, stage, taken);
        if (whole.remark || excerpt_of(arena, stage, way, end, end).states < whole.states) focus = way;
    }
    *scene = scene_in_full(arena, stage, focus, end, end, look);
    return scene;
}

const Scene *question_board(Arena *arena, const Question *question, Ids taken, Point room, Look look) {
    Question *bare = NEW(arena, Question, 1);
    *bare = (Question){.ask = ASK_NOTHING, .automaton = question->automaton, .targets = question->targets};
    return stage_board(arena, stage_finish(stage_input(arena, bare, true)), taken, room, look);
}

bool board_needs_pieces(const Scene *board, Point panel) {
    Id states = board->stage->all->states.count;
    double fit = size_fit(panel, board->bounds.size);
    if (scene_has_ladder(board)) return fit < (states > board->panels.at[0].nodes.count + 3 ? 0.5 : 0.2);
    if (has_regions(board->stage)) return states > MOVES_AMONG_REGIONS + 1 && fit < 0.6;
    return states > MOVES_IN_A_PIECE + 1 && fit < (states > FEW_STATES ? 0.55 : 0.4);
}

static Id ends_in(const Stage *stage, const Group *group, Id transition) {
    const Transition *t = &stage->question.automaton->transitions.at[transition];
    spend(stage->arena->budget, 1);
    return (Id)(ids_find(group->states, t->from) != NONE) + (ids_find(group->states, t->to) != NONE);
}

/* The gadget or ring that a move touches, if that is small enough to be shown whole; or NULL. */
static const Group *group_of(const Stage *stage, Id transition) {
    const Group *found = NULL;
    for (Id i = 0; transition != NONE && i < stage->groups.count; i++) {
        const Group *group = &stage->groups.at[i];
        Id most = group->kind == GROUP_LADDER ? LARGEST_LADDER : LARGEST_BOX;
        if (group->states.count <= most && ends_in(stage, group, transition)) {
            if (found) return NULL;
            found = group;
        }
    }
    return found;
}

/* A group is not torn: it comes with all its inside, and the ways in and out that the run takes. */
static Ids piece_at(Arena *arena, const Stage *stage, Ids taken, Id place) {
    const Group *group = group_of(stage, taken.at[place]);
    Ids piece = {0};
    if (group) {
        EACH(i, taken)
            if (taken.at[i] != NONE && ends_in(stage, group, taken.at[i]))
                ids_add(arena, &piece, taken.at[i]);
        EACH(t, stage->question.automaton->transitions)
            if (ends_in(stage, group, t) == 2) ids_add(arena, &piece, t);
        return piece;
    }
    Id begin = place, end = place + 1, moves = has_regions(stage) ? MOVES_AMONG_REGIONS : MOVES_IN_A_PIECE;
    while (begin && !group_of(stage, taken.at[begin - 1]))
        begin--;
    Id first = place - (place - begin) % moves;
    while (end < LESSER(taken.count, first + moves) && !group_of(stage, taken.at[end]))
        end++;
    first = end - LESSER(end - begin, moves);
    return (Ids){.at = taken.at + first, .count = end - first};
}

const Scene *board_piece(Arena *arena, const Scene *board, Ids taken, Id place, Point room, Look look) {
    const Stage *stage = board->stage;
    Ids piece = piece_at(arena, stage, taken, LESSER(place, taken.count - 1));
    room = point_between(CENTRED, room, 1.25); /* Rather a little smaller, and from left to right. */
    look.room = (Room){room, room};
    Scene scene = scene_in_full(arena, stage, way_of(arena, stage, piece), stage->steps.count,
                                stage->steps.count, look);
    scene.room.wide = scene.room.tall =
        point_between(CENTRED, room, 0.7); /* As it is shown, for the remark. */
    add_legend(&scene);
    return COPY(arena, Scene, &scene, 1);
}

Drawing board_drawn_with(Arena *arena, const Scene *board, Ids states, Ids transitions) {
    return scene_drawn(arena, board,
                       (Instant){.step = board->stage->steps.count,
                                 .states = states,
                                 .transitions = in_all(arena, board->stage, transitions)});
}

Drawing board_drawn(Arena *arena, const Scene *board, Id state, Id transition) {
    return board_drawn_with(arena, board, (Ids){&state, state != NONE, 1}, (Ids){&transition, 1, 1});
}
