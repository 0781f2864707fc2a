"""`Family.matrix` and `eval --op matrix`."""

from fractions import Fraction

import mpmath
import pytest
import sympy

from miopspec import Family
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.families import FAMILIES, FORMS

PARAMETERS = {
    "meixner": {"beta": "7/3", "c": "1/5"},
    "little_q_laguerre": {"a": "1/7", "q": "1/2"},
    "little_q_jacobi": {"a": "1/7", "b": "-2/3", "q": "1/2"},
    "racah": {"a": -7, "b": "61/3", "c": "2/5", "d": "8/7"},
    "q_racah": {"a": 32, "b": "1/101", "c": "2/5", "d": "3/7", "q": "1/2"},
    "wilson": {"a1": "7/3", "a2": "11/5", "a3": "1+2i", "a4": "1-2i"},
    "askey_wilson": {"a1": "1/3", "a2": "1/5", "a3": "1/7", "a4": "1/11", "q": "2/5"},
    "laguerre": {"g": "7/3"},
    "jacobi": {"g": "7/3", "h": "9/5"},
}
every_family = pytest.mark.parametrize("name", PARAMETERS)


def as_sympy(number):
    return number[0] + sympy.I * number[1] if isinstance(number, tuple) else sympy.sympify(number)


def quotient(rows, divisor):
    return sympy.Matrix([[*map(as_sympy, row)] for row in rows]).det("berkowitz") / as_sympy(
        divisor
    )


def forms_of(name):
    return [None, *FORMS[FAMILIES[name].section], "BF"]


@every_family
def test_the_determinant_over_the_divisor_is_the_polynomial(name):
    family = Family(name, **PARAMETERS[name])
    point = {"eta": "1/3"} if FAMILIES[name].section == 4 else {"x": 3}
    for form in forms_of(name):
        for n in (None, 1):
            P = family.denominator("2I,1I") if n is None else family.multi_indexed("2I,1I", n)
            rows, divisor = family.matrix("2I,1I", n, form=form, digits=40, **point)
            with mpmath.workdps(40):
                assert (
                    abs(mpmath.det(mpmath.matrix(rows)) / divisor / P(digits=40, **point) - 1)
                    < 1e-25
                )


def test_the_rows_are_those_of_the_specification():
    """ξ_v(x) = ₂F₁(−v, −x; 2; 1/2). The step B takes v to v + 1, β to 1, and x to x + 1."""
    meixner = Family("meixner", beta=2, c="1/2")
    first = [Fraction(7, 4), Fraction(11, 4)]
    assert meixner.matrix([1, 2], x=3)[0] == [first, [2, Fraction(7, 2)]]
    assert meixner.matrix([1, 2], form="B", x=3)[0] == [first, [Fraction(13, 2), 12]]
    assert meixner.matrix([], x=3) == ([], 1)


@pytest.mark.parametrize(
    ("name", "free", "coordinate"),
    [
        ("racah", "c", "x"),
        ("little_q_laguerre", "q", "x"),
        ("wilson", "a1", "x"),
        ("askey_wilson", "a1", "z"),
        ("jacobi", "h", "eta"),
    ],
)
def test_free_symbols_give_the_matrix_at_every_value(name, free, coordinate):
    p, y = sympy.symbols("p y")
    given = PARAMETERS[name]
    values = {p: sympy.Rational(given[free]), y: 3}
    for form in (None, "B"):
        rows, divisor = Family(name, **given | {free: p}).matrix(
            "2I", 1, form=form, **{coordinate: y}
        )
        at_rows, at_divisor = Family(name, **given).matrix("2I", 1, form=form, **{coordinate: 3})
        pairs = zip(
            [divisor, *rows[0], *rows[1]], [at_divisor, *at_rows[0], *at_rows[1]], strict=True
        )
        for expression, number in pairs:
            assert abs((expression.subs(values) / as_sympy(number)).evalf() - 1) < 1e-12


def test_without_a_point_the_coordinate_of_the_form_is_free():
    laguerre = Family("laguerre", g=sympy.Symbol("g"))
    P = laguerre.multi_indexed("1I,1II", 1).expression()
    assert (quotient(*laguerre.matrix("1I,1II", 1, form="BF")) - P).cancel() == 0
    for name, coordinate in (("racah", "x"), ("q_racah", "z")):
        (_, (entry, _)), _ = Family(name, **PARAMETERS[name]).matrix("1I", 1)
        assert entry.free_symbols == {sympy.Symbol(coordinate)}


@pytest.mark.parametrize("name", ["meixner", "q_racah", "wilson"])
def test_eta_serves_a_form_that_takes_x(name):
    family = Family(name, **PARAMETERS[name])
    rows, divisor = family.matrix("1I", 1, eta="1/3", digits=30)
    with mpmath.workdps(30):
        P = family.multi_indexed("1I", 1)(eta="1/3", digits=30)
        assert abs(mpmath.det(rows) / divisor / P - 1) < 1e-20


@pytest.mark.parametrize("g", ["7/3", sympy.Symbol("g")])
def test_a_zero_divisor_is_refused(g):
    with pytest.raises(Undefined, match="divides by zero"):
        Family("laguerre", g=g).matrix("1II,2II", 1, form="case_a", eta=0)


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"form": "FX"}, "a word of F and B"),
        ({"form": "F" * 101}, "limit of 100"),
        ({"eta": [1, 2, 3]}, "one point"),
        ({"z": 1}, "no coordinate z"),
    ],
)
def test_bad_input_is_named(keywords, cause):
    with pytest.raises(InvalidInput, match=cause):
        Family("laguerre", g=2).matrix("1I", 1, **keywords)


def test_eval_prints_rows_or_latex(miopspec):
    words = ["eval", "laguerre", "indices=1I", "n=1", "--op", "matrix", "--form", "F"]
    assert miopspec(*words, "g=3/2", "eta=1").out == "3\t1\n8\t-2\ndivisor\t2\n"
    assert miopspec(*words, "g=3/2", "eta=1", "--latex").out.strip() == (
        r"\frac{\det \begin{pmatrix} 3 & 1 \\ 8 & -2 \end{pmatrix}}{2}"
    )
    assert "\\eta" in miopspec(*words, "g=g", "--latex").out
    assert "matrix does not take it" in miopspec(*words, "g=2", "--monic").err
