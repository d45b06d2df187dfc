/* The runs of an oca along a path. All readings of it go forward together. Each carries, for every
 * parameter, the interval of values that its tests have left. */
#include "core/runs/path.h"

#include "core/syntax/print.h"

enum { MOST_READINGS = 4096 };

typedef struct {
    int64_t least, most;
} Leeway;

typedef struct Reading {
    const struct Reading *before;
    const struct Reading *twin; /* Another way to this point, with other values, that was dropped. */
    Id step, transition;
    Id history, leeway; /* Equal for equal sequences of values, and for equal intervals. */
    int64_t value;
    bool may_climb; /* Every transition of this round of the loop also works higher up. */
} Reading;

typedef VEC(const Reading *) Readings;

typedef struct {
    Arena *arena;
    const Question *question;
    const Automaton *a;
    Graph graph;
    RunPath path;
    Table leeways, histories;
    Id merging; /* Up to this step, only the present of a reading matters. */
    PathRuns found;
} Search;

static const Leeway *leeway_of(const Search *s, Id id) {
    return s->leeways.at[id].key;
}

/* What is left of the intervals once `op` is taken; NONE if it cannot be. */
static Id leeway_after(Search *s, const Reading *from, Op op) {
    int64_t value = from->value;
    if (!op.relation) return op.value >= -value ? from->leeway : NONE;
    if (op.param == NONE) return compare(value, op.value) == op.relation ? from->leeway : NONE;
    Leeway old = leeway_of(s, from->leeway)[op.param], left = old;
    if (op.relation != REL_GREATER) left.least = GREATER(old.least, value + (op.relation == REL_LESS));
    if (op.relation != REL_LESS) left.most = LESSER(old.most, value - (op.relation == REL_GREATER));
    if (left.least > left.most) return NONE;
    if (left.least == old.least && left.most == old.most) return from->leeway;
    Leeway *all = COPY(s->arena, Leeway, leeway_of(s, from->leeway), s->a->params.count);
    all[op.param] = left;
    return table_add(s->arena, &s->leeways, all, s->a->params.count * sizeof *all);
}

static Ids transitions_to(const Search *s, Id step) {
    Ids parallel = {0};
    EACH_ARC(arc, &s->graph, path_stop(s->path, step - 1).state) {
        spend(s->arena->budget, 1);
        if (arc->to == path_stop(s->path, step).state) PUSH(s->arena, parallel, arc->tag);
    }
    return parallel;
}

static bool starts_round(RunPath path, Id step) {
    return step > path.loop && (step - path.loop - 1) % (path.stops.count - path.loop) == 0;
}

/* One step further, to the value `wanted` unless that is OPEN. */
static Readings read_on(Search *s, Readings readings, int64_t wanted) {
    Id step = readings.at[0]->step + 1;
    Ids parallel = transitions_to(s, step);
    Arena *scratch = arena_open(s->arena);
    Table seen = {0};
    Readings longer = {0};
    EACH(i, readings)
        EACH(j, parallel) {
            const Reading *from = readings.at[i];
            Op op = s->a->transitions.at[parallel.at[j]].op;
            Reading next = {from, NULL, step, parallel.at[j], .leeway = leeway_after(s, from, op)};
            spend(scratch->budget, 4);
            if (next.leeway == NONE) continue;
            next.value = checked_add(scratch->budget, from->value, op_effect(op));
            if (wanted != OPEN && next.value != wanted) continue;
            int64_t past[] = {from->history, next.value};
            next.history = table_add(s->arena, &s->histories, past, sizeof past) + 1;
            next.may_climb = step > s->path.loop && op_works_higher_up(op) &&
                             (from->may_climb || starts_round(s->path, step));
            int64_t key[] = {step <= s->merging ? next.value : next.history, next.leeway, next.may_climb};
            Id place = table_add(scratch, &seen, key, sizeof key);
            if (place == longer.count)
                PUSH(s->arena, longer, COPY(s->arena, Reading, &next, 1));
            else if (longer.at && longer.at[place]->history != next.history)
                ((Reading *)longer.at[place])->twin = COPY(s->arena, Reading, &next, 1);
        }
    arena_close(scratch);
    return longer;
}

static const char *obstacle(const Search *s, const Reading *from, Op op) {
    Arena *arena = s->arena;
    const char *text = op_text(arena, s->a, op);
    if (!op.relation) return format(arena, "%s would take it below 0", text);
    if (op.param == NONE) return format(arena, "the test %s fails", text);
    Leeway left = leeway_of(s, from->leeway)[op.param];
    const char *x = name_text(arena, name_of(&s->a->params, op.param));
    bool too_high = op.relation == REL_GREATER || from->value < left.least;
    if (question_fixed(s->question, op.param) != OPEN)
        return format(arena, "the test %s fails with %s = %" PRId64, text, x, left.least);
    if (op.relation == REL_GREATER && !from->value)
        return format(arena, "the test %s fails whatever %s is", text, x);
    return format(arena, "the test %s fails, as the steps before need %s %s %" PRId64, text, x,
                  left.least == left.most ? "="
                  : too_high              ? ">="
                                          : "<=",
                  too_high ? left.least : left.most);
}

/* Why none of the readings gets one step further. */
static PathFault blocked(Search *s, Readings readings) {
    Arena *arena = s->arena;
    const Reading *from = readings.at[0];
    Id step = from->step + 1;
    PathStop stop = path_stop(s->path, step);
    Ids parallel = transitions_to(s, step);
    if (!parallel.count) return path_gap_fault(arena, s->a, s->path, step);
    const char *which = path_step_text(arena, s->a, s->path, step);
    Readings open = stop.valued ? read_on(s, readings, OPEN) : (Readings){0};
    Table values = {0};
    EACH(i, open)
        name_add(arena, &values, format(arena, "%" PRId64, open.at[i]->value));
    Strings items = {0};
    EACH(i, values)
        PUSH(arena, items, name_of(&values, i));
    if (open.count)
        return (PathFault){format(arena, "%s leaves the counter at %s, not at %" PRId64, which,
                                  joined(arena, items, " or ", 4), stop.value.numerator),
                           "correct the value, or leave it out", stop.span};
    EACH(i, parallel)
        PUSH(arena, items, obstacle(s, from, s->a->transitions.at[parallel.at[i]].op));
    return (PathFault){format(arena, "%s is blocked: the counter is %" PRId64 ", so %s", which, from->value,
                              joined(arena, items, " and ", 4)),
                       "change the way there; `simulate` shows at each step what can be taken", stop.span};
}

static const Reading *reading_at(const Reading *reading, Id step) {
    while (reading->step > step)
        reading = reading->before;
    return reading;
}

/* With `twin` in the place of the reading that it is one of, unless it is NULL. */
static void add_run(Search *s, const Reading *last, const Reading *twin) {
    Arena *arena = s->arena;
    Id round = s->path.loop == NONE ? 0 : s->path.stops.count - s->path.loop;
    Ids parts[2] = {{0}, {0}};
    for (const Reading *at = last; at->before; at = at->before) {
        if (twin && at->twin == twin) at = twin;
        PUSH(arena, parts[at->step + round > last->step], at->transition);
    }
    ids_reverse(parts[0]);
    ids_reverse(parts[1]);
    Values params = {0};
    EACH(x, s->a->params)
        PUSH(arena, params, leeway_of(s, last->leeway)[x].least);
    Run *run = run_along(arena, s->a, params, parts[0], parts[1]);
    /* The bracket begins with a state, and a run's loop with the move after it. */
    run->written_early = round && parts[0].count;
    if (run->written_early && LAST(parts[0]) == LAST(parts[1])) {
        run->written_early = false;
        run->loop--;
        run->visits.count--;
    }
    PUSH(arena, s->found.runs, run);
}

/* The readings have the same values. If one of them has a twin, that is a second run. */
static void add_runs(Search *s, Readings readings) {
    add_run(s, readings.at[0], NULL);
    for (Id i = 0; i < readings.count && s->found.runs.count == 1; i++)
        for (const Reading *at = readings.at[i]; at && s->found.runs.count == 1; at = at->before)
            if (at->twin) add_run(s, readings.at[i], at->twin);
}

/* A move of the round that ends in `last` that only a test for low values can make; or NULL. */
static const Reading *ceiling_of(const Search *s, const Reading *last) {
    const Reading *ceiling = NULL;
    for (const Reading *at = last; at->step > s->path.loop; at = at->before) {
        Ids parallel = transitions_to(s, at->step);
        bool works = false;
        EACH(i, parallel) {
            Op op = s->a->transitions.at[parallel.at[i]].op;
            works |= op_works_higher_up(op) && op_effect(op) == at->value - at->before->value;
        }
        if (!works) ceiling = at;
    }
    return ceiling;
}

/* Further rounds of a loop that climbs, until one can be repeated as it is: `>=x` is two transitions, of
 * which the first round may take one and the later rounds the other. */
static PathFault climb(Search *s, Readings readings, int64_t drift) {
    Arena *arena = s->arena;
    Id round = s->path.stops.count - s->path.loop;
    int64_t *values = NEW(arena, int64_t, round);
    for (const Reading *at = readings.at[0]; at->step > s->path.loop; at = at->before)
        values[at->step - s->path.loop - 1] = at->value;
    while (readings.at[0]->step < s->path.stops.count + MOST_LISTED_STEPS) {
        Readings settled = {0};
        EACH(i, readings)
            if (readings.at[i]->may_climb) PUSH(arena, settled, readings.at[i]);
        if (settled.count) {
            add_runs(s, settled);
            return (PathFault){0};
        }
        for (Id i = 0; i < round; i++) {
            Readings longer = read_on(s, readings, values[i] = checked_add(arena->budget, values[i], drift));
            if (!longer.count) return blocked(s, readings);
            readings = longer;
        }
    }
    s->found.too_many = true;
    return (PathFault){"the loop climbs for over 100,000 steps before its tests come out alike",
                       "choose lower values", s->path.stops.at[s->path.loop].span};
}

/* The readings have the same values, and have been round the loop once if there is one. */
static PathFault finish(Search *s, Readings readings) {
    Arena *arena = s->arena;
    const Reading *last = readings.at[0];
    int64_t drift = last->value - reading_at(last, s->path.loop)->value;
    if (!drift) {
        add_runs(s, readings);
        return (PathFault){0};
    }
    if (drift < 0)
        return (PathFault){
            format(arena, "each round of the loop loses %" PRId64 ", so the counter would run out", -drift),
            "a loop must end as high as it begins, or higher", s->path.stops.at[s->path.loop].span};
    const Reading *ceiling = ceiling_of(s, last);
    if (!ceiling) return climb(s, readings, drift);
    return (PathFault){
        format(arena, "each round of the loop lies %" PRId64 " higher, so a test in it fails sooner or later",
               drift),
        format(arena, "a loop with the test %s must end at the value with which it begins",
               op_text(arena, s->a, s->a->transitions.at[ceiling->transition].op)),
        path_stop(s->path, ceiling->step).span};
}

static Readings first_readings(Search *s) {
    Leeway *all = NEW(s->arena, Leeway, s->a->params.count + 1);
    EACH(x, s->a->params) {
        int64_t fixed = question_fixed(s->question, x);
        all[x] = fixed == OPEN ? (Leeway){0, LARGEST_NUMBER} : (Leeway){fixed, fixed};
    }
    table_add(s->arena, &s->leeways, all, s->a->params.count * sizeof *all);
    Readings readings = {0};
    PUSH(s->arena, readings, NEW(s->arena, Reading, 1));
    return readings;
}

PathRuns path_runs(Arena *arena, const Question *question, RunPath path, bool every) {
    const Automaton *a = question->automaton;
    Search s = {arena, question, a, automaton_graph(arena, a), path, .merging = every ? 0 : path.loop};
    PathFault fault = path_start_fault(arena, a, path);
    if (fault.message) return (PathRuns){.fault = fault};
    Readings readings = first_readings(&s);
    for (Id step = 1; step < path.stops.count + (path.loop != NONE); step++) {
        PathStop stop = path_stop(path, step);
        Readings longer = read_on(&s, readings, stop.valued ? stop.value.numerator : OPEN);
        if (!longer.count) return (PathRuns){.fault = blocked(&s, readings)};
        if (longer.count > MOST_READINGS)
            return (PathRuns){.fault = {"these states stand for too many runs",
                                        "give some of them their values, as in (q, 3)", stop.span},
                              .too_many = true};
        readings = longer;
    }
    Table histories = {0};
    Readings *alike = NEW(arena, Readings, readings.count);
    EACH(i, readings) {
        Id place = table_add(arena, &histories, &readings.at[i]->history, sizeof(Id));
        PUSH(arena, alike[place], readings.at[i]);
    }
    EACH(i, histories) {
        fault = finish(&s, alike[i]);
        if (!s.found.fault.message) s.found.fault = fault;
    }
    return s.found;
}

static int64_t effect_of_step(Budget *budget, const Run *run, Id step) {
    return run_at(budget, run, step).value - run_at(budget, run, step - 1).value;
}

/* No value can be written for the step that closes the loop. Where the bracket is entered from its own last
 * state, that step shows what is meant. */
static void prefer_closing_as_entered(Budget *budget, RunPath path, PathRuns *found) {
    if (path.loop == NONE || !path.loop || path.stops.at[path.loop - 1].state != LAST(path.stops).state)
        return;
    Id kept = 0;
    EACH(i, found->runs) {
        const Run *run = found->runs.at[i];
        if (effect_of_step(budget, run, path.loop) == effect_of_step(budget, run, path.stops.count))
            found->runs.at[kept++] = run;
    }
    if (kept) found->runs.count = kept;
}

const Run *path_run(Arena *arena, const Question *question, RunPath path) {
    PathRuns found = path_runs(arena, question, path, false);
    if (!found.runs.count)
        reject(arena->budget, found.fault.span, found.fault.fix, "%s", found.fault.message);
    prefer_closing_as_entered(arena->budget, path, &found);
    for (Id step = 1; found.runs.count > 1; step++) {
        Visit one = run_at(arena->budget, found.runs.at[0], step);
        EACH(i, found.runs) {
            int64_t other = run_at(arena->budget, found.runs.at[i], step).value;
            if (other == one.value) continue;
            const char *q = state_text(arena, question->automaton, one.state);
            reject(arena->budget, path_stop(path, step).span,
                   format(arena, "say which, by (%s, %" PRId64 ") or (%s, %" PRId64 ")%s", q, one.value, q,
                          other,
                          step < path.stops.count ? " in this place"
                                                  : ": write one round out before the bracket"),
                   "%s can leave the counter at %" PRId64 " or at %" PRId64,
                   path_step_text(arena, question->automaton, path, step), one.value, other);
        }
    }
    return found.runs.at[0];
}
