#include "repl/proof/telling.h"

#include <string.h>

#include "core/proof/smtlib.h"
#include "core/syntax/print.h"
#include "repl/tell/automaton_data.h"

enum {
    MOST_ROWS = 24,
    MOST_BLOCKED = 10,
    MOST_NAMES = 4,
    WIDEST_NAMES = 36,
    FEW_BLOCKED = 4,
    MOST_LEGEND = 6
};

static void say_reductions(Call *call, const Proof *proof) {
    if (!proof->trusted.count) return;
    say(call, STRONG("Taken on trust"));
    EACH(i, proof->trusted)
        say_item(call, "  %s", proof->trusted.at[i]);
}

typedef struct {
    Call *call;
    const Proof *proof;
    bool all, cut; /* Nothing may be left out; something has been. */
} Telling;

static void note_the_rest(Telling *t, Grid *grid, Id count, Id shown, const char *noun) {
    if (count <= shown) return;
    grid_note(grid, format(grid->arena, QUIET("and %s"), counted(grid->arena, count - shown, noun)));
    t->cut = true;
}

static void add_claim(Telling *t, Grid *grid, ProofRow row, bool never) {
    Arena *arena = grid->arena;
    const char *whole = invariant_text(arena, &t->proof->variables, row.condition),
               *claim = never ? "no run gets there" : claim_words(arena, t->proof, row.condition);
    if (strlen(whole) > LONGEST_QUOTE) t->cut = true, claim = t->all ? whole : claim;
    const Table *names = &t->proof->question.automaton->state_names;
    Id most = strlen(chosen_names_text(arena, names, row.states, 2 * MOST_NAMES)) <= WIDEST_NAMES
                  ? 2 * MOST_NAMES
                  : MOST_NAMES;
    t->cut |= row.states.count > most;
    for (Id i = 0; i < (t->all ? row.states.count : 1); i += most) {
        Ids part = {.at = row.states.at + i,
                    .count = t->all ? LESSER(row.states.count - i, most) : row.states.count};
        grid_row(grid, chosen_names_text(arena, names, part, most), claim);
    }
}

static void say_claims(Telling *t) {
    ProofRows rows = proof_rows(t->call->arena, t->proof);
    Grid grid = {.arena = t->call->arena, .alignment = "ll"};
    Id claimed = 0, most = t->all ? rows.count : MOST_ROWS;
    grid_heading(&grid, "in", "the claim is that");
    EACH(i, rows) {
        bool never = i + 1 == rows.count;
        claimed += rows.at[i].states.count;
        if (never) note_the_rest(t, &grid, i, most, "further claim");
        if (i < most || never) add_claim(t, &grid, rows.at[i], never);
    }
    if (claimed < t->proof->question.automaton->states.count)
        grid_row(&grid, QUIET("other states"), QUIET("anything may hold"));
    say_grid(t->call, &grid);
}

/* What the generated states with a claim stand for, if they are few. */
static void say_legend(Call *call, const Proof *proof, bool all) {
    const Automaton *a = proof->question.automaton;
    Grid grid = {.arena = call->arena, .alignment = "ll"};
    grid_heading(&grid, "the state", "is");
    EACH(q, a->states) {
        const Condition *c = proof->conditions[q];
        if (a->states.at[q].note && (c->kind < C_AND || c->parts.count))
            grid_row(&grid, format(call->arena, QUIET("%s"), state_text(call->arena, a, q)),
                     format(call->arena, QUIET("%s"), a->states.at[q].note));
    }
    if (grid.rows.count > 1 && (all || grid.rows.count <= 1 + MOST_LEGEND)) say_grid(call, &grid);
}

/* Transitions between the same two states share a row. Of many, each reason is given only once. */
static void say_blocked(Telling *t, Ids blocked) {
    Arena *arena = t->call->arena;
    const Automaton *a = t->proof->question.automaton;
    Grid grid = {.arena = arena, .alignment = "ll"};
    Table reasons = {0};
    Id shown = 0;
    for (Id next = 0; next < blocked.count && (t->all || grid.rows.count < MOST_BLOCKED);) {
        Id first = next++;
        const Transition *head = &a->transitions.at[blocked.at[first]];
        const char *line = transition_text(arena, a, head),
                   *why = why_blocked(arena, t->proof, blocked.at[first]);
        for (; next < LESSER(first + MOST_NAMES, blocked.count); next++) {
            const Transition *twin = &a->transitions.at[blocked.at[next]];
            if (twin->from != head->from || twin->to != head->to) break;
            line = format(arena, "%s | %s", line, op_text(arena, a, twin->op));
            why = claim_words(arena, t->proof, t->proof->conditions[head->from]);
        }
        if (!t->all && blocked.count > FEW_BLOCKED && name_find(&reasons, why) != NONE) continue;
        name_add(arena, &reasons, why);
        grid_row(&grid, line, why);
        shown += next - first;
    }
    note_the_rest(t, &grid, blocked.count, shown, "further transition");
    say_grid(t->call, &grid);
}

void say_proof(Call *call, const Proof *proof, bool all) {
    const Automaton *a = proof->question.automaton;
    Telling t = {call, proof, all, false};
    Ids blocked = proof_blocked(call->arena, proof);
    say_reductions(call, proof);
    say(call, STRONG("%s"), proof_statement(call->arena, proof));
    if (blocked.count) {
        say_claims(&t);
        say_legend(call, proof, all);
        say(call, "The claims hold at the start, and every transition keeps them. So %s never taken:",
            blocked.count == 1 ? "this one is" : "these are");
        say_blocked(&t, blocked);
    } else {
        say(call, "  No path of transitions leads there from %s.", state_text(call->arena, a, a->init));
    }
    say(call, QUIET("Checked by code that shares nothing with the solver.%s"),
        t.cut && !all ? " `proof all` leaves nothing out." : "");
}

void data_proof(Data *data, const Proof *proof) {
    Arena *arena = data->arena;
    const Automaton *a = proof->question.automaton;
    data_open(data, "automaton", '{');
    data_question(data, &proof->question);
    data_close(data, '}');
    data_string(data, "counter", name_of(&proof->variables, INVARIANT_COUNTER));
    data_open(data, "invariant", '{');
    EACH(q, a->states) {
        data_open(data, a->states.at[q].name, '{');
        data_string(data, "text", invariant_text(arena, &proof->variables, proof->conditions[q]));
        data_string(data, "smtlib", invariant_smtlib(arena, &proof->variables, proof->conditions[q]));
        data_close(data, '}');
    }
    data_close(data, '}');
    Ids blocked = proof_blocked(arena, proof);
    Strings lines = {0};
    EACH(i, blocked)
        PUSH(arena, lines, transition_text(arena, a, &a->transitions.at[blocked.at[i]]));
    data_strings(data, "blocked", lines);
    data_strings(data, "trusted", proof->trusted);
}
