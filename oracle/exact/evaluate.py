"""The true answer to an exact query: a value or the coefficients, at singular input too."""

from dataclasses import replace
from operator import itemgetter

from flint import fmpq, fmpq_poly

from miopspec.oracle.cost import (
    LIMIT_SLOWDOWN,
    afford_exactly,
    interpolation_cost,
    polynomial_cost,
    value_cost,
)
from miopspec.oracle.exact import bareiss
from miopspec.oracle.exact.quotient import Quotient
from miopspec.oracle.exact.singularities import Formula, limit
from miopspec.oracle.formulas import as_printed, needs_coefficients, takes_eta
from miopspec.oracle.query import Point, Query
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.numbers.balls import Computable, ball
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.polynomials import VARIABLE, horner, interpolate, trimmed
from miopspec.reference.numbers.quadratic import Quadratic, map_parts, parts
from miopspec.reference.rdqm.system import Lattice

FASTEST_AT_A_POINT = "case_a"
FASTEST_FOR_COEFFICIENTS = {2: "case_a", 3: "case_b", 4: "case_b"}


def evaluate(query: Query) -> Number:
    """A number, or a list of coefficients. Raises `Undefined` where there is neither."""
    return coefficients(query) if query.wants_coefficients else value(query)


def value(query: Query) -> Number:
    if query.record.is_derived:  # from answers that each see to their own cost and limits
        return query.record.formula(query)
    afford_exactly(value_cost(query))
    point = query.point
    if query.record.takes_form and query.form is None:
        query = replace(query, form=FASTEST_AT_A_POINT)
    if point and needs_coefficients(query):
        return polynomial_at(coefficients(query), point.eta)
    return continued(as_printed, query)


def polynomial_at(polynomial: list[Number], eta: Number) -> Number:
    if isinstance(eta, Computable) and len(polynomial) > 1:
        return Computable(lambda: horner([ball(c) for c in polynomial], ball(eta)))
    return horner(polynomial, eta)


def continued(formula: Formula, query: Query) -> Number:
    """The formula's value, or its limit."""
    try:
        return formula(query)
    except ZeroDivisionError:
        afford_exactly(LIMIT_SLOWDOWN * value_cost(query))
        return limit(formula, query)


def for_coefficients(query: Query) -> Query:
    if query.record.takes_form and query.form is None:
        return replace(query, form=FASTEST_FOR_COEFFICIENTS[query.system.section])
    return query


def coefficients(query: Query, det: bareiss.Determinant = bareiss.determinant) -> list[Number]:
    """Ascending in η, without trailing zeros."""
    system = query.system.using(determinant=det)
    query = for_coefficients(replace(query, system=system, point=None))
    afford_exactly(polynomial_cost(query))
    try:
        if takes_eta(query):
            unit = _unit_of_eta(query)
            in_units = as_printed(replace(query, point=Point(unit * VARIABLE)))
            return [c / unit**k for k, c in enumerate(_coefficients_of(in_units))]
        if isinstance(system, Lattice) and system.is_real():
            x = Quotient(VARIABLE)
            in_x = as_printed(query.at(x)) * x**0
            return _expanded_in(query.eta(x), in_x, system.lattice(0))
    except ZeroDivisionError:
        # Singular for every η, so each point needs its own limit.
        afford_exactly(LIMIT_SLOWDOWN * (query.degree + 1) * value_cost(query))
    afford_exactly(interpolation_cost(query))
    return _interpolated(query)


def _unit_of_eta(query: Query) -> Number:
    """At λ ± δ, entries are rational in η/√κ. Expanding in that keeps √q out of the elimination."""
    system, size = query.system, query.columns
    if isinstance(system, Analytic) and query.form == "case_b" and size % 2 == 0:
        return system.root_kappa if isinstance(system.root_kappa, Quadratic) else 1
    return 1


def _interpolated(query: Query) -> list[Number]:
    samples: dict[Number, Number] = {}
    x = fmpq(1, 11)  # steps of 1 from here miss the usual singular points
    while len(samples) <= query.degree:
        x += 1
        samples[query.eta(x)] = continued(as_printed, query.at(x))
    return trimmed(interpolate(list(samples), list(samples.values())))


def _coefficients_of(polynomial: Number) -> list[Number]:
    """Of a flint polynomial, which may be a constant or have roots adjoined."""
    polynomial = map_parts(fmpq_poly, polynomial)
    degree = max((part.degree() for part in parts(polynomial) if part), default=0)
    return [map_parts(itemgetter(k), polynomial) for k in range(degree + 1)]


def _expanded_in(eta: Quotient, function: Quotient, origin: fmpq) -> list[Number]:
    """The coefficients of a function of x that is a polynomial in η(x), where η(origin) = 0."""
    if eta.top == VARIABLE and eta.bottom == 1:
        return _coefficients_of(function.top / function.bottom)
    degree = max(function.top.degree(), 0) // eta.top.degree()
    # With η = e/w, w^degree · function is Σ c_k e^k w^(degree−k): peel off one c_k at a time.
    power = eta.bottom**degree
    rest = function.top * (power / function.bottom)
    coefficients = []
    for remaining in range(degree, -1, -1):
        coefficients.append(rest(origin) / power(origin))
        rest = (rest - coefficients[-1] * power) / eta.top
        if remaining:
            power /= eta.bottom
    return coefficients
