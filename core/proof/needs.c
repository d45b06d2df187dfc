/* Works backwards from the targets. Wherever a transition can break a clause, the state before it gets the
 * plainest clause that is true of its reachable configurations and rules the culprit out. In the end, clauses
 * that later ones have made needless are dropped. */
#include "core/proof/needs.h"

#include "core/check/claims.h"

enum { MOST_GAPS = 24 };        /* In one state. */
enum { LARGEST_FACTOR = 1000 }; /* What is left of a modulus beyond this is tried as one. */

typedef struct {
    Id state;
    const Condition *condition;
    bool dropped, essential;
} Clause;

typedef VEC(const int64_t *) Samples;

typedef struct {
    Arena *arena;
    const Question *question;
    Reachable *reachable;
    Id variables;
    VEC(Clause) clauses;
    Ids *clauses_at;  /* By state. */
    Samples *samples; /* By state: some configurations that `reachable` allows. */
} Needs;

uint64_t condition_burden(const Condition *c) {
    if (c->kind >= C_AND) {
        uint64_t sum = c->kind == C_OR ? 1 + 2 * c->parts.count : 0;
        EACH(i, c->parts)
            sum += condition_burden(c->parts.at[i]);
        return sum;
    }
    bool denial = c->relation == (REL_LESS | REL_GREATER);
    uint64_t term = (c->y != NONE ? 2U : 0U) + (c->x != INVARIANT_COUNTER && c->y != INVARIANT_COUNTER);
    if (c->kind == C_RESIDUE) return 4 + 2 * term + (c->modulus > 2) + (denial ? 5U : 0U);
    return 3 + term + (c->constant ? 2 + term : 0U) + (denial ? 2U : 0U);
}

static const Condition *condition_at(const Needs *n, Id state) {
    Conditions all = {0};
    EACH(i, n->clauses_at[state]) {
        ASSUME(n->clauses.at);
        const Clause *clause = &n->clauses.at[n->clauses_at[state].at[i]];
        if (!clause->dropped) PUSH(n->arena, all, clause->condition);
    }
    return condition_join(n->arena, C_AND, all);
}

static void add_clause(Needs *n, Id state, const Condition *condition) {
    PUSH(n->arena, n->clauses_at[state], n->clauses.count);
    PUSH(n->arena, n->clauses, (Clause){.state = state, .condition = condition});
}

/* The atoms to choose from: all are false of the culprit, and each atom of the reachable configurations that
 * is false of it implies one of them. So those configurations satisfy their disjunction. */
typedef struct {
    Arena *arena;
    const int64_t *culprit;
    Conditions atoms; /* The plainest first. */
    Table seen, terms;
    VEC(int64_t) below, above; /* By term: the nearest bounds that leave the culprit out. */
} Offer;

typedef struct {
    Id x, y;
} OfferedTerm;

static void offer(Offer *o, const Condition *atom) {
    int64_t key[] = {atom->x, atom->y, atom->relation, atom->constant, atom->modulus};
    if (atom->kind >= C_AND || condition_holds(atom, o->culprit) ||
        table_add(o->arena, &o->seen, key, sizeof key) < o->atoms.count)
        return;
    PUSH(o->arena, o->atoms, atom);
    Id place = o->atoms.count - 1;
    for (; place && condition_burden(o->atoms.at[place - 1]) > condition_burden(atom); place--)
        o->atoms.at[place] = o->atoms.at[place - 1];
    o->atoms.at[place] = atom;
    spend(o->arena->budget, 4 + o->atoms.count - place);
}

/* The remainder modulo each power of a prime that divides the modulus, and modulo all of it. */
static void offer_remainders(Offer *o, OfferedTerm t, int64_t modulus, int64_t rest) {
    for (int64_t left = modulus, prime = 2; left > 1; prime = prime < LARGEST_FACTOR ? prime + 1 : left)
        for (int64_t power = 1; left % prime == 0; left /= prime)
            offer(o, condition_residue(o->arena, t.x, t.y, power *= prime, rest));
    offer(o, condition_residue(o->arena, t.x, t.y, modulus, rest));
}

static int64_t term_value(const int64_t values[], OfferedTerm t) {
    return values[t.x] - (t.y == NONE ? 0 : values[t.y]);
}

static OfferedTerm term_of(const Condition *atom) {
    ASSUME(atom);
    return (OfferedTerm){LESSER(atom->x, atom->y), GREATER(atom->x, atom->y)};
}

static void survey(Offer *o, const Condition *c) {
    spend(o->arena->budget, 2);
    EACH(i, c->parts)
        survey(o, c->parts.at[i]);
    if (c->kind >= C_AND || condition_holds(c, o->culprit)) return;
    OfferedTerm t = term_of(c);
    int64_t constant = t.x == c->x ? c->constant : -c->constant, value = term_value(o->culprit, t);
    if (c->kind == C_RESIDUE) {
        if (c->relation == REL_EQUAL)
            offer_remainders(o, t, c->modulus, constant);
        else
            offer(o, c);
        return;
    }
    Id term = table_add(o->arena, &o->terms, &t, sizeof t);
    if (term == o->below.count) {
        PUSH(o->arena, o->below, -INT64_MAX);
        PUSH(o->arena, o->above, INT64_MAX);
    }
    bool strict = !(c->relation & REL_EQUAL), denial = c->relation == (REL_LESS | REL_GREATER),
         upper = c->relation & (t.x == c->x ? REL_LESS : REL_GREATER);
    if (denial || (strict ? upper : constant < value))
        o->below.at[term] = GREATER(o->below.at[term], constant - strict);
    if (denial || (strict ? !upper : constant > value))
        o->above.at[term] = LESSER(o->above.at[term], constant + strict);
}

static Conditions atoms_against(Arena *arena, const Condition *reachable, const int64_t culprit[]) {
    static const Relation signs[] = {REL_LESS | REL_EQUAL, REL_GREATER | REL_EQUAL, REL_LESS, REL_GREATER,
                                     REL_LESS | REL_GREATER};
    Offer o = {.arena = arena, .culprit = culprit};
    survey(&o, reachable);
    EACH(term, o.terms) {
        OfferedTerm t = *(const OfferedTerm *)o.terms.at[term].key;
        for (size_t i = 0; i < LENGTH(signs); i++)
            offer(&o, condition_compare(arena, t.x, t.y, signs[i], 0));
        offer(&o, condition_residue(arena, t.x, t.y, 2, term_value(culprit, t) + 1));
        offer(&o, condition_between(arena, t.x, t.y, -INT64_MAX, o.below.at[term]));
        offer(&o, condition_between(arena, t.x, t.y, o.above.at[term], INT64_MAX));
    }
    return o.atoms;
}

/* Most clauses that are too strong fail on a configuration that another has failed on. */
static bool always_holds(const Needs *n, Id state, const Condition *clause) {
    Samples *samples = &n->samples[state];
    spend(n->arena->budget, (uint64_t)samples->count * (1 + clause->parts.count / 4));
    EACH(i, *samples)
        if (!condition_holds(clause, samples->at[i])) return false;
    const int64_t *sample = claims_example(
        n->arena, (Claim[]){{.condition = reachable_at(n->reachable, state)}, {clause, true, 0}}, 2,
        n->variables);
    if (sample) PUSH(n->arena, *samples, sample);
    return !sample;
}

/* A reachable configuration in which the term lies from `value` to `distance` away in that direction. */
static const int64_t *reached_within(const Needs *n, const Condition *reachable, OfferedTerm t, int64_t value,
                                     int64_t direction, int64_t distance) {
    int64_t end = distance == INT64_MAX ? direction * INT64_MAX : value + direction * distance;
    const Condition *range = condition_between(n->arena, t.x, t.y, LESSER(value, end), GREATER(value, end));
    return claims_example(n->arena, (Claim[]){{.condition = reachable}, {.condition = range}}, 2,
                          n->variables);
}

/* That the term is as far from `value` in that direction as the nearest reachable configuration is. */
static const Condition *edge_of_gap(const Needs *n, const Condition *reachable, OfferedTerm t, int64_t value,
                                    int64_t direction) {
    int64_t clear = 0, met = INT64_MAX;
    for (int64_t distance = met; clear + 1 < met; distance = clear + (met - clear) / 2) {
        const int64_t *found = reached_within(n, reachable, t, value, direction, distance);
        if (!found && distance == INT64_MAX) return condition_constant(false);
        if (found)
            met = direction * (term_value(found, t) - value);
        else
            clear = distance;
    }
    return direction > 0 ? condition_between(n->arena, t.x, t.y, value + met, INT64_MAX)
                         : condition_between(n->arena, t.x, t.y, -INT64_MAX, value - met);
}

/* That some term keeps out of the gap between reachable values in which the culprit's lies; or NULL. */
static const Condition *gap_against(const Needs *n, const Condition *reachable, Conditions atoms,
                                    const int64_t culprit[]) {
    Table tried = {0};
    EACH(i, atoms) {
        OfferedTerm t = term_of(atoms.at[i]);
        int64_t value = term_value(culprit, t);
        if (table_find(&tried, &t, sizeof t) != NONE || GREATER(value, -value) > LARGEST_NUMBER) continue;
        table_add(n->arena, &tried, &t, sizeof t);
        if (reached_within(n, reachable, t, value, 1, 0)) continue;
        const Condition *below = edge_of_gap(n, reachable, t, value, -1);
        return condition_pair(n->arena, C_OR, below, edge_of_gap(n, reachable, t, value, 1));
    }
    return NULL;
}

/* One atom if it can be, and best of all one that leaves no further culprit; or else a gap; or else as few
 * atoms as will do. Before a test, those come from the broken clause and the test, which settles the step.
 * Only the gaps could go on for ever. */
static const Condition *clause_against(const Needs *n, const Transition *t, const Condition *broken,
                                       const int64_t culprit[]) {
    Arena *arena = n->arena;
    const Condition *reachable = reachable_at(n->reachable, t->from), *single = NULL;
    if (condition_holds(reachable, culprit))
        give_up(arena->budget, STATUS_INTERNAL, "a transition leaves the reachable configurations");
    Conditions atoms = atoms_against(arena, reachable, culprit);
    /* A remainder is best kept by a remainder: a bound would ask more of the states before. */
    for (int alike = broken->kind == C_RESIDUE; alike >= 0; alike--)
        EACH(i, atoms) {
            if ((alike && atoms.at[i]->modulus != broken->modulus) || !always_holds(n, t->from, atoms.at[i]))
                continue;
            if (!step_breach(arena, n->question,
                             condition_pair(arena, C_AND, condition_at(n, t->from), atoms.at[i]), t->op,
                             broken))
                return atoms.at[i];
            if (!single) single = atoms.at[i];
        }
    if (!op_effect(t->op) && broken->kind == C_OR && broken->parts.count) {
        Condition guard = step_guard(n->question, t->op);
        atoms = condition_pair(arena, C_OR, broken, condition_not(arena, &guard))->parts;
        OWN(arena, atoms);
    } else {
        if (!single && n->clauses_at[t->from].count < MOST_GAPS)
            single = gap_against(n, reachable, atoms, culprit);
        if (single) return single;
    }
    for (Id i = atoms.count; i--;) {
        const Condition *atom = atoms.at[i];
        atoms.at[i] = condition_constant(false);
        if (!always_holds(n, t->from, condition_join(arena, C_OR, atoms))) atoms.at[i] = atom;
    }
    return condition_join(arena, C_OR, atoms);
}

static void gather_clauses(Needs *n, const Graph *entering) {
    EACH(i, n->clauses) {
        Clause clause = n->clauses.at[i];
        EACH_ARC(arc, entering, clause.state) {
            const Transition *t = &n->question->automaton->transitions.at[arc->tag];
            for (const int64_t *culprit;
                 (culprit =
                      step_breach(n->arena, n->question, condition_at(n, t->from), t->op, clause.condition));)
                add_clause(n, t->from, clause_against(n, t, clause.condition, culprit));
        }
    }
}

/* Drops a clause with all that rest on it, unless an essential one is among them. Then it is essential too.
 */
static void try_to_drop(Needs *n, const Graph *leaving, Id first) {
    Ids dropped = {0};
    bool harmless = true;
    PUSH(n->arena, dropped, first);
    n->clauses.at[first].dropped = true;
    for (Id i = 0; i < dropped.count && harmless; i++) {
        Id state = n->clauses.at[dropped.at[i]].state;
        const Condition *left = condition_at(n, state);
        EACH_ARC(arc, leaving, state)
            for (Id j = 0; j < n->clauses_at[arc->to].count && harmless; j++) {
                Clause *clause = &n->clauses.at[n->clauses_at[arc->to].at[j]];
                if (clause->dropped ||
                    !step_breach(n->arena, n->question, left,
                                 n->question->automaton->transitions.at[arc->tag].op, clause->condition))
                    continue;
                clause->dropped = true;
                harmless = !clause->essential;
                PUSH(n->arena, dropped, n->clauses_at[arc->to].at[j]);
            }
    }
    EACH(i, dropped)
        n->clauses.at[dropped.at[i]].dropped = harmless;
    n->clauses.at[first].essential = !harmless;
}

const Condition **needed_conditions(Arena *arena, Reachable *reachable) {
    const Question *question = reachable->question;
    Graph leaving = automaton_graph(arena, question->automaton), entering = graph_reversed(arena, &leaving);
    Needs n = {arena,
               question,
               reachable,
               invariant_variables(arena, question).count,
               .clauses_at = NEW(arena, Ids, leaving.count),
               .samples = NEW(arena, Samples, leaving.count)};
    EACH(i, question->targets) {
        add_clause(&n, question->targets.at[i], condition_constant(false));
        LAST(n.clauses).essential = true;
    }
    gather_clauses(&n, &entering);
    EACH(i, n.clauses)
        if (!n.clauses.at[i].dropped && !n.clauses.at[i].essential) try_to_drop(&n, &leaving, i);
    const Condition **conditions = NEW(arena, const Condition *, leaving.count);
    EACH(q, leaving)
        conditions[q] = condition_at(&n, q);
    return conditions;
}
