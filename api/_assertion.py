"""The suite's float rule, for use in other projects' tests."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from miopspec._arrays import is_array, paired_arrays
from miopspec._family import Family, IndexLike
from miopspec._numbers import given_number, is_expression
from miopspec._polynomial import Polynomial
from miopspec._subjects import Quantity, subject_of
from miopspec.oracle.balls.certified import approximate
from miopspec.oracle.balls.rounding import underflow_bound
from miopspec.oracle.floats.conditioning import Solver, at, listed, modulus, solve
from miopspec.oracle.floats.in_hand import GUARD_DIGITS, judge_in_hand
from miopspec.oracle.measure.positivity import rational_neighbours
from miopspec.oracle.query import Query
from miopspec.oracle.reading.coordinates import one_coordinate
from miopspec.oracle.reading.numerals import abridged, write_decimal
from miopspec.oracle.reading.spellings import one_word, parse_bits, parse_max_loss
from miopspec.oracle.reading.validation import at_point
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import Quadratic

Coordinates = Mapping[str, Any]


def assert_close(
    actual: Any,
    polynomial: Polynomial | Family,
    *,
    op: str | None = None,
    indices: str | Iterable[IndexLike] | None = None,
    index: IndexLike | None = None,
    n: int | None = None,
    order: int | None = None,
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

    With op="zeros", `actual` is the polynomial's zeros, in any order. With a `Family` in place of
    the polynomial, it is the result of `op` for the `indices`, `index`, `n` and `order` given.

    >>> import miopspec
    >>> P = miopspec.Family("racah", a=-5, b=12, c="1/2", d=1).multi_indexed([1, 2], n=1)
    >>> miopspec.assert_close(587 / 840, P, x=2)
    >>> miopspec.assert_close(0.6988, P, x=2)  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    AssertionError: ... is 6.9879999999999998e-1, but should be 6.9880952380952381e-1 (4 correct ...
    >>> laguerre = miopspec.Family("laguerre", g="3/2")
    >>> miopspec.assert_close([8**0.5, -(8**0.5)], laguerre.multi_indexed("1I", n=1), op="zeros")
    >>> miopspec.assert_close(1.5, laguerre, op="norm", n=2)
    """
    __tracebackhide__ = True
    fields = {"indices": indices, "index": index, "n": n, "order": order}
    subject = subject_of(polynomial, op, fields)
    bits, max_loss = parse_bits(bits), parse_max_loss(max_loss)
    given = {k: v for k, v in (("x", x), ("z", z), ("eta", eta)) if v is not None}
    for position, value, point in _each_point(actual, subject, given, bits, max_loss):
        if fault := _fault(value, *_question(subject, point, bits), bits, max_loss):
            if position:
                where = " and ".join(
                    f"{k}{position} = {abridged(str(v))}" for k, v in point.items()
                )
                fault = f"at {where}, {fault}"
            raise AssertionError(f"{subject!r}: {fault}")


def _each_point(
    actual: Any,
    subject: Polynomial | Quantity,
    given: Coordinates,
    bits: int,
    max_loss: float | None,
) -> Iterable[tuple[list[int], Any, Coordinates]]:
    """With its position in the array, if there is one.

    Masked entries are passed over, and so are those that are plainly right.
    """
    if not any(map(is_array, given.values())):
        return [([], actual, given)]
    values, points = paired_arrays(actual, given)
    import numpy

    from miopspec._screening import plainly_right

    is_done: Any = numpy.zeros(values.shape, bool)
    if function := subject if isinstance(subject, Polynomial) else subject.function:
        is_done = plainly_right(values, function, points, bits, max_loss)
    for array in (values, *points.values()):
        is_done = is_done | numpy.ma.getmaskarray(array)
    return (
        (k, values.item(*k), {name: array.item(*k) for name, array in points.items()})
        for k in numpy.argwhere(~is_done).tolist()
    )


def _fault(actual: Any, query: Query, solver: Solver, bits: int, loss: float | None) -> str | None:
    is_list = isinstance(actual, Iterable) and not isinstance(actual, str | bytes | Mapping)
    if query.wants_list and not is_list:
        raise InvalidInput(f"actual: without a point it must be a list of {query.answer_field}")

    def written(number: Number) -> str:
        return one_word(write_decimal(number, min(bits // 3, 40) + (bits < 3)))

    def told(k: int, mine: str, truth: Number) -> str:
        what = {"coefficients": f"the coefficient of eta^{k}", "zeros": f"the zero at [{k}]"}
        named = what.get(query.answer_field, "the value")
        return f"{named} is {mine}, but should be {written(truth)}"

    got = []
    for k, each in enumerate(actual if query.wants_list else [actual]):
        try:
            got.append(_rational("actual", each, bits))
        except InvalidInput as error:  # NaN and infinity are wrong values
            if query.record.gives_zeros:
                return f"the zero at [{k}] is unusable ({error})"
            return f"{told(k, 'unusable', at(solver(query, bits + 16), k))} ({error})"
    found = judge_in_hand(query, got, bits, max_loss=loss, solver=solver)
    if found.status != "wrong":
        return None
    if found.truth is None:
        return found.cause
    if not query.wants_list and max(map(modulus, (found.truth, *got))) < underflow_bound(bits):
        return None
    fault = told(found.position, written(at(got, found.position)), found.truth)
    return f"{fault} ({found.figures})" + f": {found.cause}" * bool(found.cause)


def _question(
    subject: Polynomial | Quantity, point: Coordinates, bits: int
) -> tuple[Query, Solver]:
    if isinstance(subject, Polynomial):
        return _rational_query(subject, subject._point(**point), bits), _solver(subject)
    return _query_of_quantity(subject, point, bits), subject.solver


def _query_of_quantity(quantity: Quantity, point: Coordinates, bits: int) -> Query:
    """A weight or an eigenfunction is for the coordinate that is given, as in `Family`."""
    query, system = quantity.query, quantity.query.system
    if any(map(is_expression, quantity.parameters.values())):
        numbers = {name: _rational(name, each, bits) for name, each in quantity.parameters.items()}
        # A finite lattice needs a = q^−N exactly, which rounding both would spoil.
        if (nearby := rational_neighbours(system, quantity.parameters)[0]).N is not None:
            numbers |= {
                name: each for name, each in nearby.parameters.items() if name in ("a", "q")
            }
        query = replace(query, system=replace(system.of(numbers), textbook=system.textbook))
    if not query.record.takes_point:
        if point:
            raise InvalidInput(f"point: {query.op} does not take one")
        return query
    name, value = one_coordinate(system, point)
    query = at_point(query, {name: _rational(f"point.{name}", value, bits)})
    return replace(query, density="eta" if name == "eta" else "x") if query.density else query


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
