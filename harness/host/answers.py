"""What a target returns, as JSON.

A number is a pair of real parts. Each is a numeral, or [numerator, denominator, binary exponent].
Those integers are in hexadecimal, which Python writes quickly and at any length.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Set, Sized
from decimal import Decimal
from fractions import Fraction
from typing import Any

from miopspec.oracle.reading.ratios import NoRatio, NotFinite, Ratio, complex_parts, ratio_of

DIGITS = 300
"""To which a symbolic answer is evaluated, if it does not simplify to a rational."""


class NoValue(Exception):
    """The answer is NaN, infinite or None, which is the target's fault."""


class Unreadable(Exception):
    """The answer may be right, but we cannot tell."""


def written(result: Any, wants_list: bool, is_double: bool) -> dict[str, Any]:
    """`is_double` says that `float()` loses nothing of this target's numbers."""
    if type(result) in (float, int, Fraction):
        return {"number": _number(result, is_double)}
    if polynomial := _polynomial(result, wants_list):
        variable, coefficients = polynomial
        numbers = [_number(each, is_double) for each in coefficients or [0]]
        return {"is_polynomial": True, "variable": variable, "list": numbers}
    if _is_row_or_column(result):
        result = result.flat
    if _is_sequence(result) and (wants_list or not _is_pair(result)):
        return {"list": [_number(each, is_double) for each in result]}
    return {"number": _number(result, is_double)}


def type_name(value: Any) -> str:
    kind = type(value)
    return f"{kind.__module__}.{kind.__qualname__}".removeprefix("builtins.")


def _is_sequence(result: Any) -> bool:
    if isinstance(result, (str, bytes, Mapping, Set)) or getattr(result, "shape", None) == ():
        return False
    if hasattr(result, "pyobject") or hasattr(result, "denominator"):
        # An expression of Sage and an integer of gmpy2 have a length, but are numbers.
        return hasattr(result, "dot_product")  # a vector of Sage has a denominator
    return isinstance(result, Sized) or (
        isinstance(result, Iterable) and not hasattr(result, "imag")
    )


def _is_row_or_column(result: Any) -> bool:
    """Whether it is an array of NumPy with several axes, of which at most one is longer than 1."""
    if getattr(result, "ndim", 0) < 2 or not hasattr(result, "flat"):
        return False
    return bool(result.size == max(result.shape))


def _is_pair(result: Any) -> bool:
    """Of the parts of a complex number."""
    return isinstance(result, tuple) and len(result) == 2 and not any(map(_is_sequence, result))


def _polynomial(result: Any, wants_list: bool) -> tuple[str | None, list[Any]] | None:
    """Its variable, if that has a name of its own, and its coefficients in ascending order."""
    library = {kind.__module__.split(".")[0] for kind in type(result).__mro__}
    if "sympy" in library and hasattr(result, "as_poly") and not _is_sequence(result):
        return _of_sympy(result.as_expr(), wants_list or hasattr(result, "all_coeffs"))
    if "flint" in library and type(result).__name__.endswith("_poly"):
        return None, result.coeffs()
    if "sage" in library and hasattr(result, "variable_name"):
        return None, result.list()
    if hasattr(result, "pyobject") and result.variables():
        return _of_sage(result)
    if "numpy" in library and hasattr(result, "convert"):  # a series, perhaps in another basis
        from numpy.polynomial import Polynomial

        return None, [*result.convert(kind=Polynomial).coef]
    if "numpy" in library and hasattr(result, "variable"):  # poly1d
        return None, [*result.coeffs[::-1]]
    return None


def _of_sympy(expression: Any, may_be_constant: bool) -> tuple[str | None, list[Any]] | None:
    if not expression.free_symbols:
        return (None, [expression]) if may_be_constant else None
    variable, *others = expression.free_symbols
    polynomial = None if others else expression.as_poly(variable)
    if polynomial is None and not others:
        polynomial = expression.doit().expand(func=True).cancel().as_poly(variable)
    if polynomial is None:
        raise Unreadable(f"{expression!s:.60} is no polynomial in one variable")
    return str(getattr(variable, "name", variable)), polynomial.all_coeffs()[::-1]


def _of_sage(expression: Any) -> tuple[str, list[Any]]:
    variable, *others = expression.variables()
    if others or not expression.is_polynomial(variable):
        raise Unreadable(f"{expression!s:.60} is no polynomial in one variable")
    return str(variable), expression.expand().list(variable)


def _number(number: Any, is_double: bool) -> list[Any]:
    if isinstance(number, (str, Decimal)):  # the suite reads text, within its limits
        return [str(number), "0"]
    try:
        return [_real(part, is_double) for part in complex_parts(_worked_out(number))]
    except NotFinite:
        raise NoValue(f"{number!s:.60} is not a finite rational number") from None
    except NoRatio:
        raise Unreadable(f"the {type(number).__name__} {number!s:.60} is no number") from None


def _worked_out(number: Any) -> Any:
    """SymPy and Sage may leave work undone."""
    if hasattr(number, "pyobject"):
        if number.variables():
            raise NoRatio
        try:
            return number.expand().pyobject()
        except TypeError:
            return number
    if not getattr(number, "is_number", False) or not hasattr(number, "as_real_imag"):
        return number
    if number.is_Rational or number.is_Float:
        return number
    number = number.subs(dict.fromkeys(number.find(_is_vanishing_series), 0))
    parts = number.simplify().as_real_imag()
    if any(part.is_infinite or (part.is_Number and not part.is_finite) for part in parts):
        raise NotFinite
    return tuple(part if part.is_Number else _evaluated(part) for part in parts)


def _is_vanishing_series(part: Any) -> bool:
    """mpmath gives up on a function whose series is zero to thousands of digits."""
    try:
        if part.is_Function:
            part.evalf(DIGITS)
    except ValueError as error:
        return "zeroprec" in str(error)
    return False


def _evaluated(part: Any) -> Any:
    """A rational that `simplify` cannot recognise shows by its digits, and counts as exact."""
    decimal = part.evalf(DIGITS)
    if not decimal.is_Number:
        raise NoRatio
    numerator, denominator, exponent = ratio_of(decimal)
    if abs(exponent) > 20 * DIGITS:
        return decimal
    value = Fraction(numerator, denominator) * Fraction(2) ** exponent
    guess = value.limit_denominator(10 ** (DIGITS // 3))
    return guess if abs(guess - value) * 10 ** (DIGITS - 10) <= max(abs(value), 1) else decimal


def _real(real: Any, is_double: bool) -> Any:
    if isinstance(real, Decimal):
        return str(real)
    try:
        ratio = ratio_of(real)
    except NoRatio:
        ratio = _through_float(real, is_double)
    return [hex(ratio.numerator), hex(ratio.denominator), ratio.exponent]


def _through_float(real: Any, is_double: bool) -> Ratio:
    """Never where the rounding would be ours, since it would be held against the target."""
    try:
        double = float(real) if hasattr(real, "__float__") and not _is_sequence(real) else None
    except (TypeError, ValueError, ArithmeticError):
        double = None
    if double is None or not (is_double or not math.isfinite(double) or bool(real == double)):
        raise NoRatio
    return ratio_of(double)
