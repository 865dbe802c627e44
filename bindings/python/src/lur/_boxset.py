"""Sets of roots in boxes."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, SupportsIndex, final, overload

from lur import _display, _numbers, _options, _pickles, _plot
from lur._errors import Error, InputError
from lur._results import Certificate, Region, Search, certificate, region
from lur._root import Root, position
from lur._runtime import UNLIMITED, Handle, Session, ask
from lur._system import System

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from numpy.typing import NDArray
    from typing_extensions import Unpack

    from lur._input import Symbols
    from lur._representation import Representation

_BACKING = "methods", "completeness", "error_bound_log2", "reason"


class Origin(NamedTuple):
    """What it takes to find a set's roots again."""

    problem: System | Representation | None  # None while only Go has the system
    options: dict[str, Any]  # pickles keep these keys
    symbols: Symbols = {}  # noqa: RUF012 (never modified)
    above: Root | None = None  # the partial root of a fibre

    def request(self, operation: str, session: Session) -> dict[str, Any]:
        assert self.problem is not None
        request = {**self.options, "do": operation, "on": self.problem._live(session).id}
        if self.above is not None:
            request |= {"with": self.above._set._live(session).id, "index": self.above._place[0]}
        return request


@final
class BoxSet(Sequence[Root]):
    """Roots in disjoint closed boxes, the real ones first. `solve` makes these."""

    __slots__ = ("_count", "_description", "_handle", "_origin", "_sharpest")
    _handle: Handle | None  # None after unpickling, until the roots are needed again
    _description: dict[str, Any] | None  # None until somebody looks
    _count: int | None
    _origin: Origin
    _sharpest: tuple[BoxSet, int] | None  # the finest relative boxes that rounding has needed, and their bits

    def __init__(self) -> None:
        raise TypeError("a BoxSet comes from lur.solve")

    @staticmethod
    def _new(handle: Handle, count: int | None, origin: Origin) -> BoxSet:
        boxes = object.__new__(BoxSet)
        boxes._handle, boxes._count, boxes._origin = handle, count, origin
        boxes._description = boxes._sharpest = None
        return boxes

    def _described(self) -> dict[str, Any]:
        if self._description is None:
            assert self._handle is not None
            self._description = ask("boxes", self._handle)
        return self._description

    def _problem(self) -> System | Representation | None:
        if self._origin.problem is None and self._handle is not None:
            system, exists = UNLIMITED.call({"do": "system", "on": self._handle.id})
            if exists:
                self._origin = self._origin._replace(
                    problem=System._new(system, self._origin.symbols, self._origin.options)
                )
        return self._origin.problem

    def _live(self, session: Session) -> Handle:
        if self._handle is None:
            boxes = [root["box"] for root in self._described()["roots"]]
            handle, _ = session.call(self._origin.request("restore", session) | {"boxes": boxes}, self._origin)
            self._handle = self._handle or handle  # another thread may be using its own by now
        return self._handle

    def _sharpened(self, bits: int) -> tuple[BoxSet, int]:
        boxes, known = self._sharpest or (self, 0)
        if known < bits:
            boxes, known = self._sharpest = boxes.refine(bits, relative=True), bits
        return boxes, known

    @property
    def system(self) -> System:
        """The system that was solved."""
        problem = self._problem()
        if problem is None:
            raise Error("the work stopped before the system was read")
        return problem if isinstance(problem, System) else problem.system

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of each root's coordinates."""
        return tuple(self._described()["variables"])

    @property
    def is_complex(self) -> bool:
        """Whether all roots were asked for, and not only the real ones."""
        return bool(self._described()["complex"])

    @property
    def completeness(self) -> str | None:
        """What backs the claim that no root is missing and that the multiplicities are right.

        It is "proved", "probable" or "stored", and None for unfinished work.
        That each box holds a root is always proved.
        """
        return self._described()["completeness"] or None

    @property
    def error_bound_log2(self) -> int | None:
        """The binary logarithm of a bound on the chance that a "probable" claim is wrong."""
        return self._described()["error_bound_log2"] or None

    @property
    def methods(self) -> tuple[str, ...]:
        """The routes that gave the roots, the one asked for first."""
        return tuple(self._described()["methods"])

    @property
    def undecided(self) -> tuple[tuple[Region, ...], ...]:
        """The boxes in which unfinished work may lack roots."""
        return tuple(tuple(map(region, box)) for box in self._described()["undecided"])

    @property
    def search(self) -> Search | None:
        """The counts of a subdivision by continued fractions, if there was one."""
        counts = self._described().get("search")
        return None if counts is None else Search(*(counts[name.title()] for name in Search._fields))

    @property
    def certificate(self) -> Certificate | None:
        """That of an answer which the method "subdivision" finished."""
        fields = self._described().get("certificate")
        return None if fields is None else certificate(fields)

    @property
    def visited(self) -> tuple[tuple[Region, ...], ...]:
        """The boxes that the method "fractions" examined, each before its parts, if `visits` asked for them."""
        boxes = ask("visited", self._live(UNLIMITED)) if self._origin.options.get("visits") else ()
        return tuple(tuple(map(region, box)) for box in boxes)

    def __len__(self) -> int:
        return len(self._described()["roots"]) if self._count is None else self._count

    @overload
    def __getitem__(self, index: SupportsIndex) -> Root: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Root, ...]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Root | tuple[Root, ...]:
        if isinstance(index, slice):
            return tuple(self)[index]
        try:
            return Root(self, (range(len(self))[index],))
        except IndexError:
            raise IndexError(f"there is no root {index} among {len(self)}") from None
        except TypeError:
            raise TypeError(f"a root is chosen by an integer, as in roots[0]['x'], not by {index!r}") from None

    def __iter__(self) -> Iterator[Root]:
        return (Root(self, (index,)) for index in range(len(self)))

    def refine(self, bits: int, *, relative: bool | None = None, **limits: Unpack[_options.Limits]) -> BoxSet:
        """The same roots in the same order, each in a box inside its present one, with no side wider than 2^-bits.

        `relative` is as in `solve`, and by default stays what it was.
        """
        session = Session(limits)
        if relative is None:
            relative = self._origin.options.get("relative", False)
        width = {"bits": _options.whole("bits", bits), "relative": _options.flag("relative", relative)}
        if not self:
            return self
        origin = self._origin._replace(options=self._origin.options | width)
        finer = BoxSet._new(*session.call({"do": "refine", "on": self._live(session).id, **width}, origin), origin)
        if self._description is not None:  # what was proved stays, even where the roots had to be found again
            finer._description = self._description | {"roots": finer._described()["roots"]}
        return finer

    def to_numpy(self) -> NDArray[Any]:
        """The nearest floats, a row for each root: complex128 if all roots were asked for, else float64."""
        import numpy

        rows = numpy.array([root.to_numpy() for root in self], dtype=complex if self.is_complex else float)
        return rows.reshape(len(self), len(self.variables))

    def to_mpmath(self, digits: int | None = None) -> list[tuple[Any, ...]]:
        """Each root as by `Root.to_mpmath`."""
        return [root.to_mpmath(digits) for root in self]

    def to_sympy(self, digits: int = 15) -> list[dict[Any, Any]]:
        """Each root as by `Root.to_sympy`: the shape that `sympy.solve(..., dict=True)` gives."""
        return [root.to_sympy(digits) for root in self]

    def to_json(self) -> str:
        """The answer as `lur solve --json` prints it."""
        handle, own = self._live(UNLIMITED), self._described()
        text: str = ask("stored", handle)
        if ask("boxes", handle) == own:
            return text
        # The roots were found again after unpickling, and the answer is still that of the pickle.
        fields = json.loads(text) | {key: own[key] for key in ("status", *_BACKING)}
        fields["roots"] = [
            {"real": root["real"], "multiplicity": root["multiplicity"] or None, "box": _decimal(root["box"])}
            for root in own["roots"]
        ]
        fields["undecided"] = [_decimal(box) for box in own["undecided"]]
        return json.dumps({key: value for key, value in fields.items() if value or key not in _BACKING})

    def _picture(self, operation: str, x: object, y: object, limits: _options.Limits) -> Any:
        if x is None and y is not None:
            raise InputError("a picture has y without x", "name two variables, or one for its complex plane")
        axes = [self.variables[position(self.variables, key)] for key in (x, y) if key is not None]
        session = Session(limits)
        return session.call({"do": operation, "on": self._live(session).id, "axes": axes})[1]

    def plot(
        self, x: object = None, y: object = None, *, ax: Axes | None = None, **limits: Unpack[_options.Limits]
    ) -> Axes:
        """Draw with matplotlib: in the plane of two variables' real parts, or in the complex plane of one.

        The default is the first two variables, or the only one. The plane of a system with two variables shows its
        curves and real roots, and any other all roots. A multiple root is marked ×m.
        """
        return _plot.draw(self._picture("picture", x, y, limits), _display.scope(self), ax)

    def to_svg(self, x: object = None, y: object = None, **limits: Unpack[_options.Limits]) -> str:
        """The picture of `plot`, as `lur solve --plot` writes it. This needs no matplotlib."""
        return str(self._picture("svg", x, y, limits))

    def _key(self) -> object:
        return self.variables, self.is_complex, self.completeness, self.undecided, tuple(self)

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, BoxSet) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        return _display.text_table(self)

    def _repr_html_(self) -> str:
        return _display.html(self)

    def __getstate__(self) -> _pickles.State:
        problem, boxes = self._problem(), json.dumps(self._described())
        if isinstance(problem, System):
            problem = problem._alone()
        return _pickles.pack(problem=problem, options=self._origin.options, above=self._origin.above, boxes=boxes)

    def __setstate__(self, state: _pickles.State) -> None:
        fields = _pickles.unpack(state)
        self._origin = Origin(fields["problem"], fields["options"], above=fields.get("above"))
        self._description = json.loads(fields["boxes"])
        self._handle = self._count = self._sharpest = None


def _decimal(box: list[list[str]]) -> list[dict[str, list[str | None]]]:
    sides = [[_numbers.write(_numbers.from_hexadecimal(end)) if end else None for end in side] for side in box]
    return [{"re": side[:2], "im": side[2:]} for side in sides]
