/* Theorem 4.7: from Succinct 3-SAT to LTL on an automaton with one parameter. This file has the automaton. */
#include "core/reduce/hardness/circuit.h"

#include "core/reduce/hardness/primes.h"

enum { WIDEST_TABLE = 10, LONGEST_CHAIN = 400, MOST_SYMBOLS_WITH_CHAINS = 300000, MOST_RUNGS_PLACED = 24 };

const char *field_name(BlockField field) {
    static const char *const names[] = {"literal",   "clause", "gates",   "prime",
                                        "remainder", "index",  "divisor", "count"};
    return names[field];
}

const char *bit_proposition(Arena *arena, const BlockPlan *plan, Id bit) {
    return plan->numbered ? format(arena, "bit%u", bit) : "bit";
}

static Id bit_length(int64_t n) {
    Id length = 0;
    for (; n; n /= 2)
        length++;
    return length;
}

static const BlockPlan *plan_of(const Stage *s) {
    BlockPlan *plan = NEW(s->arena, BlockPlan, 1);
    const Circuit *circuit = plan->circuit = s->parent->private;
    Id k = circuit->outputs.count - 1;
    plan->searches = k > WIDEST_TABLE || stage_omits(s, "table");
    /* The n-th prime is below n (ln n + ln ln n), from n = 6 on. */
    Id prime = plan->searches ? k + bit_length(k) + 2
                              : bit_length(first_primes(s->arena, 1U << k).at[(1U << k) - 1]);
    Id widths[] = {
        2, circuit->inputs - 2, circuit->signals.count - circuit->inputs, prime, prime, k, prime, prime};
    for (BlockField field = 0; field < BLOCK_FIELDS; field++)
        plan->first[field + 1] =
            plan->first[field] + (field < FIELD_INDEX || plan->searches ? widths[field] : 0);
    double mentions = (double)circuit->inputs * circuit->inputs +
                      (plan->searches ? 100.0 * prime : (double)(k + prime) * (1U << k));
    EACH(i, circuit->signals)
        mentions += 1 + circuit->signals.at[i].operands.count;
    plan->numbered = plan->first[BLOCK_FIELDS] > LONGEST_CHAIN ||
                     mentions * plan->first[BLOCK_FIELDS] > MOST_SYMBOLS_WITH_CHAINS;
    return plan;
}

static void add_labelled(Stage *s, const char *name) {
    stage_label(s, stage_state(s, FROM_NOTHING, name), name);
}

static void add_loop(Stage *s) {
    stage_step(
        s, "Theorem 4.7: once for each clause",
        "The parameter x is the assignment: variable v is true if the v-th prime, counting from 0, divides "
        "x. For each clause the counter goes from 0 to x, and the run brings it down again, 1 at a time, to "
        "check a literal. The cited proof gets to x with the update +x.");
    ASIDE(
        s,
        "The paper takes automaton and formula from Göller, Haase, Ouaknine and Worrell, and prints neither. "
        "These are floe's own, after the same idea.");
    Id x = stage_param(s, "x", OPEN);
    static const char *const names[] = {"climb", "head", "end", "check", "done"};
    for (size_t i = 0; i < LENGTH(names); i++)
        add_labelled(s, names[i]);
    stage_op(s, FROM_NOTHING, BLOCK_CLIMB, op_test(REL_ADD, x), BLOCK_HEAD);
    stage_op(s, FROM_NOTHING, BLOCK_END, op_update(-1), BLOCK_HEAD);
    stage_op(s, FROM_NOTHING, BLOCK_END, op_test_constant(REL_EQUAL, 0), BLOCK_CHECK);
    stage_op(s, FROM_NOTHING, BLOCK_CHECK, op_update(0), BLOCK_CLIMB);
    stage_op(s, FROM_NOTHING, BLOCK_CHECK, op_update(0), BLOCK_DONE);
    stage_op(s, FROM_NOTHING, BLOCK_DONE, op_update(0), BLOCK_DONE);
}

/* From the rung before this one, or from the head. */
static void lead_to(Stage *s, Origin origin, Id rung, Id state) {
    for (Id i = 0; i < (rung ? 2 : 1); i++)
        stage_op(s, origin, rung ? BLOCK_RUNGS + 2 * (rung - 1) + i : BLOCK_HEAD, op_update(0), state);
}

static void add_field(Stage *s, const BlockPlan *plan, BlockField field) {
    static const char *const meanings[] = {
        "the circuit's first inputs: which of the clause's three literals the run has chosen",
        "its other inputs: the number of the clause",
        "the result of each gate, among them the outputs",
        "the prime of the literal's variable",
        "a remainder modulo that prime",
        "how many primes the search has passed",
        "the divisor that it is trying",
        "how far it has counted with that divisor"};
    if (!field_width(plan, field)) return;
    stage_step(s, field ? "Theorem 4.7: more of the block" : "Theorem 4.7: the ladder", "%s %s %s %s.",
               field ? "Next,"
                     : "From head to end the run spells a block of bits, as on the ladder of Lemma 4.5: each "
                       "rung has a state for 1 and one for 0. First,",
               counted(s->arena, field_width(plan, field), "rung"),
               field_width(plan, field) == 1 ? "holds" : "hold", meanings[field]);
    Group group = {.kind = GROUP_BOX, .name = field_name(field)};
    for (Id rung = plan->first[field]; rung < plan->first[field + 1]; rung++) {
        bool is_signal = field <= FIELD_GATES;
        Origin origin = is_signal ? FROM_STATE(rung) : FROM_NOTHING;
        const char *name = is_signal ? plan->circuit->signals.at[rung].name
                                     : format(s->arena, "%s%u", group.name, rung - plan->first[field]);
        for (int bit = 1; bit >= 0; bit--) {
            Id q = stage_state(s, origin, format(s->arena, "%s_%d", name, bit));
            if (bit) stage_label(s, q, bit_proposition(s->arena, plan, rung));
            if (bit && is_signal) s->all->states.at[q].tag = name;
            s->all->states.at[q].shown = bit ? "1" : "0";
            lead_to(s, origin, rung, q);
            PUSH(s->arena, group.states, q);
        }
    }
    PUSH(s->arena, s->groups, group);
}

/* A second head, for the blocks that leave the counter alone. */
static Id add_seek(Stage *s) {
    stage_step(s, "Theorem 4.7: the search",
               "A block that starts at seek leaves the counter as it is. Such blocks work the prime out.");
    Id seek = s->all->states.count;
    add_labelled(s, "seek");
    stage_label(s, seek, "head");
    stage_op(s, FROM_NOTHING, BLOCK_END, op_update(0), seek);
    for (Id i = 0; i < 2; i++)
        stage_op(s, FROM_NOTHING, seek, op_update(0), BLOCK_RUNGS + i);
    return seek;
}

/* The ladder lies above the states that every block passes. */
static void place_states(Stage *s, const BlockPlan *plan) {
    if (plan->searches || plan->first[BLOCK_FIELDS] > MOST_RUNGS_PLACED) return;
    StageSpot *spots = NEW(s->arena, StageSpot, s->all->states.count);
    double x = 0;
    for (BlockField field = 0; field < FIELD_INDEX; field++)
        for (Id rung = plan->first[field]; rung < plan->first[field + 1]; rung++) {
            x += rung == plan->first[field] ? 1.25 : 1;
            spots[BLOCK_RUNGS + 2 * rung] = (StageSpot){x, 0};
            spots[BLOCK_RUNGS + 2 * rung + 1] = (StageSpot){x, 1.2};
        }
    spots[BLOCK_HEAD] = (StageSpot){0.1, 2.7};
    spots[BLOCK_END] = (StageSpot){x + 1.15, 2.7};
    spots[BLOCK_CLIMB] = (StageSpot){1.6, 4.4};
    spots[BLOCK_CHECK] = (StageSpot){x - 2.6, 4.4};
    spots[BLOCK_DONE] = (StageSpot){x + 0.2, 4.4};
    s->spots = spots;
    s->key = "Each 1 has the label bit; the other labels are the states' names";
}

static void build(Stage *s) {
    stage_begin(s, KIND_OCA);
    const BlockPlan *plan = s->private = plan_of(s);
    Id bits = plan->first[BLOCK_FIELDS];
    stage_predict(s, 2.0 * bits, 4.0 * bits);
    s->question.ask = ASK_EXISTS;
    add_loop(s);
    for (BlockField field = 0; field < BLOCK_FIELDS; field++)
        add_field(s, plan, field);
    lead_to(s, FROM_NOTHING, bits, BLOCK_END);
    Id first = plan->searches ? add_seek(s) : BLOCK_HEAD;
    stage_step(
        s, "Theorem 4.7: the paper's change",
        "An automaton of this paper can test x, but not add it. Here, though, the counter is always 0 before "
        "+x. So a loop +1 and then the test =x do the same.");
    stage_line(s, "before:  climb -> head : +x");
    stage_remove(s, 0);
    stage_op(s, FROM_NOTHING, BLOCK_CLIMB, op_update(1), BLOCK_CLIMB);
    stage_op(s, FROM_NOTHING, BLOCK_CLIMB, stage_omits(s, "x") ? op_update(0) : op_test(REL_EQUAL, 0), first);
    circuit_add_formula(s, plan);
    stage_step(s, "Theorem 4.7",
               "By the Chinese remainder theorem every assignment is some x. So some run satisfies the "
               "formula exactly "
               "if the clauses are satisfiable, which is NEXPTIME-hard to decide. `reduce hardness` goes on "
               "from here, "
               "and lets a register do the work of x (Lemma 4.8).");
    place_states(s, plan);
}

/* An assignment has no run, so this is given one of the stage itself. */
static Answer same_run(Arena *arena, const Stage *s, Answer answer) {
    (void)arena;
    (void)s;
    return answer;
}

/* The clauses v0 and !v0. A fourth literal would satisfy both. */
#define CONTRADICTION                                                                                        \
    "INPUT(j0)\nINPUT(j1)\nINPUT(c)\nOUTPUT(not)\nreal = NAND(j0, j1)\nnot = AND(c, real)",                  \
        .query = "succinct"

static const ConstructionPart parts[] = {
    {"x", "is tested after each climb, so that all clauses read the same number",
     "A climb may now end anywhere.", CONTRADICTION},
    {"Choice", "allows only the literals 0, 1 and 2",
     "The run may now choose a literal 3, which no clause has.", CONTRADICTION},
    {"Gates", "makes the bits of the gates what the circuit computes", "The run may now make the outputs up.",
     CONTRADICTION},
    {"Prime", "ties the prime to the variable", "The run may now divide by any number.", CONTRADICTION},
    {"Same", "keeps clause and literal on the way down", "The run may now change both from block to block.",
     CONTRADICTION},
    {"Zero", "starts the remainder at 0", "The remainder may now start anywhere.", CONTRADICTION},
    {"Count", "makes the remainder count modulo the prime", "The remainder may now jump.", CONTRADICTION},
    {"Sign", "holds the last remainder against the literal", "Any remainder will now do.", CONTRADICTION},
    {"First", "starts with clause 0", "The run may now start with any clause.", CONTRADICTION},
    {"Next", "takes the run through all the clauses", "The run may now skip clauses.", CONTRADICTION},
    {"table", "lists the prime of each variable",
     "The formula now searches for the prime, by trial division.",
     .spare = "the search finds the same primes, with longer runs and a formula of polynomial size"},
    {0},
};

const Reduction circuit_reduction = {
    .name = "circuit",
    .paper = "Theorem 4.7",
    .title = "a formula evaluates a circuit",
    .claim = "With one parameter, even plain LTL is NEXPTIME-hard.",
    .purpose =
        "A small circuit can stand for exponentially many clauses. One parameter holds the assignment, a run "
        "goes through all the clauses, and an LTL formula makes sure that it finds a true literal in each.",
    .read = circuit_read,
    .build = build,
    .push = same_run,
    .beats = circuit_beats,
    .parts = parts,
    .tell = circuit_tell_blocks,
    .read_back = circuit_tell_assignment,
};
