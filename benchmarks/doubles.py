"""Float parameters through the public API: balls beside exact arithmetic, and beside mpmath."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import count
from typing import Any

import mpmath
import numpy
from flint import arb, arb_poly, ctx

from benchmarks.cases import FLOAT_SYSTEMS, indices_for
from benchmarks.measuring import (
    duration,
    print_header,
    print_row,
    require_agreement,
    timed,
    timed_in_turn,
)
from miopspec import Family, Polynomial
from miopspec.oracle.formulas import as_printed
from miopspec.oracle.query import Query
from miopspec.oracle.reading.conversion import exact_number
from miopspec.oracle.reading.validation import make_query, make_system
from miopspec.reference.numbers.arithmetic import Arithmetic
from miopspec.reference.numbers.balls import in_context
from miopspec.reference.numbers.determinants import elimination

DIGITS = 16
LEAST_GAIN_IN_DEGREE = 1000
POINTS = 20_000
LEAST_GAIN_IN_POINTS = 300
OUT_OF_REACH = ("meixner", "little_q_laguerre", "racah", "wilson", "laguerre", "jacobi")
"""Their exact numbers stay so short that even a bare loop gains little more than that, or less."""
MOST_OVER_A_BARE_LOOP = 3
MOST_GROWTH = 13
"""Of the time, for ten times the points."""
EXACT_SAMPLE = 50
"""The exact path takes one point in this many, since all of them would take minutes."""

MPMATH = Arithmetic(
    number=mpmath.mpf,
    i=mpmath.j,
    square_roots=lambda squares: [*map(mpmath.sqrt, squares)],
    determinant=lambda columns: elimination(columns, abs),  # faster than `mpmath.det`
)


def high_degree() -> list[str]:
    print_header("case", "exact", "17 digits", "ratio", "goal")
    ours, found = timed(lambda: _family("askey_wilson").classical(300)(eta=0.3, digits=17))
    exactly, expected = timed(lambda: _family("askey_wilson").classical(300)(eta=0.3))
    require_agreement("P₃₀₀", True, _is_close(found, expected, 17))
    gain, goal = exactly / ours, LEAST_GAIN_IN_DEGREE
    print_row("Askey-Wilson P₃₀₀", duration(exactly), duration(ours), f"{gain:,.0f}", f"{goal:,}")
    return [f"P₃₀₀ at {goal} times the exact path"] * (gain < goal)


def arrays() -> list[str]:
    print_header("family", "array", "exact ÷ array", "array ÷ bare loop", "ten times the points")
    missed = []
    for name, (_, (low, high)) in FLOAT_SYSTEMS.items():
        points = numpy.linspace(low, high, POINTS)
        polynomial, found = _polynomial(name, 4), _array(name, points).tolist()
        (ours, _), (bare, _), (more, _), (exactly, expected) = timed_in_turn(
            partial(_array, name, points),
            _least_precise_loop(polynomial.coefficients(), points.tolist(), found),
            partial(_array, name, numpy.linspace(low, high, 10 * POINTS)),
            partial(_one_by_one, polynomial, points[::EXACT_SAMPLE]),
        )
        require_agreement(name, expected, found[::EXACT_SAMPLE])
        gain, overhead, growth = EXACT_SAMPLE * exactly / ours, ours / bare, more / ours
        is_met = gain >= LEAST_GAIN_IN_POINTS
        shown = f"{gain:,.0f}" + " (missed)" * (not is_met)
        print_row(name, duration(ours), shown, f"{overhead:.1f}", f"{growth:.1f}")
        goals = {
            f"{LEAST_GAIN_IN_POINTS} times the exact path": is_met or name in OUT_OF_REACH,
            f"within {MOST_OVER_A_BARE_LOOP} times a bare loop": overhead <= MOST_OVER_A_BARE_LOOP,
            "linear in the points": growth <= MOST_GROWTH,
        }
        missed += [f"an array of {name}: {goal}" for goal, holds in goals.items() if not holds]
    return missed


def classical() -> list[str]:
    print_header("family", "n", "ours", "mpmath", "ours ÷ mpmath")
    rivals = {
        "jacobi": partial(lambda n, eta: mpmath.jacobi(n, 2.3 - 0.5, 1.7 - 0.5, eta), eta=0.3),
        "laguerre": partial(lambda n, eta: mpmath.laguerre(n, 2.3 - 0.5, eta), eta=3.7),
    }
    for name, rival in rivals.items():
        family = _family(name)
        for n in (10, 100, 1000):
            ours, found = timed(partial(_classical, family, n, **rival.keywords))
            with mpmath.workdps(DIGITS):
                theirs, expected = timed(partial(rival, n))
            require_agreement(name, True, _is_close(found, expected, DIGITS - 1))
            print_row(name, f"{n:,}", duration(ours), duration(theirs), f"{ours / theirs:.2f}")
    return []


def casoratians() -> list[str]:
    print_header("family", "ours", "mpmath", "the digits that it needs", "mpmath ÷ ours")
    missed = []
    for name in FLOAT_SYSTEMS:
        system = make_system(name, FLOAT_SYSTEMS[name][0])
        coordinate = "eta" if system.section == 4 else "z" if "q" in system.parameters else "x"
        point = {coordinate: 0.6 + 0.8j if name == "askey_wilson" else 0.7}
        ours, found = timed(partial(_one_value, name, point))
        query = make_query(None, system, indices=indices_for(system.types, 6), n=20, point=point)
        plain = partial(_in_mpmath, query)
        needed = next(d for d in count(DIGITS, 4) if _is_close(found, plain(d), DIGITS))
        theirs, _ = timed(partial(plain, needed))
        print_row(name, duration(ours), duration(theirs), needed, f"{theirs / ours:.1f}")
        missed += [f"{name} is faster than its Casoratian in mpmath"] * (ours >= theirs)
    return missed


def _family(name: str) -> Family:
    return Family(name, **FLOAT_SYSTEMS[name][0])


def _polynomial(name: str, M: int) -> Polynomial:
    """Of a new family, so that nothing is cached."""
    types = make_system(name, FLOAT_SYSTEMS[name][0]).types
    return _family(name).multi_indexed(indices_for(types, M), 20)


def _classical(family: Family, n: int, eta: float) -> Any:
    return family.classical(n)(eta=eta, digits=DIGITS)


def _one_value(name: str, point: dict[str, Any]) -> Any:
    return _polynomial(name, 6)(**point, digits=DIGITS)


def _array(name: str, points: Any) -> Any:
    return _polynomial(name, 4)(eta=points)


def _one_by_one(polynomial: Polynomial, points: Any) -> list[float]:
    return [float(polynomial(eta=point)) for point in points.tolist()]


def _least_precise_loop(
    coefficients: Sequence[Any], points: list[float], truth: list[float]
) -> Callable[[], list[float]]:
    """With the coefficients in hand, at the least precision that gives the same doubles."""
    for bits in count(64, 64):
        with ctx.workprec(bits):
            loop = partial(_bare_loop, arb_poly([*map(_as_ball, coefficients)]), points, bits)
        if loop() == truth:
            return loop
    raise AssertionError


def _bare_loop(polynomial: Any, points: list[float], bits: int) -> list[float]:
    with ctx.workprec(bits):
        return [float(polynomial(arb(point))) for point in points]


def _in_mpmath(query: Query, digits: int) -> Any:
    """The paper's definition, from the parameters on."""
    with mpmath.workdps(digits):
        parameters = {name: _as_mpmath(p) for name, p in query.system.parameters.items()}
        in_mpmath = replace(query, system=query.system.of(parameters, MPMATH))
        assert query.point is not None
        return as_printed(in_mpmath.at(_as_mpmath(query.point.x)))


def _as_mpmath(exact: Any) -> Any:
    return in_context(mpmath.mp, exact)


def _as_ball(number: Any) -> arb:
    return arb(exact_number(number))


def _is_close(found: Any, expected: Any, digits: int) -> bool:
    with mpmath.workdps(2 * digits):
        if isinstance(expected, Fraction):  # mpmath would take minutes to reduce it again
            expected = _as_mpmath(exact_number(expected))
        return bool(abs(found - expected) <= abs(found) / 10**digits)
