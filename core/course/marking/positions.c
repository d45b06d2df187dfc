/* A learner's step in a stage that has a formula. A formula counts positions, so a longer way is not as good
 * as a short one, except where the formula looks away: inside a gadget, and before the real run begins. */
#include <stdlib.h>

#include "core/course/marking/marking.h"
#include "core/reduce/formulas/gadget.h"
#include "core/syntax/print.h"

extern const Reduction registers_reduction;

enum { LONGEST_COUNT = 400 };

/* It has no name of its own: a reason shows it as q. */
static Id add_double(Arena *arena, Automaton *a, Id q) {
    Id twin = automaton_state(arena, a, NULL);
    a->states.at[twin].shown = state_text(arena, a, q);
    return twin;
}

static Mark mark_moves(Arena *arena, const Stage *s, const Automaton *a, Id ports, Transitions yours,
                       Transitions model) {
    bool *port = NEW(arena, bool, a->states.count);
    for (Id q = 0; q < ports; q++)
        port[q] = true;
    return mark_between_ports(arena, s, a, port, yours, model);
}

/* ---- Lemma 4.8. Any number of moves in the guessing state count as one. */

static Transitions with_loitering(Arena *arena, Transitions version, Id guessing, Id again) {
    Transitions all = {0};
    EACH(i, version)
        for (int k = 0; k < 4; k++) {
            Transition t = version.at[i];
            if ((k && t.from != guessing) || (k / 2 && t.to != guessing)) continue;
            if (k % 2) t.from = again;
            if (k / 2) t.to = again;
            PUSH(arena, all, t);
        }
    return all;
}

/* ---- Lemma 4.5. Counter leaves one way through a ladder, so that way is all that has to be right. */

static const Group *ladder_of(const Prediction *p) {
    const Stage *s = p->stage;
    const Group *found = NULL;
    EACH(i, s->groups)
        EACH(t, s->transitions) {
            const Group *group = &s->groups.at[i];
            if (group->kind != GROUP_LADDER || !is_predicted(p, t) ||
                s->transitions.at[t].origin.transition != group->transition)
                continue;
            if (found && found != group) return NULL;
            found = group;
        }
    return found;
}

static Ids honest_count(Arena *arena, const Group *ladder, Transition old) {
    Ids way = {0};
    PUSH(arena, way, old.from);
    PUSH(arena, way, ladder->states.at[0]);
    for (int64_t number = 1; number <= llabs(old.op.value); number++) {
        for (unsigned bit = 0; bit < ladder_bits(ladder); bit++)
            PUSH(arena, way, ladder->states.at[2 * bit + 2 - (number >> bit & 1)]);
        PUSH(arena, way, LAST(ladder->states));
    }
    PUSH(arena, way, old.to);
    return way;
}

static bool joins(Transitions all, Id from, Id to) {
    EACH(i, all)
        if (all.at[i].from == from && all.at[i].to == to) return true;
    return false;
}

static Mark mark_ladder(Arena *arena, const Prediction *p, const Group *ladder, Automaton *a,
                        Transitions yours) {
    const Stage *s = p->stage;
    Transition old = s->all->transitions.at[ladder->transition];
    if (gadget_positions(old.op.value) > LONGEST_COUNT) return (Mark){0};
    Transitions all = with_version(arena, p, yours), unrolled = {0}, model = {0};
    Ids way = honest_count(arena, ladder, old);
    Id ports = a->states.count, rounds = (Id)llabs(old.op.value), bits = ladder_bits(ladder);
    for (Id i = 1, from = old.from; i < way.count; i++) {
        Id round = LESSER((GREATER(i, 2U) - 2) / (bits + 1) + 1, rounds);
        if (!joins(all, way.at[i - 1], way.at[i]))
            return mark_wrong(arena,
                              "Counter makes a run %s, but yours has no move from %s to %s. So no run gets "
                              "through the gadget.",
                              i == 1               ? "enter by a delimiter"
                              : i + 1 == way.count ? "leave after the last number"
                                                   : format(arena, "spell %s in round %u",
                                                            ladder_block(arena, round, bits), round),
                              state_text(arena, a, way.at[i - 1]), state_text(arena, a, way.at[i]));
        Id to = i + 1 == way.count ? old.to : add_double(arena, a, way.at[i]);
        EACH(j, all)
            if (all.at[j].from == way.at[i - 1] && all.at[j].to == way.at[i])
                PUSH(arena, unrolled, (Transition){from, to, .op = all.at[j].op});
        from = to;
    }
    EACH(i, yours) {
        Transition t = yours.at[i];
        if (t.from < s->first_hidden && t.to < s->first_hidden)
            PUSH(arena, unrolled, t);
        else if (!joins(with_version(arena, p, predicted_transitions(arena, p)), t.from, t.to) ||
                 ids_find(ladder->states, GREATER(t.from, t.to)) == NONE)
            return mark_wrong(arena,
                              "With `%s`, a run need not spell numbers of %s between delimiters. Counter "
                              "relies on the ladder for that.",
                              transition_text(arena, a, &t), counted(arena, bits, "bit"));
    }
    PUSH(arena, model, old);
    Mark mark = mark_moves(arena, s, a, ports, unrolled, model);
    if (mark.kind == MARK_WRONG)
        mark.reason = format(arena, "Counter makes a run go round %u times. %s", rounds, mark.reason);
    return mark;
}

Mark mark_under_formula(Arena *arena, const Prediction *p, const Automaton *names, Transitions yours) {
    const Stage *s = p->stage;
    EACH(i, yours) {
        Id q = GREATER(yours.at[i].from, yours.at[i].to);
        if (q >= s->states.count)
            return mark_wrong(arena,
                              "%s is a state too many. It has no proposition to say so, and the formula "
                              "would take it for a position of the old run.",
                              state_text(arena, names, q));
    }
    Automaton *a = automaton_copy(arena, names);
    const Group *ladder = ladder_of(p);
    if (ladder) return mark_ladder(arena, p, ladder, a, yours);
    if (s->first_hidden != NONE) return (Mark){0};
    Transitions model = predicted_transitions(arena, p);
    if (s->reduction == &registers_reduction) {
        Id again = add_double(arena, a, a->init);
        yours = with_loitering(arena, yours, a->init, again);
        model = with_loitering(arena, model, a->init, again);
    }
    return mark_moves(arena, s, a, names->states.count, yours, model);
}
