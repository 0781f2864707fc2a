"""ACCURACY: a check on the digits that each task's float answers were measured to lose."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import ceil

from miopspec.harness.protocol.messages import fields_of, line_of
from miopspec.harness.protocol.target import Target
from miopspec.harness.run.explain.counterexamples import Finding, counterexample, shown
from miopspec.harness.run.judge.judge import Measured
from miopspec.harness.run.judge.probe import Mismatch
from miopspec.harness.run.known.excuses import Excuse, cell_of
from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.tasks import Task
from miopspec.harness.run.results import Counterexample, FailedCell, Outcome, Reading, WorstCase
from miopspec.oracle.query import Query
from miopspec.spec.requirements import ACCURACY

SHRINKING_LOSS = 0.5
"""The digits by which a simpler case may fall short of the worst, and still stand for it."""


def stands_for(simpler: Measured, worst: Measured, options: Options) -> bool:
    """Where no digit is correct, how many more are lost hardly matters."""
    if _is_over_the_bound(worst, options) and not _is_over_the_bound(simpler, options):
        return False
    if simpler.accuracy.correct < 1 and worst.accuracy.correct < 1:
        return True
    return _lost(simpler) >= max(_lost(worst) - SHRINKING_LOSS, _lost(worst) / 2)


@dataclass
class Gauge:
    """Writes the measurements of one task into its outcome, and holds them to `--max-loss`."""

    task: Task
    target: Target
    options: Options
    excuse: Excuse | None

    def record(
        self, outcome: Outcome, measured: Mapping[Query, Measured], sought: Measured | None
    ) -> None:
        """`sought` is the shrunk result of a search for the worst case."""
        if not measured:
            return
        outcome.readings = [*map(_reading, measured.values())]
        worst = max(measured.values(), key=_lost)
        outcome.worst = self._worst_case(sought or worst, is_shrunk=sought is not None)
        candidates = filter(None, (sought, worst, *measured.values()))
        lossy = [each for each in candidates if _is_over_the_bound(each, self.options)]
        outcome.lossy_cells = {*map(self._cell, lossy)}
        new = (each for each in lossy if not (self.excuse and self.excuse.covers(self._cell(each))))
        if first := next(new, None):
            outcome.too_lossy = self._counterexample(first)

    def _cell(self, measured: Measured) -> FailedCell:
        return cell_of(measured.query, measured.query.form, is_singular=self.task.cell.is_singular)

    def _worst_case(self, measured: Measured, is_shrunk: bool) -> WorstCase:
        query, accuracy, bits = measured.query, measured.accuracy, self.target.hello.float_bits
        return WorstCase(
            family=query.system.name,
            request=line_of({"id": 1, **fields_of(query)}),
            power=accuracy.position if query.wants_coefficients else None,
            answer="no finite number" if measured.answer is None else shown(measured.answer, bits),
            truth=shown(measured.truth, bits),
            lost=round(accuracy.lost, 1),
            correct=round(accuracy.correct, 1),
            shrunk=is_shrunk,
        )

    def _counterexample(self, measured: Measured) -> Counterexample:
        query, k = measured.query, measured.accuracy.position
        if measured.answer is None:
            error = Mismatch("the answer is no finite number", {"reference": measured.truth})
        else:
            what = f"the coefficient of η^{k}" if query.wants_coefficients else "the answer"
            lost, bound = ceil(10 * _lost(measured)) / 10, self.options.loss_bound(query.M)
            message = f"{what} loses {lost} digits beyond the conditioning, over {bound:g}"
            error = Mismatch(message, {"target": measured.answer, "reference": measured.truth})
        task = replace(self.task, requirement=ACCURACY.id)
        return counterexample(task, Finding(query, error, [query]), self.target, False)


def _reading(measured: Measured) -> Reading:
    query, accuracy = measured.query, measured.accuracy
    n = query.indices[0].degree if query.record.has_index else query.n
    return Reading(
        query.M, n, round(accuracy.lost, 2), round(accuracy.correct, 2), query.form or ""
    )


def _lost(measured: Measured) -> float:
    return measured.accuracy.lost


def _is_over_the_bound(measured: Measured, options: Options) -> bool:
    bound = options.loss_bound(measured.query.M)
    return bound is not None and (measured.answer is None or _lost(measured) > bound)
