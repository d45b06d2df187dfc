#include "repl/commands/show.h"

#include "core/syntax/definitions.h"
#include "core/syntax/print.h"
#include "core/syntax/read_formula.h"
#include "repl/session/exhibit.h"
#include "repl/tell/automaton_data.h"
#include "repl/walk/steps.h"

enum { PAGE = 30, LONGEST_FORMULA = 1200 };

#define FIX "write `show [NAME]`, and then `around STATE`, `page N` or `all` if you like"

/* A line of the listing: a named part of the formula; or else a transition; or else about a state. */
typedef struct {
    Id state, transition;
    const Formula *part;
} Entry;

typedef VEC(Entry) Entries;

/* State by state, so that a page can be read alone. With `centre`, only what touches that state. */
static Entries entries_of(Arena *arena, const Automaton *a, Id centre) {
    Graph graph = automaton_graph(arena, a);
    bool *near = NEW(arena, bool, a->states.count), *touches = NEW(arena, bool, a->transitions.count),
         *linked = NEW(arena, bool, a->states.count);
    EACH(q, graph)
        EACH_ARC(arc, &graph, q) {
            linked[q] = linked[arc->to] = true;
            if (q == centre || arc->to == centre) near[q] = near[arc->to] = touches[arc->tag] = true;
        }
    Arcs by_source = {0};
    EACH(i, a->transitions)
        if (centre == NONE || touches[i] || a->transitions.at[i].from == centre)
            PUSH(arena, by_source, (Arc){a->transitions.at[i].from, 0, i});
    Graph sorted = graph_of(arena, a->states.count, by_source);
    Entries entries = {0};
    EACH(q, a->states) {
        const State *state = &a->states.at[q];
        bool remarkable = state->note || state->labels.count || state->invariant.count ||
                          (!linked[q] && sorted.first[q] == sorted.first[q + 1]);
        if (remarkable && (centre == NONE || q == centre || near[q]))
            PUSH(arena, entries, (Entry){q, NONE, NULL});
        EACH_ARC(arc, &sorted, q)
            PUSH(arena, entries, (Entry){q, arc->tag, NULL});
    }
    return entries;
}

static void say_entry(Call *call, const Automaton *a, Entry entry) {
    Arena *arena = call->arena;
    if (entry.part) {
        say_item(call, "  " STRONG("%s") " = %s", entry.part->alias,
                 formula_brief(arena, formula_aliased(arena, NULL, entry.part), 300));
        return;
    }
    const State *state = &a->states.at[entry.state];
    const char *name = state_text(arena, a, entry.state);
    if (entry.transition != NONE) {
        say_item(call, "  %s",
                 shortened(arena, transition_text(arena, a, &a->transitions.at[entry.transition]), 600));
        return;
    }
    if (state->note) say_item(call, "  " STRONG("%s") ": %s", name, state->note);
    if (state->labels.count)
        say_item(call, "  label %s : %s", name, chosen_names_text(arena, &a->props, state->labels, 40));
    if (state->invariant.count)
        say_item(call, "  invariant %s : %s", name, guard_text(arena, a, state->invariant));
    if (!state->note && !state->labels.count && !state->invariant.count) say_item(call, "  state %s", name);
}

static void say_declarations(Call *call, const Question *question) {
    Arena *arena = call->arena;
    const Automaton *a = question->automaton;
    Ids accepting = automaton_accepting(arena, a);
    if (question->formula)
        say_item(call, "  " QUIET("formula") " %s", formula_brief(arena, question->formula, LONGEST_FORMULA));
    if (a->clocks.count) say_item(call, "  clock %s", names_text(arena, &a->clocks, 20));
    if (a->params.count) say_item(call, "  param %s", names_text(arena, &a->params, 20));
    if (question_fixes_any(question))
        say_item(call, "  " QUIET("fixed") " %s", values_text(arena, &a->params, question->fixed));
    if (a->letters.count) say_item(call, "  letters %s", names_text(arena, &a->letters, 20));
    if (a->states.count) say_item(call, "  init %s", state_text(arena, a, a->init));
    if (accepting.count)
        say_item(call, "  accept %s", chosen_names_text(arena, &a->state_names, accepting, 12));
    if (question->targets.count)
        say_item(call, "  " QUIET("%s") " %s", question->ask == ASK_BUCHI ? "accepting" : "target",
                 chosen_names_text(arena, &a->state_names, question->targets, 12));
}

static void show_question(Call *call, const Question *question, const char *title, const char *command) {
    Reader *r = call->r;
    Arena *arena = call->arena;
    const Automaton *a = question->automaton;
    Id centre = NONE;
    if (take_word(r, "around")) {
        centre = known_name(r, expect(r, T_NAME, "a state", FIX), &a->state_names, "state", " here");
        command = format(arena, "%s around %s", command, state_text(arena, a, centre));
    }
    bool all = take_word(r, "all"), paged = !all && take_word(r, "page");
    int64_t page = paged ? expect_number(r, "the number of a page", FIX) : 1;
    expect_end(r, FIX);
    if (call_data(call)) {
        data_question(call_data(call), question);
        return;
    }
    Entries entries = entries_of(arena, a, centre);
    NamedParts parts = named_parts(arena, centre == NONE ? question->formula : NULL);
    EACH(i, parts)
        PUSH(arena, entries, (Entry){.part = parts.at[i]});
    Id room = call_room(call, 9, PAGE);
    Id size = all || entries.count <= room + 2 ? GREATER(entries.count, 1U) : room,
       pages = GREATER((entries.count + size - 1) / size, 1U);
    if (page < 1 || page > pages)
        reject(arena->budget, r->last, NULL, "there %s only %s", pages == 1 ? "is" : "are",
               counted(arena, pages, "page"));
    say_item(call, STRONG("%s") ": %s", title, size_text(arena, a));
    if (page == 1 && centre == NONE) say_declarations(call, question);
    for (Id i = (Id)(page - 1) * size; i < LESSER((Id)page * size, entries.count); i++)
        say_entry(call, a, entries.at[i]);
    if (pages > 1)
        say(call, QUIET("Page %" PRId64 " of %u. `%s page %" PRId64 "` %s%s."), page, pages, command,
            page % pages + 1, page < pages ? "goes on" : "starts again",
            centre == NONE ? format(arena, ", and `%s around STATE` narrows it", command) : "");
}

static void show_step(Call *call) {
    const Exhibit *exhibit = call->session->state.exhibit;
    bool broken = exhibit && exhibit->stage;
    const Stage *stage = broken ? exhibit->stage : session_stage(call->session);
    Id step = broken ? stage->steps.count : call->session->state.at.step;
    StageView view = stage_view(call->arena, stage, step);
    const char *name = stage->reduction->name;
    show_question(call, &view.question,
                  stage->omitted ? format(call->arena, "%s, without %s", name, stage->omitted)
                  : step < stage->steps.count
                      ? format(call->arena, "%s, after step %u of %u", name, step, stage->steps.count)
                      : name,
                  "show");
    if (!call_data(call)) return;
    data_string(call_data(call), "stage", name);
    data_number(call_data(call), "step", step);
}

/* The part of that name of a formula that the open walk has made so far, or NULL. The user's own names come
 * first. */
static const Formula *part_of_walk(Call *call, const char *name) {
    const SessionState *state = &call->session->state;
    if (!name || !state->walk || workspace_formula(call_workspace(call), name)) return NULL;
    for (Id i = 0; i <= state->at.stage; i++) {
        const Stage *stage = state->walk->stages[i];
        if (!stage) continue;
        NamedParts parts = named_parts(call->arena, stage->steps.at[steps_taken(state, i) - 1].formula);
        EACH(j, parts)
            if (same(parts.at[j]->alias, name)) return formula_aliased(call->arena, NULL, parts.at[j]);
    }
    return NULL;
}

static void show_formula(Call *call) {
    const char *name = peek(call->r).name;
    const Formula *f = part_of_walk(call, name);
    if (f)
        take(call->r);
    else
        f = read_formula_name(call->r, call_workspace(call));
    bool all = take_word(call->r, "all");
    expect_end(call->r, "write `show $NAME`, and then `all` for the whole of a long formula");
    Data *data = call_data(call);
    if (data) {
        data_string(data, "kind", "formula");
        data_string(data, "name", name);
        data_string(data, "formula", formula_text(call->arena, f));
        return;
    }
    say_item(call, "formula %s = %s", name_text(call->arena, name),
             all ? formula_text(call->arena, f) : formula_brief(call->arena, f, LONGEST_FORMULA));
    say(call, "  " QUIET("%s, %s"), counted(call->arena, f->size, "symbol"),
        !f->freezes                      ? "plain LTL"
        : formula_blame(f, false).freeze ? "not flat"
                                         : "flat");
}

void run_show(Call *call) {
    Reader *r = call->r;
    const Workspace *w = call_workspace(call);
    Token first = peek(r);
    bool automaton = first.name && workspace_automaton(w, first.name),
         formula = first.name && (workspace_formula(w, first.name) || part_of_walk(call, first.name));
    bool named =
        automaton || formula ||
        (first.name && !is_word(first, "around") && !is_word(first, "page") && !is_word(first, "all"));
    if (take_if(r, T_DOLLAR) || (formula && !automaton)) {
        show_formula(call);
    } else if (!named && call->session->state.walk) {
        show_step(call);
    } else {
        const Automaton *a = named ? read_automaton_name(r, w, take(r)) : workspace_current(w);
        if (!a)
            reject(call->arena->budget, call->word, "name something, as in `show A`; `list` has the names",
                   "there is no current automaton");
        const char *name = name_text(call->arena, a->name);
        show_question(call, &(Question){.ask = ASK_NOTHING, .automaton = a},
                      format(call->arena, "%s %s", kind_word(a->kind), name),
                      format(call->arena, "show %s", name));
    }
}
