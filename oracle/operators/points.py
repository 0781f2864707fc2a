"""From a point in any coordinate to the carried point, which the formula of a potential takes."""

from flint import acb, fmpq

from miopspec.oracle.balls.enclosures import Ball
from miopspec.oracle.balls.inputs import as_number
from miopspec.oracle.measure.domain import eta_at, eta_expression, place_at, site_at
from miopspec.oracle.query import Query
from miopspec.oracle.reading.coordinates import check_exponent
from miopspec.oracle.reading.parameters import is_exact
from miopspec.reference.errors import InvalidInput
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.intervals import Interval
from miopspec.reference.numbers.balls import Computable, ball
from miopspec.reference.numbers.composite import Number
from miopspec.reference.oqm.system import Differential
from miopspec.reference.rdqm.system import Lattice, QLattice
from miopspec.reference.system import Index, System


def needs_inverting(system: System, coordinate: str) -> bool:
    """In §2 and §3 two points may share an η, and their potentials differ."""
    return coordinate == "eta" and not isinstance(system, Differential)


def resolved(
    system: System, D: tuple[Index, ...], coordinate: str, given: Number
) -> tuple[str, Number]:
    """The point in a coordinate that the system can carry, as an exact number or a `Computable`.

    Of two points with one η, it is the one in the physical domain.
    """
    if isinstance(system, Differential) and coordinate == "x":
        coordinate, given = "eta", _eta_at_x(system.interval, given)
    value = as_number("point", given, "a potential")
    if is_exact(value):
        check_exponent(system, coordinate, value, is_physical=True)
    if not needs_inverting(system, coordinate):
        return coordinate, value
    try:
        if isinstance(system, Lattice):
            return "x", fmpq(site_at(Query("multi_indexed", system, D), coordinate, value))
        assert isinstance(system, Analytic)
        x = place_at(system, coordinate, value).x
    except InvalidInput:
        raise InvalidInput("point: eta must lie in the physical domain; or else give x") from None
    point = system.rational_point_at(value) if isinstance(value, fmpq) else None
    if point is None:
        return "x", Computable(lambda: ball(x).real)
    return next(iter(system.coordinates(point).items()))


def _eta_at_x(interval: Interval, x: Number) -> Number:
    if is_exact(x):
        return eta_at(interval, "x", x)
    from miopspec.oracle.reading.constants import exact_if_rational

    return exact_if_rational(eta_expression(interval, "x", x), "point")  # as at x = π/4


def carried_ball(system: System, coordinate: str, value: Ball) -> Ball:
    """For a system in balls, and a coordinate that needs no inverting."""
    if coordinate == "x":
        match system:
            case QLattice():
                return system.q**value
            case Analytic():
                return system.carried(acb(value))
            case Differential():
                return system.interval.eta(value)
    return value
