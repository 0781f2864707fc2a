"""What the families of §3 and §4 share: their x ranges over an interval."""

from abc import abstractmethod
from math import inf
from typing import ClassVar, NamedTuple

from flint import acb, arb, fmpq

from miopspec.reference.intervals import Interval
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import Index, Indices, System


class Trapezoid(NamedTuple):
    """Where the trapezoid rule places its first nodes, in the variable t of `quadrature_node`."""

    step: float
    last_t: float = inf
    """The end of the interval, if t reaches it. Otherwise the integrand dies away."""


class Continuous(System):
    interval: ClassVar[Interval]
    trapezoid: ClassVar[Trapezoid]

    @property
    def eta_range(self) -> tuple[int, int | None]:
        return self.interval.eta_range

    @abstractmethod
    def point_inside(self, t: fmpq) -> Number:
        """A physical point for 0 < t < 1, which nears x = 0 as t does."""

    @abstractmethod
    def continuous_weight(self, x: acb) -> acb:
        """A ball around φ₀(x)², the weight of the P_n, at x itself and not the carried point."""

    @abstractmethod
    def quadrature_node(self, t: arb) -> tuple[arb, arb]:
        """η and φ₀² dx/dt, for a variable t in which the trapezoid rule converges exponentially."""

    def _node(self, x: arb, slope: arb) -> tuple[arb, arb]:
        """`quadrature_node`, from x and dx/dt."""
        return self.interval.eta(acb(x)).real, self.continuous_weight(acb(x)).real * slope

    @abstractmethod
    def leading_gap(self, left: Index, right: Index) -> Number:
        """What two columns give to the Vandermonde determinant of their rates of growth in η."""

    def leading_scale(self, D: Indices, size: int) -> Number:
        """Any further factor in the leading coefficient of the determinant of this size."""
        return self.one
