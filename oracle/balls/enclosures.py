"""The reference's formulas on flint's balls, at the precision in force.

A finite ball holds the true value, and shows that no divisor was zero. Where one may be zero, the
ball is not finite. Real numbers stay real balls, which are several times faster than complex ones.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from flint import acb, acb_mat, acb_poly, arb, arb_mat, arb_poly, fmpq

from miopspec.oracle.balls.ball_polynomial import BallPolynomial, finite
from miopspec.oracle.cost import LONGEST_Q_SERIES, MOST_ROWS_EXPANDED
from miopspec.oracle.exact.evaluate import for_coefficients
from miopspec.oracle.formulas import as_printed, takes_eta
from miopspec.oracle.query import Point, Query
from miopspec.reference.idqm.askey_wilson import AskeyWilson
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.numbers.arithmetic import Arithmetic
from miopspec.reference.numbers.balls import ball
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.determinants import Matrix, cofactor_expansion
from miopspec.reference.numbers.quadratic import conjugate
from miopspec.reference.oqm.jacobi import Jacobi
from miopspec.reference.oqm.laguerre import Laguerre
from miopspec.reference.rdqm.little_q import LittleQ
from miopspec.reference.rdqm.q_racah import QRacah
from miopspec.reference.rdqm.racah import Racah
from miopspec.reference.rdqm.system import QLattice
from miopspec.reference.recurrence import by_recurrence
from miopspec.reference.system import System

Ball = Number
"""An `arb` or an `acb`."""

LONGEST_OWN_SERIES = 30
"""Of Laguerre and Jacobi. Beyond it flint's own functions are worth calling."""


def enclosed(number: Number) -> Ball:
    if isinstance(number, fmpq):
        return arb(number)
    found = ball(number)
    return found.real if found.imag.is_zero() else found


def in_balls(system: System) -> System:
    """With the roots that an Askey-Wilson system carries."""
    names: tuple[str, ...] = system.__match_args__
    numbers = [enclosed(getattr(system, name)) for name in names]
    return type(system)(*numbers, arithmetic=BALLS)


def value_ball(query: Query) -> Ball:
    """The query's system and point are in balls."""
    query, point = for_coefficients(query), query.point  # that form has the fewest series
    if point and point.x is None and not takes_eta(query):
        if query.system.section == 3:
            return value_ball(replace(query, form=None))
        query = query.at_point(Point(point.eta, _lattice_point(query, point.eta)))
    return _printed(query)


def coefficient_balls(query: Query) -> list[Ball]:
    """One for each power of η up to the generic degree. The query's system is in balls."""
    query, count = for_coefficients(query), query.degree + 1
    if is_interpolated(query):
        xs = [arb(fmpq(12, 11) + k) for k in range(count)]
        etas, values = [*map(query.eta, xs)], [_printed(query.at(x)) for x in xs]
        found = polynomial_type([*etas, *values]).interpolate(etas, values, "newton")
        return [found[k] for k in range(count)]
    query = replace(query, system=query.system.using(determinant=cofactor_expansion))
    y = eta = BallPolynomial.variable()
    try:
        if takes_eta(query):
            expanded = as_printed(query.at_point(Point(y)))
        else:  # at the point for which η(y) is monic
            system = query.system
            x = 1 - y if isinstance(system, LittleQ) else 1 / y if isinstance(system, QRacah) else y
            expanded, eta = as_printed(query.at(x)), query.eta(x)
        return list((y**0 * expanded).in_powers_of(eta, count))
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
    if query.op in ("classical", "energy"):  # which are symmetric in the four parameters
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


def _lattice_point(query: Query, eta: Number) -> Number:
    """Either x, or z, at which the determinant's variable is η."""
    system = query.system
    if not isinstance(system, Racah | QRacah):
        return 1 - eta if isinstance(system, LittleQ) else eta
    d = system.shifted(query.columns - 1).d
    if isinstance(system, Racah):
        return (_root(d * d + 4 * eta) - d) / 2
    y = eta + 1 + d
    root = _root(y * y - 4 * d)
    return 2 / (y + root if y.real > 0 else y - root)


def _root(square: Ball) -> Ball:
    return square.sqrt() if square.real > 0 else acb(0, 1) * acb(-square).sqrt()


def _determinant(columns: Matrix) -> Ball:
    total = finite(sum(map(sum, columns)))
    return (acb_mat if type(total) is acb else arb_mat)([*map(list, columns)]).det()


def _classical(system: System, n: int, eta: Number) -> Number:
    """By the series, unless something cheaper applies."""
    if isinstance(system, AskeyWilson) and system.a1.is_zero():
        return _with_first_parameter_zero(system, n, eta)
    is_value = type(eta) in (arb, acb)
    if isinstance(system, AskeyWilson) or (isinstance(system, QRacah) and not is_value):
        if n > LONGEST_Q_SERIES:
            with suppress(ZeroDivisionError):  # it has more divisors than the series
                return finite(by_recurrence(system, n, eta))
    elif isinstance(system, QLattice) and n > LONGEST_Q_SERIES and is_value:
        found = system.series(n, eta)
        if found.rel_accuracy_bits() < 0:  # it may be losing n² bits, where the recurrence loses n
            other = by_recurrence(system, n, eta)
            return other if other.rad() < found.rad() and other.is_finite() else found
        return found
    elif n > LONGEST_OWN_SERIES and isinstance(system, Laguerre | Jacobi):
        a, *b = (parameter - 0.5 for parameter in system.parameters.values())
        if all(type(each) is arb for each in (eta, a, *b)) and a > -1:  # so that no pole is near
            with suppress(ZeroDivisionError):
                return finite(eta.jacobi_p(n, a, *b) if b else eta.laguerre_l(n, a))
    return system.series(n, eta)


def _with_first_parameter_zero(system: AskeyWilson, n: int, eta: Number) -> Number:
    """The series and the recurrence divide by a₁, but P_n is symmetric in the four parameters."""
    a1, a2, a3, a4 = sorted(system.a, key=lambda a: a.is_zero())
    if not a1.is_zero():
        return _classical(replace(system, a1=a1, a2=a2, a3=a3, a4=a4), n, eta)
    previous, current = 0, 1
    for k in range(n):  # the continuous q-Hermite polynomials
        previous, current = current, 2 * eta * current - (1 - system.q**k) * previous
    return current


BALLS = Arithmetic(
    number=arb,
    i=acb(0, 1),
    square_roots=lambda squares: [enclosed(acb(square).sqrt()) for square in squares],
    determinant=_determinant,
    classical=_classical,
)
