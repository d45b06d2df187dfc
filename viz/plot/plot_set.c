/* A set of parameter values, as a number line or a grid. */
#include <math.h>

#include "core/sets/print_set.h"
#include "core/sets/set.h"
#include "viz/drawing/notation.h"
#include "viz/plot/chart.h"
#include "viz/plot/plot.h"
#include "viz/scene/captions.h"

enum { MOST_ON_A_LINE = 25, MOST_IN_A_GRID = 13 };

static void draw_value(Drawing *d, Point at, bool member, double size) {
    draw_shape(d, SHAPE_CIRCLE, member ? STYLE_NEW_DOT : STYLE_HOLE,
               (Box){at, {member ? size : size * 0.45, member ? size : size * 0.45}});
}

static void draw_key(Drawing *d, Point at, Point step) {
    for (int member = 1; member >= 0; member--, at = point_plus(at, step.x, step.y)) {
        draw_value(d, at, member, 22);
        draw_text(d, STYLE_QUIET_TEXT, member ? "it holds" : "it does not", TICK_FONT, point_plus(at, 22, 0),
                  FROM_LEFT);
    }
}

static void draw_axis(Drawing *d, const ValueSet *set, Id param, Point from, Point to) {
    draw_line(d, STYLE_AXIS, from, to)->arrow = true;
    const char *name = label_bold(d->arena, name_label(d->arena, name_of(&set->params, param)));
    draw_text(d, STYLE_WARM_TEXT, name, 30, param ? point_plus(to, -14, 6) : point_plus(to, 8, 0),
              param ? FROM_RIGHT : FROM_LEFT);
}

/* Every value gets its number if there is room, and otherwise every second, fifth, ... */
static void draw_numbers(Drawing *d, ValueRange range, Point first, double pitch) {
    double width = label_size(number_label(d->arena, range.high), TICK_FONT).x + 8;
    int64_t every = llround(round_step(width, pitch));
    for (int64_t i = 0; i <= range.high - range.low; i++)
        if (i % every == 0)
            draw_text(d, STYLE_QUIET_TEXT, number_label(d->arena, range.low + i), TICK_FONT,
                      point_plus(first, (double)i * pitch, 0), FROM_TOP);
}

/* A range that was asked about is drawn whole, or else the part of it in which the pattern shows. */
static ValueRange drawn_range(const Question *question, const ValueSet *set, Id param, int64_t most) {
    const ParamRange *asked =
        question_range(question, name_find(&question->automaton->params, name_of(&set->params, param)));
    ValueRange range = set_range(set, param, most);
    if (!asked) return range;
    int64_t low = GREATER(asked->least, LESSER(range.low, asked->most - 2 * most));
    return (ValueRange){low, LESSER(asked->most, low + 2 * most)};
}

static Drawing number_line(Arena *arena, const Question *question, const ValueSet *set) {
    Drawing d = {.arena = arena};
    ValueRange range = drawn_range(question, set, 0, MOST_ON_A_LINE);
    double pitch = 820.0 / (double)(range.high - range.low + 1);
    draw_axis(&d, set, 0, (Point){range.low ? -pitch / 2 : 0, 0}, (Point){830, 0});
    for (int64_t x = range.low; x <= range.high; x++)
        draw_value(&d, (Point){(double)(x - range.low) * pitch, 0}, set_contains(set, &x),
                   fmin(34, pitch - 6));
    draw_numbers(&d, range, (Point){0, 26}, pitch);
    draw_key(&d, (Point){290, 110}, (Point){150, 0});
    return d;
}

static Drawing grid(Arena *arena, const Question *question, const ValueSet *set, int64_t values[]) {
    Drawing d = {.arena = arena};
    ValueRange xs = drawn_range(question, set, 0, MOST_ON_A_LINE * 2 / 3),
               ys = drawn_range(question, set, 1, MOST_IN_A_GRID);
    double pitch =
               fmin(fmin(340.0 / (double)(ys.high - ys.low + 1), 720.0 / (double)(xs.high - xs.low + 1)), 56),
           width = pitch * (double)(xs.high - xs.low + 1);
    Point origin = {-0.7 * pitch, 0.7 * pitch};
    draw_axis(&d, set, 0, origin, (Point){width + 6, origin.y});
    draw_axis(&d, set, 1, origin, (Point){origin.x, -38 - pitch * (double)(ys.high - ys.low)});
    for (values[1] = ys.low; values[1] <= ys.high; values[1]++) {
        double y = -(double)(values[1] - ys.low) * pitch;
        if ((values[1] - ys.low) % llround(round_step(fmax(TICK_FONT + 2, pitch), pitch)) == 0)
            draw_text(&d, STYLE_QUIET_TEXT, number_label(arena, values[1]), TICK_FONT,
                      (Point){origin.x - 10, y}, FROM_RIGHT);
        for (values[0] = xs.low; values[0] <= xs.high; values[0]++)
            draw_value(&d, (Point){(double)(values[0] - xs.low) * pitch, y}, set_contains(set, values),
                       pitch * 0.74);
    }
    draw_numbers(&d, xs, (Point){0, origin.y + 8}, pitch);
    draw_key(&d, (Point){width + 50, -20 - pitch * (double)(ys.high - ys.low + 1) / 2}, (Point){0, 38});
    return d;
}

Drawing set_plot(Arena *arena, const Question *question, const ValueSet *set, Look look) {
    const char *text = set_text(arena, set);
    Caption caption = {.title = title_of(arena, "The good values",
                                         !set->member     ? "none"
                                         : !set->outsider ? "all"
                                         : text           ? notation(arena, shortened(arena, text, 160))
                                                          : "the start of the pattern")};
    int64_t *values = NEW(arena, int64_t, set->params.count);
    Text note = {.arena = arena};
    text_put(&note, question_label(arena, question));
    for (Id x = 2; x < set->params.count; x++) {
        values[x] = (set->member ? set->member : set->outsider)[x];
        text_add(&note, ", %s%s = %s", x == 2 ? "drawn for " : "",
                 name_label(arena, name_of(&set->params, x)), number_label(arena, values[x]));
    }
    add_note(arena, &caption, note.bytes, 2);
    Drawing body =
        set->params.count == 1 ? number_line(arena, question, set) : grid(arena, question, set, values);
    return single_page(arena, &body, &caption, look);
}
