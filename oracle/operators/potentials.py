"""A birth rate, a death rate or a potential, at any parameters and in any coordinate."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache

from flint import arb, ctx, fmpq

from miopspec.oracle.balls.arrays import as_ball, as_exact, each_settled
from miopspec.oracle.balls.enclosures import Ball, enclosed
from miopspec.oracle.balls.inputs import as_number, truth_at
from miopspec.oracle.balls.rounding import TO_DOUBLE, Rounded, rounded
from miopspec.oracle.cost import bits_lost
from miopspec.oracle.exact.potentials import (
    as_function,
    exact_potential,
    is_closed_site,
    potential_named,
)
from miopspec.oracle.measure.positivity import rational_neighbours
from miopspec.oracle.operators.points import carried_ball, needs_inverting, resolved
from miopspec.oracle.query import Query
from miopspec.oracle.reading.parameters import is_exact
from miopspec.reference.errors import Undefined
from miopspec.reference.numbers.balls import Computable, working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import Index, System

BITS_TRIED = (128, 2048, 16384)
"""Before a ball that is not finite counts as a pole."""


class Potential:
    """`parameters` take the place of the system's own, and may be irrational expressions."""

    def __init__(
        self, name: str, system: System, parameters: Mapping[str, Number], D: tuple[Index, ...]
    ) -> None:
        self._name, self._D = name, D
        self._definition = potential_named(name, system)
        for key, value in parameters.items():
            as_number(f"params.{key}", value, "a potential")
        self.system = rational_neighbours(system, parameters)[0]
        """Exact, for what a tiny change of the parameters does not affect."""
        self._is_rational = all(map(is_exact, parameters.values()))
        self._Xi = truth_at(Query("denominator", system, D), parameters)
        # A multiple of Ξ_D(λ+δ), which is all that the ratios in a potential need.
        self._lowest = truth_at(Query("multi_indexed", system, D), parameters)
        self._formula = lru_cache(maxsize=8)(self._formula_at)

    @property
    def is_complex(self) -> bool:
        """Whether it is so even at real parameters and a real x."""
        return self._definition.is_complex

    def at(self, point: Mapping[str, Number], *, exact: bool) -> Number:
        """With `exact`, rational input gives an exact number. Raises `Undefined` at a pole."""
        ((coordinate, given),) = point.items()
        coordinate, value = resolved(self.system, self._D, coordinate, given)
        if self._is_closed(coordinate, value):
            return fmpq(0)
        is_rational = self._is_rational and is_exact(value)
        if is_rational and (exact or not self._is_told_by_balls(coordinate, value)):
            x = self.system.carry(coordinate, value)
            if is_exact(x):
                return exact_potential(self._name, self.system, self._D, x)
        for bits in BITS_TRIED:
            with working_precision(bits):
                if self._ball(coordinate, value).is_finite():
                    return Computable(lambda: self._ball(coordinate, value))
        raise Undefined(f"the {self._name.replace('_', ' ')} divides by zero at this point")

    def doubles(self, coordinate: str, points: Sequence[Number]) -> list[Rounded]:
        """The nearest to each value. A point is a finite Python number, or as for `at`."""

        def in_balls(point: Number) -> Ball | None:
            if not needs_inverting(self.system, coordinate) and type(point) in (
                int,
                float,
                complex,
            ):
                return self._formula(ctx.prec)(coordinate, as_ball(point))
            return None

        def alone(point: Number) -> Rounded:
            return rounded(self.at({coordinate: as_exact(point)}, exact=False), TO_DOUBLE)

        return each_settled(points, in_balls, alone, TO_DOUBLE.bits + bits_lost(self._Xi.query))

    def _is_closed(self, coordinate: str, value: Number) -> bool:
        if not isinstance(self.system, Lattice) or not isinstance(value, fmpq):
            return False
        is_whole = coordinate == "x" and value.q == 1
        site = int(value) if is_whole else self.system.site(value) if coordinate == "z" else None
        return is_closed_site(self._name, self.system, site)

    def _is_told_by_balls(self, coordinate: str, value: Number) -> bool:
        """They cannot tell a part that is zero, nor the limit of 0/0."""
        try:
            with working_precision(BITS_TRIED[0] + bits_lost(self._Xi.query)):
                found = self._ball(coordinate, value)
        except Undefined:  # P_{D,0} may be, although Ξ_D(λ+δ) is not
            return False
        return all(part.is_zero() or not part.contains(0) for part in (found.real, found.imag))

    def _ball(self, coordinate: str, value: Number) -> Ball:
        return self._formula(ctx.prec)(coordinate, enclosed(value))

    def _formula_at(self, bits: int) -> Callable[[str, Ball], Ball]:
        """At the precision in force, which is `bits`. It takes a coordinate and its value."""
        system, D = self._Xi.system_in_balls(), self._D
        Xi = as_function(self._Xi.coefficient_balls(), system, D)
        Xi_up = as_function(self._lowest.coefficient_balls(), system.shifted(1), D)

        def formula(coordinate: str, value: Ball) -> Ball:
            with suppress(ZeroDivisionError):
                x = carried_ball(system, coordinate, value)
                return self._definition.from_denominators(system, D, Xi, Xi_up, x)
            return arb.nan()

        return formula
