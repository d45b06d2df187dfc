#include "core/logic/obligations.h"

#include <stdlib.h>

#include "core/base/antichain.h"
#include "core/base/text.h"

/* A way is a sorted set of demands, so the way that demands less is a subset. A demand is 4 * number + kind.
 * A test is the outcomes that it rules out, numbered 4 * variable + 0, 1 or 2. */
enum { DEMAND_NEXT, DEMAND_POSTPONE, DEMAND_RULE_OUT };

ObligationPart obligations_part(const Obligations *o, Id part) {
    return *(const ObligationPart *)o->parts.at[part].key;
}

const char *obligations_variable_name(const Obligations *o, Id variable) {
    return name_of(&o->variables, variable) + 1;
}

bool obligations_is_register(const Obligations *o, Id variable) {
    return *name_of(&o->variables, variable) == 'r';
}

Id obligations_proposition(const Obligations *o, const char *name) {
    return name_find(&o->variables, format(o->arena, "p%s", name));
}

Id obligations_label(Obligations *o, const Automaton *a, Id state, const int64_t *value) {
    Ids props = a->states.at[state].labels, label = {0};
    EACH(i, props) {
        Id variable = obligations_proposition(o, name_of(&a->props, props.at[i]));
        if (variable != NONE) PUSH(o->arena, label, variable);
    }
    if (value)
        PUSH(o->arena, label, name_add(o->arena, &o->variables, format(o->arena, "v%" PRId64, *value)));
    ids_sort(&label);
    return list_add(o->arena, &o->sets, label);
}

static bool is_value(const Obligations *o, Id variable) {
    return *name_of(&o->variables, variable) == 'v';
}

static int64_t value_of(const Obligations *o, Id variable) {
    return strtoll(obligations_variable_name(o, variable), NULL, 10);
}

/* Values are numbered after all other variables. */
static Id counter_in(const Obligations *o, Id label) {
    return LAST(list_of(&o->sets, label));
}

static Id add_part(Obligations *o, ObligationPart part, const Formula *f) {
    Id id = table_add(o->arena, &o->parts, &part, sizeof part);
    if (id < o->formulas.count) return id;
    bool joins = part.kind == F_AND || part.kind == F_OR;
    PUSH(o->arena, o->formulas, f);
    PUSH(o->arena, o->boolean,
         joins ? o->boolean.at[part.left] && o->boolean.at[part.right] : part.kind <= F_NEXT);
    return id;
}

/* The part with a value in the place of a register, as far as no other freeze hides that. */
static Id with_value(Obligations *o, Id id, Id reg, Id value) {
    if (id == NONE) return NONE;
    ObligationPart part = obligations_part(o, id);
    spend(o->arena->budget, 1);
    if (part.variable == reg && part.kind == F_FREEZE) return id;
    if (part.variable == reg) part.variable = value;
    part.left = with_value(o, part.left, reg, value);
    part.right = with_value(o, part.right, reg, value);
    return add_part(o, part, o->formulas.at[id]);
}

static Id number_parts(Obligations *o, const Formula *f) {
    if (!f) return NONE;
    ObligationPart part = {.kind = f->kind,
                           .left = number_parts(o, f->left),
                           .right = NONE,
                           .variable = NONE,
                           .relation = f->relation};
    part.right = number_parts(o, f->right);
    if (f->name)
        part.variable = name_add(o->arena, &o->variables,
                                 format(o->arena, "%c%s", f->kind == F_PROP ? 'p' : 'r', f->name));
    return add_part(o, part, f);
}

static void add_conjuncts(Obligations *o, Id id, Ids *conjuncts) {
    ObligationPart part = obligations_part(o, id);
    if (part.kind == F_AND) {
        add_conjuncts(o, part.left, conjuncts);
        add_conjuncts(o, part.right, conjuncts);
    } else if (part.kind != F_TRUE) {
        PUSH(o->arena, *conjuncts, id);
    }
}

Obligations *obligations_of(Arena *arena, const Formula *f) {
    Obligations *o = NEW(arena, Obligations, 1);
    o->arena = arena;
    Ids whole = {0};
    add_conjuncts(o, number_parts(o, f), &whole);
    ids_sort(&whole);
    o->start = list_add(arena, &o->sets, whole);
    return o;
}

static bool is_contradictory(Ids way) {
    for (Id i = 0; i + 2 < way.count; i++)
        if (way.at[i] % 16 == DEMAND_RULE_OUT) {
            Id found = 0;
            for (Id j = i + 1; j < way.count && way.at[j] <= way.at[i] + 8; j++)
                found += way.at[j] % 4 == DEMAND_RULE_OUT;
            if (found == 2) return true;
        }
    return false;
}

static Ids only(Obligations *o, Ids way) {
    return antichain_of(o->arena, &o->sets, way);
}

static Ids either(Obligations *o, Ids a, Ids b) {
    return antichain_or(o->arena, &o->sets, a, b);
}

static Ids both(Obligations *o, Ids a, Ids b) {
    Ids ways = antichain_and(o->arena, &o->sets, a, b);
    Id kept = 0;
    EACH(i, ways)
        if (!is_contradictory(list_of(&o->sets, ways.at[i]))) ways.at[kept++] = ways.at[i];
    ways.count = kept;
    return ways;
}

static Ids from_next_on(Obligations *o, Id part, bool postponed) {
    Ids way = {0};
    add_conjuncts(o, part, &way);
    EACH(i, way) {
        if (obligations_part(o, way.at[i]).kind == F_FALSE) return (Ids){0};
        way.at[i] = 4 * way.at[i] + DEMAND_NEXT;
    }
    if (postponed) PUSH(o->arena, way, 4 * part + DEMAND_POSTPONE);
    return only(o, way);
}

static Ids passing(Obligations *o, Id variable, Relation relation) {
    Ids way = {0};
    for (Id outcome = 0; outcome < 3; outcome++)
        if (!(relation >> outcome & 1)) PUSH(o->arena, way, 4 * (4 * variable + outcome) + DEMAND_RULE_OUT);
    return only(o, way);
}

static Ids literal(Obligations *o, Id variable, bool positive, Id label) {
    if (label == NONE) return passing(o, variable, positive ? REL_EQUAL : REL_LESS | REL_GREATER);
    return (ids_find(list_of(&o->sets, label), variable) != NONE) == positive ? only(o, (Ids){0}) : (Ids){0};
}

static Id joined_parts(Obligations *o, FormulaKind kind, Id left, Id right) {
    return left == NONE ? right : add_part(o, (ObligationPart){kind, left, right, NONE, 0}, NULL);
}

/* One way for all those that only leave something for the next position, where its label can choose. Each new
 * part joins what stood under an X of a Boolean part, so there are finitely many. */
static Ids deferred(Obligations *o, Ids ways) {
    Ids others = {0};
    Id choice = NONE;
    EACH(i, ways) {
        Ids way = list_of(&o->sets, ways.at[i]);
        Id all = NONE, j = 0;
        for (; j < way.count && way.at[j] % 4 == DEMAND_NEXT; j++)
            all = joined_parts(o, F_AND, all, way.at[j] / 4);
        if (j < way.count)
            PUSH(o->arena, others, ways.at[i]);
        else
            choice = joined_parts(o, F_OR, choice, all);
    }
    return others.count + 1 < ways.count ? either(o, others, from_next_on(o, choice, false)) : ways;
}

static Ids ways_of(Obligations *o, Id id, Id label);

static Ids apply_rule(Obligations *o, Id id, Id label) {
    ObligationPart p = obligations_part(o, id);
    switch (p.kind) {
    case F_TRUE: return only(o, (Ids){0});
    case F_FALSE: return (Ids){0};
    case F_PROP: return literal(o, p.variable, true, label);
    case F_NOT: return literal(o, obligations_part(o, p.left).variable, false, label);
    case F_COMPARE:
        if (!is_value(o, p.variable)) return passing(o, p.variable, p.relation);
        return compare(value_of(o, counter_in(o, label)), value_of(o, p.variable)) & p.relation
                   ? only(o, (Ids){0})
                   : (Ids){0};
    case F_FREEZE: return ways_of(o, with_value(o, p.left, p.variable, counter_in(o, label)), label);
    case F_NEXT: return from_next_on(o, p.left, false);
    default: break;
    }
    Ids left = ways_of(o, p.left, label), right = p.right == NONE ? (Ids){0} : ways_of(o, p.right, label);
    if (p.kind == F_AND) return both(o, left, right);
    if (p.kind == F_OR) {
        Ids ways = either(o, left, right);
        return o->defers && o->boolean.at[id] && ways.count > 1 ? deferred(o, ways) : ways;
    }
    Ids again =
        from_next_on(o, id, p.kind == F_EVENTUALLY || p.kind == F_UNTIL || p.kind == F_STRONG_RELEASE);
    if (p.kind == F_EVENTUALLY) return either(o, left, again);
    if (p.kind == F_ALWAYS) return both(o, left, again);
    if (p.kind == F_UNTIL || p.kind == F_WEAK_UNTIL) return either(o, right, both(o, left, again));
    return both(o, right, either(o, left, again));
}

static Ids ways_of(Obligations *o, Id id, Id label) {
    Id key[] = {id, label}, memo = table_add(o->arena, &o->part_memo, key, sizeof key);
    if (memo == o->part_ways.count) {
        PUSH(o->arena, o->part_ways, (Ids){0});
        Ids ways = apply_rule(o, id, label);
        o->part_ways.at[memo] = ways;
    }
    return o->part_ways.at[memo];
}

/* G φ and ψ R φ unfold to φ in every way, so beside them φ need not be kept. */
static Ids without_implied(Obligations *o, Ids set) {
    Ids implied = {0}, kept = {0};
    EACH(i, set) {
        ObligationPart p = obligations_part(o, set.at[i]);
        if (p.kind == F_ALWAYS) add_conjuncts(o, p.left, &implied);
        if (p.kind == F_RELEASE || p.kind == F_STRONG_RELEASE) add_conjuncts(o, p.right, &implied);
    }
    EACH(i, set)
        if (ids_find(implied, set.at[i]) == NONE) PUSH(o->arena, kept, set.at[i]);
    return kept;
}

static TableauBranch branch_of(Obligations *o, Ids way) {
    Ids next = {0}, postponed = {0}, tests = {0};
    EACH(i, way) {
        Id number = way.at[i] / 4;
        if (way.at[i] % 4 == DEMAND_NEXT) PUSH(o->arena, next, number);
        if (way.at[i] % 4 == DEMAND_POSTPONE) PUSH(o->arena, postponed, number);
        if (way.at[i] % 4 != DEMAND_RULE_OUT) continue;
        if (!tests.count || LAST(tests) / 8 != number / 4) PUSH(o->arena, tests, number / 4 * 8 + REL_ANY);
        LAST(tests) &= ~(1U << number % 4);
    }
    TableauBranch branch = {.next = list_add(o->arena, &o->sets, without_implied(o, next))};
    branch.postponed = list_add(o->arena, &o->sets, postponed);
    branch.tests = list_add(o->arena, &o->sets, tests);
    return branch;
}

TableauBranches obligations_unfold(Obligations *o, Id set, Id label) {
    Id key[] = {set, label}, memo = table_add(o->arena, &o->set_memo, key, sizeof key);
    if (memo < o->set_ways.count) return o->set_ways.at[memo];
    Ids members = list_of(&o->sets, set), ways = only(o, (Ids){0});
    for (Id i = 0; i < members.count && ways.count; i++)
        ways = both(o, ways, ways_of(o, members.at[i], label));
    TableauBranches branches = {0};
    EACH(i, ways)
        PUSH(o->arena, branches, branch_of(o, list_of(&o->sets, ways.at[i])));
    PUSH(o->arena, o->set_ways, branches);
    return branches;
}
