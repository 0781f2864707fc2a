"""A form's matrix where a parameter or the point is free or irrational."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import sympy
from flint import fmpq

from miopspec.oracle.balls.irrational import SymbolicAnswer
from miopspec.oracle.cost import afford, polynomial_cost
from miopspec.oracle.formulas import takes_eta
from miopspec.oracle.matrices import Determinant, divisor_of, rows_of
from miopspec.oracle.query import Point, Query
from miopspec.oracle.reading.constants import exact_if_rational
from miopspec.oracle.reading.parameters import is_exact
from miopspec.oracle.symbolic.certain import enclosure, is_zero
from miopspec.oracle.symbolic.expressions import (
    ETA,
    SYMPY,
    Parameters,
    in_variables,
    symbolic_cost,
    to_sympy,
)
from miopspec.oracle.symbolic.in_balls import Expression
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.numbers.balls import Computable
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import System


def symbolic_matrix(
    query: Query, parameters: Parameters, point: Mapping[str, Number]
) -> Determinant:
    """Raises ZeroDivisionError where the form divides by zero."""
    free = [name for name, value in parameters.items() if not isinstance(value, fmpq)]
    afford(_cost(query, free))
    in_sympy = query.system.of({k: to_sympy(v) for k, v in parameters.items()}, SYMPY)
    eta = SymbolicAnswer(query, parameters).eta(point) if point else ETA
    argument = eta if takes_eta(query) else _carried(replace(query, system=in_sympy), point, eta)
    values = [argument, *(to_sympy(parameters[name]) for name in free)]

    # flint reduces each entry. The divisor is a long product, which only SymPy leaves unexpanded.
    system, variable = in_variables(query.system, parameters, free)
    rows = [[to_sympy(a, values) for a in row] for row in rows_of(_at(query, system, variable))]
    divisor = _factored(divisor_of(_at(query, in_sympy, argument)))
    if any(value.free_symbols for value in values):
        return Determinant(rows, divisor)
    return Determinant([[*map(_as_number, row)] for row in rows], _as_number(divisor))


def _factored(divisor: Expression) -> Expression:
    if divisor.has(sympy.zoo, sympy.nan):
        raise ZeroDivisionError
    powers = (each.as_base_exp() for each in sympy.Mul.make_args(divisor))
    factors = [(base if base.is_number else base.factor(), power) for base, power in powers]
    if any(base == 0 or (base.is_number and is_zero(base)) for base, _ in factors):
        raise ZeroDivisionError
    return sympy.Mul(*(base**power for base, power in factors))


def _at(query: Query, system: System, argument: Number) -> Query:
    query = replace(query, system=system)
    return query.at_point(Point(argument)) if takes_eta(query) else query.at(argument)


def _carried(query: Query, point: Mapping[str, Number], eta: Expression) -> Expression:
    """The point in the coordinate that the system carries. Either root of η gives one value."""
    system = query.system
    has_z = "z" in system.coordinate_names
    given = {name: to_sympy(value) for name, value in point.items()}
    given = given or ({"z": sympy.Symbol("z")} if has_z else {"x": sympy.Symbol("x")})
    if "z" in given:
        return given["z"]
    if "x" not in given:
        y = sympy.Dummy()
        return sympy.solve(query.eta(y) - eta, y)[-1]
    if isinstance(system, Analytic):
        return sympy.exp(sympy.I * given["x"]) if has_z else sympy.I * given["x"]
    return system.parameters["q"] ** given["x"] if has_z else given["x"]


def _as_number(expression: Expression) -> Number:
    if not expression.has(sympy.Function) and is_exact(number := exact_if_rational(expression)):
        return number
    return fmpq(0) if is_zero(expression) else Computable(partial(enclosure, expression))


def _cost(query: Query, free: list[str]) -> float:
    """An entry is about a classical polynomial, with a further factor for each step."""
    degrees = [*(index.degree for index in query.indices), query.n]
    entries = (Query("classical", query.system, n=degree + query.M) for degree in degrees)
    return query.columns * sum(polynomial_cost(e) + symbolic_cost(e, free) for e in entries)
