/* floe as a library: all that a host sees.
 *
 * A host hands in lines and gets replies, which are data. What floe needs of a machine, it asks of the host.
 */
#pragma once

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

/* ---- Replies */

/* All text is UTF-8. A span in it starts with one of these bytes, which UTF-8 never has, so that a user's
 * text cannot hold one. Spans do not nest. What could be typed stands between `backquotes`. */
typedef enum {
    FLOE_FORMULA = 0xF6,
    FLOE_TERM, /* Of the theory, where it is defined. */
    FLOE_STRONG,
    FLOE_QUIET,
    FLOE_ADDED,
    FLOE_GOOD,
    FLOE_BAD,
    FLOE_WARY,
    FLOE_END = 0xFF,
} FloeSpan;

typedef enum {
    FLOE_PROSE,   /* A paragraph. */
    FLOE_ITEM,    /* An entry of a list, or a formula. */
    FLOE_CODE,    /* Lines that stay as they are. */
    FLOE_EXCERPT, /* One such line, whose FLOE_BAD span is pointed at. */
    FLOE_VERDICT, /* `lead` is yes, no or unknown, and `text` what that means. */
    FLOE_HEADING, /* Of a stage. */
    FLOE_STEP,    /* The heading of a step: `lead` is its place, and `text` its rule. */
    FLOE_TABLE,
    FLOE_COMMAND, /* A line to type. A `lead` stands before it, as a prompt does. */
    FLOE_NEXT,    /* A command that could come next. */
    FLOE_DRAWING, /* `text` is an <svg> element, whose colours are CSS variables: --paper, --ink, ... */
    FLOE_NOTE,    /* From here on diagnostics, whose `lead` is their place. */
    FLOE_WARNING,
    FLOE_ERROR,
} FloeBlockKind;

typedef struct {
    const char *const *cells;
    size_t count; /* 1 for a line of its own, outside the columns. */
    bool heading;
} FloeRow;

typedef struct {
    FloeBlockKind kind;
    unsigned indent;           /* In spaces. */
    const char *lead, *text;   /* The lead may be NULL. A table's text has l or r for each column. */
    const char *excerpt, *fix; /* Of a diagnostic: its line, and what to do. Either may be NULL. */
    const FloeRow *rows;
    size_t row_count;
} FloeBlock;

/* A tree of values, flattened: a list or an object goes on up to its end. */
typedef struct {
    enum {
        FLOE_STRING,
        FLOE_LITERAL,
        FLOE_ALL_PROSE,
        FLOE_LIST,
        FLOE_OBJECT,
        FLOE_LIST_END,
        FLOE_OBJECT_END
    } kind;
    const char *key;  /* NULL in a list. */
    const char *text; /* A literal is true, false or a number of any size. */
} FloeField;

/* What a command has to say. One that runs others, or warns before long work, replies several times. */
typedef struct FloeReply {
    const char *command;
    const FloeBlock *blocks;
    size_t block_count;
    const FloeField *fields; /* NULL unless the host wants data and the command has some. */
    size_t field_count;
    const struct FloeReply *next;
} FloeReply;

/* Renders replies as text or as JSON. Diagnostics go to `err`. No control character gets through. */
typedef struct {
    FILE *out, *err; /* NULL discards. */
    bool json, colour_out, colour_err;
    unsigned width; /* Prose is wrapped to this; 0 for not at all. */
} FloeConsole;

void floe_print(const FloeConsole *console, const FloeReply *reply);

/* ---- The host */

/* Takes bytes as they come. A host that waits calls it now and then with none. False asks the host to stop.
 */
typedef struct {
    bool (*take)(void *context, const char *bytes, size_t size);
    void *context;
} FloeSink;

typedef struct {
    enum { FLOE_NO_FILE, FLOE_PLAIN_FILE, FLOE_FOLDER, FLOE_DEVICE } kind; /* Of what a link leads to. */
    bool is_link;
    int unwritable; /* Why it could not be written or made, as an errno; or 0. */
    size_t size;
    double changed;
    const char *full_path; /* Lasts until the next look. */
} FloeFile;

/* Functions that give an int give 0 or an errno. Those marked * may be NULL. */
typedef struct {
    void *context;
    const char *id;     /* Differs between any two floes that share a folder. */
    bool wants_data;    /* Commands that have fields give those, and may leave their prose out. */
    bool wants_drawing; /* It keeps a picture in sight, by floe_sight and floe_draw. */

    /* * Hears each reply as soon as it is there. False ends the input. */
    bool (*listen)(void *host, const FloeReply *reply);
    void (*progress)(void *host, const char *line); /* * */
    unsigned (*rows)(void *host);                   /* * How many lines are in sight at once, or 0. */

    double (*now)(void *host);         /* In seconds, on a clock that never goes back. */
    const volatile sig_atomic_t *stop; /* * While it is set, commands are cut short. */

    FloeFile (*look)(void *host, const char *path);
    int (*read)(void *host, const char *path, FloeSink bytes);
    int (*list)(void *host, const char *folder, FloeSink names); /* Each with its NUL. */
    /* Whole or not at all. Without bytes, it removes the file. */
    int (*write)(void *host, const char *path, const char *bytes, size_t size, FloeSink patience);
    /* Makes a private file if there is none. One that is `claimed` grows whole or not at all, and is in use.
     */
    int (*append)(void *host, const char *path, const char *bytes, size_t size, bool claimed);
    bool (*is_in_use)(void *host, const char *path); /* By another floe that is still running. */
    int (*make_folder)(void *host, const char *path);
    /* The user's home, or the folder that floe keeps between runs. NULL if there is none. */
    const char *(*folder)(void *host, bool floes_own);
    bool (*browse)(void *host, const char *path); /* * Whether it opens the page for the user. */

    /* Runs Graphviz on a graph in the DOT language. False if that fails, or needs more than `seconds`. A host
     * that makes png and pdf from SVG by itself gives "svg" for them, and finds that in the file. */
    bool (*graphviz)(void *host, const char *dot, const char *engine, const char *format, double seconds,
                     FloeSink output);
} FloeHost;

/* ---- The shell */

typedef struct Floe Floe;

/* `timeout` is in seconds for each command: 0 for no limit, and negative for the usual one. NULL if there is
 * no memory. */
Floe *floe_open(FloeHost host, double timeout);
void floe_close(Floe *floe);

typedef struct {
    const char *name;  /* As errors give it. Without bytes, the file to read. */
    const char *bytes; /* Any number of lines, in any encoding that floe reads. */
    size_t size;
    bool typed;   /* At a prompt: definitions are echoed, and hints are given. */
    bool goes_on; /* The next input continues this one, so what is unfinished waits for it. */
} FloeInput;

typedef struct {
    bool failed;  /* The command that failed has changed nothing, and none after it has run. */
    bool waiting; /* For the rest of a command. */
    bool quit;
    const FloeReply *reply; /* NULL if the host listens. It lasts until the next call. */
} FloeResult;

FloeResult floe_eval(Floe *floe, FloeInput input);

/* For a person at a prompt: greets, and from now on keeps the journal behind `resume`. */
FloeResult floe_begin(Floe *floe, bool newcomer);

typedef struct {
    const char *checks;       /* The path of a script. */
    const char *const *files; /* Ends with NULL. */
    const char *feedback;     /* A folder that gets a text for each file; or NULL. */
} FloeGrading;

FloeResult floe_grade(Floe *floe, FloeGrading grading);

/* Whether what has been typed asks for another line. */
bool floe_is_unfinished(const char *typed);

/* Puts each command on one line, in place: for a history. */
void floe_join_lines(char *typed);

typedef struct {
    const char *const *words; /* Ends with NULL, and lasts until the next call. */
    bool files;               /* The names of files fit too. */
} FloeOffers;

/* What can follow `before` and starts with `prefix`: as it is typed, or after an open quote as it is. */
FloeOffers floe_complete(Floe *floe, const char *before, const char *prefix, bool quoted);

/* "floe> ", "Even> " or "Even gadget> ". It lasts until the next call. */
const char *floe_prompt(Floe *floe);

/* Frees what a stopped command left behind, which can take a while. For when the prompt is back. */
void floe_tidy(Floe *floe);

const char *floe_version(void);

/* ---- For a host that wants drawings */

/* Replies with fields alone. `version` changes when the picture has. `draws` is the command that writes the
 * picture to a file, or empty if there is none. `stages` and `stage` are the walk's. `place` of `places` is
 * where one stands, `where` says so, and the commands `forward` and `backward` move, unless they are empty.
 * `asks` is the command for a click in the picture, and `next` has commands that fit now,
 * after the `task` of a lesson. One that ends in a space is only begun. `script` brings
 * another floe to this state. Also `prompt`, `theme`. */
FloeResult floe_sight(Floe *floe);

/* Replies with the picture of whatever changed last. Unless it is to be `whole`, a large stage is drawn in
 * part, and the block then has a lead. */
FloeResult floe_draw(Floe *floe, bool whole);

/* Renders replies as HTML, also while the host listens. A button has a command to run in its data-run, or the
 * start of one in its data-fill. False if there is no memory. */
bool floe_html(const Floe *floe, const FloeReply *reply, FloeSink html);

/* The colours of each theme, for :root[data-theme]. */
bool floe_css(FloeSink css);
