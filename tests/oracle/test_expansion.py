"""The coefficients of a long polynomial on balls, against the exact ones."""

import mpmath
import pytest

from miopspec import Family
from miopspec.oracle.balls import certified

CASES = {
    "conjugate": (Family("wilson", a1="7/3", a2="11/5", a3="3+2i", a4="3-2i"), "1I,2II"),
    "complex": (Family("wilson", a1="7/3", a2="1+i", a3="3+2i", a4=1), "1II"),
    "askey_wilson": (Family("askey_wilson", a1="1/9", a2="1/4", a3="1/7", a4="1/7", q="4/9"), "1I"),
    "a long virtual state, at −η": (Family("laguerre", g="22/5"), "34I"),
    "jacobi": (Family("jacobi", g="7/3", h="21/5"), "2I,1II"),
    "C_0 is 0/0": (Family("jacobi", alpha="1/3", beta="-1/3"), ""),
    "A_0 is 0/0": (Family("jacobi", alpha="-1/3", beta="-2/3"), ""),
    "a later divisor is 0": (Family("jacobi", alpha="-10/3", beta="-11/3"), ""),
}


@pytest.mark.parametrize("case", CASES)
def test_they_are_the_exact_ones_rounded(case, monkeypatch):
    family, D = CASES[case]
    P = family.multi_indexed(D, 33)
    exact = [each if isinstance(each, tuple) else (each, 0) for each in P.coefficients()]
    monkeypatch.setattr(certified.Truth, "_exact_cost", lambda *_: 1e3)
    monkeypatch.setattr(certified.Truth, "_last_resort", None)
    with mpmath.workdps(40):
        for found, parts in zip(P.coefficients(digits=25), exact, strict=True):
            expected = mpmath.mpc(*(mpmath.mpf(p.numerator) / p.denominator for p in parts))
            assert abs(found / expected - 1) < 1e-25


def test_a_zero_a1_gives_what_any_other_zero_parameter_does():
    first = Family("askey_wilson", a1=0, a2="1/4", a3="1/7", a4="1/5", q="4/9").classical(33)
    last = Family("askey_wilson", a1="1/5", a2="1/4", a3="1/7", a4=0, q="4/9").classical(33)
    assert first.coefficients(digits=20) == last.coefficients(digits=20)
