/* The only file that includes gvc.h, which claims many common names. It keeps to what Graphviz 2.42 and the
 * current releases have in common. */
/* The host's Graphviz: the installed library, in a child process. */
#include "repl/terminal/host.h"

#include <dlfcn.h>
#include <gvc.h>
#include <stdlib.h>
#include <string.h>

#include "repl/terminal/child.h"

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
#define agmemread LOADED(agmemread)
#define agwrite LOADED(agwrite)
#define gvContext LOADED(gvContext)
#define gvLayout LOADED(gvLayout)
#define gvRender LOADED(gvRender)
#endif

typedef struct {
    const char *dot, *engine, *format;
} Order;

/* The child frees nothing. */
static bool render_in_child(const void *context, FILE *out) {
    const Order *order = context;
    GVC_t *gvc = gvContext();
    Agraph_t *graph = agmemread(order->dot);
    if (graph && !strcmp(order->format, "canon")) return agwrite(graph, out) == 0; /* It needs no layout. */
    return graph && gvLayout(gvc, graph, order->engine) == 0 && gvRender(gvc, graph, order->format, out) == 0;
}

bool host_graphviz(void *host, const char *dot, const char *engine, const char *format, double seconds,
                   FloeSink output) {
    (void)host;
    return run_in_child((ChildJob){render_in_child, &(Order){dot, engine, format}, seconds, output});
}
