"""The side of a pytest run that does the tasks: the only process, or each of xdist's workers."""

from contextlib import ExitStack
from functools import cached_property, partial
from typing import Any

import msgspec
import pytest
from hypothesis import is_hypothesis_test
from msgspec.structs import astuple

from miopspec.harness.plugin.storage import without_storage
from miopspec.harness.protocol.functions import Function
from miopspec.harness.protocol.messages import Hello
from miopspec.harness.protocol.program import Program
from miopspec.harness.protocol.target import DidNotStart, Target
from miopspec.harness.run.explain.alternatives import alternative
from miopspec.harness.run.explain.counterexamples import Finding, dispensable
from miopspec.harness.run.explain.proposal import proposal
from miopspec.harness.run.known.excuses import Excuse, Key, KnownFailure, excuses
from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.tasks import Task, plan
from miopspec.harness.run.results import Alternative, Counterexample, Outcome
from miopspec.harness.run.search import TaskRun
from miopspec.harness.run.search.hypothesis_runs import without_local_constants
from miopspec.harness.run.start import Reference, start_target
from miopspec.spec.requirements import REQUIREMENTS, Kind

OUTCOME = "miopspec_outcome"
"""The attribute in which a test's report carries its `Outcome`.

A user property would go into `--junitxml`, where xunit2 allows a test case none.
"""
ENCODED_OUTCOME = pytest.StashKey[str]()
UNREADABLE = "miopspec unreadable"
"""The user property in which a report tells of an answer that we cannot read."""
BRIEFING = "miopspec briefing"


class Briefing(msgspec.Struct):
    """What the controller has learnt, so that a worker needs none of its files."""

    options: Options
    hello: Hello
    known: list[KnownFailure]


def is_remote(config: pytest.Config) -> bool:
    return hasattr(config, "workerinput")


class Worker:
    def __init__(self, briefing: Briefing, target: Target | None = None) -> None:
        self.briefing, self._target = briefing, target
        self._failed: dict[Key, bool] = {}
        """The checks that have failed here, and whether grossly."""

    @staticmethod
    def of(config: pytest.Config) -> "Worker":
        worker: Worker | None = config.pluginmanager.get_plugin("miopspec-worker")
        if worker is None:
            sent = getattr(config, "workerinput", {}).get(BRIEFING)
            unbriefed = Briefing(Options(), Reference.hello, [])
            worker = Worker(msgspec.json.decode(sent, type=Briefing) if sent else unbriefed)
            config.pluginmanager.register(worker, "miopspec-worker")
        return worker

    @cached_property
    def tasks(self) -> list[Task]:
        return plan(self.briefing.hello, self.briefing.options)

    @cached_property
    def _excuses(self) -> dict[Key, Excuse]:
        return excuses({(e.requirement, e.family): e for e in self.briefing.known}, self.tasks)

    def run(self, task: Task) -> Outcome:
        if self._target is None:
            self._target = start_target(self.briefing.options)
        if astuple(self._target.hello) != astuple(self.briefing.hello):
            raise DidNotStart("its hello differs from the one that it gave the controller")
        family, will_be_told = task.cell.family, partial(self._will_be_told, task)
        excused = {r: excuse for (r, its), excuse in self._excuses.items() if its == family}
        outcome = TaskRun(
            task, self._target, self.briefing.options, excused, will_be_told
        ).outcome()
        if outcome.counts.declined and isinstance(self._target, Program):
            outcome.declined = self._target.last_declined
        if outcome.failure:
            key = task.requirement, family
            self._failed[key] = self._failed.get(key, False) or outcome.failure.is_gross
        return outcome

    def propose(self, families: list[str]) -> str:
        assert self._target is not None
        return proposal(self._target, families, self.briefing.options)

    def alternative(self, failures: list[Counterexample]) -> Alternative | None:
        if failures and isinstance(self._target, Function):
            with dispensable("the search for another declaration"):
                return alternative(self._target, self.briefing.options, failures)
        return None

    def _will_be_told(self, task: Task, finding: Finding) -> bool:
        """The report shows a check's first failure and its first gross one, unless it is an
        identity that only follows from a failed agreement."""
        if (key := (task.requirement, task.cell.family)) in self._failed:
            return finding.is_gross and not self._failed[key]
        return task.record.kind is not Kind.IDENTITY or not any(
            REQUIREMENTS[r].is_agreement and family == key[1] for r, family in self._failed
        )

    def pytest_generate_tests(self, metafunc: pytest.Metafunc) -> None:
        if requirement := getattr(metafunc.function, "miop_requirement", None):
            tasks = [task for task in self.tasks if task.requirement == requirement]
            metafunc.parametrize(
                "task", tasks or [None], ids=[task.id for task in tasks] or ["none"]
            )

    @pytest.hookimpl(wrapper=True)
    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> Any:
        """Our tests go first, in the plan's order. One without a task has nothing to do."""
        theirs = (getattr(item, "function", None) for item in items if not _is_ours(item))
        with ExitStack() as restraints:
            if not any(map(is_hypothesis_test, theirs)):
                restraints.enter_context(without_storage())
                restraints.enter_context(without_local_constants())
            yield  # where Hypothesis's plugin fills its caches
        order = {task.id: k for k, task in enumerate(self.tasks)}
        ours = [item for item in items if _is_ours(item) and _task_of(item)]
        ours.sort(key=lambda item: order[_task_of(item).id])
        _share_locations(ours)
        items[:] = ours + [item for item in items if not _is_ours(item)]

    @pytest.hookimpl(wrapper=True, tryfirst=True)
    def pytest_runtest_call(self, item: pytest.Item) -> Any:
        if not _is_ours(item):
            return (yield)
        try:
            with without_storage():
                return (yield)
        finally:  # or Hypothesis's plugin would write a patch that adds the cases to our source
            vars(item).pop("_hypothesis_failing_examples", None)

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(self, item: pytest.Item) -> Any:
        report = yield
        if ENCODED_OUTCOME in item.stash:
            setattr(report, OUTCOME, item.stash[ENCODED_OUTCOME])
        return report

    def pytest_unconfigure(self) -> None:
        if self._target is not None:
            self._target.close()


def _is_ours(item: pytest.Item) -> bool:
    return hasattr(getattr(item, "function", None), "miop_requirement")


def _share_locations(items: list[pytest.Item]) -> None:
    """All are one function, and pytest would look for its file again for each."""
    for item in items[1:]:
        item.location = *items[0].location[:2], item.name


def _task_of(item: Any) -> Any:
    return item.callspec.params["task"]
