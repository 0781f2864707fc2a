"""The noise model: how far rounding could take an honest algorithm from the truth, case by case."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import zip_longest

from flint import fmpq

from miopspec.oracle.floats import derived
from miopspec.oracle.floats.conditioning import ZERO, solve
from miopspec.oracle.floats.routes import Breadth, Route, interpolation_noise, routes
from miopspec.oracle.floats.uncertain import SAFETY, leaves_digits, size
from miopspec.oracle.query import Query
from miopspec.reference.errors import Undefined
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.polynomials import horner, lagrange_basis
from miopspec.spec.limits import MOST_NOISE_SECONDS

CHEBYSHEV_GROWTH = fmpq(5, 2)
"""Of the coefficients of Chebyshev's polynomials, with each degree: about 1 + √2."""


class Unbounded(Exception):
    """The model has no bound here: an algorithm overflows, or none applies."""


def explains(query: Query, bits: int, breadth: Breadth, errors: Mapping[int, fmpq]) -> bool | None:
    """Whether each error, by its position, is within SAFETY times the noise of some algorithm.

    None where the model has no bound. Most errors are explained by the first algorithm tried.
    """
    left = dict(errors)
    try:
        for noise in _noises(query, bits, breadth):
            left = {k: e for k, e in left.items() if e > SAFETY * noise[min(k, len(noise) - 1)]}
            if not left:
                return True
    except Unbounded:
        return None
    return False


def one_explains_all(query: Query, bits: int, errors: Sequence[fmpq], doubtful: list[int]) -> bool:
    """Whether a single usual algorithm would make the doubtful errors in a list of zeros.

    At high degree every zero is spoiled by some algorithm. But none spoils them all alike, and none
    spoils one zero while it spares others that are as hard for it.
    """
    stablest: list[fmpq] = []
    with suppress(Unbounded):
        for noise in _noises(query, bits, Breadth.USUAL):
            stablest = stablest or noise
            left = [k for k in doubtful if errors[k] > SAFETY * stablest[k]]
            if all(_is_typical(k, errors, noise) for k in left):
                return True
    return False


def _is_typical(k: int, errors: Sequence[fmpq], noise: Sequence[fmpq]) -> bool:
    """Whether an error is within its noise, and some number with as much noise comes near it."""
    if errors[k] > SAFETY * noise[k]:
        return False
    peers = [errors[j] for j in range(len(errors)) if j != k and 10 * noise[j] >= noise[k]]
    return len(peers) < 2 or errors[k] <= SAFETY * max(peers)


def overflows(query: Query, bits: int) -> bool:
    """Whether one of the usual algorithms comes near the end of the range of the floats."""
    try:
        return not [*_noises(query, bits, Breadth.USUAL)]
    except Unbounded:
        return True


def may_lose_a_pivot(query: Query, bits: int) -> bool:
    """Whether rounding may leave nothing of a leading minor, which is a Ξ of the first indices."""
    if not query.record.takes_form or query.point is None or query.point.x is None:
        return False
    for count in range(1, query.columns):
        minor = Query("denominator", query.system, query.indices[:count]).at(query.point.x)
        with suppress(Undefined):
            if explains(minor, bits, Breadth.USUAL, {0: size(_truth(minor, bits))}):
                return True
    return False


def _noises(query: Query, bits: int, breadth: Breadth) -> Iterator[list[fmpq]]:
    """Of one algorithm after another."""
    if query.record.is_derived:
        model = derived.Model(bits, breadth, lambda of: _noises(of, bits, breadth))
        return derived.noises(query, model)
    if _cost(query, bits) > MOST_NOISE_SECONDS:
        raise Unbounded
    if query.wants_coefficients:
        return _coefficient_noises(query, bits, breadth)
    return ([noise] for noise in _value_noises(query, bits, breadth))


def _value_noises(query: Query, bits: int, breadth: Breadth) -> Iterator[fmpq]:
    truth, has_route = _truth(query, bits), False
    yield size(truth) / 2**bits
    for among in sorted({Breadth.PLAIN, min(breadth, Breadth.DIRECT)}):  # plain ones mostly suffice
        for seed, route in enumerate(routes(query, among), 50 * among):
            noise = _route_noise(route, query, truth, bits, seed, among)
            if isinstance(noise, Unbounded):
                raise Unbounded
            if noise is not None:
                has_route = True
                yield noise
    if not has_route:
        yield from _noises_nearby(query, bits, breadth)
    if breadth > Breadth.PLAIN and query.point is not None:
        terms = [*map(size, solve(replace(query, point=None), 8))]
        yield fmpq(horner(terms, size(query.point.eta)) / 2**bits)  # Horner's rule on the result
        if breadth >= Breadth.ANY:
            try:
                yield interpolation_noise(query, bits)
            except ZeroDivisionError:  # two nodes coincide
                raise Unbounded from None
        if breadth == Breadth.EXPANDED:
            for listed in _noises(replace(query, point=None), bits, Breadth.ANY):
                each = [listed[min(k, len(listed) - 1)] for k in range(query.degree + 1)]
                yield fmpq(horner(each, size(query.point.eta)))


@lru_cache(maxsize=64)
def _truth(query: Query, bits: int) -> Number:
    return solve(query, bits + 24)[0]


@lru_cache(maxsize=256)
def _route_noise(
    route: Route, query: Query, truth: Number, bits: int, seed: int, breadth: Breadth
) -> fmpq | Unbounded | None:
    """None where the route divides by zero, for then no honest target takes it."""
    try:
        noise = route.noise(query, truth, bits, seed, breadth)
    except (ZeroDivisionError, OverflowError):
        return None if route.is_singular(query) else Unbounded()
    if not leaves_digits(SAFETY * noise, truth) and route.is_singular(query):
        return None
    return noise


def _noises_nearby(query: Query, bits: int, breadth: Breadth) -> Iterator[fmpq]:
    """Where every route is singular, the noise at generic input close by stands in."""
    steps = (fmpq(1, prime) for prime in (11, 13, 17, 19, 23))

    def nudge(number: Number) -> Number:
        return number + (number or 1) * next(steps)

    if query.point is None:
        raise Unbounded
    if query.point.x is None:  # no form takes η alone, which leaves Horner's rule
        return
    nearby = replace(query, system=query.system.nudged(nudge)).at(nudge(query.point.x))
    if all(route.is_singular(nearby) for route in routes(nearby, breadth)):
        raise Unbounded
    try:
        yield from _value_noises(nearby, bits, breadth)
    except Undefined:
        raise Unbounded from None


def _coefficient_noises(query: Query, bits: int, breadth: Breadth) -> Iterator[list[fmpq]]:
    """Those of interpolation, which loses more than arithmetic on polynomials does."""
    at_nodes = [query.at(x) for x in query.system.nodes(query.degree + 1)]
    etas: list[Number] = [each.point and each.point.eta for each in at_nodes]
    if not all(isinstance(eta, fmpq) for eta in etas) or len(set(etas)) < len(etas):
        raise Unbounded
    terms, basis = [*map(size, solve(query, 8))], lagrange_basis(etas)

    def interpolated(noises: tuple[fmpq, ...]) -> list[fmpq]:
        rows = zip(*basis, strict=True)
        return [sum((abs(w) * e for w, e in zip(row, noises, strict=True)), ZERO) for row in rows]

    by_horner = tuple(horner(terms, size(eta)) / 2**bits for eta in etas)
    yield interpolated(by_horner)
    each_node = (_value_noises(each, bits, min(breadth, Breadth.USUAL)) for each in at_nodes)
    yield from map(interpolated, zip_longest(*each_node, fillvalue=ZERO))
    if breadth >= Breadth.ANY:
        # A linear solve spreads the largest rounding over all the nodes.
        yield interpolated((max(by_horner),) * len(etas))
        # Nodes within |η| ≤ 1, whatever the domain.
        yield [sum(terms, ZERO) * CHEBYSHEV_GROWTH**query.degree / 2**bits]


def _cost(query: Query, bits: int) -> float:
    """In seconds, roughly: a dozen noisy evaluations at each point."""
    rows, points = query.M + 1, query.degree + 1 if query.wants_coefficients else 1
    terms = sum(d * d for d in (*(index.degree for index in query.indices), query.n))
    return float(2e-5 * points * rows * (terms + rows**2) * (1 + bits / 5000) ** 1.5)
