"""What every family provides. A family's subclass is the one place that knows it by name."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, NamedTuple, Self

from flint import fmpq

from miopspec.reference.conventions import Textbook
from miopspec.reference.equations import equation
from miopspec.reference.numbers.arithmetic import EXACT, Arithmetic
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.determinants import Matrix
from miopspec.reference.numbers.quadratic import is_real

Function = Callable[[Number], Number]
Sides = tuple[Number, Number]
"""The left and right sides of an identity."""


class Index(NamedTuple):
    """The label of a virtual state."""

    degree: int
    type: str = "I"

    def __str__(self) -> str:
        return f"{self.degree}{self.type}"


Indices = Sequence[Index]

EIGEN = "P"
"""The type given to the last column of P_{D,n}, that of P_n."""


def count_types(D: Indices) -> tuple[int, int]:
    """M_I and M_II."""
    M_I = sum(t == "I" for _, t in D)
    return M_I, len(D) - M_I


def opposite(t: str) -> str:
    return "II" if t == "I" else "I"


def ell(D: Indices) -> int:
    """ℓ_D, the degree of Ξ_D at generic parameters."""
    M, (M_I, M_II) = len(D), count_types(D)
    return sum(d for d, _ in D) - M * (M - 1) // 2 + 2 * M_I * M_II


@dataclass(frozen=True)
class System(ABC):
    """A family at one choice of its parameters λ.

    A point `x` is carried in the coordinate in which shifts are rational: x, q^x, ix, e^{ix} or η.
    """

    name: ClassVar[str]
    short_name: ClassVar[str]
    """As the paper has it, for the head of a narrow column."""
    section: ClassVar[int]
    parameter_names: ClassVar[tuple[str, ...]]
    coordinate_names: ClassVar[tuple[str, ...]]
    types: ClassVar[tuple[str, ...]]
    textbook_notation: ClassVar[Textbook | None]
    """None if the textbook's parameters are the paper's."""
    bits_lost_per_degree: ClassVar[float]
    """What cancellation typically costs in P_n: a first guess at the precision that it needs."""
    series_cancels: ClassVar[bool]
    """Whether the series loses about n² bits at a general η, where the recurrence loses n."""
    factorials_per_term: ClassVar[int]
    """The shifted factorials in the numerator of a term of the series, its prefactor included."""
    is_polar: ClassVar[bool]
    """Whether a complex parameter or point is a modulus and an angle, and not two parts."""

    arithmetic: Arithmetic = field(default=EXACT, kw_only=True, compare=False, repr=False)
    textbook: bool = field(default=False, kw_only=True, compare=False, repr=False)
    """Whether it was given in the textbook's convention, which has its own x."""

    @classmethod
    def of(cls, parameters: Mapping[str, Number], arithmetic: Arithmetic = EXACT) -> Self:
        return cls(**parameters, arithmetic=arithmetic)

    @property
    def parameters(self) -> dict[str, Number]:
        return {name: getattr(self, name) for name in self.parameter_names}

    def _at(self, *parameters: Number) -> Self:
        family: Any = type(self)
        system: Self = family(*parameters, arithmetic=self.arithmetic)
        return system

    def using(self, **methods: Any) -> Self:
        """With other ways to do parts of its arithmetic."""
        return replace(self, arithmetic=replace(self.arithmetic, **methods))

    def nudged(self, nudge: Function) -> Self:
        """With each free parameter but q moved a little, to take a limit."""
        return self._at(*(p if name == "q" else nudge(p) for name, p in self.parameters.items()))

    @property
    def one(self) -> Number:
        return self.arithmetic.number(1)

    def det(self, columns: Matrix) -> Number:
        return self.arithmetic.determinant(columns) if columns else self.one

    # Parameters

    @property
    def kappa(self) -> Number:
        return self.one

    @property
    def N(self) -> int | None:
        """The last lattice site, and the highest n, of a finite system."""
        return None

    def is_real(self) -> bool:
        return all(map(is_real, self.parameters.values()))

    @abstractmethod
    def in_range(self) -> bool:
        """Whether the (exact) parameters lie in the paper's ranges."""

    def in_textbook_range(self) -> bool:
        """Whether they lie in the textbook's ranges. Only in §4 do we take those to be wider."""
        return self.in_range()

    @abstractmethod
    def shifted(self, u: int) -> Self:
        """At λ + uδ."""

    @abstractmethod
    def tilde_shifted(self, u: int, t: str = "I") -> Self:
        """At λ + uδ̃."""

    @abstractmethod
    def twisted(self, t: str = "I") -> Self:
        """At t(λ)."""

    def deformed(self, D: Indices) -> Self:
        """At λ + M_I δ̃^I + M_II δ̃^II."""
        M_I, M_II = count_types(D)
        return self.tilde_shifted(M_I - M_II)  # δ̃^II = −δ̃^I

    # Points

    @abstractmethod
    def eta(self, x: Number) -> Number: ...

    @equation("2.65", "3.46")
    def eta_of_determinant(self, size: int, x: Number) -> Number:
        """The variable of Ξ_D, of size M, and of P_{D,n}, of size M+1. Only Racah's varies."""
        return self.shifted(size - 1).eta(x)

    @abstractmethod
    def in_domain(self, x: Number) -> bool:
        """Whether the (exact) point is physical."""

    @abstractmethod
    def coordinates(self, x: Number) -> dict[str, Number]:
        """The point in the protocol's coordinates, η aside."""

    @abstractmethod
    def carry(self, coordinate: str, value: Number) -> Number:
        """The point that has this value of a coordinate, or None if that takes a root."""

    @property
    @abstractmethod
    def eta_range(self) -> tuple[int | fmpq, int | fmpq | None]:
        """The least and the greatest η of the physical domain. None stands for infinity."""

    @abstractmethod
    def nodes(self, count: int) -> list[Number]:
        """Distinct physical points, spread well for interpolation."""

    # The original system

    @abstractmethod
    def energy(self, n: int) -> Number: ...

    @abstractmethod
    def series(self, n: int, eta: Number) -> Number:
        """P_n(η) from its hypergeometric series, with the factors in x multiplied out in η."""

    def other_series(self, n: int, eta: Number) -> Number:
        """P_n(η) from its series about another point, where the family has one."""
        return self.series(n, eta)

    @equation("2.49", "3.30")
    def P(self, n: int, eta: Number) -> Number:
        if n <= 0:
            return self.arithmetic.number(int(n == 0))
        other_way = self.arithmetic.classical
        return other_way(self, n, eta) if other_way else self.series(n, eta)

    @equation("2.8", "3.11")
    def P_check(self, n: int, x: Number) -> Number:
        return self.P(n, self.eta(x))

    def rescaled(self, n: int, value: Number) -> Number:
        """P_n or P_{D,n} as it is given out. A named special case has a factor of its own."""
        return value

    @property
    @abstractmethod
    def origin(self) -> Number:
        """The η at which the series of P_n is its first term."""

    @abstractmethod
    def at_origin(self, n: int) -> Number:
        """P_n there, which fixes its normalisation."""

    @abstractmethod
    def recurrence(self, n: int) -> tuple[Number, Number]:
        """A_n and C_n of Koekoek, Lesky and Swarttouw; see `recurrence.by_recurrence`."""

    @abstractmethod
    def leading(self, n: int) -> Number:
        """The coefficient of η^n in P_n."""

    def has_parity(self) -> bool:
        """Whether P_n(−η) = (−1)^n P_n(η) is known to hold at these (exact) parameters."""
        return False

    def shortcut(self, n: int, eta: Number) -> Number | None:
        """For a system in balls: P_n(η), if the family has a better way to it than the series."""
        return None

    # Orthogonality

    @abstractmethod
    def squared_norm(self, n: int) -> Number:
        """h_n: exact where it and the parameters are rational, and otherwise a ball."""

    @property
    @abstractmethod
    def weight_exponents(self) -> tuple[Number, ...]:
        """The parameters that are exponents in the weight or the norm.

        In §4 there is one for each finite end of the interval: the power to which φ₀ vanishes.
        """

    # Virtual states

    @equation("2.39", "3.18")
    def xi(self, v: int, eta: Number, t: str = "I") -> Number:
        return self.twisted(t).P(v, eta)

    def xi_check(self, v: int, x: Number, t: str = "I") -> Number:
        return self.xi(v, self.eta(x), t)

    def virtual_leading(self, v: int, t: str = "I") -> Number:
        """The coefficient of η^v in ξ_v."""
        return self.twisted(t).leading(v)

    @abstractmethod
    def virtual_energy(self, v: int, t: str = "I") -> Number: ...

    @abstractmethod
    def alpha(self, t: str = "I") -> Number: ...

    @abstractmethod
    def alpha_prime(self, t: str = "I") -> Number: ...

    # Shape invariance. An operator takes a function of x, and the point at which to act.

    @abstractmethod
    def forward(self, f: Function, x: Number) -> Number: ...

    @abstractmethod
    def backward(self, f: Function, x: Number) -> Number: ...

    @abstractmethod
    def hamiltonian(self, f: Function, x: Number) -> Number:
        """H̃, which acts on the polynomials."""

    @abstractmethod
    def forward_factor(self, n: int) -> Number:
        """f_n in F P̌_n(λ) = f_n P̌_{n−1}(λ+δ)."""

    @abstractmethod
    def backward_factor(self, n: int) -> Number:
        """b_n in B P̌_n(λ+δ) = b_n P̌_{n+1}(λ)."""

    @abstractmethod
    def virtual_forward(self, index: Index, xi: Function, xi_up: Function, x: Number) -> Sides:
        """The forward shift relation of `xi` at λ and `xi_up` at λ+δ."""

    @abstractmethod
    def virtual_backward(self, index: Index, xi: Function, xi_up: Function, x: Number) -> Sides:
        """The backward shift relation of `xi` at λ and `xi_up` at λ+δ."""

    # The deformed system

    @abstractmethod
    def deformed_hamiltonian(
        self, D: Indices, Xi: Function, Xi_up: Function, P: Function, x: Number
    ) -> Number:
        """H̃_D acting on `P`, given Ξ_D at λ and at λ+δ."""

    @abstractmethod
    def lowest_factor(self, D: Indices) -> Number:
        """P̌_{D,0}(λ) / Ξ̌_D(λ+δ)."""
