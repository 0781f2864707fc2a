"""Legendre, Chebyshev and Gegenbauer by name, against SymPy's, SciPy's and DLMF's."""

import pickle
from fractions import Fraction

import mpmath
import numpy
import pytest
import sympy
from scipy import special

from miopspec import Family, InvalidInput, assert_close

ETA, LAM = sympy.Symbol("eta"), sympy.Rational(7, 3)
NAMED = {
    "legendre": ({}, sympy.legendre, sympy.S.Half),
    "chebyshev_t": ({}, sympy.chebyshevt, sympy.S.Zero),
    "chebyshev_u": ({}, sympy.chebyshevu, sympy.S.One),
    "gegenbauer": ({"lam": LAM}, lambda n, x: sympy.gegenbauer(n, LAM, x), LAM),
}


@pytest.fixture(params=NAMED)
def named(request):
    parameters, theirs, lam = NAMED[request.param]
    return Family(request.param, **parameters), theirs, lam


@pytest.mark.parametrize("n", [0, 1, 4])
def test_values_coefficients_and_derivatives(named, n):
    family, theirs, _ = named
    P, expected, x = family.classical(n), theirs(n, ETA), sympy.Rational(3, 7)
    assert P.expression() == expected.expand()
    assert P(x=x) == family.multi_indexed([], n)(x=x) == expected.subs(ETA, x)
    assert P.derivative()(x=x) == expected.diff(ETA).subs(ETA, x)
    assert P(x=numpy.array([0.25]))[0] == float(expected.subs(ETA, sympy.Rational(1, 4)))
    assert float(P(x=sympy.sqrt(2))) == pytest.approx(float(expected.subs(ETA, sympy.sqrt(2))))


def test_high_degrees(named):
    family, _, lam = named
    P = family.classical(300)
    theirs = special.eval_gegenbauer(300, float(lam), 0.3) if lam else special.eval_chebyt(300, 0.3)
    slope = 2 * (lam or 150) * special.eval_gegenbauer(299, float(lam + 1), 0.3)
    assert [float(P(x=0.3, digits=20)), P(x=[0.3])[0]] == pytest.approx([theirs] * 2, rel=1e-10)
    assert float(P.derivative()(x=0.3, digits=20)) == pytest.approx(float(slope), rel=1e-10)
    assert_close(theirs, P, x=0.3)
    with pytest.raises(AssertionError):
        assert_close(theirs * 1.01, P, x=0.3)


def test_the_weight_and_the_norm_are_the_textbooks(named):
    family, theirs, lam = named
    weight = (1 - ETA**2) ** (lam - sympy.S.Half)
    assert float(family.weight([], x="1/3")) == pytest.approx(float(weight.subs(ETA, 1 / 3)))
    for n in (0, 3):
        integrand = sympy.lambdify(ETA, weight * theirs(n, ETA) ** 2, "mpmath")
        assert float(family.norm([], n)) == pytest.approx(float(mpmath.quad(integrand, [-1, 1])))


def test_rational_results_are_exact():
    assert Family("legendre").norm([], 3) == Fraction(2, 7)
    assert [Family("legendre").weight([], x=x) for x in (-1, 0, 1)] == [1, 1, 1]
    assert Family("chebyshev_t").weight([], x="3/5") == Fraction(5, 4)


def test_zeros():
    zeros = [*map(float, Family("Chebyshev T").classical(5).zeros())]
    assert zeros == pytest.approx(special.roots_chebyt(5)[0])


def test_with_indices_the_norm_belongs_to_the_weight():
    family = Family("gegenbauer", lam="7/2")
    P, (xs, ws) = family.multi_indexed("2I", 2), special.roots_legendre(40)
    total = sum(ws * family.weight("2I", x=xs) * P(x=xs) ** 2)
    assert total == pytest.approx(float(family.norm("2I", 2)))
    jacobis = Family("jacobi", g="7/2", h="7/2").multi_indexed("2I", 2)
    assert P(x=2) / jacobis(eta=2) == Fraction(7 * 8, 4 * 5)


@pytest.mark.parametrize(
    "lam", [sympy.Symbol("lam"), 0, -1, sympy.Rational(-3, 2), sympy.pi, sympy.I]
)
def test_any_lambda_even_where_jacobis_polynomial_vanishes(lam):
    expected = sympy.gegenbauer(4, sympy.Symbol("lam"), ETA).subs("lam", lam)
    P = Family("gegenbauer", lam=lam).classical(4)
    assert (P.expression() - expected).expand() == 0
    if not getattr(lam, "free_symbols", None):
        assert complex(P(x=2, digits=20)) == pytest.approx(complex(expected.subs(ETA, 2)))


def test_what_is_built_on_the_polynomial_has_its_normalisation(named):
    family, _, _ = named
    x, P = Fraction(1, 3), family.classical
    rows, divisor = family.matrix("2I", 3, x=x)
    assert sympy.Matrix(rows).det() / divisor == family.multi_indexed("2I", 3)(x=x)
    X, r = family.recurrence([], 3)
    assert X(x=x) * P(3)(x=x) == sum(each * P(3 + k)(x=x) for k, each in r.items())
    assert pickle.loads(pickle.dumps(X))(x=x) == X(x=x)
    expected = float(P(3)(x=x)) * (float(family.weight([], x=x)) / float(family.norm([], 3))) ** 0.5
    assert float(family.eigenfunction([], 3, x=x)) == pytest.approx(expected)
    assert family.eigenfunction([], 3, x=[x])[0] == pytest.approx(expected)


def test_names_and_refusals():
    assert (Family("Legendre").name, repr(Family("Legendre"))) == ("legendre", "Family('legendre')")
    with pytest.raises(InvalidInput, match="'alpha' is unknown; legendre takes none"):
        Family("legendre", alpha=0)
    with pytest.raises(InvalidInput, match="lam is missing"):
        Family("gegenbauer")
    with pytest.raises(InvalidInput, match="family: 'hahn' is not one of"):
        Family("hahn", alpha="what")
