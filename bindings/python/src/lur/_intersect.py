"""The places where splines meet."""

from __future__ import annotations

import collections
import html
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, SupportsIndex, final, overload

from lur import _display, _labels, _options, _pickles, _spline_plot
from lur._closest import closest
from lur._errors import InputError
from lur._hit import Hit, Query, short
from lur._objects import session_for
from lur._spline import Spline, as_spline
from lur._spline_plot import Line, Stroke

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PLACES = "first", "second", "third"
_DEVIATION = 1e-3  # of a drawn curve, relative to the size of its surfaces
_LEAST_DEVIATION = 1e-5  # relative to their domains, where it must hold too
_HATCHES = 16


@final
class Hits(Sequence[Hit]):
    """A sequence of hits. `intersect` makes these.

    Make one yourself to draw the hits of several calls together, and with them any further splines.
    """

    __slots__ = ("_hits", "_splines")

    def __init__(self, hits: Iterable[Hit] = (), splines: Iterable[Any] = ()) -> None:
        self._hits = tuple(hits)
        if wrong := [hit for hit in self._hits if not isinstance(hit, Hit)]:
            raise InputError(f"a {type(wrong[0]).__name__} is not a hit", "give one flat list of hits")
        listed = [as_spline(spline, "second") for spline in splines]
        self._splines = tuple(dict.fromkeys([*listed, *(each for hit in self._hits for each in hit._query.splines)]))

    @classmethod
    def _new(cls, hits: Iterable[Hit], splines: tuple[Spline, ...]) -> Hits:
        self = cls.__new__(cls)
        self._hits, self._splines = tuple(hits), splines
        return self

    @property
    def splines(self) -> tuple[Spline, ...]:
        """Those that were intersected."""
        return self._splines

    def __len__(self) -> int:
        return len(self._hits)

    def __iter__(self) -> Iterator[Hit]:
        return iter(self._hits)

    @overload
    def __getitem__(self, index: SupportsIndex) -> Hit: ...

    @overload
    def __getitem__(self, index: slice) -> Hits: ...

    def __getitem__(self, index: SupportsIndex | slice) -> Hit | Hits:
        return Hits._new(self._hits[index], self._splines) if isinstance(index, slice) else self._hits[index]

    def plot(self, *, ax: Axes | None = None, color: Any = None, labels: Any = None, view: Any = None) -> Axes:
        """Draw the splines and the hits with matplotlib. `color` and `labels` have an entry for each of `splines`.

        Space is seen from `view`, an elevation and an azimuth in degrees, unless the axes are 3D.
        """
        return _spline_plot.plot(self._strokes(labels, color), view, ax)

    def to_svg(self, *, labels: Any = None, view: Any = None) -> str:
        """The picture of `plot`. This needs no matplotlib."""
        return _spline_plot.svg(self._strokes(labels, None), view)

    def _strokes(self, labels: Any, color: Any) -> list[Stroke]:
        count = len(self._splines)
        if labels is None:
            labels = [f"{place} spline" for place in _PLACES[:count]] if 1 < count <= len(_PLACES) else [""] * count
        elif len(labels := _labels.by_position(labels, "labels")) != count:
            raise InputError(f"there are {len(labels)} labels for {count} splines")
        return _spline_plot.strokes(self._splines, [(hit.kind, _lines(hit)) for hit in self], labels, color)

    def _table(self) -> list[list[str]]:
        def row(index: int) -> list[str]:
            hit = self._hits[index]
            parameters = " to ".join(map(short, hit.ends or [hit.parameters]))
            return [str(index), "closed " * hit.is_closed + hit.kind, parameters, short(hit.point)]

        return _display.table(["hit", "kind", "parameters", "point"], row, range(len(self)))

    def _verdict(self) -> str:
        counts = collections.Counter(hit.kind for hit in self)
        parts = [f"{n} {kind}{'s' * (n > 1 and kind != 'undecided')}" for kind, n in counts.items()]
        return (", ".join(parts) or "No hit") + "."

    def __repr__(self) -> str:
        return "\n".join([*(_display.aligned(self._table()) if self else ()), self._verdict()])

    def _repr_html_(self) -> str:
        table = _display.as_html(self._table()) if self else ""
        return f"{table}<p>{html.escape(self._verdict())}</p>{self.to_svg()}"

    def __eq__(self, other: object) -> bool:
        """Also with a list or a tuple, so that `hits == []` means what it says."""
        return self._hits == tuple(other) if isinstance(other, Hits | list | tuple) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._hits)

    def __getstate__(self) -> _pickles.State:
        return _pickles.pack(hits=self._hits, splines=self._splines)

    def __setstate__(self, state: _pickles.State) -> None:
        fields = _pickles.unpack(state)
        self._hits, self._splines = fields["hits"], fields["splines"]


def intersect(
    a: Any,
    b: Any = None,
    c: Any = None,
    *,
    tolerance: float = 0.0,
    budget: int = _options.DEFAULT_BUDGET,
    timeout: float | None = None,
    progress: _options.Watcher = None,
    threads: int | None = None,
    max_memory: int | None = None,
    seed: int | None = None,
) -> Hits:
    """Find where two splines meet, a curve meets itself, or three surfaces meet. Each place is one hit.

    tolerance: a distance. Every pair of points within it belongs to a hit, and every hit that is not undecided has a
        pair proved within twice that. The default is exact, and so sees the rounding errors in your data.
    budget: steps of work, each a fraction of a microsecond, after which the rest comes back as undecided hits.
    """
    session = session_for(timeout, progress, threads, max_memory, seed)
    given = (a, b, c) if c is not None else (a, b) if b is not None else (a,)
    splines = tuple(map(as_spline, given, _PLACES))
    query = Query(splines, _options.plain(intersect, tolerance=tolerance, budget=budget))
    return Hits._new(query.run(session), splines)


def _lines(hit: Hit) -> list[Line]:
    """What is drawn of a hit."""
    splines = hit._query.splines
    if hit.kind not in ("curve", "overlap"):
        return [[hit.point]]
    start = 0
    for spline in splines:
        if spline._axes == 1:
            return _spline_plot.stretch(spline, hit.bounds[start], hit.point)
        start += spline._axes
    size = min(max(hi - lo for lo, hi in spline.bounds) for spline in splines)
    widest = max(hi - lo for spline in splines for lo, hi in spline.domain)
    rows = hit._course(max(_DEVIATION * size, _LEAST_DEVIATION * widest))
    if len(rows) > 1:
        return [_spline_plot.points(splines[0], [row[:2] for row in rows])]
    return _hatched(hit) or [[hit.point]]


def _hatched(hit: Hit) -> list[Line]:
    """An overlap of surfaces has bounds but no outline, so a grid on the first is kept where it lies on the others."""
    first, *others = hit._query.splines
    within = max(2 * hit._query.options.get("tolerance", 0), 1e-12 * max(map(abs, sum(first.bounds, ()))))
    lines: list[Line] = []
    for line in _spline_plot.grid(first, [_spline_plot.steps(*side, _HATCHES) for side in hit.bounds[:2]]):
        run: list[Sequence[float]] = []
        for point in line:
            if all(closest(other, point, tolerance=within).distance.lo <= within for other in others):
                run.append(point)
                lines += [run] * (len(run) == 2)
            else:
                run = []
    return lines
