#include "core/reduce/record/stage.h"

#include "core/syntax/print.h"

Stage *stage_begin(Arena *arena, StageKind kind, const Stage *parent, Kind automaton_kind) {
    const Automaton *old = parent->question.automaton;
    Stage *s = NEW(arena, Stage, 1);
    *s = (Stage){.arena = arena,
                 .kind = kind,
                 .recorded = parent->recorded,
                 .parent = parent,
                 .first_hidden = NONE,
                 .all = automaton_new(arena, automaton_kind, old->name),
                 .question = {.ask = ASK_NOTHING},
                 .pull_back = pull_back_run,
                 .pull_back_long = pull_back_legs};
    if (automaton_kind == KIND_OCA) {
        s->all->params = names_copy(arena, &old->params);
        s->question = parent->question;
        s->question.label = NULL;
        s->question.fixed = question_values(arena, &parent->question);
    }
    s->question.automaton = s->all;
    budget_announce(arena->budget, "building a stage", "state");
    return s;
}

static void take_over(Stage *s, const Automaton *a) {
    EACH(q, a->states)
        PUSH(s->arena, s->states, (Trace){FROM_STATE(q), 0, NONE});
    EACH(t, a->transitions)
        PUSH(s->arena, s->transitions, (Trace){COMPLETING(t), 0, NONE});
}

Stage *stage_begin_copy(Arena *arena, StageKind kind, const Stage *parent) {
    Stage *s = stage_begin(arena, kind, parent, KIND_OCA);
    s->question.automaton = s->all = automaton_copy(arena, parent->question.automaton);
    take_over(s, s->all);
    return s;
}

Stage *stage_input(Arena *arena, const Question *question, bool recorded) {
    Stage *s = NEW(arena, Stage, 1);
    *s = (Stage){.arena = arena,
                 .kind = STAGE_INPUT,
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
                stage_info(stage->kind)->name, roughly(arena, states, "state"),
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
                "the stage %s would have over %s or %s, which is the limit", stage_info(s->kind)->name,
                counted(s->arena, most, "state"), counted(s->arena, 3 * (uint64_t)most, "transition"));
}

Id stage_state(Stage *stage, Origin origin, const char *name) {
    PUSH(stage->arena, stage->states, (Trace){origin, stage->steps.count, NONE});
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
    PUSH(stage->arena, stage->transitions, (Trace){origin, stage->steps.count, NONE});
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
static View view_at(Arena *arena, const Stage *stage, Id step, const Step *sizes) {
    Automaton *a = COPY(arena, Automaton, stage->all, 1);
    View view = {.question = stage->question};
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

View stage_view(Arena *arena, const Stage *stage, Id step) {
    return view_at(arena, stage, step, &stage->steps.at[step - 1]);
}

const Stage *stage_finish(Stage *stage) {
    end_step(stage);
    Step whole = {.formula = stage->question.formula,
                  .states = stage->all->states.count,
                  .transitions = stage->all->transitions.count,
                  .params = stage->all->params.count};
    View view = view_at(stage->arena, stage, stage->steps.count, &whole);
    stage->question = view.question;
    stage->kept = view.kept;
    budget_announce(stage->arena->budget, NULL, NULL);
    return stage;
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

static void add_completed(Arena *arena, const Stage *stage, Id transition, Ids *completed) {
    Origin origin = stage->transitions.at[stage->kept.at[transition]].origin;
    if (origin.completes) PUSH(arena, *completed, origin.transition);
}

Ids stage_completed(Arena *arena, const Stage *stage, Ids transitions) {
    Ids completed = {0};
    EACH(i, transitions)
        add_completed(arena, stage, transitions.at[i], &completed);
    return completed;
}

Ids stage_completed_in(Arena *arena, const Stage *stage, const Run *run, Id begin, Id end) {
    Ids completed = {0};
    for (Id i = begin; i < end; i++)
        add_completed(arena, stage, run->visits.at[i].transition, &completed);
    return completed;
}

Answer pull_back_run(Arena *arena, const Stage *stage, Answer answer) {
    const Run *run = answer.run;
    Id loop = run->loop ? run->loop : run->visits.count;
    Run *pulled = run_along(arena, stage->parent->question.automaton, run->params,
                            stage_completed_in(arena, stage, run, 1, loop),
                            stage_completed_in(arena, stage, run, loop, run->visits.count));
    run_shorten(pulled);
    answer.run = pulled;
    return answer;
}

/* The parameters that the stage added are what the registers hold. */
LongRun *pull_back_legs(Arena *arena, const Stage *stage, const LongRun *run) {
    LongRun *pulled = long_run_copy(arena, run);
    pulled->params.count = LESSER(run->params.count, stage->parent->question.automaton->params.count);
    for (Id x = pulled->params.count; x < run->params.count; x++)
        PUSH(arena, pulled->frozen, run->params.at[x]);
    EACH(i, run->legs)
        pulled->legs.at[i].transitions = stage_completed(arena, stage, run->legs.at[i].transitions);
    return pulled;
}
