"""A whole run without pytest or a child process: the same plan, draws, properties and verdict.

Hundreds of runs are affordable this way, because each starts at once.
"""

import json
from functools import cache, partial
from random import Random
from types import SimpleNamespace

import pytest

from miopspec.harness.host.calling import Host
from miopspec.harness.plugin.worker import Briefing, Worker
from miopspec.harness.protocol.objects import PythonObject
from miopspec.harness.run.judge import exact_judge, float_judge
from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.tasks import Phase
from miopspec.harness.run.verdict import Assessment
from miopspec.oracle.floats import noise
from miopspec.strategies.cases import draw_regular_case


class InProcess:
    """A channel to a host in this process."""

    stderr = ""

    def __init__(self, target, *, is_module=False):
        self.host = Host(lambda where: target if is_module else SimpleNamespace(target=target))

    def exchange(self, request, timeout):
        return json.dumps(self.host.answer(json.loads(request))).encode()

    def close(self, grace=0):
        """There is no process to end. A class starts afresh in the next channel."""


class Hosted(PythonObject):
    """An `--impl` object or class, spoken to through the host's messages."""

    def __init__(self, implementation):
        self.implementation, self.asked = implementation, []
        super().__init__("here:target", partial(InProcess, implementation), 60)

    def ask(self, query, *, may_crash=False):
        self.asked.append(query)
        return super().ask(query, may_crash=may_crash)


def judge(implementation, known=None, **options):
    """The report on an `--impl` object, a class of one, or a target."""
    return assess(implementation, known, **options).report()


def assess(implementation, known=None, *, stop_early=False, **options):
    target, known = implementation, known or {}
    if not hasattr(target, "ask"):
        target = Hosted(target)
    elif isinstance(target, type):
        target = target()
    worker = Worker(Briefing(Options(**options), target.hello, [*known.values()]), target)
    outcomes = {}
    for task in worker.tasks:
        outcomes[task.id] = worker.run(task)
        if stop_early and outcomes[task.id].failure:
            break
    hello, options = target.hello, worker.briefing.options
    return Assessment(hello, options, known, worker.tasks, outcomes, [], worker.propose)


def seeds(count):
    """CI runs the first, and a campaign runs them all."""
    marks = [pytest.mark.slow] + [pytest.mark.campaign] * (count - 1)
    return [pytest.param(seed, marks=mark) for seed, mark in enumerate(marks)]


def drawn_cases(task):
    """What a cell of the grid draws for an exact target while nothing fails."""
    random, draws = Random(task.seed), task.draws * (task.phase is Phase.COVERAGE)
    return [*filter(None, (draw_regular_case(random.randint, task.cell) for _ in range(draws)))]


def share_between_runs(monkeypatch):
    """Work out each case's true values, conditioning and noise once, for all targets."""
    monkeypatch.setattr(exact_judge, "_second_opinion", cache(exact_judge.second_opinion))
    for module, name in ((float_judge, "problem_of"), (noise, "_route_noise"), (noise, "_truth")):
        monkeypatch.setattr(module, name, cache(getattr(module, name).__wrapped__))
