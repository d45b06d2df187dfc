#include "core/import/bench.h"

#include <string.h>

#include "core/base/suggest.h"
#include "core/base/unicode.h"

enum { LONGEST_SIGNAL = 200 };

#define LINES "a line is INPUT(a), OUTPUT(g) or g = AND(a, b)"

typedef struct {
    CircuitSignal signal; /* Its operands are numbers of names. */
    Span defined, used;   /* The first time for each; empty until then. */
    Id place;             /* In the circuit; NONE until its operands are there. */
    Id done;              /* How many of its operands have been seen to. */
    bool open;
} Entry;

typedef struct {
    Arena *arena;
    const char *text;
    Span token; /* A name, or one of ( ) , = */
    Table names;
    VEC(Entry) entries; /* By name. */
    Ids inputs, outputs, gates;
} BenchReader;

/* Empty at the end of the text. Line ends mean nothing, as every statement ends itself. */
static void advance(BenchReader *r) {
    size_t at = r->token.end, size;
    for (uint32_t c;
         c = utf8_decode(r->text + at, &size), is_blank(c) || c == '\n' || c == '\x1a' || c == '#';)
        at += c == '#' ? strcspn(r->text + at, "\n") : size;
    spend(r->arena->budget, 1);
    r->token = (Span){at, at + 1};
    if (r->text[at] && strchr("(),=", r->text[at])) return;
    for (uint32_t c; c = utf8_decode(r->text + at, &size), c && !is_blank(c); at += size) {
        if (c < 128 && strchr("(),=#\n\x1a", (int)c)) break;
        if (c < ' ' || (c >= 0x7f && c < 0xa0))
            reject(r->arena->budget, (Span){at, at + size}, LINES, "unexpected character U+%04X", c);
    }
    r->token.end = at;
}

static bool skip(BenchReader *r, char sign) {
    if (r->text[r->token.begin] != sign) return false;
    advance(r);
    return true;
}

/* What is missing is missed where the token before ends, which may be on an earlier line. */
static void expect_sign(BenchReader *r, char sign, Span before, const char *what) {
    if (!skip(r, sign)) reject(r->arena->budget, before, LINES, "expected %s after this", what);
}

static const char *take_name(BenchReader *r, const char *what, Span *span) {
    *span = r->token;
    if (span->begin == span->end || strchr("(),=", r->text[span->begin]))
        reject(r->arena->budget, *span, LINES, "expected %s", what);
    if (span->end - span->begin > LONGEST_SIGNAL)
        reject(r->arena->budget, *span, "shorten it", "a name has at most %d bytes", LONGEST_SIGNAL);
    advance(r);
    return substring(r->arena, r->text + span->begin, span->end - span->begin);
}

static Id entry_of(BenchReader *r, const char *name) {
    Id id = name_add(r->arena, &r->names, name);
    if (id == r->entries.count) PUSH(r->arena, r->entries, (Entry){.signal.name = name, .place = NONE});
    return id;
}

static Id use(BenchReader *r, Span *span) {
    Id id = entry_of(r, take_name(r, "a signal", span));
    if (!r->entries.at[id].used.end) r->entries.at[id].used = *span;
    return id;
}

static Id define(BenchReader *r, const char *name, Span span) {
    Id id = entry_of(r, name);
    if (r->entries.at[id].defined.end)
        reject(r->arena->budget, span, "a signal is one input, or the result of one gate",
               "%s is defined twice", name);
    r->entries.at[id].defined = span;
    return id;
}

static void read_gate(BenchReader *r, Id id) {
    static const struct {
        const char *word;
        GateKind kind;
        bool negated;
        Id operands; /* NONE for any number but 0. */
    } gates[] = {
        {"AND", GATE_AND, false, NONE}, {"NAND", GATE_AND, true, NONE}, {"OR", GATE_OR, false, NONE},
        {"NOR", GATE_OR, true, NONE},   {"XOR", GATE_XOR, false, NONE}, {"XNOR", GATE_XOR, true, NONE},
        {"NOT", GATE_AND, true, 1},     {"BUF", GATE_AND, false, 1},    {"BUFF", GATE_AND, false, 1},
        {"VDD", GATE_AND, false, 0},    {"GND", GATE_OR, false, 0}};
    Span span, last;
    const char *word = take_name(r, "a gate, such as AND", &span);
    if (same_ignoring_case(word, "DFF"))
        reject(r->arena->budget, span, "take a combinational circuit, or make this signal an INPUT",
               "this is a flip-flop, but a circuit that stands for a formula has no memory");
    size_t i = 0;
    while (i < LENGTH(gates) && !same_ignoring_case(word, gates[i].word))
        i++;
    if (i == LENGTH(gates))
        reject(r->arena->budget, span, "the gates are AND, NAND, OR, NOR, XOR, XNOR, NOT and BUF",
               "there is no gate %s", word);
    CircuitSignal gate = {r->entries.at[id].signal.name, gates[i].word, gates[i].kind, gates[i].negated, {0}};
    if (gates[i].operands) {
        expect_sign(r, '(', span, "`(`");
        do {
            Id operand = use(r, &last);
            PUSH(r->arena, gate.operands, operand);
        } while (skip(r, ','));
        expect_sign(r, ')', last, "`,` or `)`");
    }
    if (gates[i].operands == 1 && gate.operands.count > 1)
        reject(r->arena->budget, span, "for several, write AND or NAND", "%s takes one signal, not %u",
               gate.word, gate.operands.count);
    r->entries.at[id].signal = gate;
    PUSH(r->arena, r->gates, id);
}

/* statement = ("INPUT" | "OUTPUT") "(" name ")" | name "=" gate "(" name { "," name } ")" */
static void read_statement(BenchReader *r) {
    Span first, span;
    const char *word = take_name(r, "INPUT, OUTPUT or the name of a gate", &first);
    if (skip(r, '=')) {
        read_gate(r, define(r, word, first));
        return;
    }
    bool input = same_ignoring_case(word, "INPUT");
    if (!input && !same_ignoring_case(word, "OUTPUT"))
        reject(r->arena->budget, first, LINES, "expected INPUT, OUTPUT, or `=` after this name");
    expect_sign(r, '(', first, "`(`");
    if (input) {
        const char *name = take_name(r, "a signal", &span);
        PUSH(r->arena, r->inputs, define(r, name, span));
    } else {
        PUSH(r->arena, r->outputs, use(r, &span));
    }
    expect_sign(r, ')', span, "`)`");
}

static void check_signals(const BenchReader *r) {
    Table defined = {0};
    EACH(i, r->entries)
        if (r->entries.at[i].defined.end) name_add(r->arena, &defined, name_of(&r->names, i));
    EACH(i, r->entries) {
        if (r->entries.at[i].defined.end) continue;
        const char *name = name_of(&r->names, i), *near = closest_name(&defined, name);
        reject(r->arena->budget, r->entries.at[i].used,
               near ? format(r->arena, "did you mean %s?", near)
                    : format(r->arena, "add INPUT(%s), or a gate %s = ...", name, name),
               "there is no signal %s", name);
    }
    if (r->inputs.count < 2)
        reject(r->arena->budget, r->inputs.count ? r->entries.at[r->inputs.at[0]].defined : (Span){0, 0},
               "the first two inputs choose a literal, and the others a clause",
               "the circuit has too few inputs: %u, and it needs at least 2", r->inputs.count);
    if (!r->outputs.count)
        reject(r->arena->budget, r->entries.at[LAST(r->inputs)].defined,
               "the first OUTPUT says whether the literal is negated, and the others number its variable",
               "the circuit has inputs, but no output");
}

static _Noreturn void reject_cycle(const BenchReader *r, Ids stack, Id again) {
    Strings names = {0};
    for (Id i = ids_find(stack, again) + 1; i < stack.count; i++)
        PUSH(r->arena, names, name_of(&r->names, stack.at[i]));
    reject(r->arena->budget, r->entries.at[again].defined,
           "no gate may read its own result, however indirectly",
           "the circuit has a cycle: %s depends on itself%s%s", name_of(&r->names, again),
           names.count ? ", through " : "", shortened(r->arena, joined(r->arena, names, " and ", 6), 200));
}

/* After its operands. Circuits can be deep, so there is no recursion. */
static void place(BenchReader *r, Id id, Circuit *circuit) {
    Ids stack = {0};
    if (r->entries.at[id].place == NONE) PUSH(r->arena, stack, id);
    while (stack.count) {
        Entry *entry = &r->entries.at[LAST(stack)];
        Ids operands = entry->signal.operands;
        spend(r->arena->budget, 1);
        entry->open = entry->done < operands.count;
        if (entry->open) {
            Id next = operands.at[entry->done++];
            if (r->entries.at[next].open) reject_cycle(r, stack, next);
            if (r->entries.at[next].place == NONE) PUSH(r->arena, stack, next);
            continue;
        }
        EACH(i, operands)
            operands.at[i] = r->entries.at[operands.at[i]].place;
        entry->place = circuit->signals.count;
        PUSH(r->arena, circuit->signals, entry->signal);
        stack.count--;
    }
}

Circuit read_bench(Arena *arena, const char *text) {
    BenchReader r = {.arena = arena, .text = text};
    for (advance(&r); r.token.begin < r.token.end;)
        read_statement(&r);
    check_signals(&r);
    Circuit circuit = {.inputs = r.inputs.count};
    EACH(i, r.inputs)
        place(&r, r.inputs.at[i], &circuit);
    EACH(i, r.gates)
        place(&r, r.gates.at[i], &circuit);
    EACH(i, r.outputs)
        PUSH(arena, circuit.outputs, r.entries.at[r.outputs.at[i]].place);
    return circuit;
}

bool gate_value(const CircuitSignal *gate, const bool values[]) {
    Id ones = 0;
    EACH(i, gate->operands)
        ones += values[gate->operands.at[i]];
    bool plain = gate->kind == GATE_AND  ? ones == gate->operands.count
                 : gate->kind == GATE_OR ? ones > 0
                                         : ones % 2;
    return plain != gate->negated;
}
