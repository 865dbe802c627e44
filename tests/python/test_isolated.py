import pickle

import pytest

import lur

BESIDE = ["(x^2 + y^2 - 1)(x - 2)^2", "(x^2 + y^2 - 1)(y - 3)"]
SIMPLE = ["(x^2 + y^2 - 1)(x - 2)", "(x^2 + y^2 - 1)(y - 3)"]


def test_a_double_root_beside_a_circle():
    with pytest.raises(lur.InfiniteError, match="isolated"):
        lur.solve(BESIDE)
    found = lur.solve(BESIDE, isolated=True)
    for roots in (found, pickle.loads(pickle.dumps(found))):
        assert (len(roots), roots.dimension, roots[0].multiplicity) == (1, 1, 2)
        assert roots[0].sign("x*y - 6") == 0
        assert "dimension 1" in str(roots)


def test_a_partial_answer_says_so():
    found = lur.solve(SIMPLE, partial=True)
    for roots in (found, pickle.loads(pickle.dumps(found))):
        assert (len(roots), roots.completeness) == (1, "unknown")
    assert lur.solve("x^2 = 2", partial=True).completeness == "proved"
    with pytest.raises(lur.InputError, match="partial"):
        lur.solve(SIMPLE, partial=True, proof=True)


def test_many_systems_take_both_options():
    assert [each.roots.dimension for each in lur.solve_many([BESIDE, ["x = 1", "y = 2"]], isolated=True)] == [1, 0]
    assert [each.roots.completeness for each in lur.solve_many([SIMPLE], partial=True)] == ["unknown"]
