#include "core/sets/conditions/residual.h"

/* A residual is a list of items in prefix order. For `and` and `or`, `count` is the number of items that make
 * up the operands. For a diagram it is the node. An atom about x counts the level; one about x - y counts
 * that difference, upwards from 1 once y is placed and downwards from -1 once x is. A residue's count wraps
 * round, keeping its sign. */
typedef struct {
    int64_t atom, count;
} Item;

enum { ITEM_AND = -1, ITEM_OR = -2 };

typedef enum { FAILS, HOLDS, PENDING } Truth;

typedef struct {
    const Condition *c;
    Letter x, y;
    Letter *marks; /* Of a diagram: by its parameter. */
} Atom;

struct Residuals {
    Arena *arena;
    VEC(Atom) atoms;
    Table states;
    VEC(Item) next;
    int64_t level;
    Letter letter;
};

static Letter bit_of(Arena *arena, Tester *t, Id param) {
    if (param == NONE) return 0;
    ids_add(arena, &t->params, param);
    if (t->params.count > MOST_OPEN_PARAMS)
        give_up(arena->budget, STATUS_TOO_LARGE, "over 62 parameters are involved");
    return UINT64_C(1) << ids_find(t->params, param);
}

static void add_constant(Arena *arena, Tester *t, int64_t constant) {
    PUSH(arena, t->stretches, constant);
    PUSH(arena, t->stretches, constant + 1);
}

static void add_items(Arena *arena, Tester *t, const Condition *c) {
    Residuals *r = t->residuals;
    Id at = r->next.count;
    spend(arena->budget, 1);
    if (c->kind >= C_AND) {
        PUSH(arena, r->next, (Item){c->kind == C_AND ? ITEM_AND : ITEM_OR, 0});
        EACH(i, c->parts)
            add_items(arena, t, c->parts.at[i]);
        r->next.at[at].count = r->next.count - at - 1;
        return;
    }
    Atom atom = {.c = c};
    if (c->kind == C_DIAGRAM) {
        atom.marks = NEW(arena, Letter, c->diagram->params.count);
        EACH(i, c->diagram->params)
            atom.marks[i] = bit_of(arena, t, c->diagram->params.at[i]);
        EACH(i, c->diagram->pins)
            add_constant(arena, t, c->diagram->pins.at[i]);
    } else {
        atom.x = bit_of(arena, t, c->x);
        atom.y = bit_of(arena, t, c->y);
        if (c->kind == C_COMPARE && !atom.y) add_constant(arena, t, c->constant);
    }
    PUSH(arena, r->next, (Item){r->atoms.count, c->kind == C_DIAGRAM ? c->diagram->start : 0});
    PUSH(arena, r->atoms, atom);
}

static Id number_next(Residuals *r) {
    return table_add(r->arena, &r->states, r->next.at, r->next.count * sizeof(Item));
}

Tester residuals_of(Arena *arena, const Condition *c) {
    Tester t = {.residuals = NEW(arena, Residuals, 1)};
    t.residuals->arena = arena;
    PUSH(arena, t.stretches, 0);
    add_items(arena, &t, c);
    values_sort(&t.stretches);
    t.start = t.residuals->atoms.count ? number_next(t.residuals) : c->kind == C_AND ? NODE_WIN : NODE_LOSE;
    return t;
}

static Letter atom_open(const Atom *atom, int64_t count) {
    if (!atom->marks) return (count >= 0 ? atom->x : 0) | (count <= 0 ? atom->y : 0);
    Letter open = 0;
    EACH(i, atom->c->diagram->params)
        if (atom->c->diagram->nodes.at[count].open >> i & 1) open |= atom->marks[i];
    return open;
}

Letter residual_open(const Residuals *r, Id state) {
    const Item *items = r->states.at[state].key;
    Letter open = 0;
    for (size_t i = 0; i < r->states.at[state].size / sizeof(Item); i++)
        if (items[i].atom >= 0) open |= atom_open(&r->atoms.at[items[i].atom], items[i].count);
    return open;
}

static Truth truth_for(const Condition *c, int64_t term) {
    if (c->kind == C_RESIDUE) term = residue_of(term, c->modulus);
    return compare(term, c->constant) & c->relation ? HOLDS : FAILS;
}

static Truth read_diagram(const Residuals *r, const Atom *atom, int64_t *count) {
    const Diagram *d = atom->c->diagram;
    DiagramNode node = d->nodes.at[*count];
    Letter letter = node.open & PIN_BIT && d->pins.at[node.pin] == r->level ? PIN_BIT : 0;
    EACH(i, d->params)
        if (r->letter & atom->marks[i]) letter |= UINT64_C(1) << i;
    *count = diagram_follow(d, (Id)*count, letter);
    return *count > NODE_IN                                          ? PENDING
           : (*count == NODE_IN) == (atom->c->relation == REL_EQUAL) ? HOLDS
                                                                     : FAILS;
}

static Truth read_single(const Residuals *r, const Atom *atom, int64_t *count) {
    const Condition *c = atom->c;
    if (r->letter & atom->x) return truth_for(c, c->kind == C_RESIDUE ? *count : r->level);
    if (c->kind == C_COMPARE) return r->level < c->constant ? PENDING : truth_for(c, r->level + 1);
    *count = (*count + 1) % c->modulus;
    return PENDING;
}

static Truth read_difference(const Residuals *r, const Atom *atom, int64_t *count) {
    const Condition *c = atom->c;
    bool has_x = *count < 0 || r->letter & atom->x, has_y = *count > 0 || r->letter & atom->y;
    if (has_x == has_y) return has_x ? truth_for(c, *count) : PENDING;
    int64_t step = has_y ? 1 : -1;
    *count += step;
    if (c->kind == C_COMPARE) return step * *count > step * c->constant ? truth_for(c, *count) : PENDING;
    if (step * *count > c->modulus) *count = step;
    return PENDING;
}

/* Appends what is left of the item to r->next, which is nothing unless it is pending. */
static Truth read_item(Residuals *r, const Item *item) {
    Item left = *item;
    if (item->atom >= 0) {
        const Atom *atom = &r->atoms.at[item->atom];
        Truth truth = (atom->marks ? read_diagram
                       : atom->y   ? read_difference
                                   : read_single)(r, atom, &left.count);
        if (truth == PENDING) PUSH(r->arena, r->next, left);
        return truth;
    }
    Truth decisive = item->atom == ITEM_AND ? FAILS : HOLDS;
    Id at = r->next.count;
    PUSH(r->arena, r->next, left);
    for (const Item *part = item + 1; part <= item + item->count;
         part += part->atom < 0 ? part->count + 1 : 1)
        if (read_item(r, part) == decisive) {
            r->next.count = at;
            return decisive;
        }
    r->next.at[at].count = r->next.count - at - 1;
    if (r->next.at[at].count) return PENDING;
    r->next.count = at;
    return decisive == FAILS ? HOLDS : FAILS;
}

Id residual_follow(Residuals *r, Id state, int64_t level, Letter letter) {
    r->level = level;
    r->letter = letter;
    r->next.count = 0;
    spend(r->arena->budget, 1 + r->states.at[state].size / sizeof(Item) / 2);
    Truth truth = read_item(r, r->states.at[state].key);
    return truth == PENDING ? number_next(r) : truth == HOLDS ? NODE_WIN : NODE_LOSE;
}
