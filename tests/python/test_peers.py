"""Texts in the formats of msolve and PHCpack."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest

import lur

SURPLUS = "1\n2*x - 1;\ny - x;\n"


def test_surplus_polynomials_are_skipped_with_a_warning(tmp_path):
    path = tmp_path / "system"
    path.write_text(SURPLUS)
    for read in (lambda: lur.read(path), lambda: lur.System(SURPLUS), lambda: lur.solve(SURPLUS)):
        with pytest.warns(UserWarning, match="line 3, column 1: .* more follow") as caught:
            assert read().variables == ("x",)
        assert caught[0].filename == __file__


def test_a_stream_refuses_surplus_polynomials():
    with ThreadPoolExecutor(1) as pool:
        for options in ({}, {"executor": pool}):
            (answer,) = lur.solve_many([SURPLUS], **options)
            assert isinstance(answer.error, lur.InputError)
            assert "more follow" in str(answer.error)


def test_msolves_names_survive_a_pickle_and_serve_in_conditions():
    system = pickle.loads(pickle.dumps(lur.System("x(1),x'\n0\nx(1)^2-4,4*x'-x(1)")))
    (root,) = lur.solve(system, where="x' > 0")
    assert (root["x(1)"].rational(), root["x'"].rational()) == (2, Fraction(1, 2))
