/* A line of a table stands for a way of the A2A's main branch through the word so far. This finds one. */
#include "core/reduce/words/words.h"

#include "core/syntax/print.h"

enum { MOST_PLACES = 400000, MOST_TURNS = 9, MOST_FOUND = 5 };

/* What is still to be read lies on the path's last level or above, which is all the same from below. */
static Values values_along(Arena *arena, const Stage *stage, Ids path) {
    const Words *w = stage->private;
    Ids params = w->sweep->machine->params;
    Values values = question_values(arena, &stage->parent->question);
    EACH(x, values)
        if (values.at[x] == OPEN) values.at[x] = path.count;
    EACH(level, path)
        EACH(i, params)
            if (w->letters.at[path.at[level]] >> i & 1) values.at[params.at[i]] = level;
    return values;
}

static Id state_after(const Stage *stage, Ids path, Id levels) {
    return levels ? stage->all->transitions.at[path.at[levels - 1]].to : 0;
}

Strip words_strip(Arena *arena, const Stage *stage, Ids path) {
    const Table *params = &stage->parent->question.automaton->params;
    Values values = values_along(arena, stage, path);
    Strip strip = {.name = "level"};
    for (Id level = 0; level <= path.count; level++) {
        PUSH(arena, strip.cells,
             (StripCell){"_", format(arena, "%u", level),
                         .under = stage->all->states.at[state_after(stage, path, level)].name});
        for (Id x = 0; x < values.count && level < path.count; x++)
            if (values.at[x] == level)
                PUSH(arena, strip.cells, (StripCell){name_text(arena, name_of(params, x)), .warm = true});
    }
    return strip;
}

typedef struct {
    Arena *arena;
    const Question *question;
    Graph graph;
    Values values;
    Ids cell_of; /* By level; the last is the one that is come out on. */
} Below;

/* The levels of a shortest way from the entry to the exit, or to a target, backwards; none if there is none.
 */
static Ids way_below(const Below *b, Id entry, Id exit) {
    const Automaton *a = b->question->automaton;
    Id n = a->states.count, top = b->cell_of.count - 1,
       start = entry == NONE ? a->init : (top - 1) * n + entry;
    Id *before = ids_filled(b->arena, (size_t)n * (top + 1), NONE);
    Ids queue = {0}, levels = {0};
    PUSH(b->arena, queue, before[start] = start);
    EACH(i, queue) {
        Id place = queue.at[i], level = place / n;
        if (exit == NONE ? level < top && ids_find(b->question->targets, place % n) != NONE
                         : place == top * n + exit) {
            for (PUSH(b->arena, levels, level); place != start; place = before[place])
                PUSH(b->arena, levels, before[place] / n);
            break;
        }
        if (level == top) continue;
        EACH_ARC(arc, &b->graph, place % n) {
            Op op = a->transitions.at[arc->tag].op;
            spend(b->arena->budget, 1);
            if (!op_allows(op, b->values, level)) continue;
            Id next = (Id)(level + op_effect(op)) * n + arc->to;
            if (before[next] != NONE) continue;
            before[next] = place;
            PUSH(b->arena, queue, next);
        }
    }
    return levels;
}

static void find_turns(const Below *b, Id entry, Id exit, Excursion *e) {
    ASSUME(b->cell_of.count);
    Ids levels = way_below(b, entry, exit), cells = {0};
    PUSH(b->arena, cells, entry == NONE ? 0 : LAST(b->cell_of) - 1);
    for (Id i = levels.count; i--;)
        if (b->cell_of.at[levels.at[i]] != LAST(cells)) PUSH(b->arena, cells, b->cell_of.at[levels.at[i]]);
    for (Id i = 1; i < cells.count; i++)
        if (i + 1 == cells.count ? exit == NONE
                                 : (cells.at[i - 1] < cells.at[i]) != (cells.at[i] < cells.at[i + 1]))
            PUSH(b->arena, e->turns, cells.at[i]);
    e->sketched = !levels.count || e->turns.count > MOST_TURNS;
    if (e->sketched) e->turns.count = 0;
}

static Excursion excursion_of(Arena *arena, const Automaton *a, Id entry, Id exit) {
    Excursion e = {.from_start = entry == NONE, .sketched = true};
    const char *from = state_text(arena, a, entry == NONE ? a->init : entry),
               *to = exit == NONE ? NULL : state_text(arena, a, exit);
    e.entry = entry == NONE ? from : format(arena, "left(%s)", from);
    e.note = !to             ? format(arena, "down into %s, on to the target", from)
             : entry == NONE ? format(arena, "first gets here in %s", to)
                             : format(arena, "down into %s, back up in %s", from, to);
    if (to) PUSH(arena, e.exits, to);
    return e;
}

Figure *words_figure(Arena *arena, const Stage *stage, Ids path) {
    const Words *w = stage->private;
    const Question *question = &stage->parent->question;
    const Automaton *a = question->automaton;
    Figure *f = NEW(arena, Figure, 1);
    Strip strip = words_strip(arena, stage, path);
    LAST(strip.cells).lit = f->sums_up = true;
    PUSH(arena, f->strips, strip);
    Below b = {arena_open(arena), question, automaton_graph(arena, a), values_along(arena, stage, path), {0}};
    EACH(i, strip.cells)
        if (!strip.cells.at[i].warm) PUSH(arena, b.cell_of, i);
    TableLines table = w->tables.at[state_after(stage, path, path.count)];
    EACH(i, table)
        for (Id j = 0; j < GREATER(table.at[i].exits.count, 1U); j++) {
            Id entry = table.at[i].entry, exit = table.at[i].exits.count ? table.at[i].exits.at[j] : NONE;
            if (entry == NONE && exit == NONE) continue;
            Excursion e = excursion_of(arena, a, entry, exit);
            if (path.count && f->excursions.count < MOST_FOUND &&
                (uint64_t)a->states.count * path.count <= MOST_PLACES) {
                find_turns(&b, entry, exit, &e);
                OWN(arena, e.turns);
            }
            PUSH(arena, f->excursions, e);
        }
    arena_close(b.arena);
    return f;
}
