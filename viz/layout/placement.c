/* Reads Graphviz's format "dot", which unlike "plain" has the clusters. */
#include "viz/layout/placement.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SECONDS_FOR_AN_ENGINE 3.0

/* A long value is continued over lines at any place, even within a number. */
static void join_lines(char *text) {
    for (const char *at = text; (*text = *at); at++)
        if (*at == '\\' && at[1] == '\n')
            at++;
        else
            text++;
}

/* The points of the attribute that starts with `key`; none if it is missing. */
static Curve points_of(Arena *arena, const char *attributes, const char *key) {
    Curve points = {0};
    char *at = strstr(attributes, key);
    for (at = at ? strchr(at, '"') : NULL; at && *at;) {
        Point p = {strtod(at + 1, &at), 0};
        if (*at != ',') break;
        p.y = -strtod(at + 1, &at);
        if (fabs(p.x) < 1e7 && fabs(p.y) < 1e7) PUSH(arena, points, p);
        if (*at == '"') break;
    }
    return points;
}

/* True if they place a node. */
static bool read_attributes(Arena *arena, const char *attributes, Placement *placed) {
    const char *id = strstr(attributes, "id=");
    int kind = id ? id[3] : 0;
    size_t i = kind ? strtoul(id + 4, NULL, 10) : 0;
    Curve pos = points_of(arena, attributes, "pos=\""), box = points_of(arena, attributes, "bb=\""),
          label = points_of(arena, attributes, "lp=\"");
    if (!kind && box.count == 2) placed->size = box_between(box.at[0], box.at[1]).size;
    if (kind == 'c' && i < placed->clusters.count && box.count == 2)
        placed->clusters.at[i] = box_between(box.at[0], box.at[1]);
    if (kind == 'e' && i < placed->labels.count && pos.count % 3 == 1 && pos.count > 1) {
        placed->curves[i] = pos;
        if (label.count) placed->labels.at[i].centre = label.at[0];
    }
    if (kind != 'n' || i >= placed->nodes.count || !pos.count) return false;
    placed->nodes.at[i].centre = pos.at[0];
    return true;
}

bool place_by_graphviz(Arena *arena, Graphviz graphviz, const char *dot, const char *engine,
                       Placement *placed) {
    Text out = {.arena = arena};
    bool done = graphviz.run(graphviz.context, dot, engine, "dot", SECONDS_FOR_AN_ENGINE, &out);
    budget_poll(arena->budget);
    if (!done || !out.length) return false;
    join_lines(out.bytes);
    placed->curves = NEW(arena, Curve, placed->labels.count);
    Id nodes = 0;
    for (char *at = out.bytes, *end; (end = strchr(at, ']')); at = end + 1) {
        *end = '\0';
        nodes += read_attributes(arena, at, placed);
    }
    return nodes == placed->nodes.count;
}
