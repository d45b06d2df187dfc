#include "viz/pictures/proof_picture.h"

#include "viz/drawing/notation.h"
#include "viz/drawing/page.h"
#include "viz/pictures/board.h"

enum { NOTE_LINES = 3 };

typedef struct {
    const Proof *proof;
    ProofSteps steps;
    const Scene *board;
    Ids pieces; /* The proof's transitions, if the board is too large to be shown whole. */
    Needs needs;
} ProofLayout;

static Caption caption_at(Arena *arena, const ProofLayout *layout, Id step) {
    Caption caption = {.title = title_of(arena, "Proof", layout->steps.at[step].title)};
    add_note(arena, &caption,
             prose_notation(arena, proof_step_text(arena, layout->proof, layout->steps.at[step])),
             NOTE_LINES);
    return caption;
}

static const Automaton *with_claims(Arena *arena, const Proof *proof) {
    Automaton *a = COPY(arena, Automaton, proof->question.automaton, 1);
    OWN(arena, a->states);
    EACH(q, a->states)
        a->states.at[q] =
            (State){.name = a->states.at[q].name, .tag = claim_tag(arena, proof, proof->conditions[q])};
    return a;
}

const void *proof_laid_out(Arena *arena, const Proof *proof, ProofSteps steps, Look look) {
    ProofLayout *layout = NEW(arena, ProofLayout, 1);
    *layout = (ProofLayout){.proof = proof, .steps = steps};
    Caption tallest = {0};
    add_note(arena, &tallest, "1\n2\n3", NOTE_LINES);
    needs_include(&layout->needs, &(Drawing){0}, &tallest);
    Question claimed = proof->question;
    claimed.automaton = with_claims(arena, proof);
    Ids transitions = proof_transitions(arena, proof);
    Point room = page_room(layout->needs, look).wide;
    layout->board = question_board(arena, &claimed, transitions, room, look);
    if (board_needs_pieces(layout->board, room)) layout->pieces = transitions;
    layout->needs.body = layout->pieces.count ? room : layout->board->bounds.size;
    return layout;
}

/* The steps about transitions come in their order, after two others; those that are blocked come last. */
static Scene board_at(Arena *arena, const ProofLayout *layout, Id step, Look look) {
    Id place = !step ? NONE : step - LESSER(step, 2U);
    Scene board = layout->pieces.count
                      ? *board_piece(arena, layout->board, layout->pieces, place, layout->needs.body, look)
                      : *layout->board;
    if (board.remark)
        board.remark =
            format(arena, "Part of an automaton with %s", counted(arena, board.stage->states.count, "state"));
    return board;
}

Drawing proof_drawn(Arena *arena, const void *laid_out, Id step, Look look) {
    const ProofLayout *layout = laid_out;
    ProofStep now = layout->steps.at[step];
    Scene board = board_at(arena, layout, step, look);
    Drawing whole = board_drawn_with(arena, &board, now.states, now.transitions), body = {.arena = arena};
    draw_fitted(&body, &whole, (Box){CENTRED, layout->needs.body}, "");
    Caption caption = caption_at(arena, layout, step);
    return page_of(arena, &body, &caption, layout->needs, look);
}
