"""§4: A and A†, in x as the paper has them and exactly in η."""

from functools import partial

import pytest

from miopspec.reference.oqm.wavefunctions import A, A_dagger, eigenstate, virtual_state
from miopspec.reference.system import Index
from tests.paper.literals import MP, close
from tests.paper.oqm.samples import ETA, X, both_types, exact, numerical


@pytest.mark.equation("4.3")
@numerical
def test_shape_invariance(system):
    def f(x):
        return MP.exp(x / 3) + x**3 / (5 + x)

    up = system.shifted(1)
    right = A_dagger(up, partial(A, up, f), X) + system.energy(1) * f(X)
    assert close(A(system, partial(A_dagger, system, f), X), right)


@pytest.mark.equation("4.3", "4.5")
@numerical
def test_A_lowers_an_eigenstate_and_its_adjoint_raises_it(system):
    for n in range(1, 5):
        high, low = partial(eigenstate, system, n), partial(eigenstate, system.shifted(1), n - 1)
        assert close(A(system, high, X), system.forward_factor(n) * low(X))
        assert close(A_dagger(system, low, X), system.backward_factor(n - 1) * high(X))


@pytest.mark.equation("4.4", "4.6")
@numerical
@both_types
def test_A_and_its_adjoint_shift_the_parameters_of_a_virtual_state(system, t):
    for v in range(4):
        here, up = (partial(virtual_state, system.shifted(u), Index(v, t)) for u in (0, 1))
        assert close(A(system, here, X), system.f_tilde(v, t) * up(X))
        assert close(A_dagger(system, up, X), system.b_tilde(v, t) * here(X))


@pytest.mark.equation("4.3", "4.5")
@exact
def test_the_shift_relations_in_eta(system):
    for n in range(1, 7):
        high, low = partial(system.P, n), partial(system.shifted(1).P, n - 1)
        assert system.forward(high, ETA) == system.forward_factor(n) * low(ETA)
        assert system.backward(low, ETA) == system.backward_factor(n - 1) * high(ETA)
        assert system.hamiltonian(high, ETA) == system.energy(n) * high(ETA)


@pytest.mark.equation("4.4", "4.6")
@exact
@both_types
def test_the_virtual_shift_relations_in_eta(system, t):
    for v in range(6):
        xis = [partial(system.shifted(u).xi, v, t=t) for u in (0, 1)]
        for relation in (system.virtual_forward, system.virtual_backward):
            left, right = relation(Index(v, t), *xis, ETA)
            assert left == right != 0
        energy = system.alpha(t) * system.twisted(t).energy(v) + system.alpha_prime(t)
        assert system.virtual_energy(v, t) == energy
