/* Marks a run that is given as a list of states, or was made by hand. */
#include "core/check/check.h"
#include "core/course/marking/marking.h"
#include "core/runs/path.h"
#include "core/syntax/print.h"

typedef struct {
    Arena *arena;
    const Exercise *e;
    const Workspace *given;
    Question question; /* With every parameter fixed. */
    RunPath path;
} Listed;

/* A learner may repeat the values that the task gives. */
static void read_given_values(Reader *r, const Question *question) {
    Span first = peek(r).span;
    Question repeated = {.automaton = question->automaton};
    read_open_values(r, &repeated);
    EACH(x, repeated.fixed)
        if (repeated.fixed.at[x] != question->fixed.at[x])
            reject(r->arena->budget, span_since(r, first), "leave the values out", "the task has %s",
                   values_text(r->arena, &question->automaton->params, question->fixed));
}

/* run = ["[" values "]" | values] [":"] path */
static Listed read_listed(const Exercise *e, Reader *r) {
    const char *fix =
        format(e->arena, "list only the states that the run passes, from %s on: %s",
               state_text(e->arena, e->question.automaton, e->question.automaton->init), reply_form(e));
    Listed l = {.arena = e->arena, .e = e, .given = e->given, .question = e->question};
    l.question.fixed = question_values(e->arena, &e->question);
    bool open = question_leaves_any_open(&e->question),
         valued = peek(r).kind == T_OPEN_SQUARE || peek_second(r).kind == T_COMPARE;
    if (open && !valued)
        unexpected(r, "the values of the parameters first", format(e->arena, "reply with %s", reply_form(e)));
    if (valued && e->question.automaton->params.count) {
        bool bracketed = take_if(r, T_OPEN_SQUARE);
        if (open)
            read_open_values(r, &l.question);
        else
            read_given_values(r, &l.question);
        if (bracketed) expect(r, T_CLOSE_SQUARE, "`]`", NULL);
        take_if(r, T_COLON);
    }
    Span start = peek(r).span;
    l.path = read_path(r, e->question.automaton, l.question.ask != ASK_REACH, fix);
    if (l.question.ask == ASK_REACH && l.path.loop != NONE)
        reject(e->arena->budget, span_since(r, start), fix,
               "expected a state, and no loop: this run has an end");
    return l;
}

static Mark misses_target(Arena *arena, const Question *question, Id end) {
    const Automaton *a = question->automaton;
    return mark_wrong(arena, "That is a run, but it ends in %s, not in %s.", state_text(arena, a, end),
                      chosen_names_text(arena, &a->state_names, question->targets, 4));
}

/* The first conjunct that fails on the run, under the name that the lesson has for it if there is one. */
static const char *failing_part(const Listed *l, const Run *run) {
    const Formula *whole = l->question.formula, *f = whole;
    const char *name = NULL;
    while (f->kind == F_AND) {
        f = run_satisfies(l->arena, l->question.automaton, run, f->left) ? f->right : f->left;
        const char *text = formula_text(l->arena, f);
        EACH(i, l->given->slots) {
            const Formula *named = l->given->slots.at[i].formula;
            if (named && same(text, formula_text(l->arena, named))) name = name_of(&l->given->names, i);
        }
    }
    if (name) return format(l->arena, "the part `$%s`", name_text(l->arena, name));
    return f == whole ? "the formula" : format(l->arena, "the part `%s`", formula_brief(l->arena, f, 100));
}

static Mark mark_witness(const Exercise *e, Answer answer) {
    Exercise handed_in = *e;
    handed_in.run = answer;
    return mark_needs(&handed_in);
}

static Mark judge(const Listed *l, const Run *run) {
    Arena *arena = l->arena;
    const Question *question = &l->question;
    Answer answer = {.run = run};
    Mark mark;
    if (!witness_fault(arena, question, &answer)) return mark_witness(l->e, answer);
    if (question->ask == ASK_REACH) return misses_target(arena, question, LAST(run->visits).state);
    if (question->ask == ASK_BUCHI)
        mark = mark_wrong(arena, "That is an infinite run, but its loop does not pass %s:",
                          chosen_names_text(arena, &question->automaton->state_names, question->targets, 4));
    else if (question->ask == ASK_EXISTS)
        mark = mark_wrong(arena, "That is an infinite run, but %s fails on it:", failing_part(l, run));
    else
        mark = mark_wrong(arena, "That is an infinite run, but the formula holds on it:");
    mark.question = *question;
    mark.answer = answer;
    return mark;
}

Mark mark_path_fault(Arena *arena, const PathRuns *found) {
    if (found->too_many)
        return mark_undecided(arena, format(arena, "%s; %s", found->fault.message, found->fault.fix));
    return mark_wrong(arena, "%s", as_sentence(arena, found->fault.message));
}

static Mark mark_listed(const Listed *l) {
    Arena *arena = l->arena;
    PathRuns found = path_runs(arena, &l->question, l->path, l->path.loop != NONE);
    if (!found.runs.count) return mark_path_fault(arena, &found);
    Mark best = {0};
    for (Id i = 0; i < found.runs.count && best.kind != MARK_RIGHT; i++) {
        Mark mark = judge(l, found.runs.at[i]);
        if (!i || mark.kind == MARK_RIGHT || (mark.answer.run && !best.answer.run)) best = mark;
    }
    return best;
}

static Mark mark_by_hand(const Exercise *e, const Reply *reply) {
    Arena *arena = e->arena;
    const Automaton *a = e->question.automaton;
    const Run *run = reply->by_hand.run;
    const TimedRun *timed = reply->by_hand.timed_run;
    const char *name = name_text(arena, a->name);
    if (!reply->simulated || (!run && !timed))
        reject(arena->budget, reply->r->last, format(arena, "reply with %s", reply_form(e)),
               "there is no run by hand to hand in; `simulate` opens one");
    if (!automata_alike(arena, reply->simulated, a))
        return mark_wrong(arena, "Your run by hand is not one of %s as the lesson has it.", name);
    Values values = run ? run->params : timed->params;
    EACH(x, values)
        if (question_fixed(&e->question, x) != OPEN && question_fixed(&e->question, x) != values.at[x])
            return mark_wrong(arena, "Your run has %s, but the task has %s.",
                              values_text(arena, &a->params, values),
                              values_text(arena, &a->params, e->question.fixed));
    Id end = run ? LAST(run->visits).state : LAST(timed->visits).state;
    if (ids_find(e->question.targets, end) == NONE) return misses_target(arena, &e->question, end);
    const char *fault = witness_fault(arena, &e->question, &reply->by_hand);
    return fault ? mark_wrong(arena, "That run will not do: %s.", fault) : mark_witness(e, reply->by_hand);
}

Mark mark_run(const Exercise *e, const Reply *reply) {
    if (e->question.automaton->kind == KIND_PTA)
        expect_end(reply->r,
                   "make the run by hand, with `simulate` and `take`, and then type `answer` alone");
    if (peek(reply->r).kind == T_END && e->question.ask == ASK_REACH) return mark_by_hand(e, reply);
    Listed listed = read_listed(e, reply->r);
    return mark_listed(&listed);
}
