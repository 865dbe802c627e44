"""Exact numbers to and from text, past Python's limit on the digits of an int."""

from __future__ import annotations

import numbers
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from lur._errors import InputError
from lur._optional import is_instance

_PLAIN_DIGITS = 600  # below the least limit that sys.set_int_max_str_digits takes
_LONGEST_BITS = 1 << 20  # twice what the core reads; longer numbers would take long to write

UNIT = "sqrt(-1)"  # any name could be a variable's


class _LowestTerms(NamedTuple):
    """Fraction copies a Rational without the gcd, which takes quadratic time."""

    numerator: int
    denominator: int


numbers.Rational.register(_LowestTerms)


def from_hexadecimal(text: str) -> Fraction:
    """Read p/q, which is in lowest terms."""
    above, _, below = text.partition("/")
    ratio: Any = _LowestTerms(int(above, 16), int(below, 16))
    return Fraction(ratio)


def read_integer(text: str) -> int:
    if len(text) <= _PLAIN_DIGITS:
        return int(text)
    if text[0] == "-":
        return -read_integer(text[1:])
    half = len(text) // 2
    scale: int = 10**half
    return read_integer(text[:-half]) * scale + read_integer(text[-half:])


def read_fraction(text: str) -> Fraction:
    above, _, below = text.partition("/")
    return Fraction(read_integer(above), read_integer(below or "1"))


def _write_integer(number: int) -> str:
    if number.bit_length() <= 3 * _PLAIN_DIGITS:
        return str(number)
    if number.bit_length() > _LONGEST_BITS:
        raise InputError(f"a coefficient has {number.bit_length()} bits, which is beyond the limit")
    if number < 0:
        return "-" + _write_integer(-number)
    half = number.bit_length() * 3 // 20
    high, low = divmod(number, 10**half)
    return _write_integer(high) + _write_integer(low).zfill(half)


def is_number(value: object) -> bool:
    return isinstance(value, numbers.Number)


def write(value: Any) -> str:
    """Write exactly the number that a value holds, as text for the core's reader."""
    if type(value) is int:
        return _write_integer(value)
    if isinstance(value, Decimal) and value.is_finite():
        return str(value)
    if hasattr(value, "_mpf_") and (not is_instance(value, "sympy", "Basic") or value.is_Float):
        negative, mantissa, exponent, _ = value._mpf_
        if mantissa or not exponent:  # else an infinity or not a number
            if abs(exponent) > _LONGEST_BITS:
                raise InputError(f"a number has the binary exponent {exponent}, which is beyond the limit")
            above = -int(mantissa) if negative else int(mantissa)
            return _write_ratio(above << max(exponent, 0), 1 << max(-exponent, 0))
    elif hasattr(value, "denominator"):
        return _write_ratio(int(value.numerator), int(value.denominator))
    elif hasattr(value, "as_integer_ratio"):
        try:
            ratio = value.as_integer_ratio()
        except (OverflowError, ValueError):
            pass
        else:
            return _write_ratio(*ratio)
    elif isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real) and value.imag == 0:
        return write(value.real)
    raise InputError(
        f"{value!r:.80} is not a finite, real, rational number", "use an int, a Fraction, a Decimal or a float"
    )


def write_or_pass(value: Any) -> str:
    return value if isinstance(value, str) else write(value)


def _write_ratio(above: int, below: int) -> str:
    return _write_integer(above) if below == 1 else f"{_write_integer(above)}/{_write_integer(below)}"
