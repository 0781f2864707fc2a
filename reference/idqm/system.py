"""What the Wilson and Askey-Wilson systems share (§3.1–§3.3)."""

from abc import abstractmethod
from dataclasses import dataclass, replace
from itertools import combinations

from flint import acb, arb, fmpq

from miopspec.reference.continuous import Continuous
from miopspec.reference.equations import equation
from miopspec.reference.hypergeometric import product
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import conjugate, is_real
from miopspec.reference.system import (
    Function,
    Index,
    Indices,
    Sides,
    count_types,
    opposite,
)


@dataclass(frozen=True)
class Analytic(Continuous):
    section = 3
    types = ("I", "II")
    weight_exponents = ()

    a1: Number
    a2: Number
    a3: Number
    a4: Number

    @property
    def a(self) -> tuple[Number, Number, Number, Number]:
        return self.a1, self.a2, self.a3, self.a4

    def pair(self, t: str) -> tuple[Number, Number]:
        """The two parameters that the twist of type t changes."""
        return (self.a1, self.a2) if t == "I" else (self.a3, self.a4)

    @equation("3.15")
    def has_real_or_conjugate_pairs(self) -> bool:
        pairs = map(self.pair, self.types)
        return all((is_real(a) and is_real(b)) or a == conjugate(b) for a, b in pairs)

    @abstractmethod
    def allows(self, a: Number) -> bool:
        """Whether one of the four (exact) parameters is in range by itself."""

    def in_range(self) -> bool:
        return all(map(self.allows, self.a)) and self.has_real_or_conjugate_pairs()

    @equation("3.9")
    def b1(self) -> Number:
        return self.a1 + self.a2 + self.a3 + self.a4

    @equation("3.60")
    def b3(self) -> Number:
        return sum(map(product, combinations(self.a, 3)))

    def other_series(self, n: int, eta: Number) -> Number:
        """P_n is symmetric in the four parameters."""
        return replace(self, a1=self.a3, a2=self.a4, a3=self.a1, a4=self.a2).series(n, eta)

    @abstractmethod
    def step(self, x: Number, k: int) -> Number:
        """The point x + ikγ/2. So e^{γp/2} f(x) is f(step(x, −1))."""

    @abstractmethod
    def mirror(self, x: Number) -> Number:
        """The point −x. The parameters are closed under conjugation, so f*(x) = f(−x) below."""

    @abstractmethod
    def carried(self, x: acb) -> acb:
        """The point in the coordinate that is carried, from a ball around x itself."""

    @abstractmethod
    def rational_point_at(self, eta: fmpq) -> Number | None:
        """The physical point with this η, unless the square root that it takes is irrational."""

    @abstractmethod
    def beyond_strip(self, eta: acb) -> arb:
        """Positive where |Im x| > |γ|/2."""

    @property
    @abstractmethod
    def root_kappa(self) -> Number: ...

    @abstractmethod
    def root_alpha(self, t: str) -> Number: ...

    @abstractmethod
    def V(self, x: Number) -> Number: ...

    def V_star(self, x: Number) -> Number:
        return self.V(self.mirror(x))

    @abstractmethod
    def phi(self, x: Number) -> Number:
        """The auxiliary function φ."""

    @abstractmethod
    def r_product(self, t: str, j: int, x: Number, M: int) -> Number:
        """The factor of r_j that depends on x."""

    @equation("3.23", "3.24")
    def r(self, t: str, j: int, x: Number, M: int) -> Number:
        """r_j(x_j; λ, M) = ν(x_j; λ)/ν(x; λ+(M−1)δ̃), where x_j = step(x, M+1−2j)."""
        return (
            self.tilde_shifted(M - 1, t).root_alpha(t) ** -(M - 1)
            * self.root_kappa ** ((M - 1) ** 2 - 2 * (j - 1) * (M - j))
            * self.r_product(t, j, x, M)
        )

    @equation("3.25")
    def phi_M(self, M: int, x: Number) -> Number:
        return self.phi(x) ** (M // 2) * product(
            (self.phi(self.step(x, -k)) * self.phi(self.step(x, k))) ** ((M - k) // 2)
            for k in range(1, M - 1)
        )

    @abstractmethod
    def U(self, t: str, eta: Number) -> Number: ...

    @abstractmethod
    def S(self, eta: Number) -> Number: ...

    @equation("3.35")
    def forward(self, f: Function, x: Number) -> Number:
        return self.arithmetic.i / self.phi(x) * (f(self.step(x, -1)) - f(self.step(x, 1)))

    @equation("3.36")
    def backward(self, f: Function, x: Number) -> Number:
        below, above = self.step(x, -1), self.step(x, 1)
        return -self.arithmetic.i * (
            self.V(x) * self.phi(below) * f(below) - self.V_star(x) * self.phi(above) * f(above)
        )

    @equation("3.37")
    def hamiltonian(self, f: Function, x: Number) -> Number:
        below, above = self.step(x, -2), self.step(x, 2)
        return self.V(x) * (f(below) - f(x)) + self.V_star(x) * (f(above) - f(x))

    @abstractmethod
    def f_tilde(self, v: int, t: str) -> Number: ...

    @abstractmethod
    def b_tilde(self, v: int, t: str) -> Number: ...

    @abstractmethod
    def v(self, t: str, x: Number) -> Number:
        """v₁ for type I and v₂ for type II."""

    @equation("3.42")
    def virtual_forward(self, index: Index, xi: Function, xi_up: Function, x: Number) -> Sides:
        """With v₁ and v₂ exchanged for type II: see the errata."""
        (d, t), below, above = index, self.step(x, -1), self.step(x, 1)
        v = self.tilde_shifted(1, t).v
        left = v(t, self.mirror(x)) * xi(below) - v(t, x) * xi(above)
        right = self.root_alpha(t) * self.f_tilde(d, t) * xi_up(x)
        return self.arithmetic.i / self.phi(x) * left, right

    @equation("3.42")
    def virtual_backward(self, index: Index, xi: Function, xi_up: Function, x: Number) -> Sides:
        (d, t), below, above = index, self.step(x, -1), self.step(x, 1)
        other = opposite(t)
        left = self.v(other, x) * xi_up(below) - self.v(other, self.mirror(x)) * xi_up(above)
        right = self.b_tilde(d, t) / self.root_alpha(t) * xi(x)
        return self.arithmetic.i / self.phi(x) * left, right

    def deformed_hamiltonian(
        self, D: Indices, Xi: Function, Xi_up: Function, P: Function, x: Number
    ) -> Number:
        def difference(y: Number) -> Number:
            return P(y) - Xi_up(y) / Xi_up(x) * P(x)

        deformed = self.deformed(D)
        ratio = Xi(self.step(x, 1)) / Xi(self.step(x, -1))
        downward = deformed.V(x) * ratio * difference(self.step(x, -2))
        return downward + deformed.V_star(x) / ratio * difference(self.step(x, 2))

    def lowest_factor(self, D: Indices) -> Number:
        """From (3.51): a constant last column turns the Casoratian into that of the F f_k."""
        M_I, M_II = count_types(D)
        return (
            (-1) ** len(D)
            * self.kappa ** (-2 * M_I * M_II)
            * product(self.f_tilde(d, t) for d, t in D)
        )

    # For the states of `wavefunctions`, which hold square roots. The system is in mpmath numbers.

    @abstractmethod
    def V_factors(self, x: Number) -> tuple[list[Number], list[Number]]:
        """Those of the numerator of V, and of its denominator."""

    @abstractmethod
    def half_ground_state(self, x: Number) -> Number:
        """φ₀ is this at x, times this at −x."""

    @abstractmethod
    def real_x(self, x: Number) -> Number:
        """Re x, from the carried point."""

    @abstractmethod
    def lambda_sum(self, t: str) -> Number:
        """λ₁+λ₂ for type I, and λ₃+λ₄ for type II."""
