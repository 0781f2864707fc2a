"""The suite's float rule, for use in other projects' tests."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from miopspec._arrays import is_array, paired_arrays
from miopspec._numbers import given_number, is_expression
from miopspec._polynomial import Polynomial
from miopspec.oracle.balls.certified import approximate
from miopspec.oracle.floats.conditioning import Solver, at, listed, solve
from miopspec.oracle.floats.in_hand import GUARD_DIGITS, judge_in_hand
from miopspec.oracle.query import Query
from miopspec.oracle.reading.numerals import abridged, write_decimal
from miopspec.oracle.reading.spellings import one_word, parse_bits, parse_max_loss
from miopspec.oracle.reading.validation import at_point
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import Quadratic

Coordinates = Mapping[str, Any]


def assert_close(
    actual: Any,
    polynomial: Polynomial,
    *,
    x: Any = None,
    z: Any = None,
    eta: Any = None,
    bits: int = 53,
    max_loss: float | None = None,
) -> None:
    """Assert that `actual` is the polynomial's value, as far as floats of `bits` bits can reach.

    Without a point, `actual` is the list of coefficients; with an array of points, the array of
    values. An inaccurate value passes if rounding explains it and three digits are correct. With
    `max_loss`, it fails if it loses more digits than that beyond the problem's conditioning.

    >>> import miopspec
    >>> P = miopspec.Family("racah", a=-5, b=12, c="1/2", d=1).multi_indexed([1, 2], n=1)
    >>> miopspec.assert_close(587 / 840, P, x=2)
    >>> miopspec.assert_close(0.6988, P, x=2)  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    AssertionError: ... is 6.9879999999999998e-1, but should be 6.9880952380952381e-1 (4 correct ...
    """
    __tracebackhide__ = True
    if not isinstance(polynomial, Polynomial):
        raise InvalidInput("polynomial: must be one that a method of Family returned")
    bits, max_loss = parse_bits(bits), parse_max_loss(max_loss)
    given = {k: v for k, v in (("x", x), ("z", z), ("eta", eta)) if v is not None}
    for position, value, point in _each_point(actual, polynomial, given, bits, max_loss):
        if fault := _fault(value, polynomial, polynomial._point(**point), bits, max_loss):
            if position:
                where = " and ".join(
                    f"{k}{position} = {abridged(str(v))}" for k, v in point.items()
                )
                fault = f"at {where}, {fault}"
            raise AssertionError(f"{polynomial!r}: {fault}")


def _each_point(
    actual: Any, polynomial: Polynomial, given: Coordinates, bits: int, max_loss: float | None
) -> Iterable[tuple[list[int], Any, Coordinates]]:
    """With its position in the array, if there is one.

    Masked entries are passed over, and so are those that are plainly right.
    """
    if not any(map(is_array, given.values())):
        return [([], actual, given)]
    values, points = paired_arrays(actual, given)
    import numpy

    from miopspec._screening import plainly_right

    is_done = plainly_right(values, polynomial, points, bits, max_loss)
    for array in (values, *points.values()):
        is_done = is_done | numpy.ma.getmaskarray(array)
    return (
        (k, values.item(*k), {name: array.item(*k) for name, array in points.items()})
        for k in numpy.argwhere(~is_done).tolist()
    )


def _fault(
    actual: Any, polynomial: Polynomial, point: Coordinates, bits: int, loss: float | None
) -> str | None:
    query, solver = _rational_query(polynomial, point, bits), _solver(polynomial)
    if not point and (isinstance(actual, str) or not isinstance(actual, Iterable)):
        raise InvalidInput("actual: without a point it must be a list of coefficients")

    def written(number: Number) -> str:
        return one_word(write_decimal(number, min(bits // 3, 40) + (bits < 3)))

    def told(k: int, mine: str, truth: Number) -> str:
        what = "the value" if point else f"the coefficient of eta^{k}"
        return f"{what} is {mine}, but should be {written(truth)}"

    got = []
    for k, each in enumerate([actual] if point else actual):
        try:
            got.append(_rational("actual", each, bits))
        except InvalidInput as error:  # NaN and infinity are wrong values
            return f"{told(k, 'unusable', at(solver(query, bits + 16), k))} ({error})"
    found = judge_in_hand(query, got, bits, max_loss=loss, solver=solver)
    if found.status != "wrong":
        return None
    fault = told(found.position, written(at(got, found.position)), found.truth)
    return f"{fault} ({found.figures})" + f": {found.cause}" * bool(found.cause)


def _solver(polynomial: Polynomial) -> Solver:
    if (change := polynomial._change) is None:
        return solve
    return lambda query, bits: listed(approximate(query, bits, change))


def _rational_query(polynomial: Polynomial, point: Coordinates, bits: int) -> Query:
    """Rational input, far closer to the true input than `bits` can resolve."""
    query = polynomial._query
    if not polynomial._is_exact:
        parameters = {k: _rational(k, v, bits) for k, v in polynomial._parameters.items()}
        query = replace(query, system=query.system.of(parameters))
    if len(point) > 1:
        polynomial._value(point)  # refuses coordinates that contradict each other
    for name in query.system.coordinate_names:  # two rounded ones would disagree
        if name in point:
            return at_point(query, {name: _rational(name, point[name], bits)})
    return query


def _rational(field: str, given: Any, bits: int) -> Number:
    number: Number = given if isinstance(given, Quadratic) else given_number(field, given)
    if not is_expression(number):
        return number
    if number.free_symbols:
        raise InvalidInput(f"{field}: a free symbol has no value to compare")
    from miopspec.oracle.symbolic.certain import rational_near

    return rational_near(number, bits + 4 * GUARD_DIGITS)
