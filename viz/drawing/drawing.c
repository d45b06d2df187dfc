#include "viz/drawing/drawing.h"

#include <math.h>
#include <string.h>

DrawingItem *draw_item(Drawing *d, DrawingItem item) {
    if (!item.label) item.label = "";
    if (item.scale <= 0) item.scale = 1;
    spend(d->arena->budget, 8 + item.curve.count);
    d->bounds = box_union(box_union(d->bounds, item.box), curve_bounds(item.curve));
    PUSH(d->arena, d->items, item);
    return &LAST(d->items);
}

DrawingItem *draw_shape(Drawing *d, Shape shape, StyleId style, Box box) {
    return draw_item(d, (DrawingItem){.shape = shape, .style = style, .box = box});
}

DrawingItem *draw_line(Drawing *d, StyleId style, Point from, Point to) {
    return draw_item(
        d, (DrawingItem){.shape = SHAPE_LINE, .style = style, .curve = curve_line(d->arena, from, to)});
}

DrawingItem *draw_arc(Drawing *d, StyleId style, Point from, Point to, double bulge, const char *label,
                      double font) {
    Point way = point_direction(from, to), side = {bulge < 0 ? -way.y : way.y, bulge < 0 ? way.x : -way.x};
    double x = side.x * fabs(bulge) * 4 / 3, y = side.y * fabs(bulge) * 4 / 3;
    DrawingItem arc = {.shape = SHAPE_LINE, .style = style, .label = label, .font = font, .arrow = true};
    curve_line_to(d->arena, &arc.curve, from);
    curve_bend_to(d->arena, &arc.curve, point_plus(point_between(from, to, 0.25), x, y),
                  point_plus(point_between(from, to, 0.75), x, y), to);
    if (label && *label)
        arc.box = box_beside(point_plus(curve_at(arc.curve, 0.5), 4 * side.x, 4 * side.y), side,
                             label_size(label, font));
    return draw_item(d, arc);
}

DrawingItem *draw_text(Drawing *d, StyleId style, const char *label, double font, Point at, Point side) {
    Point size = label_size(label, font);
    return draw_item(d, (DrawingItem){.shape = SHAPE_TEXT,
                                      .style = style,
                                      .label = label,
                                      .font = font,
                                      .box = {box_corner((Box){at, size}, -side.x, -side.y), size},
                                      .flush_left = side.x < 0});
}

static Point placed(Point p, Point old_centre, Point centre, double scale) {
    return point_plus(centre, (p.x - old_centre.x) * scale, (p.y - old_centre.y) * scale);
}

static void draw_scaled(Drawing *d, const Drawing *part, Point centre, double scale) {
    EACH(i, part->items) {
        DrawingItem item = part->items.at[i];
        item.box = (Box){placed(item.box.centre, part->bounds.centre, centre, scale),
                         point_between(CENTRED, item.box.size, scale)};
        item.font *= scale;
        item.scale *= scale;
        if (item.curve.count) OWN(d->arena, item.curve);
        EACH(j, item.curve)
            item.curve.at[j] = placed(item.curve.at[j], part->bounds.centre, centre, scale);
        draw_item(d, item);
    }
    d->bounds = box_union(d->bounds, (Box){centre, point_between(CENTRED, part->bounds.size, scale)});
    d->partial |= part->partial;
}

void draw_drawing(Drawing *d, const Drawing *part, Point centre) {
    draw_scaled(d, part, centre, 1);
}

double draw_fitted(Drawing *d, const Drawing *part, Box panel, const char *prefix) {
    double scale = fmin(1, size_fit(panel.size, part->bounds.size));
    Id first = d->items.count;
    draw_scaled(d, part, panel.centre, scale);
    for (Id i = first; *prefix && i < d->items.count; i++) {
        DrawingItem *item = &d->items.at[i];
        const char **names[] = {&item->name, &item->key, &item->from, &item->to};
        for (size_t j = 0; j < LENGTH(names); j++)
            if (*names[j]) *names[j] = format(d->arena, "%s-%s", prefix, *names[j]);
    }
    return scale;
}

Style item_style(const DrawingItem *item) {
    Style style = *style_of(item->style);
    style.width *= item->scale;
    if (item->dashed) style.stroke = STROKE_DASHED;
    return style;
}

Curves item_hats(Arena *arena, const DrawingItem *item) {
    Stretches marked = label_marked(arena, item->label, item->font, item->flush_left);
    Curves hats = {0};
    EACH(i, marked) {
        Stretch s = marked.at[i];
        if (!s.hat) continue;
        bool low = !s.text[strspn(s.text, "acegmnopqrsuvwxyz_")];
        Box hat = {point_plus(item->box.centre, s.box.centre.x + (s.italic ? 0.1 * item->font : 0),
                              s.box.centre.y - (low ? 0.45 : 0.64) * item->font),
                   {fmin(0.85 * s.box.size.x, 2.2 * item->font), 0.18 * item->font}};
        PUSH(arena, hats, curve_line(arena, box_corner(hat, -1, 1), box_corner(hat, 0, -1)));
        curve_line_to(arena, &LAST(hats), box_corner(hat, 1, 1));
    }
    return hats;
}
