"""A digit of an irrational number is proved, and so is a zero."""

from fractions import Fraction

import mpmath
import numpy
import pytest
import sympy
from flint import acb, arb, ctx
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import I, Rational, cos, exp, log, pi, sin, sqrt

from miopspec import Family, InvalidInput, Undefined, assert_close
from miopspec.oracle.symbolic.algebraic import bits_to_tell_from_zero
from miopspec.oracle.symbolic.functions import FUNCTIONS
from miopspec.oracle.symbolic.in_balls import ball_of

P = Family("jacobi", alpha=0, beta=0).classical(1)  # P(x) = x
T = sympy.Symbol("t")
NEARLY_ONE = 10**80 * log(1 + Rational(1, 10**80))


@pytest.mark.parametrize(
    ("x", "expected"),
    [
        (log(1 + Rational(1, 10**20)), "1.0e-20"),
        (1 + NEARLY_ONE, "2.0"),
        (sympy.gamma(Rational(1, 10**20) - 1), "-1.0e+20"),
        (log(1 + Rational(1, 10**3000)), "1.0e-3000"),
        (sqrt(NEARLY_ONE - Rational(3, 4)), "0.5"),
        (sympy.acos(1 - Rational(2, 10**100)), "2.0e-50"),
        (sqrt(10**200 + 2) - 10**100, "1.0e-100"),
        (1 + I * log(1 + Rational(1, 10**50)), "(1.0 + 1.0e-50j)"),
        (sympy.Integral(T, (T, 0, sqrt(3))), "1.5"),
        (sympy.Sum(sqrt(T), (T, 1, 2)), "2.414213562"),
        (sympy.CRootOf(T**3 - T - 1, 0), "1.324717957"),
        (sympy.CRootOf(T**3 - T - 1, 2), "(-0.6623589786 + 0.5622795121j)"),
        (sympy.meijerg([[], []], [[0], []], 2), "0.1353352832"),
        (sympy.beta(Rational(1, 3), sqrt(2)), "2.585824053"),
        (sympy.TribonacciConstant, "1.839286755"),
        (sympy.Sum(1 / T**3, (T, 1, sympy.oo)), "1.202056903"),
        (sympy.Integral(exp(-(T**2)), (T, 0, sympy.oo)), "0.8862269255"),
        (sympy.dirichlet_eta(2, sqrt(2) / 3), "4.149208669"),
        (sympy.euler(Rational(2, 7), Rational(1, 3)), "0.4870419893"),
        (sympy.genocchi(Rational(2, 7), Rational(1, 3)), "-0.9656844423"),
    ],
    ids=range(20),
)
def test_right_values(x, expected):
    assert mpmath.nstr(P(x=x), 10) == expected


def test_every_way_in_is_certified():
    tiny = log(1 + Rational(1, 10**20))
    assert P(x=[tiny]).tolist() == [1e-20]
    assert Family("laguerre", alpha=NEARLY_ONE).classical(1).zeros(5) == [2]
    assert Family("laguerre", alpha=NEARLY_ONE - Rational(3, 2)).is_admissible([])
    assert float(Family("laguerre", alpha=1).weight([], x=tiny)) == 0.5e-20
    assert float(P(x=T * NEARLY_ONE, digits=20).subs(T, 3)) == 3
    assert Family("little_q_laguerre", a=1, q=NEARLY_ONE / 2).energy(1, digits=9) == 1
    assert_close(2.0, P, x=1 + NEARLY_ONE)
    with pytest.raises(AssertionError):
        assert_close(1.0, P, x=1 + NEARLY_ONE)


HIDDEN_ZEROS = [
    sqrt(3 + 2 * sqrt(2)) - 1 - sqrt(2),
    cos(pi / 7) - cos(2 * pi / 7) + cos(3 * pi / 7) - Rational(1, 2),
    sympy.cbrt(10 + 6 * sqrt(3)) - 1 - sqrt(3),
    sympy.GoldenRatio**2 - sympy.GoldenRatio - 1,
    log(6) - log(2) - log(3),
    sin(1) ** 2 + cos(1) ** 2 - 1,
    exp(I) - cos(1) - I * sin(1),
]


@pytest.mark.parametrize("zero", HIDDEN_ZEROS, ids=range(len(HIDDEN_ZEROS)))
def test_a_zero_is_proved_and_its_neighbour_is_not_taken_for_it(zero):
    assert P(x=zero) == P(x=pi * zero) == 0
    assert mpmath.nstr(P(x=zero + Rational(1, 10**500), digits=10), 10) == "1.0e-500"


def test_a_zero_without_a_proof_is_not_called_one():
    machin = 4 * sympy.atan(Rational(1, 5)) - sympy.atan(Rational(1, 239)) - pi / 4
    with pytest.raises(Undefined, match="cannot be told from zero"):
        P(x=machin)
    assert P(x=machin + 1, digits=20) == 1
    with pytest.raises(Undefined, match="cannot be told from zero"):  # and SymPy does not hang
        P(x=sqrt(machin + NEARLY_ONE) - sqrt(NEARLY_ONE))


@pytest.mark.parametrize("k", [1, 5, 40])
def test_the_bound_on_an_algebraic_number_holds_where_it_is_sharp(k):
    unit = sympy.expand((sqrt(2) - 1) ** k)
    assert 0 <= bits_to_tell_from_zero(unit) + k * numpy.log2(2**0.5 - 1) < 3


@pytest.mark.parametrize(
    ("x", "complaint"),
    [
        (sympy.mathieuc(1, 2, 3), "mathieuc cannot be evaluated"),
        (1 + sympy.Function("exp")(1), "exp cannot be evaluated"),
        (sympy.lucas(Rational(1, 2)), "lucas cannot be evaluated"),
        (sympy.Integral(T**T, (T, 0, 1)), "x: Integral cannot be evaluated"),
        (sympy.fibonacci(Rational(2, 7), pi), "fibonacci cannot be evaluated"),
        (sympy.LambertW(2, pi), "LambertW cannot be evaluated"),
        (sympy.Sum(1 / T, (T, 1, sympy.oo)), "finite"),
        (1 / HIDDEN_ZEROS[0], "finite"),
    ],
)
def test_what_has_no_enclosure_is_refused_by_name(x, complaint):
    with pytest.raises(InvalidInput, match=complaint):
        P(x=x)


THIRD = Rational(1, 3)
BEFORE = {
    **dict.fromkeys(
        """besselj bessely besseli besselk hankel1 hankel2 expint lowergamma uppergamma polylog
        hermite legendre chebyshevt chebyshevu elliptic_f elliptic_pi""".split(),  # noqa: SIM905
        (THIRD,),
    ),
    **dict.fromkeys(["atan2", "Max", "Min"], (THIRD,)),
    **dict.fromkeys(["assoc_legendre", "gegenbauer"], (THIRD, THIRD / 2)),
    "jacobi": (THIRD, THIRD / 2, 2),
    **dict.fromkeys(["binomial", "RisingFactorial", "FallingFactorial", "beta"], (-THIRD,)),
    "polygamma": (2,),
    "lerchphi": (THIRD, 2),
    "stieltjes": (1,),
    "betainc": (THIRD, 2, THIRD),
    "betainc_regularized": (THIRD, 2, THIRD),
    "hyper": ((THIRD, 2), (THIRD / 2,)),
}
"""The arguments before the last."""
LAST = [Rational(2, 7), Rational(16, 7), -Rational(2, 7), -Rational(16, 7), 2 * I, -1 - I / 3]
SLOW = ("stieltjes", "elliptic_pi", "lerchphi")


def unevaluated(function, *arguments):
    if function is sympy.betainc_regularized:  # which has no such option
        return function(*arguments)
    return function(*arguments, evaluate=False)


@pytest.mark.parametrize(
    "name", [pytest.param(n, marks=[pytest.mark.slow] * (n in SLOW)) for n in FUNCTIONS]
)
def test_each_function_has_the_branches_that_sympy_gives_it(name):
    compared = 0
    # Off the positive axis, mpmath takes many minutes over a Stieltjes constant.
    for z in LAST[:2] if name == "stieltjes" else LAST:
        try:
            call = unevaluated(getattr(sympy, name), *BEFORE.get(name, ()), z)
            expected = complex(call.evalf())
        except (TypeError, ValueError):  # SymPy has no value here
            continue
        if (found := ball_of(call)).is_finite():
            assert complex(found) == pytest.approx(expected, rel=1e-9), z
            compared += 1
    assert compared >= 2


PAIRS = [
    (exp, acb.exp),
    (log, acb.log),
    (sqrt, acb.sqrt),
    (sin, acb.sin),
    (sympy.atan, acb.atan),
    (sympy.gamma, acb.gamma),
    (sympy.erf, acb.erf),
]


@given(
    st.lists(st.sampled_from(PAIRS), min_size=1, max_size=2),
    st.fractions(1, 3, max_denominator=4),
    st.integers(1, 400),
    st.integers(1, 60),
)
@settings(max_examples=25, derandomize=True, deadline=None, database=None)
def test_a_difference_quotient_agrees_with_far_finer_balls(functions, start, scale, digits):
    def quotient(kind, number):
        x, step = number(start), number(Fraction(1, 10**scale))
        values = [x + 2 * step, x + step]
        for pair in functions:
            values = [*map(pair[kind], values)]
        return (values[0] - values[1]) / step

    found = P(x=quotient(0, Rational), digits=digits)
    with ctx.workprec(4000):
        truth = quotient(1, lambda x: acb(arb(x.numerator) / x.denominator))
        assert abs(acb(found.real, found.imag) / truth - 1) < arb(10) ** -digits
