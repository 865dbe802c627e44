"""Systems built to have curves and surfaces of roots beside simple, multiple and embedded points."""

from dataclasses import replace
from itertools import product
from math import prod
from random import Random

from . import systems
from .systems import Draw, Poly, System


def variety(d: Draw, codimension: int) -> tuple[list[Poly], list[Poly]]:
    """Equations of a variety, and of one of its points."""
    point = d.point()
    degrees = [d.random.randint(1, 2 if d.n < 4 and k == 0 else 1) for k in range(codimension)]
    equations = [d.through(point, degree) for degree in degrees]
    return equations, [x - a for x, a in zip(d.x, point, strict=True)]


def fat(d: Draw, point: list[Poly]) -> list[Poly]:
    """A primary ideal at a point: a complete intersection, or else the square of its maximal ideal."""
    if d.n < 4 and d.chance(0.3):
        return [a * b for k, a in enumerate(point) for b in point[k:]]
    powers = [d.random.randint(1, 3 if d.n == 2 else 2) for _ in point]
    return [a**e + d.random.choice([0, 0, point[0] * point[-1] ** 2]) for a, e in zip(point, powers, strict=True)]


def points(d: Draw) -> list[Poly]:
    """Finitely many, as a rule: some irrational, some multiple."""
    if d.chance(0.4):
        return fat(d, [x - d.rational() for x in d.x])
    return [d.factors(x, d.random.randint(1, 3 if d.n == 2 else 1 + (i < 2))) for i, x in enumerate(d.x)]


def products(*ideals: list[Poly]) -> list[Poly]:
    return [prod(factors) for factors in product(*ideals)]


def surface(d: Draw) -> list[Poly]:
    """A square system with a common factor, which may be repeated."""
    (shared,), _ = variety(d, 1)
    return products([shared ** d.random.choice([1, 1, 2])], points(d))


def union(d: Draw) -> list[Poly]:
    """More equations than variables."""
    return products(variety(d, d.random.randint(1, d.n - 1))[0], points(d))


def embedded(d: Draw) -> list[Poly]:
    """Points on the variety, and perhaps others beside it."""
    equations, point = variety(d, d.random.randint(1, d.n - 1))
    if d.n == 2 and d.chance(0.5):
        return products(equations, fat(d, point), [x - d.rational() for x in d.x])
    near = fat(d, point)
    k = d.random.randrange(len(near))
    near[k] *= d.factors(d.random.choice(d.x), d.random.randint(0, 2))
    return products(equations, near)


def residual(d: Draw) -> list[Poly]:
    """A square system through a variety. Its other roots are what Bezout's number leaves."""
    equations, point = variety(d, d.random.randint(1, d.n - 1))

    def cofactor() -> Poly:
        return d.random.choice([d.poly(1), d.poly(1), d.random.choice(point), d.poly(2 if d.n < 4 else 1)])

    return [sum(cofactor() * p for p in equations) for _ in d.x]


def close(d: Draw) -> list[Poly]:
    """A point that is nearly on the variety, or on it modulo a prime."""
    equations, point = variety(d, d.random.randint(1, d.n - 1))
    gap = d.random.choice([1 / d.huge(), *systems.PRIMES])
    return products(equations, [a - gap * d.random.randint(0, 2) for a in point])


def sparse(d: Draw) -> list[Poly]:
    """Monomial factors put roots on coordinate planes, in several dimensions."""
    return [d.monomial(d.random.randint(0, 2), d.x) * d.poly(d.random.randint(1, 1 + (d.n < 4))) for _ in d.x]


def few(d: Draw) -> list[Poly]:
    """Too few equations for an isolated root."""
    return d.square()[1:]


def finite(d: Draw) -> list[Poly]:
    return points(d)


KINDS = [surface, union, embedded, residual, close, sparse, embedded, residual, union, few, finite]


def base(d: Draw, among: list[Poly], square: bool = False) -> list[Poly]:
    """One of the systems above in some of the variables, for another module to build on."""
    if len(among) == 1:
        return [d.factors(among[0], d.random.randint(1, 3))]
    own = Draw(d.random, len(among))
    while True:
        polys = d.random.choice([surface, surface, union, embedded, embedded, residual, sparse, finite])(own)
        if all(not p.is_constant() for p in polys) and (len(polys) == own.n or not square):
            return [p.compose(*among, ctx=d.ring) for p in (own.moved(polys) if d.chance(0.5) else polys)]


def conditioned(d: Draw, polys: list[Poly], system: System) -> System:
    """Adds a condition that is likely to be tight on a component, or at a point."""
    x, y = d.random.choice(d.x), d.random.choice(d.x)
    g = systems.integral(d.random.choice([divisor(d, polys), divisor(d, polys), x - y or x, x**2 - d.rational()]))
    relation = d.random.choice(["!=", "!=", "<", ">", "<=", ">="])
    excluded = system.excluded if relation in ("<=", ">=") else f"{system.excluded} * ({g})"
    return replace(system, excluded=excluded, condition=(g, relation))


def divisor(d: Draw, polys: list[Poly]) -> Poly:
    """A small factor of an equation, or a plane that may well pass through a root."""
    factors = [f for p in polys for f, _ in p.factor()[1] if f.total_degree() <= 2]
    return d.random.choice(factors) if factors and d.chance(0.7) else d.random.choice(d.x) - d.rational()


def draw(number: int) -> tuple[str, System]:
    """Returns the system with that number, and its kind."""
    random = Random(f"beside {number}")
    kind = KINDS[number % len(KINDS)]
    d = Draw(random, random.choices([2, 3, 4], [45, 45, 10])[0])
    polys = kind(d)
    if kind is not sparse and d.chance(0.7):
        polys = d.moved(polys)
    if d.chance(0.6):
        polys = d.mixed(polys)
    random.shuffle(polys)
    return kind.__name__, d.system(polys)
