"""What the Laguerre and Jacobi systems share.

With φ₀ divided out, A(λ) is c_F d/dη and a virtual state is a seed ρ(η) ξ_v(η). The factor ρ
enters only through two things: u = ρ(λ)/ρ(λ+δ), which is linear in η, and w = u ρ′/ρ, a constant.
"""

from abc import abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from flint import arb

from miopspec.reference.continuous import Continuous
from miopspec.reference.equations import equation
from miopspec.reference.hypergeometric import product
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.jet import derivatives
from miopspec.reference.system import Function, Index, Indices, Sides

LONGEST_OWN_SERIES = 30
"""On balls. Beyond it flint's own functions are worth calling."""


@dataclass(frozen=True)
class Differential(Continuous):
    section = 4
    types = ("I", "II")
    coordinate_names = ("eta",)
    is_polar = False
    series_cancels = False
    c_F: ClassVar[int]

    @property
    def half(self) -> Number:
        return self.one / 2

    def in_textbook_range(self) -> bool:
        """α, β > −1, where the paper has α, β > 0."""
        return self.shifted(1).in_range()

    def eta(self, eta: Number) -> Number:
        return eta

    def coordinates(self, eta: Number) -> dict[str, Number]:
        return {}

    def carry(self, coordinate: str, value: Number) -> Number:
        return value

    @abstractmethod
    def U(self, eta: Number) -> Number:
        """The potential in H = −d²/dx² + U, whose lowest energy is zero."""

    def shortcut(self, n: int, eta: Number) -> Number | None:
        if n <= LONGEST_OWN_SERIES or any(
            type(x) is not arb for x in (eta, *self.weight_exponents)
        ):
            return None
        if not self.weight_exponents[0] > -0.5:  # a pole of flint's series may be near
            return None
        found = self.in_flint(n, eta)
        return found if found.is_finite() else None

    @abstractmethod
    def in_flint(self, n: int, eta: arb) -> arb:
        """P_n(η) by flint's function for the family."""

    @abstractmethod
    def weight_in_eta(self, eta: Number) -> Number:
        """φ₀²/|dη/dx|, the textbook's weight times a constant: exact where it is rational."""

    @abstractmethod
    def c1(self, eta: Number) -> Number:
        """H̃ = −4(c₂ d²/dη² + c₁ d/dη)."""

    @abstractmethod
    def c2(self, eta: Number) -> Number:
        """(dη/dx)²/4."""

    @abstractmethod
    def u(self, t: str, eta: Number) -> Number: ...

    @abstractmethod
    def w(self, t: str) -> Number: ...

    def xi(self, v: int, eta: Number, t: str = "I") -> Number:
        """α is −1 where the twist also takes x to ix, and so η to −η."""
        return self.twisted(t).P(v, self.alpha(t) * eta)

    def virtual_leading(self, v: int, t: str = "I") -> Number:
        return self.twisted(t).leading(v) * self.alpha(t) ** v

    @abstractmethod
    def f_tilde(self, v: int, t: str) -> Number: ...

    @abstractmethod
    def b_tilde(self, v: int, t: str) -> Number: ...

    @equation("4.6")
    def virtual_energy(self, v: int, t: str = "I") -> Number:
        return self.f_tilde(v, t) * self.b_tilde(v, t)

    @equation("4.3")
    def forward(self, f: Function, eta: Number) -> Number:
        return self.c_F * derivatives(f, eta, 2)[1]

    @equation("4.3")
    def backward(self, f: Function, eta: Number) -> Number:
        value, slope = derivatives(f, eta, 2)
        return -4 * (self.c2(eta) * slope + self.c1(eta) * value) / self.c_F

    def hamiltonian(self, f: Function, eta: Number) -> Number:
        _, slope, curvature = derivatives(f, eta, 3)
        return -4 * (self.c2(eta) * curvature + self.c1(eta) * slope)

    @equation("4.4")
    def virtual_forward(self, index: Index, xi: Function, xi_up: Function, eta: Number) -> Sides:
        v, t = index
        left = self.u(t, eta) * self.forward(xi, eta) + self.c_F * self.w(t) * xi(eta)
        return left, self.f_tilde(v, t) * xi_up(eta)

    @equation("4.4")
    def virtual_backward(self, index: Index, xi: Function, xi_up: Function, eta: Number) -> Sides:
        (v, t), u = index, self.u(index.type, eta)
        from_rho = -4 * self.c2(eta) * self.shifted(1).w(t) / self.c_F
        left = u * self.backward(xi_up, eta) + from_rho * xi_up(eta)
        return left, self.b_tilde(v, t) * u**2 * xi(eta)

    def deformed_hamiltonian(
        self, D: Indices, Xi: Function, Xi_up: Function, P: Function, eta: Number
    ) -> Number:
        deformed, c2 = self.deformed(D), self.c2(eta)
        (X0, X1, X2), (P0, P1) = derivatives(Xi, eta, 3), derivatives(P, eta, 2)
        potential = c2 * X2 - deformed.shifted(-1).c1(eta) * X1
        return deformed.hamiltonian(P, eta) - 4 * (potential * P0 - 2 * c2 * X1 * P1) / X0

    def lowest_factor(self, D: Indices) -> Number:
        """Expand case A along its last column, which at n = 0 is (1, 0, …, 0)."""
        return self.one * product(-self.f_tilde(d, t) / self.c_F for d, t in D)


def alternating_rows(size: int, energy: Number, odd: Number, even: Number) -> list[Number]:
    """A column of case B: `odd`, `even`, then both times −energy, and so on."""
    return [(-energy) ** (k // 2) * (even if k % 2 else odd) for k in range(size)]
