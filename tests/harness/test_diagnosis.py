"""A diagnosis is right, or there is none."""

import shlex
from contextlib import closing
from dataclasses import replace
from math import factorial

import pytest
import sympy
from flint import fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from miopspec import strategies as miop
from miopspec.harness.run.explain.command_lines import eval_command
from miopspec.harness.run.explain.diagnosis import diagnose, repeats_when_fresh
from miopspec.harness.run.options import Options
from miopspec.harness.run.start import start_target
from miopspec.oracle.exact.evaluate import coefficients, evaluate
from miopspec.oracle.ops import DEFAULT_OPS
from miopspec.oracle.query import Point
from miopspec.oracle.reading.spellings import parse_number
from miopspec.oracle.reading.validation import read_query
from miopspec.reference.families import FAMILIES
from tests.harness.correct import Correct, each
from tests.harness.hosted import Hosted, judge
from tests.harness.in_process import broken

slow = pytest.mark.slow


def target(family, answer, op="classical", **hello):
    fields = {"families": [family], "ops": [op], "forms": (), "features": (), **hello}
    return type("Target", (Correct,), fields | {"answer": staticmethod(answer)})


def told(*arguments, profile="quick", **hello):
    wrong = target(*arguments, **hello)
    requirement = "AGREE-" + wrong.ops[0].upper().replace("_", "-")
    report = judge(wrong, stop_early=True, profile=profile, requirement=(requirement,))
    return report.counterexamples[0]


def times(factor, answer=evaluate):
    return lambda query: each(lambda number: number * factor(query), answer(query))


def monic(query):
    return times(lambda _: 1 / coefficients(query)[-1])(query)


def reading(misread, answer=evaluate):
    def misreading(query):
        system = query.system
        values = misread(*system.parameters.values())
        system = system.of(dict(zip(system.parameter_names, values, strict=True)))
        return answer(replace(query, system=system).at(query.point.x))

    return misreading


def at_eta(eta):
    return lambda query: evaluate(replace(query, point=Point(eta(query.point.eta))))


def recurrence_wrong_from_two(query):
    """C_{k+1} takes the place of C_k."""
    before, now = 0, fmpq(1)
    for k in range(query.n):
        A, C = query.system.recurrence(k)[0], query.system.recurrence(k + bool(k))[1]
        before, now = now, ((query.point.eta + A + C) * now - C * before) / A
    return now


def overflow(degree, bits):
    return lambda query: fmpq(factorial(degree(query)), factorial(degree(query)) % 2**bits)


def rounded(answer):
    return times(lambda query: 1 + fmpq(query.n % 3, 2**64), answer)


def to_paper(family):
    return FAMILIES[family].textbook_notation.to_paper


ALPHA = to_paper("laguerre")
LONG_DOUBLES = {"arithmetic": "float", "bits": 64}


@pytest.mark.parametrize(
    ("family", "answer", "words"),
    [
        ("laguerre", monic, 'declare `normalisation` as "monic"'),
        ("laguerre", times(lambda query: factorial(query.n)), 'declare `normalisation` as "any"'),
        ("racah", times(lambda query: query.n + 2), 'declare `normalisation` as "any"'),
        ("laguerre", times(lambda query: (-1) ** query.n), "The sign is wrong"),
        ("laguerre", reading(ALPHA), "It reads g as the textbook's α"),
        ("laguerre", reading(ALPHA, monic), "conventions.md. It also has another normalisation"),
        ("laguerre", reading(lambda g: [g + 1]), "where it should subtract"),
        ("laguerre", reading(lambda g: [g - 1]), "1 too low"),
        (
            "jacobi",
            reading(to_paper("jacobi")),
            "g and h as the textbook's α and β",
        ),
        ("jacobi", reading(lambda g, h: (h, g)), "g and h are exchanged"),
        (
            "racah",
            reading(to_paper("racah")),
            "as the textbook's α, β, γ, δ",
        ),
        (
            "q_racah",
            reading(to_paper("q_racah")),
            "as the textbook's α, β, γ, δ",
        ),
        ("little_q_jacobi", at_eta(lambda eta: 1 - eta), "the textbook's variable"),
        ("wilson", at_eta(lambda eta: eta**2), "It takes η for x"),
    ],
)
@pytest.mark.parametrize(
    "hello", [{}, pytest.param(LONG_DOUBLES, marks=slow)], ids=["exact", "float"]
)
def test_a_convention_is_named(family, answer, words, hello):
    assert words in told(family, rounded(answer) if hello else answer, **hello).diagnosis


def test_sorted_indices():
    def sorting(query):
        return evaluate(replace(query, indices=tuple(sorted(query.indices))))

    assert "The order of D is lost" in told("jacobi", sorting, "denominator").diagnosis


def test_descending_coefficients():
    def descending(query):
        return evaluate(query)[::-1] if query.wants_coefficients else evaluate(query)

    assert "descend" in told("meixner", descending, features=["coefficients"]).diagnosis


@pytest.mark.parametrize(
    "answer",
    [
        recurrence_wrong_from_two,
        times(lambda query: 1 + (query.n == 3)),
        lambda query: evaluate(query) + (query.n > 0),
        lambda query: evaluate(query) * (1 + query.point.eta) ** min(query.n, 1),
    ],
)
def test_what_only_fits_the_smallest_case_is_not_told(answer):
    assert told("meixner", answer).diagnosis == ""


@pytest.mark.parametrize(
    ("op", "degree", "name"),
    [
        ("classical", lambda query: query.n, "n ="),
        ("virtual", lambda query: query.indices[0].degree, "an index degree of"),
    ],
)
def test_an_overflow_is_told_by_where_it_starts(op, degree, name):
    fields = {"family": "laguerre", "params": {"g": "7/3"}, "point": {"eta": 1}, "op": op}
    query = read_query(fields | {"n": 13, "index": "13I"})
    wrong = Hosted(target("laguerre", times(overflow(degree, 32)), op)())
    assert diagnose(wrong, query) == (
        f"It is right up to {name} 12, and wrong from 13. "
        "The factorial 13! overflows a 32-bit integer."
    )


def test_a_run_shrinks_to_where_an_overflow_starts():
    answer = times(overflow(lambda query: query.n, 32))
    assert "right up to n = 12" in told("laguerre", answer, profile="default").diagnosis


@pytest.mark.parametrize("family", ["laguerre", "jacobi", "racah", "q_racah"])
def test_the_conversions_in_the_messages_are_true(family):
    relation = FAMILIES[family].textbook_notation.relation
    text = relation.partition("here ")[2].replace(" and ", ", ").replace("−", "-")
    sides = [part.partition(" = ")[2] for part in text.split(", ")]
    values = [sympy.S(side.replace("bc", "b*c").replace("dq", "d*q")) for side in sides]
    names = "abcd" if "racah" in family else "gh"[: len(values)]
    q = [sympy.Symbol("q")] if family == "q_racah" else []
    back = to_paper(family)(*values, *q)
    assert [*map(sympy.simplify, back)] == [*map(sympy.Symbol, names), *q]


RightOnlyAtOne = target("laguerre", lambda query: evaluate(query) + (query.n != 1), "energy")


class RemembersG(Correct):
    families, ops, forms = ("laguerre",), ("classical",), ()

    def answer(self, query):
        return evaluate(replace(query, system=vars(self).setdefault("first", query.system)))


@pytest.mark.parametrize(
    ("wrong", "requirement", "words", "not_words"),
    [
        (RightOnlyAtOne, "STATELESS", "wrong in a fresh process too", "is changed"),
        (RemembersG, "AGREE-CLASSICAL", "It has state", "too"),
        (RemembersG, "STATELESS", "It has state", "too"),
    ],
)
def test_only_a_fresh_process_shows_state(wrong, requirement, words, not_words):
    report = judge(wrong, stop_early=True, profile="quick", requirement=(requirement,))
    said = report.counterexamples[0].message + report.counterexamples[0].diagnosis
    assert (words in said, not_words in said) == (True, False)


@pytest.mark.parametrize(("name", "repeats"), [("is_sound", True), ("drifts", False)])
def test_a_program_is_really_started_again(name, repeats):
    query = read_query(
        {"op": "energy", "family": "meixner", "params": {"beta": 2, "c": 0.5}, "n": 1}
    )
    with closing(start_target(Options(cmd=broken(name)))) as program:
        program.ask(query)
        assert repeats_when_fresh(program, query, program.ask(query)) == repeats


def test_the_eval_command_prints_the_true_answer(miopspec):
    @settings(derandomize=True, database=None, deadline=None, max_examples=40)
    @given(st.sampled_from([*DEFAULT_OPS]), st.booleans(), st.data())
    def prints_it(op, has_point, data):
        fields = data.draw(miop.requests(op=op, max_size=2, max_degree=2, conjugate=True))
        query = read_query(fields | {"op": op} | ({} if has_point else {"point": None}))
        status, printed, _ = miopspec(*shlex.split(eval_command(query))[1:])
        truth = evaluate(query)
        numbers = [parse_number("printed", line) for line in printed.split()]
        assert (status, numbers) == (0, truth if query.wants_coefficients else [truth])

    prints_it()
