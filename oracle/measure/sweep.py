"""All zeros of a real polynomial whose zeros are simple and mostly real, in about degree² steps.

The real ones are found from left to right by Laguerre's iteration, each from a guess that continues
the spacing of those before. Aberth's iteration finds the rest. Neither needs to be trusted: there
is a zero within degree · |P/P′| of any point, and if as many such discs as the degree are apart,
each holds exactly one. That zero is real if the disc's centre is.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, combinations, pairwise
from operator import sub
from typing import NamedTuple

from flint import acb, acb_poly, arb, arb_poly, ctx, fmpq

from miopspec.oracle import progress
from miopspec.reference.numbers.balls import working_precision

MOST_STEPS = 200
"""For one zero. From a poor guess, each step doubles the distance from the zero before."""
GUARD_BITS = 24
ORDER = 16
"""Of the extrapolation that guesses the next zero."""


class TooCoarse(Exception):
    """The coefficients' balls are too wide. The sweep can go on from narrower ones."""


class _Zero(NamedTuple):
    centre: arb
    radius: arb
    rises: bool
    """Whether the polynomial is positive just to its right."""
    room: arb
    """About the distance to the zeros beside it."""


class Sweep:
    """It keeps the zeros found so far, so that a call at a higher precision goes on from them."""

    def __init__(self, start: fmpq, bits: int) -> None:
        """Few zeros should lie below `start`. Each is found to `bits` bits."""
        self._start, self._bits = start, bits
        self._unit = arb((1, -bits))
        self._real: list[_Zero] = []
        self._differences: list[float] = []
        """The backward differences of the logarithm of each gap over the one before."""
        self._is_swept = False

    def zeros(self, coefficients: Sequence[arb]) -> list[acb] | None:
        """Balls that hold one zero each, or None if the polynomial is not of this kind.

        The first and the last coefficient must be known not to be zero.
        """
        P = arb_poly(list(coefficients))
        degree, slope = P.degree(), P.derivative()
        functions = P, slope, slope.derivative()
        while not self._is_swept and len(self._real) < degree:
            progress.count(len(self._real), "zeros", degree)
            found = self._next(functions)
            if found:
                self._add(found)
            self._is_swept = not found
        real = [zero.centre + arb(0, zero.radius) for zero in self._real]
        if 2 * len(real) < degree or not all(a < b for a, b in pairwise(real)):
            return None
        if len(real) == degree:
            return [*map(acb, real)]
        others = _others(P, [zero.centre for zero in self._real], self._bits)
        if others is None or any(a.overlaps(b) for a, b in combinations(others, 2)):
            return None
        if any(a.overlaps(acb(b)) for a in others if a.imag.contains(0) for b in real):
            return None
        return [*map(acb, real), *(acb(z.real) if z.imag.mid() == 0 else z for z in others)]

    def _next(self, functions: Sequence[arb_poly]) -> _Zero | None:
        """The zero to the right of the last one."""
        if not self._real:
            return self._from(arb(self._start).mid(), *functions)
        last = self._real[-1]
        if (gap := self._next_gap()) is not None:
            guess = _rounded(last.centre + gap, _log2(gap) - 2 * GUARD_BITS)
            found = self._from(guess, *functions)
            if found and abs(found.centre - guess) < gap / 8:  # else it may have skipped some
                return found
        step = last.room / 16
        return self._from(_rounded(last.centre + step, _log2(step) - GUARD_BITS), *functions)

    def _from(self, x: arb, P: arb_poly, slope: arb_poly, bend: arb_poly) -> _Zero | None:
        """Iterates from a guess. P's sign tells on which side of the next zero a point is."""
        degree, last = P.degree(), self._real[-1] if self._real else None
        is_positive = last and last.rises
        behind = last.centre + last.radius if last else arb(self._start)
        room = arb(0)
        for _ in range(MOST_STEPS):
            value, first = P(x), slope(x)
            radius = degree * value.abs_upper() / first.abs_lower()
            if not self._is_narrow(radius, x, room):  # else P″ is not needed
                second = bend(x)
                room = _room(x - behind if last else arb(0), first, second)
            if self._is_narrow(radius, x, room):
                return _Zero(x, radius.upper(), first > 0, room)
            if value.rel_accuracy_bits() < GUARD_BITS:
                raise TooCoarse
            is_positive = value > 0 if is_positive is None else is_positive
            step = _laguerre_step(degree, value, first, second, (value > 0) == is_positive)
            if step is None or not (x := (x + step).mid()) > behind:
                return None
            # Horner's rule is many times faster at a point that has few bits.
            gained = min(max(_log2(room) - _log2(step), 0) * 3, self._bits)
            grain = min(_log2(step), _log2(_least(abs(x), room)) - gained) - 2 * GUARD_BITS
            x = _rounded(x, grain)
        return None

    def _is_narrow(self, radius: arb, x: arb, room: arb) -> bool:
        return radius < abs(x).min(room) * self._unit

    def _add(self, zero: _Zero) -> None:
        self._real.append(zero)
        if len(self._real) >= 3:
            a, b, c = (each.centre for each in self._real[-3:])
            with working_precision(64):
                growth = float(((c - b) / (b - a)).log())
            self._differences = [*accumulate(self._differences, sub, initial=growth)][:ORDER]

    def _next_gap(self) -> arb | None:
        """A guess that is right to a third of the bits leaves only one step to take."""
        if (growth := _extrapolated(self._differences)) is None:
            return None
        with working_precision(64):
            return (self._real[-1].centre - self._real[-2].centre) * arb(growth).exp()


def _extrapolated(differences: list[float]) -> float | None:
    """The next term of a sequence, from its backward differences up to the smallest.

    None if the same rule would have been far off for the last term.
    """
    if len(differences) < 3:
        return None
    errors = [abs(a) + abs(b) for a, b in pairwise(differences[1:])]  # one alone may pass zero
    order = 2 + errors.index(min(errors))
    return sum(differences[:order]) if min(errors) < 0.25 else None


def _room(behind: arb, first: arb, second: arb) -> arb:
    """At a zero, P″/2P′ is the sum of the inverse distances to the others."""
    return _least(abs(behind), abs(first.mid() / second.mid()))


def _least(first: arb, second: arb) -> arb:
    """Of those that are positive and finite."""
    return min([each.mid() for each in (first, second) if each.mid() > 0] or [arb(1)])


def _laguerre_step(degree: int, value: arb, first: arb, second: arb, rightward: bool) -> arb | None:
    """With real zeros alone, it never passes the nearest one in that direction."""
    G = first.mid() / value.mid()
    H = G * G - second.mid() / value.mid()
    root = abs(((degree - 1) * (degree * H - G * G)).mid()).sqrt()
    divisor = (root - G if rightward else root + G).mid()
    return (degree / divisor * (1 if rightward else -1)).mid() if divisor > 0 else None


def _others(P: arb_poly, known: list[arb], bits: int) -> list[acb] | None:
    """Boxes around discs for the zeros of P beside the `known` ones."""
    degree, Q = P.degree(), arb_poly.from_roots(known)
    value, slope, known_value, known_slope = map(acb_poly, (P, P.derivative(), Q, Q.derivative()))

    def disc(z: acb) -> acb:
        radius = degree * value(z).abs_upper() / slope(z).abs_lower()
        return z + acb(arb(0, radius), arb(0, radius))

    def pull(z: acb) -> acb | None:
        """The sum of the inverse distances to the other zeros; None at one of them."""
        here, steepness, there = value(z), slope(z), known_value(z)
        if degree * here.abs_upper() < steepness.abs_lower() * _smaller_part(z, bits):
            return None
        if min(here.rel_accuracy_bits(), there.rel_accuracy_bits()) < GUARD_BITS:
            raise TooCoarse
        return steepness.mid() / here.mid() - known_slope(z).mid() / there.mid()

    size = abs(P[0] / P[degree] / Q[0]) if Q[0] != 0 else arb(1)
    points = _aberth(pull, [*_circle(degree - len(known), size)], 3 * bits + 2 * GUARD_BITS)
    if points is None:
        return None
    boxes = [*map(disc, points)]
    real = [disc(acb(box.real.mid())) for box in boxes if box.imag.contains(0)]
    upper = [box for box in boxes if box.imag > 0]
    found = [*real, *upper, *(box.conjugate(exact=True) for box in upper)]
    return found if len(found) == len(points) else None


def _smaller_part(z: acb, bits: int) -> arb:
    """The error that leaves `bits` bits in each part, unless one is too small to be seen."""
    unit = arb(2) ** -(bits + 4)
    return abs(z.real).min(abs(z.imag)).max(abs(z) * unit) * unit


def _circle(count: int, product: arb) -> Iterator[acb]:
    """Points whose sizes have this product, off the real axis and not symmetric about it."""
    radius = product.mid().root(count)
    for k in range(count):
        yield _short(radius * acb(arb(2 * k + 0.3) / count).exp_pi_i(), GUARD_BITS)


def _aberth(pull: Callable[[acb], acb | None], points: list[acb], bits: int) -> list[acb] | None:
    """Newton's method for all points at once, each repelled by the others."""
    moving = [*range(len(points))]
    for _ in range(MOST_STEPS + 20 * len(points)):
        for k in [*moving]:
            if (total := pull(z := points[k])) is None:
                moving.remove(k)
                continue
            total -= sum(1 / (z - other) for j, other in enumerate(points) if j != k)
            if not (step := 1 / total.mid()).is_finite():
                return None
            gained = max(_log2(abs(z)) - _log2(abs(step)), 0)
            points[k] = _short(z - step, min(3 * gained + 2 * GUARD_BITS, bits, ctx.prec))
        if not moving:
            return points
    return None


def _log2(x: arb) -> int:
    mantissa, exponent = x.mid().man_exp()
    return int(exponent) + mantissa.bit_length()


def _rounded(x: arb, exponent: int) -> arb:
    """To a multiple of 2^exponent."""
    mantissa, own = x.mid().man_exp()
    shift = exponent - int(own)
    return arb((mantissa >> shift, exponent)) if shift > 0 else x.mid()


def _short(z: acb, bits: int) -> acb:
    grain = _log2(abs(z)) - bits
    return acb(_rounded(z.real, grain), _rounded(z.imag, grain))
