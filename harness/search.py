"""One task: Hypothesis draws cases in its cell, and shrinks the first that fails."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain

from hypothesis import HealthCheck, Phase, Verbosity, given, seed, settings

from miopspec.harness.counterexamples import Finding, counterexample
from miopspec.harness.plan import Task
from miopspec.harness.probe import Mismatch, Probe
from miopspec.harness.results import Counts, Outcome
from miopspec.harness.targets.base import BadReply, Broken, Target
from miopspec.reference.query import Query
from miopspec.strategies.cases import Case, simpler_queries
from miopspec.strategies.drawing import cases

Property = Callable[[Probe, Query], None]

MOST_SHRINK_STEPS = 80
"""Cases put to the target while shrinking, so that a slow one is not kept waiting."""


class _Falsified(Exception):
    """Tells Hypothesis that a case fails."""


class _Enough(BaseException):
    """Ends the shrinking. Hypothesis would take an `Exception` for one more failure."""


@dataclass
class Search:
    task: Task
    check: Property
    target: Target
    shrinks: bool
    may_crash: bool = False
    _findings: dict[Query, Finding | None] = field(default_factory=dict)
    """Remembered, so that Hypothesis sees a steady verdict even from a target with state."""
    _blurred: set[Query] = field(default_factory=set)
    """Cases that rounding left inconclusive, or that passed only under the wider tolerance."""
    _steps: int = 0
    _finding: Finding | None = None

    def run(self) -> Outcome:
        self._outcome = Outcome(task=self.task.id, counts=Counts())

        @seed(self.task.seed)
        @_settings(1 + self.task.draws, self.shrinks)
        @given(cases(self.task.cell))
        def search(case: Case) -> None:
            if not self._may_go_on():
                raise _Enough
            if self._fails(case):
                raise _Falsified

        with suppress(_Falsified, _Enough):
            search()
        if self._finding is not None:
            self._steps = 0
            while self.shrinks and any(map(self._fails_at, simpler_queries(self._finding.case))):
                pass
            self._outcome.failure = counterexample(
                self.task, self._finding, self.target, self.shrinks
            )
        self._outcome.gave_up = self.target.has_given_up
        return self._outcome

    def _fails(self, case: Case) -> bool:
        """Where floats cannot resolve a case, smaller versions of it stand in."""
        for version in chain([case], case.smaller()):
            if any(map(self._fails_at, version.queries())):
                return True
            if version.query not in self._blurred:
                break
        return False

    def _fails_at(self, query: Query) -> bool:
        if query not in self._findings and self._may_go_on():
            self._steps += self._finding is not None
            self._findings[query] = self._judge(query)
        finding = self._findings.get(query)
        self._finding = finding or self._finding
        return finding is not None

    def _may_go_on(self) -> bool:
        if self._finding is None:
            return True
        timed_out = isinstance(self._finding.error, Broken) and self._finding.error.timed_out
        return self._steps < MOST_SHRINK_STEPS and not timed_out and not self.target.has_given_up

    def _judge(self, query: Query) -> Finding | None:
        at_an_end = self.task.cell.recipe == "domain-end"
        probe = Probe(self.target, at_an_end=at_an_end, may_crash=self.may_crash)
        finding = self._examine(probe, query)
        if finding and isinstance(finding.error, Mismatch) and self.target.hello.float_bits:
            probe.patient, probe.counts, probe.digits, probe.used = True, Counts(), [], []
            finding = self._examine(probe, query)
        if probe.counts.inconclusive or probe.patient:
            self._blurred.add(query)
        if self._finding is None:  # what shrinking asks is not counted
            self._outcome.counts += probe.counts
            self._outcome.digits += probe.digits
            self._outcome.decline_reason = probe.decline_reason or self._outcome.decline_reason
        return finding

    def _examine(self, probe: Probe, query: Query) -> Finding | None:
        try:
            with probe.comparison():
                self.check(probe, query)
        except (Mismatch, BadReply, Broken) as error:
            return Finding(query, error, probe.used)
        return None


def _settings(examples: int, shrinks: bool) -> settings:
    """Everything that a user's own profile could otherwise change."""
    return settings(
        max_examples=examples,
        phases=(Phase.generate, Phase.shrink) if shrinks else (Phase.generate,),
        database=None,
        deadline=None,
        derandomize=False,
        suppress_health_check=list(HealthCheck),
        report_multiple_bugs=False,
        print_blob=False,
        verbosity=Verbosity.quiet,
        backend="hypothesis",
    )
