"""§2.2 and §2.3: the twist, the virtual states, ν and the auxiliary functions."""

from functools import partial
from itertools import combinations
from math import comb

import pytest

from miopspec.reference.hypergeometric import product
from miopspec.reference.rdqm.hamiltonian import H
from miopspec.reference.rdqm.wavefunctions import phi_0, phi_tilde
from miopspec.reference.system import Index
from tests.paper.rdqm.samples import (
    FINITE,
    GENERIC,
    OFF_LATTICE,
    PHYSICAL,
    SITES,
    N,
    close,
    each,
    mp,
    on_sites,
    real,
    rounded,
)


@pytest.mark.equation("2.35", "2.36")
@each(GENERIC)
def test_the_twist_is_an_involution_that_turns_delta_tilde_into_delta(system):
    assert system.twisted() != system
    assert system.twisted().twisted() == system
    for u in (-2, 1, 3):
        assert system.twisted().shifted(u) == system.tilde_shifted(u).twisted()


@pytest.mark.equation("2.37")
@each(GENERIC)
def test_the_twist_leaves_eta_and_phi_alone(system):
    for x in OFF_LATTICE:
        assert system.twisted().eta(x) == system.eta(x)
        assert system.twisted().phi(x) == system.phi(x)


@pytest.mark.equation("2.35", "2.38", "2.41")
@each(GENERIC)
def test_H_is_alpha_times_the_twisted_H_plus_alpha_prime(system):
    B, D, B_prime, D_prime = system.B, system.D, system.B_prime, system.twisted().D
    for x in OFF_LATTICE:
        above = system.step(x, 1)
        assert B(x) * D(above) == system.alpha() ** 2 * B_prime(x) * D_prime(above)
        assert B(x) + D(x) == system.alpha() * (B_prime(x) + D_prime(x)) + system.alpha_prime()


@pytest.mark.equation("2.40", "2.77")
@each(GENERIC)
def test_the_twist_exchanges_energies_and_virtual_energies(system):
    alpha, alpha_prime = system.alpha(), system.alpha_prime()
    for k in range(5):
        assert system.virtual_energy(k) == alpha * system.energy_prime(k) + alpha_prime
        assert system.energy(k) == alpha * system.virtual_energy_prime(k) + alpha_prime


@pytest.mark.equation("2.39", "2.40")
@each(PHYSICAL)
def test_virtual_states_solve_the_schroedinger_equation_except_at_N(system):
    is_finite, system = system.N is not None, rounded(system)
    for v in range(4):
        phi = on_sites(system, partial(phi_tilde, system, v))
        for site in SITES:
            x = system.lattice(site)
            assert close(phi(x), phi_tilde(system, 0, site) * system.xi_check(v, x))
            holds = close(H(system, phi, x), system.virtual_energy(v) * phi(x))
            assert holds != (is_finite and site == N)


@pytest.mark.equation("2.42", "2.44", "2.45")
@each(PHYSICAL)
def test_nu_is_the_ratio_of_the_ground_states(system):
    near = rounded(system)
    for x in SITES:
        ratio = phi_0(near, x) / phi_tilde(near, 0, x)
        assert close(near.nu(mp.mpf(x)), ratio)
        assert close(real(system.nu_at_site(x)), ratio)


@pytest.mark.equation("2.44", "2.45")
@each(FINITE)
def test_nu_vanishes_past_the_lattice(system):
    assert rounded(system).nu(mp.mpf(N + 1)) == 0
    assert system.nu_at_site(N + 1) == 0


@pytest.mark.equation("2.43", "2.44")
@each(PHYSICAL)
def test_functional_relations_of_nu_between_the_sites(system):
    system, x = rounded(system), mp.mpf(17) / 7
    twisted, point, here = system.twisted(), system.lattice(x), system.nu(x)
    assert close(system.nu(x + 1), system.B(point) / (system.alpha() * twisted.B(point)) * here)
    assert close(system.nu(x - 1), system.D(point) / (system.alpha() * twisted.D(point)) * here)


@pytest.mark.equation("2.46", "2.47", "2.82", "2.96")
@each(GENERIC)
def test_closed_forms_of_the_ratios_of_nu(system):
    """A ratio has degree at most 2M in x or q^x, so that many sites and one more decide."""
    for M in range(5):
        for x in range(2 * M + 1):
            point, bottom = system.lattice(x), system.tilde_shifted(M).nu_at_site(x)
            for j in range(1, M + 2):
                assert system.r(j, point, M) == system.nu_at_site(x + j - 1) / bottom
                top = system.tilde_shifted(j - 1).nu_at_site(x)
                assert system.case_a_nu_ratio(j, point, M) == top / bottom
            for l in range(1, M + 1):
                top = system.tilde_shifted(1).nu_at_site(x + l - 1)
                assert system.case_b_nu_ratio(l, point, M) == top / bottom


@pytest.mark.equation("2.48")
@each(GENERIC)
def test_phi_M_is_a_vandermonde_determinant_in_eta(system):
    eta, step = system.eta, system.step
    for M in range(7):
        for x in OFF_LATTICE:
            assert system.phi_M(M, x) == product(
                (eta(step(x, k - 1)) - eta(step(x, j - 1))) / eta(system.lattice(k - j))
                for j, k in combinations(range(1, M + 1), 2)
            )


@pytest.mark.equation("2.48")
@each(GENERIC[:3])
def test_phi_M_of_an_infinite_system_is_a_power_of_kappa(system):
    for M in range(7):
        assert system.phi_M(M, system.lattice(3)) == system.kappa ** (-3 * comb(M, 2) - comb(M, 3))


@pytest.mark.equation("2.57")
@each(GENERIC)
def test_F_and_B_move_xi_over_nu_between_lambda_and_lambda_plus_delta(system):
    def xi_over_nu(system, v, x):
        return system.xi_check(v, x) / system.nu_at_site(system.site(x))

    for v in range(4):
        here, up = partial(xi_over_nu, system, v), partial(xi_over_nu, system.shifted(1), v)
        for x in map(system.lattice, SITES):
            assert system.forward(here, x) == system.virtual_energy(v) * up(x)
            assert system.backward(up, x) == here(x)


@pytest.mark.equation("2.58", "2.59")
@each(GENERIC)
def test_shift_relations_of_xi(system):
    for v in range(6):
        xi, xi_up = partial(system.xi_check, v), partial(system.shifted(1).xi_check, v)
        for x in OFF_LATTICE:
            for relation in (system.virtual_forward, system.virtual_backward):
                left, right = relation(Index(v), xi, xi_up, x)
                assert left == right != 0
