#include "viz/pictures/proof_picture.h"

#include "viz/drawing/notation.h"
#include "viz/drawing/page.h"
#include "viz/pictures/board.h"

enum { NOTE_LINES = 3 };

typedef struct {
    const Proof *proof;
    ProofSteps steps;
    const Scene *board;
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
    layout->board = question_board(arena, &claimed, proof_transitions(arena, proof),
                                   page_room(layout->needs, look).wide, look);
    if (layout->board->remark) {
        Scene *part = COPY(arena, Scene, layout->board, 1);
        part->remark = format(arena, "Part of an automaton with %s",
                              counted(arena, claimed.automaton->states.count, "state"));
        layout->board = part;
    }
    needs_include(&layout->needs, &(Drawing){.bounds = layout->board->bounds}, &(Caption){0});
    return layout;
}

Drawing proof_drawn(Arena *arena, const void *laid_out, Id step, Look look) {
    const ProofLayout *layout = laid_out;
    ProofStep now = layout->steps.at[step];
    Drawing body = board_drawn_with(arena, layout->board, now.states, now.transitions);
    Caption caption = caption_at(arena, layout, step);
    return page_of(arena, &body, &caption, layout->needs, look);
}
