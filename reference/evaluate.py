"""The true answer to an exact query: a value or the coefficients, at singular input too."""

from dataclasses import replace

from flint import fmpq

from miopspec.reference.numbers.balls import Computable, ball
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.polynomials import (
    VARIABLE,
    coefficients_of,
    expand_in,
    horner,
    interpolate,
    trimmed,
)
from miopspec.reference.numbers.quotient import Quotient
from miopspec.reference.printed import as_printed, takes_eta
from miopspec.reference.query import DETERMINANTS, Point, Query
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.singularities import Formula, limit

FASTEST_FOR_COEFFICIENTS = {2: "case_a", 3: "case_b", 4: "case_b"}


def evaluate(query: Query) -> Number:
    """A number, or a list of coefficients. Raises `Undefined` where there is neither."""
    return coefficients(query) if query.wants_coefficients else value(query)


def value(query: Query) -> Number:
    point = query.point
    if point is None:
        return continued(as_printed, query)
    if isinstance(point.eta, Computable):
        polynomial = coefficients(query)
        if len(polynomial) == 1:
            return polynomial[0]
        return Computable(lambda: horner([ball(c) for c in polynomial], ball(point.eta)))
    if point.x is None and not takes_eta(query):
        return horner(coefficients(query), point.eta)
    return continued(as_printed, query)


def continued(formula: Formula, query: Query) -> Number:
    """The formula's value, or its limit."""
    try:
        return formula(query)
    except ZeroDivisionError:
        return limit(formula, query)


def coefficients(query: Query) -> list[Number]:
    """Ascending in η, without trailing zeros."""
    system = query.system
    if query.op in DETERMINANTS and query.form is None:
        query = replace(query, form=FASTEST_FOR_COEFFICIENTS[system.section])
    try:
        if takes_eta(query):
            return coefficients_of(as_printed(replace(query, point=Point(VARIABLE))))
        if isinstance(system, Lattice) and system.is_real():
            x = Quotient(VARIABLE)
            in_x = as_printed(query.at(x)) * x**0
            return expand_in(query.eta(x), in_x, system.lattice(0))
    except ZeroDivisionError:
        pass  # singular for every η, so each point needs its own limit
    return _interpolated(query)


def _interpolated(query: Query) -> list[Number]:
    samples: dict[Number, Number] = {}
    x = fmpq(1, 11)  # steps of 1 from here miss the usual singular points
    while len(samples) <= query.degree:
        x += 1
        samples[query.eta(x)] = continued(as_printed, query.at(x))
    return trimmed(interpolate(list(samples), list(samples.values())))
