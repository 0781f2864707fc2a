"""A derivative at one point, from a Taylor series of balls, against the exact coefficients."""

from fractions import Fraction

import mpmath
import pytest

from miopspec import Family, Undefined
from miopspec.oracle.balls import certified, enclosures

FAMILIES = [
    (Family("meixner", beta="7/3", c="1/3"), "1,3"),
    (Family("little_q_laguerre", a="1/30", q="1/2"), "1,2"),
    (Family("little_q_jacobi", a="1/30", b=-2, q="1/2"), "2"),
    (Family("racah", a=-44, b="163/3", c="1/2", d=1), "1,2"),
    (Family("q_racah", a=2**34, b=f"1/{2**44}", c="1/2", d="1/3", q="1/2"), "1"),
    (Family("wilson", a1="7/3", a2="11/5", a3="3+2i", a4="3-2i"), "1I,2II"),
    (Family("askey_wilson", a1="1/9", a2="1/16", a3="1/7", a4="1/28", q="4/9"), "1I"),
    (Family("laguerre", g="22/5"), "2I,3II"),
    (Family("jacobi", g="7/3", h="21/5"), "2I,1II"),
    (Family("chebyshev_t"), ""),
]


@pytest.fixture
def without_coefficients(monkeypatch):
    monkeypatch.setattr(certified, "coefficient_balls", None)
    monkeypatch.setattr(certified.Truth, "_last_resort", None)
    monkeypatch.setattr(certified.Truth, "_exact_cost", lambda *_: 1e3)
    monkeypatch.setattr(certified.Truth, "_expansion_cost", lambda *_: 1e3)


@pytest.mark.usefixtures("without_coefficients")
@pytest.mark.parametrize("n", [2, 33])
@pytest.mark.parametrize(("family", "D"), FAMILIES, ids=range(len(FAMILIES)))
def test_it_is_the_derivative_of_the_exact_polynomial(family, D, n):
    P = family.multi_indexed(D, n)
    for derived in (P.derivative(), P.monic().derivative(2), P.derivative().monic(), P.monic()):
        exact = derived(eta="-3/7")
        with mpmath.workdps(40):
            found = derived(eta="-3/7", digits=25)
            assert abs(found * exact.denominator / exact.numerator - 1) < 1e-25


def test_where_eta_is_stationary_in_x_the_coefficients_take_over():
    slope = Family("racah", a=-44, b="163/3", c="1/2", d=1).multi_indexed("1", 33).derivative()
    assert float(slope(x=-1, digits=20)) == float(slope(x=-1))


@pytest.mark.usefixtures("without_coefficients")
def test_plain_zeros_take_no_work():
    P = Family("jacobi", alpha=0, beta=0).classical(5000)
    far = P.derivative(10**9)
    assert far(x="1/2") == far(x=0.5, digits=9) == P.derivative()(x=0, digits=9) == Fraction(0)
    assert far.coefficients() == far.coefficients(digits=5) == [0]


def test_an_undefined_polynomial_has_no_derivative_and_zero_no_monic_multiple():
    with pytest.raises(Undefined):
        Family("meixner", beta=-1, c="1/2").classical(3).derivative(9)(x=5)
    with pytest.raises(Undefined):
        Family("laguerre", g=1).classical(3).derivative(9).monic()(eta=5, digits=5)


@pytest.mark.usefixtures("without_coefficients")
def test_a_q_series_that_loses_little_needs_no_recurrence(monkeypatch):
    monkeypatch.setattr(enclosures, "by_recurrence", None)
    family = Family("q_racah", a=2**300, b=f"1/{2**310}", c="1/2", d="1/3", q="1/2")
    assert family.multi_indexed("1,2", 300).derivative()(eta=0.3, digits=16)
