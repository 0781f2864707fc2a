"""The one reader: from fields to a query, or to one sentence that says what is wrong with them.

Requests, files, the command line and Python all come through here.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from flint import fmpq

from miopspec.oracle.cost import height
from miopspec.oracle.errors import PastLimit
from miopspec.oracle.ops import OPS
from miopspec.oracle.query import Point, Query
from miopspec.oracle.reading.forms import parse_form
from miopspec.oracle.reading.parameters import Parameters, names_in_use, system_at
from miopspec.oracle.reading.spellings import (
    folded,
    parse_indices,
    parse_name,
    parse_number,
    parse_whole,
)
from miopspec.reference.errors import InvalidInput
from miopspec.reference.families import FAMILIES, FORMS, applicable_forms
from miopspec.reference.numbers.balls import Computable, ball, working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import parts
from miopspec.reference.system import Index, System
from miopspec.spec.limits import (
    HIGHEST_DEGREE,
    HIGHEST_N,
    LARGEST_EXPONENT,
    MOST_INDICES,
    MOST_POWER_BITS,
)


class Dialect(NamedTuple):
    """How names and numbers may be written. By default, in any way that `spellings` knows."""

    fold: Callable[[str], str] = folded
    number: Callable[[str, Any], Number] = parse_number
    textbook: bool = True


ANY_SPELLING = Dialect()


def read_query(fields: Mapping[str, Any], dialect: Dialect = ANY_SPELLING) -> Query:
    """`fields` are those of a request. One that is None is not given."""
    system = make_system(fields.get("family"), fields.get("params"), dialect)
    own = {name: fields.get(name) for name in ("n", "index", "indices", "point", "form")}
    return make_query(fields.get("op"), system, dialect, **own)


def make_system(family: Any, parameters: Any, dialect: Dialect = ANY_SPELLING) -> System:
    return read_parameters(family, parameters, dialect)[0]


def read_parameters(family: Any, given: Any, dialect: Dialect) -> tuple[System, Parameters]:
    """The system, and its parameters by the paper's names, which a dialect may leave symbolic."""
    family = parse_name("family", family, FAMILIES, dialect.fold)
    names = names_in_use(family, _object("params", given), dialect.textbook)
    return system_at(family, {k: dialect.number(f"params.{k}", given[k]) for k in names})


def make_query(op: Any, system: System, dialect: Dialect = ANY_SPELLING, **fields: Any) -> Query:
    """Without an op, it follows from the fields. Fields that the op does not have are ignored."""
    given = {name: value for name, value in fields.items() if value is not None}
    op = _implied_op(given) if op is None else parse_name("op", op, OPS, dialect.fold)
    if missing := [field for field in OPS[op].fields if field not in given]:
        raise InvalidInput(f"{missing[0]}: missing, and {op} needs it")
    n = _degree(system, given["n"]) if OPS[op].has_n else 0
    D = _indices("index", system, [given["index"]]) if OPS[op].has_index else ()
    form = None
    if OPS[op].has_indices:
        D = _indices("indices", system, given["indices"])
        form = _form(system, D, given["form"], dialect) if "form" in given else None
    query = Query(op, system, D, n, form=form)
    if "point" not in given or not OPS[op].takes_point:
        return query
    point = _object("point", given["point"])
    names = [name for name in coordinate_names(system) if name in point]
    return at_point(query, {name: dialect.number(f"point.{name}", point[name]) for name in names})


def at_point(query: Query, coordinates: Mapping[str, Number]) -> Query:
    """Coordinates that the family does not have are ignored."""
    return replace(query, point=_located(query, _renamed(query.system, coordinates)))


def check_coordinates(system: System, point: Mapping[str, Number]) -> Mapping[str, Number]:
    """The point by the paper's names. A person typed it, so a stray coordinate is a mistake."""
    if unknown := [name for name in point if name not in coordinate_names(system)]:
        known = " or ".join(coordinate_names(system))
        raise InvalidInput(f"point: {system.name} has no coordinate {unknown[0]}; give {known}")
    return _renamed(system, point)


def coordinate_names(system: System) -> tuple[str, ...]:
    names = system.coordinate_names
    return ("x", *names) if system.textbook and "x" not in names else names


def x_is_eta(system: System) -> bool:
    notation = system.textbook_notation
    return system.textbook and notation is not None and notation.x_is_eta


def _renamed(system: System, point: Mapping[str, Number]) -> Mapping[str, Number]:
    if "x" not in point or not x_is_eta(system):
        return point
    if "eta" in point and point["eta"] != point["x"]:
        raise InvalidInput("point: x and eta contradict each other; with textbook names x is eta")
    return {"eta" if name == "x" else name: value for name, value in point.items()}


def _object(field: str, given: Any) -> Mapping[str, Any]:
    if not isinstance(given, Mapping):
        raise InvalidInput(f"{field}: {'missing' if given is None else 'must be an object'}")
    return given


def _implied_op(given: Mapping[str, Any]) -> str:
    if "indices" in given:
        return "multi_indexed" if "n" in given else "denominator"
    if "index" in given or "n" in given:
        return "virtual" if "index" in given else "classical"
    raise InvalidInput("say which polynomial: give n, index or indices, such as indices=1I n=2")


def _degree(system: System, given: Any) -> int:
    n = parse_whole("n", given, (0, HIGHEST_N))
    if system.N is not None and n > system.N:
        raise InvalidInput(f"n: {n} is above N = {system.N}, the last degree of this system")
    return n


def _indices(field: str, system: System, given: Any) -> tuple[Index, ...]:
    D = parse_indices(field, given, system.types)
    if len(D) > MOST_INDICES:
        raise PastLimit(f"{field}: {len(D)} are more than the limit of {MOST_INDICES}")
    for position, index in enumerate(D):
        if not 0 <= index.degree <= HIGHEST_DEGREE:
            error = InvalidInput if index.degree < 0 else PastLimit
            raise error(f"{field}: a degree must lie between 0 and {HIGHEST_DEGREE:,}")
        if index.type not in system.types:
            types = " and ".join(system.types)
            raise InvalidInput(f"{field}: {system.name} has no type {index.type!r}, only {types}")
        if index in D[:position]:
            raise InvalidInput(f"{field}: {index} is repeated")
    return tuple(D)


def _form(system: System, D: Sequence[Index], given: Any, dialect: Dialect) -> str:
    form = parse_form("form", given, FORMS[system.section], dialect.fold)
    if form in FORMS[system.section] and form not in applicable_forms(system.section, D):
        raise InvalidInput(f"form: {form} needs at least one index, and all of one type")
    return form


def _located(query: Query, coordinates: Mapping[str, Number]) -> Point:
    names = query.system.coordinate_names
    given = {name: coordinates[name] for name in names if name in coordinates}
    if not given:
        known = " or ".join(coordinate_names(query.system))
        raise InvalidInput(f"point: {query.system.name} needs {known}")
    points = {name: _point(query, name, value) for name, value in given.items()}
    first, *others = points
    for other in others:
        if _differ(points[first].eta, points[other].eta) or _differ(
            points[first].x, points[other].x
        ):
            raise InvalidInput(f"point: {first} and {other} contradict each other")
    return points[first]


def _point(query: Query, name: str, value: Number) -> Point:
    is_exponent = name == "x" and "z" in query.system.coordinate_names
    if is_exponent and any(abs(part) > LARGEST_EXPONENT for part in parts(value)):
        raise PastLimit(f"point: x is past the limit of {LARGEST_EXPONENT}")
    if is_exponent and query.system.section == 2:
        q_bits = height(query.system.parameters["q"])
        if any(abs(part) * q_bits > MOST_POWER_BITS for part in parts(value)):
            raise PastLimit(f"point: q^x is past the limit of {MOST_POWER_BITS:,} bits")
    x = query.system.carry(name, value)
    if x is None:
        return Point(value)
    if isinstance(x, Computable):
        return Point(Computable(lambda: _real_if_sure(query, value, query.eta(ball(x)))))
    try:
        return Point(query.eta(x), x)
    except ZeroDivisionError:
        raise InvalidInput(f"point: {name} must not be zero") from None


def _real_if_sure(query: Query, x: Number, eta: Number) -> Number:
    """cos x is real at a real x, but balls that went through e^{ix} cannot show it."""
    return ball(eta).real if isinstance(x, fmpq) and query.system.section == 3 else eta


def _differ(first: Number, second: Number) -> bool:
    if first is None or second is None:
        return False
    if isinstance(first, Computable) or isinstance(second, Computable):
        with working_precision(256):
            return not ball(first).overlaps(ball(second))
    return bool(first != second)
