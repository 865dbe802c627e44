"""Systems and their box sets.

They share a module since each makes the other. A `BoxSet` gives its `System`, and any call, even one that only reads
a system, may end in an `IncompleteError`, which holds a `BoxSet`.
"""

from __future__ import annotations

import html
import json
import re
import sys
from collections.abc import Iterator
from typing import Any, NamedTuple, Protocol, SupportsIndex, final, overload

from lur import _bernstein, _display, _input, _names, _options, _pickles, _selection
from lur._answer import Answer
from lur._assumptions import Assumptions, assumptions_of
from lur._errors import Error, InputError
from lur._results import Region, region
from lur._root import Root
from lur._runtime import Handle, Session

_INEQUALITY = re.compile(r" ([<>]=?|!=) ")  # no name has a space


class IncompleteError(Error):
    """The work ended early, for the given `reason`. `roots` has what was proved by then."""

    reason: str
    roots: BoxSet


class RepresentationLike(Protocol):
    """What a box set needs of the `Representation` that it was found from."""

    @property
    def system(self) -> System: ...

    def _get_handle(self, session: Session) -> Handle: ...


class FamilyLike(Protocol):
    """What a system needs of the `Family` that it is a member of."""

    def _get_handle(self, session: Session) -> Handle: ...

    def _member_handle(self, values: list[str], session: Session) -> Handle: ...

    def _is_named_in(self, options: dict[str, Any]) -> bool: ...


class Origin(NamedTuple):
    """What it takes to find a set's roots again."""

    problem: System | RepresentationLike | None  # None while only Go has the system
    options: dict[str, Any]  # pickles keep these keys
    symbols: _input.Symbols = {}  # noqa: RUF012 (never modified)
    above: Root | None = None  # the partial root of a fibre

    def request(self, operation: str, session: Session) -> dict[str, Any]:
        assert self.problem is not None
        request = {**self.options, "do": operation, "on": self.problem._get_handle(session).id}
        if self.above is not None:
            request |= {"with": self.above._set._get_handle(session).id, "index": self.above._place[0]}
        return request

    def find(self, request: dict[str, Any], session: Session) -> BoxSet:
        return BoxSet._new(*session.call(request, self), self)

    def incomplete(self, reason: str, roots: Handle) -> IncompleteError:
        error = IncompleteError(reason)
        error.reason, error.roots = reason, BoxSet._new(roots, None, self)
        return error


_UNKNOWN_ORIGIN = Origin(None, {})


def new_session(limits: _options.Limits) -> Session:
    return Session(limits, _UNKNOWN_ORIGIN)


def reading(keywords: Any) -> tuple[dict[str, Any], Session]:
    """Split the imaginary unit and the limits into options and a session."""
    return _input.pop_unit(keywords), new_session(keywords)


def system_of(problem: System | RepresentationLike) -> System:
    return problem if isinstance(problem, System) else problem.system


UNLIMITED = new_session({})
ask = UNLIMITED.ask


def session_for(timeout: Any, progress: Any, threads: Any, max_memory: Any, seed: Any) -> Session:
    """`new_session` for calls that take microseconds."""
    if timeout is progress is threads is max_memory is seed is None:
        return UNLIMITED
    return new_session(_options.given(locals()))


@final
class System:
    """Polynomial equations, in variables of a fixed order.

    It takes the same equations and variables as `solve`. Make one to read them only once.
    """

    __slots__ = ("_assumptions", "_handle", "_member", "_source", "_symbols_at_hand", "_text", "_unit")
    _handle: Handle | None
    _text: tuple[tuple[str, ...], tuple[str, ...]] | None
    _member: tuple[FamilyLike, list[str]] | None  # its family, and the values of the parameters
    _source: tuple[str, ...] | None  # the equations in their written scale; empty if a pickle has lost that
    _symbols_at_hand: _input.Symbols | bytes  # a pickle of them, until SymPy is there to read it
    _unit: str | None  # the name of the imaginary unit in conditions and questions
    _assumptions: Assumptions  # stand in for the symbols, so that a pickle needs no SymPy

    def __init__(
        self,
        equations: object,
        variables: object = None,
        *,
        imaginary_unit: object = None,
        timeout: float | None = None,
        progress: _options.Watcher = None,
        threads: int | None = None,
        max_memory: int | None = None,
        seed: int | None = None,
    ) -> None:
        more = _options.given(locals())
        read = System._read(equations, variables, *reading(more))
        self._fill(read._handle, read._symbols, read._unit)
        self._assumptions, self._source = read._assumptions, read._source

    @staticmethod
    def _read(equations: object, variables: object, options: dict[str, Any], session: Session) -> System:
        model = equations if isinstance(equations, System) else None
        if model is not None:
            variables = model.variables if variables is None else variables
            options, equations = {"imaginary_unit": model._unit} | options, model._written()
        request, symbols = _input.to_request(equations, variables, options, session)
        system = System._new(session.call({"do": "parse", **request, **options})[0], symbols, options)
        if model is not None:
            system._symbols, system._assumptions = model._symbols | symbols, model._assumed()
            system._source = () if model._source == () else None
        return system

    @staticmethod
    def from_bernstein(
        patches: object,
        variables: object = None,
        box: object = None,
        *,
        timeout: float | None = None,
        progress: _options.Watcher = None,
        threads: int | None = None,
        max_memory: int | None = None,
        seed: int | None = None,
    ) -> System:
        """Equate to zero each of some polynomials in the tensor Bernstein basis.

        A patch is a nested list or an array of control values, with an axis for each variable. The basis is that of
        `box`, a (lo, hi) for each variable, or of the unit cube. The system has its roots everywhere: `bounds` keeps
        those in the box.
        """
        limits = _options.given(locals())
        session = new_session(limits)
        request, symbols = _bernstein.to_request(patches, variables, box)
        return System._new(session.call(request)[0], symbols, {})

    def _fill(self, handle: Handle | None, symbols: _input.Symbols, unit: str | None = None) -> System:
        self._handle, self._text, self._symbols, self._assumptions, self._unit = handle, None, symbols, {}, unit
        self._member = self._source = None
        return self

    @staticmethod
    def _new(handle: Handle, symbols: _input.Symbols, options: dict[str, Any]) -> System:
        return object.__new__(System)._fill(handle, symbols, options.get("imaginary_unit"))

    @staticmethod
    def _from_text(text: dict[str, Any], symbols: _input.Symbols) -> System:
        system = object.__new__(System)._fill(None, symbols)
        system._text = tuple(map(_names.from_core, text["variables"])), tuple(text["equations"])
        return system

    def _get_handle(self, session: Session) -> Handle:
        if self._handle is None:
            if self._member:
                family, values = self._member
                handle = family._member_handle(values, session)
            else:
                names = _names.all_to_core(self.variables)
                text = {"variables": names, "equations": self._written(), "imaginary_unit": self._unit}
                handle, _ = session.call({"do": "parse", **text})
            self._handle = self._handle or handle  # another thread may be using its own by now
        return self._handle

    def _without_family(self, keeps_scale: bool) -> System:
        """A family is not worth preparing for the sake of one member. Its written form may be very long."""
        if self._member is None:
            return self
        system = object.__new__(System)._fill(None, {}, self._unit)
        system._text, system._source = self._as_text(), self._written() if keeps_scale else ()
        system._symbols_at_hand, system._assumptions = self._symbols_at_hand, self._assumptions
        return system

    def _as_text(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        if self._text is None:
            assert self._handle is not None
            variables, equations = ask("equations", self._handle)
            self._text = tuple(map(_names.from_core, variables)), tuple(equations)
        return self._text

    def _written(self) -> tuple[str, ...]:
        """`equations` would do but for their scale, of which a tolerance speaks."""
        if self._source is None and (self._handle or self._member):
            self._source = tuple(ask("written", self._get_handle(UNLIMITED)))
        return self._source or self.equations

    def _check_scale(self) -> None:
        if self._source == ():
            cause = (
                "this member of a family was unpickled with its roots, and has lost the scale that a tolerance needs"
            )
            raise InputError(cause, "take it from the family again")

    @property
    def _symbols(self) -> _input.Symbols:
        if isinstance(symbols := self._symbols_at_hand, bytes):
            if "sympy" not in sys.modules:
                return {}
            symbols = self._symbols_at_hand = _pickles.load_symbols(symbols)
        return symbols

    @_symbols.setter
    def _symbols(self, symbols: _input.Symbols) -> None:
        self._symbols_at_hand = symbols

    def _assumed(self) -> Assumptions:
        return self._assumptions | assumptions_of(self._symbols)

    def _fitted(self, selection: _selection.Selection, options: dict[str, Any], more: _input.Symbols) -> dict[str, Any]:
        """The options of a selection among this system's roots, given any more symbols for its variables."""
        if not (selection.relations or selection.honours or self._symbols):
            return options  # which spares a small call the question for the variables
        return selection.fitted(options, self.variables, more | self._symbols, assumptions_of(more) | self._assumed())

    def _symbol(self, name: str) -> Any:
        import sympy

        known = self._symbols.get(name)
        return sympy.Symbol(name, **self._assumptions.get(name, {})) if known is None else known

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, in the order of every root's coordinates."""
        return self._as_text()[0]

    @property
    def equations(self) -> tuple[str, ...]:
        """The polynomials that equal zero, expanded and scaled to coprime integer coefficients.

        A system with radicals, complex coefficients or division by a polynomial keeps the form it was written in.
        The system's own bounds and conditions follow, as inequalities.
        """
        return self._as_text()[1]

    @property
    def terms(self) -> tuple[dict[tuple[int, ...], int], ...] | None:
        """Each of `equations` as a dictionary from exponents to coefficients.

        It is None if they kept their form, or have inequalities among them.
        """
        sums = ask("terms", self._get_handle(UNLIMITED))
        if not sums:
            return None
        return tuple({tuple(exponents): int(value, 16) for exponents, value in terms} for terms in sums)

    def __eq__(self, other: object) -> bool:
        return self._as_text() == other._as_text() if isinstance(other, System) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._as_text())

    def __repr__(self) -> str:
        return f"System({list(self.equations)!r}, variables={list(self.variables)!r})"

    def __str__(self) -> str:
        return "\n".join(line if _INEQUALITY.search(line) else f"{line} = 0" for line in self.equations)

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(str(self))}</pre>"

    def __getstate__(self) -> _pickles.State:
        written = None if self._member or (self._written() == self.equations and self._source) else self._source
        return _pickles.pack(
            variables=self.variables,
            equations=self.equations,
            assumptions=self._assumed(),
            unit=self._unit,
            member=self._member,
            written=written,
            symbols=held if isinstance(held := self._symbols_at_hand, bytes) else _pickles.dump_symbols(held),
        )

    def __setstate__(self, state: _pickles.State) -> None:
        fields = _pickles.unpack(state)
        self._fill(None, {}, fields.get("unit"))
        self._text, self._assumptions = (fields["variables"], fields["equations"]), fields["assumptions"]
        self._member, self._source = fields.get("member"), fields.get("written")
        self._symbols_at_hand = fields.get("symbols") or {}


@final
class BoxSet(Answer):
    """Roots in disjoint closed boxes, the real ones first. `solve` makes these."""

    __slots__ = ("_count", "_description", "_finest", "_handle", "_origin")
    _handle: Handle | None  # None after unpickling, until the roots are needed again
    _description: dict[str, Any] | None  # None until somebody looks
    _count: int | None
    _origin: Origin
    _finest: tuple[BoxSet, int] | None  # the finest relative boxes that rounding has needed, and their bits

    def __init__(self) -> None:
        raise TypeError("a BoxSet comes from lur.solve")

    @staticmethod
    def _new(handle: Handle, count: int | None, origin: Origin) -> BoxSet:
        boxes = object.__new__(BoxSet)
        boxes._handle, boxes._count, boxes._origin = handle, count, origin
        boxes._description = boxes._finest = None
        return boxes

    def _described(self) -> dict[str, Any]:
        if self._description is None:
            assert self._handle is not None
            self._description = ask("boxes", self._handle)
        return self._description

    def _problem(self) -> System | RepresentationLike | None:
        if self._origin.problem is None and self._handle is not None:
            system, exists = UNLIMITED.call({"do": "system", "on": self._handle.id})
            if exists:
                self._origin = self._origin._replace(
                    problem=System._new(system, self._origin.symbols, self._origin.options)
                )
        return self._origin.problem

    def _get_handle(self, session: Session) -> Handle:
        if self._handle is None:
            boxes = [root["box"] for root in self._described()["roots"]]
            handle, _ = session.call(self._origin.request("restore", session) | {"boxes": boxes}, self._origin)
            self._handle = self._handle or handle  # another thread may be using its own by now
        return self._handle

    def _new_session(self, limits: _options.Limits) -> Session:
        return new_session(limits)

    def _symbol(self, name: str) -> Any:
        return self.system._symbol(name)

    def _symbols(self) -> _input.Symbols:
        problem = self._origin.problem
        return self._origin.symbols if problem is None else system_of(problem)._symbols

    def _keys(self) -> tuple[Any, ...]:
        problem = self._origin.problem
        known = self._symbols().keys() | (() if problem is None else system_of(problem)._assumptions)
        return tuple(self._symbol(name) if name in known else name for name in self.variables)

    def _summary(self) -> _display.Summary:
        return _display.Summary(self._described(), self._origin.options, self._origin.above is not None)

    def _refined_to(self, bits: int) -> tuple[BoxSet, int]:
        boxes, known = self._finest or (self, 0)
        if known < bits:
            boxes, known = self._finest = boxes._refine(bits, True, {}), bits
        return boxes, known

    @property
    def system(self) -> System:
        """The system that was solved."""
        problem = self._problem()
        if problem is None:
            raise Error("the work stopped before the system was read")
        return system_of(problem)

    @property
    def visited(self) -> tuple[tuple[Region, ...], ...]:
        """The boxes that the method "fractions" examined, each before its parts, if `visits` asked for them."""
        boxes = ask("visited", self._get_handle(UNLIMITED)) if self._origin.options.get("visits") else ()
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

    def refine(
        self,
        bits: int,
        *,
        relative: bool | None = None,
        timeout: float | None = None,
        progress: _options.Watcher = None,
        threads: int | None = None,
        max_memory: int | None = None,
        seed: int | None = None,
    ) -> BoxSet:
        """The same roots in the same order, each in a box inside its present one, with no side wider than 2^-bits.

        `relative` is as in `solve`, and by default stays what it was.
        """
        return self._refine(bits, relative, _options.given(locals()))

    def _refine(self, bits: int, relative: bool | None, limits: _options.Limits) -> BoxSet:
        session = new_session(limits)
        if relative is None:
            relative = self._origin.options.get("relative", False)
        width = {"bits": _options.whole("bits", bits), "relative": _options.flag("relative", relative)}
        if not self:
            return self
        origin = self._origin._replace(options=self._origin.options | width)
        finer = origin.find({"do": "refine", "on": self._get_handle(session).id, **width}, session)
        if self._description is not None:  # what was proved stays, even where the roots had to be found again
            finer._description = self._description | {"roots": finer._described()["roots"]}
        return finer

    def _cause(self) -> str:
        """Printing a set that was unpickled solves nothing, so it gives no cause."""
        try:
            return "" if self._handle is None else self.why_empty()
        except Error:  # such as that of a forked child
            return ""

    def __repr__(self) -> str:
        return _display.text(self, self._summary(), self._cause())

    def _repr_html_(self) -> str:
        return _display.html(self, self._summary(), self._cause())

    def __getstate__(self) -> _pickles.State:
        problem, boxes = self._problem(), json.dumps(self._described())
        if isinstance(problem, System) and not (
            problem._member and problem._member[0]._is_named_in(self._origin.options)
        ):
            problem = problem._without_family(keeps_scale="tolerance" in self._origin.options)
        return _pickles.pack(problem=problem, options=self._origin.options, above=self._origin.above, boxes=boxes)

    def __setstate__(self, state: _pickles.State) -> None:
        fields = _pickles.unpack(state)
        self._origin = Origin(fields["problem"], fields["options"], above=fields.get("above"))
        self._description = json.loads(fields["boxes"])
        self._handle = self._count = self._finest = None
