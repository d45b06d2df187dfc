#include "repl/terminal/feed.h"

#include <poll.h>
#include <unistd.h>

#include "repl/session/files.h"
#include "repl/session/script.h"

typedef struct {
    Arena *arena;
    Source source; /* Whole lines, decoded. */
    Text bytes;    /* What has come after them. */
    bool ended;
} Feed;

/* It waits about as long as it would take to scan an open command of this size again. */
static bool more_is_coming(size_t open) {
    return poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, (int)(open >> 16)) > 0;
}

/* Keeps what has not run, and adds at least a line. A command that is still open is scanned again, so what is
 * added grows with it. */
static void read_lines(Call *call, void *context) {
    Feed *feed = context, old = *feed;
    Arena *arena = arena_open(call->session->arena);
    budget_start(arena->budget, 0); /* A pipe may take its time. */
    call->session->progress_due = 1e300;
    Text text = {.arena = arena}, bytes = {.arena = arena};
    text_bytes(&text, old.source.text + old.source.at, old.source.length - old.source.at);
    text_bytes(&bytes, text_string(&old.bytes), old.bytes.length);
    size_t whole = 0;
    bool too_long = text.length > LONGEST_COMMAND;
    while (!feed->ended && !too_long && (!whole || (whole < text.length && more_is_coming(text.length)))) {
        size_t known = bytes.length;
        feed->ended = !read_more(&bytes, STDIN_FILENO, (FileName){.path = "stdin"});
        whole =
            feed->ended ? bytes.length : GREATER(whole, source_whole_lines(bytes.bytes, known, bytes.length));
    }
    Text lines = source_decode(call->arena, text_string(&bytes), whole);
    text_bytes(&text, lines.bytes, lines.length);
    feed->arena = arena;
    feed->source =
        (Source){text_string(&text), text.length, 0, old.source.lines_read, !feed->ended && !too_long};
    feed->bytes = (Text){.arena = arena};
    text_bytes(&feed->bytes, text_string(&bytes) + whole, bytes.length - whole);
    arena_close(old.arena);
}

bool run_feed(Session *session) {
    Feed feed = {.source.text = ""};
    bool done = true;
    while (done && !feed.ended && !session->quitting) {
        done = run_unwritten(session, "floe", read_lines, &feed);
        Script script = {.name = "stdin", .text = feed.source.text, .length = feed.source.length};
        done = done && run_source(session, &script, &feed.source, NULL);
    }
    arena_close(feed.arena);
    return done;
}
