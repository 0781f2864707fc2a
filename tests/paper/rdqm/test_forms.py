"""§2.4 and §2.5: the definitions of Ξ_D and P_{D,n}, and the forms that equal them."""

from functools import partial

import pytest
from flint import fmpq

from miopspec.oracle.query import Query
from miopspec.reference.hypergeometric import product
from miopspec.reference.numbers.polynomials import interpolate, trimmed
from miopspec.reference.rdqm import case_a, case_b, casoratian, wavefunctions
from miopspec.reference.rdqm.normalisation import C_D, C_Dn
from miopspec.reference.rdqm.operators import W_C
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import ell
from tests.paper.rdqm.samples import (
    GENERIC,
    INDEX_SETS,
    OFF_LATTICE,
    PHYSICAL,
    close,
    each,
    index_set,
    mp,
    rounded,
)


def assert_equals_the_definition(form, system):
    for D in INDEX_SETS:
        for x in [*OFF_LATTICE, system.lattice(2)]:
            assert form.denominator(system, D, x) == casoratian.denominator(system, D, x)
            for n in (0, 1, 4):
                defined = casoratian.multi_indexed(system, D, n, x)
                assert form.multi_indexed(system, D, n, x) == defined


@pytest.mark.equation("2.63")
@each(GENERIC)
def test_Xi_is_a_casoratian(system):
    x = OFF_LATTICE[0]
    for D in INDEX_SETS:
        W = W_C(system, [partial(system.xi_check, d) for d, _ in D], x)
        assert casoratian.denominator(system, D, x) * C_D(system, D) * system.phi_M(len(D), x) == W


@pytest.mark.equation("2.64", "2.68")
@each(GENERIC + PHYSICAL)
def test_r_j_takes_nu_out_of_the_casoratian(system):
    for D in INDEX_SETS:
        for n, x in [(0, 1), (2, 5), (5, 3)]:
            defined = wavefunctions.multi_indexed(system, D, n, x)
            assert casoratian.multi_indexed(system, D, n, system.lattice(x)) == defined


@pytest.mark.equation("2.64")
@each(PHYSICAL)
def test_erratum_a_wronskian_is_not_meant(system):
    system, D, n, x = rounded(system), index_set(1), 1, 2

    def with_slope(f):
        h = mp.mpf(10) ** -20
        return [f(mp.mpf(x)), (f(x + h) - f(x - h)) / (2 * h)]

    seed = with_slope(lambda y: system.xi_check(1, system.lattice(y)))
    state = with_slope(lambda y: system.nu(y) * system.P_check(n, system.lattice(y)))
    point = system.lattice(x)
    divisor = C_Dn(system, D, n) * system.phi_M(2, point) * system.tilde_shifted(1).nu_at_site(x)
    true = casoratian.multi_indexed(system, D, n, point)
    assert close(wavefunctions.with_state(system, D, n, x) / divisor, true)
    assert abs(system.det([seed, state]) / divisor / true - 1) > 1e-3


@pytest.mark.equation("2.65")
@each(GENERIC)
@pytest.mark.parametrize("D", INDEX_SETS[:5], ids=len)
def test_they_are_polynomials_in_eta_at_shifted_parameters(system, D):
    def degree(function, op):
        points = [fmpq(29, 17) + k for k in range(ell(D) + 7)]  # more than either degree needs
        etas = [Query(op, system, tuple(D)).eta(x) for x in points]
        return len(trimmed(interpolate(etas, [function(x) for x in points]))) - 1

    assert degree(partial(casoratian.denominator, system, D), "denominator") == ell(D)
    assert degree(partial(casoratian.multi_indexed, system, D, 3), "multi_indexed") == ell(D) + 3


@pytest.mark.equation("2.66", "2.67")
@each(GENERIC)
def test_the_constants_normalise_to_one_at_zero(system):
    for D in INDEX_SETS:
        assert casoratian.denominator(system, D, system.lattice(0)) == 1
        for n in (0, 1, 4):
            assert casoratian.multi_indexed(system, D, n, system.lattice(0)) == 1


@pytest.mark.equation("2.63", "2.68")
@each(GENERIC)
def test_the_lowest_polynomial_is_Xi_at_shifted_parameters(system):
    x = OFF_LATTICE[0]
    for D in INDEX_SETS:
        Xi_up = casoratian.denominator(system.shifted(1), D, x)
        assert casoratian.multi_indexed(system, D, 0, x) == Xi_up


@pytest.mark.equation("2.83", "2.84", "2.85", "2.86")
@each([GENERIC[0], PHYSICAL[0]])
def test_case_a_of_meixner(system):
    assert_equals_the_definition(case_a, system)


@pytest.mark.equation("2.87", "2.88", "2.89")
@each(GENERIC[1:3] + PHYSICAL[1:3])
def test_case_a_of_the_little_q_families(system):
    assert_equals_the_definition(case_a, system)


@pytest.mark.equation("2.90", "2.91", "2.92", "2.93")
@each(GENERIC[3:] + PHYSICAL[3:])
def test_case_a_of_racah_and_q_racah(system):
    assert_equals_the_definition(case_a, system)


@pytest.mark.equation("2.83", "2.85", "2.87", "2.88")
@each(GENERIC[:3])
def test_the_prefactor_printed_for_racah_serves_every_family(system):
    for size in range(7):
        assert Lattice.case_a_factor(system, size) == system.case_a_factor(size)


@pytest.mark.equation("2.93")
@each(GENERIC[3:])
@pytest.mark.parametrize("shift", [0, 1, 2], ids="eta_at_{}_delta".format)
def test_erratum_no_single_eta_serves_the_last_column(system, shift):
    D, n, x = index_set(3, 1), 2, OFF_LATTICE[0]
    ladder = [system.tilde_shifted(m) for m in range(3)]

    def with_polynomial(P):
        last = [
            product(lower.virtual_energy_prime(n) for lower in ladder[: j - 1])
            * P(rung)
            * system.case_a_nu_ratio(j, x, 2)
            for j, rung in enumerate(ladder, 1)
        ]
        columns = [*(case_a.virtual_column(ladder, d, x) for d, _ in D), last]
        return system.case_a_factor(3) / C_Dn(system, D, n) * system.det(columns)

    true = casoratian.multi_indexed(system, D, n, x)
    assert with_polynomial(lambda rung: rung.P_check(n, x)) == true
    assert with_polynomial(lambda rung: rung.P(n, system.shifted(shift).eta(x))) != true


@pytest.mark.equation("2.97", "2.98", "2.99", "2.100")
@each(GENERIC + PHYSICAL)
def test_case_b(system):
    assert_equals_the_definition(case_b, system)
