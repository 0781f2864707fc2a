"""The Laguerre system: η = x², and P_n is L_n^(g−½)."""

from dataclasses import dataclass
from math import factorial
from typing import Self

from flint import acb, arb, fmpq

from miopspec.reference.continuous import Trapezoid
from miopspec.reference.conventions import Textbook
from miopspec.reference.equations import equation
from miopspec.reference.hypergeometric import cleared_series, rising
from miopspec.reference.intervals import HalfLine
from miopspec.reference.numbers.balls import ball
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import is_real
from miopspec.reference.oqm.system import Differential
from miopspec.reference.orthogonality.special import gamma, real_power
from miopspec.reference.system import EIGEN, Index


def _from_textbook(alpha: Number) -> tuple[Number, ...]:
    return ((2 * alpha + 1) / 2,)


def _to_textbook(g: Number) -> tuple[Number, ...]:
    return ((2 * g - 1) / 2,)


@dataclass(frozen=True)
class Laguerre(Differential):
    """The factor ρ of a seed is e^η for type I, and η^(½−g) for type II."""

    name = "laguerre"
    short_name = "L"
    parameter_names = ("g",)
    textbook_notation = Textbook(
        ("alpha",),
        _from_textbook,
        _to_textbook,
        x_is_eta=True,
        relation="g as the textbook's α: here α = g − 1/2",
        weight_ratio="2",
    )
    interval = HalfLine()
    trapezoid = Trapezoid(step=0.5)
    factorials_per_term = 2
    bits_lost_per_degree = 0.2
    c_F = 2

    g: Number

    def in_range(self) -> bool:
        return self.is_real() and bool(self.g > self.half)

    def in_domain(self, eta: Number) -> bool:
        return is_real(eta) and bool(eta > 0)

    def nodes(self, count: int) -> list[Number]:
        return [fmpq((k + 1) * (k + 2), 4) for k in range(count)]

    def point_inside(self, t: fmpq) -> Number:
        return t

    def shifted(self, u: int) -> Self:
        return self._at(self.g + u)

    def tilde_shifted(self, u: int, t: str = "I") -> Self:
        return self._at(self.g + (u if t == "I" else -u))

    def twisted(self, t: str = "I") -> Self:
        return self._at(self.g if t == "I" else 1 - self.g)

    def energy(self, n: int) -> Number:
        return self.arithmetic.number(4 * n)

    def series(self, n: int, eta: Number) -> Number:
        lower = self.g + self.half
        ratios = ((self.one * (k - n) / (k + 1) * eta, lower + k) for k in range(n))
        return cleared_series(ratios) / factorial(n)

    @property
    def origin(self) -> Number:
        return self.arithmetic.number(0)

    def at_origin(self, n: int) -> Number:
        return rising(self.g + self.half, n) / factorial(n)

    def recurrence(self, n: int) -> tuple[Number, Number]:
        return -(n + self.g + self.half), -n

    def U(self, eta: Number) -> Number:
        return eta + self.g * (self.g - 1) / eta - 2 * self.g - 1

    def in_flint(self, n: int, eta: arb) -> arb:
        return eta.laguerre_l(n, self.g - self.half)

    def leading(self, n: int) -> Number:
        return (-self.one) ** n / factorial(n)

    def leading_gap(self, left: Index, right: Index) -> Number:
        if left.type == right.type:
            return right.degree - left.degree
        if "I" in (left.type, right.type):  # e^η outgrows every power
            return 1 if right.type == "I" else -1
        return self._growth(*right) - self._growth(*left)

    def _growth(self, d: int, t: str) -> Number:
        """ε, where the column's wavefunction over the ground state grows like η^ε."""
        return self.arithmetic.number(d) if t == EIGEN else d + self.half - self.g

    def continuous_weight(self, x: acb) -> acb:
        return (-x * x).exp() * x ** ball(2 * self.g)

    def weight_in_eta(self, eta: Number) -> Number:
        return real_power(eta, self.g - self.half) * (1 if eta == 0 else ball(-eta).exp()) / 2

    @property
    def weight_exponents(self) -> tuple[Number, ...]:
        return (self.g,)

    def quadrature_node(self, t: arb) -> tuple[arb, arb]:
        x = ((t - (-t - 4).exp()) / 2).exp()
        return self._node(x, x * (1 + (-t - 4).exp()) / 2)

    def squared_norm(self, n: int) -> Number:
        return gamma(n + self.g + self.half) / (2 * factorial(n))

    def c1(self, eta: Number) -> Number:
        return self.g + self.half - eta

    def c2(self, eta: Number) -> Number:
        return eta

    def u(self, t: str, eta: Number) -> Number:
        return self.one if t == "I" else eta

    def w(self, t: str) -> Number:
        return self.one if t == "I" else self.half - self.g

    def alpha(self, t: str = "I") -> Number:
        return -self.one if t == "I" else self.one

    def alpha_prime(self, t: str = "I") -> Number:
        return -4 * self.g - 2 if t == "I" else -4 * self.g + 2

    @equation("4.5")
    def forward_factor(self, n: int) -> Number:
        return self.arithmetic.number(-2)

    @equation("4.5")
    def backward_factor(self, n: int) -> Number:
        return self.arithmetic.number(-2 * (n + 1))

    @equation("4.6")
    def f_tilde(self, v: int, t: str) -> Number:
        return 2 * self.one if t == "I" else -2 * (self.g - self.half - v)

    @equation("4.6")
    def b_tilde(self, v: int, t: str) -> Number:
        return -2 * (self.g + self.half + v) if t == "I" else 2 * self.one
