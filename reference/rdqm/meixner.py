"""The Meixner system."""

from dataclasses import dataclass
from math import factorial
from typing import Self

from flint import fmpq

from miopspec.reference.equations import equation
from miopspec.reference.hypergeometric import product, rising, series
from miopspec.reference.numbers.composite import Number
from miopspec.reference.orthogonality.special import real_power
from miopspec.reference.rdqm.extent import InfiniteLattice
from miopspec.reference.rdqm.system import LinearLattice, Triple


@dataclass(frozen=True)
class Meixner(InfiniteLattice, LinearLattice):
    name = "meixner"
    short_name = "M"
    parameter_names = ("beta", "c")
    textbook_notation = None
    eta_range = (0, None)
    factorials_per_term = 2
    series_cancels = False

    beta: Number
    c: Number

    @equation("2.11")
    def in_range(self) -> bool:
        return self.is_real() and bool(self.beta > 0 and 0 < self.c < 1)

    @equation("2.11")
    def shifted(self, u: int) -> Self:
        return self._at(self.beta + u, self.c)

    @equation("2.18")
    def B(self, x: Number) -> Number:
        return self.c * (x + self.beta)

    @equation("2.18")
    def D(self, x: Number) -> Number:
        return x

    @equation("2.19")
    def energy(self, n: int) -> Number:
        return (1 - self.c) * n

    @equation("2.19")
    def eta(self, x: Number) -> Number:
        return x

    def point_at(self, eta: Number) -> Number:
        return eta

    def monic_point(self, y: Number) -> Number:
        return y

    @equation("2.19")
    def phi(self, x: Number) -> Number:
        return self.one

    @equation("2.20")
    def series(self, n: int, eta: Number) -> Number:
        argument = 1 - 1 / self.c
        return series(
            (k - n) * argument / ((self.beta + k) * (k + 1)) * (k - eta) for k in range(n)
        )

    def recurrence(self, n: int) -> tuple[Number, Number]:
        return self.c * (n + self.beta) / (self.c - 1), n / (self.c - 1)

    def leading_upper(self, k: int) -> Number:
        return 1 - 1 / self.c

    def leading_lower(self, k: int) -> Number:
        return self.leading_untwisted(k)

    def leading_untwisted(self, k: int) -> Number:
        return self.beta + k

    @equation("2.21")
    def lattice_weight(self, x: int) -> Number:
        return rising(self.beta, x) * self.c**x / factorial(x)

    def weight_tail(self) -> tuple[fmpq, fmpq]:
        return self.c, max(fmpq(0), self.beta - 1)

    @property
    def weight_exponents(self) -> tuple[Number, ...]:
        return (self.beta,)

    def squared_norm(self, n: int) -> Number:
        return real_power(1 - self.c, -self.beta) / self.lattice_weight(n)

    @equation("2.35")
    def twisted(self, t: str = "I") -> Self:
        return self._at(self.beta, 1 / self.c)

    @equation("2.36")
    def tilde_shifted(self, u: int, t: str = "I") -> Self:
        return self._at(self.beta + u, self.c)

    @equation("2.40")
    def virtual_energy(self, v: int, t: str = "I") -> Number:
        return -(1 - self.c) * (v + self.beta)

    @equation("2.41")
    def alpha(self, t: str = "I") -> Number:
        return self.c

    @equation("2.41")
    def alpha_prime(self, t: str = "I") -> Number:
        return -(1 - self.c) * self.beta

    @equation("2.44")
    def nu(self, x: Number) -> Number:
        return self.c**x

    @equation("2.47", "2.96")
    def r(self, j: int, x: Number, M: int) -> Number:
        return self.c ** (j - 1)

    @equation("2.58")
    def virtual_forward_terms(self, v: int, x: Number) -> Triple:
        beta, c = self.beta, self.c
        return 1, 1 / c, -(1 - c) * (v + beta) / (c * beta)

    @equation("2.59")
    def virtual_backward_terms(self, x: Number) -> Triple:
        return x + self.beta, x, self.beta

    @equation("2.82")
    def case_a_nu_ratio(self, j: int, x: Number, M: int) -> Number:
        return self.one

    @equation("2.83", "2.85")
    def case_a_factor(self, size: int) -> Number:
        factorials = product(rising(self.beta, m) for m in range(1, size))
        return (-self.c) ** (size * (size - 1) // 2) / factorials

    @equation("2.96")
    def case_b_nu_ratio(self, l: int, x: Number, M: int) -> Number:
        return self.c ** (l - 1)
