"""Polynomials made from another by differentiating it, and by making it monic."""

from dataclasses import dataclass
from math import perm

from miopspec.oracle.reading.spellings import parse_whole
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.numbers.composite import Number


@dataclass(frozen=True)
class CoefficientMap:
    """Any sequence of those steps. Only the last division by a leading coefficient counts."""

    order: int = 0
    """Of the derivative in η."""
    monic_at: int | None = None
    """The order of the derivative whose leading coefficient divides it, if any does."""

    def __call__(self, coefficients: list[Number]) -> list[Number]:
        """On exact coefficients, balls or expressions."""
        if self.monic_at is None:
            return _differentiated(coefficients, self.order)
        made_monic = _monic(_differentiated(coefficients, self.monic_at))
        return _differentiated(made_monic, self.order - self.monic_at)


monic = CoefficientMap(monic_at=0)


def derivative(field: str, order: object) -> CoefficientMap:
    times = parse_whole(field, order)
    if times < 0:
        raise InvalidInput(f"{field}: must not be negative")
    return CoefficientMap(times)


def composed(first: CoefficientMap | None, second: CoefficientMap) -> CoefficientMap:
    if first is None:
        return second
    monic_at = first.monic_at if second.monic_at is None else first.order + second.monic_at
    return CoefficientMap(first.order + second.order, monic_at)


def _differentiated(coefficients: list[Number], times: int) -> list[Number]:
    raised = [perm(k, times) * c for k, c in enumerate(coefficients) if k >= times]
    return raised or [0 * coefficients[0]]


def _monic(coefficients: list[Number]) -> list[Number]:
    *lower, leading = coefficients
    if not lower and leading == 0:
        raise Undefined("the polynomial is zero, so no multiple of it is monic")
    return [*(c / leading for c in lower), 0 / leading + 1]  # a ball over itself is not exactly 1
