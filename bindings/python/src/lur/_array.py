"""Rows of floats on their way to a family, and the arrays of roots that come back."""

from __future__ import annotations

import dataclasses
import math
import operator
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, SupportsIndex, final

from lur import _doubles, _labels, _names, _numbers
from lur._errors import InputError
from lur._optional import is_instance
from lur._runtime import Session

if TYPE_CHECKING:
    from numpy.typing import NDArray


@final
@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class RootArray:
    """The roots of many members of a family, as NumPy arrays. `array[i]` gives the values of the roots of row i."""

    variables: tuple[str, ...]
    offsets: NDArray[Any]
    """Row i has the roots from offsets[i] up to offsets[i + 1], the real ones first."""
    status: NDArray[Any]
    """For each row: "solved", "partial", "positive-dimensional", "incomplete", or "refused" if its values are bad."""
    completeness: NDArray[Any]
    """For each row, as in a `BoxSet`, or "" if it has none."""
    errors: dict[int, str]
    """From the position of each row that is not solved or partial, to the reason."""
    values: NDArray[Any]
    """A row for each root and a column for each variable: complex128 if all roots were asked for, else float64."""
    lo: NDArray[Any]
    """Lower bounds of the real and of the imaginary parts, rounded outward, in the shape of `values`."""
    hi: NDArray[Any]
    """Upper bounds, likewise."""
    multiplicities: NDArray[Any]
    """For each root; 0 where it is not known."""
    is_real: NDArray[Any]
    """For each root. Either answer is proved."""
    _index = None  # that of the table of pandas which the rows came from; no field, as it is not public

    @property
    def counts(self) -> NDArray[Any]:
        """The number of roots of each row."""
        import numpy

        return numpy.diff(self.offsets)

    @property
    def rows(self) -> NDArray[Any]:
        """The position of each root's row."""
        import numpy

        return numpy.arange(len(self)).repeat(self.counts)

    def __len__(self) -> int:
        return len(self.status)

    def __getitem__(self, row: SupportsIndex) -> NDArray[Any]:
        if not -len(self) <= (place := operator.index(row)) < len(self):
            raise IndexError(f"there is no row {place}: there are {len(self)}")
        start, stop = self.offsets[place % len(self) :][:2]
        return self.values[start:stop]

    def __iter__(self) -> Iterator[NDArray[Any]]:
        return map(self.__getitem__, range(len(self)))

    def to_pandas(self) -> Any:
        """`values` as a DataFrame. Its index has each root's row, by its label if it had one, and its place there."""
        import numpy
        import pandas

        rows = self.rows
        labels = pandas.Index(rows) if self._index is None else self._index[rows]
        levels = [labels.get_level_values(k) for k in range(labels.nlevels)]
        names = ["row"] if labels.nlevels == 1 and labels.name is None else labels.names
        places = numpy.arange(len(rows)) - self.offsets[rows]
        index = pandas.MultiIndex.from_arrays([*levels, places], names=[*names, "root"])
        return pandas.DataFrame(self.values, index=index, columns=list(self.variables), copy=True)

    def __repr__(self) -> str:
        failed = f", {len(self.errors)} of them with errors" if self.errors else ""
        return f"<RootArray of {len(self.values)} roots in {', '.join(self.variables)} for {len(self)} rows{failed}>"


def solved(
    rows: Any, request: dict[str, Any], variables: tuple[str, ...], parameters: Sequence[str], session: Session
) -> RootArray:
    """Send the rows with a request. bridge/array.go lists what comes back."""
    import numpy

    file, summary = session.call({**request, "file": _floats(rows, parameters).tobytes()})
    words = numpy.empty(summary["words"], numpy.int64)
    session.call({"do": "copy file", "on": file.id, "fileAt": (words.ctypes.data, words.nbytes)})
    count = summary["rows"]
    roots = int(words[count])
    offsets, places, multiplicities, is_real, rest = numpy.split(words, numpy.cumsum([count + 1, count, roots, roots]))
    values, lo, hi = rest.view(complex if request.get("complex") else float).reshape(3, roots, len(variables))
    status, completeness = numpy.array(summary["verdicts"], dtype=str).reshape(-1, 2)[places].T
    errors = {row: _names.from_core(message) for row, message in summary["errors"]}
    array = RootArray(variables, offsets, status, completeness, errors, values, lo, hi, multiplicities, is_real != 0)
    if is_instance(rows, "pandas", "DataFrame", "Series"):
        object.__setattr__(array, "_index", rows.index)
    return array


def _floats(table: Any, parameters: Sequence[str]) -> NDArray[Any]:
    """The values in the order of the parameters. None is rounded, and one that is missing becomes NaN."""
    import numpy

    if is_instance(table, "pandas", "Series") and len(parameters) == 1 and parameters[0] not in table.index:
        table = table.to_numpy()
    rows = _labels.rows(table, parameters, "the parameters")
    if isinstance(rows, str | bytes | Mapping) or not _labels.is_sequence(rows) or not isinstance(rows, Iterable):
        raise InputError(f"a {type(table).__name__} does not give rows of values", "use an array, a table or a list")
    if isinstance(rows, numpy.ndarray) and _doubles.holds_floats(rows):
        cells = numpy.asarray(numpy.ma.filled(rows.astype(float), math.nan))
        if cells.ndim == 1 and (len(parameters) == 1 or not cells.size):
            cells = cells.reshape(-1, len(parameters))
        if cells.shape[1:] != (len(parameters),):
            cause = f"the array has the shape {cells.shape}, but there are {len(parameters)} parameters"
            raise InputError(cause, "give it a row for each member, and a column for each parameter")
        return cells
    return numpy.array([_row(row, place, parameters) for place, row in enumerate(rows)], dtype=float)


def values_of(row: Any, parameters: Sequence[str]) -> Any:
    """The values of one member, in order. That of a single parameter may come alone."""
    row = _labels.without_index(row)
    if _labels.is_plain(row):
        return row
    row = _labels.scalar(row)
    if isinstance(row, str) or _numbers.is_number(row):
        row = [row]
    elif _labels.has_no_axes(row) and _labels.entries(row) is None:
        row = [row[()]]
    return _labels.in_order(row, parameters, "the parameters")


def _row(row: Any, place: int, parameters: Sequence[str]) -> list[float]:
    row = [row] if row is None else values_of(row, parameters)
    if len(row) != len(parameters):
        raise InputError(f"row {place} has {len(row)} values for the {len(parameters)} parameters")
    return [value if type(value) is float else _exactly(value, place) for value in row]


def _exactly(value: Any, place: int) -> float:
    if value is None or type(value).__name__ in ("NAType", "MaskedConstant"):
        return math.nan
    if (number := _doubles.exactly(value)) is not None:
        return number
    cure = "round it with float(), or use solve_many, which takes exact numbers"
    raise InputError(f"row {place} has {value!r:.80}, which is not a number that a float holds", cure)
