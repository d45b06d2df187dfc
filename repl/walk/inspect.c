/* Looking into a stage, and taking it out of the walk. */
#include "core/base/version.h"
#include "core/syntax/print.h"
#include "repl/session/command.h"
#include "repl/session/files.h"
#include "repl/walk/why.h"
#include "repl/walk/witness.h"

/* The stage's objects under this name. Gives its question. Always the whole stage: only that keeps the
 * answer. */
static const char *write_stage(Call *call, Text *text, const char *name) {
    Arena *arena = call->arena;
    const Stage *stage = session_stage(call->session);
    const Question *question = &stage->question;
    if (question->ask == ASK_NOTHING)
        reject(arena->budget, call->word, "`show` and `draw` work here; `stages` lists the others",
               "the stage %s has no automaton that a query could ask about", stage->reduction->name);
    if (call->session->state.at.step < stage->steps.count)
        remark(call->r, REMARK_NOTICE, call->word, NULL,
               "this is the whole stage, with the steps still to come");
    write_automaton(text, question->automaton, name);
    if (question->formula)
        text_add(text, "formula %s = %s\n", name_text(arena, name), formula_text(arena, question->formula));
    return question_text(arena, question, name, format(arena, "$%s", name_text(arena, name)));
}

static bool answer_is_opposite(const Call *call) {
    return (call->session->state.walk->stages[0]->question.ask == ASK_FORALL) !=
           (session_stage(call->session)->question.ask == ASK_FORALL);
}

static void run_keep(Call *call) {
    Token name = expect(call->r, T_NAME, "a name for the copy", "for example: keep B");
    expect_end(call->r, NULL);
    Text definitions = {.arena = call->arena};
    const char *question = write_stage(call, &definitions, name.name);
    define(call, definitions.bytes);
    remark(call->r, REMARK_ECHO, call->word, NULL,
           "%s is the current automaton now, so new transitions go to it", name_text(call->arena, name.name));
    say_verbatim(call, "%s", question);
    if (answer_is_opposite(call))
        remark(call->r, REMARK_ECHO, call->word, NULL, "this question has the opposite answer to your `%s`",
               ask_word(call->session->state.walk->stages[0]->question.ask));
}

static void run_extract(Call *call) {
    FileName name = take_output_name(call, "for example: extract stage.floe");
    expect_end(call->r, "a name with a space goes between double quotes");
    const Stage *stage = session_stage(call->session);
    Text script = {.arena = call->arena};
    text_add(&script, "# " FLOE_MARK ": the stage %s of a walk.\n# Its query has %s the original one.\n\n",
             stage->reduction->name,
             answer_is_opposite(call) ? "the opposite answer to" : "the same answer as");
    const char *question = write_stage(call, &script, stage->question.automaton->name);
    text_add(&script, "\n%s\n", question);
    remark(call->r, REMARK_ECHO, call->word, NULL, "wrote %s", name.typed);
    write_file(call, name, script.bytes, script.length);
}

static void add_all(Arena *arena, Strings *words) {
    PUSH(arena, *words, "all");
}

#define AT_GADGET "example six\nreduce exists Six F done\ngoto gadget\n"

const Command inspect_commands[] = {
    {.word = "why",
     .run = run_why,
     .needs = NEEDS_WALK,
     .first = OFFER_STATES,
     .later = OFFER_STATES | OFFER_STAGES,
     .usage = "why STATE [in STAGE]\nwhy STATE -> STATE [: LABEL] [in STAGE]",
     .summary = "trace a state or transition through the lemmas",
     .help = "It is traced back to your input. For one of an earlier stage, floe also shows what has become "
             "of it. A parameter, or a name such as Lambda that a step has made up, gets the step that "
             "introduced it.",
     .example = AT_GADGET "why g1_2\nwhy p -> q"},
    {.word = "witness",
     .run = run_witness,
     .words = add_all,
     .usage = "witness [all]",
     .summary = "show the witness as it looks at this stage",
     .help = "At `gadget` it spells out the counting sequence of Figure 4, at `a2a` the parameter word and "
             "the run tree, and after `reduce sat` the assignment. "
             "Outside a walk it shows the last query's witness. `all` leaves nothing out.",
     .example = AT_GADGET "witness"},
    {.word = "keep",
     .run = run_keep,
     .needs = NEEDS_WALK,
     .usage = "keep NAME",
     .summary = "copy the stage into the workspace",
     .help = "The automaton is called NAME, and its formula $NAME. floe prints the stage's question, ready "
             "to be asked.",
     .example = AT_GADGET "keep B\nclose\nexists B $B"},
    {.word = "extract",
     .run = run_extract,
     .needs = NEEDS_WALK,
     .first = OFFER_FILES,
     .usage = "extract FILE [!]",
     .summary = "write the stage and its question as a script",
     .help = "The script stands alone, and gives the answer of the original query; in a `forall` walk, from "
             "`normal` on, the opposite one.",
     .example = AT_GADGET "extract gadget.floe"},
    {0},
};
