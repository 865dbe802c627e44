"""SymPy's objects as text for the core's reader, which expands much faster than SymPy does."""

from __future__ import annotations

import sys
from typing import Any

from lur import _numbers
from lur._errors import InputError
from lur._optional import is_instance


def is_symbol(value: object) -> bool:
    return is_instance(value, "sympy", "Symbol", "Indexed")


def is_decided(value: object) -> bool:
    """Whether it is SymPy's true or false."""
    return is_instance(value, "sympy.logic.boolalg", "BooleanAtom")


def name_of(symbol: Any) -> str:
    """The core's spelling: x[1,2] without spaces, and x_1 for x_{1}."""
    name: str = symbol.name
    if name.endswith(("]", "}")):
        name = name.replace(" ", "")
    base, brace, index = name.partition("{")
    return base + index[:-1] if brace and index.endswith("}") and "," not in index else name


def write(node: Any, symbols: dict[Any, str]) -> str:
    """Also note the name of each symbol."""
    if is_symbol(node):
        return symbols.setdefault(node, name_of(node))
    if node.is_Number:
        return _number(node)
    if node.is_Add or node.is_Mul:
        return "(" + (" + " if node.is_Add else "*").join(write(part, symbols) for part in node.args) + ")"
    sympy = sys.modules["sympy"]
    if node is sympy.I:
        return _numbers.UNIT
    if node.is_Poly or isinstance(node, sympy.AlgebraicNumber):
        return write(node.as_expr(), symbols)
    if node.is_Pow and node.exp.is_Number and node.exp.is_finite:
        power = sympy.Rational(node.exp)
        # Of any other base SymPy takes the principal root, and the core the real one.
        if power.is_Integer or (node.base.is_number and node.base.is_positive):
            base = write(node.base, symbols)
            return f"{base if is_symbol(node.base) or node.base.is_Add else f'({base})'}^{_number(power)}"
    if node.is_Relational:
        raise InputError(f"{node!s:.80} is not an equation", "use Eq(left, right), and where= for an inequality")
    cure = "name it by a new variable and add its equation, if it has one"
    raise InputError(f"{node!s:.80} is not a polynomial with rational, radical or complex coefficients", cure)


def _number(value: Any) -> str:
    text = _numbers.write(value)
    return text if text.isdigit() else f"({text})"


def conditions(value: Any, symbols: dict[Any, str]) -> list[str]:
    """The comparisons that must all hold. Also note the name of each symbol."""
    sympy = sys.modules["sympy"]
    if isinstance(value, sympy.And):
        return [text for part in value.args for text in conditions(part, symbols)]
    if is_decided(value):  # what x**2 >= 0 becomes for a real x
        return [] if value else ["0 > 1"]
    if not value.is_Relational or isinstance(value, sympy.Eq):
        raise InputError(f"{value!s:.80} is not a condition", "use <, <=, >, >= or Ne, and join them by &")
    return [f"{_side(value.lhs, symbols)} {value.rel_op} {_side(value.rhs, symbols)}"]


def _side(node: Any, symbols: dict[Any, str]) -> str:
    """Spare brackets, since people read a condition in the summary of its roots."""
    text = ""
    for term in node.as_ordered_terms() if node.is_Add else [node]:
        factors = list(term.args) if term.is_Mul else [term]
        is_negative = factors[0].is_Rational and factors[0].is_negative
        if is_negative:
            factors[0] = -factors[0]
        written = [_numbers.write(factor) if factor.is_Number else write(factor, symbols) for factor in factors]
        text += (" - " if is_negative else " + ") + "*".join(written).removeprefix("1*")
    return text[3:] if text[1] == "+" else "-" + text[3:]
