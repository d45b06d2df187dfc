/* The whole proof at a glance. */
#include "repl/session/command.h"
#include "repl/session/exhibit.h"
#include "viz/pictures/outline_picture.h"

static Drawing draw_outline(Arena *arena, const void *lit, Id moment, Look look) {
    (void)moment;
    return outline_picture(arena, lit, look);
}

static void run_outline(Call *call) {
    expect_end(call->r, "`stages` has the map of the open walk");
    Arena *arena = call->arena;
    const Reduction *lit = call->session->state.walk ? session_stage(call->session)->reduction : NULL;
    Grid grid = {.arena = arena, .alignment = "lll"};
    grid_heading(&grid, "a question about", "", "");
    for (const OutlineRow *row = proof_outline; row < proof_outline + OUTLINE_ROWS; row++) {
        grid_row(&grid, row->problem, format(arena, STRONG("%s"), row->bound), row->source);
        if (row->onwards)
            grid_note(&grid, format(arena,
                                    row->onwards == lit ? "  " ADDED("| the stage %s, %s: %s")
                                                        : "  " QUIET("| the stage %s, %s: %s"),
                                    row->onwards->name, row->onwards->paper,
                                    row->exponential ? "exponential" : "polynomial"));
    }
    say_grid(call, &grid);
    say(call, "Each reduction turns a question into the one below. The last shows that small values suffice. "
              "With Lemma 3.7 that "
              "puts reachability in NP, and from there the bounds pass upwards.");
    exhibit_open(
        call, (Exhibit){.arena = arena_open(arena), .name = "outline", .subject = lit, .draw = draw_outline},
        0);
}

const Command outline_commands[] = {
    {.word = "outline",
     .run = run_outline,
     .usage = "outline",
     .summary = "show how the paper's reductions fit together",
     .help = "This is Figure 1, and `draw` then draws it. In a walk, the current stage stands out.",
     .example = "outline\ndraw outline.svg"},
    {0},
};
