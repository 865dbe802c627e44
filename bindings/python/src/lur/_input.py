"""Turns whatever the caller gave into equations as text, and settles the order of the variables."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, KeysView, Mapping, Sequence, Set
from typing import Any

from lur import _labels, _numbers, _polynomials, _sympy
from lur._assumptions import assumptions_of, check_equation
from lur._errors import InputError
from lur._optional import is_instance
from lur._polynomials import Polynomial
from lur._runtime import Session

_PLAIN_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_LISTED_NAME = r"(?:\[[^\]]*\]|\{[^}]*\}|[^\s,])+"
_KINDS = "give strings, SymPy or python-flint objects, dictionaries or NumPy arrays"

Symbols = dict[str, Any]


def to_request(
    equations: Any, variables: Any, options: dict[str, Any], session: Session, is_complex: bool = False
) -> tuple[dict[str, Any], Symbols]:
    """Return the part of a request that gives the system, and the caller's SymPy symbols by name."""
    symbols: Symbols = {}
    names = None if variables is None else listed_names(variables, symbols)
    if isinstance(equations, str):
        return {"text": equations, "variables": names}, symbols
    if type(equations) in (list, tuple) and equations and all(type(item) is str for item in equations):
        return {"equations": equations, "variables": names}, symbols

    items = _items(equations)
    unit = options.get("imaginary_unit")
    items = [item.without(unit) if unit and isinstance(item, Polynomial) else item for item in items]
    polynomials = [item for item in items if isinstance(item, Polynomial)]
    for polynomial in polynomials:
        for symbol in polynomial.symbols:
            _remember(symbol, symbols)
    if decided := [polynomial.decided for polynomial in polynomials if polynomial.decided is not None]:
        has_text = any(isinstance(item, str) for item in items)
        check_equation(all(decided), assumptions_of(symbols), names or (None if has_text else ()), is_complex)
    if names is None and polynomials:
        text_names = _names_in([item for item in items if isinstance(item, str)], options, session)
        names = _inferred_names(polynomials, text_names)
    for polynomial in polynomials:
        _check_fit(polynomial, names or [])
    texts = [item if isinstance(item, str) else item.write(names or []) for item in items]
    return {"equations": texts, "variables": names}, symbols


def expression(value: Any, variables: Sequence[str], options: dict[str, Any]) -> str:
    """One side of an equation, in the given variables."""
    if is_instance(value, "sympy", "Rel", "And", "Or") or _sympy.is_decided(value):
        raise InputError(f"{value!s:.80} is not an expression", "subtract one side of a comparison from the other")
    item = _polynomials.constant(value) if _numbers.is_number(value) else _equation(value)
    if item is None:
        raise InputError(f"{value!r:.80} is not an expression", _KINDS)
    if isinstance(item, Polynomial):
        _check_fit(item.without(options.get("imaginary_unit")), list(variables))
        item = item.write(variables)
    return item


def pop_unit(keywords: Any) -> dict[str, Any]:
    """Take `imaginary_unit` out of a call's keywords, and return it as options."""
    unit = keywords.pop("imaginary_unit", None)
    if unit is None:
        return {}
    if not (isinstance(unit, str) or _sympy.is_symbol(unit)) or unit == "":
        raise InputError(f"imaginary_unit must be a name, not {unit!r:.80}", 'write imaginary_unit="I"')
    return {"imaginary_unit": _name(unit, {})}


def listed_names(variables: Any, symbols: Symbols) -> list[str]:
    if isinstance(variables, str):
        variables = re.findall(_LISTED_NAME, variables)
    elif _sympy.is_symbol(variables):
        variables = [variables]
    elif (isinstance(variables, Set) and not isinstance(variables, KeysView)) or not isinstance(variables, Iterable):
        raise InputError(f"a {type(variables).__name__} does not give variables in order", "use a list")
    names = [_name(variable, symbols) for variable in variables]
    if not names:
        raise InputError("the list of variables is empty", "leave it out, or name every variable")
    return names


def numbered_names(count: int) -> list[str]:
    return ["x"] if count == 1 else [f"x{k + 1}" for k in range(count)]


def _name(variable: Any, symbols: Symbols) -> str:
    if _sympy.is_symbol(variable):
        return _remember(variable, symbols)
    if isinstance(variable, str) or is_instance(variable, "flint", "fmpz_mpoly", "fmpq_mpoly"):
        return str(variable)
    raise InputError(f"{variable!r:.80} is not a variable", "use a name or a SymPy symbol")


def _remember(symbol: Any, symbols: Symbols) -> str:
    name = _sympy.name_of(symbol)
    if symbols.setdefault(name, symbol) != symbol:
        raise InputError(f"two different SymPy symbols are named {name}", "use the same symbol throughout")
    return name


def _equation(value: Any) -> str | Polynomial | None:
    if isinstance(value, str):
        return value
    polynomial = _polynomials.from_sympy(value) or _polynomials.from_numpy(value) or _polynomials.from_flint(value)
    if polynomial is None and isinstance(value, Mapping):
        return _polynomials.from_mapping(value)
    return polynomial


def _items(equations: Any) -> list[str | Polynomial]:
    if (only := _equation(equations)) is not None:
        return [only]
    if is_instance(equations, "sympy", "MatrixBase"):
        equations = list(equations)
    if isinstance(equations, bytes | bytearray) or not isinstance(equations, Iterable):
        raise _not_an_equation(equations)
    _labels.refuse_table(equations, "equations")
    values = list(equations)
    if not values:
        raise InputError("there are no equations")
    items = []
    for value in values:
        item = _equation(value)
        if item is None and type(value) is int and not all(map(_numbers.is_number, values)):
            item = _numbers.write(value)  # a constant among polynomials
        if item is None:
            raise _not_an_equation(value)
        items.append(item)
    return items


def _not_an_equation(value: object) -> InputError:
    cure = _KINDS
    if isinstance(value, bool):
        cure = "Python's == compares at once, so write sympy.Eq(left, right)"
    elif _numbers.is_number(value):
        cure = "for a list of coefficients, lowest degree first, write dict(enumerate(coefficients))"
    elif isinstance(value, os.PathLike):
        cure = "use lur.read for a file"
    return InputError(f"{value!r:.80} is not an equation", cure)


def _inferred_names(polynomials: list[Polynomial], text_names: list[str]) -> list[str]:
    used = {name for polynomial in polynomials for name in polynomial.names}.union(text_names)
    orders = [polynomial.order for polynomial in polynomials if polynomial.order]
    arities = [polynomial.arity for polynomial in polynomials if polynomial.arity]
    if orders:
        longest = max(map(list, orders), key=len)
        if used <= set(longest) and all(_is_within(order, longest) for order in orders):
            return longest
        raise InputError("the polynomials' generators do not give one order of all variables", "pass variables=")
    if used and arities:
        raise InputError("some equations name their variables and others only number them", "pass variables=")
    if arities:
        return numbered_names(arities[0])
    if not used:
        raise InputError("the system has no variable", "pass variables=")
    return sorted(used, key=_natural_key)


def _names_in(texts: list[str], options: dict[str, Any], session: Session) -> list[str]:
    nonconstant = [text for text in texts if not text.lstrip("-").isdigit()]
    if not nonconstant:
        return []
    system, _ = session.call({"do": "parse", "equations": nonconstant, "imaginary_unit": options.get("imaginary_unit")})
    names: list[str] = session.ask("equations", system)[0]
    return names


def _is_within(order: Sequence[str], longer: Sequence[str]) -> bool:
    rest = iter(longer)
    return all(name in rest for name in order)


def _natural_key(name: str) -> tuple[list[tuple[str, int]], str]:
    """The order in which the core puts the names of a text: x2 before x10."""
    pieces = re.findall(r"([^0-9]*)([0-9]*)", name.translate(_PLAIN_DIGITS))
    return [(text, int(digits or 0)) for text, digits in pieces], name


def _check_fit(polynomial: Polynomial, names: list[str]) -> None:
    if polynomial.arity not in (None, len(names)):
        raise InputError(f"an equation has exponents for {polynomial.arity} variables, but there are {len(names)}")
    for name in polynomial.names:
        if name not in names:
            raise InputError(f"{name} is not among the variables", "list it, or put a number in its place")
