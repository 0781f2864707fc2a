"""Families and polynomials are values: they compare, hash, copy and travel to other processes."""

import copy
import pickle
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from multiprocessing import get_context
from operator import methodcaller

import mpmath
import pytest
import sympy

from miopspec import Family

FAMILIES = [
    Family("racah", alpha=-4, beta=9, gamma=1, delta=2),
    Family("wilson", a1="1+2i", a2="1-2i", a3="7/3", a4=0.5),
    Family("askey_wilson", a="1/2", b="1/3", c="1/5", d="1/7", q="1/3"),
    Family("askey_wilson", a1="1/2", a2="1/3", a3="1/5", a4="1/7", q="1/3"),
    Family("meixner", beta=sympy.Symbol("b"), c="1/2"),
    Family("laguerre", alpha=sympy.sqrt(2)),
    Family("laguerre", alpha=mpmath.pi),
    Family("jacobi", alpha=1, beta=1),
    Family("gegenbauer", lam="3/2"),
    Family("chebyshev_u"),
]
COPIES = [copy.copy, copy.deepcopy, lambda each: pickle.loads(pickle.dumps(each))]


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.name)
def test_a_copy_is_equal_and_gives_the_same_values(family):
    P = family.multi_indexed("1I", 2, form="case_a").monic().derivative()
    value = P(x="1/3")
    for copied in COPIES:
        assert {copied(family), family, copied(P), P} == {family, P}
        assert (repr(copied(family)), repr(copied(P))) == (repr(family), repr(P))
        assert copied(P)(x="1/3") == value
        assert copied(family).classical(2)(x=1) == family.classical(2)(x=1)


def test_equal_requests_are_equal_however_they_are_spelt():
    first, second = (
        Family("Meixner", c=0.5, beta=2),
        Family("meixner", beta="2.0", c=Fraction(1, 2)),
    )
    assert len({first, second}) == 1
    ones = first.multi_indexed([1], 2).derivative(), second.multi_indexed("1I", 2.0).derivative("1")
    assert len({*ones}) == 1


def test_other_requests_differ():
    P = FAMILIES[0].multi_indexed([1, 2], 1)
    others = [P, P.monic(), P.derivative(), P.derivative(2), FAMILIES[0].multi_indexed([1, 2], 2)]
    everything = [*FAMILIES, *(family.classical(1) for family in FAMILIES), *others, None]
    assert all((a == b) == (a is b) for a in everything for b in everything)


def test_in_a_process_pool():
    family = Family("legendre")
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        P = pool.submit(family.classical, 2).result()
        assert P in {family.classical(2)}  # although that process hashes strings differently
        assert pool.submit(methodcaller("coefficients"), P).result() == [-0.5, 0, 1.5]
