/* Theorem 5.1: one counter does the work of two, while a formula that is not flat remembers their values. */
#include <math.h>

#include "core/model/minsky.h"
#include "core/reduce/record/reduction.h"
#include "core/reduce/record/trail.h"
#include "core/syntax/print.h"

enum { MOST_STATES_PLACED = 7 };

/* The machine's states keep their numbers. After them come `start`, `halt`, and the ports. */
typedef enum { PORT_GET, PORT_PUT } Port;

static const char *const port_words[] = {"get", "put"};
static const char *const conjuncts[MINSKY_COUNTERS] = {"Memory_a", "Memory_b"};

/* By state of the machine, kind and counter; NONE if no instruction needs it. */
static Id *port_at(const Stage *s, Id q, Port port, Id counter) {
    return (Id *)s->private + 4 * (size_t)q + 2 * (size_t)port + counter;
}

static Id halt_of(const Stage *s) {
    return s->parent->all->states.count + 1;
}

static const char *port_name(Arena *arena, Port port, Id counter) {
    return format(arena, "%s_%s", port_words[port], counter_name(counter));
}

static Id port_of(Stage *s, Id q, Port port, Id counter) {
    Id *state = port_at(s, q, port, counter);
    if (*state != NONE) return *state;
    const char *name = port_name(s->arena, port, counter);
    *state = stage_state(s, FROM_STATE(q), format(s->arena, "%s_%s", s->all->states.at[q].name, name));
    stage_label(s, *state, name);
    stage_op(s, FROM_STATE(q), port == PORT_GET ? q : *state, op_update(0), port == PORT_GET ? *state : q);
    return *state;
}

static void add_states(Stage *s, const Automaton *machine) {
    stage_step(s, "Theorem 5.1: the counter drifts",
               "The machine's states stay. In each that has an instruction, the one counter may drift to any "
               "value, so that it can take up either of the machine's counters.");
    ASIDE(s,
          "The paper only cites a proof by Demri, Lazić and Sangnier. This one is floe's own, and simpler.");
    Graph graph = automaton_graph(s->arena, machine);
    EACH(q, machine->states) {
        stage_state(s, FROM_STATE(q), machine->states.at[q].name);
        for (int by = 1; by >= -1 && graph.first[q] < graph.first[q + 1] && !stage_omits(s, "drift"); by -= 2)
            stage_op(s, FROM_STATE(q), q, op_update(by), q);
    }
}

static void add_ends(Stage *s, const Question *question) {
    stage_step(s, "Theorem 5.1: the start",
               "A state with the label put_a says: what the counter holds now is the value of a. The run "
               "starts in one that puts both a and b away, at 0.");
    s->all->init = stage_state(s, FROM_NOTHING, "start");
    for (Id counter = 0; counter < MINSKY_COUNTERS && !stage_omits(s, "start"); counter++)
        stage_label(s, s->all->init, port_name(s->arena, PORT_PUT, counter));
    stage_op(s, FROM_NOTHING, s->all->init, op_update(0), question->automaton->init);
    stage_step(s, "Theorem 5.1: the target",
               "A formula speaks of infinite runs. So from %s the run may go to a state with the label halt, "
               "and stay there. The formula asks that it does.",
               targets_text(s->arena, question, "any of ", 4));
    Id halt = stage_state(s, FROM_NOTHING, "halted");
    stage_label(s, halt, "halt");
    EACH(i, question->targets)
        stage_op(s, FROM_STATE(question->targets.at[i]), question->targets.at[i], op_update(0), halt);
    stage_op(s, FROM_NOTHING, halt, op_update(0), halt);
    s->question.ask = ASK_EXISTS;
    s->question.formula = formula_unary(s->arena, F_EVENTUALLY, formula_prop(s->arena, "halt"));
    stage_line(s, "%s", formula_text(s->arena, s->question.formula));
}

static void add_instruction(Stage *s, Id i) {
    static const char *const rules[] = {"Theorem 5.1: a decrement", "Theorem 5.1: a test for zero",
                                        "Theorem 5.1: an increment"};
    static const char *const deeds[] = {"takes 1 from it, which is blocked at 0", "tests it for 0",
                                        "adds 1 to it"};
    Transition t = s->parent->all->transitions.at[i];
    const char *c = counter_name(t.op.param);
    stage_step(s, rules[t.op.value + 1],
               "For %s the run passes get_%s, where it claims that the counter holds %s. It %s, and passes "
               "put_%s, which leaves the result.",
               old_transition(s, i), c, c, deeds[t.op.value + 1], c);
    Id get = port_of(s, t.from, PORT_GET, t.op.param), put = port_of(s, t.to, PORT_PUT, t.op.param);
    stage_op(s, COMPLETING(i), get, t.op.value ? op_update(t.op.value) : op_test_constant(REL_EQUAL, 0), put);
}

/* G (put -> freeze(r) X (get R (get -> =r))) */
static const Formula *memory_of(const Stage *s, Id counter) {
    Arena *arena = s->arena;
    const Formula *get = formula_prop(arena, port_name(arena, PORT_GET, counter)),
                  *put = formula_prop(arena, port_name(arena, PORT_PUT, counter)),
                  *equal = formula_test(arena, REL_EQUAL, "r");
    const Formula *found = formula_unary(
        arena, F_NEXT, formula_binary(arena, F_RELEASE, get, formula_binary(arena, F_IMPLIES, get, equal)));
    if (!stage_omits(s, "refreeze"))
        return formula_unary(arena, F_ALWAYS,
                             formula_binary(arena, F_IMPLIES, put, formula_freeze(arena, "r", found)));
    const Formula *put_again = formula_binary(arena, F_AND, put, equal);
    return formula_freeze(arena, "r",
                          formula_unary(arena, F_ALWAYS, formula_binary(arena, F_IMPLIES, put_again, found)));
}

/* A counter that no instruction has needs none, but the theorem speaks of at least one. */
static bool needs_memory(const Automaton *machine, Id counter) {
    EACH(i, machine->transitions)
        if (machine->transitions.at[i].op.param == counter) return true;
    return !machine->transitions.count;
}

static void add_memory(Stage *s, Id counter) {
    const char *c = counter_name(counter);
    const Formula *memory = memory_of(s, counter);
    stage_step(
        s, "Theorem 5.1: memory",
        "So far the run may claim any value for %s. %s stops that: each put_%s freezes the counter, and "
        "the next get_%s must find that value again.",
        c, conjuncts[counter], c, c);
    stage_line(s, "%s = %s", conjuncts[counter], formula_text(s->arena, memory));
    memory = formula_aliased(s->arena, conjuncts[counter], memory);
    NOTE(s, part, memory);
    NOTE(s, whole, memory);
    EACH(q, s->parent->all->states)
        for (Port port = PORT_GET; port <= PORT_PUT; port++)
            if (*port_at(s, q, port, counter) != NONE)
                PUSH(s->arena, LAST(s->steps).marked, *port_at(s, q, port, counter));
    s->question.formula = formula_binary(s->arena, F_AND, s->question.formula, memory);
}

/* The machine's states in a row, with a lane for a above them and one for b below. */
static void place_states(Stage *s, const Automaton *machine) {
    if (machine->states.count > MOST_STATES_PLACED) return;
    StageSpot *spots = NEW(s->arena, StageSpot, s->all->states.count);
    Ids order = {0};
    PUSH(s->arena, order, machine->init);
    EACH(q, machine->states)
        if (ids_find(s->parent->question.targets, q) == NONE) ids_add(s->arena, &order, q);
    EACH(q, machine->states)
        ids_add(s->arena, &order, q);
    double next[MINSKY_COUNTERS] = {0}, x = 0; /* Where each lane is free again. */
    EACH(i, order) {
        Id q = order.at[i];
        x += i ? 2.3 : 1.9;
        for (Id c = 0; c < MINSKY_COUNTERS; c++)
            x = fmax(x, next[c] + (*port_at(s, q, PORT_PUT, c) != NONE ? 0.8 : -0.8));
        spots[q] = (StageSpot){x, 0};
        for (Id k = 0; k < 2 * MINSKY_COUNTERS; k++) {
            Port port = k % 2 ? PORT_GET : PORT_PUT;
            Id c = k / 2, state = *port_at(s, q, port, c);
            if (state == NONE) continue;
            spots[state] = (StageSpot){x + (port == PORT_GET ? 0.8 : -0.8), c ? 2.1 : -2.1};
            s->all->states.at[state].shown = port_name(s->arena, port, c);
            next[c] = spots[state].x + (port == PORT_GET ? 2.2 : 1.6);
        }
    }
    spots[halt_of(s)] = (StageSpot){x + 1.9, 0};
    s->all->states.at[s->all->init].tag = stage_omits(s, "start") ? NULL : "put_a, put_b";
    s->all->states.at[halt_of(s)].tag = "halt";
    s->spots = spots;
}

static void build(Stage *s) {
    const Question *question = &s->parent->question;
    const Automaton *machine = question->automaton;
    stage_begin(s, KIND_OCA);
    s->question.targets = (Ids){0};
    s->private = ids_filled(s->arena, 4 * (size_t)machine->states.count, NONE);
    add_states(s, machine);
    add_ends(s, question);
    EACH(i, machine->transitions)
        add_instruction(s, i);
    for (Id counter = 0; counter < MINSKY_COUNTERS; counter++)
        if (needs_memory(machine, counter) && !stage_omits(s, conjuncts[counter])) add_memory(s, counter);
    stage_step(
        s, "Theorem 5.1",
        "A run satisfies the formula exactly if it follows the machine honestly to %s. Whether there is "
        "such a run is undecidable. The freezes stand under G and store a new value each time, so the "
        "formula is not flat; but its negation is.",
        targets_text(s->arena, question, "one of ", 4));
    place_states(s, machine);
}

/* ---- Runs */

static Answer fetch_each_in_turn(Arena *arena, const Stage *s, Answer answer) {
    const Question *question = &s->parent->question;
    const Run *run = answer.run;
    const CounterPair *history = minsky_history(arena, question->automaton, run);
    Trail trail = trail_start(arena, s, (Values){0});
    trail_enter(&trail, question->automaton->init);
    for (Id i = 1; i < run->visits.count && !trail.obstacle; i++) {
        Transition t = question->automaton->transitions.at[run->visits.at[i].transition];
        trail_seek(&trail, *port_at(s, t.from, PORT_GET, t.op.param), history[i - 1].of[t.op.param]);
        trail_mirror(&trail, run->visits.at[i].transition);
        trail_enter(&trail, t.to);
    }
    if (!trail.obstacle && ids_find(question->targets, LAST(run->visits).state) == NONE)
        trail.obstacle = "it has not come to halt";
    trail_enter(&trail, halt_of(s));
    if (trail_enter(&trail, halt_of(s))) trail.run->loop = trail.run->visits.count - 1;
    return trail_answer(&trail);
}

/* The machine's run has an end, so a loop counts once. */
static Answer instructions_taken(Arena *arena, const Stage *s, Answer answer) {
    Ids taken = stage_completed_in(arena, s, answer.run, 1, answer.run->visits.count);
    answer.run = run_along(arena, s->parent->question.automaton, (Values){0}, taken, (Ids){0});
    return answer;
}

/* The counter that a state gets or puts; or NONE. */
static Id counter_at(const Stage *s, Id state, Port port) {
    Id q = s->states.at[state].origin.state;
    for (Id counter = 0; q != NONE && counter < MINSKY_COUNTERS; counter++)
        if (*port_at(s, q, port, counter) == state) return counter;
    return NONE;
}

static const char *excuse(const Stage *s) {
    return stage_omits(s, "refreeze") ? "The one frozen value is 0, so nothing remembers any other."
           : stage_omits(s, "start")  ? "Nothing has been put yet, so there is nothing to remember."
           : s->omitted               ? "No conjunct is left to notice."
                                      : "The formula will not have it.";
}

static void narrate_get(Arena *arena, const Lockstep *l, Beat *beat, Id counter, int64_t due) {
    const char *c = counter_name(counter);
    int64_t found = number_clamped(beat->after.value);
    beat->part = "Theorem 5.1, get";
    beat->gist = format(arena, "gets %s = %" PRId64, c, found);
    for (Id i = LESSER(beat->after.visit, l->after.run->visits.count); i-- && !beat->recalls;)
        if (i ? counter_at(l->stage, l->after.run->visits.at[i].state, PORT_PUT) == counter
              : !stage_omits(l->stage, "start")) {
            beat->recalls = c;
            beat->stored = i;
        }
    beat->wrong = found != due;
    beat->text = beat->wrong ? format(arena,
                                      "The run cheats: it claims that %s is %" PRId64
                                      ", but in the machine %s is %" PRId64 ". %s",
                                      c, found, c, due, excuse(l->stage))
                             : format(arena,
                                      "The run claims that the counter holds %s. That is true: the last "
                                      "put_%s left %" PRId64 ".",
                                      c, c, due);
}

/* The counter that the run is fetching or working on at a visit; or NONE. */
static Id counter_in_use(const Stage *s, const Run *run, Id visit) {
    Id counter = counter_at(s, run->visits.at[visit].state, PORT_PUT);
    for (; counter == NONE && visit < run->visits.count; visit++)
        counter = counter_at(s, run->visits.at[visit].state, PORT_GET);
    return counter;
}

static void narrate(Arena *arena, const Lockstep *l, Beat *beat) {
    const Stage *s = l->stage;
    if (beat->kind == BEAT_END)
        beat->text =
            "Each get found what the put before it had left, and the run came to halt. So the formula "
            "holds, and the one counter has done what the machine does with two.";
    if (beat->kind == BEAT_START)
        beat->text = "Both of the machine's counters are 0, and so is the one counter.";
    if (beat->kind != BEAT_MOVE || !l->before.run || !l->after.run) return;
    CounterPair counters = minsky_counters(arena->budget, s->parent->all, l->before.run, beat->before.visit);
    Transition t = s->question.automaton->transitions.at[beat->after.transition];
    Id counter = counter_in_use(s, l->after.run, LESSER(beat->after.visit, l->after.run->visits.count - 1));
    const char *c = counter_name(counter), *value = number_text(arena, beat->after.value);
    if (counter != NONE && counter_at(s, t.from, PORT_PUT) == NONE) beat->band = c;
    if (counter_at(s, t.to, PORT_GET) != NONE) {
        narrate_get(arena, l, beat, counter, counters.of[counter]);
    } else if (beat->origin.completes) {
        beat->part = "Theorem 5.1, put";
        beat->gist = format(arena, "puts %s = %s", c, value);
        beat->text = format(arena,
                            "The machine takes %s, and the counter does the same. At put_%s it holds %s, "
                            "which the next get_%s has to find.",
                            beat_old_move(arena, l, beat), c, value, c);
    } else if (t.to == halt_of(s)) {
        beat->part = "Theorem 5.1, halt";
        beat->gist = "halts";
        beat->text = "The machine is at its target, so the run may stay at halt for ever.";
    } else if (t.from == t.to) {
        beat->part = "Theorem 5.1, drift";
        beat->gist = counter == NONE ? "drifts" : format(arena, "goes to fetch %s", c);
        beat->text = format(arena,
                            "The machine waits, with %s. The counter drifts to %s, and only the formula "
                            "remembers where it has been.",
                            counters_text(arena, counters), value);
    } else {
        beat->part = "Theorem 5.1, between instructions";
        beat->text = format(arena, "Both are in %s. The counter is free again.", own_state(s, t.to));
    }
}

#define CHEAT(c) "minsky Cheat\np -> q : inc " c "\nq -> done : zero " c, .query = "reach Cheat done"

static const ConstructionPart parts[] = {
    {"Memory_a", "makes each get_a find what the last put_a left", "A run may now claim any value for a.",
     CHEAT("a")},
    {"Memory_b", "does the same for b", "A run may now claim any value for b.", CHEAT("b")},
    {"refreeze", "lets a freeze store a new value at each put, which is all that is not flat",
     "Each freeze now stands outside its G, and stores one value only, the 0 of the start. That formula is "
     "flat, and so can be decided.",
     CHEAT("a")},
    {"start", "puts both counters away at 0", "The first get of each counter is now unchecked.",
     "minsky Cheat\np -> done : dec a", .query = "reach Cheat done"},
    {"drift", "lets the counter move from one of the machine's values to the other",
     "The counter now changes only with an instruction.", "minsky Both\np -> q : inc a\nq -> done : zero b",
     .query = "reach Both done"},
    {0},
};

const Reduction memory_reduction = {
    .name = "memory",
    .paper = "Theorem 5.1",
    .title = "a formula remembers two counters",
    .claim = "For formulas whose negation is flat, it is undecidable whether some run satisfies them.",
    .purpose =
        "A machine with two counters can compute anything, so nothing decides where it gets. One counter "
        "can do the same work, if it fetches each of the two when that is needed, and a formula "
        "remembers the values in between.",
    .undecidable = true,
    .build = build,
    .keeps_states = true,
    .pull_back = instructions_taken,
    .push = fetch_each_in_turn,
    .narrate = narrate,
    .parts = parts,
};
