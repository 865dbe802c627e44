"""Small systems through the C API, against CGAL's Solve_2; and a large one in a box, against msolve.

A driver reads square systems: the number of variables, then for each equation the number of terms, and each term
as its coefficient and exponents. For each system it writes a line: the microseconds of its thread's CPU time, then
the ends of every side of every real root as hexadecimal doubles. The last line is the CPU time of the whole process
for all systems, which includes Go's collector.
"""

from __future__ import annotations

import itertools
import math
import random
import re
import statistics
import subprocess
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from tests.bench import msolve
from tests.bench.answers import Box, check_same_roots, real_boxes
from tests.bench.harness import ROOT, Bench, figure, print_header, print_row, require, speedup

Polynomial = dict[tuple[int, ...], int]
System = list[Polynomial]

BUILD = ROOT / "build" / "bench"
HERE = Path(__file__).parent
LARGE = "dense-2-30-16-1"


def coefficient(source: random.Random, bits: int) -> int:
    return source.randrange(-(1 << bits - 1), 1 << bits - 1)


def dense(variables: int, degree: int) -> Callable[[random.Random], System]:
    monomials = [m for m in itertools.product(range(degree + 1), repeat=variables) if sum(m) <= degree]
    return lambda source: [{m: coefficient(source, 32) for m in monomials} for _ in range(variables)]


def tangent_conics(source: random.Random) -> System:
    """Conics in u = qx - a and v = qy - b with one linear part and no constant, so they touch at u = v = 0."""
    q, a, b = source.randrange(128, 256), coefficient(source, 9), coefficient(source, 9)
    linear = {(1, 0): coefficient(source, 22), (0, 1): coefficient(source, 22)}

    def conic() -> Polynomial:
        expanded: Counter[tuple[int, ...]] = Counter()
        for (i, j), c in (linear | {m: coefficient(source, 16) for m in ((2, 0), (1, 1), (0, 2))}).items():
            for k, m in itertools.product(range(i + 1), range(j + 1)):
                binomials = math.comb(i, k) * math.comb(j, m)
                expanded[k, m] += c * binomials * q ** (k + m) * (-a) ** (i - k) * (-b) ** (j - m)
        return expanded

    return [conic(), conic()]


@dataclass(frozen=True)
class Family:
    make: Callable[[random.Random], System]
    count: int
    checked: int  # the first so many go to the peer as well


FAMILIES = {
    "two conics": Family(dense(2, 2), 10000, 300),
    "two cubics": Family(dense(2, 3), 10000, 200),
    "two sextics": Family(dense(2, 6), 3000, 60),
    "two tangent conics": Family(tangent_conics, 1000, 300),
    "three quadrics": Family(dense(3, 2), 3000, 30),
}


@dataclass(frozen=True)
class Timing:
    microseconds: list[float]
    roots: list[list[Box]]
    mean: float  # of the whole process

    @property
    def median(self) -> float:
        return statistics.median(self.microseconds)

    @property
    def slow(self) -> float:
        """The 99th percentile."""
        return sorted(self.microseconds)[math.ceil(0.99 * len(self.microseconds)) - 1]

    def cells(self) -> list[str]:
        return [figure(self.mean), figure(self.median), figure(self.slow)]


def build_library() -> Path:
    tree = BUILD / "lur"
    subprocess.run(["cmake", "-S", ROOT, "-B", tree], check=True, stdout=subprocess.DEVNULL)
    subprocess.run(["cmake", "--build", tree, "--target", "lur_shared"], check=True, stdout=subprocess.DEVNULL)
    return tree / "lib" / "liblur.so"


def build_lur(source: Path = HERE / "small_lur.c", library: Path | None = None, driver: Path | None = None) -> Path:
    """A driver for the given library, or for a fresh build."""
    library, driver = library or build_library(), driver or BUILD / source.stem
    flags = ["-std=c99", "-O2", "-Wall", "-Wextra", "-Werror", f"-I{ROOT}/include", f"-Wl,-rpath,{library.parent}"]
    subprocess.run(["cc", *flags, source, library, "-o", driver], check=True)
    return driver


def build_cgal(name: str = "cgal_on_cgal", headers: Sequence[Path] = (), *more: str) -> Path:
    """It takes a minute or so, and is kept until an input changes."""
    source, driver = HERE / "cgal.cpp", BUILD / name
    if not driver.exists() or any(driver.stat().st_mtime < file.stat().st_mtime for file in [source, *headers]):
        flags = ["-std=c++17", "-O2", "-DNDEBUG", "-frounding-math", "-DCGAL_USE_MPFI"]
        command: list[str | Path] = ["c++", *flags, source, "-o", driver, *more, "-lmpfi", "-lmpfr", "-lgmp"]
        if subprocess.run(command, check=False).returncode:
            raise SystemExit("this benchmark needs CGAL (Debian's libcgal-dev and libmpfi-dev)")
    return driver


def encode(system: System) -> str:
    numbers = [len(system)]
    for polynomial in system:
        terms = [(c, *monomial) for monomial, c in polynomial.items() if c]
        numbers += [len(terms), *itertools.chain.from_iterable(terms)]
    return " ".join(map(str, numbers)) + "\n"


def time_driver(bench: Bench, command: Sequence[str | Path], systems: list[System]) -> Timing:
    text = "".join(map(encode, systems))
    done = subprocess.run(command, input=text, capture_output=True, text=True, timeout=bench.seconds, check=False)
    require(done.returncode == 0, f"{command} ended with {done.returncode}: {done.stderr[-300:]}")
    *lines, total = (line.split() for line in done.stdout.splitlines())
    require(len(lines) == len(systems), f"{command} answered {len(lines)} of {len(systems)} systems")
    variables, roots = len(systems[0]), []
    for line in lines:
        ends = [Fraction(float.fromhex(end)) for end in line[1:]]
        sides = list(zip(ends[::2], ends[1::2], strict=True))
        roots.append([sides[k : k + variables] for k in range(0, len(sides), variables)])
    return Timing([float(line[0]) for line in lines], roots, float(total[0]) / len(lines))


def msolve_roots(bench: Bench, system: System) -> list[Box]:
    def term(monomial: tuple[int, ...], c: int) -> str:
        return f"{c:+}" + "".join(f"*x{i}^{power}" for i, power in enumerate(monomial) if power)

    equations = ("".join(itertools.starmap(term, polynomial.items())).lstrip("+") for polynomial in system)
    file = bench.scratch / "small.ms"
    file.write_text(",".join(f"x{i}" for i in range(len(system))) + "\n0\n" + ",\n".join(equations) + "\n")
    return msolve.real_boxes(msolve.measure(bench, file).output)


def read_expanded(file: Path) -> System:
    """Of a file in msolve's format whose coefficients are integers."""
    header, _, body = file.read_text().split("\n", 2)
    names, system = header.replace(" ", "").split(","), []
    for equation in re.sub(r"\s", "", body).split(","):
        polynomial: Polynomial = {}
        for sign, term in re.findall(r"([+-]?)([^+-]+)", equation):
            factors = [factor.partition("^") for factor in term.split("*")]
            monomial = tuple(sum(int(power or 1) for base, _, power in factors if base == name) for name in names)
            polynomial[monomial] = int(sign + "1") * math.prod(int(base) for base, _, _ in factors if base.isdigit())
        system.append(polynomial)
    return system


def compare_small(bench: Bench, driver: Path, name: str) -> Timing:
    family, source = FAMILIES[name], random.Random(name)
    systems = [family.make(source) for _ in range(family.count)]
    ours, shared = time_driver(bench, [driver], systems), systems[: family.checked]
    if len(systems[0]) == 2:
        peer = time_driver(bench, [build_cgal()], shared)
        expected, cells = peer.roots, [*peer.cells(), figure(peer.mean / ours.mean), figure(peer.median / ours.median)]
    else:
        expected, cells = [msolve_roots(bench, system) for system in shared], [""] * 5
    for k, roots in enumerate(expected):
        check_same_roots(f"{name} {k}", ours.roots[k], roots)
    print_row(name, family.count, len(shared), *ours.cells(), *cells)
    return ours


def compare_large(bench: Bench, driver: Path) -> None:
    file = bench.system(LARGE)
    names = file.read_text().split("\n", 1)[0].replace(" ", "").split(",")
    library = time_driver(bench, [driver, "square"], [read_expanded(file)] * 5)
    command = bench.run_lur("solve", file, *(f"--in={name}=0:1" for name in names))
    peer = msolve.measure(bench, file)
    require(not peer.stopped, "msolve passed the time limit")
    inside = [box for box in msolve.real_boxes(peer.output) if all(lo >= 0 and hi <= 1 for lo, hi in box)]
    for ours in library.roots[0], real_boxes(command.json()):
        check_same_roots(LARGE, ours, inside)
    seconds = library.mean / 1e6
    print_header("in the unit square", "roots", "msolve s, all roots", "C API s", "speed-up", "command s", "speed-up")
    print_row(
        LARGE, len(inside), peer, figure(seconds), figure(peer.seconds / seconds), command, speedup(peer, command)
    )


def run(bench: Bench) -> None:
    if not msolve.is_present():
        return
    driver = build_lur()
    if names := bench.chosen(FAMILIES):
        print("CPU microseconds for one system, with 32-bit coefficients and `bits` = 40.\n")
        columns = [f"{who} {what}" for who in ("lur", "CGAL") for what in ("mean", "median", "99th percentile")]
        print_header("systems", "solved", "checked", *columns, "speed-up of the mean", "of the median")
        means = {name: compare_small(bench, driver, name).mean for name in names}
        if {"two conics", "three quadrics"} <= means.keys():
            print(f"\nThree quadrics take {figure(means['three quadrics'] / means['two conics'])} times two conics.")
        print()
    if bench.chosen([LARGE]):
        compare_large(bench, driver)
