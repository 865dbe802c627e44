"""Coordinates as exact SymPy numbers."""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from lur._coordinate import Coordinate
from lur._solve import solve
from lur.compat._common import locate, rational

Coefficients = tuple[int, ...]


def pure(coefficients: Coefficients) -> Any:
    import sympy

    return sympy.PurePoly(coefficients[::-1], sympy.Symbol("x"), domain=sympy.ZZ)


def indexed(poly: Any, index: int, radicals: bool) -> Any:
    """The root of an irreducible polynomial that SymPy numbers so."""
    import sympy

    if poly.degree() == 1 or (radicals and (poly.degree() == 2 or poly.length() == 2)):
        return sympy.CRootOf(poly, index, radicals=True)
    try:
        return sympy.CRootOf._new(poly, index)  # the constructor would factor it again for each root
    except (AttributeError, TypeError):
        return sympy.CRootOf(poly, index, radicals=False)


def scaled(poly: Any) -> tuple[Any, Any]:
    """A whole number, and the polynomial whose roots it multiplies, as CRootOf chooses them."""
    import sympy

    try:
        from sympy.polys.polyroots import preprocess_roots  # which SymPy does not export

        scale, poly = preprocess_roots(poly)
    except (ImportError, TypeError):
        if poly.degree() < 2 or not poly.is_irreducible:
            return sympy.Integer(1), poly  # `indexed` then scales each factor
        scale, root = sympy.CRootOf(poly, 0, radicals=False).as_coeff_Mul()
        poly = pure(tuple(sympy.Poly(root.expr).all_coeffs()[::-1]))
    return scale, poly


class Conjugates:
    """The roots of an irreducible polynomial."""

    def __init__(self, coefficients: Coefficients) -> None:
        self._coefficients = coefficients
        self._roots = solve(dict(enumerate(coefficients)), complex=True, relative=True)
        self._scale, self._poly = scaled(pure(coefficients))
        self._indices: dict[int, int] | None = None

    def exact(self, value: Coordinate) -> Any:
        """One of them as a rational, in radicals where SymPy's `all_roots` uses those, or by a CRootOf."""
        place = locate(value, self._roots)
        root = self._roots[place]
        if self._poly.degree() > 2 and self._poly.length() == 2:
            return self._radical(root[0])
        if not root.is_real:
            self._indices = self._indices or self._number()
            place = self._indices[place]
        return self._scale * indexed(self._poly, place, radicals=True)

    def _radical(self, value: Coordinate) -> Any:
        import sympy

        degree = self._poly.degree()
        size = abs(value.real.lo) + abs(value.imag.lo)
        # The argument is a multiple of pi/degree, and the box gives it to 50 bits.
        turns = round(math.atan2(value.imag.lo / size, value.real.lo / size) * degree / math.pi)
        modulus = sympy.root(rational(Fraction(abs(self._coefficients[0]), self._coefficients[-1])), degree)
        return sympy.expand_mul(modulus * sympy.expand_complex(sympy.exp(sympy.I * sympy.pi * turns / degree)))

    def _number(self) -> dict[int, int]:
        """SymPy's index of each root that is not real.

        It halves a rectangle above the real line until each part holds one root, sorts the parts by their lower left
        corners, and puts each root after its conjugate. That is not the order of the real parts, so the same cuts
        are made here.
        """
        sizes = [abs(int(c)) for c in self._poly.all_coeffs()]
        bound = Fraction(2 * max(sizes), sizes[0]) * int(self._scale)
        upper = [k for k, root in enumerate(self._roots) if not root.is_real and root[0].imag._side(Fraction(0)) > 0]
        cells = sorted(self._cells(upper, bound))
        first, indices = len(self._roots) - 2 * len(upper), {}
        for pair, (_, _, place) in enumerate(cells):
            indices[self._conjugate(place)], indices[place] = first + 2 * pair, first + 2 * pair + 1
        return indices

    def _cells(self, places: list[int], bound: Fraction) -> Iterator[tuple[Fraction, Fraction, int]]:
        """A root on a cut belongs to the right part, or to the lower one."""
        pending = [(places, -bound, Fraction(0), 2 * bound, bound)]
        while pending:
            places, x, y, width, height = pending.pop()
            if len(places) < 2:
                yield from ((x, y, place) for place in places)
                continue
            if width > height:
                width /= 2
                far, corner = [k for k in places if self._roots[k][0].real._side(x + width) >= 0], (x + width, y)
            else:
                height /= 2
                far, corner = [k for k in places if self._roots[k][0].imag._side(y + height) > 0], (x, y + height)
            pending += [([k for k in places if k not in far], x, y, width, height), (far, *corner, width, height)]

    def _conjugate(self, place: int) -> int:
        """The core's boxes of conjugate roots are mirror images."""
        x, y = self._roots[place][0].real, self._roots[place][0].imag
        low, high = -y.hi, -y.lo
        (mirror,) = (k for k, (z,) in enumerate(self._roots) if z.real == x and (z.imag.lo, z.imag.hi) == (low, high))
        return mirror
