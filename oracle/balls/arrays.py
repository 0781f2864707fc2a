"""The nearest double to a function's value, at each of many points."""

from collections.abc import Callable, Sequence
from functools import partial

from flint import acb, arb

from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.balls.enclosures import Ball, enclosed
from miopspec.oracle.balls.rounding import TO_DOUBLE, Rounded, Rounding
from miopspec.oracle.query import Point, Query
from miopspec.oracle.reading.conversion import exact_number
from miopspec.reference.continuous import Continuous
from miopspec.reference.numbers.balls import working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.system import QLattice

PRECISIONS_TRIED = 4


def nearest_doubles(
    truth: Truth, coordinate: str, points: Sequence[Number], rounding: Rounding = TO_DOUBLE
) -> list[Rounded | None]:
    """None where balls cannot decide. A point is a finite Python number, or an exact one."""
    from miopspec.oracle.reading.validation import at_point  # which imports the ops, and so this

    if not points:
        return []
    query, sample = (
        truth.query,
        points[len(points) // 3],
    )  # the ends and the middle are often special
    # These are the points that could be refused, as each would be on its own.
    if coordinate == "z" and 0 in points:
        at_point(query, {coordinate: exact_number(0)})
    if coordinate == "x" and "z" in query.system.coordinate_names:
        with working_precision(64):
            sample = max(points, key=_size)
    typical = at_point(query, {coordinate: as_exact(sample)})
    return truth.settle(points, partial(_locator, coordinate), rounding, typical)


def each_settled(
    points: Sequence[Number],
    in_balls: Callable[[Number], Ball | None],
    alone: Callable[[Number], Rounded],
    bits: int,
) -> list[Rounded]:
    """From `in_balls` at a precision that doubles from `bits`, or where that fails, from `alone`.

    `in_balls` gives None for a point that it cannot take.
    """
    results: list[Rounded | None] = [None] * len(points)
    pending: Sequence[int] = range(len(points))
    for attempt in range(PRECISIONS_TRIED):
        unsettled = []
        with working_precision(bits << attempt):
            for k in pending:
                if (found := in_balls(points[k])) is not None:
                    results[k] = TO_DOUBLE.of_parts(found)
                    unsettled += [k] * (results[k] is None)
        pending = unsettled
    return [result or alone(point) for result, point in zip(results, points, strict=True)]


def as_exact(point: Number) -> Number:
    return exact_number(point) if isinstance(point, int | float | complex) else point


def _size(point: Number) -> arb:
    enclosure = as_ball(point)
    return abs(enclosure.real).max(abs(enclosure.imag)).mid()  # type: ignore[no-any-return]


def as_ball(point: Number) -> Ball:
    if type(point) is float or type(point) is int:
        return arb(point)
    if type(point) is complex:
        return acb(point) if point.imag else arb(point.real)
    return enclosed(point)


def _locator(coordinate: str, query: Query) -> Callable[[Number], Point]:
    """What `at_point` does, on balls, and with the system's shift done once."""
    system = query.system
    if coordinate == "eta":
        return lambda point: Point(as_ball(point))
    if coordinate == "x" and isinstance(system, Continuous):  # without going through i
        return lambda point: Point(system.interval.eta(as_ball(point)))
    eta = system.shifted(query.columns - 1).eta

    def locate(point: Number) -> Point:
        x = as_ball(point)
        if coordinate == "x" and isinstance(system, QLattice):
            x = system.q**x
        return Point(eta(x), x)

    return locate
