/* Lemma 4.3: a run of the automaton, with the obligations that it has at each position. */
#include <string.h>

#include "core/reduce/formulas/product.h"
#include "core/reduce/record/trail.h"
#include "core/solve/solve.h"
#include "core/syntax/print.h"

enum { MOST_NAMED = 3, LONGEST_OBLIGATION = 64 };

typedef enum { AIM_ACCEPTING, AIM_ENDLESS, AIM_FAR } Aim;

/* Which way to meet an obligation, and which value to guess, depends on all that the run does later. So the
 * solver is asked, on the part of the product that goes along with the run. With AIM_FAR it has to get to
 * position `far`. NULL if it cannot. */
static Run *companion(Arena *arena, const Stage *stage, const Run *old, Aim aim, Id far) {
    const Automaton *a = stage->question.automaton;
    Arena *scratch = arena_open(arena);
    Graph graph = automaton_graph(scratch, a);
    const bool *accepting = ids_as_flags(scratch, stage->question.targets, a->states.count);
    Automaton *along = automaton_new(scratch, KIND_OCA, a->name);
    along->params = a->params;
    Question question = {
        .ask = aim == AIM_FAR ? ASK_REACH : ASK_BUCHI, .automaton = along, .fixed = old->params};
    Table places = {0}; /* A position of the run, and a state. */
    Ids copied = {0};
    table_add(scratch, &places, (Id[]){0, a->init}, 2 * sizeof(Id));
    EACH(i, places) {
        const Id *place = places.at[i].key;
        Id next = aim != AIM_FAR && place[0] + 1 == old->visits.count ? old->loop : place[0] + 1;
        PUSH(scratch, along->states, (State){0});
        if (aim == AIM_FAR ? place[0] == far : aim == AIM_ENDLESS || accepting[place[1]])
            PUSH(scratch, question.targets, i);
        if (aim == AIM_FAR && place[0] == far) continue;
        EACH_ARC(arc, &graph, place[1]) {
            Origin origin = stage_origin(stage, arc->tag);
            spend(arena->budget, 1);
            if (origin.completes && origin.transition != run_at(arena->budget, old, next).transition)
                continue;
            Id to = table_add(scratch, &places, (Id[]){origin.completes ? next : place[0], arc->to},
                              2 * sizeof(Id));
            PUSH(scratch, along->transitions,
                 (Transition){.from = i, .to = to, .op = a->transitions.at[arc->tag].op});
            PUSH(scratch, copied, arc->tag);
        }
    }
    Answer answer = question.targets.count ? solve_counter(scratch, &question) : (Answer){0};
    const Run *found =
        answer.long_run ? long_run_listed(scratch, along, answer.long_run, LONGEST_TRAIL) : answer.run;
    if (answer.long_run && !found)
        give_up(arena->budget, STATUS_TOO_LARGE, "in the product this run is too long to list");
    Ids parts[2] = {{0}, {0}};
    for (Id i = 1; found && i < found->visits.count; i++) {
        Ids *part = &parts[found->loop && i >= found->loop];
        ASSUME(copied.at);
        PUSH(scratch, *part, copied.at[found->visits.at[i].transition]);
    }
    Run *run = found ? run_along(arena, a, found->params, parts[0], parts[1]) : NULL;
    if (run) run_shorten(run);
    arena_close(scratch);
    return run;
}

static Ids members(const Product *p, Id set) {
    return list_of(&p->pairs->obligations->sets, set);
}

static TableauBranch branch_of(const Product *p, Id transition) {
    return p->pairs->steps.at[p->made_for.at[transition].tag].branch;
}

static const char *obligation_text(Arena *arena, const Product *p, Id part) {
    return format(arena, "`%s`",
                  formula_brief(arena, p->pairs->obligations->formulas.at[part], LONGEST_OBLIGATION));
}

/* Of a lasso that is not accepting; NULL if no single obligation is to blame. */
static const char *put_off_for_ever(Arena *arena, const Stage *stage, const Run *run) {
    const Product *p = stage->private;
    EACH(part, p->pairs->obligations->parts) {
        bool always = true;
        for (Id i = run->loop; always && i < run->visits.count; i++) {
            Id t = run->visits.at[i].transition;
            always = !stage_origin(stage, t).completes ||
                     ids_find(members(p, branch_of(p, t).postponed), part) != NONE;
        }
        if (always) return format(arena, "it puts %s off for ever", obligation_text(arena, p, part));
    }
    return NULL;
}

/* Why the product's run cannot go on with the old transition. */
static const char *dead_end(Arena *arena, const Stage *stage, const Run *run, Id old) {
    const Product *p = stage->private;
    Id state = LAST(run->visits).state;
    int64_t value = LAST(run->visits).value;
    const ProductNode *node = p->nodes.at[ids_find(p->state_of, state)].key;
    const char *reason = NULL;
    EACH_ARC(arc, &p->pairs->graph, node->pair) {
        PairStep step = p->pairs->steps.at[arc->tag];
        Ids tests = members(p, step.branch.tests);
        for (Id i = 0; step.transition == old && i < tests.count && !reason; i++) {
            const char *reg = obligations_variable_name(p->pairs->obligations, tests.at[i] / 8);
            int64_t stored = run->params.at[name_find(&stage->all->params, reg)];
            if (!(compare(value, stored) & tests.at[i]))
                reason = format(arena,
                                "the obligations need `%s%s` here, but the counter is %" PRId64
                                " and %s = %" PRId64 "; no other guess gets further",
                                relation_text(tests.at[i] % 8), name_text(arena, reg), value,
                                name_text(arena, reg), stored);
        }
        if (step.transition == old && !reason) return "no values of the registers let it go on for ever";
    }
    return reason
               ? reason
               : format(arena, "%s has no move for `%s`, since every way on from there breaks an obligation",
                        own_state(stage, state), old_transition(stage, old));
}

Answer push_into_product(Arena *arena, const Stage *stage, Answer answer) {
    const Run *old = answer.run;
    Run *run = old->loop ? companion(arena, stage, old, AIM_ACCEPTING, 0) : NULL;
    if (run) return (Answer){.run = run};
    run = old->loop ? companion(arena, stage, old, AIM_ENDLESS, 0) : NULL;
    if (run) return (Answer){.run = run, .reason = put_off_for_ever(arena, stage, run)};
    Id reached = 0, beyond = old->visits.count + (old->loop ? 2 * (old->visits.count - old->loop) + 8 : 0);
    run = run_along(arena, stage->question.automaton, old->params, (Ids){0}, (Ids){0});
    while (reached + 1 < beyond) {
        Id middle = (reached + beyond) / 2;
        Run *further = companion(arena, stage, old, AIM_FAR, middle);
        *(further ? &reached : &beyond) = middle;
        if (further) run = further;
    }
    if (!old->loop && reached + 1 == old->visits.count) return (Answer){.run = run};
    return (Answer){.run = run,
                    .reason =
                        dead_end(arena, stage, run, run_at(arena->budget, old, reached + 1).transition)};
}

/* The user's own obligations in `set` that are in neither of the others; NULL if there is none. */
static const char *own_text(Arena *arena, const Product *p, Id set, Ids first, Ids second, const char *verb) {
    Ids parts = members(p, set);
    Strings texts = {0};
    EACH(i, parts)
        if (p->pairs->own[parts.at[i]] && ids_find(first, parts.at[i]) == NONE &&
            ids_find(second, parts.at[i]) == NONE)
            PUSH(arena, texts, obligation_text(arena, p, parts.at[i]));
    if (!texts.count) return NULL;
    return format(arena, "%s %s %s", joined(arena, texts, " and ", MOST_NAMED),
                  texts.count == 1 ? "is" : "are", verb);
}

static void narrate_position(Arena *arena, const Lockstep *l, Beat *beat) {
    const Product *p = l->stage->private;
    Pair from = pair_at(p->pairs, p->made_for.at[beat->after.transition].from);
    TableauBranch branch = branch_of(p, beat->after.transition);
    Ids postponed = members(p, branch.postponed);
    const char *met = own_text(arena, p, from.set, members(p, branch.next), postponed, "dealt with"),
               *waits = own_text(arena, p, branch.postponed, (Ids){0}, (Ids){0}, "put off"),
               *fresh = own_text(arena, p, branch.next, members(p, from.set), postponed, "passed on"),
               *where = old_state(l->stage, from.state);
    Strings news = {0};
    if (met) PUSH(arena, news, met);
    if (waits) PUSH(arena, news, waits);
    if (fresh) PUSH(arena, news, fresh);
    beat->part = met || fresh ? "Lemma 4.3, unfolding"
                 : waits      ? "Lemma 4.3, putting off"
                              : "Lemma 4.3, nothing new";
    if (from.state >= l->stage->parent->first_hidden && !met) {
        beat->part = "Lemma 4.3, inside a gadget";
        beat->text = format(
            arena, "%s lies inside a gadget: your obligations wait, and Counter's allow only this move.",
            where);
    } else if (news.count) {
        beat->text = format(arena, "At %s, %s.", where, joined(arena, news, ", and ", NONE));
    } else {
        beat->text = format(arena,
                            members(p, from.set).count ? "At %s the obligations allow this move, and stay."
                                                       : "At %s no obligation is left, so any move will do.",
                            where);
    }
    if (!l->in_draft && ids_find(l->stage->question.targets, beat->after.state) != NONE)
        beat->text = format(arena, "%s The product comes to an accepting state.", beat->text);
    beat->draft_transition =
        table_find(&p->pairs->arrows, &(TableauArrow){from.set, p->pairs->label[from.state], branch},
                   sizeof(TableauArrow));
}

/* A register is tested only under its freeze, so its first test stands for that. */
static void narrate_test(Arena *arena, const Lockstep *l, Beat *beat) {
    const Automaton *a = l->stage->question.automaton;
    Op op = a->transitions.at[beat->after.transition].op;
    bool freezes = op.relation == REL_EQUAL && l->after.run && !stage_omits(l->stage, "freeze");
    for (Id i = 1; freezes && i < beat->after.visit; i++)
        freezes = a->transitions.at[l->after.run->visits.at[i].transition].op.param != op.param;
    const char *reg = name_text(arena, name_of(&a->params, op.param)),
               *value = number_text(arena, beat->after.value),
               *stored = number_text(arena, answer_value(arena, &l->after, op.param));
    beat->part = freezes ? "Lemma 4.3, a freeze" : "Lemma 4.3, a register test";
    beat->gist = format(arena, "%s%s, with %s = %s", relation_text(op.relation), reg, reg, stored);
    beat->text =
        freezes ? format(arena,
                         "Here `freeze(%s)` would store the counter, %s. Instead, the test `=%s` checks "
                         "that the parameter was guessed right. The old run waits.",
                         reg, value, reg)
                : format(arena,
                         "An obligation needs the test `%s%s` at this position. It holds: the counter is "
                         "%s, and %s = %s. The old run waits.",
                         relation_text(op.relation), reg, value, reg, stored);
}

void narrate_product(Arena *arena, const Lockstep *l, Beat *beat) {
    const Product *p = l->stage->private;
    Id set = product_set(l->stage, beat->after.state);
    if (set == NONE && beat->kind == BEAT_MOVE)
        set = pairs_set_number(p->pairs, pair_at(p->pairs, p->made_for.at[beat->after.transition].from).set);
    if (set != NONE) {
        const State *obligations = &p->sets->states.at[set];
        beat->draft_state = set;
        beat->gist = substring(arena, obligations->note,
                               (size_t)(strrchr(obligations->note, '}') + 1 - obligations->note));
        if (l->in_draft) beat->after.text = obligations->name;
        PUSH(arena, beat->lines,
             format(arena, "obligations:  `%s = %s`", obligations->name, obligations->note));
    }
    if (beat->kind == BEAT_MOVE) {
        (beat->origin.completes ? narrate_position : narrate_test)(arena, l, beat);
    } else if (beat->kind == BEAT_END) {
        beat->text =
            "Whatever is put off is met later, so the loop is accepting. Then each obligation is true "
            "where it stands, and the first is the whole formula.";
    } else {
        Strings guesses = {0};
        for (Id x = p->a->params.count; x < l->stage->all->params.count; x++)
            PUSH(arena, guesses,
                 format(arena, "%s = %s", name_text(arena, name_of(&l->stage->all->params, x)),
                        number_text(arena, answer_value(arena, &l->after, x))));
        beat->text =
            format(arena, "At the first position the whole formula is still to be met.%s",
                   guesses.count ? format(arena, " What the freezes will store is guessed in advance: %s.",
                                          joined(arena, guesses, " and ", MOST_NAMED))
                                 : "");
    }
}
