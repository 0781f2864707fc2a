"""The potentials of the deformed systems: their definitions, against the eigenvalue problem."""

import pytest
from flint import fmpq

from miopspec.oracle.exact.potentials import by_determinants, exact_potential, potential_from_states
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.families import FORMS
from miopspec.reference.potentials import POTENTIALS
from tests.paper.generic import every_family, index_sets
from tests.paper.literals import build, indices


@every_family
def test_the_definition_is_what_the_eigenstates_demand(system):
    x, definition = fmpq(29, 17), next(iter(FORMS[system.section]))
    for name in POTENTIALS[system.section]:
        for D in index_sets(system)[::2]:
            demanded = potential_from_states(name, system, D, x)
            assert exact_potential(name, system, D, x) == demanded, (name, D)
            assert by_determinants(name, system, D, x, definition) == demanded, (name, D)


def test_the_rational_extension_of_the_radial_oscillator():
    """U(g+1) + 4/(x²+g+½) − 4(2g+1)/(x²+g+½)², with η = x²."""
    g, eta = fmpq(17, 7), fmpq(5, 3)
    xi = eta + g + fmpq(1, 2)
    expected = eta + g * (g + 1) / eta - 2 * g - 3 + 4 / xi - 4 * (2 * g + 1) / xi**2
    assert exact_potential("potential", build("laguerre", "17/7"), indices("1I"), eta) == expected


@pytest.mark.parametrize("route", [exact_potential, potential_from_states])
@pytest.mark.parametrize(
    ("name", "family", "parameters", "x", "limit"),
    [
        ("death_rate", "racah", "-5 12 1/2 1", 0, 0),  # x/(2x−1+d) is 0/0
        ("birth_rate", "racah", "-5 12 1/2 0", 0, 30),  # (x+d)/(2x+d) is 1 at the site, not ½
        ("birth_rate", "racah", "-1 12 1/2 1", 0, 3),  # this system has no P₂
        ("potential", "laguerre", "1", 0, -3),  # g(g−1)/η
        ("potential", "jacobi", "1 2", 1, -7),
        ("potential", "wilson", "0 1 2 3", 0, 3),
    ],
)
def test_zero_over_zero_stands_for_its_limit(route, name, family, parameters, x, limit):
    assert route(name, build(family, parameters), (), fmpq(x)) == limit


@pytest.mark.parametrize("route", [exact_potential, potential_from_states])
def test_a_pole_is_undefined(route):
    with pytest.raises(Undefined, match="pole"):
        route("potential", build("laguerre", "3/2"), indices("1I"), fmpq(-2))


def test_a_family_says_which_potentials_it_has():
    with pytest.raises(InvalidInput, match="ask for its birth_rate or death_rate"):
        exact_potential("potential", build("meixner", "2 1/2"), (), fmpq(1))
