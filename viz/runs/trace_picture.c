#include "viz/runs/trace_picture.h"

#include <math.h>

#include "viz/drawing/notation.h"
#include "viz/drawing/page.h"
#include "viz/plot/chart.h"

enum {
    MOST_ROWS = 11,
    MOST_COLUMNS = 18,
    LONGEST_PART = 40,
    MOST_LINES = 4,
    HEADER = 28,
    STEP_ROW = 34,
    LOWEST_ROW = 31,
    HIGHEST_ROW = 42,
    LOWEST_PLOT = 150,
    WIDEST_COLUMN = 110,
};

struct TraceFilm {
    const RunTrace *trace;
    TraceTable table;
    Needs needs;
    double *x;               /* By column. */
    double pitch, row, top;  /* The width of a column, the height of a row, and where the rows begin. */
    Drawing ground;          /* The loop's bands. */
    const GrowingPlot *plot; /* With the table's dots. In the place of visits it counts the freezes. */
};

static bool follows_gap(const TraceTable *table, Id j) {
    return j && table->positions.at[j] > table->positions.at[j - 1] + 1;
}

/* The columns of the positions from `first` to `last`, between two heights. Of size zero if none is shown. */
static Box columns_box(const TraceFilm *film, uint64_t first, uint64_t last, double top, double bottom) {
    Box box = {{0, 0}, {0, 0}};
    EACH(j, film->table.positions)
        if (first <= film->table.positions.at[j] && film->table.positions.at[j] <= last)
            box = box_union(box, (Box){{film->x[j], (top + bottom) / 2}, {film->pitch, bottom - top}});
    return box;
}

static double bottom_of(const TraceFilm *film) {
    return film->top + film->row * film->table.rows.count;
}

static const char *row_label(Arena *arena, const TraceFilm *film, Id i) {
    const Formula *f = film->trace->rows.at[film->table.rows.at[i]].formula;
    return label_wrapped(arena, notation(arena, formula_outline(arena, f, LONGEST_PART)), TICK_FONT, 380, 1);
}

static ChartLevels frozen_lines(Arena *arena, const TraceFilm *film) {
    ChartLevels lines = {0};
    EACH(i, film->trace->freezes) {
        TraceFreeze freeze = film->trace->freezes.at[i];
        Box from = columns_box(film, freeze.position, FOR_EVER, 0, 1);
        if (lines.count == MOST_LINES) break;
        const char *label = format(arena, "%s = %s", name_label(arena, freeze.name),
                                   big_number_label(arena, number_of(arena, freeze.value), 6));
        PUSH(arena, lines,
             (ChartLevel){STYLE_REGISTER,
                          format(arena, "%s%s", label_bold(arena, label),
                                 film->trace->freezes.count < 3 ? "\nfrozen" : ""),
                          box_corner(from, -1, 0).x + film->pitch / 2, (double)freeze.value,
                          freeze.claim == NONE ? film->trace->claims.count : freeze.claim});
    }
    return lines;
}

static void draw_loop(TraceFilm *film, const Chart *chart) {
    const Run *run = film->trace->run;
    Box loop = columns_box(film, run->loop - run->written_early, run_written(run) - 1, 0, bottom_of(film)),
        again = columns_box(film, run_written(run), FOR_EVER, 0, bottom_of(film));
    const char *words[] = {again.size.x > 0 ? "loop" : "for ever", "again"};
    if (run->drift) {
        const char *rise = big_number_label(chart->d->arena, number_of(chart->d->arena, run->drift), 6);
        const char *longer = format(chart->d->arena, "%s, +%s a round", words[0], rise);
        words[0] =
            label_size(longer, 19).x < loop.size.x ? longer : format(chart->d->arena, "loop +%s", rise);
    }
    if (label_size("and again, for ever", 19).x < again.size.x) words[1] = "and again, for ever";
    for (int i = 0; i < 2; i++) {
        Box band = i ? again : loop;
        if (band.size.x <= 0) continue;
        draw_shape(&film->ground, SHAPE_SQUARE, i ? STYLE_FAINT_PANEL : STYLE_NEW_PANEL, band);
        chart_label(chart, (ChartLabel){i ? STYLE_QUIET_TEXT : STYLE_NEW_TEXT,
                                        words[i],
                                        19,
                                        {{band.centre.x, HEADER / 2.0}, {0, 0}},
                                        (Point[]){{0, 0}, {0.6, 0}},
                                        2,
                                        .needed = true});
    }
}

static void draw_counter(const TraceFilm *film, const Chart *chart, const Visit visits[]) {
    static const Point sides[] = {{0, -1}, {-0.6, -0.75}, {0.6, -0.75}, {0, 1}, {0.6, 0.75}, {-0.6, 0.75}};
    Arena *arena = chart->d->arena;
    Id count = film->table.positions.count;
    Point *at = NEW(arena, Point, count);
    for (Id j = 0; j < count; j++) {
        at[j] = chart_point(chart, film->x[j], (double)visits[j].value);
        if (j) chart_trace(chart, follows_gap(&film->table, j) ? STYLE_LEAP : STYLE_NEW_EDGE, &at[j - 1], 2);
    }
    for (Id j = 0; j < count; j++)
        chart_take(chart, draw_shape(chart->d, SHAPE_CIRCLE, STYLE_NEW_DOT, (Box){at[j], {12, 12}})->box);
    for (Id j = 0; j < count; j++) {
        const char *name = name_label(arena, film->trace->a->states.at[visits[j].state].name);
        ChartLabel label = {STYLE_TEXT,
                            label_wrapped(arena, name, 19, 160, 1),
                            19,
                            {at[j], {20, 20}},
                            sides,
                            LENGTH(sides),
                            .needed = false};
        for (Id k = 0; k < count; k++)
            if (visits[k].state != visits[j].state) PUSH(arena, label.rivals, at[k]);
        chart_label(chart, label);
    }
}

static void draw_rows(const TraceFilm *film, const Chart *chart) {
    Drawing *d = chart->d;
    const TraceTable *table = &film->table;
    double left = box_corner(chart->area, -1, 0).x, right = box_corner(chart->area, 1, 0).x;
    double font = 20, y = film->top - STEP_ROW / 2.0;
    const char *last = big_number_label(d->arena, number_of(d->arena, (int64_t)LAST(table->positions)), 6);
    font = fmin(font, floor((film->pitch - 4) / label_size(last, 1).x));
    draw_text(d, STYLE_QUIET_TEXT, "step", 20, (Point){left - 10, y}, FROM_RIGHT);
    EACH(j, table->positions) {
        draw_text(d, STYLE_QUIET_TEXT,
                  big_number_label(d->arena, number_of(d->arena, (int64_t)table->positions.at[j]), 6), font,
                  (Point){film->x[j], y}, CENTRED);
        if (follows_gap(table, j))
            draw_text(d, STYLE_QUIET_TEXT, "…", 20, (Point){film->x[j] - film->pitch, y}, CENTRED);
    }
    EACH(i, table->rows) {
        y = film->top + (i + 0.5) * film->row;
        draw_line(d, STYLE_GRID, (Point){0, y - film->row / 2}, (Point){right, y - film->row / 2});
        draw_text(d, film->trace->rows.at[table->rows.at[i]].in_reason ? STYLE_TEXT : STYLE_QUIET_TEXT,
                  row_label(d->arena, film, i), TICK_FONT, (Point){left - 10, y}, FROM_RIGHT);
        EACH(j, table->positions) {
            bool holds = table->cells[i][j] == CELL_HOLDS;
            if (table->cells[i][j])
                draw_shape(d, SHAPE_CIRCLE, holds ? STYLE_NEW_DOT : STYLE_OLD_DOT,
                           (Box){{film->x[j], y}, {holds ? 17 : 5, holds ? 17 : 5}});
        }
    }
}

/* The plot's horizontal values are the places on the page. */
static void choose_columns(Arena *arena, TraceFilm *film, Chart *chart, double top) {
    const TraceTable *table = &film->table;
    double left = chart_margin(arena, top, 0) + 90, slots = table->positions.count;
    EACH(i, table->rows)
        left = fmax(left, label_size(row_label(arena, film, i), TICK_FONT).x + 16);
    EACH(j, table->positions)
        slots += follows_gap(table, j);
    double margin = chart_levels_margin(chart, frozen_lines(arena, film));
    film->pitch = fmin(WIDEST_COLUMN, (chart->size.x - left - margin) / slots);
    EACH(j, table->positions)
        film->x[j] = j ? film->x[j - 1] + film->pitch * (1 + follows_gap(table, j)) : left + film->pitch / 2;
    chart->area =
        box_between((Point){left, HEADER}, (Point){left + slots * film->pitch, film->top - STEP_ROW});
    double unit = top / (chart->area.size.y - 40);
    chart->low = (Point){left, -12 * unit};
    chart->high = (Point){left + slots * film->pitch, top + 28 * unit};
    chart->size.x = chart->high.x + margin;
}

const char *trace_title(Arena *arena, const RunTrace *trace) {
    const char *formula = notation(arena, formula_outline(arena, LAST(trace->rows).formula, 110));
    return format(arena, "%s  " BOLD("%s") " on this run", formula, trace->truth ? "holds" : "fails");
}

static Caption caption_at(Arena *arena, const TraceFilm *film, Id claim) {
    const RunTrace *trace = film->trace;
    Caption caption = {.title = trace_title(arena, trace)};
    bool all = film->table.rows.count == trace->rows.count && !trace->cut;
    add_note(arena, &caption,
             claim != NONE ? prose_notation(arena, trace->claims.at[claim].text)
                           : format(arena, "Large dots: where a part holds. Rings: why the whole %s.%s",
                                    trace->truth ? "holds" : "fails", all ? "" : " Some parts are left out."),
             3);
    return caption;
}

const TraceFilm *trace_film(Arena *arena, const RunTrace *trace, Look look) {
    TraceFilm *film = NEW(arena, TraceFilm, 1);
    *film =
        (TraceFilm){trace, trace_table(arena, trace, MOST_ROWS, MOST_COLUMNS), .ground = {.arena = arena}};
    for (Id claim = 0; claim <= trace->claims.count; claim++) {
        if (claim < trace->claims.count && !trace->claims.at[claim].text) continue;
        Caption caption = caption_at(arena, film, claim < trace->claims.count ? claim : NONE);
        needs_include(&film->needs, &(Drawing){0}, &caption);
    }
    Point room = page_room(film->needs, look).wide;
    double rows = film->table.rows.count, top = 1;
    film->row = fmax(LOWEST_ROW, fmin(HIGHEST_ROW, (room.y - LOWEST_PLOT - 40 - STEP_ROW) / rows));
    film->top = fmax(LOWEST_PLOT + STEP_ROW, fmin(300, room.y - rows * film->row));
    film->x = NEW(arena, double, film->table.positions.count);
    Visit *visits = NEW(arena, Visit, film->table.positions.count);
    EACH(j, film->table.positions) {
        visits[j] = run_at(arena->budget, trace->run, film->table.positions.at[j]);
        top = fmax(top, (double)visits[j].value);
    }
    double height = bottom_of(film);
    Chart chart = chart_begin(arena, (Point){fmax(PLOT_WIDTH, room.x * height / room.y), height});
    choose_columns(arena, film, &chart, top);
    draw_loop(film, &chart);
    chart_axes(&chart, top);
    draw_text(chart.d, STYLE_QUIET_TEXT, "counter", 20, (Point){chart.low.x - 10, HEADER / 2.0}, FROM_RIGHT);
    chart_take(&chart, box_between((Point){0, film->top - STEP_ROW}, chart.size));
    chart_levels(&chart, frozen_lines(arena, film));
    draw_counter(film, &chart, visits);
    draw_rows(film, &chart);
    film->plot = chart_end(&chart, 0);
    film->needs.body = chart.size;
    return film;
}

/* A ring round one position, or round a stretch of them, which is open at its right if it has no end. */
static Box ring_of(const TraceFilm *film, TraceClaim claim) {
    Id i = ids_find(film->table.rows, claim.row);
    double size = fmin(30, film->row - 3), y = film->top + (i + 0.5) * film->row;
    Box box = columns_box(film, claim.first, claim.last, y - size / 2, y + size / 2);
    if (i == NONE || box.size.x <= 0) return (Box){{0, 0}, {0, 0}};
    double beyond = claim.last == FOR_EVER ? (film->pitch - size) / 2 : 0;
    return (Box){point_plus(box.centre, beyond / 2, 0), {box.size.x - film->pitch + size + beyond, size}};
}

static void draw_ring(Drawing *d, const TraceFilm *film, TraceClaim claim, bool lit) {
    Box ring = ring_of(film, claim);
    if (ring.size.x <= 0) return;
    draw_shape(d, claim.last > claim.first ? SHAPE_ROUNDED : SHAPE_CIRCLE,
               lit ? STYLE_LIT_STATE : STYLE_LIT_EDGE, ring)
        ->scale = 0.6;
    if (claim.last == FOR_EVER)
        draw_text(d, STYLE_WARM_TEXT, BOLD("…"), 20, point_plus(box_corner(ring, 1, 0), 14, -4), CENTRED);
}

/* Whether a claim is shown when another is the one at hand: the earlier ones are, and what that rests on. */
static bool is_reached(const RunTrace *trace, Id claim, Id at_hand) {
    return claim <= at_hand || trace->claims.at[claim].above == at_hand;
}

Drawing trace_frame(Arena *arena, const TraceFilm *film, Id claim, Look look) {
    const RunTrace *trace = film->trace;
    Drawing d = {.arena = arena};
    draw_drawing(&d, &film->ground, film->ground.bounds.centre);
    EACH(i, trace->freezes) {
        TraceFreeze freeze = trace->freezes.at[i];
        Box column = columns_box(film, freeze.position, freeze.position, HEADER, bottom_of(film));
        column.size.x = fmin(column.size.x, 48);
        if (freeze.claim != NONE && freeze.claim <= claim && column.size.x > 0)
            draw_shape(&d, SHAPE_ROUNDED, STYLE_LIT_BAND, column);
    }
    EACH(i, trace->claims)
        if (is_reached(trace, i, claim)) draw_ring(&d, film, trace->claims.at[i], false);
    if (claim != NONE) draw_ring(&d, film, trace->claims.at[claim], true);
    EACH(i, film->plot->whole.items)
        if (film->plot->since.at[i] <= claim) draw_item(&d, film->plot->whole.items.at[i]);
    d.bounds = film->plot->whole.bounds;
    Caption caption = caption_at(arena, film, claim);
    return page_of(arena, &d, &caption, film->needs, look);
}
