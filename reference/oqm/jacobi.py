"""The Jacobi system: η = cos 2x, and P_n is P_n^(g−½, h−½)."""

from dataclasses import dataclass
from math import factorial
from typing import Self

from flint import acb, arb, fmpq

from miopspec.reference.continuous import Trapezoid
from miopspec.reference.conventions import Textbook
from miopspec.reference.equations import equation
from miopspec.reference.hypergeometric import cleared_series, rising
from miopspec.reference.intervals import Arc, circle_nodes
from miopspec.reference.numbers.balls import ball
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import is_real
from miopspec.reference.oqm.system import Differential
from miopspec.reference.orthogonality.special import beta, real_power
from miopspec.reference.system import EIGEN, Index


def _from_textbook(alpha: Number, beta: Number) -> tuple[Number, ...]:
    return (2 * alpha + 1) / 2, (2 * beta + 1) / 2


def _to_textbook(g: Number, h: Number) -> tuple[Number, ...]:
    return (2 * g - 1) / 2, (2 * h - 1) / 2


@dataclass(frozen=True)
class Jacobi(Differential):
    """The factor ρ of a seed is ((1+η)/2)^(½−h) for type I, and ((1−η)/2)^(½−g) for type II."""

    name = "jacobi"
    short_name = "J"
    parameter_names = ("g", "h")
    textbook_notation = Textbook(
        ("alpha", "beta"),
        _from_textbook,
        _to_textbook,
        x_is_eta=True,
        relation="g and h as the textbook's α and β: here α = g − 1/2 and β = h − 1/2",
        weight_ratio="2 ** (alpha + beta + 2)",
    )
    interval = Arc(2)
    trapezoid = Trapezoid(step=0.25)
    factorials_per_term = 3
    bits_lost_per_degree = 1.8
    c_F = -4

    g: Number
    h: Number

    def in_range(self) -> bool:
        return self.is_real() and bool(self.g > self.half and self.h > self.half)

    def in_domain(self, eta: Number) -> bool:
        return is_real(eta) and bool(-1 < eta < 1)

    def nodes(self, count: int) -> list[Number]:
        return [(z + 1 / z) / 2 for z in circle_nodes(count)]

    def point_inside(self, t: fmpq) -> Number:
        return 1 - t

    def shifted(self, u: int) -> Self:
        return self._at(self.g + u, self.h + u)

    def tilde_shifted(self, u: int, t: str = "I") -> Self:
        u = u if t == "I" else -u
        return self._at(self.g + u, self.h - u)

    def twisted(self, t: str = "I") -> Self:
        return self._at(self.g, 1 - self.h) if t == "I" else self._at(1 - self.g, self.h)

    def energy(self, n: int) -> Number:
        return 4 * n * (n + self.g + self.h)

    def series(self, n: int, eta: Number) -> Number:
        second, lower, argument = n + self.g + self.h, self.g + self.half, (1 - eta) / 2
        ratios = (((k - n) * (second + k) / (k + 1) * argument, lower + k) for k in range(n))
        return cleared_series(ratios) / factorial(n)

    def other_series(self, n: int, eta: Number) -> Number:
        return (-1) ** n * self._at(self.h, self.g).series(n, -eta)

    @property
    def origin(self) -> Number:
        return self.one

    def at_origin(self, n: int) -> Number:
        return rising(self.g + self.half, n) / factorial(n)

    def recurrence(self, n: int) -> tuple[Number, Number]:
        g, h, middle = self.g, self.h, 2 * n + self.g + self.h
        A = (2 * (n + g) + 1) * (n + g + h) / (middle * (middle + 1))
        return A, n * (2 * (n + h) - 1) / ((middle - 1) * middle)

    def U(self, eta: Number) -> Number:
        g, h, sin_squared, cos_squared = self.g, self.h, (1 - eta) / 2, (1 + eta) / 2
        return g * (g - 1) / sin_squared + h * (h - 1) / cos_squared - (g + h) ** 2

    def has_parity(self) -> bool:
        return bool(self.g == self.h)

    def in_flint(self, n: int, eta: arb) -> arb:
        return eta.jacobi_p(n, self.g - self.half, self.h - self.half)

    def leading(self, n: int) -> Number:
        return rising(n + self.g + self.h, n) / (2**n * factorial(n))

    def leading_gap(self, left: Index, right: Index) -> Number:
        if left.type == right.type:
            return right.degree - left.degree
        inverse_slope_of_u = {"I": 2, "II": -2, EIGEN: 1}
        gap = self._growth(*right) - self._growth(*left)
        return gap / inverse_slope_of_u[left.type] / inverse_slope_of_u[right.type]

    def _growth(self, d: int, t: str) -> Number:
        """ε, where the column's wavefunction over the ground state grows like η^ε."""
        if t == EIGEN:
            return self.arithmetic.number(d)
        return d + self.half - (self.h if t == "I" else self.g)

    def continuous_weight(self, x: acb) -> acb:
        return x.sin() ** ball(2 * self.g) * x.cos() ** ball(2 * self.h)

    def weight_in_eta(self, eta: Number) -> Number:
        g, h, half = self.g, self.h, self.half
        return real_power((1 - eta) / 2, g - half) * real_power((1 + eta) / 2, h - half) / 4

    @property
    def weight_exponents(self) -> tuple[Number, ...]:
        return self.g, self.h

    def quadrature_node(self, t: arb) -> tuple[arb, arb]:
        if t > 0:  # x would lose its distance from π/2, so take the mirror image
            eta, density = self._at(self.h, self.g).quadrature_node(-t)
            return -eta, density
        x = (2 * t.sinh()).exp().atan()
        return self._node(x, (2 * x).sin() * t.cosh())

    def squared_norm(self, n: int) -> Number:
        g, h = n + self.g, n + self.h
        return beta(g + self.half, h + self.half) * rising(g + h - n, n) / (2 * factorial(n))

    def c1(self, eta: Number) -> Number:
        return self.h - self.g - (self.g + self.h + 1) * eta

    def c2(self, eta: Number) -> Number:
        return 1 - eta * eta

    def u(self, t: str, eta: Number) -> Number:
        return (1 + eta) / 2 if t == "I" else (1 - eta) / 2

    def w(self, t: str) -> Number:
        return (self.half - self.h) / 2 if t == "I" else (self.g - self.half) / 2

    def alpha(self, t: str = "I") -> Number:
        return self.one

    def alpha_prime(self, t: str = "I") -> Number:
        g, h = self.g, self.h
        return -(2 * g + 1) * (2 * h - 1) if t == "I" else -(2 * g - 1) * (2 * h + 1)

    @equation("4.5")
    def forward_factor(self, n: int) -> Number:
        return -2 * (n + self.g + self.h)

    @equation("4.5")
    def backward_factor(self, n: int) -> Number:
        return self.arithmetic.number(-2 * (n + 1))

    @equation("4.6")
    def f_tilde(self, v: int, t: str) -> Number:
        return 2 * (self.h - self.half - v) if t == "I" else -2 * (self.g - self.half - v)

    @equation("4.6")
    def b_tilde(self, v: int, t: str) -> Number:
        return -2 * (self.g + self.half + v) if t == "I" else 2 * (self.h + self.half + v)
