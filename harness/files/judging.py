"""The verdict on one row, given what the rest of its file shows."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from flint import fmpq

from miopspec.harness.files.answers import Answer, Rule
from miopspec.harness.files.comparison import RIGHT, Comparison, RowVerdict
from miopspec.harness.files.digits import Habits
from miopspec.harness.files.factors import Factor, Factors
from miopspec.harness.files.requests import Requests
from miopspec.harness.files.rows import Item, Row
from miopspec.oracle.errors import PastLimit
from miopspec.oracle.exact.cache import Evaluator
from miopspec.oracle.floats.conditioning import solve
from miopspec.oracle.measure.positivity import obstacle
from miopspec.oracle.reading.spellings import quoted
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.spec.limits import MOST_ADVISED_ROWS

ROUGHEST_FACTOR = fmpq(1, 100)
"""The relative error of a factor that comes from a number with three digits stays below this."""


class RowJudge:
    def __init__(self, rule: Rule, requests: Requests, habits: Habits | None = None) -> None:
        self.rule, self.requests, self.habits = rule, requests, habits or Habits()
        self.read = partial(Answer, requests=requests.quiet(), habits=self.habits, rule=rule)
        self.factors = Factors(rule.normalisation, self.read)
        self._evaluate, self._wrong_rows = Evaluator(), 0

    def learn(self, item: Item) -> None:
        self.habits.learn(item)
        if isinstance(item, Row):
            self.factors.learn(item.cells)

    def __call__(self, row: Row) -> RowVerdict:
        """A row that can be read in two ways is wrong only if it is wrong in both."""
        if self.requests.leaves_order_open(row.cells):
            self._settle_order(row.cells)
        verdict = self._judged(row.cells)
        if row.doubt and verdict.status in RIGHT:
            self.requests.note(f"read in the way that is right, but {row.doubt.cause}")
        elif row.doubt and (
            row.doubt.otherwise is None
            or self._judged(row.doubt.otherwise).status in (*RIGHT, "inconclusive")
        ):
            return RowVerdict("unreadable", row.doubt.cause)
        self._wrong_rows += verdict.status == "wrong"
        return verdict

    def _settle_order(self, cells: Mapping[str, Any]) -> None:
        """Without an op, `order` may be a derivative's, or an extra column such as a sort key.

        The first row that is right in only one of the two ways decides for the whole file.
        """
        ways = {**cells, "op": "derivative"}, {**cells, "order": None}
        as_derivative, as_extra = (self._judged(each).status in RIGHT for each in ways)
        if as_derivative != as_extra:
            self.requests.settle_order(is_read=as_derivative)

    def _judged(self, cells: Mapping[str, Any]) -> RowVerdict:
        try:
            return self._verdict(Answer(cells, self.requests, self.habits, self.rule))
        except PastLimit as error:
            return RowVerdict("past a limit", str(error))
        except InvalidInput as error:
            return RowVerdict("unreadable", str(error))
        except Undefined as error:
            return RowVerdict("wrong", str(error))

    def _verdict(self, answer: Answer) -> RowVerdict:
        query = answer.query
        if answer.not_finite:
            return _not_finite(answer)
        if (factor := self.factors.of(answer)) is None:
            return _alone(answer)
        try:
            advise = self._wrong_rows < MOST_ADVISED_ROWS
            verdict = Comparison(answer, factor, advise).verdict(self._evaluate)
        except Undefined as error:
            if query.record.is_physical and obstacle(query.system, query.indices):
                raise InvalidInput(str(error)) from None  # its formula may have a value even so
            raise
        if verdict.status == "wrong" and self._blames_the_anchor(answer, factor):
            return RowVerdict("inaccurate", "it or the row that gives its factor has lost digits")
        if verdict.status in RIGHT and factor.sure > ROUGHEST_FACTOR:
            return RowVerdict("inconclusive", "it agrees, but its factor has under three digits")
        return verdict

    def _blames_the_anchor(self, answer: Answer, factor: Factor) -> bool:
        """Whether rounding in the row that gave the factor explains why the two differ."""
        if factor.anchor is None or not (own := self.factors.shown_by(answer)):
            return False
        return Comparison(factor.anchor, own).verdict(self._evaluate).status == "inaccurate"


def _not_finite(answer: Answer) -> RowVerdict:
    """A weight or a potential may have a pole at an end of the domain."""
    if answer.query.record.is_physical:
        try:
            solve(answer.query, 8)
        except Undefined as error:
            return RowVerdict("inconclusive", f"it rightly has no finite value: {error}")
    return RowVerdict("wrong", f"{quoted(answer.not_finite[0])} is not a finite number")


def _alone(answer: Answer) -> RowVerdict:
    """Any number is right for some factor, unless it or the truth is zero."""
    if not any(answer.numbers) or not any(solve(answer.query, 8)):
        verdict = Comparison(answer, Factor()).verdict(Evaluator())
        if verdict.status != "wrong" or not (any(answer.numbers) and answer.may_be_floats):
            return verdict
    return RowVerdict("inconclusive", "no other row shares its factor, so any value would do")
