#include "core/reduce/routes.h"

#include "core/solve/solve.h"

extern const Reduction normal_reduction, gadget_reduction, unary_reduction, tableau_reduction,
    product_reduction, reach_reduction, clocks_reduction, constants_reduction, a2a_reduction, words_reduction,
    certificate_reduction, answer_reduction, registers_reduction, primes_reduction, memory_reduction,
    universal_reduction, circuit_reduction, one_way_reduction;

const Route routes[] = {
    {.kinds = 1 << KIND_OCA | 1 << KIND_PTA,
     .stages = {&normal_reduction, &gadget_reduction, &unary_reduction, &tableau_reduction,
                &product_reduction, &reach_reduction, &clocks_reduction, &constants_reduction, &a2a_reduction,
                &words_reduction, &certificate_reduction, &answer_reduction}},
    {.kinds = 1 << KIND_MINSKY, .stages = {&memory_reduction, &universal_reduction}},
    {.word = "nonempty", .ask = ASK_NONEMPTY, .stages = {&one_way_reduction, &answer_reduction}},
    {.word = "hardness", .ask = ASK_EXISTS, .stages = {&registers_reduction}},
    {.word = "sat", .sample = "formula.cnf", .stages = {&primes_reduction}},
    {.word = "succinct", .sample = "circuit.bench", .stages = {&circuit_reduction}},
    {0},
};

const Route *route_named(const char *word) {
    for (const Route *route = routes; word && *route->stages; route++)
        if (route->word && same(route->word, word)) return route;
    return NULL;
}

const Route *route_of_query(const Question *question) {
    const Route *route = routes;
    while (*route->stages && !(route->kinds >> question->automaton->kind & 1))
        route++;
    return route;
}

static Forecast forecast_of(const Question *question) {
    const Automaton *a = question->automaton;
    return (Forecast){.input = question,
                      .ask = question->ask,
                      .timed = a->kind == KIND_PTA,
                      .succinct = automaton_is_succinct(a),
                      .constants = automaton_largest_constant(a) > 0};
}

Id route_plan(Arena *arena, const Route *route, const Question *question,
              const Reduction *plan[MOST_STAGES]) {
    Forecast f = forecast_of(question);
    Id count = 0;
    plan[count++] = &input_reduction;
    for (const Reduction *const *r = route->stages; *r && !f.stuck; r++)
        if (!(*r)->applies || (*r)->applies(arena, &f)) plan[count++] = *r;
    return count;
}

Reductions routes_reductions(Arena *arena) {
    Reductions all = {0};
    Table seen = {0};
    PUSH(arena, all, &input_reduction);
    for (const Route *route = routes; *route->stages; route++)
        for (const Reduction *const *r = route->stages; *r; r++)
            if (table_add(arena, &seen, &(uintptr_t){(uintptr_t)*r}, sizeof(uintptr_t)) + 1 == all.count)
                PUSH(arena, all, *r);
    return all;
}

const Stage *route_reduce(Arena *arena, const Question *question, Ask goal, bool recorded) {
    Forecast f = forecast_of(question);
    const Stage *stage = stage_input(arena, question, recorded);
    for (const Reduction *const *r = route_of_query(question)->stages;
         *r && (f.timed || (f.ask != ASK_REACH && f.ask != goal)); r++)
        if (!(*r)->proof_only && (!(*r)->applies || (*r)->applies(arena, &f)))
            stage = stage_build(arena, *r, stage, NULL);
    return stage;
}

Answer route_solve(Arena *arena, const Question *question) {
    const Stage *stage = route_reduce(arena, question, ASK_BUCHI, false);
    Answer answer = solve_counter(arena, &stage->question);
    for (; stage->parent; stage = stage->parent)
        if (!stage->reduction->formula_only) answer = carry_back(arena, stage, answer);
    return answer;
}
