/* Lemma 3.3: the configuration (q, v) becomes the state q with the head on the (v + 1)-th _ of a parameter
 * word. */
#include <string.h>

#include "core/reduce/words/branches.h"
#include "core/syntax/print.h"

enum { BLANK = 0 }; /* The letter _. */

/* The helper states, each made when first needed: the first two for a state, the last once, and the others
 * for a parameter. */
typedef enum { RIGHT, LEFT, SEARCH, SEEN, PRESENT, LATER, BACK, ANY, HELPERS } Helper;

/* What (q, op, q') becomes: on `letter`, q sends a branch to the helper, whose head moves `by`. An update has
 * only that branch. A test also goes on as q' where it stands. */
typedef struct {
    Id letter;     /* NONE: there is no rule. */
    Helper helper; /* HELPERS: there is none. */
    int by;
    const char *rule, *reason, *aside;
    const char *part; /* The name under which its check can be left out. */
} Case;

static const char only_zero[] = "The paper's only test against 0 is =0.";

static const Case updates[] = {
    /* -1 */ {BLANK, LEFT, -1, "Lemma 3.3: decrement",
              "subtracts 1, so the head walks left to the previous _. At 0 it would fall off the word, and "
              "the branch fails.",
              NULL, NULL},
    /*  0 */
    {BLANK, HELPERS, 0, "Lemma 3.3: no change", "leaves the counter alone, so the head stays where it is.",
     NULL, NULL},
    /* +1 */
    {BLANK, RIGHT, 1, "Lemma 3.3: increment",
     "adds 1, so the head walks right to the next _, past any parameters on the way.", NULL, NULL},
};

static const Case zero_tests[] = {
    [REL_EQUAL] = {LETTER_FIRST, HELPERS, 0, "Lemma 3.3: zero test",
                   "needs the counter to be 0, which means that the head is on the first letter.", NULL,
                   "zero"},
    [REL_LESS] = {NONE, HELPERS, 0, "Lemma 3.3: zero test", "can never be taken, so it gets no rule.",
                  only_zero, NULL},
    [REL_GREATER] =
        {BLANK, ANY, -1, "Lemma 3.3: zero test",
         "needs the counter to be above 0, so a side branch checks that there is a letter to the left.",
         only_zero, "positive"},
};

static const Case parameter_tests[] = {
    [REL_EQUAL] = {BLANK, PRESENT, 1, "Lemma 3.3: parameter test", "between this _ and the next", NULL,
                   "equal"},
    [REL_LESS] = {BLANK, LATER, 1, "Lemma 3.3: parameter test", "further right, beyond the next _", NULL,
                  "less"},
    [REL_GREATER] = {BLANK, BACK, -1, "Lemma 3.3: parameter test", "somewhere to the left",
                     "The paper gives this case in words only.", "greater"},
};

typedef struct {
    Stage *s;
    const Automaton *a;
    Id *made[HELPERS];
    Origin origin; /* Of what is being added. */
    Ids pins;      /* By parameter: the state in which its counting branch starts, or NONE. */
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
    if (kind == ANY) {
        Id any = m->made[kind][of] = stage_state(s, m->origin, "any");
        s->all->states.at[any].note = "succeeds on every letter";
        EACH(letter, s->all->letters)
            rule(m, any, letter, goal_constant(true));
        return any;
    }
    Id x = of + 1; /* The parameter's letter. */
    const char *subject = kind <= LEFT ? m->a->states.at[of].name : name_of(&s->all->letters, x);
    Id h = m->made[kind][of] = stage_state(s, m->origin, format(s->arena, "%s_%s", names[kind], subject));
    s->all->states.at[h].note = format(s->arena, notes[kind], name_text(s->arena, subject));
    if (!strchr(subject, '_'))
        s->all->states.at[h].shown = format(s->arena, "%s(%s)", names[kind], name_text(s->arena, subject));
    s->all->states.at[h].accepting = kind == SEEN && !stage_omits(s, "seen");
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
    for (Id x = 0; x < m->a->params.count && !stage_omits(s, "once"); x++)
        all = goal_join(s->arena, GOAL_AND, all, move(m, helper(m, SEARCH, x), 1));
    EACH(x, m->a->params) {
        bool pinned = question_fixed(question, x) != OPEN && !stage_omits(s, "pins");
        PUSH(s->arena, m->pins, pinned ? pin(m, x, question_fixed(question, x)) : NONE);
        if (pinned) all = goal_join(s->arena, GOAL_AND, all, move(m, LAST(m->pins), 1));
    }
    for (Id letter = BLANK; letter < (stage_omits(s, "first") ? s->all->letters.count : 1); letter++)
        rule(m, s->all->init, letter, all);
}

static void add_transition(Simulation *m, Id i) {
    Stage *s = m->s;
    Transition t = m->a->transitions.at[i];
    bool test = t.op.relation, of_parameter = test && t.op.param != NONE;
    const Case *c =
        test ? &(of_parameter ? parameter_tests : zero_tests)[t.op.relation] : &updates[t.op.value + 1];
    m->origin = FROM_TRANSITION(i);
    if (of_parameter)
        stage_step(s, c->rule,
                   "%s can be taken if the letter %s stands %s. A side branch goes to look, while the main "
                   "branch moves on to %s.",
                   old_transition(s, i), name_text(s->arena, name_of(&s->all->letters, t.op.param + 1)),
                   c->reason, old_state(s, t.to));
    else
        stage_step(s, c->rule, "%s %s", old_transition(s, i), c->reason);
    ASIDE(s, c->aside);
    if (c->letter == NONE) return;
    const Goal *goal = move(m, t.to, 0);
    bool unchecked = c->part && stage_omits(s, c->part);
    if (c->helper != HELPERS && !unchecked) {
        const Goal *branch = move(m,
                                  helper(m, c->helper,
                                         of_parameter ? t.op.param
                                         : test       ? 0
                                                      : t.to),
                                  c->by);
        goal = test ? goal_join(s->arena, GOAL_AND, goal, branch) : branch;
    }
    rule(m, t.from, unchecked ? BLANK : c->letter, goal);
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

static const BranchCheck *checks_of(const Simulation *m) {
    static const BranchCheck found[HELPERS] = {
        [SEARCH] = {"%s occurs exactly once", "%s occurs again"},
        [PRESENT] = {"%s comes before the next _", "the next _ comes before %s"},
        [LATER] = {"%s comes after the next _", "%s does not come just once, after the next _"},
        [BACK] = {"%s lies to the left", "%s does not lie to the left"}};
    Arena *arena = m->s->arena;
    BranchCheck *checks = NEW(arena, BranchCheck, m->s->states.count);
    if (m->made[ANY][0] != NONE)
        checks[m->made[ANY][0]] = (BranchCheck){"a letter lies to the left", "no letter lies to the left"};
    EACH(x, m->a->params) {
        const char *name = shortened(arena, name_text(arena, name_of(&m->s->all->letters, x + 1)), 40);
        int64_t value = question_fixed(&m->s->parent->question, x);
        if (m->pins.at[x] != NONE)
            checks[m->pins.at[x]] =
                (BranchCheck){format(arena, "%s stands at the value %" PRId64, name, value),
                              format(arena, "%s does not stand at the value %" PRId64, name, value)};
        for (Helper kind = SEARCH; kind < ANY; kind++)
            if (found[kind].holds && m->made[kind][x] != NONE)
                checks[m->made[kind][x]] = (BranchCheck){format(arena, found[kind].holds, name),
                                                         format(arena, found[kind].fails, name)};
    }
    return checks;
}

/* Requires updates of at most 1, and 0 as the only constant. Letter 0 is _, and letter x + 1 is parameter x.
 */
static void build(Stage *s) {
    stage_begin(s, KIND_A2A);
    Arena *arena = s->arena;
    const Automaton *a = s->parent->question.automaton;
    Simulation m = {.s = s, .a = a, .origin = FROM_NOTHING};
    predict(&m);
    for (Helper kind = 0; kind < HELPERS; kind++)
        m.made[kind] = ids_filled(arena, kind <= LEFT ? a->states.count : a->params.count + 1, NONE);
    name_add(arena, &s->all->letters, "_");
    EACH(x, a->params) {
        const char *name = name_of(&a->params, x);
        name_add(arena, &s->all->letters, same(name, "_") ? name_fresh(arena, name, &a->params, NULL) : name);
    }
    s->question.ask = ASK_NONEMPTY;
    add_start(&m);
    EACH(i, a->transitions)
        add_transition(&m, i);
    stage_step(s, "Lemma 3.3: the target", "On reaching %s the main branch has succeeded.",
               targets_text(arena, &s->parent->question, "one of ", 6));
    EACH(i, s->parent->question.targets) {
        m.origin = FROM_STATE(s->parent->question.targets.at[i]);
        rule(&m, m.origin.state, BLANK, goal_constant(true));
    }
    stage_step(s, "Lemma 3.3",
               "A word is accepted exactly if it spells values%s with which the target is reachable: none of "
               "the old states is accepting, so the main branch cannot go on for ever, and only the "
               "target ends it. What is left to ask is whether any word is accepted at all.",
               question_fixes_any(&s->parent->question) ? " that include the fixed ones, and" : "");
    s->private = checks_of(&m);
}

#define UNCHECKED(test) "The test " test " then moves on, and sends no branch to look."
#define QUERY .query = "reach A r"

static const ConstructionPart parts[] = {
    {"equal", "checks =x with a branch that must find x before the next _", UNCHECKED("=x"),
     .example = "oca A\np -> q : =x\nq -> s : +1\ns -> r : =x", QUERY},
    {"less", "checks <x with a branch that must find x beyond the next _", UNCHECKED("<x"),
     .example = "oca A\np -> q : =x\nq -> r : <x", QUERY},
    {"greater", "checks >x with a branch that must find x to the left", UNCHECKED(">x"),
     .example = "oca A\np -> q : +1\nq -> s : =x\ns -> r : >x", QUERY},
    {"zero", "lets the test =0 pass only on the first letter", "The test =0 then passes on every _.",
     .example = "oca A\np -> q : +1\nq -> r : =0", QUERY},
    {"positive", "checks >0 with a branch that must find a letter to the left", UNCHECKED(">0"),
     .example = "oca A\np -> r : >0", QUERY},
    {"once", "checks that the word is a parameter word, with each parameter exactly once",
     "A parameter may then stand in the word twice, and have two values.",
     .example = "oca A\np -> q : =x\nq -> s : +1\ns -> r : =x", QUERY},
    {"seen", "is accepting, so that the branch which has seen x may watch the rest of the word for ever",
     "No state is accepting then, so every infinite branch fails.",
     .example = "oca A\np -> q : +1\nq -> r : =x", QUERY},
    {"pins", "has a branch count the _ before a parameter whose value is fixed",
     "The word may then give a fixed parameter, or a constant, any value.", .example = "oca A\np -> r : =x",
     .query = "reach A[x=2] r"},
    {"first", "checks that the word starts with _", "The start then takes any first letter.",
     .spare = "on another letter the main branch can neither move nor end, as those rules need a _"},
    {0},
};

const Reduction a2a_reduction = {
    .name = "a2a",
    .paper = "Lemma 3.3",
    .title = "the counter becomes a position in a word",
    .claim = "There is a small alternating two-way automaton that accepts just the words that spell values "
             "with which the target is reachable.",
    .purpose = "Write the parameters' values as a word: one _ for each counter value 0, 1, 2, ..., and each "
               "parameter after the _ of its value, so that _ _ _ x _ _ ... says x = 2. An alternating "
               "two-way automaton can move its head both ways on this word, and split into branches. The _ "
               "under its head is the counter.",
    .role = ROLE_VIEW,
    .build = build,
    .keeps_states = true,
    .pull_back = branches_pull_back,
    .push = branches_push,
    .beats = branches_add_beats,
    .parts = parts,
    .tell = branches_tell,
    .witness_figure = branches_figure,
};
