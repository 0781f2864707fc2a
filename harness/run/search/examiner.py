"""Puts one case to a property, and says what came of it."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from flint import fmpq

from miopspec.harness.protocol.target import BadReply, Broken, Target
from miopspec.harness.run.explain.counterexamples import Finding
from miopspec.harness.run.judge.judge import Measured
from miopspec.harness.run.judge.probe import Mismatch, Probe
from miopspec.harness.run.known.excuses import UpToFactor, cell_of
from miopspec.harness.run.plan.tasks import Task
from miopspec.harness.run.properties import property_of
from miopspec.harness.run.results import Counts, FailedCell
from miopspec.oracle.query import Query
from miopspec.strategies.cells import Cell


class Examination(NamedTuple):
    finding: Finding | None
    counts: Counts
    measured: dict[Query, Measured]
    decline_reason: str
    is_telling: bool
    """False if it was not sent, or if rounding may have hidden a fault. Another should follow."""
    is_trivial: bool
    """Whether an identity saw nothing but constants, and so could hardly fail."""


@dataclass
class Examiner:
    task: Task
    target: Target
    keeps_cells: bool
    """Whether known failures are read or written, so that a finding must name its cell."""
    has_timed_out: bool = False
    examined: dict[Query, Examination] = field(default_factory=dict)
    """Remembered, so that Hypothesis sees a steady verdict even from a target with state."""

    def examine(self, query: Query, cell: Cell) -> Examination:
        if query not in self.examined:
            self.examined[query] = self._examine(query, cell)
        return self.examined[query]

    def _examine(self, query: Query, cell: Cell) -> Examination:
        probe, is_agreement = self._probe(cell), self.task.record.is_agreement
        finding = self._check(probe, query)
        if finding and finding.is_mismatch and not is_agreement and probe.look_closer():
            finding = self._check(probe, query)
        counts, measured = probe.counts, probe.measured if self.task.record.is_measured else {}
        if self._was_never_offered(query, cell, finding, counts):
            unasked = counts.undeclared + counts.declined + bool(finding)
            finding, counts.declined, counts.undeclared = None, 0, unasked
            measured = measured if query.system.in_textbook_range() else {}
        if finding and self.keeps_cells:
            finding = finding._replace(cell=self._cell_of(finding, cell))
        was_sent = counts.passed or not (counts.undeclared or counts.undefined)
        is_rounded_away = (counts.inconclusive and self.target.hello.float_bits) or (
            counts.passed and is_agreement and probe.may_hide_a_fault
        )
        is_trivial = not is_agreement and _sees_only_constants(query, probe.used)
        is_telling = bool(was_sent and not is_rounded_away)
        return Examination(finding, counts, measured, probe.decline_reason, is_telling, is_trivial)

    def _probe(self, cell: Cell, target: Target | None = None) -> Probe:
        """A crash that may be a known one does not count towards giving up."""
        return Probe(target or self.target, cell, may_crash=self.keeps_cells)

    def _check(self, probe: Probe, query: Query) -> Finding | None:
        try:
            with probe.comparison():
                property_of(self.task.requirement).check(probe, query)
        except (Mismatch, BadReply, Broken) as error:
            self.has_timed_out |= isinstance(error, Broken) and error.timed_out
            return Finding(query, error, probe.used)
        return None

    def _was_never_offered(
        self, query: Query, cell: Cell, finding: Finding | None, counts: Counts
    ) -> bool:
        """A hello implies the profile's usual degrees and the paper's ranges, and no more."""
        if cell.is_beyond_range and not counts.passed and not query.system.in_range():
            return not finding or not self._serves_beyond_range(query, cell)
        highest_index = max((d for d, _ in query.indices), default=0)
        is_high = query.n > cell.scope.highest_n or (
            highest_index > cell.scope.highest_degree and cell.top_index is not None
        )
        return is_high and not finding

    def _serves_beyond_range(self, query: Query, cell: Cell) -> bool:
        """Whether it is right at generic parameters close by, which are out of range too.

        A factor of its own, such as the root of a norm, need not exist there at all.
        """
        if self.target.hello.normalisation == "any":
            return False
        steps = (fmpq(-1, prime) for prime in (7, 11))
        nearby = replace(query, system=query.system.nudged(lambda number: number + next(steps)))
        return not self._check(probe := self._probe(cell), nearby) and probe.counts.passed > 0

    def _cell_of(self, finding: Finding, cell: Cell) -> FailedCell:
        """Another normalisation fails nearly every cell, and must not hide a real bug in them."""
        case, form = finding.case, finding.requests[-1].form if finding.requests else None
        is_factor = (
            self.task.record.is_agreement
            and case.record.takes_point
            and self.target.hello.normalisation != "any"
            and finding.is_mismatch
            and not self._check(self._probe(cell, UpToFactor(self.target)), case)
        )
        return cell_of(case, form, is_singular=cell.is_singular, is_factor=is_factor)


def _sees_only_constants(case: Query, requests: list[Query]) -> bool:
    could_be_higher = case.record.has_n or bool(case.indices)
    return case.record.is_polynomial and could_be_higher and not any(q.degree for q in requests)
