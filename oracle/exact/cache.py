"""Many related queries: many n for one D share cofactors, and many points share a polynomial."""

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial

from flint import fmpq, fmpq_poly

from miopspec.oracle.cost import afford_exactly, value_cost
from miopspec.oracle.exact.bareiss import (
    Determinant,
    cofactors,
    determinant,
    polynomial_determinant,
)
from miopspec.oracle.exact.evaluate import coefficients, evaluate, polynomial_at
from miopspec.oracle.formulas import needs_coefficients
from miopspec.oracle.lazy import cached_property
from miopspec.oracle.query import Query
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.determinants import Matrix
from miopspec.reference.numbers.polynomials import VARIABLE, horner
from miopspec.reference.numbers.quadratic import map_parts

POLYNOMIALS_KEPT = 64
DEGREES_PER_POINT = 8
"""The coefficients cost about as much as one point for each this many degrees."""


class Cofactors:
    """A determinant of polynomials that keeps the cofactors once only the last column changes."""

    def __init__(self) -> None:
        self._last: tuple[Matrix | None, list[Number]] = None, []

    def __call__(self, columns: Matrix) -> Number:
        *head, border = columns
        known_head, known = self._last
        if head != known_head:
            self._last = head, []
            return polynomial_determinant(columns)
        known = known or cofactors(head)
        self._last = head, known
        return sum(cofactor * entry for cofactor, entry in zip(known, border, strict=True))


class Expansion:
    """One polynomial, which is expanded as soon as that is needed or pays."""

    def __init__(self, det: Determinant, query: Query) -> None:
        self._det, self._query = det, query
        self._coefficients: list[Number] = []
        self._points = 0

    def coefficients(self) -> list[Number]:
        self._coefficients = self._coefficients or coefficients(self._query, self._det)
        return list(self._coefficients)

    def value(self, query: Query) -> Number:
        point = query.point
        assert point is not None
        self._points += 1
        if needs_coefficients(query):
            self.coefficients()
        elif self._points == 2 + query.degree // DEGREES_PER_POINT:
            with suppress(InvalidInput, Undefined):  # single points may still have an answer
                self.coefficients()
        if not self._coefficients:
            return evaluate(query)
        afford_exactly(value_cost(query))
        if isinstance(point.eta, fmpq):  # flint reduces the fraction once, not at every step
            return map_parts(lambda part: fmpq_poly(part)(point.eta), self._polynomial)
        return polynomial_at(self._coefficients, point.eta)

    @cached_property
    def _polynomial(self) -> Number:
        return horner(self._coefficients, VARIABLE)


class Evaluator:
    """`evaluate`, with a memory of fixed size. Threads may share one: a race only repeats work."""

    def __init__(self) -> None:
        det = partial(determinant, of_polynomials=Cofactors())
        self._expansion = lru_cache(POLYNOMIALS_KEPT)(partial(Expansion, det))

    def __call__(self, query: Query) -> Number:
        if not query.record.is_polynomial:
            return evaluate(query)
        expansion = self._expansion(replace(query, point=None))
        return expansion.coefficients() if query.point is None else expansion.value(query)
