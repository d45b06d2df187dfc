/* Opening a walk, and moving in it. */
#include "core/syntax/print.h"
#include "core/syntax/read_question.h"
#include "core/walk/pace.h"
#include "repl/proof/last_answer.h"
#include "repl/session/builtin.h"
#include "repl/session/command.h"
#include "repl/session/files.h"
#include "repl/tell/answers.h"
#include "repl/walk/steps.h"

enum { MOST_STEPS_TOLD = 6, WORK_FOR_A_SIZE = 4000000 };

static Walk *open_file(Call *call, Arena *arena, const Route *route) {
    Reader ahead = *call->r;
    Token word = take_raw(&ahead);
    for (const BuiltinFile *file = builtin_files; is_word(word, "example") && file->path; file++) {
        if (!same(file->path, format(call->arena, "examples/%s", route->sample))) continue;
        take_raw(call->r);
        expect_end(call->r, NULL);
        return walk_open_file(arena, route, file->text);
    }
    FileName name =
        take_input_name(call, format(call->arena, "for example: reduce %s %s", route->word, route->sample));
    expect_end(call->r, "a name with a space goes between double quotes");
    call->blamed = COPY(call->arena, Script, (Script[]){read_script(call, call->arena, name)}, 1);
    Walk *walk = walk_open_file(arena, route, call->blamed->text);
    call->blamed = NULL;
    return walk;
}

static void add_routes(Arena *arena, Strings *words) {
    for (const Route *route = routes; *route->stages; route++)
        if (route->word) PUSH(arena, *words, route->word);
}

/* From the open walk's stage, which `place` is set to. */
static Walk *go_on(Call *call, Arena *arena, const Route *route, Id *place) {
    const SessionState *state = &call->session->state;
    *place = walk_run_stage(state->walk, state->at.stage);
    const Stage *stage = walk_stage(call->arena, state->walk, *place);
    if (stage->question.ask != route->ask || stage->reduction == route->stages[0])
        reject(arena->budget, call->r->last,
               format(call->arena, "`goto` a stage that asks `%s`, or name an automaton and a formula",
                      ask_word(route->ask)),
               "the walk cannot go on this way from the stage %s", stage->reduction->name);
    return walk_continued(arena, state->walk, *place, route);
}

static Walk *open_walk(Call *call, Arena *arena, Id *place) {
    Reader *r = call->r;
    const Route *route = routes;
    while (*route->stages && !(route->word && take_word(r, route->word)))
        route++;
    if (!route->word) route = NULL;
    if (route && route->sample) return open_file(call, arena, route);
    if (route && peek(r).kind == T_END && call->session->state.walk) return go_on(call, arena, route, place);
    Ask ask = route ? route->ask : ask_of(peek(r));
    if (!route && ask > ASK_FORALL) {
        Strings words = {0};
        PUSH(call->arena, words, "reach, buchi, exists, forall");
        add_routes(call->arena, &words);
        unexpected(r, joined(call->arena, words, " or ", NONE),
                   "write a query after `reduce`, as in `reduce reach A q`");
    }
    if (!route) take(r);
    Question asked = read_question(r, call_workspace(call), ask), question = question_copy(arena, &asked);
    return walk_open(arena, route, &question);
}

static void suggest_moves(Call *call) {
    suggest(call, "tour");
    suggest(call, "step");
    suggest(call, "next");
}

static void run_reduce(Call *call) {
    SessionState *state = &call->session->state;
    Id place = 0;
    Walk *walk = state->walk = open_walk(call, arena_open(call->arena), &place);
    session_hold(call->session, walk->arena);
    state->toured = false;
    state->at = (Position){place, walk_stage(call->arena, walk, place)->steps.count};
    state->simulation = state->plotted = NULL;
    Text map = {.arena = call->arena};
    EACH(i, *walk)
        text_add(&map, i == place ? "%s" STRONG("%s") : "%s%s", i ? " > " : "", walk->plan[i]->name);
    say_item(call, "  %s", map.bytes);
    if (place) {
        say(call, "The walk now goes on, through %s.", walk->plan[place + 1]->paper);
        suggest_moves(call);
        return;
    }
    say(call, "%s", walk->stages[0]->steps.at[0].text);
    const Question *question = &walk->stages[0]->question;
    if (question->formula) say_item(call, "  %s", formula_brief(call->arena, question->formula, 400));
    EACH(i, walk->stages[0]->steps.at[0].lines)
        say_item(call, "  %s", walk->stages[0]->steps.at[0].lines.at[i]);
    if (question_fixes_any(question))
        say_item(call, "  with %s",
                 shortened(call->arena,
                           values_text(call->arena, &question->automaton->params, question->fixed), 400));
    suggest_moves(call);
    if (call_echoes(call))
        say(call, QUIET("`tour`, again and again, shows each kind of rule once. `step` applies every rule, "
                        "`next` a whole stage, `goto STAGE` jumps; `close` leaves."));
}

typedef struct {
    Arena *scratch;
    Walk *walk;
    Id index;
} Building;

static void build(void *context) {
    const Building *b = context;
    walk_stage(b->scratch, b->walk, b->index);
}

/* False if the stage is past a size limit, or needs more than `allowance`. */
static bool try_stage(Call *call, Id index, uint64_t allowance) {
    Building b = {arena_open(call->arena), call->session->state.walk, index};
    bool built = attempt_within(call->arena->budget, allowance, build, &b);
    arena_close(b.scratch);
    return built;
}

static Id steps_of(Call *call, Id index) {
    const Walk *walk = call->session->state.walk;
    if (!try_stage(call, index, ALL_THE_WORK)) {
        bool passable = walk->stages[walk->last_counter] && index + 1 < walk->count &&
                        walk->plan[index]->role != ROLE_EVIDENCE;
        const char *fix =
            passable
                ? format(call->arena, "`goto %s` passes it",
                         walk->plan[index == walk->last_counter + 1 ? index + 1 : walk->count - 1]->name)
                : "the plain query skips the stages that only the proof needs, and may still be answered";
        reject(call->arena->budget, call->word, fix, "%s",
               string_copy(call->arena, call->arena->budget->error.message));
    }
    return walk->stages[index]->steps.count;
}

static void arrive(Call *call, Position at, bool whole_stage) {
    SessionState *state = &call->session->state;
    Walk *walk = state->walk;
    state->at = at;
    state->toured = false;
    if (!whole_stage && at.step == 1) say_purpose(call, walk->stages[at.stage]);
    (whole_stage ? say_stage : say_step)(call, walk->stages[at.stage], at.step);
    if (at.stage + 1 < walk->count || at.step < walk->stages[at.stage]->steps.count) suggest_moves(call);
    if (walk->plan[at.stage]->role != ROLE_ANSWER) return;
    const Question *question = &walk->stages[0]->question;
    Answer answer = with_its_proof(call, call->arena, question, walk_answer(call->arena, walk, 0));
    tell_answer(call, question, &answer);
    Arena *arena = arena_open(call->arena);
    call_answered(call, arena, question, answer_copy(arena, &answer), NULL);
}

static bool at_the_end(Call *call) {
    const SessionState *state = &call->session->state;
    bool ended = state->at.stage + 1 == state->walk->count &&
                 state->at.step == session_stage(call->session)->steps.count;
    if (ended)
        say(call, QUIET("The walk ends here. `back` and `goto STAGE` return, `witness` shows the run, and "
                        "`close` leaves."));
    return ended;
}

static Ids stops_of(Call *call, Id index, Pace pace) {
    steps_of(call, index);
    return pace_stops(call->arena, call->session->state.walk->stages[index], pace);
}

/* How many of them come before `step`. */
static Id stops_before(Ids stops, Id step) {
    Id count = 0;
    while (count < stops.count && stops.at[count] < step)
        count++;
    return count;
}

static void advance(Call *call, Pace pace, int64_t count) {
    const Walk *walk = call->session->state.walk;
    if (at_the_end(call)) return;
    Position at = call->session->state.at;
    bool told = count <= MOST_STEPS_TOLD;
    while (count > 0) {
        if (at.step == steps_of(call, at.stage) && at.stage + 1 == walk->count) break;
        if (at.step == steps_of(call, at.stage)) at = (Position){at.stage + 1, 0};
        Ids stops = stops_of(call, at.stage, pace);
        Id done = stops_before(stops, at.step + 1), stride = told ? 1 : (Id)LESSER(count, stops.count - done),
           from = at.step;
        at.step = stops.at[done + stride - 1];
        count -= stride;
        if (!told) continue;
        const char *passed = pace_passed(call->arena, walk->stages[at.stage], stops, from, at.step);
        if (passed && !from) say_purpose(call, walk->stages[at.stage]);
        if (passed) say(call, QUIET("Passing %s%s."), passed, pace == PACE_FOLDED ? ", inside a gadget" : "");
        arrive(call, at, false);
    }
    if (!told) arrive(call, at, false);
}

/* A stage that `goto` passed because it is too large is passed on the way back too. */
static void retreat(Call *call, Pace pace, int64_t left) {
    Position at = call->session->state.at;
    if (!at.stage) {
        say(call, QUIET("This is the start of the walk."));
        return;
    }
    while (at.stage && left) {
        Ids stops = stops_of(call, at.stage, pace);
        Id earlier = stops_before(stops, at.step);
        if (left <= earlier) {
            at.step = stops.at[earlier - left];
            break;
        }
        left -= earlier + 1;
        do
            at.stage--;
        while (!try_stage(call, at.stage, ALL_THE_WORK));
        at.step = steps_of(call, at.stage);
    }
    say(call, QUIET("Back at:"));
    arrive(call, at, false);
}

static Pace pace_of_steps(const Call *call) {
    return call->session->state.settings.fold ? PACE_FOLDED : PACE_FULL;
}

static void run_step(Call *call) {
    advance(call, pace_of_steps(call), read_count(call, "for a stage, use `goto STAGE`"));
}

static void run_back(Call *call) {
    retreat(call, pace_of_steps(call), read_count(call, "for a stage, use `goto STAGE`"));
}

static void run_tour(Call *call) {
    bool back = take_word(call->r, "back");
    (back ? retreat : advance)(call, PACE_TOUR, read_count(call, "write `tour`, `tour 3` or `tour back`"));
    call->session->state.toured = true;
}

static void tour_words(Arena *arena, Strings *words) {
    PUSH(arena, *words, "back");
}

static void run_next(Call *call) {
    expect_end(call->r, "`goto STAGE` goes further");
    Position at = call->session->state.at;
    if (at_the_end(call)) return;
    at.stage += at.step == steps_of(call, at.stage);
    arrive(call, (Position){at.stage, steps_of(call, at.stage)}, true);
}

static void run_goto(Call *call) {
    Id index = read_stage(call);
    bool numbered = is_number(peek(call->r));
    int64_t step = numbered ? expect_number(call->r, "a step", NULL) : 0;
    Span span = call->r->last;
    expect_end(call->r, "write `goto STAGE`, or `goto STAGE N` for its step N");
    Id steps = steps_of(call, index);
    if (numbered && (step < 1 || step > steps))
        reject(call->arena->budget, span, NULL, "this stage has the steps 1 to %u", steps);
    arrive(call, (Position){index, numbered ? (Id)step : steps}, !numbered);
}

static void add_stage_row(Call *call, Grid *grid, Id index) {
    Arena *arena = call->arena;
    const SessionState *state = &call->session->state;
    const Reduction *info = state->walk->plan[index];
    const char *name = format(arena, index == state->at.stage ? STRONG("> %s") : "  %s", info->name);
    bool has_parent = !index || state->walk->stages[LESSER(index - 1, state->walk->last_counter)];
    if (!has_parent || !try_stage(call, index, WORK_FOR_A_SIZE)) {
        bool refused = has_parent && arena->budget->error.status == STATUS_TOO_LARGE;
        grid_row(grid, name, info->paper, "", "", "", refused ? WARY("too large") : QUIET("not built yet"));
        return;
    }
    const Stage *stage = state->walk->stages[index];
    const Automaton *a = stage->question.automaton;
    bool sized = stage->reduction->role != ROLE_ANSWER;
    grid_row(grid, name, info->paper, sized ? format(arena, "%u", a->states.count) : "",
             sized ? format(arena, "%u", a->transitions.count) : "",
             sized && stage->question.formula ? format(arena, "%u", stage->question.formula->size) : "",
             index == state->at.stage ? format(arena, "%u of %u", state->at.step, stage->steps.count)
                                      : format(arena, "%u", stage->steps.count));
}

static void run_stages(Call *call) {
    expect_end(call->r, NULL);
    const Walk *walk = call->session->state.walk;
    Data *data = call_data(call);
    if (data) {
        Strings names = {0};
        EACH(i, *walk)
            PUSH(call->arena, names, walk->plan[i]->name);
        data_strings(data, "stages", names);
        data_string(data, "current", session_stage(call->session)->reduction->name);
        return;
    }
    Grid grid = {.arena = call->arena, .alignment = "llrrrl"};
    grid_heading(&grid, "  stage", "paper", "states", "transitions",
                 walk->stages[0]->question.formula ? "formula" : "", "steps");
    EACH(i, *walk)
        add_stage_row(call, &grid, i);
    say_grid(call, &grid);
}

static void run_close(Call *call) {
    expect_end(call->r, NULL);
    call->session->state.walk = NULL;
}

#define SIX "example six\nreduce exists Six F done\n"

const Command walk_commands[] = {
    {.word = "reduce",
     .run = run_reduce,
     .first = OFFER_QUERY,
     .later = OFFER_AUTOMATA | OFFER_LABELS | OFFER_FILES,
     .words = add_routes,
     .usage =
         "reduce QUERY\nreduce hardness [AUTOMATON FORMULA]\nreduce sat FILE\nreduce succinct FILE|example",
     .summary = "follow a question through the proof",
     .help =
         "QUERY is `reach`, `buchi`, `exists`, `forall` or `nonempty`. The walk works on a copy, and each of "
         "its "
         "stages is one of the paper's reductions. "
         "In a walk, `show` and `draw` without a name mean the current step.\n"
         "The lower bounds go the other way: `hardness` turns parameters into registers (Lemma 4.8), and "
         "`sat` turns a DIMACS file into a reachability question (Theorem 3.8). `succinct` turns a circuit "
         "in the .bench format into an LTL question (Theorem 4.7), and `reduce hardness` alone goes on from "
         "there. `reduce reach` on a two-counter machine shows undecidability (Theorems 5.1 and 5.2).",
     .example = "example six\nreduce exists Six F (done & freeze(r) X <r)\nstep"},
    {.word = "tour",
     .run = run_tour,
     .needs = NEEDS_WALK,
     .words = tour_words,
     .usage = "tour [N]\ntour back [N]",
     .summary = "go on to the next kind of rule",
     .help =
         "The pace for a class: it stops at one step of each kind and at the end of each stage, and sums up "
         "the steps that it passes. These keep their numbers, so `step` and `goto STAGE N` can look at any.",
     .example = SIX "tour\ntour 2\ntour back"},
    {.word = "step",
     .run = run_step,
     .needs = NEEDS_WALK,
     .usage = "step [N]",
     .summary = "apply the next rule, or the next N",
     .help = "Each step says which rule it applied to what, and lists what it added (+) and removed (-). "
             "After `set fold on`, it passes the steps that lie inside the gadgets of earlier stages.",
     .example = SIX "step 3"},
    {.word = "back",
     .run = run_back,
     .needs = NEEDS_WALK,
     .usage = "back [N]",
     .summary = "take back a step of the walk, or N",
     .example = SIX "step 3\nback"},
    {.word = "next",
     .run = run_next,
     .needs = NEEDS_WALK,
     .usage = "next",
     .summary = "go to the next end of a stage",
     .example = SIX "next"},
    {.word = "goto",
     .run = run_goto,
     .needs = NEEDS_WALK,
     .first = OFFER_STAGES,
     .usage = "goto STAGE [N]",
     .summary = "go to the end of a stage, or to its step N",
     .help = "It goes in either direction. A stage past the size limit is refused, and the walk stays where "
             "it was.",
     .example = SIX "goto gadget\ngoto gadget 1"},
    {.word = "stages",
     .run = run_stages,
     .needs = NEEDS_WALK,
     .usage = "stages",
     .summary = "show the map of the walk, with each stage's size",
     .example = SIX "stages"},
    {.word = "close",
     .run = run_close,
     .needs = NEEDS_WALK,
     .usage = "close",
     .summary = "leave the walk",
     .example = SIX "close"},
    {0},
};
