"""A lattice either ends at a site N, or goes on for ever."""

from abc import abstractmethod
from typing import ClassVar, Self

from flint import fmpq

from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.system import Lattice


class FiniteLattice(Lattice):
    """It ends where the parameter a is the point x = −N. With any other a it has no weight."""

    ending: ClassVar[str]
    """What a must be, in words."""

    a: Number
    b: Number

    @property
    def N(self) -> int | None:
        site = self.site(self.a)
        return -site if site is not None and site <= 0 else None

    def ending_at(self, N: int) -> Self:
        """With another last site. b follows a, which keeps the parameters in range."""
        assert self.N is not None
        b = self.step(self.b, N - self.N)
        return self.of(self.parameters | {"a": self.lattice(-N), "b": b})

    @property
    def eta_range(self) -> tuple[fmpq, fmpq]:
        assert self.N is not None
        etas = [*map(self.eta, self.nodes(self.N + 1))]
        return min(etas), max(etas)

    @property
    def weight_exponents(self) -> tuple[Number, ...]:
        return ()


class InfiniteLattice(Lattice):
    @abstractmethod
    def weight_tail(self) -> tuple[fmpq, fmpq]:
        """The limit of φ₀(x+1)²/φ₀(x)², and a `drift` that bounds how slowly it is reached.

        The ratio is at most the limit times 1 + drift/(x+1), or on a q-lattice within a share of
        about drift·q^x of the limit. These bound what an infinite sum leaves out.
        """
