"""The Racah system."""

from dataclasses import dataclass, replace
from math import factorial
from typing import Self

from miopspec.reference.conventions import Textbook
from miopspec.reference.equations import equation
from miopspec.reference.hypergeometric import product, rising, series
from miopspec.reference.numbers.balls import ball, either_root
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.extent import FiniteLattice
from miopspec.reference.rdqm.system import LinearLattice, Triple


def _from_textbook(alpha: Number, beta: Number, gamma: Number, delta: Number) -> tuple[Number, ...]:
    return alpha + 1, beta + delta + 1, gamma + 1, gamma + delta + 1


def _to_textbook(a: Number, b: Number, c: Number, d: Number) -> tuple[Number, ...]:
    return a - 1, b + c - d - 1, c - 1, d - c


@dataclass(frozen=True)
class Racah(FiniteLattice, LinearLattice):
    name = "racah"
    short_name = "R"
    parameter_names = ("a", "b", "c", "d")
    textbook_notation = Textbook(
        ("alpha", "beta", "gamma", "delta"),
        _from_textbook,
        _to_textbook,
        relation="a, b, c, d as the textbook's α, β, γ, δ: "
        "here α = a − 1, β = b + c − d − 1, γ = c − 1 and δ = d − c",
    )
    ending = "−N"
    factorials_per_term = 4
    series_cancels = False

    a: Number
    b: Number
    c: Number
    d: Number

    @equation("2.14")
    def shifted(self, u: int) -> Self:
        return self._at(self.a + u, self.b + u, self.c + u, self.d + u)

    @equation("2.16")
    def in_range(self) -> bool:
        a, b, c, d = self.a, self.b, self.c, self.d
        return self.is_real() and bool(self.N and 0 < d < a + b and 0 < c < 1 + d)

    @equation("2.26")
    def B(self, x: Number) -> Number:
        a, b, c, d = self.a, self.b, self.c, self.d
        return -(x + a) * (x + b) * (x + c) * (x + d) / ((2 * x + d) * (2 * x + 1 + d))

    @equation("2.27")
    def D(self, x: Number) -> Number:
        a, b, c, d = self.a, self.b, self.c, self.d
        return -(x + d - a) * (x + d - b) * (x + d - c) * x / ((2 * x - 1 + d) * (2 * x + d))

    @equation("2.28")
    def energy(self, n: int) -> Number:
        return n * (n + self.d_tilde())

    @equation("2.28")
    def eta(self, x: Number) -> Number:
        return x * (x + self.d)

    def point_at(self, eta: Number) -> Number:
        return (either_root(self.d * self.d + 4 * eta) - self.d) / 2

    def monic_point(self, y: Number) -> Number:
        return y

    @equation("2.29")
    def phi(self, x: Number) -> Number:
        return (2 * x + self.d + 1) / (self.d + 1)

    @equation("2.29")
    def d_tilde(self) -> Number:
        return self.a + self.b + self.c - self.d - 1

    @equation("2.30")
    def series(self, n: int, eta: Number) -> Number:
        a, b, c, d, d_tilde = self.a, self.b, self.c, self.d, self.d_tilde()
        return series(
            (k - n)
            * (n + k + d_tilde)
            / ((a + k) * (b + k) * (c + k) * (k + 1))
            * (k * (k + d) - eta)  # (k − x)(k + x + d)
            for k in range(n)
        )

    def recurrence(self, n: int) -> tuple[Number, Number]:
        a, b, c, e = self.a, self.b, self.c, self.d_tilde()
        A = (n + a) * (n + b) * (n + c) * (n + e) / ((2 * n + e) * (2 * n + 1 + e))
        return A, (n + e - a) * (n + e - b) * (n + e - c) * n / ((2 * n - 1 + e) * (2 * n + e))

    def leading_upper(self, k: int) -> Number:
        return self.d_tilde() + k

    def leading_lower(self, k: int) -> Number:
        return (self.a + k) * (self.b + k) * self.leading_untwisted(k)

    def leading_untwisted(self, k: int) -> Number:
        return self.c + k

    @equation("2.31")
    def lattice_weight(self, x: int) -> Number:
        """(d)_x/d is cancelled, so that d may vanish."""
        a, b, c, d = self.a, self.b, self.c, self.d
        if x == 0:
            return self.one
        ratios = product(rising(p, x) / rising(d - p + 1, x) for p in (a, b, c))
        return ratios * rising(d + 1, x - 1) * (2 * x + d) / factorial(x)

    def squared_norm(self, n: int) -> Number:
        """Exchanging x with n exchanges d with d̃, so 1/h_n is the dual system's weight."""
        a, b, c, d, d_tilde = self.a, self.b, self.c, self.d, self.d_tilde()
        N = -round(float(ball(a).real))  # a may be a ball
        top = (-1) ** N * rising(d_tilde + 1, N) * rising(d + 1, 2 * N)
        total = top / product(rising(d - p + 1, N) for p in (a, b, c))
        return total / replace(self, d=d_tilde).lattice_weight(n)

    @equation("2.35")
    def twisted(self, t: str = "I") -> Self:
        return self._at(self.d - self.a + 1, self.d - self.b + 1, self.c, self.d)

    @equation("2.36")
    def tilde_shifted(self, u: int, t: str = "I") -> Self:
        return self._at(self.a, self.b, self.c + u, self.d + u)

    @equation("2.40")
    def virtual_energy(self, v: int, t: str = "I") -> Number:
        return -(self.c + v) * (self.a + self.b - self.d - v - 1)

    @equation("2.41")
    def alpha(self, t: str = "I") -> Number:
        return self.one

    @equation("2.41")
    def alpha_prime(self, t: str = "I") -> Number:
        return -self.c * (self.a + self.b - self.d - 1)

    @equation("2.44")
    def nu(self, x: Number) -> Number:
        a, b, d = self.a, self.b, self.d
        return a.context.gammaprod(
            [1 - a, x + b, d - a + 1, b - d - x], [1 - a - x, b, x + d - a + 1, b - d]
        )

    @equation("2.45")
    def nu_at_site(self, x: int) -> Number:
        a, b, d = self.a, self.b, self.d
        return rising(1 - a - x, x) * rising(b, x) / (rising(d - a + 1, x) * rising(b - d - x, x))

    def _pair(self, x: Number, k: int) -> Number:
        """(x+a, x+b)_k."""
        return rising(x + self.a, k) * rising(x + self.b, k)

    def _twisted_pair(self, x: Number, k: int) -> Number:
        """(x+d−a, x+d−b)_k."""
        return rising(x + self.d - self.a, k) * rising(x + self.d - self.b, k)

    @equation("2.47", "2.96")
    def r(self, j: int, x: Number, M: int) -> Number:
        top = self._pair(x, j - 1) * self._twisted_pair(x + j, M + 1 - j)
        return top / self._twisted_pair(1, M)

    @equation("2.58")
    def virtual_forward_terms(self, v: int, x: Number) -> Triple:
        a, b, c, d = self.a, self.b, self.c, self.d
        C = (c + v) * (a + b - d - 1 - v) * (2 * x + d + 1) / c
        return (x + a) * (x + b), (x + d - a + 1) * (x + d - b + 1), C

    @equation("2.59")
    def virtual_backward_terms(self, x: Number) -> Triple:
        c, d = self.c, self.d
        return (x + c) * (x + d), (x + d - c) * x, c * (2 * x + d)

    @equation("2.82", "2.93")
    def case_a_nu_ratio(self, j: int, x: Number, M: int) -> Number:
        return self._twisted_pair(x + j, M + 1 - j) / self._twisted_pair(j, M + 1 - j)

    @equation("2.96")
    def case_b_nu_ratio(self, l: int, x: Number, M: int) -> Number:
        top = self._twisted_pair(x + l + 1, M - l) * self._pair(x, l - 1)
        return top / self._twisted_pair(2, M - 1)
