"""§2.1 and §2.3: the Hamiltonian, its factors, its eigenvectors and shape invariance."""

from functools import partial

import pytest

from miopspec.reference.rdqm.hamiltonian import (
    A,
    A_dagger,
    A_dagger_matrix,
    A_matrix,
    H,
    H_matrix,
    shift_matrix,
)
from miopspec.reference.rdqm.wavefunctions import phi_0, phi_n
from tests.paper.rdqm.samples import (
    FINITE,
    PHYSICAL,
    SITES,
    N,
    close,
    close_matrices,
    each,
    mp,
    on_sites,
    real,
    rounded,
    smooth,
)

BELOW_N = range(N)
"""The sites that a finite system still has at λ+δ."""


def eigenvector(system, n):
    return on_sites(system, partial(phi_n, system, n))


@pytest.mark.equation("2.1", "2.2", "2.3")
@each(PHYSICAL)
def test_the_matrix_H_factorises(system):
    H, A, A_dagger = (
        mp.matrix(matrix(rounded(system), N + 1))
        for matrix in (H_matrix, A_matrix, A_dagger_matrix)
    )
    assert close_matrices(A_dagger, A.T)
    assert close_matrices(H, A_dagger * A)


@pytest.mark.equation("2.4", "2.5", "2.6")
@each(PHYSICAL)
def test_the_matrices_are_made_of_shifts(system):
    system = rounded(system)
    up, down = (mp.matrix(shift_matrix(sign, N + 1)) for sign in (1, -1))
    B, D = (mp.diag([f(system.lattice(x)) for x in SITES]) for f in (system.B, system.D))
    root_B, root_D = B.apply(mp.sqrt), D.apply(mp.sqrt)
    assert down == up.T
    assert close_matrices(mp.matrix(A_matrix(system, N + 1)), root_B - up * root_D)
    assert close_matrices(mp.matrix(A_dagger_matrix(system, N + 1)), root_B - root_D * down)
    hops = root_B * up * root_D + root_D * down * root_B
    assert close_matrices(mp.matrix(H_matrix(system, N + 1)), B + D - hops)


@pytest.mark.equation("2.6")
def test_the_shift_matrices_are_not_inverses():
    up, down = (mp.matrix(shift_matrix(sign, 3)) for sign in (1, -1))
    assert up * down == mp.diag([1, 1, 0])
    assert down * up == mp.diag([0, 1, 1])


@pytest.mark.equation("2.4", "2.5")
@each(PHYSICAL)
def test_the_operators_act_as_the_matrices_do(system):
    system = rounded(system)
    vector = mp.matrix([smooth(system.lattice(x)) for x in SITES])
    for operator, matrix in [(H, H_matrix), (A, A_matrix), (A_dagger, A_dagger_matrix)]:
        image = mp.matrix(matrix(system, N + 1)) * vector
        for x in BELOW_N:
            assert close(operator(system, smooth, system.lattice(x)), image[x])


@pytest.mark.equation("2.2")
@each(PHYSICAL)
def test_the_operator_H_factorises_between_the_sites_too(system):
    system = rounded(system)
    x = system.lattice(mp.mpf(17) / 7)
    assert close(H(system, smooth, x), A_dagger(system, partial(A, system, smooth), x))


@pytest.mark.equation("2.7")
@each(FINITE)
def test_the_energies_are_the_whole_spectrum(system):
    spectrum = mp.eigsy(mp.matrix(H_matrix(rounded(system), N + 1)), eigvals_only=True)
    for n, eigenvalue in enumerate(sorted(spectrum)):
        assert close(eigenvalue, real(system.energy(n)), scale=real(system.energy(1)))


@pytest.mark.equation("2.7", "2.8")
@each(PHYSICAL)
def test_schroedinger_equation(system):
    system = rounded(system)
    for n in SITES:
        phi = eigenvector(system, n)
        for x in map(system.lattice, SITES):
            assert close(H(system, phi, x), system.energy(n) * phi(x), scale=phi(x))


@pytest.mark.equation("2.9")
@each(PHYSICAL)
def test_A_annihilates_the_ground_state(system):
    system = rounded(system)
    ground = [phi_0(system, x) for x in SITES]
    image = mp.matrix(A_matrix(system, N + 1)) * mp.matrix(ground)
    assert ground[0] == 1
    assert all(value > 0 for value in ground)
    assert all(close(image[x], 0, scale=ground[x]) for x in BELOW_N)


@pytest.mark.equation("2.21", "2.25", "2.31")
@each(PHYSICAL)
def test_closed_forms_of_the_ground_state(system):
    for x in SITES:
        assert close(real(system.lattice_weight(x)), phi_0(rounded(system), x) ** 2)


@pytest.mark.equation("2.50")
@each(PHYSICAL)
def test_shape_invariance_on_a_function(system):
    system = rounded(system)
    up = system.shifted(1)
    for x in map(system.lattice, [0, 1, mp.mpf(17) / 7, N - 1]):
        left = A(system, partial(A_dagger, system, smooth), x)
        right = system.kappa * A_dagger(up, partial(A, up, smooth), x)
        assert close(left, right + system.energy(1) * smooth(x))


@pytest.mark.equation("2.50")
@each(FINITE)
def test_shape_invariance_of_the_matrices(system):
    """At λ+δ there is one site fewer, and the row and column left over are zero."""
    system = rounded(system)
    A, A_up = mp.matrix(A_matrix(system, N + 1)), mp.matrix(A_matrix(system.shifted(1), N))
    left = A * A.T
    assert close_matrices(left[:N, :N], system.kappa * A_up.T * A_up + system.energy(1) * mp.eye(N))
    assert all(left[N, x] == left[x, N] == 0 for x in SITES)


@pytest.mark.equation("2.51")
@each(PHYSICAL)
def test_A_lowers_and_A_dagger_raises(system):
    system = rounded(system)
    root_B = system.B(system.lattice(0)).sqrt()
    for n in range(1, N + 1):
        phi, lowered = eigenvector(system, n), eigenvector(system.shifted(1), n - 1)
        for x in map(system.lattice, BELOW_N):
            assert close(A(system, phi, x), system.energy(n) / root_B * lowered(x))
        for x in map(system.lattice, SITES):
            assert close(A_dagger(system, lowered, x), root_B * phi(x))


@pytest.mark.equation("2.53", "2.54", "2.55")
@each(PHYSICAL)
def test_dividing_out_the_ground_state_leaves_no_roots(system):
    system = rounded(system)
    ground, ground_up = eigenvector(system, 0), eigenvector(system.shifted(1), 0)
    root_B = system.B(system.lattice(0)).sqrt()
    for x in map(system.lattice, BELOW_N):
        forward = root_B * A(system, lambda y: ground(y) * smooth(y), x) / ground_up(x)
        backward = A_dagger(system, lambda y: ground_up(y) * smooth(y), x) / (root_B * ground(x))
        hamiltonian = H(system, lambda y: ground(y) * smooth(y), x) / ground(x)
        assert close(system.forward(smooth, x), forward)
        assert close(system.backward(smooth, x), backward)
        assert close(system.hamiltonian(smooth, x), hamiltonian)
