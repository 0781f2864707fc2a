"""Determinants. A matrix is a list of its columns."""

from collections.abc import Callable, Sequence
from functools import reduce
from itertools import combinations
from math import prod

from flint import fmpq, fmpq_mat, fmpq_poly

from miopspec.reference.numbers.bareiss import polynomial_determinant
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import parts
from miopspec.reference.numbers.quotient import Quotient

Matrix = Sequence[Sequence[Number]]


def exact_determinant(
    columns: Matrix, of_polynomials: Callable[[Matrix], Number] = polynomial_determinant
) -> Number:
    """By the fastest method that suits the entries."""
    kinds = {type(entry) for column in columns for entry in column} - {int, fmpq}
    if not kinds:
        return fmpq_mat([list(column) for column in columns]).det()
    if kinds == {Quotient}:
        return _of_quotients(columns, of_polynomials)
    entries = (part for column in columns for entry in column for part in parts(entry))
    if any(isinstance(part, fmpq_poly) for part in entries):
        return of_polynomials(columns)
    return elimination([[fmpq(1) * entry for entry in column] for column in columns], bool)


def elimination(columns: Matrix, merit: Callable[[Number], Number]) -> Number:
    """Gaussian elimination, pivoting on the first entry of the greatest merit."""
    rest, result = list(columns), 1
    while rest:
        best = max(range(len(rest)), key=lambda k: merit(rest[k][0]))
        pivot, *tail = rest.pop(best)
        if not pivot:
            return pivot
        result = result * (-pivot if best % 2 else pivot)
        factors = [entry / pivot for entry in tail]
        rest = [[a - top * b for a, b in zip(low, factors, strict=True)] for top, *low in rest]
    return result


def fraction_free(columns: Matrix) -> Number:
    """Bareiss's elimination, in which every division is exact."""
    rest, sign, pivot = list(columns), 1, fmpq(1)
    while rest:
        first = next((k for k, column in enumerate(rest) if column[0]), None)
        if first is None:
            return pivot * 0
        previous, sign = pivot, sign * (-1) ** first
        pivot, *tail = rest.pop(first)
        pivot = fmpq(1) * pivot
        rest = [
            [(pivot * a - top * b) / previous for a, b in zip(low, tail, strict=True)]
            for top, *low in rest
        ]
    return sign * pivot


def cofactor_expansion(columns: Matrix) -> Number:
    """Laplace's expansion, with each minor computed once. It never divides."""
    minors: dict[tuple[int, ...], Number] = {(): 1}
    for size, column in enumerate(reversed(columns), 1):
        signed = (column, [-entry for entry in column])
        minors = {
            rows: sum(
                signed[k % 2][row] * minors[rows[:k] + rows[k + 1 :]] for k, row in enumerate(rows)
            )
            for rows in combinations(range(len(columns)), size)
        }
    (determinant,) = minors.values()
    return determinant


def _of_quotients(columns: Matrix, of_polynomials: Callable[[Matrix], Number]) -> Number:
    """Each column is brought to one denominator, so that elimination needs no gcd."""
    one = next(a for column in columns for a in column if isinstance(a, Quotient)) ** 0
    cleared, bottoms = [], []
    for column in columns:
        entries = [one * entry for entry in column]
        bottom = reduce(lambda a, b: a * (b / a.gcd(b)), (entry.bottom for entry in entries))
        cleared.append([entry.top * (bottom / entry.bottom) for entry in entries])
        bottoms.append(bottom)
    determinant = of_polynomials if isinstance(one.top, fmpq_poly) else fraction_free
    return Quotient(one.top * determinant(cleared)) / Quotient(prod(bottoms))
