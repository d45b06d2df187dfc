#include "repl/walk/witness.h"

#include "repl/runs/trees.h"
#include "repl/tell/answers.h"

enum { ROWS = 40, ALL_ROWS = 100000 };

/* Gives the first line after it. */
static Id say_table(Call *call, const WitnessTelling *t, Id i) {
    Grid grid = {.arena = call->arena, .alignment = t->lines.at[i].cells[0]};
    while (++i < t->lines.count && (t->lines.at[i].kind == TOLD_ROW || t->lines.at[i].kind == TOLD_HEADING)) {
        const ToldLine *line = &t->lines.at[i];
        size_t count = 0;
        while (count < LENGTH(line->cells) && line->cells[count])
            count++;
        grid_add(&grid, line->cells, count, line->kind == TOLD_HEADING);
    }
    say_grid(call, &grid);
    return i;
}

static void say_telling(Call *call, const WitnessTelling *t) {
    const Question *question = &t->run_stage->question;
    for (Id i = 0; i < t->lines.count;) {
        ToldLine line = t->lines.at[i];
        i = line.kind == TOLD_TABLE ? say_table(call, t, i) : i + 1;
        if (line.kind == TOLD_PROSE) say(call, "%s", line.cells[0]);
        if (line.kind == TOLD_ITEM) say_item(call, "%s", line.cells[0]);
        if (line.kind != TOLD_RUN) continue;
        const char *values = witness_values_text(call->arena, question, &t->answer);
        say(call, "The witness in the stage %s%s%s:", t->stage->reduction->name, *values ? ", with " : "",
            values);
        say_witness(call, question, &t->answer, t->most);
    }
}

static void show_in_walk(Call *call, Id most) {
    SessionState *state = &call->session->state;
    Id index = walk_run_stage(state->walk, state->at.stage);
    Answer answer = walk_answer(call->arena, state->walk, index);
    WitnessTelling t = {.arena = call->arena,
                        .run_stage = state->walk->stages[index],
                        .answer = answer,
                        .most = most,
                        .all = most == ALL_ROWS};
    const Question *question = &t.run_stage->question;
    Data *data = call_data(call);
    if (data) data_answer(data, question, &answer);
    if (!answer.verdict) {
        say_verdict(call, answer.verdict, "%s", answer.reason);
        return;
    }
    if (!answer_has_witness(&answer)) {
        say(call, "There is no witness: here the answer is %s%s%s.", styled_verdict(answer.verdict),
            answer.reason ? ", because " : "", answer.reason ? answer.reason : "");
        return;
    }
    walk_tell_witness(state->walk, state->at.stage, !data, &t);
    say_telling(call, &t);
    if (data && t.field) {
        data_open(data, t.field, '[');
        EACH(i, t.numbers)
            data_number(data, NULL, t.numbers.at[i]);
        data_close(data, ']');
    }
    Arena *arena = arena_open(call->arena);
    state->plotted = outcome_new(call, arena, question, answer_copy(arena, &answer), NULL);
}

void run_witness(Call *call) {
    const SessionState *state = &call->session->state;
    Id most = take_word(call->r, "all") ? ALL_ROWS : call_room(call, 9, ROWS);
    expect_end(call->r, "write `witness` or `witness all`");
    const Outcome *last = state->plotted;
    if (state->walk && !state->simulation) {
        show_in_walk(call, most);
        return;
    }
    if (outcome_has_tree(last) && !last->answer.word) {
        say_tree(call, last, most);
        return;
    }
    if (!last || !answer_has_witness(&last->answer))
        reject(call->arena->budget, call->word, "ask a query that has one, or open a walk with `reduce`",
               "there is no witness to show");
    if (call_data(call))
        data_answer(call_data(call), &last->question, &last->answer);
    else
        say_witness(call, &last->question, &last->answer, most);
}
