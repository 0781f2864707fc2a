"""The regions of the input. A fault may be confined to one, so a run asks in them all."""

from bisect import bisect
from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpq

from miopspec.oracle.floats.inputs import site_of
from miopspec.oracle.nodes import on_circle
from miopspec.oracle.ops import OPS
from miopspec.oracle.query import Query
from miopspec.reference.families import FAMILIES
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I, real_and_imaginary
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import System
from miopspec.strategies.numbers import Numbers

# Each band starts at one of these, and ends before the next.
SIZES = (0, 1, 3, 5, 7)
DEGREES = (0, 5, 10, 15, 21, 51)
BASES = (fmpq(0), fmpq(1, 2), fmpq(9, 10))
SITES = (0, 5, 13, 41, 121)
"""The last band is far out, and has fewer cases."""

_EDGES = {
    "laguerre": ("1/10000", "1/50", 1, 8, 40, 200, 1500),
    "wilson": ("1/10000", "1/50", 1, 5, 20, 100, 1000),
    "jacobi": ("1/500", "1/20", "1/4", 1, 4, 20, 500),
    "askey_wilson": ("1/500", "1/20", "1/4", 1, 4, 20, 500),
}
"""Of the bands of η, of x, and of the tangent of half the angle whose cosine is η. The first and
the last band are far out."""
EDGES = {family: [fmpq(str(edge)) for edge in edges] for family, edges in _EDGES.items()}

Span = tuple[int, int]


class Region(NamedTuple):
    """The number of each band. None is for what the request does not have."""

    M: int
    degree: int
    """Of n, or of the highest index where there is no n."""
    zone: int | None
    """Of the point. −1 is off the physical domain."""
    q: int | None


def region_of(query: Query) -> Region:
    q = query.system.parameters.get("q")
    degree = query.n if query.op == "multi_indexed" else max(query.indices, default=[query.n])[0]
    return Region(
        bisect(SIZES, query.M) - 1,
        bisect(DEGREES, degree) - 1,
        None if query.point is None else _zone_of(query),
        None if q is None else bisect(BASES, q) - 1,
    )


def _zone_of(query: Query) -> int:
    assert query.point is not None
    system, (eta, x) = query.system, query.point
    if x is None or not system.in_domain(x):
        return -1
    if (site := site_of(query)) is not None:
        return bisect(SITES, site, hi=len(SITES) - 1) - 1
    square = {"laguerre": eta * eta, "wilson": eta}.get(system.name) or (1 - eta) / (1 + eta)
    return bisect([edge**2 for edge in EDGES[system.name][1:-1]], real_and_imaginary(square)[0])


def spans(starts: Sequence[int], highest: int) -> list[Span]:
    """The first and last value of each band, up to the highest."""
    ends = [*(start - 1 for start in starts[1:]), highest]
    return [(a, min(b, highest)) for a, b in zip(starts, ends, strict=True) if a <= highest]


def zones(family: str) -> tuple[list[int], list[int]]:
    """The near ones, and those far out."""
    return ([0, 1, 2], [3]) if FAMILIES[family].section == 2 else ([1, 2, 3, 4], [0, 5])


def sizes(op: str, most: int) -> list[Span]:
    return spans(SIZES, most) if OPS[op].has_indices else [(0, 0)]


def draw_site(numbers: Numbers, zone: int) -> int:
    first, last = SITES[zone], SITES[zone + 1] - 1
    return numbers.integer(first, min(last, first + numbers.reach // 2 if zone < 3 else last))


def draw_within(numbers: Numbers, system: System, zone: int) -> Number:
    """A physical point of a continuous family."""
    assert not isinstance(system, Lattice)
    low, high = EDGES[system.name][zone : zone + 2]
    if zone == 0:  # evenly in the logarithm
        t = low * numbers.between(1, 2) * numbers.one_of((10, 3, 1))
    else:
        t = numbers.between(low, high)
    z = on_circle(t)
    return {"laguerre": t, "wilson": I * t, "askey_wilson": z}.get(system.name) or (z + 1 / z) / 2


def draw_base(numbers: Numbers, family: str, band: str) -> fmpq:
    """q. Askey-Wilson's is a square."""
    q, root = _BASES[band]
    base = numbers.one_of(root if family == "askey_wilson" else q)
    return base**2 if family == "askey_wilson" else base


def _fractions(low: float, high: float, denominators: Sequence[int]) -> list[fmpq]:
    return [*{fmpq(k, d): 0 for d in denominators for k in range(1, d) if low <= k / d < high}]


_BASES = {
    "low": (_fractions(0, 0.5, (*range(3, 11), 24)), _fractions(0.14, 0.707, range(2, 11))),
    "middle": (_fractions(0.5, 0.9, range(2, 11)), _fractions(0.708, 0.948, (*range(4, 11), 16))),
    "high": (_fractions(0.9, 1, (10, 12, 16, 20, 25, 32, 50)), _fractions(0.95, 1, (20, 32, 64))),
    "highest": ([fmpq(99, 100)], [fmpq(199, 200)]),
    "short": (_fractions(0.5, 1, range(2, 6)), _fractions(0.6, 1, (3, 4))),
}
"""The values of q, and of Askey-Wilson's √q. A `short` one is cheap at high degrees."""
Q_BANDS = ("low", "middle", "high")
