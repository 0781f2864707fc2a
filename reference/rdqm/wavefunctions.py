"""Eigenvectors, original and deformed, at the lattice site x = 0, 1, ….

Those with square roots need numbers with a `sqrt` method, as mpmath's have.
"""

from itertools import combinations

from miopspec.reference.equations import equation
from miopspec.reference.hypergeometric import product
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm import casoratian
from miopspec.reference.rdqm.normalisation import C_Dn
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import Indices


@equation("2.8")
def phi_n(system: Lattice, n: int, x: int) -> Number:
    return phi_0(system, x) * system.P_check(n, system.lattice(x))


@equation("2.9")
def phi_0(system: Lattice, x: int) -> Number:
    site = system.lattice
    return system.one * product(
        (system.B(site(y)) / system.D(site(y + 1))).sqrt() for y in range(x)
    )


@equation("2.39")
def phi_tilde(system: Lattice, v: int, x: int) -> Number:
    return phi_n(system.twisted(), v, x)


@equation("2.60")
def phi_gen(system: Lattice, D: Indices, n: int, x: int) -> Number:
    scale = system.one * product(
        system.alpha() * system.B_prime(system.lattice(x + j)) for j in range(len(D))
    )
    top = S_D(system, D) * scale.sqrt() * phi_tilde(system, 0, x) * with_state(system, D, n, x)
    return top / (of_seeds(system, D, x) * of_seeds(system, D, x + 1)).sqrt()


@equation("2.60")
def S_D(system: Lattice, D: Indices) -> int:
    energies = [system.virtual_energy(d) for d, _ in D]
    signs = (1 if first > second else -1 for first, second in combinations(energies, 2))
    return product(signs, start=-1 if len(D) % 2 else 1)


@equation("2.61")
def phi_Dn(system: Lattice, D: Indices, n: int, x: int) -> Number:
    return psi_D(system, D, x) * casoratian.multi_indexed(system, D, n, system.lattice(x))


@equation("2.62")
def psi_D(system: Lattice, D: Indices, x: int) -> Number:
    def Xi(y: int) -> Number:
        return casoratian.denominator(system, D, system.lattice(y))

    return Xi(1).sqrt() * phi_0(system.tilde_shifted(len(D)), x) / (Xi(x) * Xi(x + 1)).sqrt()


@equation("2.64")
def multi_indexed(system: Lattice, D: Indices, n: int, x: int) -> Number:
    """With W_C, where the paper prints W. It is 0/0 past x = N, unlike (2.68)."""
    M = len(D)
    divisor = C_Dn(system, D, n) * system.phi_M(M + 1, system.lattice(x))
    return with_state(system, D, n, x) / (divisor * system.tilde_shifted(M).nu_at_site(x))


def of_seeds(system: Lattice, D: Indices, x: int) -> Number:
    """W_C[ξ̌_{d_1}, …, ξ̌_{d_M}](x)."""
    return system.det(_seed_columns(system, D, range(x, x + len(D))))


def with_state(system: Lattice, D: Indices, n: int, x: int) -> Number:
    """W_C[ξ̌_{d_1}, …, ξ̌_{d_M}, νP̌_n](x)."""
    sites = range(x, x + len(D) + 1)
    last = [system.nu_at_site(y) * system.P_check(n, system.lattice(y)) for y in sites]
    return system.det([*_seed_columns(system, D, sites), last])


def _seed_columns(system: Lattice, D: Indices, sites: range) -> list[list[Number]]:
    return [[system.xi_check(d, system.lattice(y)) for y in sites] for d, _ in D]
