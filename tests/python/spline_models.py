"""Curves and surfaces as a CAD kernel would make them, with NumPy and SciPy alone.

A model is SciPy's spline of homogeneous points, whose last coordinate is the weight.
"""

import math

import numpy as np
from scipy.interpolate import BSpline, NdBSpline, make_interp_spline

import lur

FAR = 2e4
TOLERANCE = 1e-7


def homogeneous(points, weights=1.0):
    weights = np.broadcast_to(weights, np.shape(points)[:-1])[..., None]
    return np.concatenate([points * weights, weights], axis=-1)


def euclidean(points):
    return points[..., :-1] / points[..., -1:]


def clamped(degree, inner=(), lo=0.0, hi=1.0):
    return np.concatenate([[lo] * (degree + 1), inner, [hi] * (degree + 1)])


def at(model, *parameters):
    is_curve = isinstance(model, BSpline)
    return euclidean(model(parameters[0] if is_curve else np.stack(np.broadcast_arrays(*parameters), axis=-1)))


def tangent(curve, t):
    point, speed = curve(t), curve(t, 1)
    return unit(speed[:-1] * point[-1] - point[:-1] * speed[-1])


def unit(vector):
    return vector / np.linalg.norm(vector)


def across(direction):
    """A unit vector at right angles."""
    return unit(np.array([-direction[1], direction[0], 0][: len(direction)]))


class Placement:
    """A random turn, and a move far from the origin, which rounds the points."""

    def __init__(self, random, dimension, far=FAR):
        self.turn = np.linalg.qr(random.normal(size=(dimension, dimension)))[0]
        self.shift = far * unit(random.normal(size=dimension))

    def point(self, points):
        return np.asarray(points) @ self.turn + self.shift

    def __call__(self, model):
        weights = model.c[..., -1]
        is_rational = np.ptp(weights) > 1e-14
        return lur.Spline(self.point(euclidean(model.c)), model.k, model.t, weights if is_rational else None)

    def ray(self, origin, direction):
        return lur.Spline.ray(self.point(origin), direction @ self.turn)


def _knots(random, degree, spans):
    return clamped(degree, (np.arange(1, spans) + random.uniform(-0.3, 0.3, spans - 1)) / spans)


def _weights(random, shape):
    return random.uniform(0.6, 1.6, shape) if random.random() < 0.5 else 1.0


def wave(random, dimension, spans):
    """Its first coordinate rises, so it does not meet itself."""
    degree = int(random.integers(2, 6))
    points = random.uniform(-1, 1, (degree + spans, dimension))
    points[:, 0] = np.cumsum(random.uniform(0.5, 1.5, len(points)))
    return BSpline(_knots(random, degree, spans), homogeneous(points, _weights(random, len(points))), degree)


def terrain(random, spans):
    """A bumpy surface over a grid."""
    degrees = tuple(map(int, random.integers(2, 4, 2)))
    x, y = np.mgrid[: degrees[0] + spans, : degrees[1] + spans]
    points = np.stack([x, y, random.uniform(-0.5, 0.5, x.shape)], axis=-1)
    knots = tuple(_knots(random, degree, spans) for degree in degrees)
    return NdBSpline(knots, homogeneous(points, _weights(random, x.shape)), degrees)


def bezier(points, weights=1.0):
    points = homogeneous(np.array(points, dtype=float), weights)
    degrees = tuple(count - 1 for count in points.shape[:-1])
    if len(degrees) == 1:
        return BSpline(clamped(*degrees), points, *degrees)
    return NdBSpline(tuple(map(clamped, degrees)), points, degrees)


def piece(curve, lo, hi, more=0):
    """The same curve between two parameters, with so many degrees more. Interpolation gives it back."""
    inner, degree = curve.t[(curve.t > lo) & (curve.t < hi)], curve.k + more
    knots = clamped(degree, np.sort(np.concatenate([inner, *[np.unique(inner)] * more])), lo, hi)
    sites = np.clip(np.convolve(knots[1:-1], np.ones(degree) / degree, "valid"), lo, hi)
    return make_interp_spline(sites, curve(sites), degree, knots)


def backwards(curve):
    return BSpline(-curve.t[::-1], curve.c[::-1], curve.k)


def moebius(curve, rate):
    """The same points at the parameters t / (rate + (1 - rate) t), for a domain within [0, 1] (Lee and Lucian)."""
    below = rate + (1 - rate) * curve.t
    factors = [math.prod(below[i + 1 : i + curve.k + 1]) for i in range(len(curve.c))]
    return BSpline(curve.t / below, curve.c / np.array(factors)[:, None], curve.k)


def iso_curve(surface, axis, value):
    """The curve on which one parameter has a value."""
    rows = BSpline(surface.t[axis], np.moveaxis(surface.c, axis, 0), surface.k[axis])(value)
    return BSpline(surface.t[1 - axis], rows, surface.k[1 - axis])


_SQUARE = np.array([(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)], dtype=float)


def arc(radius=1.0, centre=(0, 0), quarters=4):
    """It starts on the right, and turns left. The domain counts the quarters."""
    count = 2 * quarters + 1
    points = homogeneous(radius * _SQUARE[:count] + centre, ([1, 0.5**0.5] * 5)[:count])
    return BSpline(clamped(2, np.arange(1, quarters).repeat(2), 0, quarters), points, 2)


def revolved(profile):
    """The profile has the height and then the radius. It gives u, and the turn about the z axis gives v."""
    circle = arc()
    height, radius, weight = profile.c.T[..., None]
    x, y, w = circle.c.T[:, None]
    points = np.stack([radius * x, radius * y, height * w, weight * w], axis=-1)
    return NdBSpline((profile.t, circle.t), points, (profile.k, 2))


def sphere(radius=1.0):
    return revolved(arc(radius, quarters=2))


def cylinder(radius=1.0, half_height=2.0):
    return revolved(bezier([(-half_height, radius), (half_height, radius)]))


def torus(major=2.0, minor=0.5):
    return revolved(arc(minor, (0, major)))


def plane(centre, normal, half_side=5.0):
    normal = unit(np.array(normal, dtype=float))
    first = unit(np.cross(normal, np.eye(3)[np.argmin(abs(normal))]))
    second = np.cross(normal, first)
    return bezier([[centre + half_side * (i * first + j * second) for j in (-1, 1)] for i in (-1, 1)])


def moved(model, shift=0.0, turn=None):
    points = euclidean(model.c) if turn is None else euclidean(model.c) @ turn
    return type(model)(model.t, homogeneous(points + shift, model.c[..., -1]), model.k)


def turned(model, angle, axes=(0, 1)):
    """The first of the axes turns towards the second."""
    turn = np.eye(model.c.shape[-1] - 1)
    turn[np.ix_(axes, axes)] = [[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]]
    return moved(model, turn=turn)


def polyline(*points):
    return BSpline(clamped(1, np.arange(1, len(points) - 1), 0, len(points) - 1), homogeneous(np.array(points)), 1)


def lifted(curve, height=0.0):
    """A plane curve in space."""
    return BSpline(curve.t, np.insert(curve.c, 2, height * curve.c[:, -1], axis=1), curve.k)
