"""Usage: confirm.py FLOE SEED   Z3 must confirm the proof of each no, and agree with each `reach` on its Horn clauses."""
from __future__ import annotations

import json
import random
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

QUESTIONS = 60  # Of each kind.


def oca(rng: random.Random, states: int) -> str:
    labels = ["+1", "+1", "-1", "+2", "-2", "+3", "-4", "0", "=0", "=x", "<x", ">x", "=y", "<y", ">y", "=3", "<5"]
    arrows = [(q, q + 1) for q in range(states - 1)] + [(states - 1, rng.randrange(states))]
    arrows += [(q, max(0, q - rng.randrange(2))) for q in range(states) if rng.random() < 0.7]
    return "\n".join(["oca A", "param x, y", *(f"q{p} -> q{q} : {rng.choice(labels)}" for p, q in arrows),
                      *(f"label q{q} : {'ab'[q % 2]}" for q in range(states))])


def pta(rng: random.Random) -> str:
    def edge(p: int, q: int) -> str:
        c, d = (rng.choice(["<", "<=", "=", ">=", ">"]) for _ in range(2))
        return (f"l{p} -> l{q} : c {c} {rng.choice(['x', 'x + 1', '2'])} & d {d} {rng.randrange(3)}"
                + rng.choice(["", " reset c", " reset d"]))
    return "\n".join(["pta A", "clock c, d", *(edge(p, q) for p, q in ((0, 1), (1, 1), (1, 2), (2, 0), (2, 3)))])


def formula(rng: random.Random) -> str:
    test = rng.choice(["<r", "=r", ">r", ">=r"])
    return rng.choice(["G F a", f"F (a & freeze(r) X F (b & {test}))", f"F freeze(r) X G {test}",
                       f"a U (b & freeze(r) X X {test})"])


KINDS = {
    "reach": lambda rng: f"{oca(rng, 6)}\nreach {rng.choice(['A', 'A', 'A[x=4]'])} q5",
    "buchi": lambda rng: f"{oca(rng, 3)}\nbuchi A q2",
    "exists": lambda rng: f"{oca(rng, 3)}\nexists A {formula(rng)}",
    "forall": lambda rng: f"{oca(rng, 3)}\nforall A !({formula(rng)})",
    "timed": lambda rng: f"{pta(rng)}\nreach A l3",
}


def run(folder: str, *command: str) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    return done.stdout + done.stderr * bool(done.returncode)


def outcomes(floe: str, folder: str, kind: str, script: str) -> list[str]:
    def ask(*more: str) -> str:
        Path(folder, "question.floe").write_text("\n".join([script, *more, ""]))
        output = run(folder, floe, "--json", "question.floe")
        if "error" in output:
            raise SystemExit(f"{script}\n{output}")
        return json.loads(output.splitlines()[0])["answer"]

    answer, found = ask(), []
    if answer == ("yes" if kind == "forall" else "no"):
        ask("proof proof.smt2")
        if set(run(folder, "z3", "proof.smt2").split()) != {"unsat"}:
            raise SystemExit(f"Z3 does not confirm the proof for\n{script}")
        found.append(f"proofs for {kind}")
    if kind in ("reach", "timed"):
        ask("export horn.smt2")
        # The limit is on work, so that the outcome does not depend on the machine.
        verdict = run(folder, "z3", "rlimit=300000", "horn.smt2").strip()
        if verdict == {"yes": "sat", "no": "unsat"}.get(answer):
            raise SystemExit(f"floe says {answer}, and Z3 {verdict} to the Horn clauses of\n{script}")
        found += [f"Horn clauses for {answer}"] * (verdict in ("sat", "unsat"))
    return found


def main(floe: str, seed: str) -> None:
    confirmed: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        for kind, make in KINDS.items():
            for i in range(QUESTIONS):
                confirmed.update(outcomes(floe, folder, kind, make(random.Random(f"{seed} {kind} {i}"))))
    print("Z3 confirms:", ", ".join(f"{count} {what}" for what, count in confirmed.items()))
    if len(confirmed) < len(KINDS) + 2:
        raise SystemExit("Some kind of question was never confirmed.")


if __name__ == "__main__":
    main(*sys.argv[1:])
