"""Correctly rounded answers: from balls at a rising precision, or exactly where they cannot tell.

Balls cannot settle a true zero, a tie or 0/0. So the precision doubles only until the balls have
cost what exact arithmetic would, and then that takes over.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from math import inf

from flint import acb, arb, ctx, fmpq

from miopspec.oracle import cost
from miopspec.oracle.balls.changes import CoefficientMap
from miopspec.oracle.balls.derivatives import changed_ball
from miopspec.oracle.balls.enclosures import (
    Ball,
    coefficient_balls,
    enclosed,
    has_real_form,
    in_balls,
    is_interpolated,
    on_axis,
    polynomial_type,
    value_ball,
)
from miopspec.oracle.balls.rounding import Rounded, Rounding, rounded, to_bits, to_digits
from miopspec.oracle.exact.evaluate import evaluate, polynomial_at
from miopspec.oracle.query import Point, Query
from miopspec.oracle.reading.numerals import DEFAULT_DIGITS
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.numbers.balls import Computable, working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.polynomials import horner, trimmed
from miopspec.reference.numbers.quadratic import I
from miopspec.reference.system import System
from miopspec.spec.limits import MOST_EXTRA_BITS

NEGLIGIBLE_SECONDS = 0.01
SHORT_BITS = 128
"""Balls of up to two machine words need no memory of their own, and are twice as fast."""


def approximate(query: Query, bits: int, change: CoefficientMap | None = None) -> Number:
    """`evaluate`, with each real and imaginary part rounded to `bits` bits, as a rational."""

    def number(real: Rounded, imaginary: Rounded) -> Number:
        value = real[0] * fmpq(2) ** real[1]
        return value + I * (imaginary[0] * fmpq(2) ** imaginary[1]) if imaginary[0] else value

    rounding = to_bits(bits)
    if change is None and (found := _in_short_balls(query, rounding)):
        return number(*found)
    return Truth(query, change=change).answer(query.point, rounding, number)


def _in_short_balls(query: Query, rounding: Rounding) -> Rounded | None:
    """A float target's run needs thousands of small values, and most are settled at this try."""
    is_small = rounding.bits + cost.bits_lost(query) <= 2 * SHORT_BITS
    if not is_small or rounding.bits >= SHORT_BITS or query.wants_coefficients:
        return None
    with working_precision(SHORT_BITS):
        system, point = in_balls(query.system), _point_in_balls(query.point)
        found = value_ball(Query(query.op, system, query.indices, query.n, point, query.form))
        return rounding.of_parts(_on_its_axis(found, partial(has_real_form, query), point))


class Budget:
    """The precisions at which balls are worth trying."""

    def __init__(self, bits: int) -> None:
        self.bits, self._highest, self._spent = bits, bits + MOST_EXTRA_BITS, 0.0

    def allows(self, seconds: float, exactly: Callable[[], float]) -> bool:
        """Whether to spend this on balls. Raises if the cheaper way is past the limit on work."""
        is_first, self._spent = not self._spent, self._spent + seconds
        if is_first and seconds < NEGLIGIBLE_SECONDS:
            return True
        if self.bits > self._highest or self._spent > exactly():
            return False
        cost.afford(self._spent)
        return True


class Truth:
    """One polynomial or energy, exactly or correctly rounded. Threads may share one."""

    def __init__(
        self,
        query: Query,
        exact: Callable[[Query], Number] = evaluate,
        change: CoefficientMap | None = None,
    ) -> None:
        self.query = query if query.point is None else query.at_point(None)
        self._evaluate, self._change = exact, change
        self._kept: tuple[int, list[Ball]] = 0, []
        self._points_seen = 0

    def exact(self, point: Point | None) -> Number:
        """As `evaluate`."""
        if self._change is None:
            return self._evaluate(self.query.at_point(point))
        if self._is_plainly_zero():
            return [fmpq(0)] if point is None else fmpq(0)
        changed = trimmed(self._change(self._evaluate(self.query)))
        return changed if point is None else polynomial_at(changed, point.eta)

    def answer(
        self, point: Point | None, rounding: Rounding, number: Callable[..., Number]
    ) -> Number:
        """As `exact`, with each result built by `number` from its two rounded parts."""
        if point is None and self.query.wants_coefficients:
            if self._is_plainly_zero():
                return [number(rounding.zero, rounding.zero)]
            return [number(*each) for each in self._rounded_coefficients(rounding)]
        at = self.query.at_point(point)
        if self._is_odd_at_zero(at):
            return number(rounding.zero, rounding.zero)
        (found,) = self.settle([point], lambda _: _point_in_balls, rounding, at)
        return number(*(found or rounded(self._last_resort(point), rounding)))

    def printable(self, point: Point | None, digits: int | None) -> Number:
        """A result that `write_decimal`, or without digits `write_number`, writes as the truth."""
        if digits is None and not self.is_irrational(point):
            return self.exact(point)
        return self.answer(point, to_digits(digits or DEFAULT_DIGITS), _decimal)

    def is_irrational(self, point: Point | None) -> bool:
        """Whether the value can only be had through balls."""
        if point is None or not isinstance(point.eta, Computable):
            return False
        return self.query.degree > 0 and self._change is None

    def settle(
        self,
        points: Sequence[Number],
        locator: Callable[[Query], Callable[[Number], Point | None]],
        rounding: Rounding,
        typical: Query,
    ) -> list[Rounded | None]:
        """The value at each point, or None where exact arithmetic must decide.

        Given the query in balls, `locator` returns what turns each point into a `Point` of balls.
        The costs are reckoned at the `typical` query.
        """
        results: list[Rounded | None] = [None] * len(points)
        pending: Sequence[int] = range(len(points))
        budget = Budget(max(rounding.bits + cost.bits_lost(self.query), self._kept[0]))
        self._points_seen += len(points)
        is_singular = False

        def exactly() -> float:
            slowdown = cost.LIMIT_SLOWDOWN if is_singular else 1
            return slowdown * len(pending) * self._exact_cost(typical)

        while pending:
            by_horner, seconds = self._cheaper_way(typical, len(pending), budget.bits, is_singular)
            if not budget.allows(seconds, exactly):
                break
            with working_precision(budget.bits):
                query = self._in_balls()
                at = self._horner(len(pending)) if by_horner else partial(self._directly, query)
                if at is None:
                    break
                locate, unsettled = locator(query), []
                for k in pending:
                    found = at(locate(points[k]))
                    results[k] = result = rounding.of_parts(found)
                    if result is None:
                        unsettled.append(k)
                        is_singular = is_singular or not found.is_finite()
            if is_singular and not self.query.wants_coefficients:
                break
            pending, budget.bits = unsettled, 2 * budget.bits
        return results

    def coefficient_balls(self) -> list[Ball]:
        """At the precision in force. Those past the true degree may be balls around zero."""
        balls = self._formula_coefficients()
        if balls and all(each.is_finite() for each in balls):
            return balls
        return self._keep([*map(enclosed, self.exact(None))])

    def value_ball(self, point: Point | None) -> Ball:
        """At the precision in force, and a point in balls."""
        is_direct = not self._change or (point and self._direct_cost(self.query, ctx.prec) < inf)
        if is_direct and (found := self._directly(self._in_balls(), point)).is_finite():
            return found
        return horner(self.coefficient_balls(), point.eta if point else 0)

    def has_real_form(self) -> bool:
        return has_real_form(self.query)

    def system_in_balls(self) -> System:
        return in_balls(self.query.system)

    def _exact_cost(self, query: Query) -> float:
        return cost.exact_cost(self.query if self._change else query)

    def _in_balls(self) -> Query:
        query = self.query
        return Query(query.op, self.system_in_balls(), query.indices, query.n, None, query.form)

    def _cheaper_way(
        self, query: Query, count: int, bits: int, is_singular: bool
    ) -> tuple[bool, float]:
        """Whether that is Horner's rule on the coefficients, and what it costs."""
        directly = inf if is_singular else self._direct_cost(query, bits)
        is_alone = self._points_seen < 2 and not self._change
        if directly < inf and (is_alone or not self.query.wants_coefficients):
            return False, directly
        per_point = cost.horner_cost(query, bits)
        expansion = 0 if self._kept[0] >= bits else self._expansion_cost(bits)
        # Points that came one by one pay for the coefficients too, unless this is a second try.
        share = self._points_seen if count == 1 and not self._kept[0] else count
        if expansion + share * per_point < share * directly:
            return True, expansion + count * per_point
        return False, count * directly

    def _direct_cost(self, query: Query, bits: int) -> float:
        return cost.ball_derivative_cost(query, bits, self._change.order if self._change else 0)

    def _expansion_cost(self, bits: int) -> float:
        return cost.ball_polynomial_cost(self.query, bits, is_interpolated(self.query))

    def _directly(self, query: Query, point: Point | None) -> Ball:
        query = query.at_point(point)
        found = changed_ball(query, self._change) if self._change else value_ball(query)
        return _on_its_axis(found, self.has_real_form, point)

    def _horner(self, count: int) -> Callable[[Number], Ball] | None:
        balls = self._formula_coefficients()
        if not balls and count > self.query.degree:  # then the exact coefficients pay
            with suppress(InvalidInput, Undefined):  # single points may still have an answer
                balls = self.coefficient_balls()
        if not balls:
            return None
        polynomial = polynomial_type(balls)(balls)
        return lambda point: polynomial(point.eta)

    def _formula_coefficients(self) -> list[Ball]:
        """No balls, if a divisor may be zero."""
        bits, balls = self._kept
        if bits >= ctx.prec:
            return balls
        cost.afford(self._expansion_cost(ctx.prec))
        is_real = self.has_real_form()
        balls = coefficient_balls(self._in_balls(), is_real)
        if is_real and acb in map(type, balls):
            balls = on_axis(balls)
        if not all(each.is_finite() for each in balls):
            return []
        return self._keep([arb(1) * c for c in self._change(balls)] if self._change else balls)

    def _keep(self, balls: list[Ball]) -> list[Ball]:
        self._kept = ctx.prec, balls
        return balls

    def _rounded_coefficients(self, rounding: Rounding) -> list[Rounded]:
        budget = Budget(rounding.bits + cost.bits_lost(self.query))
        while budget.allows(
            self._expansion_cost(budget.bits), partial(self._exact_cost, self.query)
        ):
            with working_precision(budget.bits):
                balls = self._formula_coefficients()
                while len(balls) > 1 and balls[-1].is_zero():
                    balls = balls[:-1]
                found = [each for each in map(rounding.of_parts, balls) if each]
            if not balls:
                break
            if len(found) == len(balls):
                return found
            budget.bits *= 2
        return [rounded(each, rounding) for each in self._last_resort(None)]

    def _last_resort(self, point: Point | None) -> Number:
        seconds = self._exact_cost(self.query.at_point(point))
        cost.afford(seconds, ": only exact arithmetic can decide this result")
        return self.exact(point)

    def _is_plainly_zero(self) -> bool:
        """A derivative past the degree is, once a value shows that the polynomial exists."""
        if not self._change or self._change.order <= self.query.degree:
            return False
        with working_precision(64 + cost.bits_lost(self.query)):
            return bool(self._directly(self._in_balls(), Point(arb(0.71875))).is_finite())

    def _is_odd_at_zero(self, query: Query) -> bool:
        """The true zero that people do ask for: of a symmetric P_n or its derivative, at η = 0."""
        change = self._change or CoefficientMap()
        if not query.record.is_polynomial or query.indices or change.monic_at is not None:
            return False
        is_at_zero = query.point is not None and query.point.eta == 0
        return is_at_zero and (query.n - change.order) % 2 == 1 and query.system.has_parity()


def _on_its_axis(found: Ball, has_real_form: Callable[[], bool], point: Point | None) -> Ball:
    """At a real η, a polynomial with real coefficients is real, whatever its formula passes."""
    if type(found) is acb and (not point or type(point.eta) is arb) and has_real_form():
        return on_axis([found])[0]
    return found


def _point_in_balls(point: Point | None) -> Point | None:
    return point and Point(enclosed(point.eta), None if point.x is None else enclosed(point.x))


def _decimal(real: Rounded, imaginary: Rounded) -> Computable:
    """Not a fraction, since its exponent may be in the millions."""
    return Computable(lambda: acb(*(m * arb(10) ** e for m, e in (real, imaginary))))
