"""`assert_close` on zeros, and on the results of a family's ops."""

from math import cos, exp, pi, sqrt

import numpy
import pytest
import sympy
from scipy import special

from miopspec import Family, InvalidInput, assert_close

LAGUERRE = Family("laguerre", g="3/2")
WILSON = Family("wilson", a1=4, a2="9/2", a3=1, a4="3/2")
ASKEY_WILSON = Family("askey_wilson", a1=0.1, a2=0.2, a3=0.3, a4=0.4, q=0.5)
Q_RACAH = Family("q_racah", a=27, b="1/1000", c="1/2", d="1/3", q="1/3")


def assert_is_told_apart(right, subject, **request):
    assert_close(right, subject, **request)
    with pytest.raises(AssertionError, match="should be"):
        assert_close(numpy.multiply(right, 1 + 1e-8), subject, **request)


@pytest.mark.parametrize(
    ("right", "asked"),
    [
        (-2.0, {"op": "derivative", "n": 2, "eta": 1}),
        (1.0, {"op": "derivative", "indices": [], "n": 2, "order": 2, "eta": 0.3}),
        (2 * exp(-2) / 2, {"op": "weight", "eta": 2}),
        (8 * exp(-4), {"op": "weight", "x": 2}),
        (1.5, {"op": "norm", "n": 2}),
        (sqrt(16 * exp(-4)), {"op": "eigenfunction", "n": 0, "x": 2}),
        (sqrt(4 * exp(-4)), {"op": "eigenfunction", "n": 0, "eta": 4}),
        (0.75 / 4, {"op": "potential", "x": 2}),
        (12.0, {"op": "energy", "n": 3}),
        (-12.0, {"op": "virtual_energy", "index": "1I"}),
        (0.5, {"op": "classical", "n": 2, "eta": 1}),
        ([3 - sqrt(3), 3 + sqrt(3)], {"op": "zeros", "n": 2}),
    ],
    ids=str,
)
def test_values_from_the_textbook(right, asked):
    assert_is_told_apart(right, LAGUERRE, **asked)


@pytest.mark.parametrize("op", ["weight", "eigenfunction", "potential"])
@pytest.mark.parametrize("name", ["x", "eta"])
@pytest.mark.parametrize("family", [WILSON, ASKEY_WILSON, Family("jacobi", g=2.2, h=3.1)])
def test_an_array_from_the_family_is_judged_in_its_own_coordinate(family, name, op):
    asked = {"indices": "1I", name: numpy.array([0.3, 0.9])}
    asked |= {"n": 2} if op == "eigenfunction" else {}
    assert_is_told_apart(getattr(family, op)(**asked), family, op=op, **asked)


def test_a_weight_at_a_rational_z_whose_half_steps_are_not():
    asked = {"indices": "1I", "z": ("3/5", "4/5")}
    assert_is_told_apart(float(ASKEY_WILSON.weight(**asked)), ASKEY_WILSON, op="weight", **asked)


def test_an_eigenfunction_that_overflowed_to_zero_is_wrong():
    with pytest.raises(AssertionError, match=r"the value is 0, but should be 1\.4"):
        assert_close(0.0, WILSON, op="eigenfunction", indices="1I", n=45, x=1)


@pytest.mark.parametrize(("bits", "etas"), [(53, [740.0, 900.0]), (24, [105.0, 200.0])])
def test_a_weight_that_is_too_small_for_its_floats_may_underflow(bits, etas):
    asked = {"op": "weight", "bits": bits}
    weights = LAGUERRE.weight([], eta=etas).astype("f8" if bits == 53 else "f4")
    assert_close(weights, LAGUERRE, eta=etas, **asked)
    for weight, eta in zip(weights, etas, strict=True):
        assert_close(weight, LAGUERRE, eta=eta, **asked)
    with pytest.raises(AssertionError):
        assert_close(weights + 1e-30, LAGUERRE, eta=etas, **asked)
    with pytest.raises(AssertionError):
        assert_close([0.0], LAGUERRE, eta=[80.0], **asked)


@pytest.mark.parametrize(
    ("family", "op", "asked"),
    [
        (WILSON, "weight", {}),
        (WILSON, "eigenfunction", {"n": 2}),
        (WILSON, "potential", {}),
        (Q_RACAH, "birth_rate", {}),
    ],
)
def test_right_doubles_of_any_op_pass_without_the_whole_rule(family, op, asked, monkeypatch):
    monkeypatch.setattr("miopspec._assertion.judge_in_hand", None)
    values = getattr(family, op)("1I", x=[1, 2], **asked) * (1 + 1e-15)
    assert_close(values, family, op=op, indices="1I", x=[1, 2], **asked)


def test_a_closed_rate_may_be_a_rounding_of_zero_and_no_more():
    assert_close(1e-17, Q_RACAH, op="birth_rate", x=3)
    with pytest.raises(AssertionError):
        assert_close(1e-8, Q_RACAH, op="birth_rate", x=3)


def test_irrational_parameters_keep_a_lattice_finite():
    q = 1 / sympy.sqrt(5)
    family = Family("q_racah", a=q**-3, b="1/1000", c="1/2", d="1/3", q=q)
    assert_is_told_apart(float(family.norm([], 2)), family, op="norm", n=2)


def test_the_zeros_of_scipy_in_any_order():
    zeros, _ = special.roots_jacobi(41, 0.5, 0.5)
    P = Family("jacobi", alpha=0.5, beta=0.5).classical(41)
    assert_is_told_apart(numpy.random.default_rng(0).permutation(zeros), P, op="zeros")


@pytest.mark.parametrize(
    "P",
    [
        LAGUERRE.virtual("3II"),
        WILSON.denominator("1I,2II"),
        Q_RACAH.multi_indexed([2], 2).monic(),
        LAGUERRE.multi_indexed("2I", 3).derivative(),
    ],
    ids=repr,
)
def test_the_zeros_of_every_kind_of_polynomial(P):
    zeros = numpy.roots([float(c) for c in reversed(P.coefficients())])
    assert_is_told_apart(zeros, P, op="zeros")


@pytest.mark.parametrize(
    ("spoil", "told"),
    [
        (lambda zeros: zeros[1:], "the list has 3 zeros, but the polynomial has 4"),
        (lambda zeros: [*zeros, 0], "the list has 5 zeros"),
        (lambda zeros: [], "the list has 0 zeros"),
        (lambda zeros: [*zeros[:3], zeros[0]], r"the zero at \[3\] is .* should be -9\.23"),
        (lambda zeros: [*zeros[:3], numpy.nan], r"the zero at \[3\] is unusable"),
    ],
)
def test_a_spoiled_list_of_zeros_is_named(spoil, told):
    zeros = [cos(pi * (k + 0.5) / 4) for k in range(4)]
    with pytest.raises(AssertionError, match=told):
        assert_close(spoil(zeros), Family("chebyshev_t").classical(4), op="zeros")


def test_a_constant_has_no_zeros():
    assert_close([], LAGUERRE.classical(0), op="zeros")
    with pytest.raises(AssertionError, match="1 zero, but the polynomial has 0"):
        assert_close([42], LAGUERRE.classical(0), op="zeros")


def test_a_double_zero_counts_twice():
    P = Family("laguerre", alpha=-2).classical(3)  # η² (3 − η)/6
    assert_close([0.0, 0.0, 3.0], P, op="zeros")
    with pytest.raises(AssertionError):
        assert_close([0.0, 3.0, 3.0], P, op="zeros")


@pytest.mark.parametrize(
    ("subject", "asked", "told"),
    [
        (LAGUERRE, {"op": "norm"}, "n: missing"),
        (LAGUERRE, {"op": "norm", "n": 1, "x": 1}, "point: norm does not take one"),
        (LAGUERRE, {"op": "weight", "n": 1, "x": 1}, "n: weight does not take it"),
        (LAGUERRE, {"op": "weight"}, "point: give exactly one"),
        (LAGUERRE, {"op": "birth_rate", "x": 1}, "laguerre has no birth_rate"),
        (LAGUERRE, {"op": "zeros", "n": 1}, "must be a list of zeros"),
        (LAGUERRE.classical(1), {"op": "norm"}, "give the Family"),
        (LAGUERRE.classical(1), {"n": 2, "eta": 1}, "n: a polynomial does not take it"),
        ("laguerre", {"op": "norm", "n": 1}, "must be a Family"),
    ],
)
def test_a_call_that_asks_nothing_definite_is_refused(subject, asked, told):
    with pytest.raises(InvalidInput, match=told):
        assert_close(1.0, subject, **asked)
