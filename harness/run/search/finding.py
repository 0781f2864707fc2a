"""Tries a task's cases in turn, counts what they show, and stops at the first that fails."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from random import Random

from miopspec.harness.run.explain.counterexamples import Finding
from miopspec.harness.run.judge.judge import Measured
from miopspec.harness.run.known.excuses import Excuse
from miopspec.harness.run.plan.tasks import Task
from miopspec.harness.run.results import Outcome
from miopspec.harness.run.search.examiner import Examination, Examiner
from miopspec.oracle.query import Query
from miopspec.strategies.cases import Case, draw_regular_case, smaller_cells
from miopspec.strategies.cells import Cell

FURTHER_TRIES = 2
"""In a region where no case has told anything."""
FURTHER_TRIES_WITH_Q = 8
"""A q-series may keep all its digits in one case, and none in the next."""


@dataclass
class Finder:
    examiner: Examiner
    outcome: Outcome
    excuse: Excuse | None = None
    measured: dict[Query, Measured] = field(default_factory=dict)
    """The accuracy of every rounded answer so far."""

    def failure_in(self, case: Case) -> Finding | None:
        """The first among its queries that is not a known one."""
        for query in case.queries():
            if query not in self.examiner.examined:
                if self.examiner.has_timed_out:
                    return None
                self._count(self.examiner.examine(query, case.cell), case.cell)
            finding = self.examiner.examined[query].finding
            if finding and not self.is_excused(finding):
                return finding
        return None

    def is_excused(self, finding: Finding, *, widely: bool = False) -> bool:
        cell = finding.cell
        return bool(self.excuse and cell and self.excuse.covers(cell, widely=widely))

    def was_telling(self, case: Case) -> bool:
        examination = self.examiner.examined.get(case.query)
        return examination is None or examination.is_telling

    def _count(self, examination: Examination, cell: Cell) -> None:
        outcome, counts, finding = self.outcome, examination.counts, examination.finding
        outcome.counts += counts
        outcome.trivial_passes += counts.passed * examination.is_trivial
        outcome.special_declines += counts.declined * bool(cell.special or cell.special_point)
        outcome.decline_reason = examination.decline_reason or outcome.decline_reason
        if finding and finding.cell:
            outcome.failed_cells.add(finding.cell)
        self.measured |= examination.measured


def covering_cases(task: Task, finder: Finder) -> Iterator[Case]:
    """Those of the task's cell. One that tells nothing is followed by smaller ones."""
    random = Random(task.seed)
    for _ in range(task.draws):
        for cell in _cells_to_try(task):
            if case := draw_regular_case(random.randint, cell):
                yield case
                if finder.was_telling(case):
                    break


def _cells_to_try(task: Task) -> Iterator[Cell]:
    yield (own := task.cell)
    is_high = min(own.degrees or [0]) > own.scope.highest_n
    if is_high and own.zone:  # away from the origin, it is n that costs the digits
        return
    yield from (smaller := [*smaller_cells(own)])
    is_region = own.zone is not None and not own.sweep and not is_high
    if is_region and task.record.is_agreement:
        tries = FURTHER_TRIES_WITH_Q if own.sampler.has_q else FURTHER_TRIES
        yield from [smaller[-1], own] * (tries // 2)
