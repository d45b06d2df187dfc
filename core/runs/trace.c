#include "core/runs/trace.h"

#include <string.h>

#include "core/syntax/print.h"

enum { MOST_PARTS = 120, MOST_SIDE_PARTS = 60, MOST_EXAMPLES_TRIED = 48, LONGEST_PART = 44 };

/* A subformula at a position. */
typedef struct {
    const Formula *f;
    uint64_t at;
    const RunRegisters *registers;
} Place;

/* What a truth rests on: an operand at one position, or at all up to `last`. */
typedef struct {
    Place place;
    uint64_t last;
    bool matters;
} Ground;

typedef struct {
    Arena *arena;
    RunEvaluator *evaluator;
    RunTrace *trace;
    Id parts;
    Table rows; /* By text and by the freezes that it sees. */
} Tracer;

static bool truth_at(const Tracer *t, Place p) {
    return evaluator_holds(t->evaluator, p.f, p.at, p.registers);
}

static bool is_temporal(const Formula *f) {
    return f->kind == F_EVENTUALLY || f->kind == F_ALWAYS ||
           (f->kind >= F_UNTIL && f->kind <= F_STRONG_RELEASE);
}

static void grounds_in_time(const Tracer *t, Place p, Ground grounds[2]) {
    Ground *goal = &grounds[p.f->right != NULL], *side = p.f->right ? &grounds[0] : &grounds[1];
    uint64_t decided = evaluator_decider(t->evaluator, p.f, p.at, p.registers);
    bool truth = truth_at(t, p);
    if (decided == FOR_EVER) {
        /* W holds, and M fails, because the first operand lasts; the others because the last never decides.
         */
        goal->last = side->last = FOR_EVER;
        goal->matters = truth != operator_awaits(p.f);
        side->matters = !goal->matters;
    } else if (truth == operator_awaits(p.f)) {
        goal->last = goal->place.at = decided;
        side->matters = decided > p.at;
        side->last = decided - side->matters;
    } else {
        goal->last = side->last = side->place.at = decided;
    }
}

static void grounds_of(const Tracer *t, Place p, Ground grounds[2]) {
    const Formula *f = p.f;
    Place inner = {NULL, p.at + (f->kind == F_NEXT), p.registers};
    if (f->kind == F_FREEZE) {
        RunRegisters frozen = {f->name, run_at(t->arena->budget, t->trace->run, p.at).value, p.at,
                               p.registers};
        inner.registers = COPY(t->arena, RunRegisters, &frozen, 1);
    }
    for (int i = 0; i < 2; i++) {
        inner.f = i ? f->right : f->left;
        grounds[i] = (Ground){inner, inner.at, true};
    }
    if (is_temporal(f)) {
        grounds_in_time(t, p, grounds);
    } else if ((f->kind == F_AND || f->kind == F_OR || f->kind == F_IMPLIES) &&
               truth_at(t, p) == (f->kind != F_AND)) {
        grounds[0].matters = truth_at(t, grounds[0].place) == (f->kind == F_OR);
        grounds[1].matters = !grounds[0].matters;
    }
}

/* How much there is to say about a truth. */
static Id weight_of(const Tracer *t, Place p, Id depth) {
    Ground grounds[2];
    grounds_of(t, p, grounds);
    Id weight = 1;
    for (int i = 0; i < 2 && depth; i++)
        if (grounds[i].place.f && grounds[i].matters) weight += weight_of(t, grounds[i].place, depth - 1);
    return weight;
}

/* A freeze that is met at many positions is shown at one of them, at which it is not settled out of hand. */
static uint64_t example_in(const Tracer *t, Ground g) {
    uint64_t best = g.place.at, count = LESSER(t->trace->run->visits.count, (Id)MOST_EXAMPLES_TRIED);
    Id most = 0;
    for (Place p = g.place; p.at <= g.last && p.at < g.place.at + count; p.at++) {
        Id weight = weight_of(t, p, 6);
        if (weight > most) best = p.at;
        most = GREATER(most, weight);
    }
    return best;
}

static const Formula *pruned(Arena *arena, const Formula *f, Id depth) {
    if (!f || !f->left) return f;
    if (!depth) return formula_aliased(arena, "...", f);
    return formula_with(arena, f, pruned(arena, f->left, depth - 1), pruned(arena, f->right, depth - 1));
}

const char *formula_outline(Arena *arena, const Formula *f, size_t most) {
    const char *text = formula_brief(arena, f, 2 * most);
    for (Id depth = LESSER(f->depth, 7U); strlen(text) > most && depth; depth--)
        text = formula_brief(arena, pruned(arena, f, depth), depth > 1 ? 2 * most : most);
    return text;
}

static const char *part_text(const Tracer *t, const Formula *f) {
    return format(t->arena, "`%s`", formula_outline(t->arena, f, LONGEST_PART));
}

static const char *ground_text(const Tracer *t, Ground g, uint64_t here) {
    Arena *arena = t->arena;
    uint64_t first = g.place.at;
    const char *when = g.last == FOR_EVER ? first == here
                                                ? "at every step from there on"
                                                : format(arena, "at every step from %" PRIu64 " on", first)
                       : g.last > first ? format(arena, "at steps %" PRIu64 " %s %" PRIu64, first,
                                                 g.last == first + 1 ? "and" : "to", g.last)
                       : first == here    ? "there"
                                          : format(arena, "at step %" PRIu64, first);
    return format(arena, "%s %s %s", part_text(t, g.place.f), truth_at(t, g.place) ? "holds" : "fails", when);
}

static const RunRegisters *register_named(const RunRegisters *registers, const char *name) {
    ASSUME(registers);
    while (registers->outer && !same(registers->name, name))
        registers = registers->outer;
    return registers;
}

static const char *why_text(const Tracer *t, Place p, const Ground grounds[2]) {
    Arena *arena = t->arena;
    Visit here = run_at(arena->budget, t->trace->run, p.at);
    if (p.f->kind == F_PROP)
        return format(arena, "the state %s has %s label", state_text(arena, t->trace->a, here.state),
                      truth_at(t, p) ? "this" : "no such");
    if (p.f->kind == F_COMPARE)
        return format(arena, "the counter is %" PRId64 ", and %s = %" PRId64, here.value,
                      name_text(arena, p.f->name), register_named(p.registers, p.f->name)->value);
    Strings reasons = {0};
    if (p.f->kind == F_FREEZE)
        return format(arena, "it freezes `%s = %" PRId64 "`, and %s", name_text(arena, p.f->name), here.value,
                      ground_text(t, grounds[0], p.at));
    for (int i = 0; i < 2; i++)
        if (grounds[i].place.f && grounds[i].matters) PUSH(arena, reasons, ground_text(t, grounds[i], p.at));
    return reasons.count ? joined(arena, reasons, ", and ", 2) : "it is a constant";
}

static bool tests_freely(Budget *budget, const Formula *f, const char *name) {
    if (!f || (f->kind == F_FREEZE && same(f->name, name))) return false;
    spend(budget, 1);
    return (f->kind == F_COMPARE && same(f->name, name)) || tests_freely(budget, f->left, name) ||
           tests_freely(budget, f->right, name);
}

/* Equal subformulas share a row if their registers were frozen alike. */
static Id add_row(Tracer *t, Place p, bool in_reason) {
    TraceRow row = {.formula = p.f, .registers = p.registers};
    Text key = {.arena = t->arena};
    for (const RunRegisters *r = p.registers; r; r = r->outer) {
        if (register_named(p.registers, r->name) != r || !tests_freely(t->arena->budget, p.f, r->name))
            continue;
        text_add(&key, "%s=%" PRIu64 " ", name_text(t->arena, r->name), r->position);
        row.first = GREATER(row.first, r->position);
    }
    text_put(&key,
             p.f->size < 1000 ? formula_text(t->arena, p.f) : format(t->arena, "%p", (const void *)p.f));
    Id id = name_add(t->arena, &t->rows, key.bytes);
    if (id == t->trace->rows.count) PUSH(t->arena, t->trace->rows, row);
    t->trace->rows.at[id].in_reason |= in_reason;
    return id;
}

static Id add_claim(Tracer *t, Ground g, Id above) {
    PUSH(t->arena, t->trace->claims,
         (TraceClaim){.above = above, .first = g.place.at, .last = g.last, .truth = truth_at(t, g.place)});
    const Run *run = t->trace->run;
    uint64_t end = g.last + 1;
    if (g.last == FOR_EVER) {
        /* A whole round after which nothing changes. */
        uint64_t settled = run->drift && g.place.registers
                               ? evaluator_settled(t->evaluator, g.place.registers)
                               : run->loop - run->written_early;
        end = GREATER(g.place.at, settled) + run->visits.count - run->loop;
    }
    t->trace->horizon = GREATER(t->trace->horizon, end);
    return t->trace->claims.count - 1;
}

/* Gives a row to the subformula and to its parts, and claims to those of them that matter. */
static void explain(Tracer *t, Ground g, Id above) {
    RunTrace *trace = t->trace;
    Place p = g.place;
    bool in_reason = g.matters, many = g.last > p.at;
    Id span = in_reason && many ? add_claim(t, g, above) : NONE;
    if (many && p.f->freezes) p.at = example_in(t, g);
    g.matters &= !many || p.f->freezes;
    Ground grounds[2];
    grounds_of(t, p, grounds);
    Id claim = g.matters ? add_claim(t, (Ground){p, p.at, true}, many ? span : above) : NONE;
    if (g.matters)
        trace->claims.at[claim].text = format(t->arena, "%s %s at step %" PRIu64 "%s, because %s.",
                                              part_text(t, p.f), truth_at(t, p) ? "holds" : "fails", p.at,
                                              many ? ", for one" : "", why_text(t, p, grounds));
    if (p.f->kind == F_FREEZE && tests_freely(t->arena->budget, p.f->left, p.f->name))
        PUSH(t->arena, trace->freezes,
             (TraceFreeze){p.f->name, run_at(t->arena->budget, trace->run, p.at).value, p.at, claim});
    for (int i = 0; i < 2 && grounds[i].place.f; i++) {
        grounds[i].matters &= g.matters;
        if (t->parts++ < (grounds[i].matters ? MOST_PARTS : MOST_SIDE_PARTS))
            explain(t, grounds[i], claim);
        else
            trace->cut = true;
    }
    Id row = add_row(t, p, in_reason);
    if (span != NONE) trace->claims.at[span].row = row;
    if (claim != NONE) trace->claims.at[claim].row = row;
}

const RunTrace *trace_of(Arena *arena, const Automaton *a, const Run *run, const Formula *sentence) {
    RunTrace *trace = NEW(arena, RunTrace, 1);
    *trace = (RunTrace){.a = a, .run = run, .horizon = run_written(run)};
    Tracer t = {.arena = arena, .evaluator = evaluator_of(arena, a, run), .trace = trace};
    Place start = {sentence, 0, NULL};
    trace->truth = truth_at(&t, start);
    explain(&t, (Ground){start, 0, true}, NONE);
    uint64_t period = run->visits.count - run->loop;
    trace->horizon += (period - (trace->horizon - run_written(run)) % period) % period;
    return trace;
}
