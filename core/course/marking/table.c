/* Writing down the table of one level, as in Lemma 3.5. Each line is held against a search of the levels
 * below. */
#include "core/course/marking/marking.h"
#include "core/solve/sweep/sweep.h"
#include "core/syntax/print.h"

enum { HIGHEST_LEVEL = 1000, MOST_PLACES_TOLD = 10 };

/* Where a run can go until it first gets to the level. A place is value * states + state. A line goes by the
 * state that a run steps down into, and that of the start by the number of states. */
typedef struct {
    Ids places;
    Id *before;
    Ids exits; /* Places on the level. */
    Id win;    /* A place with a target, or NONE. */
} Dip;

static Dip dip_of(const Exercise *e, const Graph *graph, Id line) {
    const Automaton *a = e->question.automaton;
    Id n = a->states.count, start = line == n ? a->init : (e->level - 1) * n + line;
    Dip d = {.before = ids_filled(e->arena, (size_t)n * (e->level + 1), NONE), .win = NONE};
    PUSH(e->arena, d.places, d.before[start] = start);
    EACH(i, d.places) {
        Id place = d.places.at[i], value = place / n;
        if (d.win == NONE && ids_find(e->question.targets, place % n) != NONE) d.win = place;
        if (value == e->level) {
            PUSH(e->arena, d.exits, place);
            continue;
        }
        EACH_ARC(arc, graph, place % n) {
            Op op = a->transitions.at[arc->tag].op;
            spend(e->arena->budget, 1);
            if (!op_allows(op, e->question.fixed, value)) continue;
            Id next = (Id)(value + op_effect(op)) * n + arc->to;
            if (d.before[next] != NONE) continue;
            d.before[next] = place;
            PUSH(e->arena, d.places, next);
        }
    }
    return d;
}

/* The places that a line must account for. What lies on no path to a target is left out. */
static Dip needed_dip(const Exercise *e, const Problem *problem, Id line) {
    bool entered = line == problem->graph.count;
    for (Id i = 0; i < problem->graph.first[problem->graph.count]; i++)
        entered |= problem->graph.arcs[i].to == line &&
                   op_effect(problem_op(problem, problem->graph.arcs[i].tag)) < 0;
    Dip d = entered ? dip_of(e, &problem->graph, line) : (Dip){.win = NONE};
    if (d.win == NONE) return d;
    d.exits.count = 0;
    PUSH(e->arena, d.exits, d.win);
    return d;
}

static const char *places_text(const Exercise *e, Ids places, const char *last) {
    const Automaton *a = e->question.automaton;
    Strings texts = {0};
    EACH(i, places)
        PUSH(e->arena, texts,
             format(e->arena, "(%s, %u)", state_text(e->arena, a, places.at[i] % a->states.count),
                    places.at[i] / a->states.count));
    return joined(e->arena, texts, last, MOST_PLACES_TOLD);
}

static const char *line_name(const Exercise *e, Id line) {
    const Automaton *a = e->question.automaton;
    return line == a->states.count ? "From the start"
                                   : format(e->arena, "Down into %s", state_text(e->arena, a, line));
}

void read_table(Exercise *e, Reader *r) {
    const char *fix = "name a level and its query, as in: table 3 of reach A[x=1] done";
    e->level = (Id)expect_number_up_to(r, HIGHEST_LEVEL, "a level", fix);
    if (!e->level) reject(e->arena->budget, r->last, fix, "level 0 has nothing below it");
    if (!take_word(r, "of")) unexpected(r, "`of`", fix);
    e->question = read_query(r, e->given, ASK_REACH);
}

static bool take_phrase(Reader *r, const char *phrase) {
    Reader ahead = *r, words = {.arena = r->arena, .text = phrase};
    while (peek(&words).kind != T_END)
        if (!take_word(&ahead, take(&words).name)) return false;
    *r = ahead;
    return true;
}

static bool line_is_next(Reader ahead) {
    return take_phrase(&ahead, "down into") || (take_if(&ahead, T_NAME) && take_if(&ahead, T_COLON));
}

/* line = ("first" | state) ":" ("none" | state { state }), or the same in the words of the stage. */
static void read_line(const Exercise *e, Reader *r, Ids lines[]) {
    const Automaton *a = e->question.automaton;
    const char *fix = format(e->arena, "reply with %s", reply_form(e));
    Id line = a->states.count;
    if (!take_phrase(r, "a run first gets here in")) {
        if (take_phrase(r, "down into") || !take_word(r, "first"))
            line = known_name(r, expect(r, T_NAME, "`first` or a state", fix), &a->state_names, "state", "");
        expect(r, T_COLON, "`:`", fix);
    }
    if (take_phrase(r, "on to the target")) {
        PUSH(e->arena, lines[line], e->question.targets.at[0]);
    } else if (name_find(&a->state_names, "none") != NONE || !take_word(r, "none")) {
        take_phrase(r, "back up in");
        do {
            Id q = known_name(r, expect(r, T_NAME, "a state", fix), &a->state_names, "state", "");
            PUSH(e->arena, lines[line], q);
        } while (list_goes_on(r) && !line_is_next(*r));
    }
}

/* One target is as good as another, on whatever level. */
static bool stands_for(const Exercise *e, Id q, Id place) {
    Id there = place % e->question.automaton->states.count;
    return q == there ||
           (ids_find(e->question.targets, q) != NONE && ids_find(e->question.targets, there) != NONE);
}

static Mark mark_excess(const Exercise *e, const Graph *graph, Id line, Ids yours) {
    Dip d = dip_of(e, graph, line);
    EACH(i, yours) {
        Id q = yours.at[i];
        if (d.win != NONE && stands_for(e, q, d.win)) continue;
        if (d.before[e->level * graph->count + q] != NONE) continue;
        Ids below = {0};
        EACH(j, d.places)
            if (ids_find(d.exits, d.places.at[j]) == NONE) PUSH(e->arena, below, d.places.at[j]);
        return mark_wrong(e->arena,
                          "%s, no run first gets to level %u in %s. Until then it can only be in %s.",
                          line_name(e, line), e->level, state_text(e->arena, e->question.automaton, q),
                          places_text(e, below, " or "));
    }
    return RIGHT;
}

/* The end of the way to a place, without the last move and with only the ends of a stay in one state. */
static const char *way_text(const Exercise *e, const Dip *d, Id end) {
    Id n = e->question.automaton->states.count, place = d->before[end];
    Ids way = {0};
    PUSH(e->arena, way, place);
    while (place != d->before[place] && way.count < MOST_PLACES_TOLD) {
        place = d->before[place];
        Id earlier = d->before[place];
        if (earlier == place || earlier % n != place % n || LAST(way) % n != place % n)
            PUSH(e->arena, way, place);
    }
    ids_reverse(way);
    return format(e->arena, "%s%s", place == d->before[place] ? "" : "..., ", places_text(e, way, ", "));
}

static Mark mark_lack(const Exercise *e, const Problem *problem, Id line, Ids yours) {
    Dip d = needed_dip(e, problem, line);
    EACH(i, d.exits) {
        bool there = false;
        EACH(j, yours)
            there |= stands_for(e, yours.at[j], d.exits.at[i]);
        if (there) continue;
        return mark_wrong(
            e->arena, "%s, a run can do something that your table lacks. Follow it through %s, and go on.",
            line_name(e, line), way_text(e, &d, d.exits.at[i]));
    }
    return RIGHT;
}

/* Whether the lines are the level's table in the stage words of this question, in which a parameter may be
 * open that the exercise fixes. */
static bool is_the_stages(const Exercise *e, const Question *question, const Ids lines[]) {
    Arena *arena = e->arena;
    Problem problem = problem_of(arena, question);
    if (problem_open_params(arena, &problem).count > MOST_OPEN_PARAMS) return false;
    const Machine *m = machine_of(arena, &problem, MACHINE_EXACT);
    Sweep *sweep = sweep_new(arena, m);
    Id node = sweep->start, n = problem.graph.count;
    for (Id level = 0; level < e->level; level++) {
        Letter letter = 0;
        EACH(i, m->params)
            letter |= (Letter)(question_fixed(&e->question, m->params.at[i]) == level) << i;
        node = sweep_follow(sweep, node, letter);
    }
    if (node == NODE_WIN || node == NODE_LOSE) return false;
    Ids rows = sweep_table(sweep, node), *kept = NEW(arena, Ids, n + 1);
    EACH(i, rows) {
        Ids members = {0}, *line = &kept[i + 1 < rows.count ? m->origin.at[m->entries[DOWN].at[i]] : n];
        if (rows.at[i] == ROW_WIN)
            PUSH(arena, *line, question->targets.at[0]);
        else
            row_members(arena, sweep->level, rows.at[i], &members);
        EACH(j, members)
            ids_add(arena, line, m->origin.at[members.at[j] / 2]);
    }
    for (Id line = 0; line <= n; line++) {
        if (lines[line].count != kept[line].count) return false;
        EACH(i, kept[line])
            if (ids_find(lines[line], kept[line].at[i]) == NONE) return false;
    }
    return true;
}

static bool is_from_a_walk(const Exercise *e, const Ids lines[]) {
    Question open = e->question;
    open.fixed = (Values){0};
    return is_the_stages(e, &open, lines) || is_the_stages(e, &e->question, lines);
}

static const char *table_text(const Exercise *e) {
    Arena *arena = e->arena;
    const Automaton *a = e->question.automaton;
    Problem problem = problem_of(arena, &e->question);
    Text text = {.arena = arena};
    for (Id n = a->states.count, i = 0; i <= n; i++) {
        Ids exits = needed_dip(e, &problem, i ? i - 1 : n).exits;
        EACH(j, exits)
            exits.at[j] %= n;
        const char *names = exits.count ? chosen_names_text(arena, &a->state_names, exits, NONE) : "none";
        if (!i) text_add(&text, "first: %s", names);
        if (i && exits.count) text_add(&text, "; down into %s: %s", state_text(arena, a, i - 1), names);
    }
    return text.bytes;
}

Mark mark_table(const Exercise *e, Reader *r) {
    Graph graph = automaton_graph(e->arena, e->question.automaton);
    Problem problem = problem_of(e->arena, &e->question);
    Ids *lines = NEW(e->arena, Ids, graph.count + 1);
    Readers parts = reply_parts(r, NULL);
    EACH(i, parts) {
        Reader *part = &parts.at[i];
        /* The task gives these. */
        if (take_phrase(part, "already read") || take_phrase(part, "the level is")) continue;
        do
            read_line(e, part, lines);
        while (line_is_next(*part));
        expect_end(part, "put `;` before the next line");
    }
    Mark mark = RIGHT;
    for (Id line = 0; line <= graph.count && mark.kind == MARK_RIGHT; line++)
        if (lines[line].count) mark = mark_excess(e, &graph, line, lines[line]);
    if (mark.kind != MARK_RIGHT) return mark;
    for (Id line = 0; line <= graph.count && mark.kind == MARK_RIGHT; line++)
        mark = mark_lack(e, &problem, line, lines[line]);
    if (mark.kind == MARK_RIGHT || !is_from_a_walk(e, lines)) return mark;
    mark = RIGHT;
    mark.reason = format(e->arena,
                         "As in the stage `words`, what cannot help to reach the target is left out. The "
                         "whole table is `%s`.",
                         table_text(e));
    return mark;
}

const char *table_solution(const Exercise *e) {
    return format(e->arena, "answer %s", table_text(e));
}
