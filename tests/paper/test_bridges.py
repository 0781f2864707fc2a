"""Bridges and limits between families, which tie the code of one section to that of another.

See spec/deformed.md for the tables, and spec/sources.md for what is known of them.
"""

import pytest
from flint import fmpq, fmpq_poly

from miopspec.oracle.exact.evaluate import coefficients
from miopspec.oracle.query import Query
from miopspec.reference.families import FAMILIES
from miopspec.reference.numbers.quadratic import I
from tests.paper.literals import indices

ETA = fmpq_poly([0, 1])
HALF = fmpq(1, 2)
TYPE_I = ["", "2I", "3I 1I", "1I 2I 4I"]
BOTH_TYPES = [*TYPE_I[:3], "2II", "1I 2II", "2II 1I 1II"]


def monic(family, parameters, D, n, at=ETA):
    """P_{D,n}, or Ξ_D if n is None, at a linear function of η."""
    kind = FAMILIES[family]
    system = kind.of(dict(zip(kind.parameter_names, parameters, strict=True)))
    query = Query("denominator" if n is None else "multi_indexed", system, indices(D), n or 0)
    found = coefficients(query)
    assert len(found) == query.degree + 1
    polynomial = fmpq_poly([c / found[-1] for c in found])(at)
    return polynomial / polynomial.leading_coefficient()


def shift_of_eta(D, n):
    """By (2.65), the η of P_{D,n} is at λ + Mδ, and that of Ξ_D at λ + (M−1)δ."""
    return len(indices(D)) - (n is None)


@pytest.mark.parametrize("n", [None, 0, 3])
@pytest.mark.parametrize("D", TYPE_I)
def test_racah_is_wilson(D, n):
    a, b, c, d = fmpq(-6), fmpq(103, 7), fmpq(2, 3), fmpq(7, 5)
    at = -ETA - (d + shift_of_eta(D, n)) ** 2 / 4
    wilson = monic("wilson", (a - d / 2, b - d / 2, c - d / 2, d / 2), D, n, at)
    assert monic("racah", (a, b, c, d), D, n) == wilson


@pytest.mark.parametrize("n", [None, 0, 3])
@pytest.mark.parametrize("D", TYPE_I)
def test_q_racah_is_askey_wilson(D, n):
    root_q, r = fmpq(2, 3), fmpq(5, 7)
    a, b, c, q = root_q**-10, fmpq(1, 2003), fmpq(3, 5), root_q**2
    rho = r * root_q ** shift_of_eta(D, n)
    at = (ETA + 1 + rho**2) / (2 * rho)
    askey_wilson = monic("askey_wilson", (a / r, b / r, c / r, r, q), D, n, at)
    assert monic("q_racah", (a, b, c, r**2, q), D, n) == askey_wilson


# Each limit gives a polynomial that depends on t, and the one that it tends to as t grows.
G, H = fmpq(13, 3), fmpq(37, 7)


def meixner_to_laguerre(t, D, n):
    return monic("meixner", (G + HALF, 1 - 1 / t), D, n, t * ETA), monic("laguerre", (G,), D, n)


def jacobi_to_laguerre(t, D, n):
    return monic("jacobi", (G, t), D, n, 1 - 2 * ETA / t), monic("laguerre", (G,), D, n)


def wilson_to_jacobi(t, D, n):
    A, B = (G + HALF) / 2, (H + HALF) / 2
    wilson = monic("wilson", (B + I * t, B - I * t, A, A), D, n, t**2 * (1 - ETA) / 2)
    return wilson, monic("jacobi", (G, H), D, n)


def powers_of_q(t, sevenths):
    """q^(k/7) for each k, and q. It is a 14th power, so that these and their roots are rational."""
    return [(1 - 1 / t) ** (2 * k) for k in (*sevenths, 7)], [fmpq(k, 7) for k in sevenths]


def askey_wilson_to_wilson(t, D, n):
    powers, exponents = powers_of_q(t, (16, 23, 18, 26))
    at = 1 - (1 - powers[-1]) ** 2 * ETA / 2
    return monic("askey_wilson", powers, D, n, at), monic("wilson", exponents, D, n)


def q_racah_to_racah(t, D, n):
    powers, exponents = powers_of_q(t, (-35, 103, 4, 9))
    at = (1 - powers[-1]) ** 2 * ETA
    return monic("q_racah", powers, D, n, at), monic("racah", exponents, D, n)


LIMITS = [
    (meixner_to_laguerre, TYPE_I, 1),
    (jacobi_to_laguerre, BOTH_TYPES, 1),
    (wilson_to_jacobi, BOTH_TYPES, 2),
    (askey_wilson_to_wilson, BOTH_TYPES, 1),
    (q_racah_to_racah, TYPE_I, 1),
]


@pytest.mark.parametrize(
    ("limit", "D", "order"), [(limit, D, order) for limit, Ds, order in LIMITS for D in Ds]
)
def test_the_error_of_a_limit_falls_as_a_power_of_t(limit, D, order):
    def error(t):
        approaching, reached = limit(fmpq(t), D, 2)
        return max(map(abs, (approaching - reached).coeffs()))

    assert float(error(2**24) / error(2**26)) == pytest.approx(4**order, rel=1e-3)
