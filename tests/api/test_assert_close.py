import csv
from pathlib import Path

import numpy
import pytest
import sympy
from scipy.special import eval_jacobi, jacobi

from miopspec import Family, InvalidInput, assert_close

CASES = Path(__file__).parents[1] / "harness" / "cases"
RACAH = Family("racah", a=-5, b=12, c="1/2", d=1)
JACOBI = Family("jacobi", alpha=0.3, beta=1.1)
ROOT_2 = sympy.sqrt(2)
X = numpy.linspace(-1, 1, 12).reshape(3, 4)


def rows(name):
    for row in csv.DictReader((CASES / name).read_text().splitlines()):
        family = Family(row["family"], **{k: float(row[k]) for k in "gh" if row[k]})
        yield float(row["value"]), family.classical(int(row["n"])), float(row["eta"])


@pytest.mark.parametrize(("value", "P", "eta"), [*rows("right-decimals.csv")])
def test_right_values_pass_in_hard_cases_and_at_roots(value, P, eta):
    assert_close(value, P, eta=eta)


@pytest.mark.parametrize(("value", "P", "eta"), [*rows("wrong-decimals.csv")])
def test_wrong_values_fail_with_the_true_one_and_the_correct_digits(value, P, eta):
    with pytest.raises(AssertionError, match=r"\((no|2) correct digit") as raised:
        assert_close(value, P, eta=eta)
    shown = str(raised.value).split("should be ")[1].split()[0]
    assert float(shown) == pytest.approx(float(P(eta=eta)), rel=1e-15, abs=1e-28)


def test_it_allows_rounding_and_no_more():
    P = RACAH.multi_indexed([1, 2], 1)
    assert_close(587 / 840 * (1 + 1e-14), P, x=2)
    assert_close(587 / 840 * (1 + 1e-6), P, x=2, bits=32)
    for wrong in (587 / 840 * (1 + 1e-6), 0.0, float("nan")):
        with pytest.raises(AssertionError):
            assert_close(wrong, P, x=2)


def test_on_coefficients_names_the_wrong_one():
    P = Family("laguerre", g="3/2").classical(2)
    assert_close([3.0, -3.0 + 1e-15, 0.5, 0.0], P)
    with pytest.raises(AssertionError, match=r"eta\^2 is 0, but should be 5\.0+e-1"):
        assert_close([3.0, -3.0], P)


def test_with_irrational_input():
    P = Family("laguerre", g=ROOT_2).classical(1)
    assert_close((2**0.5 + 0.5 - 3.141592653589793) * (1 + 1e-15), P, eta=sympy.pi)
    with pytest.raises(AssertionError, match="should be"):
        assert_close(-1.2273, P, eta=sympy.pi)


def test_it_fails_two_correct_digits_however_hard_the_case():
    P = Family("laguerre", g="1/2").classical(60)
    with pytest.raises(AssertionError, match="2 correct digits"):
        assert_close(float(P(eta=100)) * 1.01, P, eta=100)
    assert_close(float(P(eta=100)) * (1 + 1e-14), P, eta=100)


def test_max_loss_tells_an_unstable_algorithm_from_a_stable_one():
    P, x = JACOBI.classical(24), 0.9
    by_horner = numpy.polyval([*map(float, P.coefficients())][::-1], x)
    assert_close(by_horner, P, x=x)
    assert_close(eval_jacobi(24, 0.3, 1.1, x), P, x=x, max_loss=2)
    with pytest.raises(AssertionError, match="at most 2 may be lost"):
        assert_close(by_horner, P, x=x, max_loss=2)
    with pytest.raises(InvalidInput, match="0 or more"):
        assert_close(by_horner, P, x=x, max_loss=-1)


@pytest.mark.parametrize("spoiled", [1.5, numpy.nan, numpy.inf])
def test_in_an_array_the_wrong_entry_is_named_unless_it_is_masked(spoiled):
    P, values = JACOBI.classical(5), eval_jacobi(5, 0.3, 1.1, X)
    assert_close(values, P, x=X)
    assert_close(values.tolist(), P, x=X.tolist())
    values[2, 3] = spoiled
    with pytest.raises(AssertionError, match=r"at x\[2, 3\] = 1.0, .* should be 1\.8739"):
        assert_close(values, P, x=X)
    assert_close(numpy.ma.array(values, mask=X == 1), P, x=X)
    with pytest.raises(InvalidInput, match="same shape"):
        assert_close(values[0], P, x=X)


@pytest.mark.parametrize(
    ("P", "theirs"),
    [
        (JACOBI.classical(5).derivative(2), jacobi(5, 0.3, 1.1).deriv(2)),
        (JACOBI.classical(5).monic(), jacobi(5, 0.3, 1.1, monic=True)),
    ],
    ids=["derivative", "monic"],
)
def test_a_derived_polynomial_is_judged_as_itself(P, theirs):
    for right, point in ((theirs(X), {"x": X}), (theirs.coeffs[::-1], {})):
        assert_close(right, P, **point)
        with pytest.raises(AssertionError, match="correct digits"):
            assert_close(right * (1 + 1e-7), P, **point)


@pytest.mark.parametrize(("bits", "max_loss"), [(53, None), (53, 0), (53, 1), (24, None), (11, 2)])
def test_an_array_gets_the_verdict_that_its_entries_get_alone(bits, max_loss):
    P = Family("jacobi", alpha=1, beta=0.25).classical(5)
    points = [0.3, float(P.zeros()[1]) + 1e-7]

    def passes(values, x):
        try:
            assert_close(values, P, x=x, bits=bits, max_loss=max_loss)
        except AssertionError:
            return False
        return True

    verdicts = set()
    for x, truth in zip(points, P(x=points).tolist(), strict=True):
        for ulps in (0, 2, 9, 900, 3e4, 1e6, 1e9, 1e11, 1e13):
            value = truth * (1 + ulps * 2.0**-bits)
            verdicts.add(alone := passes(value, x))
            assert passes([value], [x]) == alone
    assert verdicts == {True, False}
