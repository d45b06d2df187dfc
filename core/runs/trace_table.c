/* Chooses the rows and positions of a trace that are shown. */
#include "core/runs/trace.h"

bool trace_claims(const RunTrace *trace, Id row, uint64_t position) {
    EACH(i, trace->claims) {
        TraceClaim claim = trace->claims.at[i];
        if (claim.row == row && claim.first <= position && position <= claim.last) return true;
    }
    return false;
}

static Ids chosen_rows(Arena *arena, const RunTrace *trace, Id most) {
    Ids rows = {0};
    Ids claims = {0};
    PUSH(arena, claims, 0);
    for (Id i = 0; i < claims.count && rows.count < most; i++) {
        ids_add(arena, &rows, trace->claims.at[claims.at[i]].row);
        EACH(j, trace->claims)
            if (trace->claims.at[j].above == claims.at[i]) PUSH(arena, claims, j);
    }
    for (Id row = trace->rows.count; row-- && rows.count < most;)
        ids_add(arena, &rows, row);
    ids_sort(&rows);
    return rows;
}

static void add_position(Arena *arena, const RunTrace *trace, Values *chosen, uint64_t position, Id most) {
    if (position >= trace->horizon || chosen->count == most) return;
    EACH(i, *chosen)
        if ((uint64_t)chosen->at[i] == position) return;
    PUSH(arena, *chosen, (int64_t)position);
}

/* Those that the reason names, the ends of the loop, and then their neighbours. A gap takes room too. */
static Values chosen_positions(Arena *arena, const RunTrace *trace, Id most) {
    const Run *run = trace->run;
    Values chosen = {0};
    if (trace->horizon > most) most -= most / 5;
    EACH(i, trace->claims) {
        add_position(arena, trace, &chosen, trace->claims.at[i].first, most);
        add_position(arena, trace, &chosen, trace->claims.at[i].last, most);
    }
    add_position(arena, trace, &chosen, run->loop - run->written_early, most);
    add_position(arena, trace, &chosen, run_written(run) - 1, most);
    add_position(arena, trace, &chosen, trace->horizon - 1, most);
    for (Id i = 0; i < chosen.count; i++) {
        add_position(arena, trace, &chosen, (uint64_t)chosen.at[i] + 1, most);
        add_position(arena, trace, &chosen, (uint64_t)chosen.at[i] - 1, most);
    }
    values_sort(&chosen);
    return chosen;
}

TraceTable trace_table(Arena *arena, const RunTrace *trace, Id most_rows, Id most_columns) {
    TraceTable table = {.rows = chosen_rows(arena, trace, most_rows)};
    Values positions = chosen_positions(arena, trace, most_columns);
    EACH(j, positions)
        PUSH(arena, table.positions, (uint64_t)positions.at[j]);
    table.cells = NEW(arena, TraceCell *, table.rows.count);
    Arena *scratch = arena_open(arena);
    RunEvaluator *evaluator = evaluator_of(scratch, trace->a, trace->run);
    EACH(i, table.rows) {
        TraceRow row = trace->rows.at[table.rows.at[i]];
        table.cells[i] = NEW(arena, TraceCell, positions.count);
        EACH(j, table.positions)
            if (table.positions.at[j] >= row.first)
                table.cells[i][j] =
                    evaluator_holds(evaluator, row.formula, table.positions.at[j], row.registers)
                        ? CELL_HOLDS
                        : CELL_FAILS;
    }
    arena_close(scratch);
    return table;
}
