"""The eigenfunctions of norm 1, P_{D,n} √(weight/norm). See spec/orthogonality.md.

Each of the three factors may lie far outside the range of a double while their product does not.
So they stay exact numbers or balls, whose exponents have no bound, and only the product is rounded.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache, partial

from flint import arb, ctx, fmpq

from miopspec.oracle.balls.arrays import as_exact, each_settled, nearest_doubles
from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.balls.rounding import TO_DOUBLE, Rounded, Rounding, rounded, to_bits
from miopspec.oracle.measure.domain import eta_at, eta_expression, is_plainly_inside, site_at
from miopspec.oracle.measure.weights import WEIGHT_BITS, Measure
from miopspec.oracle.query import Point, Query
from miopspec.oracle.reading.parameters import is_exact
from miopspec.reference.continuous import Continuous
from miopspec.reference.numbers.balls import Computable, ball, power, working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.system import Lattice

SHARP = Rounding(76, lambda real: real if real.rel_accuracy_bits() >= 76 else None, arb(0))
"""Keeps a ball that is narrow enough to round a product with it, but once in a million times."""


def normalised(P: Number, weight: Number, norm: Number) -> Number:
    """Of exact numbers or `Computable`s. It is exact if they are, and the square root is rational.

    >>> normalised(fmpq(-5), fmpq(2), fmpq(18))
    -5/3
    """
    if P == 0 or weight == 0:
        return fmpq(0)
    if all(isinstance(factor, fmpq) for factor in (P, weight, norm)):
        root = power(weight / norm, fmpq(1, 2))
        if isinstance(root, fmpq):
            return P * root
    return Computable(lambda: ball(P).real * (ball(weight).real / ball(norm).real).sqrt())


def certified_value(polynomial: Truth, point: Point | None) -> Computable:
    """A real value, without the cost of its fraction. At a true zero its ball is exactly 0."""

    def with_margin(real: Rounded, imaginary: Rounded) -> arb:
        return arb(real) * arb(1, fmpq(2, 2**ctx.prec))

    return Computable(lambda: polynomial.answer(point, to_bits(ctx.prec), with_margin))


class Eigenfunction:
    """Of norm 1 in the coordinate in which its point is given. `polynomial` is its P_{D,n}."""

    def __init__(self, measure: Measure, polynomial: Truth) -> None:
        self._measure, self._polynomial = measure, polynomial
        self._norm = measure.norm(polynomial.query.n, exact=False)

    def at(self, point: Mapping[str, Number], *, exact: bool) -> Number:
        """With `exact`, a result that is rational comes as such, and not as balls."""
        norm = self._measure.norm(self._polynomial.query.n, exact=exact)
        weight = self._measure.weight(point, exact=isinstance(norm, fmpq))
        if weight == 0:
            return weight
        ((coordinate, value),) = point.items()
        is_root_rational = isinstance(normalised(fmpq(1), weight, norm), fmpq)
        return normalised(self._value(coordinate, value, is_root_rational), weight, norm)

    def doubles(self, coordinate: str, points: Sequence[Number]) -> list[Rounded]:
        """The nearest to each value. A point is a finite Python number, or as for `at`."""

        def alone(point: Number) -> Rounded:
            return rounded(self.at({coordinate: as_exact(point)}, exact=False), TO_DOUBLE)

        is_inside = partial(is_plainly_inside, self._measure.system, coordinate)
        inside = [*filter(is_inside, points)]
        values = dict(zip(inside, self._sharp_values(coordinate, inside), strict=True))
        norm = lru_cache(maxsize=1)(lambda bits: ball(self._norm).real)

        def in_balls(point: Number) -> arb | None:
            if not is_inside(point) or (found := values[point]) is None:
                return None
            weight = self._measure.weight_ball(coordinate, point)
            return found[0] * (weight / norm(ctx.prec)).sqrt()  # type: ignore[no-any-return]

        return each_settled(points, in_balls, alone, WEIGHT_BITS)

    def _sharp_values(self, coordinate: str, points: Sequence[Number]) -> list[Rounded | None]:
        """The polynomial at points inside the domain, as balls that `SHARP` accepts."""
        system = self._measure.system
        if coordinate not in system.coordinate_names:
            assert isinstance(system, Continuous)
            eta = system.interval.eta
            coordinate, points = "eta", [Computable(partial(eta, arb(x))) for x in points]
        return nearest_doubles(self._polynomial, coordinate, points, SHARP)

    def _value(self, coordinate: str, value: Number, exact: bool) -> Number:
        """The polynomial at a point of the domain: 0 or a `Computable`, unless `exact`."""
        truth, system = self._polynomial, self._measure.system
        is_rational = self._measure.is_rational and is_exact(value)
        if isinstance(system, Lattice):
            site = site_at(Query(truth.query.op, system, truth.query.indices), coordinate, value)
            if not is_rational:
                return self._by_sympy({"x": fmpq(site)})
            point = truth.query.at(system.lattice(site)).point
        else:
            assert isinstance(system, Continuous)
            if not is_rational:
                return self._by_sympy({"eta": eta_expression(system.interval, coordinate, value)})
            point = Point(eta_at(system.interval, coordinate, value))
        if exact:
            return truth.exact(point)
        with working_precision(32):
            return fmpq(0) if ball(found := certified_value(truth, point)).is_zero() else found

    def _by_sympy(self, point: Mapping[str, Number]) -> Number:
        from miopspec.oracle.balls.irrational import SymbolicAnswer

        return SymbolicAnswer(self._polynomial.query, self._measure.parameters).value(point)
