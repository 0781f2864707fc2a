"""The Jacobi system: η = cos 2x, and P_n is P_n^(g−½, h−½)."""

from dataclasses import dataclass
from math import factorial
from typing import Self

from miopspec.reference.equations import equation
from miopspec.reference.hypergeometric import cleared_series, rising
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import is_real
from miopspec.reference.oqm.system import Differential


@dataclass(frozen=True)
class Jacobi(Differential):
    """The factor ρ of a seed is ((1+η)/2)^(½−h) for type I, and ((1−η)/2)^(½−g) for type II."""

    name = "jacobi"
    parameter_names = ("g", "h")
    c_F = -4

    g: Number
    h: Number

    def in_range(self) -> bool:
        return self.is_real() and bool(self.g > self.half and self.h > self.half)

    def in_domain(self, eta: Number) -> bool:
        return is_real(eta) and bool(-1 < eta < 1)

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
