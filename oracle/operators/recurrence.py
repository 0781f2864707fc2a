"""The r_{n,k} of X·P_{D,n} = Σ r_{n,k} P_{D,n+k}. See spec/deformed.md."""

from collections.abc import Callable, Mapping
from functools import lru_cache, partial
from typing import Any

from flint import arb, ctx

from miopspec.oracle.balls.arrays import PRECISIONS_TRIED
from miopspec.oracle.balls.enclosures import Ball
from miopspec.oracle.balls.inputs import truth_at
from miopspec.oracle.cost import afford_exactly, bits_lost, polynomial_cost
from miopspec.oracle.measure.positivity import last_site
from miopspec.oracle.ops.multiplier import multiplier_query
from miopspec.oracle.query import Query
from miopspec.oracle.reading.parameters import is_exact
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.numbers.balls import Computable, working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.polynomials import horner, multiplied
from miopspec.reference.numbers.vectors import expansion
from miopspec.reference.system import System, ell

SPARE_SITES = 2
"""Beyond those that fix the coefficients. At these the recurrence is checked."""


class Recurrence:
    """Of the query's P_{D,n}. `parameters` take the place of its own, and may be expressions."""

    def __init__(self, query: Query, parameters: Mapping[str, Number]) -> None:
        self._query, self._parameters = query, parameters
        n, reach, N = query.n, ell(query.indices) + 1, last_site(query.system, parameters)
        if N is not None and n > N:
            raise InvalidInput(f"n: {n} is above N = {N}, the last degree of this system")
        self._steps = range(-min(n, reach), (reach if N is None else min(reach, N - n)) + 1)
        self._sites = 0
        """If terms past N are left out, it holds only on the lattice: then these sites are used."""
        if N is not None and n + reach > N:
            self._sites = min(N + 1, len(self._steps) + SPARE_SITES)
        terms = [Query(query.op, query.system, query.indices, n + k) for k in self._steps]
        self._X = truth_at(multiplier_query(query.system, query.indices), parameters)
        self._terms = [truth_at(term, parameters) for term in terms]
        self._balls = lru_cache(maxsize=4)(self._balls_at)

    def coefficients(self, *, exact: bool) -> dict[int, Number]:
        """By k, ascending: with `exact` and rational input, as exact numbers.

        Otherwise each may be a `Computable`; or with a free symbol, it is an expression.
        """
        if not all(map(is_exact, self._parameters.values())):
            found = self._at_expressions()
        elif not exact and self._is_told_by_balls():
            found = [Computable(partial(self._ball, k)) for k in range(len(self._steps))]
        else:
            afford_exactly(sum(polynomial_cost(term.query) for term in self._terms))
            system = self._query.system
            found = [system.one * r for r in self._solved(lambda truth: truth.exact(None), system)]
        return dict(zip(self._steps, found, strict=True))

    def _is_told_by_balls(self) -> bool:
        """They cannot tell a part that is zero, nor a degree that drops."""
        for attempt in range(PRECISIONS_TRIED):
            with working_precision(bits_lost(self._query) << attempt):
                parts = [part for r in self._balls(ctx.prec) for part in (r.real, r.imag)]
            if all(part.is_zero() or not part.contains(0) for part in parts):
                return True
        return False

    def _ball(self, position: int) -> Ball:
        return self._balls(ctx.prec)[position]

    def _balls_at(self, bits: int) -> list[Ball]:
        """At the precision in force, which is `bits`."""
        try:
            found = self._solved(lambda t: t.coefficient_balls(), self._X.system_in_balls())
        except Undefined:  # the precision may be too low
            return [arb.nan() for _ in self._steps]
        return [arb(1) * r for r in found]

    def _at_expressions(self) -> list[Number]:
        import sympy

        from miopspec.oracle.balls.irrational import certain
        from miopspec.oracle.symbolic.expressions import SYMPY, to_sympy

        values = {name: to_sympy(value) for name, value in self._parameters.items()}

        @lru_cache(maxsize=1)
        def expressions() -> list[Number]:
            system = self._query.system.of(values, SYMPY)
            return self._solved(lambda truth: truth.expressions, system, sympy.factor)

        def one(k: int) -> Number:
            return certain(partial(self._ball, k), lambda: expressions()[k])

        if any(value.free_symbols for value in values.values()):
            return expressions()
        return [*map(one, range(len(self._steps)))]

    def _solved(
        self,
        coefficients: Callable[[Any], list[Number]],
        system: System,
        tidy: Callable[[Number], Number] = lambda number: number,
    ) -> list[Number]:
        """In the kind of number that `coefficients` gives of a `Truth`, and `system` holds."""
        basis = [*map(coefficients, self._terms)]
        product = multiplied(coefficients(self._X), basis[self._steps.index(0)])
        if self._sites:
            columns = self._query.columns
            etas = [system.eta_of_determinant(columns, x) for x in system.nodes(self._sites)]
            product, *basis = ([horner(P, eta) for eta in etas] for P in (product, *basis))
        try:
            found, remainder = expansion(product, basis, tidy)
        except ZeroDivisionError:
            raise Undefined("the recurrence is not unique: the P_{D,n+k} are dependent") from None
        if any(entry != 0 for entry in remainder):
            raise Undefined("there is no such recurrence at these parameters")
        return found
