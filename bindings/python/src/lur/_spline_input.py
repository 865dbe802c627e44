"""A user's description of a spline, as arrays of doubles. The core judges the numbers, and this module their shapes."""

from __future__ import annotations

import array
import math
import operator
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

from lur import _doubles, _labels, _numbers, _options
from lur._doubles import Doubles
from lur._errors import InputError
from lur._optional import is_instance

_SCIPY = "scipy.interpolate"
_KNOT_ROUNDING = 2.0**-49  # SciPy adds the steps between knots one by one
_POINT_ROUNDING = 2.0**-42  # for few points, it finds the repeated ones by solving a linear system

T = TypeVar("T")


class Data(NamedTuple):
    """What is empty has the core's default. The points of a line or a ray are its origin and its direction."""

    kind: str  # "spline", "line" or "ray"
    points: Doubles
    weights: Sequence[float] = ()
    degrees: Sequence[int] = ()
    knots: Sequence[Sequence[float]] = ((),)
    periodic: Sequence[bool] = (False,)

    def request(self) -> dict[str, Any]:
        *counts, dimension = self.points.shape
        if self.kind != "spline":
            return {"do": "line", "kind": self.kind, "count": dimension, "file": self.points.values.tobytes()}
        parts = [self.points.values, self.weights, *self.knots]
        layout = {"dimension": dimension, "counts": counts, "degrees": self.degrees, "periodic": self.periodic}
        file = b"".join(array.array("d", part).tobytes() for part in parts)
        return {"do": "spline", "spline": {**layout, "lengths": list(map(len, parts))}, "file": file}


def point(value: Any, name: str) -> array.array[float]:
    if type(value) in (tuple, list) and set(map(type, value)) == {float}:
        return array.array("d", value)
    shape, coordinates = _doubles.read(value, name, _unlabelled)
    if len(shape) != 1:
        raise InputError(f"{name} must be a list of 2 or 3 coordinates, but its shape is {shape}")
    return coordinates


def line(kind: str, origin: Any, direction: Any) -> Data:
    start, along = point(origin, "origin"), point(direction, "direction")
    if len(start) != len(along):
        raise InputError(f"the dimensions are mixed: origin has {len(start)} coordinates and direction {len(along)}")
    return Data(kind, Doubles((2, len(start)), start + along))


def spline(points: Any, degree: Any, knots: Any, weights: Any, periodic: Any) -> Data:
    if is_b_spline(points):
        if degree is not None or knots is not None or periodic is not False:
            raise InputError("a spline of SciPy's has its own degree, knots and period", "give only weights with it")
        return _from_scipy(points, weights)
    if type(points) is tuple and len(points) == 2 and is_b_spline(points[0]):
        raise InputError("this is splprep's pair of a spline and its parameters", "give only the first")
    if is_scipys(points):
        cure = "give a BSpline, as make_interp_spline does, or an NdBSpline"
        raise InputError(f"SciPy's {type(points).__name__} has no control points", cure)
    control = _doubles.read(points, "points", _unlabelled)
    if len(control.shape) not in (2, 3):
        cure = "give (n, 2) or (n, 3) for a curve, and (n, m, 3) for a surface"
        raise InputError(f"points has the shape {control.shape}", cure)
    if control.shape[-1] not in (2, 3):
        is_transposed = control.shape[0] in (2, 3)
        cure = "put the coordinates along the last axis" if is_transposed else "give any weights as weights="
        raise InputError(f"points has the shape {control.shape}, but a point has 2 or 3 coordinates", cure)
    axes = len(control.shape) - 1
    degrees = () if degree is None else _for_each_axis(degree, axes, "degree", _degree)
    flags = _for_each_axis(periodic, axes, "periodic", _options.flag)
    return Data("spline", control, _weights(weights, control.shape[:-1]), degrees, _knots(knots, axes), flags)


def _unlabelled(value: Any) -> Any:
    """Coordinates that carry labels are matched to x, y and z."""
    if _labels.is_table(value):
        names = "xyz"[: max(2, len(_labels.column_labels(value) or "xyz"))]
        return list(_labels.rows(value, names, "the coordinates"))
    found = None if _doubles.is_array(value) and value.ndim != 1 else _labels.entries(value)
    if found is None:
        return list(value) if _doubles.is_array(value) and value.dtype.names else value
    names = "xyz"[: max(2, len(found))]
    if _doubles.is_array(value):  # of records
        return [_labels.in_order(row, names, "the coordinates") for row in value]
    return _labels.in_order(value, names, "the coordinates")


def _degree(name: str, value: Any) -> int:
    degree = _options.whole(name, value, 31)
    if degree == 0:  # the core would take it for the default
        raise InputError(f"{name} must be at least 1, not 0")
    return degree


def _for_each_axis(value: Any, axes: int, name: str, check: Callable[[str, Any], T]) -> tuple[T, ...]:
    values = _labels.by_position(value, name) if _labels.is_sequence(value) else [value] * axes
    if len(values) != axes:
        wanted = "one value for a curve" if axes == 1 else "one value for a surface, or a pair"
        raise InputError(f"{name} must be {wanted}, not {value!r:.80}")
    return tuple(check(name, each) for each in values)


def _weights(weights: Any, counts: tuple[int, ...]) -> Sequence[float]:
    if weights is None:
        return ()
    shape, values = _doubles.read(weights, "weights")
    if shape not in (counts, (*counts, 1)):
        raise InputError(f"weights has the shape {shape}, but the points need {counts}, with one weight for each")
    return values


def _knots(knots: Any, axes: int) -> list[Sequence[float]]:
    if knots is None:
        return [()] * axes
    if axes == 1:
        return [_knot_vector(knots, "knots")]
    pair = _labels.by_position(knots, "knots")
    if len(pair) != 2 or any(map(_numbers.is_number, pair)):
        raise InputError("the knots of a surface are a pair of vectors", "give knots=(along_u, along_v)")
    return [() if each is None else _knot_vector(each, f"knots[{axis}]") for axis, each in enumerate(pair)]


def _knot_vector(knots: Any, name: str) -> Sequence[float]:
    shape, values = _doubles.read(knots, name)
    if len(shape) != 1 or not values:
        cure = "repeat each knot as often as its multiplicity says"
        raise InputError(f"{name} must be one list of numbers, but its shape is {shape}", cure)
    return values


def is_scipys(value: Any) -> bool:
    return str(type(value).__module__).startswith(_SCIPY)


def is_b_spline(value: Any) -> bool:
    """Whether it is a BSpline, an NdBSpline, or the knots, coefficients and degree that splprep gives."""
    if type(value) in (list, tuple):
        return len(value) == 3 and type(value[0]) is not float and _is_triple(*value)
    return is_instance(value, _SCIPY, "BSpline", "NdBSpline")


def _is_triple(knots: Any, coefficients: Any, degree: Any) -> bool:
    """No point has as many coordinates as a spline has knots."""
    return _numbers.is_number(degree) and operator.length_hint(knots) > 3 and _labels.is_sequence(coefficients)


def _from_scipy(given: Any, weights: Any) -> Data:
    """A BSpline keeps its points along the first axis, whatever its `axis` says. FITPACK pads them with zeros."""
    import numpy

    if isinstance(given, list | tuple):
        shape, values = _doubles.read(given[1], "the coefficients")
        knots, points, degrees = [given[0]], numpy.reshape(values, shape).T, [given[2]]
    elif is_instance(given, _SCIPY, "BSpline"):
        knots, points, degrees = [given.t], given.c, [given.k]
    else:
        knots, points, degrees = given.t, given.c, given.k
    if points.ndim != len(knots) + 1 or len(knots) > 2 or points.shape[-1] not in (2, 3):
        cause = f"SciPy's spline has {len(knots)} parameter(s), and values of the shape {points.shape[len(knots) :]}"
        raise InputError(cause, "a curve has one and a surface two, and their values are 2 or 3 coordinates")
    degrees = [_degree("degree", degree) for degree in degrees]
    knots = [_knot_vector(vector, "knots") for vector in knots]
    points = points[tuple(slice(max(0, len(t) - k - 1)) for t, k in zip(knots, degrees, strict=True))]
    data = spline(points, degrees, knots if len(knots) == 2 else knots[0], weights, False)
    return _closed(data, getattr(given, "extrapolate", None) == "periodic")


def _closed(data: Data, is_declared: bool) -> Data:
    """SciPy writes a periodic curve as an open one whose first points and knots come again, to rounding.

    Taken so, its ends would be a rounding error apart, and an exact query could miss a hit there or find it twice.
    """
    if len(data.degrees) != 1:
        return data
    (knots,), (degree,), (total, dimension), points = data.knots, data.degrees, *data.points
    count = total - degree
    if count < 2 or len(knots) != total + degree + 1:
        return data
    period = knots[total] - knots[degree]
    shifted = [t + period for t in knots[:-count]]
    if not (
        _agree(shifted, knots[count:], _KNOT_ROUNDING * max(map(abs, knots)))
        and _agree(points, points[count * dimension :], is_declared * _POINT_ROUNDING * max(map(abs, points)))
        and _agree(data.weights, data.weights[count:], 0)
    ):
        return data
    control = Doubles((count, dimension), points[: count * dimension])
    return Data("spline", control, data.weights[:count], [degree], [knots[degree : total + 1]], [True])


def _agree(first: Sequence[float], second: Sequence[float], within: float) -> bool:
    return math.isfinite(within) and all(abs(x - y) <= within for x, y in zip(first, second, strict=False))
