"""The coefficients of a long P_n, from its three-term recurrence.

Each step of the recurrence is a 2×2 matrix of polynomials. Multiplying the matrices in halves puts
the work into a few long products, which flint does quickly. It also loses few bits, where the
series of Wilson and Jacobi lose over two for each degree.
"""

from collections.abc import Sequence

from flint import acb, acb_poly, arb, arb_poly

from miopspec.oracle.balls.ball_polynomial import BallPolynomial, finite
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import System

MOST_SINGLE_STEPS = 10

Step = tuple[Number, Number]
"""The polynomial u and the number v of the monic recurrence p_{k+1} = u p_k + v p_{k−1}."""
Pair = tuple[Number, Number]
"""Two polynomials in a row, p_{k−1} and p_k."""


def expanded(system: System, n: int, eta: BallPolynomial, is_real: bool) -> BallPolynomial:
    """P_n(η), for an η without negative powers. Raises if the recurrence may divide by zero.

    If P_n is known to be real, as it is for conjugate parameters, it takes the faster real balls.
    """
    diagonal, below, before = [], [], arb(0)
    for k in range(n):
        A, C = system.recurrence(k)
        C = C if k else 0  # its formula may be 0/0
        diagonal.append(finite(A + C - system.origin))
        below.append(finite(-before * C))
        before = A
    leading = finite(system.leading(n))
    if is_real:
        diagonal, below = ([each.real for each in numbers] for numbers in (diagonal, below))
        leading = leading.real
    variable = eta.terms.left_shift(eta.low)
    if acb in map(type, (*diagonal, *below)):
        variable = acb_poly(variable)
    steps = [(variable + u, v) for u, v in zip(diagonal, below, strict=True)]
    ((_, last),) = _solutions(steps, count=1)
    return BallPolynomial(last * leading)


def _solutions(steps: Sequence[Step], count: int) -> list[Pair]:
    """Where the steps take the pair (0, 1), and if `count` is 2, also the pair (1, 0)."""
    if len(steps) <= MOST_SINGLE_STEPS:
        zero, one = arb_poly([]), arb_poly([1])
        pairs: list[Pair] = [(zero, one), (one, zero)][:count]
        for u, v in steps:
            pairs = [(current, u * current + previous * v) for previous, current in pairs]
        return pairs
    half = len(steps) // 2
    (a, b), (c, d) = _solutions(steps[half:], count=2)
    return [
        (a * current + c * previous, b * current + d * previous)
        for previous, current in _solutions(steps[:half], count)
    ]
