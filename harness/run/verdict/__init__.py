"""From the tasks' outcomes to one report. Their order of arrival makes no difference."""

import platform
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from importlib.metadata import version

from msgspec.structs import replace

from miopspec.harness.protocol.messages import Hello
from miopspec.harness.run.known.excuses import Key, Known, KnownFailure, marks_of_draws
from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.tasks import Task, offered_ops
from miopspec.harness.run.results import Counts, Entry, Outcome, Reading, Report, Verdict
from miopspec.harness.run.verdict import digits, remarks
from miopspec.harness.run.verdict.evidence import Evidence, gathered
from miopspec.harness.run.verdict.table import Table
from miopspec.spec.limits import MOST_DECLINED
from miopspec.spec.requirements import REQUIREMENTS

PACKAGES = ("miopspec", "hypothesis", "pytest", "python-flint")
DECLARE = "declare only what it offers"


@dataclass
class Assessment:
    hello: Hello
    options: Options
    known: Known
    tasks: Sequence[Task]
    outcomes: Mapping[str, Outcome]
    mishaps: Sequence[str] = ()
    """What went wrong in the run itself, such as a lost worker."""
    propose: Callable[[list[str]], str] = lambda families: ""
    """The declaration for a target that declines too much in these families."""

    @cached_property
    def _evidence(self) -> dict[Key, Evidence]:
        return gathered(self.tasks, self.outcomes)

    @cached_property
    def _table(self) -> Table:
        return Table(self.hello, self.options, self.known, self._evidence)

    def report(self) -> Report:
        entries = self._table.entries()
        counts = sum((entry.counts for entry in entries), Counts())
        failed = any(entry.status == "fail" for entry in entries)
        gaps = [] if failed else list(self._gaps(entries, counts))
        if gaps and gaps[0].endswith(DECLARE):
            declining = {entry.family: 0 for entry in entries if entry.counts.declined}
            gaps[0] = ", ".join(filter(None, [gaps[0], self.propose([*declining])]))
        verdict: Verdict = "does not conform" if failed else "no verdict" if gaps else "conforms"
        done = [self.outcomes[task.id] for task in self.tasks if task.id in self.outcomes]
        readings: dict[str, list[Reading]] = {entry.family: [] for entry in entries}
        for worst, outcome in ((each.worst, each) for each in done if each.worst):
            readings[worst.family] += outcome.readings
        bounds, forms = self.options.loss_bounds, dict.fromkeys(self.hello.forms)
        return Report(
            verdict=verdict,
            summary=f"no verdict: {gaps[0]}" if gaps else self._summary(entries, counts, readings),
            target=self.hello,
            seed=self.options.seed,
            level=self.options.level,
            profile=self.options.profile,
            versions={"python": platform.python_version()} | {p: version(p) for p in PACKAGES},
            counts=counts,
            notes=[
                *gaps[1:],
                *remarks.on_the_run(done),
                *remarks.on_known_failures(self.known, self.tasks, entries, self._evidence),
                *remarks.on_the_range(self.hello, entries),
            ],
            entries=entries,
            counterexamples=self._table.counterexamples(entries),
            digits=[*digits.digits_table(readings)],
            max_loss=float(max(bounds)) if bounds else None,
            max_loss_by_M=[*map(float, bounds)],
            losses=[*digits.loss_table(readings)],
            losses_by_form=[loss for form in forms for loss in digits.loss_table(readings, form)],
            reach=[*digits.reach_table(readings)],
            worst_cases=digits.worst_cases(done),
            declined=next(filter(None, (o.declined for o in done)), None) if gaps else None,
        )

    def updated(self, known: Known) -> Known:
        """With this run's failures. Reasons stay, and so does whatever it did not see pass."""
        kept, marks = dict(known), marks_of_draws(self.tasks)
        for entry in self._table.entries():
            key = entry.requirement, entry.family
            old = known.get(key, KnownFailure(*key, entry.note, frozenset()))
            evidence = self._evidence[key]
            if entry.status == "pass":
                kept.pop(key, None)
            elif cells := frozenset(evidence.failed_cells):
                if evidence.is_complete and (old.cells is None or old.draws == marks.get(key)):
                    kept[key] = replace(old, cells=cells, draws=marks.get(key, ""))
                elif old.cells is not None:
                    kept[key] = replace(old, cells=cells | old.cells, draws=marks.get(key, ""))
        return kept

    def _gaps(self, entries: list[Entry], counts: Counts) -> Iterator[str]:
        """Each reason why an absence of failures proves too little."""
        yield from self.mishaps
        if missing := sum(task.id not in self.outcomes for task in self.tasks):
            yield f"{missing} of {len(self.tasks)} tasks were not run"
            return
        for entry in entries:
            requirement, family = REQUIREMENTS[entry.requirement], entry.family
            ops = offered_ops(requirement, family, self.hello)
            evidence = self._evidence[requirement.id, family]
            if not (requirement.is_agreement and ops) or entry.status in ("known", "inapplicable"):
                continue
            if not evidence.planned and any(e.counts.passed for e in entries if e.family == family):
                continue  # `only` leaves this family nothing of this op
            made, what = entry.counts, f"{family} {' or '.join(ops)}"
            # No hello can leave out special input, so to decline that costs only a note.
            declined = made.declined - evidence.special_declines
            if declined > MOST_DECLINED * (declined + made.passed):
                yield (
                    f"it declined {made.declined} of {made.declined + made.passed} requests for "
                    f"{what} ({evidence.decline_reason}); {DECLARE}"
                )
            elif not made.passed:
                yield f"no request for {what} could be compared"
        if not counts.passed:
            yield "nothing was checked"

    def _summary(self, entries: list[Entry], counts: Counts, readings: digits.Readings) -> str:
        statuses = [entry.status for entry in entries]
        checked = [each for each in statuses if each not in ("undeclared", "inapplicable")]
        if failed := statuses.count("fail"):
            words = [f"does not conform: {failed} of {len(checked)} checks fail"]
        else:
            what = " to the selected requirements" if self.options.requirement else ""
            words = [f"conforms{what}: {counts.passed:,} comparisons at level {self.options.level}"]
        if self.options.known_failures:
            known = statuses.count("known")
            words.append(f"with {known} known failure{'s' * (known != 1)} excused")
        if failed:
            return ", ".join(words)
        if lost := sum(each.correct < 1 for some in readings.values() for each in some):
            answers = "1 answer" if lost == 1 else f"{lost:,} answers"
            words.append(f"but {answers} had no correct digit")
        reaches = {family: digits.how_far(some) for family, some in readings.items() if some}
        limits = [f"{' and '.join(far)} for {family}" for family, far in reaches.items() if far]
        if limits:
            words.append(f"so it conforms only up to {', '.join(limits)}")
        return ", ".join(words)
