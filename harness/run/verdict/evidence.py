"""What the tasks showed about one check, which is one requirement in one family."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from miopspec.harness.run.known.excuses import Key
from miopspec.harness.run.plan.tasks import Task
from miopspec.harness.run.results import Counterexample, Counts, FailedCell, Outcome
from miopspec.spec.requirements import ACCURACY


@dataclass
class Evidence:
    planned: int = 0
    """The number of its tasks."""
    outcomes: list[Outcome] = field(default_factory=list)
    """Of those that were run, in the order of the plan."""
    failures: list[Counterexample] = field(default_factory=list)
    failed_cells: set[FailedCell] = field(default_factory=set)
    """Excused or not."""

    @property
    def is_complete(self) -> bool:
        return len(self.outcomes) == self.planned

    @property
    def counts(self) -> Counts:
        """If nothing but constants passed, then nothing was shown."""
        counts = sum((outcome.counts for outcome in self.outcomes), Counts())
        if counts.passed == sum(outcome.trivial_passes for outcome in self.outcomes):
            counts.passed, counts.inconclusive = 0, counts.inconclusive + counts.passed
        return counts

    @property
    def special_declines(self) -> int:
        return sum(outcome.special_declines for outcome in self.outcomes)

    @property
    def decline_reason(self) -> str:
        return next((each.decline_reason for each in self.outcomes if each.decline_reason), "")

    def worth_telling(self) -> list[Counterexample]:
        """The first failure; and if that is slight, the first gross one, which may be another."""
        first = self.failures[:1]
        if first and not first[0].is_gross and first[0].requirement != ACCURACY.id:
            return [*[each for each in self.failures if each.is_gross][:1], *first]
        return first

    def add(self, failure: Counterexample | None, cells: Iterable[FailedCell]) -> None:
        self.failures += [failure] if failure else []
        self.failed_cells.update(cells)


def gathered(tasks: Sequence[Task], outcomes: Mapping[str, Outcome]) -> dict[Key, Evidence]:
    """A check without tasks has empty evidence."""
    found: dict[Key, Evidence] = defaultdict(Evidence)
    for task in tasks:
        own = found[task.requirement, task.cell.family]
        own.planned += 1
        if outcome := outcomes.get(task.id):
            own.outcomes.append(outcome)
            own.add(outcome.failure, outcome.failed_cells)
            found[ACCURACY.id, task.cell.family].add(outcome.too_lossy, outcome.lossy_cells)
    return found
