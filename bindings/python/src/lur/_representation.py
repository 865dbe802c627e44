"""What the exact descriptions of a system's roots have in common: a stored form."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any

from lur import _numbers, _pickles
from lur._objects import UNLIMITED, System, ask
from lur._runtime import Handle, Session

if TYPE_CHECKING:
    from typing_extensions import Self

    from lur._input import Symbols

_ROOT_KEYS = "T", "s", "d", "form", "multiplicities", "order", "chains"


def read_request(file: bytes) -> dict[str, Any]:
    return {"do": "read", "file": file}


def polynomial(coefficients: list[str]) -> tuple[int, ...]:
    return tuple(map(_numbers.read_integer, coefficients))


class Representation:
    __slots__ = ("_fields", "_handle", "_symbols", "_system")
    _handle: Handle | None  # None after unpickling, until Go is needed
    _fields: dict[str, Any] | None  # the stored form; None until somebody looks
    _system: System | None
    _symbols: Symbols

    def __init__(self) -> None:
        raise TypeError(f"a {type(self).__name__} comes from lur.represent or lur.read")

    @classmethod
    def _new(cls, handle: Handle, system: System | None, symbols: Symbols) -> Self:
        new = object.__new__(cls)
        new._handle, new._fields, new._system, new._symbols = handle, None, system, symbols
        return new

    def _stored(self) -> dict[str, Any]:
        if self._fields is None:
            assert self._handle is not None
            self._fields = json.loads(ask("stored", self._handle))
        return self._fields

    def _get_handle(self, session: Session) -> Handle:
        if self._handle is None:
            handle, _ = session.call(read_request(self.to_json().encode()))
            self._handle = self._handle or handle  # another thread may be using its own by now
        return self._handle

    @property
    def system(self) -> System:
        """The system whose roots this represents."""
        if self._system is None:
            self._system = System._from_text(self._stored()["system"], self._symbols)
        return self._system

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of x_1, ..., x_n."""
        return self.system.variables

    @property
    def completeness(self) -> str:
        """What backs the claim that this gives exactly the system's roots: "proved", "probable" or "stored"."""
        return str(self._stored()["completeness"])

    def to_json(self) -> str:
        """The stored form, which `read` and the command take."""
        return json.dumps(self._stored(), separators=(",", ":"), ensure_ascii=False)

    def _key(self) -> object:
        return self.system, json.dumps([self._stored().get(key) for key in _ROOT_KEYS])

    def __eq__(self, other: object) -> bool:
        return self is other or self._key() == other._key() if isinstance(other, type(self)) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def _summary(self) -> str:
        raise NotImplementedError

    def __repr__(self) -> str:
        kind, names = type(self).__name__, ", ".join(self.variables)
        return f"<{kind} in {names} {self._summary()}; completeness {self.completeness}>"

    def __str__(self) -> str:
        """Written out, as `lur represent` prints it."""
        return str(ask("text", self._get_handle(UNLIMITED)))

    def __getstate__(self) -> _pickles.State:
        return _pickles.pack(system=self.system, file=self.to_json())

    def __setstate__(self, state: _pickles.State) -> None:
        fields = _pickles.unpack(state)
        self._handle, self._system, self._symbols = None, fields["system"], {}
        # Go will load it like any file, and cannot see then whether a root was removed.
        self._fields = json.loads(fields["file"]) | {"completeness": "stored"}
        self._fields.pop("error_bound_log2", None)
