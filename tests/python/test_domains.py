"""Bounds, subdivision by continued fractions, Bernstein input and chains."""

import math
import pickle
from fractions import Fraction

import numpy as np
import pytest
from sympy.abc import x

import lur

CURVES = "x^2 + y^2 = 4, x y = 1"


@pytest.mark.parametrize("method", ["auto", "lur", "homotopy", "fractions", "chains", "interval"])
def test_domains_are_closed(method):
    def count(**bounds):
        return len(lur.solve("(3x - 1)(x^2 - 2), y = x", bounds=bounds, method=method))

    assert count(x=(Fraction(1, 3), None)) == count(y=("1/3", math.inf)) == 2
    assert count(x=(Fraction(1, 3) + Fraction(1, 10**100), 2)) == count(x=(None, 1 / 3)) == 1


def test_imaginary_bounds():
    roots = lur.solve(x**4 - 1, complex=True, bounds={x: (0, None)}, imaginary_bounds={x: (0, 1)})
    assert roots.to_numpy().tolist() == [[1], [1j]]
    assert pickle.loads(pickle.dumps(roots)).refine(200).to_numpy().tolist() == [[1], [1j]]


@pytest.mark.parametrize("bounds", [[0, 1], {"z": (0, 1)}, {"x": 1}, {"x": (2, 1)}, {"x": (math.nan, 1)}])
def test_bad_bounds(bounds):
    with pytest.raises(lur.InputError):
        lur.solve("x = 1", bounds=bounds)


def test_search():
    roots = lur.solve(CURVES, method="fractions", visits=True, bounds={"x": (0, 3), "y": (0, 3)})
    assert len(roots) == 2 <= roots.search.steps
    assert roots.search.splits > 0
    assert roots.visited[0][0] == lur.Region((0, 3), (0, 0))
    plain = lur.solve(CURVES, method="lur")
    assert (plain.search, plain.visited) == (None, ())


def test_bernstein():
    patches = [[[-1, -1], [-1, -1], [3, 3]], np.array([[0, -1], [1, 0]])]  # 4s^2 - 1 and s - t
    assert lur.System.from_bernstein(patches, "s, t") == lur.System("4s^2 = 1, s = t")
    moved = lur.System.from_bernstein(patches, box=[(1, 3), ("0", Fraction(1, 3))])
    assert [[c.rational() for c in root] for root in lur.solve(moved, bounds={"x1": (1, 3)})] == [[2, Fraction(1, 6)]]


@pytest.mark.parametrize(
    ("patches", "box"),
    [([], None), ([1, 2], None), ([[[1, 2], [3]]], None), ([[Fraction(1, 3), 1]], None), ([[0, 1]], [(0, None)])],
)
def test_bad_patches(patches, box):
    with pytest.raises(lur.InputError):
        lur.System.from_bernstein(patches, box=box)


def test_chains(tmp_path):
    chains = lur.represent("(x^2 - 2)(x - 1)^2, y^3 = x", kind="chains")
    assert (chains.order, chains.count(), chains.count(multiplicities=True)) == (("x", "y"), 9, 12)
    assert [(chain.multiplicity, len(lur.solve(chain.system))) for chain in chains.chains] == [(1, 2), (2, 1)]
    path = tmp_path / "chains.json"
    path.write_text(chains.to_json())
    assert lur.read(path) == pickle.loads(pickle.dumps(chains)) == chains
    assert [root.multiplicity for root in lur.solve(lur.read(path))] == [1, 2, 1]


def test_a_chain_with_more_roots_than_could_be_listed():
    equations = ["x0^30 = 2", *(f"x{k}^31 = x{k - 1}" for k in range(1, 20))]
    assert lur.represent(equations, kind="chains").count() == 30 * 31**19
    assert len(lur.solve(equations)) == 2


def test_rational_representation():
    rational = lur.represent("3x = 1, y = 2", kind="rur")
    (part,) = rational.parts
    t = Fraction(-part.T[0], part.T[1])
    assert [Fraction(v[0], part.denominator * part.T[1]) for v in part.v] == [Fraction(1, 3), 2]
    assert rational.form[0] * Fraction(1, 3) + rational.form[1] * 2 == t
    assert len(lur.solve(pickle.loads(pickle.dumps(rational)))) == 1
    for keywords in {"kind": "other"}, {"kind": "rur", "weights": [1]}:
        with pytest.raises(lur.InputError, match="kind"):
            lur.represent("x = 1", **keywords)
