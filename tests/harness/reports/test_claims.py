"""A report says no more than was seen, and hides nothing that was."""

import re

import pytest
from flint import fmpq

from miopspec.harness.run.results import Reading
from miopspec.harness.run.verdict import digits
from tests.harness.correct import Correct, true_answer
from tests.harness.floats.faults import Faulted, offering
from tests.harness.floats.honest_algorithms import orthonormal
from tests.harness.floats.plain import Plain
from tests.harness.hosted import judge
from tests.harness.wrong import scaled

CLASSICAL = ("AGREE-CLASSICAL",)


def statuses(report):
    return {entry.requirement: entry.status for entry in report.entries}


def test_without_a_bound_accuracy_does_not_apply():
    options = {"profile": "quick", "requirement": ("ACCURACY",)}
    target = offering("doubles", "laguerre")
    assert statuses(judge(target, **options)) == {"ACCURACY": "inapplicable"}
    assert statuses(judge(target, max_loss=15, **options)) == {"ACCURACY": "pass"}


def test_each_size_has_its_own_bound():
    options = {"profile": "quick", "requirement": ("AGREE-MULTI-INDEXED",)}
    target = offering("doubles", "meixner")
    assert judge(target, max_loss=(99, 99, 99), **options).verdict == "conforms"
    (told,) = judge(target, max_loss=(99, 99, 0.1), **options).counterexamples
    assert (told.requirement, told.M) == ("ACCURACY", 2)


def test_an_identity_that_saw_only_constants_could_not_be_checked():
    class AtAlphaZero(Correct):
        families, ops, features = ("laguerre",), ("classical",), ()

        def answer(self, query):
            if query.n and query.system.g != fmpq(1, 2):
                raise NotImplementedError
            return scaled(query, fmpq(101, 100) ** query.n)

    report = judge(AtAlphaZero, requirement=("SHIFT-FORWARD",))
    assert (report.verdict, statuses(report)) == ("no verdict", {"SHIFT-FORWARD": "unchecked"})


def test_digits_do_not_reach_further_on_fewer_answers_or_at_a_higher_size():
    many = [Reading(0, n, 1.0, 15.0 if n <= 10 else 2.0) for n in range(21)] * 5
    few = [Reading(4, n, 1.0, 15.0) for n in (*[2] * 10, 7, 18)]
    at_0, at_4 = digits.reach_table({"racah": many + few})
    assert (at_0.six_digits_to, at_0.too_few_beyond) == (10, False)
    assert (at_4.six_digits_to, at_4.too_few_beyond) == (2, True)


@pytest.mark.slow
def test_the_verdict_says_how_far_code_that_keeps_no_digit_conforms():
    report = judge(Plain(families=("askey_wilson",)), requirement=CLASSICAL)
    assert report.verdict == "conforms"
    assert re.search(r"conforms only up to n = \d+.* for askey_wilson$", report.summary)


@pytest.mark.slow
def test_a_slight_fault_does_not_hide_a_gross_one():
    def fault(ask, query):
        return ask(query) * (
            fmpq(8, 5) if query.system.g == query.system.h else 1 + fmpq(3, 10**10)
        )

    target = Faulted(offering("doubles", "jacobi"), lambda query: query.n, fault)
    report = judge(target, requirement=CLASSICAL)
    assert [told.is_gross for told in report.counterexamples] == [True, False]


def test_faults_that_begin_at_different_degrees_are_two():
    class Wrong(Correct):
        families = ("laguerre", "jacobi")

        def answer(self, query):
            first = 1 if query.system.name == "jacobi" else 2
            return scaled(query, 3) if query.n >= first else true_answer(query)

    report = judge(Wrong, profile="quick", requirement=CLASSICAL)
    assert [told.also_in for told in report.counterexamples] == [[], []]


@pytest.mark.slow
def test_orthonormal_code_is_not_asked_for_a_polynomial_that_has_no_norm():
    hello = {"families": ("jacobi",), "ops": ("classical",), "normalisation": "any"}
    report = judge(Plain(polynomials=orthonormal, **hello), level="edge")
    assert (report.verdict, report.counterexamples) == ("conforms", [])


def test_the_range_that_was_left_out_is_named():
    (note,) = judge(Plain(families=("jacobi",)), profile="quick", requirement=CLASSICAL).notes
    assert "Legendre" in note
    assert '"textbook_range"' in note
