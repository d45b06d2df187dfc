/* Lemma 4.5, Figure 4: a run counts its way through a gadget. */
#include <stdlib.h>

#include "core/reduce/formulas/gadget.h"
#include "core/reduce/record/trail.h"
#include "core/syntax/print.h"

enum { MOST_BLOCKS = 16, MOST_PASSES = 4, MOST_BLOCKS_IN_A_LINE = 5 };

/* NULL if the parent's transition stays as it is. */
static const Group *ladder_for(const Stage *stage, Id old) {
    EACH(i, stage->groups)
        if (stage->groups.at[i].transition == old) return &stage->groups.at[i];
    return NULL;
}

static int64_t update_of(const Stage *stage, const Group *ladder) {
    return stage->all->transitions.at[ladder->transition].op.value;
}

/* The one way that Counter leaves. */
static bool count_through(Trail *t, Id old) {
    const Group *ladder = ladder_for(t->stage, old);
    if (!ladder) return trail_mirror(t, old);
    trail_enter(t, ladder->states.at[0]);
    for (int64_t number = 1; number <= llabs(update_of(t->stage, ladder)) && !t->obstacle; number++) {
        for (unsigned i = 0; i < ladder_bits(ladder); i++)
            trail_enter(t, ladder->states.at[2 * i + 2 - (number >> i & 1)]);
        trail_enter(t, LAST(ladder->states));
    }
    return trail_enter(t, t->stage->all->transitions.at[old].to);
}

Answer push_through_gadgets(Arena *arena, const Stage *stage, Answer answer) {
    Trail trail = trail_start(arena, stage, answer.run->params);
    return trail_along(&trail, answer.run, count_through);
}

/* What a run has spelled since it entered the gadget. */
typedef struct {
    Arena *arena;
    int64_t z;
    unsigned n;
    Values numbers; /* Those that a delimiter has ended. */
    int64_t begun;  /* The bits since then, */
    unsigned bits;  /* and how many they are. */
} Count;

static Count count_at(Arena *arena, const Lockstep *l, const Group *ladder, Id visit) {
    const Visit *visits = l->after.run->visits.at;
    Count c = {.arena = arena, .z = update_of(l->stage, ladder), .n = ladder_bits(ladder)};
    Id i = visit, first = ladder->states.at[0];
    while (visits[i].state != first)
        i--;
    spend(arena->budget, visit - i);
    while (++i <= visit) {
        if (visits[i].state != LAST(ladder->states)) {
            c.begun |= (int64_t)((visits[i].state - first) % 2) << c.bits++;
            continue;
        }
        PUSH(arena, c.numbers, c.begun);
        c.begun = c.bits = 0;
    }
    return c;
}

/* Figure 4, as far as the run has come: "p (first) #6 100 #6 01". */
static const char *count_text(const Count *c, const char *from) {
    Text word = {.arena = c->arena};
    Id shown = c->n > 4 ? 2 : MOST_BLOCKS_IN_A_LINE, count = c->numbers.count;
    text_add(&word, "%s (first)  #%" PRId64, from, c->z);
    EACH(i, c->numbers)
        if (!i || count <= shown + 1 || i + shown > count)
            text_add(&word, " %s #%" PRId64, ladder_block(c->arena, c->numbers.at[i], c->n), c->z);
        else if (i == 1)
            text_put(&word, " ...");
    if (c->bits) text_add(&word, " %s", ladder_block(c->arena, c->begun, c->bits));
    return word.bytes;
}

static void narrate_bit(const Count *c, Beat *beat) {
    Arena *arena = c->arena;
    unsigned i = c->bits - 1;
    int64_t before = c->numbers.count ? LAST(c->numbers) : 0, wanted = before + 1;
    int bit = (int)(c->begun >> i & 1);
    const char *rule = c->numbers.count ? "Inc" : "Init", *digits = ladder_block(arena, wanted, c->n);
    beat->part = format(arena, "Lemma 4.5, %s", rule);
    beat->mark = bit ? "1" : "0";
    beat->gist = ladder_block(arena, c->begun, c->bits);
    if (wanted >> c->n) {
        beat->wrong = !i;
        beat->text = format(arena, "Inc lets no number follow %s, but the run spells another: bit %u is %d.",
                            ladder_block(arena, before, c->n), i + 1, bit);
    } else if ((c->begun ^ wanted) & ((INT64_C(1) << c->bits) - 1)) {
        beat->wrong = !((c->begun ^ wanted) & ((INT64_C(1) << i) - 1));
        beat->text = format(arena, "%s asks for %s here, which is %" PRId64 ". But the run spells %s%s.",
                            rule, digits, wanted, beat->gist, c->bits < c->n ? "..." : "");
    } else if (!c->numbers.count) {
        beat->text = format(
            arena, "Init starts the count at 1, which is %s with its lowest bit first. So bit %u is %d.",
            digits, i + 1, bit);
    } else {
        beat->text =
            format(arena, "Inc makes %s the number after %s. Bit %u %s.", digits,
                   ladder_block(arena, before, c->n), i + 1,
                   bit == (before >> i & 1) ? format(arena, "has no carry to take, and stays %d", bit)
                   : bit                    ? "is the first 0, and turns into a 1"
                                            : "is a leading 1: it turns into a 0, and carries");
    }
}

static void narrate_delimiter(const Count *c, bool last, Beat *beat) {
    Arena *arena = c->arena;
    int64_t number = LAST(c->numbers);
    const char *digits = ladder_block(arena, number, c->n), *value = number_text(arena, beat->after.value);
    beat->mark = "#";
    beat->gist = format(arena, "%s is %" PRId64, digits, number);
    beat->part = last ? "Lemma 4.5, last and Fin" : "Lemma 4.5, a round ends";
    beat->wrong = last && number != llabs(c->z);
    if (!last)
        beat->text = format(arena,
                            "A delimiter ends the number %s, which is %" PRId64
                            ". Each round %s 1, so the counter is %s.",
                            digits, number, c->z > 0 ? "adds" : "subtracts", value);
    else
        beat->text = format(
            arena,
            "The counter is %s. A real position comes next, so this delimiter is the last. Fin asks that "
            "the count has come to %lld, %s %" PRId64 ".",
            value, llabs(c->z), beat->wrong ? "but it stands at" : format(arena, "and %s is", digits),
            number);
}

/* The state after a visit; NONE at the end of the run. */
static Id next_state(Arena *arena, const Run *run, Id visit) {
    return run->loop || visit + 1 < run->visits.count ? run_at(arena->budget, run, visit + 1).state : NONE;
}

static void narrate_inside(Arena *arena, const Lockstep *l, const Group *ladder, Beat *beat) {
    bool leaves = beat->origin.completes;
    Count c = count_at(arena, l, ladder, beat->after.visit - leaves);
    bool last = leaves || next_state(arena, l->after.run, beat->after.visit) < l->stage->first_hidden;
    PUSH(arena, beat->lines,
         format(arena, "Figure 4:  %s%s  %s",
                count_text(&c, old_state(l->stage, l->stage->all->transitions.at[ladder->transition].from)),
                last ? " (last)" : "", leaves ? own_state(l->stage, beat->after.state) : ""));
    if (leaves) {
        beat->part = "Lemma 4.5, Exit";
        beat->gist = counted(arena, c.numbers.count, "round");
        beat->text =
            format(arena, "The new run leaves the gadget after %s, and the old run takes %s in one move.",
                   beat->gist, beat_old_move(arena, l, beat));
    } else if (c.bits) {
        narrate_bit(&c, beat);
    } else if (c.numbers.count) {
        narrate_delimiter(&c, last, beat);
    } else {
        beat->part = "Lemma 4.5, first";
        beat->mark = "#";
        beat->gist = format(arena, "#%" PRId64, c.z);
        beat->text = format(arena,
                            "The new run enters the gadget for %s, and the old one waits. The position "
                            "before this delimiter is called first; Init applies from there.",
                            beat_old_move(arena, l, beat));
    }
}

void narrate_gadget(Arena *arena, const Lockstep *l, Beat *beat) {
    if (beat->kind == BEAT_END) {
        beat->text = "Counter leaves one way through a gadget, which adds what the update did. At the real "
                     "positions the runs agree, and your formula now reads only those.";
        return;
    }
    const Group *ladder = beat->kind == BEAT_MOVE ? ladder_for(l->stage, beat->origin.transition) : NULL;
    if (beat->kind == BEAT_MOVE) beat->part = ladder ? "Lemma 4.5, a gadget" : "Lemma 4.5, an ordinary move";
    if (ladder && l->after.run) narrate_inside(arena, l, ladder, beat);
}

/* Figure 4, read off the run's own labels. Gives the visit after the gadget. */
static Id tell_count(WitnessTelling *t, const Group *ladder, Id i) {
    Arena *arena = t->arena;
    const Run *run = t->answer.run;
    const Automaton *a = t->run_stage->question.automaton;
    int64_t z = t->stage->all->transitions.at[ladder->transition].op.value, rounds = -1;
    Visit before = run->visits.at[i - 1], visit;
    Text text = {.arena = arena};
    for (; (visit = run_at(arena->budget, run, i)).state >= t->stage->first_hidden; i++) {
        Id place = ids_find(ladder->states, visit.state);
        bool delimiter = place == 0 || place + 1 == ladder->states.count;
        rounds += delimiter;
        if (rounds == MOST_BLOCKS / 2 && delimiter && llabs(z) > MOST_BLOCKS) text_put(&text, " ...");
        if (rounds >= MOST_BLOCKS / 2 && rounds < llabs(z) - 2 && llabs(z) > MOST_BLOCKS) continue;
        if (delimiter)
            text_add(&text, " #%" PRId64 " ", z);
        else
            text_put(&text, place % 2 ? ADDED("1") : ADDED("0"));
    }
    TELL(t, TOLD_ITEM, "  %s%s%s", state_text(arena, a, before.state), text_string(&text),
         state_text(arena, a, visit.state));
    TELL(t, TOLD_PROSE, "    " QUIET("%" PRId64 " rounds take the counter from %" PRId64 " to %" PRId64),
         rounds, before.value, visit.value);
    return i;
}

void tell_gadget_run(WitnessTelling *t) {
    const Run *run = t->answer.run;
    PUSH(t->arena, t->lines, (ToldLine){.kind = TOLD_RUN});
    Id passes = 0;
    for (Id i = 1; i < run->visits.count && passes < MOST_PASSES; i++)
        EACH(j, t->stage->groups) {
            if (i >= run->visits.count || t->stage->groups.at[j].states.at[0] != run->visits.at[i].state)
                continue;
            if (!passes++)
                TELL(t, TOLD_PROSE,
                     "Inside a gadget its labels count upwards in binary, lowest bit first (Figure "
                     "4; # is the delimiter):");
            i = tell_count(t, &t->stage->groups.at[j], i);
        }
    if (!passes) TELL(t, TOLD_PROSE, "This run passes through no gadget.");
}
