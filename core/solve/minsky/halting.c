/* Breadth first through the configurations, and then through coarser ones, of which there are finitely many:
 * from some bound on, a counter is known only modulo that bound. */
#include "core/solve/minsky/halting.h"

#include "core/base/text.h"
#include "core/model/minsky.h"

enum { MOST_CONFIGURATIONS = 400000 };

#define EXACT (INT64_MAX / 2)

typedef struct {
    int64_t state;
    CounterPair counters; /* Below twice the bound. One that is not below the bound stands for many. */
} Configuration;

typedef struct {
    Arena *arena;
    const Question *question;
    const Graph *graph;
    int64_t bound;
    Table seen;
    Arcs came; /* By configuration, from the second on. */
} Search;

static void add(Search *s, Id from, Id transition, Configuration there) {
    if (table_add(s->arena, &s->seen, &there, sizeof there) > s->came.count)
        PUSH(s->arena, s->came, (Arc){.from = from, .tag = transition});
}

/* The first configuration at a target, or NONE. */
static Id explore(Search *s) {
    const Automaton *a = s->question->automaton;
    const bool *target = ids_as_flags(s->arena, s->question->targets, a->states.count);
    table_add(s->arena, &s->seen, &(Configuration){.state = a->init}, sizeof(Configuration));
    for (Id i = 0; i < s->seen.count && i < MOST_CONFIGURATIONS; i++) {
        Configuration here = *(const Configuration *)s->seen.at[i].key;
        if (target[here.state]) return i;
        EACH_ARC(arc, s->graph, here.state) {
            Op op = a->transitions.at[arc->tag].op;
            spend(s->arena->budget, 2);
            if (!instruction_is_open(op, here.counters)) continue;
            Configuration there = {arc->to, instruction_result(op, here.counters)};
            int64_t *value = &there.counters.of[op.param];
            if (*value == 2 * s->bound) *value = s->bound;
            add(s, i, arc->tag, there);
            if (op.value >= 0 || *value != s->bound - 1) continue;
            *value += s->bound;
            add(s, i, arc->tag, there);
        }
    }
    return NONE;
}

static const Run *run_to(Arena *arena, const Search *s, Id end) {
    Ids way = {0};
    for (Id i = end; i; i = s->came.at[i - 1].from)
        PUSH(arena, way, s->came.at[i - 1].tag);
    ids_reverse(way);
    return run_along(arena, s->question->automaton, (Values){0}, way, (Ids){0});
}

static const char *proof_text(Arena *arena, const Search *s) {
    if (s->bound == EXACT)
        return format(arena, "the machine can only be in %s, and all have been looked at",
                      counted(arena, s->seen.count, "configuration"));
    if (s->bound == 1) return "no way leads there, even if all that is known of a counter is whether it is 0";
    return format(arena,
                  "no way leads there, even if a counter from %" PRId64 " on is known only modulo %" PRId64,
                  s->bound, s->bound);
}

Answer solve_minsky(Arena *arena, const Question *question) {
    static const int64_t bounds[] = {EXACT, 1, 2, 6, 12, 60, 420};
    Graph graph = automaton_graph(arena, question->automaton);
    Answer answer = {0};
    budget_announce(arena->budget, "running the machine", NULL);
    for (size_t i = 0; i < LENGTH(bounds) && !answer.verdict; i++) {
        Search s = {.arena = arena_open(arena), .question = question, .graph = &graph, .bound = bounds[i]};
        Id end = explore(&s);
        if (end != NONE && s.bound == EXACT)
            answer = (Answer){.verdict = VERDICT_YES, .run = run_to(arena, &s, end)};
        else if (end == NONE && s.seen.count <= MOST_CONFIGURATIONS)
            answer = (Answer){.verdict = VERDICT_NO, .reason = proof_text(arena, &s)};
        arena_close(s.arena);
    }
    if (!answer.verdict)
        answer.reason = format(arena,
                               "reachability in two-counter machines is undecidable. Here the "
                               "first %s have no target, and no proof turned up that the others have none",
                               counted(arena, MOST_CONFIGURATIONS, "configuration"));
    return answer;
}
