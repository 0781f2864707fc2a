"""Small rational numbers, built from a stream of integer choices."""

from collections.abc import Callable, Sequence
from math import gcd
from typing import TypeVar

from flint import fmpq, fmpz

from miopspec.reference.numbers.composite import Number

Choose = Callable[[int, int], int]
"""An integer of a closed range, where lower is simpler. Hypothesis or a seeded generator."""
Item = TypeVar("Item")

HALF = fmpq(1, 2)
SPANS = (1, 1, 4, 4, 4, 16, 64, 500)
"""The widths from which one is drawn, for a range that has no high end."""
WIDEST_CHOICE = 99
"""Hypothesis mixes larger constants from the loaded source files into its draws."""
PRIMES = [p for p in range(3, 1000) if fmpz(p).is_prime()]
SPARE_PRIMES = (101, 103)
"""Never drawn, so that a factor made of them keeps parameters generic."""


class Numbers:
    """Draws generic numbers: each has a prime in its denominator that no earlier one contains.

    Then no sum of them with small coefficients is an integer, and no product is a power of q.
    """

    def __init__(self, choose: Choose, reach: int = 40) -> None:
        self.integer = choose
        self.reach = reach
        """The farthest site on an infinite lattice."""
        self._used = fmpz(SPARE_PRIMES[0] * SPARE_PRIMES[1])

    def one_of(self, items: Sequence[Item]) -> Item:
        return items[self.integer(0, len(items) - 1)]

    def shuffled(self, items: Sequence[Item]) -> list[Item]:
        rest = list(items)
        return [rest.pop(self.integer(0, len(rest) - 1)) for _ in items]

    def between(self, low: Number, high: Number, also: Sequence[int] = ()) -> fmpq:
        """A number of the open interval. Those in `also` would do too, but are not generic."""
        width = fmpq(high - low)
        if width < fmpq(1, 40):
            self.reserve(fmpq(low), width)
            return fmpq(low) + width * self.between(0, 1)
        skip = self.integer(0, 7)
        free = (p for p in PRIMES if p * width > 2 and self._used % p)
        prime = next(p for position, p in enumerate(free) if position == skip)
        first, last = int(fmpq(low * prime).floor()) + 1, int(fmpq(high * prime).ceil()) - 1
        steps = min(last - first, WIDEST_CHOICE)
        top = first + self.integer(0, steps) * (last - first) // steps
        if top % prime == 0:
            top += 1 if top < last else -1
        self.reserve(number := fmpq(top, prime))
        return number

    def above(self, low: Number, spans: Sequence[int] = SPANS) -> fmpq:
        return self.between(low, low + self.one_of(spans))

    def base(self, denominators: Sequence[int]) -> fmpq:
        """q, or its root: a fraction between 0 and 1. Draw it before the generic numbers."""
        bottom = self.one_of(denominators)
        top = self.one_of([k for k in range(1, bottom) if gcd(k, bottom) == 1])
        self.reserve(number := fmpq(top, bottom))
        return number

    def simple(self, largest: int) -> fmpq:
        """A positive fraction, often an integer, as people choose for a point."""
        bottom = self.one_of((1, 1, 2, 3, 4, 5))
        return fmpq(self.integer(1, min(largest * bottom, WIDEST_CHOICE)), bottom)

    def reserve(self, *numbers: fmpq) -> None:
        for number in numbers:
            self._used *= (number.p or 1) * number.q
