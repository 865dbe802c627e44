"""Intervals around the roots of polynomials in one variable, and their number."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from lur._coordinate import Interval
from lur._labels import refuse_table
from lur._objects import BoxSet
from lur._solve import solve
from lur.compat._common import fraction, locate, rational, text, univariate

_LEAST_BITS = 8  # keeps the ends short where no width is asked for
_SMALL = 128  # up to this degree and so many bits, real roots take milliseconds, and waking threads adds a third

Range = tuple[Fraction | None, Fraction | None]


def _bits(eps: Any) -> int:
    """So many that 2^-bits is less than eps."""
    if eps is None:
        return _LEAST_BITS
    width = fraction(eps)
    if width <= 0:
        raise ValueError("eps must be positive")
    return max(_LEAST_BITS, (width.denominator // width.numerator).bit_length())


def _isolate(
    equation: str, within: Range, bits: int, complex: bool = False, threads: int | None = None
) -> BoxSet | tuple[()]:
    lo, hi = within
    if lo is not None and hi is not None and lo > hi:
        return ()
    bounds = None if lo is None and hi is None else {"x": within}
    # A relative box keeps to one side of zero, as SymPy's do.
    return solve(equation, complex=complex, bits=bits, relative=True, bounds=bounds, threads=threads)


def _ends(part: Interval, within: Range = (None, None)) -> tuple[Any, Any]:
    lo, hi = within
    return rational(part.lo if lo is None else max(lo, part.lo)), rational(part.hi if hi is None else min(hi, part.hi))


def intervals(
    F: Any,
    all: bool = False,
    eps: Any = None,
    inf: Any = None,
    sup: Any = None,
    strict: bool = False,
    fast: bool = False,
    sqf: bool = False,
) -> Any:
    """As `sympy.intervals`: isolate the real roots, or with `all` the others too, of one polynomial or of several."""
    import sympy

    refuse_table(F, "polynomials")
    is_list = hasattr(F, "__iter__")
    F = list(F) if is_list else F
    polys = _in_one_variable(F) if is_list else [univariate(F, any_generator=True)]
    if not polys or any(poly is None for poly in polys):
        return sympy.intervals(F, all=all, eps=eps, inf=inf, sup=sup, strict=strict, fast=fast, sqf=sqf)
    bits, within = _bits(eps), (None if inf is None else fraction(inf), None if sup is None else fraction(sup))
    if is_list:
        return _shared_intervals(polys, within, bits)

    real, others = [], []
    is_small = not all and max(polys[0].degree(), bits) <= _SMALL
    for root in _isolate(text(polys[0]), within, bits, bool(all), 1 if is_small else None):
        lo, hi = _ends(root[0].real, within)
        if root.is_real:
            real.append((lo, hi) if sqf else ((lo, hi), root.multiplicity))
        else:
            low, high = _ends(root[0].imag)
            corners = lo + low * sympy.I, hi + high * sympy.I
            others.append(((lo, min(abs(low), abs(high)), low), corners if sqf else (corners, root.multiplicity)))
    return (real, [entry for _, entry in sorted(others, key=lambda pair: pair[0])]) if all else real


def _in_one_variable(expressions: list[Any]) -> list[Any]:
    import sympy

    try:
        return list(map(univariate, sympy.parallel_poly_from_expr(expressions, domain="QQ")[0]))
    except sympy.BasePolynomialError:
        return []


def _shared_intervals(polys: list[Any], within: Range, bits: int) -> list[Any]:
    factors = [text(poly) for poly in polys]
    shared = _isolate("*".join(f"({factor})" for factor in factors), within, bits)
    if not shared:
        return []
    owners: list[dict[int, int | None]] = [{} for _ in shared]
    for index, factor in enumerate(factors):
        for root in _isolate(factor, within, bits):
            owners[locate(root[0], shared)][index] = root.multiplicity
    return [(_ends(root[0].real, within), owner) for root, owner in zip(shared, owners, strict=True)]


def refine_root(
    f: Any, s: Any, t: Any, eps: Any = None, steps: Any = None, fast: bool = False, check_sqf: bool = False
) -> Any:
    """As `sympy.refine_root`: narrow an interval with one root strictly inside. Each step at least halves it."""
    import sympy

    poly = univariate(f)
    if poly is None or (check_sqf and not poly.is_sqf):
        return sympy.refine_root(f, s, t, eps=eps, steps=steps, fast=fast, check_sqf=check_sqf)
    (lo, hi), bits = sorted((fraction(s), fraction(t))), _bits(eps)
    if lo == hi:
        return rational(lo), rational(hi)
    if eps is None:
        bits = _bits(rational(hi - lo)) + (1 if steps is None else max(0, int(steps)))
    # SymPy's own intervals may end at other roots.
    found = _isolate(text(poly), (lo, hi), bits)
    inside = [root[0].real for root in found if root[0].real._side(lo) > 0 > root[0].real._side(hi)]
    if len(inside) != 1:
        raise sympy.RefinementFailed(f"the interval ({s}, {t}) holds {len(inside)} roots instead of one")
    return _ends(inside[0], (lo, hi))


def count_roots(f: Any, inf: Any = None, sup: Any = None) -> Any:
    """As `sympy.count_roots`: the distinct real roots in a closed interval.

    If a bound is not real, they are the corners of a closed rectangle, and its roots count with their multiplicities.
    """
    import sympy

    poly = univariate(f)
    if poly is None:
        return sympy.count_roots(f, inf, sup)
    (left, bottom), (right, top) = _corner(inf, -sympy.oo), _corner(sup, sympy.oo)
    across, up = _ordered(left, right), _ordered(bottom, top)
    if not bottom and not top:
        return sympy.Integer(len(solve(text(poly), bits=0, bounds={"x": across})))
    found = solve(text(poly), complex=True, bits=0, bounds={"x": across}, imaginary_bounds={"x": up})
    return sympy.Integer(sum(root.multiplicity or 0 for root in found))


def _corner(bound: Any, missing: Any) -> Range:
    import sympy

    if bound is None or bound == missing:
        return None, None
    real, imaginary = sympy.sympify(bound).as_real_imag()
    return fraction(real), fraction(imaginary)


def _ordered(a: Fraction | None, b: Fraction | None) -> Range:
    return (a, b) if a is None or b is None or a <= b else (b, a)
