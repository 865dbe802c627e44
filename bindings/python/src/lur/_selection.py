"""The keywords that choose among a system's roots."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import Any

from lur import _input, _labels, _numbers, _sympy
from lur._assumptions import Relations, assumptions_of
from lur._errors import InputError
from lur._polynomials import is_instance
from lur._runtime import Session

_WRITE = 'write it like "x*y > 1"'
_ENDS = ("lo", "hi"), ("low", "high"), ("lower", "upper"), ("min", "max"), ("left", "right"), ("start", "end")


def split(keywords: Any, options: dict[str, Any]) -> tuple[Session, Relations | None]:
    """Move those that choose roots into the options. Return a session with the rest, and the SymPy relations."""
    for name in "bounds", "imaginary_bounds":
        if (bounds := keywords.pop(name, None)) is not None:
            options[name] = _bounds(name, bounds)
    options |= _input.unit_options(keywords.pop("imaginary_unit", None))
    relations = None
    if (where := keywords.pop("where", None)) is not None:
        options["where"], relations = _conditions(where)
    return Session(keywords), relations


def _conditions(where: Any) -> tuple[list[str], Relations | None]:
    parts, symbols = _parts(where), dict[Any, str]()
    texts = [text for part in parts for text in ([part] if isinstance(part, str) else _sympy.conditions(part, symbols))]
    relations = [part for part in parts if not isinstance(part, str)]
    if not relations:
        return texts, None
    decided = next((bool(part) for part in relations if _sympy.is_decided(part)), None)
    may_be_joined = relations[0] is where or any(is_instance(part, "sympy", "And") for part in relations)
    return texts, Relations(decided, may_be_joined, assumptions_of({name: symbol for symbol, name in symbols.items()}))


def _parts(where: Any) -> list[Any]:
    if isinstance(where, str) or is_instance(where, "sympy", "Basic"):
        return [where]
    if isinstance(where, bytes | Mapping) or not isinstance(where, Iterable):
        cure = (
            _WRITE if not isinstance(where, bool) else f"Python has compared at once, so {_WRITE}, or sympy.Ne for !="
        )
        raise InputError(f"{where!r:.80} is not a condition", cure)
    _labels.refuse_table(where, "conditions")
    return [part for member in where for part in _parts(member)]


def _bounds(name: str, bounds: Any) -> dict[str, list[str | None]]:
    labelled = _labels.entries(bounds)
    if labelled is None:
        raise InputError(f"{name} must map variables to intervals", 'write {"x": (0, 1), "y": (None, 2)}')
    intervals = {variable: interval(ends) for variable, ends in labelled}
    if len(intervals) < len(labelled):
        raise InputError(f"{name} has a variable twice")
    return intervals


def interval(ends: Any) -> list[str | None]:
    """An end that is None or infinite is left out."""
    labels = {label for label, _ in _labels.entries(ends) or ()}
    names = next((pair for pair in _ENDS if labels.issuperset(pair)), _ENDS[0])
    values = _labels.in_order(ends, names, "the ends of an interval") if labels or _labels.is_sequence(ends) else ()
    if len(values) != 2:
        raise InputError(f"{ends!r:.80} is not an interval", "write (lo, hi)")
    return [_end(values[0], -math.inf), _end(values[1], math.inf)]


def _end(value: Any, missing: float) -> str | None:
    return None if value is None or value == missing else _numbers.write_or_pass(value)
