"""Dictionaries, and the polynomials of NumPy, python-flint and SymPy, as text for the core's reader."""

from __future__ import annotations

import numbers
import operator
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from lur import _labels, _numbers, _sympy
from lur._errors import InputError
from lur._optional import is_instance

Terms = Iterable[tuple[Sequence[int], Any]]


@dataclass(frozen=True)
class Polynomial:
    """An equation whose text is known once the system's variables are."""

    write: Callable[[Sequence[str]], str]
    arity: int | None = None  # the number of variables, where they have places instead of names
    names: Sequence[str] = ()
    order: Sequence[str] = ()  # the order of variables that the object declares
    symbols: Sequence[Any] = ()  # SymPy's
    decided: bool | None = None  # its value, if SymPy has decided it

    def without(self, unit: str | None) -> Polynomial:
        """Take a name for the imaginary unit, and so not for a variable."""
        names, order = ([name for name in listed if name != unit] for listed in (self.names, self.order))
        return replace(self, names=names, order=order)


def constant(value: Any) -> str:
    """A number, which may be complex, or one of SymPy's radicals."""
    if type(value) is int:
        return _numbers.write(value)
    if isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real):
        if value.imag != 0:
            return f"({_numbers.write(value.real)}) + ({_numbers.write(value.imag)})*{_numbers.UNIT}"
    elif is_instance(value, "sympy", "Basic") and value.is_number and not value.is_Number:
        return _sympy.write(value, {})
    return _numbers.write(value)


def _sum(terms: Terms, names: Sequence[str]) -> str:
    products = [
        f"({constant(c)})" + "".join(f"*{x}^{k}" for x, k in zip(names, exponents, strict=True) if k)
        for exponents, c in terms
    ]
    return " + ".join(["0", *products])  # a leading (1) could be the label of an equation


def _by_place(terms: Terms, arity: int | None) -> Polynomial:
    return Polynomial(lambda variables: _sum(terms, variables), arity)


def _by_degree(coefficients: Iterable[Any]) -> Polynomial:
    return _by_place([((degree,), c) for degree, c in enumerate(coefficients) if c != 0], 1)


def _exponents(key: Any) -> list[int]:
    try:
        exponents = [operator.index(k) for k in (key if isinstance(key, tuple) else (key,))]
    except TypeError:
        exponents = []
    if not exponents or min(exponents) < 0 or max(exponents).bit_length() > 63:
        raise InputError(f"the key {key!r:.80} is not a tuple of exponents", "write {(2, 1): 3} for 3*x^2*y")
    return exponents


def from_mapping(mapping: Mapping[Any, Any]) -> Polynomial:
    terms = [(_exponents(key), coefficient) for key, coefficient in mapping.items()]
    arities = {len(exponents) for exponents, _ in terms}
    if len(arities) > 1:
        raise InputError("the keys of a dictionary differ in length", "give every term an exponent for each variable")
    if any(hasattr(key, "_fields") for key in mapping):
        return Polynomial(lambda variables: _sum(_by_label(mapping, variables), variables), arities.pop())
    return _by_place(terms, arities.pop() if arities else None)


def _by_label(mapping: Mapping[Any, Any], variables: Sequence[str]) -> Terms:
    """For exponents in named tuples. Fields such as i and j, which name no variable, only count the places."""
    fields = {key._fields for key in mapping if hasattr(key, "_fields")}
    if len(fields) == 1 and set(variables).isdisjoint(*fields):
        return [(_exponents(key), c) for key, c in mapping.items()]
    return [(_labels.in_order(key, variables, "the variables"), c) for key, c in mapping.items()]


def from_numpy(value: Any) -> Polynomial | None:
    if is_instance(value, "numpy", "poly1d"):
        return _by_degree(value.coeffs[::-1])
    if is_instance(value, "numpy.polynomial", "Polynomial"):
        return _from_series(value)
    if is_instance(value, "numpy.polynomial", "Chebyshev", "Legendre", "Laguerre", "Hermite", "HermiteE"):
        cure = "use .convert(kind=numpy.polynomial.Polynomial), which rounds"
        raise InputError(f"a {type(value).__name__} series is not in the basis of powers", cure)
    if not is_instance(value, "numpy", "ndarray"):
        return None
    if value.ndim == 0:
        raise InputError("an array without axes is not an equation", "give it an axis for each variable")
    if is_instance(value, "numpy.ma", "MaskedArray") and value.mask.any():
        raise InputError("some coefficients are masked", "give them values with .filled()")
    if value.dtype.kind not in "iufcO":
        return None
    array = sys.modules["numpy"].asarray(value)
    if array.dtype.kind == "O" and not all(_numbers.is_number(entry) for entry in array.flat):
        return None
    places = zip(*(axis.tolist() for axis in array.nonzero()), strict=True)
    return _by_place([(place, array[place]) for place in places], array.ndim)


def _from_series(series: Any) -> Polynomial:
    """A series is a polynomial in the affine image of its variable that takes the domain to the window."""
    if list(series.domain) == list(series.window):
        return _by_degree(series.coef)
    a, b, c, d = (f"({_numbers.write(end)})" for end in (*series.domain, *series.window))
    plain = _by_degree(series.coef)
    return Polynomial(lambda names: plain.write([f"({c} + ({d} - {c})*({names[0]} - {a})/({b} - {a}))"]), 1)


def from_flint(value: Any) -> Polynomial | None:
    if is_instance(value, "flint", "fmpz_poly", "fmpq_poly"):
        return _by_degree(value.coeffs())
    if is_instance(value, "flint", "fmpz_mpoly", "fmpq_mpoly"):
        order = value.context().names()
        text = _sum(value.to_dict().items(), order)
        used = [name for name, degree in zip(order, value.degrees(), strict=True) if degree > 0]
        return Polynomial(lambda _: text, names=used, order=order)
    if type(value).__module__.startswith("flint."):
        raise InputError(
            f"python-flint's {type(value).__name__} is not a polynomial over the rationals",
            "use fmpz_poly, fmpq_poly, fmpz_mpoly or fmpq_mpoly",
        )
    return None


def from_sympy(value: Any) -> Polynomial | None:
    if is_instance(value, "sympy.polys.rings", "PolyElement"):
        return _from_ring(value.as_expr(), value.ring.domain, value.ring.symbols)
    if not is_instance(value, "sympy", "Basic") or is_instance(value, "sympy", "MatrixBase", "Tuple", "FiniteSet"):
        return None
    if value.is_Poly:
        return _from_ring(value.as_expr(), value.domain, value.gens)
    return _from_equation(value, ())


def _from_ring(expression: Any, domain: Any, generators: Any) -> Polynomial:
    if domain.characteristic():
        raise InputError(f"a polynomial over {domain} has no real or complex roots", "leave out the modulus")
    return _from_equation(expression, [x for x in generators if _sympy.is_symbol(x)])


def _from_equation(value: Any, generators: Any) -> Polynomial:
    sympy = sys.modules["sympy"]
    symbols: dict[Any, str] = {}
    if _sympy.is_decided(value):  # what Eq(x, x) and Eq(0, 1) become
        text = "0" if value else "1"
    elif isinstance(value, sympy.Eq):
        text = f"{_sympy.write(value.lhs, symbols)} = {_sympy.write(value.rhs, symbols)}"
    else:
        text = _sympy.write(value, symbols)
    if text.startswith("("):
        text = f"0 + {text}"  # a leading (1) could be the label of an equation
    order = [_sympy.name_of(x) for x in generators]
    names, decided = list(symbols.values()), bool(value) if _sympy.is_decided(value) else None
    return Polynomial(lambda _: text, names=names, order=order, symbols=[*symbols, *generators], decided=decided)
