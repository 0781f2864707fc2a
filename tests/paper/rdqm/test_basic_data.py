"""§2.1 and §2.3: the ranges, the basic data, and the shift relations of the polynomials."""

from functools import partial
from itertools import pairwise

import pytest
from flint import fmpq

from tests.paper.rdqm.samples import (
    GENERIC,
    OFF_LATTICE,
    PHYSICAL,
    SITES,
    N,
    arbitrary,
    each,
    exact,
)

# Each row breaks one inequality, with equality where it can.
OUT_OF_RANGE = {
    "meixner": ["0 1/2", "1 0", "1 1"],
    "little_q_laguerre": ["0 1/2", "2 1/2"],
    "little_q_jacobi": ["0 1/3 1/2", "2 1/3 1/2", "1/3 2 1/2"],
    "racah": ["-9/2 9 1 1", "-5 9 1/2 0", "-5 6 1 1", "-5 9 0 1", "-5 9 2 1"],
    "q_racah": [
        "5 1/99 1/2 1/2 1/2",
        "4 0 1/2 1/2 1/2",
        "4 1/8 1/2 1/2 1/2",
        "4 1/99 2/3 1 1/2",
        "4 1/99 1/4 1/2 1/2",
        "4 1/99 1 1/2 1/2",
    ],
}
NEAR_THE_ENDS = [
    exact("meixner", "1/999 998/999"),
    exact("little_q_laguerre", "1997/999 1/2"),
    exact("little_q_jacobi", "1997/999 1997/999 1/2"),
    exact("little_q_jacobi", "1/999 -999 1/2"),
    exact("racah", "-5 6501/1000 2499/1000 3/2"),
    exact("q_racah", "32 1/97 167/1000 1/3 1/2"),
]


@pytest.mark.equation("2.7", "2.11", "2.12", "2.13", "2.16", "2.17")
@each(PHYSICAL + NEAR_THE_ENDS)
def test_in_range_the_potentials_are_positive_and_the_energies_rise(system):
    assert system.in_range()
    B, D = ([f(system.lattice(x)) for x in SITES] for f in (system.B, system.D))
    assert all(value > 0 for value in B[:N] + D[1:])
    assert D[0] == 0
    assert (B[N] == 0) == (system.N == N)
    assert system.energy(0) == 0
    assert all(low < high for low, high in pairwise(map(system.energy, SITES)))


@pytest.mark.equation("2.11", "2.12", "2.13", "2.16", "2.17")
@pytest.mark.parametrize("family", OUT_OF_RANGE)
def test_every_inequality_of_the_ranges_counts(family):
    assert [p for p in OUT_OF_RANGE[family] if exact(family, p).in_range()] == []


@pytest.mark.equation("2.10")
@each(GENERIC)
def test_the_polynomials_are_one_at_the_origin(system):
    assert system.eta(system.lattice(0)) == 0
    for n in range(6):
        assert system.P_check(n, system.lattice(0)) == system.at_origin(n) == 1


@pytest.mark.equation("2.18", "2.19", "2.22", "2.23", "2.26", "2.27", "2.28", "2.29", "2.56")
@each(GENERIC)
def test_difference_equation(system):
    for n in range(6):
        P = partial(system.P_check, n)
        for x in OFF_LATTICE:
            assert system.hamiltonian(P, x) == system.energy(n) * P(x)


@pytest.mark.equation("2.19", "2.23", "2.29", "2.32")
@each(GENERIC)
def test_phi_is_the_difference_of_eta(system):
    for x in OFF_LATTICE:
        difference = system.eta(system.step(x, 1)) - system.eta(x)
        assert system.phi(x) == difference / system.eta(system.lattice(1))


@pytest.mark.equation("2.33")
@each(PHYSICAL)
def test_phi_is_a_ratio_of_ground_states(system):
    """Both sides are positive, so their squares decide."""
    site, B_0 = system.lattice, system.B(system.lattice(0))
    for x in range(N):
        phi, top = system.phi(site(x)), B_0 * system.shifted(1).lattice_weight(x)
        assert phi > 0
        assert phi**2 == top / (system.B(site(x)) * system.lattice_weight(x))
        assert phi**2 == top / (system.D(site(x + 1)) * system.lattice_weight(x + 1))


@pytest.mark.equation("2.11", "2.12", "2.13", "2.14", "2.15", "2.34")
@each(GENERIC)
def test_the_potentials_at_shifted_parameters(system):
    up, phi, kappa = system.shifted(1), system.phi, system.kappa
    for x in OFF_LATTICE:
        above, below = system.step(x, 1), system.step(x, -1)
        assert up.B(x) / system.B(above) == phi(above) / (kappa * phi(x))
        assert up.D(x) / system.D(x) == phi(below) / (kappa * phi(x))


@pytest.mark.equation("2.49")
@each(GENERIC)
def test_negative_degrees_give_zero(system):
    for n in (-1, -4):
        assert system.P_check(n, fmpq(2, 7)) == system.xi_check(n, fmpq(2, 7)) == 0


@pytest.mark.equation("2.52")
@each(GENERIC)
def test_shift_relations(system):
    for n in range(1, 6):
        P, lowered = partial(system.P_check, n), partial(system.shifted(1).P_check, n - 1)
        for x in OFF_LATTICE:
            assert system.forward(P, x) == system.forward_factor(n) * lowered(x)
            assert system.backward(lowered, x) == system.backward_factor(n - 1) * P(x)


@pytest.mark.equation("2.50", "2.55")
@each(GENERIC)
def test_the_root_free_hamiltonian_factorises_and_is_shape_invariant(system):
    f = arbitrary("f")
    for x in OFF_LATTICE:
        assert system.backward(partial(system.forward, f), x) == system.hamiltonian(f, x)
        exchanged = system.forward(partial(system.backward, f), x)
        shifted = system.kappa * system.shifted(1).hamiltonian(f, x)
        assert exchanged == shifted + system.energy(1) * f(x)
