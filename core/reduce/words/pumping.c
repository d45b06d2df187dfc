/* Lemma 3.5 on one word: its tables, level by level, and the cut between two that are equal. */
#include "core/reduce/words/words.h"

#include "core/syntax/print.h"

enum { LEVELS_AT_AN_END = 10, MOST_CUTS = 6 };

typedef struct {
    Arena *arena;
    Lockstep *l;
    const Automaton *tables;
    Ids path;
    Values values;
} Pumping;

static Id table_at(const Pumping *p, Id level) {
    return level ? p->tables->transitions.at[p->path.at[level - 1]].to : 0;
}

static const char *table_name(const Pumping *p, Id level) {
    return p->tables->states.at[table_at(p, level)].name;
}

static const char *values_now(const Pumping *p) {
    const Table *params = &p->l->stage->parent->question.automaton->params;
    return shortened(p->arena, values_text(p->arena, params, p->values), 80);
}

static Strip named_strip(const Pumping *p, const char *lead) {
    Strip strip = words_strip(p->arena, p->l->stage, p->path);
    strip.name = format(p->arena, "%s%s%s", lead, p->values.count ? ", with " : "", values_now(p));
    return strip;
}

static Figure *whole_word(const Pumping *p, const char *lead) {
    Figure *f = NEW(p->arena, Figure, 1);
    PUSH(p->arena, f->strips, named_strip(p, lead));
    return f;
}

static Beat *add_beat(const Pumping *p, const char *part, const char *old, const char *new,
                      const Figure *figure) {
    Id count = p->l->beats.count;
    PUSH(p->arena, p->l->beats,
         (Beat){.kind = count ? BEAT_MOVE : BEAT_START,
                .before = {.text = old},
                .after = {.text = new},
                .move = number_of(p->arena, count),
                .part = part,
                .figure = figure});
    return &LAST(p->l->beats);
}

static void add_level(const Pumping *p, Id level, Id first_seen) {
    Arena *arena = p->arena;
    const Words *w = p->l->stage->private;
    Id q = table_at(p, level);
    const char *name = table_name(p, level), *note = p->tables->states.at[q].note,
               *letter = level ? p->tables->transitions.at[p->path.at[level - 1]].text : NULL;
    bool settled = q == w->win || q == w->lose;
    Beat *beat = add_beat(p, "Lemma 3.5, Corollary 3.6, one level", format(arena, "level %u", level), name,
                          settled ? whole_word(p, "The word")
                                  : words_figure(arena, p->l->stage, (Ids){p->path.at, level, level}));
    beat->text =
        !level ? format(arena, "Nothing is read yet, and the table is %s.", name)
        : settled
            ? format(arena, "After `%s`, %s.", letter, note)
            : format(arena,
                     "The table %s and the letters `%s` give %s, without a look at what came before.%s",
                     table_name(p, level - 1), letter, name,
                     first_seen < level ? format(arena, " Level %u had this table too.", first_seen) : "");
    if (level)
        beat->gist = format(arena, "after %s%s", letter,
                            first_seen < level ? format(arena, "; as on level %u", first_seen) : "");
    if (!settled) beat->lines = split(arena, note, "; ");
}

/* Puts `middle` in the place of the levels from `from` up to `to`. What is read above them moves along. */
static void splice(Pumping *p, Id from, Id to, Ids middle) {
    Ids path = ids_copy(p->arena, (Ids){p->path.at, from, from});
    EACH(i, middle)
        PUSH(p->arena, path, middle.at[i]);
    for (Id i = to; i < p->path.count; i++)
        PUSH(p->arena, path, p->path.at[i]);
    EACH(x, p->values)
        if (p->values.at[x] >= from && question_fixed(&p->l->stage->parent->question, x) == OPEN)
            p->values.at[x] = GREATER(p->values.at[x], (int64_t)to) + from + middle.count - to;
    p->path = path;
}

static void mark_levels(Strip strip, Id from, Id to) {
    Id level = NONE;
    EACH(i, strip.cells) {
        StripCell *cell = &strip.cells.at[i];
        level += !cell->warm;
        cell->lit = !cell->warm && (level == from || level == to);
        cell->cut = level >= from && level < to;
    }
}

/* From the first table that comes again to its last place. False if none does. */
static bool cut(Pumping *p, const char *lead) {
    Arena *arena = p->arena;
    Id *last = NEW(arena, Id, p->tables->states.count), from = 0;
    for (Id level = 0; level <= p->path.count; level++)
        last[table_at(p, level)] = level;
    while (from < p->path.count && last[table_at(p, from)] == from)
        from++;
    if (from == p->path.count) return false;
    Id to = last[table_at(p, from)];
    const char *name = table_name(p, from), *old = values_now(p);
    Figure *f = whole_word(p, "The longer word");
    splice(p, from, to, (Ids){0});
    PUSH(arena, f->strips, named_strip(p, "After the cut"));
    mark_levels(f->strips.at[0], from, to);
    mark_levels(f->strips.at[1], from, from);
    Beat *beat = add_beat(p, "Lemma 3.5, Corollary 3.6, the cut", old, values_now(p), f);
    beat->text = format(
        arena,
        "%sThe levels %u and %u both have the table %s, and what follows sees only that. Cut out the %s "
        "between, and the verdict stays.",
        lead, from, to, name, counted(arena, to - from, "level"));
    beat->gist = format(arena, "%s twice: %s cut out", name, counted(arena, to - from, "level"));
    return true;
}

/* A word that is already shortest shows no cut, so it gets a detour first, if one of its tables has any. */
static bool lengthen(Pumping *p) {
    Graph graph = automaton_graph(p->arena, p->tables);
    Components components = graph_components(p->arena, &graph);
    EACH(level, p->path) {
        Id q = table_at(p, level);
        if (!components.cyclic[q]) continue;
        splice(p, level, level, graph_path(p->arena, &graph, q, q));
        return true;
    }
    return false;
}

static const char *end_text(const Pumping *p) {
    const Words *w = p->l->stage->private;
    Id end = table_at(p, p->path.count);
    const char *values = p->values.count ? format(p->arena, " with %s", values_now(p)) : "";
    if (end == w->lose)
        return format(p->arena, "The word leads to reject: no run at all reaches the target%s.", values);
    if (end != w->win)
        return "From here the word leads through tables, or to levels, that this stage did not follow.";
    return format(
        p->arena,
        "The target is reachable%s. A word in which no table comes twice has at most as many levels as "
        "there are tables, and that bounds the values.",
        values);
}

void words_add_beats(Arena *arena, Lockstep *l) {
    Pumping p = {arena, l, l->stage->all, words_path(arena, l->stage, l->before.run), l->before.run->params};
    OWN(arena, p.values);
    Id *first_seen = ids_filled(arena, p.tables->states.count, NONE);
    for (Id level = 0, told = 0; level <= p.path.count; level++) {
        Id *first = &first_seen[table_at(&p, level)];
        *first = LESSER(*first, level);
        if (level > LEVELS_AT_AN_END && level + LEVELS_AT_AN_END < p.path.count) continue;
        add_level(&p, level, *first);
        LAST(l->beats).leaps = level > told + 1;
        told = level;
    }
    const Words *w = l->stage->private;
    if (table_at(&p, p.path.count) == w->lose)
        l->after = (Answer){VERDICT_NO, .reason = "the word leads to reject"};
    Id cuts = 0;
    while (cuts < MOST_CUTS && cut(&p, ""))
        cuts++;
    if (!cuts && lengthen(&p)) cut(&p, "No table came twice, so take a longer word. ");
    Beat *end = add_beat(&p, "Lemma 3.5", "", "", LAST(l->beats).figure);
    end->kind = BEAT_END;
    end->move = end[-1].move;
    end->text = end_text(&p);
}
