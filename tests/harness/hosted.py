"""A whole run without pytest or a child process: the same plan, draws, properties and verdict.

Hundreds of runs are affordable this way, because they start at once and share the true values.
"""

from functools import cache
from importlib import import_module

from miopspec.harness.options import Options, conformance_folder
from miopspec.harness.protocol import Hello, Reply, fields_of, validated
from miopspec.harness.targets.host import Host
from miopspec.harness.targets.program import result_of
from miopspec.harness.verdict import Judge
from miopspec.harness.worker import Briefing, Worker


class Hosted:
    """An `--impl` object, spoken to through the protocol's messages."""

    has_given_up = False

    def __init__(self, implementation):
        self.host = Host(implementation)
        self.hello = validated(self.host.hello, Hello)
        self.asked = []

    def ask(self, query, *, may_crash=False):
        self.asked.append(query)
        return result_of(validated(self.host.answer({"id": 1, **fields_of(query)}), Reply), query)

    def close(self):
        pass


@cache
def properties():
    files = conformance_folder().glob("test_*.py")
    modules = [import_module(f"miopspec.tests.conformance.{file.stem}") for file in files]
    tests = (test for module in modules for test in vars(module).values())
    return {t.miop_requirement: t.miop_property for t in tests if hasattr(t, "miop_requirement")}


def judge(implementation, *, stop_early=False, **options):
    """The report on an `--impl` object, a class of one, or a target."""
    target = implementation() if isinstance(implementation, type) else implementation
    target = target if hasattr(target, "ask") else Hosted(target)
    worker = Worker(Briefing(Options(**options), target.hello, []), target)
    outcomes = {}
    for task in worker.tasks:
        outcomes[task.id] = worker.run(task, properties()[task.requirement])
        if stop_early and outcomes[task.id].failure:
            break
    return Judge(target.hello, worker.briefing.options, {}, worker.tasks, outcomes).report()
