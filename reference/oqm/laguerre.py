"""The Laguerre system: η = x², and P_n is L_n^(g−½)."""

from dataclasses import dataclass
from math import factorial
from typing import Self

from miopspec.reference.equations import equation
from miopspec.reference.hypergeometric import cleared_series, rising
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import is_real
from miopspec.reference.oqm.system import Differential


@dataclass(frozen=True)
class Laguerre(Differential):
    """The factor ρ of a seed is e^η for type I, and η^(½−g) for type II."""

    name = "laguerre"
    parameter_names = ("g",)
    c_F = 2

    g: Number

    def in_range(self) -> bool:
        return self.is_real() and bool(self.g > self.half)

    def in_domain(self, eta: Number) -> bool:
        return is_real(eta) and bool(eta > 0)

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
