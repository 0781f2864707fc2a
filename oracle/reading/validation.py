"""The one reader: from fields to a query, or to one sentence that says what is wrong with them.

Requests, files, the command line and Python all come through here.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from flint import fmpq

from miopspec.oracle.errors import PastLimit
from miopspec.oracle.measure.domain import place_at
from miopspec.oracle.ops import OPS
from miopspec.oracle.ops.record import FIELDS, Result
from miopspec.oracle.query import Point, Query
from miopspec.oracle.reading.coordinates import by_papers_names, check_exponent
from miopspec.oracle.reading.coordinates import check_coordinates as check_coordinates
from miopspec.oracle.reading.coordinates import coordinate_names as coordinate_names
from miopspec.oracle.reading.coordinates import x_is_eta as x_is_eta
from miopspec.oracle.reading.forms import parse_form
from miopspec.oracle.reading.parameters import Parameters, names_in_use, system_at
from miopspec.oracle.reading.special_cases import FAMILY_NAMES
from miopspec.oracle.reading.spellings import (
    folded,
    parse_indices,
    parse_name,
    parse_number,
    parse_whole,
)
from miopspec.reference.continuous import Continuous
from miopspec.reference.errors import InvalidInput
from miopspec.reference.families import FAMILIES, FORMS, applicable_forms
from miopspec.reference.numbers.balls import Computable, ball, working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import Index, System
from miopspec.spec.limits import (
    HIGHEST_DEGREE,
    HIGHEST_N,
    HIGHEST_ORDER,
    MOST_INDICES,
)


class Dialect(NamedTuple):
    """How names and numbers may be written. By default, in any way that `spellings` knows."""

    fold: Callable[[str], str] = folded
    number: Callable[[str, Any], Number] = parse_number
    textbook: bool = True
    is_protocol: bool = False
    """Then no field has a default, and a density is in the coordinate that the protocol fixes."""


ANY_SPELLING = Dialect()
DEFAULTS = {"indices": (), "order": 1}
"""What a person may leave out of an op that is about P_{D,n}, or about its system."""


def read_query(fields: Mapping[str, Any], dialect: Dialect = ANY_SPELLING) -> Query:
    """`fields` are those of a request. One that is None is not given."""
    system = make_system(fields.get("family"), fields.get("params"), dialect)
    own = {name: fields.get(name) for name in (*FIELDS, "point", "form")}
    return make_query(fields.get("op"), system, dialect, **own)


def make_system(family: Any, parameters: Any, dialect: Dialect = ANY_SPELLING) -> System:
    return read_parameters(family, parameters, dialect)[0]


def read_parameters(family: Any, given: Any, dialect: Dialect) -> tuple[System, Parameters]:
    """The system, and its parameters by the paper's names, which a dialect may leave symbolic."""
    family = parse_name(
        "family", family, FAMILY_NAMES if dialect.textbook else FAMILIES, dialect.fold
    )
    names = names_in_use(family, _object("params", given), dialect.textbook)
    return system_at(family, {k: dialect.number(f"params.{k}", given[k]) for k in names})


def make_query(op: Any, system: System, dialect: Dialect = ANY_SPELLING, **fields: Any) -> Query:
    """Without an op, it follows from the fields. Fields that the op does not have are ignored."""
    query = without_point(op, system, dialect, **fields)
    if fields.get("point") is None and query.record.result is Result.VALUE:
        raise InvalidInput(f"point: missing, and {query.op} needs it")
    if fields.get("point") is None or not query.record.takes_point:
        return query
    point = _object("point", fields["point"])
    names = [name for name in _names_for(query, point) if name in point]
    query = at_point(query, {name: dialect.number(f"point.{name}", point[name]) for name in names})
    return replace(query, density=None) if dialect.is_protocol else query


def without_point(op: Any, system: System, dialect: Dialect = ANY_SPELLING, **fields: Any) -> Query:
    """A query that is to be put at several points, with `at_point`."""
    given = {name: value for name, value in fields.items() if value is not None}
    op = _implied_op(given) if op is None else parse_name("op", op, OPS, dialect.fold)
    record = OPS[op]
    if system.section not in record.sections:
        sections = " and ".join(f"§{section}" for section in record.sections)
        raise InvalidInput(f"op: {system.name} has no {op}, which belongs to {sections}")
    if record.is_derived and not dialect.is_protocol:
        given = DEFAULTS | given
    if missing := [field for field in record.fields if field not in given]:
        raise InvalidInput(f"{missing[0]}: missing, and {op} needs it")
    n = _degree(system, given["n"]) if record.has_n else 0
    D = _indices("index", system, [given["index"]]) if record.has_index else ()
    D = _indices("indices", system, given["indices"]) if record.has_indices else D
    has_form = record.takes_form and "form" in given
    form = _form(system, D, given["form"], dialect) if has_form else None
    order = parse_whole("order", given["order"], (0, HIGHEST_ORDER)) if record.has_order else 0
    return Query(op, system, D, n, form=form, order=order)


def at_point(query: Query, coordinates: Mapping[str, Number]) -> Query:
    """Coordinates that the family does not have are ignored."""
    system, choose = query.system, query.record.density
    coordinates = by_papers_names(system, coordinates)
    density = choose and choose(system, coordinates)
    return replace(query, point=_located(query, coordinates), density=density)


def _names_for(query: Query, given: Collection[str]) -> tuple[str, ...]:
    """In §4 the system has an x, although the polynomials take only η. There x may stand alone."""
    names = coordinate_names(query.system)
    return names if not query.record.is_physical or {*names} & {*given} else ("x",)


def _object(field: str, given: Any) -> Mapping[str, Any]:
    if not isinstance(given, Mapping):
        raise InvalidInput(f"{field}: {'missing' if given is None else 'must be an object'}")
    return given


def _implied_op(given: Mapping[str, Any]) -> str:
    """The polynomial whose fields are given. `indices` outweighs `index`, and that `n`."""
    fitting = [op for op in OPS.values() if op.is_polynomial and {*op.fields} <= given.keys()]
    if fitting:
        return max(fitting, key=lambda op: (op.has_indices, op.has_index, op.has_n)).name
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
    if query.record.is_physical and given.keys() <= {"x"} and "x" in coordinates:
        return _at_x(query, coordinates["x"])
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


def _at_x(query: Query, x: Number) -> Point:
    """Where η alone is left of the point, x must first be seen to lie in the physical domain."""
    system = query.system
    if "x" in system.coordinate_names:
        point = _point(query, "x", x)
        if point.x is not None or isinstance(system, Lattice):
            return point
    assert isinstance(system, Continuous)
    place, interval = place_at(system, "x", x), system.interval
    if place.end is None and interval.length_over_pi:  # then η is a cosine
        return Point(Computable(lambda: ball(place.eta).real))
    at_end = None if place.end is None else interval.eta_at_ends[place.end]
    eta = interval.eta(x) if at_end is None else fmpq(at_end)
    return Point(eta, eta)


def _point(query: Query, name: str, value: Number) -> Point:
    check_exponent(query.system, name, value, is_physical=query.record.is_physical)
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
