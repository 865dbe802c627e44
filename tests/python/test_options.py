"""A keyword's default chooses its check."""

import math
from fractions import Fraction

import pytest

import lur
from lur import _options


def options_of(*, on: bool = True, count: int = 5, step: float = 0.5, name: str = "auto") -> dict[str, object]:
    return _options.plain(options_of, on=on, count=count, step=step, name=name)


def test_only_what_differs_from_the_default_is_sent():
    assert options_of() == options_of(on=1, step=Fraction(1, 2), name="AUTO".lower()) == {}
    sent = options_of(on=0, count=0, step=Fraction(1, 4), name="")
    assert repr(sent) == repr({"on": False, "count": 0, "step": 0.25, "name": ""})


@pytest.mark.parametrize(
    ("keyword", "values"),
    [
        ("on", [None, 2, "yes"]),
        ("count", [None, -1, True, 5.0, 2**63]),
        ("step", [None, True, "1", 1j, math.nan, -math.inf, 10**400]),
        ("name", [None, 1, b"auto"]),
    ],
)
def test_a_value_of_another_type_is_refused(keyword, values):
    for value in values:
        with pytest.raises(lur.InputError, match=f"^{keyword} must be"):
            options_of(**{keyword: value})
