#include "core/reduce/record/reduction.h"

#include "core/syntax/print.h"

const Stage *stage_build(Arena *arena, const Reduction *reduction, const Stage *from, const Answer *answer) {
    return stage_build_without(arena, reduction, from, answer, NULL);
}

const Stage *stage_build_without(Arena *arena, const Reduction *reduction, const Stage *from,
                                 const Answer *answer, const char *part) {
    bool drafted = from->reduction->role == ROLE_DRAFT;
    Stage *s = NEW(arena, Stage, 1);
    *s = (Stage){.arena = arena,
                 .reduction = reduction,
                 .recorded = from->recorded,
                 .parent = drafted ? from->parent : from,
                 .draft = drafted ? from : NULL,
                 .answer = answer,
                 .omitted = part,
                 .first_hidden = NONE,
                 .question = {.ask = ASK_NOTHING}};
    budget_announce(arena->budget, "building a stage", "state");
    reduction->build(s);
    return stage_finish(s);
}

void stage_begin(Stage *s, Kind kind) {
    Arena *arena = s->arena;
    const Stage *parent = s->parent;
    const Automaton *old = parent->question.automaton;
    s->all = automaton_new(arena, kind, old->name);
    if (kind == KIND_OCA) {
        s->all->params = names_copy(arena, &old->params);
        s->question = parent->question;
        s->question.label = NULL;
        s->question.fixed = question_values(arena, &parent->question);
    }
    s->question.automaton = s->all;
}

static void take_over(Stage *s, const Automaton *a) {
    EACH(q, a->states)
        PUSH(s->arena, s->states, (StageTrace){FROM_STATE(q), 0, NONE});
    EACH(t, a->transitions)
        PUSH(s->arena, s->transitions, (StageTrace){COMPLETING(t), 0, NONE});
}

void stage_begin_copy(Stage *s) {
    stage_begin(s, KIND_OCA);
    s->question.automaton = s->all = automaton_copy(s->arena, s->parent->question.automaton);
    take_over(s, s->all);
}

Stage *stage_input(Arena *arena, const Question *question, bool recorded) {
    Stage *s = NEW(arena, Stage, 1);
    *s = (Stage){.arena = arena,
                 .reduction = &input_reduction,
                 .recorded = recorded,
                 .question = *question,
                 .first_hidden = NONE,
                 .all = COPY(arena, Automaton, question->automaton, 1)};
    if (recorded) take_over(s, s->all);
    return s;
}

void stage_predict(const Stage *stage, double states, double transitions) {
    Id most_states = stage->recorded ? MOST_RECORDED_STATES : MOST_STATES;
    Id most_transitions = stage->recorded ? MOST_RECORDED_TRANSITIONS : 3 * MOST_STATES;
    Arena *arena = stage->arena;
    if (states > most_states || transitions > most_transitions)
        give_up(arena->budget, STATUS_TOO_LARGE, "the stage %s would have %s and %s; the limit is %s and %s",
                stage->reduction->name, roughly(arena, states, "state"),
                roughly(arena, transitions, "transition"), counted(arena, most_states, "state"),
                counted(arena, most_transitions, "transition"));
}

static void end_step(Stage *s) {
    if (!s->steps.count) return;
    Step *step = &LAST(s->steps);
    step->formula = s->question.formula;
    step->states = s->all->states.count;
    step->transitions = s->all->transitions.count;
    step->params = s->all->params.count;
}

void stage_step(Stage *stage, const char *rule, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = format_list(stage->arena, format, arguments);
    va_end(arguments);
    end_step(stage);
    PUSH(stage->arena, stage->steps, (Step){.rule = rule, .text = text});
}

void stage_line(Stage *stage, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *line = format_list(stage->arena, format, arguments);
    va_end(arguments);
    Step *step = &LAST(stage->steps);
    PUSH(stage->arena, step->lines, line);
}

static void check_size(const Stage *s) {
    Id most = s->recorded ? MOST_RECORDED_STATES : MOST_STATES;
    s->arena->budget->done = s->states.count;
    if (s->states.count > most || s->transitions.count > 3 * most)
        give_up(s->arena->budget, STATUS_TOO_LARGE,
                "the stage %s would have over %s or %s, which is the limit", s->reduction->name,
                counted(s->arena, most, "state"), counted(s->arena, 3 * (uint64_t)most, "transition"));
}

Id stage_state(Stage *stage, Origin origin, const char *name) {
    PUSH(stage->arena, stage->states, (StageTrace){origin, stage->steps.count, NONE});
    check_size(stage);
    return automaton_state(stage->arena, stage->all,
                           name ? name_fresh(stage->arena, name, &stage->all->state_names, NULL) : NULL);
}

Id stage_param(Stage *stage, const char *name, int64_t fixed) {
    PUSH(stage->arena, stage->question.fixed, fixed);
    return name_add(stage->arena, &stage->all->params,
                    name_fresh(stage->arena, name, &stage->all->params, NULL));
}

void stage_label(Stage *stage, Id state, const char *proposition) {
    ids_add(stage->arena, &stage->all->states.at[state].labels,
            name_add(stage->arena, &stage->all->props, proposition));
}

Id stage_add(Stage *stage, Origin origin, Transition transition) {
    PUSH(stage->arena, stage->transitions, (StageTrace){origin, stage->steps.count, NONE});
    check_size(stage);
    PUSH(stage->arena, stage->all->transitions, transition);
    spend(stage->arena->budget, 2);
    return stage->transitions.count - 1;
}

Id stage_op(Stage *stage, Origin origin, Id from, Op op, Id to) {
    return stage_add(stage, origin, (Transition){.from = from, .to = to, .op = op});
}

void stage_remove(Stage *stage, Id transition) {
    stage->transitions.at[transition].died = stage->steps.count;
}

/* Names of later states and parameters stay in the tables' slots: look a name up, then compare with the
 * count. */
static StageView view_at(Arena *arena, const Stage *stage, Id step, const Step *sizes) {
    Automaton *a = COPY(arena, Automaton, stage->all, 1);
    StageView view = {.question = stage->question};
    view.question.automaton = a;
    view.question.formula = sizes->formula;
    view.question.targets = (Ids){0};
    view.question.fixed.count = LESSER(view.question.fixed.count, sizes->params);
    a->states.count = sizes->states;
    a->state_names.count = LESSER(a->state_names.count, sizes->states);
    a->params.count = sizes->params;
    a->transitions.at = NULL;
    a->transitions.count = a->transitions.capacity = 0;
    for (Id t = 0; t < sizes->transitions; t++) {
        if (stage->transitions.at[t].died <= step) continue;
        PUSH(arena, a->transitions, stage->all->transitions.at[t]);
        PUSH(arena, view.kept, t);
    }
    EACH(i, stage->question.targets)
        if (stage->question.targets.at[i] < sizes->states)
            PUSH(arena, view.question.targets, stage->question.targets.at[i]);
    return view;
}

StageView stage_view(Arena *arena, const Stage *stage, Id step) {
    return view_at(arena, stage, step, &stage->steps.at[step - 1]);
}

const Stage *stage_finish(Stage *stage) {
    end_step(stage);
    Step whole = {.formula = stage->question.formula,
                  .states = stage->all->states.count,
                  .transitions = stage->all->transitions.count,
                  .params = stage->all->params.count};
    StageView view = view_at(stage->arena, stage, stage->steps.count, &whole);
    stage->question = view.question;
    stage->kept = view.kept;
    budget_announce(stage->arena->budget, NULL, NULL);
    return stage;
}

const char *ladder_block(Arena *arena, int64_t number, unsigned bits) {
    char *digits = NEW(arena, char, bits + 1);
    for (unsigned i = 0; i < bits; i++)
        digits[i] = number >> i & 1 ? '1' : '0';
    return digits;
}

const char *own_state(const Stage *stage, Id q) {
    return state_text(stage->arena, stage->all, q);
}

const char *old_state(const Stage *stage, Id q) {
    return state_text(stage->arena, stage->parent->question.automaton, q);
}

const char *old_transition(const Stage *stage, Id t) {
    const Automaton *a = stage->parent->question.automaton;
    return transition_text(stage->arena, a, &a->transitions.at[t]);
}

bool is_carried_over(const Stage *stage, Id q) {
    return stage->reduction->keeps_states && stage->states.at[q].origin.state == q &&
           same(stage->all->states.at[q].name, stage->parent->all->states.at[q].name);
}

const char *fixed_text(const Stage *stage) {
    const Question *question = &stage->question;
    return shortened(stage->arena, values_text(stage->arena, &question->automaton->params, question->fixed),
                     200);
}

const char *for_which_values(const Stage *stage) {
    const Question *question = &stage->question;
    const char *fixed = fixed_text(stage);
    bool open = question_leaves_any_open(question);
    if (!*fixed) return open ? " for all values, however large" : "";
    return format(stage->arena, " with %s%s", fixed, open ? ", whatever the other values are" : "");
}
