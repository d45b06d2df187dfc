/* The only file that includes gvc.h, which claims many common names. It keeps to what Graphviz 2.42 and the
 * current releases have in common. */
#include "viz/graphviz/graphviz.h"

#include <dlfcn.h>
#include <gvc.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "viz/graphviz/child.h"

enum { SECONDS_TO_RENDER = 40 };

void set_attribute(Arena *arena, Attributes *attributes, const char *name, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *value = format_list(arena, format, arguments);
    va_end(arguments);
    PUSH(arena, *attributes, (Attribute){name, value, false});
}

/* ---- In the child, which frees nothing and ends at the first failure. */

/* Loading Graphviz takes as long as starting floe and answering a small question. So where the build knows
 * the library's name, only the child loads it. */
#ifdef GVC_LIBRARY
static void *loaded(const char *name) {
    static void *library;
    if (!library) library = dlopen(GVC_LIBRARY, RTLD_LAZY | RTLD_GLOBAL);
    void *symbol = library ? dlsym(library, name) : NULL;
    if (!symbol) _Exit(1);
    return symbol;
}

#define LOADED(name) (*(__typeof__(name) *)loaded(#name))
#define Agdirected LOADED(Agdirected)
#define agattr LOADED(agattr)
#define agedge LOADED(agedge)
#define agnode LOADED(agnode)
#define agopen LOADED(agopen)
#define agsafeset LOADED(agsafeset)
#define agstrdup LOADED(agstrdup)
#define agstrdup_html LOADED(agstrdup_html)
#define agsubg LOADED(agsubg)
#define agsubnode LOADED(agsubnode)
#define agwrite LOADED(agwrite)
#define gvContext LOADED(gvContext)
#define gvLayout LOADED(gvLayout)
#define gvRender LOADED(gvRender)
#endif

typedef struct {
    Agraph_t *graph, **clusters;
    Agnode_t **nodes;
    Agedge_t **edges;
} Built;

static void *allocate(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    if (!memory) _Exit(1);
    return memory;
}

static void apply(Agraph_t *graph, void *object, Attributes attributes) {
    EACH(i, attributes) {
        char *value = (char *)attributes.at[i].value;
        agsafeset(object, (char *)attributes.at[i].name,
                  attributes.at[i].markup ? agstrdup_html(graph, value) : value, "");
    }
}

static void declare(Agraph_t *graph, int kind, Attributes defaults) {
    EACH(i, defaults)
        agattr(graph, kind, (char *)defaults.at[i].name, (char *)defaults.at[i].value);
}

static int by_address(const void *a, const void *b) {
    uintptr_t x = (uintptr_t) * (char *const *)a, y = (uintptr_t) * (char *const *)b;
    return (x > y) - (x < y);
}

/* Graphviz 2.42 visits subgraphs in the order of their names' addresses. Handing the names out in that order
 * keeps the layout independent of the heap. */
static void add_clusters(Built *built, const DotGraph *source) {
    char **names = allocate(source->clusters.count, sizeof *names), name[32];
    EACH(i, source->clusters) {
        snprintf(name, sizeof name, "cluster%u", i);
        names[i] = agstrdup(built->graph, name);
    }
    qsort(names, source->clusters.count, sizeof *names, by_address);
    EACH(i, source->clusters) {
        built->clusters[i] = agsubg(built->graph, names[i], 1);
        apply(built->graph, built->clusters[i], source->clusters.at[i]);
    }
    free(names);
}

static Built build(const DotGraph *source) {
    Built built = {.graph = agopen("floe", Agdirected, NULL),
                   .clusters = allocate(source->clusters.count, sizeof(Agraph_t *)),
                   .nodes = allocate(source->nodes.count, sizeof(Agnode_t *)),
                   .edges = allocate(source->edges.count, sizeof(Agedge_t *))};
    declare(built.graph, AGRAPH, source->attributes);
    declare(built.graph, AGNODE, source->node_defaults);
    declare(built.graph, AGEDGE, source->edge_defaults);
    add_clusters(&built, source);
    EACH(i, source->nodes) {
        const DotNode *node = &source->nodes.at[i];
        built.nodes[i] = agnode(built.graph, (char *)node->name, 1);
        if (node->cluster != NONE) agsubnode(built.clusters[node->cluster], built.nodes[i], 1);
        apply(built.graph, built.nodes[i], node->attributes);
    }
    EACH(i, source->edges) {
        const DotEdge *edge = &source->edges.at[i];
        built.edges[i] = agedge(built.graph, built.nodes[edge->from], built.nodes[edge->to], NULL, 1);
        apply(built.graph, built.edges[i], edge->attributes);
    }
    return built;
}

static void forget(Built built) {
    free(built.clusters);
    free(built.nodes);
    free(built.edges);
}

static void send_point(FILE *out, pointf p) {
    fwrite(&(Point){p.x, -p.y}, sizeof(Point), 1, out);
}

static void send_edge(FILE *out, Agedge_t *edge) {
    const bezier *curve = ED_spl(edge) && ED_spl(edge)->size ? ED_spl(edge)->list : NULL;
    size_t count = curve ? (size_t)curve->size : 0;
    send_point(out, ED_label(edge) ? ED_label(edge)->pos : (pointf){0, 0});
    send_point(out, (pointf){(double)count, 0});
    for (size_t i = 0; i < count; i++)
        send_point(out, curve->list[i]);
}

typedef struct {
    const DotGraph *graphs;
    Id count;
    const char *how; /* The engine or the format. */
} Order;

static bool place_in_child(const void *context, FILE *out) {
    const Order *order = context;
    GVC_t *gvc = gvContext();
    Built built = build(order->graphs);
    bool placed = gvLayout(gvc, built.graph, order->how) == 0;
    if (placed) {
        send_point(out, GD_bb(built.graph).UR);
        EACH(i, order->graphs->nodes)
            send_point(out, ND_coord(built.nodes[i]));
        EACH(i, order->graphs->edges)
            send_edge(out, built.edges[i]);
        EACH(i, order->graphs->clusters) {
            send_point(out, GD_bb(built.clusters[i]).LL);
            send_point(out, GD_bb(built.clusters[i]).UR);
        }
    }
    forget(built);
    return placed;
}

/* Sends the size, and then the bytes. DOT is written before the layout, which would bury it in attributes. */
static bool render_one(GVC_t *gvc, const DotGraph *source, const char *format, FILE *out) {
    Built built = build(source);
    char *bytes = NULL;
    size_t size = 0;
    FILE *memory = open_memstream(&bytes, &size);
    bool done = memory && (same(format, "dot") ? agwrite(built.graph, memory) == 0
                                               : gvLayout(gvc, built.graph, "nop2") == 0 &&
                                                     gvRender(gvc, built.graph, format, memory) == 0);
    done = memory && fclose(memory) == 0 && done && size;
    if (done) done = fwrite(&size, sizeof size, 1, out) == 1 && fwrite(bytes, size, 1, out) == 1;
    free(bytes);
    forget(built);
    return done;
}

static bool render_in_child(const void *context, FILE *out) {
    const Order *order = context;
    GVC_t *gvc = gvContext();
    for (Id i = 0; i < order->count; i++)
        if (!render_one(gvc, &order->graphs[i], order->how, out)) return false;
    return true;
}

/* ---- In the shell. */

typedef struct {
    Text bytes;
    size_t at;
    bool damaged;
} Reply;

static const char *receive(Reply *reply, size_t size) {
    reply->damaged |= size > reply->bytes.length - reply->at;
    if (reply->damaged) return NULL;
    reply->at += size;
    return reply->bytes.bytes + reply->at - size;
}

static Point receive_point(Reply *reply) {
    Point p = {0, 0};
    const char *bytes = receive(reply, sizeof p);
    if (bytes) memcpy(&p, bytes, sizeof p);
    reply->damaged |= !(fabs(p.x) < 1e7 && fabs(p.y) < 1e7);
    return reply->damaged ? (Point){0, 0} : p;
}

bool graphviz_place(Arena *arena, const DotGraph *graph, const char *engine, double seconds,
                    Placement *placed) {
    Reply reply = {.bytes = {.arena = arena}};
    if (run_in_child(place_in_child, &(Order){graph, 1, engine}, seconds, &reply.bytes) != CHILD_DONE)
        return false;
    Point corner = receive_point(&reply);
    *placed = (Placement){.nodes = NEW(arena, Point, graph->nodes.count),
                          .labels = NEW(arena, Point, graph->edges.count),
                          .curves = NEW(arena, Curve, graph->edges.count),
                          .clusters = NEW(arena, Box, graph->clusters.count),
                          .size = {corner.x, -corner.y}};
    EACH(i, graph->nodes)
        placed->nodes[i] = receive_point(&reply);
    EACH(i, graph->edges) {
        placed->labels[i] = receive_point(&reply);
        for (Id count = (Id)receive_point(&reply).x; count; count--)
            PUSH(arena, placed->curves[i], receive_point(&reply));
        if (placed->curves[i].count % 3 != 1 || placed->curves[i].count < 4) placed->curves[i].count = 0;
    }
    EACH(i, graph->clusters) {
        Point low = receive_point(&reply);
        placed->clusters[i] = box_between(low, receive_point(&reply));
    }
    return !reply.damaged;
}

Text *graphviz_render(Arena *arena, const DotGraph graphs[], Id count, const char *format) {
    Reply reply = {.bytes = {.arena = arena}};
    ChildEnd end =
        run_in_child(render_in_child, &(Order){graphs, count, format}, SECONDS_TO_RENDER, &reply.bytes);
    if (end == CHILD_LATE)
        give_up(arena->budget, STATUS_TOO_LARGE, "Graphviz did not render the picture within %d s",
                SECONDS_TO_RENDER);
    Text *files = NEW(arena, Text, count);
    for (Id i = 0; i < count; i++) {
        size_t size = 0;
        const char *header = receive(&reply, sizeof size);
        if (header) memcpy(&size, header, sizeof size);
        const char *bytes = receive(&reply, size);
        if (!bytes || end != CHILD_DONE)
            reject(arena->budget, NOWHERE, "is Graphviz installed? `dot -v` lists the formats that it has",
                   "Graphviz could not render the picture as %s", format);
        files[i].arena = arena;
        text_bytes(&files[i], bytes, size);
    }
    return files;
}
