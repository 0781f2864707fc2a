"""§3.4: the definitions of the multi-indexed polynomials, and their wavefunctions."""

from functools import partial

import pytest

from miopspec.oracle.exact.evaluate import coefficients
from miopspec.oracle.query import Query
from miopspec.reference.hypergeometric import product
from miopspec.reference.idqm import casoratian, nu_casoratians
from miopspec.reference.idqm.wavefunctions import (
    deformed_eigenstate,
    deformed_eigenstate_constant,
    psi,
    virtual_ground_state,
)
from miopspec.reference.numbers.polynomials import horner
from miopspec.reference.numbers.quadratic import is_real
from miopspec.reference.system import Index
from tests.paper.idqm.samples import REAL_X, both_types, exact, numerical, numerical_at
from tests.paper.literals import MP, close, indices


@pytest.mark.equation("3.44", "3.45")
@numerical_at(REAL_X)
@pytest.mark.parametrize("D", ["", "2I", "1II 2II", "1II 1I", "2I 0II 1I"])
def test_the_deformed_eigenstates_are_psi_times_the_polynomials(system, x, D):
    """Sign included: the seeds are scaled so that their φ̃₀ are positive at λ+Mδ."""
    D = indices(D)
    signs = product(MP.sign(virtual_ground_state(system.shifted(len(D)), t, x)) for _, t in D)
    P = casoratian.multi_indexed(system, D, 2, x)
    factorised = deformed_eigenstate_constant(system, D) * psi(system, D, x) * P
    assert close(signs * deformed_eigenstate(system, D, 2, x), factorised)


@pytest.mark.equation("3.46", "3.47", "3.48", "3.49")
@exact
@pytest.mark.parametrize(("D", "ell"), [("3II", 3), ("1I 3I", 3), ("2I 1II", 4), ("1II 2I 3II", 7)])
def test_the_casoratians_are_real_polynomials_in_eta_of_the_stated_degree(system, x, D, ell):
    D = indices(D)
    for query, value in (
        (Query("denominator", system, D), casoratian.denominator(system, D, x)),
        (Query("multi_indexed", system, D, 2), casoratian.multi_indexed(system, D, 2, x)),
    ):
        polynomial = coefficients(query)
        assert len(polynomial) - 1 == ell + query.n
        assert all(map(is_real, polynomial))
        assert horner(polynomial, query.eta(x)) == value


@pytest.mark.equation("3.47", "3.48")
@exact
def test_exchanging_two_indices_changes_the_sign(system, x):
    D, exchanged = indices("1I 2II 3I"), indices("2II 1I 3I")
    assert casoratian.denominator(system, D, x) == -casoratian.denominator(system, exchanged, x)
    P = casoratian.multi_indexed(system, D, 1, x)
    assert -casoratian.multi_indexed(system, exchanged, 1, x) == P != 0


@pytest.mark.equation("3.44")
@exact
@pytest.mark.parametrize("D", ["2II", "1I 2II 3I"])
def test_the_deformed_difference_equation(system, x, D):
    D, n = indices(D), 2
    Xi, Xi_up = (partial(casoratian.denominator, system.shifted(u), D) for u in (0, 1))
    P = partial(casoratian.multi_indexed, system, D, n)
    assert system.deformed_hamiltonian(D, Xi, Xi_up, P, x) == system.energy(n) * P(x)
    assert casoratian.multi_indexed(system, D, 0, x) == system.lowest_factor(D) * Xi_up(x)


@pytest.mark.equation("3.50", "3.51")
@numerical
@pytest.mark.parametrize("D", ["2I", "1II 2I", "0I 1II 2II", "1I 2I 0I 1II"])
def test_the_casoratians_of_xi_over_nu(system, x, D):
    D = indices(D)
    assert close(nu_casoratians.denominator(system, D, x), casoratian.denominator(system, D, x))
    P = casoratian.multi_indexed(system, D, 1, x)
    assert close(nu_casoratians.multi_indexed(system, D, 1, x), P)


@pytest.mark.equation("3.80", "3.81")
@numerical
@both_types
@pytest.mark.parametrize("degrees", [(3, 1), (1, 2, 4), (0, 3, 1, 2)])
def test_the_casoratians_of_a_single_type(system, x, t, degrees):
    D = [Index(d, t) for d in degrees]
    Xi, P = casoratian.denominator(system, D, x), casoratian.multi_indexed(system, D, 1, x)
    assert close(nu_casoratians.single_type_denominator(system, D, x), Xi)
    assert close(nu_casoratians.single_type_multi_indexed(system, D, 1, x), P)
