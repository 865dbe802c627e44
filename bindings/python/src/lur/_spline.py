"""Curves and surfaces."""

from __future__ import annotations

import array
import itertools
import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, final

from lur import _doubles, _numbers, _pickles, _spline_input, _spline_plot
from lur._doubles import Doubles
from lur._errors import InputError
from lur._objects import UNLIMITED, ask
from lur._runtime import Handle
from lur._spline_input import Data

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Range = tuple[float, float]

_POINTS_IN_CALL = 1 << 12  # Ctrl-C is seen between calls


class _Derived(NamedTuple):
    """What the core works out."""

    degrees: tuple[int, ...]
    knots: tuple[tuple[float, ...], ...]
    domain: tuple[Range, ...]
    bounds: tuple[Range, ...]


@final
class Spline:
    """A Bezier, B-spline or rational curve or surface; also a line or a ray. Each number is taken at its exact value.

    points: the control points, of the shape (n, 2) or (n, 3) for a curve and (n, m, 3) for a surface;
        or SciPy's BSpline or NdBSpline, or the (t, c, k) of its splprep.
    degree: by default the one that the knots imply, or without knots that of one Bezier span.
    knots: n + degree + 1 numbers that do not fall; by default uniform on [0, 1], and clamped.
    weights: a positive number for each point. The points are not multiplied by them.
    periodic: then each point is given once, and there are n + 1 knots, which span one period.

    A surface has a pair of knot vectors, and one value or a pair for `degree` and `periodic`.
    """

    __slots__ = ("_data", "_derived", "_handle")
    _data: Data
    _derived: _Derived | None
    _handle: Handle | None

    def __init__(
        self, points: Any, degree: Any = None, knots: Any = None, weights: Any = None, periodic: Any = False
    ) -> None:
        if isinstance(points, Spline):
            raise InputError("this is a Spline already", "to change one, pass its points, degree, knots and weights")
        self._make(_spline_input.spline(points, degree, knots, weights, periodic))

    @classmethod
    def line(cls, origin: Any, direction: Any) -> Spline:
        """The line origin + t * direction, for all t."""
        return cls.__new__(cls)._make(_spline_input.line("line", origin, direction))

    @classmethod
    def ray(cls, origin: Any, direction: Any) -> Spline:
        """The ray origin + t * direction, for t >= 0."""
        return cls.__new__(cls)._make(_spline_input.line("ray", origin, direction))

    def _make(self, data: Data) -> Spline:
        self._data, self._derived, self._handle = data, None, UNLIMITED.call(data.request())[0]
        return self

    def _get_handle(self) -> Handle:
        if self._handle is None:
            handle = UNLIMITED.call(self._data.request())[0]
            self._handle = self._handle or handle  # another thread may have made one meanwhile, and be using its id
        return self._handle

    def _get_derived(self) -> _Derived:
        if self._derived is None:
            degrees, knots, domain, bounds = ask("spline data", self._get_handle())
            ranges = (_doubles.pairs(_doubles.decoded(text)) for text in (domain, bounds))
            self._derived = _Derived(tuple(degrees or (1,)), tuple(map(_doubles.decoded, knots)), *ranges)
        return self._derived

    @property
    def _axes(self) -> int:
        return len(self._data.points.shape) - 1

    def _one_or_pair(self, values: Sequence[Any]) -> Any:
        return values[0] if self._axes == 1 else tuple(values)

    @property
    def dimension(self) -> int:
        """The number of coordinates of a point."""
        return self._data.points.shape[-1]

    @property
    def points(self) -> Any:
        """The control points, as nested tuples. For a line or a ray: its origin and its direction."""
        return _doubles.nested(self._data.points.values, self._data.points.shape)

    @property
    def weights(self) -> Any:
        """Nested like the points, or None if none were given."""
        return _doubles.nested(self._data.weights, self._data.points.shape[:-1]) if self._data.weights else None

    @property
    def degree(self) -> Any:
        """A pair for a surface."""
        return self._one_or_pair(self._get_derived().degrees)

    @property
    def knots(self) -> Any:
        """A pair of vectors for a surface, and None for a line or a ray."""
        return self._one_or_pair(self._get_derived().knots or [None])

    @property
    def periodic(self) -> Any:
        """A pair for a surface."""
        return self._one_or_pair(self._data.periodic)

    @property
    def domain(self) -> tuple[Range, ...]:
        """The (lo, hi) of each parameter."""
        return self._get_derived().domain

    @property
    def bounds(self) -> tuple[Range, ...]:
        """A (lo, hi) for each coordinate, between which the spline is proved to lie."""
        return self._get_derived().bounds

    def __call__(self, u: Any, v: Any = None, /) -> Any:
        """The point at a parameter, or at two for a surface, as a tuple. A periodic parameter wraps.

        Lists give lists of points. NumPy's arrays are broadcast, and give one with the coordinates along a last axis.
        """
        given = [u] if v is None else [u, v]
        if len(given) != self._axes:
            wanted = "a curve takes one parameter" if self._axes == 1 else "a surface takes two parameters, u and v"
            raise InputError(f"{wanted}, not {len(given)}")
        if set(map(type, given)) == {float}:
            return tuple(self._at(array.array("d", given)))
        columns = [_doubles.read(each, name) for each, name in zip(given, "uv", strict=False)]
        if any(map(_doubles.is_array, given)):
            return self._at_arrays(columns)
        shape = max(column.shape for column in columns)
        if any(column.shape not in ((), shape) for column in columns):
            raise InputError(f"u has the shape {columns[0].shape}, but v {columns[1].shape}")
        rows = zip(*(each.values * (1 if each.shape else math.prod(shape)) for each in columns), strict=True)
        return _doubles.nested(self._at_rows(list(rows)), shape, list)

    def _at_arrays(self, columns: list[Doubles]) -> Any:
        import numpy

        try:
            spread = numpy.broadcast_arrays(*(numpy.frombuffer(values).reshape(shape) for shape, values in columns))
        except ValueError:
            raise InputError(f"u has the shape {columns[0].shape}, but v {columns[1].shape}") from None
        points = self._at(array.array("d", numpy.stack(spread, axis=-1).tobytes()))
        return numpy.frombuffer(points).reshape(*spread[0].shape, self.dimension)

    def _at_rows(self, rows: Sequence[Sequence[float]]) -> list[tuple[float, ...]]:
        points = self._at(array.array("d", itertools.chain.from_iterable(rows)))
        return _doubles.rows(points, self.dimension)

    def _at(self, parameters: array.array[float]) -> array.array[float]:
        points, step = array.array("d"), _POINTS_IN_CALL * self._axes
        for start in range(0, len(parameters), step):
            lent = parameters[start : start + step]
            count = len(lent) // self._axes
            lent.frombytes(bytes(8 * count * (self.dimension - self._axes)))
            place = lent.buffer_info()[0], 8 * len(lent)
            UNLIMITED.call({"do": "at", "on": self._get_handle().id, "count": count, "fileAt": place})
            points += lent
        return points

    def plot(self, *, ax: Axes | None = None, color: Any = None, label: str = "", view: Any = None) -> Axes:
        """Draw with matplotlib. Space is seen from `view`, an elevation and an azimuth in degrees, or on 3D axes."""
        return _spline_plot.plot(_spline_plot.strokes([self], [], [label], color), view, ax)

    def to_svg(self, *, view: Any = None) -> str:
        """The picture of `plot`. This needs no matplotlib."""
        return _spline_plot.svg(_spline_plot.strokes([self], [], [""]), view)

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __repr__(self) -> str:
        if self._data.kind != "spline":
            return f"Spline.{self._data.kind}{self.points}"
        kind = "rational " * bool(self._data.weights) + ("curve" if self._axes == 1 else "surface")
        closed = " and ".join(name for name, flag in zip("uv", self._data.periodic, strict=False) if flag)
        period = closed and ", periodic" + f" in {closed}" * (self._axes == 2)
        degree, count = (" x ".join(map(str, row)) for row in (self._get_derived()[0], self._data.points.shape[:-1]))
        place = "the plane" if self.dimension == 2 else "space"
        return f"<Spline: {kind} of degree {degree} with {count} points in {place}{period}>"

    def _key(self) -> object:
        kind, (shape, points), weights, _, _, periodic = self._data
        return kind, shape, tuple(points), tuple(weights), tuple(periodic), self._get_derived()[:2]

    def __eq__(self, other: object) -> bool:
        return (self is other or self._key() == other._key()) if isinstance(other, Spline) else NotImplemented

    def __hash__(self) -> int:
        """A few points serve, so that a large spline is quick to look up."""
        shape, points = self._data.points
        return hash((shape, *points[:: len(points) // 32 + 1]))

    def __getstate__(self) -> _pickles.State:
        kind, (shape, points), weights, _, _, periodic = self._data
        given = {"kind": kind, "shape": shape, "points": list(points), "weights": list(weights)}
        return _pickles.pack(**given, periodic=tuple(periodic), **self._get_derived()._asdict())

    def __setstate__(self, state: _pickles.State) -> None:
        fields = _pickles.unpack(state)
        self._derived, self._handle = _Derived(*(fields[name] for name in _Derived._fields)), None
        points = Doubles(fields["shape"], array.array("d", fields["points"]))
        self._data = Data(fields["kind"], points, fields["weights"], *self._derived[:2], fields["periodic"])


def as_spline(value: Any, place: str) -> Spline:
    """An argument of a query."""
    if isinstance(value, Spline):
        return value
    if not _spline_input.is_b_spline(value) and not _spline_input.is_scipys(value):
        cure = "give a tolerance by name, as tolerance=" if _numbers.is_number(value) else "use lur.Spline(points)"
        raise InputError(f"the {place} argument is a {type(value).__name__}, not a spline", cure)
    return Spline(value)
