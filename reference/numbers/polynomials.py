"""Polynomials as lists of coefficients, ascending."""

from collections.abc import Sequence
from operator import itemgetter

from flint import fmpq, fmpq_poly

from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import map_parts, parts
from miopspec.reference.numbers.quotient import Quotient

VARIABLE = fmpq_poly([0, 1])


def horner(coefficients: Sequence[Number], x: Number) -> Number:
    total = coefficients[-1]
    for coefficient in reversed(coefficients[:-1]):
        total = total * x + coefficient
    return total


def trimmed(coefficients: Sequence[Number]) -> list[Number]:
    """Without trailing zeros. The zero polynomial keeps one."""
    degree = max((k for k, coefficient in enumerate(coefficients) if coefficient), default=0)
    return list(coefficients[: degree + 1])


def interpolate(nodes: Sequence[Number], values: Sequence[Number]) -> list[Number]:
    """The polynomial through the points, by Newton's divided differences."""
    differences = list(values)
    for gap in range(1, len(nodes)):
        for k in range(len(nodes) - 1, gap - 1, -1):
            differences[k] = (differences[k] - differences[k - 1]) / (nodes[k] - nodes[k - gap])
    coefficients: list[Number] = []
    for node, difference in zip(reversed(nodes), reversed(differences), strict=True):
        raised = [difference, *coefficients]
        coefficients = [a - node * b for a, b in zip(raised, [*coefficients, 0], strict=True)]
    return coefficients


def coefficients_of(polynomial: Number) -> list[Number]:
    """Of a flint polynomial, which may be a constant or have roots adjoined."""
    polynomial = map_parts(fmpq_poly, polynomial)
    degree = max((part.degree() for part in parts(polynomial) if part), default=0)
    return [map_parts(itemgetter(k), polynomial) for k in range(degree + 1)]


def expand_in(eta: Quotient, function: Quotient, origin: fmpq) -> list[Number]:
    """The coefficients of a function of x that is a polynomial in η(x), where η(origin) = 0."""
    if eta.top == VARIABLE and eta.bottom == 1:
        return coefficients_of(function.top / function.bottom)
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
