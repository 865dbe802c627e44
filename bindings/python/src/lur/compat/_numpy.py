"""NumPy's `roots`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from lur._labels import refuse_labels
from lur._solve import solve

if TYPE_CHECKING:
    from numpy.typing import NDArray


def roots(p: Any) -> NDArray[Any]:
    """As `numpy.roots`, from coefficients with the highest degree first, but each root is right to the last place.

    The roots come by falling modulus, each as often as its multiplicity.
    """
    import numpy

    refuse_labels(p, "the coefficients")
    # NumPy would round a list of integers that no one integer type holds.
    is_whole = isinstance(p, list | tuple) and all(type(c) is int for c in p)
    array = numpy.atleast_1d(numpy.array(p, dtype=object) if is_whole else p)
    if array.ndim != 1:
        raise ValueError("the coefficients must be a rank-1 array")
    if array.dtype.kind in "fc" and not numpy.isfinite(array).all():
        raise numpy.linalg.LinAlgError("a coefficient is infinite or not a number")
    terms = {degree: c for degree, c in enumerate(array[::-1].tolist()) if c}
    if not terms:
        return numpy.array([])
    values = [complex(root[0]) for root in solve(terms, complex=True) for _ in range(root.multiplicity or 0)]
    found = numpy.array(values, dtype=complex)
    found = found[numpy.lexsort((-found.imag, -found.real, -numpy.abs(found)))]
    is_single = array.dtype in (numpy.float32, numpy.complex64)
    if array.dtype.kind == "c" or found.imag.any():
        return found.astype(numpy.complex64 if is_single else complex)
    return found.real.astype(numpy.float32 if is_single else float)
