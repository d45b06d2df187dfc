#include "core/sets/describe/long_form.h"

enum { MOST_GAPS = 5000 };

typedef struct {
    Arena *arena;
    const Diagram *d;
    Id gaps;
} Writer;

/* A parameter, or a number. */
typedef struct {
    Id param;
    int64_t offset;
} Anchor;

static Anchor anchor_of(const Diagram *d, Id pin, Letter marks) {
    return marks == PIN_BIT ? (Anchor){NONE, d->pins.at[pin]}
                            : (Anchor){d->params.at[__builtin_ctzll(marks)], 0};
}

/* Each of the marks lies this gap above the anchor. */
static void add_gaps(Writer *w, Conditions *atoms, Id pin, Letter marks, Anchor anchor, DiagramGap gap) {
    for (; marks; marks &= marks - 1) {
        Anchor mark = anchor_of(w->d, pin, marks);
        int64_t least = gap.least + 1 + anchor.offset - mark.offset;
        PUSH(w->arena, *atoms,
             gap.period ? condition_compare(w->arena, mark.param, anchor.param, REL_GREATER,
                                            least - LESSER(gap.period, gap.least + 1))
                        : condition_compare(w->arena, mark.param, anchor.param, REL_EQUAL, least));
        if (gap.period)
            PUSH(w->arena, *atoms, condition_residue(w->arena, mark.param, anchor.param, gap.period, least));
    }
}

static const Condition *write_from(Writer *w, Id node, Letter open, Id pin, Anchor anchor);

static const Condition *write_letter(Writer *w, DiagramGap gap, Letter letter, Anchor anchor) {
    DiagramNode here = w->d->nodes.at[gap.node];
    Conditions atoms = {0};
    Anchor mark = anchor_of(w->d, here.pin, letter);
    Id pin = here.pin + (letter >= PIN_BIT);
    Letter open = (here.open & ~letter & ~PIN_BIT) | (pin < w->d->pins.count ? PIN_BIT : 0);
    if (++w->gaps > MOST_GAPS) give_up(w->arena->budget, STATUS_TOO_LARGE, "the set has over 5,000 cases");
    add_gaps(w, &atoms, here.pin, letter & -letter, anchor, gap);
    add_gaps(w, &atoms, here.pin, letter & (letter - 1), mark, (DiagramGap){.least = -1});
    PUSH(w->arena, atoms, write_from(w, diagram_follow(w->d, gap.node, letter), open, pin, mark));
    return condition_join(w->arena, C_AND, atoms);
}

/* The open marks lie above the anchor, and lead from the node to NODE_IN. */
static const Condition *write_from(Writer *w, Id node, Letter open, Id pin, Anchor anchor) {
    Conditions cases = {0}, later = {0};
    DiagramGap gap = {.node = node};
    for (int64_t in_cycle = 0; gap.node > NODE_IN;
         gap.least++, gap.node = diagram_follow(w->d, gap.node, 0)) {
        gap.period = w->d->nodes.at[gap.node].period;
        if (gap.period && in_cycle++ == gap.period) break;
        for (Letter letter = 0; (letter = next_subset(letter, open)); spend(w->arena->budget, 1))
            if (diagram_follow(w->d, gap.node, letter) != NODE_OUT)
                PUSH(w->arena, cases, write_letter(w, gap, letter, anchor));
    }
    if (gap.node == NODE_IN) {
        add_gaps(w, &later, pin, open, anchor, (DiagramGap){.least = gap.least, .period = 1});
        PUSH(w->arena, cases, condition_join(w->arena, C_AND, later));
    }
    return condition_join(w->arena, C_OR, cases);
}

const Condition *gaps_condition(Arena *arena, const Diagram *d) {
    Writer w = {.arena = arena, .d = d};
    return write_from(&w, d->start, d->nodes.at[d->start].open, 0, (Anchor){NONE, -1});
}
