"""At a removable singularity the reference gives the limit; elsewhere it names the cause."""

from dataclasses import replace

import pytest
from flint import fmpq

from miopspec.oracle.exact.evaluate import evaluate
from miopspec.oracle.formulas import as_printed
from miopspec.oracle.query import Query
from miopspec.oracle.reading.numerals import read_real
from miopspec.reference.errors import Undefined
from miopspec.reference.families import FAMILIES, applicable_forms
from miopspec.reference.numbers.polynomials import horner
from miopspec.reference.numbers.quadratic import I
from miopspec.reference.system import Index

MIXED = (Index(2, "II"), Index(1, "I"), Index(3, "I"))
PAIR = (Index(1), Index(2))


def system(family, parameters):
    names = FAMILIES[family].parameter_names
    return FAMILIES[family].of(dict(zip(names, map(read_real, parameters.split()), strict=True)))


def in_every_form(query):
    forms = applicable_forms(query.system.section, query.indices)
    return [evaluate(replace(query, form=form)) for form in forms]


def in_all_forms_alike(query):
    first, *others = in_every_form(query)
    assert others == [first] * len(others)
    return first


def divides_by_zero(query, form):
    try:
        as_printed(replace(query, form=form))
    except ZeroDivisionError:
        return True
    return False


WILSON = system("wilson", "7/3 11/5 9/7 5/11")
ASKEY_WILSON = system("askey_wilson", "1/3 3/25 2/7 14/121 4/9")


@pytest.mark.parametrize(
    ("at", "x", "form"),
    [
        (WILSON, fmpq(0), "casoratian"),
        (WILSON, WILSON.a1 + fmpq(1, 2), "case_a"),
        (ASKEY_WILSON, fmpq(-1), "casoratian"),
        (system("askey_wilson", "1/3 -1/5 2/7 1/11 1/2"), fmpq(1), "casoratian"),
        (system("laguerre", "7/3"), fmpq(0), "case_b"),
        (system("jacobi", "7/3 11/5"), fmpq(-1), "wronskian"),
    ],
)
def test_a_singular_point_has_the_polynomials_value(at, x, form):
    query = Query("multi_indexed", at, MIXED, 2).at(x)
    assert divides_by_zero(query, form)
    assert set(in_every_form(query)) == {
        horner(evaluate(replace(query, point=None)), query.point.eta)
    }


def test_the_single_type_forms_may_be_singular_for_every_eta():
    query = Query("denominator", system("wilson", "7/3 11/5 7/3 11/5"), PAIR)
    assert divides_by_zero(query.at(I), "single_a")
    assert divides_by_zero(query.at(I), "single_b")
    assert len(set(in_every_form(query.at(I)))) == 1
    assert len(set(map(tuple, in_every_form(query)))) == 1


def test_the_wilson_series_is_finite_where_a_lower_factorial_vanishes():
    # The twisted parameters are (−2, −3, 2, 5/2); by symmetry they may be taken in another order.
    xi = evaluate(Query("virtual", system("wilson", "3 4 2 5/2"), (Index(2),)))
    assert xi == evaluate(Query("classical", system("wilson", "5/2 2 -2 -3"), n=2))
    assert len(xi) == 3


def test_racah_with_d_equal_to_one():
    query = Query("multi_indexed", system("racah", "-5 12 1/2 1"), PAIR, 1).at(fmpq(2))
    assert in_all_forms_alike(query) == fmpq(587, 840)


def test_the_degree_may_drop():
    query = Query("denominator", system("wilson", "7/3 8/3 9/7 5/7"), (Index(2),))
    assert (len(evaluate(query)), query.degree) == (1, 2)


def test_the_polynomial_may_vanish():
    at = system("wilson", "3 4 5 6")
    assert evaluate(Query("virtual", at, (Index(2, "II"),))) == [0]
    assert in_all_forms_alike(Query("multi_indexed", at, MIXED, 1)) == [0]


def test_a_vanishing_normalisation_constant_is_removable():
    """At a = q^v the Casoratian vanishes with C_{D,0}, and P_{D,0} is still Ξ_D(λ+δ)."""
    at = system("little_q_laguerre", "1/4 1/2")
    query = Query("multi_indexed", at, PAIR, 0)
    assert divides_by_zero(query.at(fmpq(1, 4)), "casoratian")
    assert in_all_forms_alike(query) == evaluate(Query("denominator", at.shifted(1), PAIR))


def test_askey_wilson_without_parameters_is_q_hermite():
    # H_3 = 8η³ − (4 − 2q − 2q²)η
    query = Query("classical", system("askey_wilson", "0 0 0 0 1/2"), n=3)
    assert evaluate(query) == [0, fmpq(-5, 2), 0, 8]


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        (Query("virtual", system("racah", "-3 6 1/2 2"), (Index(5),)), "series of ξ_5"),
        (Query("classical", system("meixner", "-2 1/2"), n=4), "series of P_4"),
        (Query("virtual", system("askey_wilson", "0 1/2 1/3 1/5 1/4"), (Index(1),)), "as a1 → 0"),
    ],
)
def test_a_pole_is_undefined_and_named(query, cause):
    with pytest.raises(Undefined, match=cause):
        evaluate(query)


def test_a_limit_that_depends_on_the_direction_is_undefined():
    # At x = 0 the series is 1 for every β, but near it the pole in β remains.
    with pytest.raises(Undefined):
        evaluate(Query("classical", system("meixner", "0 1/2"), n=1).at(fmpq(0)))
