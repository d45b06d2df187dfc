/* Every patch is followed along every transition, unless another at its state holds it. So if the patches run
 * out they hold all that is reachable, whatever the loops have added. */
#include "core/solve/accelerate/mesh_search.h"

enum { MOST_REMAINDERS = 8 };

static bool take_step(const MeshSearch *s, Mesh mesh, Id transition) {
    return mesh_take(s->arena->budget, mesh, s->params, problem_op(s->problem, transition));
}

static bool take_steps(const MeshSearch *s, Mesh mesh, Ids transitions) {
    EACH(i, transitions)
        if (!take_step(s, mesh, transitions.at[i])) return false;
    return true;
}

static Wide effect_of(const MeshSearch *s, Id transition) {
    return op_effect(problem_op(s->problem, transition));
}

static bool is_bold(const MeshSearch *s) {
    return s->arena->budget->spent > s->bold_from;
}

static bool is_held(const MeshSearch *s, Patch patch) {
    Ids kept = s->kept[patch.state];
    for (Id i = kept.count; i--;)
        if (mesh_within(s->arena->budget, patch.mesh, s->patches.at[kept.at[i]].mesh)) return true;
    return false;
}

static void add_patch(MeshSearch *s, Patch patch) {
    Ids *kept = &s->kept[patch.state];
    Id left = 0;
    EACH(i, *kept) {
        ASSUME(s->patches.at);
        Patch *old = &s->patches.at[kept->at[i]];
        old->outdone = mesh_within(s->arena->budget, old->mesh, patch.mesh);
        if (!old->outdone) kept->at[left++] = kept->at[i];
    }
    kept->count = left;
    patch.mesh = mesh_copy(s->arena, patch.mesh);
    PUSH(s->arena, *kept, s->patches.count);
    PUSH(s->arena, s->patches, patch);
}

/* The single steps since the way to the patch was last at its state. The effect is 0 if it never was. */
static Loop loop_before(const MeshSearch *s, Patch patch) {
    Loop loop = {0};
    for (const Patch *at = &patch;
         at->parent != NONE && s->component[at->state] == s->component[patch.state];) {
        if (!at->loop) {
            PUSH(s->scratch, loop.transitions, at->transition);
            loop.effect += effect_of(s, at->transition);
        }
        spend(s->arena->budget, 1);
        at = &s->patches.at[at->parent];
        if (at->state != patch.state) continue;
        ids_reverse(loop.transitions);
        return loop;
    }
    return (Loop){0};
}

/* The patch comes with the values at which the last pass may begin. Those that enable a pass form an
 * interval, so the passes between the first and the last are enabled too. */
static void add_last_pass(MeshSearch *s, Patch patch, Loop loop) {
    if (!take_steps(s, patch.mesh, loop.transitions) || is_held(s, patch)) return;
    loop.transitions = ids_copy(s->arena, loop.transitions);
    loop.start = mesh_copy(s->arena, loop.start);
    patch.loop = COPY(s->arena, Loop, &loop, 1);
    add_patch(s, patch);
}

/* Where no one mesh is sure to hold exactly what the loop reaches, this adds parts that are: what lies far
 * out, and what it reaches from a rearmost start. Single steps are left to find the rest. */
static void add_sure_passes(MeshSearch *s, Patch patch, Loop loop) {
    Budget *budget = s->arena->budget;
    patch.mesh = mesh_copy(s->scratch, loop.start);
    if (mesh_shift_far(s->scratch, patch.mesh, s->counter, loop.effect)) add_last_pass(s, patch, loop);
    for (Id j = 0; j < s->counter; j++) {
        Progression starts = mesh_difference(loop.start, s->counter, j);
        Wide rear = loop.effect > 0 ? starts.least : starts.most;
        if (rear == ENDLESS || rear == -ENDLESS) continue;
        patch.mesh = mesh_copy(s->scratch, loop.start);
        if (mesh_narrow(budget, patch.mesh, s->counter, j, progression_single(rear)) &&
            mesh_shift(budget, patch.mesh, s->counter, progression_multiples(loop.effect)))
            add_last_pass(s, patch, loop);
    }
}

static void add_passes(MeshSearch *s, Id parent, Loop loop) {
    Budget *budget = s->arena->budget;
    Patch patch = s->patches.at[parent];
    patch.parent = parent;
    loop.start = mesh_copy(s->scratch, patch.mesh);
    if (!take_steps(s, loop.start, loop.transitions) ||
        !mesh_shift(budget, loop.start, s->counter, progression_single(-loop.effect)))
        return;
    bool pinned = mesh_pins(loop.start, s->counter);
    if (!pinned && !is_bold(s)) {
        add_sure_passes(s, patch, loop);
        return;
    }
    patch.mesh = mesh_copy(s->scratch, loop.start);
    patch.blurred |= !pinned;
    if (mesh_shift(budget, patch.mesh, s->counter, progression_multiples(loop.effect)))
        add_last_pass(s, patch, loop);
}

/* A patch that a loop has led to is split if its counter has few values, as a pinned one repeats exactly; or
 * few remainders modulo the loop's effect, as the passes from the rearmost value of each hold all of it. */
static void arrive(MeshSearch *s, Patch patch) {
    if (is_held(s, patch)) return;
    Loop loop = loop_before(s, patch);
    Id anchor = mesh_anchor(patch.mesh, s->counter);
    Progression values = mesh_difference(patch.mesh, s->counter, anchor);
    Wide pieces = 1, period = 0;
    if (loop.effect && values.step && !is_bold(s)) {
        pieces = progression_size(values);
        if (pieces > s->few) pieces = GREATER(loop.effect, -loop.effect) / wide_gcd(values.step, loop.effect);
        if (pieces < progression_size(values) && pieces <= MOST_REMAINDERS) period = pieces * values.step;
    }
    if (pieces == 1 || (!period && progression_size(values) > s->few)) {
        add_patch(s, patch);
        if (loop.effect) add_passes(s, s->patches.count - 1, loop);
        return;
    }
    for (Wide i = 0; i < pieces; i++) {
        Patch piece = patch;
        piece.mesh = mesh_copy(s->scratch, patch.mesh);
        if (mesh_narrow(s->arena->budget, piece.mesh, s->counter, anchor,
                        period ? progression_class(period, values.rest + i * values.step)
                               : progression_single(values.least + i * values.step)))
            arrive(s, piece);
    }
}

static void follow(MeshSearch *s, Id from) {
    Patch here = s->patches.at[from];
    s->scratch = arena_open(s->arena);
    EACH_ARC(arc, &s->problem->graph, here.state) {
        Patch there = {arc->to, from, arc->tag, .mesh = mesh_copy(s->scratch, here.mesh),
                       .blurred = here.blurred};
        if (take_step(s, there.mesh, arc->tag) &&
            (arc->to >= s->within.count || mesh_meet(s->arena->budget, there.mesh, s->within.at[arc->to])))
            arrive(s, there);
    }
    arena_close(s->scratch);
}

MeshSearch *mesh_search_begin(Arena *arena, const Problem *problem, uint64_t patience) {
    MeshSearch *s = NEW(arena, MeshSearch, 1);
    *s = (MeshSearch){.arena = arena,
                      .problem = problem,
                      .params = problem_open_params(arena, problem),
                      .kept = NEW(arena, Ids, problem->graph.count),
                      .component = graph_components(arena, &problem->graph).of,
                      .few = 1};
    s->counter = 1 + s->params.count;
    s->bold_from = arena->budget->spent + patience;
    while (256 * s->few * s->few < (Wide)patience)
        s->few *= 2;
    add_patch(s, (Patch){problem->a->init, NONE, .mesh = mesh_at_start(arena, s->params)});
    return s;
}

static bool is_settled(const MeshSearch *s, Id patch) {
    EACH(i, s->settled)
        if (mesh_within(s->arena->budget, s->patches.at[patch].mesh, s->settled.at[i])) return true;
    return false;
}

Id mesh_search_to_target(MeshSearch *s) {
    budget_announce(s->arena->budget, "repeating loops", "set");
    for (; s->followed < s->patches.count; s->followed++) {
        s->arena->budget->done = s->followed;
        while (s->reported < s->patches.count) {
            Id patch = s->reported++;
            if (s->problem->target[s->patches.at[patch].state] && !is_settled(s, patch)) return patch;
        }
        if (!s->patches.at[s->followed].outdone && !is_settled(s, s->followed)) follow(s, s->followed);
    }
    return NONE;
}

/* Takes the counter back through as few passes as it can; their number, or 0 if no start fits. */
static Wide back_through(const MeshSearch *s, const Loop *loop, Wide values[]) {
    Budget *budget = s->arena->budget;
    Wide end = values[s->counter];
    Progression starts = mesh_choices(budget, loop->start, s->counter, values),
                before = progression_sum(budget, progression_single(end - loop->effect),
                                         progression_multiples(-loop->effect));
    if (!progression_is_empty(starts)) starts = progression_meet(budget, starts, before);
    if (progression_is_empty(starts)) return 0;
    values[s->counter] = loop->effect > 0 ? starts.most : starts.least;
    return (end - values[s->counter]) / loop->effect;
}

LongRun *mesh_search_run(Arena *arena, const MeshSearch *s, Id patch, Wide values[]) {
    LongRun backwards = {0}, run = {.loop = NONE};
    EACH(x, s->problem->fixed) {
        Id place = ids_find(s->params, x);
        PUSH(arena, run.params,
             wide_number(arena, place == NONE ? GREATER(s->problem->fixed.at[x], 0) : values[1 + place]));
    }
    for (Patch *at = &s->patches.at[patch]; at->parent != NONE; at = &s->patches.at[at->parent]) {
        Wide times = at->loop ? back_through(s, at->loop, values) : 1;
        if (!times) return NULL;
        if (!at->loop) values[s->counter] -= effect_of(s, at->transition);
        Ids steps = at->loop ? at->loop->transitions : (Ids){.at = &at->transition, .count = 1};
        PUSH(arena, backwards.legs, (Leg){steps, wide_number(arena, times)});
    }
    for (Id i = backwards.legs.count; i--;)
        PUSH(arena, run.legs, backwards.legs.at[i]);
    return long_run_tidied(arena, &run);
}
