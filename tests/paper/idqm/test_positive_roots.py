"""The other convention of signs: what §3 becomes if every φ̃₀ is positive on the real axis."""

from functools import partial

import pytest

from miopspec.reference.hypergeometric import product
from miopspec.reference.idqm import casoratian, nu_casoratians, wavefunctions
from miopspec.reference.idqm.wavefunctions import A, A_dagger, ground_state, nu, virtual_state
from miopspec.reference.numbers.balls import in_context
from miopspec.reference.system import Index
from tests.paper.idqm.samples import REAL_X, SYSTEMS
from tests.paper.literals import MP, build, close, in_mpmath, indices

CASES = {
    "wilson": (SYSTEMS["wilson"], {"I": -1, "II": -1}),
    "negative-pair": (SYSTEMS["askey_wilson-negative"], {"I": 1, "II": -1}),
    "below-a-branch-point": (
        build("askey_wilson", "1/5 5/49 -3/35,4/35 -3/35,-4/35 4/25"),
        {"I": -1, "II": 1},
    ),
}
"""Each with its ε by type, at the real x of the samples."""


@pytest.fixture(params=CASES)
def case(request, monkeypatch):
    def positive_root(system, t, x):
        return ground_state(system.twisted(t), x)

    monkeypatch.setattr(wavefunctions, "virtual_ground_state", positive_root)
    system, epsilon = CASES[request.param]
    return in_mpmath(system), in_context(MP, REAL_X[system.name]), epsilon


@pytest.mark.equation("3.23", "3.24")
def test_r_gains_a_sign_at_even_sizes(case):
    system, x, epsilon = case
    for t in system.types:
        assert wavefunctions.epsilon(system, t, x) == epsilon[t]
        for M in (2, 3):
            bottom = nu(system.tilde_shifted(M - 1, t), t, x)
            assert close(bottom, abs(bottom))
            ratio = nu(system, t, system.step(x, M - 1)) / bottom
            assert close(ratio, epsilon[t] ** (M - 1) * system.r(t, 1, x, M))


@pytest.mark.equation("3.39", "3.41")
def test_each_shift_of_a_virtual_state_gains_a_sign(case):
    system, x, epsilon = case
    for t in system.types:
        f, b = epsilon[t] * system.f_tilde(1, t), epsilon[t] * system.b_tilde(1, t)
        here, up = (partial(virtual_state, system.shifted(u), Index(1, t)) for u in (0, 1))
        assert close(A(system, here, x), f * up(x))
        assert close(A_dagger(system, up, x), b * here(x))
        here, up = (divided(system.shifted(u), t) for u in (0, 1))
        assert close(system.forward(here, x), f * up(x))
        assert close(system.backward(up, x), b * here(x))


def divided(system, t):
    return lambda x: system.xi_check(1, x, t) / nu(system, t, x)


@pytest.mark.equation("3.44", "3.50", "3.51")
@pytest.mark.parametrize("D", ["2I", "1II", "1II 2I"])
def test_the_casoratians_gain_a_sign_for_each_column(case, D):
    (system, x, epsilon), D = case, indices(D)
    M, sign = len(D), product(epsilon[t] for _, t in D)
    Xi, P = casoratian.denominator(system, D, x), casoratian.multi_indexed(system, D, 1, x)
    assert close(nu_casoratians.denominator(system, D, x), sign ** (M - 1) * Xi)
    assert close(nu_casoratians.multi_indexed(system, D, 1, x), sign**M * P)
    factor = wavefunctions.deformed_eigenstate_constant(system, D) * wavefunctions.psi(system, D, x)
    assert close(wavefunctions.deformed_eigenstate(system, D, 1, x), sign**M * factor * P)


@pytest.mark.equation("3.79", "3.81")
def test_the_single_type_relations_gain_a_sign(case):
    system, x, epsilon = case
    for t in system.types:
        here, up = (multiplied(system.tilde_shifted(u, t), t) for u in (0, 1))
        twisted, D = system.twisted(t), [Index(2, t)]
        assert close(twisted.forward(here, x), epsilon[t] * twisted.f_tilde(1, t) * up(x))
        assert close(twisted.backward(up, x), epsilon[t] * twisted.b_tilde(1, t) * here(x))
        P = casoratian.multi_indexed(system, D, 1, x)
        assert close(nu_casoratians.single_type_multi_indexed(system, D, 1, x), epsilon[t] * P)


def multiplied(system, t):
    return lambda x: nu(system, t, x) * system.P_check(1, x)
