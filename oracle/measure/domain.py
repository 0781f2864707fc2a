"""Where a point lies in the physical domain: at which site, or at which x of the interval."""

from math import inf, pi
from typing import NamedTuple

from flint import acb, arb, fmpq

from miopspec.oracle.balls.inputs import as_number
from miopspec.oracle.query import Query
from miopspec.reference.continuous import Continuous
from miopspec.reference.errors import InvalidInput
from miopspec.reference.intervals import Interval
from miopspec.reference.numbers.balls import Computable, ball, working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import conjugate, real_and_imaginary
from miopspec.reference.orthogonality.admissibility import beyond_domain
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import System
from miopspec.spec.limits import FARTHEST_WEIGHT

ROUNDING = 1e-6
"""By which a float may overshoot π or π/2, or miss the unit circle."""


class IntervalPoint(NamedTuple):
    """A point of the closed interval, in §3 or §4."""

    x: Number
    eta: Number
    end: int | None
    """0 at x = 0, 1 at the other end, and None between."""


def last_x(system: System) -> float:
    """The end of the physical domain, which starts at x = 0."""
    if isinstance(system, Continuous) and (share := system.interval.length_over_pi):
        return pi * float(share)
    return inf if system.N is None else system.N


def is_plainly_inside(system: System, coordinate: str, point: Number) -> bool:
    """Whether it is a Python number that needs no closer look: a site, or clear of both ends."""
    if type(point) not in (int, float):
        return False
    if isinstance(system, Lattice):
        last = min(last_x(system), FARTHEST_WEIGHT)
        return coordinate == "x" and point % 1 == 0 and 0 <= point <= last
    low, high = (0, last_x(system)) if coordinate == "x" else system.eta_range
    return coordinate != "z" and bool(low < point and (high is None or point < high))


def site_at(query: Query, coordinate: str, value: Number) -> int:
    """η is that of the query's polynomial."""
    system, site = query.system, None
    assert isinstance(system, Lattice)
    if not isinstance(value, fmpq):
        pass
    elif coordinate == "x":
        site = int(value) if value.q == 1 else None
    elif coordinate == "z" or system.N is None:
        site = system.site(value if coordinate == "z" else system.point_at(value))
    else:
        site = next((x for x in range(system.N + 1) if query.eta(system.lattice(x)) == value), None)
    if site is None or not 0 <= site <= last_x(system):
        sites = "0, 1, 2, …" if system.N is None else f"0 to {system.N}"
        raise InvalidInput(f"point: the weight lives on the lattice, at exactly x = {sites}")
    if site > FARTHEST_WEIGHT:
        raise InvalidInput(f"point: x is past the limit of {FARTHEST_WEIGHT:,} for a weight")
    return site


def place_at(system: Continuous, coordinate: str, value: Number) -> IntervalPoint:
    """`value` is an exact number, a `Computable` or a SymPy expression."""
    interval = system.interval
    number = as_number("point", value, "a weight")
    with working_precision(4096):
        if not _is_inside(system, coordinate, ball(number)):
            raise InvalidInput(f"point: the weight lives on {_in_words(interval, coordinate)}")
    if coordinate == "eta":
        ends = interval.eta_at_ends
        end = next((k for k in (0, 1) if isinstance(value, fmpq) and value == ends[k]), None)
        return IntervalPoint(Computable(lambda: interval.x(ball(number)).real), number, end)
    if coordinate == "z":
        end = int(value < 0) if isinstance(value, fmpq) else None
        x = Computable(lambda: ball(number).arg())
    else:
        is_last = isinstance(number, Computable) and _is_last_x(interval, value)
        end = 1 if is_last else 0 if value == 0 else None
        x = Computable(lambda: _reflected(interval, ball(number).real))
    return IntervalPoint(x, Computable(lambda: interval.eta(ball(x))), end)


def eta_at(interval: Interval, coordinate: str, value: Number) -> Number:
    """η, at an exact value of any coordinate: exact if it is rational, or else a `Computable`.

    Only the angle of z counts, since a float misses the unit circle.
    """
    if coordinate == "x":
        return interval.eta(value, _cosine)
    if coordinate == "eta" or value * conjugate(value) == 1:
        return value if coordinate == "eta" else real_and_imaginary(value)[0]
    return Computable(lambda: ball(value).real / abs(ball(value)))


def eta_expression(interval: Interval, coordinate: str, value: Number) -> Number:
    """As `eta_at`, for a value that may be a SymPy expression, and as one."""
    import sympy

    from miopspec.oracle.symbolic.expressions import to_sympy

    value = to_sympy(value)
    if coordinate == "x":
        return interval.eta(value, sympy.cos)
    return value if coordinate == "eta" else sympy.re(value) / abs(value)


def _cosine(angle: Number) -> Number:
    return Computable(lambda: ball(angle).cos()) if angle else fmpq(1)


def _is_inside(system: System, coordinate: str, value: acb) -> bool:
    if coordinate == "z":
        return bool(abs(abs(value) - 1) < ROUNDING and value.imag > -ROUNDING)
    if coordinate == "eta":
        return not beyond_domain(system, value) > 0
    is_past = value.real > last_x(system) + ROUNDING
    return value.imag.is_zero() and not value.real < 0 and not is_past


def _in_words(interval: Interval, coordinate: str) -> str:
    if coordinate == "z":
        return "the upper half of the unit circle"
    if (share := interval.length_over_pi) is None:
        return f"{coordinate} ≥ 0"
    if coordinate == "eta":
        return "{} ≤ eta ≤ {}".format(*interval.eta_range).replace("-", "−")
    return "0 ≤ x ≤ π" + ("" if share == 1 else f"/{1 / share}")


def _reflected(interval: Interval, x: arb) -> arb:
    """Back into the interval, where a rounded π has overshot it."""
    if (share := interval.length_over_pi) and x > (end := arb.pi() * share):
        return 2 * end - x
    return x


def _is_last_x(interval: Interval, expression: Number) -> bool:
    import sympy

    share = interval.length_over_pi
    return share is not None and bool(expression == sympy.pi * int(share.p) / int(share.q))
