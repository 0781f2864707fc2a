"""A whole run without pytest or a child process: the same plan, draws, properties and verdict.

Hundreds of runs are affordable this way, because each starts at once.
"""

from functools import cache
from importlib import import_module
from random import Random

import pytest

from miopspec.harness.plugin.worker import Briefing, Worker
from miopspec.harness.protocol.host import Host
from miopspec.harness.protocol.messages import Reply, fields_of, read_hello, validated
from miopspec.harness.protocol.program import result_of
from miopspec.harness.run.judge import exact_judge, float_judge
from miopspec.harness.run.options import Options, conformance_folder
from miopspec.harness.run.verdict import Assessment
from miopspec.oracle.floats import noise
from miopspec.strategies.cases import draw_case


class Hosted:
    """An `--impl` object or class, spoken to through the protocol's messages."""

    has_given_up = False

    def __init__(self, implementation):
        self.implementation = implementation
        self.close()
        self.hello = read_hello(self.host.hello)
        self.asked = []

    def ask(self, query, *, may_crash=False):
        self.asked.append(query)
        return result_of(validated(self.host.answer({"id": 1, **fields_of(query)}), Reply), query)

    def close(self):
        """A class starts afresh, as it would in a new process."""
        given = self.implementation
        self.host = Host(given() if isinstance(given, type) else given)


@cache
def properties():
    files = conformance_folder().glob("test_*.py")
    modules = [import_module(f"miopspec.tests.conformance.{file.stem}") for file in files]
    tests = (test for module in modules for test in vars(module).values())
    return {t.miop_requirement: t.miop_property for t in tests if hasattr(t, "miop_requirement")}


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
        outcomes[task.id] = worker.run(task, properties()[task.requirement])
        if stop_early and outcomes[task.id].failure:
            break
    hello, options = target.hello, worker.briefing.options
    return Assessment(hello, options, known, worker.tasks, outcomes, [], worker.propose)


def seeds(count):
    """CI runs the first, and a campaign runs them all."""
    marks = [pytest.mark.slow] + [pytest.mark.campaign] * (count - 1)
    return [pytest.param(seed, marks=mark) for seed, mark in enumerate(marks)]


def drawn_cases(task):
    """What a task draws for an exact target while nothing fails."""
    random = Random(task.seed)
    return [draw_case(random.randint, task.cell) for _ in range(task.draws)]


def share_between_runs(monkeypatch):
    """Work out each case's true values, conditioning and noise once, for all targets."""
    monkeypatch.setattr(exact_judge, "_second_opinion", cache(exact_judge.second_opinion))
    for module, name in ((float_judge, "problem_of"), (noise, "_route_noise"), (noise, "_truth")):
        monkeypatch.setattr(module, name, cache(getattr(module, name).__wrapped__))
