/* Succinct 3-SAT: a circuit, and the clauses that it stands for. */
#include "core/reduce/hardness/circuit.h"

enum { MOST_LISTED_BITS = 4, CLAUSES_AS_A_SAMPLE = 3, MOST_ROWS = 5, WIDEST_ROW = 8 };

const char *power_counted(Arena *arena, Id exponent, const char *noun) {
    return exponent <= 20 ? counted(arena, UINT64_C(1) << exponent, noun)
                          : format(arena, "2^%u %ss", exponent, noun);
}

CircuitLiteral circuit_literal(Arena *arena, const Circuit *circuit, uint64_t clause, Id choice) {
    Arena *scratch = arena_open(arena);
    bool *values = NEW(scratch, bool, circuit->signals.count);
    EACH(i, circuit->signals) {
        spend(arena->budget, 1 + circuit->signals.at[i].operands.count);
        values[i] = i >= circuit->inputs ? gate_value(&circuit->signals.at[i], values)
                                         : i < 64 && (4 * clause + choice) >> i & 1;
    }
    CircuitLiteral literal = {.negated = values[circuit->outputs.at[0]]};
    for (Id i = 1; i < circuit->outputs.count; i++)
        if (values[circuit->outputs.at[i]]) literal.variable |= i < 64 ? UINT64_C(1) << (i - 1) : UINT64_MAX;
    arena_close(scratch);
    return literal;
}

const char *circuit_literal_text(Arena *arena, CircuitLiteral literal) {
    const char *sign = literal.negated ? "!" : "";
    return literal.variable == UINT64_MAX ? format(arena, "%sv(2^63 or more)", sign)
                                          : format(arena, "%sv%" PRIu64, sign, literal.variable);
}

const char *circuit_clause_text(Arena *arena, const Circuit *circuit, uint64_t clause) {
    Text text = {.arena = arena};
    for (Id choice = 0; choice < 3; choice++) {
        text_separate(&text, " | ");
        text_put(&text, circuit_literal_text(arena, circuit_literal(arena, circuit, clause, choice)));
    }
    return text.bytes;
}

static Automaton *diagram_of(Arena *arena, const Circuit *circuit) {
    Automaton *a = automaton_new(arena, KIND_DIAGRAM, "Circuit");
    EACH(i, circuit->signals) {
        const CircuitSignal *signal = &circuit->signals.at[i];
        automaton_state(arena, a, signal->name);
        if (signal->word) a->states.at[i].shown = format(arena, "%s: %s", signal->name, signal->word);
        Ids operands = ids_copy(arena, signal->operands);
        ids_sort(&operands);
        EACH(j, operands)
            PUSH(arena, a->transitions, (Transition){.from = operands.at[j], .to = i, .text = ""});
    }
    EACH(i, circuit->outputs) {
        State *state = &a->states.at[circuit->outputs.at[i]];
        const char *role = i ? format(arena, "variable, bit %u", i - 1) : "negated";
        state->tag = state->tag ? shortened(arena, format(arena, "%s; %s", state->tag, role), 100) : role;
    }
    return a;
}

static void group_inputs(Stage *s, const char *name, Id begin, Id end) {
    Group group = {.kind = GROUP_BOX, .name = name};
    for (Id i = begin; i < end; i++)
        PUSH(s->arena, group.states, i);
    PUSH(s->arena, s->groups, group);
}

/* The inputs on top, and each gate under those that it reads, and the last ones in one row. */
static const StageSpot *spots_of(Arena *arena, const Circuit *circuit) {
    Id *depth = NEW(arena, Id, circuit->signals.count), widths[MOST_ROWS] = {0}, deepest = 0;
    bool *read = NEW(arena, bool, circuit->signals.count);
    StageSpot *spots = NEW(arena, StageSpot, circuit->signals.count);
    EACH(i, circuit->signals) {
        Ids operands = circuit->signals.at[i].operands;
        depth[i] = i >= circuit->inputs;
        EACH(j, operands)
            depth[i] = GREATER(depth[i], depth[operands.at[j]] + 1);
        EACH(j, operands)
            read[operands.at[j]] = true;
        deepest = GREATER(deepest, depth[i]);
    }
    EACH(i, circuit->signals) {
        if (i >= circuit->inputs && !read[i]) depth[i] = deepest;
        if (deepest >= MOST_ROWS || ++widths[depth[i]] > WIDEST_ROW) return NULL;
    }
    for (Id row = 0; row < MOST_ROWS; row++) {
        double *pull = NEW(arena, double, circuit->signals.count);
        EACH(i, circuit->signals)
            EACH(j, circuit->signals.at[i].operands)
                pull[i] +=
                    spots[circuit->signals.at[i].operands.at[j]].x / circuit->signals.at[i].operands.count;
        EACH(i, circuit->signals) {
            double rank = (1.0 - widths[row]) / 2;
            EACH(k, circuit->signals)
                rank += depth[k] == row && (pull[k] < pull[i] || (pull[k] <= pull[i] && k < i));
            if (depth[i] == row) spots[i] = (StageSpot){rank * (row ? 2.9 : 2.2), 1.5 * row};
        }
    }
    return spots;
}

const Stage *circuit_read(Arena *arena, const char *text) {
    const Circuit *circuit = COPY(arena, Circuit, (Circuit[]){read_bench(arena, text)}, 1);
    Stage *s =
        stage_input(arena, &(Question){.ask = ASK_NOTHING, .automaton = diagram_of(arena, circuit)}, true);
    s->private = circuit;
    s->unrooted = true;
    s->spots = spots_of(arena, circuit);
    group_inputs(s, field_name(FIELD_LITERAL), 0, 2);
    group_inputs(s, field_name(FIELD_CLAUSE), 2, circuit->inputs);
    Id bits = circuit->inputs - 2;
    stage_step(
        s, "Succinct 3-SAT",
        "The circuit has %s, and stands for %s over %s. Given the number of a clause and of one of its "
        "three literals, it says whether that is negated, and which variable it has. Is there an "
        "assignment that gives each clause a true literal?",
        counted(arena, circuit->signals.count - circuit->inputs, "gate"),
        power_counted(arena, bits, "clause"), power_counted(arena, circuit->outputs.count - 1, "variable"));
    for (Id j = 0; j < (bits > MOST_LISTED_BITS ? CLAUSES_AS_A_SAMPLE : 1U << bits); j++)
        stage_line(s, "clause %u:  %s", j, circuit_clause_text(arena, circuit, j));
    if (bits > MOST_LISTED_BITS) stage_line(s, "and so on");
    return stage_finish(s);
}
