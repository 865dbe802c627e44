"""A message names the cause, and a cure that can be written in Python."""

import pytest

import lur


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: lur.solve("x = 2")[0].sign("x>1"), "a comparison is no expression; subtract"),
        (lambda: lur.solve("x = y > 1"), "use where="),
        (lambda: lur.solve("x = 2I"), "with imaginary_unit set to I"),
        (lambda: lur.solve("x = 1", where=True), "Python has compared at once"),
        (lambda: lur.solve(lur.represent("x = 1").to_json()), "stored JSON"),
        (lambda: lur.verify("{}", "x = 1"), 'no "kind"'),
        (lambda: lur.verify("x = 1", "x = 1"), "not JSON"),
        (lambda: lur.verify("answer.json", "x = 1"), "Path"),
        (lambda: lur.verify(lur.represent("x = 1").to_json(), "x = 1"), "no answer"),
    ],
)
def test_messages(call, words):
    with pytest.raises(lur.InputError) as caught:
        call()
    assert words in str(caught.value)
    assert "--" not in str(caught.value)
    assert str(caught.value).splitlines()[0].endswith(caught.value.cure)
