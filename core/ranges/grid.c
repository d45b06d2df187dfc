/* Learns rules from examples, as Quinlan's FOIL does: a rule gains the atom that best parts the wanted points
 * from the others, until it admits no other. The rules for the good points compete with those for the bad
 * ones. */
#include "core/ranges/grid.h"

#include <math.h>

#include "core/sets/describe/tidy.h"

enum { WORK_PER_COVER = 100000000, LARGEST_MODULUS = 30 };

/* x - y ~ value, where y may be NONE; or, with a modulus, the two have the same remainder. */
typedef struct {
    Id x, y;
    Relation relation;
    int64_t value, modulus;
} Atom;

typedef VEC(Atom) Rule;

typedef struct {
    Arena *arena;
    const ParamRange *box;
    Id count, points;
    int64_t *values; /* `count` for each point. */
    Ids wanted, others;
    bool complement;
    const Condition *best;
} Learner;

size_t condition_weight(const Condition *c) {
    if (c->kind < C_AND) return 4U + (c->y != NONE && c->constant) + (c->kind == C_RESIDUE ? 3U : 0U);
    size_t weight = 0;
    EACH(i, c->parts)
        weight += condition_weight(c->parts.at[i]);
    return weight;
}

static int64_t term_at(const Learner *l, Atom atom, Id point) {
    const int64_t *values = l->values + (size_t)point * l->count;
    return values[atom.x] - (atom.y == NONE ? 0 : values[atom.y]);
}

static bool atom_holds(const Learner *l, Atom atom, Id point) {
    int64_t gap = term_at(l, atom, point) - atom.value;
    return compare(atom.modulus ? gap % atom.modulus : gap, 0) & atom.relation;
}

/* The points at which the rule holds, leaving out its atom at `skipped`. */
static Ids admitted(const Learner *l, Arena *arena, Rule rule, Id skipped, Ids points) {
    Ids kept = {0};
    spend(arena->budget, 1 + points.count);
    EACH(i, points) {
        Id j = 0;
        while (j < rule.count && (j == skipped || atom_holds(l, rule.at[j], points.at[i])))
            j++;
        if (j == rule.count) PUSH(arena, kept, points.at[i]);
    }
    return kept;
}

typedef struct {
    Id wanted, others;
} Tally;

typedef struct {
    Tally all;
    Atom atom;
    double gain;
} Contest;

/* An atom that is longer in print has to gain a little more. */
static void offer(Contest *c, Atom atom, Tally left) {
    if (left.others == c->all.others) return;
    double gain = left.wanted * (log((double)left.wanted / (left.wanted + left.others)) -
                                 log((double)c->all.wanted / (c->all.wanted + c->all.others)));
    gain -= fabs(gain) * (atom.modulus ? 0.2 : atom.y != NONE ? 0.02 : 0);
    if (gain > c->gain + 1e-9) *c = (Contest){c->all, atom, gain};
}

static Tally plus(Tally a, Tally b) {
    return (Tally){a.wanted + b.wanted, a.others + b.others};
}

static Tally minus(Tally a, Tally b) {
    return (Tally){a.wanted - b.wanted, a.others - b.others};
}

/* Offers the atoms over x - y that hold at the first wanted point. */
static void offer_term(const Learner *l, Contest *c, Id x, Id y, Ids wanted, Ids others) {
    Atom atom = {.x = x, .y = y};
    int64_t least = l->box[x].least - (y == NONE ? 0 : l->box[y].most),
            width = l->box[x].most - (y == NONE ? 0 : l->box[y].least) - least + 1,
            seed = term_at(l, atom, wanted.at[0]) - least;
    Arena *scratch = arena_open(l->arena);
    Tally *at = NEW(scratch, Tally, (size_t)width), below = {0};
    spend(scratch->budget, wanted.count + others.count + 8 * (uint64_t)width);
    EACH(i, wanted)
        at[term_at(l, atom, wanted.at[i]) - least].wanted++;
    EACH(i, others)
        at[term_at(l, atom, others.at[i]) - least].others++;
    for (int64_t v = 0; v < width; below = plus(below, at[v++])) {
        if (v <= seed) offer(c, (Atom){x, y, REL_EQUAL | REL_GREATER, least + v, 0}, minus(c->all, below));
        if (v >= seed) offer(c, (Atom){x, y, REL_LESS | REL_EQUAL, least + v, 0}, plus(below, at[v]));
    }
    for (int64_t v = 0; v < width; v++)
        offer(c, (Atom){x, y, v == seed ? REL_EQUAL : REL_LESS | REL_GREATER, least + v, 0},
              v == seed ? at[v] : minus(c->all, at[v]));
    for (int64_t modulus = 2; modulus <= LESSER(width / 3, LARGEST_MODULUS); modulus++) {
        Tally alike = {0};
        for (int64_t v = seed % modulus; v < width; v += modulus)
            alike = plus(alike, at[v]);
        offer(c, (Atom){x, y, REL_EQUAL, least + seed, modulus}, alike);
    }
    arena_close(scratch);
}

/* Drops the atoms that are not needed, and moves each bound up to the first other point. */
static void loosen(const Learner *l, Arena *scratch, Rule *rule) {
    for (Id i = rule->count; i--;) {
        Ids threats = admitted(l, scratch, *rule, i, l->others);
        Atom *atom = &rule->at[i];
        if (!threats.count) *atom = rule->at[--rule->count];
        if (!threats.count || atom->relation == REL_EQUAL || !(atom->relation & REL_EQUAL)) continue;
        int64_t sign = atom->relation & REL_LESS ? 1 : -1, nearest = INT64_MAX;
        EACH(j, threats)
            nearest = LESSER(nearest, sign * term_at(l, *atom, threats.at[j]));
        atom->value = sign * (nearest - 1);
    }
}

static Rule learn_rule(const Learner *l, Ids wanted) {
    Arena *scratch = arena_open(l->arena);
    Rule rule = {0};
    for (Ids others = l->others; others.count;) {
        Contest contest = {.all = {wanted.count, others.count}, .gain = -INFINITY};
        for (Id x = 0; x < l->count; x++)
            for (Id y = NONE; l->box[x].least < l->box[x].most && (y == NONE || y < x); y++)
                if (y == NONE || l->box[y].least < l->box[y].most)
                    offer_term(l, &contest, x, y, wanted, others);
        PUSH(l->arena, rule, contest.atom);
        wanted = admitted(l, scratch, rule, NONE, wanted);
        others = admitted(l, scratch, rule, NONE, others);
    }
    loosen(l, scratch, &rule);
    arena_close(scratch);
    return rule;
}

static const Condition *rule_condition(Arena *arena, Rule rule) {
    Conditions atoms = {0};
    EACH(i, rule) {
        Atom a = rule.at[i];
        PUSH(arena, atoms,
             a.modulus ? condition_residue(arena, a.x, a.y, a.modulus, a.value)
                       : condition_compare(arena, a.x, a.y, a.relation, a.value));
    }
    return condition_join(arena, C_AND, atoms);
}

static void cover(void *context) {
    Learner *l = context;
    Arena *arena = l->arena;
    VEC(Rule) rules = {0};
    Id *covering = NEW(arena, Id, l->points); /* By point: how many rules admit it. */
    for (Ids left = ids_copy(arena, l->wanted); left.count;) {
        if (rules.count > condition_weight(l->best)) return;
        PUSH(arena, rules, learn_rule(l, left));
        Arena *scratch = arena_open(arena);
        Ids points = admitted(l, scratch, LAST(rules), NONE, l->wanted);
        EACH(i, points)
            covering[points.at[i]]++;
        arena_close(scratch);
        left.count = 0;
        EACH(i, l->wanted)
            if (!covering[l->wanted.at[i]]) left.at[left.count++] = l->wanted.at[i];
    }
    Conditions needed = {0};
    EACH(r, rules) {
        Arena *scratch = arena_open(arena);
        Ids points = admitted(l, scratch, rules.at[r], NONE, l->wanted);
        bool spare = true;
        EACH(i, points)
            spare &= covering[points.at[i]] > 1;
        EACH(i, points)
            covering[points.at[i]] -= spare;
        arena_close(scratch);
        if (!spare) PUSH(arena, needed, rule_condition(arena, rules.at[r]));
    }
    const Condition *whole = condition_join(arena, C_OR, needed);
    whole = tidied(arena, l->complement ? condition_not(arena, whole) : whole);
    if (condition_weight(whole) < condition_weight(l->best)) l->best = whole;
}

static const int64_t *first_of(Arena *arena, const Learner *l, Ids points) {
    return points.count ? COPY(arena, int64_t, l->values + (size_t)points.at[0] * l->count, l->count + 1)
                        : NULL;
}

GridSummary grid_summary(Arena *arena, const Condition *good, const ParamRange box[], Id count) {
    Learner l = {.arena = arena_open(arena), .box = box, .count = count, .points = 1, .best = good};
    for (Id x = 0; x < count; x++)
        l.points *= (Id)(box[x].most - box[x].least + 1);
    l.values = NEW(l.arena, int64_t, (size_t)l.points * count + 1);
    budget_announce(arena->budget, "looking for a short description", NULL);
    for (Id point = 0; point < l.points; point++) {
        int64_t *values = l.values + (size_t)point * count, rest = point;
        for (Id x = count; x--; rest /= box[x].most - box[x].least + 1)
            values[x] = box[x].least + rest % (box[x].most - box[x].least + 1);
        spend(arena->budget, 10);
        Ids *side = condition_holds(good, values) ? &l.wanted : &l.others;
        PUSH(l.arena, *side, point);
    }
    GridSummary summary = {.member = first_of(arena, &l, l.wanted),
                           .outsider = first_of(arena, &l, l.others)};
    attempt_within(arena->budget, WORK_PER_COVER, cover, &l);
    Learner opposite = {l.arena, box, count, l.points, l.values, l.others, l.wanted, true, l.best};
    attempt_within(arena->budget, WORK_PER_COVER, cover, &opposite);
    for (Id point = 0; point < l.points; point++) {
        const int64_t *values = l.values + (size_t)point * count;
        spend(arena->budget, 10);
        if (condition_holds(opposite.best, values) != condition_holds(good, values))
            give_up(arena->budget, STATUS_INTERNAL,
                    "floe's own check turned its description of the set down, which is a bug in floe");
    }
    summary.brief = condition_renumbered(arena, opposite.best, NULL);
    arena_close(l.arena);
    return summary;
}
