/* The commands that write pictures to files. */
#include "repl/pictures/pictures.h"

#include <string.h>

#include "core/sets/set.h"
#include "core/syntax/definitions.h"
#include "core/syntax/print.h"
#include "core/syntax/read_formula.h"
#include "repl/pictures/live.h"
#include "repl/runs/trees.h"
#include "repl/session/command.h"
#include "repl/session/exhibit.h"
#include "repl/session/files.h"
#include "viz/format/render.h"
#include "viz/pictures/frames.h"
#include "viz/plot/plot.h"

#define DRAW_FIX                                                                                             \
    "write `draw [NAME] FILE`, with `around STATE`, `witness` or `all` before the file if you like"
#define ENDINGS ".svg, .pdf, .png, .dot or .tex"

static bool run_graphviz(void *session, const char *dot, const char *engine, const char *kind, double seconds,
                         Text *out) {
    const FloeHost *host = &((const Session *)session)->host;
    Intake intake = {.text = *out};
    bool done = host->graphviz(host->context, dot, engine, kind, seconds, intake_sink(&intake));
    intake_end(&intake);
    *out = intake.text;
    return done;
}

Look session_look(const Session *session) {
    if (session->state.look) return *session->state.look;
    static const Palette *const palettes[] = {
        [THEME_LIGHT] = &light_palette, [THEME_DARK] = &dark_palette, [THEME_PRINT] = &print_palette};
    return (Look){.palette = palettes[session->state.settings.theme],
                  .graphviz = {run_graphviz, (void *)session},
                  .folded = session->state.settings.fold,
                  .captions = session->state.settings.captions};
}

const char *file_ending(FileName name) {
    const char *dot = strrchr(name.path, '.');
    return dot && !strchr(dot, '/') ? dot + 1 : "";
}

typedef struct {
    FileName name;
    Format format;
} PictureFile;

/* The rest of the command. */
static PictureFile take_picture_file(Call *call, const char *fix) {
    FileName name = take_output_name(call, fix);
    expect_end(call->r, fix);
    Format format = format_named(file_ending(name));
    if (format == FORMATS)
        reject(call->arena->budget, name.span, "end the file's name in " ENDINGS,
               "`%s` is not the name of a picture file", shortened(call->arena, name.typed, 200));
    check_writable(call, name);
    return (PictureFile){name, format};
}

static void write_picture(Call *call, PictureFile file, Drawing picture) {
    Text bytes = render(call->arena, &picture, file.format, session_look(call->session));
    const char *hint = picture.partial ? ", in part; `draw all FILE` has the whole" : "";
    if (call_echoes(call)) say(call, "  " QUIET("wrote %s%s"), file.name.typed, hint);
    write_file(call, file.name, bytes.bytes, bytes.length);
}

bool only_file_is_left(const Reader *r) {
    Reader ahead = *r;
    take_raw(&ahead);
    Token next = take_raw(&ahead);
    return next.kind == T_END || (!next.quoted && same(next.name, "!"));
}

static Focus take_focus(Call *call, const Automaton *a) {
    Reader *r = call->r;
    if (only_file_is_left(r)) return (Focus){.kind = FOCUS_BEST};
    if (take_word(r, "all")) return (Focus){.kind = FOCUS_ALL};
    if (take_word(r, "witness")) return (Focus){.kind = FOCUS_WITNESS, .state = a->init};
    if (!take_word(r, "around")) return (Focus){.kind = FOCUS_BEST};
    Token name = expect(r, T_NAME, "a state", DRAW_FIX);
    Id q = known_name(r, name, &a->state_names, "state", " here");
    if (q >= a->states.count)
        reject(call->arena->budget, name.span, "`next` finishes the stage",
               "that state comes in a later step");
    return (Focus){.kind = FOCUS_AROUND, .state = q};
}

static Answer walk_witness(Call *call) {
    Walk *walk = call->session->state.walk;
    Answer answer = walk_answer(call->arena, walk, walk_run_stage(walk, call->session->state.at.stage));
    if (!answer_has_witness(&answer))
        reject(call->arena->budget, call->word, "`draw FILE` shows the stage itself",
               "this walk's question has no witness");
    return answer;
}

static Drawing witness_picture(Call *call, Focus focus) {
    Arena *arena = call->arena;
    const SessionState *state = &call->session->state;
    const Stage *stage = session_stage(call->session);
    Look look = session_look(call->session);
    Answer answer = walk_witness(call);
    if ((stage->reduction->witness_figure || stage->reduction->path) && answer.long_run)
        give_up(arena->budget, STATUS_TOO_LARGE,
                "the witness is too long to draw at this stage; `plot` condenses it");
    if (stage->reduction->witness_figure)
        return figure_picture(arena, stage, stage->reduction->witness_figure(arena, stage, &answer), look);
    if (stage->reduction->path) {
        focus.transitions = stage->reduction->path(arena, stage, answer.run);
    } else if (stage->all->kind == KIND_DIAGRAM) {
        if (stage->reduction->role != ROLE_EVIDENCE)
            reject(arena->budget, call->word, "`next` goes on to a stage that has one",
                   "this stage has no run of its own");
        focus.kind = FOCUS_BEST;
    } else {
        focus.transitions = answer_transitions(arena, &answer);
        EACH(i, focus.transitions)
            focus.transitions.at[i] = stage->kept.at[focus.transitions.at[i]];
    }
    return step_picture(arena, stage, stage->reduction->formula_only ? state->at.step : stage->steps.count,
                        focus, look);
}

Drawing walk_picture(Call *call, Focus focus) {
    const SessionState *state = &call->session->state;
    const Stage *stage = session_stage(call->session);
    Look look = session_look(call->session);
    if (focus.kind == FOCUS_WITNESS) return witness_picture(call, focus);
    if (state->toured && stage->reduction->role != ROLE_ANSWER && focus.kind == FOCUS_BEST)
        return tour_picture(call->arena, stage, state->at.step, look);
    if (stage->reduction->role != ROLE_ANSWER || focus.kind != FOCUS_BEST)
        return step_picture(call->arena, stage, state->at.step, focus, look);
    Answer answer = walk_answer(call->arena, state->walk, 0);
    return answer_picture(call->arena, &stage->question, &answer, look);
}

static void draw_step(Call *call) {
    const Stage *stage = session_stage(call->session);
    Id step = call->session->state.at.step;
    Focus focus = take_focus(call, stage_view(call->arena, stage, step).question.automaton);
    PictureFile file = take_picture_file(call, DRAW_FIX);
    write_picture(call, file, walk_picture(call, focus));
}

/* A witness is drawn in the copy of the automaton that it came with, which later edits have not touched. */
static void draw_automaton(Call *call, const Automaton *a) {
    Focus focus = take_focus(call, a);
    PictureFile file = take_picture_file(call, DRAW_FIX);
    const Outcome *last = call->session->state.plotted;
    if (focus.kind == FOCUS_WITNESS) {
        if (!last || last->answer.word || !answer_has_witness(&last->answer) ||
            !same(last->question.automaton->name, a->name))
            reject(call->arena->budget, call->word, "first ask a question whose answer comes with a run",
                   "there is no witness in %s to draw",
                   shortened(call->arena, name_text(call->arena, a->name), 200));
        a = last->question.automaton;
        focus = (Focus){FOCUS_WITNESS, a->init, answer_transitions(call->arena, &last->answer), 0};
    }
    write_picture(call, file, automaton_picture(call->arena, a, focus, session_look(call->session)));
}

static void draw_formula(Call *call) {
    const char *name = peek(call->r).name;
    const Formula *f = read_formula_name(call->r, call_workspace(call));
    PictureFile file = take_picture_file(call, "write `draw $NAME FILE`");
    write_picture(call, file, formula_picture(call->arena, name, f, true, session_look(call->session)));
}

const void *exhibit_layout(Call *call, const Exhibit *exhibit) {
    return exhibit->lay_out ? exhibit->lay_out(call->arena, exhibit->subject, session_look(call->session))
                            : exhibit->subject;
}

Drawing exhibit_picture(Call *call) {
    const SessionState *state = &call->session->state;
    return state->exhibit->draw(call->arena, exhibit_layout(call, state->exhibit), state->moment,
                                session_look(call->session));
}

static void draw_exhibit(Call *call) {
    PictureFile file = take_picture_file(call, DRAW_FIX);
    write_picture(call, file, exhibit_picture(call));
}

static void run_draw(Call *call) {
    Reader *r = call->r;
    const Workspace *w = call_workspace(call);
    Token first = only_file_is_left(r) ? (Token){.kind = T_END} : peek(r);
    bool automaton = first.name && workspace_automaton(w, first.name),
         formula = first.name && workspace_formula(w, first.name);
    bool named = automaton || (first.name && !is_word(first, "around") && !is_word(first, "witness") &&
                               !is_word(first, "all"));
    if ((first.kind == T_DOLLAR && take_if(r, T_DOLLAR)) || (formula && !automaton))
        draw_formula(call);
    else if (named)
        draw_automaton(call, read_automaton_name(r, w, take(r)));
    else if (call->session->state.exhibit && first.kind == T_END)
        draw_exhibit(call);
    else if (call->session->state.exhibit && call->session->state.exhibit->plots_outcome)
        draw_automaton(call, call->session->state.plotted->question.automaton);
    else if (call->session->state.walk)
        draw_step(call);
    else if (workspace_current(w))
        draw_automaton(call, workspace_current(w));
    else
        reject(call->arena->budget, call->word, "name something, as in `draw A a.svg`; `list` has the names",
               "there is no current automaton");
}

Drawing plot_picture(Call *call) {
    Arena *arena = call->arena;
    const SessionState *state = &call->session->state;
    const Outcome *last = state->plotted;
    Look look = session_look(call->session);
    if (state->exhibit && !state->exhibit->plots_outcome) return exhibit_picture(call);
    if (outcome_has_tree(last)) return tree_picture(arena, last, look);
    if (!last && state->walk) {
        Answer answer = walk_witness(call);
        return witness_plot(
            arena, &walk_stage(arena, state->walk, walk_run_stage(state->walk, state->at.stage))->question,
            &answer, look);
    }
    if (!last)
        reject(arena->budget, call->word,
               "first ask a question whose answer comes with a run, or use `synth` or `simulate`",
               "there is nothing to plot");
    if (answer_has_witness(&last->answer)) return witness_plot(arena, &last->question, &last->answer, look);
    if (!last->set)
        reject(arena->budget, call->word, "a run comes with `yes`, and after `forall` with `no`",
               "the last answer came without a run to plot");
    if (!last->set->params.count)
        reject(arena->budget, call->word, "leave a parameter open, or ask without `synth` for a run to plot",
               "the last set has no parameter to plot");
    return set_plot(arena, &last->question, last->set, look);
}

static void run_plot(Call *call) {
    PictureFile file = take_picture_file(call, "write `plot FILE`, as in `plot run.svg`");
    write_picture(call, file, plot_picture(call));
}

static void view_words(Arena *arena, Strings *words) {
    PUSH(arena, *words, "off");
}

static void draw_words(Arena *arena, Strings *words) {
    PUSH(arena, *words, "around");
    PUSH(arena, *words, "witness");
    PUSH(arena, *words, "all");
}

const Command picture_commands[] = {
    {.word = "draw",
     .run = run_draw,
     .first = OFFER_AUTOMATA | OFFER_FORMULAS | OFFER_FILES,
     .later = OFFER_STATES | OFFER_FILES,
     .words = draw_words,
     .usage =
         "draw [NAME] FILE\ndraw [NAME] around STATE FILE\ndraw [NAME] witness FILE\ndraw [NAME] all FILE",
     .summary = "draw an automaton, a formula or the current step",
     .help =
         "The file's ending chooses the format: " ENDINGS
         ", which is TikZ. Without a name, the picture is of "
         "the walk's current step, with what that added in strong colour, or else of the current automaton.\n"
         "A stage that would be too small to read is drawn in part, as is a very large automaton. `around` "
         "narrows to one state and its transitions, and "
         "`witness` to "
         "the way of the witness; at the stage a2a that is the run tree. `all` draws up to 2,000 states, "
         "roughly.\n"
         "`set theme` chooses the colours. `set captions off` gives the bare picture in the place of a 16:9 "
         "slide.",
     .example = "example six\ndraw Six six.svg\nreduce exists Six $drops\ngoto gadget\ndraw gadget.svg"},
    {.word = "plot",
     .run = run_plot,
     .first = OFFER_FILES,
     .usage = "plot FILE",
     .summary = "plot the last witness, run by hand or set of values",
     .help = "A run of an oca is the counter against the steps, with parameters and frozen values as lines "
             "and the loop shaded; in a long one, what repeats is drawn once, with its count. A run of a pta "
             "is its clocks against time. After `synth`, the set is a number line or a grid. A walk that has "
             "shown no witness yet plots that of its current stage. The formats are those of `draw`.",
     .example = "example even\nreach Even[x=4] done\nplot run.svg\nsynth reach Even done\nplot set.svg"},
    {.word = "frames",
     .run = run_frames,
     .first = OFFER_FILES,
     .usage = "frames FOLDER [svg|pdf|png|dot|tex]",
     .summary = "a picture for each step of the current stage",
     .help = "The pictures are numbered, as in gadget-0001.svg. They have one size, and no state moves "
             "between them.",
     .example = "example six\nreduce exists Six $drops\ngoto gadget\nframes gadget"},
    {.word = "slides",
     .run = run_slides,
     .first = OFFER_FILES,
     .usage = "slides [all] FILE.html\nslides [all] FILE.tex",
     .summary = "the whole walk, or what is playing, as slides",
     .help = "It has the stops of `tour`, each with its picture and its explanation. With `all` it has every "
             "step of a short stage, and a sample of a long one. While a run, a trace or a proof is open, "
             "the deck is of that; after `deck`, it is your own. "
             "The .html file needs no other and no network: the arrow keys move through it, and it prints "
             "one slide to a page. "
             "The .tex file is a Beamer deck with overlays, for pdflatex.",
     .example = "example even\nreduce reach Even done\nslides talk.html"},
    {.word = "view",
     .run = run_view,
     .first = OFFER_FILES,
     .words = view_words,
     .usage = "view [FILE.html]\nview off",
     .summary = "a live picture in the browser",
     .help = "The page shows whatever changed last: the current automaton, the walk's step, or the plot of "
             "an answer. "
             "It is a local file, with FILE.html.js beside it, and needs no server. At the prompt it is "
             "opened in your browser.",
     .example = "example even\nview live.html\ndown -> up : 0\nview off"},
    {0},
};
