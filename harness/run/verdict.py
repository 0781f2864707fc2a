"""From the tasks' outcomes to one report. Their order of arrival makes no difference."""

import platform
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from importlib.metadata import version

from msgspec.structs import replace

from miopspec.harness.protocol.messages import Hello
from miopspec.harness.protocol.program import TOO_SLOW
from miopspec.harness.run import accuracy
from miopspec.harness.run.explain.command_lines import repeat_command
from miopspec.harness.run.explain.counterexamples import WRONG_WITHOUT_STATE
from miopspec.harness.run.known.excuses import Key, Known, KnownFailure, excuses, marks_of_draws
from miopspec.harness.run.known.files import name_of
from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.tasks import (
    Task,
    has_meaning,
    selected_families,
    selected_requirements,
)
from miopspec.harness.run.results import (
    Counterexample,
    Counts,
    Entry,
    FailedCell,
    Outcome,
    Reading,
    Report,
    Status,
    Verdict,
)
from miopspec.reference.families import FAMILIES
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

    def report(self) -> Report:
        self._tasks: dict[Key, list[Task]] = defaultdict(list)
        self._outcomes = dict(self.outcomes)
        for task in self.tasks:
            self._tasks[task.requirement, task.cell.family].append(task)
            if (outcome := self.outcomes.get(task.id)) and outcome.lossy_cells:
                held = accuracy.as_accuracy(task)
                self._tasks["ACCURACY", task.cell.family].append(held)
                self._outcomes[held.id] = Outcome(
                    task=held.id,
                    counts=Counts(),
                    failure=outcome.too_lossy,
                    failed_cells=outcome.lossy_cells,
                )
        entries = self._entries = [
            self._entry((requirement.id, family))
            for requirement in selected_requirements(self.hello, self.options)
            for family in selected_families(self.hello, self.options)
            if FAMILIES[family].section in requirement.sections
        ]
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
        lost = sum(each.correct < 1 for some in readings.values() for each in some)
        return Report(
            verdict=verdict,
            summary=self._summary(verdict, entries, counts, gaps, lost),
            target=self.hello,
            seed=self.options.seed,
            level=self.options.level,
            profile=self.options.profile,
            versions={"python": platform.python_version()} | {p: version(p) for p in PACKAGES},
            counts=counts,
            notes=[*gaps[1:], *self._remarks(entries)],
            entries=entries,
            counterexamples=self._counterexamples(entries),
            digits=[*accuracy.digits_table(readings)],
            max_loss=self.options.max_loss,
            losses=[*accuracy.loss_table(readings)],
            reach=[*accuracy.reach_table(readings)],
            worst_cases=accuracy.worst_cases(done),
            declined=next(filter(None, (o.declined for o in done)), None) if gaps else None,
        )

    def updated(self, known: Known) -> Known:
        """After `report`. Reasons stay, and so does whatever this run did not see pass."""
        kept, marks = dict(known), marks_of_draws(self.tasks)
        for entry in self._entries:
            key = entry.requirement, entry.family
            old = known.get(key, KnownFailure(*key, entry.note, frozenset()))
            if entry.status == "pass":
                kept.pop(key, None)
            elif cells := self._failed_cells(key):
                is_whole, mark = len(self._done(key)) == len(self._tasks[key]), marks.get(key, "")
                if is_whole and (old.cells is None or old.draws == marks.get(key)):
                    kept[key] = replace(old, cells=cells, draws=mark)
                elif old.cells is not None:
                    kept[key] = replace(old, cells=cells | old.cells, draws=mark)
        return kept

    def _failed_cells(self, key: Key) -> frozenset[FailedCell]:
        return frozenset(cell for outcome in self._done(key) for cell in outcome.failed_cells)

    def _done(self, key: Key) -> list[Outcome]:
        return [self._outcomes[task.id] for task in self._tasks[key] if task.id in self._outcomes]

    def _first_failure(self, key: Key) -> Counterexample | None:
        return next((outcome.failure for outcome in self._done(key) if outcome.failure), None)

    def _cause(self, key: Key, failure: Counterexample) -> str | None:
        """The failed agreement that an identity's failure follows from."""
        has_state = key[0] == "STATELESS" and failure.message != WRONG_WITHOUT_STATE
        if REQUIREMENTS[key[0]].is_agreement or has_state:
            return None
        others = ((r.id, key[1]) for r in REQUIREMENTS.values() if r.is_agreement)
        return next((k[0] for k in others if self._first_failure(k)), None)

    def _entry(self, key: Key) -> Entry:
        done, failure = self._done(key), self._first_failure(key)
        counts = sum((outcome.counts for outcome in done), Counts())
        status: Status
        note = ""
        if failure:
            cause = self._cause(key, failure)
            status = "fail"
            note = f"follows from {cause}" if cause else failure.diagnosis or failure.message
        elif self._failed_cells(key):
            status, note = "known", self.known[key].reason
        elif not has_meaning(key[0], self.hello):
            status = "inapplicable"
        elif len(done) < len(self._tasks[key]):
            status = "unfinished"
        elif counts.passed:
            status = "pass"
        else:
            status = "unchecked" if counts.declined or counts.inconclusive else "undeclared"
            note = next((outcome.decline_reason for outcome in done if outcome.decline_reason), "")
        return Entry(requirement=key[0], family=key[1], status=status, counts=counts, note=note)

    def _gaps(self, entries: list[Entry], counts: Counts) -> Iterator[str]:
        """Each reason why an absence of failures proves too little."""
        yield from self.mishaps
        if missing := sum(task.id not in self.outcomes for task in self.tasks):
            yield f"{missing} of {len(self.tasks)} tasks were not run"
            return
        for entry in entries:
            requirement, made = REQUIREMENTS[entry.requirement], entry.counts
            (op, *_), key = requirement.ops, (entry.requirement, entry.family)
            if not requirement.is_agreement or op not in self.hello.ops or entry.status == "known":
                continue
            if not self._tasks[key] and any(e.counts.passed for e in entries if e.family == key[1]):
                continue  # `only` leaves this family nothing of this op
            if made.declined > MOST_DECLINED * (asked := made.declined + made.passed):
                reason = next(o.decline_reason for o in self._done(key) if o.counts.declined)
                yield (
                    f"it declined {made.declined} of {asked} requests for {entry.family} {op} "
                    f"({reason}); {DECLARE}"
                )
            elif not made.passed:
                yield f"no request for {entry.family} {op} could be compared"
        if not counts.passed:
            yield "nothing was checked"

    def _remarks(self, entries: list[Entry]) -> Iterator[str]:
        if any(outcome.gave_up for outcome in self.outcomes.values()):
            yield "the target broke down repeatedly, so the run was given up"
        if any(outcome.decline_reason == TOO_SLOW for outcome in self.outcomes.values()):
            yield f"{TOO_SLOW}, so those cases are unchecked; raise --timeout, or declare `limits`"
        excused, is_loose = excuses(self.known, self.tasks), False
        for entry in entries:
            if not (excuse := excused.get(key := (entry.requirement, entry.family))):
                continue
            known, cells = "{} for {} is a known failure".format(*key), self._failed_cells(key)
            if entry.status == "pass":
                yield f"{known}, but now passes"
            elif new := [cell for cell in cells if not excuse.covers(cell)]:
                yield f"{known}, but not at {name_of(min(new))}, degree {min(new).degree}"
            elif entry.status == "known" and self.known[key].draws:
                is_loose |= not excuse.has_same_draws
        if is_loose:
            yield (
                "the known failures were written from other cases (another seed, profile, level or "
                "version), so they excuse all that their cells span"
            )

    def _summary(
        self, verdict: Verdict, entries: list[Entry], counts: Counts, gaps: list[str], lost: int
    ) -> str:
        statuses = [entry.status for entry in entries]
        if verdict == "no verdict":
            return f"no verdict: {gaps[0]}"
        words = [verdict + (" to the selected requirements" if self.options.requirement else "")]
        if verdict == "conforms":
            words[0] += f": {counts.passed:,} comparisons at level {self.options.level}"
        else:
            words = [f"{verdict}: {statuses.count('fail')} of {len(entries)} checks fail"]
        if self.options.known_failures:
            words.append(f"with {statuses.count('known')} known failures excused")
        if lost:
            answers = "1 answer" if lost == 1 else f"{lost:,} answers"
            words.append(
                f"{'but' if verdict == 'conforms' else 'and'} {answers} had no correct digit"
            )
        return ", ".join(words)

    def _counterexamples(self, entries: list[Entry]) -> list[Counterexample]:
        """One cause is told once."""
        told: dict[object, Counterexample] = {}
        for entry in entries:
            key = entry.requirement, entry.family
            failure = self._first_failure(key)
            if failure is None or entry.status != "fail" or self._cause(key, failure):
                continue
            cause: object = (failure.requirement, failure.kind, failure.diagnosis.split(":")[0])
            if failure.kind == "broken":
                cause = failure.message
            elif not failure.diagnosis:
                cause = (failure.requirement, failure.message, FAMILIES[failure.family].section)
            if cause not in told:
                repeat = repeat_command(self.options, failure)
                told[cause] = replace(failure, repeat=repeat, also_in=[])
            elif entry.family not in (told[cause].family, *told[cause].also_in):
                told[cause].also_in.append(entry.family)
        return list(told.values())
