/* Lemma 3.3: the configuration (q, v) becomes the state q with the head on the (v + 1)-th _ of a parameter
 * word. */
#include "core/reduce/record/reductions.h"
#include "core/syntax/print.h"

enum { BLANK = 0 }; /* The letter _. */

/* The helper states, each made when first needed: the first two for a state, the others for a parameter. */
typedef enum { RIGHT, LEFT, SEARCH, SEEN, PRESENT, LATER, BACK, HELPERS } Helper;

typedef struct {
    Stage *s;
    const Automaton *a;
    Id *made[HELPERS];
    Id any;
    Origin origin; /* Of what is being added. */
} Simulation;

static void rule(Simulation *m, Id from, Id letter, const Goal *goal) {
    stage_add(m->s, m->origin, (Transition){.from = from, .to = NONE, .rule = {letter, goal}});
}

static const Goal *move(const Simulation *m, Id state, int by) {
    return goal_move(m->s->arena, state, by);
}

/* `state` moves on over the letters from `first` on, but for `except`. */
static void pass_over(Simulation *m, Id state, int by, Id first, Id except) {
    const Goal *onwards = move(m, state, by);
    for (Id letter = first; letter < m->s->all->letters.count; letter++)
        if (letter != except) rule(m, state, letter, onwards);
}

static Id helper(Simulation *m, Helper kind, Id of) {
    static const char *const names[] = {"right", "left", "search", "seen", "present", "later", "back"};
    static const char *const notes[] = {"walks right to the next _, and goes on as %s",
                                        "walks left to the next _, and goes on as %s",
                                        "looks for %s to the right",
                                        "has seen %s, which must not come again",
                                        "must find %s before the next _",
                                        "must find %s beyond the next _",
                                        "must find %s to the left"};
    if (m->made[kind][of] != NONE) return m->made[kind][of];
    Stage *s = m->s;
    Id x = of + 1; /* The parameter's letter. */
    const char *subject = kind <= LEFT ? m->a->states.at[of].name : name_of(&s->all->letters, x);
    Id h = m->made[kind][of] = stage_state(s, m->origin, format(s->arena, "%s_%s", names[kind], subject));
    s->all->states.at[h].note = format(s->arena, notes[kind], name_text(s->arena, subject));
    s->all->states.at[h].accepting = kind == SEEN;
    pass_over(m, h, kind == LEFT || kind == BACK ? -1 : 1,
              kind == SEARCH || kind == SEEN || kind == BACK ? BLANK : BLANK + 1, kind <= LEFT ? NONE : x);
    if (kind <= LEFT) rule(m, h, BLANK, move(m, of, 0));
    if (kind == SEARCH) rule(m, h, x, move(m, helper(m, SEEN, of), 1));
    if (kind == LATER) rule(m, h, BLANK, move(m, helper(m, SEARCH, of), 1));
    if (kind == PRESENT || kind == BACK) rule(m, h, x, goal_constant(true));
    return h;
}

/* A branch that lets exactly `value` more _ pass before the parameter. */
static Id pin(Simulation *m, Id x, int64_t value) {
    Id next = helper(m, PRESENT, x);
    for (int64_t left = 1; left <= value; left++) {
        const char *name = name_of(&m->s->all->letters, x + 1);
        Id h = stage_state(m->s, FROM_NOTHING, format(m->s->arena, "pin_%s_%" PRId64, name, left));
        m->s->all->states.at[h].note = format(m->s->arena, "must find %s after exactly %" PRId64 " more _",
                                              name_text(m->s->arena, name), left);
        pass_over(m, h, 1, BLANK + 1, x + 1);
        rule(m, h, BLANK, move(m, next, 1));
        next = h;
    }
    return next;
}

static void add_start(Simulation *m) {
    Stage *s = m->s;
    const Question *question = &s->parent->question;
    const char *pins =
        !question_fixes_any(question)
            ? ""
            : format(s->arena,
                     " Since the question fixes %s, further branches count the _ before those letters.",
                     fixed_text(s->parent));
    if (m->a->params.count)
        stage_step(s, "Lemma 3.3: the start",
                   "The automaton keeps the old states, and splits into branches that must all succeed. One "
                   "plays the counter automaton, from %s. For each parameter, another checks that its letter "
                   "occurs exactly once.%s",
                   old_state(s, m->a->init), pins);
    else
        stage_step(s, "Lemma 3.3: the start",
                   "The automaton keeps the old states, and plays the counter automaton from %s. There is no "
                   "parameter, so the only word is _ _ _ ...",
                   old_state(s, m->a->init));
    if (*pins) ASIDE(s, "Lemma 3.3 has no fixed values, so it has no such counting branch.");
    EACH(q, m->a->states)
        stage_state(s, FROM_STATE(q), m->a->states.at[q].name);
    s->all->init = stage_state(s, FROM_NOTHING, "s_in");
    const Goal *all = move(m, m->a->init, 0);
    EACH(x, m->a->params)
        all = goal_join(s->arena, GOAL_AND, all, move(m, helper(m, SEARCH, x), 1));
    EACH(x, m->a->params)
        if (question_fixed(question, x) != OPEN)
            all = goal_join(s->arena, GOAL_AND, all, move(m, pin(m, x, question_fixed(question, x)), 1));
    rule(m, s->all->init, BLANK, all);
}

static void add_update(Simulation *m, Id i, Transition t) {
    int by = (int)t.op.value;
    if (!by)
        stage_step(m->s, "Lemma 3.3: no change",
                   "%s leaves the counter alone, so the head stays where it is.", old_transition(m->s, i));
    else if (by > 0)
        stage_step(m->s, "Lemma 3.3: increment",
                   "%s adds 1, so the head walks right to the next _, past any parameters on the way.",
                   old_transition(m->s, i));
    else
        stage_step(m->s, "Lemma 3.3: decrement",
                   "%s subtracts 1, so the head walks left to the previous _. At 0 it would fall off the "
                   "word, and the branch fails.",
                   old_transition(m->s, i));
    rule(m, t.from, BLANK, move(m, by ? helper(m, by > 0 ? RIGHT : LEFT, t.to) : t.to, by));
}

static void add_side_check(Simulation *m, Transition t, Id checker, int by) {
    rule(m, t.from, BLANK, goal_join(m->s->arena, GOAL_AND, move(m, t.to, 0), move(m, checker, by)));
}

static void add_zero_test(Simulation *m, Id i, Transition t) {
    Stage *s = m->s;
    if (t.op.relation == REL_EQUAL) {
        stage_step(s, "Lemma 3.3: zero test",
                   "%s needs the counter to be 0, which means that the head is on the first letter.",
                   old_transition(s, i));
        rule(m, t.from, LETTER_FIRST, move(m, t.to, 0));
    } else if (t.op.relation == REL_LESS) {
        stage_step(s, "Lemma 3.3: zero test", "%s can never be taken, so it gets no rule.",
                   old_transition(s, i));
    } else {
        stage_step(
            s, "Lemma 3.3: zero test",
            "%s needs the counter to be above 0, so a side branch checks that there is a letter to the left.",
            old_transition(s, i));
        if (m->any == NONE) {
            m->any = stage_state(s, m->origin, "any");
            s->all->states.at[m->any].note = "succeeds on every letter";
            EACH(letter, s->all->letters)
                rule(m, m->any, letter, goal_constant(true));
        }
        add_side_check(m, t, m->any, -1);
    }
    if (t.op.relation != REL_EQUAL) ASIDE(s, "The paper's only test against 0 is =0.");
}

static void add_parameter_test(Simulation *m, Id i, Transition t) {
    const char *x = name_text(m->s->arena, name_of(&m->s->all->letters, t.op.param + 1));
    const char *where = t.op.relation == REL_EQUAL  ? "between this _ and the next"
                        : t.op.relation == REL_LESS ? "further right, beyond the next _"
                                                    : "somewhere to the left";
    stage_step(m->s, "Lemma 3.3: parameter test",
               "%s can be taken if the letter %s stands %s. A side branch goes to look, while the main "
               "branch moves on to %s.",
               old_transition(m->s, i), x, where, old_state(m->s, t.to));
    if (t.op.relation == REL_GREATER) ASIDE(m->s, "The paper gives this case in words only.");
    Helper kind = t.op.relation == REL_EQUAL ? PRESENT : t.op.relation == REL_LESS ? LATER : BACK;
    add_side_check(m, t, helper(m, kind, t.op.param), kind == BACK ? -1 : 1);
}

static void predict(Simulation *m) {
    const Automaton *a = m->a;
    bool *moved_to = NEW(m->s->arena, bool, 2 * (size_t)a->states.count);
    double helpers = 2 + 5.0 * a->params.count;
    EACH(i, a->transitions) {
        Transition t = a->transitions.at[i];
        if (t.op.relation || !t.op.value) continue;
        bool *seen = &moved_to[2 * t.to + (t.op.value > 0)];
        helpers += !*seen;
        *seen = true;
    }
    EACH(x, a->params)
        helpers += (double)GREATER(question_fixed(&m->s->parent->question, x), 0);
    stage_predict(m->s, a->states.count + helpers, a->transitions.count + helpers * (a->params.count + 1));
}

const Stage *reduce_a2a(Arena *arena, const Stage *parent) {
    Stage *s = stage_begin(arena, STAGE_A2A, parent, KIND_A2A);
    const Automaton *a = parent->question.automaton;
    Simulation m = {.s = s, .a = a, .any = NONE, .origin = FROM_NOTHING};
    predict(&m);
    for (Helper kind = 0; kind < HELPERS; kind++)
        m.made[kind] = ids_filled(arena, kind <= LEFT ? a->states.count : a->params.count, NONE);
    name_add(arena, &s->all->letters, "_");
    EACH(x, a->params) {
        const char *name = name_of(&a->params, x);
        name_add(arena, &s->all->letters, same(name, "_") ? name_fresh(arena, name, &a->params, NULL) : name);
    }
    s->question.ask = ASK_NONEMPTY;
    add_start(&m);
    EACH(i, a->transitions) {
        Transition t = a->transitions.at[i];
        m.origin = FROM_TRANSITION(i);
        if (!t.op.relation)
            add_update(&m, i, t);
        else if (t.op.param == NONE)
            add_zero_test(&m, i, t);
        else
            add_parameter_test(&m, i, t);
    }
    stage_step(s, "Lemma 3.3: the target", "On reaching %s the main branch has succeeded.",
               targets_text(arena, &parent->question, "one of ", 6));
    EACH(i, parent->question.targets) {
        m.origin = FROM_STATE(parent->question.targets.at[i]);
        rule(&m, m.origin.state, BLANK, goal_constant(true));
    }
    stage_step(s, "Lemma 3.3",
               "A word is accepted exactly if it spells values%s with which the target is reachable: none of "
               "the old states is accepting, so the main branch cannot go on for ever, and only the "
               "target ends it. What is left to ask is whether any word is accepted at all.",
               question_fixes_any(&parent->question) ? " that include the fixed ones, and" : "");
    return stage_finish(s);
}
