"""Balls around the zeros of any polynomial, by flint's root finder. It takes about degree³ steps.

A real or imaginary part is exactly zero only where that is proved.
"""

from collections.abc import Sequence
from typing import cast

from flint import acb, acb_poly, arb, ctx, fmpq_poly

from miopspec.oracle import cost
from miopspec.reference.errors import Undefined
from miopspec.reference.numbers.balls import ball
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.polynomials import VARIABLE, horner
from miopspec.reference.numbers.quadratic import Quadratic


def zero_balls(coefficients: Sequence[Number]) -> list[acb] | None:
    """Of an exact polynomial, with multiplicity; None if the precision is too low."""
    refuse_zero(not any(coefficients))
    rational = horner([c / coefficients[-1] for c in coefficients], VARIABLE)
    while isinstance(rational, Quadratic):
        rational = rational.norm()  # which adds the zeros of the conjugate
    roots = counted_roots(rational := fmpq_poly(rational))
    roots = [(on_imaginary_axis(root, rational), times) for root, times in roots]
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
    cost.afford(cost.roots_cost(max(polynomial.degree(), 0), 0))
    return cast("list[tuple[acb, int]]", polynomial.complex_roots())


def on_imaginary_axis(zero: acb, P: fmpq_poly) -> acb:
    """A ball that holds no other zero of P, with a real part of exactly 0 if that is so.

    iy is a zero if the real and the imaginary part of P(iy) vanish, and so their common factor.
    """
    if zero.real.is_zero() or not zero.real.contains(0) or zero.imag.contains(0):
        return zero
    signed = [c if k % 4 < 2 else -c for k, c in enumerate(P.coeffs())]
    real, imaginary = (fmpq_poly([c * (k % 2 == j) for k, c in enumerate(signed)]) for j in (0, 1))
    common = real.gcd(imaginary)
    simple = common / common.gcd(common.derivative())
    low, high = (zero.imag.mid().fmpq() + side * zero.imag.rad().fmpq() for side in (-1, 1))
    return acb(0, zero.imag) if simple(low) * simple(high) <= 0 else zero


def simple_zeros(coefficients: Sequence[Number]) -> list[acb] | None:
    """From balls. None if those are too wide, as they always are for a multiple zero but 0."""
    balls = acb_poly([*map(ball, coefficients)]).coeffs()  # without exact zeros at the top
    refuse_zero(not balls)
    at_origin = next(k for k, each in enumerate(balls) if not each.is_zero())
    balls = balls[at_origin:]
    if balls[-1].contains(0) or balls[0].contains(0):
        return None
    cost.afford(cost.roots_cost(len(balls) - 1, 0))
    try:
        found = acb_poly(balls).roots(arb(2) ** -(ctx.prec // 2), ctx.prec)
    except ValueError:
        return None
    if real_multiple(balls) is not None:
        found = [_on_mirror(zero, zero.conjugate(), acb(zero.real), found) for zero in found]
        if all(each.is_zero() for each in balls[1::2]):
            found = [_on_mirror(z, -z.conjugate(), acb(0, z.imag), found) for z in found]
    return [acb(0)] * at_origin + list(found)


def real_multiple(balls: Sequence[arb | acb]) -> list[arb] | None:
    """Real coefficients with the same zeros, if these are all real or all imaginary."""
    if all(each.imag.is_zero() for each in balls):
        return [each.real for each in balls]
    return [each.imag for each in balls] if all(each.real.is_zero() for each in balls) else None


def refuse_zero(is_zero: bool) -> None:
    if is_zero:
        raise Undefined("the polynomial is zero, so every number is a zero of it")


def _on_mirror(zero: acb, image: acb, on_axis: acb, zeros: Sequence[acb]) -> acb:
    """Where a zero's mirror image is a zero too, and can be no other, it lies on the mirror."""
    return on_axis if image.overlaps(zero) and sum(map(image.overlaps, zeros)) == 1 else zero
