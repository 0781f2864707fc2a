"""Polynomials made from another, as maps on its coefficients: exact ones, balls or expressions."""

from math import perm

from miopspec.oracle.balls.certified import CoefficientMap
from miopspec.oracle.reading.spellings import parse_whole
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.numbers.composite import Number


def derivative(field: str, order: object) -> CoefficientMap:
    times = parse_whole(field, order)
    if times < 0:
        raise InvalidInput(f"{field}: must not be negative")

    def differentiate(coefficients: list[Number]) -> list[Number]:
        raised = [perm(k, times) * c for k, c in enumerate(coefficients) if k >= times]
        return raised or [0 * coefficients[0]]

    return differentiate


def composed(first: CoefficientMap | None, second: CoefficientMap) -> CoefficientMap:
    return second if first is None else lambda coefficients: second(first(coefficients))


def monic(coefficients: list[Number]) -> list[Number]:
    *lower, leading = coefficients
    if not lower and leading == 0:
        raise Undefined("the polynomial is zero, so no multiple of it is monic")
    return [*(c / leading for c in lower), 0 / leading + 1]  # a ball over itself is not exactly 1
