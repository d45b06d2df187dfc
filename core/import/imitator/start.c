#include "core/import/imitator/start.h"

/* Anything but i = k would be tested against the 0 that i has for want of a value. */
static void check_assigned(const ImiWorld *w, const ImiExpression *e, const bool assigned[]) {
    if (!e) return;
    if (e->op == IMI_NAME && w->model->symbols.at[e->symbol].sort == IMI_VARIABLE && !assigned[e->symbol])
        imi_refuse(
            w, e->span, "a constraint on a variable that has no first value",
            format(w->arena, "give it one, as in %s = 0", name_of(&w->model->symbol_names, e->symbol)));
    check_assigned(w, e->left, assigned);
    check_assigned(w, e->right, assigned);
}

static void assign_variables(const ImiWorld *w, ImiStart *start) {
    const ImiModel *m = w->model;
    bool *assigned = NEW(w->arena, bool, m->symbols.count);
    EACH(i, m->assignments) {
        ImiUpdate update = m->assignments.at[i];
        if (assigned[update.symbol])
            reject(w->arena->budget, update.span, "keep one of the two",
                   "this variable has a first value already");
        assigned[update.symbol] = true;
        w->values[update.symbol].constant = imi_number(&(ImiWorld){.arena = w->arena, .model = m},
                                                       update.value, m->symbols.at[update.symbol].type);
    }
    EACH(i, m->constraints)
        check_assigned(w, m->constraints.at[i], assigned);
    EACH(i, m->symbols)
        if (m->symbols.at[i].sort == IMI_VARIABLE && m->symbols.at[i].matters && !assigned[i])
            PUSH(w->arena, start->unassigned, i);
}

static bool is_equation(const ImiExpression *e) {
    return e->op == IMI_COMPARE && e->relation == REL_EQUAL;
}

/* A clock that starts at k is a clock that starts at 0, and is k ahead. True if the equation fixed one. */
static bool fix_clock(const ImiWorld *w, const ImiExpression *e) {
    if (!is_equation(e)) return false;
    ImiSum gap = imi_gap(w, e);
    if (gap.clocks.count != 1 || gap.rest.count) return false;
    Id clock = gap.clocks.at[0].variable;
    w->values[name_find(&w->model->symbol_names, name_of(&w->model->clocks, clock))] = imi_bound(w, &gap);
    w->zero[clock] = true;
    return true;
}

/* True if the constraint says x = y. */
static bool join_clocks(const ImiWorld *w, ImiStart *start, const ImiExpression *e, const ImiSum *gap) {
    const LinearTerm *clocks = gap->clocks.at;
    if (!is_equation(e) || gap->clocks.count != 2 || gap->rest.count || gap->rest.constant.numerator ||
        !fraction_equal(clocks[0].factor, fraction_negated(clocks[1].factor)))
        return false;
    Id one = start->leader[clocks[0].variable], other = start->leader[clocks[1].variable];
    spend(w->arena->budget, w->model->clocks.count);
    EACH(c, w->model->clocks)
        if (start->leader[c] == GREATER(one, other)) start->leader[c] = LESSER(one, other);
    return true;
}

static void add_constraint(const ImiWorld *w, ImiStart *start, const ImiExpression *e) {
    if (e->op != IMI_COMPARE || e->relation == (REL_LESS | REL_GREATER)) {
        if (e->op != IMI_LITERAL)
            imi_refuse(w, e->span, "this in the initial constraint",
                       "join comparisons by < <= = >= > with &");
        start->possible &= imi_guard(w, e, &start->guard);
        return;
    }
    ImiSum gap = imi_gap(w, e);
    if (gap.rest.count && !gap.clocks.count)
        imi_restrict(w, e);
    else if (!join_clocks(w, start, e, &gap))
        start->possible &= imi_guard(w, e, &start->guard);
}

ImiStart imi_start(Arena *arena, const ImiModel *model) {
    ImiStart start = {.possible = true,
                      .splits = {.arena = arena},
                      .values = NEW(arena, Linear, model->symbols.count),
                      .fixed = NEW(arena, bool, model->clocks.count),
                      .leader = NEW(arena, Id, model->clocks.count)};
    ImiWorld w = {
        .arena = arena, .model = model, .values = start.values, .zero = start.fixed, .splits = &start.splits};
    EACH(i, model->symbols)
        start.values[i] = linear_constant(WHOLE(0));
    EACH(c, model->clocks)
        start.leader[c] = c;
    assign_variables(&w, &start);
    for (bool progress = true; progress;) {
        progress = false;
        EACH(i, model->constraints)
            progress |= fix_clock(&w, model->constraints.at[i]);
    }
    EACH(i, model->constraints)
        add_constraint(&w, &start, model->constraints.at[i]);
    EACH(i, start.splits.all)
        start.possible &= start.splits.all.at[i].cases.count > 0;
    return start;
}
