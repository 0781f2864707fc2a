"""The judge of exact answers: each must equal the true one."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from itertools import zip_longest

from miopspec.harness.run.judge.judge import DISAGREES, Judge, Measured
from miopspec.oracle.exact.second_opinion import other_form, second_opinion
from miopspec.oracle.floats.conditioning import ZERO, listed
from miopspec.oracle.query import Query
from miopspec.oracle.reading.numerals import is_rational
from miopspec.reference.numbers.composite import Number
from miopspec.strategies.samplers import SAMPLERS

HIGHEST_N_IN_EVERY_FORM = 50
"""In a family whose exact numbers grow very long."""


def truth(query: Query) -> Number:
    """The reference's answer, by another route than the one it serves."""
    if query.record.takes_form:  # forms that get the same second opinion share it
        query = replace(query, form="case_b" if other_form(query) == "case_a" else "case_a")
    return _second_opinion(query)


_second_opinion = lru_cache(maxsize=256)(second_opinion)


class ExactJudge(Judge):
    @property
    def measured(self) -> dict[Query, Measured]:
        return {}

    def can_express(self, query: Query) -> bool:
        return all(map(is_rational, listed(truth(query))))

    def ask(self, query: Query, may_crash: bool) -> Number:
        return self.target.ask(query, may_crash=may_crash)

    def truth(self, query: Query) -> Number:
        return truth(query)

    def disagreement(self, query: Query, reply: Callable[[], Number]) -> str | None:
        pairs = zip_longest(listed(truth(query)), listed(reply()), fillvalue=ZERO)
        return DISAGREES if any(a != b for a, b in pairs) else None

    def is_conclusive(self, query: Query) -> bool:
        return True

    def are_alike(self, query: Query, first: Number, second: Number) -> bool:
        return bool(first == second)

    def operand(self, query: Query, reply: Number) -> Number:
        return reply

    def denominator_of_weight(self, own: Callable[[], list[Number]], true: Number) -> Number:
        return own()

    def look_closer(self) -> bool:
        return False

    def may_hide_a_fault(self) -> bool:
        return False

    def affordable(self, query: Query, forms: list[str]) -> list[str]:
        is_costly = SAMPLERS[query.system.name].is_costly and query.n > HIGHEST_N_IN_EVERY_FORM
        return forms[-1:] if is_costly else forms
