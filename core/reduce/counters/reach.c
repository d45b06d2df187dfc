/* Lemma 4.1, Figure 2: a Büchi question becomes a reachability question. */
#include "core/reduce/counters/reach.h"

#include <string.h>

#include "core/solve/sweep/sweep.h"
#include "core/syntax/print.h"

#define CASE_1 "case 1: the same value again"
#define CASE_2 "case 2: a climb for ever"

static Components components_without(Arena *arena, const Graph *graph, const bool dealt_with[]) {
    Arcs arcs = {0};
    EACH(q, *graph)
        EACH_ARC(arc, graph, q)
            if (!dealt_with[q]) PUSH(arena, arcs, *arc);
    Graph rest = graph_of(arena, graph->count, arcs);
    return graph_components(arena, &rest);
}

/* A cycle through several accepting states is found in the copy for the first, so the later copies leave that
 * one out. */
static ReachCopies plan_copies(Stage *s, const Problem *problem) {
    const Graph *graph = &problem->graph;
    bool *dealt_with = NEW(s->arena, bool, graph->count);
    double states = s->states.count, transitions = s->transitions.count;
    ReachCopies copies = {0};
    Arena *scratch = arena_open(s->arena);
    Components components = components_without(scratch, graph, dealt_with);
    EACH(f, *graph) {
        if (!problem->target[f] || !components.cyclic[f]) continue;
        ReachCopy copy = {.accepting = f};
        EACH(q, *graph) {
            if (components.of[q] != components.of[f]) continue;
            if (++states <= MOST_RECORDED_STATES || !s->recorded) PUSH(s->arena, copy.states, q);
            EACH_ARC(arc, graph, q)
                transitions += components.of[arc->to] == components.of[f];
        }
        PUSH(s->arena, copies, copy);
        dealt_with[f] = true;
        arena_close(scratch);
        scratch = arena_open(s->arena);
        components = components_without(scratch, graph, dealt_with);
    }
    arena_close(scratch);
    stage_predict(s, states + copies.count, transitions + 3.0 * copies.count);
    return copies;
}

/* Case (1): store the counter in y at f, go round in a copy, and come back to f with that value. */
static void add_copy(Stage *s, const Graph *graph, ReachCopy *made, Id y, Id target, Id hat[]) {
    ReachCopy copy = *made;
    Op test = stage_omits(s, "y") ? op_update(0) : op_test(REL_EQUAL, y);
    const Automaton *a = s->parent->question.automaton;
    const char *f = old_state(s, copy.accepting), *stored = name_text(s->arena, name_of(&s->all->params, y));
    const char *number = s->groups.count ? format(s->arena, "%u", s->groups.count + 1) : "";
    Group group = {.kind = GROUP_BOX, .name = NAMED(s, "case 1: copy for %s", f)};

    STEP(s, "Lemma 4.1, case 1: store the value",
         "In the accepting state %s a run may bet that it can come back here with the same counter value. "
         "The test =%s forces the parameter %s to be that value, and so stores it.",
         f, stored, stored);
    NOTE(s, branch, CASE_1);
    MARK(s, marked, copy.accepting);
    Id start = stage_omits(s, "s") ? copy.accepting
                                   : stage_state(s, FROM_STATE(copy.accepting), NAMED(s, "s%s", number));
    if (!stage_omits(s, "s"))
        made->store = stage_op(s, FROM_STATE(copy.accepting), copy.accepting, test, start);

    STEP(s, "Lemma 4.1, case 1: the copy",
         "The run goes on in a copy, so that it remembers its bet. %s has the transitions of %s, but leading "
         "into the copy, so the way back has at least one step. Only the %s that can lie on the way back %s "
         "copied%s.",
         own_state(s, start), f, counted(s->arena, copy.states.count, "state"),
         copy.states.count == 1 ? "is" : "are",
         s->groups.count ? "; a way through an earlier accepting state is found in that one's copy" : "");
    ASIDE(s,
          "The paper copies the whole automaton, and treats one accepting state. Several need a copy each.");
    NOTE(s, branch, CASE_1);
    EACH(i, copy.states) {
        Id q = copy.states.at[i];
        hat[q] = stage_state(s, FROM_STATE(q), NAMED(s, "%s_hat%s", a->states.at[q].name, number));
        PUSH(s->arena, group.states, hat[q]);
    }
    EACH(i, copy.states)
        EACH_ARC(arc, graph, copy.states.at[i]) {
            if (hat[arc->to] == NONE) continue;
            stage_op(s, COMPLETING(arc->tag), hat[arc->from], a->transitions.at[arc->tag].op, hat[arc->to]);
            if (arc->from == copy.accepting && !stage_omits(s, "s"))
                stage_op(s, COMPLETING(arc->tag), start, a->transitions.at[arc->tag].op, hat[arc->to]);
        }

    STEP(s, "Lemma 4.1, case 1: the same value again",
         "If the run gets to the copy of %s and the counter equals %s again, it can repeat that round for "
         "ever. So it may enter the target.",
         f, stored);
    NOTE(s, branch, CASE_1);
    if (stage_omits(s, "s"))
        made->store = stage_op(s, FROM_STATE(copy.accepting), copy.accepting, test, hat[copy.accepting]);
    made->again = stage_op(s, FROM_STATE(copy.accepting), hat[copy.accepting], test, target);
    EACH(i, copy.states)
        hat[copy.states.at[i]] = NONE;
    PUSH(s->arena, s->groups, group);
}

static Ids set_t(Arena *arena, const Problem *problem) {
    Arena *scratch = arena_open(arena);
    const Machine *machine = machine_of(scratch, problem, MACHINE_EXACT);
    const bool *climbs = sweep_climbers(sweep_new(scratch, machine));
    Ids t = {0};
    EACH(q, *machine)
        if (climbs[q] && machine->origin.at[q] != NONE) PUSH(arena, t, machine->origin.at[q]);
    ids_sort(&t);
    arena_close(scratch);
    return t;
}

static bool has_stray_state(Arena *arena, const Automaton *a) {
    Graph graph = automaton_graph(arena, a);
    bool *reached = NEW(arena, bool, graph.count);
    reached[a->init] = true;
    graph_spread(arena, &graph, reached);
    return memchr(reached, false, graph.count) != NULL;
}

/* Case (2): from a state of T, once the counter is above all marks. */
static void add_climb(Stage *s, const Problem *problem, Id target, ReachRecord *record) {
    const Automaton *a = problem->a;
    Ids t = record->t = stage_omits(s, "T") ? s->parent->question.targets : set_t(s->arena, problem);
    record->first_exit = s->transitions.count;
    STEP(s, "Lemma 4.1, case 2: the set T",
         "The other way to run for ever is to climb. High above all parameters and constants, tests with > "
         "always succeed and the others always fail, so their values no longer matter. T is the set of "
         "states from which a run up there can visit accepting states again and again, without going below "
         "the value at which it starts.%s",
         t.count ? "" : " Here there is none, so this case adds nothing.");
    if (has_stray_state(s->arena, a))
        ASIDE(s,
              "Unlike the paper's, this T leaves out any state that no path from the initial one leads to.");
    LINE(s, "T = {%s}", chosen_names_text(s->arena, &a->state_names, t, 12));
    NOTE(s, marked, t);
    NOTE(s, mark, "T");
    if (!t.count) return;

    /* Above a parameter is above 0, so on the paper's automata this is the paper's chain. */
    int64_t constant = automaton_largest_constant(a);
    bool passes_constant = constant >= (a->params.count ? 1 : 0);
    Id tests = stage_omits(s, "high") ? 0 : a->params.count + passes_constant;
    STEP(s, "Lemma 4.1, case 2: high enough", "From a state of T the run may enter the target, %s.",
         tests ? "once a chain of tests has shown that the counter is above everything that it is ever "
                 "compared with"
               : "at any value, as the counter is never tested");
    if (passes_constant)
        ASIDE(s,
              constant
                  ? "The paper has no constant but 0, so its chain tests only the parameters."
                  : "The paper assumes a parameter, and above that is above 0. Without one, 0 needs a test.");
    if (!tests)
        ASIDE(s, "The paper assumes at least one parameter, and so always has a chain of tests here.");
    NOTE(s, branch, CASE_2);
    Id first = s->states.count;
    for (Id i = 0; i < tests; i++)
        stage_state(s, FROM_NOTHING, NAMED(s, "high%u", i + 1));
    EACH(i, t)
        stage_op(s, FROM_STATE(t.at[i]), t.at[i], op_update(0), tests ? first : target);
    for (Id i = 0; i < tests; i++)
        stage_op(s, FROM_NOTHING, first + i,
                 i < a->params.count ? op_test(REL_GREATER, i) : op_test_constant(REL_GREATER, constant),
                 i + 1 < tests ? first + i + 1 : target);
}

/* A walk has no update beyond ±1 here, as in the paper. For `proof` it may. */
static void build(Stage *s) {
    stage_begin_copy(s);
    Problem problem = problem_of(s->arena, &s->parent->question);
    ReachCopies copies = plan_copies(s, &problem);
    STEP(s, "Lemma 4.1: the target",
         "A new state will be reachable exactly if an accepting state can be visited infinitely often. %s",
         copies.count ? "A new parameter will hold the counter value that such a run comes back to."
                      : "No accepting state lies on a cycle that a run could get to, so nothing will lead to "
                        "the new state.");
    Id target = stage_state(s, FROM_NOTHING, NAMED(s, "target")),
       y = copies.count ? stage_param(s, "y", OPEN) : NONE;
    s->all->states.at[target].shown = NAMED(s, "s_hat");
    s->question.ask = ASK_REACH;
    s->question.targets = (Ids){0};
    PUSH(s->arena, s->question.targets, target);
    Id *hat = ids_filled(s->arena, problem.graph.count, NONE);
    ReachRecord *record = NEW(s->arena, ReachRecord, 1);
    *record = (ReachRecord){.y = y, .first_exit = NONE};
    if (!stage_omits(s, "case1")) record->copies = copies;
    s->private = record;
    EACH(i, record->copies)
        add_copy(s, &problem.graph, &copies.at[i], y, target, hat);
    if (copies.count && !stage_omits(s, "case2")) add_climb(s, &problem, target, record);
    STEP(s, "Lemma 4.1",
         "An accepting run either comes back to some configuration again and again, which is case 1, or its "
         "counter grows beyond every bound, which is case 2. So one exists exactly if %s is reachable.",
         own_state(s, target));
}

#define RUNS_DOWN "oca Tiny\np -> f : +1\nf -> f : -1", .query = "buchi Tiny f"

static const ConstructionPart parts[] = {
    {"case1", "catches the runs that come back to an accepting state with the same value",
     "There is now no copy.", "oca Tiny\nf -> g : +1\ng -> h : -1\nh -> f : =0", .query = "buchi Tiny f"},
    {"s", "makes the way back take at least one step",
     "The test =y now leads straight to the accepting state's copy.", RUNS_DOWN},
    {"y", "is tested before and after the copy, so that the way back ends at the value where it began",
     "Both tests =y are now the update 0.", RUNS_DOWN},
    {"case2", "catches the runs that climb for ever", "The only way to the target now leads through a copy.",
     "oca Tiny\nf -> g : +1\ng -> f", .query = "buchi Tiny f"},
    {"T", "holds the states from which a run can go on for ever, once it is high enough",
     "Any accepting state may now leave by case 2.", RUNS_DOWN},
    {"high", "is the chain of tests that shows the counter to be above all that it is compared with",
     "A state of T may now enter the target at any value.", "oca Tiny\np -> f : +1\nf -> g : >2\ng -> f : +1",
     .query = "buchi Tiny f"},
    {0},
};

static bool applies(Arena *arena, Forecast *f) {
    (void)arena;
    if (f->ask != ASK_BUCHI) return false;
    f->ask = ASK_REACH;
    return true;
}

const Reduction reach_reduction = {
    .name = "reach",
    .paper = "Lemma 4.1",
    .title = "running for ever becomes reaching a state",
    .claim = "Whether a state can be visited again and again comes down to whether a state can be reached "
             "once, in an automaton that is not much larger.",
    .purpose = "A run can be accepting in two ways: it comes back to the same state and value, or it climbs "
               "for ever, above everything that the counter is compared with. A finite run can show either, "
               "and then enter a new target.",
    .applies = applies,
    .build = build,
    .sweeps = true,
    .push = push_lasso,
    .narrate = narrate_lasso,
    .parts = parts,
    .pull_back = pull_back_lasso,
    .pull_back_long = pull_back_long_lasso,
};
