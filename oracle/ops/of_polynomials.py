"""What is read off P_{D,n}: its derivatives in η, and its zeros."""

from dataclasses import replace
from functools import cache, lru_cache, partial

from flint import acb, arb, ctx, fmpq

from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.balls.changes import derivative
from miopspec.oracle.balls.rounding import Rounded, Rounding, rounded, to_bits
from miopspec.oracle.exact.evaluate import evaluate
from miopspec.oracle.exact.second_opinion import other_form, second_opinion
from miopspec.oracle.floats.derived import derivative_noise, polynomial_overflows, zeros_noise
from miopspec.oracle.matching import matched
from miopspec.oracle.measure.zeros import zeros
from miopspec.oracle.ops.polynomials import MULTI_INDEXED
from miopspec.oracle.ops.record import Derivation, Op, Result, Scaling
from miopspec.oracle.query import Query
from miopspec.reference.errors import Undefined
from miopspec.reference.numbers.balls import Computable, ball
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import real_and_imaginary

ORDER_BITS = 30
FIRST_BITS = 160
"""To which zeros are found in order to count them. It is enough for the default 30 digits."""


def _derivative(query: Query) -> Number:
    return Truth(query.polynomial, change=derivative("order", query.order)).exact(query.point)


def _derivative_by_other_form(query: Query) -> Number:
    truth = Truth(query.polynomial, second_opinion, derivative("order", query.order))
    return truth.exact(query.point)


def _rounded_derivative(query: Query, rounding: Rounding) -> list[Rounded]:
    truth = Truth(query.polynomial, change=derivative("order", query.order))
    return [truth.answer(query.point, rounding, lambda *parts: parts)]


def _zeros_of(polynomial: Query) -> list[Number]:
    """Exactly up to degree 1, and otherwise as numbers that can be had to any precision."""
    if polynomial.degree <= 1:
        constant, *slope = evaluate(polynomial)
        if not (constant or slope):
            raise Undefined("the polynomial is zero, so every number is a zero of it")
        return [-constant / each for each in slope]
    first = _found(polynomial, FIRST_BITS)

    @cache
    def to_precision(bits: int) -> list[Number]:
        return first if bits <= FIRST_BITS else matched(_found(polynomial, bits), first)

    def enclosure(k: int) -> acb:
        middle, margin = ball(to_precision(ctx.prec)[k]), arb(1, fmpq(1, 2**ctx.prec))
        return acb(middle.real * margin, middle.imag * margin)

    return [Computable(partial(enclosure, k)) for k in range(len(first))]


@lru_cache(maxsize=32)
def _found(polynomial: Query, bits: int) -> list[Number]:
    """Real ones first, ascending. Conjugates follow each other in one order at any precision."""

    def place(zero: Number) -> tuple[bool, fmpq, fmpq]:
        real, imaginary = real_and_imaginary(zero)
        if imaginary:
            (digits, power), _ = rounded(real, to_bits(ORDER_BITS))
            real = digits * fmpq(2) ** power
        return bool(imaginary), real, imaginary

    return sorted(zeros(Truth(polynomial), max(bits, 2 * ORDER_BITS) // 3 + 1), key=place)


def _zeros_by_other_form(query: Query) -> list[Number]:
    return _zeros_of(replace(query.polynomial, form=other_form(query.polynomial)))


def _rounded_zeros(query: Query, rounding: Rounding) -> list[Rounded]:
    return [rounded(zero, rounding) for zero in _found(query.polynomial, rounding.bits)]


DERIVATIVE = Op(
    name="derivative",
    fields=("indices", "n", "order"),
    result=Result.VALUE,
    formula=_derivative,
    second_opinion=_derivative_by_other_form,
    scaling=Scaling.LINEAR,
    leading=MULTI_INDEXED.leading,
    derivation=Derivation(_rounded_derivative, derivative_noise, polynomial_overflows),
)

ZEROS = Op(
    name="zeros",
    fields=("indices", "n"),
    result=Result.ZEROS,
    formula=lambda query: _zeros_of(query.polynomial),
    second_opinion=_zeros_by_other_form,
    scaling=Scaling.NONE,
    leading=MULTI_INDEXED.leading,
    is_rational=lambda query: query.degree <= 1,
    derivation=Derivation(_rounded_zeros, zeros_noise, polynomial_overflows),
)
