"""Systems with one awkward feature, each against a plain neighbour. Times are processor seconds on one thread."""

from __future__ import annotations

import itertools
import json
import math
import random
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

from tests.bench import msolve
from tests.bench.answers import Box, check_answer, check_same_roots, real_boxes
from tests.bench.harness import Bench, Measurement, figure, print_header, print_row, require

INFINITELY_MANY = 3  # the exit code
Terms = dict[tuple[int, ...], int]
Pair = tuple[Measurement, Measurement]  # the neighbour, and the system


def written(bench: Bench, name: str, equations: list[str]) -> Path:
    path = bench.scratch / f"{name}.txt"
    path.write_text(",\n".join(equations))
    return path


def equations_of(bench: Bench, name: str) -> list[str]:
    return [equation.strip() for equation in "".join(bench.system(name).read_text().splitlines()[2:]).split(",")]


def job(bench: Bench, name: str) -> tuple[Path, list[str], int]:
    """The system, the flags, and the number of roots."""
    path = bench.corpus / "jobs" / "structure" / f"{name}.json"
    described = json.loads(path.read_text())
    return path.with_suffix(".txt"), described.get("flags", []), described["count"]


def solved(bench: Bench, system: Path, *flags: str, count: int, doubles: int = 0) -> Measurement:
    run = bench.run_lur("solve", system, *flags)
    if not run.stopped:
        answer = run.json()
        multiplicities = sorted(root["multiplicity"] for root in answer["roots"])
        require(answer["status"] == "solved", f"{system.stem}: {answer['status']}")
        require(multiplicities == [1] * (count - doubles) + [2] * doubles, f"{system.stem}: the roots are not {count}")
    return run


def plain(bench: Bench, name: str, *flags: str) -> Measurement:
    run = bench.run_lur("solve", bench.system(name), *flags)
    check_answer(name, run.json(), bench.expected(name))
    return run


def combination(bench: Bench) -> str:
    f = equations_of(bench, "katsura-10")
    return f"(x1 + 3*x3)*({f[1]}) + (x2*x5 - 3)*({f[4]}) - x7*({f[9]}) + x4*x8*({f[0]})"


def with_equation(bench: Bench, extra: str) -> Pair:
    system = written(bench, "extra", [*equations_of(bench, "katsura-10"), extra])
    run = bench.run_lur("solve", system, "--complex")
    if not run.stopped:
        check_answer("katsura-10 with an extra equation", run.json(), bench.expected("katsura-10"))
    return plain(bench, "katsura-10", "--complex"), run


def tie(bench: Bench, name: str, flags: list[str], holds: Callable[[list[Fraction]], bool]) -> Pair:
    """The condition sees the plain answer's roots to 12 decimals, at which only ties are equal."""
    neighbour, run = plain(bench, name), bench.run_lur("solve", bench.system(name), *flags)

    def rounded(box: Box) -> list[Fraction]:
        return [round(lo, 12) for lo, _ in box]

    if not run.stopped:
        wanted = [box for box in real_boxes(neighbour.json()) if holds(rounded(box))]
        check_same_roots(f"{name} {flags[0]}", real_boxes(run.json()), wanted)
    return neighbour, run


def touching_curves(bench: Bench) -> Pair:
    system, flags, count = job(bench, "curves-30-one-double-root")
    return plain(bench, "dense-2-30-16-1", *flags), solved(bench, system, *flags, count=count, doubles=1)


def double_root(bench: Bench, n: int, degree: int) -> Pair:
    """Dense equations through (1, 1, ...), where two have one gradient. The neighbour has other constants."""
    draw = random.Random(n).randint
    monomials = [m for m in itertools.product(range(degree + 1), repeat=n) if sum(m) <= degree]
    polys: list[Terms] = [{m: draw(-99, 99) for m in monomials} for _ in range(n)]
    for j in range(n):
        polys[-1][tuple(int(i == j) for i in range(n))] += sum(m[j] * (polys[0][m] - polys[-1][m]) for m in monomials)
    for f in polys:
        f[monomials[0]] -= sum(f.values())
    texts = [
        " ".join(f"{c:+}" + "".join(f"*x{j}^{e}" for j, e in enumerate(m) if e) for m, c in f.items()) for f in polys
    ]
    neighbour = written(bench, "simple-roots", [f"{text} + {draw(1, 99)}" for text in texts])
    return (
        solved(bench, neighbour, "--complex", count=degree**n),
        solved(bench, written(bench, "double-root", texts), "--complex", count=degree**n - 1, doubles=1),
    )


def poles(bench: Bench) -> Pair:
    """The sum of 1/(x - k) is q'/q, where q is the product of the x - k."""
    system, _, count = job(bench, "poles-200")
    q = [1]
    for k in range(count):
        q = [a - k * b for a, b in zip([0, *q], [*q, 0], strict=True)]
    numerator = " ".join(f"{(e + 1) * above - c:+}*x^{e}" for e, (c, above) in enumerate(itertools.pairwise([*q, 0])))
    neighbour, run = (
        solved(bench, written(bench, "numerator", [numerator]), count=count),
        solved(bench, system, count=count),
    )
    if not run.stopped:
        check_same_roots("poles-200", real_boxes(run.json()), real_boxes(neighbour.json()))
    return neighbour, run


def separate_pairs(bench: Bench) -> Pair | None:
    if bench.release is None:
        print_row("eight-separate-pairs", "needs the command of a release: --release")
        return None
    system, flags, count = job(bench, "eight-separate-pairs")
    run = solved(bench, system, *flags, count=count)
    # The release is stopped once it has shown the ratio that is aimed at.
    limit = min(bench.seconds, max(5, 200 * run.seconds))
    return bench.measure([bench.release, "solve", system, *flags, "--json", "--threads", "1"], limit), run


def dimension(bench: Bench) -> Pair | None:
    if not msolve.is_present():
        return None
    system = bench.generated("cyclic 8")
    peer = msolve.measure(bench, system)
    require(peer.stopped or peer.output.startswith("[1, 8, -1"), "msolve finds no curve in cyclic-8")
    run = bench.measure([bench.lur, "solve", system, "--json", "--threads", "1"], code=INFINITELY_MANY)
    answer: Any = None if run.stopped else run.json()
    require(answer is None or answer["dimension"] == 1, "cyclic-8 has the wrong dimension")
    return peer, run


CASES: dict[str, Callable[[Bench], Pair | None]] = {
    "katsura-10 with a multiple": lambda b: with_equation(b, f"2*({equations_of(b, 'katsura-10')[1]})"),
    "katsura-10 with zero": lambda b: with_equation(b, "0"),
    "katsura-10 with a combination": lambda b: with_equation(b, combination(b)),
    "double root: curves of degree 30": touching_curves,
    "double root: 4 quintics": lambda b: double_root(b, 4, 5),
    "double root: 9 quadrics": lambda b: double_root(b, 9, 2),
    "poles-200, against its numerator": poles,
    "tie: cyclic-7, x1 >= 1": lambda b: tie(b, "cyclic-7", ["--in=x1=1:"], lambda x: x[0] >= 1),
    "tie: cyclic-7, x1 != x2": lambda b: tie(b, "cyclic-7", ["--where=x1 != x2"], lambda x: x[0] != x[1]),
    "tie: noon-6, x1 > x2": lambda b: tie(b, "noon-6", ["--where=x1 > x2"], lambda x: x[0] > x[1]),
    "tie: katsura-10, sign of a combination": lambda b: tie(
        b, "katsura-10", [f"--where={combination(b)} >= 0"], lambda _: True
    ),
    "eight-separate-pairs, against the release": separate_pairs,
    "dimension of cyclic-8, against msolve": dimension,
}


def run(bench: Bench) -> None:
    print_header("system", "neighbour", "this", "ratio")
    for name in bench.chosen(CASES):
        if pair := CASES[name](bench):
            neighbour, ours = pair
            ratio = ours.processor / neighbour.processor if neighbour.processor else math.inf
            bound = ">" if ours.stopped else "<" if neighbour.stopped else ""
            print_row(name, *(f"{'>' if m.stopped else ''}{figure(m.processor)}" for m in pair), bound + figure(ratio))
