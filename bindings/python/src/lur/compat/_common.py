"""SymPy's polynomials and numbers as lur's, and roots of one set among those of another."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from lur import _numbers
from lur._coordinate import Coordinate
from lur._objects import BoxSet


def univariate(f: Any, *, any_generator: bool = False) -> Any:
    """A Poly in one variable over the integers or the rationals, or None if f is no such thing."""
    import sympy

    try:
        poly = f if isinstance(f, sympy.Poly) else sympy.Poly(f, greedy=any_generator)
    except sympy.BasePolynomialError:
        return None
    if poly.domain.is_RealField:
        poly = poly.to_exact()
    if poly.is_zero or not poly.is_univariate or not (poly.domain.is_ZZ or poly.domain.is_QQ):
        return None
    return poly if any_generator or poly.gen.is_Symbol else None


def text(poly: Any) -> str:
    """A univariate Poly in the variable x. The general writer of `_input` can take longer than the solve."""
    whole = poly if poly.domain.is_ZZ else poly.clear_denoms(convert=True)[1]
    terms = [f"{_numbers.write(int(c))}*x^{k}" for k, c in enumerate(reversed(_coefficients(whole))) if c]
    return "+".join(terms).replace("+-", "-")


def _coefficients(poly: Any) -> Any:
    """SymPy's private list spares making an Integer of each."""
    try:
        return poly.rep.to_list()
    except (AttributeError, TypeError):
        return poly.all_coeffs()


def fraction(value: Any) -> Fraction:
    """SymPy's own reading, in which the float 0.1 is 1/10."""
    import sympy

    ratio = sympy.QQ.convert(value)
    return Fraction(int(ratio.numerator), int(ratio.denominator))


def rational(value: Fraction) -> Any:
    import sympy

    return sympy.Rational(value.numerator, value.denominator)


def _meet(a: Coordinate, b: Coordinate) -> bool:
    return all(s.lo <= t.hi and t.lo <= s.hi for s, t in ((a.real, b.real), (a.imag, b.imag)))


def locate(value: Coordinate, roots: BoxSet) -> int:
    """The index of a value that is known to be among some roots in one variable."""
    near = [index for index, root in enumerate(roots) if _meet(value, root[0])]
    return next((index for index in near[:-1] if value.compare(roots[index][0]) == 0), near[-1])
