"""A result as LaTeX."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import sympy

from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.balls.changes import CoefficientMap
from miopspec.oracle.balls.irrational import SymbolicAnswer
from miopspec.oracle.balls.rounding import decimals
from miopspec.oracle.query import Query
from miopspec.oracle.reading.numerals import DEFAULT_DIGITS
from miopspec.oracle.symbolic.certain import with_decimals
from miopspec.oracle.symbolic.expressions import in_powers, to_sympy
from miopspec.oracle.symbolic.in_balls import Expression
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
    with any_length():
        return latex_of_number(_expression(query, parameters, point, digits, change), None)


def latex_of_number(number: Number, digits: int | None) -> str:
    """Of a number of the reference's, or of an expression."""
    with any_length():
        if not isinstance(number, sympy.Basic):
            number = _number(number, digits)
        elif digits:
            number = with_decimals(number, digits)
        return str(sympy.latex(number, full_prec=True))


@contextmanager
def any_length() -> Iterator[None]:
    """SymPy prints through `str`, which refuses long integers."""
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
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
    return with_decimals(expression, digits) if digits else expression


def _number(number: Number, digits: int | None) -> Expression:
    if digits is None and not isinstance(number, Computable):
        return to_sympy(number)
    digits = digits or DEFAULT_DIGITS
    real, imaginary = (sympy.Float(part, digits) for part in decimals(number, digits))
    return real + imaginary * sympy.I if imaginary else real
