/* The run of a two-counter machine along a path. */
#include "core/runs/path.h"

#include "core/model/minsky.h"
#include "core/syntax/print.h"

/* The instruction for a step, which leaves its result in `counters`. */
static Id take_step(Arena *arena, const Automaton *a, const Graph *graph, RunPath path, Id step,
                    CounterPair *counters) {
    PathStop stop = path.stops.at[step];
    CounterPair before = *counters;
    Strings obstacles = {0};
    Id chosen = NONE;
    EACH_ARC(arc, graph, path.stops.at[step - 1].state) {
        spend(arena->budget, 1);
        if (arc->to != stop.state) continue;
        Op op = a->transitions.at[arc->tag].op;
        CounterPair after = instruction_result(op, before);
        const char *obstacle = instruction_obstacle(arena, op, before);
        if (obstacle) {
            PUSH(arena, obstacles, format(arena, "`%s` fails as %s", op_text(arena, a, op), obstacle));
        } else if (stop.valued && (after.of[0] != stop.value.numerator || after.of[1] != stop.second)) {
            PUSH(arena, obstacles,
                 format(arena, "`%s` leads to %s", op_text(arena, a, op),
                        minsky_configuration_text(arena, a, stop.state, after)));
        } else if (chosen == NONE) {
            chosen = arc->tag;
            *counters = after;
        } else if (after.of[0] != counters->of[0] || after.of[1] != counters->of[1]) {
            reject(arena->budget, stop.span,
                   format(arena, "say which, by %s or %s in this place",
                          minsky_configuration_text(arena, a, stop.state, *counters),
                          minsky_configuration_text(arena, a, stop.state, after)),
                   "%s can be `%s` or `%s`", path_step_text(arena, a, path, step),
                   op_text(arena, a, a->transitions.at[chosen].op), op_text(arena, a, op));
        }
    }
    if (chosen != NONE) return chosen;
    if (obstacles.count)
        reject(arena->budget, stop.span, "`simulate` shows at each step what can be taken",
               "%s is blocked: %s", path_step_text(arena, a, path, step),
               joined(arena, obstacles, " and ", 4));
    PathFault gap = path_gap_fault(arena, a, path, step);
    reject(arena->budget, gap.span, gap.fix, "%s", gap.message);
}

const Run *path_minsky_run(Arena *arena, const Automaton *machine, RunPath path) {
    PathFault fault = path_start_fault(arena, machine, path);
    if (path.loop != NONE)
        fault = (PathFault){"a run of a two-counter machine has an end",
                            "leave the bracket out; a state with its counters is written (q, 2, 0)",
                            path.stops.at[path.loop].span};
    if (fault.message) reject(arena->budget, fault.span, fault.fix, "%s", fault.message);
    Graph graph = automaton_graph(arena, machine);
    CounterPair counters = {0};
    Ids taken = {0};
    for (Id step = 1; step < path.stops.count; step++)
        PUSH(arena, taken, take_step(arena, machine, &graph, path, step, &counters));
    return run_along(arena, machine, (Values){0}, taken, (Ids){0});
}
