"""Systems of solid modelling with their boxes. Control points are doubles, taken at their exact values."""

from __future__ import annotations

import functools
import itertools
import math
import random
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from tests.bench.small import Polynomial, System

Point = Sequence[float]
Shape = list[Polynomial]  # the three coordinates, times 2^BITS

BITS = 52
FAR = 1e6


@dataclass(frozen=True)
class Problem:
    system: System
    box: list[tuple[float, float]]


def in_unit_cube(system: System) -> Problem:
    return Problem(system, [(0.0, 1.0)] * len(system))


def combination(*parts: tuple[int, Polynomial]) -> Polynomial:
    total: Counter[tuple[int, ...]] = Counter()
    for factor, polynomial in parts:
        for monomial, c in polynomial.items():
            total[monomial] += factor * c
    return {monomial: c for monomial, c in total.items() if c}


def product(p: Polynomial, q: Polynomial) -> Polynomial:
    return combination(*((c, {tuple(map(int.__add__, a, b)): d for b, d in q.items()}) for a, c in p.items()))


def minus(a: Shape, b: Shape) -> Shape:
    return [combination((1, p), (-1, q)) for p, q in zip(a, b, strict=True)]


def tangent(shape: Shape, k: int) -> Shape:
    return [{(*m[:k], m[k] - 1, *m[k + 1 :]): c * m[k] for m, c in p.items() if m[k]} for p in shape]


def dot(a: Shape, b: Shape) -> Polynomial:
    return combination(*((1, product(p, q)) for p, q in zip(a, b, strict=True)))


def cross(a: Shape, b: Shape) -> Shape:
    return [combination((1, product(a[i - 2], b[i - 1])), (-1, product(a[i - 1], b[i - 2]))) for i in range(3)]


def indices(degrees: Sequence[int]) -> list[tuple[int, ...]]:
    return list(itertools.product(*(range(degree + 1) for degree in degrees)))


@functools.cache
def basis(degrees: tuple[int, ...], index: tuple[int, ...]) -> Polynomial:
    def coefficient(d: int, j: int, power: int) -> int:
        return math.comb(d, power) * math.comb(power, j) * (-1 if (power - j) % 2 else 1)

    return {monomial: math.prod(map(coefficient, degrees, index, monomial)) for monomial in indices(degrees)}


def bezier(degrees: tuple[int, ...], controls: Sequence[Point]) -> Shape:
    pairs = list(zip(controls, indices(degrees), strict=True))
    return [combination(*((round(math.ldexp(x[c], BITS)), basis(degrees, j)) for x, j in pairs)) for c in range(3)]


def patch(source: random.Random, *degrees: int, roughness: float = 0.3) -> Shape:
    """Its control points lie near a random line or plane through the origin."""
    directions = [[source.gauss(0, 1) for _ in degrees] for _ in range(3)]

    def control(index: tuple[int, ...]) -> Point:
        shares = [j / d - 0.5 if d else 0 for j, d in zip(index, degrees, strict=True)]
        return [sum(map(float.__mul__, row, shares)) + source.uniform(-roughness, roughness) for row in directions]

    return bezier(degrees, [control(index) for index in indices(degrees)])


def projection(source: random.Random) -> Problem:
    surface = patch(source, 5, 6)
    gap = minus(surface, patch(source, 0, 0))
    return in_unit_cube([dot(gap, tangent(surface, k)) for k in range(2)])


def curve_and_patch(source: random.Random) -> Problem:
    return in_unit_cube(minus(patch(source, 3, 3, 0), patch(source, 0, 0, 3)))


def turning_point(source: random.Random) -> Problem:
    s, t = patch(source, 3, 3, 0, 0), patch(source, 0, 0, 3, 3)
    return in_unit_cube([*minus(s, t), dot(tangent(s, 1), cross(tangent(t, 2), tangent(t, 3)))])


def vertex(source: random.Random) -> Problem:
    first = patch(source, 3, 3, 0, 0, 0, 0)
    return in_unit_cube(minus(first, patch(source, 0, 0, 3, 3, 0, 0)) + minus(first, patch(source, 0, 0, 0, 0, 3, 3)))


def turned(x: Point, angle: float) -> Point:
    """About the first axis, and then about the last."""
    c, s = math.cos(angle), math.sin(angle)
    y, z = c * x[1] - s * x[2], s * x[1] + c * x[2]
    return [c * x[0] - s * y, s * x[0] + c * y, z]


def rays(file: Path, offset: float = 0, angle: float = 0, end: float = 1) -> Callable[[random.Random], Problem]:
    """Each ray is aimed among the control points of one bicubic patch of a .bpt file, which is turned and moved."""
    rows = [[float(x) for x in line.split()] for line in file.read_text().splitlines()]
    points = [[x + offset for x in turned(row, angle)] for row in rows if len(row) == 3]

    def ray(source: random.Random) -> Problem:
        controls = points[16 * source.randrange(len(points) // 16) :][:16]
        target = [sum(x) / 3 for x in zip(*source.sample(controls, 3), strict=True)]
        way = [source.gauss(0, 3) for _ in range(3)]
        ends = [[x + share * d for x, d in zip(target, way, strict=True)] for share in (-1.5, 2)]
        return Problem(minus(bezier((3, 3, 0), controls), bezier((0, 0, 1), ends)), [(0, 1), (0, 1), (0, end)])

    return ray


def moved(make: Callable[[random.Random], Problem], origin: int, bits: int) -> Callable[[random.Random], Problem]:
    """The unit cube becomes the one of width 2^-bits that starts at the origin given."""

    def substituted(p: Polynomial, k: int) -> Polynomial:
        def power(m: tuple[int, ...]) -> Polynomial:
            e = m[k]
            return {(*m[:k], j, *m[k + 1 :]): math.comb(e, j) * (-origin) ** (e - j) << bits * e for j in range(e + 1)}

        return combination(*((c, power(m)) for m, c in p.items()))

    def problem(source: random.Random) -> Problem:
        system = make(source).system
        variables = range(len(system))
        box = [(float(origin), origin + 2.0**-bits) for _ in variables]
        return Problem([functools.reduce(substituted, variables, p) for p in system], box)

    return problem


def with_root(make: Callable[[random.Random], Problem], first: Fraction) -> Callable[[random.Random], Problem]:
    """The constants are changed so that the first coordinate of a root is as given. The others are random doubles."""

    def problem(source: random.Random) -> Problem:
        system = make(source).system
        root = [first, *(Fraction(source.random()) for _ in system[1:])]
        values = [Fraction(sum(c * math.prod(map(Fraction.__pow__, root, m)) for m, c in p.items())) for p in system]
        one: Polynomial = {(0,) * len(system): 1}
        pairs = zip(system, values, strict=True)
        return in_unit_cube([combination((value.denominator, p), (-value.numerator, one)) for p, value in pairs])

    return problem


def families(teapot: Path) -> dict[str, Callable[[random.Random], Problem]]:
    return {
        "projections onto a patch of degree 5 by 6": projection,
        "rays at the teapot": rays(teapot),
        "rays at the teapot, turned": rays(teapot, angle=0.7),
        "rays at the teapot, turned and 1e6 from the origin": rays(teapot, FAR, 0.7),
        "rays at the teapot that have no far end": rays(teapot, end=math.inf),
        "a cubic curve and a bicubic patch": curve_and_patch,
        "the same in a box 1e6 from the origin": moved(curve_and_patch, int(FAR), 0),
        "the same in a box of width 2^-30": moved(curve_and_patch, 1, 30),
        "the same with a root on a cut": with_root(curve_and_patch, Fraction(1, 2)),
        "the same with a root 1e-14 inside an edge": with_root(curve_and_patch, 1 - Fraction(1e-14)),
        "the same with a root on an edge": with_root(curve_and_patch, Fraction(0)),
        "turning points of two bicubic patches": turning_point,
        "vertices of three bicubic patches": vertex,
    }
