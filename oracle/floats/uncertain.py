"""A float target's answer, with a bound on its honest error that follows it through a formula."""

from flint import fmpq

from miopspec.reference.numbers.balls import ball, working_precision
from miopspec.reference.numbers.composite import UNCERTAIN_RANK, Composite, Number
from miopspec.reference.numbers.quadratic import real_and_imaginary

FEWEST_DIGITS = 3
SAFETY = 1000
"""How many times an estimate of rounding an error may be."""


class Inconclusive(Exception):
    """Rounding could explain any answer, or the case would overflow."""


def size(number: Number) -> fmpq:
    """|Re| + |Im|: a norm that stays rational."""
    real, imaginary = real_and_imaginary(number)
    try:
        return fmpq(abs(real) + abs(imaginary))
    except TypeError:  # it holds a square root, such as √q, and then this is only close
        with working_precision(256):
            found = ball(number)
            return fmpq(abs(found.real.mid().fmpq()) + abs(found.imag.mid().fmpq()))


def leaves_digits(tolerance: fmpq, value: Number) -> bool:
    return bool(tolerance * 10**FEWEST_DIGITS <= size(value))


class Uncertain(Composite):
    __slots__ = ("error", "value")
    rank = UNCERTAIN_RANK

    def __init__(self, value: Number, error: fmpq) -> None:
        self.value, self.error = value, error

    @staticmethod
    def of(number: Number) -> "Uncertain":
        return number if isinstance(number, Uncertain) else Uncertain(number, fmpq(0))

    def plus(self, other: Number) -> Number:
        other = Uncertain.of(other)
        return Uncertain(self.value + other.value, self.error + other.error)

    def times(self, other: Number) -> Number:
        other = Uncertain.of(other)
        error = self.error * (size(other.value) + other.error) + size(self.value) * other.error
        return Uncertain(self.value * other.value, error)

    def inverse(self) -> Number:
        if not self.value or not leaves_digits(self.error, self.value):
            raise Inconclusive("a divisor is too uncertain")
        inverse = 1 / self.value
        return Uncertain(inverse, 2 * self.error * size(inverse) ** 2)
