"""The kinds of number, against arithmetic that we did not write."""

from fractions import Fraction

import mpmath
import pytest
import sympy
from flint import ctx, fmpq, fmpq_poly
from hypothesis import given, settings
from hypothesis import strategies as st

from miopspec.oracle.exact.laurent import Laurent
from miopspec.oracle.exact.quotient import Quotient
from miopspec.oracle.reading.conversion import exact_number
from miopspec.reference.numbers.balls import ball
from miopspec.reference.numbers.determinants import (
    cofactor_expansion,
    elimination,
    exact_determinant,
)
from miopspec.reference.numbers.jet import derivatives
from miopspec.reference.numbers.polynomials import VARIABLE, horner, interpolate, trimmed
from miopspec.reference.numbers.quadratic import I, Quadratic, real_and_imaginary
from miopspec.reference.numbers.radicals import principal_roots

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=40)
rationals = st.builds(fmpq, st.integers(-9, 9), st.integers(1, 4))
gaussians = st.builds(lambda real, imaginary: real + I * imaginary, rationals, rationals)
X = sympy.Symbol("x")


def in_sympy(number):
    real, imaginary = (sympy.Rational(str(part)) for part in real_and_imaginary(number))
    return real + sympy.I * imaginary


def matrices(size):
    column = st.tuples(*[st.just(fmpq(0)) | gaussians] * size)
    return st.tuples(*[column] * size)


def formula(x):
    return (3 * x**3 - x + 2) / (x**2 + 5) - 7 / (x * x + 1) ** 2 + (1 - x) ** 0 * x / 4


@seeded
@given(gaussians.filter(lambda z: z * z not in (-1, -5)))
def test_complex_rationals(z):
    assert formula(z) == exact_number(formula(in_sympy(z)))


@seeded
@given(st.lists(st.one_of(rationals, gaussians), min_size=1, max_size=3))
def test_roots_are_exact_and_principal(squares):
    for root, square in zip(principal_roots(squares), squares, strict=True):
        assert root * root == square
        with ctx.workprec(100):
            assert ball(root).overlaps(ball(square).sqrt())


def test_a_root_that_the_field_has_is_not_adjoined_again():
    two, three, six, eight = principal_roots([fmpq(2), fmpq(3), fmpq(6), fmpq(8)])
    assert isinstance(two, Quadratic)
    assert (two * three / six, eight / two) == (1, 2)
    assert principal_roots([3 + 4 * I]) == [2 + I]


@seeded
@given(rationals)
def test_quotients_of_polynomials(x):
    function = formula(Quotient(VARIABLE))
    assert function.top(x) / function.bottom(x) == formula(x)
    assert function.top.gcd(function.bottom) == 1


@seeded
@given(rationals)
def test_derivatives(x):
    expected = [sympy.diff(formula(X), X, k).subs(X, in_sympy(x)) for k in range(4)]
    assert derivatives(formula, x, 4) == [*map(exact_number, expected)]
    assert derivatives(lambda y: derivatives(formula, y, 2)[1], x, 3) == [
        *map(exact_number, expected[1:])
    ]


def test_laurent_series_give_limits_and_know_when_they_cannot():
    epsilon = Laurent(fmpq_poly([1]), known=6, order=1)
    difference = formula(2 + epsilon) - 2 * formula(fmpq(2)) + formula(2 - epsilon)
    assert (difference / epsilon**2).at_zero() == exact_number(
        sympy.diff(formula(X), X, 2).subs(X, 2)
    )
    assert (difference / epsilon).at_zero() == 0
    with pytest.raises(OverflowError):
        (difference / epsilon**3).at_zero()
    with pytest.raises(ZeroDivisionError):
        ((epsilon - epsilon) / epsilon**9).at_zero()


@seeded
@given(st.integers(1, 4).flatmap(matrices))
def test_determinants(columns):
    expected = exact_number(
        sympy.expand(sympy.Matrix([[*map(in_sympy, column)] for column in columns]).det())
    )
    assert exact_determinant(columns) == expected
    assert cofactor_expansion(columns) == expected
    assert (
        elimination(columns, lambda entry: abs(real_and_imaginary(entry)[0]) + bool(entry))
        == expected
    )


@seeded
@given(st.lists(gaussians, min_size=1, max_size=6))
def test_interpolation_recovers_a_polynomial(coefficients):
    nodes = [fmpq(k * k, 3) for k in range(len(coefficients) + 1)]
    values = [horner(coefficients, node) for node in nodes]
    assert trimmed(interpolate(nodes, values)) == trimmed(coefficients)


@pytest.mark.parametrize(
    "number",
    [-0.375, Fraction(-3, 8), mpmath.mpf(-0.375), sympy.Rational(-3, 8), sympy.Float(-0.375)],
)
def test_other_libraries_numbers_are_read_exactly(number):
    assert exact_number(number) == fmpq(-3, 8)
