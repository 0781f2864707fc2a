"""The eigenfunctions and the potentials across the physical domain, at points fit for drawing."""

from collections.abc import Sequence
from math import isfinite

from miopspec.oracle import cost, progress
from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.balls.enclosures import is_interpolated
from miopspec.oracle.measure.domain import last_x
from miopspec.oracle.measure.eigenfunctions import Eigenfunction
from miopspec.oracle.measure.weights import Measure
from miopspec.oracle.measure.zeros import zeros_cost
from miopspec.oracle.operators.potentials import Potential
from miopspec.oracle.reading.coordinates import x_is_eta
from miopspec.reference.errors import InvalidInput
from miopspec.reference.potentials import POTENTIALS
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import Index, System
from miopspec.spec.limits import FARTHEST_WEIGHT

INVISIBLE = 3e-3
"""As a share of a curve's height."""


def curves(measure: Measure, truths: Sequence[Truth]) -> tuple[list[float], list[list[float]]]:
    """Values of x, as far as there is anything to see; and each polynomial's curve at them.

    With the textbook's names, x and the measure are the textbook's.
    """
    count = 300 + 10 * max(truth.query.n for truth in truths)
    cost.afford(sum(_cost(truth, count) for truth in truths))
    start, end = 0, last_x(measure.system)
    if not isfinite(end):
        end = 4
        while (visible := _visible_end(measure, truths, end)) > 0.75 * end:
            if end == FARTHEST_WEIGHT:
                raise InvalidInput(f"the curves reach past the limit of x = {end:,} for a plot")
            end = min(2 * end, FARTHEST_WEIGHT)
        end = visible
    elif x_is_eta(measure.system):
        start, end = -1, 1
    xs = _points(measure, start, end, count)
    return xs, _sampled(measure, truths, xs)


def potential_curves(
    system: System, D: tuple[Index, ...], xs: Sequence[float]
) -> dict[str, list[float]]:
    """By its label, each of the family's potentials; or the two parts of a complex one."""
    found = {}
    for name, definition in POTENTIALS[system.section].items():
        values = Potential(name, system, system.parameters, D).doubles(_coordinate(system), xs)
        parts = ("Re ", "Im ") if definition.is_complex else ("",)
        for k, part in enumerate(parts):
            found[part + name.replace("_", " ")] = [value[k] for value in values]
    return found


def _cost(truth: Truth, points: int) -> float:
    """Of one polynomial's curve, and of the zeros that are drawn beside it."""
    query = truth.query
    bits, q = 53 + cost.bits_lost(query), query.system.parameters.get("q")
    per_point = cost.horner_cost(query, bits)
    if q and not isinstance(query.system, Lattice):  # the weight is ten infinite products
        per_point += 1e-4 * float(min(1 / (1 - q), 10**30))
    expansion = cost.ball_polynomial_cost(query, bits, is_interpolated(query))
    return expansion + points * per_point + zeros_cost(truth, 17)


def _visible_end(measure: Measure, truths: Sequence[Truth], end: float) -> float:
    xs = _points(measure, 0, end, 40)
    last = 0
    for curve in _sampled(measure, truths, xs):
        least = INVISIBLE * max(map(abs, curve))  # if all underflow, the curve lies farther out
        last = max(last, *(k for k, y in enumerate(curve) if abs(y) >= least))
    return xs[min(last + 1, len(xs) - 1)]


def _points(measure: Measure, start: int, end: float, count: int) -> list[float]:
    if isinstance(measure.system, Lattice):
        return [*range(0, int(end) + 1, 1 + int(end) // (10 * count))]
    step = (end - start) / count
    return [start + (k + 0.5) * step for k in range(count)]  # a weight may be infinite at an end


def _sampled(measure: Measure, truths: Sequence[Truth], xs: Sequence[float]) -> list[list[float]]:
    coordinate = _coordinate(measure.system)
    each = progress.counted(truths, "curves", len(truths))
    found = (Eigenfunction(measure, truth).doubles(coordinate, xs) for truth in each)
    return [[real for real, _ in curve] for curve in found]


def _coordinate(system: System) -> str:
    return "eta" if x_is_eta(system) else "x"
