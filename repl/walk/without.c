/* Breaking a construction on purpose. */
#include "core/walk/without.h"

#include "core/syntax/print.h"
#include "repl/session/command.h"
#include "repl/session/exhibit.h"
#include "repl/tell/answers.h"
#include "repl/walk/lockstep.h"
#include "viz/drawing/notation.h"
#include "viz/drawing/page.h"
#include "viz/lockstep/lockstep_picture.h"
#include "viz/pictures/board.h"

/* Its first moment sums it up, and the others are the beats. So one `back` puts the part in again. */
typedef struct {
    Omission omission;
    const char *lead, *subject, *outcome;
    const LockstepFilm *film; /* Once it is laid out, if there are beats. */
} Broken;

static void tell(Call *call, const void *subject, Id moment) {
    const Broken *b = subject;
    const Lockstep *l = &b->omission.lockstep;
    if (moment) {
        say_beat(call, l, &l->beats.at[moment - 1]);
        return;
    }
    say_block(call, FLOE_STEP, format(call->arena, "without %s", b->omission.part->name), "%s", b->subject);
    say(call, "  %s %s", b->omission.part->instead, b->outcome);
}

static const void *lay_out(Arena *arena, const void *subject, Look look) {
    Broken *b = COPY(arena, Broken, subject, 1);
    if (b->omission.lockstep.beats.count)
        b->film = lockstep_film(arena, &b->omission.lockstep, b->lead, b->subject, look);
    return b;
}

static const Beat *first_wrong(const Lockstep *l) {
    const Beat *beat = l->beats.at;
    while (!beat->wrong && beat != &LAST(l->beats))
        beat++;
    return beat;
}

static Drawing draw(Arena *arena, const void *layout, Id moment, Look look) {
    const Broken *b = layout;
    const Lockstep *l = &b->omission.lockstep;
    if (b->film)
        return lockstep_frame(arena, b->film, moment ? &l->beats.at[moment - 1] : first_wrong(l), look);
    Caption caption = {.title = title_of(arena, b->lead, b->subject)};
    Needs needs = {{0, 0}, 0};
    add_note(arena, &caption,
             prose_notation(arena, format(arena, "%s %s", b->omission.part->instead, b->outcome)), 3);
    needs_include(&needs, &(Drawing){0}, &caption);
    Drawing board =
        board_drawn(arena, stage_board(arena, b->omission.stage, (Ids){0}, page_room(needs, look).wide, look),
                    NONE, NONE);
    return single_page(arena, &board, &caption, look);
}

static bool has_changed(const Omission *o) {
    return o->original && o->answer.verdict == verdict_opposite(o->original);
}

static const char *outcome_text(Arena *arena, const Omission *o) {
    if (!o->answer.verdict)
        return format(arena, "The stage's question could not be decided: %s.", o->answer.reason);
    const char *now = verdict_word(o->answer.verdict);
    if (!o->original)
        return format(arena, "The stage's answer is now %s; what it should be could not be decided.", now);
    if (!has_changed(o)) return format(arena, "On this input the stage's answer is still %s.", now);
    return format(arena, "The stage's answer turns from %s into %s.", verdict_word(o->original), now);
}

static void say_example(Call *call, const ConstructionPart *part) {
    Arena *arena = call->arena;
    const Route *route = route_named(part->query);
    Strings lines = split(arena, part->example, "\n");
    if (route) say_verbatim(call, "    # in %s:", route->sample);
    EACH(i, lines)
        say_verbatim(call, "    %s", lines.at[i]);
    if (route) say_verbatim(call, "    # and then:");
    say_verbatim(call, "    reduce %s%s%s", part->query, route ? " " : "", route ? route->sample : "");
}

static void give_data(Data *data, const Omission *o) {
    data_string(data, "part", o->part->name);
    data_string(data, "original", verdict_word(o->original));
    data_answer(data, &o->stage->question, &o->answer);
    if (o->lockstep.beats.count) data_side(data, "before", o->stage->parent, &o->lockstep.before);
    if (o->lockstep.beats.count && o->lockstep.forwards)
        data_side(data, "after", o->stage, &o->lockstep.after);
    if (has_changed(o) || !o->part->example) return;
    data_string(data, "example", o->part->example);
    data_string(data, "query", o->part->query);
}

static void say_omission(Call *call, const Broken *b, bool universal) {
    const Omission *o = &b->omission;
    tell(call, b, 0);
    if (has_changed(o) && universal)
        say(call, "  A witness here is a counterexample, so `forall` would wrongly say %s.",
            verdict_word(o->original));
    if (o->lockstep.beats.count) say_lockstep(call, &o->lockstep);
    if (!has_changed(o) && o->part->spare) {
        say(call, "No input would change it, as %s is redundant: %s.", o->part->name, o->part->spare);
    } else if (!has_changed(o)) {
        say(call, "It changes on this input, which `without %s example` tries:", o->part->name);
        say_example(call, o->part);
        suggest(call, "without %s example", o->part->name);
    }
    if (call_echoes(call))
        say(call, QUIET("%s`back` puts %s in again."),
            o->lockstep.beats.count ? "`step` plays the two runs, and `view` shows them. " : "",
            o->part->name);
    if (o->lockstep.beats.count) suggest(call, "step");
    suggest(call, "back");
}

static void list_parts(Call *call, const Reduction *r) {
    Data *data = call_data(call);
    if (data) data_open(data, "parts", '[');
    say(call, "The parts of %s:", *r->paper ? r->paper : format(call->arena, "the stage %s", r->name));
    Grid grid = {.arena = call->arena, .alignment = "ll"};
    for (const ConstructionPart *part = r->parts; part->name; part++) {
        grid_row(&grid, format(call->arena, STRONG("%s"), part->name),
                 format(call->arena, "%s%s", part->purpose, part->spare ? " (redundant)" : ""));
        suggest(call, "without %s", part->name);

        if (!data) continue;
        data_open(data, NULL, '{');
        data_string(data, "name", part->name);
        data_string(data, "purpose", part->purpose);
        data_close(data, '}');
    }
    if (data) data_close(data, ']');
    say_grid(call, &grid);
    if (call_echoes(call))
        say(call, QUIET("`without %s` leaves one out, and shows what goes wrong."), r->parts->name);
}

/* The place of the stage whose parts are meant: a draft has those of its second half. */
static Id place_with_parts(Call *call) {
    const SessionState *state = &call->session->state;
    const Walk *walk = state->walk;
    Id index = walk_whole_stage(walk, state->at.stage);
    if (walk->plan[index]->parts) return index;
    Strings others = {0};
    EACH(i, *walk)
        if (walk->plan[i]->parts)
            PUSH(call->arena, others, format(call->arena, "`goto %s`", walk->plan[i]->name));
    reject(call->arena->budget, call->word,
           others.count ? format(call->arena, "first %s", joined(call->arena, others, " or ", NONE)) : NULL,
           "the stage %s has no parts to leave out", walk->plan[index]->name);
}

static const ConstructionPart *read_part(Call *call, const Reduction *r) {
    Token token = take(call->r);
    const char *word = span_text(call->r, token.span);
    const ConstructionPart *part = part_named(r, word);
    if (part) return part;
    Strings names = {0};
    for (part = r->parts; part->name; part++)
        PUSH(call->arena, names, part->name);
    reject(call->arena->budget, token.span,
           format(call->arena, "it has %s; `without` alone says what each is for",
                  joined(call->arena, names, " and ", NONE)),
           "this stage has no part %s", shortened(call->arena, word, 60));
}

static void run_without(Call *call) {
    Walk *walk = call->session->state.walk;
    Id index = place_with_parts(call);
    const Reduction *r = walk->plan[index];
    if (peek(call->r).kind == T_END) {
        list_parts(call, r);
        return;
    }
    const ConstructionPart *part = read_part(call, r);
    bool example = take_word(call->r, "example");
    Span last = call->r->last;
    expect_end(call->r, "one part is left out at a time");
    if (example && !part->example)
        reject(call->arena->budget, last, NULL, "there is none, as %s is redundant: %s", part->name,
               part->spare);
    Arena *arena = arena_open(call->arena);
    const Stage *whole = example ? example_stage(arena, r, part) : walk_stage(call->arena, walk, index),
                *input = whole;
    while (input->parent)
        input = input->parent;
    Broken *b = NEW(arena, Broken, 1);
    b->omission = omission_of(arena, whole, part);
    b->outcome = outcome_text(arena, &b->omission);
    b->lead = format(arena, "%s without %s", *r->paper ? r->paper : r->name, part->name);
    b->subject = !b->omission.original || !b->omission.answer.verdict ? "not decided"
                 : !has_changed(&b->omission)                         ? "no harm here"
                 : b->omission.original == VERDICT_NO                 ? "a run cheats"
                                                                      : "a run is lost";
    exhibit_open(call,
                 (Exhibit){.arena = arena,
                           .name = "without",
                           .moments = 1 + b->omission.lockstep.beats.count,
                           .subject = b,
                           .tell = tell,
                           .lay_out = lay_out,
                           .draw = draw,
                           .title = title_of(arena, b->lead, b->subject),
                           .stage = b->omission.stage,
                           .parting = format(arena, "The part %s is in again.", part->name)},
                 0);
    if (call_data(call)) {
        give_data(call_data(call), &b->omission);
        return;
    }
    if (example) {
        say(call, "Your workspace and your walk stay as they are. The input is:");
        say_example(call, part);
    }
    say_omission(call, b, input->question.ask == ASK_FORALL);
}

const Command without_commands[] = {
    {.word = "without",
     .run = run_without,
     .needs = NEEDS_WALK,
     .first = OFFER_CONSTRUCTION,
     .usage = "without\nwithout PART [example]",
     .summary = "leave a part of this stage's construction out, and see what breaks",
     .help = "Alone, it lists the parts and what each is for. With a part, it builds the stage without that "
             "and asks "
             "its question. If the answer changes, it shows the run that cheats or is lost, beside the run "
             "that it "
             "stands for; `step` plays them, and `draw`, `frames`, `slides` and `view` show them. If not, it "
             "offers a "
             "small input on which the answer does change, and `without PART example` tries that one.\n"
             "`back` puts the part in again. The walk itself never changes.",
     .example = "oca A\np -> q : +2\nq -> r : =1\nr -> r\nlabel r : bad\nreduce exists A F bad\ngoto "
                "gadget\nwithout\n"
                "without Fin\nback"},
    {0},
};
