"""The true answer by another route than `evaluate` takes for the same query.

The suite expects these answers, so that checking the reference never compares it with itself.
"""

from dataclasses import replace
from functools import lru_cache

from miopspec.oracle.exact.evaluate import FASTEST_AT_A_POINT, evaluate, for_coefficients
from miopspec.oracle.query import Query
from miopspec.reference.numbers.composite import Number
from miopspec.reference.recurrence import by_recurrence


def second_opinion(query: Query) -> Number:
    return query.record.second_opinion(query)


def by_other_form(query: Query) -> Number:
    return _by_form(replace(query, form=other_form(query)))


def by_three_term_recurrence(query: Query) -> Number:
    return evaluate(replace(query, system=query.system.using(classical=by_recurrence)))


def first_opinion(query: Query) -> Number:
    """`evaluate`. One form's answer is another's second opinion, and is worked out once."""
    if not query.record.takes_form:
        return evaluate(query)
    return _by_form(replace(query, form=_used_form(query)))


def other_form(query: Query) -> str:
    return "case_a" if _used_form(query) == "case_b" else "case_b"


def _used_form(query: Query) -> str | None:
    if query.wants_coefficients:
        return for_coefficients(query).form
    return query.form or FASTEST_AT_A_POINT


@lru_cache(maxsize=8)
def _by_form(query: Query) -> Number:
    return evaluate(query)
