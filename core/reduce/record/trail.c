#include "core/reduce/record/trail.h"

#include "core/reduce/record/reduction.h"
#include "core/syntax/print.h"

enum { MOST_PASSES = 4 };

const char *move_obstacle(Arena *arena, const Automaton *a, Values params, int64_t value, Id transition) {
    const Transition *t = &a->transitions.at[transition];
    if (op_allows(t->op, params, value)) return NULL;
    const char *bound = t->op.param == NONE ? ""
                                            : format(arena, ", and %s = %" PRId64,
                                                     name_text(arena, name_of(&a->params, t->op.param)),
                                                     params.at[t->op.param]);
    return format(arena, "`%s` is blocked: the counter is %" PRId64 "%s", transition_text(arena, a, t), value,
                  bound);
}

Trail trail_start(Arena *arena, const Stage *stage, Values params) {
    const Automaton *a = stage->question.automaton;
    Run *run = run_along(arena, a, params, (Ids){0}, (Ids){0});
    for (Id x = params.count; x < a->params.count; x++)
        run->params.at[x] = GREATER(question_fixed(&stage->question, x), 0);
    return (Trail){.arena = arena, .stage = stage, .graph = automaton_graph(arena, a), .run = run};
}

static void check_length(const Trail *t, Id moves) {
    spend(t->arena->budget, 1);
    if (moves > LONGEST_TRAIL)
        give_up(t->arena->budget, STATUS_TOO_LARGE, "in the stage %s this run would have over %s",
                t->stage->reduction->name, counted(t->arena, LONGEST_TRAIL, "move"));
}

bool trail_take(Trail *t, Id transition) {
    const Automaton *a = t->stage->question.automaton;
    const Transition *taken = &a->transitions.at[transition];
    int64_t value = LAST(t->run->visits).value;
    if (!t->obstacle) t->obstacle = move_obstacle(t->arena, a, t->run->params, value, transition);
    if (t->run->visits.count == t->stage->trail_ends + 1 && t->stage->trail_ends)
        t->obstacle = "it is too long to list";
    if (t->obstacle) return false;
    check_length(t, t->run->visits.count);
    PUSH(t->arena, t->run->visits,
         (Visit){transition, taken->to, checked_add(t->arena->budget, value, op_effect(taken->op))});
    return true;
}

bool trail_enter(Trail *t, Id state) {
    Id here = LAST(t->run->visits).state;
    EACH_ARC(arc, &t->graph, here)
        if (arc->to == state) return trail_take(t, arc->tag);
    if (!t->obstacle)
        t->obstacle = format(t->arena, "no transition leads from %s to %s", own_state(t->stage, here),
                             own_state(t->stage, state));
    return false;
}

typedef struct {
    int64_t state, value;
} Spot;

/* Breadth first, over the transitions that were made for `old`. It ends with one that completes that, or else
 * at `goal`, which it passes by no more than the automaton has states. */
static bool search(Trail *t, Id old, Spot goal) {
    const Automaton *a = t->stage->question.automaton;
    Arena *scratch = arena_open(t->arena);
    Table spots = {0};
    Arcs came = {0}; /* By spot, from the second on. */
    Arc blocked = {.tag = NONE};
    Id end = NONE;
    table_add(scratch, &spots, &(Spot){LAST(t->run->visits).state, LAST(t->run->visits).value}, sizeof(Spot));
    for (Id i = 0; i < spots.count && end == NONE; i++) {
        Spot here = *(const Spot *)spots.at[i].key;
        check_length(t, i / 4);
        if (here.state == goal.state && here.value == goal.value) end = i;
        if (old == NONE && here.value > goal.value + a->states.count) continue;
        EACH_ARC(arc, &t->graph, here.state) {
            Origin origin = stage_origin(t->stage, arc->tag);
            Op op = a->transitions.at[arc->tag].op;
            if (origin.transition != old || end != NONE) continue;
            if (!op_allows(op, t->run->params, here.value)) {
                blocked = (Arc){.from = i, .tag = arc->tag};
                continue;
            }
            Spot there = {arc->to, here.value + op_effect(op)};
            if (!origin.completes && table_add(scratch, &spots, &there, sizeof there) <= came.count) continue;
            PUSH(scratch, came, (Arc){.from = i, .tag = arc->tag});
            if (origin.completes) end = came.count;
        }
    }
    Ids way = {0};
    if (end == NONE && blocked.tag != NONE) PUSH(scratch, way, blocked.tag);
    for (Id i = end == NONE ? blocked.from : end; i; i = came.at[i - 1].from)
        PUSH(scratch, way, came.at[i - 1].tag);
    for (Id i = way.count; i--;)
        trail_take(t, way.at[i]);
    arena_close(scratch);
    return end != NONE;
}

bool trail_mirror(Trail *t, Id old) {
    if (!t->obstacle && !search(t, old, (Spot){NONE, 0}) && !t->obstacle)
        t->obstacle = format(t->arena, "%s has no move for `%s`",
                             own_state(t->stage, LAST(t->run->visits).state), old_transition(t->stage, old));
    return !t->obstacle;
}

bool trail_seek(Trail *t, Id state, int64_t value) {
    if (!t->obstacle && !search(t, NONE, (Spot){state, value}) && !t->obstacle)
        t->obstacle =
            format(t->arena, "it cannot get from %s to (%s, %" PRId64 ")",
                   own_state(t->stage, LAST(t->run->visits).state), own_state(t->stage, state), value);
    return !t->obstacle;
}

Answer trail_answer(const Trail *t) {
    return (Answer){.run = t->run, .reason = t->obstacle};
}

/* A state may remember how it was entered, so the first pass of the loop need not end where it began. */
Answer trail_along(Trail *t, const Run *old, TrailMove *move) {
    Run *run = t->run;
    Id loop = old->loop ? old->loop : old->visits.count;
    for (Id i = 1; i < loop && !t->obstacle; i++)
        move(t, old->visits.at[i].transition);
    for (Id pass = 0; old->loop && !run->loop && pass < MOST_PASSES; pass++) {
        Id begin = run->visits.count;
        for (Id i = loop; i < old->visits.count && !t->obstacle; i++)
            move(t, old->visits.at[i].transition);
        if (t->obstacle || LAST(run->visits).state != run->visits.at[begin - 1].state) continue;
        run->loop = begin;
        run->drift = LAST(run->visits).value - run->visits.at[begin - 1].value;
    }
    return trail_answer(t);
}

Answer push_run(Arena *arena, const Stage *stage, Answer answer) {
    Trail trail = trail_start(arena, stage, answer.run->params);
    return trail_along(&trail, answer.run, trail_mirror);
}
