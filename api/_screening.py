"""Passes at once those floats of an array that the float rule would call right without a doubt.

The rule allows a margin times s, which is |f| plus a term for each input. Doubles can check an
error against the first terms of s. Whatever that leaves open goes to the rule itself.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy

from miopspec._polynomial import Polynomial
from miopspec.oracle.balls.rounding import underflow_bound
from miopspec.oracle.floats.uncertain import FEWEST_DIGITS, SAFETY
from miopspec.oracle.reading.coordinates import check_coordinates
from miopspec.reference.errors import InvalidInput, Undefined

SMALLEST, LARGEST = 1e-280, 1e280
"""Between these, nothing below underflows or overflows."""
DOUBLE = 2.0**-53

Function = Callable[..., Any]
"""Gives the nearest doubles to the true values, on an array of one coordinate."""


def plainly_right(
    values: Any, function: Function, points: dict[str, Any], bits: int, max_loss: float | None
) -> Any:
    """An array of booleans. `values` and `points` are NumPy arrays of one shape."""
    if len(points) == 1 and values.size and bits <= 53 and (got := _doubles(values)) is not None:
        margin = min(SAFETY * 2.0**-bits, 10.0**-FEWEST_DIGITS)
        if max_loss is not None:
            margin = min(margin, 10.0 ** min(max_loss, 20) * 2.0**-bits)
        with suppress(InvalidInput, Undefined), numpy.errstate(all="ignore"):
            truth = numpy.ma.filled(function(**points), numpy.nan)
            has_underflowed = numpy.maximum(abs(got), abs(truth)) < float(underflow_bound(bits)) / 2
            return has_underflowed | _within(0.99 * margin, got, truth, function, points)
    return numpy.zeros(values.shape, bool)


def _within(margin: float, got: Any, truth: Any, function: Function, given: dict[str, Any]) -> Any:
    size = abs(truth)
    error = abs(got - truth) + DOUBLE * size  # the truth was rounded too
    is_usual = (size > SMALLEST) & (size < LARGEST)
    is_right = is_usual & ((got == truth) | (error <= margin * size))
    near_a_root = is_usual & ~is_right
    if isinstance(function, Polynomial) and near_a_root.any():
        ((name, points),) = check_coordinates(function._query.system, given).items()
        etas = _doubles(points[near_a_root]) if name == "eta" else None
        if etas is not None and not etas.imag.any():
            term = abs(etas * function.derivative()(eta=etas))
            is_right[near_a_root] = (error[near_a_root] <= margin * term) & (term < LARGEST)
    return is_right


def _doubles(array: Any) -> Any:
    """The same numbers as doubles, or None if that could round any."""
    data = numpy.asarray(array)
    if data.dtype.kind == "O":
        kinds = {*map(type, data.ravel().tolist())}
        if kinds <= {float, numpy.float64, numpy.float32}:
            return data.astype(float)
        return data.astype(complex) if kinds <= {float, complex, numpy.complex128} else None
    if data.dtype.char in "efdFD":
        return data.astype(complex if data.dtype.kind == "c" else float)
    return None
