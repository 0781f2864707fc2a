"""Determinants of polynomials in one variable, where nearly all the time for coefficients goes.

Bareiss's elimination divides exactly by the previous pivot, and still does if rows and columns are
scaled by constants in between. That, and pivoting on the smallest entry, keeps the entries short.
"""

from collections.abc import Sequence
from functools import reduce
from math import inf, prod

from flint import fmpq, fmpq_poly, fmpz

from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.polynomials import VARIABLE
from miopspec.reference.numbers.quadratic import map_parts, parts

Column = Sequence[Number]


def bordered_determinants(columns: Sequence[Column], borders: Sequence[Column]) -> list[Number]:
    """The determinant of the columns followed by each border in turn, from one elimination."""
    rest = [[map_parts(fmpq_poly, entry) for entry in column] for column in (*columns, *borders)]
    factors = [_common_factor(column) for column in rest]
    rest = [_divided(column, factor) for column, factor in zip(rest, factors, strict=True)]
    shared, factors = prod(factors[: len(columns)]), factors[len(columns) :]
    scale, previous = fmpq(1), VARIABLE**0
    for left in range(len(columns), 0, -1):
        rows, of_rows = _primitive(list(zip(*rest, strict=True)))
        rest, of_columns = _primitive(list(zip(*rows, strict=True)))
        factors = [a * b for a, b in zip(factors, of_columns[left:], strict=True)]
        _, k, j = min((_size(a), k, j) for k in range(left) for j, a in enumerate(rest[k]))
        tail = rest.pop(k)
        if not (pivot := tail.pop(j)):
            return [fmpq_poly() for _ in borders]
        tops = [column.pop(j) for column in rest]
        rest = [
            [(pivot * a - top * b) / previous for a, b in zip(column, tail, strict=True)]
            for top, column in zip(tops, rest, strict=True)
        ]
        leading = _leading_coefficient(pivot)
        scale *= (-1) ** (k + j) * prod(of_rows + of_columns[:left]) / leading ** (left - 1)
        previous = pivot / leading  # so that a root that multiplies all of it drops out
    return [last * (scale * factor * shared) for (last,), factor in zip(rest, factors, strict=True)]


def polynomial_determinant(columns: Sequence[Column]) -> Number:
    (determinant,) = bordered_determinants(columns[:-1], columns[-1:])
    return determinant


def cofactors(columns: Sequence[Column]) -> list[Number]:
    """Those of the last column, given all the others."""
    rows = range(len(columns) + 1)
    return bordered_determinants(columns, [[int(j == k) for j in rows] for k in rows])


def _polynomials(entries: Column) -> list[fmpq_poly]:
    return [part for entry in entries for part in parts(entry) if part]


def _common_factor(column: Column) -> Number:
    return reduce(fmpq_poly.gcd, _polynomials(column), fmpq_poly()) or fmpq(1)


def _divided(line: Column, divisor: Number) -> list[Number]:
    return [entry / divisor for entry in line]


def _primitive(lines: Sequence[Column]) -> tuple[list[list[Number]], list[fmpq]]:
    """Each line with coprime integer coefficients, and what it was divided by."""
    contents = [_content(_polynomials(line)) for line in lines]
    return list(map(_divided, lines, contents)), contents


def _content(polynomials: Sequence[fmpq_poly]) -> fmpq:
    top = reduce(fmpz.gcd, (each.numer().content() for each in polynomials), fmpz(0))
    return fmpq(top or 1, reduce(fmpz.lcm, (each.denom() for each in polynomials), fmpz(1)))


def _size(entry: Number) -> float:
    """Roughly its bits. Zero is never a pivot."""
    sizes = (each.length() * (each.numer().height_bits() + 64) for each in _polynomials([entry]))
    return sum(sizes) or inf


def _leading_coefficient(entry: Number) -> Number:
    degree = max(each.degree() for each in _polynomials([entry]))
    return map_parts(lambda part: part[degree], entry)
