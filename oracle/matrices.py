"""The matrix of a determinant form, and what its determinant is divided by."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple, NoReturn

from miopspec.oracle.cost import afford, value_cost
from miopspec.oracle.formulas import argument, as_printed
from miopspec.oracle.query import Query
from miopspec.oracle.reading.parameters import Parameters, is_exact
from miopspec.oracle.reading.validation import at_point
from miopspec.reference.errors import Undefined
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.determinants import Matrix

DIVIDES_BY_ZERO = (
    "the form divides by zero here, so it has no matrix and divisor; "
    "take another form, point or parameters"
)


class Determinant(NamedTuple):
    """det(rows)/divisor."""

    rows: list[list[Number]]
    divisor: Number


def matrix(query: Query, parameters: Parameters, point: Mapping[str, Number]) -> Determinant:
    """Of numbers, or of SymPy expressions if a symbol is free. Without a point, that is one."""
    try:
        if point and all(map(is_exact, [*parameters.values(), *point.values()])):
            located = at_point(query, point)
            if is_exact(argument(located)):
                afford(value_cost(located))
                return Determinant(rows_of(located), divisor_of(located))
        from miopspec.oracle.symbolic.matrices import symbolic_matrix  # which loads SymPy

        return symbolic_matrix(query, parameters, point)
    except ZeroDivisionError:
        raise Undefined(DIVIDES_BY_ZERO) from None


def rows_of(query: Query) -> list[list[Number]]:
    """Those that the form's own code hands to the determinant."""

    def stop(columns: Matrix) -> NoReturn:
        raise _Columns(columns)

    try:
        as_printed(replace(query, system=query.system.using(determinant=stop)))
    except _Columns as found:
        return [[query.system.one * a for a in row] for row in zip(*found.args[0], strict=True)]
    return []


def divisor_of(query: Query) -> Number:
    """Every form is a multiple of its determinant, and the entries play no other part."""
    one = query.system.one
    system = query.system.using(determinant=lambda _: one, classical=lambda *_: one)
    return one / as_printed(replace(query, system=system))


class _Columns(Exception):
    """Ends a form's code as soon as its matrix is known."""
