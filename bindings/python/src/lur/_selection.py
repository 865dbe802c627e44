"""The keywords that choose among a system's roots."""

from __future__ import annotations

import contextlib
import itertools
import math
from collections.abc import Iterable, Mapping
from typing import Any

from lur import _input, _labels, _near, _numbers, _sympy
from lur._assumptions import Relations, assumptions_of
from lur._errors import InputError
from lur._optional import is_instance

_WRITE = 'write it like "x*y > 1"'
# Labels for the ends of an interval differ in one of these pairs, as xmin and xmax do.
_ENDS = (
    ("lo", "hi"),
    ("low", "high"),
    ("lower", "upper"),
    ("lb", "ub"),
    ("min", "max"),
    ("inf", "sup"),
    ("left", "right"),
    ("start", "end"),
    ("start", "stop"),
    ("begin", "end"),
    ("a", "b"),
    ("0", "1"),
    ("1", "2"),
)


def pop_selection(keywords: Any, options: dict[str, Any]) -> Relations | None:
    """Move the keywords that choose roots into the options, which leaves the limits. Return the SymPy relations."""
    for name in "bounds", "imaginary_bounds":
        if (bounds := keywords.pop(name, None)) is not None:
            options[name] = _bounds(name, bounds)
    options |= _input.pop_unit(keywords)
    if (near := keywords.pop("near", None)) is not None:
        options["near"] = _near.to_request(near)
    relations = None
    if (where := keywords.pop("where", None)) is not None:
        options["where"], relations = _conditions(where)
    return relations


def _conditions(where: Any) -> tuple[list[str], Relations | None]:
    parts, symbols = _parts(where), dict[Any, str]()
    texts = [text for part in parts for text in ([part] if isinstance(part, str) else _sympy.conditions(part, symbols))]
    relations = [part for part in parts if not isinstance(part, str)]
    if not relations:
        return texts, None
    decided = next((bool(part) for part in relations if _sympy.is_decided(part)), None)
    return texts, Relations(decided, texts, assumptions_of({name: symbol for symbol, name in symbols.items()}))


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
    if labelled := _labels.entries(ends):
        labels = [label for label, _ in labelled]
        # More than two labels are refused. A third is looked at only so that the error names the stray one.
        names = next((pair for pair in itertools.permutations(labels[:3], 2) if _name_ends(*pair)), ("lo", "hi"))
        ends = _labels.in_order(ends, names, "the ends of an interval")
    try:
        lo, hi = [] if _labels.has_no_order(ends) or _labels.is_table(ends) else map(_labels.scalar, ends)
    except (TypeError, ValueError):
        raise InputError(f"{ends!r:.80} is not an interval", "write (lo, hi)") from None
    return [_end(lo, -math.inf), _end(hi, math.inf)]


def _name_ends(lower: str, upper: str) -> bool:
    """Whether two labels stand for the lower and the upper end. Numbers do in their order, as quantiles."""
    with contextlib.suppress(ValueError):
        return float(lower) < float(upper)
    lower, upper = lower.lower(), upper.lower()
    return lower != upper and any(lower.replace(low, high) == upper for low, high in _ENDS)


def _end(value: Any, missing: float) -> str | None:
    return None if value is None or value == missing else _numbers.write_or_pass(value)
