#include "core/course/practice/practice.h"

#include "core/course/practice/makers.h"

enum { MOST_THROWS = 5000 };

void resume_limits(Arena *arena, Answer answer) {
    arena->budget->lenient = false;
    if (!answer.verdict) give_up(arena->budget, STATUS_TOO_LARGE, "no exercise was made: %s", answer.reason);
}

const Topic practice_topics[] = {
    {"run", "find values and a run that reach a state", make_run},
    {"values", "for which x is a state reachable?", make_values},
    {"flat", "is a formula flat?", make_flat},
    {"normal", "move a formula's negations inwards", make_normal},
    {"step", "what will the next step of a reduction add?", make_step},
    {"product", "Lemma 4.3: build it, carry a run across, break it", make_product},
    {"gadget", "Lemma 4.5: the same, and design a gadget", make_gadget},
    {"reach", "Lemma 4.1: build it, carry a run across, break it", make_reach},
    {"a2a", "Lemma 3.3: the same", make_a2a},
    {"words", "Lemma 3.5: write the table of a level", make_words},
    {"certificate", "Theorem 3.8: prove a yes by the cuts of a run", make_certificate},
    {"invariant", "prove a no by a condition for each state", make_invariant},
    {"clocks", "Proposition 6.2: build it, carry a run across, break it", make_clocks},
    {0}};

const char *practice_lesson(Arena *arena, const Topic *topic, uint64_t seed) {
    Dice dice = {.state = seed};
    dice.variant = roll(&dice, 60);
    for (unsigned i = 0; i < MOST_THROWS; i++) {
        dice.arena = arena_open(arena);
        Text page = {.arena = dice.arena};
        const char *text =
            topic->make(&dice, &page) ? format(arena, "@lesson 1\n@title Practice\n%s", page.bytes) : NULL;
        arena_close(dice.arena);
        if (text) return text;
    }
    give_up(arena->budget, STATUS_INTERNAL, "this seed gives no exercise; try another");
}
