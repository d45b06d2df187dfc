#include "repl/proof/telling.h"

#include "core/proof/smtlib.h"
#include "core/syntax/print.h"
#include "repl/tell/automaton_data.h"

enum { MOST_ROWS = 24, MOST_BLOCKED = 10, MOST_NAMES = 4, MOST_LEGEND = 6 };

static void say_reductions(Call *call, const Proof *proof) {
    if (!proof->trusted.count) return;
    say(call, STRONG("Taken on trust"));
    EACH(i, proof->trusted)
        say_item(call, "  %s", proof->trusted.at[i]);
}

static void note_the_rest(Grid *grid, Id count, Id most, const char *noun) {
    if (count > most)
        grid_note(grid, format(grid->arena, QUIET("and %s"), counted(grid->arena, count - most, noun)));
}

static void say_claims(Call *call, const Proof *proof) {
    Arena *arena = call->arena;
    const Automaton *a = proof->question.automaton;
    ProofRows rows = proof_rows(arena, proof);
    Grid grid = {.arena = arena, .alignment = "ll"};
    Id claimed = 0;
    grid_heading(&grid, "in", "the claim is that");
    EACH(i, rows) {
        bool never = i + 1 == rows.count;
        claimed += rows.at[i].states.count;
        if (never) note_the_rest(&grid, i, MOST_ROWS, "further claim");
        if (i < MOST_ROWS || never)
            grid_row(&grid, chosen_names_text(arena, &a->state_names, rows.at[i].states, MOST_NAMES),
                     never ? "no run gets there" : claim_words(arena, proof, rows.at[i].condition));
    }
    if (claimed < a->states.count) grid_row(&grid, QUIET("other states"), QUIET("anything may hold"));
    say_grid(call, &grid);
}

/* What the generated states with a claim stand for, if they are few. */
static void say_legend(Call *call, const Proof *proof) {
    const Automaton *a = proof->question.automaton;
    Grid grid = {.arena = call->arena, .alignment = "ll"};
    grid_heading(&grid, "the state", "is");
    EACH(q, a->states) {
        const Condition *c = proof->conditions[q];
        if (a->states.at[q].note && (c->kind < C_AND || c->parts.count))
            grid_row(&grid, format(call->arena, QUIET("%s"), state_text(call->arena, a, q)),
                     format(call->arena, QUIET("%s"), a->states.at[q].note));
    }
    if (grid.rows.count > 1 && grid.rows.count <= 1 + MOST_LEGEND) say_grid(call, &grid);
}

/* Transitions between the same two states share a row. */
static void say_blocked(Call *call, const Proof *proof, Ids blocked) {
    Arena *arena = call->arena;
    const Automaton *a = proof->question.automaton;
    Grid grid = {.arena = arena, .alignment = "ll"};
    Id done = 0;
    while (done < blocked.count && grid.rows.count < MOST_BLOCKED) {
        const Transition *first = &a->transitions.at[blocked.at[done]];
        const char *line = transition_text(arena, a, first),
                   *why = why_blocked(arena, proof, blocked.at[done]);
        for (Id end = ++done + MOST_NAMES; done < LESSER(end, blocked.count); done++) {
            const Transition *t = &a->transitions.at[blocked.at[done]];
            if (t->from != first->from || t->to != first->to) break;
            line = format(arena, "%s | %s", line, op_text(arena, a, t->op));
            why = claim_words(arena, proof, proof->conditions[t->from]);
        }
        grid_row(&grid, line, why);
    }
    note_the_rest(&grid, blocked.count, done, "further transition");
    say_grid(call, &grid);
}

void say_proof(Call *call, const Proof *proof) {
    const Automaton *a = proof->question.automaton;
    Ids blocked = proof_blocked(call->arena, proof);
    say_reductions(call, proof);
    say(call, STRONG("%s"), proof_statement(call->arena, proof));
    if (blocked.count) {
        say_claims(call, proof);
        say_legend(call, proof);
        say(call,
            "The claims hold at the start, and every transition keeps them. These can then never be taken:");
        say_blocked(call, proof, blocked);
    } else {
        say(call, "  No path of transitions leads there from %s.", state_text(call->arena, a, a->init));
    }
    say(call, QUIET("Checked by code that shares nothing with the solver."));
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
