"""The Wilson system. A point is carried as ix."""

from dataclasses import dataclass
from itertools import combinations
from math import factorial
from typing import Self

from flint import acb, arb, fmpq

from miopspec.reference.continuous import Trapezoid
from miopspec.reference.conventions import Textbook, renamed
from miopspec.reference.equations import equation
from miopspec.reference.hypergeometric import cleared_series, product, rising
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.intervals import HalfLine
from miopspec.reference.numbers.balls import ball, power
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I, real_and_imaginary
from miopspec.reference.system import EIGEN, Index, opposite


@dataclass(frozen=True)
class Wilson(Analytic):
    name = "wilson"
    short_name = "W"
    parameter_names = ("a1", "a2", "a3", "a4")
    coordinate_names = ("x", "eta")
    textbook_notation = Textbook(("a", "b", "c", "d"), renamed, renamed)
    interval = HalfLine()
    trapezoid = Trapezoid(step=0.25)
    bits_lost_per_degree = 2.7
    factorials_per_term = 4
    is_polar = False
    series_cancels = False

    @equation("3.4")
    def shifted(self, u: int) -> Self:
        half = self.one * u / 2
        return self._at(self.a1 + half, self.a2 + half, self.a3 + half, self.a4 + half)

    @equation("3.4")
    def step(self, ix: Number, k: int) -> Number:
        return ix - self.one * k / 2

    def mirror(self, ix: Number) -> Number:
        return -ix

    @property
    def root_kappa(self) -> Number:
        return self.one

    @equation("3.4")
    def in_domain(self, ix: Number) -> bool:
        real, imaginary = real_and_imaginary(ix)
        return bool(real == 0 and imaginary > 0)

    def coordinates(self, ix: Number) -> dict[str, Number]:
        return {"x": ix / I}

    def carry(self, coordinate: str, value: Number) -> Number:
        return I * value if coordinate == "x" else None

    def carried(self, x: acb) -> acb:
        return acb(0, 1) * x

    def rational_point_at(self, eta: fmpq) -> Number | None:
        x = power(eta, fmpq(1, 2))
        return I * x if isinstance(x, fmpq) else None

    def nodes(self, count: int) -> list[Number]:
        return [I * fmpq(2 * k + 1, 2) for k in range(count)]

    def point_inside(self, t: fmpq) -> Number:
        return 2 * I * t

    def beyond_strip(self, eta: acb) -> arb:
        """In η the strip is the inside of a parabola."""
        return 2 * (abs(eta) - eta.real) - 1

    @equation("3.6")
    def allows(self, a: Number) -> bool:
        return bool(real_and_imaginary(a)[0] > 0)

    @equation("3.7")
    def V(self, ix: Number) -> Number:
        return product(a + ix for a in self.a) / (2 * ix * (2 * ix + 1))

    @equation("3.8")
    def eta(self, ix: Number) -> Number:
        return -(ix * ix)

    @equation("3.8")
    def phi(self, ix: Number) -> Number:
        return -2 * self.arithmetic.i * ix

    @equation("3.9")
    def energy(self, n: int) -> Number:
        return n * (n + self.b1() - 1)

    @equation("3.11")
    def series(self, n: int, eta: Number) -> Number:
        """The prefactor cancels the lower factorials, which may vanish."""
        a1, a2, a3, a4 = self.a
        second, s2, s3, s4 = n + self.b1() - 1, a1 + a2, a1 + a3, a1 + a4
        return cleared_series(
            (
                (k - n) * (second + k) / (k + 1) * ((a1 + k) ** 2 + eta),  # (a1+k+ix)(a1+k−ix)
                (s2 + k) * ((s3 + k) * (s4 + k)),
            )
            for k in range(n)
        )

    @property
    def origin(self) -> Number:
        return -(self.a1**2)

    def at_origin(self, n: int) -> Number:
        return product(rising(self.a1 + a, n) for a in self.a[1:])

    def recurrence(self, n: int) -> tuple[Number, Number]:
        (a1, a2, a3, a4), b1 = self.a, self.b1()
        A = (n + b1 - 1) * (n + a1 + a2) * (n + a1 + a3) * (n + a1 + a4)
        C = n * (n - 1 + a2 + a3) * (n - 1 + a2 + a4) * (n - 1 + a3 + a4)
        middle = 2 * n - 1 + b1
        return -A / (middle * (middle + 1)), -C / ((middle - 1) * middle)

    def leading(self, n: int) -> Number:
        return (-1) ** n * rising(n + self.b1() - 1, n)

    def leading_gap(self, left: Index, right: Index) -> Number:
        if left.type == right.type:
            return right.degree - left.degree
        gap = self._growth(*right) - self._growth(*left)
        return -gap if right.type == EIGEN else gap

    def _growth(self, d: int, t: str) -> Number:
        """ε, where the column's wavefunction over the ground state grows like η^ε."""
        return self.arithmetic.number(d) if t == EIGEN else d + 1 - sum(self.pair(t))

    @equation("3.12")
    def continuous_weight(self, x: acb) -> acb:
        ix = self.carried(x)
        top = product((a + ix).gamma() * (a - ix).gamma() for a in map(ball, self.a))
        return ball(top) * (2 * ix).rgamma() * (-2 * ix).rgamma()

    def quadrature_node(self, t: arb) -> tuple[arb, arb]:
        nearest_pole = min(float(abs(ball(a))) for a in self.a)
        scale = arb(min(2, nearest_pole))
        return self._node(scale * t.sinh(), scale * t.cosh())

    def squared_norm(self, n: int) -> Number:
        b1 = ball(self.b1())
        gammas = product(ball(n + a + b).gamma() for a, b in combinations(self.a, 2))
        return 2 * acb.pi() * factorial(n) * rising(n + b1 - 1, n) * gammas / (2 * n + b1).gamma()

    @equation("3.16")
    def twisted(self, t: str = "I") -> Self:
        a1, a2, a3, a4 = self.a
        return self._at(1 - a1, 1 - a2, a3, a4) if t == "I" else self._at(a1, a2, 1 - a3, 1 - a4)

    @equation("3.17")
    def tilde_shifted(self, u: int, t: str = "I") -> Self:
        half = self.one * (u if t == "I" else -u) / 2
        return self._at(self.a1 - half, self.a2 - half, self.a3 + half, self.a4 + half)

    @equation("3.19")
    def virtual_energy(self, v: int, t: str = "I") -> Number:
        return -(sum(self.pair(t)) - v - 1) * (sum(self.pair(opposite(t))) + v)

    @equation("3.20")
    def alpha(self, t: str = "I") -> Number:
        return self.one

    def root_alpha(self, t: str) -> Number:
        return self.one

    @equation("3.20")
    def alpha_prime(self, t: str = "I") -> Number:
        return -(sum(self.pair(t)) - 1) * sum(self.pair(opposite(t)))

    @equation("3.23", "3.24")
    def r_product(self, t: str, j: int, ix: Number, M: int) -> Number:
        lowered = self.shifted(1 - M).pair(t)
        return product(rising(a + ix, j - 1) * rising(a - ix, M - j) for a in lowered)

    @equation("3.28")
    def U(self, t: str, eta: Number) -> Number:
        return product(a**2 + eta for a in self.pair(t))

    @equation("3.33")
    def forward_factor(self, n: int) -> Number:
        return -n * (n + self.b1() - 1)

    @equation("3.33")
    def backward_factor(self, n: int) -> Number:
        return -self.one

    @equation("3.40")
    def f_tilde(self, v: int, t: str) -> Number:
        return sum(self.pair(t)) - v - 1

    @equation("3.40")
    def b_tilde(self, v: int, t: str) -> Number:
        return -(sum(self.pair(opposite(t))) + v)

    @equation("3.43")
    def v(self, t: str, ix: Number) -> Number:
        return product(a + ix for a in self.pair(t))

    @equation("3.60")
    def S(self, eta: Number) -> Number:
        return self.b1() * eta - self.b3()

    # In mpmath numbers

    def V_factors(self, ix: Number) -> tuple[list[Number], list[Number]]:
        return [a + ix for a in self.a], [2 * ix, 2 * ix + 1]

    def half_ground_state(self, ix: Number) -> Number:
        mp = ix.context
        return mp.exp((sum(mp.loggamma(a + ix) for a in self.a) - mp.loggamma(2 * ix)) / 2)

    def real_x(self, ix: Number) -> Number:
        return ix.imag

    def lambda_sum(self, t: str) -> Number:
        return sum(self.pair(t)).real
