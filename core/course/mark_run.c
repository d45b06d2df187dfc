/* Marks a run that is given as a list of states, or was made by hand. */
#include "core/check/check.h"
#include "core/course/marking.h"
#include "core/syntax/print.h"

enum { MOST_READINGS = 4096, LONGEST_RUN = 2000 };

/* Two states may be joined by several transitions, so a list of states can be read as several runs. */
typedef struct Reading {
    const struct Reading *before;
    Id transition;
    int64_t value;
} Reading;

typedef VEC(const Reading *) Readings;

typedef struct {
    Arena *arena;
    const Workspace *given;
    Question question; /* With every parameter fixed. */
    Ids states;        /* An infinite run ends with the state at which its loop began. */
    Id loop;           /* The number of steps before the loop, or NONE. */
} Listed;

static void read_states(Reader *r, Listed *l) {
    const Automaton *a = l->question.automaton;
    const char *where = format(l->arena, " in %s", name_text(l->arena, a->name));
    while (peek(r).kind == T_NAME) {
        if (l->states.count == LONGEST_RUN)
            reject(l->arena->budget, peek(r).span, "look for a shorter one", "this run has too many steps");
        PUSH(l->arena, l->states, known_name(r, take(r), &a->state_names, "state", where));
        if (!take_if(r, T_COMMA)) take_if(r, T_ARROW);
    }
}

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

/* run = ["[" values "]" | values] [":"] { state } ["(" state { state } ")"] */
static Listed read_run(const Exercise *e, Reader *r) {
    const char *fix =
        format(e->arena, "list only the states that the run passes, from %s on: %s",
               state_text(e->arena, e->question.automaton, e->question.automaton->init), reply_form(e));
    Listed l = {.arena = e->arena, .given = e->given, .question = e->question, .loop = NONE};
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
    read_states(r, &l);
    if (l.question.ask != ASK_REACH) {
        expect(r, T_OPEN, "a state, or `(` before the states that repeat for ever", fix);
        l.loop = l.states.count;
        read_states(r, &l);
        if (l.loop == l.states.count) unexpected(r, "a state", fix);
        expect(r, T_CLOSE, "a state or `)`", fix);
        Id again = l.states.at[l.loop];
        PUSH(e->arena, l.states, again);
    }
    if (!l.states.count || peek(r).kind != T_END) unexpected(r, "a state", fix);
    return l;
}

/* NULL if the transition can be taken with this counter value. */
static const char *obstacle(const Listed *l, Op op, int64_t value) {
    const Automaton *a = l->question.automaton;
    if (!op.relation)
        return checked_add(l->arena->budget, value, op.value) >= 0
                   ? NULL
                   : format(l->arena, "%s would take it below 0", op_text(l->arena, a, op));
    int64_t bound = op.param == NONE ? op.value : l->question.fixed.at[op.param];
    if (compare(value, bound) == op.relation) return NULL;
    return format(l->arena, "the test %s fails", op_text(l->arena, a, op));
}

static Mark blocked(const Listed *l, Id step, int64_t value) {
    Arena *arena = l->arena;
    const Automaton *a = l->question.automaton;
    Id from = l->states.at[step - 1], to = l->states.at[step];
    Strings obstacles = {0};
    EACH(i, a->transitions) {
        const Transition *t = &a->transitions.at[i];
        if (t->from == from && t->to == to) PUSH(arena, obstacles, obstacle(l, t->op, value));
    }
    const char *which = l->loop != NONE && step + 1 == l->states.count ? "The step that closes the loop"
                                                                       : format(arena, "Step %u", step);
    if (!obstacles.count)
        return mark_wrong(arena, "%s goes from %s to %s, but there is no such transition.", which,
                          state_text(arena, a, from), state_text(arena, a, to));
    return mark_wrong(arena, "%s, from %s to %s, is blocked: the counter is %" PRId64 ", so %s.", which,
                      state_text(arena, a, from), state_text(arena, a, to), value,
                      joined(arena, obstacles, " and ", 4));
}

static Readings read_on(const Listed *l, Readings readings, Id step) {
    const Automaton *a = l->question.automaton;
    Readings longer = {0};
    EACH(i, readings)
        EACH(j, a->transitions) {
            const Transition *t = &a->transitions.at[j];
            int64_t value = readings.at[i]->value;
            spend(l->arena->budget, 1);
            if (t->from != l->states.at[step - 1] || t->to != l->states.at[step] || obstacle(l, t->op, value))
                continue;
            Reading next = {readings.at[i], j, t->op.relation ? value : value + t->op.value};
            /* Only the present matters for reaching a state. */
            bool known = false;
            for (Id k = 0; l->loop == NONE && k < longer.count; k++)
                known |= longer.at[k]->value == next.value;
            if (!known) PUSH(l->arena, longer, COPY(l->arena, Reading, &next, 1));
        }
    return longer;
}

static Run *run_of(const Listed *l, const Reading *reading) {
    Ids prefix = {0}, loop = {0};
    for (Id step = l->states.count - 1; reading->before; reading = reading->before, step--) {
        Ids *part = l->loop != NONE && step > l->loop ? &loop : &prefix;
        PUSH(l->arena, *part, reading->transition);
    }
    ids_reverse(prefix);
    ids_reverse(loop);
    return run_along(l->arena, l->question.automaton, l->question.fixed, prefix, loop);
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

/* Every listed step of the run can be taken. */
static Mark judge(const Listed *l, const Run *run) {
    Arena *arena = l->arena;
    const Question *question = &l->question;
    Answer answer = {.run = run};
    Mark mark = RIGHT;
    if (!witness_fault(arena, question, &answer)) return mark;
    if (run->drift < 0)
        return mark_wrong(arena, "Each round of the loop loses %" PRId64 ", so the counter would run out.",
                          -run->drift);
    if (run_fault(arena, question->automaton, run))
        return mark_wrong(
            arena, "Each round of the loop lies %" PRId64 " higher, so a test in it fails sooner or later.",
            run->drift);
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

static Mark mark_listed(const Listed *l) {
    Arena *arena = l->arena;
    const Automaton *a = l->question.automaton;
    if (l->states.at[0] != a->init)
        return mark_wrong(arena, "A run starts in the initial state, which is %s.",
                          state_text(arena, a, a->init));
    Readings readings = {0};
    PUSH(arena, readings, NEW(arena, Reading, 1));
    for (Id step = 1; step < l->states.count; step++) {
        Readings longer = read_on(l, readings, step);
        if (!longer.count) return blocked(l, step, readings.at[0]->value);
        if (longer.count > MOST_READINGS)
            return mark_undecided(arena, "these states stand for too many runs; give fewer");
        readings = longer;
    }
    Mark best = {0};
    for (Id i = 0; i < readings.count && best.kind != MARK_RIGHT; i++) {
        Mark mark = judge(l, run_of(l, readings.at[i]));
        if (!i || mark.kind == MARK_RIGHT || (mark.answer.run && !best.answer.run)) best = mark;
    }
    return best;
}

static bool same_automaton(Arena *arena, const Automaton *a, const Automaton *b) {
    Text one = {.arena = arena}, other = {.arena = arena};
    write_automaton(&one, a, "A");
    write_automaton(&other, b, "A");
    return same(one.bytes, other.bytes);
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
    if (!same_automaton(arena, reply->simulated, a))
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
    return fault ? mark_wrong(arena, "That run will not do: %s.", fault) : RIGHT;
}

Mark mark_run(const Exercise *e, const Reply *reply) {
    if (e->question.automaton->kind == KIND_PTA)
        expect_end(reply->r,
                   "make the run by hand, with `simulate` and `take`, and then type `answer` alone");
    if (peek(reply->r).kind == T_END && e->question.ask == ASK_REACH) return mark_by_hand(e, reply);
    Listed listed = read_run(e, reply->r);
    return mark_listed(&listed);
}
