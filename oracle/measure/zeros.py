"""The certified zeros of a polynomial."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import cast

from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly

from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.cost import afford
from miopspec.reference.errors import Undefined
from miopspec.reference.numbers.balls import ball, working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.polynomials import VARIABLE, horner
from miopspec.reference.numbers.quadratic import I, Quadratic, real_and_imaginary

Factors = list[tuple[list[Number], int]]
"""Polynomials without multiple zeros, each with its power."""

QUICK_TRIES, PATIENT_TRIES = 3, 7


def zeros(truth: Truth, digits: int, factors: Callable[[], Factors] | None = None) -> list[Number]:
    """Rationals that agree with the zeros to `digits` digits: real ones first, and ascending.

    With irrational parameters there are no exact coefficients, and `factors` must stand in.
    """
    degree, bits = truth.query.degree, 4 * digits + 16
    afford(1e-6 * degree**3 + 1e-9 * degree**2 * bits**1.5)
    search = partial(_search, degree, bits)
    found = None
    if factors or "q" in truth.query.system.parameters:  # whose exact coefficients are long
        found = search(lambda: _simple_zeros(truth.coefficient_balls()), QUICK_TRIES)
    if found is None and factors:
        found = search(partial(_zeros_of_product, factors()), PATIENT_TRIES)
    elif found is None:
        found = search(partial(zero_balls, truth.exact(None)), PATIENT_TRIES)
    if found is None:
        raise Undefined("the zeros cannot be told apart at any precision within the limits")
    return sorted(found, key=lambda zero: (isinstance(zero, Quadratic), *real_and_imaginary(zero)))


def _search(
    degree: int, bits: int, enclose: Callable[[], list[acb] | None], tries: int
) -> list[Number] | None:
    for attempt in range(tries):
        with working_precision(4 * bits + (8 * degree << 2 * attempt)):
            if (balls := enclose()) is not None:
                found = [_settled(each, bits) for each in balls]
                if all(zero is not None for zero in found):
                    return found
    return None


def _settled(zero: acb, bits: int) -> Number:
    """A part counts as 0 if it may be, and is negligible at twice the precision."""
    parts = []
    for part in (zero.real, zero.imag):
        if part.rel_accuracy_bits() >= bits:
            parts.append(part.mid().fmpq())
        elif part.contains(0) and part.rad() < abs(zero) / 4**bits:
            parts.append(fmpq(0))
        else:
            return None
    return parts[0] + I * parts[1]


def _zeros_of_product(factors: Factors) -> list[acb] | None:
    found: list[acb] = []
    for coefficients, power in factors:
        if (simple := _simple_zeros(coefficients)) is None:
            return None
        found += simple * power
    return found


def _simple_zeros(coefficients: Sequence[Number]) -> list[acb] | None:
    """From balls. None if those are too wide, as they always are for a multiple zero but 0."""
    balls = acb_poly([*map(ball, coefficients)]).coeffs()  # without exact zeros at the top
    _refuse_zero(not balls)
    at_origin = next(k for k, each in enumerate(balls) if not each.is_zero())
    if balls[-1].contains(0) or balls[at_origin].contains(0):
        return None
    try:
        found = acb_poly(balls[at_origin:]).roots(arb(2) ** -(ctx.prec // 2), ctx.prec)
    except ValueError:
        return None
    # The zero of a real polynomial is real if its mirror image can be no other zero.
    mirrors = (zero.conjugate() for zero in found if zero.imag.contains(0))
    if any(sum(map(mirror.overlaps, found)) > 1 for mirror in mirrors):
        return None
    return [acb(0)] * at_origin + list(found)


def _refuse_zero(is_zero: bool) -> None:
    if is_zero:
        raise Undefined("the polynomial is zero, so every number is a zero of it")


def zero_balls(coefficients: Sequence[Number]) -> list[acb] | None:
    """Of an exact polynomial, with multiplicity; None if the precision is too low.

    A real zero has an imaginary part of exactly zero.
    """
    _refuse_zero(not any(coefficients))
    rational = horner([c / coefficients[-1] for c in coefficients], VARIABLE)
    while isinstance(rational, Quadratic):
        rational = rational.norm()  # which adds the zeros of the conjugate
    roots = counted_roots(fmpq_poly(rational))
    if sum(times for _, times in roots) < len(coefficients):
        return [root for root, times in roots for _ in range(times)]
    # No multiplicity is counted too low, so if the total is right then each one is.
    found: list[acb] = []
    polynomial: Number = acb_poly([*map(ball, coefficients)])
    while roots := [(root, times) for root, times in roots if polynomial(root).contains(0)]:
        found += [root for root, _ in roots]
        polynomial = polynomial.derivative()
        if len(found) >= len(coefficients):
            return None
    return found


def counted_roots(polynomial: fmpq_poly) -> list[tuple[acb, int]]:
    """Each with its multiplicity, which python-flint's annotations leave out."""
    return cast("list[tuple[acb, int]]", polynomial.complex_roots())
