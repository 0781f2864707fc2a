"""The digits that a float target loses: from each task's answers to the report's tables."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import takewhile
from math import ceil
from statistics import median

from miopspec.harness.protocol.messages import fields_of, line_of
from miopspec.harness.protocol.target import Target
from miopspec.harness.run.explain.counterexamples import Finding, counterexample, shown
from miopspec.harness.run.judge.judge import Measured
from miopspec.harness.run.judge.probe import Mismatch
from miopspec.harness.run.known.excuses import Excuse, cell_of
from miopspec.harness.run.plan.tasks import Task
from miopspec.harness.run.results import Digits, Loss, Outcome, Reach, Reading, WorstCase
from miopspec.oracle.query import Query

BANDS = (4, 9, 14, 20, 30, 50, 100, 300, 1000)
"""The highest n of each."""
USEFUL_DIGITS = 6
SHRINKING_LOSS = 0.5
"""The digits by which a simpler case may fall short of the worst, and still stand for it."""

Readings = Mapping[str, Sequence[Reading]]
"""By family."""


def stands_for(simpler: Measured, worst: Measured, max_loss: float | None) -> bool:
    """Where no digit is correct, how many more are lost hardly matters."""
    if _fails(worst, max_loss) and not _fails(simpler, max_loss):
        return False
    if simpler.accuracy.correct < 1 and worst.accuracy.correct < 1:
        return True
    return _badness(simpler) >= max(_badness(worst) - SHRINKING_LOSS, _badness(worst) / 2)


def record(
    outcome: Outcome,
    task: Task,
    measured: Mapping[Query, Measured],
    sought: Measured | None,
    target: Target,
    max_loss: float | None,
    excuse: Excuse | None,
) -> None:
    for query, (lost, correct, _), *_ in measured.values():
        n = query.indices[0].degree if query.record.has_index else query.n
        outcome.readings.append(Reading(query.M, n, round(lost, 2), round(correct, 2)))
    if not measured:
        return
    query, (lost, correct, k), answer, truth = sought or max(measured.values(), key=_badness)
    bits = target.hello.float_bits
    outcome.worst = WorstCase(
        family=query.system.name,
        request=line_of({"id": 1, **fields_of(query)}),
        power=k if query.wants_coefficients else None,
        answer="no finite number" if answer is None else shown(answer, bits),
        truth=shown(truth, bits),
        lost=round(lost, 1),
        correct=round(correct, 1),
        shrunk=sought is not None,
    )
    worst = sought if sought and _fails(sought, max_loss) else max(measured.values(), key=_badness)
    failing = [each for each in (worst, *measured.values()) if _fails(each, max_loss)]
    cells = [cell_of(task, each.query, each.query.form) for each in failing]
    outcome.lossy_cells = {*cells}
    if excuse:
        failing = [f for f, cell in zip(failing, cells, strict=True) if not excuse.covers(cell)]
    for query, (lost, _, k), answer, truth in failing[:1]:
        what = f"the coefficient of η^{k}" if query.wants_coefficients else "the answer"
        message = (
            f"{what} loses {ceil(10 * lost) / 10} digits beyond the conditioning, over {max_loss:g}"
        )
        values = {"target": answer, "reference": truth}
        if answer is None:
            message, values = "the answer is no finite number", {"reference": truth}
        finding = Finding(query, Mismatch(message, values), [query])
        outcome.too_lossy = counterexample(as_accuracy(task), finding, target, False)


def as_accuracy(task: Task) -> Task:
    """Every float answer is held to ACCURACY, whichever task asked for it."""
    return replace(task, id=f"{task.id}-accuracy", requirement="ACCURACY")


def _badness(measured: Measured) -> float:
    return measured.accuracy.lost


def _fails(measured: Measured, max_loss: float | None) -> bool:
    return max_loss is not None and (measured.answer is None or _badness(measured) > max_loss)


def worst_cases(outcomes: Sequence[Outcome]) -> list[WorstCase]:
    """Of each family."""
    found: dict[str, list[WorstCase]] = defaultdict(list)
    for worst in filter(None, (outcome.worst for outcome in outcomes)):
        found[worst.family].append(worst)
    return [max(cases, key=_rank) for cases in found.values()]


def _rank(case: WorstCase) -> tuple[bool, float]:
    """A shrunk case wins where it stands for the others."""
    return case.shrunk and case.correct < 1, case.lost + (SHRINKING_LOSS + 0.1) * case.shrunk


def digits_table(readings: Readings) -> Iterator[Digits]:
    for family, M, some in _by_size(readings):
        correct = [each.correct for each in some]
        middle, worst = round(median(correct), 1), round(min(correct), 1)
        yield Digits(family=family, M=M, cases=len(some), median=middle, worst=worst)


def loss_table(readings: Readings) -> Iterator[Loss]:
    for family, M, some in _by_size(readings):
        bands = defaultdict(list)
        for each in some:
            bands[bisect_left(BANDS, each.n, hi=len(BANDS) - 1)].append(each)
        for k, band in sorted(bands.items()):
            yield Loss(
                family=family,
                M=M,
                n_from=BANDS[k - 1] + 1 if k else 0,
                n_to=BANDS[k],
                answers=len(band),
                median_lost=round(median(each.lost for each in band), 1),
                most_lost=round(max(each.lost for each in band), 1),
                fewest_correct=round(min(each.correct for each in band), 1),
            )


def reach_table(readings: Readings) -> Iterator[Reach]:
    for family, M, some in _by_size(readings):
        spoiled = {each.n for each in some if each.correct < USEFUL_DIGITS}
        asked = sorted({each.n for each in some})
        kept = [*takewhile(lambda n: n not in spoiled, asked)]  # noqa: B023
        yield Reach(family=family, M=M, six_digits_to=max(kept, default=None), asked_to=asked[-1])


def _by_size(readings: Readings) -> Iterator[tuple[str, int, list[Reading]]]:
    for family, all_of_it in readings.items():
        for M in sorted({each.M for each in all_of_it}):
            yield family, M, [each for each in all_of_it if each.M == M]
