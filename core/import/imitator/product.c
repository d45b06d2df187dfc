#include "core/import/imitator/product.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Arena *arena;
    const ImiModel *model;
    ImiStart *start;
    ImiProduct product;
    Table keys;
    Ids node_of;            /* By key; NONE if an invariant rules it out. */
    const ImiEdge **chosen; /* The edges of the move at hand, */
    Id *movers;             /* and whose they are. */
    Guard guard;
    ImiNode next;          /* What it makes of its node, */
    bool *reset, *written; /* and which clocks it resets and which symbols it writes. */
} Search;

static size_t key_size(const Search *s) {
    return s->model->symbols.count * sizeof(Fraction) + s->product.case_count * sizeof(ImiRange) +
           s->model->automata.count * sizeof(Id);
}

static ImiNode node_at(const Search *s, void *key) {
    ImiNode node = {.values = key};
    node.cases = (ImiRange *)(node.values + s->model->symbols.count);
    node.locations = (Id *)(node.cases + s->product.case_count);
    return node;
}

static ImiWorld world_of(Search *s, ImiNode node, bool *zero) {
    return (ImiWorld){
        s->arena, s->model, node.values, zero, &s->start->differences, node.cases, s->product.case_count};
}

static _Noreturn void reject_size(const Search *s, ImiNode node) {
    const ImiModel *m = s->model;
    const char *limit = "the product has over 100,000 locations or 500,000 edges, which is the limit";
    EACH(i, m->symbols)
        if (llabs(node.values[i].numerator - s->start->values[i].numerator) > 100)
            reject(s->arena->budget, m->symbols.at[i].span,
                   "each value makes new locations, whatever the clocks allow: bound it in a guard",
                   "the %s %s takes too many values: %s",
                   m->symbols.at[i].sort == IMI_CLOCK ? "clock" : "discrete variable",
                   name_of(&m->symbol_names, i), limit);
    reject(s->arena->budget, LAST(m->automata).span, "import a smaller instance of the model", "%s", limit);
}

/* The node in s->next, which is added if it is new; NONE if an invariant is false there. */
static Id arrive(Search *s) {
    spend(s->arena->budget, 1 + key_size(s) / 16);
    Id key = table_add(s->arena, &s->keys, s->next.values, key_size(s));
    if (key < s->node_of.count) return s->node_of.at[key];
    if (key >= IMI_MOST_NODES) reject_size(s, s->next);
    ImiNode node = node_at(s, (void *)s->keys.at[key].key);
    ImiWorld w = world_of(s, node, NULL);
    bool possible = true;
    EACH(i, s->model->automata) {
        const ImiLocation *location = &s->model->automata.at[i].locations.at[node.locations[i]];
        possible = possible && imi_guard(&w, location->invariant, &node.invariant);
        node.urgent |= location->urgent;
    }
    PUSH(s->arena, s->node_of, possible ? s->product.nodes.count : NONE);
    if (possible) PUSH(s->arena, s->product.nodes, node);
    return LAST(s->node_of);
}

/* ---- Updates */

static bool same_sum(const ImiSum *a, const ImiSum *b) {
    bool equal = a->count == b->count && fraction_equal(a->constant, b->constant);
    for (Id i = 0; equal && i < a->count; i++)
        equal = a->terms[i].symbol == b->terms[i].symbol &&
                fraction_equal(a->terms[i].factor, b->terms[i].factor);
    return equal;
}

/* Setting a clock to k resets the pta's clock, and puts the model's k ahead of it. */
static void assign(const ImiWorld *w, const ImiUpdate *update) {
    const ImiSymbol *symbol = &w->model->symbols.at[update->symbol];
    if (symbol->sort == IMI_VARIABLE) {
        w->values[update->symbol] = imi_number(w, update->value, symbol->type);
        return;
    }
    ImiSum sum = imi_sum(w, update->value);
    bool shifts = sum.count == 1 && sum.terms[0].symbol == update->symbol &&
                  fraction_equal(sum.terms[0].factor, WHOLE(1));
    if (sum.type == IMI_BOOL || (sum.count && !shifts))
        imi_refuse(w, update->span, "an update that sets a clock to a parameter or to another clock",
                   "set it to a number");
    w->values[update->symbol] = sum.constant;
    w->zero[symbol->number] |= !shifts;
}

/* IMITATOR updates one after the other since version 3.4, partners in the order of their declaration; before,
 * it did all at once. A model that may be older must mean the same either way. */
static void check_at_once(Search *s, const ImiWorld *w, Id from, const ImiUpdate *update) {
    const char *fix = "write `actions:` for `synclabs:`, as in version 3.4, to mean one after the other";
    ImiWorld before = world_of(s, s->product.nodes.at[from], NULL);
    ImiSum now = imi_sum(w, update->value), then = imi_sum(&before, update->value);
    if (!same_sum(&now, &then))
        imi_refuse(w, update->span,
                   "an update that depends on another of the same move, which IMITATOR's versions read "
                   "differently",
                   fix);
    if (update->symbol == NONE) return;
    ImiSum written = imi_sum(w, &(ImiExpression){.op = IMI_NAME, .symbol = update->symbol});
    if (s->written[update->symbol] && !same_sum(&now, &written))
        imi_refuse(w, update->span, "a move that writes two values to one variable or clock", fix);
    s->written[update->symbol] = true;
}

/* A variable that nothing reads may count without end, and changes no answer. */
static bool is_idle(const ImiModel *model, const ImiUpdate *update) {
    return update->symbol != NONE && model->symbols.at[update->symbol].sort == IMI_VARIABLE &&
           !model->symbols.at[update->symbol].matters;
}

static void carry_out(Search *s, Id from, const ImiUpdate *update) {
    ImiWorld w = world_of(s, s->next, s->reset);
    for (; update; update = update->next) {
        if (is_idle(s->model, update)) continue;
        if (!s->model->sequential) check_at_once(s, &w, from, update);
        if (update->symbol != NONE)
            assign(&w, update);
        else
            carry_out(s, from,
                      imi_number(&w, update->value, IMI_BOOL).numerator ? update->then : update->otherwise);
    }
}

/* ---- Moves */

static void add_move(Search *s, Id from, Id count) {
    memcpy(s->next.values, s->product.nodes.at[from].values, key_size(s));
    memset(s->reset, 0, s->model->clocks.count);
    memset(s->written, 0, s->model->symbols.count);
    for (Id i = 0; i < count; i++) {
        s->next.locations[s->movers[i]] = s->chosen[i]->to;
        carry_out(s, from, s->chosen[i]->updates);
    }
    ImiMove move = {from, arrive(s), {.guard = s->guard}};
    if (move.to == NONE) return;
    if (s->product.moves.count >= IMI_MOST_EDGES) reject_size(s, s->next);
    OWN(s->arena, move.timing.guard);
    EACH(c, s->model->clocks)
        if (s->reset[c]) PUSH(s->arena, move.timing.resets, c);
    PUSH(s->arena, s->product.moves, move);
}

static const ImiLocation *location_in(const Search *s, Id node, Id automaton) {
    return &s->model->automata.at[automaton].locations.at[s->product.nodes.at[node].locations[automaton]];
}

/* Takes `edge` for the mover at `place`, with every choice of edges for the movers after it. */
static void choose(Search *s, Id from, Ids movers, Id place, const ImiEdge *edge) {
    Id tests = s->guard.count;
    ImiWorld w = world_of(s, s->product.nodes.at[from], NULL);
    bool open = imi_guard(&w, edge->guard, &s->guard);
    s->movers[place] = movers.at[place];
    s->chosen[place] = edge;
    if (open && place + 1 == movers.count) {
        add_move(s, from, movers.count);
    } else if (open) {
        const ImiLocation *partner = location_in(s, from, movers.at[place + 1]);
        spend(s->arena->budget, partner->edges.count);
        EACH(i, partner->edges)
            if (partner->edges.at[i].action == edge->action)
                choose(s, from, movers, place + 1, &partner->edges.at[i]);
    }
    s->guard.count = tests;
}

/* An action moves every automaton that declares it; an edge without one moves alone. */
static void add_moves(Search *s, Id from) {
    EACH(automaton, s->model->automata) {
        const ImiLocation *location = location_in(s, from, automaton);
        spend(s->arena->budget, 1 + location->edges.count);
        EACH(i, location->edges) {
            const ImiEdge *edge = &location->edges.at[i];
            Ids movers =
                edge->action == NONE ? (Ids){&automaton, 1, 1} : s->model->declaring.at[edge->action];
            if (movers.at[0] == automaton) choose(s, from, movers, 0, edge);
        }
    }
}

/* One for each combination of cases. An invariant may split them further, so these are counted first. */
static void add_entries(Search *s) {
    const ImiDifferences *differences = &s->start->differences;
    Id splits = differences->splits, *digits = NEW(s->arena, Id, s->product.case_count + 1);
    memcpy(s->next.values, s->start->values, s->model->symbols.count * sizeof(Fraction));
    EACH(i, s->model->automata)
        s->next.locations[i] = s->model->automata.at[i].init;
    for (Id carry = 0; carry < s->product.case_count || !s->keys.count;) {
        for (Id i = 0; i < s->product.case_count; i++)
            s->next.cases[i] = differences->all.at[i].cases.at[digits[i]];
        Id node = arrive(s);
        if (differences->splits != splits) return;
        if (node != NONE)
            PUSH(s->arena, s->product.entries,
                 (ImiEntry){node, s->product.nodes.at[node].cases, s->product.case_count});
        for (carry = 0;
             carry < s->product.case_count && ++digits[carry] == differences->all.at[carry].cases.count;
             carry++)
            digits[carry] = 0;
    }
}

ImiProduct imi_product(Arena *arena, const ImiModel *model, ImiStart *start) {
    budget_announce(arena->budget, "building the product", "location");
    while (start->possible) {
        Id splits = start->differences.splits;
        Search s = {.arena = arena_open(arena),
                    .model = model,
                    .start = start,
                    .product = {.case_count = start->differences.all.count},
                    .chosen = NEW(arena, const ImiEdge *, model->automata.count),
                    .movers = NEW(arena, Id, model->automata.count),
                    .reset = NEW(arena, bool, model->clocks.count),
                    .written = NEW(arena, bool, model->symbols.count)};
        s.next = node_at(&s, arena_alloc(arena, 1, key_size(&s)));
        add_entries(&s);
        for (Id node = 0; node < s.product.nodes.count && start->differences.splits == splits; node++) {
            arena->budget->done = node;
            add_moves(&s, node);
        }
        if (start->differences.splits == splits) return s.product;
        arena_close(s.arena);
    }
    return (ImiProduct){0};
}
