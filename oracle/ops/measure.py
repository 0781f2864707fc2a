"""The weight, the norms and the eigenfunctions of an admissible index set."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial

from flint import fmpq

from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.balls.rounding import Rounded, Rounding, rounded
from miopspec.oracle.exact.evaluate import evaluate
from miopspec.oracle.exact.second_opinion import second_opinion
from miopspec.oracle.floats.derived import (
    eigenfunction_noise,
    norm_noise,
    special_functions_overflow,
    weight_noise,
)
from miopspec.oracle.measure.eigenfunctions import certified_value, normalised
from miopspec.oracle.measure.second_opinions import norm_by_recurrence, weight_by_steps
from miopspec.oracle.measure.weights import Measure
from miopspec.oracle.ops.polynomials import MULTI_INDEXED
from miopspec.oracle.ops.record import Derivation, Op, Result, Scaling
from miopspec.oracle.query import Query
from miopspec.oracle.reading.coordinates import x_is_eta
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import Index, System


@lru_cache(maxsize=64)
def _measure(system: System, D: tuple[Index, ...]) -> Measure:
    return Measure(system, system.parameters, D)


def _coordinate(query: Query) -> dict[str, Number]:
    """The point in one coordinate. Only η is known of an irrational point."""
    assert query.point is not None
    others = {} if query.point.x is None else query.system.coordinates(query.point.x)
    name = next(iter(others), "eta")
    return {name: others.get(name, query.point.eta)}


def _weight(query: Query, exact: bool = True) -> Number:
    measure = _measure(query.system, query.indices)
    return measure.weight(_coordinate(query), exact=exact, density=query.density or "eta")


def _norm(query: Query, exact: bool = True) -> Number:
    return _measure(query.system, query.indices).norm(query.n, exact=exact)


def _eigenfunction(query: Query, exact: bool = True) -> Number:
    weight = _weight(replace(query, density=query.density or "x"), exact)
    polynomial = query.polynomial
    P = evaluate(polynomial) if exact else certified_value(Truth(polynomial), query.point)
    return normalised(P, weight, _norm(query, exact))


def _eigenfunction_by_other_routes(query: Query) -> Number:
    weight = weight_by_steps(replace(query, density=query.density or "x"))
    P = second_opinion(query.polynomial)
    return normalised(P, weight, norm_by_recurrence(query.at_point(None)))


def _rounded(formula: Callable[[Query, bool], Number], query: Query, to: Rounding) -> list[Rounded]:
    return [rounded(formula(query, False), to)]


def _is_rational(formula: Callable[[Query], Number], query: Query) -> bool:
    """In §3 there is always a factor π, or a Γ of a complex number, or an infinite product."""
    return query.system.section != 3 and isinstance(formula(query), fmpq)


WEIGHT = Op(
    name="weight",
    fields=("indices",),
    result=Result.VALUE,
    formula=_weight,
    second_opinion=weight_by_steps,
    scaling=Scaling.FREE,
    is_physical=True,
    is_rational=partial(_is_rational, _weight),
    density=lambda system, given: "eta" if "eta" in given else "x",
    derivation=Derivation(partial(_rounded, _weight), weight_noise, special_functions_overflow),
)

NORM = Op(
    name="norm",
    fields=("indices", "n"),
    result=Result.NUMBER,
    formula=_norm,
    second_opinion=norm_by_recurrence,
    scaling=Scaling.SQUARE,
    leading=MULTI_INDEXED.leading,
    is_physical=True,
    is_rational=partial(_is_rational, _norm),
    derivation=Derivation(partial(_rounded, _norm), norm_noise, special_functions_overflow),
)

EIGENFUNCTION = Op(
    name="eigenfunction",
    fields=("indices", "n"),
    result=Result.VALUE,
    formula=_eigenfunction,
    second_opinion=_eigenfunction_by_other_routes,
    scaling=Scaling.SIGN,
    is_physical=True,
    is_rational=partial(_is_rational, _eigenfunction),
    density=lambda system, given: "eta" if x_is_eta(system) else "x",
    derivation=Derivation(
        partial(_rounded, _eigenfunction), eigenfunction_noise, special_functions_overflow
    ),
)
