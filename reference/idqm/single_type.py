"""The primed data of §3.5.4, for an index set whose indices all have one type."""

from dataclasses import dataclass

from miopspec.reference.equations import equation
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.numbers.composite import Number


@dataclass(frozen=True)
class SingleType:
    """Each method takes the multiple u of δ̃ that is added to λ."""

    system: Analytic
    t: str

    def _twisted(self, u: int) -> Analytic:
        return self.system.tilde_shifted(u, self.t).twisted(self.t)

    @equation("3.77")
    def f(self, v: int, u: int = 0) -> Number:
        return self._twisted(u).forward_factor(v)

    @equation("3.77")
    def b(self, v: int, u: int = 0) -> Number:
        return self._twisted(u).backward_factor(v)

    @equation("3.77")
    def f_tilde(self, n: int, u: int = 0) -> Number:
        return self._twisted(u).f_tilde(n, self.t)

    @equation("3.77")
    def b_tilde(self, n: int, u: int = 0) -> Number:
        return self._twisted(u).b_tilde(n, self.t)

    @equation("3.77")
    def energy(self, v: int) -> Number:
        return self._twisted(0).energy(v)

    @equation("3.77")
    def virtual_energy(self, n: int) -> Number:
        return self._twisted(0).virtual_energy(n, self.t)

    def xi(self, v: int, eta: Number, u: int = 0) -> Number:
        return self.system.tilde_shifted(u, self.t).xi(v, eta, self.t)

    def P(self, n: int, eta: Number, u: int = 0) -> Number:
        return self.system.tilde_shifted(u, self.t).P(n, eta)

    def S(self, eta: Number, u: int) -> Number:
        """S(η; t(λ) + uδ)."""
        return self._twisted(u).S(eta)
