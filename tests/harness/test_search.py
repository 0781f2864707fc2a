"""Hypothesis's phase: what it finds, what it keeps, and that a run still repeats."""

import json

import pytest
from flint import fmpq

from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.tasks import Phase, plan
from miopspec.harness.run.search import TaskRun
from tests.harness.correct import Correct, true_answer
from tests.harness.hosted import Hosted, judge
from tests.harness.running import check, run_pytest
from tests.harness.wrong import scaled

NARROW = ("--family", "jacobi", "--requirement", "AGREE-CLASSICAL", "--profile", "quick")


class WrongAtAWholeSum(Correct):
    families = ("jacobi",)

    def answer(self, query):
        g, h = query.system.g, query.system.h
        is_there = query.n >= 2 and (g + h).q == 1 and g.q > 2
        return scaled(query, 2) if is_there else true_answer(query)


def searched(target, **options):
    options = Options(requirement=("AGREE-CLASSICAL",), **options)
    (task,) = (each for each in plan(target.hello, options) if each.phase is Phase.SEARCH)
    return TaskRun(task, target, options).outcome()


@pytest.mark.slow
def test_the_search_alone_finds_a_coincidence_and_shrinks_it():
    failure = searched(Hosted(WrongAtAWholeSum), examples=400, seed=1).failure
    request = json.loads(failure.requests[0])
    assert request["n"] == 2
    assert max(fmpq(each).q for each in request["params"].values()) <= 10


def test_examples_sets_how_many_are_tried():
    class Right(Correct):
        families = ("jacobi",)

    few, many = (searched(Hosted(Right), examples=count).counts.passed for count in (5, 100))
    assert few <= 5 < 50 < many
    assert not any(t.phase is Phase.SEARCH for t in plan(Hosted(Right).hello, Options(examples=0)))


def test_a_database_has_a_failure_tried_first_on_any_seed(tmp_path):
    target, kept = Hosted(WrongAtAWholeSum), {"database": str(tmp_path)}
    assert not searched(target, examples=1, seed=5).failure
    assert searched(target, examples=400, **kept).failure
    assert searched(target, examples=1, seed=5, **kept).failure


def test_a_database_that_is_no_folder_is_refused(tmp_path):
    (file := tmp_path / "file").touch()
    run = check(*NARROW, "--database", file)
    assert (run.status, "database" in run.output, run.report) == (2, True, None)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("only", "holds"),
    [
        ({"sizes": [1, 3]}, lambda query: query.M in (1, 3) or not query.record.has_indices),
        ({"equal": [["g", "h"]]}, lambda query: query.system.g == query.system.h),
    ],
)
def test_both_phases_keep_to_what_is_offered(only, holds):
    target = Hosted(type("Narrow", (Correct,), {"families": ("jacobi",), "only": only}))
    assert judge(target, profile="quick").verdict == "conforms"
    assert all(map(holds, target.asked))


@pytest.mark.slow
def test_a_run_repeats_on_any_number_of_workers():
    words = "--impl", "tests.harness.test_search:WrongAtAWholeSum", "--examples", "200"
    alone, shared = (check(*words, "--profile", "quick", "-n", n).report for n in "02")
    assert alone["verdict"] == "does not conform"
    assert alone == shared


@pytest.mark.slow
def test_pytest_shows_the_statistics_of_each_search(tmp_path):
    words = [word.replace("--", "--miop-") for word in NARROW]
    output = run_pytest(*words, "--hypothesis-show-statistics", cwd=tmp_path).output
    assert "AGREE-CLASSICAL-jacobi-search" in output
    assert "settings.max_examples=10" in output
