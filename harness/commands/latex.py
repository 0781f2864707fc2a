"""A result as LaTeX."""

import sys
from collections.abc import Mapping

import sympy

from miopspec.oracle.balls.certified import CoefficientMap, Truth
from miopspec.oracle.balls.irrational import SymbolicAnswer
from miopspec.oracle.balls.rounding import decimals
from miopspec.oracle.query import Query
from miopspec.oracle.reading.numerals import DEFAULT_DIGITS
from miopspec.oracle.symbolic.expressions import Expression, in_powers, to_sympy
from miopspec.reference.numbers.balls import Computable
from miopspec.reference.numbers.composite import Number


def latex_of(
    query: Query,
    parameters: Mapping[str, Number],
    point: Mapping[str, Number],
    digits: int | None,
    change: CoefficientMap | None,
) -> str:
    """`parameters` are the query's, but for those that hold a free symbol."""
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)  # SymPy prints through `str`
    try:
        return str(
            sympy.latex(_expression(query, parameters, point, digits, change), full_prec=True)
        )
    finally:
        sys.set_int_max_str_digits(limit)


def _expression(
    query: Query,
    parameters: Mapping[str, Number],
    point: Mapping[str, Number],
    digits: int | None,
    change: CoefficientMap | None,
) -> Expression:
    if parameters == query.system.parameters:
        result = Truth(query, change=change).printable(query.point, digits)
        numbers = result if isinstance(result, list) else [result]
        return in_powers([_number(number, digits) for number in numbers])
    answer = SymbolicAnswer(query, parameters, change)
    expression = answer.value(point) if point else in_powers(answer.expressions)
    return expression.evalf(digits) if digits else expression


def _number(number: Number, digits: int | None) -> Expression:
    if digits is None and not isinstance(number, Computable):
        return to_sympy(number)
    digits = digits or DEFAULT_DIGITS
    real, imaginary = (sympy.Float(part, digits) for part in decimals(number, digits))
    return real + imaginary * sympy.I if imaginary else real
