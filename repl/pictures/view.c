/* The live view: a page, and beside it a script with the picture, which is written again whenever a command
 * has changed what there is to see. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/sets/set.h"
#include "repl/pictures/pictures.h"
#include "repl/session/files.h"
#include "repl/terminal/child.h"
#include "viz/format/html.h"
#include "viz/format/svg.h"
#include "viz/pictures/frames.h"

#define FIX "write `view`, `view FILE.html` or `view off`"

/* Of those that exist, whichever changed last. */
typedef enum { SUBJECT_STEP, SUBJECT_AUTOMATON, SUBJECT_PLOT } Subject;

typedef struct {
    Arena *arena;
    FileName script;
    Subject subject;
    bool behind; /* The last attempt to draw was cut short. */
} LiveView;

static bool has_plot(const Outcome *outcome) {
    return outcome && (outcome->set ? outcome->set->params.count : answer_has_witness(&outcome->answer));
}

static Drawing picture_of(Call *call, Subject subject) {
    Arena *arena = call->arena;
    const SessionState *state = &call->session->state;
    const Automaton *a = workspace_current(call_workspace(call));
    Look look = session_look(call->session);
    Focus focus = {.kind = FOCUS_BEST};
    if (subject == SUBJECT_PLOT && has_plot(state->plotted)) return plot_picture(call);
    if (state->walk && (subject != SUBJECT_AUTOMATON || !a)) return walk_picture(call, focus);
    if (a) return automaton_picture(arena, a, focus, look);
    Drawing body = {.arena = arena};
    draw_text(&body, STYLE_QUIET_TEXT, "The picture follows your edits and steps.", 24, CENTRED, CENTRED);
    return single_page(arena, &body, &(Caption){.title = BOLD("floe")},
                       (Look){.palette = look.palette, .captions = true});
}

static void write_script(Call *call, const LiveView *view) {
    const Palette *palette = session_look(call->session).palette;
    Drawing picture = picture_of(call, view->subject);
    Text svg = {.arena = call->arena};
    add_svg(&svg, &picture, palette);
    Text script = view_script(call->arena, svg.bytes, palette);
    write_file(call->arena, view->script, script.bytes, script.length);
}

static void follow(Call *call, const Call *finished, void *context) {
    LiveView *view = context;
    const SessionState *old = &finished->before, *now = &call->session->state;
    bool stepped = old->walk != now->walk || old->at.stage != now->at.stage || old->at.step != now->at.step;
    bool edited = old->definitions != now->definitions, answered = old->plotted != now->plotted;
    if (answered && !stepped && has_plot(now->plotted))
        view->subject = SUBJECT_PLOT;
    else if (stepped || (old->simulation && !now->simulation))
        view->subject = SUBJECT_STEP;
    else if (edited)
        view->subject = SUBJECT_AUTOMATON;
    view->behind |= stepped || edited || answered || old->simulation != now->simulation ||
                    old->settings.theme != now->settings.theme ||
                    old->settings.captions != now->settings.captions;
    if (view->behind) write_script(call, view);
    view->behind = false;
}

static bool is_set(const char *variable) {
    const char *value = getenv(variable);
    return value && *value;
}

/* NULL where there is no desktop. */
static const char *opener(void) {
    const char *browser = getenv("BROWSER");
    if (browser && *browser && !strpbrk(browser, ": %")) return browser;
    if (is_set("DISPLAY") || is_set("WAYLAND_DISPLAY")) return "xdg-open";
    return access("/System/Library", F_OK) == 0 ? "open" : NULL;
}

/* The browser is a grandchild in a session of its own: it is not waited for, and Ctrl-C does not reach it. */
static void open_in_browser(const char *program, const char *path) {
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        if (setsid() < 0 || fork() != 0) _exit(0);
        child_detach();
        execlp(program, program, path, (char *)NULL);
        _exit(1);
    }
    if (child > 0) waitpid(child, NULL, 0);
}

static void replace_view(Session *session, LiveView *view) {
    const LiveView *old = session->observers[OBSERVER_VIEW].context;
    if (old) arena_close(old->arena);
    if (view) arena_adopt(session->arena, view->arena);
    session->observers[OBSERVER_VIEW] = (Observer){.after = view ? follow : NULL, .context = view};
}

static FileName page_name(Call *call, Token word) {
    if (word.kind == T_END) {
        const char *path = state_path(call->arena, "view.html");
        if (!path)
            reject(call->arena->budget, call->word, "name a file, as in `view live.html`",
                   "floe has no folder of its own to write in");
        return (FileName){.path = path, .typed = path, .span = call->word};
    }
    FileName name = output_name_of(call, word);
    const char *dot = strrchr(name.path, '.');
    if (!dot || !same_ignoring_case(dot, ".html"))
        reject(call->arena->budget, word.span, FIX, "the view is a web page, so its name must end in .html");
    return name;
}

void run_view(Call *call) {
    Session *session = call->session;
    Token word = take_raw(call->r);
    if (is_word(word, "off")) {
        expect_end(call->r, FIX);
        replace_view(session, NULL);
        return;
    }
    FileName page = page_name(call, word);
    expect_end(call->r, FIX);
    Arena *arena = arena_open(call->arena);
    LiveView *view = NEW(arena, LiveView, 1);
    *view = (LiveView){
        .arena = arena, .script = page, .subject = session->state.simulation ? SUBJECT_PLOT : SUBJECT_STEP};
    view->script.typed = view->script.path = format(arena, "%s.js", page.path);
    const char *slash = strrchr(view->script.path, '/');
    Text html = view_page(call->arena, slash ? slash + 1 : view->script.path, session_look(session).palette);
    check_writable(call->arena, page);
    write_script(call, view);
    write_file(call->arena, page, html.bytes, html.length);
    view->script.span = NOWHERE;
    view->script.forced = false;
    char whole[PATH_MAX];
    const char *path = realpath(page.path, whole) ? whole : page.path;
    const char *program = session->at_prompt && !session->observers[OBSERVER_VIEW].after ? opener() : NULL;
    say(call, "%s. It follows every edit, step and answer until `view off`.",
        program ? "Opening this page in your browser" : "Open this page in a browser");
    say_verbatim(call, "  %s", path);
    call->arena->budget->lenient = true; /* Nothing may fail once the view is on. */
    replace_view(session, view);
    if (program) open_in_browser(program, path);
}
