"""Checks of the types of options. Their ranges are the core's to judge."""

from __future__ import annotations

import contextlib
import math
import numbers
import operator
import os
from collections.abc import Callable, Mapping
from typing import Any, Protocol, TypedDict

from lur._errors import InputError
from lur._progress import Progress

DEFAULT_BITS = 64
DEFAULT_BUDGET = 1 << 26

Watcher = bool | Callable[[Progress], object] | None
Bounds = Mapping[Any, Any] | None


class Executor(Protocol):
    """A Dask client, or an executor of concurrent.futures."""

    def submit(self, task: Callable[[], Any], /) -> Any: ...


class Limits(TypedDict, total=False):
    """The keywords that every long call takes."""

    timeout: float | None
    progress: Watcher
    threads: int | None
    max_memory: int | None
    seed: int | None


SHARED = frozenset(
    [*Limits.__optional_keys__, "imaginary_unit", "bounds", "imaginary_bounds", "where", "near", "assumptions"]
)


def given(arguments: Mapping[str, Any]) -> Any:
    """The limits, the unit and the choices among roots that a call was given. Pass it the `locals()` at its start."""
    return {name: value for name, value in arguments.items() if name in SHARED and value is not None}


def whole(name: str, value: Any, bits: int = 63) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        number = -1
    if number < 0 or isinstance(value, bool):
        raise InputError(f"{name} must be an integer that is not negative, not {value!r}")
    if number.bit_length() > bits:
        raise InputError(f"{name} must be less than 2^{bits}")
    return number


def flag(name: str, value: Any) -> bool:
    if value not in (False, True):
        raise InputError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def seconds(value: Any) -> float:
    is_real = isinstance(value, numbers.Real) and not isinstance(value, bool)
    if not (is_real and value >= 0):
        raise InputError(f"timeout must be a number of seconds that is not negative, not {value!r}")
    return float(min(value, 1e18))  # JSON has no infinity


def directory(value: Any) -> str:
    if not isinstance(value, str | os.PathLike) or not (path := os.fsdecode(value)):
        raise InputError(f"checkpoint must name a directory, not {value!r:.80}")
    return path


def real(name: str, value: Any) -> float:
    if type(value) is float and math.isfinite(value):  # the general test takes as long as a query among splines
        return value
    with contextlib.suppress(OverflowError):
        if isinstance(value, numbers.Real) and not isinstance(value, bool) and math.isfinite(value):
            return float(value)
    raise InputError(f"{name} must be a finite number, not {value!r:.80}")


def text(name: str, value: Any) -> str:
    if not isinstance(value, str):
        raise InputError(f"{name} must be a string, not {value!r:.80}")
    return value


_CHECKS: dict[type, Callable[[str, Any], object]] = {bool: flag, int: whole, float: real, str: text}


def plain(function: Any, /, **keywords: object) -> dict[str, Any]:
    """Check some keywords of a function, each by the type of its default, and return them as options of the core.

    Defaults are left out, which keeps a small call cheap. So each must be the core's default too.
    """
    defaults, options = function.__kwdefaults__, {}
    for name, value in keywords.items():
        default = defaults[name]
        if value is not default and (value := _CHECKS[type(default)](name, value)) != default:
            options[name] = value
    return options


def box_options(*, complex: bool = False, bits: int = DEFAULT_BITS, relative: bool = False) -> dict[str, Any]:
    """`plain` for methods, which cannot name themselves: a caller may have wrapped them in their class."""
    return plain(box_options, complex=complex, bits=bits, relative=relative)
