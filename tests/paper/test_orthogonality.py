"""Sums and integrals of the reference's polynomials, against the closed forms of their norms."""

from itertools import product

import pytest
from flint import ctx, fmpq

from miopspec.oracle.exact.evaluate import coefficients
from miopspec.oracle.measure.inner_products import gram, norm
from miopspec.oracle.query import Query
from miopspec.reference.families import FAMILIES
from tests.paper.literals import build, indices


def polynomials(system, D, degrees):
    Xi = coefficients(Query("denominator", system, indices=D))
    return Xi, [coefficients(Query("multi_indexed", system, indices=D, n=n)) for n in degrees]


ADMISSIBLE = [
    ("meixner", "7/3 2/5", ""),
    ("meixner", "7/3 2/5", "2I"),
    ("meixner", "47/2 9/10", "1I 4I 2I"),
    ("little_q_laguerre", "1/3 1/2", ""),
    ("little_q_laguerre", "1/7000 1/9", "1I 2I 3I"),
    ("little_q_laguerre", "99/100 9/10", "0I"),
    ("little_q_jacobi", "1/50 -7/3 1/2", "3I 1I"),
    ("little_q_jacobi", "3/5 5/7 9/10", "1I 2I 4I"),
    ("racah", "-5 12 1/2 1", ""),
    ("racah", "-6 103/7 2/3 7/5", "1I 2I 4I"),
    ("q_racah", "16 1/2000 3/5 2/3 1/2", "2I"),
    ("q_racah", "16 1/2000 3/5 2/3 1/2", "1I 3I"),
    ("wilson", "1/20 1/3 2/7 1/5", ""),
    ("wilson", "23/10 111/50 193/100 49/20", "1I 2II"),
    ("wilson", "43/10 211/50 393/100 89/20", "2I 1I 1II"),
    ("wilson", "25 47/2 61/3 150/7", "1II 4II 3I"),
    ("wilson", "13/3,1/2 13/3,-1/2 23/5 34/7", "1I 2I"),
    ("wilson", "13/3,1/2 13/3,-1/2 23/5,2/7 23/5,-2/7", "1I 2II"),
    ("askey_wilson", "-4/5 1/3 2/7 1/5 2/5", ""),
    ("askey_wilson", "3/100 3/25 7/100 1/28 9/25", "1I 1II"),
    ("askey_wilson", "1/50 2/49 1/75 3/121 1/9", "1I 0II"),
    ("askey_wilson", "1/2 25/72 3/5 4/15 81/100", "1I 2I 2II"),
    ("askey_wilson", "-1/2 -25/72 3/5 4/15 81/100", "2II"),
    ("askey_wilson", "12/91,5/91 12/91,-5/91 1/5 5/36 4/9", "2I 1II"),
    ("askey_wilson", "3/25,4/25 3/25,-4/25 5/91,12/91 5/91,-12/91 4/9", "1II 2II 1I"),
    ("laguerre", "3/5", ""),
    ("laguerre", "3/5", "3I"),
    ("laguerre", "10/3", "1I 2II 1II"),
    ("laguerre", "49/2", "1I 4I 5II"),
    ("jacobi", "3/5 2/3", ""),
    ("jacobi", "3/5 3/5", "0I"),
    ("jacobi", "10/3 18/7", "2I 1II"),
    ("jacobi", "74/3 4/7", "1II 2II 5II"),
    ("jacobi", "74/3 160/7", "1I 4I 3II"),
]


def defects(system, D, Xi, Ps, degrees):
    """Each inner product's squared distance from the true one, and the squared error claimed."""
    entries, error = gram(system, D, Xi, Ps)
    assert error < fmpq(2, 10**15)
    assert (error == 0) == (system.N is not None)
    norms = [norm(system, D, n) for n in degrees]
    distances = [
        (entries[j][k] - (j == k) * norms[j]) ** 2 / (norms[j] * norms[k])
        for j, k in product(range(len(degrees)), repeat=2)
    ]
    assert min(norms) > 0
    return max(distances), error**2


@pytest.mark.parametrize(("family", "parameters", "D"), ADMISSIBLE)
def test_the_polynomials_are_orthogonal_with_the_stated_norms(family, parameters, D):
    system, D, degrees = build(family, parameters), indices(D), (0, 1, 4)
    Xi, Ps = polynomials(system, D, degrees)
    distance, allowed = defects(system, D, Xi, Ps, degrees)
    assert distance <= allowed


def test_zeros_that_almost_meet_lattice_sites_cost_no_digits():
    system, D, degrees = build("little_q_laguerre", "1/7000 1/9"), indices("3I"), (0, 8, 20)
    distance, allowed = defects(system, D, *polynomials(system, D, degrees), degrees)
    assert distance <= allowed


@pytest.mark.parametrize("family", FAMILIES)
def test_a_slightly_wrong_polynomial_is_noticed(family):
    _, parameters, D = next(case for case in ADMISSIBLE if case[0] == family and case[2])
    system, D = build(family, parameters), indices(D)
    Xi, Ps = polynomials(system, D, (0, 1))
    Ps[1][0] *= 1 + fmpq(1, 10**9)
    distance, allowed = defects(system, D, Xi, Ps, (0, 1))
    assert distance > allowed


@pytest.mark.parametrize(
    ("family", "parameters", "Xi"),
    [
        ("meixner", "7/3 2/5", "-3 1"),
        ("meixner", "7/3 2/5", "-601/2 1"),
        ("little_q_laguerre", "1/30 1/2", "-2/3 1"),
        ("racah", "-5 12 1/2 1", "-2 1"),
        ("wilson", "2 3 4 5", "0"),
        ("laguerre", "10/3", "-1/3 1"),
        ("jacobi", "10/3 18/7", "-1/3 1"),
    ],
)
def test_a_zero_of_the_denominator_in_the_domain_is_an_error(family, parameters, Xi):
    with pytest.raises(ArithmeticError):
        gram(build(family, parameters), indices("1I"), list(map(fmpq, Xi.split())), [[fmpq(1)]])


def test_the_global_precision_does_not_matter():
    system, D = build("jacobi", "10/3 18/7"), indices("1I")
    Xi, Ps = polynomials(system, D, (0,))
    with ctx.workprec(10):
        distance, allowed = defects(system, D, Xi, Ps, (0,))
        assert ctx.prec == 10
    assert distance <= allowed
