"""The certified zeros of a polynomial."""

from collections.abc import Callable
from functools import partial

from flint import acb, arb, fmpq, fmpq_poly

from miopspec.oracle import cost
from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.balls.enclosures import enclosed
from miopspec.oracle.balls.rounding import to_bits
from miopspec.oracle.measure.roots import on_imaginary_axis, real_multiple, simple_zeros, zero_balls
from miopspec.oracle.measure.sweep import Sweep, TooCoarse
from miopspec.oracle.query import Point
from miopspec.reference.errors import Undefined
from miopspec.reference.numbers.balls import working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I, Quadratic, real_and_imaginary
from miopspec.reference.rdqm.system import Lattice

Factors = list[tuple[list[Number], int]]
"""Polynomials without multiple zeros, each with its power."""

QUICK_TRIES, PATIENT_TRIES = 3, 7
LOWEST_SWEPT_N = 16
"""Below it, flint's root finder is as fast."""


def zeros(truth: Truth, digits: int, factors: Callable[[], Factors] | None = None) -> list[Number]:
    """Rationals that agree with the zeros to `digits` digits: real ones first, and ascending.

    With irrational parameters there are no exact coefficients, and `factors` must stand in.
    """
    degree, bits = truth.query.degree, _bits_for(digits)
    found = None
    if _may_be_swept(truth):
        found = _swept(truth, bits, is_exact=factors is None)
    if found is None:
        cost.afford(cost.roots_cost(degree, bits))
        found = _isolated(truth, partial(_search, degree, bits), factors)
    if found is None:
        raise Undefined("the zeros cannot be told apart at any precision within the limits")
    return sorted(found, key=lambda zero: (isinstance(zero, Quadratic), *real_and_imaginary(zero)))


def zeros_cost(truth: Truth, digits: int) -> float:
    """The estimated seconds that `zeros` takes for an admissible polynomial."""
    query, bits = truth.query, _bits_for(digits)
    if _may_be_swept(truth):
        return cost.sweep_cost(query, cost.sweep_bits(query, bits), bits)
    return cost.roots_cost(query.degree, bits)


def _bits_for(digits: int) -> int:
    return 4 * digits + 16


def _may_be_swept(truth: Truth) -> bool:
    return truth.query.n >= max(LOWEST_SWEPT_N, truth.query.degree / 2) and truth.has_real_form()


def _swept(truth: Truth, bits: int, is_exact: bool) -> list[Number] | None:
    """The quick way, for a polynomial with about n real zeros. None if it is not one."""
    system, precision = truth.query.system, cost.sweep_bits(truth.query, bits)
    sweep = Sweep(fmpq(0 if isinstance(system, Lattice) else system.eta_range[0]), bits)
    for attempt in range(QUICK_TRIES + 1):
        cost.afford(cost.sweep_cost(truth.query, precision << attempt, bits))
        with working_precision(precision << attempt):
            if (coefficients := _real_coefficients(truth, is_exact)) is None:
                return None
            at_origin = next(k for k, each in enumerate(coefficients) if not each.is_zero())
            coefficients = coefficients[at_origin:]
            if coefficients[0].contains(0) or coefficients[-1].contains(0):
                continue
            try:
                balls = sweep.zeros(coefficients)
            except TooCoarse:
                continue
            if balls is None:
                return None
            if is_exact and any(zero.real.contains(0) for zero in balls):
                balls = _with_imaginary_zeros(balls, truth.exact(None)[at_origin:])
            found = _settled(balls, bits)
            return None if found is None else [fmpq(0)] * at_origin + found
    return None


def _real_coefficients(truth: Truth, is_exact: bool) -> list[arb] | None:
    """Balls cannot show that the degree drops, or that 0 is a zero. Exact arithmetic can."""
    balls = truth.coefficient_balls()
    if is_exact and len(balls) > 1 and balls[0].contains(0) and _vanishes_at_origin(truth):
        balls = [arb(0), *balls[1:]]
    nonzero = [each for each in balls if not each.is_zero()]
    if is_exact and nonzero and (nonzero[0].contains(0) or balls[-1].contains(0)):
        balls = [*map(enclosed, truth.exact(None))]
    return real_multiple(balls) if len(balls) > 1 and not balls[-1].is_zero() else None


def _vanishes_at_origin(truth: Truth) -> bool:
    return bool(truth.answer(Point(fmpq(0)), to_bits(2), lambda *parts: parts == ((0, 0), (0, 0))))


def _with_imaginary_zeros(balls: list[acb], coefficients: list[Number]) -> list[acb]:
    monic = [c / coefficients[-1] for c in coefficients]
    if not all(isinstance(c, fmpq) for c in monic):
        return balls
    return [on_imaginary_axis(zero, fmpq_poly(monic)) for zero in balls]


def _isolated(
    truth: Truth, search: Callable[..., list[Number] | None], factors: Callable[[], Factors] | None
) -> list[Number] | None:
    """The way for any polynomial. Balls come first where the exact coefficients are long."""
    if factors or "q" in truth.query.system.parameters:
        found = search(lambda: simple_zeros(truth.coefficient_balls()), QUICK_TRIES)
        if found is not None:
            return found
    if factors:
        return search(partial(_zeros_of_product, factors()), PATIENT_TRIES)
    return search(partial(zero_balls, truth.exact(None)), PATIENT_TRIES)


def _search(
    degree: int, bits: int, enclose: Callable[[], list[acb] | None], tries: int
) -> list[Number] | None:
    for attempt in range(tries):
        with working_precision(4 * bits + (8 * degree << 2 * attempt)):
            if (balls := enclose()) is not None and (found := _settled(balls, bits)) is not None:
                return found
    return None


def _settled(balls: list[acb], bits: int) -> list[Number] | None:
    """Their centres, if each part is exactly zero or is known to `bits` bits."""
    parts = (part for zero in balls for part in (zero.real, zero.imag))
    if not all(part.is_zero() or part.rel_accuracy_bits() >= bits - 2 for part in parts):
        return None
    return [zero.real.mid().fmpq() + I * zero.imag.mid().fmpq() for zero in balls]


def _zeros_of_product(factors: Factors) -> list[acb] | None:
    found: list[acb] = []
    for coefficients, power in factors:
        if (simple := simple_zeros(coefficients)) is None:
            return None
        found += simple * power
    return found
