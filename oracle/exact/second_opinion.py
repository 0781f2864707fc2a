"""The true answer by another route than `evaluate` takes for the same query.

The suite expects these answers, so that checking the reference never compares it with itself.
"""

from dataclasses import replace
from functools import lru_cache

from flint import fmpq

from miopspec.oracle.exact.evaluate import FASTEST_AT_A_POINT, continued, evaluate, for_coefficients
from miopspec.oracle.query import Query
from miopspec.reference.numbers.composite import Number
from miopspec.reference.recurrence import by_recurrence
from miopspec.reference.system import System
from miopspec.spec.ops import DETERMINANTS, ENERGIES


def second_opinion(query: Query) -> Number:
    system = query.system
    if query.op in ENERGIES:
        return continued(_energy_as_eigenvalue, query)
    if query.op in DETERMINANTS:
        return _by_form(replace(query, form=other_form(query)))
    return evaluate(replace(query, system=system.using(classical=by_recurrence)))


def first_opinion(query: Query) -> Number:
    """`evaluate`. One form's answer is another's second opinion, and is worked out once."""
    if query.op not in DETERMINANTS:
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


def _energy_as_eigenvalue(query: Query) -> Number:
    """From H̃ P̌_n = E_n P̌_n, and H(λ) = α H(t(λ)) + α′."""
    system = query.system
    if query.op == "energy":
        return _eigenvalue(system, query.n)
    ((v, t),) = query.indices
    return system.alpha(t) * _eigenvalue(system.twisted(t), v) + system.alpha_prime(t)


def _eigenvalue(system: System, n: int) -> Number:
    x = fmpq(103, 101)  # any point will do
    return system.hamiltonian(lambda y: system.P_check(n, y), x) / system.P_check(n, x)
