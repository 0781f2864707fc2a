"""Results as SymPy expressions, with free or irrational parameters.

SymPy's own rational functions are too slow for the determinants. So each such parameter becomes a
variable of flint's, and SymPy receives the reduced result.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from math import prod

import sympy
from flint import fmpq, fmpq_mpoly_ctx

from miopspec.oracle.cost import afford, polynomial_cost
from miopspec.oracle.exact import bareiss
from miopspec.oracle.exact.evaluate import evaluate, for_coefficients
from miopspec.oracle.exact.quotient import Quotient
from miopspec.oracle.formulas import as_printed, takes_eta
from miopspec.oracle.query import Point, Query
from miopspec.oracle.symbolic.certain import is_zero
from miopspec.oracle.symbolic.in_balls import Expression
from miopspec.reference.continuous import Continuous
from miopspec.reference.errors import Undefined
from miopspec.reference.numbers.arithmetic import EXACT, Arithmetic
from miopspec.reference.numbers.composite import FIRST_FREE_ROOT_RANK, Number
from miopspec.reference.numbers.determinants import Matrix, cofactor_expansion
from miopspec.reference.numbers.polynomials import trimmed
from miopspec.reference.numbers.quadratic import Quadratic, Root, map_parts
from miopspec.reference.numbers.radicals import principal_roots
from miopspec.reference.rdqm.system import QLattice
from miopspec.reference.system import System

Parameters = Mapping[str, Number]
"""Each an exact number or an expression. They take the place of those in a query's system."""

ETA = sympy.Symbol("eta")
SYMPY = Arithmetic(
    number=sympy.Integer,
    i=sympy.I,
    square_roots=lambda squares: [*map(sympy.sqrt, squares)],
    determinant=cofactor_expansion,
)


def to_sympy(number: Number, values: Sequence[Expression] = ()) -> Expression:
    """`values` are those of flint's variables."""
    convert = partial(to_sympy, values=values)
    if isinstance(number, sympy.Basic):
        return number
    if isinstance(number, Quadratic):
        return convert(number.a) + convert(number.b) * sympy.sqrt(convert(number.root.square))
    if isinstance(number, Quotient):
        bottom = _factors(number.bottom, values)
        if any(map(is_zero, bottom)):
            raise Undefined("the result is undefined at these parameters: a denominator is zero")
        return sympy.Mul(*_factors(number.top, values), *(1 / factor for factor in bottom))
    rational = fmpq(number)
    return sympy.Rational(int(rational.p), int(rational.q))


def in_powers(coefficients: Sequence[Expression], eta: Expression = ETA) -> Expression:
    return sympy.Add(*(coefficient * eta**k for k, coefficient in enumerate(coefficients)))


def expressions(query: Query, parameters: Parameters) -> list[Expression]:
    """The coefficients in η. An energy is a list of one."""
    query = replace(query, point=None)
    if not any(isinstance(value, sympy.Basic) for value in parameters.values()):
        result = evaluate(query)
        return [*map(to_sympy, result if isinstance(result, list) else [result])]
    free = [name for name, value in parameters.items() if not isinstance(value, fmpq)]
    try:
        return _with_variables(query, parameters, free)
    except ZeroDivisionError:  # the rational ones are singular, so they go in after cancelling
        return _with_variables(query, parameters, list(parameters))


def eta_at(query: Query, parameters: Parameters, coordinate: str, value: Expression) -> Expression:
    system = query.system.of({k: to_sympy(v) for k, v in parameters.items()}, SYMPY)
    eta = replace(query, system=system).eta
    if coordinate == "eta":
        return value
    if coordinate == "x" and isinstance(system, Continuous):
        return system.interval.eta(value, sympy.cos)
    if coordinate == "x" and isinstance(system, QLattice):
        return eta(system.q**value)
    return eta(value)


def in_variables(system: System, parameters: Parameters, free: list[str]) -> tuple[System, Number]:
    """With one of flint's variables for each free parameter; and the first, for the point."""
    x, *variables = map(Quotient, fmpq_mpoly_ctx.get(("t", 1 + len(free)), "lex").gens())
    arithmetic = replace(EXACT, square_roots=_square_roots, determinant=_determinant)
    return system.of({**parameters, **dict(zip(free, variables, strict=True))}, arithmetic), x


def _with_variables(query: Query, parameters: Parameters, free: list[str]) -> list[Expression]:
    afford(polynomial_cost(query) + symbolic_cost(query, free))
    values = [sympy.Dummy(), *(to_sympy(parameters[name]) for name in free)]
    system, x = in_variables(query.system, parameters, free)
    query = for_coefficients(replace(query, system=system))
    if not query.record.is_polynomial:
        return [to_sympy(as_printed(query), values)]
    point = Point(x) if takes_eta(query) else Point(query.eta(x), x)
    origin = int(point.x is not None and "z" in system.coordinate_names)  # where η = 0
    rest, coefficients = as_printed(replace(query, point=point)), []
    for _ in range(query.degree + 1):
        coefficients.append(map_parts(partial(_at, origin), rest))
        rest = (rest - coefficients[-1]) / point.eta
    result = [to_sympy(coefficient, values) for coefficient in trimmed(coefficients)]
    while len(result) > 1 and is_zero(result[-1]):
        result.pop()
    return result


def symbolic_cost(query: Query, free: list[str]) -> float:
    """In seconds, from a rough count of the terms in the result.

    Computing them is the smaller part. Most goes on factoring them, and on SymPy.
    """
    if not query.record.is_polynomial:
        return 0
    degrees = [d + query.M + 1 for d in (*(index.degree for index in query.indices), query.n)]
    in_q, in_another = sum(d * d for d in degrees) / 2, sum(degrees) / 2
    terms = (query.degree + 1) * prod(1 + (in_q if name == "q" else in_another) for name in free)
    return terms * (2e-5 * (query.M + 1) + 1e-5 * (60 + query.degree))


def _at(origin: int, part: Number) -> Number:
    if not isinstance(part, Quotient):
        return part
    top, bottom = (Quotient(each.subs({0: origin})) for each in (part.top, part.bottom))
    return top / bottom


def _square_roots(squares: Sequence[Number]) -> list[Number]:
    exact = iter(principal_roots([each for each in squares if not isinstance(each, Quotient)]))
    return [
        Quadratic(fmpq(0), fmpq(1), Root(square, rank))
        if isinstance(square, Quotient)
        else next(exact)
        for rank, square in enumerate(squares, FIRST_FREE_ROOT_RANK)
    ]


def _determinant(columns: Matrix) -> Number:
    has_roots = any(isinstance(entry, Quadratic) for column in columns for entry in column)
    return cofactor_expansion(columns) if has_roots else bareiss.determinant(columns)


def _factors(polynomial: Number, values: Sequence[Expression]) -> list[Expression]:
    def converted(factor: Number) -> Expression:
        terms = (
            sympy.Mul(to_sympy(c), *(v ** int(k) for v, k in zip(values, powers, strict=True) if k))
            for powers, c in factor.terms()
        )
        return sympy.Add(*terms)

    constant, pieces = polynomial.factor_squarefree()
    found = []
    for piece, power in pieces:
        scale, factors = (1, [(piece, 1)]) if _stays_whole(piece) else piece.factor()
        constant *= scale**power
        found += [converted(factor) ** int(k * power) for factor, k in factors]
    return [to_sympy(constant), *found]


def _stays_whole(piece: Number) -> bool:
    """Whether it is irreducible even with large numbers for all its variables but one.

    flint tries small ones, at which these polynomials split, and can then take hours to find out.
    """
    degrees = piece.degrees()
    kept = degrees.index(max(degrees))
    others = {k: 1009 * 7**k + 2 for k in range(len(degrees)) if k != kept}
    return [each.total_degree() for each, _ in piece.subs(others).factor()[1]] == [max(degrees)]
