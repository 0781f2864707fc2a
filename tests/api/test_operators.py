"""Rates, potentials, the Hamiltonian's matrix and the recurrence, through the public API."""

import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import numpy
import pytest
import sympy

from miopspec import Family, InvalidInput, Undefined
from tests.api.test_weights import CASES, nodes_and_weights

RACAH = Family("racah", a=-5, b=12, c="1/2", d=1)
WILSON = Family("wilson", a1=4, a2="9/2", a3=1, a4="3/2")
ASKEY_WILSON = Family("askey_wilson", a1="1/30", a2="1/20", a3="1/7", a4="1/5", q="1/4")
each_case = pytest.mark.parametrize(
    ("name", "parameters", "D", "end"),
    [pytest.param(*case, marks=[pytest.mark.slow] * (k % 4 > 0)) for k, case in enumerate(CASES)],
)


@each_case
def test_an_array_holds_the_nearest_double_to_each_value(name, parameters, D, end):
    family, is_lattice = Family(name, **parameters), isinstance(end, int)
    x = [0, 1, 2.5, end] if is_lattice else [0.25, 1, "4/3"]
    for function in [family.birth_rate, family.death_rate] if is_lattice else [family.potential]:
        assert function(D, x=x).tolist() == [complex(function(D, x=y, digits=30)) for y in x]


@pytest.mark.parametrize(
    ("function", "first", "second"),
    [
        (RACAH.birth_rate, {"x": 2}, {"eta": 8}),
        (WILSON.potential, {"x": "3/2"}, {"eta": "9/4"}),
        (ASKEY_WILSON.potential, {"z": "3/5+4/5i"}, {"eta": "3/5"}),
        (Family("little_q_jacobi", a=0.1, b=0.5, q=0.5).death_rate, {"x": 2}, {"eta": 0.75}),
        (Family("laguerre", g=3).potential, {"x": sympy.sqrt(2)}, {"eta": 2}),
        (Family("jacobi", g=3, h=4).potential, {"x": sympy.pi / 6}, {"eta": 0.5}),
    ],
)
def test_a_rational_value_is_exact_in_every_coordinate(function, first, second):
    found = function([(1, "I")], **first)
    assert found == function([(1, "I")], **second)
    assert {*map(type, found if isinstance(found, tuple) else [found])} == {Fraction}


def test_an_irrational_point_is_the_physical_one():
    for family, x, eta in ((WILSON, sympy.sqrt(2), 2), (ASKEY_WILSON, sympy.pi / 3, "1/2")):
        assert family.potential("1I", eta=eta) == family.potential("1I", x=x)


def test_the_textbooks_x_is_eta():
    textbook = Family("laguerre", alpha=1).potential("1I", x=4)
    assert textbook == Family("laguerre", g="3/2").potential("1I", x=2)


def test_an_array_takes_limits_too():
    assert Family("laguerre", g=1).potential([], x=[0.0, 3**0.5, 2.0])[::2].tolist() == [-3, 1]
    assert Family("racah", a=-5, b=12, c=0.5, d=0).birth_rate([], x=[0, 5]).tolist() == [30, 0]


@pytest.mark.parametrize(("name", "parameters", "D", "end"), [c for c in CASES if "racah" in c[0]])
def test_the_hamiltonian_is_the_sum_over_its_eigenvectors(name, parameters, D, end):
    family, degrees = Family(name, **parameters), range(end + 1)
    rows = numpy.array([family.eigenfunction(D, n, x=degrees) for n in degrees])
    expected = rows.T * [float(family.energy(n)) for n in degrees] @ rows
    assert family.hamiltonian(D) == pytest.approx(expected, abs=1e-13 * abs(expected).max())


@each_case
def test_the_recurrence_has_the_coefficients_that_orthogonality_gives(name, parameters, D, end):
    """r_{n,k} = ⟨X φ_n, φ_{n+k}⟩ √(norm_n/norm_{n+k}), also where N cuts the sum short."""
    family, n = Family(name, **parameters), 2
    D = D if len(D) < 4 else D.split(",")[0]
    D = D if family.is_admissible(D) else ""
    X, r = family.recurrence(D, n)
    if isinstance(end, int):
        x, dx = numpy.arange(end + 1), 1
    else:
        x, dx = nodes_and_weights(0, end, 50 if name == "askey_wilson" else 120)
    eta = {"laguerre": x**2, "jacobi": numpy.cos(2 * x)}.get(name)
    product = (X(x=x) if eta is None else X(eta=eta)) * family.eigenfunction(D, n, x=x)
    rows = numpy.array([family.eigenfunction(D, n + k, x=x) for k in r])
    scaled = [float(r[k]) * float(family.norm(D, n + k) / family.norm(D, n)) ** 0.5 for k in r]
    assert rows @ (product * dx) == pytest.approx(scaled, abs=1e-8 * max(map(abs, scaled)))
    assert scaled @ rows == pytest.approx(product, abs=1e-12 * abs(product).max())


def test_the_recurrence_is_exact_up_to_the_last_degree():
    for n in range(6):
        X, r = RACAH.recurrence([1, 2], n)
        assert [*r] == [k for k in range(-3, 4) if 0 <= n + k <= 5]
        for x in range(6):
            terms = (r[k] * RACAH.multi_indexed([1, 2], n + k)(x=x) for k in r)
            assert X(x=x) * RACAH.multi_indexed([1, 2], n)(x=x) == sum(terms)


def test_digits_are_those_of_the_exact_recurrence():
    for family, D in ((RACAH, [1, 2]), (WILSON, "1I"), (Family("jacobi", g=3, h=3), [])):
        exact, rounded = (family.recurrence(D, 4, digits=digits)[1] for digits in (None, 25))
        assert [*map(float, rounded.values())] == [*map(float, exact.values())]


def test_the_five_term_recurrence_of_x1_laguerre_with_a_free_parameter():
    g, eta, n = sympy.Symbol("g"), sympy.Symbol("eta"), 4
    X, r = Family("laguerre", g=g).recurrence("1I", n)
    assert (X.expression() - eta * (eta + 2 * g + 1) / 2).expand() == 0
    assert (r[-2] - (2 * g + 2 * n - 3) * (2 * g + 2 * n + 3) / 8).expand() == 0
    assert (r[2], len(r)) == ((n + 1) * (n + 2) // 2, 5)


def test_a_coefficient_that_symmetry_removes_is_zero_at_irrational_parameters_too():
    assert Family("jacobi", g=sympy.pi, h=sympy.pi).recurrence([], 3)[1][0] == 0


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: RACAH.potential([], x=1), InvalidInput, "birth_rate or death_rate"),
        (lambda: WILSON.birth_rate([], x=1), InvalidInput, "ask for its potential"),
        (lambda: WILSON.hamiltonian([], 3), InvalidInput, "no lattice"),
        (lambda: WILSON.potential([], x=[1, 0]), Undefined, "pole"),
        (lambda: ASKEY_WILSON.potential([], x=sympy.pi), Undefined, "divides by zero"),
        (lambda: WILSON.potential([], eta=-1), InvalidInput, "physical domain"),
        (lambda: WILSON.potential([], x=sympy.Symbol("x")), InvalidInput, "free symbol"),
        (lambda: RACAH.hamiltonian([], 7), InvalidInput, "only 6 sites"),
        (lambda: RACAH.hamiltonian([], 0), InvalidInput, "at least 1"),
        (lambda: Family("meixner", beta=1, c=0.5).hamiltonian([]), InvalidInput, "infinite"),
        (lambda: Family("meixner", beta=1, c=0.5).hamiltonian([], 10**6), InvalidInput, "limit"),
        (lambda: Family("meixner", beta=1, c=-1).hamiltonian([], 2), Undefined, "differ in sign"),
        (lambda: RACAH.recurrence([], 6), InvalidInput, "above N"),
        (lambda: Family("jacobi", alpha=-1, beta=-1).recurrence([], 1), Undefined, "not unique"),
    ],
)
def test_where_there_is_no_answer_it_says_why(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


@pytest.mark.slow
def test_the_example_project_passes_its_own_tests():
    folder = Path(__file__).parents[2] / "examples" / "birth_and_death"
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider"]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert (run.returncode, "12 passed" in run.stdout) == (0, True), run.stdout
