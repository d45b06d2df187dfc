"""Times whole processes of floe and its peers, and prints the results as Markdown."""
from __future__ import annotations

import argparse
import itertools
import json
import os
import random
import re
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean, median
from typing import Callable, Iterable

import families as make
from families import Oca

LIMIT = 10.0  # Seconds for a process of floe.
STANDARD_FORMULAS = ["--dac-patterns", "--eh-patterns", "--sb-patterns", "--hkrss-patterns", "--and-gf=8",
                     "--and-f=8", "--u-left=6", "--gh-r=3"]


@dataclass
class Result:
    seconds: float
    megabytes: float
    output: str
    ended: bool

    @property
    def answer(self) -> str:
        return (re.findall(r'"answer":"(yes|no)"', self.output) or ["none"])[-1]


@dataclass
class Bench:
    options: argparse.Namespace

    def rng(self, name: str) -> random.Random:
        return random.Random(f"{self.options.seed} {name}")

    def once(self, command: list[str], limit: float) -> Result:
        done = subprocess.run([self.options.measure, str(limit), *command], stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, check=False)
        wall, cpu, kilobytes = map(float, done.stderr.splitlines()[-1].split())
        return Result(cpu if self.options.cpu else wall, kilobytes / 1024, done.stdout, done.returncode == 0)

    def run(self, command: list[str], limit: float = LIMIT) -> Result:
        """The best of up to five runs, as many as fit in three seconds."""
        runs = [self.once(command, limit)]
        while len(runs) < 5 and sum(r.seconds for r in runs) < 3:
            runs.append(self.once(command, limit))
        return min(runs, key=lambda r: r.seconds)

    def floe(self, script: str) -> Result:
        Path("script.floe").write_text(script + "\n")
        return self.run([self.options.floe, "--json", "script.floe"])

    def ask(self, a: Oca, query: str = "reach A end") -> Result:
        return self.floe(a.script() + query)


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.{1 if seconds < 0.1 else 0}f} ms"


def table(title: str, header: list[str], rows: Iterable[list[str]]) -> None:
    print(f"\n### {title}\n\n| {' | '.join(header)} |\n|{'---|' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def summary(name: str, results: list[Result]) -> list[str]:
    answers = [r.answer for r in results]
    told = ", ".join(f"{answers.count(a)} {a}" for a in ("yes", "no", "none") if a in answers)
    return [name, told, duration(median(r.seconds for r in results)), duration(max(r.seconds for r in results)),
            f"{median(r.megabytes for r in results):.0f} MB", f"{max(r.megabytes for r in results):.0f} MB"]


SUMMARY = ["Work", "Answers", "Median", "Slowest", "Median memory", "Most memory"]


def race(bench: Bench, title: str, cases: dict[str, Oca]) -> None:
    """A run without an answer has no time to compare, so it counts in no ratio."""
    ratios: list[float] = []
    answered = {"floe": 0, "Z3": 0}

    def cells(tool: str, answer: str, result: Result) -> list[str]:
        answered[tool] += answer != "none"
        return [answer, duration(result.seconds) if answer != "none" else "", f"{result.megabytes:.0f} MB"]

    def row(name: str, a: Oca) -> list[str]:
        ours = bench.ask(a)
        start = [name, *cells("floe", ours.answer, ours)]
        if not shutil.which("z3"):
            return start + ["not installed", "", "", ""]
        Path("clauses.smt2").write_text(a.horn_clauses())
        theirs = bench.run(["z3", "clauses.smt2"], bench.options.seconds)
        verdict = {"sat": "no", "unsat": "yes"}.get(theirs.output.strip(), "none")
        if {verdict, ours.answer} == {"yes", "no"}:
            raise SystemExit(f"floe says {ours.answer} and Z3 {verdict} on\n{a.script()}")
        if "none" in (verdict, ours.answer):
            return start + cells("Z3", verdict, theirs) + [""]
        ratios.append(theirs.seconds / ours.seconds)
        return start + cells("Z3", verdict, theirs) + [f"{ratios[-1]:,.1f}"]

    table(title, ["Automaton", "floe", "Time", "Memory", "Z3", "Time", "Memory", "Ratio"], (row(*c) for c in cases.items()))
    if shutil.which("z3"):
        print(f"\nOf {len(cases)}, floe answers {answered['floe']} and Z3 {answered['Z3']}." + (
            f" On the {len(ratios)} that both answer, Z3's time over floe's has the geometric mean {geometric_mean(ratios):,.1f}."
            if ratios else ""))


def designed(bench: Bench) -> None:
    rng = bench.rng("designed")
    race(bench, "Designed families, beside Z3", {
        **{f"gears of {k} primes": make.prime_gears(k) for k in (2, 4, 6)},
        **{f"jammed gears of {3 * m} and {3 * m + 3} teeth": make.jammed_gears(m) for m in (1, 7, 30)},
        **{f"{k} stairs, {'odd' if rest else 'even'} top": make.stairs(k, rest) for k, rest in ((3, 0), (3, 1), (6, 1))},
        **{f"stripes, {n} states": make.twin_striped(rng, n + 1, 2) for n in (21, 99, 300)}})


def randomised(bench: Bench) -> None:
    rng = bench.rng("random")
    race(bench, "Random automata with 3 parameters, beside Z3",
         {f"{n} states, updates up to {largest}": make.tangle(rng, n, 3, largest)
          for n in (10, 30, 100, 300) for largest in (1, 3)})


def numbers(bench: Bench) -> None:
    rng = bench.rng("numbers")
    a, b = 700000001, 899999999
    three = [rng.randrange(10 ** 5, 10 ** 6) for _ in range(3)]
    race(bench, "Large numbers, beside Z3", {
        "two loops near 10^9, the last gap": make.coins([a, b], f"={a * b - a - b}"),
        "the same, one higher": make.coins([a, b], f"={a * b - a - b + 1}"),
        "three loops up to 10^6, a total of 10^7": make.coins(three, f"={10 ** 7}"),
        "the same, a total of 10^10": make.coins(three, f"={10 ** 10}"),
        "two loops near 10^6 in a narrow window": make.window(10 ** 6 + 3),
        "subset sum of 28 numbers": make.choices(rng, 28, 0),
        "the same, a total that is off by 1": make.choices(rng, 28, 1)})
    remainder = Oca([("p", "+1", "p"), ("p", "=x", "q"), ("q", "-1000", "q"), ("q", "<y", "end")])
    sets = {"the sums of 83 and 101": make.coins([83, 101], "=x").script(), "x mod 1000 is below y": remainder.script(),
            "a clock constant of 3,000": "pta A\nclock c, d\np -> q : d < 3000 reset c\nq -> end : d > 3000 & c = x\n"}
    results = ((name, bench.floe(script + "synth reach A end")) for name, script in sets.items())
    table("Large numbers in `synth`", ["Set", "Answer", "Time", "Memory"],
          ([name, r.answer, duration(r.seconds), f"{r.megabytes:.0f} MB"] for name, r in results))


def spot(bench: Bench) -> None:
    if not (shutil.which("genltl") and shutil.which("ltl2tgba")):
        print("\nSpot is not installed.")
        return
    formulas = subprocess.run(["genltl", *STANDARD_FORMULAS], capture_output=True, text=True, check=True)
    pairs = [(bench.run([bench.options.floe, "-e", f"hoa {f}"]), bench.run(["ltl2tgba", "--low", f]))
             for f in formulas.stdout.splitlines()]
    both = [pair for pair in pairs if pair[0].ended and pair[1].ended]

    def states(result: Result) -> int:
        return max(1, int(re.findall(r"States: (\d+)", result.output)[0]))

    table(f"{len(pairs)} standard formulas, beside Spot (geometric means)",
          ["Translator", "Translated", "Time", "States", "Most memory"],
          ([name, str(sum(pair[i].ended for pair in pairs)), duration(geometric_mean(p[i].seconds for p in both)),
            f"{geometric_mean(states(p[i]) for p in both):.2f}", f"{max(p[i].megabytes for p in both):.0f} MB"]
           for i, name in enumerate(["`hoa`", "`ltl2tgba --low`"]) if both))


def huge(bench: Bench) -> None:
    least = 614889782588491409
    cycling = Oca(make.prime_gears(15).edges + [("end", "+1", "up0")], {"end": "a", "down3": "b"})
    cases = [("15 primes: the least x is 6 * 10^17", make.prime_gears(15), "reach A end"),
             ("the same with x fixed", make.prime_gears(15), f"reach A[x={least}] end"),
             ("the same with x fixed 210 too low", make.prime_gears(15), f"reach A[x={least - 210}] end"),
             ("25 primes: x has 37 digits", make.prime_gears(25), "reach A end"),
             ("21 primes shared by three parameters", make.prime_gears(21, "xyz"), "reach A end"),
             ("15 primes in a cycle, `buchi`", cycling, "buchi A end"),
             ("the same, `exists` with a freeze", cycling, "exists A F (b & freeze(r) G F (a & <r))"),
             ("a constant of 7 * 10^17, `buchi`", make.beacon(7 * 10 ** 17), "buchi A end"),
             ("a constant of 10^17, `buchi`", make.beacon(10 ** 17), "buchi A end")]
    results = ((name, bench.ask(a, query)) for name, a, query in cases)
    table("Huge values", ["Question", "Answer", "Time", "Memory"],
          ([name, r.answer, duration(r.seconds), f"{r.megabytes:.0f} MB"] for name, r in results))


def large(bench: Bench) -> None:
    rng = bench.rng("large")

    def sat(variables: int, clauses: int) -> Result:
        Path("clauses.cnf").write_text(make.three_sat(rng, variables, clauses))
        return bench.floe("reduce sat clauses.cnf\nwitness")

    work: dict[str, Callable[[], Result]] = {
        "`reduce sat`, 12 variables, 51 clauses": lambda: sat(12, 51),
        "`reduce sat`, 20 variables, 85 clauses": lambda: sat(20, 85),
        "`exists`, 1,000 states, two freezes, updates up to 10":
            lambda: bench.ask(make.tangle(rng, 1000, 0, 10), "exists A " + rng.choice(make.TWO_FREEZES)),
        "8 parameters, 50 states, random": lambda: bench.ask(make.tangle(rng, 50, 8)),
        "8 parameters, 50 states, stripes": lambda: bench.ask(make.twin_striped(rng, 49, 8))}
    table("Large questions, 11 random cases of each", SUMMARY,
          (summary(name, [case() for _ in range(11)]) for name, case in work.items()))


def growth(bench: Bench) -> None:
    shapes: dict[str, Callable[[int], Oca]] = {
        "chain": make.chain, "chain with loops, 2 parameters": lambda n: make.looped_chain(bench.rng("growth"), n),
        "stripes": lambda n: make.twin_striped(bench.rng("growth"), n + 1, 2),
        "random": lambda n: make.tangle(bench.rng("growth"), n, 0),
        "random, 2 parameters": lambda n: make.tangle(bench.rng("growth"), n, 2)}
    commands = {"load": "", "load and save": "save saved.floe!", "load and search": "reach A end"}

    def row(shape: str, work: str) -> list[str]:
        small, big = (bench.ask(shapes[shape](n), commands[work]) for n in (6000, 60000))
        times = [("" if r.ended else "over ") + duration(r.seconds) for r in (small, big)]
        return [f"{shape}: {work}", *times, f"{big.seconds / small.seconds:.1f}" if small.ended and big.ended else "",
                f"{big.megabytes:.0f} MB", f"{big.megabytes / small.megabytes:.1f}"]

    table("Ten times the states", ["Work", "6,000 states", "60,000 states", "Ratio", "Memory", "Ratio"],
          (row(shape, work) for shape in shapes for work in commands
           if shape in ("chain", "random") or work == "load and search"))


def walk_script(rng: random.Random) -> str:
    a = make.tangle(rng, 10, 1)
    for i in rng.sample(range(1, len(a.edges)), 2):
        a.edges[i] = (a.edges[i][0], f"{rng.choice('+-')}{rng.randint(10, 20)}", a.edges[i][2])
    return a.script() + f"reduce exists A {rng.choice(make.CLASSROOM_FORMULAS)}\n"


def picture_times(bench: Bench, script: str) -> list[float]:
    """What each stop of a tour and its picture add to the stops before."""
    def after(commands: str) -> Result:
        return bench.floe(f"{script}{commands}stages")

    times: list[float] = []
    while '"current":"answer"' not in (before := after("tour\n" * len(times))).output:
        drawn = after("tour\n" * (len(times) + 1) + "draw step.svg\n")
        if not drawn.ended:
            raise SystemExit(f"this tour failed:\n{script}")
        times.append(drawn.seconds - before.seconds)
    return times


def pictures(bench: Bench) -> None:
    rng = bench.rng("pictures")
    two = "oca A\np -> q : +2\nq -> p : -1\nq -> q : =x\nlabel q : a\nreduce exists A G F a & F freeze(r) X F >r\n"
    walks = {"2 states, one +2, one freeze": [two], "10 states, two updates up to 20": [walk_script(rng) for _ in range(4)]}
    times = ((name, [t for script in scripts for t in picture_times(bench, script)]) for name, scripts in walks.items())
    table("A stop of `tour`, with its picture as SVG", ["Walks of `exists`", "Stops", "Median", "Slowest"],
          ([name, str(len(t)), duration(median(t)), duration(max(t))] for name, t in times))


def walk_times(bench: Bench, rng: random.Random) -> tuple[float, float]:
    """A whole walk, and the most that one stage adds to it. A stage is built by its first step."""
    script = walk_script(rng)
    stages = json.loads(bench.floe(script + "stages").output.splitlines()[-1])["stages"]
    results = [bench.floe(script + "next\n" * i) for i in range(len(stages))]
    whole = bench.floe(script + "next\n" * (len(stages) - 1) + "witness")
    if not whole.ended:
        raise SystemExit(f"this walk failed:\n{script}")
    return whole.seconds, max(b.seconds - a.seconds for a, b in zip(results, results[1:]))


def grading(bench: Bench, rng: random.Random) -> Result:
    names = [f"student{i}.floe" for i in range(200)]
    for name in names:
        Path(name).write_text(Oca(make.tangle(rng, 8, 0, 3).edges + [("q1", "=x", "q2")]).script())
    Path("checks.floe").write_text("reach A[x=4] end\nexpect yes\nbuchi A end\nexpect no\n"
                                   "exists A F freeze(r) G <=r\nexpect yes\nsynth reach A end\nexpect x mod 2 = 0\n")
    return bench.run([bench.options.floe, "--grade", "checks.floe", *names])


def proof_times(bench: Bench, rng: random.Random) -> list[float]:
    """For the first ten questions of each kind that have the answer no."""
    times: list[float] = []
    for queries in (["reach A end"], ["buchi A end"], [f"exists A {f}" for f in make.CLASSROOM_FORMULAS]):
        scripts = (make.tangle(rng, 10, 2, 3).script() + rng.choice(queries) for _ in range(300))
        for script in itertools.islice((s for s in scripts if bench.floe(s).answer == "no"), 10):
            proved = bench.floe(script + "\nproof")
            if not proved.ended:
                raise SystemExit(f"There is no proof for\n{script}")
            times.append(proved.seconds)
    return times


def classroom(bench: Bench) -> None:
    rng = bench.rng("classroom")
    queries = [bench.ask(make.tangle(rng, 10, 2, 3), query).seconds
               for query in ["reach A end", "buchi A end"] * 3 + [f"exists A {f}" for f in make.CLASSROOM_FORMULAS]]
    walks, steps = zip(*(walk_times(bench, rng) for _ in range(11)))
    times = {"start and exit": [bench.floe("").seconds], "start and a query, 10 states": queries,
             "a whole walk of `exists`, 10 states, two updates up to 20": walks, "the slowest step of such a walk": steps,
             "`--grade`, 200 submissions, 4 checks": [grading(bench, rng).seconds],
             "start, a `no` and its checked proof, 10 states": proof_times(bench, rng)}
    table("In class", ["Work", "Median", "Slowest"],
          ([name, duration(median(t)), duration(max(t))] for name, t in times.items()))


def models(bench: Bench) -> None:
    results = ((path, query, bench.floe(f'import "{path}" as M\n{query}')) for path, query in bench.options.model)
    if bench.options.model:
        table("Imported models", ["Model", "Query", "Answer", "Time", "Memory"],
              ([Path(path).name, f"`{query}`", r.answer, duration(r.seconds), f"{r.megabytes:.0f} MB"]
               for path, query, r in results))


def timed(bench: Bench) -> None:
    """The goals: one valuation of a small network in 1 s, and 512 in 2 s."""
    def row(processes: int, values: str, goal: float) -> list[str]:
        Path("fischer.imi").write_text(make.fischer(processes))
        r = bench.floe(f"import fischer.imi as M\nverify M[{values}] AGnot(loc[P1] = critical & loc[P2] = critical)")
        return [str(processes), f"`{values}`", r.answer, duration(r.seconds), f"{r.megabytes:.0f} MB", f"{r.seconds / goal:.2f}"]

    table("Fischer's protocol, `import` and `verify`", ["Processes", "Values", "Answer", "Time", "Memory", "Share of the goal"],
          [row(n, "a=2, b=3", 1) for n in (2, 4, 6)] + [row(n, "a=0..15, b=0..31", 2) for n in (2, 4)])


def updates(bench: Bench) -> None:
    rng = bench.rng("updates")
    rows = [(f"`{query}`, updates up to 10^{digits}", query, make.succinct, digits)
            for query in ("reach", "buchi", "synth reach") for digits in (3, 6, 9, 15)]
    rows.append(("`reach`, more loops, updates up to 10^6", "reach", make.knotted, 6))
    table("Large updates, 100 random automata of up to 8 states for each", SUMMARY,
          (summary(name, [bench.ask(family(rng, 10 ** digits), f"{query} A end") for _ in range(100)])
           for name, query, family, digits in rows))


def bounds(bench: Bench) -> None:
    rng = bench.rng("bounds")

    def extracted(walk: str, stage: str) -> Result:
        Path("stage.floe").unlink(missing_ok=True)
        bench.once([bench.options.floe, "-e", walk, "-e", f"goto {stage}", "-e", "extract stage.floe"], LIMIT)
        return bench.run([bench.options.floe, "--json", "stage.floe"])

    def circuit() -> Result:
        Path("circuit.bench").write_text(make.four_clauses(rng))
        return extracted("reduce succinct circuit.bench", "circuit")

    table("Lower bounds", SUMMARY, [
        summary("a machine that halts in 8 to 10 steps (goal: 1 s)",
                [extracted(make.halting_machine(rng) + "reduce reach M l6", "memory") for _ in range(30)]),
        summary("a circuit for 4 clauses over 4 variables (goal: 2 s, 500 MB)", [circuit() for _ in range(30)])])


def losses(bench: Bench) -> None:
    cases = {"two loops near 10^9 in a narrow window": make.window(10 ** 9 + 3),
             **{f"stripes that only x tells apart, {n:,} states": make.forked_striped(bench.rng("losses"), n, 2)
                for n in (600, 6000)}}
    results = ((name, bench.ask(a)) for name, a in cases.items())
    table("Hard cases", ["Automaton", "Answer", "Time", "Memory"],
          ([name, r.answer, duration(r.seconds), f"{r.megabytes:.0f} MB"] for name, r in results))


PARTS = {"classroom": classroom, "pictures": pictures, "designed": designed, "random": randomised, "numbers": numbers,
         "spot": spot, "huge": huge, "large": large, "updates": updates, "growth": growth, "losses": losses,
         "bounds": bounds, "timed": timed, "models": models}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}; all if none is named")
    parser.add_argument("--floe", type=os.path.abspath, required=True, help="the binary")
    parser.add_argument("--measure", type=os.path.abspath, required=True, help="measure.c, compiled")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=float, default=10, help="when Z3 is cut off (default 10)")
    parser.add_argument("--cpu", action="store_true", help="give CPU time and not wall time, on a busy machine")
    parser.add_argument("--model", nargs=2, action="append", default=[], metavar=("FILE", "QUERY"),
                        help="import this .imi file as M, and ask the query; may be repeated")
    options = parser.parse_args()
    options.model = [(os.path.abspath(path), query) for path, query in options.model]
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part {min(unknown)}")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for part in options.parts or PARTS:
            PARTS[part](Bench(options))


if __name__ == "__main__":
    main()
