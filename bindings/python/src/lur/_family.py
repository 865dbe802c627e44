"""Systems with parameters."""

from __future__ import annotations

import functools
import threading
from typing import TYPE_CHECKING, Any, final

from lur import _input, _labels, _numbers, _pickles
from lur._errors import InputError
from lur._objects import System, new_session, reading
from lur._runtime import Handle, Session

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from lur._options import Limits, Reading


_KEPT_FAMILIES = 8


class _Preparation:
    """What the copies of a family that were unpickled in one process share."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.handle: Handle | None = None


_preparation_lock = threading.Lock()  # the cache alone lets two threads each make their own


@functools.lru_cache(_KEPT_FAMILIES)
def _preparation(*key: object) -> _Preparation:
    return _Preparation()


@final
class Family:
    """A system in which some names are parameters, prepared for solving at many values.

    Equations and variables are as in `solve`. One random member is solved near the `typical` values, which bear only
    on speed.
    """

    __slots__ = ("_handle", "_parameters", "_seed", "_system", "_typical")
    _handle: Handle | None  # None after unpickling, until a member is needed

    def __init__(
        self,
        equations: object,
        variables: object = None,
        *,
        parameters: object,
        typical: object = None,
        **more: Unpack[Reading],
    ) -> None:
        options, session = reading(more)
        symbols: _input.Symbols = {}
        self._parameters = tuple(_input.listed_names(parameters, symbols))
        if variables is not None:
            variables = [*_input.listed_names(variables, symbols), *self._parameters]
        self._system = System._read(equations, variables, options, session)
        self._system._symbols = symbols | self._system._symbols
        self._typical = None if typical is None else self._write(typical)
        self._seed = int(more.get("seed") or 0)
        self._handle = self._prepare(session)

    def _prepare(self, session: Session) -> Handle:
        request = {"do": "prepare", "parameters": self._parameters, "values": self._typical}
        return session.reseeded(self._seed).call(request | {"on": self._system._get_handle(session).id})[0]

    def _get_handle(self, session: Session) -> Handle:
        if self._handle is None:
            with _preparation_lock:
                shared = _preparation(
                    self._system, self._parameters, self._system._unit, tuple(self._typical or ()), self._seed
                )
            left = session.time_left()
            if shared.lock.acquire(timeout=-1 if left is None else min(left, threading.TIMEOUT_MAX)):
                try:
                    shared.handle = shared.handle or self._prepare(session)
                finally:
                    shared.lock.release()
            self._handle = shared.handle or self._prepare(session)  # which says that the time has run out
        return self._handle

    def _write(self, values: Any) -> list[str]:
        values = _labels.without_index(values)
        if not _labels.is_plain(values):
            values = _labels.in_order(_as_row(values), self._parameters, "the parameters")
        if not (texts := list(map(_numbers.write_or_pass, values))):
            raise InputError("the list of values is empty")
        return texts

    @property
    def parameters(self) -> tuple[str, ...]:
        """Their names, in the order in which `at` takes values."""
        return self._parameters

    @property
    def variables(self) -> tuple[str, ...]:
        """The unknowns of each member."""
        return tuple(name for name in self._system.variables if name not in self._parameters)

    def at(self, values: object, **limits: Unpack[Limits]) -> System:
        """The member with these rational values, in order or by label. `solve` only finds its roots sooner."""
        return self._at(self._write(values), new_session(limits))

    def _at(self, values: list[str], session: Session) -> System:
        system = System._new(
            self._member_handle(values, session), self._system._symbols, {"imaginary_unit": self._system._unit}
        )
        system._assumptions, system._member = self._system._assumptions, (self, values)
        return system

    def _member_handle(self, values: list[str], session: Session) -> Handle:
        return session.call({"do": "member", "on": self._get_handle(session).id, "values": values})[0]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Family):
            return NotImplemented
        return (self._system, self._parameters) == (other._system, other._parameters)

    def __hash__(self) -> int:
        return hash((self._system, self._parameters))

    def __repr__(self) -> str:
        equations, variables, parameters = map(list, (self._system.equations, self.variables, self._parameters))
        return f"Family({equations!r}, variables={variables!r}, parameters={parameters!r})"

    def __getstate__(self) -> _pickles.State:
        return _pickles.pack(system=self._system, parameters=self._parameters, typical=self._typical, seed=self._seed)

    def __setstate__(self, state: _pickles.State) -> None:
        fields = _pickles.unpack(state)
        self._system, self._parameters, self._typical = fields["system"], fields["parameters"], fields["typical"]
        self._handle, self._seed = None, fields.get("seed", 0)


def _as_row(values: Any) -> Any:
    """The value of a single parameter may come alone."""
    values = _labels.scalar(values)
    if isinstance(values, str) or _numbers.is_number(values):
        return [values]
    return [values[()]] if _labels.has_no_axes(values) and _labels.entries(values) is None else values
