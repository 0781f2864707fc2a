"""Which of the usual mistakes would give the target's wrong answer.

A shrunk case fits many explanations: at n = 1 a monic Laguerre polynomial only has the wrong sign.
So each is tried on larger cases, and told only if none of them contradicts it.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from math import factorial, inf
from typing import NamedTuple

from miopspec.harness.protocol.target import BadReply, Broken, Declined, Target
from miopspec.harness.run.explain.diagnosis.misreadings import misreadings
from miopspec.harness.run.explain.diagnosis.samples import (
    STEPS,
    Interview,
    Sample,
    Source,
    fewest_digits,
    larger_cases,
    scaled_to,
    true_answer,
    with_n,
    with_top_degree,
)
from miopspec.harness.run.judge.normalisation import leading
from miopspec.oracle.floats.conditioning import listed
from miopspec.oracle.floats.uncertain import FEWEST_DIGITS
from miopspec.oracle.matching import matched
from miopspec.oracle.ops.record import Scaling
from miopspec.oracle.query import Query
from miopspec.oracle.reading.numerals import write_decimal
from miopspec.oracle.reading.spellings import one_word
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import real_and_imaginary

WITNESSES = 2
"""How many of the larger cases must bear an explanation out."""
LOWEST_THRESHOLD = 4
"""Below this degree, too few cases are right for that to say anything."""
ORDER_IS_LOST = (
    "The order of D is lost: exchanging two indices must change the sign. Are they sorted?"
)
OVERFLOWS = {13: 32, 21: 64}
"""The first factorial that an integer of so many bits cannot hold."""


def diagnose(target: Target, query: Query) -> str:
    """Of a request with a wrong answer or an error. Empty if no usual cause fits."""
    with suppress(Broken):
        return next(filter(None, _Diagnosis(target, query).explanations()), "")
    return ""


def repeats_when_fresh(target: Target, query: Query, got: Number) -> bool | None:
    """Whether a new process that is asked nothing else gives this answer. None if it gives none."""
    target.close()
    with suppress(BadReply, Broken, Declined):
        interview = Interview(target)
        again, got = listed(interview.ask(query)), listed(got)
        if query.record.gives_zeros and len(again) == len(got):
            again = matched(again, got)
        return interview.are_alike(again, got)
    return None


class _Case(NamedTuple):
    query: Query
    got: Sample
    truth: Sample


class _Diagnosis:
    def __init__(self, target: Target, query: Query) -> None:
        self.bits, self.query, self.interview = target.hello.float_bits, query, Interview(target)
        self.declared = "paper" if not query.record.is_scaled else target.hello.normalisation
        if self.declared == "monic" and query.record.scaling is not Scaling.LINEAR:
            self.declared = "any"  # since a weight may carry any factor
        self.alike = self.interview.are_alike
        self.own = self._case(query)

    def _case(self, query: Query) -> _Case:
        got = self.interview.got(query)
        truth = self.interview.sample(_monic if self.declared == "monic" else true_answer, query)
        return _Case(query, got, scaled_to(got, truth) if self.declared == "any" else truth)

    @cached_property
    def larger(self) -> list[_Case]:
        cases = map(self._case, filter(self.interview.may_ask, larger_cases(self.query)))
        return [case for case in cases if case.got and case.truth]

    def _is_confirmed(self, fits: Callable[[_Case], bool | None]) -> bool:
        """None is for a case that says nothing. Nor does one that rounding may have spoiled."""
        if fits(self.own) is False:
            return False
        witnesses = 0
        for case in self.larger:
            if (found := fits(case)) is False and not self.interview.is_blurred(case.query):
                return False
            witnesses += bool(found)
        return witnesses >= WITNESSES

    def explanations(self) -> Iterator[str]:
        yield self._misreading(up_to_scale=self.declared != "paper")
        yield " ".join(filter(None, (self._threshold(), self._sign(), self._precision())))
        yield self._repeated_zero()
        yield self._normalisation()
        yield self._one_factor()
        if self._may_be_scaled and (misreading := self._misreading(up_to_scale=True)):
            yield f"{misreading} It also has another normalisation than the paper's."

    @property
    def _may_be_scaled(self) -> bool:
        """Whether a constant factor that is the same at every point would be a normalisation."""
        return self.query.record.scaling in (Scaling.LINEAR, Scaling.FREE)

    def _misreading(self, up_to_scale: bool) -> str:
        suspects = misreadings(self.query)
        return next((told for told, source in suspects if self._explains(source, up_to_scale)), "")

    def _explains(self, source: Source, up_to_scale: bool) -> bool:
        """Whether it gives each wrong answer. Right ones may lie outside the mistake's reach."""

        def fits(case: _Case) -> bool | None:
            if not case.got or self.alike(case.got, case.truth, up_to_scale=up_to_scale):
                return None
            predicted = self.interview.sample(source, case.query)
            return self.alike(case.got, predicted, up_to_scale=up_to_scale) if predicted else None

        return self._is_confirmed(fits)

    def _threshold(self) -> str:
        query = self.query
        if query.record.has_n and self._is_threshold(query.n, with_n):
            name, first = "n =", query.n
        elif query.indices and self._is_threshold(max(query.indices).degree, with_top_degree):
            name, first = "an index degree of", max(query.indices).degree
        else:
            return ""
        told = f"It is right up to {name} {first - 1}, and wrong from {first}."
        if first in OVERFLOWS and self._has_overflowed(factorial(first), OVERFLOWS[first]):
            told += f" The factorial {first}! overflows a {OVERFLOWS[first]}-bit integer."
        return told

    def _is_threshold(self, first: int, at: Callable[[Query, int], Query]) -> bool:
        def are_right(degrees: list[int]) -> Iterator[bool]:
            for query in (at(self.query, degree) for degree in degrees):
                if self.interview.may_ask(query) and len({*query.indices}) == len(query.indices):
                    case = self._case(query)
                    if case.truth:
                        yield self._is_right(case)

        below = [k for k in range(first) if k <= 20 or k >= first - 2]
        return (
            first >= LOWEST_THRESHOLD
            and not any(are_right([first + step for step in (0, *STEPS)]))
            and len(found := [*are_right(below)]) >= LOWEST_THRESHOLD
            and all(found)
        )

    def _has_overflowed(self, number: int, bits: int) -> bool:
        """Whether the answer has the wrapped number as a factor or a divisor, in its place."""
        return any(
            self.alike([a * each for each in self.own.got], [b * each for each in self.own.truth])
            for wrapped in (number % 2**bits, number % 2**bits - 2**bits)
            for a, b in ((number, wrapped), (wrapped, number))
        )

    def _sign(self) -> str:
        def is_negated(case: _Case) -> bool:
            return self.alike(case.got, [-number for number in case.truth])

        if not is_negated(self.own):
            return ""
        if not self._is_confirmed(lambda case: is_negated(case) or self._is_right(case)):
            return ""
        is_ordered = self.query.system.section > 2 and self.query.M > 1
        if is_ordered and self._is_confirmed(self._ignores_order):
            return ORDER_IS_LOST
        return "The sign is wrong, and the size is right."

    def _is_right(self, case: _Case) -> bool:
        return self.alike(case.got, case.truth)

    def _ignores_order(self, case: _Case) -> bool:
        first, second, *rest = case.query.indices
        swapped = replace(case.query, indices=(second, first, *rest))
        return self.interview.may_ask(swapped) and self.alike(self.interview.got(swapped), case.got)

    def _precision(self) -> str:
        if not (self.own.got and self.own.truth):
            return ""
        if (digits := fewest_digits(self.own.got, self.own.truth)) == inf:
            return ""
        if not self._is_confirmed(lambda c: fewest_digits(c.got, c.truth) >= FEWEST_DIGITS):
            return ""
        allowed = f"rounding to {self.bits} bits does not explain it"
        allowed = allowed if self.bits else "exact was declared"
        return f"Lost precision: about {round(digits)} digits are right, and {allowed}."

    def _repeated_zero(self) -> str:
        got, truth = self.own.got, self.own.truth
        if not self.query.record.gives_zeros or len({*got}) >= len({*truth}):
            return ""
        is_sound = all(any(self.alike([each], [zero]) for zero in truth) for each in got)
        is_repeated = is_sound and len(got) == len(truth)
        return "One zero is given twice, and another is left out." if is_repeated else ""

    def _one_factor(self) -> str:
        """Where no normalisation could be meant, as for a norm, an eigenfunction or a rate."""
        own = self.own
        if not (self.query.record.is_derived and own.got and own.truth and own.truth[0]):
            return ""
        factor = real_and_imaginary(own.got[0] / own.truth[0])[0]

        def is_multiple(case: _Case) -> bool:
            return self.alike(case.got, [factor * number for number in case.truth])

        if self._is_right(own) or not self._is_confirmed(is_multiple):
            return ""
        written = one_word(write_decimal(factor, 6))
        return (
            f"A constant factor: at these parameters each answer is {written} times the true one."
        )

    def _normalisation(self) -> str:
        def is_multiple(case: _Case) -> bool | None:
            if not self.alike(case.got, case.truth, up_to_scale=True):
                return False
            # A constant, or a single value, is a multiple of anything.
            is_telling = (case.query.degree or case.query.record.is_physical) and len(
                case.truth
            ) > 1
            return True if is_telling and not self._is_right(case) else None

        if not self._may_be_scaled or not self._is_confirmed(is_multiple):
            return ""
        if 2 * sum(map(self._is_right, self.larger)) > len(self.larger):
            return ""
        for name, source in (("monic", _monic), ("paper", true_answer)):
            if name != self.declared and self.query.record.leading and self._is_always(source):
                what = "It is monic" if name == "monic" else "It has the paper's normalisation"
                return f'{what}: declare `normalisation` as "{name}".'
        return (
            f'A constant factor: its normalisation is not "{self.declared}". '
            'If that is meant, declare `normalisation` as "any".'
        )

    def _is_always(self, source: Source) -> bool:
        return self._is_confirmed(
            lambda c: self.alike(c.got, self.interview.sample(source, c.query))
        )


def _monic(query: Query) -> Number:
    unit = leading(query)
    return [number / unit for number in listed(true_answer(query))]
