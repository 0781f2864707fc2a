"""The weight under which the P_{D,n} are orthogonal, and their norms: spec/orthogonality.md."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from flint import acb, arb, ctx, fmpq

from miopspec.oracle.balls.arrays import as_exact, each_settled
from miopspec.oracle.balls.inputs import truth_at
from miopspec.oracle.balls.rounding import TO_DOUBLE, Rounded, rounded
from miopspec.oracle.cost import afford, height
from miopspec.oracle.measure.domain import IntervalPoint, is_plainly_inside, place_at, site_at
from miopspec.oracle.measure.positivity import obstacle, rational_neighbours
from miopspec.oracle.query import Query
from miopspec.reference.continuous import Continuous
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.numbers.balls import Computable, ball, working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.polynomials import horner
from miopspec.reference.oqm.system import Differential
from miopspec.reference.orthogonality.norms import deformation_factor
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import Index, System
from miopspec.spec.limits import LARGEST_EXPONENT

WEIGHT_BITS = 112
"""The first precision for an array. A weight is a product, so little of it cancels."""
WEIGHTS_KEPT = 1 << 15
"""So that the eigenfunctions of many degrees on one grid share them."""


class _Data(NamedTuple):
    """In exact numbers, or in balls of one precision."""

    system: System
    deformed: System
    Xi: list[Number]
    ground_states: list[Number]
    """φ₀(x; λ_D)² at the sites reached so far."""


class Measure:
    """Of one index set. With `exact`, a result that is rational comes as such, and not as balls.

    `parameters` take the place of the system's own, and may be irrational expressions.
    """

    def __init__(
        self, system: System, parameters: Mapping[str, Number], D: tuple[Index, ...]
    ) -> None:
        neighbours = rational_neighbours(system, parameters)
        self.obstacle = next(filter(None, (obstacle(each, D) for each in neighbours)), None)
        self.system = neighbours[0]
        """Exact, for what a tiny change of the parameters does not affect."""
        self.parameters, self.is_rational = parameters, len(neighbours) == 1
        self._D, self._Xi = D, truth_at(Query("denominator", system, D), parameters)
        self._data = lru_cache(maxsize=8)(self._data_at)
        self._weight_ball = lru_cache(maxsize=WEIGHTS_KEPT)(self._weight_ball_at)

    def weight(
        self, point: Mapping[str, Number], *, exact: bool, density: str | None = None
    ) -> Number:
        """A mass at a site; or on an interval, a density in the coordinate `density`.

        By default that is the coordinate in which the point is given.
        """
        self._require_weight()
        ((coordinate, value),) = point.items()
        if isinstance(self.system, Lattice):
            x = site_at(Query("multi_indexed", self.system, self._D), coordinate, value)
            return self._result(lambda data: self._mass(data, x), exact, steps=x)
        assert isinstance(self.system, Continuous)
        place = place_at(self.system, coordinate, value)
        density = density or coordinate
        if place.end is not None and self._vanishes_at(place.end, density):
            return fmpq(0)
        exact = exact and self.system.section == 4 and self._has_small_exponents()
        return self._result(lambda data: _density(data, density, place), exact)

    def at(self, point: Mapping[str, Number], *, exact: bool) -> Number:
        """The weight, for the coordinate that is given."""
        return self.weight(point, exact=exact)

    def doubles(self, coordinate: str, points: Sequence[Number]) -> list[Rounded]:
        """The nearest to each weight. A point is a finite Python number, or as for `weight`."""
        self._require_weight()

        def in_balls(point: Number) -> arb | None:
            is_inside = is_plainly_inside(self.system, coordinate, point)
            return self.weight_ball(coordinate, point) if is_inside else None

        def alone(point: Number) -> Rounded:
            return rounded(self.weight({coordinate: as_exact(point)}, exact=False), TO_DOUBLE)

        return each_settled(points, in_balls, alone, WEIGHT_BITS)

    def weight_ball(self, coordinate: str, point: float) -> arb:
        """At the precision in force, and a point that `is_plainly_inside` the domain."""
        return self._weight_ball(coordinate, point, ctx.prec)

    def _weight_ball_at(self, coordinate: str, point: float, bits: int) -> arb:
        data, value = self._data(bits), acb(point)
        if not isinstance(self.system, Continuous):
            return ball(self._mass(data, int(point))).real
        interval = self.system.interval
        x, eta = (value, interval.eta(value)) if coordinate == "x" else (interval.x(value), value)
        return ball(_density(data, coordinate, IntervalPoint(x, eta, None))).real

    def norm(self, n: int, *, exact: bool) -> Number:
        self._require_weight()
        if n > (self.system.N or n):  # N may rest on irrational parameters
            raise InvalidInput(
                f"n: {n} is above N = {self.system.N}, the last degree of this system"
            )
        exact = exact and self.system.section != 3 and self._has_small_exponents()
        with working_precision(64):  # every h_n is rational, or none
            exact = exact and isinstance(self.system.squared_norm(0), fmpq)

        def norm(data: _Data) -> Number:
            return data.system.squared_norm(n) * deformation_factor(data.system, self._D, n)

        return self._result(norm, exact, steps=max(n, 2 * (self.system.N or 0)))

    def _require_weight(self) -> None:
        if self.obstacle:
            raise Undefined(f"the index set is not admissible, so has no weight: {self.obstacle}")
        if self.system.N is None and (q := self.system.parameters.get("q")):
            afford(float(min(1 / (1 - q), 10**30)) / 1000)  # an infinite product

    def _has_small_exponents(self) -> bool:
        """Whether a power or a factorial of a parameter could be written out."""
        return all(abs(each) <= LARGEST_EXPONENT for each in self.system.weight_exponents)

    def _result(self, formula: Callable[[_Data], Number], exact: bool, steps: int = 0) -> Number:
        if exact and self.is_rational:
            afford(2e-10 * steps**3 * height(self.system.parameters.get("q")))
            with working_precision(64):
                if isinstance(found := formula(self._data(None)), fmpq):
                    return found
        return Computable(lambda: ball(formula(self._data(ctx.prec))).real)

    def _data_at(self, bits: int | None) -> _Data:
        """`bits` is the precision in force, or None for exact numbers."""
        if bits is None:
            system, Xi = self.system, self._Xi.exact(None)
        else:
            system, Xi = self._Xi.system_in_balls(), self._Xi.coefficient_balls()
        return _Data(system, system.deformed(self._D), Xi, [])

    def _mass(self, data: _Data, x: int) -> Number:
        system, deformed, Xi, known = data
        assert isinstance(deformed, Lattice)
        while (k := len(known)) <= x:
            if k < 2:  # B(0) may be 0/0
                known.append(deformed.lattice_weight(k))
            else:
                ratio = deformed.B(deformed.lattice(k - 1)) / deformed.D(deformed.lattice(k))
                known.append(known[-1] * ratio)
        eta = Query("denominator", system, self._D).eta
        here, above = (horner(Xi, eta(deformed.lattice(k))) for k in (x, x + 1))
        return known[x] / (here * above)

    def _vanishes_at(self, end: int, coordinate: str) -> bool:
        if self.system.section == 3:
            return True
        exponent = self.system.deformed(self._D).weight_exponents[end]
        order = exponent - (fmpq(1, 2) if coordinate == "eta" else 0)
        if order < 0:
            raise Undefined("the weight is infinite at this end of the domain")
        return bool(order > 0)


def _density(data: _Data, coordinate: str, place: IntervalPoint) -> Number:
    _, deformed, Xi, _ = data
    if isinstance(deformed, Differential):
        eta = place.eta if isinstance(place.eta, fmpq) else ball(place.eta)
        if coordinate == "eta":
            return deformed.weight_in_eta(eta) / horner(Xi, eta) ** 2
        return deformed.continuous_weight(ball(place.x)) / horner(Xi, eta) ** 2
    assert isinstance(deformed, Analytic)
    x = ball(place.x)
    point, slope = deformed.carried(x), deformed.interval.slope(x) if coordinate == "eta" else 1
    below, above = (horner(Xi, deformed.eta(deformed.step(point, k))) for k in (-1, 1))
    return deformed.continuous_weight(x) / (below * above) / slope
