"""A program that makes every Python call which the second release added. Never edit it."""

from fractions import Fraction

import mpmath
import numpy
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from miopspec import Family, Polynomial, Undefined, assert_close
from miopspec import strategies as miop

ETA = sympy.Symbol("eta")
RACAH = Family("racah", a=-5, b=12, c="1/2", d=1)
LEGENDRE = Family("jacobi", alpha=0, beta=0)
FOUR = {"a": "1/3", "b": "1/7", "c": "2/11", "d": "1/13"}
NUMBERED = {f"a{k}": value for k, value in enumerate(FOUR.values(), 1)}


@pytest.mark.parametrize(
    ("name", "textbook", "paper", "textbook_x"),
    [
        ("laguerre", {"alpha": 1}, {"g": "3/2"}, "eta"),
        ("jacobi", {"alpha": 1, "beta": 2}, {"g": "3/2", "h": "5/2"}, "eta"),
        ("wilson", FOUR, NUMBERED, "x"),
        ("askey_wilson", FOUR | {"q": "1/4"}, NUMBERED | {"q": "1/4"}, "eta"),
        (
            "racah",
            {"alpha": -6, "beta": "21/2", "gamma": "-1/2", "delta": "1/2"},
            {"a": -5, "b": 12, "c": "1/2", "d": 1},
            "x",
        ),
        (
            "q_racah",
            {"alpha": 16, "beta": "1/100", "gamma": "2/3", "delta": "3/5", "q": "1/2"},
            {"a": 8, "b": "3/1000", "c": "1/3", "d": "1/5", "q": "1/2"},
            "x",
        ),
    ],
)
def test_the_textbooks_names(name, textbook, paper, textbook_x):
    by_textbook, by_paper = Family(name, **textbook), Family(name, **paper)
    assert by_textbook.name == name
    assert by_textbook.classical(2)(x=3) == by_paper.classical(2)(**{textbook_x: 3})


def test_derived_polynomials():
    P = LEGENDRE.classical(3)
    assert isinstance(P.monic(), Polynomial)
    assert P.monic().expression() == ETA**3 - 3 * ETA / 5
    assert P.derivative()(x="1/2") == Fraction(3, 8)
    assert P.derivative(order=2).coefficients() == [0, 15]
    assert P.monic().derivative(3)(eta=7) == 6


def test_zeros():
    zeros = LEGENDRE.classical(3).zeros()
    assert [*map(float, zeros)] == [-0.7745966692414834, 0.0, 0.7745966692414834]
    assert {*map(type, zeros)} == {mpmath.mpf}
    pair = Family("laguerre", alpha=-3).classical(2).zeros(digits=20)
    assert {*map(type, pair)} == {mpmath.mpc}
    assert {*map(complex, pair)} == {-1 - 1j, -1 + 1j}


def test_arrays():
    P = LEGENDRE.classical(2)
    values = P(x=numpy.array([[0.0, 0.5], [1.0, 2.0]]))
    assert (values.dtype, values.tolist()) == (numpy.float64, [[-0.5, -0.125], [1.0, 5.5]])
    assert P(eta=[0, 1]).tolist() == [-0.5, 1.0]
    assert P(eta=[1j]).dtype == numpy.complex128
    assert P(eta=(0, 1)) == -2


def test_weights_and_norms():
    P = RACAH.multi_indexed([1, 2], n=1)
    total = sum(RACAH.weight(indices=[1, 2], x=x) * P(x=x) ** 2 for x in range(6))
    assert total == RACAH.norm(indices=[1, 2], n=1)
    meixner = Family("meixner", beta=2, c="1/2")
    assert meixner.weight([1], x=3) == Fraction(5, 14)
    assert meixner.weight([1], x=[3]).tolist() == [5 / 14]
    assert type(meixner.weight([1], x=3, digits=5)) is mpmath.mpf
    assert type(meixner.norm([1], 0, digits=5)) is mpmath.mpf
    little = Family("little_q_laguerre", a="1/3", q="1/2")
    assert little.weight([], z="1/4") == little.weight([], x=2)


def test_weights_and_norms_have_the_papers_scale():
    assert LEGENDRE.weight([], eta="1/3") == 0.25
    assert float(LEGENDRE.norm([], 2)) == 0.1
    assert Family("laguerre", alpha=0).norm([], 3) == 0.5


def test_admissibility():
    laguerre = Family("laguerre", g="7/4")
    assert laguerre.is_admissible(indices="1II") is True
    assert laguerre.is_admissible("2II") is False
    with pytest.raises(Undefined):
        laguerre.norm("2II", 0)
    with pytest.raises(Undefined):
        laguerre.weight("2II", eta=1)


def test_assert_close():
    P = LEGENDRE.classical(2)
    assert_close(numpy.array([-0.5, -0.125]), P, x=numpy.array([0.0, 0.5]))
    assert_close(1.5, P.derivative(), x=0.5)
    assert_close([-1 / 3, 0.0, 1.0], P.monic())
    assert_close(-0.12500000000001, P, x=0.5)
    assert_close(-0.125, P, x=0.5, max_loss=1)
    with pytest.raises(AssertionError):
        assert_close(-0.12500000000001, P, x=0.5, max_loss=1)
    with pytest.raises(AssertionError):
        assert_close([-0.5, 0.125], P, x=[0.0, 0.5])


@settings(derandomize=True, database=None, deadline=None, max_examples=3)
@given(st.data())
def test_the_strategies_take_the_textbooks_names(data):
    assert -1 < data.draw(miop.points("Jacobi", {"alpha": 1, "beta": "1/2"}))["eta"] < 1
    racah = {"alpha": -6, "beta": "21/2", "gamma": "-1/2", "delta": "1/2"}
    assert data.draw(miop.degrees("racah", racah)) <= 5
