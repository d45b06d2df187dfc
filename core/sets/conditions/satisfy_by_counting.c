/* Follows all words at once, level by level. Within a stretch the layers of states repeat sooner or later, so
 * that whole periods can be skipped; in the last stretch, which has no end, no state is visited twice. */
#include "core/sets/conditions/satisfy_by_counting.h"

#include "core/sets/conditions/residual.h"

enum { MOST_RESIDUALS = 1500000, MOST_ENTRIES = 12000000, MOST_OPEN_AT_ONCE = 24 };
enum { MANY_LEVELS = 100, WORK_FOR_HOPE = 2000000 };

typedef struct {
    Letter letter;
    Id to;
} Move;

/* A state in a layer. Layers are sorted by state, so that equal ones have equal places. */
typedef struct {
    Id parent; /* Its place in the layer before. */
    Id move;
} Entry;

typedef struct {
    Id stretch;     /* 1 + the stretch for which its moves are known. */
    Id first, last; /* Its moves, the last excluded. */
    Id layer;       /* The last one that it is in. */
    Entry entry;    /* There. */
} Known;

/* Layer `layer` is also that of `levels` levels later, as it repeats the one `period` before it. */
typedef struct {
    Id layer, period;
    int64_t levels;
} Skip;

typedef struct {
    Arena *arena;
    Tester tester;
    VEC(Known) known;
    VEC(Move) moves;
    VEC(Entry) entries;
    Ids layers; /* Where each begins among the entries. */
    VEC(Skip) skips;
    Ids states, next; /* Of the last layer, and of the one being made. */
    Id stretch;
    int64_t level;
    Entry won;
    bool hopeless;
} Finder;

static Known *known_of(Finder *f, Id state) {
    while (f->known.count <= state)
        PUSH(f->arena, f->known, (Known){0});
    return &f->known.at[state];
}

static void find_moves(Finder *f, Id state) {
    Letter open = residual_open(f->tester.residuals, state), letter = 0;
    if (__builtin_popcountll(open) > MOST_OPEN_AT_ONCE)
        give_up(f->arena->budget, STATUS_TOO_LARGE, "over 24 parameters are involved");
    Id first = f->moves.count;
    do {
        Id to = residual_follow(f->tester.residuals, state, f->level, letter);
        if (to != NODE_LOSE) PUSH(f->arena, f->moves, (Move){letter, to});
        if (to == NODE_WIN) break;
        if (f->moves.count > MOST_ENTRIES || f->entries.count > MOST_ENTRIES ||
            (to != NODE_LOSE && to > MOST_RESIDUALS))
            give_up(f->arena->budget, STATUS_TOO_LARGE, "too many cases would have to be told apart");
    } while ((letter = next_subset(letter, open)));
    Known *known = known_of(f, state);
    known->stretch = f->stretch + 1;
    known->first = first;
    known->last = f->moves.count;
}

/* An empty level is the better way in: it leaves the marks lower. */
static void arrive(Finder *f, Entry entry, Id first_layer) {
    Move move = f->moves.at[entry.move];
    Known *known = known_of(f, move.to);
    bool present = known->layer == f->layers.count;
    if (present ? move.letter != 0 : known->layer > first_layer) return;
    if (!present) PUSH(f->arena, f->next, move.to);
    known->layer = f->layers.count;
    known->entry = entry;
}

/* Reads one level, leaving out the states of the layers after `first_layer`. True if some word has won. */
static bool read_level(Finder *f, Id first_layer) {
    f->next.count = 0;
    for (Id i = f->states.count; i-- > 0;) {
        Id state = f->states.at[i];
        if (known_of(f, state)->stretch != f->stretch + 1) find_moves(f, state);
        Known known = f->known.at[state];
        spend(f->arena->budget, 2 + known.last - known.first);
        for (Id move = known.first; move < known.last; move++) {
            f->won = (Entry){i, move};
            if (f->moves.at[move].to == NODE_WIN) return true;
            arrive(f, f->won, first_layer);
        }
    }
    ids_sort(&f->next);
    PUSH(f->arena, f->layers, f->entries.count);
    EACH(i, f->next)
        PUSH(f->arena, f->entries, f->known.at[f->next.at[i]].entry);
    Ids old = f->states;
    f->states = f->next;
    f->next = old;
    f->level++;
    return false;
}

/* Adds the states that one level of the stretch leads to. True if it can win instead. */
static bool add_successors(Finder *f, Id state, Table *states) {
    if (known_of(f, state)->stretch != f->stretch + 1) find_moves(f, state);
    for (Id move = f->known.at[state].first; move < f->known.at[state].last; move++) {
        if (f->moves.at[move].to == NODE_WIN) return true;
        table_add(f->arena, states, &f->moves.at[move].to, sizeof(Id));
    }
    return false;
}

/* Whether some word would win if each stretch of several levels could have any length. That takes one visit
 * to a state for each stretch, where the layers may take one for each level. */
static bool might_win(Finder *f) {
    Values stretches = f->tester.stretches;
    Table states = {0};
    table_add(f->arena, &states, &f->tester.start, sizeof(Id));
    for (f->stretch = 0; f->stretch < stretches.count; f->stretch++) {
        f->level = stretches.at[f->stretch];
        bool single = f->stretch + 1 < stretches.count && stretches.at[f->stretch + 1] == f->level + 1;
        Table next = {0};
        EACH(i, states)
            if (add_successors(f, *(const Id *)states.at[i].key, single ? &next : &states)) return true;
        if (single) states = next;
    }
    return false;
}

static bool read_stretch(Finder *f, int64_t end) {
    Table seen = {0};
    for (bool skipped = false; f->level < end && f->states.count;) {
        if (f->entries.count > MOST_ENTRIES)
            give_up(f->arena->budget, STATUS_TOO_LARGE, "too many levels would have to be told apart");
        Id before = seen.count, period = skipped ? 0 : before - list_add(f->arena, &seen, f->states);
        if (period) {
            Skip skip = {f->layers.count - 1, period, (end - f->level) / period * period};
            PUSH(f->arena, f->skips, skip);
            f->level += skip.levels;
            skipped = true;
        } else if (read_level(f, NONE)) {
            return true;
        }
    }
    return false;
}

static void look_for_hope(void *context) {
    Finder *f = context;
    f->hopeless = !might_win(f);
}

/* With a finder of its own, which may be cut short anywhere. */
static bool has_hope(Arena *arena, const Condition *c) {
    Finder f = {.arena = arena_open(arena)};
    f.tester = residuals_of(f.arena, c);
    if (LAST(f.tester.stretches) > MANY_LEVELS)
        attempt_within(arena->budget, WORK_FOR_HOPE, look_for_hope, &f);
    arena_close(f.arena);
    return !f.hopeless;
}

static bool search(Finder *f) {
    Values stretches = f->tester.stretches;
    PUSH(f->arena, f->states, f->tester.start);
    PUSH(f->arena, f->layers, 0);
    for (; f->stretch + 1 < stretches.count; f->stretch++)
        if (read_stretch(f, stretches.at[f->stretch + 1])) return true;
    for (Id first_layer = f->layers.count - 1; f->states.count;)
        if (read_level(f, first_layer)) return true;
    return false;
}

/* Gives the parameters of a move the value f->level, and tells where the move came from. */
static Id take_back(Finder *f, Entry entry, int64_t values[]) {
    spend(f->arena->budget, 1);
    for (Letter letter = f->moves.at[entry.move].letter; letter; letter &= letter - 1)
        values[f->tester.params.at[__builtin_ctzll(letter)]] = f->level;
    return entry.parent;
}

static Id step_back(Finder *f, Id layer, Id place, int64_t values[]) {
    f->level--;
    return take_back(f, f->entries.at[f->layers.at[layer] + place], values);
}

/* The way back through the skipped periods repeats too. A round that ends where it began places nothing. */
static Id back_through(Finder *f, Skip skip, Id place, int64_t values[]) {
    Table places = {0};
    for (int64_t left = skip.levels / skip.period; left > 0; left--) {
        Id before = places.count, round = before - table_add(f->arena, &places, &place, sizeof place);
        if (round) {
            f->level -= (left - left % round) * skip.period;
            left %= round;
            places = (Table){0};
            if (!left) break;
        }
        for (Id i = 0; i < skip.period; i++)
            place = step_back(f, skip.layer - i, place, values);
    }
    return place;
}

static void walk_back(Finder *f, int64_t values[]) {
    EACH(i, f->tester.params)
        values[f->tester.params.at[i]] = f->level + 1;
    Id place = take_back(f, f->won, values);
    for (Id layer = f->layers.count - 1; layer > 0; layer--) {
        for (; f->skips.count && LAST(f->skips).layer == layer; f->skips.count--)
            place = back_through(f, LAST(f->skips), place, values);
        place = step_back(f, layer, place, values);
    }
}

bool search_levels(Arena *arena, const Condition *c, int64_t values[]) {
    if (condition_has_sums(c)) give_up(arena->budget, STATUS_TOO_LARGE, "sums cannot be counted through");
    Finder f = {.arena = arena};
    f.tester = residuals_of(arena, c);
    if (f.tester.start == NODE_WIN) return true;
    if (f.tester.start == NODE_LOSE || !has_hope(arena, c) || !search(&f)) return false;
    walk_back(&f, values);
    return true;
}
