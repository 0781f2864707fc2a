"""The simulation, against miopspec's true values."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from population import Population

from miopspec import Family

BETA, C = 2.5, 0.4
ORACLE = Family("meixner", beta=BETA, c=C)
LOW_MODES = range(6)

pytestmark = pytest.mark.parametrize("degrees", [(), (1,), (2, 3)], ids=str)


def test_the_rates(degrees):
    population = Population(BETA, C, degrees)
    x = np.arange(population.size)
    assert_allclose(population.birth_rates(), ORACLE.birth_rate(degrees, x=x), rtol=1e-12)
    assert_allclose(population.death_rates(), ORACLE.death_rate(degrees, x=x), rtol=1e-12)


def test_the_hamiltonian(degrees):
    population = Population(BETA, C, degrees)
    assert_allclose(population.hamiltonian(), ORACLE.hamiltonian(degrees, population.size), 1e-12)


def test_the_low_modes_do_not_feel_the_cut_off(degrees):
    population = Population(BETA, C, degrees)
    rates, modes = population.modes()
    x = np.arange(population.size)
    for n in LOW_MODES:
        assert rates[n] == pytest.approx(float(ORACLE.energy(n)), abs=1e-11)
        assert_allclose(modes[n], ORACLE.eigenfunction(degrees, n, x=x), atol=1e-11)


def test_the_distribution_is_the_sum_over_the_true_modes(degrees):
    start, time, x = 3, 4.0, np.arange(30)
    modes = np.array([ORACLE.eigenfunction(degrees, n, x=x) for n in range(14)])
    decays = np.exp([-time * float(ORACLE.energy(n)) for n in range(14)])
    expected = (decays * modes[:, start]) @ modes * modes[0] / modes[0, start]
    found = Population(BETA, C, degrees).distribution(start, time)
    assert_allclose(found[x], expected, atol=1e-11)
    assert found.sum() == pytest.approx(1, abs=1e-11)
