#include "viz/plot/growing_plot.h"

enum { TOKEN_SIZE = 24 };

static bool is_move(const DrawingItem *item) {
    return item->style == STYLE_RUN || item->style == STYLE_LOOP || item->style == STYLE_AGAIN ||
           item->style == STYLE_LEAP || item->style == STYLE_NEW_EDGE;
}

static bool is_marker(const DrawingItem *item) {
    return item->style == STYLE_DOT || item->style == STYLE_NEW_DOT || item->style == STYLE_PALE_DOT;
}

static void draw_token(Drawing *d, Point at, Id lane) {
    draw_shape(d, SHAPE_CIRCLE, STYLE_LIT_STATE, (Box){at, {TOKEN_SIZE, TOKEN_SIZE}})->key =
        format(d->arena, "token%u", lane);
}

static void draw_tokens(Drawing *d, const GrowingPlot *plot, Id visit) {
    Id drawn = 0;
    EACH(i, plot->tokens)
        if (plot->tokens.at[i].visit == visit) draw_token(d, plot->tokens.at[i].at, drawn++);
    for (Id i = 1; !drawn && i < plot->tokens.count; i++) {
        PlotToken from = plot->tokens.at[i - 1], to = plot->tokens.at[i];
        if (from.visit > visit || to.visit < visit) continue;
        draw_token(d, point_between(from.at, to.at, (double)(visit - from.visit) / (to.visit - from.visit)),
                   drawn++);
    }
}

Drawing plot_so_far(Arena *arena, const GrowingPlot *plot, Id visit) {
    Drawing d = {.arena = arena};
    EACH(i, plot->whole.items) {
        DrawingItem item = plot->whole.items.at[i];
        Id since = plot->since.at[i];
        if (since > visit && visit < plot->end) {
            if (!is_move(&item) && !is_marker(&item)) continue;
            item.style = is_move(&item) ? STYLE_RESET : STYLE_HOLE;
            item.box.size = point_between(CENTRED, item.box.size, 0.7);
        } else if (since == visit && is_move(&item)) {
            item.dashed = item.style == STYLE_LEAP;
            item.style = STYLE_LIT_EDGE;
            item.scale = 1.3;
        }
        draw_item(&d, item);
    }
    draw_tokens(&d, plot, visit);
    d.bounds = plot->whole.bounds;
    return d;
}
