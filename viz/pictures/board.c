#include "viz/pictures/board.h"

#include "viz/layout/legible.h"

enum { MOVES_IN_A_PIECE = 5, FEW_STATES = 12 };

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
    return states > MOVES_IN_A_PIECE + 1 &&
           size_fit(panel, board->bounds.size) < (scene_has_ladder(board) ? 0.2
                                                  : states > FEW_STATES   ? 0.55
                                                                          : 0.4);
}

const Scene *board_piece(Arena *arena, const Scene *board, Ids taken, Id place, Point room, Look look) {
    Id first = place - place % MOVES_IN_A_PIECE;
    if (first + MOVES_IN_A_PIECE > taken.count)
        first = taken.count - LESSER(taken.count, (Id)MOVES_IN_A_PIECE);
    Ids piece = {.at = taken.at + first, .count = LESSER(taken.count, (Id)MOVES_IN_A_PIECE)};
    look.room = (Room){room, room};
    Id end = board->stage->steps.count;
    return COPY(
        arena, Scene,
        (Scene[]){scene_in_full(arena, board->stage, way_of(arena, board->stage, piece), end, end, look)}, 1);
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
