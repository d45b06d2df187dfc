#include "viz/drawing/drawing.h"

Item *draw_item(Drawing *d, Item item) {
    if (!item.label) item.label = "";
    spend(d->arena->budget, 8 + item.curve.count);
    d->bounds = box_union(box_union(d->bounds, item.box), curve_bounds(item.curve));
    PUSH(d->arena, d->items, item);
    return &LAST(d->items);
}

Item *draw_shape(Drawing *d, Shape shape, StyleId style, Box box) {
    return draw_item(d, (Item){.shape = shape, .style = style, .box = box});
}

Item *draw_line(Drawing *d, StyleId style, Point from, Point to) {
    return draw_item(d, (Item){.shape = SHAPE_LINE, .style = style, .curve = curve_line(d->arena, from, to)});
}

Item *draw_text(Drawing *d, StyleId style, const char *label, double font, Point at, Point side) {
    Point size = label_size(label, font);
    return draw_item(d, (Item){.shape = SHAPE_TEXT,
                               .style = style,
                               .label = label,
                               .font = font,
                               .box = {box_corner((Box){at, size}, -side.x, -side.y), size},
                               .flush_left = side.x < 0});
}

void draw_drawing(Drawing *d, const Drawing *part, Point centre) {
    double x = centre.x - part->bounds.centre.x, y = centre.y - part->bounds.centre.y;
    EACH(i, part->items) {
        Item item = part->items.at[i];
        item.box.centre = point_plus(item.box.centre, x, y);
        if (item.curve.count) OWN(d->arena, item.curve);
        EACH(j, item.curve)
            item.curve.at[j] = point_plus(item.curve.at[j], x, y);
        draw_item(d, item);
    }
    d->bounds = box_union(d->bounds, (Box){centre, part->bounds.size});
}
