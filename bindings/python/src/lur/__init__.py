"""Certified roots of systems of polynomial equations.

>>> import lur
>>> roots = lur.solve(["x^2 + y^2 = 1", "x = y"])
>>> [float(root["x"]) for root in roots]
[-0.7071067811865476, 0.7071067811865476]
"""

# The modules import in one direction; tests/python/test_layers.py lists them by layer.

import sys as _sys

from lur import _objects
from lur._array import RootArray
from lur._chains import Chain, Chains
from lur._closest import Distance, Nearest, closest
from lur._coordinate import Coordinate, Interval
from lur._errors import Error, ForkError, InfiniteError, InputError
from lur._family import Family
from lur._hit import Hit
from lur._intersect import Hits, intersect
from lur._lur import LUR
from lur._many import Result, solve_many
from lur._objects import BoxSet, IncompleteError, System
from lur._progress import Progress
from lur._results import Certificate, Check, ContinuedFraction, Region, Search
from lur._root import Guess, Root
from lur._rur import RUR, RURPart
from lur._solve import read, represent, solve
from lur._spline import Spline
from lur._verify import Claim, Verification, verify

__all__ = [
    "LUR",
    "RUR",
    "BoxSet",
    "Certificate",
    "Chain",
    "Chains",
    "Check",
    "Claim",
    "ContinuedFraction",
    "Coordinate",
    "Distance",
    "Error",
    "Family",
    "ForkError",
    "Guess",
    "Hit",
    "Hits",
    "IncompleteError",
    "InfiniteError",
    "InputError",
    "Interval",
    "Nearest",
    "Progress",
    "RURPart",
    "Region",
    "Result",
    "Root",
    "RootArray",
    "Search",
    "Spline",
    "System",
    "Verification",
    "closest",
    "intersect",
    "read",
    "represent",
    "solve",
    "solve_many",
    "verify",
]

__version__: str

# Pickles and tracebacks then name lur.X, whichever module holds it.
for _name in __all__:
    globals()[_name].__module__ = __name__

# A pickled method, such as System.from_bernstein, names the module of its class, and older releases had these two.
_sys.modules["lur._system"] = _sys.modules["lur._boxset"] = _objects


def _lazy_attribute(name: str) -> str:
    if name != "__version__":
        raise AttributeError(f"module 'lur' has no attribute {name!r}")
    from importlib.metadata import version  # takes longer to import than all of lur

    return version("lur-roots")


# Assigned this way so that type checkers still flag misspelt names.
globals()["__getattr__"] = _lazy_attribute
