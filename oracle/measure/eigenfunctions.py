"""The eigenfunctions of norm 1, P_{D,n} √(weight/norm). See spec/orthogonality.md.

Each of the three factors may lie far outside the range of a double while their product does not.
So they stay exact numbers or balls, whose exponents have no bound, and only the product is rounded.
"""

from flint import arb, ctx, fmpq

from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.balls.rounding import Rounded, to_bits
from miopspec.oracle.query import Point
from miopspec.reference.numbers.balls import Computable, ball, power
from miopspec.reference.numbers.composite import Number


def normalised(P: Number, weight: Number, norm: Number) -> Number:
    """Of exact numbers or `Computable`s. It is exact if they are, and the square root is rational.

    >>> normalised(fmpq(-5), fmpq(2), fmpq(18))
    -5/3
    """
    if P == 0 or weight == 0:
        return fmpq(0)
    if all(isinstance(factor, fmpq) for factor in (P, weight, norm)):
        root = power(weight / norm, fmpq(1, 2))
        if isinstance(root, fmpq):
            return P * root
    return Computable(lambda: ball(P).real * (ball(weight).real / ball(norm).real).sqrt())


def certified_value(polynomial: Truth, point: Point | None) -> Computable:
    """A real value, without the cost of its fraction. At a true zero its ball is exactly 0."""

    def with_margin(real: Rounded, imaginary: Rounded) -> arb:
        return arb(real) * arb(1, fmpq(2, 2**ctx.prec))

    return Computable(lambda: polynomial.answer(point, to_bits(ctx.prec), with_margin))
