"""§2.5: identities of the Casoratian, and the operators of cases A and B."""

from functools import partial

import pytest
from flint import fmpq

from miopspec.reference.hypergeometric import product
from miopspec.reference.rdqm.operators import (
    W_C,
    B_hat_prime,
    F_hat_prime,
    case_a_coefficients,
    case_a_operator,
    case_b_coefficients,
    case_b_operator,
    first_order,
    ordered_product,
)
from tests.paper.rdqm.samples import GENERIC, OFF_LATTICE, arbitrary, each

LINEAR = GENERIC[0]
"""Any system whose point is x itself."""
SITES = (1, 4)
"""ν is rational only at the sites."""
each_size = pytest.mark.parametrize("n", range(7))


def functions(n):
    return [arbitrary(f"f{k}") for k in range(n)]


def nu_P(system, n, x):
    return system.nu_at_site(system.site(x)) * system.P_check(n, x)


def first(operator, system, count):
    """D̂_count ⋯ D̂_1."""
    return ordered_product([operator(system, j) for j in range(1, count + 1)])


@pytest.mark.equation("2.69")
@each_size
def test_the_casoratian_of_the_powers_is_a_vandermonde_determinant(n):
    powers = [lambda x, k=k: x**k for k in range(n)]
    gaps = product(k - j for k in range(n) for j in range(k))
    assert W_C(LINEAR, powers, fmpq(3, 7)) == gaps


@pytest.mark.equation("2.70")
@each_size
def test_a_common_factor_comes_out_of_the_casoratian(n):
    g, x = arbitrary("g"), fmpq(3, 7)
    scaled = [lambda y, f=f: g(y) * f(y) for f in functions(n)]
    factor = product(g(x + k) for k in range(n))
    assert W_C(LINEAR, scaled, x) == factor * W_C(LINEAR, functions(n), x) != 0


@pytest.mark.equation("2.71", "2.72", "2.73")
@each_size
def test_any_first_order_operators_may_replace_the_shifts(n):
    x, r = fmpq(3, 7), {j: arbitrary(f"r{j}") for j in range(1, n)}
    D_hat = [first_order(LINEAR, arbitrary(f"q{j}"), r[j]) for j in r]
    columns = [[ordered_product(D_hat[:j])(f)(x) for j in range(n)] for f in functions(n)]
    factor = product(r[m](x + l - 1) for l in range(1, n + 1) for m in range(1, n - l + 1))
    assert LINEAR.det(columns) == factor * W_C(LINEAR, functions(n), x) != 0


@pytest.mark.equation("2.74")
@each(GENERIC)
def test_the_primed_operators_are_the_twisted_shift_operators(system):
    f = arbitrary("f")
    for x in OFF_LATTICE:
        assert F_hat_prime(system)(f)(x) == system.twisted().forward(f, x)
        assert B_hat_prime(system)(f)(x) == system.twisted().backward(f, x)


@pytest.mark.equation("2.75")
@each(GENERIC)
def test_the_primed_operators_on_xi(system):
    for v in range(1, 5):
        xi, lowered = partial(system.xi_check, v), partial(system.tilde_shifted(1).xi_check, v - 1)
        for x in OFF_LATTICE:
            assert F_hat_prime(system)(xi)(x) == system.energy_prime(v) * lowered(x)
            assert B_hat_prime(system)(lowered)(x) == xi(x)


@pytest.mark.equation("2.76")
@each(GENERIC)
def test_the_primed_operators_on_nu_P(system):
    for n in range(4):
        here, up = partial(nu_P, system, n), partial(nu_P, system.tilde_shifted(1), n)
        for x in map(system.lattice, SITES):
            assert F_hat_prime(system)(here)(x) == system.virtual_energy_prime(n) * up(x)
            assert B_hat_prime(system)(up)(x) == here(x)


@pytest.mark.equation("2.78", "2.79", "2.80", "2.94")
@each(GENERIC)
@pytest.mark.parametrize(
    ("operator", "coefficients"),
    [(case_a_operator, case_a_coefficients), (case_b_operator, case_b_coefficients)],
    ids=["A", "B"],
)
def test_the_operators_have_the_stated_coefficients(system, operator, coefficients):
    f = arbitrary("f")
    for j in range(1, 7):
        stated = first_order(system, *coefficients(system, j))
        for x in OFF_LATTICE:
            assert operator(system, j)(f)(x) == stated(f)(x)


@pytest.mark.equation("2.80")
@each(GENERIC)
def test_erratum_phi_at_zero_serves_meixner_only(system):
    f, x = arbitrary("f"), OFF_LATTICE[0]
    for j in range(1, 4):
        zero = system.lattice(0)
        r = -system.tilde_shifted(j - 1).B_prime(zero) / system.shifted(j - 1).phi(zero)
        printed = -r * f(x) + r * f(system.step(x, 1))
        assert (printed == case_a_operator(system, j)(f)(x)) == (system.name == "meixner")


@pytest.mark.equation("2.81")
@each(GENERIC)
@pytest.mark.parametrize("k", range(5))
def test_case_a_lowers_xi_and_shifts_the_parameters(system, k):
    act, ladder = first(case_a_operator, system, k), list(map(system.tilde_shifted, range(k + 1)))
    for degree in (0, 2, 5):
        energies = product(ladder[m].energy_prime(degree - m) for m in range(k))
        for x in OFF_LATTICE:
            lowered = ladder[k].xi_check(degree - k, x)
            assert act(partial(system.xi_check, degree))(x) == energies * lowered
        energies = product(ladder[m].virtual_energy_prime(degree) for m in range(k))
        for x in map(system.lattice, SITES):
            assert act(partial(nu_P, system, degree))(x) == energies * nu_P(ladder[k], degree, x)


@pytest.mark.equation("2.95")
@each(GENERIC)
@pytest.mark.parametrize("l", [1, 2, 3])
def test_case_b_goes_back_and_forth_and_shifts_the_point(system, l):
    even, odd = (first(case_b_operator, system, count) for count in (2 * l - 2, 2 * l - 1))
    up = system.tilde_shifted(1)
    for degree in (0, 1, 4):
        xi, energy = partial(system.xi_check, degree), system.energy_prime(degree)
        for x in OFF_LATTICE:
            moved = system.step(x, l - 1)
            assert even(xi)(x) == energy ** (l - 1) * xi(moved)
            assert odd(xi)(x) == energy**l * up.xi_check(degree - 1, moved)
        state, energy = partial(nu_P, system, degree), system.virtual_energy_prime(degree)
        for x in map(system.lattice, SITES):
            moved = system.step(x, l - 1)
            assert even(state)(x) == energy ** (l - 1) * state(moved)
            assert odd(state)(x) == energy**l * nu_P(up, degree, moved)
