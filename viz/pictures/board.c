#include "viz/pictures/board.h"

#include "viz/layout/legible.h"

static Ids in_all(Arena *arena, const Stage *stage, Ids transitions) {
    Ids all = {0};
    EACH(i, transitions)
        if (transitions.at[i] != NONE) PUSH(arena, all, stage->kept.at[transitions.at[i]]);
    return all;
}

const Scene *stage_board(Arena *arena, const Stage *stage, Ids taken, Point room, Look look) {
    Scene *scene = NEW(arena, Scene, 1);
    Id end = stage->steps.count;
    Focus focus = {.kind = FOCUS_BEST};
    look.room = (Room){room, room};
    if (taken.count) {
        Excerpt whole = excerpt_of(arena, stage, focus, end, end);
        if (!whole.remark && laid_out_legibly(arena, stage, whole, look, scene)) return scene;
        focus = (Focus){
            .kind = FOCUS_WITNESS, .state = stage->all->init, .transitions = in_all(arena, stage, taken)};
    }
    *scene = scene_in_full(arena, stage, focus, end, end, look);
    return scene;
}

const Scene *question_board(Arena *arena, const Question *question, Ids taken, Point room, Look look) {
    Question *bare = NEW(arena, Question, 1);
    *bare = (Question){.ask = ASK_NOTHING, .automaton = question->automaton, .targets = question->targets};
    return stage_board(arena, stage_finish(stage_input(arena, bare, true)), taken, room, look);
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
