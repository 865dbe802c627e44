"""Linear systems against FLINT, and polynomials in x^k against PARI. lur's times include reading and printing."""

from __future__ import annotations

import importlib.util
import json
import shutil
import sys
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from random import Random

from tests.bench.harness import Bench, Measurement, print_header, print_row, require, speedup
from tests.bench.univariate import own_time

# The unknowns, and how far an entry may be from the diagonal.
MATRICES = {"dense-500": (500, 500), "tridiagonal-1000": (1000, 1)}
POLYNOMIALS = ("x^1000000 - 2", "x^1000000 - 3*x^500000 + 1", "x^5 * (x^300000 + 7*x^100000 - 2)")

# Both print an answer, then the seconds of solving alone.
FLINT = """
import json, sys, time, flint
sys.set_int_max_str_digits(0)
rows = json.load(open(sys.argv[1]))
times = []
for kind in flint.fmpz_mat, flint.fmpq_mat:
    a, b = kind([row[:-1] for row in rows]), kind([row[-1:] for row in rows])
    start = time.process_time()
    x = a.solve(b)
    times.append(time.process_time() - start)
print(x[0, 0], min(times))
"""
PARI = """
default(realbitprecision, 64);
p = {}; start = getabstime(); count = #Set(polrootsreal(p));
print(count, " ", (getabstime() - start) / 1000.); quit
"""


def run(bench: Bench) -> None:
    if shutil.which("gp") is None or importlib.util.find_spec("flint") is None:
        print("this needs python-flint, and gp on PATH")
        return
    print("Processor seconds on one thread. The peers are timed without their start-up and input.\n")
    print_header("system", "lur", "FLINT or PARI", "speed-up")
    for name in bench.chosen(MATRICES):
        compare_matrix(bench, name, *MATRICES[name])
    for polynomial in bench.chosen(POLYNOMIALS):
        compare_polynomial(bench, polynomial)


def solved(bench: Bench, *source: str | Path) -> Measurement:
    ours = bench.run_lur("solve", *source)
    require(ours.json()["completeness"] == "proved", f"{source[-1]}: the answer is not proved")
    return replace(ours, seconds=ours.processor)


def compare_matrix(bench: Bench, name: str, n: int, reach: int) -> None:
    random = Random(name)

    def entry() -> int:
        return random.choice([-1, 1]) * random.randint(1, 99)

    rows = [[*(entry() if abs(i - j) <= reach else 0 for j in range(n)), entry()] for i in range(n)]
    system, listed = bench.scratch / "linear.txt", bench.scratch / "linear.json"
    sides = ("".join(f"{c:+}*x{j}" for j, c in enumerate(row[:-1]) if c) + f" = {row[-1]}" for row in rows)
    system.write_text(",\n".join(sides))
    listed.write_text(json.dumps(rows))
    ours, peer = solved(bench, system), own_time(bench.measure([sys.executable, "-c", FLINT, listed]))
    (root,) = ours.json()["roots"]
    lo, hi = map(Fraction, root["box"][0]["re"])
    require(peer.stopped or lo <= Fraction(peer.output.split()[0]) <= hi, f"{name}: FLINT has another solution")
    print_row(name, ours, peer, speedup(peer, ours))


def compare_polynomial(bench: Bench, polynomial: str) -> None:
    script = bench.scratch / "roots.gp"
    script.write_text(PARI.format(polynomial))
    ours = solved(bench, "-e", polynomial)
    peer = own_time(bench.measure(["gp", "-q", "-f", "-s", "2G", script]))
    require(
        peer.stopped or int(peer.output.split()[0]) == len(ours.json()["roots"]), f"{polynomial}: the counts differ"
    )
    print_row(polynomial, ours, peer, speedup(peer, ours))
