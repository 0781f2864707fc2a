"""Determinants of polynomials, where nearly all the time for exact coefficients goes.

Bareiss's elimination divides exactly by the previous pivot, and still does if rows and columns are
scaled by constants in between. That, and pivoting on the smallest entry, keeps the entries short.
"""

from collections.abc import Callable, Sequence
from functools import reduce
from math import inf, prod

from flint import fmpq, fmpq_mpoly, fmpq_poly, fmpz

from miopspec.oracle.exact.quotient import Quotient
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.determinants import Matrix, exact_determinant
from miopspec.reference.numbers.quadratic import map_parts, parts

Column = Sequence[Number]
Determinant = Callable[[Matrix], Number]


def polynomial_determinant(columns: Matrix) -> Number:
    return _bordered(columns[:-1], columns[-1:])[0]


def cofactors(columns: Matrix) -> list[Number]:
    """Those of the last column, given all the others."""
    rows = range(len(columns) + 1)
    return _bordered(columns, [[int(j == k) for j in rows] for k in rows])


def determinant(columns: Matrix, of_polynomials: Determinant = polynomial_determinant) -> Number:
    """Of numbers, polynomials or their quotients."""
    entries = [part for column in columns for entry in column for part in parts(entry)]
    if any(isinstance(entry, fmpq_poly) for entry in entries):
        return of_polynomials(columns)
    if not (quotients := [entry for entry in entries if isinstance(entry, Quotient)]):
        return exact_determinant(columns)
    # Each column is brought to one denominator, so that elimination needs no gcd.
    one, cleared, bottoms = quotients[0] ** 0, [], []
    for column in ([one * entry for entry in column] for column in columns):
        bottoms.append(reduce(lambda a, b: a * (b / a.gcd(b)), (each.bottom for each in column)))
        cleared.append([entry.top * (bottoms[-1] / entry.bottom) for entry in column])
    return Quotient(one.top * of_polynomials(cleared)) / Quotient(prod(bottoms))


def _bordered(columns: Matrix, borders: Matrix) -> list[Number]:
    """The determinant of the columns followed by each border in turn, from one elimination."""
    rest = [[map_parts(_polynomial, entry) for entry in column] for column in (*columns, *borders)]
    factors = [_common_factor(column) for column in rest]
    rest = [_divided(column, factor) for column, factor in zip(rest, factors, strict=True)]
    shared, factors = prod(factors[: len(columns)]), factors[len(columns) :]
    scale, previous = fmpq(1), fmpq(1)
    for left in range(len(columns), 0, -1):
        rows, of_rows = _primitive(list(zip(*rest, strict=True)))
        rest, of_columns = _primitive(list(zip(*rows, strict=True)))
        factors = [a * b for a, b in zip(factors, of_columns[left:], strict=True)]
        _, k, j = min((_size(a), k, j) for k in range(left) for j, a in enumerate(rest[k]))
        tail = rest.pop(k)
        if not (pivot := tail.pop(j)):
            return [pivot for _ in borders]
        tops = [column.pop(j) for column in rest]
        rest = [
            [(pivot * a - top * b) / previous for a, b in zip(column, tail, strict=True)]
            for top, column in zip(tops, rest, strict=True)
        ]
        leading = _leading_coefficient(pivot)
        scale *= (-1) ** (k + j) * prod(of_rows + of_columns[:left]) / leading ** (left - 1)
        previous = pivot / leading  # so that a root that multiplies all of it drops out
    return [last * (scale * factor * shared) for (last,), factor in zip(rest, factors, strict=True)]


def _polynomial(part: Number) -> Number:
    return part if isinstance(part, fmpq_mpoly) else fmpq_poly(part)


def _polynomials(entries: Column) -> list[fmpq_poly]:
    """The parts in one variable that are not zero. Those in several are not scaled."""
    return [p for entry in entries for p in parts(entry) if p and isinstance(p, fmpq_poly)]


def _common_factor(column: Column) -> Number:
    polynomials = _polynomials(column)
    return reduce(fmpq_poly.gcd, polynomials) if polynomials else fmpq(1)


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
    return (sum(sizes) or len(entry)) if entry else inf


def _leading_coefficient(entry: Number) -> Number:
    degrees = [each.degree() for each in _polynomials([entry])]
    return map_parts(lambda part: part[max(degrees)], entry) if degrees else fmpq(1)
