"""Roots as exact SymPy numbers."""

from __future__ import annotations

import functools
import itertools
from typing import Any

from lur._errors import InfiniteError, InputError
from lur._input import numbered_names
from lur._labels import refuse_table
from lur._solve import solve
from lur.compat._algebraic import Conjugates, indexed, pure, scaled
from lur.compat._common import locate, text, univariate


def real_roots(f: Any, multiple: bool = True, radicals: bool = True, extension: bool = False) -> Any:
    """As `sympy.real_roots`: in rising order, each as often as its multiplicity, or else paired with that."""
    return _roots("real_roots", f, multiple, radicals, extension)


def all_roots(f: Any, multiple: bool = True, radicals: bool = True, extension: bool = False) -> Any:
    """As `sympy.all_roots`: those of `real_roots`, and then the others, factor by factor."""
    return _roots("all_roots", f, multiple, radicals, extension)


def _roots(name: str, f: Any, multiple: bool, radicals: bool, extension: bool) -> Any:
    import sympy

    poly = univariate(f)
    if poly is None:
        keywords: dict[str, bool] = {"extension": extension} if extension else {}  # which SymPy has only from 1.14
        keywords |= {} if radicals else {"radicals": radicals}  # and this from 1.13
        return getattr(sympy, name)(f, multiple=multiple, **keywords)
    scale, poly = scaled(poly)
    found = solve(text(poly), complex=name == "all_roots")
    real: dict[int, Any] = {}
    others: dict[Any, list[Any]] = {}
    unseen = dict.fromkeys(range(len(found)))
    while unseen:
        root = found[next(iter(unseen))]
        coefficients = root[0].minimal_polynomial()
        factor, others[pure(coefficients)] = pure(coefficients), []
        for index, conjugate in enumerate(solve(dict(enumerate(coefficients)), complex=found.is_complex)):
            place = locate(conjugate[0], found)
            del unseen[place]
            pair = scale * indexed(factor, index, radicals), root.multiplicity
            if conjugate.is_real:
                real[place] = pair
            else:
                others[factor].append(pair)
    pairs = [real[place] for place in sorted(real)]
    pairs += itertools.chain.from_iterable(others[factor] for factor in sympy.ordered(others))
    return [value for value, count in pairs for _ in range(count or 0)] if multiple else pairs


def solve_poly_system(seq: Any, *gens: Any, strict: bool = False, **args: Any) -> Any:
    """As `sympy.solve_poly_system`: a tuple for each distinct complex root, or None if there is no root.

    Unlike SymPy's it leaves none out. What simple radicals cannot express is a CRootOf.
    """
    import sympy

    refuse_table(seq, "equations")
    seq = list(seq)
    try:
        polys, options = sympy.parallel_poly_from_expr(seq, *gens, **args)
        found = solve([_exact_terms(poly) for poly in polys], numbered_names(len(options.gens)), complex=True)
    except InfiniteError as error:
        raise NotImplementedError(f"only zero-dimensional systems are supported: {error}") from error
    except (InputError, sympy.BasePolynomialError):
        return sympy.solve_poly_system(seq, *gens, strict=strict, **args)
    conjugates = functools.cache(Conjugates)
    points = [tuple(conjugates(value.minimal_polynomial()).exact(value) for value in root) for root in found]
    if not points and len(polys) == len(options.gens) == 1:
        return []  # as SymPy has it for one polynomial in one variable
    return sorted(points, key=sympy.default_sort_key) or None


def _exact_terms(poly: Any) -> dict[tuple[int, ...], Any]:
    import sympy

    if poly.domain.characteristic():
        raise InputError("the coefficients have a modulus")
    exact = poly.as_dict().items()
    return {key: sympy.nsimplify(c, rational=True) if c.has(sympy.Float) else c for key, c in exact}
