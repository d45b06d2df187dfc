/* Gadgets, compared by what they do: with which values a run can go in, and with which it comes out. */
#include "core/course/marking/marking.h"
#include "core/syntax/print.h"
#include "core/syntax/read_transition.h"

/* Climbs to any value, goes through the gadget, and ends. Its last two parameters are the values at the
 * gadget's two ends. */
static Question trial_of(Arena *arena, const Automaton *names, Transitions gadget, Id from, Id to,
                         Values fixed) {
    Automaton *a = automaton_copy(arena, names);
    Id entry = name_add(arena, &a->params, name_fresh(arena, "entry", &a->params, NULL)),
       exit = name_add(arena, &a->params, name_fresh(arena, "exit", &a->params, NULL)), ends[4];
    for (size_t i = 0; i < LENGTH(ends); i++)
        ends[i] = automaton_state(arena, a, NULL);
    a->init = ends[0];
    a->transitions.count = 0;
    EACH(i, gadget) {
        Transition t = gadget.at[i];
        if (t.from == from) t.from = ends[1];
        if (t.to == to) t.to = ends[2];
        PUSH(arena, a->transitions, t);
    }
    PUSH(arena, a->transitions, (Transition){ends[0], ends[0], .op = op_update(1)});
    PUSH(arena, a->transitions, (Transition){ends[0], ends[1], .op = op_test(REL_EQUAL, entry)});
    PUSH(arena, a->transitions, (Transition){ends[2], ends[3], .op = op_test(REL_EQUAL, exit)});
    Question trial = {.ask = ASK_REACH, .automaton = a, .fixed = fixed};
    PUSH(arena, trial.targets, ends[3]);
    return trial;
}

/* "(p, 3) (m, 2) (q, 2)": the part of a trial's run that lies in the gadget. */
static const char *way_through(Arena *arena, const Automaton *names, const Run *run, Id from, Id to) {
    enum { ENDS = 5 };
    Id first = 0, last = run->visits.count - 2;
    while (run->visits.at[first].state == run->visits.at[0].state)
        first++;
    if (last == first + 1) return "";
    Text text = {.arena = arena};
    for (Id i = first; i <= last; i++) {
        Id q = i == first ? from : i == last ? to : run->visits.at[i].state;
        const char *name = names->states.at[q].name ? state_text(arena, names, q) : names->states.at[q].shown;
        if (i < first + ENDS || i + ENDS > last)
            text_add(&text, " (%s, %" PRId64 ")", name, run->visits.at[i].value);
        else if (i == first + ENDS)
            text_put(&text, " ...");
    }
    return format(arena, " Here is how:\n %s", text_string(&text));
}

Mark mark_gadget(Arena *arena, const Automaton *names, Values given, Transitions yours, Transitions model,
                 Id from, Id to) {
    /* A parameter that neither tests would only lengthen the reason. */
    Values fixed = {0}, shown = {0};
    EACH(x, names->params)
        PUSH(arena, fixed, 0);
    for (Id i = 0; i < yours.count + model.count; i++) {
        Op op = i < yours.count ? yours.at[i].op : model.at[i - yours.count].op;
        if (op.relation && op.param < fixed.count)
            fixed.at[op.param] = op.param < given.count ? given.at[op.param] : OPEN;
    }
    Question trials[] = {trial_of(arena, names, yours, from, to, fixed),
                         trial_of(arena, names, model, from, to, fixed)};
    const ValueSet *sets[LENGTH(trials)];
    for (size_t i = 0; i < LENGTH(trials); i++) {
        Synthesis all = all_values(arena, &trials[i]);
        if (!all.set) return mark_undecided(arena, all.answer.reason);
        sets[i] = all.set;
    }
    SetDifference difference = set_compare(arena, sets[0], sets[1]);
    if (!difference.differ) return RIGHT;
    Question there = trials[0];
    there.fixed = question_values(arena, &there);
    Id open = 0;
    EACH(x, there.fixed) {
        bool is_open = there.fixed.at[x] == OPEN;
        if (is_open) there.fixed.at[x] = difference.values.at[open++];
        if (x < fixed.count) PUSH(arena, shown, is_open ? there.fixed.at[x] : OPEN);
    }
    const Run *run = difference.in_first ? decide_within_limits(arena, &there).run : NULL;
    const char *values = with_values(arena, names, shown);
    Mark mark = mark_wrong(arena, "%s%s %s get from (%s, %" PRId64 ") %sto (%s, %" PRId64 "), %s.%s", values,
                           *values ? "yours" : "Yours", difference.in_first ? "can" : "cannot",
                           state_text(arena, names, from), there.fixed.at[fixed.count],
                           from == to ? "back " : "", state_text(arena, names, to), LAST(there.fixed),
                           difference.in_first ? "and should not" : "but it should",
                           run ? way_through(arena, names, run, from, to) : "");
    mark.answer.verdict = difference.in_first ? VERDICT_YES : VERDICT_NO;
    return mark;
}

/* design = name "for" transition */
void read_design(Exercise *e, Reader *r) {
    const char *fix = "for example: @answer design Mine for p -> q : +6";
    e->name = expect(r, T_NAME, "the name of the automaton to build", fix).name;
    if (!take_word(r, "for")) unexpected(r, "`for` and a transition", fix);
    Span first = peek(r).span;
    if (peek_second(r).kind != T_ARROW) unexpected(r, "a transition", fix);
    Automaton *a = automaton_new(e->arena, KIND_OCA, e->name);
    bool labelled;
    Transitions read = read_transitions(&(Scope){r, a, e->arena, &(Text){.arena = e->arena}}, &labelled);
    if (a->states.count != 2)
        reject(e->arena->budget, span_since(r, first), fix, "a gadget needs two different ends");
    EACH(i, read)
        PUSH(e->arena, a->transitions, read.at[i]);
    e->replaced = a;
}

Mark mark_design(const Exercise *e, const Automaton *yours) {
    Arena *arena = e->arena;
    const Automaton *old = e->replaced;
    Automaton *names = automaton_copy(arena, yours);
    Transitions gadget = {0}, model = {0};
    Id from = automaton_state(arena, names, old->states.at[old->transitions.at[0].from].name),
       to = automaton_state(arena, names, old->states.at[old->transitions.at[0].to].name);
    EACH(i, old->transitions) {
        Op op = old->transitions.at[i].op;
        if (op.param != NONE) op.param = name_add(arena, &names->params, name_of(&old->params, op.param));
        PUSH(arena, model, (Transition){from, to, .op = op});
    }
    EACH(i, yours->transitions) {
        const Transition *t = &yours->transitions.at[i];
        if (t->to == from || t->from == to)
            return mark_wrong(arena,
                              "`%s` %s %s. That state belongs to the automaton around your gadget, so a run "
                              "could mix this move with the others there. Use a new state.",
                              transition_text(arena, yours, t), t->to == from ? "leads into" : "leaves",
                              state_text(arena, names, t->to == from ? from : to));
        PUSH(arena, gadget, *t);
    }
    return mark_gadget(arena, names, (Values){0}, gadget, model, from, to);
}
