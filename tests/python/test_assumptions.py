"""SymPy decides comparisons by assumptions, and no condition may vanish unnoticed."""

import pickle

import pytest
import sympy

import lur

pytestmark = pytest.mark.filterwarnings("error")

p, q = sympy.symbols("p q", positive=True)
r, x = sympy.Symbol("r", real=True), sympy.Symbol("x")


def again(value):
    return pickle.loads(pickle.dumps(value))


def values(roots):
    return roots.to_numpy()[:, 0].tolist()


def first_of_many(systems, **keywords):
    (result,) = lur.solve_many(systems, **keywords)
    if result.error:
        raise result.error
    return result.roots


def fibre(where):
    linear = lur.represent([x - 1, p**2 - 4], [x, p])
    return linear.fibre(linear.project(1)[0], where=where)


FAMILY = lur.Family(p**2 - x, parameters=x)
WAYS = [
    lambda where: lur.solve([p**2 - 4], where=where),
    lambda where: lur.solve("p^2 = 4", [p], where=where),
    lambda where: lur.solve(lur.System("p^2 = 4"), [p], where=where),
    lambda where: lur.solve(lur.System(p**2 - 4), where=where),
    lambda where: lur.solve(lur.System(again(lur.System(p**2 - 4))), where=where),
    lambda where: lur.solve(lur.solve(p**2 - 4).system, where=where),
    lambda where: lur.solve(again(lur.represent(p**2 - 4, kind="chains")), where=where),
    lambda where: lur.represent(p**2 - 4).project(1, where=where),
    fibre,
    lambda where: lur.solve(again(FAMILY).at(4), where=where),
    lambda where: first_of_many([4], family=FAMILY, where=where),
    lambda where: first_of_many([p**2 - 4], where=where),
]


@pytest.mark.parametrize("way", WAYS)
def test_a_decided_condition_is_refused_and_the_cures_work(way):
    for where in p > 0, p < 0, sympy.Ne(p, 0), [p < 5, p > 0], ["p < 5", [p > 0]], iter([p >= 0]):
        with pytest.raises(lur.InputError, match=r'assumptions on p.*where="p > 0"'):
            way(where)
    for where in "p > 0", [sympy.Gt(p, 0, evaluate=False)], p > 1, [p < 3, "0 < p"]:
        assert [float(root["p"]) for root in way(where)] == [2]


def test_other_assumptions():
    n, z = sympy.Symbol("n", integer=True), sympy.Symbol("z", nonzero=True)
    for equation, where in (2 * n - 1, sympy.Ne(2 * n, 1)), (z**2 - z, sympy.Ne(z, 0)):
        with pytest.raises(lur.InputError, match="just True"):
            lur.solve(equation, where=where)


def test_real_symbols_matter_only_for_complex_roots():
    assert values(lur.solve(r**4 - 1, where=r**2 >= 0)) == [-1, 1]
    assert values(lur.solve(r**4 - 1, where=r**2 < 0)) == []
    assert values(lur.solve(r**4 - 1, where=r > 0)) == [1]
    with pytest.raises(lur.InputError, match="assumptions on r"):
        lur.solve(r**4 - 1, where=r**2 >= 0, complex=True)


def test_plain_symbols_take_true_and_false():
    assert values(lur.solve(x**2 - 1, where=sympy.And(), complex=True)) == [-1, 1]
    assert values(lur.solve(x**2 - 1, where=sympy.false)) == []


def test_a_symbol_that_only_another_condition_shows():
    with pytest.raises(lur.InputError, match="assumptions on p"):
        lur.solve("p^2 = 4", where=[p > 0, p < 5])


def test_a_warning_where_the_symbols_are_unknown():
    with pytest.warns(RuntimeWarning, match="just True") as caught:
        assert values(lur.solve("p^2 = 4", where=p > 0)) == [-2, 2]
    assert caught[0].filename == __file__
    with pytest.warns(RuntimeWarning, match="just False"):
        lur.solve(["p^2 = 4", sympy.Eq(p, -2)])


@pytest.mark.parametrize(
    "where",
    [(p > 0) & (q > 1), 0 < p < 5, [0 < p < 5, q > 1], [q > 1, "p >= 0"], [q > 1, "p > -1/2"], [q > 1, "p != 0"]],
    ids=str,
)
def test_a_warning_where_a_part_may_have_vanished(where):
    with pytest.warns(RuntimeWarning, match="assumptions on p imply"):
        lur.solve([p**2 - 4, q - 2], where=where)


@pytest.mark.parametrize(
    ("assumption", "text"),
    [
        ("positive", "1/2 <= v"),
        ("negative", "v < 0"),
        ("nonnegative", "v >= 0"),
        ("nonpositive", "0 >= v"),
        ("nonzero", "v != 0"),
    ],
)
def test_no_warning_where_the_conditions_imply_the_assumptions(assumption, text):
    v = sympy.Symbol("v", **{assumption: True})
    assert len(lur.solve([v**2 - 4, x - 1], where=[x > 0, text])) == (2 if assumption == "nonzero" else 1)


def test_a_warning_where_an_equation_is_decided():
    for equations in [p**2 - 4, p > 0], [sympy.Ne(p, 0), p**2 - 4 * p], ["p^2 = 4", p > 0]:
        with pytest.warns(RuntimeWarning, match="just True.*where="):
            assert len(lur.solve(equations)) == 2
    for equations in [sympy.Eq(p, -2), x - 1], [sympy.Eq(r**2, -1), r**4 - 1]:
        with pytest.warns(RuntimeWarning, match="just False"):
            assert len(lur.solve(equations)) == 0
    assert values(lur.solve([sympy.Eq(x, x), x - 1])) == [1]


def test_equations():
    for read in lur.solve, lur.System, lur.represent, lambda equations: lur.Family(equations, parameters=q):
        with pytest.raises(lur.InputError, match=r"just False.*evaluate=False"):
            read([sympy.Eq(p, -2), p - q])
    assert values(lur.solve([sympy.Eq(p, -2, evaluate=False)])) == [-2]
    for read in lur.represent, lambda equations: lur.solve(equations, complex=True):
        with pytest.raises(lur.InputError, match="assumptions on r"):
            read([sympy.Eq(r**2, -1), r**4 - 1])
    with pytest.warns(RuntimeWarning, match="just False"):
        lur.System([sympy.Eq(r**2, -1), r**4 - 1])


@pytest.mark.parametrize("comparison", [p > 0, p < 0, p > 1], ids=str)
def test_a_comparison_is_no_question(comparison):
    root = lur.solve(p**2 - 4)[0]
    for ask in root.sign, root.enclose, root[0].compare:
        with pytest.raises(lur.InputError, match="not an expression"):
            ask(comparison)
