"""Refuses at once what would run for hours: sizes that are each allowed may not be together.

The estimates are in seconds, fitted to timings, and good to about a factor of ten. They depend on
the query alone, so every machine refuses the same ones.
"""

from math import inf, log2

from flint import fmpq

from miopspec.oracle import progress
from miopspec.oracle.errors import PastLimit
from miopspec.oracle.formulas import needs_coefficients
from miopspec.oracle.query import Query
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import parts
from miopspec.reference.rdqm.extent import InfiniteLattice
from miopspec.reference.rdqm.system import Lattice, QLattice
from miopspec.reference.system import System
from miopspec.spec.limits import MOST_DIGITS, MOST_SECONDS

LIMIT_SLOWDOWN = 20
"""How much longer a formula takes on Laurent series than on numbers."""
LONGEST_Q_SERIES = 30
"""On balls, the Askey-Wilson series loses about n²/2 · log₂(1/q) bits, and the recurrence 1.3n."""
MOST_ROWS_EXPANDED = 8
"""Of a determinant of polynomials on balls, whose cofactor expansion grows as 2^rows."""
CHEAP_BITS = 1000
"""Up to about this precision, an operation on balls is mostly Python's overhead."""


def afford(seconds: float, advice: str = "") -> None:
    if seconds > MOST_SECONDS:
        raise PastLimit(
            "the degrees, the number of indices and the lengths of the numbers are together past "
            f"the limit on work, about {max(seconds / MOST_SECONDS, 1.1):.2g} times over{advice}"
        )
    progress.expect(seconds)


def afford_exactly(seconds: float) -> None:
    afford(seconds, "; a result to so many digits takes far less than an exact one")


def exact_cost(query: Query) -> float:
    """Of `evaluate`."""
    point = query.point
    if not query.record.takes_point or (point and not needs_coefficients(query)):
        return value_cost(query)
    return polynomial_cost(query)


def is_unwieldy(query: Query) -> bool:
    """Whether the exact result is past the limit on work, or too long to be read back."""
    digits = 0.3 * sum(bits for _, bits in _series_sizes(query))
    return digits > MOST_DIGITS or exact_cost(query) > MOST_SECONDS


def value_cost(query: Query) -> float:
    rows, series = query.M + 1, _series_sizes(query)
    if not query.record.takes_point:
        return _rational_operation(series[0][1] / (series[0][0] + 1))
    if query.n > 100 and (site := _site(query)) is not None:  # where the last series ends early
        n, bits = series.pop()
        series += [(n, 4 * bits // n), (min(site + rows, n), bits * min(site + rows, n) // n)]
    entries = rows * sum(terms * _rational_operation(bits) for terms, bits in series)
    return entries + rows**3 / 12 * _rational_operation(sum(bits for _, bits in series))


def polynomial_cost(query: Query) -> float:
    """Of all coefficients, from a determinant of polynomials."""
    rows, series = query.M + 1, _series_sizes(query)
    per_column = rows if query.system.section == 2 else 2
    entries = 2e-9 * per_column * sum(terms**2 * bits for terms, bits in series)
    bits = sum(bits for _, bits in series)
    return value_cost(query) + entries + 3e-10 * rows**3 * query.degree * bits


def interpolation_cost(query: Query) -> float:
    bits = sum(bits for _, bits in _series_sizes(query))
    return (query.degree + 1) * value_cost(query) + query.degree**2 * _rational_operation(bits)


def bits_lost(query: Query) -> int:
    """A first guess. It is generous, since a few hundred bits cost little more than one."""
    system, degree = query.system, query.degree
    in_series = min(_lost_with_q(system, min(degree, LONGEST_Q_SERIES)), CHEAP_BITS)
    return int(64 + 16 * query.M + system.bits_lost_per_degree * degree + in_series)


def ball_value_cost(query: Query, bits: int) -> float:
    rows, operation = query.M + 1, _ball_operation(bits)
    terms = _series_per_column(query) * sum(_degrees(query))
    per_term = 40 * operation if "q" in query.system.parameter_names else 8 * operation
    if bits > CHEAP_BITS and _has_short_parameters(query) and _has_short_point(query):
        per_term = (2 if query.system.section == 4 else 8) * _short_operation(bits)
    return per_term * terms + (50 + 40 * rows**2 + rows**3 / 3) * operation


def ball_polynomial_cost(query: Query, bits: int, is_interpolated: bool) -> float:
    size, operation = query.degree + 1, _ball_operation(bits, 1e-7)
    if is_interpolated:
        return size * ball_value_cost(query, bits) + 6 * size**2 * operation
    steps = _series_per_column(query) * sum(d * d for d in _degrees(query))
    minors = query.M * 2**query.M * (20 + size * 4)
    return float(3 * ball_value_cost(query, bits) + (steps + minors) * operation)


def horner_cost(query: Query, bits: int) -> float:
    is_short = bits > CHEAP_BITS and _has_short_point(query)
    step = _short_operation(bits, 1e-7) if is_short else _ball_operation(bits, 1e-7)
    return 2e-6 + query.degree * step


def ball_derivative_cost(query: Query, bits: int, order: int) -> float:
    """At one point, from a Taylor series with order + 1 terms."""
    if not 0 < order <= query.degree:
        return ball_value_cost(query, bits)
    if query.M >= MOST_ROWS_EXPANDED:
        return inf
    products = (query.M * 2**query.M + 20 * query.M**2) * (order + 1) ** 2
    return float(2 * (order + 1) * ball_value_cost(query, bits) + products * _ball_operation(bits))


def lattice_cost(system: System, degree: int) -> float:
    """Of a rational function of this degree in η, exactly, at each site of a finite lattice."""
    sites, parameters = system.N or 0, system.parameters
    bits = sum(map(height, parameters.values())) + sites * height(parameters.get("q"))
    return sites * (10 + degree / 4) * _rational_operation((2 + degree) * bits / 2)


def roots_cost(degree: int, bits: int) -> float:
    """Of flint's root finder, which takes any polynomial."""
    return float(1e-6 * degree**3 + 1e-9 * degree**2 * bits**1.5)


def sweep_bits(query: Query, bits: int) -> int:
    """A first guess at the precision from which the coefficients give zeros to `bits` bits."""
    system, degree = query.system, query.degree
    if isinstance(system, Lattice):
        lost = bits_lost(query) + 2.6 * degree  # in Horner's rule
    elif query.n > LONGEST_Q_SERIES:  # where the coefficients come from the recurrence
        lost = 64 + 16 * query.M + 1.7 * degree
    else:
        lost = bits_lost(query) + 1.7 * degree
    if isinstance(system, QLattice) and isinstance(system, InfiniteLattice):  # crowded zeros
        lost += _lost_with_q(system, degree)
    return int(bits + 64 + lost)


def sweep_cost(query: Query, precision: int, bits: int) -> float:
    """Of the coefficients, and about ten evaluations for each zero, at points of `bits` bits."""
    evaluation = query.degree * (1e-7 + 1e-9 * precision / 64 * (2 + bits / 64) ** 0.8)
    evaluations = 10 * query.n + 400 * (query.degree - query.n)
    return float(ball_polynomial_cost(query, precision, False) + evaluations * evaluation)


def height(number: Number) -> int:
    """The bits that it takes to write an exact number."""
    return sum(part.height_bits() for part in parts(number) if isinstance(part, fmpq))


def _lost_with_q(system: System, terms: int) -> float:
    """The bits between the largest and the smallest term of a q-series."""
    q = getattr(system, "q", None)
    return terms**2 / 2 * (log2(int(q.q)) - log2(int(q.p))) if q else 0


def _site(query: Query) -> int | None:
    system, x = query.system, query.point and query.point.x
    site = system.site(x) if isinstance(system, Lattice) else None
    return site if site is not None and site >= 0 else None


def _degrees(query: Query) -> list[int]:
    """Of each column's series."""
    return [*(index.degree for index in query.indices), query.n]


def _series_per_column(query: Query) -> int:
    """In case B, or on a lattice."""
    return query.M + 1 if query.system.section == 2 else min(query.M + 1, 2)


def _ball_operation(bits: int, overhead: float = 2e-7) -> float:
    limbs = bits / 64
    return float(overhead + 2.5e-9 * min(limbs, 1e4) ** 1.55 * max(limbs / 1e4, 1) ** 1.15)


def _short_operation(bits: int, overhead: float = 2e-7) -> float:
    """With one operand of a few words."""
    return overhead + 5e-9 * bits / 64


def _has_short_parameters(query: Query) -> bool:
    """Powers of q are long, whatever q is."""
    parameters = query.system.parameters
    return "q" not in parameters and all(map(_is_short, parameters.values()))


def _has_short_point(query: Query) -> bool:
    return query.point is not None and _is_short(query.point.eta)


def _is_short(number: Number) -> bool:
    """Whether a few words hold it exactly as a ball, as they do a double."""
    return (
        isinstance(number, fmpq) and number.height_bits() <= 256 and int(number.q).bit_count() == 1
    )


def _series_sizes(query: Query) -> list[tuple[int, int]]:
    """The terms in each column's series, and the bits in its sum."""
    parameters = query.system.parameters
    fixed = sum(map(height, parameters.values())) + height(query.point and query.point.eta)

    def bits_per_term(k: int) -> int:
        return fixed + (k * height(parameters["q"]) if "q" in parameters else k.bit_length())

    return [(d, (d + query.M + 1) * bits_per_term(d + query.M)) for d in _degrees(query)]


def _rational_operation(bits: float) -> float:
    """Mostly the gcd that follows it."""
    return float(3e-6 + 1e-10 * min(bits, 1e6) ** 1.5 * max(bits / 1e6, 1) ** 1.2)
