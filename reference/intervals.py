"""The two intervals of x in §3 and §4, each with its sinusoidal coordinate η."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from math import pi, tan
from operator import methodcaller

from flint import acb, fmpq

from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import on_circle

Cosine = Callable[[Number], Number]
_OF_A_BALL: Cosine = methodcaller("cos")


class Interval(ABC):
    """It starts at x = 0."""

    @property
    @abstractmethod
    def formula(self) -> str:
        """η(x), as text."""

    @property
    @abstractmethod
    def length_over_pi(self) -> fmpq | None:
        """None if it has no end."""

    @property
    @abstractmethod
    def eta_at_ends(self) -> tuple[int, int | None]:
        """At x = 0, and at the other end."""

    @property
    @abstractmethod
    def eta_range(self) -> tuple[int, int | None]:
        """The same two, in ascending order."""

    @abstractmethod
    def eta(self, x: Number, cos: Cosine = _OF_A_BALL) -> Number:
        """For a ball; or for another kind of number, given its cosine."""

    @abstractmethod
    def x(self, eta: acb) -> acb: ...

    @abstractmethod
    def slope(self, x: acb) -> acb:
        """|dη/dx|."""


@dataclass(frozen=True)
class HalfLine(Interval):
    """0 < x < ∞, with η = x²."""

    formula = "x²"
    length_over_pi = None
    eta_at_ends = eta_range = (0, None)

    def eta(self, x: Number, cos: Cosine = _OF_A_BALL) -> Number:
        return x * x

    def x(self, eta: acb) -> acb:
        return eta.sqrt()

    def slope(self, x: acb) -> acb:
        return 2 * x


@dataclass(frozen=True)
class Arc(Interval):
    """0 < x < π/k, with η = cos kx."""

    k: int

    eta_at_ends = (1, -1)
    eta_range = (-1, 1)

    @property
    def formula(self) -> str:
        return "cos x" if self.k == 1 else f"cos {self.k}x"

    @property
    def length_over_pi(self) -> fmpq:
        return fmpq(1, self.k)

    def eta(self, x: Number, cos: Cosine = _OF_A_BALL) -> Number:
        return cos(self.k * x)

    def x(self, eta: acb) -> acb:
        return eta.acos() / self.k

    def slope(self, x: acb) -> acb:
        return self.k * (self.k * x).sin()


def circle_nodes(count: int) -> list[Number]:
    """e^{iθ} near evenly spaced θ in (0, π), with small fractions that stay distinct."""
    bottom = 2 * count + 1
    tangents = (tan(pi * (2 * k + 1) / (4 * count)) for k in range(count))
    return [on_circle(fmpq(round(t * bottom), bottom)) for t in tangents]
