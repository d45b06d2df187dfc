/* The hardness half of Theorem 3.8: variable i is true if the i-th prime divides x. */
#include <stdlib.h>

#include "core/import/dimacs.h"
#include "core/reduce/record/reduction.h"

enum { MOST_CLAUSES_SHOWN = 12 };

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
    Values primes = {.at = NEW(arena, int64_t, last)};
    for (int64_t n = 2; primes.count < last; n++) {
        Id i = 0;
        while (i < primes.count && primes.at[i] * primes.at[i] <= n && n % primes.at[i])
            i++;
        spend(arena->budget, i);
        if (i == primes.count || n % primes.at[i]) primes.at[primes.count++] = n;
    }
    EACH(i, primes)
        primes.at[i] *= used[i + 1];
    return primes;
}

/* What a witness's x spells, checked against the formula. */
static const bool *assignment_of(Arena *arena, const Cnf *cnf, Values primes, const Answer *answer) {
    bool *truth = NEW(arena, bool, cnf->variables);
    EACH(i, primes)
        truth[i] = primes.at[i] && number_rest(answer_value(arena, answer, 0), primes.at[i]) == 0;
    EACH(j, cnf->clauses) {
        Clause clause = cnf->clauses.at[j];
        bool holds = false;
        EACH(k, clause)
            holds |= truth[abs(clause.at[k]) - 1] == (clause.at[k] > 0);
        if (!holds) give_up(arena->budget, STATUS_INTERNAL, "the assignment misses a clause");
    }
    return truth;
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
    stage_op(s, FROM_STATE(j), j, op_test_constant(REL_EQUAL, 0), ring.states.at[0]);
    for (Id r = 0; r < prime; r++) {
        stage_op(s, FROM_STATE(j), ring.states.at[r], op_update(1), ring.states.at[(r + 1) % prime]);
        if (r ? negative : positive)
            stage_op(s, FROM_STATE(j), ring.states.at[r], op_test(REL_EQUAL, 0), j + 1);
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
    for (Id j = 0; j < m; j++)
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
    .read_back = tell_assignment,
};
