"""SymPy decides comparisons by the assumptions on symbols, before lur sees them. Those do not restrict the roots."""

from __future__ import annotations

import functools
import inspect
import sys
import warnings
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from lur._errors import InputError

Assumptions = dict[str, dict[str, bool]]  # by the names of symbols

_WRITE_CONDITION = 'write it as text, such as where="{0} > 0", or as sympy.Gt({0}, 0, evaluate=False)'
_WRITE_EQUATION = "write left - right, or sympy.Eq(left, right, evaluate=False)"


class Relations(NamedTuple):
    """What SymPy has left of the conditions. Whether any was lost depends on the system's symbols."""

    decided: bool | None  # the value of a condition that is just true or false
    may_be_joined: bool  # & drops a true part without a trace
    assumptions: Assumptions  # of the symbols that are left

    def check(self, assumptions: Assumptions, variables: Sequence[str] | None, is_complex: bool) -> None:
        """The variables are None while only a text has them."""
        known = assumptions | {name: facts | assumptions.get(name, {}) for name, facts in self.assumptions.items()}
        if self.decided is not None:
            _check_decided(f"a condition is just {self.decided}", _WRITE_CONDITION, known, variables, is_complex)
        names = [name for name in _restricted(known, is_complex) if variables is None or name in variables]
        if self.may_be_joined and names:
            _warn(
                f"SymPy drops from a condition each part that the assumptions on {names[0]} imply, and those do not "
                "restrict the roots; give the comparisons in a list, without &, or as text"
            )


def assumptions_of(symbols: Mapping[str, Any]) -> Assumptions:
    return {name: dict(symbol.assumptions0) for name, symbol in symbols.items()}


def check_false_equation(assumptions: Assumptions, variables: Sequence[str] | None, is_complex: bool | None) -> None:
    """`is_complex` is None for a system that may be solved either way.

    A true equation needs no check: a polynomial that is zero for all positive or all whole numbers is zero.
    """
    _check_decided("an equation is just False", _WRITE_EQUATION, assumptions, variables, is_complex)


def _check_decided(
    cause: str, cure: str, assumptions: Assumptions, variables: Sequence[str] | None, is_complex: bool | None
) -> None:
    if names := _restricted(assumptions, bool(is_complex)):
        cause += f": SymPy may have decided it by the assumptions on {names[0]}, which do not restrict the roots"
        raise InputError(cause, cure.format(names[0]))
    are_known = variables is not None and all(name in assumptions for name in variables)
    if not are_known or (is_complex is None and _restricted(assumptions, True)):
        _warn(f"{cause}; if SymPy decided it by the assumptions on a symbol, {cure.format('x')}")


def _restricted(assumptions: Assumptions, is_complex: bool) -> list[str]:
    """The symbols whose assumptions may fail at a root that is asked for."""
    harmless = _facts_of_any_root(is_complex).items()
    return sorted(name for name, facts in assumptions.items() if not facts.items() <= harmless)


@functools.cache
def _facts_of_any_root(is_complex: bool) -> dict[str, bool]:
    return dict(sys.modules["sympy"].Symbol("x", **{"complex" if is_complex else "real": True}).assumptions0)


def _warn(message: str) -> None:
    """Name the caller's line, however deep this one is."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RuntimeWarning, stacklevel=level)
