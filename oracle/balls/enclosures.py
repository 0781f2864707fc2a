"""The reference's formulas on flint's balls, at the precision in force.

A finite ball holds the true value, and shows that no divisor was zero. Where one may be zero, the
ball is not finite. Real numbers stay real balls, which are several times faster than complex ones.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from flint import acb, acb_mat, acb_poly, acb_series, arb, arb_mat, arb_poly, arb_series, ctx, fmpq

from miopspec.oracle.balls.ball_polynomial import BallPolynomial, finite
from miopspec.oracle.balls.expansion import expanded
from miopspec.oracle.cost import LONGEST_Q_SERIES, MOST_ROWS_EXPANDED
from miopspec.oracle.exact.evaluate import for_coefficients
from miopspec.oracle.formulas import as_printed, takes_eta
from miopspec.oracle.query import Point, Query
from miopspec.oracle.remembering import remembering
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.numbers.arithmetic import Arithmetic
from miopspec.reference.numbers.balls import ball
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.determinants import Matrix, cofactor_expansion
from miopspec.reference.numbers.jet import Jet
from miopspec.reference.numbers.polynomials import horner
from miopspec.reference.numbers.quadratic import conjugate
from miopspec.reference.oqm.system import Differential
from miopspec.reference.rdqm.system import Lattice, QLattice
from miopspec.reference.recurrence import by_recurrence
from miopspec.reference.system import System

Ball = Number
"""An `arb` or an `acb`."""
FLINTS_OWN = (arb, acb, arb_series, acb_series)


def enclosed(number: Number) -> Ball:
    if isinstance(number, fmpq):
        return arb(number)
    found = ball(number)
    return found.real if found.imag.is_zero() else found


def in_balls(system: System) -> System:
    return remembering(system, BALLS, enclosed)


def value_ball(query: Query) -> Ball:
    """The query's system and point are in balls."""
    query, point = for_coefficients(query), query.point  # that form has the fewest series
    if point and point.x is None and not takes_eta(query):
        if not isinstance(query.system, Lattice):
            return value_ball(replace(query, form=None))
        query = query.at_point(with_carried_point(query))
    return _printed(query)


def with_carried_point(query: Query) -> Point:
    """The point of a query on a lattice, with its x or z worked out if only η was given."""
    assert query.point is not None
    assert isinstance(query.system, Lattice)
    eta, x = query.point
    return Point(eta, query.system.shifted(query.columns - 1).point_at(eta) if x is None else x)


def coefficient_balls(query: Query, is_real: bool = False) -> list[Ball]:
    """One for each power of η up to the generic degree. The query's system is in balls.

    It is faster with `is_real`, which is `has_real_form` of the exact query.
    """
    query, count = for_coefficients(query), query.degree + 1
    if is_interpolated(query):
        xs = [arb(fmpq(12, 11) + k) for k in range(count)]
        etas, values = [*map(query.eta, xs)], [_printed(query.at(x)) for x in xs]
        found = polynomial_type([*etas, *values]).interpolate(etas, values, "newton")
        return [found[k] for k in range(count)]
    classical = partial(_classical_polynomial, is_real)
    system = query.system.using(determinant=cofactor_expansion, classical=classical)
    query = replace(query, system=system)
    y = eta = BallPolynomial.variable()
    try:
        if takes_eta(query):
            in_y = as_printed(query.at_point(Point(y)))
        else:
            assert isinstance(query.system, Lattice)
            x = query.system.monic_point(y)
            in_y, eta = as_printed(query.at(x)), query.eta(x)
        return list((y**0 * in_y).in_powers_of(eta, count))
    except ZeroDivisionError:
        return [arb.nan()]


def is_interpolated(query: Query) -> bool:
    """Rather than expanded, which needs a determinant of polynomials, and a small one."""
    query = for_coefficients(query)
    return not (takes_eta(query) or query.form == "case_a") or query.M >= MOST_ROWS_EXPANDED


def polynomial_type(balls: Sequence[Ball]) -> Number:
    return acb_poly if acb in map(type, balls) else arb_poly


def has_real_form(query: Query) -> bool:
    """Whether the coefficients of an exact query are real, but for a factor i from √(a₁a₂)."""
    system = query.system
    if system.is_real() or not isinstance(system, Analytic):
        return system.is_real()
    if not query.indices:  # P_n and E_n are symmetric in the four parameters
        return all(system.a.count(a) == system.a.count(conjugate(a)) for a in system.a)
    return system.has_real_or_conjugate_pairs()


def on_axis(balls: list[Ball]) -> list[Ball]:
    """Of numbers known to be all real or all imaginary, which complex balls cannot show."""
    if any(not each.real.contains(0) for each in balls):
        return [each.real for each in balls]
    if any(not each.imag.contains(0) for each in balls):
        return [acb(0, each.imag) for each in balls]
    return balls


def _printed(query: Query) -> Ball:
    try:
        return as_printed(query)
    except ZeroDivisionError:
        return arb.nan()


def _determinant(columns: Matrix) -> Ball:
    total = finite(sum(map(sum, columns)))
    return (acb_mat if type(total) is acb else arb_mat)([*map(list, columns)]).det()


def _classical(system: System, n: int, eta: Number) -> Number:
    """P_n(η) by the series, unless another way is faster or loses fewer bits."""
    if (found := system.shortcut(n, eta)) is not None:
        return found
    if n > LONGEST_Q_SERIES and isinstance(eta, Jet):
        if isinstance(system, Differential):
            return _by_forward_shifts(system, n, eta)
        if eta.size <= ctx.cap:  # the most terms that flint keeps
            return _on_flints_series(system, n, eta)
    if n > LONGEST_Q_SERIES and isinstance(system, QLattice) and type(eta) in FLINTS_OWN:
        return _on_a_q_lattice(system, n, eta)
    is_off_the_sites = isinstance(system, QLattice) and isinstance(eta, Jet)
    if n > LONGEST_Q_SERIES and (system.series_cancels or is_off_the_sites):
        with suppress(ZeroDivisionError):  # it has more divisors than the series
            return finite(by_recurrence(system, n, eta))
    return system.series(n, eta)


def _classical_polynomial(is_real: bool, system: System, n: int, eta: Number) -> Number:
    """`_classical`, at a `BallPolynomial`."""
    if n > LONGEST_Q_SERIES and not isinstance(system, Lattice):
        with suppress(ZeroDivisionError):  # it has more divisors than the series
            return expanded(system, n, eta, is_real)
    return _classical(system, n, eta)


def _on_a_q_lattice(system: QLattice, n: int, eta: Number) -> Number:
    """The series is faster, and ends early at a site. Elsewhere it may lose n² bits.

    The recurrence loses only n, and stands in if the series leaves none.
    """
    found = system.series(n, eta)
    if all(term.rel_accuracy_bits() >= 0 for term in _terms(found)):
        return found
    other = by_recurrence(system, n, eta)
    is_better = all(term.is_finite() for term in _terms(other)) and _radius(other) < _radius(found)
    return other if is_better else found


def _terms(number: Number) -> list[Ball]:
    return number.coeffs() if isinstance(number, arb_series | acb_series) else [number]


def _radius(number: Number) -> arb:
    return sum((term.rad() for term in _terms(number)), arb(0))


def _on_flints_series(system: System, n: int, eta: Jet) -> Jet:
    """They take a long series of steps several times faster than a `Jet` does."""
    kind = acb_series if acb in map(type, eta.terms) else arb_series
    try:
        found = _classical(system, n, kind(eta.terms, prec=eta.size))
    except ValueError:  # flint's word for a divisor that may be zero
        raise ZeroDivisionError from None
    return Jet(found.coeffs() or [system.one * 0], eta.size, eta.rank)


def _by_forward_shifts(system: Differential, n: int, eta: Jet) -> Number:
    """Each derivative of P_n is a multiple of P_{n−k} at λ + kδ, which has the same shortcuts."""
    (here, *moves), terms, factor = eta.terms, [], system.one
    for k in range(eta.size):
        shifted = system.shifted(k)
        terms.append(factor * shifted.P(n - k, here))
        factor *= shifted.forward_factor(n - k) / (system.c_F * (k + 1))
    return horner(terms, Jet([0, *moves], eta.size, eta.rank))


BALLS = Arithmetic(
    number=arb,
    i=acb(0, 1),
    square_roots=lambda squares: [enclosed(acb(square).sqrt()) for square in squares],
    determinant=_determinant,
    classical=_classical,
)
