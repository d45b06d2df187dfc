#include "viz/tape/figure.h"

#include "viz/tape/tape.h"

Drawing figure_drawn(Arena *arena, const Figure *figure) {
    if (figure->tree) return tape_drawn(arena, figure->tree, figure->moment);
    Drawing part = (figure->run ? cuts_drawn : strips_drawn)(arena, figure),
            fitted = {.arena = arena, .bounds = box_between(CENTRED, figure->run ? CUTS_SIZE : STRIPS_SIZE)};
    part.bounds = box_union(part.bounds, fitted.bounds);
    draw_fitted(&fitted, &part, fitted.bounds, "");
    return fitted;
}
