"""Between the suite's exact numbers and those of Python and its libraries."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

from flint import fmpq, fmpz

from miopspec.oracle.errors import PastLimit
from miopspec.oracle.reading.numerals import read_real
from miopspec.oracle.reading.ratios import NoRatio, NotFinite, complex_parts, ratio_of
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I, Quadratic, real_and_imaginary
from miopspec.spec.limits import LARGEST_BINARY_EXPONENT

PythonNumber = Fraction | tuple[Fraction, Fraction]


def exact_number(number: Any) -> Number:
    """The rational that a number is. A float counts as its exact binary value."""
    if isinstance(number, fmpq | Quadratic):
        return number
    if any(map(is_masked, number if isinstance(number, tuple) else [number])):
        raise InvalidInput("a masked value is no number")
    if getattr(number, "ndim", None) == 0 and hasattr(number, "item"):  # NumPy's, or a tensor
        number = _unboxed(number)
    real, imaginary = complex_parts(number)
    if real is number and imaginary == 0:
        return _exact_real(number)
    return _exact_real(real) + I * _exact_real(imaginary)


def is_masked(given: Any) -> bool:
    """Whether it is one masked value of NumPy's, whose hidden number must not be read."""
    return getattr(given, "ndim", None) == 0 and bool(getattr(given, "mask", False))


def _unboxed(scalar: Any) -> Any:
    if getattr(scalar.dtype, "kind", None) in ("m", "M"):  # whose `item` may be a bare count
        raise InvalidInput(f"{scalar!s:.60} is a time, not a number")
    return scalar.item()


def python_number(number: Number) -> PythonNumber:
    real, imaginary = (Fraction(int(part.p), int(part.q)) for part in real_and_imaginary(number))
    return (real, imaginary) if imaginary else real


def _exact_real(number: Any) -> fmpq:
    if isinstance(number, fmpq | fmpz):
        return fmpq(number)
    if isinstance(number, Decimal):  # as text, so that its exponent meets the limit first
        return read_real(str(number))
    try:
        numerator, denominator, exponent = ratio_of(number)
    except (NoRatio, NotFinite):
        raise InvalidInput(f"{number!s:.60} is not a finite rational number") from None
    return dyadic(numerator, exponent) / denominator if exponent else fmpq(numerator, denominator)


def dyadic(mantissa: int, exponent: int) -> fmpq:
    if abs(exponent) > LARGEST_BINARY_EXPONENT:
        raise PastLimit(f"a number is past the limit of 2^±{LARGEST_BINARY_EXPONENT:,}")
    return mantissa * fmpq(2) ** exponent
