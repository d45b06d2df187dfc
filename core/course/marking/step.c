/* Marks a prediction of what a step adds. Order does not count, nor do names that the learner makes up, nor
 * the way in which an a2a's moves are bracketed. */
#include <ctype.h>
#include <string.h>

#include "core/base/antichain.h"
#include "core/course/marking/build.h"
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
    Ids named;   /* The reply's states that did not exist before the step. */
    Ids made_up; /* Those of them that may stand for any new state. */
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
        score += m->renamed[m->named.at[i]] < m->end_new;
    if (score <= m->best_score) return;
    m->best_score = score;
    memcpy(m->best, m->renamed, m->a->states.count * sizeof(Id));
}

/* A state that the learner made up may be one of the step's, or a helper of the learner's own. */
static void try_renamings(Matching *m, Id done) {
    if (done == m->made_up.count) {
        weigh_renaming(m);
        return;
    }
    Id yours = m->made_up.at[done];
    for (Id q = m->first_new; q < m->end_new; q++) {
        bool taken = false;
        EACH(i, m->named)
            taken |= m->renamed[m->named.at[i]] == q;
        if (taken) continue;
        m->renamed[yours] = q;
        try_renamings(m, done + 1);
        m->renamed[yours] = yours;
    }
    try_renamings(m, done + 1);
}

/* A comma also stands inside a move and between letters, so it parts only before a transition. */
static void read_transition_list(Matching *m, Reader *r, const char *fix) {
    Readers parts = reply_parts(r, is_transition);
    EACH(i, parts) {
        if (!is_transition(&parts.at[i])) unexpected(&parts.at[i], "a transition", fix);
        bool labelled;
        Transitions read =
            read_transitions(&(Scope){&parts.at[i], m->a, m->arena, &(Text){.arena = m->arena}}, &labelled);
        EACH(j, read)
            PUSH(m->arena, m->yours, read.at[j]);
    }
}

static bool differ_only_in_numbers(const char *a, const char *b) {
    while (*a && (*a == *b || (isdigit((unsigned char)*a) && isdigit((unsigned char)*b)))) {
        a += GREATER(strspn(a, "0123456789"), (size_t)1);
        b += GREATER(strspn(b, "0123456789"), (size_t)1);
    }
    return !*a && !*b;
}

/* A name of the stage's own means that state. And where a name says what a state stands for, as l0_d1 does,
 * l0_d7 stands for something else. */
static bool is_made_up(const Stage *stage, const Automaton *a, Id q) {
    EACH(own, stage->states)
        if (own == q || (stage->states.at[own].born && stage->states.at[own].origin.state != NONE &&
                         strchr(a->states.at[own].name, '_') &&
                         differ_only_in_numbers(a->states.at[own].name, a->states.at[q].name)))
            return false;
    return true;
}

static void find_new_names(Matching *m, const Stage *stage) {
    Ids states = {0};
    EACH(i, m->yours) {
        PUSH(m->arena, states, m->yours.at[i].from);
        transition_targets(m->arena, m->a->kind, &m->yours.at[i], &states);
    }
    ids_sort(&states);
    EACH(i, states) {
        Id q = states.at[i];
        if (q < m->first_new || (q < stage->states.count && is_carried_over(stage, q))) continue;
        PUSH(m->arena, m->named, q);
        if (is_made_up(stage, m->a, q)) PUSH(m->arena, m->made_up, q);
    }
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

Id states_before(const Stage *stage, Id step) {
    Id q = stage->steps.at[step - 1].states;
    while (q && stage->states.at[q - 1].born == step)
        q--;
    return q;
}

static Transitions renamed_transitions(const Matching *m) {
    Transitions all = m->yours;
    OWN(m->arena, all);
    EACH(i, all) {
        Transition *t = &all.at[i];
        t->from = m->best[t->from];
        if (m->a->kind == KIND_A2A)
            t->rule.goal = goal_copy(m->arena, t->rule.goal, m->best);
        else
            t->to = m->best[t->to];
    }
    return all;
}

/* The stage's states, called as the learner calls them. */
static const Automaton *with_your_names(const Matching *m) {
    Automaton *a = automaton_copy(m->arena, m->a);
    EACH(i, m->made_up) {
        Id yours = m->made_up.at[i], own = m->best[yours];
        a->states.at[own].name = m->a->states.at[yours].name;
        a->states.at[yours].name = m->a->states.at[own].name;
    }
    a->state_names = (Table){0};
    EACH(q, a->states)
        name_add(m->arena, &a->state_names, a->states.at[q].name);
    return a;
}

Mark mark_step(Arena *arena, Prediction p, Reader *r, const char *fix) {
    Matching m = {.arena = arena,
                  .a = automaton_copy(arena, p.stage->all),
                  .first_new = states_before(p.stage, p.first),
                  .end_new = p.stage->steps.at[p.last - 1].states};
    while (m.first_new < m.end_new && is_carried_over(p.stage, m.first_new))
        m.first_new++;
    Text paper = {.arena = arena};
    EACH(t, p.stage->transitions) {
        Id born = p.stage->transitions.at[t].born;
        if (born < p.first || born > p.last) continue;
        add_items(&m, &m.wanted, &p.stage->all->transitions.at[t], t, NULL);
        text_add(&paper, "\n  %s", transition_text(arena, m.a, &p.stage->all->transitions.at[t]));
    }
    read_transition_list(&m, r, fix);
    find_new_names(&m, p.stage);
    m.renamed = NEW(arena, Id, m.a->states.count);
    EACH(q, m.a->states)
        m.renamed[q] = q;
    m.best = COPY(arena, Id, m.renamed, m.a->states.count);
    Id added = m.end_new - m.first_new, unnamed = added;
    EACH(i, m.named)
        unnamed -= m.named.at[i] < m.end_new;
    bool renames = !m.made_up.count || (m.made_up.count <= MOST_RENAMED && unnamed <= MOST_RENAMED);
    if (renames) try_renamings(&m, 0);
    Mark text = compare_items(&m);
    if (text.kind == MARK_RIGHT) return text;
    if (m.named.count > added)
        text = mark_wrong(arena, "The step adds %s, but you name %s: %s.",
                          added ? counted(arena, added, "new state") : "no new state",
                          counted(arena, m.named.count, "that is not there yet|that are not there yet"),
                          chosen_names_text(arena, &m.a->state_names, m.named, 6));
    if (!renames && p.stage->question.formula) return text;
    Mark mark = mark_effect(arena, &p, with_your_names(&m), renamed_transitions(&m));
    if (mark.kind == MARK_RIGHT)
        mark.reason = format(arena, "Your version works, for all values. The construction has another:%s",
                             text_string(&paper));
    mark.difference = text.reason;
    return mark.reason ? mark : text;
}

/* The last step that a reply of this many transitions has room for. */
static Id last_within(Prediction p, Id written) {
    const Stage *s = p.stage;
    Id last = p.last, end = s->steps.at[last - 1].transitions;
    Id old = s->transitions.at[end - 1].origin.transition;
    for (Id t = 0; t < end; t++)
        written -= written && is_predicted(&p, t);
    for (; old != NONE && last < s->steps.count; last++) {
        Id next = s->steps.at[last].transitions;
        if (next == end || next - end > written) break;
        for (; end < next; end++, written--)
            if (s->transitions.at[end].origin.transition != old) return last;
    }
    return last;
}

Mark mark_built_step(Arena *arena, Prediction p, Reader *r, const char *fix) {
    Mark mark = mark_step(arena, p, r, fix);
    if (mark.kind == MARK_RIGHT) return mark;
    Matching m = {.arena = arena, .a = automaton_copy(arena, p.stage->all)};
    read_transition_list(&m, r, fix);
    Id asked = p.last;
    p.last = last_within(p, m.yours.count);
    if (p.last == asked) return mark;
    mark = mark_step(arena, p, r, fix);
    mark.ahead = p.last - asked;
    return mark;
}

Mark mark_states(const Exercise *e, Reader *r) {
    Prediction p = e->prediction;
    int64_t yours = expect_number(r, "a number", "write it in digits");
    expect_end(r, NULL);
    int64_t added = p.stage->steps.at[p.last - 1].states - states_before(p.stage, p.first);
    if (yours == added) return RIGHT;
    return mark_wrong(e->arena, "There are %s than %" PRId64 ".", yours > added ? "fewer" : "more", yours);
}
