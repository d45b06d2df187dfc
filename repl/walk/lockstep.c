#include "repl/walk/lockstep.h"

#include "repl/tell/answers.h"

enum { ROWS = 40, LONGEST_CELL = 44, ROWS_BY_A_FAULT = 2 };

static const char *move_text(Arena *arena, const Beat *beat) {
    return shortened(arena, number_text(arena, beat->move), 12);
}

static const char *values_of(Arena *arena, const Stage *stage, const Answer *run) {
    const char *values =
        answer_has_witness(run) && !run->word ? witness_values_text(arena, &stage->question, run) : "";
    return *values ? format(arena, ", with %s", shortened(arena, values, 200)) : "";
}

static bool is_near_a_fault(const Lockstep *l, Id i) {
    for (Id j = i; j <= i + ROWS_BY_A_FAULT && j < l->beats.count; j++)
        if (l->beats.at[j].wrong) return true;
    return false;
}

static bool is_alike(const Beat *a, const Beat *b) {
    return same(a->part, b->part) && !a->wrong && !b->wrong && a->gist && b->gist && same(a->gist, b->gist);
}

/* The middle of a long table goes, and that of a stretch in which nothing new happens. */
static bool is_passed(const Lockstep *l, Id i, Id count, Id most) {
    const Beat *beats = l->beats.at;
    if (is_near_a_fault(l, i) || (l->after.run && beats[i].after.visit == l->after.run->loop)) return false;
    if (i >= most / 2 && i + most / 2 < count && count > most + 2) return true;
    for (Id first = i > 4 ? i - 4 : 0; first + 2 <= i && first + 6 < count; first++) {
        Id alike = 1;
        while (alike < 7 && is_alike(&beats[first], &beats[first + alike]))
            alike++;
        if (alike == 7) return true;
    }
    return false;
}

static void add_row(Grid *grid, const Lockstep *l, Id i) {
    Arena *arena = grid->arena;
    const Beat *beat = &l->beats.at[i];
    bool moved = !i || !same(beat->before.text, beat[-1].before.text) || beat->before.transition != NONE;
    bool again = i && beat->gist && beat[-1].gist && same(beat->gist, beat[-1].gist);
    const char *part = beat->kind == BEAT_START ? "the start" : beat_part(l, beat);
    grid_row(grid, format(arena, "%s%s", beat->leaps ? "... " : "", move_text(arena, beat)),
             moved ? shortened(arena, beat->before.text, LONGEST_CELL) : "",
             shortened(arena, beat->after.text, LONGEST_CELL),
             beat->wrong ? format(arena, BAD("%s (!)"), part) : part,
             beat->gist && !again ? shortened(arena, beat->gist, LONGEST_CELL) : "");
}

void say_lockstep(Call *call, const Lockstep *l) {
    Arena *arena = call->arena;
    const Stage *after = l->in_draft ? l->stage->draft : l->stage;
    const Run *run = l->after.run;
    Id count = l->beats.count - (LAST(l->beats).kind == BEAT_END), most = call_room(call, 12, ROWS),
       passed = 0;
    say(call, "The old run is in the stage %s, and the new one in %s%s:", l->stage->parent->reduction->name,
        after->reduction->name, values_of(arena, l->stage, &l->after));
    Grid grid = {.arena = arena, .alignment = "rllll"};
    grid_heading(&grid, "move", "old", "new", "part of the proof", "");
    for (Id i = 0, looped = 0; i < count; i++) {
        if (is_passed(l, i, count, most)) {
            passed++;
            continue;
        }
        if (passed)
            grid_note(&grid,
                      format(arena, QUIET("... %s, which `step` plays"), counted(arena, passed, "more row")));
        passed = 0;
        if (run && run->loop && l->beats.at[i].after.visit >= run->loop && !looped++)
            grid_note(&grid, l->beats.at[i].after.visit == run->loop ? STRONG("then for ever:")
                                                                     : STRONG("in the loop:"));
        add_row(&grid, l, i);
    }
    say_grid(call, &grid);
    for (Id i = 0, told = 0; i < count; i++)
        if (l->beats.at[i].wrong && (!told++ || i + 1 == count))
            say(call, BAD("Move %s:") " %s", move_text(arena, &l->beats.at[i]), l->beats.at[i].text);
    if (count < l->beats.count) say(call, "%s", LAST(l->beats).text);
}

void say_beat(Call *call, const Lockstep *l, const Beat *beat) {
    Arena *arena = call->arena;
    say_block(call, FLOE_STEP,
              beat->kind == BEAT_START ? "start"
              : beat->kind == BEAT_END
                  ? "end"
                  : format(arena, "move %s of %s", move_text(arena, beat), move_text(arena, &LAST(l->beats))),
              "%s", beat->part);
    say(call, "  %s", beat->text);
    if (beat->kind == BEAT_END) return;
    say_item(call, "    old %s   new %s", beat->before.text, beat->after.text);
    EACH(i, beat->lines)
        say_item(call, "    %s", beat->lines.at[i]);
}

void data_side(Data *data, const char *key, const Stage *stage, const Answer *run) {
    data_open(data, key, '{');
    data_witness(data, &stage->question, run);
    if (run->reason) data_string(data, "reason", run->reason);
    data_close(data, '}');
}
