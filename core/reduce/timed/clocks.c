/* Proposition 6.2, which the paper only cites. The counter holds the whole part of the parametric clock,
 * and a state holds a location and a shape. */
#include "core/reduce/timed/clocks.h"

#include <stdlib.h>
#include <string.h>

#include "core/reduce/timed/shapes_text.h"
#include "core/syntax/print.h"

typedef struct {
    Stage *s;
    Arena *arena;
    const Automaton *a;
    Clocks clocks;
    Graph edges;
    const bool *target, *worthwhile; /* By location. */
    Table places;                    /* A shape, and the location as the whole part of one more reading. */
    VEC(ClockDoors) doors;
    ClockReading *shape; /* Working space. */
    Guard tests, invariant;
    Id *group_of; /* By location. */
    Id helpers;
} Translation;

static Id add_state(Translation *t, Id location, Origin origin, const char *name, const char *shown) {
    Stage *s = t->s;
    Id q = stage_state(s, origin, name);
    if (!s->recorded) return q;
    s->all->states.at[q].shown = shown;
    if (t->group_of[location] == NONE) {
        t->group_of[location] = s->groups.count;
        PUSH(t->arena, s->groups, (Group){.kind = GROUP_BOX, .name = t->a->states.at[location].name});
    }
    PUSH(t->arena, s->groups.at[t->group_of[location]].states, q);
    return q;
}

/* For what lies on the way to the transition that completes the origin. */
static Origin on_the_way(Origin origin) {
    origin.completes = false;
    return origin;
}

static Id add_helper(Translation *t, Id location, Origin origin, const char *role) {
    const char *name = NAMED(t->s, "%s%u", role, ++t->helpers);
    return add_state(t, location, on_the_way(origin), name, name);
}

static Guard invariant_of(const Translation *t, Id location) {
    return stage_omits(t->s, "invariants") ? (Guard){0} : t->a->states.at[location].invariant;
}

/* Whether the invariant can hold in t->shape. What is left to ask of the counter goes to t->invariant. */
static bool is_allowed(Translation *t, Id location) {
    return shape_guard(t->arena, &t->clocks, t->shape, invariant_of(t, location), &t->invariant);
}

/* The state in which a run arrives with the shape in t->shape; NONE if the invariant forbids that shape. */
static Id arrive(Translation *t, Id location) {
    Stage *s = t->s;
    shape_settle(&t->clocks, location, t->shape);
    if (!t->worthwhile[location] || !is_allowed(t, location)) return NONE;
    t->shape[t->a->clocks.count].whole = location;
    Id place = table_add(t->arena, &t->places, t->shape, (t->a->clocks.count + 1) * sizeof(ClockReading));
    if (place < t->doors.count) return t->doors.at[place].enter;
    const char *text = s->recorded ? shape_text(&t->clocks, location, t->shape) : "";
    const char *name =
        NAMED(s, "%s%s", t->a->states.at[location].name, shape_suffix(&t->clocks, location, t->shape));
    const char *note = NAMED(s, "%s%s%s", old_state(s, location), *text ? " with " : "", text);
    ClockDoors doors = {.enter = t->invariant.count ? add_state(t, location, FROM_STATE(location),
                                                                NAMED(s, "%s_in", name), "enter")
                                                    : NONE};
    doors.stay = add_state(t, location, FROM_STATE(location), name, *text ? text : NULL);
    if (doors.enter == NONE) doors.enter = doors.stay;
    s->all->states.at[doors.enter].note = NAMED(s, "%s, before its invariant is checked", note);
    s->all->states.at[doors.stay].note = *text ? note : NULL;
    if (t->target[location]) PUSH(t->arena, s->question.targets, doors.stay);
    PUSH(t->arena, t->doors, doors);
    return doors.enter;
}

/* Moves the counter from `from` to `to`, or to a new state if that is NONE; and gives that state.
 * A walk needs updates of at most 1; a plain query leaves the unfolding to the solver. */
static Id add_shift(Translation *t, Id location, Origin origin, Id from, int64_t by, Id to) {
    Origin inner = on_the_way(origin);
    if (t->s->recorded)
        stage_predict(t->s, t->s->states.count + (double)llabs(by),
                      t->s->transitions.count + (double)llabs(by));
    for (int64_t unit = by > 0 ? 1 : -1; t->s->recorded && by != unit; by -= unit) {
        Id there = add_helper(t, location, origin, "shift");
        stage_op(t->s, inner, from, op_update(unit), there);
        from = there;
    }
    if (to == NONE) to = add_helper(t, location, origin, "shift");
    stage_op(t->s, origin, from, op_update(by), to);
    return to;
}

static void add_outcomes(Translation *t, Origin origin, Id from, ClockTest test, Id to) {
    for (Relation outcome = REL_LESS; outcome <= REL_GREATER; outcome <<= 1)
        if (test.relation & outcome)
            stage_op(t->s, origin, from,
                     test.param == NONE ? op_test_constant(outcome, test.offset)
                                        : op_test(outcome, test.param),
                     to);
}

/* n ~ x + k is tested as n - k ~ x: shift, test, shift back. Going down is blocked if n < k, where n < x + k
 * holds anyway. */
static void add_test(Translation *t, Id location, Origin origin, Id from, ClockTest test, Id to) {
    if (test.param == NONE || !test.offset) {
        add_outcomes(t, origin, from, test, to);
        return;
    }
    Origin inner = on_the_way(origin);
    Id before = add_shift(t, location, inner, from, -test.offset, NONE),
       after = add_helper(t, location, origin, "shift");
    add_outcomes(t, inner, before, test, after);
    add_shift(t, location, origin, after, test.offset, to);
    if (test.offset > 0 && test.relation & REL_LESS)
        stage_op(t->s, origin, from, op_test_constant(REL_LESS, test.offset), to);
}

/* The tests in t->tests, one after the other. Only the last one completes the origin. */
static void add_tests(Translation *t, Id location, Origin origin, Id from, Id to) {
    if (!t->tests.count) stage_op(t->s, origin, from, op_update(0), to);
    EACH(i, t->tests) {
        bool last = i + 1 == t->tests.count;
        Id there = last ? to : add_helper(t, location, origin, "and");
        add_test(t, location, last ? origin : on_the_way(origin), from, t->tests.at[i], there);
        from = there;
    }
}

static void load_shape(Translation *t, const ClockReading shape[]) {
    memcpy(t->shape, shape, t->a->clocks.count * sizeof(ClockReading));
}

static void add_invariant(Translation *t, Id location, const ClockReading shape[], ClockDoors doors) {
    Guard invariant = invariant_of(t, location);
    shape_guard(t->arena, &t->clocks, shape, invariant, &t->tests);
    STEP(t->s, "Proposition 6.2: an invariant",
         "A run may be in %s only while its invariant holds. So every move into %s, a delay too, goes "
         "through %s and is checked.%s",
         old_state(t->s, location), own_state(t->s, doors.stay), own_state(t->s, doors.enter),
         tests_text(&t->clocks, location, shape, invariant));
    add_tests(t, location, FROM_STATE(location), doors.enter, doors.stay);
}

static void explain_delay(Translation *t, Id location, const ClockReading shape[], Id from, bool counts) {
    const Clocks *c = &t->clocks;
    const char *rule = "Proposition 6.2: a delay", *after = shape_text(c, location, t->shape);
    if (!is_allowed(t, location))
        stage_step(t->s, rule, "No more time can pass in %s, because of the invariant: %s.",
                   own_state(t->s, from), failure_text(c, location, t->shape, invariant_of(t, location)));
    else
        stage_step(t->s, rule, "A run waits in %s. %s%s", own_state(t->s, from), delay_text(c, shape, counts),
                   *after ? format(t->arena, " The state remembers: %s.", after) : "");
}

static void add_delay(Translation *t, Id location, const ClockReading shape[], Id from) {
    if (t->clocks.counter == NONE || stage_omits(t->s, "delays")) return;
    load_shape(t, shape);
    bool counts = shape_delay(&t->clocks, t->shape);
    shape_settle(&t->clocks, location, t->shape);
    if (t->s->recorded) explain_delay(t, location, shape, from, counts);
    Id to = arrive(t, location);
    if (to != NONE) stage_op(t->s, FROM_STATE(location), from, op_update(counts), to);
}

/* The loop needs a state of its own: anywhere else, it would let the clock run backwards. */
static void add_reset(Translation *t, Id edge, Id loop, Id to) {
    STEP(t->s, "Proposition 6.2: a reset",
         "The edge resets %s, but a counter cannot jump. So %s counts down, and can be left only at 0.",
         clock_text(&t->clocks, t->clocks.counter), own_state(t->s, loop));
    stage_op(t->s, FROM_TRANSITION(edge), loop, op_update(-1), loop);
    stage_op(t->s, COMPLETING(edge), loop,
             stage_omits(t->s, "zero") ? op_update(0) : op_test_constant(REL_EQUAL, 0), to);
}

/* The clocks that the state stops holding on the way into `to`. */
static const char *forgotten_text(const Translation *t, Id to, const ClockReading shape[]) {
    Strings names = {0};
    EACH(x, t->a->clocks)
        if (x != t->clocks.counter && shape[x].whole != ABOVE && shape_ceiling(&t->clocks, to, x) == UNTESTED)
            PUSH(t->arena, names, clock_text(&t->clocks, x));
    if (!names.count) return "";
    return format(t->arena, " From %s on, no test reads the present value of %s, so the state forgets it.",
                  old_state(t->s, to), joined(t->arena, names, " or ", 6));
}

static void explain_edge(Translation *t, const ClockReading shape[], Id from, Id edge, bool open) {
    const Clocks *c = &t->clocks;
    const Transition *e = &t->a->transitions.at[edge];
    const char *rule = "Proposition 6.2: an edge",
               *subject = format(t->arena, "From %s, the edge `%s`", own_state(t->s, from),
                                 old_transition(t->s, edge));
    if (!open)
        stage_step(t->s, rule, "%s is blocked: %s.", subject,
                   failure_text(c, e->from, shape, e->timing->guard));
    else if (!is_allowed(t, e->to))
        stage_step(t->s, rule, "%s is blocked by the invariant of %s: %s.", subject, old_state(t->s, e->to),
                   failure_text(c, e->to, t->shape, invariant_of(t, e->to)));
    else
        stage_step(t->s, rule, "%s %s.%s%s", subject, t->tests.count ? "depends on the counter" : "is open",
                   tests_text(c, e->from, shape, e->timing->guard), forgotten_text(t, e->to, shape));
}

static void add_edge(Translation *t, Id location, const ClockReading shape[], Id from, Id edge) {
    const Transition *e = &t->a->transitions.at[edge];
    bool open = shape_guard(t->arena, &t->clocks, shape, e->timing->guard, &t->tests);
    if (stage_omits(t->s, "guards")) t->tests.count = 0;
    load_shape(t, shape);
    EACH(i, e->timing->resets)
        t->shape[e->timing->resets.at[i]] = (ClockReading){0, 0};
    shape_settle(&t->clocks, e->to, t->shape);
    if (t->s->recorded) explain_edge(t, shape, from, edge, open);
    if (!open) return;
    Id to = arrive(t, e->to);
    if (to == NONE) return;
    Id loop = ids_find(e->timing->resets, t->clocks.counter) == NONE || stage_omits(t->s, "reset")
                  ? NONE
                  : add_helper(t, location, FROM_TRANSITION(edge), "reset");
    add_tests(t, location, loop == NONE ? COMPLETING(edge) : FROM_TRANSITION(edge), from,
              loop == NONE ? to : loop);
    if (loop != NONE) add_reset(t, edge, loop, to);
}

static void explain_start(Translation *t) {
    const Clocks *c = &t->clocks;
    if (c->counter == NONE) {
        stage_step(t->s, "Proposition 6.2: no clock",
                   "No clock is ever tested, so time does not matter and the counter has nothing to do.");
    } else if (c->strict) {
        stage_step(t->s, "Proposition 6.2: dense time",
                   "The test %s is strict, so the moments between whole numbers matter. The counter stands "
                   "for the clock %s, rounded down. A state holds a location and a region: the other clocks "
                   "rounded down, which clocks are whole, and the order of the fractions. In a name, a prime "
                   "marks a clock that is not whole, and more primes a larger fraction.",
                   guard_text(t->arena, t->a, (Guard){.at = (ClockTest *)c->strict, .count = 1}),
                   clock_text(c, c->counter));
        ASIDE(t->s, "The paper covers only closed guards; strict ones need these regions.");
    } else {
        stage_step(
            t->s, "Proposition 6.2: integer time",
            "All guards and invariants are closed (no < or >), so whatever can be reached can be reached "
            "with whole delays. The counter stands for the clock %s. A state holds a location and the other "
            "clocks' values; those beyond a clock's largest constant are all alike, and are called big.",
            clock_text(c, c->counter));
        ASIDE(t->s, "The paper cites this translation, and does not print it.");
    }
}

/* Whether the counter automaton can have a constant other than 0. */
static bool needs_constants(Arena *arena, const Question *question) {
    Id counter = clocks_of(arena, question).counter;
    ClockUses uses = clock_uses(arena, question->automaton);
    EACH(i, uses) {
        ClockTest test = uses.at[i].test;
        if (test.clock == counter && test.offset > 0 && (test.param == NONE || test.relation & REL_LESS))
            return true;
    }
    return false;
}

/* Rejects two clocks that meet open parameters. */
static void build(Stage *s) {
    stage_begin(s, KIND_OCA);
    Arena *arena = s->arena;
    const Automaton *a = s->parent->question.automaton;
    Translation t = {.s = s,
                     .arena = arena,
                     .a = a,
                     .clocks = clocks_of(arena, &s->parent->question),
                     .edges = automaton_graph(arena, a),
                     .target = ids_as_flags(arena, s->parent->question.targets, a->states.count),
                     .shape = NEW(arena, ClockReading, a->clocks.count + 1),
                     .group_of = ids_filled(arena, a->states.count, NONE)};
    /* A walk shows the whole translation; a query needs only what can lead to the target. */
    bool *worthwhile = graph_leading_to(arena, &t.edges, t.target);
    if (s->recorded) memset(worthwhile, true, a->states.count);
    t.worthwhile = worthwhile;
    s->question.targets = (Ids){0};
    if (s->recorded) explain_start(&t);
    if (arrive(&t, a->init) == NONE)
        add_state(&t, a->init, FROM_STATE(a->init), NAMED(s, "%s_in", a->states.at[a->init].name),
                  "invariant fails");
    EACH(place, t.places) {
        const ClockReading *shape = t.places.at[place].key;
        Id location = (Id)shape[a->clocks.count].whole;
        ClockDoors doors = t.doors.at[place];
        if (doors.enter != doors.stay) add_invariant(&t, location, shape, doors);
        if (!s->recorded && t.target[location]) continue;
        add_delay(&t, location, shape, doors.stay);
        EACH_ARC(arc, &t.edges, location)
            add_edge(&t, location, shape, doors.stay, arc->tag);
    }
    s->private = COPY(arena, ClockPlaces, (&(ClockPlaces){t.clocks, t.places, t.doors.at}), 1);
    if (!s->question.targets.count) {
        STEP(s, "Proposition 6.2: no target",
             "No state of the target location has turned up. A question needs a target, so here is one that "
             "nothing leads to.");
        PUSH(arena, s->question.targets, stage_state(s, FROM_NOTHING, NAMED(s, "never")));
    }
    STEP(s, "Proposition 6.2",
         "Delays and edges are now moves of a counter automaton with the same parameters, and the same "
         "choices for the open ones are good. It can be exponentially larger, because the other clocks' "
         "constants are written in binary and here each value has its own state.");
}

#define RESET_THEN_LATE                                                                                      \
    "pta Tiny\nclock c d\na -> b : c = 2 reset c\nb -> goal : c = 2 & d = 2", .query = "reach Tiny goal"

static const ConstructionPart parts[] = {
    {"delays", "lets time pass, and the counter rise with its clock", "No time can pass any more.",
     "pta Tiny\nclock c\na -> goal : c = 2", .query = "reach Tiny goal"},
    {"guards", "tests the counter where an edge compares its clock",
     "An edge no longer asks anything of the counter.",
     "pta Tiny\nclock c\na -> b : c >= 2\nb -> goal : c <= 1", .query = "reach Tiny goal"},
    {"invariants", "checks a location's invariant after every move",
     "A run may now be in a location against its invariant.",
     "pta Tiny\nclock c\na -> goal : c >= 2\ninvariant a : c <= 1", .query = "reach Tiny goal"},
    {"reset", "counts down when the counter's clock is reset",
     "A reset of the counter's clock now leaves the counter as it is.", RESET_THEN_LATE},
    {"zero", "lets a reset end only at 0", "A reset may now stop counting down at any value.",
     RESET_THEN_LATE},
    {0},
};

static bool applies(Arena *arena, Forecast *f) {
    if (!f->timed) return false;
    f->timed = false;
    f->constants = needs_constants(arena, f->input);
    return true;
}

const Reduction clocks_reduction = {
    .name = "clocks",
    .paper = "Proposition 6.2",
    .title = "a clock becomes the counter",
    .claim = "A timed automaton in which only one clock meets parameters reaches a location exactly if a "
             "counter automaton with the same parameters reaches a state.",
    .purpose = "The counter takes over one clock, which alone may be compared with open parameters. The "
               "other clocks meet only known numbers, so they have finitely many values that matter, and "
               "those fit into the state.",
    .applies = applies,
    .build = build,
    .push = push_timed_run,
    .narrate = narrate_clocks,
    .parts = parts,
    .pull_back = pull_back_times,
};
