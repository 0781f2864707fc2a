"""A derivative at one point, without the coefficients: a short Taylor series of balls goes through
the formula. At a high degree that takes n steps, where the coefficients take n².
"""

from dataclasses import replace
from math import perm

from flint import arb

from miopspec.oracle.balls.ball_polynomial import finite
from miopspec.oracle.balls.changes import CoefficientMap
from miopspec.oracle.balls.enclosures import Ball, value_ball, with_carried_point
from miopspec.oracle.exact.evaluate import for_coefficients
from miopspec.oracle.formulas import as_printed, takes_eta
from miopspec.oracle.query import Point, Query
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.determinants import Matrix, cofactor_expansion
from miopspec.reference.numbers.jet import Jet, derivatives, taylor_terms


def changed_ball(query: Query, change: CoefficientMap) -> Ball:
    """`value_ball` of the changed polynomial. It is not finite where this way cannot tell."""
    try:
        if change.order == 0:
            found = value_ball(query)
        elif change.order > query.degree:  # zero, provided that the polynomial exists
            found = 0 * finite(value_ball(query))
        else:
            found = _derivative(for_coefficients(replace(query, form=None)), change.order)
        return found if change.monic_at is None else found / _leading(query, change.monic_at)
    except ZeroDivisionError:
        return arb.nan()


def _leading(query: Query, order: int) -> Ball:
    """That of a derivative, if the degree is the generic one. Otherwise the ball holds zero."""
    if query.record.leading is None or order > query.degree:
        return arb(0)
    return query.record.leading(query) * perm(query.degree, order)


def _derivative(query: Query, order: int) -> Ball:
    query = replace(query, system=query.system.using(determinant=_determinant))
    assert query.point is not None
    if takes_eta(query):
        in_eta = derivatives(
            lambda eta: as_printed(query.at_point(Point(eta))), query.point.eta, order + 1
        )
        return arb(1) * in_eta[order]
    x = with_carried_point(query).x
    terms = taylor_terms(lambda y: as_printed(query.at(y)), x, order + 1)
    slope = _differentiated(taylor_terms(query.eta, x, order + 1))
    for size in range(order, 0, -1):  # d/dη is d/dx over dη/dx
        quotient = Jet(_differentiated(terms), size, 1) / Jet(slope, size, 1)
        terms = quotient.terms
    return arb(1) * terms[0]


def _differentiated(terms: list[Number]) -> list[Number]:
    return [k * term for k, term in enumerate(terms)][1:]


def _determinant(columns: Matrix) -> Number:
    return cofactor_expansion([[*map(finite, column)] for column in columns])
