#include "core/import/imitator/product.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const ImiUpdate *update;
    ImiSum value;
} Setting;

typedef struct {
    Arena *arena;
    const ImiModel *model;
    ImiStart *start;
    const ImiExpression *goal;
    ImiProduct product;
    Table keys, value_keys;
    Ids node_of; /* By key; NONE if an invariant rules it out. */
    Ids value_key;
    Linear *before, *after; /* The values in the node at hand, and what its move makes of them. */
    const ImiEdge **chosen; /* The edges of that move, */
    Id *movers;             /* and whose they are. */
    Guard guard;
    ImiNode next;          /* The node that it leads to, */
    bool *reset, *written; /* and which clocks it resets and which symbols it writes. */
    VEC(Setting) settings; /* Of clocks, in a model that may be older than version 3.4. */
} Search;

static size_t key_size(const Search *s) {
    return s->product.case_count * sizeof(ImiRange) +
           (s->model->symbols.count + s->model->automata.count) * sizeof(Id);
}

static ImiNode node_at(const Search *s, void *key) {
    ImiNode node = {.cases = key};
    node.values = (Id *)(node.cases + s->product.case_count);
    node.locations = node.values + s->model->symbols.count;
    return node;
}

/* The cases are the same before and after a move. */
static ImiWorld world_of(Search *s, Linear *values, bool *zero) {
    return (ImiWorld){.arena = s->arena,
                      .model = s->model,
                      .values = values,
                      .zero = zero,
                      .splits = &s->start->splits,
                      .cases = s->next.cases,
                      .case_count = s->product.case_count};
}

static Id value_number(Search *s, Linear value) {
    s->value_key.count = 0;
    linear_key(s->arena, value, &s->value_key);
    Id number = list_add(s->arena, &s->value_keys, s->value_key);
    if (number == s->product.values.count) PUSH(s->arena, s->product.values, value);
    return number;
}

/* The first variable or clock that the move at hand leaves far from its first value; or NONE. */
static Id runaway_symbol(const Search *s) {
    EACH(i, s->model->symbols) {
        Linear now = s->after[i];
        if (llabs(now.constant.numerator - s->start->values[i].constant.numerator) > 100 ||
            (now.count && llabs(now.at[0].factor.numerator) > 100))
            return i;
    }
    return NONE;
}

/* Without a goal, a runaway variable is only noted: a search for one may still end before the limit. */
static void meet_limit(Search *s) {
    const ImiModel *m = s->model;
    const char *limit = "the product has over 100,000 locations or 500,000 edges, which is the limit";
    if (s->product.runaway != NONE) return;
    Id i = s->product.runaway = runaway_symbol(s);
    if (i != NONE)
        limit = format(s->arena, "the %s %s takes too many values: %s",
                       m->symbols.at[i].sort == IMI_CLOCK ? "clock" : "discrete variable",
                       name_of(&m->symbol_names, i), limit);
    if (s->goal) give_up(s->arena->budget, STATUS_TOO_LARGE, "%s", limit);
    if (i == NONE)
        reject(s->arena->budget, LAST(m->automata).span,
               "import a smaller instance. This one is for IMITATOR itself, which builds no product; `export "
               "FILE.imi` takes a model of floe's there",
               "%s", limit);
    if (m->symbols.at[i].sort == IMI_CLOCK)
        reject(s->arena->budget, m->symbols.at[i].span,
               "each value makes new locations, whatever the clocks allow: bound it in a guard", "%s", limit);
}

/* The node in s->next, which is added if it is new; NONE if an invariant is false there. */
static Id arrive(Search *s) {
    spend(s->arena->budget, 1 + key_size(s) / 16);
    Id key = table_add(s->arena, &s->keys, s->next.cases, key_size(s));
    if (key < s->node_of.count) return s->node_of.at[key];
    if (key >= IMI_MOST_NODES) meet_limit(s);
    ImiNode node = node_at(s, (void *)s->keys.at[key].key);
    ImiWorld w = world_of(s, s->after, NULL);
    bool possible = true;
    EACH(i, s->model->automata) {
        const ImiLocation *location = &s->model->automata.at[i].locations.at[node.locations[i]];
        possible = possible && imi_guard(&w, location->invariant, &node.invariant);
        node.urgent |= location->urgent;
    }
    w.locations = node.locations;
    node.goal = possible && s->goal && imi_number(&w, s->goal, IMI_BOOL).numerator;
    PUSH(s->arena, s->node_of, possible ? s->product.nodes.count : NONE);
    if (possible) PUSH(s->arena, s->product.nodes, node);
    return LAST(s->node_of);
}

/* ---- Updates */

/* Setting a clock to k or to p resets the pta's clock, and puts the model's that far ahead of it. */
static void assign(Search *s, ImiWorld w, const ImiUpdate *update) {
    const ImiSymbol *symbol = &w.model->symbols.at[update->symbol];
    w.updated = name_of(&w.model->symbol_names, update->symbol);
    if (symbol->sort == IMI_VARIABLE) {
        w.values[update->symbol].constant = imi_number(&w, update->value, symbol->type);
    } else {
        ImiSum sum = imi_sum(&w, update->value);
        bool shifts = linear_equal(sum.clocks, symbol->alone);
        if (sum.type == IMI_BOOL || (sum.clocks.count && !shifts))
            imi_refuse(&w, update->span,
                       "an update that sets a clock to another clock, or to a multiple of itself",
                       "set it to a sum of parameters and numbers");
        w.values[update->symbol] = sum.rest;
        w.zero[symbol->number] |= !shifts;
    }
    s->next.values[update->symbol] = value_number(s, w.values[update->symbol]);
}

/* Since version 3.4, IMITATOR updates one after the other, partners in the order of their declaration.
 * Before, it updated all variables at once, and then all clocks at once, from the variables' new values. A
 * model that may be older must mean the same either way. */
#define TO_MEAN_ONE_BY_ONE "write `actions:` for `synclabs:`, as in version 3.4, to mean one after the other"

static bool same_sum(ImiSum a, ImiSum b) {
    return linear_equal(a.clocks, b.clocks) && linear_equal(a.rest, b.rest);
}

static void check_value(Search *s, Linear *values, Setting setting) {
    ImiWorld older = world_of(s, values, NULL);
    if (!same_sum(setting.value, imi_sum(&older, setting.update->value)))
        imi_refuse(
            &older, setting.update->span,
            "an update that depends on another of the same move, which IMITATOR's versions read differently",
            TO_MEAN_ONE_BY_ONE);
}

static void check_at_once(Search *s, ImiWorld w, const ImiUpdate *update) {
    bool branches = update->symbol == NONE;
    w.updated = branches ? NULL : name_of(&w.model->symbol_names, update->symbol);
    Setting setting = {update, imi_sum(&w, update->value)};
    if (!branches && s->model->symbols.at[update->symbol].sort == IMI_CLOCK)
        PUSH(s->arena, s->settings, setting);
    else
        check_value(s, s->before, setting);
    if (branches) return;
    if (s->written[update->symbol] &&
        !same_sum(setting.value, imi_sum(&w, &(ImiExpression){.op = IMI_NAME, .symbol = update->symbol})))
        imi_refuse(&w, update->span, "a move that writes two values to one variable or clock",
                   TO_MEAN_ONE_BY_ONE);
    s->written[update->symbol] = true;
}

/* It spoils s->after, so it comes last. */
static void check_settings(Search *s) {
    EACH(i, s->model->symbols)
        if (s->model->symbols.at[i].sort == IMI_CLOCK) s->after[i] = s->before[i];
    EACH(i, s->settings)
        check_value(s, s->after, s->settings.at[i]);
}

/* A variable that nothing reads may count without end, and changes no answer. */
static bool is_idle(const ImiModel *model, const ImiUpdate *update) {
    return update->symbol != NONE && model->symbols.at[update->symbol].sort == IMI_VARIABLE &&
           !model->symbols.at[update->symbol].matters;
}

static void carry_out(Search *s, const ImiUpdate *update) {
    ImiWorld w = world_of(s, s->after, s->reset);
    for (; update; update = update->next) {
        if (is_idle(s->model, update)) continue;
        if (!s->model->sequential) check_at_once(s, w, update);
        if (update->symbol != NONE)
            assign(s, w, update);
        else
            carry_out(s,
                      imi_number(&w, update->value, IMI_BOOL).numerator ? update->then : update->otherwise);
    }
}

/* ---- Moves */

static void add_move(Search *s, Id from, Id count) {
    memcpy(s->next.cases, s->product.nodes.at[from].cases, key_size(s));
    memcpy(s->after, s->before, s->model->symbols.count * sizeof(Linear));
    memset(s->reset, 0, s->model->clocks.count);
    memset(s->written, 0, s->model->symbols.count);
    s->settings.count = 0;
    for (Id i = 0; i < count; i++) {
        s->next.locations[s->movers[i]] = s->chosen[i]->to;
        carry_out(s, s->chosen[i]->updates);
    }
    ImiMove move = {from, arrive(s), {.guard = s->guard}};
    if (s->product.moves.count >= IMI_MOST_EDGES) meet_limit(s);
    check_settings(s);
    if (move.to == NONE) return;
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
    ImiWorld w = world_of(s, s->before, NULL);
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
    memcpy(s->next.cases, s->product.nodes.at[from].cases, key_size(s));
    EACH(i, s->model->symbols)
        s->before[i] = s->product.values.at[s->next.values[i]];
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
    const ImiSplits *splits = &s->start->splits;
    Id count = splits->count, *digits = NEW(s->arena, Id, s->product.case_count + 1);
    EACH(i, s->model->symbols)
        s->next.values[i] = value_number(s, s->after[i] = s->start->values[i]);
    EACH(i, s->model->automata)
        s->next.locations[i] = s->model->automata.at[i].init;
    for (Id carry = 0; carry < s->product.case_count || !s->keys.count;) {
        for (Id i = 0; i < s->product.case_count; i++)
            s->next.cases[i] = splits->all.at[i].cases.at[digits[i]];
        Id node = arrive(s);
        if (splits->count != count) return;
        if (node != NONE)
            PUSH(s->arena, s->product.entries,
                 (ImiEntry){node, s->product.nodes.at[node].cases, s->product.case_count});
        for (carry = 0; carry < s->product.case_count && ++digits[carry] == splits->all.at[carry].cases.count;
             carry++)
            digits[carry] = 0;
    }
}

ImiProduct imi_product(Arena *arena, const ImiModel *model, ImiStart *start, const ImiExpression *goal,
                       Id most) {
    budget_announce(arena->budget, "building the product", "location");
    while (start->possible) {
        Id splits = start->splits.count;
        Search s = {.arena = arena_open(arena),
                    .model = model,
                    .start = start,
                    .goal = goal,
                    .before = NEW(arena, Linear, model->symbols.count),
                    .after = NEW(arena, Linear, model->symbols.count),
                    .product = {.case_count = start->splits.all.count, .runaway = NONE},
                    .chosen = NEW(arena, const ImiEdge *, model->automata.count),
                    .movers = NEW(arena, Id, model->automata.count),
                    .reset = NEW(arena, bool, model->clocks.count),
                    .written = NEW(arena, bool, model->symbols.count)};
        s.next = node_at(&s, arena_alloc(arena, 1, key_size(&s)));
        add_entries(&s);
        for (Id node = 0; node < LESSER(s.product.nodes.count, most) && start->splits.count == splits;
             node++) {
            arena->budget->done = s.product.explored = node + 1;
            if (!s.product.nodes.at[node].goal) add_moves(&s, node);
            if (s.product.runaway != NONE) return s.product;
        }
        if (start->splits.count == splits) return s.product;
        arena_close(s.arena);
    }
    return (ImiProduct){.runaway = NONE};
}
