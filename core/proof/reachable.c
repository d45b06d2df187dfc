#include "core/proof/reachable.h"

#include "core/sets/conditions/arithmetic.h"
#include "core/solve/accelerate/invariants.h"
#include "core/solve/accelerate/mesh_search.h"
#include "core/synth/synth.h"

/* The invariant's variables in the order of a mesh's. */
static Ids mesh_variables(Arena *arena, const Question *question, Ids params) {
    Table names = invariant_variables(arena, question);
    Ids variables = {0};
    EACH(i, params)
        PUSH(arena, variables, name_find(&names, name_of(&question->automaton->params, params.at[i])));
    PUSH(arena, variables, INVARIANT_COUNTER);
    return variables;
}

static const Meshes *note_hulls(Reachable *r, Problem problem, ReachableMethod method, Ids variables) {
    if (method >= REACHABLE_UNIONS) problem.target = NEW(r->arena, bool, problem.graph.count);
    const Meshes *hulls = mesh_hulls(r->arena, &problem, method == REACHABLE_SIGNS);
    EACH(q, problem.graph)
        r->known[q] = hulls && r->matters[q] ? condition_of_meshes(r->arena, hulls[q], variables)
                                             : condition_constant(true);
    return hulls;
}

/* With hulls, the search goes backwards and stays within them. No step leads from their rest into what it
 * meets. */
static bool note_unions(Reachable *r, const Problem *problem, const Meshes hulls[], Ids variables,
                        uint64_t patience) {
    Problem searched = hulls ? problem_reversed(r->arena, problem) : *problem;
    MeshSearch *search = mesh_search_begin(r->arena, &searched, patience);
    for (Id q = 0; hulls && q < problem->graph.count; q++)
        PUSH(r->arena, search->within, hulls[q].count ? hulls[q].at[0] : (Mesh){0});
    if (mesh_search_to_target(search) != NONE) return false;
    EACH(q, problem->graph) {
        Meshes met = {0};
        EACH(i, search->kept[q])
            PUSH(r->arena, met, search->patches.at[search->kept[q].at[i]].mesh);
        const Condition *c = condition_of_meshes(r->arena, met, variables);
        if (r->matters[q])
            r->known[q] = problem->target[q] ? condition_constant(false)
                                             : condition_pair(r->arena, C_AND, r->known[q],
                                                              hulls ? condition_not(r->arena, c) : c);
    }
    return true;
}

/* The values that the counter can have in a state are those of a new parameter that a test there can meet. */
static const Condition *exact_values(Arena *arena, const Question *question, Id state) {
    Automaton *a = COPY(arena, Automaton, question->automaton, 1);
    OWN(arena, a->states);
    OWN(arena, a->transitions);
    a->params = names_copy(arena, &a->params);
    Table names = invariant_variables(arena, question);
    Id value = name_add(arena, &a->params, name_of(&names, INVARIANT_COUNTER)), seen = a->states.count;
    PUSH(arena, a->states, (State){0});
    PUSH(arena, a->transitions, (Transition){state, seen, .op = op_test(REL_EQUAL, value)});
    Question meets = *question;
    meets.automaton = a;
    meets.targets = (Ids){.at = &seen, .count = 1};

    bool lenient = arena->budget->lenient;
    Synthesis found = synthesize(arena, &meets);
    arena->budget->lenient = lenient;
    budget_poll(arena->budget); /* What became `unknown` in there still ends the proof. */
    if (!found.set || !found.set->written)
        give_up(arena->budget, STATUS_TOO_LARGE, "the values that the counter can have in one state %s",
                found.set ? "would fill many pages" : "follow no pattern that floe can find");
    Id *number = NEW(arena, Id, names.count);
    EACH(x, names)
        number[x] = (x + 1) % names.count;
    return condition_renumbered(arena, found.set->written, number);
}

const Condition *reachable_at(Reachable *r, Id state) {
    if (!r->known[state])
        r->known[state] =
            r->matters[state] ? exact_values(r->arena, r->question, state) : condition_constant(true);
    return r->known[state];
}

Reachable *reachable_by(Arena *arena, const Question *question, ReachableMethod method, uint64_t patience) {
    Problem problem = problem_of(arena, question);
    Graph graph = automaton_graph(arena, question->automaton);
    Reachable *r = NEW(arena, Reachable, 1);
    *r = (Reachable){arena, question, NEW(arena, const Condition *, graph.count),
                     graph_leading_to(arena, &graph, problem.target)};
    if (method != REACHABLE_EXACT) {
        Ids variables = mesh_variables(arena, question, problem_open_params(arena, &problem));
        const Meshes *hulls = note_hulls(r, problem, method, variables);
        if (method == REACHABLE_UNIONS && !note_unions(r, &problem, NULL, variables, patience)) return NULL;
        if (method == REACHABLE_BACKWARDS && !(hulls && note_unions(r, &problem, hulls, variables, patience)))
            return NULL;
    }
    EACH(i, question->targets)
        if (reachable_at(r, question->targets.at[i]) != condition_constant(false)) return NULL;
    return r;
}
