/* The hardness half of Theorem 3.8: variable i is true if the i-th prime divides x. */
#include "core/reduce/hardness/primes.h"

#include <stdlib.h>

#include "core/import/dimacs.h"
#include "core/reduce/record/reduction.h"
#include "core/reduce/record/trail.h"

enum { MOST_CLAUSES_SHOWN = 12, LARGEST_LIVELY_X = 30 };

Values first_primes(Arena *arena, Id count) {
    Values primes = {.at = NEW(arena, int64_t, count)};
    for (int64_t n = 2; primes.count < count; n++) {
        Id i = 0;
        while (i < primes.count && primes.at[i] * primes.at[i] <= n && n % primes.at[i])
            i++;
        spend(arena->budget, i);
        if (i == primes.count || n % primes.at[i]) primes.at[primes.count++] = n;
    }
    return primes;
}

/* By variable, from variable 1 on; 0 for one that no clause has. */
static Values primes_of(Arena *arena, const Cnf *cnf) {
    bool *used = NEW(arena, bool, cnf->variables + 1);
    Id last = 0;
    EACH(j, cnf->clauses)
        EACH(k, cnf->clauses.at[j]) {
            Id variable = (Id)abs(cnf->clauses.at[j].at[k]);
            used[variable] = true;
            last = GREATER(last, variable);
        }
    Values primes = first_primes(arena, last);
    EACH(i, primes)
        primes.at[i] *= used[i + 1];
    return primes;
}

/* What a run's x spells. */
static const bool *assignment_of(Arena *arena, const Cnf *cnf, Values primes, const Answer *answer) {
    bool *truth = NEW(arena, bool, cnf->variables);
    EACH(i, primes)
        truth[i] = primes.at[i] && number_rest(answer_value(arena, answer, 0), primes.at[i]) == 0;
    return truth;
}

/* The first one, or NONE. */
static Id missed_clause(const Cnf *cnf, const bool truth[]) {
    EACH(j, cnf->clauses) {
        Clause clause = cnf->clauses.at[j];
        bool holds = false;
        EACH(k, clause)
            holds |= truth[abs(clause.at[k]) - 1] == (clause.at[k] > 0);
        if (!holds) return j;
    }
    return NONE;
}

static const char *clause_text(Arena *arena, Clause clause) {
    Strings literals = {0};
    EACH(k, clause)
        PUSH(arena, literals, format(arena, "%sv%d", clause.at[k] < 0 ? "!" : "", abs(clause.at[k])));
    Text text = {.arena = arena};
    EACH(k, literals)
        text_add(&text, "%s%s", k ? " | " : "", literals.at[k]);
    return clause.count ? shortened(arena, text.bytes, 200) : "false";
}

static const Stage *read_clauses(Arena *arena, const char *text) {
    const Cnf *cnf = COPY(arena, Cnf, (Cnf[]){read_dimacs(arena, text)}, 1);
    Automaton *chain = automaton_new(arena, KIND_DIAGRAM, "Sat");
    EACH(j, cnf->clauses) {
        automaton_state(arena, chain, format(arena, "clause%u", j));
        chain->states.at[j].note = chain->states.at[j].shown = clause_text(arena, cnf->clauses.at[j]);
        if (j) PUSH(arena, chain->transitions, (Transition){.from = j - 1, .to = j, .text = "and"});
    }
    if (!cnf->clauses.count) automaton_state(arena, chain, "true");
    Stage *s = stage_input(arena, &(Question){.ask = ASK_NOTHING, .automaton = chain}, true);
    s->private = cnf;
    stage_step(s, "SAT",
               "The formula has %s and %s. Is there an assignment that gives each clause a true literal?",
               counted(arena, cnf->variables, "variable"), counted(arena, cnf->clauses.count, "clause"));
    for (Id j = 0; j < LESSER(cnf->clauses.count, (Id)MOST_CLAUSES_SHOWN); j++)
        stage_line(s, "clause %u:  %s", j, chain->states.at[j].note);
    if (cnf->clauses.count > MOST_CLAUSES_SHOWN)
        stage_line(s, "and %u more", cnf->clauses.count - MOST_CLAUSES_SHOWN);
    return stage_finish(s);
}

static bool has_literal(Clause clause, Id count, int32_t literal) {
    for (Id k = 0; k < count; k++)
        if (clause.at[k] == literal) return true;
    return false;
}

static void add_ring(Stage *s, Id j, Clause clause, int32_t variable, Id prime) {
    bool positive = has_literal(clause, clause.count, variable),
         negative = has_literal(clause, clause.count, -variable);
    stage_step(s, "Theorem 3.8: a ring for a variable",
               "Clause %u mentions v%d, whose prime is %u. A ring of %u states counts up from 0, so its "
               "state tells the counter modulo %u. At the value x the run may go on to the next clause %s.",
               j, variable, prime, prime, prime,
               positive && negative ? "from anywhere, as the clause has both signs"
               : positive           ? "if the remainder is 0, which makes the variable true"
                                    : "if the remainder is not 0, which makes the variable false");
    ASSUME(prime >= 2);
    Group ring = {.kind = GROUP_BOX, .name = format(s->arena, "v%d: x mod %u", variable, prime)};
    for (Id r = 0; r < prime; r++) {
        PUSH(s->arena, ring.states,
             stage_state(s, FROM_STATE(j), format(s->arena, "c%u_v%d_r%u", j, variable, r)));
        LAST(s->all->states).shown = format(s->arena, "%u", r);
    }
    stage_op(s, FROM_STATE(j), j, stage_omits(s, "zero") ? op_update(0) : op_test_constant(REL_EQUAL, 0),
             ring.states.at[0]);
    for (Id r = 0; r < prime; r++) {
        stage_op(s, FROM_STATE(j), ring.states.at[r], op_update(1), ring.states.at[(r + 1) % prime]);
        if (r ? negative : positive)
            stage_op(s, FROM_STATE(j), ring.states.at[r],
                     stage_omits(s, "x") ? op_update(0) : op_test(REL_EQUAL, 0), j + 1);
    }
    PUSH(s->arena, s->groups, ring);
}

static void build(Stage *s) {
    stage_begin(s, KIND_OCA);
    const Cnf *cnf = s->parent->private;
    Values primes = primes_of(s->arena, cnf);
    Id m = cnf->clauses.count;
    double states = m + 1;
    EACH(j, cnf->clauses)
        EACH(k, cnf->clauses.at[j])
            states += (double)primes.at[abs(cnf->clauses.at[j].at[k]) - 1];
    stage_predict(s, states, 2 * states);
    stage_step(s, "Theorem 3.8: a state for each clause",
               "A run is in cj when it has satisfied the first j clauses, so it must get from c0 to c%u. "
               "Before each clause it can count down to 0 again. The parameter x is the assignment.",
               m);
    stage_param(s, "x", OPEN);
    for (Id j = 0; j <= m; j++)
        stage_state(s, j < m ? FROM_STATE(j) : FROM_NOTHING, format(s->arena, "c%u", j));
    for (Id j = 0; j < m && !stage_omits(s, "down"); j++)
        stage_op(s, FROM_STATE(j), j, op_update(-1), j);
    EACH(j, cnf->clauses) {
        Clause clause = cnf->clauses.at[j];
        EACH(k, clause) {
            int32_t variable = abs(clause.at[k]);
            if (!has_literal(clause, k, variable) && !has_literal(clause, k, -variable))
                add_ring(s, j, clause, variable, (Id)primes.at[variable - 1]);
        }
    }
    stage_step(s, "Theorem 3.8",
               "By the Chinese remainder theorem every assignment is some x. So c%u is reachable exactly if "
               "the formula is satisfiable. The automaton is small, but the least good x can be nearly the "
               "product of the primes.",
               m);
    s->question.ask = ASK_REACH;
    PUSH(s->arena, s->question.targets, m);
}

static void tell_assignment(WitnessTelling *t) {
    Arena *arena = t->arena;
    const Cnf *cnf = t->run_stage->parent->private;
    Values primes = primes_of(arena, cnf);
    const bool *truth = assignment_of(arena, cnf, primes, &t->answer);
    if (missed_clause(cnf, truth) != NONE)
        give_up(arena->budget, STATUS_INTERNAL, "the assignment misses a clause");
    Text dimacs = {.arena = arena};
    t->field = "assignment";
    TELL(t, TOLD_PROSE, "The value of x spells an assignment, which has been checked against every clause:");
    TELL(t, TOLD_TABLE, "lll");
    for (Id v = 0; v < cnf->variables; v++) {
        int64_t literal = truth[v] ? v + 1 : -(int64_t)(v + 1), prime = v < primes.count ? primes.at[v] : 0;
        PUSH(arena, t->numbers, literal);
        text_add(&dimacs, " %" PRId64, literal);
        if (v < t->most)
            TELL_CELLS(t, TOLD_ROW, format(arena, "v%u", v + 1), truth[v] ? "true" : "false",
                       prime ? format(arena, QUIET("%" PRId64 " %s x"), prime,
                                      truth[v] ? "divides" : "does not divide")
                             : QUIET("in no clause"));
    }
    TELL(t, TOLD_ITEM, "  as solvers write it: v%s 0",
         shortened(arena, text_string(&dimacs), 60 * (size_t)t->most));
}

static const Group *ring_with(const Stage *stage, Id q) {
    const Group *ring = stage->groups.at;
    while (LAST(ring->states) < q)
        ring++;
    return ring;
}

/* An assignment has no run, so this takes one of the whole stage, and goes through the same rings. The
 * product of the primes spells what 0 does, and unlike 0 it makes the rings turn. */
static Answer push_round_the_rings(Arena *arena, const Stage *stage, Answer answer) {
    const Run *run = answer.run;
    Trail trail = trail_start(arena, stage, run->params);
    Values primes = primes_of(arena, stage->parent->private);
    int64_t product = 1, *x = trail.run->params.at;
    for (Id v = 0; v < primes.count && product <= LARGEST_LIVELY_X; v++)
        product *= GREATER(primes.at[v], 1);
    if (!*x && product <= LARGEST_LIVELY_X) *x = product;
    for (Id i = 1, clauses = stage->question.targets.at[0]; i < run->visits.count; i++) {
        Id j = run->visits.at[i - 1].state, first = run->visits.at[i].state;
        if (j >= clauses || first <= clauses) continue;
        while (LAST(trail.run->visits).value && !stage_omits(stage, "down") && trail_enter(&trail, j))
            continue;
        Ids ring = ring_with(stage, first)->states;
        for (int64_t value = 0; value <= *x && trail_enter(&trail, ring.at[value % ring.count]);)
            value++;
        trail_enter(&trail, j + 1);
    }
    return trail_answer(&trail);
}

static void narrate_ring(Arena *arena, const Lockstep *l, Values primes, const bool truth[], Beat *beat) {
    const Transition *t = &l->stage->all->transitions.at[beat->after.transition];
    const Group *ring = ring_with(l->stage, GREATER(t->from, t->to));
    Id j = beat->origin.state, v = 0;
    while (primes.at[v] != ring->states.count)
        v++;
    Id prime = ring->states.count;
    beat->band = format(arena, "v%u", v + 1);
    if (t->from == j) {
        beat->part = "Theorem 3.8, the choice of a literal";
        beat->gist = beat->band;
        beat->text = format(arena,
                            "For clause %u the run chooses v%u, whose prime is %u, and enters its ring with "
                            "the counter at %s.",
                            j, v + 1, prime, number_text(arena, beat->after.value));
    } else if (t->to >= ring->states.at[0]) {
        beat->part = "Theorem 3.8, round the ring";
        beat->gist = format(arena, "remainder %u", t->to - ring->states.at[0]);
        beat->text =
            format(arena, "The counter rises to %s, and the ring counts along modulo %u: it stands at %u.",
                   number_text(arena, beat->after.value), prime, t->to - ring->states.at[0]);
    } else {
        bool claimed = t->from == ring->states.at[0];
        beat->part = "Theorem 3.8, a clause holds";
        beat->wrong = claimed != truth[v];
        beat->gist = format(arena, "v%u is %s", v + 1, claimed ? "true" : "false");
        beat->text = format(arena,
                            "The run leaves the ring at the remainder %u, which says that %s, as clause %u "
                            "needs. %s %u %s x.",
                            t->from - ring->states.at[0], beat->gist, j,
                            beat->wrong ? "But" : "The test `=x` makes sure of it:", prime,
                            truth[v] ? "divides" : "does not divide");
    }
}

static void narrate(Arena *arena, const Lockstep *l, Beat *beat) {
    const Cnf *cnf = l->stage->parent->private;
    Values primes = primes_of(arena, cnf);
    const bool *truth = assignment_of(arena, cnf, primes, &l->after);
    Strings literals = {0};
    EACH(v, primes)
        if (primes.at[v]) PUSH(arena, literals, format(arena, "v%u %s", v + 1, truth[v] ? "true" : "false"));
    PUSH(arena, beat->lines,
         format(arena, "x = %s spells:  %s",
                shortened(arena, number_text(arena, answer_value(arena, &l->after, 0)), 24),
                joined(arena, literals, ", ", 8)));
    if (cnf->clauses.count) {
        beat->before.state = beat->kind == BEAT_END    ? LAST(l->beats).before.state
                             : beat->kind == BEAT_MOVE ? beat->origin.state
                                                       : 0;
        beat->before.text = clause_text(arena, cnf->clauses.at[beat->before.state]);
    }
    Id missed = missed_clause(cnf, truth);
    if (beat->kind == BEAT_START) {
        beat->text = "The value of x is the assignment: a variable is true if its prime divides x. The run "
                     "has to show, "
                     "clause by clause, that it satisfies the formula.";
    } else if (beat->kind == BEAT_END) {
        beat->wrong = missed != NONE;
        beat->text =
            beat->wrong
                ? format(
                      arena,
                      "The run reaches the target, but the assignment that x spells misses clause %u: `%s`.",
                      missed, clause_text(arena, cnf->clauses.at[missed]))
                : "Every clause has a true literal, and all were read off the same x. So x spells an "
                  "assignment that satisfies the formula.";
    } else if (beat->after.state == beat->origin.state) {
        beat->part = "Theorem 3.8, down to 0";
        beat->text = format(arena, "The counter falls to %s. A ring for clause %u can be entered only at 0.",
                            number_text(arena, beat->after.value), beat->origin.state);
    } else {
        narrate_ring(arena, l, primes, truth, beat);
    }
}

#define CONTRADICTION "p cnf 1 2\n1 0\n-1 0", .query = "sat"

static const ConstructionPart parts[] = {
    {"x", "is tested on leaving a ring, so that all clauses read the same number",
     "A ring may now be left at any value.", CONTRADICTION},
    {"zero", "is tested on entering a ring, so that its state is the counter's remainder",
     "A ring may now be entered at any value.", CONTRADICTION},
    {"down", "takes the counter back to 0 before each clause", "The counter can no longer fall.",
     "p cnf 2 2\n-1 0\n2 0", .query = "sat"},
    {0},
};

const Reduction primes_reduction = {
    .name = "primes",
    .paper = "Theorem 3.8",
    .title = "an assignment becomes one number",
    .claim = "Reachability is NP-hard, even with one parameter.",
    .purpose = "One parameter x can hold a whole assignment: variable i is true if the i-th prime divides x. "
               "So reachability is as hard as SAT. The paper cites Galil for this; the construction here is "
               "floe's own.",
    .read = read_clauses,
    .build = build,
    .push = push_round_the_rings,
    .narrate = narrate,
    .parts = parts,
    .read_back = tell_assignment,
};
