"""The reference treats little q-Laguerre as little q-Jacobi at b = 0. The paper prints it apart."""

import pytest

from miopspec.reference.hypergeometric import q_rising
from tests.paper.rdqm.samples import GENERIC, OFF_LATTICE

system = GENERIC[1]
a, q, z = system.a, system.q, OFF_LATTICE[0]
each_k = pytest.mark.parametrize("k", [0, 1, 4])


@pytest.mark.equation("2.22", "2.23", "2.25")
@each_k
def test_original_system(k):
    assert (system.B(z), system.D(z)) == (a / z, 1 / z - 1)
    assert system.energy(k) == q**-k - 1
    assert system.lattice_weight(k) == (a * q) ** k / q_rising(q, q, k)


@pytest.mark.equation("2.40", "2.41", "2.58", "2.59")
@each_k
def test_virtual_states(k):
    assert system.virtual_energy(k) == -(1 - a * q**-k)
    assert (system.alpha(), system.alpha_prime()) == (a, -(1 - a))
    assert system.virtual_forward_terms(k, z) == (1, 1 / a, -(1 - a * q**-k) / a)
    assert system.virtual_backward_terms(z) == (1, 1 - z, z)


@pytest.mark.equation("2.87", "2.88")
@pytest.mark.parametrize("M", range(6))
def test_prefactors_of_case_a(M):
    assert system.case_a_factor(M) == (-a) ** (M * (M - 1) // 2) / q ** (M * (M - 1) * (M - 2) // 6)
    assert system.case_a_factor(M + 1) == (-a) ** (M * (M + 1) // 2) / q ** ((M**3 - M) // 6)
