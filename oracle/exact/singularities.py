"""The true value where a formula divides by zero: its limit, or the reason that there is none.

The parameters and the point are moved by multiples of ε, and the same formula is evaluated on
Laurent series. The limit counts only if two unrelated directions give the same one.
"""

from collections.abc import Callable
from dataclasses import replace

from flint import fmpq, fmpq_poly

from miopspec.oracle.exact.laurent import Laurent
from miopspec.oracle.query import Point, Query
from miopspec.reference.errors import Undefined
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.determinants import Matrix, elimination
from miopspec.reference.numbers.quadratic import map_parts, parts

Formula = Callable[[Query], Number]

DIRECTIONS = ((1009, 3181, 7393, 15227, 47111), (-9973, 1723, 40009, -5081, 21563))
"""No small whole combination of either vanishes, so neither runs along a singular set."""
TERMS = (3, 8, 24, 72, 216, 648)


def limit(formula: Formula, query: Query) -> Number:
    try:
        first, second = (_along(direction, formula, query) for direction in DIRECTIONS)
    except OverflowError:
        raise Undefined(_cause(query)) from None
    if first != second:
        raise Undefined(_cause(query))
    return first


def _along(direction: tuple[int, ...], formula: Formula, query: Query) -> Number:
    for terms in TERMS:
        try:
            return map_parts(_at_zero, formula(_nudged(query, direction, terms)))
        except ZeroDivisionError:
            continue  # cancellation used up the terms
    raise Undefined(_cause(query))


def _nudged(query: Query, direction: tuple[int, ...], terms: int) -> Query:
    steps = iter(direction)

    def nudge(number: Number) -> Number:
        return number + Laurent(fmpq_poly([next(steps)]), terms, order=1)

    query = replace(query, system=query.system.using(determinant=_determinant).nudged(nudge))
    if query.point is None:
        return query
    if query.point.x is None:
        return replace(query, point=Point(nudge(query.point.eta)))
    return query.at(nudge(query.point.x))


def _determinant(columns: Matrix) -> Number:
    return elimination([[fmpq(1) * entry for entry in column] for column in columns], _size)


def _size(number: Number) -> float:
    """Minus the order in ε, so that the pivot is the entry that vanishes most slowly."""
    return max(
        (
            -part.order if isinstance(part, Laurent) else 0
            for part in parts(number)
            if (part.known if isinstance(part, Laurent) else part)
        ),
        default=float("-inf"),
    )


def _at_zero(part: Number) -> Number:
    return part.at_zero() if isinstance(part, Laurent) else part


def _cause(query: Query) -> str:
    return f"{query.op} is undefined at these parameters: {_obstacle(query)}"


def _obstacle(query: Query) -> str:
    system, n = query.system, query.n
    if zeros := [name for name, value in system.parameters.items() if not value]:
        return f"it has no limit as {' and '.join(zeros)} → 0"
    for index in query.indices:
        if _divides_by_zero(system.xi, index.degree, fmpq(1), index.type):
            return f"a lower parameter in the series of ξ_{index.degree} reaches zero"
    if _divides_by_zero(system.P, n, fmpq(1)):
        return f"a lower parameter in the series of P_{n} reaches zero"
    for v, t in query.indices:
        if query.record.has_n and system.virtual_energy(v, t) == system.energy(n):
            return f"the constant C_{{D,n}} is zero, because E_{n} equals Ẽ_{v}"
    return "it cannot be normalised to 1 at x = 0"


def _divides_by_zero(function: Callable[..., Number], *arguments: Number) -> bool:
    try:
        function(*arguments)
    except ZeroDivisionError:
        return True
    return False
