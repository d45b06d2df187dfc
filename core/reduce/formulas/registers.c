/* Lemma 4.8: the formula takes over the parameters. The paper needs only one parameter and only `=x`;
 * here a state's tag is whichever parameter test was just taken. */
#include "core/reduce/record/reduction.h"
#include "core/reduce/record/rewrite.h"
#include "core/reduce/record/trail.h"
#include "core/syntax/print.h"

typedef struct {
    Stage *s;
    const Automaton *a;
    Table taken; /* Propositions. */
    const char *
        *claims;   /* By 8 * parameter + relation: the proposition that claims this test, once needed. */
    Ids *versions; /* By state: itself, and then its tagged copies. */
    Table tags;
} Tagging;

static const char *relation_word(Relation relation) {
    return relation == REL_LESS ? "lt" : relation == REL_EQUAL ? "eq" : "gt";
}

static Op open_op(const Question *question, Id t) {
    Op op = question->automaton->transitions.at[t].op;
    return op.param != NONE && question_fixed(question, op.param) != OPEN
               ? op_test_constant(op.relation, question_fixed(question, op.param))
               : op;
}

static Id add_version(Tagging *g, Id q, const char *name) {
    Id version = stage_state(g->s, FROM_STATE(q), name);
    EACH(i, g->a->states.at[q].labels)
        stage_label(g->s, version, name_of(&g->a->props, g->a->states.at[q].labels.at[i]));
    PUSH(g->s->arena, g->versions[q], version);
    return version;
}

static Id tagged(Tagging *g, Id q, Op test) {
    Stage *s = g->s;
    Id key[] = {q, test.param, test.relation}, fresh = g->tags.count,
       tag = table_add(s->arena, &g->tags, key, sizeof key);
    if (tag != fresh) return g->a->states.count + 1 + tag;
    const char **claim = &g->claims[8 * test.param + test.relation];
    const char *suffix =
        format(s->arena, "%s_%s", relation_word(test.relation), name_of(&g->a->params, test.param));
    if (!*claim)
        *claim =
            name_of(&g->taken, name_add(s->arena, &g->taken, name_fresh(s->arena, suffix, &g->taken, NULL)));
    stage_step(s, "Lemma 4.8: a state that remembers a test",
               "%s can be entered by the test %s. It gets a copy that says so, with the new proposition %s.",
               old_state(s, q), op_text(s->arena, g->a, test), name_text(s->arena, *claim));
    Id version = add_version(g, q, format(s->arena, "%s_%s", g->a->states.at[q].name, suffix));
    stage_label(s, version, *claim);
    return version;
}

static void add_transition(Tagging *g, Id i) {
    Stage *s = g->s;
    Transition t = g->a->transitions.at[i];
    Op op = open_op(&s->parent->question, i);
    Id to = op.param == NONE ? t.to : tagged(g, t.to, op);
    if (op.param == NONE)
        stage_step(s, "Lemma 4.8: any other transition", "%s stays%s, from %s and from any copy of it.",
                   old_transition(s, i),
                   t.op.param == NONE ? " as it is" : ", with the fixed value as a constant",
                   old_state(s, t.from));
    else
        stage_step(s, "Lemma 4.8: a parameter test",
                   "%s no longer tests anything. It leads to %s, which claims that the test held, and the "
                   "formula will check the claim.",
                   old_transition(s, i), own_state(s, to));
    if (!i)
        ASIDE(s, "The paper misprints the simulating transitions as leading back to their source. Its proof, "
                 "and floe, mean their target.");
    EACH(j, g->versions[t.from])
        stage_op(s, COMPLETING(i), g->versions[t.from].at[j], op.param == NONE ? op : op_update(0), to);
}

/* F (guess & freeze(r) G (each claim -> its test)) */
static void add_check(Tagging *g, Id x, const Formula *guess, Table *registers) {
    Arena *arena = g->s->arena;
    const char *reg = name_fresh(arena, format(arena, "r_%s", name_of(&g->a->params, x)), registers, NULL);
    const Formula *claims = NULL;
    for (Relation relation = REL_LESS; relation <= REL_GREATER; relation <<= 1)
        if (g->claims[8 * x + relation])
            claims = formula_join(arena, F_AND, claims,
                                  formula_binary(arena, F_IMPLIES,
                                                 formula_prop(arena, g->claims[8 * x + relation]),
                                                 formula_test(arena, relation, reg)));
    if (!claims) return;
    name_add(arena, registers, reg);
    const Formula *check =
        formula_unary(arena, F_EVENTUALLY,
                      formula_binary(arena, F_AND, guess,
                                     formula_freeze(arena, reg, formula_unary(arena, F_ALWAYS, claims))));
    stage_step(g->s, "Lemma 4.8: a register for a parameter",
               "While the run is still guessing, the formula freezes one value as %s. From then on, every "
               "claim about %s must be true of it.",
               name_text(arena, reg), name_text(arena, name_of(&g->a->params, x)));
    stage_line(g->s, "%s", formula_brief(arena, check, 300));
    g->s->question.formula = formula_binary(arena, F_AND, g->s->question.formula, check);
}

/* The least values that bear out all the tests. */
static Answer pull_back_values(Arena *arena, const Stage *stage, Answer answer) {
    const Question *question = &stage->parent->question;
    Run *run = COPY(arena, Run, pull_back_run(arena, stage, answer).run, 1);
    EACH(x, run->params)
        run->params.at[x] = GREATER(question_fixed(question, x), 0);
    for (Id i = 1; i < run->visits.count; i++) {
        Op op = open_op(question, run->visits.at[i].transition);
        if (op.param == NONE || op.relation == REL_GREATER) continue;
        run->params.at[op.param] =
            GREATER(run->params.at[op.param], run->visits.at[i].value + (op.relation == REL_LESS));
    }
    answer.run = run;
    return answer;
}

/* Raises the values as far as one pass from `value` needs. Gives the counter after it. */
static Number raise_values(Arena *arena, const Question *question, Ids pass, Number value, Numbers values) {
    EACH(i, pass) {
        Op op = open_op(question, pass.at[i]);
        if (!op.relation) value = number_plus(arena, value, op.value);
        if (op.param == NONE || op.relation == REL_GREATER) continue;
        Number least = number_plus(arena, value, op.relation == REL_LESS);
        if (number_order(least, values.at[op.param]) > 0) values.at[op.param] = least;
    }
    return value;
}

/* The same. A leg's tests ask most in its first or its last pass. */
static LongRun *pull_back_long_values(Arena *arena, const Stage *stage, const LongRun *run) {
    const Question *question = &stage->parent->question;
    LongRun *pulled = pull_back_legs(arena, stage, run);
    EACH(x, question->automaton->params)
        PUSH(arena, pulled->params, number_of(arena, GREATER(question_fixed(question, x), 0)));
    Number value = {0};
    EACH(i, pulled->legs) {
        Leg leg = pulled->legs.at[i];
        raise_values(arena, question, leg.transitions, value, pulled->params);
        Number skipped = number_multiply(arena, leg_effect(arena, question->automaton, leg),
                                         number_plus(arena, leg.times, -1));
        value =
            raise_values(arena, question, leg.transitions, number_add(arena, value, skipped), pulled->params);
    }
    return pulled;
}

static void build(Stage *s) {
    stage_begin(s, KIND_OCA);
    Arena *arena = s->arena;
    const Automaton *a = s->parent->question.automaton;
    const Formula *f = s->parent->question.formula;
    Tagging g = {.s = s,
                 .a = a,
                 .taken = names_copy(arena, &a->props),
                 .claims = NEW(arena, const char *, 8 * (size_t)a->params.count),
                 .versions = NEW(arena, Ids, a->states.count)};
    Table registers = {0};
    formula_names(arena, f, F_PROP, &g.taken);
    formula_names(arena, f, F_FREEZE, &registers);
    s->all->params = (Table){0};
    s->question.fixed = (Values){0};

    const Formula *guess = formula_prop(arena, name_fresh(arena, "guess", &g.taken, NULL));
    stage_step(s, "Lemma 4.8: guessing",
               "In a new initial state the counter wanders freely, so that the formula can pick any values; "
               "at 0 the real run begins. Only this state has the proposition %s.",
               guess->name);
    ASIDE(s, "The paper calls this proposition freeze, and needs only one parameter and only the test =x.");
    EACH(q, a->states)
        add_version(&g, q, a->states.at[q].name);
    Id start = s->all->init = stage_state(s, FROM_NOTHING, "q_in");
    stage_label(s, start, guess->name);
    if (!stage_omits(s, "guess")) {
        stage_op(s, FROM_NOTHING, start, op_update(1), start);
        stage_op(s, FROM_NOTHING, start, op_update(-1), start);
    }
    stage_op(s, FROM_NOTHING, start, stage_omits(s, "zero") ? op_update(0) : op_test_constant(REL_EQUAL, 0),
             a->init);
    EACH(i, a->transitions)
        if (open_op(&s->parent->question, i).param != NONE)
            tagged(&g, a->transitions.at[i].to, a->transitions.at[i].op);
    EACH(i, a->transitions)
        add_transition(&g, i);

    stage_step(s, "Lemma 4.8: the old formula",
               "The guessing has to end, and the old formula has to hold from the first position after it.");
    rewrite_at(s, NULL, f,
               formula_binary(arena, stage_omits(s, "until") ? F_WEAK_UNTIL : F_UNTIL, guess,
                              formula_binary(arena, F_AND, formula_unary(arena, F_NOT, guess), f)));
    EACH(x, a->params)
        if (!stage_omits(s, "claims")) add_check(&g, x, guess, &registers);
    stage_step(s, "Lemma 4.8",
               "No parameter is left, and the new freezes are flat. Plain LTL on automata with parameters is "
               "NEXPTIME-hard (Theorem 4.7), so flat freeze LTL on automata without them is too.");
}

/* The counter goes up to the largest value and down again, by the first two transitions. */
static Answer push_after_guessing(Arena *arena, const Stage *stage, Answer answer) {
    Trail trail = trail_start(arena, stage, (Values){0});
    int64_t top = 0;
    EACH(x, answer.run->params)
        if (question_fixed(&stage->parent->question, x) == OPEN && !stage_omits(stage, "guess"))
            top = GREATER(top, answer.run->params.at[x]);
    for (int64_t i = 0; i < 2 * top && !trail.obstacle; i++)
        trail_take(&trail, i >= top);
    trail_enter(&trail, stage->parent->question.automaton->init);
    return trail_along(&trail, answer.run, trail_mirror);
}

static void narrate_guess(Arena *arena, const Lockstep *l, Beat *beat) {
    const Question *old = &l->stage->parent->question;
    bool rising = beat->kind == BEAT_START || number_order(beat->after.value, LAST(l->beats).after.value) > 0;
    Strings frozen = {0};
    for (Id x = 0; rising && answer_has_witness(&l->before) && x < old->automaton->params.count; x++)
        if (question_fixed(old, x) == OPEN &&
            !number_order(answer_value(arena, &l->before, x), beat->after.value))
            PUSH(arena, frozen, name_text(arena, name_of(&old->automaton->params, x)));
    const char *value = number_text(arena, beat->after.value), *names = joined(arena, frozen, " and ", 4);
    beat->part = frozen.count ? "Lemma 4.8, a register for a parameter" : "Lemma 4.8, guessing";
    beat->gist = frozen.count ? format(arena, "%s = %s", names, value) : NULL;
    beat->text =
        frozen.count
            ? format(arena,
                     "The old run has %s. While the new one is still guessing its counter is %s, "
                     "so the formula can freeze that value here.",
                     beat->gist, value)
            : "The old run has not begun. The new one lets its counter wander, so that the formula can "
              "freeze the values of the parameters.";
}

static void narrate(Arena *arena, const Lockstep *l, Beat *beat) {
    const Stage *s = l->stage;
    if (beat->kind == BEAT_END) {
        beat->text =
            "Each register holds the value of a parameter, and the formula checks every claim against it. So "
            "the new run passes exactly the tests that the old one does.";
    } else if (beat->after.state == s->all->init) {
        narrate_guess(arena, l, beat);
    } else if (!beat->origin.completes) {
        beat->part = "Lemma 4.8, the real run begins";
        beat->wrong = beat->after.value.count;
        beat->text = format(
            arena, "The guessing ends, with the counter at %s. %s", number_text(arena, beat->after.value),
            beat->wrong ? "But the old run begins at 0." : "The old formula has to hold from here on.");
    } else if (open_op(&s->parent->question, beat->origin.transition).param == NONE) {
        beat->part = "Lemma 4.8, an ordinary move";
    } else {
        beat->part = "Lemma 4.8, a claim";
        beat->gist =
            name_text(arena, name_of(&s->all->props, LAST(s->all->states.at[beat->after.state].labels)));
        beat->text = format(
            arena, "The old run takes %s. The new one tests nothing, but enters a state labelled %s, and %s.",
            beat_old_move(arena, l, beat), beat->gist,
            stage_omits(s, "claims") ? "nothing checks that claim"
                                     : "there the formula compares the counter with the register");
    }
}

static const ConstructionPart parts[] = {
    {"guess", "lets the counter wander at first, so that any value can be frozen",
     "The counter now stays at 0 until the real run begins.",
     "oca Tiny\np -> q : +1\nq -> q : =x\nlabel q : a", .query = "hardness Tiny F a"},
    {"zero", "brings the counter back to 0 before the real run begins",
     "The real run may now begin at any value.", "oca Tiny\np -> q : >x\nq -> q\nlabel q : a",
     .query = "hardness Tiny F a"},
    {"until", "makes the guessing end",
     "The formula now has W in the place of U, so a run may guess for ever.",
     "oca Tiny\np -> p : =x\nq -> q\nlabel q : a", .query = "hardness Tiny F a"},
    {"claims", "holds each claim that a test was passed against the register",
     "A state may now claim any test, and the formula does not check it.",
     "oca Tiny\np -> q : =x\nq -> r : +1\nr -> r : =x\nlabel r : a", .query = "hardness Tiny F a"},
    {0},
};

const Reduction registers_reduction = {
    .name = "registers",
    .paper = "Lemma 4.8",
    .title = "parameters become registers",
    .purpose = "This goes the other way, to show that the problem is hard: a formula can do the work of the "
               "parameters. It freezes a guessed value for each, and then checks every test that the "
               "automaton claims to pass.",
    .build = build,
    .keeps_states = true,
    .push = push_after_guessing,
    .narrate = narrate,
    .parts = parts,
    .pull_back = pull_back_values,
    .pull_back_long = pull_back_long_values,
};
