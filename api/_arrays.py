"""Arrays of points in, arrays of doubles out. NumPy loads only when one is given."""

from cmath import isfinite
from collections.abc import Callable, Mapping, Sequence
from math import nan
from typing import Any

from miopspec._numbers import given_number, is_expression
from miopspec.oracle.balls.rounding import Rounded
from miopspec.oracle.reading.conversion import is_masked
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import is_real

_RAGGED = "the rows of the array differ in length (a tuple of two is one complex number)"


def is_array(given: Any) -> bool:
    """A list always is. A tuple of two is a complex number, and an array without axes a number."""
    if hasattr(given, "__array__"):
        return bool(getattr(given, "ndim", 1))
    if isinstance(given, str | bytes | bytearray) or not isinstance(given, Sequence):
        return False
    return not isinstance(given, tuple) or len(given) != 2 or any(map(is_array, given))


def as_array(field: str, given: Any) -> Any:
    """A NumPy array, masked if any of it was. The entries of lists stay the objects they were."""
    try:
        import numpy
    except ImportError:
        raise InvalidInput(f"{field}: an array of points needs NumPy: pip install numpy") from None

    if numpy.ma.isMaskedArray(given):
        return numpy.ma.array(numpy.asarray(given), mask=numpy.ma.getmaskarray(given))
    if hasattr(given, "__array__"):
        return numpy.asarray(given)
    is_nested = [type(each) is not float and is_array(each) for each in given]
    if not any(is_nested):  # NumPy would round the entries to a common type, and split pairs
        entries = numpy.fromiter(given, dtype=object, count=len(given))
        mask = [type(each) is not float and is_masked(each) for each in given]
        return numpy.ma.array(entries, mask=mask) if any(mask) else entries
    rows = [as_array(field, row) for row in given] if all(is_nested) else []
    if len({row.shape for row in rows}) != 1:
        raise InvalidInput(f"{field}: {_RAGGED}")
    stack = numpy.ma.stack if any(map(numpy.ma.isMaskedArray, rows)) else numpy.stack
    return stack([_of_numbers(field, row).astype(object) for row in rows])


def paired_arrays(actual: Any, given: Mapping[str, Any]) -> tuple[Any, dict[str, Any]]:
    """The values and each coordinate of their points, as arrays of one shape."""
    if all(map(is_array, given.values())) and (is_array(actual) or isinstance(actual, tuple)):
        points = {name: as_array(f"point.{name}", each) for name, each in given.items()}
        shapes, values = {each.shape for each in points.values()}, as_array("actual", actual)
        if shapes == {(*values.shape, 2)} and all(type(each) is tuple for each in values.flat):
            # The points' shape shows that these pairs are rows, and not complex numbers.
            values = as_array("actual", [*map(list, values.flat)]).reshape(*values.shape, 2)
        if shapes == {values.shape}:
            return values, points
    raise InvalidInput("actual: with an array of points it must be an array of the same shape")


def mapped(
    field: str, given: Any, doubles: Callable[[list[Number]], list[Rounded]], is_complex: bool
) -> Any:
    """An array like `given`, from what `doubles` makes of its finite entries. Others give NaN.

    Each entry reaches `doubles` as a Python number, an exact number or a SymPy expression.
    """
    array = _of_numbers(field, as_array(field, given))
    import numpy

    has_mask, kind, mask = numpy.ma.isMaskedArray(array), array.dtype.kind, numpy.ma.getmask(array)
    if has_mask:
        array = numpy.where(mask, nan, array.data.astype(object))
    entries = [e if type(e) is float else _entry(field, e) for e in array.ravel().tolist()]
    kept = [k for k, e in enumerate(entries) if type(e) not in (float, complex) or isfinite(e)]
    parts = numpy.full((len(entries), 2), nan)
    parts[kept] = doubles([entries[k] for k in kept]) or 0
    is_complex = is_complex or kind == "c" or bool(parts[kept, 1].any())
    if is_complex or (kind in "OU" and any(map(_is_complex, entries))):
        result = parts.view(numpy.complex128).reshape(array.shape)
    else:
        result = parts[:, 0].reshape(array.shape).copy()
    return numpy.ma.array(result, mask=mask, copy=True) if has_mask else result


def _of_numbers(field: str, array: Any) -> Any:
    if array.dtype.kind not in "biufcOU":
        raise InvalidInput(f"{field}: an array of {array.dtype} does not hold numbers")
    return array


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
    if is_expression(entry):
        from miopspec.oracle.symbolic import certain

        return not certain.is_real(entry)
    return type(entry) is complex or not is_real(entry)
