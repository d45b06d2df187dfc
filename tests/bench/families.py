"""The automata, formulas and clauses that the benchmark asks about."""
from __future__ import annotations

import random
from dataclasses import dataclass, field

Edge = tuple[str, str, str]  # from, label, to


def first_primes(count: int) -> list[int]:
    return [n for n in range(2, 400) if all(n % d for d in range(2, n))][:count]


@dataclass
class Oca:
    """It starts where its first edge does. A question about states asks for `end`."""
    edges: list[Edge]
    labels: dict[str, str] = field(default_factory=dict)

    def script(self) -> str:
        lines = [f"{p} -> {q} : {label}" for p, label, q in self.edges]
        return "\n".join(["oca A", *lines, *(f"label {q} : {a}" for q, a in self.labels.items()), ""])

    def horn_clauses(self) -> str:
        """One predicate for each state; they have a model exactly if `end` is unreachable."""
        params = sorted({label[1:] for _, label, _ in self.edges if label[1:2].isalpha()})
        states = sorted({q for p, _, r in self.edges for q in (p, r)})
        variables = " ".join(f"({x} Int)" for x in ["n", *params])

        def at(state: str, value: str = "n") -> str:
            return f"({' '.join([state, value, *params])})"

        rules = [(f"(and (= n 0) {' '.join(f'(<= 0 {x})' for x in params)})", at(self.edges[0][0])),
                 (at("end"), "false")]
        for p, label, q in self.edges:
            if label[0] in "<=>":
                rules.append((f"(and {at(p)} ({label[0]} n {label[1:]}))", at(q)))
            else:
                value = f"({label[0]} n {label[1:]})"
                rules.append((f"(and {at(p)} (<= 0 {value}))", at(q, value)))
        return "\n".join(["(set-logic HORN)",
                          *(f"(declare-fun {q} ({' '.join(['Int'] * (len(params) + 1))}) Bool)" for q in states),
                          *(f"(assert (forall ({variables}) (=> {body} {head})))" for body, head in rules),
                          "(check-sat)\n"])


def gears(teeth: list[tuple[str, int, int]]) -> Oca:
    """For each (x, m, r) the counter climbs to x and comes down in steps of m, which must leave r."""
    edges: list[Edge] = []
    for i, (x, m, r) in enumerate(teeth):
        after = f"up{i + 1}" if i + 1 < len(teeth) else "end"
        edges += [(f"up{i}", "+1", f"up{i}"), (f"up{i}", f"={x}", f"down{i}"), (f"down{i}", f"-{m}", f"down{i}"),
                  (f"down{i}", f"-{r}", f"left{i}"), (f"left{i}", "=0", after)]
    return Oca(edges)


def prime_gears(count: int, params: str = "x") -> Oca:
    """With one parameter, its least good value is one short of the product of the primes."""
    return gears([(params[i % len(params)], p, p - 1) for i, p in enumerate(first_primes(count))])


def jammed_gears(m: int) -> Oca:
    """The two gears disagree on x modulo 3."""
    return gears([("x", 3 * m, 1), ("x", 3 * m + 3, 2)])


def stairs(count: int, rest: int) -> Oca:
    """Each parameter is an even distance above the last, and the top one must be `rest` modulo 2."""
    edges: list[Edge] = []
    for i in range(count):
        edges += [(f"on{i}", "+2", f"rise{i}"), (f"rise{i}", "+2", f"rise{i}"), (f"rise{i}", f"=x{i}", f"on{i + 1}")]
    top = f"on{count}"
    return Oca(edges + [(top, "-2", top), (top, f"={rest}", "end")])


def some_label(rng: random.Random, params: int, largest: int) -> str:
    if params and rng.random() < 0.4:
        return f"{rng.choice('<==>')}x{rng.randrange(params)}"
    if rng.random() < 0.12:
        return rng.choice(["=0", "+0", f"<{rng.randint(1, 8)}", f">{rng.randint(0, 8)}"])
    return f"{rng.choice('+++--')}{rng.randint(1, largest)}"


def tangle(rng: random.Random, states: int, params: int, largest: int = 1) -> Oca:
    """A path to `end`, and one and a half times as many edges again, most of them short."""
    names = [f"q{i}" for i in range(states - 1)] + ["end"]
    pairs = [(i, i + 1) for i in range(states - 1)]
    for i in rng.choices(range(states), k=3 * states // 2):
        pairs.append((i, rng.randrange(states) if rng.random() < 0.3 else max(0, i - rng.randint(0, 3))))
    edges = [("q0", "+1", "q0")] + [(names[i], some_label(rng, params, largest), names[j]) for i, j in pairs]
    return Oca(edges, {q: rng.choice(["a", "b", "a, b"]) for q in names if rng.random() < 0.6})


def striped(rng: random.Random, states: int, params: int) -> Oca:
    """A tangle in which state i only sees values that are i modulo 3; so no run gets to `end`."""
    edges: list[Edge] = [("q0", "+1", "q1")]
    for i in range(states):
        for j in ((i + 1) % states, rng.randrange(states), max(0, i - rng.randint(1, 4))):
            test = f"{rng.choice('<=>')}x{rng.randrange(params)}"
            edges.append((f"q{i}", [test, "+1", "-1"][(j - i) % 3], f"q{j}"))
    return Oca(edges + [("q0", "=x0", "drain"), ("drain", "-3", "drain"), ("drain", "=1", "end")])


def twin_striped(rng: random.Random, states: int, params: int) -> Oca:
    """As `striped`, but the way out needs x0 to be both 0 and 1 modulo 3, which no graph alone can show."""
    body = striped(rng, states - 1, params).edges[:-3]
    return Oca(body + [("q0", "=x0", "turn"), ("turn", "+3", "turn"), ("turn", "-3", "turn"), ("turn", "+1", "last"),
                       ("last", "=x0", "end")])


def forked_striped(rng: random.Random, states: int, params: int) -> Oca:
    """As `twin_striped`, but the two remainders of x0 that the body allows meet in one state, which blurs them."""
    body = striped(rng, states, params).edges[:-3]
    return Oca(body + [("q0", "=x0", "down"), ("q1", "=x0", "down"), ("down", "-1", "down"),
                       ("down", "=2", "up"), ("up", "+3", "up"), ("up", "=x0", "end")])


def succinct(rng: random.Random, largest: int) -> Oca:
    """A path of up to eight states to `end`, with loops on it; most updates and constants are near `largest`."""
    names = [f"q{i}" for i in range(rng.randint(2, 7))] + ["end"]
    params = "xy"[:rng.choice([0, 1, 1, 2])]

    def label() -> str:
        sort = rng.random()
        if params and sort < 0.28:
            return rng.choice("<==>") + rng.choice(params)
        if sort < 0.42:
            return rng.choice(["=0", "=0", f"{rng.choice('<==>')}{rng.randint(1, 3 * largest)}"])
        return f"{rng.choice('+++--')}{rng.randint(1, rng.choice([3, largest, largest, largest, largest]))}"

    pairs = [(i, i + 1) for i in range(len(names) - 1)]
    for i in rng.choices(range(len(names)), k=len(names)):
        pairs.append((i, rng.choice([i, i, max(0, i - 1), rng.randint(0, i)])))
    return Oca([("q0", f"+{rng.randint(1, largest)}", "q0")] + [(names[i], label(), names[j]) for i, j in pairs])


def knotted(rng: random.Random, largest: int) -> Oca:
    """Up to seven states with more loops than `succinct`, only large updates, and one exact value at the end."""
    names = [f"q{i}" for i in range(rng.randint(1, 7))]
    params = "xy"[:rng.choice([0, 0, 1, 2])]

    def label() -> str:
        sort = rng.random()
        if params and sort < 0.15:
            return rng.choice("<=>") + rng.choice(params)
        if sort < 0.35:
            return f"{rng.choice('<<<=>')}{rng.randint(1, largest * rng.choice([2, 3, 30]))}"
        return f"{rng.choice('+++--')}{rng.randint(largest // 10, largest)}"

    pairs = [(i, i + 1) for i in range(len(names) - 1)]
    pairs += [(i, rng.randint(0, i)) for i in rng.choices(range(len(names)), k=len(names) + 1)]
    return Oca([("q0", f"+{rng.randint(1, largest)}", names[:2][-1]), *((names[i], label(), names[j]) for i, j in pairs),
                (names[-1], f"={rng.randint(0, largest * rng.choice([1, 3, 30, 1000]))}", "end")])


def coins(values: list[int], last: str) -> Oca:
    return Oca([("p", f"+{value}", "p") for value in values] + [("p", last, "end")])


def window(step: int) -> Oca:
    """Below the constant the two loops must take turns, in no order that repeats soon."""
    return Oca([("p", f"+{step}", "q"), ("q", f"<{2 * step}", "p"), ("p", f"-{step * 618 // 1000 + 1}", "p"),
                ("p", "=1", "end")])


def choices(rng: random.Random, count: int, off: int) -> Oca:
    """Subset sum, for a total that is `off` above a sum of half the numbers."""
    numbers = [rng.randrange(10 ** 8, 10 ** 9) for _ in range(count)]
    edges = [(f"q{i}", label, f"q{i + 1}") for i, n in enumerate(numbers) for label in ("+0", f"+{n}")]
    return Oca(edges + [(f"q{count}", f"={sum(numbers[::2]) + off}", "end")])


def looped_chain(rng: random.Random, states: int) -> Oca:
    """A row of steps and tests, with a short loop back from every fifth state."""
    edges = [("q0", "+1", "q0")]
    for i in range(states):
        edges.append((f"q{i}", rng.choice(["+1", "+2", "-1", "<x0", ">x1"]), f"q{i + 1}"))
        if i % 5 == 4:
            edges.append((f"q{i}", f"+{rng.randint(1, 3)}", f"q{i - rng.randrange(3)}"))
    return Oca(edges + [(f"q{states}", "+1", f"q{states}"), (f"q{states}", "=x0", "end")])


def chain(states: int) -> Oca:
    """Up to x in the first half, and down to 0 in the second."""
    labels = ["+1"] * (states // 2) + ["=x"] + ["-1"] * (states // 2)
    return Oca([(f"q{i}", label, f"q{i + 1}") for i, label in enumerate(labels)] + [(f"q{len(labels)}", "=0", "end")])


def beacon(constant: int) -> Oca:
    """Climbs to the constant in sevens, and then falls to x in threes."""
    return Oca([("climb", "+7", "climb"), ("climb", f"={constant}", "fall"), ("fall", "-3", "fall"),
                ("fall", "=x", "end"), ("end", "+1", "end")])


TWO_FREEZES = ["F (a & freeze(r) F (b & >r & freeze(s) G F (<s & >r)))",
               "F freeze(r) X F (=r & a & X freeze(s) G (b -> <s))",
               "(F freeze(r) G F (a & =r)) & F freeze(s) G (>s | b)",
               "F freeze(r) (G <=r & F (b & freeze(s) X (a U (=s & X G !b))))"]

CLASSROOM_FORMULAS = ["F freeze(r) G <=r", "G F a & F freeze(r) G F =r", "a U (b & freeze(r) X (>r U =r))",
                      "F freeze(r) X F (>r & freeze(s) G (a -> <s))", "G (a -> F b) & F freeze(r) X G >r"]


def three_sat(rng: random.Random, variables: int, clauses: int) -> str:
    rows = (" ".join(str(v * rng.choice((1, -1))) for v in rng.sample(range(1, variables + 1), 3)) + " 0"
            for _ in range(clauses))
    return "\n".join([f"p cnf {variables} {clauses}", *rows, ""])


def fischer(processes: int) -> str:
    """An IMITATOR model of Fischer's protocol, which is safe if a < b."""
    numbers = range(1, processes + 1)
    automata = (f"""automaton P{i}
loc idle: invariant True when lock = 0 do {{x{i} := 0}} goto writing;
loc writing: invariant x{i} <= a when True do {{lock := {i}; x{i} := 0}} goto waiting;
loc waiting: invariant True when x{i} >= b & lock = {i} goto critical; when lock <> {i} goto idle;
loc critical: invariant True when True do {{lock := 0}} goto idle;
end
""" for i in numbers)
    return (f"var {', '.join(f'x{i}' for i in numbers)} : clock; a, b : parameter; lock : int;\n{''.join(automata)}"
            f"init := lock = 0 & {' & '.join(f'loc[P{i}] = idle & x{i} = 0' for i in numbers)};\n")


def halting_machine(rng: random.Random) -> str:
    """A two-counter machine, not always deterministic, whose shortest way to l6 has 8 to 10 steps."""
    while True:
        edges = [(p, op, c, rng.randrange(7)) for p in range(6) for c in rng.sample("ab", rng.choice((1, 1, 2)))
                 for op in rng.choice((["inc"], ["dec", "zero"]))]
        now, steps = {(0, 0, 0)}, 0
        while steps <= 10 and all(q != 6 for q, _, _ in now):
            now = {(q, a + by * (c == "a"), b + by * (c == "b")) for at, a, b in now for p, op, c, q in edges
                   for by in [(op == "inc") - (op == "dec")]
                   if p == at and (by > 0 or ((a if c == "a" else b) > 0) == (by < 0))}
            steps += 1
        if 8 <= steps <= 10:
            return "minsky M\n" + "".join(f"l{p} -> l{q} : {op} {c}\n" for p, op, c, q in edges)


def four_clauses(rng: random.Random) -> str:
    """A .bench circuit with a gate for each literal. Clauses mostly repeat a literal, or all would be satisfiable."""
    literals = [rng.choice(pool) for _ in range(4) for pool in [rng.sample(range(8), rng.choice((1, 1, 2)))] for _ in range(3)]
    lines = [f"INPUT(in{i})\nnot{i} = NOT(in{i})" for i in range(4)] + ["never = gnd"]
    for k in range(12):
        number = k // 3 * 4 + k % 3
        lines.append(f"is{k} = AND({', '.join(('in' if number >> i & 1 else 'not') + str(i) for i in range(4))})")
    for bit in range(3):
        lines.append(f"OUTPUT(out{bit})\nout{bit} = OR(never{''.join(f', is{k}' for k in range(12) if literals[k] >> bit & 1)})")
    return "\n".join(lines) + "\n"
