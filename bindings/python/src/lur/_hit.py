"""One place where splines meet."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple, final

from lur import _doubles, _options, _pickles
from lur._errors import Error, InputError
from lur._objects import UNLIMITED, session_for
from lur._runtime import Handle, Session
from lur._spline import Range, Spline

Kind = Literal["crossing", "contact", "overlap", "curve", "undecided"]
Row = tuple[float, ...]


class Query(NamedTuple):
    """What it takes to find hits again."""

    splines: tuple[Spline, ...]  # one for a curve with itself
    options: dict[str, Any]  # pickles keep these keys

    def run(self, session: Session) -> list[Hit]:
        request = {"do": "intersect", **self.options}
        for key, spline in zip(("on", "with", "third"), self.splines, strict=False):
            request[key] = spline._get_handle().id
        handle, records = session.call(request)
        hits = []
        for index, (kind, is_closed, text) in enumerate(records):
            hit = Hit.__new__(Hit)
            hit._query, hit._kind, hit._is_closed, hit._numbers = self, kind, is_closed, _doubles.decoded(text)
            hit._in_go = handle, index
            hits.append(hit)
        return hits

    def count_parameters(self) -> int:
        return max(2, sum(spline._axes for spline in self.splines))


@final
class Hit:
    """One connected place where splines meet. Each row of parameters has the first spline's, then the next one's."""

    __slots__ = ("_in_go", "_is_closed", "_kind", "_numbers", "_query")
    _in_go: tuple[Handle, int] | None  # the list of hits, and the place in it
    _is_closed: bool
    _kind: Kind
    _numbers: Row  # the parameters, the point, the bounds, and any ends
    _query: Query

    @property
    def kind(self) -> Kind:
        """What is proved: "crossing", "contact", "overlap", "curve" or "undecided"."""
        return self._kind

    @property
    def parameters(self) -> Row:
        """Those of one point of the hit."""
        return self._numbers[: self._query.count_parameters()]

    @property
    def point(self) -> Row:
        """Where that is on the first spline."""
        return self._numbers[self._query.count_parameters() :][: self._query.splines[0].dimension]

    def _rest(self) -> tuple[Row, int]:
        count = self._query.count_parameters()
        return self._numbers[count + self._query.splines[0].dimension :], count

    @property
    def bounds(self) -> tuple[Range, ...]:
        """The (lo, hi) of each parameter over the hit. At a seam it may run past the domain, and then wraps."""
        rest, count = self._rest()
        return _doubles.pairs(rest[: 2 * count])

    @property
    def ends(self) -> tuple[Row, Row] | None:
        """The parameters of the two ends of an overlap along a curve, or of an open curve. Otherwise None."""
        rest, count = self._rest()
        return (rest[2 * count : 3 * count], rest[3 * count :]) if len(rest) > 2 * count else None

    @property
    def is_closed(self) -> bool:
        """Whether it is a curve, or an overlap along one, that returns to its start."""
        return self._is_closed

    def polyline(
        self,
        deviation: float = 1e-3,
        *,
        budget: int = _options.DEFAULT_BUDGET,
        timeout: float | None = None,
        progress: _options.Watcher = None,
        threads: int | None = None,
        max_memory: int | None = None,
        seed: int | None = None,
    ) -> list[Row]:
        """Rows of parameters along a curve where two surfaces meet. A closed one ends with its first row.

        The straight pieces between them stay within the deviation, in both planes of parameters and in space.
        For an overlap, that is measured at samples and not proved.
        """
        session = session_for(timeout, progress, threads, max_memory, seed)
        request = {"do": "polyline", "deviation": _options.real("deviation", deviation)}
        if budget != _options.DEFAULT_BUDGET:
            request["budget"] = _options.whole("budget", budget)
        return _doubles.rows(self._along_path(request, session), 4)

    def tube(self) -> list[tuple[Range, ...]]:
        """A chain of boxes of parameters that is proved to hold a curve where two surfaces meet."""
        ranges = _doubles.pairs(self._along_path({"do": "tube"}, UNLIMITED))
        if not ranges:
            raise self._no_path("tube")
        return _doubles.rows(ranges, 4)

    def _no_path(self, name: str) -> InputError:
        return InputError(f"this {self._kind} has no {name}: only a curve where two surfaces meet has one")

    def _along_path(self, request: dict[str, Any], session: Session) -> Row:
        if self._query.count_parameters() != 4 or self._kind not in ("curve", "overlap"):
            raise self._no_path(request["do"])
        self._in_go = in_go = self._in_go or self._found_again(session)._in_go
        assert in_go is not None
        return _doubles.decoded(session.call({**request, "on": in_go[0].id, "index": in_go[1]})[1])

    def _found_again(self, session: Session) -> Hit:
        """Another version or processor may round differently, or choose another point of the same hit."""
        alike = [hit for hit in self._query.run(session) if (hit.kind, hit.is_closed) == (self.kind, self.is_closed)]
        if not alike:
            raise Error(f"the {self._kind} of this pickle is not found again; intersect its splines anew")
        if same := [hit for hit in alike if hit._numbers == self._numbers]:
            return same[0]
        return min(alike, key=lambda hit: _distance(self.parameters, hit._course(1e-4)))

    def _course(self, deviation: float) -> Sequence[Row]:
        """The polyline, or as much as is known of a hit without one."""
        try:
            return self.polyline(deviation)
        except InputError:
            return [self.parameters]

    def __repr__(self) -> str:
        ends = self.ends
        place = f"from {short(ends[0])} to {short(ends[1])}" if ends else f"at {short(self.parameters)}"
        return f"<Hit: {'closed ' * self._is_closed}{self._kind} {place}, point {short(self.point)}>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Hit):
            return NotImplemented
        first, second = ((hit._kind, hit._is_closed, hit._numbers, hit._query.splines) for hit in (self, other))
        return first == second

    def __hash__(self) -> int:
        return hash((self._kind, self._numbers))

    def __getstate__(self) -> _pickles.State:
        return _pickles.pack(**self._query._asdict(), kind=self._kind, closed=self._is_closed, numbers=self._numbers)

    def __setstate__(self, state: _pickles.State) -> None:
        fields = _pickles.unpack(state)
        self._query, self._in_go = Query(fields["splines"], fields["options"]), None
        self._kind, self._is_closed, self._numbers = fields["kind"], fields["closed"], fields["numbers"]


def short(row: Row) -> str:
    return f"({', '.join(format(x + 0.0, '.10g') for x in row)})"


def _distance(point: Row, line: Sequence[Row]) -> float:
    def to_piece(start: Row, end: Row) -> float:
        along = sum((p - a) * (b - a) for p, a, b in zip(point, start, end, strict=True))
        share = min(1, max(0, along / (math.dist(start, end) ** 2 or 1)))
        return math.dist(point, [a + share * (b - a) for a, b in zip(start, end, strict=True)])

    return min(itertools.starmap(to_piece, itertools.pairwise([line[0], *line])))
