"""What rounding does to models far from the origin must not change their hits. SciPy makes the models, and checks."""

import numpy as np
import pytest
import spline_models as m
from spline_models import TOLERANCE

import lur

TRIALS = 1000


def trials(count=TRIALS):
    """Each has a generator of its own, so that one that fails can be run alone."""
    return ((seed, np.random.default_rng(seed)) for seed in range(count))


def only(kind, seed, *splines):
    hits = lur.intersect(*splines, tolerance=TOLERANCE)
    assert [hit.kind for hit in hits] == [kind], f"seed {seed}:\n{hits}"
    return hits[0]


def curve_and_placement(random, dimension=None):
    dimension = dimension or int(random.integers(2, 4))
    return m.wave(random, dimension, random.choice([1, 1, 3, 6])), m.Placement(random, dimension)


CHANGES = {
    "trimmed": lambda curve, lo, hi, _: m.piece(curve, lo, hi),
    "reversed": lambda curve, lo, hi, _: m.backwards(m.piece(curve, lo, hi)),
    "raised": lambda curve, lo, hi, random: m.piece(curve, lo, hi, more=int(random.integers(1, 3))),
    "reparametrised": lambda curve, lo, hi, random: m.moebius(m.piece(curve, lo, hi), random.uniform(0.4, 2.5)),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_curve_overlaps_its_piece(change):
    for seed, random in trials():
        curve, place = curve_and_placement(random)
        lo, hi = random.uniform(0, 0.45), random.uniform(0.55, 1)
        part = place(CHANGES[change](curve, lo, hi, random))
        ends = np.array(sorted(only("overlap", seed, place(curve), part).ends))
        assert ends[:, 0] == pytest.approx([lo, hi], abs=1e-5), seed
        assert sorted(ends[:, 1]) == pytest.approx(part.domain[0], abs=1e-5), seed


def upright(random, point):
    """A short step at right angles to the first axis, along which a wave has one point."""
    return m.unit(np.array([0, *random.normal(size=len(point) - 1)])) * random.uniform(0.1, 2)


def test_t_junctions():
    for seed, random in trials():
        curve, place = curve_and_placement(random)
        t = random.uniform(0.05, 0.95)
        foot = m.at(curve, t)
        stem = m.bezier([foot, foot + upright(random, foot)][:: random.choice([-1, 1])])
        assert only("contact", seed, place(curve), place(stem)).parameters[0] == pytest.approx(t, abs=1e-5)


def test_tangents():
    for seed, random in trials():
        place, angle, radius = m.Placement(random, 2), random.uniform(0, 7), random.uniform(0.2, 5)
        normal = np.array([np.cos(angle), np.sin(angle)])
        along, touch = m.across(normal), radius * normal
        other = radius * random.uniform(0.3, 0.8)
        tangent = [
            m.bezier([touch - along, touch + random.uniform(0.5, 2) * along]),
            m.bezier([touch - along + normal, touch - normal, touch + along + normal]),
            m.arc(other, touch + other * normal),
            m.arc(other, touch - other * normal),
        ][seed % 4]
        hit = only("contact", seed, place(m.arc(radius)), place(tangent))
        assert hit.point == pytest.approx(place.point(touch), abs=3e-3)


def test_crossings_at_knots():
    for seed, random in trials():
        curve, place = m.wave(random, 2, 5), m.Placement(random, 2)
        knot = random.choice(np.unique(curve.t)[1:-1])
        point = m.at(curve, knot)
        step = upright(random, point)
        polyline = lur.Spline(place.point([point - step, point, point + 2 * step]), degree=1)
        assert only("crossing", seed, place(curve), polyline).parameters == pytest.approx((knot, 0.5), abs=1e-8)


def test_an_iso_curve_lies_in_its_surface():
    for seed, random in trials():
        surface, place, axis = m.terrain(random, 1 + seed % 2), m.Placement(random, 3), int(random.integers(2))
        value = random.choice(surface.t[axis]) if seed % 5 == 0 else random.random()
        ends = sorted(only("overlap", seed, place(m.iso_curve(surface, axis, value)), place(surface)).ends)
        expected = [(t, t, value) if axis else (t, value, t) for t in (0, 1)]
        assert np.array(ends) == pytest.approx(np.array(expected), abs=1e-5), seed


def test_a_ray_through_a_pole():
    for seed, random in trials():
        place, radius = m.Placement(random, 3), random.uniform(0.5, 3)
        pole, inside = np.array([0, 0, radius * random.choice([-1, 1])]), radius * random.uniform(-0.5, 0.5, 3)
        hit = only("contact", seed, place.ray(inside, pole - inside), place(m.sphere(radius)))
        assert hit.parameters[0] == pytest.approx(1, abs=1e-5)


def test_shallow_loops_are_found():
    depth = 1e-5
    for seed, random in trials(100):
        place, normal = m.Placement(random, 3), m.unit(random.normal(size=3))
        sphere = place(m.sphere())
        loop = only("curve", seed, sphere, place(m.plane((1 - depth) * normal, normal, 1)))
        points = sphere(*np.transpose(loop.polyline(1e-4))[:2]) - place.point((1 - depth) * normal)
        assert loop.is_closed
        assert np.linalg.norm(points, axis=1) == pytest.approx((2 * depth - depth**2) ** 0.5, abs=1e-4)
        assert np.linalg.norm(np.diff(points, axis=0), axis=1).sum() == pytest.approx(0.028, rel=0.05)


def test_crossings_agree_with_the_solver_of_systems():
    count = 0
    for seed, random in trials(300):
        a, b = m.FAR + random.integers(2**30, size=(2, 4, 2)) / 2**30  # so that their differences are exact
        system = lur.System.from_bernstein([a[:, None, k] - b[None, :, k] for k in (0, 1)], "s, t")
        roots = np.array(sorted(lur.solve(system, bounds={"s": (0, 1), "t": (0, 1)}).to_numpy().tolist()))
        for tolerance in 0, 1e-9:
            hits = lur.intersect(lur.Spline(a), lur.Spline(b), tolerance=tolerance)
            assert [hit.kind for hit in hits] == ["crossing"] * len(roots), seed
            for hit, root in zip(hits, roots, strict=True):
                assert hit.parameters == pytest.approx(root, abs=1e-9), seed
                assert all(lo <= x <= hi for x, (lo, hi) in zip(root, hit.bounds, strict=True)), seed
        count += len(roots)
    assert count > 100


def test_sampling_never_beats_the_closest_point():
    t = np.linspace(0, 1, 1000)
    for seed, random in trials():
        if seed % 4:
            (model, place), samples = curve_and_placement(random), (t,)
        else:
            model, place, samples = m.terrain(random, 2), m.Placement(random, 3), (t[::27, None], t[::27])
        points = place.point(m.at(model, *samples))
        point = place.point(random.uniform(-1, 4, points.shape[-1]))
        nearest = lur.closest(place(model), point)
        lo, hi = nearest.distance
        assert not nearest.is_undecided, seed
        assert hi - 1e-9 <= lo <= np.linalg.norm(points - point, axis=-1).min() + 1e-10, seed
        reached = np.linalg.norm(place.point(m.at(model, *nearest.parameters)) - point)
        assert lo - 1e-10 <= reached <= hi + 1e-10, seed
