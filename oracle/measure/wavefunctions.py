"""P_{D,n} · √(weight/norm) across the physical domain, in doubles that are good enough to draw."""

from collections.abc import Sequence
from math import isfinite

from flint import acb_poly, arb, fmpq

from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.balls.rounding import rounded, to_bits
from miopspec.oracle.measure.domain import last_x
from miopspec.oracle.measure.weights import Measure
from miopspec.oracle.query import Query
from miopspec.oracle.reading.conversion import exact_number
from miopspec.oracle.reading.validation import x_is_eta
from miopspec.reference.continuous import Continuous
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.numbers.balls import ball, working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.system import Lattice
from miopspec.spec.limits import FARTHEST_WEIGHT, MOST_EXTRA_BITS

INVISIBLE = 3e-3
"""As a share of a curve's height."""


def curves(measure: Measure, truths: Sequence[Truth]) -> tuple[list[float], list[list[float]]]:
    """Values of x, as far as there is anything to see; and each polynomial's curve at them.

    With the textbook's names, x and the measure are the textbook's.
    """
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
    xs = _points(measure, start, end, 300 + 10 * max(truth.query.n for truth in truths))
    return xs, _sampled(measure, truths, xs)


def _visible_end(measure: Measure, truths: Sequence[Truth], end: float) -> float:
    xs = _points(measure, 0, end, 40)
    last = 0
    for curve in _sampled(measure, truths, xs):
        least = INVISIBLE * max(map(abs, curve))
        last = max(last, *(k for k, y in enumerate(curve) if abs(y) >= least))
    return xs[min(last + 1, len(xs) - 1)]


def _points(measure: Measure, start: int, end: float, count: int) -> list[float]:
    if isinstance(measure.system, Lattice):
        return [*range(0, int(end) + 1, 1 + int(end) // (10 * count))]
    step = (end - start) / count
    return [start + (k + 0.5) * step for k in range(count)]  # a weight may be infinite at an end


def _sampled(measure: Measure, truths: Sequence[Truth], xs: Sequence[float]) -> list[list[float]]:
    points, name = [*map(exact_number, xs)], "eta" if x_is_eta(measure.system) else "x"
    weights = [_roughly(measure.weight({name: x}, exact=False)) for x in points]
    norms = [_roughly(measure.norm(truth.query.n, exact=False)) for truth in truths]
    return [_curve(truth, points, weights, norm) for truth, norm in zip(truths, norms, strict=True)]


def _roughly(positive: Number) -> arb:
    """As a ball, since it may lie far outside the range of a double."""
    (mantissa, exponent), _ = rounded(positive, to_bits(30))
    return arb((mantissa, exponent))


def _curve(truth: Truth, xs: Sequence[fmpq], weights: Sequence[arb], norm: arb) -> list[float]:
    query, system, bits = truth.query, truth.query.system, 128
    while bits <= MOST_EXTRA_BITS:
        with working_precision(bits):
            if isinstance(system, Lattice):
                lattice: Number = truth.system_in_balls()
                in_balls = Query(query.op, lattice, query.indices)
                etas = [in_balls.eta(lattice.lattice(int(x))) for x in xs]
            else:
                assert isinstance(system, Continuous)
                etas = [x if x_is_eta(system) else system.interval.eta(x) for x in map(ball, xs)]
            P = acb_poly(truth.coefficient_balls())
            ys = [P(eta).real * (w / norm).sqrt() for eta, w in zip(etas, weights, strict=True)]
            if max(y.rad() for y in ys) < INVISIBLE / 10 * max(y.abs_lower() for y in ys):
                return [float(y.mid()) for y in ys]
        bits *= 2
    raise Undefined(f"the curve cannot be told from zero with {MOST_EXTRA_BITS} bits")
