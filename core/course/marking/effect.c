/* What the learner's version of a step does, where it is not the stage's own: whether it works as well, and
 * if not, what breaks. */
#include "core/check/check.h"
#include "core/course/marking/marking.h"
#include "core/syntax/print.h"

enum { WORK_FOR_A_VERDICT = 30000000, MOST_PAIRS = 200, MOST_PARAMS = 3, SMALL = 4 };

bool is_predicted(const Prediction *p, Id t) {
    return p->stage->transitions.at[t].born >= p->first && p->stage->transitions.at[t].born <= p->last;
}

Transitions predicted_transitions(Arena *arena, const Prediction *p) {
    Transitions model = {0};
    EACH(t, p->stage->transitions)
        if (is_predicted(p, t)) PUSH(arena, model, p->stage->all->transitions.at[t]);
    return model;
}

Transitions with_version(Arena *arena, const Prediction *p, Transitions version) {
    Transitions all = version;
    OWN(arena, all);
    EACH(i, p->stage->kept)
        if (!is_predicted(p, p->stage->kept.at[i]))
            PUSH(arena, all, p->stage->all->transitions.at[p->stage->kept.at[i]]);
    return all;
}

/* Wrong if the whole stage gets another answer. */
static Mark mark_answer(Arena *arena, const Prediction *p, const Automaton *names, Transitions yours) {
    Automaton *a = automaton_copy(arena, names);
    Transitions all = with_version(arena, p, yours);
    a->transitions.count = 0;
    EACH(i, all)
        PUSH(arena, a->transitions, all.at[i]);
    Question question = p->stage->question;
    question.automaton = a;
    Answer whole = decide_within_limits(arena, &p->stage->question),
           answer = decide_within_limits(arena, &question);
    if (!whole.verdict || answer.verdict != verdict_opposite(whole.verdict)) return (Mark){0};
    Mark mark = mark_wrong(arena, "With your version, the stage's answer turns from %s into %s: %s.",
                           verdict_word(whole.verdict), verdict_word(answer.verdict),
                           answer.run ? "the run below cheats" : "every witness is lost");
    if (!answer.run && answer_has_witness(&answer)) return (Mark){0};
    mark.question = question;
    mark.answer = answer;
    return mark;
}

/* ---- Counter automata. */

/* Whether the rest of the stage can tell that a run is in this state. */
static bool *ports_of(Arena *arena, const Prediction *p, const Automaton *names) {
    const Stage *s = p->stage;
    bool *port = ids_as_flags(arena, s->question.targets, names->states.count);
    port[names->init] = true;
    EACH(q, s->states)
        port[q] |= s->states.at[q].born < p->first || s->states.at[q].born > p->last;
    EACH(t, s->transitions)
        if (!is_predicted(p, t))
            port[s->all->transitions.at[t].from] = port[s->all->transitions.at[t].to] = true;
    return port;
}

/* The transitions that lie on a way from one port to another, and pass no port. */
static Transitions between(Arena *arena, Transitions all, const bool port[], Id states, Id from, Id to) {
    bool *ahead = NEW(arena, bool, states), *behind = NEW(arena, bool, states);
    Transitions chosen = {0};
    for (Id round = 0; round <= all.count; round++)
        EACH(i, all) {
            Transition t = all.at[i];
            bool entered = t.from == from || ahead[t.from], left = t.to == to || behind[t.to];
            spend(arena->budget, 1);
            ahead[t.to] |= entered && !port[t.to];
            behind[t.from] |= left && !port[t.from];
            if (round == all.count && entered && left) PUSH(arena, chosen, t);
        }
    return chosen;
}

Mark mark_between_ports(Arena *arena, const Stage *stage, const Automaton *names, const bool port[],
                        Transitions yours, Transitions model) {
    /* A parameter that the stage itself fixes has no other value. */
    Values given = {0};
    EACH(x, names->params)
        PUSH(arena, given, x < stage->parent->all->params.count ? OPEN : question_fixed(&stage->question, x));
    Ids sources = {0}, ends = {0};
    for (Id i = 0; i < yours.count + model.count; i++) {
        Transition t = i < yours.count ? yours.at[i] : model.at[i - yours.count];
        if (port[t.from]) ids_add(arena, &sources, t.from);
        if (port[t.to]) ids_add(arena, &ends, t.to);
    }
    if ((uint64_t)sources.count * ends.count > MOST_PAIRS)
        return mark_undecided(arena, "the step is too large");
    Mark all = RIGHT;
    for (Id i = 0; i < sources.count * ends.count; i++) {
        Id from = sources.at[i / ends.count], to = ends.at[i % ends.count];
        Transitions one = between(arena, yours, port, names->states.count, from, to),
                    other = between(arena, model, port, names->states.count, from, to);
        Mark mark = one.count || other.count ? mark_gadget(arena, names, given, one, other, from, to) : RIGHT;
        Strings passed = {0};
        EACH(j, ends)
            if (mark.answer.verdict == VERDICT_NO && ends.at[j] != from &&
                ids_find(sources, ends.at[j]) != NONE)
                PUSH(arena, passed, state_text(arena, names, ends.at[j]));
        if (passed.count)
            mark.reason = format(arena, "%s (A way ends as soon as it gets to %s.)", mark.reason,
                                 joined(arena, passed, " or ", 4));
        if (mark.kind == MARK_WRONG) return mark;
        if (mark.kind == MARK_UNDECIDED) all = mark;
    }
    return all;
}

/* ---- Rules of Lemma 3.3. Letter 0 is `_`, and has three marked copies after the parameters: a rule is
 * entered on a `_` marked IN, and the main branch may go on only from one marked OUT. */

enum { IN = 1, OUT = 2 };

typedef struct {
    Arena *arena;
    const Prediction *p;
    const Automaton *names;
    Id from, to; /* Old states: the rule's own, and the one in which the main branch goes on, or NONE. */
} Bench;

static Id marked_letter(const Bench *b, Id marks) {
    return marks ? b->names->letters.count + marks - 1 : 0;
}

static void add_rule(const Bench *b, Automaton *a, Id from, Id letter, const Goal *goal) {
    for (Id marks = 0; marks <= (letter ? 0 : IN | OUT); marks++)
        PUSH(b->arena, a->transitions,
             (Transition){from, NONE, .rule = {letter ? letter : marked_letter(b, marks), goal}});
}

static Id add_state(const Bench *b, Automaton *a) {
    return automaton_state(b->arena, a, name_fresh(b->arena, "bench", &a->state_names, NULL));
}

/* A branch that checks that the parameter's letter occurs exactly once. */
static const Goal *once(const Bench *b, Automaton *a, Id x) {
    Id search = add_state(b, a), seen = add_state(b, a);
    a->states.at[seen].accepting = true;
    EACH(letter, b->names->letters) {
        add_rule(b, a, search, letter, goal_move(b->arena, letter == x ? seen : search, 1));
        if (letter != x) add_rule(b, a, seen, letter, goal_move(b->arena, seen, 1));
    }
    return goal_move(b->arena, search, 0);
}

/* The stage's rules for its helpers, and `version`, whose rules for the old state go to `entry`. */
static void add_version(const Bench *b, Automaton *a, Transitions version, Id entry) {
    const Stage *s = b->p->stage;
    Transitions all = with_version(b->arena, b->p, version);
    EACH(i, all) {
        Transition t = all.at[i];
        bool old = t.from < s->states.count && is_carried_over(s, t.from);
        if (!old || i < version.count) add_rule(b, a, old ? entry : t.from, t.rule.letter, t.rule.goal);
    }
}

/* Accepts the marked parameter words on which `version` leads from IN to OUT. Any other old state succeeds at
 * once if `others` do, and otherwise fails: goals are monotone, so that covers whatever it really does. */
static const Automaton *on_bench(const Bench *b, Transitions version, bool others) {
    Arena *arena = b->arena;
    const Stage *s = b->p->stage;
    Automaton *a = automaton_copy(arena, b->names);
    a->transitions.count = 0;
    for (Id marks = IN; marks <= (IN | OUT); marks++)
        name_add(arena, &a->letters, name_fresh(arena, "_", &a->letters, NULL));
    Id start = add_state(b, a), seek = add_state(b, a), entry = add_state(b, a);
    add_version(b, a, version, entry);
    EACH(q, s->states)
        for (Id marks = 0; is_carried_over(s, q) && marks <= (IN | OUT); marks++)
            if (q == b->to ? (marks & OUT) != 0 : others)
                PUSH(arena, a->transitions,
                     (Transition){q, NONE, .rule = {marked_letter(b, marks), goal_constant(true)}});
    const Goal *goal = goal_move(arena, seek, 0);
    EACH(letter, b->names->letters) {
        add_rule(b, a, seek, letter, goal_move(arena, seek, 1));
        if (letter) goal = goal_join(arena, GOAL_AND, goal, once(b, a, letter));
    }
    for (Id marks = IN; marks <= (IN | OUT); marks += OUT)
        PUSH(arena, a->transitions,
             (Transition){seek, NONE, .rule = {marked_letter(b, marks), goal_move(arena, entry, 0)}});
    add_rule(b, a, start, 0, goal);
    a->init = start;
    return a;
}

/* `in` and `out` are the levels to mark, or NONE. */
static Word small_word(const Bench *b, Values values, Id in, Id out) {
    Word word = {0};
    for (Id level = 0; level < SMALL; level++) {
        PUSH(b->arena, word.prefix, marked_letter(b, (level == in ? IN : 0) | (level == out ? OUT : 0)));
        EACH(x, values)
            if (values.at[x] == level) PUSH(b->arena, word.prefix, x + 1);
    }
    PUSH(b->arena, word.loop, 0);
    return word;
}

/* Where a branch of `version` fails, if the main branch enters it on the level `in`. */
static const char *why_stuck(const Bench *b, Transitions version, Values values, Id in) {
    Automaton *a = automaton_copy(b->arena, b->names);
    a->transitions.count = 0;
    Id entry = add_state(b, a), position = in;
    a->states.at[entry].name = a->states.at[b->from].name;
    add_version(b, a, version, entry);
    EACH(q, b->p->stage->states)
        if (is_carried_over(b->p->stage, q)) add_rule(b, a, q, 0, goal_constant(true));
    EACH(x, values)
        position += values.at[x] < in;
    Word word = small_word(b, values, NONE, NONE);
    const char *why = why_branch_fails(b->arena, a, &word, entry, position);
    return *why ? format(b->arena, " The word is `%s`.%s", word_text(b->arena, a, &word), why) : "";
}

/* Tries small values, whose reason is easier to follow than a marked word. */
static Mark mark_small_values(const Bench *b, Transitions version, const Automaton *yours,
                              const Automaton *model) {
    Arena *arena = b->arena;
    const Automaton *old = b->p->stage->parent->question.automaton;
    Id cases = SMALL * SMALL;
    EACH(x, old->params)
        cases *= SMALL;
    for (Id number = 0; number < cases; number++) {
        Id out = number % SMALL, in = number / SMALL % SMALL;
        Values values = {0};
        for (Id rest = number / SMALL / SMALL; values.count < old->params.count; rest /= SMALL)
            PUSH(arena, values, rest % SMALL);
        Word word = small_word(b, values, in, out), no_way_on = small_word(b, values, in, NONE);
        bool passes = word_is_accepted(arena, yours, &word);
        if (passes == word_is_accepted(arena, model, &word)) continue;
        const char *with = with_values(arena, old, values), *from = state_text(arena, b->names, b->from),
                   *to = b->to == NONE ? NULL : state_text(arena, b->names, b->to);
        if (to && word_is_accepted(arena, yours, &no_way_on))
            return mark_wrong(arena,
                              "%s%s rules can succeed from (%s, %u) although no branch goes on in %s. Then "
                              "nothing checks the rest of the run.",
                              with, *with ? "your" : "Your", from, in, to);
        return mark_wrong(
            arena, "%s%s branch %s get from (%s, %u) to %s, %s.%s", with, *with ? "your main" : "Your main",
            passes ? "can" : "cannot", from, in, to ? format(arena, "(%s, %u)", to, out) : "its end",
            passes ? "and should not" : "but it should", passes ? "" : why_stuck(b, version, values, in));
    }
    return RIGHT;
}

/* The first step, on any word: it has to start the main branch on the first letter, and only on parameter
 * words. */
static const Automaton *start_alone(const Bench *b, Transitions version, bool others) {
    const Stage *s = b->p->stage;
    Automaton *a = automaton_copy(b->arena, b->names);
    a->name = "Yours";
    a->transitions.count = 0;
    EACH(i, version)
        PUSH(b->arena, a->transitions, version.at[i]);
    PUSH(
        b->arena, a->transitions,
        (Transition){s->parent->question.automaton->init, NONE, .rule = {LETTER_FIRST, goal_constant(true)}});
    EACH(q, s->states)
        for (Id letter = 0; others && is_carried_over(s, q) && letter < a->letters.count; letter++)
            PUSH(b->arena, a->transitions, (Transition){q, NONE, .rule = {letter, goal_constant(true)}});
    return a;
}

static Mark mark_rule_step(Arena *arena, const Prediction *p, const Automaton *names, Transitions yours,
                           Transitions model) {
    const Stage *s = p->stage;
    const Automaton *old = s->parent->question.automaton;
    Origin origin = s->transitions.at[s->steps.at[p->last - 1].transitions - 1].origin;
    Bench b = {arena, p, names, origin.state, NONE};
    if (origin.transition != NONE) {
        b.from = old->transitions.at[origin.transition].from;
        b.to = old->transitions.at[origin.transition].to;
    }
    if (p->first != p->last || !s->reduction->keeps_states) return (Mark){0};
    for (Id i = 0; i < yours.count + model.count; i++) {
        Id q = i < yours.count ? yours.at[i].from : model.at[i - yours.count].from;
        if (q != b.from && q < s->states.count && (s->states.at[q].born != p->first || is_carried_over(s, q)))
            return (Mark){0};
    }
    if (old->params.count > MOST_PARAMS) return mark_undecided(arena, "there are too many parameters");
    Mark mark = RIGHT;
    for (int others = 0; others < 2 && mark.kind == MARK_RIGHT; others++) {
        if (b.from == NONE) {
            mark = mark_agreement(arena, start_alone(&b, yours, others), start_alone(&b, model, others));
            if (mark.kind == MARK_WRONG)
                return mark_wrong(arena, "Suppose that the main branch succeeds. %s", mark.reason);
            continue;
        }
        const Automaton *one = on_bench(&b, yours, others), *other = on_bench(&b, model, others);
        if (!others) mark = mark_small_values(&b, yours, one, other);
        if (mark.kind != MARK_RIGHT) return mark;
        mark = mark_agreement(arena, one, other);
    }
    return mark.kind == MARK_WRONG ? (Mark){0} : mark;
}

typedef struct {
    Arena *arena;
    const Prediction *p;
    const Automaton *names;
    Transitions yours;
    Mark mark;
} Trying;

static void try_whole_stage(void *context) {
    Trying *t = context;
    Mark mark = mark_answer(t->arena, t->p, t->names, t->yours);
    if (mark.kind != MARK_WRONG) return;
    if (t->mark.kind == MARK_WRONG) mark.reason = format(t->arena, "%s\n\n%s", t->mark.reason, mark.reason);
    t->mark = mark;
}

static bool tests_a_constant(Op op) {
    return op.relation && op.param == NONE && (op.relation != REL_EQUAL || op.value);
}

static bool has_any(const Automaton *a, bool (*has)(Op op)) {
    EACH(i, a->transitions)
        if (has(a->transitions.at[i].op)) return true;
    return false;
}

/* The old transition itself has the right effect, and is still no answer. */
static Mark mark_purpose(Arena *arena, const Stage *s, const Automaton *names, Transitions yours) {
    static const struct {
        bool (*has)(Op op);
        const char *what;
    } removed[] = {{op_is_large, "changes the counter by more than 1"},
                   {tests_a_constant, "compares the counter with a constant"}};
    const Automaton *old = s->parent->question.automaton;
    for (size_t i = 0; old && old->kind == KIND_OCA && i < LENGTH(removed); i++) {
        if (!has_any(old, removed[i].has) || has_any(s->question.automaton, removed[i].has)) continue;
        EACH(j, yours)
            if (removed[i].has(yours.at[j].op))
                return mark_wrong(arena, "`%s` %s, which is what this stage is to get rid of.",
                                  transition_text(arena, names, &yours.at[j]), removed[i].what);
    }
    return RIGHT;
}

Mark mark_effect(Arena *arena, const Prediction *p, const Automaton *names, Transitions yours) {
    const Stage *s = p->stage;
    Transitions model = predicted_transitions(arena, p);
    if (names->params.count > s->all->params.count)
        return mark_wrong(arena, "This stage has no parameter %s to test.",
                          name_text(arena, name_of(&names->params, s->all->params.count)));
    if (names->letters.count > s->all->letters.count)
        return mark_wrong(arena, "No word of this stage has the letter %s.",
                          name_text(arena, name_of(&names->letters, s->all->letters.count)));
    if (names->kind == KIND_A2A) return mark_rule_step(arena, p, names, yours, model);
    Trying t = {arena, p, names, yours, mark_purpose(arena, s, names, yours)};
    if (t.mark.kind == MARK_WRONG) return t.mark;
    t.mark = s->question.formula
                 ? mark_under_formula(arena, p, names, yours)
                 : mark_between_ports(arena, s, names, ports_of(arena, p, names), yours, model);
    if (t.mark.kind != MARK_RIGHT) attempt_within(arena->budget, WORK_FOR_A_VERDICT, try_whole_stage, &t);
    return t.mark;
}
