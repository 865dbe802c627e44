"""Hits and closest points as Python gives them: their fields, their pickles, and the limits on a call."""

import copy
import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
import spline_models as m
from conftest import objects_in_go
from scipy import interpolate

import lur

ARCH = lur.Spline([(0, 0), (1, 2), (2, 0)])
LEVEL = lur.Spline.line((0, 0.75), (2, 0))
BOWL = lur.Spline([[(x, y, 4 * (abs(x) + abs(y)) - 4) for y in (-1, 0, 1)] for x in (-1, 0, 1)])  # z = 2x^2 + 2y^2
SAMPLES = sorted((Path(__file__).parent / "pickles" / "splines").glob("*.pickle"))


def plane(centre, normal):
    return lur.Spline(m.euclidean(m.plane(np.array(centre), normal).c))


def test_crossings():
    hits = lur.intersect(ARCH, LEVEL, tolerance=1e-9)
    assert (len(hits), hits.splines, hits[1:], hits[-1]) == (2, (ARCH, LEVEL), [hits[1]], hits[1])
    for hit, t in zip(hits, (0.25, 0.75), strict=True):
        assert (hit.kind, hit.ends, hit.is_closed) == ("crossing", None, False)
        assert (*hit.parameters, *hit.point) == pytest.approx((t, t, 2 * t, 0.75))
        assert all(lo <= t <= hi for lo, hi in hit.bounds)
    assert repr(hits[0]) == "<Hit: crossing at (0.25, 0.25), point (0.5, 0.75)>"
    assert repr(hits).splitlines()[-1] == "2 crossings."
    none = lur.intersect(ARCH, lur.Spline.ray((3, 0.75), (1, 0)))
    assert (none, repr(none)) == ([], "No hit.")
    for method in hits[0].polyline, hits[0].tube:
        with pytest.raises(lur.InputError, match="this crossing has no"):
            method()


def test_the_default_is_exact():
    above, touching = (lur.Spline.line((0, y), (1, 0)) for y in (math.nextafter(1, 2), 1))
    assert lur.intersect(ARCH, above) == []
    assert [hit.kind for hit in lur.intersect(ARCH, touching)] == ["contact"]
    assert [hit.kind for hit in lur.intersect(ARCH, above, tolerance=1e-9)] == ["contact"]


def test_an_overlap_has_ends():
    (hit,) = lur.intersect(ARCH, lur.Spline([(1, 1), (0.5, 1), (0, 0)]), tolerance=1e-9)
    assert hit.kind == "overlap"
    assert np.array(sorted(hit.ends)) == pytest.approx(np.array([(0, 1), (0.5, 0)]), abs=1e-8)


def test_a_curve_with_itself():
    (hit,) = lur.intersect(lur.Spline([(-1, 0), (2, 2), (-2, 2), (1, 0)]), tolerance=1e-9)
    assert (hit.kind, sum(hit.parameters), hit.point[0]) == ("crossing", pytest.approx(1), pytest.approx(0))


def test_parameters_come_in_the_order_of_the_arguments():
    ray = lur.Spline.ray((0.5, 0, 7.5), (0, 0, -1))
    assert lur.intersect(ray, BOWL, tolerance=1e-9)[0].parameters == pytest.approx((7, 0.75, 0.5))
    assert lur.intersect(BOWL, ray, tolerance=1e-9)[0].parameters == pytest.approx((0.75, 0.5, 7))


def loop():
    (hit,) = lur.intersect(BOWL, plane((0, 0, 0.5), (0, 0, 1)), tolerance=1e-9)
    return hit


def assert_is_the_loop(hit):
    rows = hit.polyline(deviation=1e-4)
    assert (hit.kind, hit.is_closed, hit.ends, rows[0]) == ("curve", True, None, rows[-1])
    middles = (np.array(rows[1:]) + rows[:-1]) / 2
    assert np.hypot(*BOWL(*middles.T[:2]).T[:2]) == pytest.approx(0.5, abs=1e-4)


def test_a_curve_of_two_surfaces():
    hit = loop()
    assert_is_the_loop(hit)
    assert len(hit.polyline(1e-2)) < len(hit.polyline(1e-6))
    lo, hi = np.moveaxis(hit.tube(), 2, 0)
    assert all(((lo - 1e-9 <= row) & (row <= hi + 1e-9)).all(axis=1).any() for row in np.array(hit.polyline()))
    for deviation in 0, -1, math.nan, "1":
        with pytest.raises(lur.InputError, match="deviation"):
            hit.polyline(deviation)


def test_three_surfaces():
    hits = lur.intersect(BOWL, plane((0, 0, 0.5), (0, 0, 1)), plane((0.3, 0, 0), (1, 0, 0)), tolerance=1e-9)
    assert np.array([hit.point for hit in hits]) == pytest.approx(np.array([(0.3, -0.4, 0.5), (0.3, 0.4, 0.5)]))
    assert [len(hit.parameters) for hit in hits] == [6, 6]


def test_closest():
    nearest = lur.closest(ARCH, np.array([1, 3]))
    assert nearest.distance.lo <= 2 <= nearest.distance.hi
    assert (float(nearest.distance), *nearest.parameters, *nearest.point) == pytest.approx((2, 0.5, 1, 1))
    between = lur.closest(lur.Spline.line((0, 0, -1), (1, 0, 0)), BOWL)
    assert (float(between.distance), *between.parameters) == pytest.approx((1, 0, 0.5, 0.5), abs=1e-6)
    assert "distance from" in repr(nearest)


@pytest.mark.parametrize("tolerance", [0, 1e-9])
def test_scipys_periodic_curve_is_met_once_at_its_seam(tolerance):
    angles = np.linspace(0, 2 * np.pi, 12)
    points = np.c_[np.cos(angles), np.sin(angles)]
    points[-1] = points[0]
    ring = interpolate.make_interp_spline(angles, points, bc_type="periodic")
    assert [hit.kind for hit in lur.intersect(ring, lur.Spline.ray((0, 0), (1, 0)), tolerance=tolerance)] == [
        "crossing"
    ]
    assert lur.intersect(ring, tolerance=tolerance) == []
    assert float(lur.closest(ring, (3, 0)).distance) == pytest.approx(2)
    assert float(lur.closest(lur.Spline([(3, 0), (4, 0)]), ring).distance) == pytest.approx(2)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: lur.intersect(ARCH, BOWL), "dimensions are mixed"),
        (lambda: lur.closest(BOWL, (1, 2)), "dimensions are mixed"),
        (lambda: lur.closest(ARCH, (1, math.nan)), "NaN"),
        (lambda: lur.closest(ARCH, [(1, 2), (3, 4)]), r"its shape is \(2, 2\)"),
        (lambda: lur.closest((1, 2), ARCH), "the first argument is a tuple, not a spline"),
        (lambda: lur.intersect(ARCH, LEVEL, 1e-7), "the third argument is a float.*tolerance="),
        (lambda: lur.intersect(ARCH, None, ARCH), "the second argument"),
        (lambda: lur.intersect(ARCH, ARCH, ARCH), "must all be surfaces"),
        (lambda: lur.intersect(BOWL), "only a curve"),
        (lambda: lur.intersect(ARCH, tolerance=-1), "tolerance"),
        (lambda: lur.intersect(ARCH, tolerance=math.nan), "tolerance"),
        (lambda: lur.intersect(ARCH, budget=-1), "budget"),
        (lambda: lur.Hits([ARCH]), "not a hit"),
    ],
)
def test_bad_queries(call, cause):
    with pytest.raises(lur.InputError, match=cause):
        call()


def test_a_spent_budget_leaves_undecided_hits():
    random = np.random.default_rng(0)
    a, b = (lur.Spline(random.random((30, 2)), degree=3) for _ in range(2))
    rest = lur.intersect(a, b, tolerance=1e-9, budget=20)
    assert "undecided" in {hit.kind for hit in rest}
    for hit in lur.intersect(a, b, tolerance=1e-9):
        assert any(all(lo <= t <= hi for t, (lo, hi) in zip(hit.parameters, h.bounds, strict=True)) for h in rest)


TANGLE = """
    import random
    random.seed(0)
    tangle = lur.Spline([(random.random(), random.random()) for _ in range(20_000)], degree=3)
"""


def test_timeout_and_ctrl_c(script):
    code = """
    import os, signal, threading
    signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        lur.intersect(tangle, tolerance=1e-9, budget=2**60, timeout=0.05)
    except lur.IncompleteError as error:
        print(error.reason)
    threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()  # it needs the GIL
    try:
        lur.intersect(tangle, tolerance=1e-9, budget=2**60)
    except KeyboardInterrupt:
        print("interrupted", len(lur.intersect(lur.Spline.line((0, 0), (1, 1)), lur.Spline.line((1, 0), (0, 1)))))
    """
    late, interrupted = script(TANGLE + code).splitlines()
    assert ("time limit of 50ms" in late, interrupted) == (True, "interrupted 1")


def test_threads_share_splines():
    lines = [lur.Spline.line((0, k / 300), (1, 0)) for k in range(300)]
    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(lambda line: lur.intersect(ARCH, line, tolerance=1e-9), lines))
    assert found == [lur.intersect(ARCH, line, tolerance=1e-9) for line in lines]


def values():
    closed = lur.Spline(np.arange(36).reshape(4, 3, 3) % 7, 2, weights=np.full((4, 3), 0.1), periodic=(True, False))
    ray, hits = lur.Spline.ray((0, 0), (1, 1)), lur.intersect(ARCH, LEVEL, tolerance=1e-9)
    return {"surface": closed, "ray": ray, "hits": hits, "loop": loop(), "nearest": lur.closest(ARCH, (1, 3))}


def test_nothing_stays_in_go():
    before = objects_in_go()
    kept = values()
    kept["loop"].polyline()
    kept["hits"].to_svg()
    del kept
    assert objects_in_go() == before


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_pickles(protocol):
    for value in values().values():
        again = pickle.loads(pickle.dumps(value, protocol))
        assert again == value == copy.deepcopy(value)
        assert (hash(again), repr(again)) == (hash(value), repr(value))
    assert pickle.loads(pickle.dumps(loop(), protocol)).polyline() == loop().polyline()


def test_threads_share_what_was_just_unpickled():
    stored, expected = pickle.dumps((ARCH, loop())), (lur.closest(LEVEL, ARCH), loop().polyline())
    with ThreadPoolExecutor(8) as pool:
        for _ in range(20):
            shared = [pickle.loads(stored)] * 8
            assert (
                list(pool.map(lambda pair: (lur.closest(LEVEL, pair[0]), pair[1].polyline()), shared)) == [expected] * 8
            )


def test_stored_pickles():
    assert SAMPLES
    for path in SAMPLES:
        stored, fresh = pickle.loads(path.read_bytes()), values()
        assert (stored["surface"], stored["ray"]) == (fresh["surface"], fresh["ray"])
        assert stored["surface"](0.3, 0.6) == fresh["surface"](0.3, 0.6)
        assert [hit.point[0] for hit in stored["hits"]] == pytest.approx([0.5, 1.5])
        assert stored["nearest"].distance == pytest.approx((2, 2))
        assert_is_the_loop(stored["loop"])


def test_an_unpickled_curve_is_found_again_from_any_of_its_points():
    ring, level = (m.Placement(np.random.default_rng(0), 3)(model) for model in (m.torus(), m.plane(0, (0, 0, 1))))
    hits = lur.intersect(ring, level, tolerance=1e-7)
    assert len(hits) == 2
    for hit in hits:
        version, fields = hit.__getstate__()
        other = lur.Hit.__new__(lur.Hit)
        other.__setstate__((version, {**fields, "numbers": hit.polyline()[7] + fields["numbers"][4:]}))
        assert other.polyline() == hit.polyline()


def test_loading_a_pickle_does_not_start_go(script, tmp_path):
    path = tmp_path / "values.pickle"
    path.write_bytes(pickle.dumps(values()))
    code = f"""
        import pickle
        values = pickle.loads(open({str(path)!r}, "rb").read())
        repr(values), hash(tuple(values.values())), values["surface"].knots
        print("lur._bridge" in sys.modules)
    """
    assert script(code) == "False"
