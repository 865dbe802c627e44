import json
import pickle
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy
import pandas
import pytest
import sympy

import lur

CIRCLE = ["x^2 + y^2 = 1", "x = y"]
x, y = sympy.symbols("x y")


@pytest.mark.parametrize(
    "near",
    [
        {"y": 0.5, "x": 1},
        {x: sympy.sqrt(2) - sympy.sqrt(2) + 1, y: sympy.sqrt(2) / 2},
        {"x": "1", "y": Decimal("0.5")},
        (1, Fraction(1, 2)),
        [[1, 0.5]],
        iter([1, mpmath.mpf(0.5)]),
        numpy.array([1, 0.5], dtype=numpy.float32),
        numpy.array([[1 + 0j, 0.5]]),
        sympy.Matrix([1, 0.5]),
        mpmath.matrix([1, 0.5]),
        pandas.Series({"y": 0.5, "x": 1}),
        pandas.DataFrame({"y": [0.5], "x": [1]}),
        {"y": numpy.array([0.5]), "x": [1]},
    ],
)
def test_each_form_of_a_guess(near):
    roots = lur.solve(CIRCLE, near=near)
    (guess,) = roots.guesses
    assert (len(roots), roots.completeness, roots.methods) == (1, "unknown", ("near",))
    assert guess == lur.Guess(roots[0], pytest.approx(1 - 0.5**0.5), (), None, (), ())
    assert roots[0].sign("2x^2 - 1") == 0


def test_the_roots_of_another_answer_are_guesses():
    before = lur.solve(["x^3 = 2", "y = x^2"], ["y", "x"], complex=True)
    after = lur.solve(["x^3 = 2.01", "y = x^2"], near=before, complex=True)
    assert len(after) == 3
    for old, guess in zip(before, after.guesses, strict=True):
        assert abs(complex(old["x"]) - complex(guess.root["x"])) <= guess.distance < 0.01
    assert lur.solve(["x^3 = 2.01", "y = x^2"], near=before[0])[0] == after[0]


def test_roots_from_numpy_are_certified():
    roots = lur.solve("x^5 - x - 1", near=numpy.roots([1, 0, 0, 0, -1, -1]), complex=True)
    assert len(roots) == 5
    assert max(guess.distance for guess in roots.guesses) < 1e-14
    assert float(lur.solve("x^2 = 2", near=-1)[0][0]) == -(2**0.5)


def test_held_variables_keep_the_float():
    roots = lur.solve("x^2 + y^2 = 1", near=[[1, 0.1], [2, 2]])
    assert roots.guesses[0].held == ("y",)
    assert roots[0]["y"].lo == roots[0]["y"].hi == Fraction(0.1)
    assert roots.guesses[1].root is roots.guesses[1].distance is None
    assert "with y held as guessed" in repr(roots)
    assert "Guess 1 leads to no root" in roots._repr_html_()
    assert lur.verify(roots)


def test_no_root_names_the_conflict():
    with pytest.raises(lur.IncompleteError, match="not proved: equations 1 and 3") as caught:
        lur.solve(["x + y = 1", "z = 2", "x + y = 2"], near=[0, 1, 2])
    assert pickle.loads(pickle.dumps(caught.value)).roots.guesses[0].conflicting == (0, 2)


@pytest.mark.parametrize(
    ("near", "message"),
    [
        ({"x": 1}, "no value for y"),
        ({"x": 1, "y": 1, "z": 1}, 'a value for "z"'),
        ({"x": 1, "y": float("nan")}, "nan for y"),
        ([1, numpy.inf], "inf at index 1"),
        ([1, None], "None at index 1"),
        ([1, x], "x at index 1"),
        ([1, 2, 3], "one value for each of x and y"),
        ([[1, 1], [1]], r"guess 2 \(counted from 1\)"),
        ([1, 1j], "not real"),
        ([], "no guess"),
        ({}, "not a guess"),
        ({1, 2}, "not a guess"),
        ("x=1,y=1", "x=1,y=1"),
    ],
)
def test_bad_guesses(near, message):
    with pytest.raises(lur.InputError, match=message):
        lur.solve(CIRCLE, near=near)


def test_a_pickle_is_refined_and_stored_like_the_original():
    roots = lur.solve(CIRCLE, near=[[1, 1], [-1, -1], [2, 2]], bits=0)
    copy = pickle.loads(pickle.dumps(roots))
    assert copy.guesses == roots.guesses
    assert json.loads(copy.to_json()) == json.loads(roots.to_json())
    finer = copy.refine(200)
    assert [finer.index(guess.root) for guess in finer.guesses] == [1, 0, 1]
    assert pickle.loads(pickle.dumps(finer))[1].sign("2x^2 - 1") == 0


def test_a_sweep_follows_one_guess():
    family = lur.Family("x^2 = a", parameters="a")
    results = list(lur.solve_many([4, 9, -1], family=family, near={"x": -1}))
    assert [float(result.roots[0][0]) for result in results[:2]] == [-2, -3]
    assert isinstance(results[2].error, lur.IncompleteError)
