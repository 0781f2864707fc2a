"""The exact value of a number of any library, found by asking it in Python's usual ways.

The host of a Python target runs this too, so it needs only the standard library of Python 3.9.
"""

from __future__ import annotations

import math
import numbers
from typing import Any, NamedTuple


class Ratio(NamedTuple):
    """numerator / denominator × 2^exponent. The power stays apart, because it may be vast."""

    numerator: int
    denominator: int = 1
    exponent: int = 0


class NotFinite(ValueError):
    """It is NaN or infinite, or marks a missing value."""


class NoRatio(ValueError):
    """It does not say that it is an integer, a rational or a float."""


def complex_parts(number: Any) -> tuple[Any, Any]:
    """The real and the imaginary part. A pair stands for a complex number."""
    if isinstance(number, tuple) and len(number) == 2:
        return number[0], number[1]
    if hasattr(number, "as_real_imag"):  # SymPy
        real, imaginary = number.as_real_imag()
        return real, imaginary
    is_real = isinstance(number, numbers.Real) or not hasattr(number, "imag")
    if is_real or _is_array(number) or _is_masked(number):
        return number, 0
    return _property(number.real), _property(number.imag)


def ratio_of(real: Any) -> Ratio:
    """A float counts as its exact binary value, and a ball as its midpoint.

    >>> ratio_of(-0.75)
    Ratio(numerator=-3, denominator=4, exponent=0)
    """
    if real is None or _is_masked(real):
        raise NotFinite
    if _is_array(real) or getattr(real, "is_NumberSymbol", False):
        raise NoRatio
    try:
        return _asked(real)
    except (ArithmeticError, ValueError) as error:  # as float's as_integer_ratio refuses NaN
        raise (error if isinstance(error, NoRatio) else NotFinite()) from None
    except (TypeError, AttributeError, NotImplementedError):
        raise NoRatio from None


def _asked(real: Any) -> Ratio:
    if isinstance(real, numbers.Rational):
        return _fraction(real)
    if isinstance(binary := getattr(real, "_mpf_", None), tuple):  # mpmath, SymPy and gmpy2
        negative, mantissa, exponent, _ = binary
        if mantissa:
            return Ratio(-int(mantissa) if negative else int(mantissa), 1, int(exponent))
        return _float(real)  # each library has its own marks for zero, infinity and NaN
    if hasattr(real, "as_integer_ratio"):
        return Ratio(*map(int, real.as_integer_ratio()))
    if hasattr(real, "man_exp"):  # a ball of python-flint
        if not real.is_finite():
            raise NotFinite
        mantissa, exponent = real.mid().man_exp()
        return Ratio(int(mantissa), 1, int(exponent))
    if getattr(real, "shape", None) == ():  # an array without axes
        return ratio_of(real.item())
    if hasattr(real, "numerator") and hasattr(real, "denominator"):
        return _fraction(real)
    if hasattr(real, "__index__"):
        return Ratio(real.__index__())
    if isinstance(real, numbers.Real) and (not math.isfinite(real) or float(real) == real):
        return _float(real)
    raise NoRatio


def _fraction(real: Any) -> Ratio:
    """Other things have a numerator too, such as √2/2 in Sage, and `int` would cut it short."""
    parts = _property(real.numerator), _property(real.denominator)
    if any(int(part) != part and not hasattr(part, "__index__") for part in parts):
        raise NoRatio
    numerator, denominator = (p.__index__() if hasattr(p, "__index__") else int(p) for p in parts)
    if not denominator:
        raise NotFinite
    return Ratio(numerator, denominator)


def _float(real: Any) -> Ratio:
    return Ratio(*float(real).as_integer_ratio())


def _property(found: Any) -> Any:
    """Sage has methods where Python has properties."""
    return found() if callable(found) and not hasattr(found, "__float__") else found


def _is_array(number: Any) -> bool:
    return isinstance(shape := getattr(number, "shape", ()), tuple) and len(shape) > 0


def _is_masked(real: Any) -> bool:
    return getattr(real, "shape", None) == () and bool(getattr(real, "recordmask", False))
