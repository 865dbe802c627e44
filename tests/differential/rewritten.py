"""Systems that lur rewrites before it solves them: linear ones, those in powers x^k, and sums of fractions."""

from dataclasses import replace
from math import prod
from random import Random

from . import beside, systems
from .systems import Draw, Poly, System


def linear(d: Draw) -> System:
    """Of any shape and rank, perhaps another one modulo a prime."""
    polys = [d.poly(1) for _ in range(max(1, d.n + d.random.choice([-1, 0, 0, 0, 1])))]
    for _ in range(d.random.choice([0, 0, 1, 2])):
        spoiler = d.random.choice([0, 0, d.integer(), d.huge() * d.poly(1), d.poly(1) / d.huge()])
        combination = sum(d.integer() * p for p in polys) + spoiler
        polys.insert(d.random.randint(0, len(polys)), combination)
    return d.system(d.mixed(polys))


def powers(d: Draw) -> System:
    """Roots on the axes have their multiplicities raised, and bounds meet the k-th roots of small rationals."""
    if d.n == 1:
        x = d.x[0]
        return d.system([x ** d.random.choice([0, 0, 1, 5]) * d.factors(x, 3).compose(x ** d.random.randint(11, 16))])
    exponents = d.random.choice({2: [[3, 3], [2, 4], [5, 2], [6, 1]], 3: [[2, 2, 2], [3, 2, 1], [4, 1, 2]]}[d.n])
    point = [d.random.choice([0, 1, -1, d.rational()]) * d.one.coefficient(0) for _ in d.x]
    polys = [d.through(point, 2 if i < 2 else 1) for i in range(d.n)]
    if d.chance(0.2):
        polys[0] = d.through(point, 1) ** 2
    return d.system(d.substituted(polys, [x**k for x, k in zip(d.x, exponents, strict=True)]))


def inflated(d: Draw) -> System:
    """Curves and points in powers of the variables."""
    exponents = d.random.choice([(3, 3), (2, 4), (5, 2), (6, 1)])
    return d.system(d.substituted(beside.base(d, d.x), [x**k for x, k in zip(d.x, exponents, strict=True)]))


def high(d: Draw) -> System:
    """A degree at which named methods work on the deflated system too."""
    x, y = d.x
    k = d.random.choice([63, 64])
    curve = d.random.choice([y - d.rational(), y * x**k - d.integer()])
    return d.system([curve * (x**k - d.rational()), curve * (y - d.rational())])


def divided(d: Draw) -> System:
    """Curves and points in partial fractions, whose denominators may remove some of them."""
    polys = beside.base(d, d.x)
    p, q = beside.divisor(d, polys), beside.divisor(d, polys)
    written = []
    for f in polys:
        a, b = d.integer(), d.poly(1)
        written.append(f"({f - a * q - b * p})/(({p})*({q})) + ({a})/({p}) + ({b})/({q})")
    excluded = f"({systems.integral(p)}) * ({systems.integral(q)})"
    return replace(d.system(polys), written=tuple(written), excluded=excluded)


def fractions(d: Draw) -> System:
    """The equations share their denominators, so the numerators vanish wherever two of those do."""
    dens = [q for q in (d.poly(1) for _ in range(d.random.randint(2, 5))) if not q.is_constant()] or [d.x[0]]
    numerators: list[Poly] = []
    written: list[str] = []
    for i in range(d.n):
        if i > 1 or (i == 1 and d.chance(0.5)):
            numerators.append(d.poly(1))
            written.append(str(numerators[-1]))
            continue
        nums, right = [d.poly(int(d.chance(0.2))) for _ in dens], d.random.choice([0, 1])
        whole = prod(dens, start=d.one)
        numerators.append(sum(p * (whole / q) for p, q in zip(nums, dens, strict=True)) - right * whole)
        written.append(" + ".join(f"({p})/({q})" for p, q in zip(nums, dens, strict=True)) + f" = {right}")
    plain = d.system(numerators)
    return System(plain.variables, plain.equations, tuple(written), " * ".join(f"({q})" for q in dens))


def poles(d: Draw) -> System:
    """The numerator is far longer than the sum, and all equations vanish on the line where two poles meet."""
    p, q = (d.x[i] + d.integer() * d.x[2] + d.integer() for i in range(2))
    a, b, j, k = d.integer(), d.poly(1), d.random.randint(2, 3), 3
    others = [d.poly(1) * p + d.poly(1) * q, d.random.choice([d.integer() * p + q, p * beside.divisor(d, [])])]
    if d.chance(0.3):
        others = [f * (d.x[0] - 1) for f in others]
    plain = d.system([a * q**k + b * p**j - p**j * q**k, *others])
    written = (f"({a})/({p})^{j} + ({b})/({q})^{k} = 1", *plain.equations[1:])
    return replace(plain, written=written, excluded=f"({p}) * ({q})")


def factors(d: Draw) -> System:
    """A product that must not vanish removes a whole component, and perhaps more."""
    removed, other = d.poly(1), d.poly(1)
    plain = d.system([removed * p if i < 2 else p for i, p in enumerate(d.poly(1 + (i == 0)) for i in range(d.n))])
    product = f"({systems.integral(removed)})^2 * ({systems.integral(other)})"
    return System(plain.variables, plain.equations, (*plain.equations, f"{product} != 0"), product)


# Each with its least and its largest number of variables.
KINDS = [
    (linear, 1, 6),
    (powers, 1, 3),
    (fractions, 1, 3),
    (inflated, 2, 2),
    (factors, 1, 3),
    (divided, 2, 3),
    (high, 2, 2),
    (poles, 3, 3),
]


def draw(number: int) -> tuple[str, System]:
    """Returns the system with that number, and its kind."""
    random = Random(f"rewritten {number}")
    kind, least, most = KINDS[number % len(KINDS)]
    d = Draw(random, random.randint(least, most))
    system = kind(d)
    return kind.__name__, beside.conditioned(d, [], system) if d.chance(0.3) else system
