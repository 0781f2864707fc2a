"""A birth and death process on 0, 1, 2, …, solved by diagonalising its Hamiltonian."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Population:
    """Without `degrees`, a population of x grows at the rate c(x + β) and shrinks at the rate x."""

    beta: float
    c: float
    degrees: Sequence[int] = ()
    size: int = 120
    """The number of states that are kept. The last ones must be very unlikely."""

    def birth_rates(self) -> Array:
        x, xi, xi_up = np.arange(self.size), self._casoratian(0), self._casoratian(1)
        plain = self.c * (x + self.beta + len(self.degrees))
        return np.asarray(plain * (xi[:-1] / xi[1:]) * (xi_up[1:] / xi_up[:-1]))

    def death_rates(self) -> Array:
        x, xi, xi_up = np.arange(1, self.size), self._casoratian(0), self._casoratian(1)
        return np.append(0.0, x * (xi[x + 1] / xi[x]) * (xi_up[x - 1] / xi_up[x]))

    def hamiltonian(self) -> Array:
        """Minus the generator of the process, made symmetric."""
        births, deaths = self.birth_rates(), self.death_rates()
        hops = np.sqrt(births[:-1] * deaths[1:])
        return np.asarray(np.diag(births + deaths) - np.diag(hops, 1) - np.diag(hops, -1))

    def modes(self) -> tuple[Array, Array]:
        """The rates of decay, ascending; and a row for each mode, positive at x = 0."""
        rates, columns = np.linalg.eigh(self.hamiltonian())
        return rates, (columns * np.copysign(1, columns[0])).T

    def distribution(self, start: int, time: float) -> Array:
        """The probability of each size, at this time after the population was `start`."""
        rates, modes = self.modes()
        spread = (np.exp(-rates * time) * modes[:, start]) @ modes
        return np.asarray(spread * modes[0] / modes[0, start])

    def _casoratian(self, shift: int) -> Array:
        """Of the virtual states at β + shift, for x = 0 to `size`. Its scale cancels in a rate."""
        count = len(self.degrees)
        sites = np.arange(self.size + 1.0)[:, None] + np.arange(count)
        matrices = np.empty((self.size + 1, count, count))
        for column, degree in enumerate(self.degrees):
            matrices[:, :, column] = _meixner(degree, sites, self.beta + shift, 1 / self.c)
        return np.asarray(np.linalg.det(matrices))


def _meixner(n: int, x: Array, beta: float, c: float) -> Array:
    total = np.ones_like(x)
    for k in reversed(range(n)):
        total = 1 + total * (k - n) * (k - x) * (1 - 1 / c) / ((beta + k) * (k + 1))
    return total
