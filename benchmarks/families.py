"""Every family at the same sizes, and what reuse saves."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from flint import fmpq

from benchmarks.cases import SIZES, SYSTEMS, query_for
from benchmarks.measuring import (
    duration,
    print_header,
    print_row,
    require_agreement,
    timed,
    timed_in_turn,
)
from miopspec.oracle.exact.cache import Evaluator
from miopspec.oracle.exact.evaluate import coefficients, evaluate, value
from miopspec.oracle.query import Query
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.polynomials import horner

MOST_SLOWDOWN = 10
"""Of any family at M = 10, against Askey-Wilson."""
LEAST_SAVING = 1.3


def every_family() -> list[str]:
    print_header("family", *(f"P, M = {M}" for M in SIZES), "Ξ, M = 10", "one value, M = 10")
    slowest = {}
    for label in SYSTEMS:
        queries = [*(query_for(label, M) for M in SIZES), query_for(label, 10, "denominator")]
        times, polynomials = zip(*(timed(partial(coefficients, q)) for q in queries), strict=True)
        x = fmpq(29, 31)
        for query, polynomial in zip(queries, polynomials, strict=True):
            require_agreement(label, horner(polynomial, query.eta(x)), value(query.at(x)))
        one_value, _ = timed(partial(value, query_for(label, 10).at(x)))
        print_row(label, *map(duration, (*times, one_value)))
        slowest[label] = max(times)
    bound = MOST_SLOWDOWN * slowest["Askey-Wilson"]
    return [f"{label} is a slow exception" for label, time in slowest.items() if time > bound]


def reuse() -> list[str]:
    print_header("Askey-Wilson, M = 10", "each alone", "with reuse", "ratio")
    query = query_for("Askey-Wilson", 10)
    tasks = {
        "coefficients for n = 0 … 20": [replace(query, n=n) for n in range(21)],
        "values at 200 points": [query.at(fmpq(k, 211)) for k in range(1, 201)],
    }
    missed = []
    for task, queries in tasks.items():
        (alone, expected), (together, found) = timed_in_turn(
            partial(_each_alone, queries), partial(_with_reuse, queries)
        )
        require_agreement(task, expected, found)
        print_row(task, duration(alone), duration(together), f"{alone / together:.1f}")
        if alone < LEAST_SAVING * together:
            missed.append(f"reuse saves time on {task}")
    return missed


def _each_alone(queries: Sequence[Query]) -> list[Number]:
    return [*map(evaluate, queries)]


def _with_reuse(queries: Sequence[Query]) -> list[Number]:
    return [*map(Evaluator(), queries)]
