"""The root near a guess, with its proof, against SciPy's fsolve without one. The system is a sketch."""

from __future__ import annotations

import math
import os
import random
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from tests.bench.harness import ROOT, Bench, figure, print_header, print_row, require

UNKNOWNS = (60, 250, 1000)
REPEATS = 3

Point = tuple[float, float]


@dataclass(frozen=True)
class Sketch:
    """A strip of triangles far from the origin. Two points are fixed, and each later one is tied to the two before."""

    points: list[Point]
    distances: list[tuple[int, int, float]]
    areas: list[tuple[int, int, int, float]]  # doubled, and signed

    def coordinate(self, k: int, axis: int) -> str:
        return f"({self.points[k][axis]!r})" if k < 2 else f"{'xy'[axis]}{k}"

    def text(self) -> str:
        def gap(a: int, b: int, axis: int) -> str:
            return f"({self.coordinate(a, axis)}-{self.coordinate(b, axis)})"

        lines = [f"{gap(a, b, 0)}^2+{gap(a, b, 1)}^2 = {length!r}^2" for a, b, length in self.distances]
        lines += [f"{gap(a, b, 0)}*{gap(c, b, 1)}-{gap(a, b, 1)}*{gap(c, b, 0)} = {s!r}" for a, b, c, s in self.areas]
        return "\n".join(lines)

    def guess(self) -> dict[str, float]:
        """Each coordinate to the nearest integer, x2, y2, x3, ..."""
        free = range(2, len(self.points))
        return {self.coordinate(k, axis): float(round(self.points[k][axis])) for k in free for axis in (0, 1)}


def sketch(unknowns: int) -> Sketch:
    draw = random.Random(unknowns).uniform
    points = [(12345 + 20 * k + draw(-3, 3), -8766 + 32 * (k % 2) + draw(-3, 3)) for k in range(unknowns // 2 + 2)]
    distances, areas = [], []
    for k in range(2, len(points)):
        a, b, c = points[k], points[k - 1], points[k - 2]
        distances.append((k, k - 1, math.dist(a, b)))
        if k % 3:
            distances.append((k, k - 2, math.dist(a, c)))
        else:
            areas.append((k, k - 1, k - 2, (a[0] - b[0]) * (c[1] - b[1]) - (a[1] - b[1]) * (c[0] - b[0])))
    return Sketch(points, distances, areas)


def in_numpy(drawn: Sketch) -> tuple[Callable[[Any], Any], Callable[[Any], Any]]:
    """The residual and its Jacobian, both vectorised."""
    import numpy

    fixed = numpy.array(drawn.points[:2])
    p, q, lengths = map(numpy.array, zip(*drawn.distances, strict=True))
    a, b, c, areas = map(numpy.array, zip(*drawn.areas, strict=True))

    def sides(x: Any) -> tuple[Any, Any, Any]:
        points = numpy.vstack([fixed, x.reshape(-1, 2)])
        return points[p] - points[q], points[a] - points[b], points[c] - points[b]

    def residual(x: Any) -> Any:
        d, u, v = sides(x)
        return numpy.concatenate([(d * d).sum(axis=1) - lengths**2, u[:, 0] * v[:, 1] - u[:, 1] * v[:, 0] - areas])

    def jacobian(x: Any) -> Any:
        d, u, v = sides(x)
        matrix = numpy.zeros((len(x), len(drawn.points), 2))
        upper, lower = numpy.arange(len(p)), numpy.arange(len(p), len(x))
        matrix[upper, p], matrix[upper, q] = 2 * d, -2 * d
        by_a, by_c = v[:, ::-1] * (1, -1), u[:, ::-1] * (-1, 1)
        matrix[lower, a], matrix[lower, c], matrix[lower, b] = by_a, by_c, -by_a - by_c
        return matrix[:, 2:].reshape(len(x), len(x))

    return residual, jacobian


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    """The least processor time, over all threads, and the result."""
    best = math.inf
    for _ in range(REPEATS):
        start = time.process_time()
        result = work()
        best = min(best, time.process_time() - start)
    return best, result


def compare(unknowns: int) -> None:
    import numpy
    from scipy.optimize import fsolve

    import lur

    drawn = sketch(unknowns)
    text, guess, (residual, jacobian) = drawn.text(), drawn.guess(), in_numpy(drawn)
    start, truth = numpy.array(list(guess.values())), numpy.array(drawn.points[2:]).ravel()
    system = lur.System(text, list(guess))
    ours = [
        timed(lambda: lur.solve(system, near=start, threads=1)),
        timed(lambda: lur.solve(text, list(guess), near=guess, threads=1)),
    ]
    theirs = [timed(lambda: fsolve(residual, start)), timed(lambda: fsolve(residual, start, fprime=jacobian))]
    for _, roots in ours:
        require(abs(roots.to_numpy()[0] - truth).max() < 1e-6, f"lur misses the sketch in {unknowns} unknowns")
    for _, found in theirs:
        require(abs(found - truth).max() < 1e-2, f"fsolve misses the sketch in {unknowns} unknowns")
    fastest = min(seconds for seconds, _ in theirs)
    times = [figure(1000 * seconds) for seconds, _ in ours + theirs]
    print_row(unknowns, *times, *(figure(fastest / seconds) for seconds, _ in ours))


def run(bench: Bench) -> None:
    subprocess.run([ROOT / "tests" / "python" / "install"], check=True)
    python = ROOT / "build" / "venv" / "bin" / "python"
    subprocess.run([python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "scipy"], check=True)
    environment = os.environ | {"PYTHONPATH": str(ROOT / "build" / "python"), "OMP_NUM_THREADS": "1"}
    print("Milliseconds of processor time. The ratios are to the faster fsolve.\n")
    print_header("unknowns", "lur", "lur from text", "fsolve", "fsolve with Jacobian", "ratio", "ratio from text")
    for unknowns in bench.chosen(map(str, UNKNOWNS)):
        program = f"from tests.bench.near import compare; compare({unknowns})"
        done = subprocess.run([python, "-c", program], cwd=ROOT, env=environment, timeout=bench.seconds)
        require(done.returncode == 0, f"the sketch in {unknowns} unknowns failed")
