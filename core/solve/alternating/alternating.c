/* First the automaton becomes one-way. At a position, a state's summary lists the ways in which it can win on
 * the letters so far, or leave them to the right through certain exits. The summaries at a position follow
 * from the letter and from those at the position before. Then the breakpoint construction of Miyano and
 * Hayashi removes alternation.
 *
 * A set of exits has 2t for an exit in the state t, and 2t + 1 as well if the way there may miss the
 * accepting states. So a smaller set is always the better one. */
#include "core/solve/alternating/alternating.h"

#include <string.h>

#include "core/base/antichain.h"
#include "core/base/text.h"

enum { NEVER, ALWAYS };                   /* The first two antichains. */
enum { DO_AND, DO_OR, DO_FLAG, DO_EXIT }; /* What the cache remembers. */

typedef struct {
    Id memory;   /* The summaries at the position before, of the states that a move to the left leads to. */
    Id exits;    /* The states that run here; the odd numbers mark those that still owe an accepting state. */
    Id position; /* In the given word, if there is one. */
} Node;

typedef struct {
    Arena *arena;
    const Automaton *a;
    Graph rules; /* By state; tagged with the rule. */
    bool *entered_leftwards;
    Table sets, antichains, cache, memories, readings;
    Ids cached;
    VEC(const Id *) summaries; /* By reading, a memory and a letter; then by state. */
    Ids memory_after;          /* By reading. */
    Table nodes;
    Arcs arcs; /* Tagged with letters. */
    Id followed;
} Solver;

static Id number(Solver *s, Ids antichain) {
    ids_sort(&antichain);
    return list_add(s->arena, &s->antichains, antichain);
}

static Ids flagged(Solver *s, Ids antichain) {
    Ids result = {0};
    EACH(i, antichain) {
        Ids exits = list_of(&s->sets, antichain.at[i]), even = {0};
        EACH(j, exits)
            if (exits.at[j] % 2 == 0) PUSH(s->arena, even, exits.at[j]);
        antichain_add(s->arena, &s->sets, &result, even);
    }
    return result;
}

static Id compute(Solver *s, Id operation, Id a, Id b) {
    if (operation <= DO_OR) {
        Id neutral = operation == DO_AND ? ALWAYS : NEVER;
        if (a == neutral || b == neutral || a == b) return a == neutral ? b : a;
        if (a <= ALWAYS || b <= ALWAYS) return LESSER(a, b);
    }
    Id key[] = {operation, a, b}, entry = table_add(s->arena, &s->cache, key, sizeof key);
    if (entry < s->cached.count) return s->cached.at[entry];
    Id exit[] = {2 * a, 2 * a + 1};
    Ids result = operation == DO_EXIT
                     ? antichain_of(s->arena, &s->sets, (Ids){.at = exit, .count = b ? 1 : 2})
                 : operation == DO_FLAG
                     ? flagged(s, list_of(&s->antichains, a))
                     : (operation == DO_AND ? antichain_and : antichain_or)(
                           s->arena, &s->sets, list_of(&s->antichains, a), list_of(&s->antichains, b));
    Id id = number(s, result);
    PUSH(s->arena, s->cached, id);
    return id;
}

/* The Büchi game on one position: a greatest fixpoint `outer` around a least one, `inner`. */
typedef struct {
    Ids before; /* Empty at the first position. */
    Id *outer, *inner;
} Game;

static Id staying(Solver *s, const Game *game, Id state, bool accepted) {
    return accepted ? compute(s, DO_FLAG, game->outer[state], 0) : game->inner[state];
}

static Id going_left(Solver *s, const Game *game, Id state, bool accepted) {
    if (!game->before.count) return NEVER;
    Ids ways = list_of(&s->antichains, game->before.at[state]);
    Id any = NEVER;
    EACH(i, ways) {
        Ids exits = list_of(&s->sets, ways.at[i]);
        Id all = ALWAYS;
        for (Id j = 0; j < exits.count && all != NEVER; j++) {
            bool owes = j + 1 < exits.count && exits.at[j + 1] == exits.at[j] + 1;
            all = compute(s, DO_AND, all, staying(s, game, exits.at[j] / 2, accepted || !owes));
            j += owes;
        }
        any = compute(s, DO_OR, any, all);
    }
    return any;
}

static Id value_of(Solver *s, const Game *game, const Goal *goal, bool accepted) {
    spend(s->arena->budget, 1);
    if (goal->left) {
        Id left = value_of(s, game, goal->left, accepted);
        return compute(s, goal->kind == GOAL_AND ? DO_AND : DO_OR, left,
                       value_of(s, game, goal->right, accepted));
    }
    if (goal->kind != GOAL_MOVE) return goal->kind == GOAL_TRUE ? ALWAYS : NEVER;
    if (goal->move > 0) return compute(s, DO_EXIT, goal->state, accepted);
    return (goal->move ? going_left : staying)(s, game, goal->state, accepted);
}

static bool improve(Solver *s, Game *game, Id letter, bool backwards) {
    bool changed = false;
    EACH(i, s->a->states) {
        Id q = backwards ? s->a->states.count - 1 - i : i, value = NEVER;
        EACH_ARC(arc, &s->rules, q) {
            const Transition *t = &s->a->transitions.at[arc->tag];
            if (t->rule.letter == letter || (t->rule.letter == LETTER_FIRST && !game->before.count))
                value =
                    compute(s, DO_OR, value, value_of(s, game, t->rule.goal, s->a->states.at[q].accepting));
        }
        changed |= value != game->inner[q];
        game->inner[q] = value;
    }
    return changed;
}

static Id read_letter(Solver *s, Id memory, Id letter) {
    Id n = s->a->states.count, key[] = {memory, letter},
       reading = table_add(s->arena, &s->readings, key, sizeof key);
    if (reading < s->summaries.count) return reading;
    Game game = {list_of(&s->memories, memory), ids_filled(s->arena, n, ALWAYS), NEW(s->arena, Id, n)};
    for (bool shrunk = true; shrunk;) {
        memset(game.inner, 0, n * sizeof(Id));
        for (bool backwards = true; improve(s, &game, letter, backwards);)
            backwards = !backwards;
        shrunk = memcmp(game.outer, game.inner, n * sizeof(Id)) != 0;
        memcpy(game.outer, game.inner, n * sizeof(Id));
    }
    EACH(q, s->a->states)
        if (!s->entered_leftwards[q]) game.inner[q] = NEVER;
    PUSH(s->arena, s->summaries, game.outer);
    PUSH(s->arena, s->memory_after, list_add(s->arena, &s->memories, (Ids){.at = game.inner, .count = n}));
    return reading;
}

static Node node_at(const Solver *s, Id id) {
    return *(const Node *)s->nodes.at[id].key;
}

static bool is_breakpoint(const Solver *s, Node node) {
    Ids exits = list_of(&s->sets, node.exits);
    EACH(i, exits)
        if (exits.at[i] % 2) return false;
    return true;
}

/* After a breakpoint every state owes again. */
static void add_successors(Solver *s, Id from, Id letter, Id position) {
    Node node = node_at(s, from);
    Ids exits = list_of(&s->sets, node.exits);
    if (!exits.count) {
        PUSH(s->arena, s->arcs, (Arc){from, from, letter});
        return;
    }
    Id reading = read_letter(s, node.memory, letter), all = ALWAYS;
    bool breakpoint = is_breakpoint(s, node);
    for (Id i = 0; i < exits.count && all != NEVER; i++) {
        bool owes = i + 1 < exits.count && exits.at[i + 1] == exits.at[i] + 1;
        Id summary = s->summaries.at[reading][exits.at[i] / 2];
        all = compute(s, DO_AND, all, owes || breakpoint ? summary : compute(s, DO_FLAG, summary, 0));
        i += owes;
    }
    Ids ways = list_of(&s->antichains, all);
    EACH(i, ways) {
        Node next = {s->memory_after.at[reading], ways.at[i], position};
        PUSH(s->arena, s->arcs, (Arc){from, table_add(s->arena, &s->nodes, &next, sizeof next), letter});
    }
}

/* A word along a path to a breakpoint that lies on a cycle; or NULL. */
static Word *find_lasso(Arena *arena, const Solver *s) {
    Arena *scratch = arena_open(s->arena);
    Graph graph = graph_of(scratch, s->nodes.count, s->arcs);
    Components components = graph_components(scratch, &graph);
    Word *word = NULL;
    for (Id v = 0; v < graph.count && !word; v++) {
        if (!components.cyclic[v] || !is_breakpoint(s, node_at(s, v))) continue;
        word = NEW(arena, Word, 1);
        *word = (Word){graph_path(arena, &graph, 0, v), graph_path(arena, &graph, v, v)};
    }
    arena_close(scratch);
    return word;
}

static void shorten(Word *word) {
    while (word->prefix.count && LAST(word->prefix) == LAST(word->loop)) {
        for (Id i = word->loop.count - 1; i > 0; i--)
            word->loop.at[i] = word->loop.at[i - 1];
        word->loop.at[0] = word->prefix.at[--word->prefix.count];
    }
}

static void note_left_moves(Solver *s, const Goal *goal) {
    if (!goal) return;
    if (goal->kind == GOAL_MOVE && goal->move < 0) s->entered_leftwards[goal->state] = true;
    note_left_moves(s, goal->left);
    note_left_moves(s, goal->right);
}

static void begin(Solver *s) {
    Arcs rules = {0};
    s->entered_leftwards = NEW(s->arena, bool, s->a->states.count);
    EACH(i, s->a->transitions) {
        PUSH(s->arena, rules, (Arc){s->a->transitions.at[i].from, 0, i});
        note_left_moves(s, s->a->transitions.at[i].rule.goal);
    }
    s->rules = graph_of(s->arena, s->a->states.count, rules);
    number(s, (Ids){0});
    number(s, antichain_of(s->arena, &s->sets, (Ids){0}));
    Id start = 2 * s->a->init;
    Node first = {list_add(s->arena, &s->memories, (Ids){0}),
                  list_add(s->arena, &s->sets, (Ids){.at = &start, .count = 1}), 0};
    table_add(s->arena, &s->nodes, &first, sizeof first);
}

static void follow_next(Solver *s, const Word *given, Id most) {
    Id id = s->followed++;
    s->arena->budget->done = id;
    if (given) {
        Id at = node_at(s, id).position, before = given->prefix.count;
        add_successors(s, id, at < before ? given->prefix.at[at] : given->loop.at[at - before],
                       at + 1 < before + given->loop.count ? at + 1 : before);
    } else {
        EACH(letter, s->a->letters)
            add_successors(s, id, letter, 0);
    }
    if (s->nodes.count > most)
        give_up(s->arena->budget, STATUS_TOO_LARGE,
                "the Büchi automaton would have over %s, which is the limit for a walk",
                counted(s->arena, most, "state"));
}

/* A word is looked for whenever the number of states has doubled. */
static Word *explore(Arena *arena, Solver *s, const Word *given, Id most) {
    Word *found = NULL;
    begin(s);
    budget_announce(arena->budget, "making the automaton one-way", "state");
    for (Id checkpoint = 1; s->followed < s->nodes.count && !found;) {
        Id id = s->followed;
        follow_next(s, given, most);
        if (id < checkpoint && s->followed < s->nodes.count) continue;
        checkpoint = 2 * id;
        found = find_lasso(arena, s);
    }
    if (found) shorten(found);
    return found;
}

Answer solve_alternating(Arena *arena, const Question *question) {
    Solver s = {.arena = arena_open(arena), .a = question->automaton};
    const Word *given = question->ask == ASK_ACCEPTS ? &question->word : NULL,
               *found = explore(arena, &s, given, NONE);
    Answer answer = {.verdict = found ? VERDICT_YES : VERDICT_NO, .word = given ? NULL : found};
    if (!found)
        answer.reason = format(arena, "the equivalent one-way automaton has no accepting cycle among its %s",
                               counted(arena, s.nodes.count, "state"));
    arena_close(s.arena);
    return answer;
}

static BranchExits exits_of(Arena *arena, const Solver *s, Id set) {
    Ids members = list_of(&s->sets, set);
    BranchExits exits = {0};
    EACH(i, members)
        if (members.at[i] % 2 == 0)
            PUSH(arena, exits, (BranchExit){members.at[i] / 2, ids_find(members, members.at[i] + 1) != NONE});
    return exits;
}

static const ExitWays *ways_by_state(Arena *arena, const Solver *s, const Id antichains[]) {
    ExitWays *ways = NEW(arena, ExitWays, s->a->states.count);
    EACH(q, s->a->states) {
        Ids sets = list_of(&s->antichains, antichains[q]);
        EACH(i, sets)
            PUSH(arena, ways[q], exits_of(arena, s, sets.at[i]));
    }
    return ways;
}

OneWayAutomaton one_way_automaton(Arena *arena, const Automaton *a, Id enough, Id most) {
    Solver s = {.arena = arena_open(arena), .a = a};
    OneWayAutomaton b = {.word = explore(arena, &s, NULL, most)};
    while (s.followed < LESSER(s.nodes.count, enough))
        follow_next(&s, NULL, most);
    EACH(m, s.memories)
        PUSH(arena, b.summaries, m ? ways_by_state(arena, &s, list_of(&s.memories, m).at) : NULL);
    EACH(i, s.readings) {
        const Id *key = s.readings.at[i].key;
        PUSH(arena, b.readings,
             (OneWayReading){key[0], key[1], s.memory_after.at[i],
                             ways_by_state(arena, &s, s.summaries.at[i])});
    }
    EACH(i, s.nodes)
        PUSH(arena, b.states,
             (BreakpointState){node_at(&s, i).memory, exits_of(arena, &s, node_at(&s, i).exits)});
    b.arcs = s.arcs;
    OWN(arena, b.arcs);
    b.followed = s.followed;
    arena_close(s.arena);
    return b;
}
