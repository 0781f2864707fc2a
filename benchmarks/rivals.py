"""All coefficients of an Askey-Wilson P_{D,n}: the reference beside what a user would write."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

import sympy

from benchmarks.by_hand import Parameters, with_fractions, with_sympy
from benchmarks.cases import query_for
from benchmarks.measuring import duration, print_header, print_row, require_agreement, timed
from miopspec.oracle.exact.evaluate import coefficients
from miopspec.oracle.query import Query

GOALS = ((4, "SymPy", 500), (6, "Fraction", 50), (10, "Fraction", 10))


def run() -> list[str]:
    print_header("M", "degree", "reference", "rival", "its time", "ratio", "goal")
    missed = []
    for M, rival, goal in GOALS:
        query = query_for("Askey-Wilson", M)
        ours, expected = timed(partial(coefficients, query))  # `coefficients` has no cache
        theirs, found = timed(partial(by_hand, rival, query))
        require_agreement(rival, [*map(str, expected)], [*map(str, found)])
        ratio = theirs / ours
        print_row(M, query.degree, duration(ours), rival, duration(theirs), f"{ratio:,.0f}", goal)
        if ratio < goal:
            missed.append(f"{goal} times {rival} at M = {M}")
    return missed


def by_hand(rival: str, query: Query) -> list[Any]:
    kind: Callable[[str], Any] = sympy.Rational if rival == "SymPy" else Fraction
    *a, q = query.system.parameters.values()
    root_q, *roots = (kind(str(square.sqrt())) for square in (q, a[0] * a[1], a[2] * a[3]))
    p = Parameters([kind(str(each)) for each in a], root_q, {"I": roots[0], "II": roots[1]})
    if rival == "SymPy":
        return with_sympy(p, query.indices, query.n)
    return with_fractions(p, query.indices, query.n, query.degree)
