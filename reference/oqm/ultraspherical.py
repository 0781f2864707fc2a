"""The Jacobi systems with g = h that have names, each in its own normalisation: DLMF 18.7.1-9.

The paper's formulas are written for Jacobi's P_n, so `P` stays that. The named polynomial is
`normalisation(n)` times it, and so is a P_{D,n}, which is linear in P_n.
"""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from math import factorial
from typing import Self

from flint import acb

from miopspec.reference.hypergeometric import rising
from miopspec.reference.numbers.arithmetic import EXACT, Arithmetic
from miopspec.reference.numbers.balls import ball
from miopspec.reference.numbers.composite import Number
from miopspec.reference.oqm.jacobi import Jacobi
from miopspec.reference.orthogonality.special import real_power
from miopspec.reference.system import Function


@dataclass(frozen=True)
class Ultraspherical(Jacobi):
    """There is one free parameter, so h follows g wherever that is moved or made a symbol."""

    @classmethod
    def of(cls, parameters: Mapping[str, Number], arithmetic: Arithmetic = EXACT) -> Self:
        return cls(parameters["g"], parameters["g"], arithmetic=arithmetic)

    def nudged(self, nudge: Function) -> Self:
        return self.of({"g": nudge(self.g)}, self.arithmetic)

    @abstractmethod
    def normalisation(self, n: int) -> Number:
        """The named polynomial over Jacobi's."""

    def rescaled(self, n: int, value: Number) -> Number:
        return self.normalisation(n) * value

    def weight_in_eta(self, eta: Number) -> Number:
        """The textbook's (1 − η²)^(g−½). A deformed system has g ≠ h."""
        if self.g == self.h:
            return real_power(1 - eta * eta, self.g - self.half)
        return real_power(1 - eta, self.g - self.half) * real_power(1 + eta, self.h - self.half)

    def continuous_weight(self, x: acb) -> acb:
        return ball(self.weight_factor()) * super().continuous_weight(x)

    def squared_norm(self, n: int) -> Number:
        return self.normalisation(n) ** 2 * self.weight_factor() * super().squared_norm(n)

    def weight_factor(self) -> Number:
        """The textbook's weight over the paper's."""
        return real_power(2 * self.one, self.g + self.h + 1)


class Legendre(Ultraspherical):
    """P_n, at g = ½."""

    def normalisation(self, n: int) -> Number:
        return self.one


class ChebyshevT(Ultraspherical):
    """T_n, at g = 0, with T_n(1) = 1."""

    def normalisation(self, n: int) -> Number:
        return factorial(n) / rising(self.g + self.half, n)


class ChebyshevU(Ultraspherical):
    """U_n, at g = 1, with U_n(1) = n + 1."""

    def normalisation(self, n: int) -> Number:
        return factorial(n + 1) / rising(self.g + self.half, n)


class Gegenbauer(Ultraspherical):
    """C_n^(λ), at g = λ, with C_n(1) = (2λ)_n/n!."""

    def normalisation(self, n: int) -> Number:
        return rising(2 * self.g, n) / rising(self.g + self.half, n)
