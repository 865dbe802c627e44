"""Splines as values: what they are made of, what is refused, and their points."""

import collections
import dataclasses
import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas
import pytest
import sympy
from scipy import interpolate

import lur

ARCH = [(0, 0), (1, 2), (2, 0)]
NET = np.random.default_rng(1).random((5, 4, 3))
Point = collections.namedtuple("Point", "y x")


@dataclasses.dataclass
class Vertex:
    x: float
    y: float


def test_defaults():
    arch = lur.Spline(ARCH)
    assert (arch.degree, arch.knots, arch.weights, arch.periodic) == (2, (0, 0, 0, 1, 1, 1), None, False)
    assert (arch.points, arch.dimension, arch.domain, arch(0.5)) == (tuple(ARCH), 2, ((0, 1),), (1, 1))
    assert lur.Spline(ARCH, degree=1).knots == (0, 0, 0.5, 1, 1)
    assert lur.Spline(ARCH, knots=[0, 0, 1, 3, 3]).degree == 1
    surface = lur.Spline(NET, degree=2, periodic=(False, True))
    assert (surface.degree, surface.periodic, surface.knots[1]) == ((2, 2), (False, True), (0, 0.25, 0.5, 0.75, 1))
    assert lur.Spline(NET, knots=(None, [0, 0, 1, 2, 3, 3])).degree == (4, 1)


def test_a_spline_is_made_again_of_its_properties():
    for given in lur.Spline(ARCH), lur.Spline(NET, (2, 3), weights=NET[..., 0], periodic=(True, False)):
        again = lur.Spline(given.points, given.degree, given.knots, given.weights, given.periodic)
        assert again == given != lur.Spline(ARCH, 1)
        assert hash(again) == hash(given)
    assert len({lur.Spline([(0.0, 0), (1, 1)]), lur.Spline([(-0.0, 0), (1, 1)])}) == 1
    assert len({lur.Spline(ARCH[:2]), lur.Spline.line(*ARCH[:2]), lur.Spline.ray(*ARCH[:2])}) == 3


@pytest.mark.parametrize(
    "points",
    [
        np.array(ARCH),
        np.array(ARCH, dtype=np.float16),
        np.array(ARCH, dtype=">f8"),
        np.array(ARCH, dtype=np.longdouble),
        np.array(ARCH, dtype=object),
        np.asfortranarray(ARCH, dtype=float),
        np.array(ARCH[::-1], dtype=float)[::-1],
        np.array(ARCH, dtype=float).repeat(2, axis=1)[:, ::2],
        np.ma.array(ARCH, dtype=float),
        np.array([point[::-1] for point in ARCH], dtype=[("y", float), ("x", int)]),
        [np.array(point, dtype=np.float32) for point in ARCH],
        [(np.int8(x), np.array(y)) for x, y in ARCH],
        [(Fraction(x), Decimal(y)) for x, y in ARCH],
        [Point(y, x) for x, y in ARCH],
        [Vertex(*point) for point in ARCH],
        [{"y": y, "x": x} for x, y in ARCH],
        zip(range(3), [0, 2, 0], strict=True),
        pandas.DataFrame(ARCH),
        pandas.DataFrame(ARCH, columns=["x", "y"])[["y", "x"]],
        sympy.Matrix(ARCH),
    ],
    ids=lambda points: type(points).__name__,
)
def test_each_kind_of_array(points):
    assert lur.Spline(points) == lur.Spline(ARCH)


def test_a_spline_keeps_its_own_copy():
    points = np.array(ARCH, dtype=float)
    arch = lur.Spline(points)
    points[:] = 7
    assert (arch.points, arch(1)) == (tuple(ARCH), (2, 0))
    with pytest.raises(AttributeError):
        arch.points = points


def holding_itself():
    points = []
    points.append(points)
    return points


@pytest.mark.parametrize(
    ("points", "keywords", "cause"),
    [
        ([(0, 0), (1, 2, 3)], {}, r"ragged: points\[0\] has length 2, but points\[1\] has length 3"),
        ([[(0, 0, 0), (1, 1, 1)], [(0, 0, 0), 5]], {}, r"points\[1\]\[1\] is no list"),
        ([(0, 0), (1, 1), 2], {}, r"ragged: .* points\[2\] is no list"),
        ([(0, 0), (1, math.nan)], {}, "index 1 has the coordinate NaN"),
        (np.array([(0, 0), (math.inf, 1)]), {}, "index 1 has the coordinate [+]Inf"),
        ([0j, 1 + 1j], {}, r"points\[0\] is the complex number"),
        (np.array(ARCH, dtype=complex), {}, "complex number"),
        ([(0, 0), (2**53 + 1, 1)], {}, r"points\[1\]\[0\] is 9007199254740993, which no double holds"),
        (np.array([(0, 0), (2**53 + 1, 1)]), {}, "no double holds"),
        ([(0, 0), (10**5000, 1)], {}, "no double holds"),
        ([(0, 0), (1, Fraction(1, 3))], {}, r"Fraction\(1, 3\), which no double holds"),
        ([(0, 0), (1, Decimal("0.1"))], {}, "no double holds"),
        ([(0, 0), (1, sympy.sqrt(2))], {}, "no double holds"),
        ([(0, 0), (1, "2")], {}, "neither a number nor a list"),
        ([(0, 0), (1, None)], {}, "None, which is neither"),
        (set(ARCH), {}, "neither a number nor a list"),
        (np.ma.masked_equal(ARCH, 1), {}, "masked"),
        (holding_itself(), {}, "nested"),
        ([], {}, r"shape \(0,\)"),
        ([1, 2, 3], {}, r"shape \(3,\)"),
        ([(0, 0)], {}, "at least 2 control points"),
        (np.zeros((2, 5)), {}, "along the last axis"),
        (np.ones((5, 4)), {}, "weights="),
        (NET[..., :2], {}, "surface have 3 coordinates"),
        (pandas.DataFrame(ARCH, columns=["a", "b"]), {}, "the coordinates are"),
        (lur.Spline(ARCH), {}, "already"),
        (ARCH, {"degree": 3}, "needs at least 4 control points"),
        (ARCH, {"degree": 0}, "degree must be"),
        (interpolate.make_interp_spline([0, 1, 2], ARCH, k=0), {}, "degree must be"),
        (interpolate.splprep([[0, 1, 2], [0, 1, 0]], k=2), {}, "give only the first"),
        (ARCH, {"degree": 1.5}, "degree must be an integer"),
        (ARCH, {"degree": (1, 1)}, "one value for a curve"),
        (ARCH, {"degree": 2, "knots": [0, 1]}, "need 6 knots"),
        (ARCH, {"knots": [0, 0, 1, 0.5, 2, 2]}, "the knots fall"),
        (ARCH, {"knots": []}, "one list of numbers"),
        (ARCH, {"knots": ([0, 1], [3, 3])}, "multiplicity"),
        (NET, {"knots": [0, 1]}, "pair of vectors"),
        (ARCH, {"weights": [1, 0, 1]}, "must be positive"),
        (ARCH, {"weights": []}, r"weights has the shape \(0,\)"),
        (NET, {"weights": np.ones((4, 5))}, r"the points need \(5, 4\)"),
        (ARCH, {"periodic": "yes"}, "True or False"),
        (ARCH, {"periodic": True}, "needs its degree"),
        (interpolate.CubicSpline([0, 1, 2], ARCH), {}, "CubicSpline has no control points"),
        (interpolate.make_interp_spline([0, 1, 2], [0, 2, 0], k=2), {}, r"values of the shape \(\)"),
        (interpolate.make_interp_spline([0, 1, 2], ARCH, k=2), {"degree": 2}, "its own degree"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_data_is_refused_with_its_cause(points, keywords, cause):
    with pytest.raises(lur.InputError, match=cause):
        lur.Spline(points, **keywords)


def test_lines_and_rays():
    line, ray = lur.Spline.line((1, 2), np.array([2, 0])), lur.Spline.ray([1, 2, 3], (0, 0, -1))
    assert (line(-3), line.domain, line.knots) == ((-5, 2), ((-math.inf, math.inf),), None)
    assert (ray(2), ray.bounds[2]) == ((1, 2, 1), (-math.inf, 3))
    assert eval(repr(ray), {"Spline": lur.Spline}) == ray
    for origin, direction, cause in ((0, 0), (1, 1, 1), "mixed"), ((0, 0), (0, 0), "zero"), (0, (1, 1), "coordinates"):
        with pytest.raises(lur.InputError, match=cause):
            lur.Spline.line(origin, direction)


def test_points_of_lists_and_of_arrays():
    arch, surface = lur.Spline(ARCH), lur.Spline(NET)
    assert arch([0, 1]) == [(0, 0), (2, 0)]
    assert (arch([]), arch([[0], [1]]), arch(np.zeros(0)).shape) == ([], [[(0, 0)], [(2, 0)]], (0, 2))
    t = np.linspace(0, 1, 10_001)
    assert np.allclose(arch(t), np.c_[2 * t, 4 * t * (1 - t)], atol=1e-15)
    assert np.allclose(surface(np.array([[0], [1]]), [0, 1]), NET[::4, ::3], atol=1e-15)
    assert surface([0, 1], 1) == [surface(0, 1), surface(1, 1)]
    for call, cause in [
        (lambda: arch(1.5), "outside the domain"),
        (lambda: arch(np.array([0, math.nan])), "NaN"),
        (lambda: arch(0, 0), "one parameter"),
        (lambda: surface((0.5, 0.5)), "two parameters"),
        (lambda: surface([0, 1], [0]), "shape"),
        (lambda: surface(np.zeros(2), np.zeros(3)), "shape"),
    ]:
        with pytest.raises(lur.InputError, match=cause):
            call()


def test_a_rational_circle_is_round_and_within_its_bounds():
    square = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)]
    circle = lur.Spline(square, knots=[0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4], weights=[1, 0.5**0.5] * 4 + [1])
    assert np.allclose(np.hypot(*circle(np.linspace(0, 4, 99)).T), 1, rtol=1e-15, atol=0)
    assert all(lo <= -1 and hi >= 1 and hi - lo < 2.01 for lo, hi in circle.bounds)
    assert repr(circle) == "<Spline: rational curve of degree 2 with 9 points in the plane>"


def ring(count):
    angles = np.linspace(0, 2 * np.pi, count)
    points = np.c_[np.cos(angles), np.sin(angles) + 0.3 * np.cos(2 * angles)]
    points[-1] = points[0]
    return angles, points


def scipys_curves():
    angles, points = ring(11)
    t, c, k = interpolate.splprep(points.T, s=0)[0]
    yield interpolate.make_interp_spline(angles, points), False
    yield interpolate.make_interp_spline(angles, points.T, axis=1), False
    yield interpolate.make_splprep(points.T, s=0.01)[0], False
    yield interpolate.BSpline(t, np.pad(np.transpose(c), ((0, 4), (0, 0))), k), False
    yield interpolate.BSpline(np.arange(9), NET[:, 0], 3), False
    yield interpolate.BSpline(np.arange(9), NET[:, 0], 3, extrapolate="periodic"), False
    for count, degree in (11, 2), (11, 3), (11, 4), (11, 5), (4, 5), (3, 3):
        yield interpolate.make_interp_spline(*ring(count), k=degree, bc_type="periodic"), True


@pytest.mark.parametrize(("given", "is_periodic"), list(scipys_curves()))
def test_scipys_curves_keep_their_points_and_parameters(given, is_periodic):
    spline = lur.Spline(given)
    assert (spline.periodic, spline.domain) == (is_periodic, ((given.t[given.k], given.t[-given.k - 1]),))
    ((lo, hi),) = spline.domain
    t = np.linspace(lo - 7 * is_periodic, hi + 7 * is_periodic, 57)
    expected = given(t, extrapolate=is_periodic and "periodic")
    assert np.allclose(spline(t), np.moveaxis(expected, given.axis, 0), atol=1e-13, rtol=0)


@pytest.mark.parametrize("per", [0, 1])
def test_the_triple_of_splprep(per):
    tck, t = interpolate.splprep(ring(11)[1].T, s=0, per=per)
    assert lur.Spline(tck).periodic == per
    assert np.allclose(lur.Spline(tck)(t), np.transpose(interpolate.splev(t, tck)), atol=1e-13, rtol=0)


def test_scipys_surfaces_and_weights():
    knots, weights = (np.arange(9.0), np.array([0, 0, 0, 0.3, 1, 1, 1])), 1 + NET[..., :1]
    at = np.random.default_rng(2).random((50, 2)) * (2, 1) + (3, 0)
    given = interpolate.NdBSpline(knots, NET, (3, 2))
    assert np.allclose(lur.Spline(given)(*at.T), given(at), atol=1e-14, rtol=0)
    above, below = (interpolate.NdBSpline(knots, values, (3, 2))(at) for values in (NET * weights, weights))
    assert np.allclose(lur.Spline(given, weights=weights)(*at.T), above / below, atol=1e-14, rtol=0)


def test_splines_need_no_numpy(script):
    code = """
        sys.modules["numpy"] = None
        arch = lur.Spline([(0, 0), (1, 2), (2, 0)])
        print(arch([0.5]), lur.intersect(arch, lur.Spline.line((0, 5), (1, 0))).to_svg()[:4])
    """
    assert script(code) == "[(1.0, 1.0)] <svg"
