"""The special functions in the weights and norms. Each is exact where rational, or else a ball."""

from math import factorial

from flint import acb, arb, ctx, fmpq

from miopspec.reference.hypergeometric import rising
from miopspec.reference.numbers.balls import Computable, ball, in_context, power
from miopspec.reference.numbers.composite import Number


def gamma(a: Number) -> Number:
    return fmpq(factorial(int(a) - 1)) if _is_counting(a) else ball(a).gamma()


def beta(a: Number, b: Number) -> Number:
    """Γ(a) Γ(b) / Γ(a+b)."""
    for whole, other in ((a, b), (b, a)):
        if _is_counting(whole):
            return gamma(whole) / rising(other, int(whole))
    return gamma(a) * gamma(b) * ball(a + b).rgamma()


def _is_counting(a: Number) -> bool:
    return isinstance(a, fmpq) and a.q == 1 and a > 0


def real_power(base: Number, exponent: Number) -> Number:
    """For a base that is not negative."""
    found = power(base, exponent) if isinstance(base, fmpq) else ball(base) ** ball(exponent)
    return ball(found) if isinstance(found, Computable) else found


def q_infinite(a: acb, q: acb) -> acb:
    """(a; q)_∞: the first factors, then Euler's series once each term is under half the last."""
    if not a.is_finite() or not abs(q) < 1:
        return acb("nan")  # the precision is too low
    first, a, small = 1 - a, a * q, abs(1 - q) / 2
    logarithm = acb(0)  # a long product of complex balls would widen at every turn
    while a.abs_upper() > small:
        logarithm, a = logarithm + (1 - a).log(), a * q
    total, term, q_k, tiny = acb(1), acb(1), acb(1), arb(2) ** -ctx.prec
    while term.abs_upper() > tiny:
        term, q_k = term * a * q_k / (q_k * q - 1), q_k * q
        total += term
    rest = arb(0, term.abs_upper())
    return first * logarithm.exp() * (total + acb(rest, 0 if a.imag.is_zero() else rest))


def root_q_infinite(a: Number, q: Number) -> Number:
    """√(a; q)_∞ in mpmath numbers. The small factors together turn by less than a right angle."""
    mp, head = a.context, 1
    while abs(a) > (1 - q) / 2:
        head, a = head * mp.sqrt(1 - a), a * q
    return head * mp.sqrt(in_context(mp, Computable(lambda: q_infinite(ball(a), ball(q)))))
