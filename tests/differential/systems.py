"""Seeded systems, by the kind of trouble that they make."""

from collections.abc import Callable
from dataclasses import dataclass
from math import prod
from random import Random
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx

Poly = Any  # fmpq_mpoly

# By the number of variables. It keeps the oracle quick.
MAX_DEGREE = {1: 9, 2: 4, 3: 3, 4: 2}
# The default modulus of a quick test in lur, and others that a program might trust.
PRIMES = [2**50 - 27, 2**31 - 1, 2**61 - 1, 65521]
ALWAYS = ("0", ">=")


@dataclass(frozen=True)
class System:
    variables: tuple[str, ...]
    equations: tuple[str, ...]
    written: tuple[str, ...] = ()  # what lur reads instead: products, or fractions with these numerators
    excluded: str = "1"  # the product of what must not vanish
    condition: tuple[str, str] = ALWAYS  # a polynomial, and its relation to 0


class Draw:
    """The parts that systems are made of."""

    def __init__(self, random: Random, n: int) -> None:
        self.random, self.n = random, n
        self.ring = fmpq_mpoly_ctx.get(tuple(f"x{i + 1}" for i in range(n)), "degrevlex")
        self.x: list[Poly] = list(self.ring.gens())
        self.one: Poly = self.ring.constant(1)

    def chance(self, p: float) -> bool:
        return self.random.random() < p

    def integer(self, size: int = 4) -> int:
        return self.random.choice([-1, 1]) * self.random.randint(1, size)

    def rational(self) -> Any:
        return fmpq(self.random.randint(-4, 4), self.random.choice([1, 1, 1, 2, 3, 4]))

    def huge(self) -> Any:
        """Mostly near where a floating-point format ends."""
        if self.chance(0.2):
            return fmpq(self.random.choice([10 ** self.random.randint(3, 40), *PRIMES]))
        return fmpq(2 ** (self.random.choice([12, 26, 32, 52, 63, 105, 200, 511, 1023]) + self.random.randint(0, 2)))

    def point(self) -> list[Any]:
        return [self.rational() for _ in self.x]

    def degree(self) -> int:
        return self.random.randint(1, MAX_DEGREE.get(self.n, 2))

    def monomial(self, degree: int, among: list[Poly]) -> Poly:
        return prod(self.random.choices(among, k=degree), start=self.one)

    def form(self, degree: int) -> Poly:
        return sum(self.integer() * self.monomial(degree, self.x) for _ in range(self.n + degree))

    def poly(self, degree: int, among: list[Poly] | None = None) -> Poly:
        among = self.x if among is None else among
        if not among:
            return self.integer() * self.one
        degrees = [degree, *(self.random.randint(0, degree) for _ in range(self.random.randint(1, 3 + 2 * degree)))]
        return sum(self.integer() * self.monomial(d, among) for d in degrees)

    def square(self) -> list[Poly]:
        return [self.poly(self.degree()) for _ in self.x]

    def through(self, point: list[Any], degree: int) -> Poly:
        p = self.poly(degree)
        return p - p(*point)

    def factors(self, x: Poly, degree: int) -> Poly:
        """A product with rational, quadratic and repeated roots."""
        result = self.one
        while degree > 0:
            if degree > 1 and self.chance(0.3):
                factor, cost = (x - self.rational()) ** 2 - self.integer(3), 2
            else:
                factor, cost = x - self.rational(), 1
            power = self.random.randint(1, degree // cost) if self.chance(0.25) else 1
            result, degree = result * factor**power, degree - cost * power
        return result

    def substituted(self, polys: list[Poly], images: list[Poly]) -> list[Poly]:
        return [p.compose(*images) for p in polys]

    def moved(self, polys: list[Poly]) -> list[Poly]:
        """The same geometry after an invertible affine map."""
        images = [x - self.rational() for x in self.x]
        for _ in range(self.random.randint(0, self.n) if self.n > 1 else 0):
            i, j = self.random.sample(range(self.n), 2)
            images[i] += self.integer(2) * images[j]
        return self.substituted(polys, images)

    def mixed(self, polys: list[Poly]) -> list[Poly]:
        """Other generators of the same ideal."""
        polys = list(polys)
        for _ in range(self.random.randint(1, len(polys)) if len(polys) > 1 else 0):
            i, j = self.random.sample(range(len(polys)), 2)
            polys[i] += polys[j] * (self.poly(1) if self.chance(0.15) else self.integer(2))
        return polys

    def system(self, polys: list[Poly]) -> System:
        return System(tuple(self.ring.names()), tuple(integral(p) for p in polys))


def generic(d: Draw) -> list[Poly]:
    return d.square()


def multiple(d: Draw) -> list[Poly]:
    polys = [d.poly(d.random.randint(1, 2)) for _ in d.x]
    polys[0] = d.poly(2 if d.n < 3 else 1) ** d.random.randint(2, 3) * (d.poly(1) if d.chance(0.7) else 1)
    return polys


def fat(d: Draw) -> list[Poly]:
    return d.moved([d.form(2) + d.integer() * d.monomial(3, d.x) if i < 2 else d.form(1) for i in range(d.n)])


def tangent(d: Draw) -> list[Poly]:
    """Two hypersurfaces that touch, or miss that by a hair."""
    polys = [d.poly(d.random.randint(1, 2)) for _ in d.x]
    gap = d.integer() / d.huge() if d.chance(0.5) else 0
    polys[-1] = (polys[0] if d.n > 1 else 0) + d.poly(1) ** d.random.randint(2, 4 if d.n < 3 else 2) + gap
    return polys


def cluster(d: Draw) -> list[Poly]:
    polys = d.random.choice([multiple, fat, grid])(d)
    polys[0] += d.poly(d.random.randint(0, 1)) / d.huge()
    return polys


def grid(d: Draw) -> list[Poly]:
    """Roots that share coordinates."""
    return [d.factors(x, d.degree()) for x in d.x]


def symmetric(d: Draw) -> list[Poly]:
    p = d.poly(max(2, d.degree()) if d.n < 5 else 1)
    return [p.compose(*d.x[i:], *d.x[:i]) for i in range(d.n)]


def infinity(d: Draw) -> list[Poly]:
    """Roots at infinity, or nearly there."""
    shared = d.form(1)
    polys = [shared * d.form(k - 1) + d.poly(k - 1) for k in (d.degree() for _ in d.x)]
    if d.chance(0.4):
        polys[0] += d.monomial(max(1, polys[0].total_degree()), d.x) / d.huge()
    return polys


def sparse(d: Draw) -> list[Poly]:
    top = MAX_DEGREE.get(d.n, 1) + 1
    return [
        sum(d.integer() * d.monomial(d.random.randint(0, top), d.x) for _ in range(d.random.randint(2, 3))) for _ in d.x
    ]


def extra(d: Draw) -> list[Poly]:
    if d.chance(0.3):
        point = d.point()
        return [d.through(point, d.degree()) for _ in range(d.n + d.random.randint(1, 2))]
    polys = d.random.choice([grid, fat, multiple, triangular])(d)
    # A derivative keeps only the multiple roots, and a factor only some.
    factors = [factor for factor, _ in polys[0].factor()[1]] or [d.one]
    cut = d.random.choice([polys[0].derivative(0), d.random.choice(factors), polys[0] * d.poly(1), d.form(2)])
    return [*polys, cut + polys[-1] * d.poly(1)]


def curve(d: Draw) -> list[Poly]:
    """Infinitely many roots beside isolated ones; some are few or none over the reals."""
    if d.chance(0.15):
        return d.square()[1:] or [0 * d.one]
    sphere = sum((x - d.rational()) ** 2 for x in d.x) + d.random.choice([-1, 0, 1])
    shared = d.random.choice([sphere, d.poly(1), d.poly(2)])
    return [d.poly(d.random.randint(1, 2 if d.n < 3 else 1)) * (shared if i < 2 else 1) for i in range(d.n)]


def empty(d: Draw) -> list[Poly]:
    polys = d.square()
    if d.chance(0.3):
        return [*polys, d.poly(d.degree())]
    polys[-1] = sum(p * d.poly(d.random.randint(0, 1)) for p in polys[:-1]) + d.one / d.random.choice([1, d.huge()])
    return polys


def scaled(d: Draw) -> list[Poly]:
    """Huge and tiny coefficients and roots."""
    polys = d.random.choice([generic, grid, multiple, sparse, triangular])(d)
    size = d.huge()
    if d.chance(0.3):
        polys[-1] += d.monomial(d.random.randint(0, 2), d.x) * size ** d.random.choice([-1, 1])
        return polys
    return d.substituted(polys, [d.random.choice([x, x * size, x / size, x - size]) for x in d.x])


def triangular(d: Draw) -> list[Poly]:
    """Leading coefficients and discriminants that vanish above some of the earlier roots."""
    polys = [d.factors(d.x[0], min(4, d.degree() + 1))]
    for i, x in enumerate(d.x[1:], 1):
        vanishing = d.random.choice([factor for factor, _ in d.random.choice(polys).factor()[1]] or [d.one])
        if vanishing.total_degree() > 2:
            vanishing = d.x[i - 1] - d.rational()
        a, b, c = (d.poly(d.random.randint(0, 1), d.x[:i]) for _ in range(3))
        choices = [
            vanishing * x**2 + a * x + b,
            vanishing * (x**2 + a * x) + b,
            vanishing * x + a,
            (x - a) ** 2 - vanishing * c,
            (x - a) * (x - b),
            (x - a) * (vanishing * x - b),
        ]
        polys.append(d.random.choice(choices + [(x - a) ** 2 * (x - b)] * (d.n < 4)) if i < 4 else x - a * b)
    order = d.random.sample(d.x, d.n)
    return d.substituted(polys, order)


def lattice(d: Draw) -> list[Poly]:
    """Simple rational roots, which fall on the cuts of subdivisions and on the edges of domains."""
    return [prod((d.poly(1) for _ in range(min(3, d.degree()))), start=d.one) for _ in d.x]


KINDS: list[Callable[[Draw], list[Poly]]] = [
    generic,
    multiple,
    fat,
    tangent,
    cluster,
    grid,
    symmetric,
    infinity,
    sparse,
    extra,
    curve,
    empty,
    scaled,
    triangular,
    lattice,
]


def draw(number: int) -> tuple[str, System]:
    """Returns the system with that number, and its kind."""
    random = Random(f"system {number}")
    kind = KINDS[number % len(KINDS)]
    d = Draw(random, random.choices([1, 2, 3, 4, 5, 6], [8, 48, 28, 12, 3, 1])[0])
    polys = kind(d)
    if kind not in (triangular, sparse, scaled) and d.chance(0.25):
        polys = d.moved(polys)
    if d.chance(0.6 if kind is grid else 0.15):
        polys = d.mixed(polys)
    random.shuffle(polys)
    return kind.__name__, d.system(polys)


def integral(p: Poly) -> str:
    """The text of a multiple without denominators."""
    for k in range(len(p)):
        p *= p.coefficient(k).q
    return str(p)
