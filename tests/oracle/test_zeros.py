"""The quick way to the zeros against flint's root finder, and what each may call zero."""

from fractions import Fraction

import mpmath
import pytest
import sympy
from flint import arb, fmpq, fmpq_poly

from miopspec import Family
from miopspec.oracle.measure import zeros
from miopspec.oracle.measure.sweep import Sweep, TooCoarse
from miopspec.reference.numbers.balls import working_precision

ADMISSIBLE = [
    (Family("meixner", beta="7/3", c="1/9"), "1,3"),
    (Family("little_q_laguerre", a="1/30", q="1/2"), "1,2"),
    (Family("little_q_jacobi", a="1/30", b=-2, q="1/2"), "1,2"),
    (Family("racah", a=-24, b="103/3", c="1/2", d=1), "1,2"),
    (Family("q_racah", a=2**24, b=f"1/{2**34}", c="1/2", d="1/3", q="1/2"), "1,2"),
    (Family("wilson", a1="7/3", a2="11/5", a3="3+2i", a4="3-2i"), "1I,2II"),
    (Family("askey_wilson", a1="1/9", a2="1/15", a3="1/7", a4="1/11", q="2/3"), "1I,2II"),
    (Family("laguerre", g="22/5"), "2I,3II"),
    (Family("laguerre", g=sympy.pi), "2I"),
    (Family("jacobi", g="7/3", h="21/5"), "2I,1II"),
    (Family("jacobi", g="21/5", h="21/5"), "2I,2II"),  # whose degree drops
    (Family("jacobi", alpha=0, beta=0), ""),
]


def slowly(P, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(zeros, "LOWEST_SWEPT_N", 10**6)
        return P.zeros(20)


def assert_same(found, expected):
    def written(numbers):
        return sorted(mpmath.nstr(number, 18) for number in numbers)

    assert written(found) == written(expected)


@pytest.mark.parametrize(("family", "D"), ADMISSIBLE, ids=range(len(ADMISSIBLE)))
def test_an_admissible_polynomial_takes_the_quick_way_to_the_same_zeros(family, D, monkeypatch):
    P = family.multi_indexed(D, 21)
    expected = slowly(P, monkeypatch)
    monkeypatch.setattr(zeros, "_isolated", None)
    assert_same(P.zeros(20), expected)


@pytest.mark.parametrize(
    "P",
    [
        Family("laguerre", alpha=-3).classical(20),  # a triple zero at the origin
        Family("jacobi", alpha=-2, beta=1).classical(20),  # a double one at 1
        Family("jacobi", alpha="-35/2", beta="-25/2").classical(20),  # the degree drops
        Family("jacobi", alpha="-25/2", beta="-40/3").classical(20),  # hardly any are real
        Family("meixner", beta=2, c=3).classical(20),  # they lie left of the lattice
        Family("laguerre", g=2).classical(20).derivative(19),
    ],
    ids=range(6),
)
def test_any_other_polynomial_gets_its_zeros_too(P, monkeypatch):
    assert_same(P.zeros(20), slowly(P, monkeypatch))


@pytest.mark.parametrize(
    "alpha", [Fraction(-15, 2), -5 * sympy.sqrt(2)], ids=["rational", "irrational"]
)
def test_a_real_part_is_zero_only_if_it_is(alpha):
    def smallest(beta):
        found = Family("jacobi", alpha=alpha, beta=beta).classical(8).zeros(5)
        return min(abs(zero.real) for zero in found if zero.imag)

    assert smallest(alpha) == 0
    assert 0 < smallest(alpha + Fraction(1, 10**70)) < 1e-60


@pytest.mark.parametrize("extra", [[], [fmpq(5)], [5 + fmpq(1, 10**40)], [fmpq(-7), fmpq(-8)]])
def test_a_sweep_never_certifies_a_wrong_list(extra):
    roots = sorted([*map(fmpq, range(1, 21)), *extra])
    P = fmpq_poly(1)
    for root in roots:
        P *= fmpq_poly([-root, 1])
    with working_precision(2000):
        try:
            found = Sweep(fmpq(0), 60).zeros([*map(arb, P.coeffs())])
        except TooCoarse:
            found = None
        if len({*roots}) < len(roots):
            assert found is None
        elif found is not None or all(root.q == 1 for root in roots):
            found = sorted((zero.real for zero in found), key=arb.mid)
            assert all(ball.contains(arb(root)) for ball, root in zip(found, roots, strict=True))


@pytest.mark.slow
def test_legendre_at_a_degree_from_a_bug_report():
    found = Family("legendre").classical(1080).zeros(16)
    with working_precision(80):
        expected = [arb.legendre_p_root(1080, k) for k in reversed(range(1080))]
    assert [*map(float, found)] == [*map(float, expected)]


def test_zeros_whose_spacing_changes_abruptly_take_the_quick_way(monkeypatch):
    """The weight has a narrow peak at x = 50, where the zeros crowd together."""
    monkeypatch.setattr(zeros, "_isolated", None)
    P = Family("wilson", a=100, b=200, c="0.3+50i", d="0.3-50i").classical(300)
    *_, second, leading = P.coefficients(digits=20)
    assert float(mpmath.fsum(P.zeros(16))) == pytest.approx(float(-second / leading), rel=1e-15)
