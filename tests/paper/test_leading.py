"""The closed forms of the leading coefficients, against the determinants."""

import pytest

from miopspec.oracle.exact.evaluate import coefficients
from miopspec.oracle.query import Query
from miopspec.reference.leading import leading_coefficient, virtual_leading_coefficient
from miopspec.reference.system import Index, ell
from tests.paper.generic import every_family, index_sets, polynomial
from tests.paper.literals import build, indices


@every_family
def test_the_determinants_lead_with_the_closed_form(system):
    largest = indices("1II 2I 0II 0I" if "II" in system.types else "3I 0I 5I 1I")
    for D in [*index_sets(system), largest]:
        for n in (None, 0, 3):
            top = polynomial(system, D, n)[ell(D) + (n or 0) :]
            assert top == [leading_coefficient(system, D, n)], (D, n)


@every_family
def test_a_virtual_state_leads_with_the_closed_form(system):
    for index in (Index(v, t) for v in range(4) for t in system.types):
        top = coefficients(Query("virtual", system, (index,)))[index.degree :]
        assert top == [virtual_leading_coefficient(system, index)], index


@pytest.mark.parametrize(
    ("family", "parameters", "D", "n"),
    [
        ("laguerre", "5/2", "3II", 1),
        ("jacobi", "3/2 9/2", "2I", None),
        ("jacobi", "7/3 10/3", "2I 1II", 2),
        ("wilson", "1 2 1/3 1/5", "3I", 1),
        ("racah", "-5 17/2 1/2 1", "1I", 2),
    ],
)
def test_it_is_zero_where_the_degree_drops(family, parameters, D, n):
    system, D = build(family, parameters), indices(D)
    assert len(polynomial(system, D, n)) <= ell(D) + (n or 0)
    assert leading_coefficient(system, D, n) == 0


def test_equal_virtual_energies_leave_it_finite():
    system, D = build("racah", "-5 23/2 1/2 1"), indices("1I 3I")
    assert system.virtual_energy(1) == system.virtual_energy(3)
    assert polynomial(system, D)[ell(D) :] == [leading_coefficient(system, D)]
