"""The q-Racah system. A point is z = q^x."""

from dataclasses import dataclass, replace
from typing import Self

from miopspec.reference.conventions import Textbook
from miopspec.reference.equations import equation
from miopspec.reference.hypergeometric import product, q_rising, series
from miopspec.reference.numbers.balls import ball, either_root
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.extent import FiniteLattice
from miopspec.reference.rdqm.system import QLattice, Triple


def _from_textbook(
    alpha: Number, beta: Number, gamma: Number, delta: Number, q: Number
) -> tuple[Number, ...]:
    return alpha * q, beta * delta * q, gamma * q, gamma * delta * q, q


def _to_textbook(a: Number, b: Number, c: Number, d: Number, q: Number) -> tuple[Number, ...]:
    return a / q, b * c / (d * q), c / q, d / c, q


@dataclass(frozen=True)
class QRacah(FiniteLattice, QLattice):
    name = "q_racah"
    short_name = "qR"
    parameter_names = ("a", "b", "c", "d", "q")
    textbook_notation = Textbook(
        ("alpha", "beta", "gamma", "delta", "q"),
        _from_textbook,
        _to_textbook,
        relation="a, b, c, d as the textbook's α, β, γ, δ: "
        "here α = a/q, β = bc/(dq), γ = c/q and δ = d/c",
    )
    ending = "q^−N, which a rounded float is not"
    factorials_per_term = 4
    series_cancels = True

    a: Number
    b: Number
    c: Number
    d: Number
    q: Number

    @equation("2.15")
    def shifted(self, u: int) -> Self:
        s = self.q**u
        return self._at(self.a * s, self.b * s, self.c * s, self.d * s, self.q)

    @equation("2.17")
    def in_range(self) -> bool:
        a, b, c, d, q = self.a, self.b, self.c, self.d, self.q
        return self.is_real() and bool(self.N and 0 < a * b < d < 1 and q * d < c < 1)

    @equation("2.26")
    def B(self, z: Number) -> Number:
        a, b, c, d, q = self.a, self.b, self.c, self.d, self.q
        top = (1 - a * z) * (1 - b * z) * (1 - c * z) * (1 - d * z)
        return -top / ((1 - d * z**2) * (1 - d * q * z**2))

    @equation("2.27")
    def D(self, z: Number) -> Number:
        a, b, c, d, q = self.a, self.b, self.c, self.d, self.q
        top = (1 - d / a * z) * (1 - d / b * z) * (1 - d / c * z) * (1 - z)
        return -self.d_tilde() * top / ((1 - d / q * z**2) * (1 - d * z**2))

    @equation("2.28")
    def energy(self, n: int) -> Number:
        return (self.q**-n - 1) * (1 - self.d_tilde() * self.q**n)

    @equation("2.28")
    def eta(self, z: Number) -> Number:
        return (1 / z - 1) * (1 - self.d * z)

    def point_at(self, eta: Number) -> Number:
        y = eta + 1 + self.d
        root = either_root(y * y - 4 * self.d)
        return 2 / (y + root if y.real > 0 else y - root)

    def monic_point(self, y: Number) -> Number:
        return 1 / y

    @equation("2.29")
    def phi(self, z: Number) -> Number:
        return (1 / z - self.d * self.q * z) / (1 - self.d * self.q)

    @equation("2.29")
    def d_tilde(self) -> Number:
        return self.a * self.b * self.c / (self.d * self.q)

    @equation("2.30")
    def series(self, n: int, eta: Number) -> Number:
        a, b, c, d, q = self.a, self.b, self.c, self.d, self.q
        first, second, y = q**-n, self.d_tilde() * q**n, eta + 1 + d
        return series(
            (1 - first * q_k)
            * (1 - second * q_k)
            * q
            / ((1 - a * q_k) * (1 - b * q_k) * (1 - c * q_k) * (1 - q * q_k))
            * (1 + d * q_k * q_k - q_k * y)  # (1 − q^{k−x})(1 − dq^{k+x})
            for q_k in (q**k for k in range(n))
        )

    def recurrence(self, n: int) -> tuple[Number, Number]:
        a, b, c, d, q, q_n = self.a, self.b, self.c, self.d, self.q, self.q**n
        e = self.d_tilde() * q_n
        A = (1 - a * q_n) * (1 - b * q_n) * (1 - c * q_n) * (1 - e)
        C = d * (1 - e / a) * (1 - e / b) * (1 - e / c) * (1 - q_n)
        middle = 1 - e * q_n
        return A / (middle * (1 - e * q_n * q)), C / ((1 - e * q_n / q) * middle)

    def leading_upper(self, k: int) -> Number:
        return 1 - self.d_tilde() * self.q**k

    def leading_lower(self, k: int) -> Number:
        return (1 - self.a * self.q**k) * (1 - self.b * self.q**k) * self.leading_untwisted(k)

    def leading_untwisted(self, k: int) -> Number:
        return 1 - self.c * self.q**k

    @equation("2.31")
    def lattice_weight(self, x: int) -> Number:
        """(d; q)_x/(1−d) is cancelled, so that d may be 1."""
        a, b, c, d, q = self.a, self.b, self.c, self.d, self.q
        if x == 0:
            return self.one
        ratios = product(q_rising(p, q, x) / q_rising(d * q / p, q, x) for p in (a, b, c))
        top = q_rising(d * q, q, x - 1) * (1 - d * q ** (2 * x))
        return ratios * top / (q_rising(q, q, x) * self.d_tilde() ** x)

    def squared_norm(self, n: int) -> Number:
        """Exchanging x with n exchanges d with d̃, so 1/h_n is the dual system's weight."""
        a, b, c, d, q, d_tilde = self.a, self.b, self.c, self.d, self.q, self.d_tilde()
        N = -round(float((ball(a).log() / ball(q).log()).real))  # a may be a ball
        top = q_rising(d_tilde * q, q, N) * q_rising(d * q, q, 2 * N)
        powers = (-d_tilde) ** N * q ** (N * (N + 1) // 2)
        total = top / (powers * product(q_rising(d * q / p, q, N) for p in (a, b, c)))
        return total / replace(self, d=d_tilde).lattice_weight(n)

    @equation("2.35")
    def twisted(self, t: str = "I") -> Self:
        dq = self.d * self.q
        return self._at(dq / self.a, dq / self.b, self.c, self.d, self.q)

    @equation("2.36")
    def tilde_shifted(self, u: int, t: str = "I") -> Self:
        s = self.q**u
        return self._at(self.a, self.b, self.c * s, self.d * s, self.q)

    @equation("2.40")
    def virtual_energy(self, v: int, t: str = "I") -> Number:
        a, b, c, d, q = self.a, self.b, self.c, self.d, self.q
        return -(1 - c * q**v) * (1 - a * b / d * q ** (-v - 1))

    @equation("2.41")
    def alpha(self, t: str = "I") -> Number:
        return self.a * self.b / (self.d * self.q)

    @equation("2.41")
    def alpha_prime(self, t: str = "I") -> Number:
        return -(1 - self.c) * (1 - self.a * self.b / (self.d * self.q))

    @equation("2.44")
    def nu(self, x: Number) -> Number:
        a, b, d, q, z = self.a, self.b, self.d, self.q, self.q**x
        top = product(q.context.qp(u, q) for u in (q / (a * z), b, d * q * z / a, b / d))
        return top / product(q.context.qp(u, q) for u in (q / a, b * z, d * q / a, b / (d * z)))

    @equation("2.45")
    def nu_at_site(self, x: int) -> Number:
        a, b, d, q = self.a, self.b, self.d, self.q
        top = q_rising(q ** (1 - x) / a, q, x) * q_rising(b, q, x)
        return top / (q_rising(d * q / a, q, x) * q_rising(b / d * q**-x, q, x))

    def _pair(self, z: Number, k: int) -> Number:
        """(az, bz; q)_k."""
        return q_rising(self.a * z, self.q, k) * q_rising(self.b * z, self.q, k)

    def _twisted_pair(self, z: Number, k: int) -> Number:
        """(dz/a, dz/b; q)_k."""
        return q_rising(self.d / self.a * z, self.q, k) * q_rising(self.d / self.b * z, self.q, k)

    @equation("2.47", "2.96")
    def r(self, j: int, z: Number, M: int) -> Number:
        top = self._pair(z, j - 1) * self._twisted_pair(self.step(z, j), M + 1 - j)
        return top / (self.alpha() ** (j - 1) * z**M * self._twisted_pair(self.q, M))

    @equation("2.58")
    def virtual_forward_terms(self, v: int, z: Number) -> Triple:
        a, b, c, d, q = self.a, self.b, self.c, self.d, self.q
        B = a * b / (d * q) * (1 - d / a * q * z) * (1 - d / b * q * z)
        C = (1 - c * q**v) * (1 - a * b / d * q ** (-v - 1)) * (1 - d * q * z**2) / (1 - c)
        return (1 - a * z) * (1 - b * z), B, C

    @equation("2.59")
    def virtual_backward_terms(self, z: Number) -> Triple:
        c, d = self.c, self.d
        return (1 - c * z) * (1 - d * z), c * (1 - d / c * z) * (1 - z), (1 - c) * (1 - d * z**2)

    @equation("2.82", "2.93")
    def case_a_nu_ratio(self, j: int, z: Number, M: int) -> Number:
        k = M + 1 - j
        return z**-k * self._twisted_pair(self.step(z, j), k) / self._twisted_pair(self.q**j, k)

    @equation("2.96")
    def case_b_nu_ratio(self, l: int, z: Number, M: int) -> Number:
        q = self.q
        top = self._twisted_pair(self.step(z, l + 1), M - l) * self._pair(z, l - 1)
        powers = (self.alpha() / q) ** (l - 1) * z ** (M - 1)
        return top / (powers * self._twisted_pair(q**2, M - 1))
