"""The Askey-Wilson system. A point is carried as z = e^{ix}."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import combinations
from typing import Self

from flint import acb, arb, fmpq

from miopspec.reference.continuous import Trapezoid
from miopspec.reference.conventions import Textbook, renamed
from miopspec.reference.equations import equation
from miopspec.reference.hypergeometric import cleared_series, product, q_rising
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.intervals import Arc, circle_nodes
from miopspec.reference.numbers.arithmetic import EXACT, Arithmetic
from miopspec.reference.numbers.balls import Computable, ball, power
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I, conjugate, on_circle, real_and_imaginary
from miopspec.reference.orthogonality.special import q_infinite, root_q_infinite
from miopspec.reference.system import EIGEN, Function, Index, Indices, count_types, opposite


@dataclass(frozen=True)
class AskeyWilson(Analytic):
    """Carries √q, √(a₁a₂) and √(a₃a₄) through every shift and twist, so no branch can jump."""

    name = "askey_wilson"
    short_name = "AW"
    parameter_names = ("a1", "a2", "a3", "a4", "q")
    coordinate_names = ("x", "z", "eta")
    textbook_notation = Textbook(("a", "b", "c", "d", "q"), renamed, renamed, x_is_eta=True)
    interval = Arc(1)
    trapezoid = Trapezoid(step=0.5, last_t=4)
    bits_lost_per_degree = 1.5
    factorials_per_term = 4
    is_polar = True
    series_cancels = True

    q: Number
    root_q: Number = field(repr=False)
    root_12: Number = field(repr=False)
    root_34: Number = field(repr=False)

    @classmethod
    def of(cls, parameters: Mapping[str, Number], arithmetic: Arithmetic = EXACT) -> Self:
        a1, a2, a3, a4, q = (parameters[name] for name in cls.parameter_names)
        root_q, root_12, root_34 = arithmetic.square_roots([q, a1 * a2, a3 * a4])
        return cls(a1, a2, a3, a4, q, root_q, root_12, root_34, arithmetic=arithmetic)

    def nudged(self, nudge: Function) -> Self:
        """One parameter of each pair follows from the other and their root."""

        def nudge_pair(a: Number, b: Number, root: Number) -> tuple[Number, Number]:
            free = nudge(b or a)
            return (root**2 / free, free) if b else (free, root**2 / free)

        root_12, root_34 = nudge(self.root_12), nudge(self.root_34)
        a = *nudge_pair(self.a1, self.a2, root_12), *nudge_pair(self.a3, self.a4, root_34)
        return self._at(*a, self.q, self.root_q, root_12, root_34)

    def _scaled(self, s: Number, t: Number) -> Self:
        """With the first pair times s, and the second times t."""
        a = self.a1 * s, self.a2 * s, self.a3 * t, self.a4 * t
        return self._at(*a, self.q, self.root_q, self.root_12 * s, self.root_34 * t)

    @equation("3.5")
    def shifted(self, u: int) -> Self:
        s = self.root_q**u
        return self._scaled(s, s)

    @equation("3.5")
    def step(self, z: Number, k: int) -> Number:
        return z * self.root_q**-k

    def mirror(self, z: Number) -> Number:
        return 1 / z

    @property
    def kappa(self) -> Number:
        return 1 / self.q

    @property
    def root_kappa(self) -> Number:
        return 1 / self.root_q

    @equation("3.5")
    def in_domain(self, z: Number) -> bool:
        return bool(z * conjugate(z) == 1 and real_and_imaginary(z)[1] > 0)

    def coordinates(self, z: Number) -> dict[str, Number]:
        return {"z": z}

    def carry(self, coordinate: str, value: Number) -> Number:
        if coordinate == "x":
            return Computable(lambda: self.carried(ball(value))) if value else fmpq(1)
        return value if coordinate == "z" else None

    def carried(self, x: acb) -> acb:
        return (acb(0, 1) * x).exp()

    def rational_point_at(self, eta: fmpq) -> Number | None:
        sine = power(1 - eta * eta, fmpq(1, 2))
        return eta + I * sine if isinstance(sine, fmpq) else None

    def nodes(self, count: int) -> list[Number]:
        return circle_nodes(count)

    def point_inside(self, t: fmpq) -> Number:
        return on_circle(t)

    def beyond_strip(self, eta: acb) -> arb:
        """In η the strip is the inside of an ellipse."""
        return abs(eta - 1) + abs(eta + 1) - ball(self.root_q + 1 / self.root_q).real

    @equation("3.6")
    def allows(self, a: Number) -> bool:
        return bool(a * conjugate(a) < 1)

    @equation("3.7")
    def V(self, z: Number) -> Number:
        return product(1 - a * z for a in self.a) / ((1 - z**2) * (1 - self.q * z**2))

    @equation("3.8")
    def eta(self, z: Number) -> Number:
        return (z + 1 / z) / 2

    @equation("3.8")
    def phi(self, z: Number) -> Number:
        return -self.arithmetic.i * (z - 1 / z)

    @equation("3.9")
    def b4(self) -> Number:
        return (self.a1 * self.a2) * (self.a3 * self.a4)

    @equation("3.9")
    def energy(self, n: int) -> Number:
        return (self.q**-n - 1) * (1 - self.b4() * self.q ** (n - 1))

    @equation("3.11")
    def series(self, n: int, eta: Number) -> Number:
        """The prefactor cancels the lower factorials, which may vanish."""
        (a1, a2, a3, a4), q = self.a, self.q
        first, second, twice_eta = q**-n, self.b4() * q ** (n - 1), 2 * eta

        def ratio(q_k: Number) -> tuple[Number, Number]:
            a = a1 * q_k
            upper = (1 - first * q_k) * (1 - second * q_k) * q / (1 - q * q_k)
            in_eta = 1 + a * (a - twice_eta)  # (1 − az)(1 − a/z)
            return upper * in_eta, (1 - a * a2) * (1 - a * a3) * (1 - a * a4)

        return cleared_series(ratio(q**k) for k in range(n)) / a1**n

    @property
    def origin(self) -> Number:
        return (self.a1 + 1 / self.a1) / 2

    def at_origin(self, n: int) -> Number:
        return product(q_rising(self.a1 * a, self.q, n) for a in self.a[1:]) / self.a1**n

    def recurrence(self, n: int) -> tuple[Number, Number]:
        (a1, a2, a3, a4), q = self.a, self.q
        q_n, before, b4 = q**n, q ** (n - 1), self.b4()
        A = product(1 - a1 * a * q_n for a in (a2, a3, a4)) * (1 - b4 * before) / a1
        C = product(1 - p * before for p in (a2 * a3, a2 * a4, a3 * a4)) * (1 - q_n) * a1
        middle = 2 * (1 - b4 * q_n * before)
        return A / (middle * (1 - b4 * q_n * q_n)), C / ((1 - b4 * before * before) * middle)

    def has_parity(self) -> bool:
        return all(self.a.count(a) == self.a.count(-a) for a in self.a)

    def shortcut(self, n: int, eta: Number) -> Number | None:
        """The series and the recurrence divide by a₁, but P_n is symmetric in the four."""
        if not self.a1.is_zero():
            return None
        a1, a2, a3, a4 = sorted(self.a, key=lambda a: a.is_zero())
        if not a1.is_zero():
            return replace(self, a1=a1, a2=a2, a3=a3, a4=a4).P(n, eta)
        previous, current = 0, 1
        for k in range(n):  # the continuous q-Hermite polynomials
            previous, current = current, 2 * eta * current - (1 - self.q**k) * previous
        return current

    def leading(self, n: int) -> Number:
        return 2**n * q_rising(self.b4() * self.q ** (n - 1), self.q, n)

    def leading_gap(self, left: Index, right: Index) -> Number:
        ratio = self._root_of_growth(*left) / self._root_of_growth(*right)
        return ratio - 1 / ratio if right.type == EIGEN else (ratio - 1 / ratio) / 2

    def _root_of_growth(self, d: int, t: str) -> Number:
        """q^(ε/2), where the column's wavefunction over the ground state grows like η^ε."""
        return self.root_q**d if t == EIGEN else self.root_q**d / self.root_alpha(t)

    def leading_scale(self, D: Indices, size: int) -> Number:
        M, (M_I, M_II) = len(D), count_types(D)
        return (4 * self.root_q ** (M - 2 if size == M else M + 2)) ** (M_I * M_II)

    @equation("3.12")
    def continuous_weight(self, x: acb) -> acb:
        z, q = self.carried(x), ball(self.q)
        bottom = product(q_infinite(a * z, q) * q_infinite(a / z, q) for a in map(ball, self.a))
        return q_infinite(z**2, q) * q_infinite(z**-2, q) / bottom

    def quadrature_node(self, t: arb) -> tuple[arb, arb]:
        """The integrand is periodic, so x itself will do."""
        return self._node(arb.pi() * t / 4, arb.pi() / 4)

    def squared_norm(self, n: int) -> Number:
        q, b4 = ball(self.q), ball(self.b4())
        top = 2 * acb.pi() * q_rising(b4 * q ** (n - 1), q, n) * q_infinite(b4 * q ** (2 * n), q)
        pairs = product(q_infinite(ball(a * b) * q**n, q) for a, b in combinations(self.a, 2))
        return top / (q_infinite(q ** (n + 1), q) * pairs)

    @equation("3.16")
    def twisted(self, t: str = "I") -> Self:
        (a1, a2, a3, a4), q = self.a, self.q
        if t == "I":
            return self._at(q / a1, q / a2, a3, a4, q, self.root_q, q / self.root_12, self.root_34)
        return self._at(a1, a2, q / a3, q / a4, q, self.root_q, self.root_12, q / self.root_34)

    @equation("3.17")
    def tilde_shifted(self, u: int, t: str = "I") -> Self:
        s = self.root_q ** (u if t == "I" else -u)
        return self._scaled(1 / s, s)

    def _product(self, t: str) -> Number:
        a, b = self.pair(t)
        return a * b

    @equation("3.19")
    def virtual_energy(self, v: int, t: str = "I") -> Number:
        q = self.q
        return -(1 - self._product(t) * q ** (-v - 1)) * (1 - self._product(opposite(t)) * q**v)

    @equation("3.20")
    def alpha(self, t: str = "I") -> Number:
        return self._product(t) / self.q

    def root_alpha(self, t: str) -> Number:
        return (self.root_12 if t == "I" else self.root_34) / self.root_q

    @equation("3.20")
    def alpha_prime(self, t: str = "I") -> Number:
        return -(1 - self._product(t) / self.q) * (1 - self._product(opposite(t)))

    @equation("3.23", "3.24")
    def r_product(self, t: str, j: int, z: Number, M: int) -> Number:
        q, lowered = self.q, self.shifted(1 - M).pair(t)
        return z ** (M + 1 - 2 * j) * product(
            q_rising(a * z, q, j - 1) * q_rising(a / z, q, M - j) for a in lowered
        )

    @equation("3.28")
    def U(self, t: str, eta: Number) -> Number:
        return product(a + 1 / a - 2 * eta for a in self.pair(t))

    @equation("3.33")
    def forward_factor(self, n: int) -> Number:
        return self.root_q**n * (self.q**-n - 1) * (1 - self.b4() * self.q ** (n - 1))

    @equation("3.33")
    def backward_factor(self, n: int) -> Number:
        return self.root_q ** -(n + 1)

    @equation("3.40")
    def f_tilde(self, v: int, t: str) -> Number:
        return -(self.root_q**v) * (1 - self._product(t) * self.q ** (-v - 1)) / self.root_alpha(t)

    @equation("3.40")
    def b_tilde(self, v: int, t: str) -> Number:
        return self.root_alpha(t) * self.root_q**-v * (1 - self._product(opposite(t)) * self.q**v)

    @equation("3.43")
    def v(self, t: str, z: Number) -> Number:
        return product(1 - a * z for a in self.pair(t)) / z

    @equation("3.60")
    def S(self, eta: Number) -> Number:
        return (2 * (1 - self.b4()) * eta + self.b3() - self.b1()) / self.root_q

    # In mpmath numbers

    def V_factors(self, z: Number) -> tuple[list[Number], list[Number]]:
        return [1 - a * z for a in self.a], [1 - z**2, 1 - self.q * z**2]

    def half_ground_state(self, z: Number) -> Number:
        bottom = product(root_q_infinite(a * z, self.q) for a in self.a)
        return root_q_infinite(z**2, self.q) / bottom

    def real_x(self, z: Number) -> Number:
        return z.context.arg(z)

    def lambda_sum(self, t: str) -> Number:
        return self.q.context.log(abs(self._product(t)), self.q)
