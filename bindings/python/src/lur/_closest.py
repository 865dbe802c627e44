"""The least distance from a spline."""

from __future__ import annotations

from typing import Any, NamedTuple, final

from lur import _doubles, _options, _pickles, _spline_input
from lur._objects import session_for
from lur._spline import Spline, as_spline


class Distance(NamedTuple):
    """Proved bounds of a distance."""

    lo: float
    hi: float

    def __float__(self) -> float:
        """The middle."""
        return (self.lo + self.hi) / 2


@final
class Nearest:
    """Where a spline comes closest to a point or to another spline. `closest` makes these."""

    __slots__ = ("_distance", "_is_undecided", "_parameters", "_point")
    _distance: Distance
    _is_undecided: bool
    _parameters: tuple[float, ...]
    _point: tuple[float, ...]

    def _fill(self, distance: Any, point: Any, parameters: Any, is_undecided: bool) -> Nearest:
        self._distance, self._point, self._parameters = Distance(*distance), point, parameters
        self._is_undecided = is_undecided
        return self

    @property
    def distance(self) -> Distance:
        """The least distance lies between its `lo` and `hi`."""
        return self._distance

    @property
    def parameters(self) -> tuple[float, ...]:
        """Those of a place that is at most `distance.hi` away, to rounding: the first spline's, then the second's."""
        return self._parameters

    @property
    def point(self) -> tuple[float, ...]:
        """That place on the first spline."""
        return self._point

    @property
    def is_undecided(self) -> bool:
        """Whether the budget or the precision of floats left the bounds further apart than asked. They still hold."""
        return self._is_undecided

    def __repr__(self) -> str:
        lo, hi = self._distance
        return f"<Nearest at {self._parameters}, distance from {lo!r} to {hi!r}{', undecided' * self._is_undecided}>"

    def _key(self) -> tuple[Any, ...]:
        return tuple(self._distance), self._point, self._parameters, self._is_undecided

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Nearest) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __getstate__(self) -> _pickles.State:
        return _pickles.pack(**dict(zip(("distance", "point", "parameters", "is_undecided"), self._key(), strict=True)))

    def __setstate__(self, state: _pickles.State) -> None:
        self._fill(**_pickles.unpack(state))


def closest(
    spline: Any,
    other: Any,
    *,
    tolerance: float = 0.0,
    budget: int = _options.DEFAULT_BUDGET,
    timeout: float | None = None,
    progress: _options.Watcher = None,
    threads: int | None = None,
    max_memory: int | None = None,
    seed: int | None = None,
) -> Nearest:
    """Bound the least distance from a spline to a point or to another spline, edges and corners included.

    tolerance: how far apart the bounds may be. By default that is little more than rounding.
    budget: steps of work, each a fraction of a microsecond, after which the bounds come back as they are.
    """
    session = session_for(timeout, progress, threads, max_memory, seed)
    spline = as_spline(spline, "first")
    request = {"do": "closest", "on": spline._get_handle().id}
    if isinstance(other, Spline) or _spline_input.is_b_spline(other) or _spline_input.is_scipys(other):
        other = as_spline(other, "second")
        request["with"] = other._get_handle().id
    else:
        request["file"] = _spline_input.point(other, "the point").tobytes()
    is_undecided, text = session.call(request | _options.plain(closest, tolerance=tolerance, budget=budget))[1]
    numbers, end = _doubles.decoded(text), 2 + spline.dimension
    return Nearest.__new__(Nearest)._fill(numbers[:2], numbers[2:end], numbers[end:], is_undecided)
