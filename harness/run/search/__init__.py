"""One task: find a case that fails and shrink it, or seek the answer that loses most digits."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from miopspec.harness.protocol.target import Target
from miopspec.harness.run import accuracy
from miopspec.harness.run.explain.counterexamples import Finding, counterexample, dispensable
from miopspec.harness.run.judge.judge import Measured
from miopspec.harness.run.known.excuses import Excuse
from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.tasks import Phase, Task
from miopspec.harness.run.properties import property_of
from miopspec.harness.run.results import Outcome
from miopspec.harness.run.search.examiner import Examiner
from miopspec.harness.run.search.finding import Finder, covering_cases
from miopspec.harness.run.search.hypothesis_runs import search_and_shrink, shrink_choices
from miopspec.harness.run.search.shrinking import Shrinker
from miopspec.harness.run.search.worst_case import seek_worst
from miopspec.spec.requirements import ACCURACY
from miopspec.strategies.cases import Case


@dataclass
class TaskRun:
    task: Task
    target: Target
    options: Options = field(default_factory=Options)
    excuses: Mapping[str, Excuse] = field(default_factory=dict)
    """The known failures of the task's family, by requirement."""
    will_be_told: Callable[[Finding], bool] = lambda finding: True
    """Whether the report will show this failure. Only then is it shrunk and diagnosed."""

    def outcome(self) -> Outcome:
        task, excuse = self.task, self.excuses.get(self.task.requirement)
        writes_cells = self.options.write_known_failures is not None
        examiner = Examiner(task, self.target, keeps_cells=writes_cells or excuse is not None)
        finder = Finder(examiner, Outcome(task=task.id))
        if writes_cells:  # with everything excused, no failure ends the task early
            finder.excuse = Excuse(None)
            self._run_phase(finder)
        finder.excuse = excuse
        finding, worst = self._run_phase(finder)
        outcome = finder.outcome
        if finding:
            outcome.failure = counterexample(task, finding, self.target, self._is_shrunk(finding))
        gauge = accuracy.Gauge(task, self.target, self.options, self.excuses.get(ACCURACY.id))
        gauge.record(outcome, finder.measured, worst)
        outcome.gave_up = self.target.has_given_up
        return outcome

    def _run_phase(self, finder: Finder) -> tuple[Finding | None, Measured | None]:
        match self.task.phase:
            case Phase.COVERAGE:
                return self._cover(finder), None
            case Phase.SEARCH:
                return self._search(finder), None
            case Phase.WORST_CASE:
                return seek_worst(finder, self.options)

    def _cover(self, finder: Finder) -> Finding | None:
        for case in covering_cases(self.task, finder):
            if finding := finder.failure_in(case):
                if not self._is_shrunk(finding):
                    return finding
                shrinker = Shrinker(finder, case, finding)
                with dispensable("the shrinking"):
                    shrink_choices(case, shrinker.still_fails, shrinker.has_steps_left)
                    shrinker.lower_the_structure()
                return shrinker.finding
        return None

    def _search(self, finder: Finder) -> Finding | None:
        task, shrinkers = self.task, list[Shrinker]()

        def fails(case: Case) -> bool:
            if shrinkers:
                return shrinkers[0].still_fails(case)
            if finding := finder.failure_in(case):
                shrinkers.append(Shrinker(finder, case, finding))
            return finding is not None

        def may_go_on() -> bool:
            return not shrinkers or self._is_shrunk(shrinkers[0].finding)

        family, folder = task.cell.family, self.options.database
        strategy = property_of(task.requirement).inputs.strategy(family, task.ops, task.cell.scope)
        database = None if folder is None else Path(folder, task.requirement, family)
        search_and_shrink(strategy, fails, may_go_on, task.draws, task.seed, database)
        if shrinkers and may_go_on():
            with dispensable("the shrinking"):
                shrinkers[0].lower_the_structure()
        return shrinkers[0].finding if shrinkers else None

    def _is_shrunk(self, finding: Finding) -> bool:
        return not self.options.no_shrink and self.will_be_told(finding)
