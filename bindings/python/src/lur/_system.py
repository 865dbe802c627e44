"""Systems of equations."""

from __future__ import annotations

import html
from typing import TYPE_CHECKING, Any, final

from lur import _bernstein, _input, _pickles
from lur._assumptions import Assumptions, assumptions_of
from lur._runtime import UNLIMITED, Handle, Session, ask

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from lur._family import Family
    from lur._options import Limits, Reading


@final
class System:
    """Polynomial equations, in variables of a fixed order.

    It takes the same equations and variables as `solve`. Make one to read them only once.
    """

    __slots__ = ("_assumptions", "_handle", "_member", "_symbols", "_text", "_unit")
    _handle: Handle | None
    _text: tuple[tuple[str, ...], tuple[str, ...]] | None
    _member: tuple[Family, list[str]] | None  # its family, and the values of the parameters
    _symbols: _input.Symbols
    _unit: str | None  # the name of the imaginary unit in conditions and questions
    _assumptions: Assumptions  # stand in for the symbols, so that a pickle needs no SymPy

    def __init__(self, equations: object, variables: object = None, **more: Unpack[Reading]) -> None:
        read = System._read(equations, variables, *_input.reading(more))
        self._fill(read._handle, read._symbols, read._unit)._assumptions = read._assumptions

    @staticmethod
    def _read(equations: object, variables: object, options: dict[str, Any], session: Session) -> System:
        assumptions = {}
        if isinstance(equations, System):
            assumptions = equations._assumed()
            variables = equations.variables if variables is None else variables
            options = {"imaginary_unit": equations._unit} | options
            equations = equations.equations
        request, symbols = _input.spell_out(equations, variables, options, session)
        system = System._new(session.call({"do": "parse", **request, **options})[0], symbols, options)
        system._assumptions = assumptions
        return system

    @staticmethod
    def from_bernstein(
        patches: object, variables: object = None, box: object = None, **limits: Unpack[Limits]
    ) -> System:
        """Equate to zero each of some polynomials in the tensor Bernstein basis.

        A patch is a nested list or an array of control values, with an axis for each variable. The basis is that of
        `box`, a (lo, hi) for each variable, or of the unit cube. The system has its roots everywhere: `bounds` keeps
        those in the box.
        """
        session = Session(limits)
        request, symbols = _bernstein.spell_out(patches, variables, box)
        return System._new(session.call(request)[0], symbols, {})

    def _fill(self, handle: Handle | None, symbols: _input.Symbols, unit: str | None = None) -> System:
        self._handle, self._text, self._symbols, self._assumptions, self._unit = handle, None, symbols, {}, unit
        self._member = None
        return self

    @staticmethod
    def _new(handle: Handle, symbols: _input.Symbols, options: dict[str, Any]) -> System:
        return object.__new__(System)._fill(handle, symbols, options.get("imaginary_unit"))

    @staticmethod
    def _from_text(text: dict[str, Any], symbols: _input.Symbols) -> System:
        system = object.__new__(System)._fill(None, symbols)
        system._text = tuple(text["variables"]), tuple(text["equations"])
        return system

    def _live(self, session: Session) -> Handle:
        if self._handle is None:
            if self._member:
                family, values = self._member
                handle = family._fill_in(values, session)
            else:
                text = {"variables": self.variables, "equations": self.equations, "imaginary_unit": self._unit}
                handle, _ = session.call({"do": "parse", **text})
            self._handle = self._handle or handle  # another thread may be using its own by now
        return self._handle

    def _alone(self) -> System:
        """Without its family, which is not worth preparing for the sake of one member."""
        if self._member is None:
            return self
        system = object.__new__(System)._fill(None, self._symbols, self._unit)
        system._text, system._assumptions = self._spelled(), self._assumptions
        return system

    def _spelled(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        if self._text is None:
            assert self._handle is not None
            variables, equations = ask("equations", self._handle)
            self._text = tuple(variables), tuple(equations)
        return self._text

    def _assumed(self) -> Assumptions:
        return self._assumptions | assumptions_of(self._symbols)

    def _symbol(self, name: str) -> Any:
        import sympy

        known = self._symbols.get(name)
        return sympy.Symbol(name, **self._assumptions.get(name, {})) if known is None else known

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, in the order of every root's coordinates."""
        return self._spelled()[0]

    @property
    def equations(self) -> tuple[str, ...]:
        """The polynomials that equal zero, expanded and scaled to coprime integer coefficients.

        A system with radicals, complex coefficients or division by a polynomial keeps the form it was written in.
        """
        return self._spelled()[1]

    @property
    def terms(self) -> tuple[dict[tuple[int, ...], int], ...] | None:
        """Each of `equations` as a dictionary from exponents to coefficients, or None if they kept their form."""
        sums = ask("terms", self._live(UNLIMITED))
        if not sums:
            return None
        return tuple({tuple(exponents): int(value, 16) for exponents, value in terms} for terms in sums)

    def __eq__(self, other: object) -> bool:
        return self._spelled() == other._spelled() if isinstance(other, System) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._spelled())

    def __repr__(self) -> str:
        return f"System({list(self.equations)!r}, variables={list(self.variables)!r})"

    def __str__(self) -> str:
        return "\n".join(f"{equation} = 0" for equation in self.equations)

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(str(self))}</pre>"

    def __getstate__(self) -> _pickles.State:
        return _pickles.pack(
            variables=self.variables,
            equations=self.equations,
            assumptions=self._assumed(),
            unit=self._unit,
            member=self._member,
        )

    def __setstate__(self, state: _pickles.State) -> None:
        fields = _pickles.unpack(state)
        self._fill(None, {}, fields.get("unit"))
        self._text, self._assumptions = (fields["variables"], fields["equations"]), fields["assumptions"]
        self._member = fields.get("member")
