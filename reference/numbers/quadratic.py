"""Exact numbers with a square root adjoined: a + b·i above all, and a + b·√q."""

from collections.abc import Callable
from typing import NamedTuple

from flint import fmpq

from miopspec.reference.numbers.composite import IMAGINARY_RANK, Composite, Number, rank


class Root(NamedTuple):
    """A square root that the numbers of lower rank lack."""

    square: Number
    rank: int


IMAGINARY = Root(square=-1, rank=IMAGINARY_RANK)


class Quadratic(Composite):
    """a + b·root, over rationals, polynomials or series. Results with b = 0 collapse to a."""

    __slots__ = ("a", "b", "rank", "root")

    def __init__(self, a: Number, b: Number, root: Root) -> None:
        self.a, self.b, self.root, self.rank = a, b, root, root.rank

    def _with(self, a: Number, b: Number) -> Number:
        return Quadratic(a, b, self.root) if b else a

    def __add__(self, other: Number) -> Number:
        other_rank = rank(other)
        if other_rank < self.rank:
            return Quadratic(self.a + other, self.b, self.root)
        if other_rank > self.rank:
            return other + self
        return self._with(self.a + other.a, self.b + other.b)

    def __neg__(self) -> Number:
        return Quadratic(-self.a, -self.b, self.root)

    def __mul__(self, other: Number) -> Number:
        other_rank = rank(other)
        if other_rank < self.rank:
            return self._with(self.a * other, self.b * other)
        if other_rank > self.rank:
            return other * self
        a, b, c, d = self.a, self.b, other.a, other.b
        real = a * c - b * d if self.root is IMAGINARY else a * c + self.root.square * b * d
        return self._with(real, a * d + b * c)

    def __truediv__(self, other: Number) -> Number:
        other_rank = rank(other)
        if other_rank < self.rank:
            return self._with(self.a / other, self.b / other)
        return other.__rtruediv__(self)

    def __rtruediv__(self, other: Number) -> Number:
        # Multiplying first keeps the division exact when the parts are polynomials.
        return other * self.conjugate() / self.norm()

    def inverse(self) -> Number:
        return 1 / self

    def conjugate(self) -> Number:
        return Quadratic(self.a, -self.b, self.root)

    def norm(self) -> Number:
        return self.a * self.a - self.root.square * self.b * self.b

    def __eq__(self, other: object) -> bool:
        return not self - other

    def __hash__(self) -> int:
        return hash((self.a, self.b, self.root))

    def __repr__(self) -> str:
        root = "i" if self.root is IMAGINARY else f"√({self.root.square})"
        return f"({self.a} + {self.b}·{root})"


I = Quadratic(fmpq(0), fmpq(1), IMAGINARY)


def real_and_imaginary(number: Number) -> tuple[Number, Number]:
    if rank(number) == IMAGINARY_RANK:
        return number.a, number.b
    return number, fmpq(0)


def is_real(number: Number) -> bool:
    return not real_and_imaginary(number)[1]


def conjugate(number: Number) -> Number:
    real, imaginary = real_and_imaginary(number)
    return real - imaginary * I


def map_parts(function: Callable[[Number], Number], number: Number) -> Number:
    """Apply a linear function to each of the parts that contain no root."""
    if isinstance(number, Quadratic):
        return number._with(map_parts(function, number.a), map_parts(function, number.b))
    return function(number)


def parts(number: Number) -> list[Number]:
    return parts(number.a) + parts(number.b) if isinstance(number, Quadratic) else [number]


def on_circle(t: fmpq) -> Number:
    """e^{ix} with tan(x/2) = t: a point of the unit circle with rational parts."""
    return (1 + I * t) / (1 - I * t)
