from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
import sympy

from miopspec import Family, InvalidInput, assert_close, strategies

CONSTANTS = [
    name for name in dir(mpmath) if type(getattr(mpmath, name)) is type(mpmath.pi) and name != "eps"
]
SLOW_CONSTANTS = ["khinchin", "mertens", "twinprime"]
LAGUERRE = Family("laguerre", g="1/2")


@pytest.mark.parametrize(
    "name",
    [pytest.param(c, marks=[pytest.mark.slow] if c in SLOW_CONSTANTS else []) for c in CONSTANTS],
)
def test_a_constant_of_mpmath_is_right_at_any_global_precision(name):
    constant = getattr(mpmath, name)
    with mpmath.workdps(5):
        as_parameter = Family("laguerre", g=constant).classical(1)(eta=0, digits=40)
        as_point = LAGUERRE.classical(1)(eta=(2, constant), digits=40)
    with mpmath.workdps(60):
        assert abs(as_parameter / (constant + 0.5) - 1) < 1e-40
        assert abs(as_point.imag / -constant - 1) < 1e-40


def test_a_constant_of_another_context_and_in_an_expression():
    P = Family("laguerre", g=mpmath.mp.clone().ln2).classical(1)
    at_zero = P.expression().subs("eta", 0).evalf(40)
    assert abs(at_zero - sympy.log(2) - sympy.S.Half).evalf() < 1e-39


def test_epsilon_is_the_float_that_it_is_at_the_time():
    with mpmath.workprec(11):
        assert LAGUERRE.classical(1)(eta=mpmath.eps) == Fraction(1023, 1024)


@pytest.mark.parametrize(
    "huge",
    [
        Decimal("1e999999999"),
        Decimal("-1e-999999999"),
        (1, Decimal("1e999999999")),
        mpmath.mpf("1e999999999"),
        mpmath.mpc(1, "1e-999999999"),
        sympy.Float(mpmath.mpf("1e999999999")),
        "1e999999999",
    ],
    ids=range(7),
)
@pytest.mark.parametrize(
    "ask",
    [
        lambda huge: Family("laguerre", g=huge),
        lambda huge: LAGUERRE.classical(huge),
        lambda huge: LAGUERRE.virtual((huge, "I")),
        lambda huge: LAGUERRE.classical(1)(eta=huge),
        lambda huge: LAGUERRE.energy(1, digits=huge),
        lambda huge: assert_close(1.0, LAGUERRE.classical(0), eta=0, bits=huge),
        lambda huge: strategies.degrees("laguerre", {"g": huge}),
    ],
    ids=["parameter", "n", "index", "point", "digits", "bits", "strategy"],
)
def test_a_huge_exponent_is_refused_wherever_it_comes_in(ask, huge):
    with pytest.raises(InvalidInput, match="limit"):
        ask(huge)


def test_a_huge_float_beside_a_free_symbol_is_refused():
    with pytest.raises(InvalidInput, match="limit"):
        Family("laguerre", g=sympy.Symbol("g") + sympy.Float(mpmath.mpf("1e999999999")))


@pytest.mark.parametrize("two", [2.0, "2", "2.0", Fraction(2), Decimal("2.0"), sympy.Integer(2)])
def test_a_whole_number_may_come_in_any_type(two):
    assert LAGUERRE.energy(two) == 8
    assert LAGUERRE.virtual((two, "I")).coefficients() == LAGUERRE.virtual("2I").coefficients()


@pytest.mark.parametrize("pair", [(1j, 2), ("1+2i", "3"), ((1, 2), (3, 4)), (sympy.pi, sympy.I)])
def test_two_complex_numbers_are_not_made_into_one(pair):
    with pytest.raises(InvalidInput, match="needs two real parts; several points go in a list"):
        LAGUERRE.classical(1)(eta=pair)


def test_bytes_and_the_keys_of_a_dict_are_no_list_of_numbers():
    with pytest.raises(InvalidInput, match="must be a list of indices"):
        Family("meixner", beta=2, c="1/2").denominator(b"12")
    with pytest.raises(InvalidInput, match="must be a list of coefficients"):
        assert_close({1: 7.0, -1: 7.0}, LAGUERRE.classical(1))
