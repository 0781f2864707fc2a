"""`@checks`, which makes a property into the pytest test of a requirement."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import msgspec
import pytest

from miopspec.harness.plugin.worker import ENCODED_OUTCOME, UNREADABLE, Worker
from miopspec.harness.protocol.target import DidNotStart, Unreadable
from miopspec.harness.run.plan.tasks import Task
from miopspec.harness.run.properties import PROPERTIES, Check, Property
from miopspec.harness.run.results import Outcome
from miopspec.harness.run.search.hypothesis_runs import run_settings
from miopspec.spec.requirements import REQUIREMENTS
from miopspec.strategies.inputs import Inputs


def checks(requirement: str, *, given: Inputs) -> Callable[[Check], Callable[..., None]]:
    """The test runs once for each cell of the grid, and once for Hypothesis in each family."""

    def decorate(check: Check) -> Callable[..., None]:
        PROPERTIES[REQUIREMENTS[requirement].id] = Property(check, given)

        def test(task: Task, request: pytest.FixtureRequest) -> None:
            try:
                _conclude(Worker.of(request.config).run(task), request)
            except DidNotStart as error:
                request.session.shouldfail = "the target did not start on a worker"
                pytest.fail(f"{request.session.shouldfail}: {error}")
            except Unreadable as error:
                request.node.user_properties.append((UNREADABLE, str(error)))
                request.session.shouldfail = "an answer could not be read"
                pytest.fail(str(error))

        test.__name__, test.__doc__ = check.__name__, check.__doc__
        test.__dict__["__test__"] = True  # whatever the user's `python_functions` says
        test.__dict__["miop_requirement"] = requirement
        return _as_hypothesis_test(test, check)

    return decorate


def _as_hypothesis_test(test: Any, check: Check) -> Callable[..., None]:
    """`@given` is applied inside the test, once the target's hello has said what to draw.

    These are the marks by which Hypothesis's plugin knows such a test, and gathers its statistics.
    """
    test.is_hypothesis_test = True
    test.hypothesis = SimpleNamespace(inner_test=check)
    marked: Callable[..., None] = run_settings(1)(test)
    return marked


def _conclude(outcome: Outcome, request: pytest.FixtureRequest) -> None:
    request.node.stash[ENCODED_OUTCOME] = msgspec.json.encode(outcome).decode()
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
