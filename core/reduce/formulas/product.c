/* Lemma 4.3, second view: the automaton and the tableau in one OCA with parameters, and its accepting states.
 */
#include "core/reduce/formulas/product.h"

#include "core/syntax/print.h"

static const Fairness *fairness_of(const Product *p, Id pair) {
    return &p->pairs->fairness[p->pairs->components.of[pair]];
}

/* No run stays inside a gadget, so the states in there need not be accepting; Lemma 4.1 pays for each one
 * that is. */
static bool is_accepting(const Product *p, ProductNode node) {
    const Fairness *fairness = fairness_of(p, node.pair);
    return ((fairness->possible && node.met == fairness->watched.count) || stage_omits(p->s, "acceptance")) &&
           pair_at(p->pairs, node.pair).state < p->s->parent->first_hidden;
}

static Id state_of(Product *p, ProductNode node) {
    Stage *s = p->s;
    Id id = table_add(s->arena, &p->nodes, &node, sizeof node);
    if (id < p->state_of.count) return p->state_of.at[id];
    Pair pair = pair_at(p->pairs, node.pair);
    Id set = pairs_set_number(p->pairs, pair.set);
    const char *name = NAMED(s, "%s_t%u", p->a->states.at[pair.state].name, set);
    Id q = stage_state(s, FROM_STATE(pair.state), node.met ? NAMED(s, "%s_%u", name, node.met) : name);
    s->all->states.at[q].note =
        NAMED(s, "%s with the obligations t%u%s", old_state(s, pair.state), set,
              node.met ? format(s->arena, ", having met %u of the %u that could be put off for ever",
                                node.met, fairness_of(p, node.pair)->watched.count)
                       : "");
    if (is_accepting(p, node)) PUSH(s->arena, s->question.targets, q);
    PUSH(s->arena, p->state_of, q);
    return q;
}

static ProductNode node_after(const Product *p, ProductNode node, const Arc *arc) {
    const Fairness *fairness = fairness_of(p, node.pair);
    if (fairness != fairness_of(p, arc->to) || !fairness->possible || stage_omits(p->s, "acceptance"))
        return (ProductNode){arc->to, 0};
    Ids postponed = list_of(&p->pairs->obligations->sets, p->pairs->steps.at[arc->tag].branch.postponed);
    Id met = is_accepting(p, node) ? 0 : node.met;
    while (met < fairness->watched.count && ids_find(postponed, fairness->watched.at[met]) == NONE)
        met++;
    return (ProductNode){arc->to, met};
}

/* A position's register tests come first, one after the other. Branches that start alike share their chain.
 */
static Id after_tests(Product *p, Id from, Id old, Ids tests, Id *links_made) {
    Stage *s = p->s;
    Id here = from;
    EACH(i, tests) {
        Id key[] = {here, tests.at[i]}, link = table_add(s->arena, &p->links, key, sizeof key);
        if (link == p->link_end.count) {
            const char *reg = obligations_variable_name(p->pairs->obligations, tests.at[i] / 8);
            Id there = stage_state(s, FROM_STATE(old),
                                   NAMED(s, "%s_c%u", s->all->states.at[from].name, ++*links_made));
            s->all->states.at[there].note = NAMED(s, "%s after the test %s%s", own_state(s, here),
                                                  relation_text(tests.at[i] % 8), name_text(s->arena, reg));
            for (Relation outcome = REL_LESS; outcome <= REL_GREATER; outcome <<= 1)
                if (tests.at[i] & outcome)
                    stage_op(s, FROM_STATE(old), here, op_test(outcome, name_find(&s->all->params, reg)),
                             there);
            PUSH(s->arena, p->link_end, there);
        }
        here = p->link_end.at[link];
    }
    return here;
}

static void add_successors(Product *p, Id id) {
    Stage *s = p->s;
    ProductNode node = *(const ProductNode *)p->nodes.at[id].key;
    Pair pair = pair_at(p->pairs, node.pair);
    Id from = p->state_of.at[id], links_made = 0;
    bool tested = false, pruned = pairs_pruned(p->pairs, node.pair);
    EACH_ARC(arc, &p->pairs->graph, node.pair)
        tested |= list_of(&p->pairs->obligations->sets, p->pairs->steps.at[arc->tag].branch.tests).count > 0;
    STEP(s, "Lemma 4.3: the product",
         "From %s, the automaton and the tableau move together: each transition out of %s is paired with "
         "each arrow out of t%u that fits its labels%s.%s%s",
         own_state(s, from), old_state(s, pair.state), pairs_set_number(p->pairs, pair.set),
         pruned ? ", unless that leads to a dead end" : "",
         tested ? " An arrow with a test needs a transition of its own for it, which comes first." : "",
         is_accepting(p, node)
             ? " This state is accepting: a run that comes here again and again puts nothing off for ever."
             : "");
    LINE(s, "t%u = %s", pairs_set_number(p->pairs, pair.set),
         p->sets->states.at[pairs_set_number(p->pairs, pair.set)].note);
    MARK(s, marked, from);
    MARK(s, marked_in_draft, pairs_set_number(p->pairs, pair.set));
    Id first_added = s->transitions.count;
    EACH_ARC(arc, &p->pairs->graph, node.pair) {
        PairStep step = p->pairs->steps.at[arc->tag];
        Id here = stage_omits(s, "tests")
                      ? from
                      : after_tests(p, from, pair.state,
                                    list_of(&p->pairs->obligations->sets, step.branch.tests), &links_made);
        while (s->recorded && p->made_for.count < s->transitions.count)
            PUSH(s->arena, p->made_for, *arc);
        Id there = state_of(p, node_after(p, node, arc)),
           twin = GREATER(first_added, s->transitions.count - LESSER(s->transitions.count, 64U));
        /* Ways that differ only in what they put off can end in the same state. */
        while (twin < s->transitions.count &&
               (s->all->transitions.at[twin].from != here || s->all->transitions.at[twin].to != there ||
                s->transitions.at[twin].origin.transition != step.transition))
            twin++;
        if (twin == s->transitions.count)
            stage_op(s, COMPLETING(step.transition), here, p->a->transitions.at[step.transition].op, there);
        if (s->recorded && p->made_for.count < s->transitions.count) PUSH(s->arena, p->made_for, *arc);
    }
}

static void conclude(Stage *s, bool counts) {
    if (s->question.targets.count) {
        STEP(s, "Lemma 4.3",
             "The formula holds on some run exactly if the product can visit an accepting state infinitely "
             "often. %s",
             counts ? "Where an F or U could be put off for ever, the states tick those off one after the "
                      "other, and a number at the end of the name says how many are done. A state is "
                      "accepting when all are; then the count starts again."
                    : "The accepting states are chosen so that a run that passes them infinitely often puts "
                      "no F or U off for ever.");
        return;
    }
    STEP(s, "Lemma 4.3: no accepting state",
         "Every infinite path breaks an obligation or puts one off for ever, so no state is accepting. A "
         "question needs one, so here is one that nothing leads to.");
    PUSH(s->arena, s->question.targets, stage_state(s, FROM_NOTHING, NAMED(s, "never")));
    STEP(s, "Lemma 4.3",
         "The formula holds on some run exactly if the product can visit an accepting state infinitely "
         "often, which it cannot.");
}

Id product_set(const Stage *product, Id state) {
    const Product *p = product->private;
    Id node = ids_find(p->state_of, state);
    return node == NONE
               ? NONE
               : pairs_set_number(p->pairs,
                                  pair_at(p->pairs, ((const ProductNode *)p->nodes.at[node].key)->pair).set);
}

static void build(Stage *s) {
    stage_begin(s, KIND_OCA);
    Product p = {
        .s = s, .pairs = s->draft->private, .sets = s->draft->all, .a = s->parent->question.automaton};
    s->question.ask = ASK_BUCHI;
    s->question.formula = NULL;
    STEP(s, "Lemma 4.3: the initial state",
         "The product starts in %s with the obligations t0, the whole formula.%s", old_state(s, p.a->init),
         p.pairs->registers.count ? " Each register is now a parameter." : "");
    EACH(i, p.pairs->registers)
        stage_param(s, name_of(&p.pairs->registers, i), OPEN);
    state_of(&p, (ProductNode){0, 0});
    bool counts = false;
    EACH(id, p.nodes) {
        counts |= ((const ProductNode *)p.nodes.at[id].key)->met > 0;
        if (p.pairs->graph.first[1]) add_successors(&p, id);
    }
    conclude(s, counts);
    s->private = COPY(s->arena, Product, &p, 1);
}

#define FALLING "oca Tiny\np -> p : +1", .query = "exists Tiny freeze(r) X <r"

static const ConstructionPart parts[] = {
    {"acceptance", "keeps a run from putting an F or U off for ever",
     "Every state of the product is now accepting.",
     "oca Tiny\np -> p : +1\np -> q : <0\nq -> q\nlabel q : done", .query = "exists Tiny F done"},
    {"freeze", "checks with =r that the parameter is the value that the freeze would store",
     "A register is now a parameter that nothing ties to the counter at its freeze.", FALLING},
    {"tests", "turns each test of a register into a transition of the product",
     "The product now takes an arrow of the tableau whatever it asks of the registers.", FALLING},
    {0},
};

static bool applies(Arena *arena, Forecast *f) {
    (void)arena;
    if (f->ask != ASK_EXISTS) return false;
    f->ask = ASK_BUCHI;
    return true;
}

const Reduction product_reduction = {
    .name = "product",
    .paper = "Lemma 4.3",
    .title = "automaton and obligations run together",
    .claim = "Some run satisfies the formula exactly if the product can visit an accepting state again and "
             "again, for some values of its parameters. The product may be exponentially large.",
    .purpose = "A state of the product is a state of the automaton together with the obligations still to be "
               "met. The formula disappears: what is left is to visit an accepting state infinitely often.",
    .applies = applies,
    .build = build,
    .push = push_into_product,
    .narrate = narrate_product,
    .parts = parts,
};
