/* The tests of @needs, for an automaton or a formula that the learner made. */
#include "core/course/marking/marking.h"
#include "core/sets/read_set.h"
#include "core/syntax/definitions.h"
#include "core/syntax/print.h"
#include "core/syntax/read_formula.h"
#include "core/syntax/read_question.h"

static const Automaton *your_automaton(const Exercise *e, const Reader *r) {
    if (!e->name) reject(e->arena->budget, r->last, NULL, "this test is for an automaton, not a formula");
    return workspace_automaton(e->given, e->name);
}

static const Formula *your_formula(const Exercise *e, const Reader *r) {
    if (e->name) reject(e->arena->budget, r->last, NULL, "this test is for a formula, not an automaton");
    return e->formula;
}

/* A formula about a proposition that labels nothing would hold, or fail, for the wrong reason. */
static Mark mark_labels(const Exercise *e, const Question *question) {
    const Automaton *a = question->automaton;
    Table props = {0};
    if (e->name && question->formula) formula_names(e->arena, question->formula, F_PROP, &props);
    EACH(i, props) {
        const char *name = name_text(e->arena, name_of(&props, i));
        if (name_find(&a->props, name_of(&props, i)) == NONE)
            return mark_wrong(e->arena, "No state of %s is labelled %s. Add a line `label STATE : %s`.",
                              name_text(e->arena, a->name), name, name);
    }
    return RIGHT;
}

static Mark need_verdict(const Exercise *e, Reader *r, Verdict wanted) {
    if (take_word(r, "flat")) return mark_flatness(e->arena, read_formula(r, e->given), wanted);
    Question question = read_query(r, e->given, ASK_ACCEPTS);
    Mark mark = mark_labels(e, &question);
    return mark.kind == MARK_RIGHT ? mark_query(e->arena, &question, wanted, true) : mark;
}

static Mark need_yes(const Exercise *e, Reader *r) {
    return need_verdict(e, r, VERDICT_YES);
}

static Mark need_no(const Exercise *e, Reader *r) {
    return need_verdict(e, r, VERDICT_NO);
}

static Question read_for(const Exercise *e, Reader *r, Ask last) {
    if (!take_word(r, "for")) unexpected(r, "`for` and a query", NULL);
    return read_query(r, e->given, last);
}

static Mark mark_built_set(const Exercise *e, const ValueSet *wanted, const Question *question) {
    const Automaton *a = question->automaton;
    EACH(x, wanted->params)
        if (name_find(&a->params, name_of(&wanted->params, x)) == NONE)
            return mark_wrong(e->arena, "%s has no parameter %s.", name_text(e->arena, a->name),
                              name_text(e->arena, name_of(&wanted->params, x)));
    Mark mark = mark_labels(e, question);
    return mark.kind == MARK_RIGHT ? mark_set(e->arena, wanted, question, true) : mark;
}

static Mark need_exactly(const Exercise *e, Reader *r) {
    const ValueSet *wanted = read_set(r, NULL);
    Question question = read_for(e, r, ASK_FORALL);
    return mark_built_set(e, wanted, &question);
}

static Mark need_arriving(const Exercise *e, Reader *r) {
    Arena *arena = e->arena;
    const ValueSet *wanted = read_set(r, NULL);
    Question question = read_for(e, r, ASK_REACH);
    const Automaton *a = question.automaton;
    const char *name = name_text(arena, a->name);
    if (a->kind != KIND_OCA) return mark_wrong(arena, "%s has to be an oca.", name);
    if (name_find(&a->params, "counter") != NONE)
        return mark_wrong(arena, "%s needs no parameter called counter: the counter is there already.", name);
    Question probed = with_probe(arena, &question);
    Mark mark = mark_built_set(e, wanted, &probed);
    if (mark.kind != MARK_WRONG || !mark.answer.verdict) return mark;
    Values values = mark.question.fixed;
    int64_t counter = values.at[--values.count];
    bool found = mark.answer.verdict == VERDICT_YES;
    Mark told = mark_wrong(arena, "%s%s %s %s with the counter at %" PRId64 ", %s.",
                           with_values(arena, a, values), name, found ? "reaches" : "cannot reach",
                           chosen_names_text(arena, &a->state_names, question.targets, 4), counter,
                           found ? "and should not" : "but it should");
    if (!mark.answer.run) return told;
    Run *run = COPY(arena, Run, mark.answer.run, 1);
    run->visits.count--;
    run->params.count--;
    told.reason = format(arena, "%s Here is the run:", told.reason);
    told.question = question;
    told.answer.run = run;
    return told;
}

static Mark need_means(const Exercise *e, Reader *r) {
    const Formula *yours = your_formula(e, r);
    return mark_equivalence(e->arena, NULL, yours, read_sentence(r, e->given, NULL));
}

static Mark need_given(const Exercise *e, Reader *r) {
    const char *fix = "for example: given $shape means F a";
    const Formula *yours = your_formula(e, r);
    expect(r, T_DOLLAR, "a named formula", fix);
    const Formula *given = read_formula_name(r, e->given);
    if (!take_word(r, "means")) unexpected(r, "`means` and a formula", fix);
    return mark_equivalence(e->arena, given, yours, read_sentence(r, e->given, NULL));
}

static Mark need_normal(const Exercise *e, Reader *r) {
    return mark_normal_form(e->arena, your_formula(e, r));
}

static Mark need_states(const Exercise *e, Reader *r) {
    const Automaton *a = your_automaton(e, r);
    int64_t most = expect_number(r, "a number of states", NULL);
    if (a->states.count <= most) return RIGHT;
    return mark_wrong(e->arena, "%s has %s, and may have at most %" PRId64 ".", name_text(e->arena, a->name),
                      counted(e->arena, a->states.count, "state"), most);
}

static Mark need_updates(const Exercise *e, Reader *r) {
    const Automaton *a = your_automaton(e, r);
    int64_t most = expect_number(r, "the largest update", NULL);
    if (a->kind != KIND_OCA)
        return mark_wrong(e->arena, "%s has to be an oca.", name_text(e->arena, a->name));
    EACH(i, a->transitions) {
        const Transition *t = &a->transitions.at[i];
        if (!t->op.relation && (t->op.value > most || t->op.value < -most))
            return mark_wrong(e->arena, "`%s` changes the counter by more than %" PRId64 ".",
                              transition_text(e->arena, a, t), most);
    }
    return RIGHT;
}

/* Reads the labels as those of a transition between two of your states. */
static Mark need_only(const Exercise *e, Reader *r) {
    Arena *arena = e->arena;
    const Automaton *a = your_automaton(e, r);
    if (a->kind != KIND_OCA) return mark_wrong(arena, "%s has to be an oca.", name_text(arena, a->name));
    const char *labels = r->text + peek(r).span.begin;
    Reader line = {.arena = arena, .text = format(arena, "p -> p : %s", labels)};
    bool labelled;
    Transitions allowed = read_transitions(
        &(Scope){&line, automaton_copy(arena, a), arena, &(Text){.arena = arena}}, &labelled);
    while (take(r).kind != T_END)
        continue;
    EACH(i, a->transitions) {
        const Transition *t = &a->transitions.at[i];
        bool found = false;
        EACH(j, allowed)
            found |= allowed.at[j].op.relation == t->op.relation && allowed.at[j].op.param == t->op.param &&
                     allowed.at[j].op.value == t->op.value;
        if (!found)
            return mark_wrong(arena, "`%s` is not allowed here: the labels are `%s`.",
                              transition_text(arena, a, t), labels);
    }
    return RIGHT;
}

static Mark need_steps(const Exercise *e, Reader *r) {
    if (!e->run.run && !e->run.timed_run) reject(e->arena->budget, r->last, NULL, "this test is for a run");
    Id steps = (e->run.run ? run_written(e->run.run) : e->run.timed_run->visits.count) - 1;
    int64_t most = expect_number(r, "a number of steps", NULL);
    if (steps <= most) return RIGHT;
    return mark_wrong(e->arena, "That is a witness, but it has %s, and %" PRId64 " are enough.",
                      counted(e->arena, steps, "step"), most);
}

static Mark need_agrees(const Exercise *e, Reader *r) {
    const Automaton *yours = your_automaton(e, r),
                    *model = read_question(r, e->given, ASK_NONEMPTY).automaton;
    if (yours->kind != KIND_A2A)
        return mark_wrong(e->arena, "%s has to be an a2a.", name_text(e->arena, yours->name));
    return mark_agreement(e->arena, yours, model);
}

static const struct {
    const char *word;
    Mark (*test)(const Exercise *e, Reader *r);
} tests[] = {{"yes", need_yes},           {"no", need_no},           {"exactly", need_exactly},
             {"arriving", need_arriving}, {"means", need_means},     {"normal", need_normal},
             {"states", need_states},     {"updates", need_updates}, {"agrees", need_agrees},
             {"only", need_only},         {"steps", need_steps},     {"breaks", need_breaks},
             {"given", need_given}};

void add_test_words(Arena *arena, Strings *words) {
    for (size_t i = 0; i < LENGTH(tests); i++)
        PUSH(arena, *words, tests[i].word);
}

Id read_need_word(Reader *r) {
    Table words = {0};
    for (size_t i = 0; i < LENGTH(tests); i++)
        name_add(r->arena, &words, tests[i].word);
    return known_name(r, expect(r, T_NAME, "a test", NULL), &words, "test", "");
}

Mark mark_test(const Exercise *subject, Reader *r) {
    Mark mark = tests[read_need_word(r)].test(subject, r);
    if (mark.kind == MARK_RIGHT) expect_end(r, NULL);
    return mark;
}

typedef struct {
    const Exercise *e;
    Passage test;
    Mark mark;
} Testing;

static void run_test(void *context) {
    Testing *t = context;
    Reader r = passage_reader(t->e->arena, t->e->lesson, t->test);
    t->mark = mark_test(t->e, &r);
}

/* A test that fails outweighs one that stays undecided. One that cannot be read names a state or a parameter
 * that the learner's automaton lacks. */
Mark mark_needs(const Exercise *e) {
    Budget *budget = e->arena->budget;
    Mark all = RIGHT;
    EACH(i, e->page->needs) {
        Testing t = {.e = e, .test = e->page->needs.at[i].test};
        Status status = attempt(budget, run_test, &t);
        if (status == STATUS_BAD_INPUT)
            return mark_wrong(e->arena, "It cannot be checked as it is: %s.", budget->error.message);
        if (status != STATUS_OK) pass_on(budget);
        if (t.mark.kind == MARK_WRONG) {
            t.mark.advice = e->page->needs.at[i].advice;
            return t.mark;
        }
        if (all.kind == MARK_RIGHT && *t.mark.reason) all = t.mark;
    }
    return all;
}
