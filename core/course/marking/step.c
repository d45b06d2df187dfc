/* Marks a prediction of what a step adds. Order does not count, nor do the names of new states, nor the way
 * in which an a2a's moves are bracketed. */
#include <string.h>

#include "core/base/antichain.h"
#include "core/course/marking/marking.h"
#include "core/syntax/definitions.h"
#include "core/syntax/print.h"
#include "core/syntax/read_transition.h"

enum { MOST_RENAMED = 6 };

/* A transition of an oca, or one alternative of a rule. It is a key, so it has no padding. */
typedef struct {
    Id from, to; /* For a rule, `to` is a set of moves. */
    Id label, param;
    int64_t value;
} Item;

typedef struct {
    Table items;
    Ids source; /* By item: the transition that it came from. */
} Items;

typedef struct {
    Arena *arena;
    Automaton *a; /* The stage's, and then whatever the reply declares. */
    Transitions yours;
    Ids named; /* The reply's states that did not exist before the step. */
    Id first_new, end_new;
    Table sets;
    Items wanted;
    Id *renamed, *best; /* By state. */
    Id best_score;
} Matching;

static Id move_code(Id state, int move) {
    return 3 * state + (Id)(move + 1);
}

static Ids alternatives(Matching *m, const Goal *goal, const Id renamed[]) {
    Ids moves = {0};
    if (goal->kind == GOAL_FALSE) return moves;
    if (goal->kind == GOAL_MOVE)
        PUSH(m->arena, moves, move_code(renamed ? renamed[goal->state] : goal->state, goal->move));
    if (goal->kind == GOAL_TRUE || goal->kind == GOAL_MOVE) return antichain_of(m->arena, &m->sets, moves);
    Ids left = alternatives(m, goal->left, renamed), right = alternatives(m, goal->right, renamed);
    return (goal->kind == GOAL_AND ? antichain_and : antichain_or)(m->arena, &m->sets, left, right);
}

static void add_item(Matching *m, Items *items, Item item, Id source) {
    if (table_add(m->arena, &items->items, &item, sizeof item) == items->source.count)
        PUSH(m->arena, items->source, source);
}

static void add_items(Matching *m, Items *items, const Transition *t, Id source, const Id renamed[]) {
    Id from = renamed ? renamed[t->from] : t->from;
    if (m->a->kind == KIND_OCA) {
        Id to = renamed ? renamed[t->to] : t->to;
        add_item(m, items, (Item){from, to, t->op.relation, t->op.param, t->op.value}, source);
        return;
    }
    Ids sets = alternatives(m, t->rule.goal, renamed);
    EACH(i, sets)
        add_item(m, items, (Item){from, sets.at[i], t->rule.letter, NONE, 0}, source);
}

static Item item_of(const Items *items, Id i) {
    Item item;
    memcpy(&item, items->items.at[i].key, sizeof item);
    return item;
}

static bool has_item(const Items *items, Item item) {
    return table_find(&items->items, &item, sizeof item) != NONE;
}

static Items your_items(Matching *m, const Id renamed[]) {
    Items items = {0};
    EACH(i, m->yours)
        add_items(m, &items, &m->yours.at[i], i, renamed);
    return items;
}

static void weigh_renaming(Matching *m) {
    Items yours = your_items(m, m->renamed);
    Id score = 1;
    EACH(i, yours.items)
        score += (MOST_RENAMED + 1) * has_item(&m->wanted, item_of(&yours, i));
    EACH(i, m->named)
        score += m->renamed[m->named.at[i]] == m->named.at[i];
    if (score <= m->best_score) return;
    m->best_score = score;
    memcpy(m->best, m->renamed, m->a->states.count * sizeof(Id));
}

static void try_renamings(Matching *m, Id done) {
    if (done == m->named.count) weigh_renaming(m);
    for (Id q = m->first_new; done < m->named.count && q < m->end_new; q++) {
        bool taken = false;
        for (Id i = 0; i < done; i++)
            taken |= m->renamed[m->named.at[i]] == q;
        if (taken) continue;
        m->renamed[m->named.at[done]] = q;
        try_renamings(m, done + 1);
    }
}

/* A comma also stands inside a move and between letters. */
static bool is_separator(const Reader *r, size_t at) {
    if (r->text[at] != ',') return r->text[at] == ';';
    return is_transition(&(Reader){.arena = r->arena, .text = r->text, .at = at + 1});
}

/* The reader knows no `;`, so each transition gets a text that ends where it does. */
static void read_transition_list(Matching *m, Reader *r, const char *fix) {
    size_t at = r->last.end;
    do {
        size_t end = at;
        for (bool closed; r->text[end] && r->text[end] != '#' && !is_separator(r, end);)
            end += quote_at(r->text + end) ? quoted_size(r->text + end, &closed) : 1;
        Reader part = {
            .arena = m->arena, .text = substring(m->arena, r->text, end), .at = at, .last = {at, at}};
        at = r->text[end] && r->text[end] != '#' ? end + 1 : 0;
        if (peek(&part).kind == T_END && m->yours.count) continue;
        if (!is_transition(&part)) unexpected(&part, "a transition", fix);
        bool labelled;
        Transitions read =
            read_transitions(&(Scope){&part, m->a, m->arena, &(Text){.arena = m->arena}}, &labelled);
        EACH(i, read)
            PUSH(m->arena, m->yours, read.at[i]);
    } while (at);
}

static void find_new_names(Matching *m) {
    Ids states = {0};
    EACH(i, m->yours) {
        PUSH(m->arena, states, m->yours.at[i].from);
        transition_targets(m->arena, m->a->kind, &m->yours.at[i], &states);
    }
    ids_sort(&states);
    EACH(i, states)
        if (states.at[i] >= m->first_new) PUSH(m->arena, m->named, states.at[i]);
}

/* As the learner calls it. NULL for a new state that the reply does not mention. */
static const char *your_name(const Matching *m, Id q) {
    EACH(i, m->named)
        if (m->best[m->named.at[i]] == q) return state_text(m->arena, m->a, m->named.at[i]);
    return q < m->first_new ? state_text(m->arena, m->a, q) : NULL;
}

static const char *moves_difference(Matching *m, Ids yours, Ids wanted) {
    static const char *const moves[] = {"-1", "0", "+1"};
    EACH(i, yours) {
        if (ids_find(wanted, yours.at[i]) != NONE) continue;
        const char *name = your_name(m, yours.at[i] / 3);
        return format(m->arena, "without the move (%s,%s)", name, moves[yours.at[i] % 3]);
    }
    return "with a further branch, joined by `&`, which has to succeed as well";
}

static const char *difference(Matching *m, const Items *all, Item yours, const Transition *t) {
    Arena *arena = m->arena;
    const char *from = state_text(arena, m->a, t->from), *label = label_text(arena, m->a, t), *near = NULL,
               *surplus = NULL;
    bool rule = m->a->kind == KIND_A2A;
    EACH(i, m->wanted.items) {
        Item wanted = item_of(&m->wanted, i);
        if (wanted.from != yours.from) continue;
        bool same_label =
            wanted.label == yours.label && wanted.param == yours.param && wanted.value == yours.value;
        if (rule && same_label)
            return format(arena, "It has a rule for %s on %s, but %s.", from, label,
                          moves_difference(m, list_of(&m->sets, yours.to), list_of(&m->sets, wanted.to)));
        if (!rule && wanted.to == yours.to && has_item(all, wanted))
            surplus =
                format(arena, "You have a label too many from %s to %s; each of <=, >= and != counts as two.",
                       from, state_text(arena, m->a, t->to));
        else if (!rule && wanted.to == yours.to)
            return format(arena, "It does lead from %s to %s, but with another label.", from,
                          state_text(arena, m->a, t->to));
        near = rule ? format(arena, "It has a rule for %s, but not on %s.", from, label)
                    : format(arena, "It does leave %s, but for another state.", from);
    }
    if (surplus) return surplus;
    return near ? near : format(arena, "Nothing that it adds starts in %s.", from);
}

static Mark compare_items(Matching *m) {
    Items yours = your_items(m, m->best);
    EACH(i, yours.items) {
        if (has_item(&m->wanted, item_of(&yours, i))) continue;
        const Transition *t = &m->yours.at[yours.source.at[i]];
        return mark_wrong(m->arena, "The step does not add `%s`. %s", transition_text(m->arena, m->a, t),
                          difference(m, &yours, item_of(&yours, i), t));
    }
    EACH(i, m->wanted.items) {
        Item item = item_of(&m->wanted, i);
        if (has_item(&yours, item)) continue;
        const char *from = your_name(m, item.from);
        Id missing = m->wanted.items.count - yours.items.count;
        return mark_wrong(
            m->arena, "So far so good, but the step adds %s. %s starts in %s.",
            counted(m->arena, missing, m->a->kind == KIND_A2A ? "more rule" : "more transition"),
            missing > 1 ? "One" : "It", from ? from : "a new state");
    }
    return RIGHT;
}

/* States that were taken over from the parent count as old. */
static Id states_before(const Stage *stage, Id step) {
    Id q = stage->steps.at[step - 1].states;
    while (q && stage->states.at[q - 1].born == step)
        q--;
    return q;
}

Mark mark_step(const Exercise *e, Reader *r) {
    Arena *arena = e->arena;
    Prediction p = e->prediction;
    Matching m = {.arena = arena,
                  .a = automaton_copy(arena, p.stage->all),
                  .first_new = states_before(p.stage, p.first),
                  .end_new = p.stage->steps.at[p.last - 1].states};
    EACH(t, p.stage->transitions) {
        Id born = p.stage->transitions.at[t].born;
        if (born >= p.first && born <= p.last)
            add_items(&m, &m.wanted, &p.stage->all->transitions.at[t], t, NULL);
    }
    read_transition_list(&m, r, format(arena, "reply with %s", reply_form(e)));
    find_new_names(&m);
    Id added = m.end_new - m.first_new;
    if (m.named.count > added)
        return mark_wrong(arena, "The step adds %s, but you name %s: %s.",
                          added ? counted(arena, added, "new state") : "no new state",
                          counted(arena, m.named.count, "that is not there yet|that are not there yet"),
                          chosen_names_text(arena, &m.a->state_names, m.named, 6));
    m.renamed = NEW(arena, Id, m.a->states.count);
    EACH(q, m.a->states)
        m.renamed[q] = q;
    m.best = COPY(arena, Id, m.renamed, m.a->states.count);
    if (added <= MOST_RENAMED) try_renamings(&m, 0);
    return compare_items(&m);
}

Mark mark_states(const Exercise *e, Reader *r) {
    Prediction p = e->prediction;
    int64_t yours = expect_number(r, "a number", "write it in digits");
    expect_end(r, NULL);
    int64_t added = p.stage->steps.at[p.last - 1].states - states_before(p.stage, p.first);
    if (yours == added) return RIGHT;
    return mark_wrong(e->arena, "There are %s than %" PRId64 ".", yours > added ? "fewer" : "more", yours);
}
