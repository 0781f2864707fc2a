"""The side of a pytest run that does the tasks: the only process, or each of xdist's workers."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import msgspec
import pytest

from miopspec.harness.protocol.messages import Hello
from miopspec.harness.protocol.program import Program
from miopspec.harness.protocol.target import DidNotStart, Target, Unreadable
from miopspec.harness.run.explain.proposal import proposal
from miopspec.harness.run.known.excuses import Excuse, Key, KnownFailure, excuses
from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.tasks import Task, plan
from miopspec.harness.run.results import Outcome
from miopspec.harness.run.search import Property, Search
from miopspec.harness.run.start import Reference, start_target
from miopspec.spec.requirements import REQUIREMENTS

OUTCOME = "miopspec outcome"
"""The name under which a test's report carries its `Outcome`."""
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
        self._failed: set[Key] = set()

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

    def run(self, task: Task, check: Property) -> Outcome:
        if self._target is None:
            self._target = start_target(self.briefing.options)
        if self._target.hello != self.briefing.hello:
            raise DidNotStart("its hello differs from the one that it gave the controller")
        key, options = (task.requirement, task.cell.family), self.briefing.options
        shrinks = not (options.no_shrink or self._is_told(key))
        excused = {r: excuse for (r, family), excuse in self._excuses.items() if family == key[1]}
        surveys = options.write_known_failures is not None
        search = Search(task, check, self._target, shrinks, options.max_loss, excused, surveys)
        outcome = search.run()
        if outcome.counts.declined and isinstance(self._target, Program):
            outcome.declined = self._target.last_declined
        if outcome.failure:
            self._failed.add(key)
        return outcome

    def propose(self, families: list[str]) -> str:
        assert self._target is not None
        return proposal(self._target, families, self.briefing.options)

    def _is_told(self, key: Key) -> bool:
        """Whether the report will show an earlier failure in place of this one."""
        if key in self._failed or REQUIREMENTS[key[0]].is_agreement or key[0] == "STATELESS":
            return key in self._failed
        return any(REQUIREMENTS[r].is_agreement and family == key[1] for r, family in self._failed)

    def pytest_generate_tests(self, metafunc: pytest.Metafunc) -> None:
        if requirement := getattr(metafunc.function, "miop_requirement", None):
            tasks = [task for task in self.tasks if task.requirement == requirement]
            metafunc.parametrize(
                "task", tasks or [None], ids=[task.id for task in tasks] or ["none"]
            )

    @pytest.hookimpl(trylast=True)
    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        """Our tests go first, in the plan's order. One without a task has nothing to do."""
        order = {task.id: k for k, task in enumerate(self.tasks)}
        ours = [item for item in items if _is_ours(item) and _task_of(item)]
        ours.sort(key=lambda item: order[_task_of(item).id])
        items[:] = ours + [item for item in items if not _is_ours(item)]

    def pytest_unconfigure(self) -> None:
        if self._target is not None:
            self._target.close()


def _is_ours(item: pytest.Item) -> bool:
    return hasattr(getattr(item, "function", None), "miop_requirement")


def _task_of(item: Any) -> Any:
    return item.callspec.params["task"]


def checks(requirement: str) -> Callable[[Property], Callable[..., None]]:
    """Make a property into the pytest test of a requirement, run once for each of its tasks."""

    def decorate(check: Property) -> Callable[..., None]:
        def test(task: Task, request: pytest.FixtureRequest) -> None:
            worker = Worker.of(request.config)
            try:
                _conclude(worker.run(task, check), request)
            except DidNotStart as error:
                request.session.shouldfail = "the target did not start on a worker"
                pytest.fail(f"{request.session.shouldfail}: {error}")
            except Unreadable as error:
                request.session.shouldfail = "an answer could not be read"
                pytest.fail(str(error))

        test.__name__, test.__doc__ = check.__name__, check.__doc__
        test.__dict__["__test__"] = True  # whatever the user's `python_functions` says
        test.__dict__.update(miop_requirement=REQUIREMENTS[requirement].id, miop_property=check)
        return test

    return decorate


def _conclude(outcome: Outcome, request: pytest.FixtureRequest) -> None:
    request.node.user_properties.append((OUTCOME, msgspec.json.encode(outcome).decode()))
    if outcome.gave_up:
        request.session.shouldfail = "the target broke down repeatedly"
    if failure := outcome.failure or outcome.too_lossy:
        values = [f"{label}: {value}" for label, value in failure.values.items()]
        headline = f"{failure.requirement} {failure.equations}: {failure.message}"
        pytest.fail("\n".join([headline, *failure.requests, *values]), pytrace=False)
    if outcome.failed_cells or outcome.lossy_cells:
        pytest.xfail("a known failure")
    if not outcome.counts.passed:
        pytest.skip("each case was declined, undeclared, inconclusive or undefined")
