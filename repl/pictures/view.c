/* The live view: a page, and beside it a script with the picture, which is written again whenever a command
 * has changed what there is to see. */
#include <string.h>

#include "repl/pictures/live.h"
#include "repl/pictures/pictures.h"
#include "repl/session/files.h"
#include "viz/format/html.h"
#include "viz/format/svg.h"

#define FIX "write `view`, `view FILE.html` or `view off`"

typedef struct {
    Arena *arena;
    FileName script;
    bool behind; /* The last attempt to draw was cut short. */
} LiveView;

static void write_script(Call *call, const LiveView *view) {
    const Palette *palette = session_look(call->session).palette;
    Drawing picture = picture_in_sight(call, FOCUS_BEST);
    Text svg = {.arena = call->arena};
    add_svg(&svg, &picture, palette);
    Text script = view_script(call->arena, svg.bytes, palette);
    write_file(call, view->script, script.bytes, script.length);
}

static void follow(Call *call, const Call *finished, void *context) {
    LiveView *view = context;
    view->behind |= sight_changed(&finished->before, &call->session->state);
    if (view->behind) write_script(call, view);
    view->behind = false;
}

static void replace_view(Session *session, LiveView *view) {
    const LiveView *old = session->observers[OBSERVER_VIEW].context;
    if (old) arena_close(old->arena);
    if (view) arena_adopt(session->arena, view->arena);
    session->observers[OBSERVER_VIEW] = (Observer){.after = view ? follow : NULL, .context = view};
}

static FileName page_name(Call *call, Token word) {
    if (word.kind == T_END) {
        const char *path = state_path(call, "view.html");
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
    if (session->host.wants_drawing) {
        say(call, "The picture is in sight already, and follows every edit, step and answer.");
        return;
    }
    FileName page = page_name(call, word);
    expect_end(call->r, FIX);
    Arena *arena = arena_open(call->arena);
    LiveView *view = NEW(arena, LiveView, 1);
    *view = (LiveView){.arena = arena, .script = page};
    view->script.typed = view->script.path = format(arena, "%s.js", page.path);
    const char *slash = strrchr(view->script.path, '/');
    Text html = view_page(call->arena, slash ? slash + 1 : view->script.path, session_look(session).palette);
    check_writable(call, page);
    write_script(call, view);
    write_file(call, page, html.bytes, html.length);
    view->script.span = NOWHERE;
    view->script.forced = false;
    const char *path = string_copy(call->arena, HOST(call, look, page.path).full_path);
    call->arena->budget->lenient = true; /* Nothing may fail once the view is on. */
    bool opened =
        session->host.browse && !session->observers[OBSERVER_VIEW].after && HOST(call, browse, path);
    say(call, "%s. It follows every edit, step and answer until `view off`.",
        opened ? "Opening this page in your browser" : "Open this page in a browser");
    say_verbatim(call, "  %s", path);
    replace_view(session, view);
}
