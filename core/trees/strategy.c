/* Who wins where is known exactly. To stay where one wins is not enough, though: a branch must also get
 * somewhere. So each place in a window of the word gets a cost, which the winner's moves bring down. */
#include "core/trees/strategy.h"

#include "core/check/check.h"

enum { MOST_VERTICES = 20000, MOST_PLACES = 20000000, MOST_ROUNDS_IN_SIGHT = 24 };

/* The high half is a tier, and the low half counts the moves to its start. In tier 0 all branches end. */
typedef uint64_t Cost;
#define TIER ((Cost)1 << 32)
#define UNRANKED (UINT64_MAX - 1) /* The winner wins there, but the window does not show how. */
#define LOST UINT64_MAX

struct TreeStrategy {
    Arena *arena;
    const Automaton *a;
    Word word;
    Graph rules;
    WordWinners winners;
    bool accepted;
    Id width;   /* Of the window. Moves from its last position are not looked at. */
    Cost *cost; /* By position and state. */
};

bool strategy_accepts(const TreeStrategy *s, TreeMove from) {
    return from.position >= 0 && word_winners_at(&s->winners, (Id)from.position)[from.state];
}

static Cost *cost_at(const TreeStrategy *s, Id state, Id position) {
    return &s->cost[(size_t)position * s->a->states.count + state];
}

static bool winner_picks(const TreeStrategy *s, const Goal *goal) {
    return (goal->kind == GOAL_OR) == s->accepted;
}

static Cost goal_cost(const TreeStrategy *s, const Goal *goal, Id position) {
    if (goal->left) {
        Cost left = goal_cost(s, goal->left, position), right = goal_cost(s, goal->right, position);
        return winner_picks(s, goal) ? LESSER(left, right) : GREATER(left, right);
    }
    if (goal->kind == GOAL_MOVE && (position || goal->move >= 0))
        return *cost_at(s, goal->state, position + (Id)goal->move);
    return (goal->kind == GOAL_TRUE) == s->accepted ? 0 : LOST;
}

/* That of the dearest child, if the winner does best. */
static Cost children_cost(const TreeStrategy *s, Id state, Id position) {
    Cost cost = s->accepted ? LOST : 0;
    Id letter = word_letter(&s->word, position);
    EACH_ARC(arc, &s->rules, state) {
        const Transition *t = &s->a->transitions.at[arc->tag];
        spend(s->arena->budget, 1);
        if (!rule_fits(t, letter, position)) continue;
        Cost one = goal_cost(s, t->rule.goal, position);
        cost = s->accepted ? LESSER(cost, one) : GREATER(cost, one);
    }
    return cost;
}

static bool is_won(const TreeStrategy *s, Id state, Id position) {
    return word_winners_at(&s->winners, position)[state] == s->accepted;
}

/* Lowers costs as far as they go; or, given a tier, drops from its start what cannot stay there. */
static void settle(TreeStrategy *s, Cost tier) {
    Id n = s->a->states.count, places = (s->width - 1) * n;
    for (bool changed = true, backwards = true; changed; backwards = !backwards) {
        changed = false;
        for (Id i = 0; i < places; i++) {
            Id place = backwards ? places - 1 - i : i;
            if (tier ? s->cost[place] != tier : !is_won(s, place % n, place / n)) continue;
            Cost next = children_cost(s, place % n, place / n);
            if (tier ? next <= tier : next >= s->cost[place] - 1) continue;
            s->cost[place] = tier ? LOST : next + 1;
            changed = true;
        }
    }
}

/* Gives this cost to the winner's places that have none, and whose state is accepting or not, as wanted. */
static void start_tier(TreeStrategy *s, Cost tier, bool accepting) {
    for (Id position = 0; position < s->width; position++)
        EACH(q, s->a->states)
            if (*cost_at(s, q, position) == LOST && s->a->states.at[q].accepting == accepting &&
                is_won(s, q, position))
                *cost_at(s, q, position) = tier;
}

/* The automaton heads for accepting states. The opponent heads for where it can keep out of them. */
static void rank(TreeStrategy *s) {
    size_t places = (size_t)s->width * s->a->states.count;
    s->cost = NEW(s->arena, Cost, places);
    for (size_t i = 0; i < places; i++)
        s->cost[i] = LOST;
    settle(s, 0);
    bool grown = true;
    for (Cost tier = TIER; grown; tier += TIER) {
        start_tier(s, tier, s->accepted);
        if (!s->accepted) settle(s, tier);
        grown = false;
        for (size_t i = 0; i < places && !s->accepted; i++)
            grown |= s->cost[i] == tier;
        settle(s, 0);
    }
    start_tier(s, UNRANKED, true);
    start_tier(s, UNRANKED, false);
}

TreeStrategy *tree_strategy(Arena *arena, const Automaton *a, const Word *word) {
    TreeStrategy *s = NEW(arena, TreeStrategy, 1);
    *s = (TreeStrategy){.arena = arena, .a = a, .word = *word, .rules = rules_by_state(arena, a)};
    s->winners = word_winners(arena, a, word);
    s->accepted = word_winners_at(&s->winners, 0)[a->init];
    uint64_t width = s->winners.steady + 8 +
                     (uint64_t)s->winners.period * 2 * LESSER(a->states.count + 2, (Id)MOST_ROUNDS_IN_SIGHT);
    do {
        if (width * a->states.count > MOST_PLACES)
            give_up(arena->budget, STATUS_TOO_LARGE, "the run on this word is too large to work out");
        s->width = (Id)width;
        rank(s);
        width *= 2;
    } while (*cost_at(s, a->init, 0) == UNRANKED);
    return s;
}

static void add_moves(const TreeStrategy *s, const Goal *goal, Id position, TreeMoves *moves) {
    if (goal->left) {
        bool both = !winner_picks(s, goal),
             left = goal_cost(s, goal->left, position) <= goal_cost(s, goal->right, position);
        if (both || left) add_moves(s, goal->left, position, moves);
        if (both || !left) add_moves(s, goal->right, position, moves);
    }
    if (goal->kind != GOAL_MOVE) return;
    TreeMove move = {goal->state, (int32_t)position + goal->move, false};
    EACH(i, *moves)
        if (moves->at[i].state == move.state && moves->at[i].position == move.position) return;
    PUSH(s->arena, *moves, move);
}

/* Branches that end come first, and otherwise those further left. */
static bool comes_before(const TreeStrategy *s, TreeMove one, TreeMove other) {
    bool ends[2];
    for (int i = 0; i < 2; i++) {
        TreeMove move = i ? other : one;
        ends[i] = move.position < 0 ||
                  ((Id)move.position < s->width && *cost_at(s, move.state, (Id)move.position) < TIER);
    }
    return ends[0] == ends[1] ? one.position < other.position : ends[0];
}

static TreeChoice in_order(const TreeStrategy *s, TreeChoice choice) {
    TreeMove *moves = choice.moves.at;
    for (Id i = 1; i < choice.moves.count; i++)
        for (Id j = i; j && comes_before(s, moves[j], moves[j - 1]); j--) {
            TreeMove move = moves[j];
            moves[j] = moves[j - 1];
            moves[j - 1] = move;
        }
    return choice;
}

TreeChoice strategy_choice(const TreeStrategy *s, TreeMove from) {
    Id position = (Id)from.position, letter = word_letter(&s->word, position), fitting = 0;
    TreeChoice choice = {.rule = NONE, .end = BRANCH_CUT};
    if (position + 1 >= s->width) return choice;
    Cost best = children_cost(s, from.state, position);
    EACH_ARC(arc, &s->rules, from.state) {
        const Transition *t = &s->a->transitions.at[arc->tag];
        if (!rule_fits(t, letter, position) ||
            (s->accepted && (fitting || goal_cost(s, t->rule.goal, position) != best)))
            continue;
        choice.rule = fitting++ ? NONE : arc->tag;
        add_moves(s, t->rule.goal, position, &choice.moves);
    }
    choice.end = s->accepted ? BRANCH_TRUE : fitting ? BRANCH_FALSE : BRANCH_STUCK;
    return in_order(s, choice);
}

static TreeChoice choose_best(void *strategy, const RunTree *tree, Id vertex) {
    return strategy_choice(strategy, tree->vertices.at[vertex].at);
}

/* A move to the left looks one position back, so it must find things steady there too. */
static RunTree *grown(Arena *arena, const TreeStrategy *s, TreePlan plan) {
    RunTree *tree = NEW(arena, RunTree, 1);
    *tree = (RunTree){.a = s->a, .word = s->word, .refutes = plan.wanted == VERDICT_NO};
    plan.steady = GREATER(s->winners.steady + 1, s->word.prefix.count);
    plan.period = s->winners.period;
    plan.joins = true;
    plan.most = MOST_VERTICES;
    tree_grow(arena, tree, plan);
    return tree;
}

RunTree *tree_on_word(Arena *arena, const Automaton *a, const Word *word) {
    TreeStrategy *s = tree_strategy(arena, a, word);
    return grown(
        arena, s,
        (TreePlan){.choose = choose_best, .context = s, .wanted = s->accepted ? VERDICT_YES : VERDICT_NO});
}

typedef struct {
    const TreeStrategy *s;
    Ids choices;
    Id made;
} Hand;

static TreeChoice choose_by_hand(void *context, const RunTree *tree, Id vertex) {
    Hand *hand = context;
    TreeMove from = tree->vertices.at[vertex].at;
    TreeChoices choices = tree_choices(hand->s->arena, tree, &hand->s->rules, from);
    if (!choices.count || hand->made == hand->choices.count)
        return (TreeChoice){.rule = NONE, .end = choices.count ? BRANCH_OPEN : BRANCH_STUCK};
    return in_order(hand->s, choices.at[hand->choices.at[hand->made++]]);
}

RunTree *tree_by_hand(Arena *arena, const TreeStrategy *s, Ids choices) {
    RunTree *tree = grown(arena, s, (TreePlan){.choose = choose_by_hand, .context = &(Hand){s, choices, 0}});
    Id failure = tree_failure(tree);
    while (failure != NONE && LAST(tree->order) != failure) {
        TreeVertex *later = &tree->vertices.at[tree->order.at[--tree->order.count]];
        later->moment = NONE;
        later->end = BRANCH_OPEN;
    }
    return tree;
}
