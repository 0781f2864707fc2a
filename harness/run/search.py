"""One task: put its cases to a property, and reduce the first that fails to a counterexample."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import islice
from random import Random

from flint import fmpq

from miopspec.harness.protocol.target import BadReply, Broken, Target
from miopspec.harness.run import accuracy
from miopspec.harness.run.explain.counterexamples import Finding, counterexample, dispensable
from miopspec.harness.run.exploration import climb, shrink
from miopspec.harness.run.judge.judge import Measured
from miopspec.harness.run.judge.probe import Mismatch, Probe
from miopspec.harness.run.known.excuses import Excuse, UpToFactor, cell_of
from miopspec.harness.run.plan.tasks import Task
from miopspec.harness.run.results import Counts, FailedCell, Outcome
from miopspec.oracle.query import Query
from miopspec.spec.limits import MOST_SHRINK_STEPS
from miopspec.spec.requirements import REQUIREMENTS
from miopspec.strategies.cases import Case, draw_case, simpler_queries, smaller_cells

Property = Callable[[Probe, Query], None]

FURTHER_TRIES = 8
"""In a region whose cases are all blurred. The digits kept swing widely from case to case."""
WORST_CASE_STEPS = 20
"""Of each stage in shrinking the worst case."""


@dataclass
class Search:
    task: Task
    check: Property
    target: Target
    shrinks: bool
    max_loss: float | None = None
    excuses: Mapping[str, Excuse] = field(default_factory=dict)
    """The known failures of this family, by requirement."""
    surveys: bool = False
    """Whether every failing cell is wanted, in order to write it down."""
    _excuse: Excuse | None = None
    _findings: dict[Query, Finding | None] = field(default_factory=dict)
    """Remembered, so that Hypothesis sees a steady verdict even from a target with state."""
    _measured: dict[Query, Measured] = field(default_factory=dict)
    _blurred: set[Query] = field(default_factory=set)
    """Cases that told nothing, or may hide a fault in rounding."""
    _steps: int = 0
    _member: int = 0
    """Of a sweep, the one that failed."""
    _finding: Finding | None = None

    def run(self) -> Outcome:
        outcome = self._outcome = Outcome(task=self.task.id, counts=Counts())
        if self.surveys:
            self._excuse = Excuse(None)
            self._search()
        self._excuse = self.excuses.get(self.task.requirement)
        worst = self._search()
        if self._finding is not None:
            outcome.failure = counterexample(self.task, self._finding, self.target, self.shrinks)
        lossy = self.max_loss, self.excuses.get("ACCURACY")
        accuracy.record(outcome, self.task, self._measured, worst, self.target, *lossy)
        outcome.gave_up = self.target.has_given_up
        return outcome

    def _search(self) -> Measured | None:
        if self.task.requirement == "ACCURACY":
            return self._seek_worst()
        if case := next(self._failing_cases(), None):
            with dispensable("the shrinking"):
                self._shrink(case)
        return None

    @property
    def _keeps_cells(self) -> bool:
        return self.surveys or self.task.requirement in self.excuses

    def _failing_cases(self) -> Iterator[Case]:
        """Where a case is blurred, smaller cases of the same cell follow."""
        random, own = Random(self.task.seed), self.task.cell
        cells = [own, *smaller_cells(own)]
        is_region = own.zone is not None and min(own.degrees or [0]) <= own.scope.highest_n
        if is_region and REQUIREMENTS[self.task.requirement].is_agreement:
            cells += [cells[-1], own] * (FURTHER_TRIES // 2)
        for _ in range(self.task.draws):
            for cell in cells:
                case = draw_case(random.randint, cell)
                if self._fails(case):
                    yield case
                if case.query not in self._blurred:
                    break

    def _fresh_draws(self) -> Iterator[Query]:
        random = Random(~self.task.seed)
        return (draw_case(random.randint, self.task.cell).query for _ in range(12))

    def _shrink(self, case: Case) -> None:
        if not self.shrinks:
            return
        shrink(case, self._fails, self._may_go_on)
        self._steps = 0
        while self._finding and any(map(self._fails_at, simpler_queries(self._finding.case))):
            pass

    def _fails(self, case: Case) -> bool:
        queries = case.queries()
        if self._finding and len(queries) > 1:  # of a sweep, only the member that failed
            queries = [queries[min(self._member, len(queries) - 1)]]
            return self._fails_at(queries[0])
        self._member = next((k for k, query in enumerate(queries) if self._fails_at(query)), -1)
        return self._member >= 0

    def _fails_at(self, query: Query) -> bool:
        if query not in self._findings and self._may_go_on():
            self._steps += self._finding is not None
            self._findings[query] = self._judge(query)
        finding = self._findings.get(query)
        if finding is None or self._is_excused(finding):
            return False
        self._finding = finding
        return True

    def _is_excused(self, finding: Finding) -> bool:
        """Shrinking keeps well away from known failures, or it would end at one of them."""
        is_shrinking = self._finding is not None
        return bool(
            self._excuse and finding.cell and self._excuse.covers(finding.cell, widely=is_shrinking)
        )

    def _may_go_on(self) -> bool:
        errors = (finding.error for finding in self._findings.values() if finding)
        if any(isinstance(error, Broken) and error.timed_out for error in errors):
            return False
        if self._finding is None:
            return True
        return self._steps < MOST_SHRINK_STEPS and not self.target.has_given_up

    def _judge(self, query: Query) -> Finding | None:
        probe = self._probe()
        finding = self._examine(probe, query)
        is_identity = not REQUIREMENTS[self.task.requirement].is_agreement
        if finding and isinstance(finding.error, Mismatch) and is_identity and probe.look_closer():
            finding = self._examine(probe, query)
        counts = probe.counts
        is_unsaid = query.n > self.task.cell.scope.highest_n and not finding
        if probe.beyond_range and not counts.passed and not query.system.in_range():
            is_unsaid = not finding or not self._serves_beyond_range(query)
        if is_unsaid:  # the profile, or the paper's range, is all that a hello implies
            unasked = counts.undeclared + counts.declined + bool(finding)
            finding, counts.declined, counts.undeclared = None, 0, unasked
        if finding and self._keeps_cells:
            finding = finding._replace(cell=self._cell_of(finding))
        if self._finding is None:  # what shrinking asks is not counted
            self._outcome.failed_cells |= {finding.cell} if finding and finding.cell else set()
            self._outcome.counts += counts
            self._outcome.decline_reason = probe.decline_reason or self._outcome.decline_reason
            if query.system.in_range() or not is_unsaid:
                self._measured |= probe.measured
        if counts.undeclared and not counts.passed:  # as where the indices are not admissible
            self._blurred.add(query)
        is_coarse = counts.passed and not is_identity and probe.may_hide_a_fault
        if is_coarse or (counts.inconclusive and self.target.hello.float_bits):
            self._blurred.add(query)
        return finding

    def _cell_of(self, finding: Finding) -> FailedCell:
        """Another normalisation fails nearly every cell, and must not hide a real bug in them."""
        case, form = finding.case, finding.requests[-1].form if finding.requests else None
        is_factor = (
            REQUIREMENTS[self.task.requirement].is_agreement
            and case.record.takes_point
            and self.target.hello.normalisation != "any"
            and isinstance(finding.error, Mismatch)
            and not self._examine(self._probe(UpToFactor(self.target)), case)
        )
        return cell_of(self.task, case, form, is_factor)

    def _probe(self, target: Target | None = None) -> Probe:
        """A crash that may be a known one does not count towards giving up."""
        cell, draws = self.task.cell, self._fresh_draws
        return Probe(target or self.target, cell, may_crash=self._keeps_cells, fresh_draws=draws)

    def _examine(self, probe: Probe, query: Query) -> Finding | None:
        try:
            with probe.comparison():
                self.check(probe, query)
        except (Mismatch, BadReply, Broken) as error:
            return Finding(query, error, probe.used)
        return None

    def _serves_beyond_range(self, query: Query) -> bool:
        """Whether it is right at generic parameters close by, which are out of range too."""
        steps = (fmpq(-1, prime) for prime in (7, 11))
        nearby = replace(query, system=query.system.nudged(lambda number: number + next(steps)))
        return not self._examine(probe := self._probe(), nearby) and probe.counts.passed > 0

    # The worst case

    def _seek_worst(self) -> Measured | None:
        cases: dict[Query, Case] = {}

        def score(case: Case) -> float:
            cases[case.query] = case
            return self._loss(case.query)

        climb(self.task.cell, score, self.task.draws, self.task.seed)
        worst = max(cases, key=self._loss)
        if not self._loss(worst):
            return None
        kept, last = [worst], len(self._findings) + WORST_CASE_STEPS

        def is_as_bad(query: Query) -> bool:
            is_asked = query in self._findings or len(self._findings) < last
            if is_asked and self._loss(query):
                simpler, first = self._measured[query], self._measured[worst]
                kept.extend([query] * accuracy.stands_for(simpler, first, self.max_loss))
            return kept[-1] == query

        with dispensable("the shrinking"):
            shrink(
                cases[worst], lambda case: is_as_bad(case.query), lambda: len(self._findings) < last
            )
            last += WORST_CASE_STEPS
            while any(map(is_as_bad, islice(simpler_queries(kept[-1]), WORST_CASE_STEPS))):
                pass
        return self._measured[kept[-1]]

    def _loss(self, query: Query) -> float:
        if self._finding is None:
            self._fails_at(query)
        return self._measured[query].accuracy.lost if query in self._measured else 0.0
