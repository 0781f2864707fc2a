"""What the five lattice families share (§2.1–§2.3)."""

from abc import abstractmethod
from dataclasses import dataclass
from itertools import combinations
from math import log

from flint import fmpq

from miopspec.reference.equations import equation
from miopspec.reference.hypergeometric import product
from miopspec.reference.numbers.balls import power
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import Function, Index, Indices, Sides, System

Triple = tuple[Number, Number, Number]


@dataclass(frozen=True)
class Lattice(System):
    section = 2
    types = ("I",)
    is_polar = False
    bits_lost_per_degree = 0.05

    @abstractmethod
    def lattice(self, k: int) -> Number:
        """The point x = k."""

    @abstractmethod
    def step(self, x: Number, k: int) -> Number:
        """The point x + k."""

    @abstractmethod
    def site(self, x: Number) -> int | None:
        """The integer that the (exact) point is, if it is one."""

    def in_domain(self, x: Number) -> bool:
        site, N = self.site(x), self.N
        return site is not None and site >= 0 and (N is None or site <= N)

    def nodes(self, count: int) -> list[Number]:
        return [self.lattice(x) for x in range(count)]

    @abstractmethod
    def point_at(self, eta: Number) -> Number:
        """A point with this η. Where there are two, it takes a root, and η must be a ball."""

    @abstractmethod
    def monic_point(self, y: Number) -> Number:
        """The point, as a function of y, at which the highest power of y in η has coefficient 1."""

    @abstractmethod
    def B(self, x: Number) -> Number: ...

    @abstractmethod
    def D(self, x: Number) -> Number: ...

    @abstractmethod
    def phi(self, x: Number) -> Number:
        """The auxiliary function φ."""

    @property
    def origin(self) -> Number:
        return self.arithmetic.number(0)

    @equation("2.10")
    def at_origin(self, n: int) -> Number:
        return self.one

    def leading(self, n: int) -> Number:
        ratios = (self.leading_upper(n + k) / self.leading_lower(k) for k in range(n))
        return self.one * product(ratios)

    @abstractmethod
    def leading_upper(self, k: int) -> Number:
        """A factor in the numerator of `leading`."""

    @abstractmethod
    def leading_lower(self, k: int) -> Number:
        """A factor in its denominator."""

    @abstractmethod
    def leading_untwisted(self, k: int) -> Number:
        """The part of `leading_lower` that the twist leaves alone."""

    @abstractmethod
    def lattice_weight(self, x: int) -> Number:
        """φ₀(x)², the weight of the P_n, at the site x = 0, 1, …."""

    @abstractmethod
    def nu(self, x: Number) -> Number:
        """ν at x itself, never q^x. A finite family needs mpmath numbers for it."""

    def nu_at_site(self, x: int) -> Number:
        """ν at x = 0, 1, …, where it is rational in the parameters."""
        return self.nu(x)

    @equation("2.38")
    def B_prime(self, x: Number) -> Number:
        return self.twisted().B(x)

    @abstractmethod
    def r(self, j: int, x: Number, M: int) -> Number:
        """r_j(x+j−1; λ, M) = ν(x+j−1; λ)/ν(x; λ+Mδ̃)."""

    @equation("2.48")
    def phi_M(self, M: int, x: Number) -> Number:
        return self.one * product(
            self.shifted(k - j - 1).phi(self.step(x, j - 1))
            for j, k in combinations(range(1, M + 1), 2)
        )

    @equation("2.53")
    def forward(self, f: Function, x: Number) -> Number:
        return self.B(self.lattice(0)) / self.phi(x) * (f(x) - f(self.step(x, 1)))

    @equation("2.54")
    def backward(self, f: Function, x: Number) -> Number:
        below = self.step(x, -1)
        here = weighted(self.B(x) * self.phi(x), f, x)
        return (here - weighted(self.D(x) * self.phi(below), f, below)) / self.B(self.lattice(0))

    @equation("2.55")
    def hamiltonian(self, f: Function, x: Number) -> Number:
        B, D = self.B(x), self.D(x)
        return (B + D) * f(x) - weighted(B, f, self.step(x, 1)) - weighted(D, f, self.step(x, -1))

    @equation("2.52")
    def forward_factor(self, n: int) -> Number:
        return self.energy(n)

    @equation("2.52")
    def backward_factor(self, n: int) -> Number:
        return self.one

    @abstractmethod
    def virtual_forward_terms(self, v: int, x: Number) -> Triple:
        """A, B and C of (2.58)."""

    @abstractmethod
    def virtual_backward_terms(self, x: Number) -> Triple:
        """A, B and C of (2.59)."""

    @equation("2.58")
    def virtual_forward(self, index: Index, xi: Function, xi_up: Function, x: Number) -> Sides:
        A, B, C = self.virtual_forward_terms(index.degree, x)
        return A * xi(x) - B * xi(self.step(x, 1)), C * xi_up(x)

    @equation("2.59")
    def virtual_backward(self, index: Index, xi: Function, xi_up: Function, x: Number) -> Sides:
        A, B, C = self.virtual_backward_terms(x)
        return A * xi_up(x) - weighted(B, xi_up, self.step(x, -1)), C * xi(x)

    @equation("2.77")
    def energy_prime(self, v: int) -> Number:
        return self.twisted().energy(v)

    @equation("2.77")
    def virtual_energy_prime(self, n: int) -> Number:
        return self.twisted().virtual_energy(n)

    @equation("2.90", "2.92")
    def case_a_factor(self, size: int) -> Number:
        """What multiplies the determinant of case A, besides 1/C: size is M or M+1."""
        B_primes = product(
            self.tilde_shifted(m).B_prime(self.lattice(0)) ** (size - 1 - m)
            for m in range(size - 1)
        )
        return (-self.one) ** (size * (size - 1) // 2) / B_primes

    @abstractmethod
    def case_a_nu_ratio(self, j: int, x: Number, M: int) -> Number:
        """ν(x; λ+(j−1)δ̃)/ν(x; λ+Mδ̃)."""

    @abstractmethod
    def case_b_nu_ratio(self, l: int, x: Number, M: int) -> Number:
        """ν(x+l−1; λ+δ̃)/ν(x; λ+Mδ̃). The other ratio of (2.96) is `r`."""

    def deformed_hamiltonian(
        self, D: Indices, Xi: Function, Xi_up: Function, P: Function, x: Number
    ) -> Number:
        deformed, above, below = self.deformed(D), self.step(x, 1), self.step(x, -1)

        def difference(y: Number) -> Number:
            return Xi_up(y) / Xi_up(x) * P(x) - P(y)

        ratio = Xi(x) / Xi(above)
        upward = weighted(deformed.B(x), difference, above)
        return upward * ratio + weighted(deformed.D(x), difference, below) / ratio

    def lowest_factor(self, D: Indices) -> Number:
        return self.one


def weighted(weight: Number, f: Function, x: Number) -> Number:
    """weight·f(x). At the ends of the lattice the weight is zero, and x lies outside."""
    return weight if weight == 0 else weight * f(x)


@dataclass(frozen=True)
class LinearLattice(Lattice):
    """Points are carried as x."""

    coordinate_names = ("x", "eta")

    def lattice(self, k: int) -> Number:
        return self.arithmetic.number(k)

    def step(self, x: Number, k: int) -> Number:
        return x + k

    def site(self, x: Number) -> int | None:
        return int(x.p) if isinstance(x, fmpq) and x.q == 1 else None

    def coordinates(self, x: Number) -> dict[str, Number]:
        return {"x": x}

    def carry(self, coordinate: str, value: Number) -> Number:
        return value if coordinate == "x" else None


class QLattice(Lattice):
    """Points are carried as z = q^x."""

    coordinate_names = ("x", "z", "eta")
    q: Number

    @property
    def kappa(self) -> Number:
        return 1 / self.q

    def lattice(self, k: int) -> Number:
        return self.q**k

    def step(self, z: Number, k: int) -> Number:
        return z * self.q**k

    def site(self, z: Number) -> int | None:
        if not isinstance(z, fmpq) or z <= 0:
            return None
        # q < 1 has a denominator above 1, whose powers are the larger part of q^k.
        steps = round(log(int(max(z.p, z.q))) / log(int(self.q.q)))
        site = steps if z < 1 else -steps
        return site if self.lattice(site) == z else None

    def coordinates(self, z: Number) -> dict[str, Number]:
        site = self.site(z)
        return {"z": z} if site is None else {"x": fmpq(site), "z": z}

    def carry(self, coordinate: str, value: Number) -> Number:
        if coordinate == "x":
            return power(self.q, value)
        return value if coordinate == "z" else None
