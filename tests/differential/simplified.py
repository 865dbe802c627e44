"""Curves beside simple, multiple and embedded points, dressed so that each step of the simplification applies."""

from collections.abc import Callable
from dataclasses import replace
from math import prod
from random import Random

from . import beside
from .systems import Draw, Poly, System

Product = list[tuple[Poly, int]]  # factors, with their exponents


def plain(polys: list[Poly]) -> list[Product]:
    return [[(p, 1)] for p in polys]


def dependent(d: Draw) -> list[Product]:
    """Zeros, multiples and combinations, of which some hold only modulo a prime or nearly."""
    polys = beside.base(d, d.x)
    for _ in range(d.random.randint(1, 3)):
        f, g = d.random.choice(polys), d.random.choice(polys)
        extra = d.random.choice([0 * f, d.integer() * f, f + d.integer() * g, d.poly(1) * f - d.poly(1) * g])
        polys.append(extra + (d.huge() * beside.divisor(d, polys) if d.chance(0.15) else 0))
    return plain(polys)


def lowered(d: Draw) -> list[Product]:
    """The terms of highest degree cancel."""
    *others, top = sorted(beside.base(d, d.x), key=lambda p: p.total_degree())
    return plain([top, *(p + d.integer() * top for p in others)])


def eliminated(d: Draw) -> list[Product]:
    """Linear equations give some variables, which the others use too."""
    order = d.random.sample(d.x, d.n)
    polys = beside.base(d, order[:2])
    for k, x in enumerate(order[2:], 2):
        y = d.random.choice(order[:k])
        line = d.integer() * x - d.random.choice(
            [d.rational() + 0 * y, d.integer() * y, y + d.rational(), d.poly(1, order[:k])]
        )
        polys[d.random.randrange(2)] += line * d.monomial(d.random.randint(0, 1), order[:k])
        polys.append(line)
    return plain(polys)


def parts(d: Draw) -> list[Product]:
    """Some have no real root, no root at all, or no equation."""
    order = d.random.sample(d.x, d.n)
    polys: list[Poly] = []
    while order:
        size = d.random.choice([1, 2, 2])
        among, order = order[:size], order[size:]
        x, y = among[0], among[-1]
        odd = [[], [x**2 + y**2 + 1], [x * y - 1, x**2 * y], [x**2 + 2, x * y - 1][: len(among)]]
        polys += d.random.choice(odd) if polys and d.chance(0.3) else beside.base(d, among)
    return plain(polys)


def blocks(d: Draw) -> list[Product]:
    """Above one root of a first block lie curves and points, and above the others most likely points alone."""
    t, *rest = d.random.sample(d.x, d.n)
    special = t - d.rational()
    first = special ** d.random.randint(1, 2) * d.factors(t, d.random.randint(1, 2))
    if d.chance(0.15):
        first = t**2 + d.random.randint(1, 2)
    return plain([first, *(p + special * d.poly(1, rest) for p in beside.base(d, rest, square=True))])


def powers(d: Draw) -> list[Product]:
    polys = beside.base(d, d.x, square=d.chance(0.75))
    raised = d.random.sample(range(len(polys)), d.random.randint(1, 2 if d.n == 2 else 1))
    return [
        [(p, d.random.randint(2, 4 if p.total_degree() < 3 else 2) if k in raised else 1)] for k, p in enumerate(polys)
    ]


def factors(d: Draw) -> list[Product]:
    """The branches share roots, and the points of one lie on the curves of another."""
    point = d.point()
    pool = [p for p in (d.through(point, 1 + (k < 4 - d.n)) for k in range(d.n + 1)) if not p.is_constant()]
    pool += [d.random.choice(d.x), d.poly(1), d.factors(d.random.choice(d.x), 2)]
    return [
        [(p, d.random.choice([1, 1, 1, 2])) for p in d.random.sample(pool, d.random.randint(1, 3 if d.n == 2 else 2))]
        for _ in range(d.n + d.chance(0.2))
    ]


def products(d: Draw) -> list[Product]:
    """One branch has the curves and points, and another cuts through them."""
    polys = beside.base(d, d.x, square=True)
    equations = [list(p.factor()[1]) for p in polys]
    d.random.choice(equations).append((beside.divisor(d, polys), 1))
    return equations


# Each with the numbers of variables to choose from.
KINDS: list[tuple[Callable[[Draw], list[Product]], list[int]]] = [
    (dependent, [2, 2, 3]),
    (lowered, [2, 3]),
    (eliminated, [3, 3, 4]),
    (parts, [3, 3, 4]),
    (blocks, [3]),
    (powers, [2, 2, 3]),
    (factors, [2, 3, 3]),
    (products, [2, 2, 3]),
]


def draw(number: int) -> tuple[str, System]:
    """Returns the system with that number, and its kind. Most are written as products, and the rest multiplied out."""
    random = Random(f"simplified {number}")
    kind, sizes = KINDS[number % len(KINDS)]
    d = Draw(random, random.choice(sizes))
    equations = kind(d)
    random.shuffle(equations)
    polys = [prod((p**e for p, e in equation), start=d.one) for equation in equations]
    system = d.system(polys)
    if d.chance(0.6):
        written = ("*".join(f"({p})" + f"^{e}" * (e > 1) for p, e in equation) for equation in equations)
        system = replace(system, written=tuple(written))
    return kind.__name__, beside.conditioned(d, polys, system) if d.chance(0.25) else system
