import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
import sympy

import miopspec
from miopspec import Family, Index, InvalidInput, Undefined

RATIONAL = {
    "meixner": {"beta": "7/3", "c": "2/5"},
    "little_q_laguerre": {"a": "1/7", "q": "2/5"},
    "little_q_jacobi": {"a": "1/7", "b": "2/11", "q": "2/5"},
    "racah": {"a": "-5", "b": "40/3", "c": "1/5", "d": "8/7"},
    "q_racah": {"a": "8", "b": "1/103", "c": "3/7", "d": "5/11", "q": "1/2"},
    "wilson": {"a1": "7/3", "a2": "11/5", "a3": "13/7", "a4": "17/11"},
    "askey_wilson": {"a1": "1/3", "a2": "1/7", "a3": "2/11", "a4": "1/13", "q": "2/5"},
    "laguerre": {"g": "7/3"},
    "jacobi": {"g": "7/3", "h": "11/5"},
}
RACAH = Family("racah", a=-5, b=12, c="1/2", d=1)
ETA, ROOT_2 = sympy.Symbol("eta"), sympy.sqrt(2)


def agree(number, expression, digits):
    error = (sympy.sympify(number) - expression).evalf(digits + 20)
    return abs(error) <= abs(expression.evalf(digits + 20)) / 10**digits


def test_the_public_names():
    names = ["Family", "Index", "InvalidInput", "Polynomial", "Undefined", "assert_close"]
    names += ["assert_conforms", "check"]
    assert miopspec.__all__ == names
    assert all(getattr(miopspec, name).__doc__ for name in names)


def test_importing_the_package_loads_nothing_else():
    code = "import sys, miopspec; print([m for m in sys.modules if 'miopspec.' in m])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"


def test_using_the_package_loads_nothing_of_the_suite():
    code = """
import sys
from miopspec import *
family = Family("meixner", beta=2, c=0.5)
P = family.multi_indexed([1], 2)
assert_close(P(x=[0.5]) * (1 + 1e-14), P, x=[0.5], max_loss=9)
P.monic().derivative().zeros(), family.weight([1], x=1), family.norm([1], 2)
print(*sys.modules)
"""
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "miopspec.oracle.floats.noise" in loaded
    assert not {"miopspec.harness", "miopspec.strategies", "pytest", "hypothesis"} & {*loaded}


@pytest.mark.parametrize(
    "half",
    ["0.5", 0.5, Fraction(1, 2), Decimal("0.5"), mpmath.mpf(0.5), sympy.S.Half, sympy.Float(0.5)],
    ids=lambda number: type(number).__name__,
)
def test_ordinary_numbers_give_fractions(half):
    value = Family("racah", a=-5, b=12, c=half, d=1).multi_indexed("1,2", 1)(x=4 * sympy.S.Half)
    assert (type(value), value) == (Fraction, Fraction(587, 840))


@pytest.mark.parametrize("D", ["1I 2I", [1, 2], range(1, 3), [Index(1), (2, "I")], ["1", "2I"]])
def test_ways_to_give_indices(D):
    assert RACAH.multi_indexed(D, 1)(eta=10) == Fraction(587, 840)


def test_complex_results():
    P = Family("laguerre", g="1/2").classical(1)
    assert P(eta=2 + 3j) == P(eta="2+3i") == P(eta=(2, 3)) == P(eta=2 + 3 * sympy.I) == (-1, -3)
    assert P(eta=mpmath.mpc(2, 3), digits=5) == mpmath.mpc(-1, -3)


def test_digits_do_not_depend_on_or_change_the_global_precision():
    with mpmath.workdps(5):
        value = RACAH.multi_indexed([1, 2], 1)(x=2, digits=100)
        assert mpmath.mp.dps == 5
    with mpmath.workdps(120):
        assert abs(value * 840 / 587 - 1) < mpmath.mpf("1e-100")


def test_the_precision_rises_where_the_series_cancels():
    P = Family("laguerre", g="1/2").classical(150)
    with mpmath.workdps(200):
        expected = mpmath.laguerre(150, 0, 100 * mpmath.pi)
        assert abs(P(eta=100 * sympy.pi, digits=40) / expected - 1) < mpmath.mpf("1e-40")


@pytest.mark.parametrize("name", RATIONAL)
def test_expressions_with_free_parameters_specialise_to_the_numbers(name):
    D = "1I" if "a4" not in RATIONAL[name] else "1II"
    symbols = {key: sympy.Symbol(key) for key in RATIONAL[name]}
    free = Family(name, **symbols).multi_indexed(D, 1).expression()
    fixed = Family(name, **RATIONAL[name]).multi_indexed(D, 1).expression()
    values = {symbols[key]: sympy.Rational(text) for key, text in RATIONAL[name].items()}
    assert sympy.degree(fixed, ETA) == 2
    assert (free.xreplace(values) - fixed).expand() == 0


@pytest.mark.parametrize("name", RATIONAL)
def test_irrational_parameters_give_the_digits_of_the_expression(name):
    key, text = list(RATIONAL[name].items())[-1]
    family = Family(name, **RATIONAL[name] | {key: sympy.Rational(text) * sympy.pi / 3})
    P = family.multi_indexed("0I,2I", 1)
    with mpmath.workdps(70):
        assert agree(P(eta=ROOT_2, digits=50), P.expression().subs(ETA, ROOT_2), 50)
        assert agree(P.coefficients(digits=50)[1], P.expression().expand().coeff(ETA), 50)


@pytest.mark.parametrize("name", [name for name in RATIONAL if name not in ("laguerre", "jacobi")])
def test_an_irrational_x_lies_where_a_rational_one_next_to_it_does(name):
    P = Family(name, **RATIONAL[name]).multi_indexed("1I,2I", 2)
    near = P(x=str(ROOT_2.evalf(45)), digits=30)
    assert abs(P(x=ROOT_2, digits=30) - near) < abs(near) * mpmath.mpf("1e-29")


def test_irrational_conjugate_pairs_give_real_results():
    a = ROOT_2 + sympy.I
    P = Family("wilson", a1=a, a2=a.conjugate(), a3=mpmath.pi, a4=2).denominator("1I,1II")
    assert {type(c) for c in P.coefficients()} == {mpmath.mpf}


def test_irrational_input_with_an_exact_result():
    assert Family("laguerre", g="3/2").multi_indexed("1I", 1)(eta=2 * ROOT_2) == 0
    assert Family("jacobi", g=ROOT_2, h=ROOT_2).classical(3).coefficients()[::2] == [0, 0]
    P = Family("askey_wilson", **RATIONAL["askey_wilson"]).classical(2)
    assert P(x=sympy.pi / 3) == P(eta="1/2")


def test_a_symbolic_point_and_energy():
    x, g = sympy.symbols("x g")
    assert Family("meixner", beta=2, c="1/2").classical(1)(x=x) == 1 - x / 2
    assert (Family("jacobi", g=g, h=1).energy(2) - 8 * (g + 3)).expand() == 0


def test_more_than_4300_digits():
    assert Family("laguerre", g="1/2").classical(1)(eta=10**5000) == 1 - 10**5000


def test_a_result_can_be_changed_without_harm():
    P = RACAH.classical(1)
    P.coefficients().clear()
    assert len(P.coefficients()) == 2


@pytest.mark.parametrize(
    ("ask", "cause"),
    [
        (lambda: Family("laguerre", g=float("nan")), "params.g: nan"),
        (lambda: Family("laguerre", g=None), "params.g: None"),
        (lambda: Family("laguerre", g=sympy.oo), "not a finite number"),
        (lambda: Family("laguerre", g=sympy.exp(10**9)), "limit"),
        (lambda: Family("laguerre", g=1 << 4_000_000), "limit"),
        (lambda: Family("little_q_laguerre", a=1, q=ROOT_2), "between 0 and 1"),
        (lambda: Family("laguerre", g=1).virtual(1), "needs a type"),
        (lambda: RACAH.classical(1.5), "n: '1.5' is not a whole number"),
        (lambda: RACAH.denominator(1), "must be a list"),
        (lambda: RACAH.denominator([1], form="wronskian"), "not one of casoratian"),
        (lambda: RACAH.classical(1)(), "needs x or eta"),
        (lambda: RACAH.classical(1)(z=1), "no coordinate z"),
        (lambda: RACAH.classical(1)(x=ROOT_2, eta=1), "contradict"),
        (lambda: RACAH.classical(1)(x=1, digits=0), "digits"),
    ],
)
def test_bad_input(ask, cause):
    with pytest.raises(InvalidInput, match=cause):
        ask()


@pytest.mark.parametrize("c", [sympy.S.Half, 1 / ROOT_2])
def test_a_pole_is_undefined(c):
    with pytest.raises(Undefined):
        Family("meixner", beta=-1, c=c).classical(2)(x=3)
