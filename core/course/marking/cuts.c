/* Writing down a certificate, which is checked as in Theorem 3.8: piece by piece, and without a run. */
#include "core/check/squaring.h"
#include "core/course/marking/marking.h"
#include "core/reduce/words/outline.h"
#include "core/syntax/print.h"

typedef struct {
    Arena *arena;
    const Automaton *a;
    Values params, marks;
} Checker;

static const char *cut_text(Arena *arena, const Automaton *a, Visit cut) {
    return format(arena, "(%s, %" PRId64 ")", state_text(arena, a, cut.state), cut.value);
}

static Id mark_at(Values marks, int64_t value) {
    EACH(i, marks)
        if (marks.at[i] == value) return i;
    return NONE;
}

/* The states in which a run from the cut can be on its level, without having left that. */
static bool *staying(const Checker *c, Visit cut) {
    Arcs arcs = {0};
    EACH(i, c->a->transitions) {
        const Transition *t = &c->a->transitions.at[i];
        if (!op_effect(t->op) && op_allows(t->op, c->params, cut.value))
            PUSH(c->arena, arcs, (Arc){t->from, t->to, i});
    }
    Graph graph = graph_of(c->arena, c->a->states.count, arcs);
    bool *states = NEW(c->arena, bool, graph.count);
    states[cut.state] = true;
    graph_spread(c->arena, &graph, states);
    return states;
}

/* Adds the states in which a run that steps from the cut towards the mark `beyond` can next be on a mark, if
 * that is `end`. */
static void add_passages(const Checker *c, Visit cut, int64_t beyond, int64_t end, bool states[]) {
    Gap gap = {c->a, c->params, {0}, LESSER(cut.value, beyond), GREATER(cut.value, beyond)};
    EACH(q, c->a->states)
        PUSH(c->arena, gap.states, q);
    const Passages *passages = gap.high - gap.low > 1 ? gap_passages(c->arena, &gap) : NULL;
    EACH(i, c->a->transitions) {
        const Transition *t = &c->a->transitions.at[i];
        if (t->from != cut.state || op_effect(t->op) != (beyond > cut.value ? 1 : -1)) continue;
        EACH(q, gap.states)
            states[q] |= passages ? passage_exists(passages, t->to, beyond < cut.value, q, end == gap.high)
                                  : q == t->to && end == beyond;
    }
}

static Mark mark_piece(const Checker *c, Visit from, Visit to) {
    Arena *arena = c->arena;
    Id place = mark_at(c->marks, from.value);
    int64_t below = c->marks.at[place - !!place], above = c->marks.at[place + 1];
    const char *start = cut_text(arena, c->a, from), *end = cut_text(arena, c->a, to);
    int64_t passed = to.value < below ? below : above;
    if (to.value < below || to.value > above)
        return mark_wrong(
            arena, "From %s to %s a run passes the mark %" PRId64 ", so it needs a cut there.%s", start, end,
            passed,
            mark_at(c->params, passed) == NONE ? " It is a mark because you cut there elsewhere." : "");
    bool *states = to.value == from.value ? staying(c, from) : NEW(arena, bool, c->a->states.count);
    if (to.value >= from.value) add_passages(c, from, above, to.value, states);
    if (to.value <= from.value && place) add_passages(c, from, below, to.value, states);
    if (states[to.state]) return RIGHT;
    Ids others = {0};
    EACH(q, c->a->states)
        if (states[q]) PUSH(arena, others, q);
    return mark_wrong(arena,
                      "No piece leads from %s to %s. A piece either stays on its mark, or leaves it at once "
                      "and ends at the "
                      "first mark that it meets. From %s, %s.",
                      start, end, start,
                      others.count ? format(arena, "one can end at %" PRId64 " only in %s", to.value,
                                            chosen_names_text(arena, &c->a->state_names, others, 6))
                                   : format(arena, "none ends at %" PRId64, to.value));
}

/* Every cut makes its value a mark. The bound d need not be given: a piece above all other marks can be
 * lowered until no two of its levels have the same pair of states. */
static Values marks_for(const Checker *c, RunPath cuts) {
    Values marks = c->params;
    OWN(c->arena, marks);
    EACH(i, cuts.stops)
        PUSH(c->arena, marks, cuts.stops.at[i].value.numerator);
    values_sort(&marks);
    int64_t bound = LAST(marks) + (int64_t)c->a->states.count * c->a->states.count + 2;
    PUSH(c->arena, marks, bound);
    return marks;
}

static Visit cut_at(RunPath cuts, Id i) {
    return (Visit){NONE, cuts.stops.at[i].state, cuts.stops.at[i].value.numerator};
}

/* certificate = ["[" values "]"] cut { cut } */
Mark mark_cuts(const Exercise *e, Reader *r) {
    Arena *arena = e->arena;
    const char *fix = format(arena, "reply with %s", reply_form(e));
    Question question = e->question;
    if (question_leaves_any_open(&question)) {
        expect(r, T_OPEN_SQUARE, "the values of the parameters first", fix);
        read_open_values(r, &question);
        expect(r, T_CLOSE_SQUARE, "`]`", fix);
    }
    Checker c = {arena, question.automaton, question_values(arena, &question), {0}};
    RunPath cuts = read_path(r, c.a, false, fix);
    EACH(i, cuts.stops)
        if (!cuts.stops.at[i].valued || i >= cuts.loop)
            reject(arena->budget, cuts.stops.at[i].span, fix,
                   "a cut is a state with its value, as in (q, 3)");
    if (cut_at(cuts, 0).state != c.a->init || cut_at(cuts, 0).value)
        return mark_wrong(arena, "The first cut is where every run starts: (%s, 0).",
                          state_text(arena, c.a, c.a->init));
    c.marks = marks_for(&c, cuts);
    for (Id i = 1; i < cuts.stops.count; i++) {
        Mark mark = mark_piece(&c, cut_at(cuts, i - 1), cut_at(cuts, i));
        if (mark.kind != MARK_RIGHT) return mark;
    }
    if (ids_find(question.targets, LAST(cuts.stops).state) != NONE) return RIGHT;
    return mark_wrong(arena, "Every piece exists, but the last cut is not in %s.",
                      targets_text(arena, &question, "one of ", 4));
}

const char *cuts_solution(const Exercise *e) {
    Arena *arena = e->arena;
    const Automaton *a = e->question.automaton;
    Answer answer = decide_within_limits(arena, &e->question);
    if (!answer_has_witness(&answer))
        reject(arena->budget, e->page->subject.span, NULL, "floe finds no witness to make a certificate of");
    RunOutline run = outline_of(arena, a, &answer);
    const Visit *visits = run.visits.at;
    Text text = {.arena = arena};
    text_put(&text, "answer");
    if (question_leaves_any_open(&e->question)) {
        Values open = run.params;
        OWN(arena, open);
        EACH(x, open)
            if (question_fixed(&e->question, x) != OPEN) open.at[x] = OPEN;
        text_add(&text, " [%s]", values_text(arena, &a->params, open));
    }
    EACH(i, run.visits) {
        bool stays = i && i + 1 < run.visits.count && visits[i - 1].value == visits[i].value &&
                     visits[i + 1].value == visits[i].value;
        if (!stays && mark_at(run.marks, visits[i].value) != NONE)
            text_add(&text, " %s", cut_text(arena, a, visits[i]));
    }
    return text.bytes;
}
