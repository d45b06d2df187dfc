/* Compares alternating two-way automata, and says why one rejects a word. */
#include "core/course/marking/difference.h"
#include "core/course/marking/marking.h"
#include "core/syntax/print.h"

enum { MOST_SPOTS = 2000 };

typedef struct {
    Id state, position;
} Spot;

static Id letter_at(const Word *word, Id position) {
    if (position < word->prefix.count) return word->prefix.at[position];
    return word->loop.at[(position - word->prefix.count) % word->loop.count];
}

/* Adds the spots that `goal` forces a run to. False if it forces one off the word. */
static bool force(Arena *arena, const Goal *goal, Id position, Table *spots) {
    if (goal->kind == GOAL_AND)
        return force(arena, goal->left, position, spots) && force(arena, goal->right, position, spots);
    if (goal->kind != GOAL_MOVE) return true;
    if (!position && goal->move < 0) return false;
    table_add(arena, spots, &(Spot){goal->state, (Id)((int)position + goal->move)}, sizeof(Spot));
    return true;
}

/* Whether the branch to this spot repeats itself further along the word's loop, with no accepting state. */
static bool loops_in_vain(const Automaton *a, const Word *word, const Table *spots, Ids parents, Id i) {
    Spot last = *(const Spot *)spots->at[i].key;
    while ((i = parents.at[i]) != NONE) {
        Spot spot = *(const Spot *)spots->at[i].key;
        if (a->states.at[spot.state].accepting || spot.position < GREATER(word->prefix.count, 1U)) break;
        if (spot.state == last.state && spot.position < last.position &&
            (last.position - spot.position) % word->loop.count == 0)
            return true;
    }
    return false;
}

/* It follows only the branches that every run has, so where one of them fails, all runs do. */
const char *why_branch_fails(Arena *arena, const Automaton *a, const Word *word, Id state, Id position) {
    Table spots = {0};
    Ids parents = {0};
    bool accepting = automaton_accepting(arena, a).count;
    table_add(arena, &spots, &(Spot){state, position}, sizeof(Spot));
    PUSH(arena, parents, NONE);
    for (Id i = 0; i < LESSER(spots.count, (Id)MOST_SPOTS); i++) {
        Spot spot = *(const Spot *)spots.at[i].key;
        Id letter = letter_at(word, spot.position), fitting = 0;
        const Goal *goal = NULL;
        spend(arena->budget, a->transitions.count);
        EACH(j, a->transitions) {
            const Transition *t = &a->transitions.at[j];
            if (t->from != spot.state ||
                (t->rule.letter != letter && (t->rule.letter != LETTER_FIRST || spot.position)))
                continue;
            goal = t->rule.goal;
            fitting++;
        }
        if (!goal)
            return format(arena,
                          " A branch gets to letter number %u in the state %s, which has no rule for %s.",
                          spot.position + 1, state_text(arena, a, spot.state),
                          name_text(arena, name_of(&a->letters, letter)));
        if (fitting == 1 && !force(arena, goal, spot.position, &spots))
            return format(arena, " From the state %s on the first letter, a branch falls off the left end.",
                          state_text(arena, a, spot.state));
        if (accepting && loops_in_vain(a, word, &spots, parents, i))
            return format(arena, " A branch passes the state %s for ever, and no accepting state on the way.",
                          state_text(arena, a, spot.state));
        while (parents.count < spots.count)
            PUSH(arena, parents, i);
    }
    return "";
}

const char *why_rejected(Arena *arena, const Automaton *a, const Word *word) {
    const char *why = why_branch_fails(arena, a, word, a->init, 0);
    if (*why || automaton_accepting(arena, a).count) return why;
    return " It has no accepting state, so no branch may go on for ever.";
}

static Word respelled(Arena *arena, Word word, const Table *from, const Table *to) {
    Ids *parts[] = {&word.prefix, &word.loop};
    for (size_t i = 0; i < LENGTH(parts); i++) {
        OWN(arena, *parts[i]);
        EACH(j, *parts[i])
            parts[i]->at[j] = name_find(to, name_of(from, parts[i]->at[j]));
    }
    return word;
}

/* Looks for a word on which `yours` errs by not giving the answer `wanted`. */
static Mark mark_inclusion(Arena *arena, const Automaton *yours, const Automaton *model, Verdict wanted) {
    Difference d = wanted == VERDICT_YES ? a2a_difference(arena, model, yours, &model->letters)
                                         : a2a_difference(arena, yours, model, &model->letters);
    Answer found = decide_within_limits(arena, &(Question){.ask = ASK_NONEMPTY, .automaton = d.automaton});
    if (!found.verdict) return mark_undecided(arena, found.reason);
    if (!found.word)
        return d.exact ? RIGHT
                       : mark_undecided(
                             arena, format(arena,
                                           "in %s, loops with and without an accepting state hang together, "
                                           "and a branch in them can go left or stay for ever",
                                           name_text(arena, (wanted == VERDICT_YES ? yours : model)->name)));
    Question accepts = {.ask = ASK_ACCEPTS,
                        .automaton = yours,
                        .word = respelled(arena, *found.word, &model->letters, &yours->letters)};
    Mark mark = mark_query(arena, &accepts, wanted, true);
    if (mark.kind == MARK_RIGHT)
        give_up(arena->budget, STATUS_INTERNAL, "a word and its automaton disagree, which is a bug in floe");
    return mark;
}

Mark mark_agreement(Arena *arena, const Automaton *yours, const Automaton *model) {
    Automaton *widened = automaton_copy(arena, yours);
    EACH(i, model->letters)
        name_add(arena, &widened->letters, name_of(&model->letters, i));
    Mark too_many = mark_inclusion(arena, widened, model, VERDICT_NO);
    if (too_many.kind == MARK_WRONG) return too_many;
    Mark too_few = mark_inclusion(arena, widened, model, VERDICT_YES);
    return too_few.kind == MARK_RIGHT ? too_many : too_few;
}
