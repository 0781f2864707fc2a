"""The rounding noise of results that are worked out from the polynomials and special functions.

Each function yields the noise of one honest algorithm after another, by position. The polynomials'
own noise comes from `noises_of`, and is carried into the result to first order.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice, zip_longest
from math import lgamma, log, perm
from typing import NamedTuple

from flint import arb, fmpq

from miopspec.oracle.floats.conditioning import solve
from miopspec.oracle.floats.digits import digits_in
from miopspec.oracle.floats.exponents import decades, factorials_overflow
from miopspec.oracle.floats.inputs import POINT, free_inputs, moved, site_of
from miopspec.oracle.floats.routes import Breadth
from miopspec.oracle.floats.uncertain import size
from miopspec.oracle.matching import matched
from miopspec.oracle.query import Point, Query
from miopspec.oracle.reading.numerals import is_rational, read_number, write_decimal
from miopspec.reference.errors import Undefined
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.numbers.balls import working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.jet import derivatives
from miopspec.reference.numbers.polynomials import horner
from miopspec.reference.numbers.quadratic import real_and_imaginary
from miopspec.reference.rdqm.system import Lattice, QLattice
from miopspec.reference.system import System

Noises = Iterator[list[fmpq]]
ROUGH_BITS = 8
"""Enough for a size."""
NEAR_DIGITS = 40
PLAIN_ROUTES = 3
"""The first noises of a value: its own rounding, the series and the recurrence."""
MOST_MODELLED_ZEROS = 150
"""Past so many, only stable algorithms keep a digit, and they do as well as the eigenvalues."""
SMALL = fmpq(1, 16)


class Model(NamedTuple):
    """The floats, the algorithms that are allowed for, and what they do to a polynomial."""

    bits: int
    breadth: Breadth
    noises_of: Callable[[Query], Noises]

    @property
    def u(self) -> fmpq:
        return fmpq(1, 2**self.bits)


def noises(query: Query, model: Model) -> Noises:
    """Those of the op's own algorithms, and then one that any of them may have."""
    assert query.record.derivation is not None
    yield from query.record.derivation.noise(query, model)
    yield from _absorbed(query, model)


def _absorbed(query: Query, model: Model) -> Noises:
    """A small parameter that is added to whole numbers is known only to a rounding of those."""
    system, bits = query.system, model.bits + 2 * ROUGH_BITS
    for name, part in () if "q" in system.parameters else free_inputs(query, [POINT]):
        if (own := abs(real_and_imaginary(system.parameters[name])[part])) < SMALL:
            share = min((query.degree + 2) * model.u / (own or 1), fmpq(1, 2))
            with suppress(Undefined):
                true, near = solve(query, bits), solve(moved(query, {(name, part): share}), bits)
                if true and len(near) == len(true):
                    pairs = zip(matched(near, true), true, strict=True)
                    yield [size(a - b) for a, b in pairs]


def _size(query: Query) -> fmpq:
    return size(solve(query, ROUGH_BITS)[0])


def _term_sizes(polynomial: Query) -> list[fmpq]:
    return [*map(size, solve(polynomial.at_point(None), ROUGH_BITS))]


# Derivatives and zeros


def derivative_noise(query: Query, model: Model) -> Noises:
    """Differentiating an algorithm magnifies its noise as it does the terms of the polynomial."""
    assert query.point is not None
    polynomial, order, eta = query.polynomial, query.order, size(query.point.eta)

    def differentiated(terms: list[fmpq]) -> fmpq:
        raised = [perm(k, order) * term for k, term in enumerate(terms) if k >= order]
        return fmpq(horner(raised or [fmpq(0)], eta))

    own, terms = _size(query), _term_sizes(polynomial)
    yield [own * model.u]
    # Near a zero of P, its slope over a short way stands in for its size.
    slope = _size(replace(query, order=1)) * (eta or 1) / (polynomial.degree + 1) ** 2
    pairs = (differentiated(terms), horner(terms, eta)), (own, _size(polynomial) + slope)
    growth = max((top / bottom for top, bottom in pairs if bottom), default=fmpq(0))
    if order > polynomial.degree:  # then all that is left is what failed to cancel
        growth = (fmpq(polynomial.degree + 1) / (eta if 0 < eta < 1 else 1)) ** order
    for (noise,) in model.noises_of(polynomial):
        yield [noise * growth]
    if model.breadth > Breadth.PLAIN:
        yield [differentiated(terms) * model.u]
        if (flatness := _flatness(query)) > 1:  # the chain rule, from derivatives in x
            factor = ((polynomial.degree + 1) * flatness**2) ** order / flatness
            yield from ([noise * factor] for (noise,) in model.noises_of(polynomial))
    if model.breadth >= Breadth.ANY:
        for each in model.noises_of(polynomial.at_point(None)):
            yield [differentiated(_padded(each, terms))]


def _flatness(query: Query) -> fmpq:
    """About |dx/dη|, which is large where η stands still. It is zero if x is not known."""
    system, x = query.system, query.point and query.point.x
    if x is None:
        return fmpq(0)
    slope = size(derivatives(query.eta, x, 2)[1])
    if isinstance(system, QLattice):  # whose points are carried as q^x
        slope *= size(x) * (1 - system.q)
    return 1 / slope if slope else slope


def zeros_noise(query: Query, model: Model) -> Noises:
    """Of the eigenvalues of a tridiagonal matrix, and of the zeros of a polynomial with noise."""
    polynomial, found = query.polynomial, solve(query, model.bits + 2 * ROUGH_BITS)
    if not found:
        return
    # An eigenvalue is known to a rounding of the largest, however small it is itself.
    yield [max(map(size, found)) * len(found) * model.u] * len(found)
    if len(found) > MOST_MODELLED_ZEROS:
        return
    terms = _term_sizes(polynomial)
    spreads = [_spread(found, k, terms[-1]) for k in range(len(found))]

    def moved_by(changes: Iterable[fmpq]) -> list[fmpq]:
        return [spread(change) for spread, change in zip(spreads, changes, strict=True)]

    def through(errors: list[fmpq]) -> list[fmpq]:
        return moved_by(horner(errors, size(zero)) for zero in found)

    yield through([term * model.u for term in terms])
    valued = polynomial if query.indices else replace(polynomial, op="classical")
    at_each = (model.noises_of(valued.at_point(Point(zero))) for zero in found)
    for each in islice(zip_longest(*at_each, fillvalue=[fmpq(0)]), PLAIN_ROUTES):
        yield moved_by(noise for (noise,) in each)
    if model.breadth > Breadth.USUAL or (query.indices and isinstance(query.system, Lattice)):
        yield from (through(_padded(each, terms)) for each in model.noises_of(polynomial))


def _spread(zeros: list[Number], k: int, leading: fmpq) -> Callable[[fmpq], fmpq]:
    """How far the kth zero moves when the polynomial changes by so much near it.

    A cluster of m zeros moves by the mth root of the change, over the size of the other factors.
    """
    distances = sorted(size(zeros[k] - other) for other in zeros)
    logs = [digits_in(distance, fmpq(1)) for distance in distances]

    def spread(change: fmpq) -> fmpq:
        if not change:
            return change
        left = digits_in(change, leading)
        least = left / len(logs)
        for m in range(len(logs) - 1, 0, -1):
            if not distances[m]:
                break
            left -= logs[m]
            least = min(least, left / m)
        return fmpq(2) ** round(least * log(10, 2))

    return spread


def _padded(by_power: list[fmpq], terms: list[fmpq]) -> list[fmpq]:
    """The last noise holds for all higher powers."""
    return [by_power[min(k, len(by_power) - 1)] for k in range(len(terms))]


def polynomial_overflows(query: Query, bits: int) -> bool:
    return factorials_overflow(query.polynomial, bits)


# Weights, norms and eigenfunctions


def weight_noise(query: Query, model: Model) -> Noises:
    own = _size(query)
    yield [own * _logarithms(query) * model.u]
    yield from ([own * share] for share in _denominator_noise(query, model, query.system))


def norm_noise(query: Query, model: Model) -> Noises:
    """Of its closed formula, and on a lattice of the sum of the weight times the square."""
    own, system = _size(query), query.system
    yield [own * _logarithms(query) * model.u]
    if not isinstance(system, Lattice):
        return
    last = 2 * query.n + 5 if system.N is None else system.N
    for site in (0,) if model.breadth == Breadth.PLAIN else (0, query.n, last):
        at = query.polynomial.at(system.lattice(site))
        weight, value = _size(replace(at, op="weight", n=0)), _size(at)
        yield from ([weight * noise * (2 * value + noise)] for (noise,) in model.noises_of(at))


def eigenfunction_noise(query: Query, model: Model) -> Noises:
    """Of its three factors, and on a lattice of an eigenvector of the Hamiltonian's matrix."""
    own, system = _size(query), query.system
    yield [own * _logarithms(query) * model.u]
    yield from ([own * share] for share in _denominator_noise(query, model, system))
    weight = _size(replace(query, op="weight", n=0, density=query.density or "x"))
    with working_precision(64):
        root = arb(weight / _size(replace(query, op="norm", point=None))).sqrt().mid().fmpq()
    yield from ([root * noise] for (noise,) in model.noises_of(query.polynomial))
    if isinstance(system, Lattice) and model.breadth > Breadth.PLAIN:
        yield [model.u]
        if model.breadth > Breadth.USUAL:  # by the matrix's size over the gap between energies
            last = 2 * query.n + 50 if system.N is None else system.N
            yield [model.u * size(system.energy(last) / system.energy(1))]


def special_functions_overflow(query: Query, bits: int) -> bool:
    """Whether a factor may leave the range of the floats, although the result is within it."""
    largest = decades(bits) * log(10)
    return _logarithms(query) > largest or polynomial_overflows(query, bits)


def _logarithms(query: Query) -> int:
    """About the sum of the logarithms of the powers, Γ functions and infinite products.

    Code that adds them up and takes the exponential has that many roundings as its error.
    """
    system = query.system
    steps = query.n + query.M + (site_of(query) or 0) + (system.N or 0)
    if (q := system.parameters.get("q")) is not None:
        total = 13 / float(1 - q) + steps**2 * log(10) * digits_in(fmpq(1), q)
    else:
        reach = float(min(size(query.point.eta), fmpq(10**30))) ** 0.5 if query.point else 0
        sizes = (float(min(size(each), fmpq(10**30))) for each in system.parameters.values())
        total = 3 * lgamma(2 + sum(sizes) + 2 * (steps + reach))
    factors = [replace(query, op="norm", point=None)]
    factors += [replace(query, op="weight", n=0)] * bool(query.point)
    for factor in filter(None, map(_size, factors)):
        total = max(total, 2 * log(10) * abs(digits_in(factor, fmpq(1))))
    return 1 + int(total)


# Potentials


def potential_noise(query: Query, model: Model) -> Noises:
    """A potential is a sum or a product of terms that are about as large as it is close by."""
    system, degree = query.system, query.degree
    own = _size(query)
    for near in _points_beside(query) if isinstance(system, Lattice) and not own else ():
        with suppress(Undefined):  # the rate of a step off the lattice is a factor that cancels
            own = max(own, _size(query.at(near)) * (1 + (system.N or 0)))
    if system.section == 4:
        own += size(system.energy(1)) * (1 + degree) ** 2
    yield [own * model.u]
    for each in (system,) if system.section == 4 else (system, system.shifted(1)):
        yield from ([own * share] for share in _denominator_noise(query, model, each))


def _denominator_noise(query: Query, model: Model, system: System) -> Iterator[fmpq]:
    """The relative noise of Ξ_D at the query's point, and at the steps on either side of it."""
    if not query.indices:
        return
    assert query.point is not None
    denominator, (eta, x) = Query("denominator", system, query.indices), query.point
    own = denominator.at_point(Point(eta)) if x is None else denominator.at(x)
    for each in map(_in_rationals, (own, *map(denominator.at, _points_beside(query)))):
        with suppress(Undefined):
            if value := _size(each):
                yield from (noise / value for (noise,) in model.noises_of(each))


def _in_rationals(query: Query) -> Query:
    """Half a step of Askey-Wilson brings in √q, which noisy floats do not take."""

    def near(number: Number) -> Number:
        is_kept = number is None or is_rational(number)
        return number if is_kept else read_number(write_decimal(number, NEAR_DIGITS))

    assert query.point is not None
    system = query.system.of({name: near(each) for name, each in query.system.parameters.items()})
    if query.point.x is None:
        return replace(query, system=system)
    return replace(query, system=system).at(near(query.point.x))


def _points_beside(query: Query) -> list[Number]:
    system, x = query.system, query.point and query.point.x
    if x is None or not isinstance(system, Lattice | Analytic):
        return []
    return [system.step(x, k) for k in (1, -1)]
