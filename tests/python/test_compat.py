"""lur.compat against SymPy's and NumPy's own functions."""

import random
from types import SimpleNamespace

import mpmath
import numpy as np
import pytest
import sympy
from sympy import I, Rational, oo, sqrt
from sympy.abc import a, x, y, z

from lur import compat
from lur.compat import _common


def random_polynomial(generator, degree, size=9):
    return sympy.Poly([generator.randint(1, size), *(generator.randint(-size, size) for _ in range(degree))], x)


def random_product(seed):
    generator = random.Random(seed)
    return random_polynomial(generator, 5) * random_polynomial(generator, 2) ** 2 * random_polynomial(generator, 1) ** 3


POLYNOMIALS = [
    *map(random_product, range(4)),
    x**3 * (x**2 - 2) * (x**2 + 1) * (x**3 - 2) * (x**4 + 3) ** 2,
    x**5 - 4 * 81 * x + 2 * 243,  # SymPy scales its roots by 3
    (y**2 - Rational(1, 3)) * (y - 1),
    -(x**4) - x - 1,
    sympy.Poly(5, x),
]


def approximate(root):
    """The one of NumPy's roots that is in the rectangle which SymPy isolates. SymPy takes long to refine that."""
    box = root._get_interval()
    left, right, bottom, top = map(float, (box.a, box.b, 0, 0) if root.is_real else (box.ax, box.bx, box.ay, box.by))
    inside = [
        w
        for w in np.roots([int(c) for c in root.poly.all_coeffs()]).round(12)
        if left <= w.real <= right and bottom <= w.imag <= top and (w.imag == 0) == root.is_real
    ]
    return sympy.sympify(inside[0]) if len(inside) == 1 else root.eval_approx(15)


def outcome(function, *arguments, **keywords):
    try:
        return function(*arguments, **keywords)
    except Exception as error:
        return type(error)


@pytest.mark.parametrize("keywords", [{}, {"eps": 1e-30}, {"inf": 0}, {"inf": -1, "sup": 1, "eps": Rational(1, 4096)}])
@pytest.mark.parametrize("f", POLYNOMIALS, ids=lambda f: "")
def test_intervals(f, keywords):
    ours, theirs = compat.intervals(f, **keywords), sympy.intervals(f, **keywords | {"eps": Rational(1, 10**40)})
    assert [count for _, count in ours] == [count for _, count in theirs]
    for ((lo, hi), _), ((s, t), _) in zip(ours, theirs, strict=True):
        assert isinstance(lo, Rational)
        assert keywords.get("inf", -oo) <= lo <= s <= t <= hi <= keywords.get("sup", oo)
        assert hi - lo < keywords.get("eps", oo)
        assert lo * hi >= 0
    assert compat.intervals(f, sqf=True, **keywords) == [ends for ends, _ in ours]


def test_complex_intervals():
    f = (x - 1) * (x**2 + 2) * (x**2 + 2 * x + 4)
    for keywords in {}, {"inf": Rational(-1, 2)}:
        (real, ours), (_, theirs) = (m.intervals(f, all=True, eps=Rational(1, 8), **keywords) for m in (compat, sympy))
        assert real == [((1, 1), 1)]
        for ((lo, hi), count), ((s, t), expected) in zip(ours, theirs, strict=True):
            assert count == expected
            assert all(part(lo) <= part(t) and part(s) <= part(hi) for part in (sympy.re, sympy.im))
    assert [count for _, count in compat.intervals((x**2 + 1) ** 2 * (x**2 + 2), all=True)[1]] == [2, 2, 1, 1]


def test_intervals_of_several():
    polys = [(x**2 - 2) ** 2 * x, (x**2 - 2) * (x - 1), x**2 - 2 - Rational(1, 10**30), x**2 + 1, 3]
    for keywords in {}, {"inf": 0, "sup": 1}, {"inf": 5}:
        ours, theirs = compat.intervals(polys, **keywords), sympy.intervals(polys, **keywords)
        assert [owners for _, owners in ours] == [owners for _, owners in theirs]
        for (lo, hi), owners in ours:
            assert all(sympy.count_roots(polys[k], lo, hi) == 1 for k in owners)


@pytest.mark.parametrize("f", POLYNOMIALS, ids=lambda f: "")
def test_refine_root_takes_sympys_intervals(f):
    simple = sympy.Poly(f).sqf_part()
    for (s, t), _ in sympy.intervals(simple):
        low, high = sympy.refine_root(simple, s, t, eps=Rational(1, 10**60))
        for keywords, width in ({"eps": 1e-20}, 1e-20), ({"steps": 30}, (t - s) / 2**30), ({}, (t - s) / 2):
            lo, hi = compat.refine_root(f, t, s, **keywords)
            assert s <= lo <= high and low <= hi <= t
            assert hi - lo <= width


@pytest.mark.parametrize("f", POLYNOMIALS, ids=lambda f: "")
def test_count_real_roots(f):
    for bounds in (), (-oo, oo), (None, Rational(1, 7)), (0.7, 100), (Rational(9, 7), -11):
        count = compat.count_roots(f, *bounds)
        assert (count, count.is_Integer) == (sympy.count_roots(f, *bounds), True)


def test_bounds_come_in_either_order():
    assert compat.count_roots(x * (x - 1), 1, 0) == compat.count_roots(x * (x - 1), 0, 1) == 2


def test_count_on_edges_and_in_rectangles():
    f = (x - 1) * (x**2 + 1) * (x**2 - 2 * x + 5)
    for bounds in (1, 1), (1, 2), (-I, 1 + I), (0, 1 + 2 * I), (None, I), (-2 - I, None), (I / 2, 3 + 3 * I):
        assert compat.count_roots(f, *bounds) == sympy.count_roots(f, *bounds)
    square = (x**2 + 1) ** 2
    assert compat.count_roots(square, -2 - 2 * I, 2 + 2 * I) == sympy.count_roots(square, -2 - 2 * I, 2 + 2 * I) == 4


@pytest.mark.parametrize("keywords", [{}, {"multiple": False, "radicals": False}])
@pytest.mark.parametrize("f", [*POLYNOMIALS, x**3 - 0.1 * x + 0.5], ids=lambda f: "")
def test_exact_roots_are_sympys(f, keywords):
    assert compat.real_roots(f, **keywords) == sympy.real_roots(f, **keywords)
    assert compat.all_roots(f, **keywords) == sympy.all_roots(f, **keywords)


@pytest.mark.parametrize(
    ("name", "arguments", "keywords"),
    [
        *((name, (f,), {}) for name in ("intervals", "count_roots", "real_roots") for f in (0, 3, x * y, x - sqrt(2))),
        ("intervals", (sympy.Poly(0, x),), {}),
        ("intervals", ([x, y],), {}),
        ("intervals", (x,), {"eps": 0}),
        ("intervals", (x,), {"inf": 1, "sup": -1}),
        ("count_roots", (sympy.sin(x) + 1,), {}),
        ("real_roots", (x**2 - sqrt(2),), {"extension": True}),
        ("refine_root", (x**2 - 2, 2, 3), {}),
        ("refine_root", ((x - 2) * (x - 3), 1, 4), {}),
        ("refine_root", ((x**2 - 2) ** 2, 1, 2), {"check_sqf": True}),
        ("solve_poly_system", ([x * y - 1], x, y), {}),
        ("solve_poly_system", ([x - 1, x - 2, y], x, y), {}),
        ("solve_poly_system", ([1],), {}),
        ("solve_poly_system", ([1], x), {}),
        ("solve_poly_system", ([1, x], x), {}),
        ("solve_poly_system", ([1], x, y), {}),
        ("solve_poly_system", ([x**2 - a, y - x], x, y), {}),
        ("solve_poly_system", ([x - sympy.pi], x), {}),
        ("solve_poly_system", ([x * y - 2 * y, 2 * y**2 - x**2], x, y), {}),
        ("solve_poly_system", ([x**2 + x + 1, y - x - 1], [y, x]), {}),
        ("solve_poly_system", ([x**2 + y + z - 1, x + y**2 + z - 1, x + y + z**2 - 1],), {}),
        ("solve_poly_system", ([x**3 - 2], x), {}),
        ("solve_poly_system", ([sympy.Eq(sympy.sin(x) ** 2, 4)], sympy.sin(x)), {}),
        ("solve_poly_system", ([x - sqrt(2), y - I], x, y), {}),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_same_outcome(name, arguments, keywords):
    ours, theirs = (outcome(getattr(module, name), *arguments, **keywords) for module in (compat, sympy))
    assert ours == theirs


@pytest.mark.parametrize(
    "f",
    [
        *(random_polynomial(random.Random(seed), 4 + seed % 2, 3).as_expr() for seed in range(4)),
        x**4 + 3 * x**2 + 1,  # roots on SymPy's first cut
        x**4 - 2 * x**2 + 9,  # and on a level one: ±√2 ± i
        x**6 + 32 * x + 192,
        x**5 + 3,
    ],
    ids=lambda f: "",
)
def test_coordinates_belong_together(f):
    """Each coordinate is numbered among the roots of its own polynomial, and SymPy must read that alike."""
    points = compat.solve_poly_system([f, y - x**2 - x], x, y)
    assert len(set(points)) == sympy.degree(f)
    for point in points:
        u, v = (complex(c.replace(lambda e: isinstance(e, sympy.CRootOf), approximate)) for c in point)
        assert abs(complex(f.subs(x, u))) < 1e-8
        assert v == pytest.approx(u**2 + u)


@pytest.mark.parametrize("seed", range(10))
def test_roots_are_numpys_but_nearest(seed):
    p = np.random.default_rng(seed).normal(size=12)
    ours, theirs = compat.roots(p), np.roots(p)
    assert ours.dtype == theirs.dtype
    assert np.allclose(np.sort(ours), np.sort(theirs))
    with mpmath.workdps(60):
        assert set(ours) == set(map(complex, mpmath.polyroots(p.tolist(), maxsteps=200, extraprec=200)))


@pytest.mark.parametrize(
    "p",
    [
        *([], [0, 0], [3], [0, 2, -4, 0, 0], [1, 0, 1], [True, True], np.poly1d([1, -3, 2]), [[1, 2]], [1, np.nan]),
        *(np.array(p, dtype) for p in ([1, -3, 2], [1, 0, 4]) for dtype in ("int8", "float32", "complex64", "complex")),
        [1, -2 - 1j, 2j],
    ],
    ids=lambda p: "",
)
def test_shapes_and_types_of_roots(p):
    ours, theirs = outcome(compat.roots, p), outcome(np.roots, p)
    if isinstance(theirs, type):
        assert ours is theirs
    else:
        assert (ours.shape, ours.dtype) == (theirs.shape, theirs.dtype)
        assert np.allclose(np.sort(ours), np.sort(theirs.round(5)))


def test_roots_that_numpy_gets_wrong():
    wilkinson = sympy.Poly(sympy.prod(x - k for k in range(1, 21)))
    assert compat.roots(list(map(int, wilkinson.all_coeffs()))).tolist() == list(range(20, 0, -1))
    assert compat.roots(np.poly([1] * 6)).tolist() == [1] * 6


def test_without_sympys_private_names(monkeypatch):
    """SymPy's own code needs the first two, so they are hidden only from lur."""

    class PublicRootOf:
        def __call__(self, *arguments, **keywords):
            return root_of(*arguments, **keywords)

    scaled = x**5 - 4 * 81 * x + 2 * 243
    calls = [
        lambda: compat.all_roots(scaled),
        lambda: compat.real_roots((x**2 - 8) * (x**3 - x - 1) ** 2, radicals=False),
        lambda: compat.solve_poly_system([x**3 + 4 * x + 8, y - x**2], x, y),
        lambda: compat.solve_poly_system([x**3 - 16, y**2 - 12, z - 2], x, y, z),
    ]
    expected, root_of = [call() for call in calls], sympy.CRootOf
    monkeypatch.setattr(sympy, "CRootOf", PublicRootOf())
    monkeypatch.delattr("sympy.polys.polyroots.preprocess_roots")
    assert [call() for call in calls] == expected
    assert _common.text(SimpleNamespace(domain=sympy.ZZ, all_coeffs=sympy.Poly(x**2 - 2).all_coeffs)) == "-2*x^0+1*x^2"
