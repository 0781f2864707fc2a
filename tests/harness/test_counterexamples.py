"""Any wrong answer ends in a counterexample, whatever happens while it is shrunk or explained."""

import io
import logging
from functools import partial
from unittest.mock import patch

import pytest
from flint import fmpq
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from miopspec.harness.reports import RENDERERS
from miopspec.harness.reports.terminal import show_report
from miopspec.harness.run.explain import counterexamples
from miopspec.harness.run.results import EXIT_STATUS
from miopspec.harness.run.search import shrinking
from miopspec.harness.run.search.examiner import Examiner
from miopspec.oracle.ops import DEFAULT_OPS
from miopspec.reference.families import FAMILIES
from miopspec.reference.numbers.quadratic import I
from tests.harness.correct import Correct, each
from tests.harness.hosted import judge
from tests.harness.running import check

SEEDED = settings(
    derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.nested_given]
)


def by_the_point(value, query):
    """Times 1 + x at a lattice site, as the protocol gives it."""
    point = query.point
    return value * (1 + (query.system.coordinates(point.x).get("x", point.eta) if point else 1))


DISTORTIONS = {
    "zero": lambda value, query: 0 * value,
    "negated": lambda value, query: -value,
    "plus one": lambda value, query: value + 1,
    "imaginary": lambda value, query: value * I + I,
    "huge": lambda value, query: (value + 1) * fmpq(10) ** 5000,
    "tiny": lambda value, query: value / fmpq(10) ** 5000,
    "slightly off": lambda value, query: value * fmpq(100_001, 100_000),
    "by the point": by_the_point,
}


class Distorted(Correct):
    forms = ()

    def __init__(self, family="q_racah", op="multi_indexed", how="by the point", size=1, bits=None):
        self.families, self.ops = [family], [op]
        self.how, self.size = DISTORTIONS[how], size
        if bits:
            self.arithmetic, self.bits = "float", bits

    def answer(self, query):
        is_reached = self.size * (query.record.has_indices) <= query.M and (
            not query.record.has_n or query.n >= self.size
        )
        truth = super().answer(query)
        return each(partial(self.how, query=query), truth) if is_reached else truth


def assert_is_told(target, **options):
    requirement = "AGREE-" + target.ops[0].upper().replace("_", "-")
    report = judge(target, stop_early=True, profile="quick", requirement=(requirement,), **options)
    assert EXIT_STATUS[report.verdict] == 1
    assert report.counterexamples[0].requests
    for render in [*RENDERERS.values(), partial(show_report, stream=io.StringIO())]:
        render(report)


def any_wrong_answer(examples):
    @settings(SEEDED, max_examples=examples)
    @given(
        *map(st.sampled_from, ([*FAMILIES], [*DEFAULT_OPS], [*DISTORTIONS], [0, 1, 2], [None, 64])),
        st.sampled_from(["core", "edge"]),
    )
    @example("q_racah", "multi_indexed", "by the point", 1, None, "core")
    def is_told(family, op, how, size, bits, level):
        with patch.object(logging.Logger, "warning") as step_was_cut_short:
            assert_is_told(Distorted(family, op, how, size, bits), level=level)
        step_was_cut_short.assert_not_called()

    return is_told


test_any_wrong_answer_ends_in_a_counterexample = any_wrong_answer(12)
test_many_more_wrong_answers = pytest.mark.slow(any_wrong_answer(80))


@pytest.mark.slow
def test_the_command_exits_with_1():
    run = check(f"--impl={__name__}:Distorted", "--profile=quick", "-x")
    assert (run.status, len(run.report["counterexamples"])) == (1, 1)


@pytest.mark.parametrize(
    ("module", "step"),
    [(counterexamples, "diagnose"), (counterexamples, "shown"), (shrinking, "simpler_queries")],
)
def test_a_bug_in_explaining_or_shrinking_loses_no_failure(module, step, monkeypatch, caplog):
    monkeypatch.setattr(module, step, None)
    assert_is_told(Distorted("laguerre", "classical", "plus one"))
    assert "a bug in miopspec" in caplog.text


def test_nor_does_a_bug_that_only_a_smaller_case_meets(caplog):
    class FailsOnce(Distorted):
        has_failed = False

    target = FailsOnce("laguerre", "energy", "plus one", size=3)
    examine = Examiner._check

    def examine_until_it_fails(self, *arguments):
        assert not target.has_failed
        target.has_failed = (finding := examine(self, *arguments)) is not None
        return finding

    with patch.object(Examiner, "_check", examine_until_it_fails):
        assert_is_told(target)
    assert "cut short the shrinking" in caplog.text
