"""§3.1: the Wilson and Askey-Wilson systems."""

from functools import partial
from itertools import pairwise, permutations
from math import factorial

import pytest
from flint import fmpq

from miopspec.reference.hypergeometric import product, q_rising, rising
from miopspec.reference.idqm.wavefunctions import A, A_dagger, H, eigenstate, ground_state, root_V
from miopspec.reference.numbers.balls import Computable, ball, in_context
from miopspec.reference.numbers.quadratic import I, conjugate
from miopspec.reference.recurrence import by_recurrence
from tests.paper.idqm.samples import (
    ASKEY_WILSON,
    COMPLEX_X,
    WILSON,
    exact,
    exact_at,
    numerical,
    smooth,
    true_x,
)
from tests.paper.literals import MP, build, close, in_mpmath, number

wilson, askey_wilson = exact_at(COMPLEX_X, WILSON), exact_at(COMPLEX_X, ASKEY_WILSON)


@pytest.mark.equation("3.1", "3.2")
@numerical
def test_the_hamiltonian_factorises(system, x):
    assert close(A_dagger(system, partial(A, system, smooth), x), H(system, smooth, x))


@pytest.mark.equation("3.1", "3.7")
@exact
def test_V_star_has_the_conjugate_coefficients(system, x):
    conjugate_x = -conjugate(x) if system.name == "wilson" else 1 / conjugate(x)
    assert system.V_star(x) == conjugate(system.V(conjugate_x))


@pytest.mark.equation("3.3", "3.9", "3.10")
@numerical
def test_the_eigenstates_solve_the_schroedinger_equation(system, x):
    for n in (1, 4):
        phi_n = partial(eigenstate, system, n)
        assert close(H(system, phi_n, x), system.energy(n) * phi_n(x))


@pytest.mark.equation("3.3")
@exact
def test_the_energies_rise_from_zero(system, x):
    energies = [system.energy(n) for n in range(12)]
    assert energies[0] == 0
    assert all(lower < higher for lower, higher in pairwise(energies))


@pytest.mark.equation("3.4")
@wilson
def test_the_data_of_wilson(system, x):
    assert system.shifted(3).a == tuple(a + fmpq(3, 2) for a in system.a)
    assert system.step(x, 2) / I == x / I + I
    assert system.kappa == 1
    candidates = ["-1", "0", "1/100", "100", "1,1"]
    assert [c for c in candidates if system.in_domain(I * number(c))] == ["1/100", "100"]


@pytest.mark.equation("3.5")
@askey_wilson
def test_the_data_of_askey_wilson(system, x):
    assert system.shifted(3).a == tuple(a * system.q.sqrt() ** 3 for a in system.a)
    gamma = MP.log(in_context(MP, system.q))
    assert close(true_x(system, system.step(x, 2)), true_x(system, x) + MP.j * gamma)
    assert system.kappa * system.q == 1
    candidates = ["1", "-1", "3/5,4/5", "-3/5,4/5", "3/5,-4/5", "1/5,1/5"]
    assert [z for z in candidates if system.in_domain(number(z))] == ["3/5,4/5", "-3/5,4/5"]


@pytest.mark.equation("3.6", "3.15")
@pytest.mark.parametrize(
    ("family", "parameters", "allowed"),
    [
        ("wilson", "1/9 2 3 4", True),
        ("wilson", "1,5 1,-5 3 4", True),
        ("wilson", "1 2 3 0", False),
        ("wilson", "1 2 -1,1 -1,-1", False),
        ("wilson", "1,5 1,5 3 4", False),
        ("wilson", "1,5 3 1,-5 4", False),  # allowed by (3.6), but not by (3.15)
        ("askey_wilson", "-9/10 1/2 1/2,1/2 1/2,-1/2 1/4", True),
        ("askey_wilson", "1/2 1/2 3/5,4/5 3/5,-4/5 1/4", False),
        ("askey_wilson", "-1 1/2 1/2 1/2 1/4", False),
        ("askey_wilson", "1/2 1/2 1/2 0,1/2 1/4", False),
    ],
)
def test_the_parameter_ranges(family, parameters, allowed):
    assert build(family, parameters).in_range() == allowed


@pytest.mark.equation("3.7", "3.8")
@numerical
def test_the_functions_of_the_carried_point_are_those_printed_in_x(system, x):
    y = true_x(system, x)
    if system.name == "wilson":
        V = product(a + 1j * y for a in system.a) / (2j * y * (2j * y + 1))
        eta, phi = y**2, 2 * y
    else:
        bottom = (1 - MP.expj(2 * y)) * (1 - system.q * MP.expj(2 * y))
        V = product(1 - a * MP.expj(y) for a in system.a) / bottom
        eta, phi = MP.cos(y), 2 * MP.sin(y)
    assert close(system.V(x), V)
    assert close(root_V(system, x) ** 2, V)
    assert close(system.eta(x), eta)
    assert close(system.phi(x), phi)


@pytest.mark.equation("3.11")
@wilson
def test_the_series_in_eta_is_the_printed_4F3(system, x):
    a1, *rest = system.a
    for n in range(7):
        upper, lower = [fmpq(-n), n + sum(system.a) - 1, a1 + x, a1 - x], [a1 + a for a in rest]
        series = sum(
            product(rising(a, k) for a in upper)
            / (product(rising(b, k) for b in lower) * factorial(k))
            for k in range(n + 1)
        )
        assert system.P_check(n, x) == product(rising(b, n) for b in lower) * series


@pytest.mark.equation("3.11")
@askey_wilson
def test_the_series_in_eta_is_the_printed_4phi3(system, x):
    (a1, *rest), q = system.a, system.q
    for n in range(7):
        upper = [q**-n, product(system.a) * q ** (n - 1), a1 * x, a1 / x]
        lower = [a1 * a for a in rest]
        series = sum(
            product(q_rising(a, q, k) for a in upper)
            / product(q_rising(b, q, k) for b in [*lower, q])
            * q**k
            for k in range(n + 1)
        )
        assert system.P_check(n, x) == a1**-n * product(q_rising(b, q, n) for b in lower) * series


@pytest.mark.equation("3.11")
@exact
def test_the_series_agrees_with_the_three_term_recurrence(system, x):
    for n in (*range(6), 12):
        assert system.P_check(n, x) == by_recurrence(system, n, system.eta(x))


@pytest.mark.equation("3.11")
@pytest.mark.parametrize(("family", "q"), [("wilson", ""), ("askey_wilson", "4/9")])
def test_the_polynomials_are_symmetric_in_the_four_parameters(family, q):
    orders = permutations(["1/4", "1/9", "4/25", "9/49"])
    assert len({build(family, " ".join([*a, q])).P(3, fmpq(2, 11)) for a in orders}) == 1


@pytest.mark.equation("3.12")
@numerical
def test_A_annihilates_the_ground_state(system, x):
    # Zero has no scale of its own, so a function is added that gives one.
    assert close(A(system, lambda y: ground_state(system, y) + 1, x), A(system, lambda y: 1, x))


@pytest.mark.equation("3.12")
@exact
def test_the_ground_state_is_a_root_of_the_weight(system, x):
    weight = in_context(MP, Computable(lambda: system.continuous_weight(ball(true_x(system, x)))))
    assert close(ground_state(in_mpmath(system), in_context(MP, x)) ** 2, weight)


@pytest.mark.equation("3.13")
@numerical
def test_the_ground_state_at_shifted_parameters(system, x):
    above = system.step(x, 1)
    right = system.phi(x) * root_V(system, above) * ground_state(system, above)
    assert close(ground_state(system.shifted(1), x), right)


@pytest.mark.equation("3.14")
@exact
def test_the_potential_at_shifted_parameters(system, x):
    phis = system.phi(system.step(x, -2)) / system.phi(x)
    assert system.shifted(1).V(x) == phis / system.kappa * system.V(system.step(x, -1))
