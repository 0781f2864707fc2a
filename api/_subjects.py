"""What `assert_close` compares with: a polynomial, its zeros, or any op of a family."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from miopspec._family import Family
from miopspec._polynomial import Polynomial
from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.balls.changes import CoefficientMap
from miopspec.oracle.floats.conditioning import Solver, solve
from miopspec.oracle.measure.zeros import zeros
from miopspec.oracle.ops import OPS
from miopspec.oracle.ops.of_polynomials import DERIVATIVE, ZEROS
from miopspec.oracle.ops.record import FIELDS
from miopspec.oracle.query import Query
from miopspec.oracle.reading.spellings import parse_name
from miopspec.oracle.reading.validation import without_point
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number


@dataclass(frozen=True)
class Quantity:
    """The result of an op that is no polynomial."""

    query: Query
    """Without its point."""
    parameters: Mapping[str, Number]
    """They may be irrational, where the query's own only stand in for them."""
    title: str
    solver: Solver = solve
    function: Callable[..., Any] | None = None
    """The public function that gives it on an array of points, if it takes a point."""

    def __repr__(self) -> str:
        return self.title


def subject_of(given: Any, op: Any, fields: Mapping[str, Any]) -> Polynomial | Quantity:
    """`fields` are the op's own. One that is None is not given."""
    fields = {name: value for name, value in fields.items() if value is not None}
    if isinstance(given, Polynomial):
        return _of_polynomial(given, op, fields)
    if not isinstance(given, Family):
        raise InvalidInput("polynomial: must be a Family, or what one of its methods returned")
    query = without_point(op, given._system, **fields)
    _refuse_strays(query.op, fields, query.record.fields)
    if query.record.is_polynomial:
        return given._polynomial(query)
    written = ", ".join(f"{name}={fields[name]!r}" for name in FIELDS if name in fields)
    title = f"{given!r}.{query.op}({written})"
    return Quantity(query, given._parameters, title, function=_function(given, query))


def _function(family: Family, query: Query) -> Callable[..., Any] | None:
    if query.record is DERIVATIVE:
        return family._polynomial(query.polynomial).derivative(query.order)
    if not query.record.takes_point or not hasattr(family, query.op):
        return None
    return partial(getattr(family, query.op), query.indices, *[query.n] * query.record.has_n)


def _of_polynomial(P: Polynomial, op: Any, fields: dict[str, Any]) -> Polynomial | Quantity:
    record = None if op is None else OPS[parse_name("op", op, OPS)]
    _refuse_strays("a polynomial", fields, ("order",) if record is DERIVATIVE else ())
    if record is None or record is P._query.record:
        return P
    if record is DERIVATIVE:
        return P.derivative(**fields)
    if record is not ZEROS:
        raise InvalidInput(f"op: for {record.name}, give the Family in place of the polynomial")
    query = replace(P._query, op=ZEROS.name, about=P._query.op, form=None)
    solver = solve if P._change is None else _zeros_after(P._change)
    return Quantity(query, P._parameters, f"the zeros of {P!r}", solver)


def _zeros_after(change: CoefficientMap) -> Solver:
    return lambda query, bits: zeros(Truth(query.polynomial, change=change), bits // 3 + 1)


def _refuse_strays(taker: str, fields: Mapping[str, Any], taken: tuple[str, ...]) -> None:
    if strays := [name for name in fields if name not in taken]:
        raise InvalidInput(f"{strays[0]}: {taker} does not take it")
