"""The exceptions, and warnings. All exceptions survive pickling, so that they can leave a worker process.

`IncompleteError` holds roots, and so stands beside them in `_objects`.
"""

from __future__ import annotations

import inspect
import warnings


class Error(Exception):
    """The base of lur's exceptions. Itself it stands for a bug in lur, or for an executor's failure."""


class InputError(Error, ValueError):
    """A system, a file or an option was refused.

    `line` and `column` count from 1, and are None where there is no position.
    `cause` says what is wrong, and `cure`, which may be empty, what to write instead.
    """

    def __init__(self, cause: str, cure: str = "") -> None:
        super().__init__(f"{cause}; {cure}" if cure else cause)
        self.cause = cause
        self.cure = cure
        self.line: int | None = None
        self.column: int | None = None


class InfiniteError(Error):
    """The complex roots form a set of positive `dimension`. `completeness` says what backs that."""

    dimension: int
    completeness: str


class ForkError(Error, RuntimeError):
    """This process was forked after its parent had used lur."""


def warn(message: str, category: type[Warning] = RuntimeWarning) -> None:
    """Name the caller's line, however deep this one is."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
