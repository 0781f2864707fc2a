"""The little q-Laguerre and little q-Jacobi systems. A point is z = q^x."""

from dataclasses import dataclass
from typing import ClassVar, Self

from flint import fmpq

from miopspec.reference.equations import equation
from miopspec.reference.hypergeometric import product, q_rising, series
from miopspec.reference.numbers.balls import ball
from miopspec.reference.numbers.composite import Number
from miopspec.reference.orthogonality.special import q_infinite
from miopspec.reference.rdqm.extent import InfiniteLattice
from miopspec.reference.rdqm.system import QLattice, Triple


class LittleQ(InfiniteLattice, QLattice):
    """The formulas of little q-Jacobi. At b = 0 each is the one printed for little q-Laguerre."""

    textbook_notation = None
    eta_range = (0, 1)
    factorials_per_term = 4
    series_cancels = False
    weight_exponents = ()

    a: Number
    b: Number

    @equation("2.12", "2.13")
    def in_range(self) -> bool:
        a, b, q = self.a, self.b, self.q
        return self.is_real() and bool(0 < a < 1 / q and b < 1 / q)

    @equation("2.22")
    def B(self, z: Number) -> Number:
        return self.a * (1 / z - self.b * self.q)

    @equation("2.22")
    def D(self, z: Number) -> Number:
        return 1 / z - 1

    @equation("2.23")
    def energy(self, n: int) -> Number:
        a, b, q = self.a, self.b, self.q
        return (q**-n - 1) * (1 - a * b * q ** (n + 1))

    @equation("2.23")
    def eta(self, z: Number) -> Number:
        return 1 - z

    def point_at(self, eta: Number) -> Number:
        return 1 - eta

    def monic_point(self, y: Number) -> Number:
        return 1 - y

    @equation("2.23")
    def phi(self, z: Number) -> Number:
        return z

    @equation("2.24")
    def series(self, n: int, eta: Number) -> Number:
        a, b, q, z = self.a, self.b, self.q, 1 - eta
        return series(
            (1 - q ** (k - n))
            * (1 - a * b * q ** (n + 1 + k))
            / ((1 - b * q ** (k + 1)) * (1 - q ** (k + 1)) * a * q**k)
            * (q**k - z)
            for k in range(n)
        )

    @equation("2.24")
    def conventional_series(self, n: int, eta: Number) -> Number:
        """The second series printed, in powers of z."""
        a, b, q, z = self.a, self.b, self.q, 1 - eta
        p_n = series(
            (1 - q ** (k - n))
            * (1 - a * b * q ** (n + 1 + k))
            / ((1 - a * q ** (k + 1)) * (1 - q ** (k + 1)))
            * (q * z)
            for k in range(n)
        )
        return q_rising(q**-n / a, q, n) / q_rising(b * q, q, n) * p_n

    def other_series(self, n: int, eta: Number) -> Number:
        return self.conventional_series(n, eta)

    def recurrence(self, n: int) -> tuple[Number, Number]:
        a, b, q = self.a, self.b, self.q
        low, middle, high = (1 - a * b * q ** (2 * n + k) for k in range(3))
        A = -a * q ** (2 * n + 1) * (1 - b * q ** (n + 1)) * (1 - a * b * q ** (n + 1))
        return A / (middle * high), -(1 - q**n) * (1 - a * q**n) / (low * middle)

    def leading_upper(self, k: int) -> Number:
        return self.b * self.q - self.q**-k / self.a

    def leading_lower(self, k: int) -> Number:
        return self.leading_untwisted(k)

    def leading_untwisted(self, k: int) -> Number:
        return self.q**-k - self.b * self.q

    @equation("2.25")
    def lattice_weight(self, x: int) -> Number:
        a, b, q = self.a, self.b, self.q
        return q_rising(b * q, q, x) / q_rising(q, q, x) * (a * q) ** x

    def weight_tail(self) -> tuple[fmpq, fmpq]:
        return self.a * self.q, 1 + abs(self.b * self.q)

    def squared_norm(self, n: int) -> Number:
        a, b, q = self.a, self.b, self.q
        ratio = q_rising(q, q, n) * q_rising(a * q, q, n) / q_rising(b * q, q, n) / (a * q**n) ** n
        if n:
            ratio /= q_rising(a * b * q**2, q, n - 1) * (1 - a * b * q ** (2 * n + 1))
        if (k := self.site(b)) is not None and k >= 0:  # b = q^k, and the products cancel
            return ratio / q_rising(a * q, q, k + 1)
        return ratio * q_infinite(ball(a * b * q**2), ball(q)) / q_infinite(ball(a * q), ball(q))

    @equation("2.40")
    def virtual_energy(self, v: int, t: str = "I") -> Number:
        a, b, q = self.a, self.b, self.q
        return -(1 - a * q**-v) * (1 - b * q ** (v + 1))

    @equation("2.41")
    def alpha(self, t: str = "I") -> Number:
        return self.a

    @equation("2.41")
    def alpha_prime(self, t: str = "I") -> Number:
        return -(1 - self.a) * (1 - self.b * self.q)

    @equation("2.44")
    def nu(self, x: Number) -> Number:
        return self.a**x

    @equation("2.47", "2.96")
    def r(self, j: int, z: Number, M: int) -> Number:
        return self.a ** (j - 1) * z**M

    @equation("2.58")
    def virtual_forward_terms(self, v: int, z: Number) -> Triple:
        a, b, q = self.a, self.b, self.q
        return 1, 1 / a, -(1 - a * q**-v) * (1 - b * q ** (v + 1)) / (a * (1 - b * q))

    @equation("2.59")
    def virtual_backward_terms(self, z: Number) -> Triple:
        b, q = self.b, self.q
        return 1 - b * q * z, 1 - z, (1 - b * q) * z

    @equation("2.82", "2.89")
    def case_a_nu_ratio(self, j: int, z: Number, M: int) -> Number:
        return z ** (M + 1 - j)

    @equation("2.87", "2.88")
    def case_a_factor(self, size: int) -> Number:
        a, b, q = self.a, self.b, self.q
        factorials = product(q_rising(b * q, q, m) for m in range(1, size))
        q_power = q ** (size * (size - 1) * (size - 2) // 6)
        return (-a) ** (size * (size - 1) // 2) / (q_power * factorials)

    @equation("2.96")
    def case_b_nu_ratio(self, l: int, z: Number, M: int) -> Number:
        return (self.a / self.q) ** (l - 1) * z ** (M - 1)


@dataclass(frozen=True)
class LittleQLaguerre(LittleQ):
    name = "little_q_laguerre"
    short_name = "lqL"
    parameter_names = ("a", "q")

    a: Number
    q: Number
    b: ClassVar[Number] = 0  # type: ignore[misc]

    @equation("2.12")
    def shifted(self, u: int) -> Self:
        return self._at(self.a * self.q**u, self.q)

    @equation("2.35")
    def twisted(self, t: str = "I") -> Self:
        return self._at(1 / self.a, self.q)

    @equation("2.36")
    def tilde_shifted(self, u: int, t: str = "I") -> Self:
        return self._at(self.a * self.q**-u, self.q)


@dataclass(frozen=True)
class LittleQJacobi(LittleQ):
    name = "little_q_jacobi"
    short_name = "lqJ"
    parameter_names = ("a", "b", "q")

    a: Number
    b: Number
    q: Number

    @equation("2.13")
    def shifted(self, u: int) -> Self:
        return self._at(self.a * self.q**u, self.b * self.q**u, self.q)

    @equation("2.35")
    def twisted(self, t: str = "I") -> Self:
        return self._at(1 / self.a, self.b, self.q)

    @equation("2.36")
    def tilde_shifted(self, u: int, t: str = "I") -> Self:
        return self._at(self.a * self.q**-u, self.b * self.q**u, self.q)
