"""The judge of float answers: each is measured, and examined for a fault when that is needed."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import zip_longest

from flint import fmpq

from miopspec.harness.protocol.target import BadReply, Broken, Declined
from miopspec.harness.run.judge.exact_judge import truth as exact_truth
from miopspec.harness.run.judge.float_answer import Answer
from miopspec.harness.run.judge.float_rule import fault_in
from miopspec.harness.run.judge.judge import DISAGREES, Judge, Measured
from miopspec.harness.run.judge.normalisation import WrongCount, leading, solver_for
from miopspec.harness.run.plan.declared import cannot_be_normalised
from miopspec.oracle.errors import PastLimit
from miopspec.oracle.floats.conditioning import ZERO, Accuracy, Problem, at, listed, modulus
from miopspec.oracle.floats.digits import digits_of
from miopspec.oracle.floats.exponents import can_hold, factorials_overflow, norm_overflows
from miopspec.oracle.floats.noise import explains
from miopspec.oracle.floats.routes import Breadth
from miopspec.oracle.floats.uncertain import FEWEST_DIGITS, Inconclusive, Uncertain
from miopspec.oracle.query import Query
from miopspec.reference.errors import Undefined
from miopspec.reference.numbers.composite import Number

SHARP = 0.7
"""The share of its digits that an answer must keep for a small fault to show: 11 of 16."""


@lru_cache(maxsize=512)
def problem_of(query: Query, bits: int, normalisation: str) -> Problem:
    return Problem(query, bits, solver_for(normalisation, query))


@dataclass
class FloatJudge(Judge):
    _given: dict[Query, list[Number] | None] = field(default_factory=dict)
    """The replies that the property itself asked for. None is no number."""
    _answers: dict[Query, Answer | None] = field(default_factory=dict)
    """Those that were asked for in order to examine another."""
    _measurements: dict[Query, Measured] = field(default_factory=dict)
    _faults: dict[Query, str | None] = field(default_factory=dict)
    _allows_for_rounding: bool = False
    """Whether an operand's bound covers the target's own rounding, which is slow to tell."""

    @property
    def bits(self) -> int:
        assert self.target.hello.float_bits
        return self.target.hello.float_bits

    @property
    def measured(self) -> dict[Query, Measured]:
        return {query: self._measured(query) for query in self._given}

    def can_express(self, query: Query) -> bool:
        return True

    def truth(self, query: Query) -> Number:
        if not query.record.is_derived:
            return exact_truth(query)
        truth = self.problem(query).truth  # since the exact one may be irrational
        return truth if query.wants_list else truth[0]

    def disagreement(self, query: Query, reply: Callable[[], Number]) -> str | None:
        fault = self.fault(query, listed(reply()))
        return fault and f"{DISAGREES}: {fault}"

    def is_conclusive(self, query: Query) -> bool:
        return self._measured(query).accuracy.correct >= FEWEST_DIGITS

    def operand(self, query: Query, reply: Number) -> Number:
        bounded = self.bounded(query, listed(reply), judged=self._allows_for_rounding)
        return bounded if isinstance(reply, list) else bounded[0]

    def denominator_of_weight(self, own: Callable[[], list[Number]], true: Number) -> Number:
        """The effect of rounding in the target's own has no simple bound."""
        return true

    def look_closer(self) -> bool:
        is_new, self._allows_for_rounding = not self._allows_for_rounding, True
        return is_new

    def may_hide_a_fault(self) -> bool:
        kept = min((each.accuracy.correct for each in self.measured.values()), default=0)
        return kept < SHARP * digits_of(self.bits)

    def affordable(self, query: Query, forms: list[str]) -> list[str]:
        return forms

    def ask(self, query: Query, may_crash: bool) -> Number:
        """Raises `Inconclusive` if the case is withheld, or breaks down as honest code may."""
        if not self._can_hold(query):
            raise Inconclusive("its floats cannot hold the input or the true value")
        try:
            answer = self.target.ask(query, may_crash=True)
        except (BadReply, Broken) as error:
            if isinstance(error, WrongCount) or (isinstance(error, Broken) and error.timed_out):
                raise
            self._given[query] = None
            if not self.fault(query, None):
                raise Inconclusive from error
            if isinstance(error, Broken) and not may_crash:
                self.target.ask(query)  # this crash counts towards giving up
            raise
        self._given[query] = listed(answer)
        return answer

    def fault(self, query: Query, answer: list[Number] | None) -> str | None:
        if query not in self._faults:
            self._faults[query] = fault_in(Answer(self, query, answer))
        return self._faults[query]

    def bounded(self, query: Query, answer: list[Number], *, judged: bool) -> list[Uncertain]:
        """For an identity. Once judged, an error that is no fault is allowed for in full."""
        problem = self.problem(query)
        bounds = [problem.margin * size for size in problem.sizes]
        if judged:
            errors = [*map(modulus, problem.errors(answer))]
            if self.fault(query, answer):
                bounds = [problem.margin * problem.scale(k) for k in range(len(errors))]
            else:
                bounds = [2 * e + b for e, b in zip_longest(errors, bounds, fillvalue=ZERO)]
        return [Uncertain(*each) for each in zip_longest(answer, bounds, fillvalue=ZERO)]

    def are_alike(self, query: Query, first: Number, second: Number) -> bool:
        """Threads may add in another order each time."""
        problem = self.problem(query)
        pairs = zip_longest(listed(first), listed(second), fillvalue=ZERO)
        gaps = enumerate(modulus(a - b) for a, b in pairs)
        wide = {k: gap for k, gap in gaps if not problem.is_right(k, gap)}
        return not wide or explains(query, self.bits, Breadth.USUAL, wide) is not False

    def _measured(self, query: Query) -> Measured:
        if query not in self._measurements:
            self._measurements[query] = self._measure(query, self._given[query])
        return self._measurements[query]

    def _measure(self, query: Query, answer: list[Number] | None) -> Measured:
        problem = self.problem(query)
        accuracy = Accuracy(problem.all_digits, 0)
        if answer == []:  # a constant has no zeros
            accuracy = Accuracy(0, problem.all_digits)
        elif answer is not None:
            accuracy = problem.accuracy([*map(modulus, problem.errors(answer))])
        k = accuracy.position
        given, true = (
            None if numbers is None else self.target.as_given(query, at(numbers, k))
            for numbers in (answer, problem.truth)
        )
        return Measured(query, accuracy, given, true)

    def _can_hold(self, query: Query) -> bool:
        numbers = [*query.system.parameters.values(), *filter(None, query.point or ())]
        truth, normalisation = self.problem(query).truth, self.target.hello.normalisation
        if normalisation == "monic" and query.record.is_polynomial:
            unit = leading(query) or fmpq(1)
            truth = [each / unit for each in truth]
        return can_hold(numbers + truth, self.bits)

    # What the rule needs of the target

    def problem(self, query: Query) -> Problem:
        plain = replace(query, form=None) if query.form else query
        return problem_of(plain, self.bits, self.target.hello.normalisation)

    def attempt(self, query: Query) -> Answer | None:
        if query not in self._answers:
            self._answers[query] = self._attempt(query) if self.offer.accepts(query) else None
        return self._answers[query]

    def _attempt(self, query: Query) -> Answer | None:
        try:
            return Answer(self, query, listed(self.target.ask(query, may_crash=True)))
        except (Declined, Undefined):
            return None
        except (BadReply, Broken) as error:
            if isinstance(error, Broken) and error.timed_out:
                raise
            return Answer(self, query, None)

    def can_judge(self, query: Query) -> bool:
        try:
            return not cannot_be_normalised(query) and self._can_hold(query)
        except (Undefined, PastLimit):
            return False

    def anchor(self, query: Query) -> Query | None:
        return self.target.anchor(query)

    def scale_of(self, query: Query) -> Number:
        return self.target.anchor_factor(query)

    def may_leave_range(self, query: Query) -> bool:
        if derivation := query.record.derivation:
            return derivation.may_overflow(query, self.bits)
        if not query.record.is_polynomial:
            return False
        if self.target.hello.normalisation == "any" and norm_overflows(query, self.bits):
            return True
        return factorials_overflow(query, self.bits)
