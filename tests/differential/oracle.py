"""The exact roots of a system, from traces in its quotient ring. Nothing here is probable or shared with lur."""

from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from flint import acb_poly, ctx, fmpq_mat, fmpq_poly

from .algebraic import Number, roots_of
from .singular import Quotient, Singular
from .systems import System

SIGNS = {"<": [-1], "<=": [-1, 0], "!=": [-1, 1], ">=": [0, 1], ">": [1]}


@dataclass(frozen=True)
class Root:
    coordinates: list[Number]
    multiplicity: int
    real: bool


@dataclass(frozen=True)
class Truth:
    dimension: int  # -1 without roots
    roots: list[Root]  # that meet the condition; none beside a curve, unless the isolated ones were asked for


def solve(singular: Singular, system: System) -> Truth:
    quotient = singular.quotient(system)
    if quotient.dimension != 0:
        return Truth(quotient.dimension, [])
    return Truth(0, allowed(system, roots(quotient)))


def solve_isolated(singular: Singular, system: System) -> Truth:
    """The dimension of all roots, and those that are isolated."""
    truth = solve(singular, system)
    if truth.dimension <= 0 or len(system.equations) < len(system.variables):
        return truth
    quotient = singular.quotient(system, isolated=True)
    return Truth(truth.dimension, allowed(system, roots(quotient)) if quotient.dimension == 0 else [])


def allowed(system: System, found: list[Root]) -> list[Root]:
    """Keeps those that meet the condition, and drops its value from their coordinates."""
    relation = system.condition[1]

    def holds(value: Number) -> bool:
        if not value.ball.imag.is_zero():
            return relation == "!="
        return value.compare("re", 0) in SIGNS[relation]

    return [replace(root, coordinates=root.coordinates[:-1]) for root in found if holds(root.coordinates[-1])]


def roots(quotient: Quotient) -> list[Root]:
    size, variables = len(quotient.basis), quotient.matrices
    monomials = monomial_matrices(quotient)
    trace = fmpq_mat(1, size, [sum(m[k, k] for k in range(size)) for m in monomials])
    # The rank of Hermite's form is the number of distinct roots.
    distinct = fmpq_mat([(trace * m).entries() for m in monomials]).rank()
    for weight in count():
        form = sum((m * weight**k for k, m in enumerate(variables[1:], 1)), start=variables[0])
        characteristic = form.charpoly()
        squarefree = characteristic // characteristic.gcd(characteristic.derivative())
        if squarefree.degree() == distinct:
            break

    powers = [fmpq_mat(size, 1, [int(not any(exponents)) for exponents in quotient.basis])]
    while len(powers) < distinct:
        powers.append(form * powers[-1])

    def numerator(functional: Any) -> Any:
        """The sum, over the roots, of multiplicity * value * squarefree / (T - form)."""
        sums = fmpq_poly([(functional * power)[0, 0] for power in reversed(powers)])
        return (sums * squarefree).right_shift(distinct)

    denominator = numerator(trace)
    axes = [(numerator(trace * m), [number for number, _ in roots_of(m.charpoly())]) for m in variables]
    return [
        Root([identify(t, top, denominator, values) for top, values in axes], multiplicity, t.ball.imag.is_zero())
        for t, multiplicity in roots_of(characteristic)
    ]


def monomial_matrices(quotient: Quotient) -> list[Any]:
    known: dict[tuple[int, ...], Any] = {}
    for exponents in sorted(quotient.basis, key=sum):
        if not any(exponents):
            known[exponents] = quotient.matrices[0] ** 0
            continue
        i = next(i for i, e in enumerate(exponents) if e)
        known[exponents] = quotient.matrices[i] * known[(*exponents[:i], exponents[i] - 1, *exponents[i + 1 :])]
    return [known[exponents] for exponents in quotient.basis]


def identify(t: Number, numerator: Any, denominator: Any, values: list[Number]) -> Number:
    """Picks the value that the quotient has at t."""
    while True:
        with ctx.workprec(2 * t.conjugates.bits):
            ball = acb_poly(numerator)(t.ball) / acb_poly(denominator)(t.ball)
        values = [value for value in values if value.ball.overlaps(ball)]
        if len(values) == 1:
            return values[0]
        assert values, "the oracle contradicts itself"
        t.conjugates.refine()
        for family in {value.conjugates for value in values}:
            if 4 * family.bits < t.conjugates.bits:
                family.refine()
