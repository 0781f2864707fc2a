"""Arrays of points in, arrays of doubles out. NumPy loads only when one is given."""

from cmath import isfinite
from collections.abc import Callable, Sequence
from math import nan
from typing import Any

from miopspec._numbers import given_number, is_expression
from miopspec.oracle.balls.rounding import Rounded
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import is_real

_RAGGED = "the rows of the array differ in length"


def is_array(given: Any) -> bool:
    """A tuple of two is a complex number, and so is a list of two strings, as in a vector file.

    An array without axes is the number in it.
    """
    if hasattr(given, "__array__"):
        return bool(getattr(given, "ndim", 1))
    if isinstance(given, str | bytes) or not isinstance(given, Sequence):
        return False
    return len(given) != 2 or not (isinstance(given, tuple) or [*map(type, given)] == [str, str])


def mapped(
    field: str, given: Any, doubles: Callable[[list[Number]], list[Rounded]], is_complex: bool
) -> Any:
    """An array like `given`, from what `doubles` makes of its finite entries. Others give NaN.

    Each entry reaches `doubles` as a Python number, an exact number or a SymPy expression.
    """
    try:
        import numpy
    except ImportError:
        raise InvalidInput(f"{field}: an array of points needs NumPy: pip install numpy") from None

    try:  # NumPy would round the entries of a list to a common type
        array = numpy.asarray(given, dtype=None if hasattr(given, "__array__") else object)
    except ValueError:
        raise InvalidInput(f"{field}: {_RAGGED}") from None
    if array.dtype.kind not in "biufcOU":
        raise InvalidInput(f"{field}: an array of {array.dtype} does not hold numbers")
    if is_masked := numpy.ma.isMaskedArray(given):
        array = numpy.where(given.mask, nan, array.astype(object))
    entries = [e if type(e) is float else _entry(field, e) for e in array.ravel().tolist()]
    kept = [k for k, e in enumerate(entries) if type(e) not in (float, complex) or isfinite(e)]
    parts = numpy.full((len(entries), 2), nan)
    parts[kept] = doubles([entries[k] for k in kept]) or 0
    is_complex = is_complex or array.dtype.kind == "c" or bool(parts[kept, 1].any())
    if is_complex or (array.dtype.kind in "OU" and any(map(_is_complex, entries))):
        result = parts.view(numpy.complex128).reshape(array.shape)
    else:
        result = parts[:, 0].reshape(array.shape).copy()
    return numpy.ma.array(result, mask=given.mask, copy=True) if is_masked else result


def _entry(field: str, entry: Any) -> Number:
    if type(entry) is complex or (type(entry) is int and entry.bit_length() < 1024):
        return entry
    if is_array(entry):
        raise InvalidInput(f"{field}: {_RAGGED}")
    if not isinstance(entry, str | tuple) and not is_expression(entry) and _is_not_finite(entry):
        return nan
    number = given_number(field, entry)
    if is_expression(number) and number.free_symbols:
        raise InvalidInput(f"{field}: an array cannot hold a free symbol")
    return number


def _is_not_finite(entry: Any) -> bool:
    """Without rounding it, since NumPy and mpmath have finite numbers beyond any double."""
    try:
        return bool(entry != entry or abs(entry) == float("inf"))
    except (TypeError, ArithmeticError):
        return False


def _is_complex(entry: Number) -> bool:
    return type(entry) is complex or not (entry.is_real if is_expression(entry) else is_real(entry))
