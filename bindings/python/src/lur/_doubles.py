"""Arrays of doubles, from nested lists and from NumPy. No number is ever rounded on the way."""

from __future__ import annotations

import array
import binascii
import math
import numbers
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any, NamedTuple, TypeVar

from lur import _labels, _numbers
from lur._errors import InputError
from lur._optional import is_instance

_EXACT_INTEGERS = 1 << 53
_MOST_AXES = 32  # a list may hold itself

Reorder = Callable[[Any], Any]
T = TypeVar("T")


class Doubles(NamedTuple):
    """The last index runs fastest."""

    shape: tuple[int, ...]
    values: array.array[float]


def exactly(value: Any) -> float | None:
    """The double that is this number, which may be NaN or infinite. None if there is none."""
    if isinstance(value, str | bytes) or _is_complex(value):
        return None
    try:
        rounded = float(value)
        if value != value or value in (math.inf, -math.inf):
            return rounded
        is_same = value == rounded if isinstance(value, Decimal) else _numbers.write(value) == _numbers.write(rounded)
    except (TypeError, ValueError, ArithmeticError):
        return None
    return rounded if is_same else None


def holds_floats(cells: Any) -> bool:
    """Whether a NumPy array turns into float64 without rounding."""
    if cells.dtype.kind in "iu":
        return not cells.size or -_EXACT_INTEGERS <= int(cells.min()) <= int(cells.max()) <= _EXACT_INTEGERS
    return bool(cells.dtype.kind == "f" and cells.dtype.itemsize <= 8)


def is_array(value: object) -> bool:
    return is_instance(value, "numpy", "ndarray")


def read(value: Any, name: str, unlabelled: Reorder | None = None) -> Doubles:
    """Read a number, or sequences of any depth. Labels are refused, unless `unlabelled` takes them off."""
    if is_array(value) and holds_floats(value):
        return _from_numpy(value, name)
    shape: list[int] = []
    level = [value]
    while level and len(shape) <= _MOST_AXES and set(map(type, level)) != {float}:
        inner: list[Any] = [item if type(item) in (list, tuple) else _items(item, name, unlabelled) for item in level]
        lengths = [None if row is None else len(row) for row in inner]
        if len(set(lengths)) > 1:
            raise _ragged(name, shape, lengths)
        if lengths[0] is None:
            level = [_number(item, name, shape, place) for place, item in enumerate(level)]
            break
        shape.append(lengths[0])
        level = [item for row in inner for item in row]
    if len(shape) > _MOST_AXES:
        raise InputError(f"{name} is nested more than {_MOST_AXES} deep")
    return Doubles(tuple(shape), array.array("d", level))


def nested(values: Sequence[Any], shape: Sequence[int], kind: Any = tuple) -> Any:
    """Undo `read`, with sequences of one kind."""
    for axis in range(len(shape) - 1, -1, -1):
        length = shape[axis]
        values = [kind(values[k * length : (k + 1) * length]) for k in range(math.prod(shape[:axis]))]
    return values[0]


def rows(values: Sequence[T], length: int) -> list[tuple[T, ...]]:
    return list(zip(*[iter(values)] * length, strict=True))


def pairs(values: Sequence[float]) -> tuple[tuple[float, float], ...]:
    return tuple(zip(values[::2], values[1::2], strict=True))


def decoded(text: str) -> tuple[float, ...]:
    """Those of a reply, which has their bytes in base64."""
    return tuple(array.array("d", binascii.a2b_base64(text)))


def _from_numpy(cells: Any, name: str) -> Doubles:
    if is_instance(cells, "numpy.ma", "MaskedArray") and cells.mask.any():
        raise InputError(f"{name} has masked entries")
    return Doubles(cells.shape, array.array("d", cells.astype(float, copy=False).tobytes()))


def _items(value: Any, name: str, unlabelled: Reorder | None) -> list[Any] | None:
    """None for what is no sequence."""
    if type(value) in (int, float) or _numbers.is_number(value):
        return None
    if unlabelled:
        value = unlabelled(value)
    _labels.refuse_labels(value, f"the entries of {name}")
    if _labels.is_table(value):
        return list(_labels.records(value))
    if hasattr(value, "tolist") and isinstance(listed := value.tolist(), list):
        return listed
    return list(map(_labels.scalar, value)) if _labels.is_sequence(value) else None


def _is_complex(value: object) -> bool:
    return isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real)


def _number(value: Any, name: str, shape: Sequence[int], place: int) -> float:
    if isinstance(value, float) or (type(value) is int and abs(value) <= _EXACT_INTEGERS):
        return float(value)
    if _labels.has_no_axes(value) and hasattr(value, "item"):
        value = value.item()
    if (number := exactly(value)) is not None:
        return number
    where = _entry(name, shape, place)
    if _is_complex(value):
        raise InputError(f"{where} is the complex number {value}", "write a point of the plane as (z.real, z.imag)")
    if not _numbers.is_number(value) and not getattr(value, "is_number", False):
        raise InputError(f"{where} is {value!r:.80}, which is neither a number nor a list of numbers")
    is_long = isinstance(value, numbers.Rational) and abs(int(value.numerator)) + int(value.denominator) > 1 << 256
    shown = "a number" if is_long else f"{value!r:.80}"
    raise InputError(f"{where} is {shown}, which no double holds exactly", "round it with float()")


def _entry(name: str, shape: Sequence[int], place: int) -> str:
    return name + "".join(f"[{place // math.prod(shape[k + 1 :]) % length}]" for k, length in enumerate(shape))


def _ragged(name: str, shape: Sequence[int], lengths: list[int | None]) -> InputError:
    def described(place: int) -> str:
        length = lengths[place]
        return _entry(name, shape, place) + (" is no list" if length is None else f" has length {length}")

    odd = next(place for place, length in enumerate(lengths) if length != lengths[0])
    return InputError(f"{name} is ragged: {described(0)}, but {described(odd)}")
