"""The shapes of CAD in the positions that designers give them, whose hits are known from geometry."""

import numpy as np
import pytest
import spline_models as m
from spline_models import TOLERANCE, arc, cylinder, lifted, moved, plane, polyline, sphere, torus, turned

import lur

X, Y, Z = np.eye(3)
SQUARE = polyline((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))
CONE, DISK = m.revolved(polyline((0, 0), (2, 2))), m.revolved(polyline((0, 0), (0, 2)))
VILLARCEAU = np.arcsin(0.25)  # the tilt of the planes that touch the torus twice


def spun(model):
    """This moves the seam away from the axes."""
    return turned(model, 0.7)


def lying(model):
    return turned(model, np.pi / 2, (0, 2))


CASES = {
    "one circle with two seams": ([arc(), spun(arc())], ["closed overlap"]),
    "arcs that overlap twice": ([arc(quarters=3), turned(arc(quarters=3), 3)], ["overlap"] * 2),
    "halves of a circle": ([arc(quarters=2), turned(arc(quarters=2), np.pi)], ["contact"] * 2),
    "a fillet and its edge": ([arc(quarters=1), polyline((1, -2), (1, 0))], ["contact"]),
    "a circle in a square": ([arc(0.5, (0.5, 0.5)), SQUARE], ["contact"] * 4),
    "a line through a seam": ([arc(), polyline((-2, 0), (2, 0))], ["crossing"] * 2),
    "circles ten tolerances apart": ([arc(), spun(arc(1 + 10 * TOLERANCE))], []),
    "an osculating circle": ([m.bezier([(-1, 1), (0, -1), (1, 1)]), arc(0.5, (0, 0.5))], ["contact"]),
    "repeated control points": ([polyline((0, 0), (2, 0)), m.bezier([(1, 0), (1, 0), (3, 0), (3, 0)])], ["overlap"]),
    "squares with a common corner": ([SQUARE, moved(SQUARE, turn=2 * np.eye(2))], ["overlap"]),
    "a square with itself": ([SQUARE], []),
    "a bow tie": ([polyline((0, 0), (1, 1), (1, 0), (0, 1), (0, 0))], ["crossing"]),
    "the axis of a sphere": ([polyline(-2 * Z, 2 * Z), sphere()], ["contact"] * 2),
    "a meridian": ([lying(lifted(arc())), spun(sphere())], ["closed overlap"]),
    "a circle that leaves a square": ([lifted(arc(1.2)), spun(plane(0, Z, 1))], ["overlap"] * 4),
    "a ruling on a seam": ([polyline(X - 3 * Z, X + 3 * Z), cylinder()], ["overlap"]),
    "a line through a torus": ([polyline(-4 * X, 4 * X), spun(torus())], ["crossing"] * 4),
    "a line on a torus": ([polyline(-4 * X + Z / 2, 4 * X + Z / 2), spun(torus())], ["contact"] * 2),
    "a skew circle in a torus": ([turned(lifted(arc(2, (0, 0.5))), VILLARCEAU, (0, 2)), torus()], ["closed overlap"]),
    "a wall on a floor": ([plane(0, Z), plane(Z, X, 1)], ["overlap"]),
    "tiles with a common corner": ([plane(0, Z, 1), plane(2 * X + 2 * Y, Z, 1)], ["contact"]),
    "a ball on a table": ([sphere(), plane(Z, Z)], ["contact"]),
    "two balls": ([sphere(), moved(lying(spun(sphere())), Y)], ["closed curve"]),
    "a plane through both poles": ([spun(sphere()), plane(0, X)], ["closed curve"]),
    "a plane through a disk": ([spun(DISK), plane(0, X)], ["curve"]),
    "a cone on its tip": ([CONE, plane(0, Z)], ["contact"]),
    "a pipe cut along its seam": ([cylinder(), plane(0, X)], ["curve"] * 2),
    "a pipe and its lid": ([spun(cylinder()), plane(2 * Z, Z)], ["closed overlap"]),
    "a shaft in its hole": ([cylinder(), moved(spun(cylinder()), Z)], ["overlap"]),
    "a shaft with clearance": ([cylinder(), moved(spun(cylinder(1 + 1e-5)), Z)], []),
    "a pipe through a wider one": ([cylinder(), lying(spun(cylinder(0.6)))], ["closed curve"] * 2),
    "equal pipes": ([spun(cylinder()), lying(cylinder())], ["contact"] * 2 + ["curve"] * 4),
    "Viviani's window": ([sphere(), moved(spun(cylinder(0.5)), X / 2)], ["contact"] + ["curve"] * 2),
    "stacked pipes": ([cylinder(), moved(spun(cylinder()), 4 * Z)], ["closed overlap"]),
    "a torus on a table": ([torus(), plane(Z / 2, Z)], ["closed overlap"]),
    "a torus cut flat": ([torus(), plane(Z / 5, Z)], ["closed curve"] * 2),
    "a torus cut in a figure of eight": ([spun(torus()), plane(1.5 * X, X)], ["contact"] + ["curve"] * 2),
    "the corner of a box": ([plane(X, X, 1), plane(Y, Y, 1), plane(Z, Z, 1)], ["contact"]),
    "three balls": ([moved(sphere(), axis / 2) for axis in (X, Y, Z)], ["crossing"] * 2),
}


@pytest.mark.parametrize("name", CASES)
def test_the_hits_do_not_depend_on_the_place_or_the_order(name):
    models, expected = CASES[name]
    for seed in range(4):
        place = m.Placement(np.random.default_rng(seed), models[0].c.shape[-1] - 1, far=seed % 2 * m.FAR)
        hits = lur.intersect(*map(place, models[:: -1 if seed > 1 else 1]), tolerance=TOLERANCE)
        assert sorted("closed " * hit.is_closed + hit.kind for hit in hits) == expected, f"seed {seed}:\n{hits}"


@pytest.mark.parametrize(
    "name", ["two balls", "a plane through both poles", "equal pipes", "stacked pipes", "a torus on a table"]
)
def test_polylines_stay_on_both_surfaces_across_seams_and_poles(name):
    deviation, place = 1e-3, m.Placement(np.random.default_rng(0), 3)
    surfaces = list(map(place, CASES[name][0]))
    lines = [hit for hit in lur.intersect(*surfaces, tolerance=TOLERANCE) if hit.kind != "contact"]
    assert lines
    for hit in lines:
        points = surfaces[0](*np.transpose(hit.polyline(deviation))[:2])
        for middle in (points[1:] + points[:-1]) / 2:
            assert max(lur.closest(surface, middle, tolerance=1e-5).distance.lo for surface in surfaces) <= deviation


@pytest.mark.parametrize(
    ("first", "second", "distance"),
    [
        (sphere(), 0 * Z, 1),
        (cylinder(), Z / 3, 1),
        (spun(torus()), 2 * X, 0.5),
        (polyline(-Z, Z), cylinder(), 1),
        (spun(lifted(arc(2))), torus(), 0.5),
        (cylinder(), spun(cylinder(1.1)), 0.1),
        (sphere(), lying(spun(sphere(2))), 1),
        (torus(), plane(Z, Z), 0.5),
    ],
)
def test_distances_that_are_least_along_whole_circles_or_patches(first, second, distance):
    place = m.Placement(np.random.default_rng(0), 3)
    nearest = lur.closest(place(first), place.point(second) if isinstance(second, np.ndarray) else place(second))
    assert not nearest.is_undecided
    assert nearest.distance == pytest.approx((distance, distance), abs=1e-8)
