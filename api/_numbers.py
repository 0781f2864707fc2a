"""Between the caller's numbers and the reference's. SymPy and mpmath load only when needed."""

import sys
from collections.abc import Sequence
from math import log2
from typing import Any

from miopspec.oracle.balls.rounding import Rounded, Rounding, rounded, to_bits
from miopspec.oracle.reading.conversion import is_masked, python_number
from miopspec.oracle.reading.numerals import DEFAULT_DIGITS, is_rational
from miopspec.oracle.reading.spellings import parse_number
from miopspec.reference.numbers.composite import Number


def is_expression(number: object) -> bool:
    sympy = sys.modules.get("sympy")
    return isinstance(number, getattr(sympy, "Basic", ()))  # another thread may be importing it


def given_number(field: str, given: Any) -> Number:
    """An exact number, or a SymPy expression if it is irrational or has symbols."""
    if _is_boxed(given):
        given = given.item()  # an array without axes may hold a string or an expression
    parts = given if isinstance(given, tuple | list) and len(given) == 2 else [given]
    if any(is_expression(part) or type(part).__name__ == "constant" for part in parts):
        from miopspec.oracle.balls.irrational import checked_expression
        from miopspec.oracle.reading.constants import as_expression, exact_if_rational

        return exact_if_rational(checked_expression(field, as_expression(field, *parts)), field)
    return parse_number(field, given)


def _is_boxed(given: Any) -> bool:
    kind = getattr(getattr(given, "dtype", None), "kind", None)
    return kind in ("O", "U") and given.ndim == 0 and not is_masked(given)


def returned(numbers: Sequence[Number], digits: int | None) -> list[Any]:
    """All of one kind: SymPy expressions, fractions, or mpmath numbers."""
    if any(map(is_expression, numbers)):
        from miopspec.oracle.symbolic.certain import with_decimals

        return [with_decimals(number, digits) if digits else number for number in numbers]
    if digits is None and all(map(is_rational, numbers)):
        return [*map(python_number, numbers)]
    return [mpmath_number(*rounded(number, mpmath_rounding(digits))) for number in numbers]


def mpmath_rounding(digits: int | None) -> Rounding:
    """With about three digits to spare, so that printing it gives all that were asked for."""
    return to_bits(round(((digits or DEFAULT_DIGITS) + 4) * log2(10)))


def mpmath_number(real: Rounded, imaginary: Rounded) -> Any:
    """Built from its bits, since mpmath's constructors round to the global precision."""
    import mpmath

    parts = [mpmath.libmp.from_man_exp(int(m), e) for m, e in (real, imaginary)]
    return mpmath.mp.make_mpc(tuple(parts)) if imaginary[0] else mpmath.mp.make_mpf(parts[0])
