"""Numbers that pick up a random relative error of about 2^−bits at each input and operation."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from itertools import cycle
from random import Random
from typing import Any

from flint import acb, arb, fmpq

from miopspec.oracle.floats.exponents import decades
from miopspec.reference.numbers.balls import working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I, real_and_imaginary

DOUBLE_BITS = 53
ERRORS = 1009
"""How many random errors are drawn and then cycled through."""


class Noisy:
    """Written out operator by operator, because most of a float run's time is spent here."""

    __slots__ = ("machine", "value")

    def __init__(self, value: Any, machine: "Machine") -> None:
        self.value, self.machine = value, machine

    def __add__(self, other: Number) -> Number:
        if type(other) is Noisy:
            return self.machine.rounded(self.value + other.value)
        return self.machine.rounded(self.value + other) if type(other) is int else NotImplemented

    def __sub__(self, other: Number) -> Number:
        if type(other) is Noisy:
            return self.machine.rounded(self.value - other.value)
        return self.machine.rounded(self.value - other) if type(other) is int else NotImplemented

    def __mul__(self, other: Number) -> Number:
        if type(other) is Noisy:
            return self.machine.rounded(self.value * other.value)
        return self.machine.rounded(self.value * other) if type(other) is int else NotImplemented

    def __truediv__(self, other: Number) -> Number:
        if type(other) is Noisy:
            return self.machine.rounded(self.value / other.value)
        return self.machine.rounded(self.value / other) if type(other) is int else NotImplemented

    __radd__ = __add__
    __rmul__ = __mul__

    def __rsub__(self, other: int) -> "Noisy":
        return self.machine.rounded(other - self.value)

    def __rtruediv__(self, other: int) -> "Noisy":
        return self.machine.rounded(other / self.value)

    def __pow__(self, exponent: int) -> "Noisy":
        return self.machine.rounded(self.value**exponent)

    def __neg__(self) -> "Noisy":
        return Noisy(-self.value, self.machine)

    def __abs__(self) -> float:
        return float(abs(self.value))

    def __bool__(self) -> bool:
        return bool(self.value != 0)


class Machine:
    """Up to 53 bits, on top of Python's floats."""

    def __init__(self, bits: int, seed: int) -> None:
        # Half of the exponent range, so that the product of any two values still fits.
        self.largest = 10.0 ** min(decades(bits) // 2, 150)
        self.smallest = 1 / self.largest
        start, factors = 97 * seed % ERRORS, self._factors(bits)
        self.factors = cycle(factors[start:] + factors[:start])

    @staticmethod
    @cache
    def _factors(bits: int) -> list[tuple[Any, Any]]:
        unit = 2.0 ** -min(bits, DOUBLE_BITS - 1)  # a double cannot hold 1 + 2^−53
        return [(1 + unit * u, complex(1 + unit * u, unit * v)) for u, v in _random_pairs()]

    def rounded(self, value: Any) -> Noisy:
        if value and not self.smallest < abs(value) < self.largest:
            raise OverflowError
        return Noisy(value * next(self.factors)[type(value) is complex], self)

    def whole(self, integer: int) -> Noisy:
        return Noisy(float(integer), self)

    def input(self, number: Number) -> Noisy:
        real, imaginary = map(float, real_and_imaginary(number))
        if number and not (real or imaginary):
            raise OverflowError
        return self.rounded(complex(real, imaginary) if imaginary else real)

    def root(self, square: Noisy) -> Noisy:
        return self.rounded(square.value**0.5)

    def exact(self, number: Noisy | int) -> Number:
        value = complex(number.value if isinstance(number, Noisy) else number)
        return fmpq(*value.real.as_integer_ratio()) + I * fmpq(*value.imag.as_integer_ratio())


class WideMachine(Machine):
    """Beyond 53 bits, on the midpoints of flint's balls."""

    @staticmethod
    @cache
    def _factors(bits: int) -> list[tuple[Any, Any]]:
        unit = arb(2) ** -bits
        return [
            ((1 + unit * u).mid(), acb(1 + unit * u, unit * v).mid()) for u, v in _random_pairs()
        ]

    def rounded(self, value: Any) -> Noisy:
        if not value.is_finite():
            raise ZeroDivisionError
        if value != 0 and not self.smallest < abs(value) < self.largest:
            raise OverflowError
        return Noisy((value * next(self.factors)[not value.imag.is_zero()]).mid(), self)

    def whole(self, integer: int) -> Noisy:
        return Noisy(acb(integer), self)

    def input(self, number: Number) -> Noisy:
        return self.rounded(acb(*real_and_imaginary(number)))

    def root(self, square: Noisy) -> Noisy:
        return self.rounded(square.value.sqrt())

    def exact(self, number: Noisy | int) -> Number:
        value = acb(number.value if isinstance(number, Noisy) else number)
        real, imaginary = (part.man_exp() for part in (value.real, value.imag))
        return real[0] * fmpq(2) ** int(real[1]) + I * imaginary[0] * fmpq(2) ** int(imaginary[1])


@contextmanager
def machine(bits: int, seed: int) -> Iterator[Machine]:
    with working_precision(bits + 8):
        yield (Machine if bits <= DOUBLE_BITS else WideMachine)(bits, seed)


def _random_pairs() -> list[tuple[float, float]]:
    random = Random(0)
    return [(2 * random.random() - 1, 2 * random.random() - 1) for _ in range(ERRORS)]
