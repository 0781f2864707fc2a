"""Between the suite's exact numbers and those of Python and its libraries."""

import numbers
from decimal import Decimal
from fractions import Fraction
from typing import Any

from flint import acb, arb, fmpq, fmpz

from miopspec.oracle.errors import PastLimit
from miopspec.oracle.reading.numerals import read_real
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I, Quadratic, real_and_imaginary
from miopspec.spec.limits import LARGEST_BINARY_EXPONENT

PythonNumber = Fraction | tuple[Fraction, Fraction]


def exact_number(number: Any) -> Number:
    """The rational that a number is. A float counts as its exact binary value."""
    if isinstance(number, fmpq | Quadratic):
        return number
    if isinstance(number, tuple) and len(number) == 2:
        real, imaginary = number
    elif hasattr(number, "as_real_imag"):  # SymPy
        real, imaginary = number.as_real_imag()
    elif isinstance(number, complex | acb) or hasattr(number, "_mpc_") or _is_complex(number):
        real, imaginary = number.real, number.imag
    else:
        return _exact_real(number)
    return _exact_real(real) + I * _exact_real(imaginary)


def python_number(number: Number) -> PythonNumber:
    real, imaginary = (Fraction(int(part.p), int(part.q)) for part in real_and_imaginary(number))
    return (real, imaginary) if imaginary else real


def _is_complex(number: Any) -> bool:
    return isinstance(number, numbers.Complex) and not isinstance(number, numbers.Real)


def _exact_real(number: Any) -> fmpq:
    if isinstance(number, fmpq | fmpz):
        return fmpq(number)
    if isinstance(number, numbers.Rational):
        return fmpq(int(number.numerator), int(number.denominator))
    if isinstance(number, Decimal):  # as text, so that its exponent meets the limit first
        return read_real(str(number))
    if isinstance(number, arb) and number.is_finite():
        return dyadic(*map(int, number.mid().man_exp()))
    if hasattr(number, "_mpf_") and not getattr(number, "is_NumberSymbol", False):
        negative, mantissa, exponent, _ = number._mpf_
        if mantissa or not exponent:  # mpmath marks NaN and infinity by an exponent alone
            return dyadic(-int(mantissa) if negative else int(mantissa), int(exponent))
    elif hasattr(number, "as_integer_ratio"):
        try:
            return fmpq(*map(int, number.as_integer_ratio()))
        except (ValueError, OverflowError):
            pass
    elif getattr(number, "shape", None) == ():  # a NumPy array without axes
        return _exact_real(number.item())
    elif hasattr(number, "__index__") and not hasattr(number, "shape"):
        return fmpq(number.__index__())
    raise InvalidInput(f"{number!s:.60} is not a finite rational number")


def dyadic(mantissa: int, exponent: int) -> fmpq:
    if abs(exponent) > LARGEST_BINARY_EXPONENT:
        raise PastLimit(f"a number is past the limit of 2^±{LARGEST_BINARY_EXPONENT:,}")
    return mantissa * fmpq(2) ** exponent
