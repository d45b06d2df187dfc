/* A link is kept until a choice refutes it, and the next choice is one that the present witness needs. When
 * no witness is left, the cut says which links were missed. Choices that refuted none of them are jumped
 * over, and so are the other digits that would refute them just the same. */
#include "core/solve/periodic/residues.h"

enum { MOST_CHOICES = 4000 }; /* Bounds the recursion. */

/* The gap's height is `rest` modulo `power`, a power of `prime`. One digit of that is new. */
typedef struct {
    Id gap;
    int64_t prime, power, rest;
    bool derived;          /* It follows from the other gaps of its stack. */
    Number least, modulus; /* The heights that this and the earlier choices leave. */
} Choice;

/* Every witness in the layout, under any choices, takes one of these links. `blind` if no such set is known.
 */
typedef struct {
    Ids links;
    bool blind;
} Conflict;

typedef struct {
    Arena *arena;
    const Layout *layout;
    const Range *ranges;
    const Stack **stack_of; /* By gap; NULL above the last constant. */
    VEC(Choice) choices;
    bool *usable;
    Id *refuted_by; /* By link: a choice, or NONE. */
    Numbers *heights;
    uint64_t *cases;
} Solver;

static bool is_high(const Solver *s, Id gap) {
    return gap != NONE && s->ranges[gap].least < s->ranges[gap].most;
}

/* The last high gap of a stack takes what the others leave. */
static Id dependent_gap(const Solver *s, const Stack *stack) {
    for (Id gap = stack->end; gap-- > stack->first;)
        if (is_high(s, gap)) return gap;
    return NONE;
}

/* The last choice for the gap and the prime; for any prime if that is 0. */
static Choice last_choice(const Solver *s, Id gap, int64_t prime) {
    spend(s->arena->budget, s->choices.count / 8);
    for (Id i = s->choices.count; i--;)
        if (s->choices.at[i].gap == gap && (!prime || s->choices.at[i].prime == prime))
            return s->choices.at[i];
    return (Choice){.gap = gap, .prime = prime, .power = 1};
}

static Number least_height(Arena *arena, const Solver *s, Id gap) {
    Choice last = last_choice(s, gap, 0);
    return last.prime ? last.least : number_of(arena, s->ranges[gap].least);
}

static Number modulus_of(Arena *arena, const Solver *s, Id gap) {
    Choice last = last_choice(s, gap, 0);
    return last.prime ? last.modulus : number_of(arena, 1);
}

/* What is left for the dependent gap if the others are as low as they can be; -1 if nothing is. */
static int64_t room_left(Arena *arena, const Solver *s, const Stack *stack) {
    int64_t left = stack->total;
    Id dependent = dependent_gap(s, stack);
    for (Id gap = stack->first; gap < stack->end && left >= 0; gap++)
        if (gap != dependent) left -= number_clamped(least_height(arena, s, gap));
    return GREATER(left, -1);
}

static void push_choice(Solver *s, Choice choice) {
    if (s->choices.count == MOST_CHOICES)
        give_up(s->arena->budget, STATUS_TOO_LARGE, "over 4,000 remainders would have to be chosen");
    EACH(i, s->layout->links) {
        const Link *link = &s->layout->links.at[i];
        if (link->gap != choice.gap || !s->usable[i] || link->heights.step < choice.power ||
            link->heights.step % choice.power || link->heights.least % choice.power == choice.rest)
            continue;
        s->usable[i] = false;
        s->refuted_by[i] = s->choices.count;
    }
    spend(s->arena->budget, s->layout->links.count / 2);
    PUSH(s->arena, s->choices, choice);
}

static void take_back(Solver *s, Id count) {
    s->choices.count = count;
    EACH(i, s->layout->links) {
        if (s->refuted_by[i] == NONE || s->refuted_by[i] < count) continue;
        s->usable[i] = true;
        s->refuted_by[i] = NONE;
    }
}

/* The first high gap of a stack, but for the dependent one, that is not yet chosen modulo `power`. */
static Id lagging_gap(const Solver *s, const Stack *stack, int64_t prime, int64_t power) {
    for (Id gap = stack->first, dependent = dependent_gap(s, stack); gap < dependent; gap++)
        if (is_high(s, gap) && last_choice(s, gap, prime).power < power) return gap;
    return NONE;
}

/* False if its stack has no room for it. */
static bool choose(Arena *arena, Solver *s, Choice choice) {
    Number least = least_height(arena, s, choice.gap), modulus = modulus_of(arena, s, choice.gap);
    int64_t rest = number_rest(least, choice.power), stride = number_rest(modulus, choice.power), times = 0;
    for (; rest != choice.rest; times++)
        rest = (rest + stride) % choice.power;
    spend(arena->budget, (uint64_t)times);
    choice.least = number_add(arena, least, number_times(arena, modulus, times));
    choice.modulus = number_times(arena, modulus, choice.prime);
    push_choice(s, choice);
    const Stack *stack = s->stack_of[choice.gap];
    if (!stack) return true;
    Id dependent = dependent_gap(s, stack);
    int64_t left = room_left(arena, s, stack);
    if (left < s->ranges[dependent].least) return false;
    if (lagging_gap(s, stack, choice.prime, choice.power) == NONE)
        push_choice(s, (Choice){dependent, choice.prime, choice.power, left % choice.power, .derived = true});
    return true;
}

/* A choice that the link still depends on, with the digit that suits it. Its prime is 0 if there is none. */
static Choice wanted_by(const Solver *s, Link link) {
    if (!is_high(s, link.gap)) return (Choice){0};
    for (int64_t left = link.heights.step, prime = 2; left > 1; prime++) {
        if (prime * prime > left) prime = left;
        if (left % prime) continue;
        int64_t power = last_choice(s, link.gap, prime).power * prime;
        const Stack *stack = s->stack_of[link.gap];
        if (link.heights.step % power == 0) {
            bool dependent = stack && dependent_gap(s, stack) == link.gap;
            Id gap = dependent ? lagging_gap(s, stack, prime, power) : link.gap;
            return (Choice){gap, prime, power,
                            .rest = dependent ? last_choice(s, gap, prime).rest : link.heights.least % power};
        }
        while (left % prime == 0)
            left /= prime;
    }
    return (Choice){0};
}

static void record_heights(Solver *s, Ids witness) {
    Numbers *heights = s->heights;
    for (Id gap = 0; gap + 1 < s->layout->marks.count; gap++) {
        const Stack *stack = s->stack_of[gap];
        PUSH(s->arena, *heights,
             stack && is_high(s, gap) && dependent_gap(s, stack) == gap
                 ? number_of(s->arena, room_left(s->arena, s, stack))
                 : number_copy(s->arena, least_height(s->arena, s, gap)));
    }
    EACH(i, witness) {
        Link link = s->layout->links.at[witness.at[i]];
        while (link.gap != NONE && number_clamped(heights->at[link.gap]) < link.heights.least)
            heights->at[link.gap] =
                number_add(s->arena, heights->at[link.gap], modulus_of(s->arena, s, link.gap));
    }
}

/* Adds to `conflict` the links that were refuted before the choice, which has just failed with `found`, and
 * rules out each digit that would refute all the others too. */
static void learn(Arena *arena, const Solver *s, Id choice, Conflict found, Conflict *conflict,
                  bool ruled_out[]) {
    Choice c = s->choices.at[choice];
    bool *helps = NEW(arena, bool, (size_t)c.prime), involved = false;
    Ids earlier = {0};
    EACH(i, found.links) {
        Id link = found.links.at[i], by = s->refuted_by[link];
        if (by == NONE) continue;
        found.blind |= s->choices.at[by].derived;
        involved |= by >= choice;
        if (by < choice)
            PUSH(arena, earlier, link);
        else
            helps[s->layout->links.at[link].heights.least % c.power / (c.power / c.prime)] = true;
    }
    for (int64_t digit = 0; digit < c.prime && !found.blind; digit++)
        ruled_out[digit] |= !helps[digit];
    ruled_out[c.rest / (c.power / c.prime)] = true;
    ids_sort(&earlier);
    if (involved || found.blind)
        *conflict = (Conflict){ids_union(arena, conflict->links, earlier), conflict->blind || found.blind};
    else
        *conflict = (Conflict){earlier, false};
}

/* The conflict lives in `outer`. */
static bool solve(Arena *outer, Solver *s, Conflict *conflict) {
    Arena *arena = arena_open(outer);
    Ids witness = layout_witness(arena, s->layout, s->usable, &conflict->links);
    Choice choice = {0};
    for (Id i = 0; i < witness.count && !choice.prime; i++)
        choice = wanted_by(s, s->layout->links.at[witness.at[i]]);
    bool solved = witness.count && !choice.prime, *ruled_out = NEW(arena, bool, (size_t)choice.prime);
    if (solved) record_heights(s, witness);
    ++*s->cases;
    for (int64_t i = 0; i < choice.prime && !solved; i++) {
        int64_t place = choice.power / choice.prime;
        if (!ruled_out[choice.rest / place]) {
            Id count = s->choices.count;
            Conflict found = {.blind = !choose(arena, s, choice)};
            solved = !found.blind && solve(arena, s, &found);
            if (!solved) learn(arena, s, count, found, conflict, ruled_out);
            take_back(s, count);
        }
        choice.rest = (choice.rest + place) % choice.power;
    }
    conflict->links = ids_copy(outer, conflict->links);
    arena_close(arena);
    return solved;
}

bool residues_solve(Arena *arena, const Layout *layout, Stacks stacks, const Range ranges[], Numbers *heights,
                    uint64_t *cases) {
    Solver s = {.arena = arena,
                .layout = layout,
                .ranges = ranges,
                .stack_of = NEW(arena, const Stack *, layout->marks.count),
                .usable = NEW(arena, bool, layout->links.count),
                .refuted_by = ids_filled(arena, layout->links.count, NONE),
                .heights = heights,
                .cases = cases};
    EACH(i, stacks)
        for (Id gap = stacks.at[i].first; gap < stacks.at[i].end; gap++)
            s.stack_of[gap] = &stacks.at[i];
    EACH(i, layout->links) {
        Link link = layout->links.at[i];
        s.usable[i] =
            link.gap == NONE || (is_high(&s, link.gap) ? link.heights.most == UNBOUNDED
                                                       : heights_meet(link.heights, ranges[link.gap]));
    }
    return solve(arena, &s, &(Conflict){0});
}
