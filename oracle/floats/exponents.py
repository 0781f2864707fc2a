"""What lies within the range of a target's floats, which is inferred from their bits."""

from collections.abc import Sequence
from math import log10

from flint import fmpq

from miopspec.oracle.floats.digits import digits_in, digits_of
from miopspec.oracle.floats.inputs import site_of
from miopspec.oracle.floats.uncertain import size
from miopspec.oracle.measure.inner_products import norm
from miopspec.oracle.query import Query
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import real_and_imaginary

FORMATS = ((11, 4), (24, 37))
"""The bits of float16 and of float32, and the powers of ten that each spans either way."""
DECADES_OF_A_DOUBLE = 307
HIGHEST_Q_IN_A_NORM = fmpq(999, 1000)
"""Beyond it (q; q)_∞ is below 10⁻⁷⁰⁰, and would take very long to work out."""


def decades(bits: int) -> int:
    """The largest power of ten, either way."""
    return next((span for most, span in FORMATS if bits <= most), DECADES_OF_A_DOUBLE)


def can_hold(numbers: Sequence[Number], bits: int) -> bool:
    span = decades(bits)
    # Three bits make less than a decade, so a short fraction needs no logarithm.
    is_short = (isinstance(each, fmpq) and each.height_bits() <= 3 * span for each in numbers)
    return all(is_short) or all(abs(_decade(each)) <= span for each in numbers if each)


def factorials_overflow(query: Query, bits: int) -> bool:
    """Whether they may, if a term's shifted factorials are each multiplied out before dividing."""
    system, site = query.system, site_of(query) or 0
    terms = _terms(query)
    if (q := system.parameters.get("q")) is not None:
        per_term = (terms + site + (system.N or 0)) * -_decade(q) - 4 * _decade(1 - q)
    else:
        largest = max(float(size(each)) for each in system.parameters.values())
        per_term = system.factorials_per_term * log10(1 + largest + site + terms)
    return terms * per_term > decades(bits)


def may_absorb(query: Query, bits: int, move: int) -> bool:
    """Whether a term may be lost in a sum with 1, however it moves by 2^−move.

    The term may be an input, a power of q, or the smallest input times the next or such a power.
    """
    q, inputs = query.system.parameters.get("q", fmpq(1)), _decades_of_inputs(query)
    smallest = sorted(min(each, 0) for each in inputs)[:2]
    power = max(_terms(query), site_of(query) or 0) * _decade(q)
    spans = [*inputs, sum(smallest), sum(smallest[:1]) + power]
    spans += [_decade(number) for number in query.point or () if number]
    return max(map(abs, spans)) > digits_of(bits - move) or loses_a_square(query, bits)


def loses_a_square(query: Query, bits: int) -> bool:
    """Whether an input is so small that it is lost beside its own reciprocal."""
    return -2 * min(_decades_of_inputs(query), default=0) > digits_of(bits)


def _decades_of_inputs(query: Query) -> list[float]:
    inputs, point = [*query.system.parameters.values()], query.point
    if point and site_of(query) is None:
        inputs += [*point, 1 - point.eta**2]  # the last is what is left of η beside ±1
    return [_decade(number) for number in inputs if number]


def is_swamped(query: Query, bits: int) -> bool:
    """Whether a parameter that is added to integers is too small to change them much."""
    parameters = query.system.parameters
    return "q" not in parameters and any(0 < size(p) * 2**bits < 256 for p in parameters.values())


def is_binary(number: Number) -> bool:
    """Whether its real part is a fraction such as 5/2, with which floats may compute exactly."""
    real = real_and_imaginary(number)[0]
    return isinstance(real, fmpq) and int(real.q).bit_count() == 1


def _terms(query: Query) -> int:
    return max([query.n, *(index.degree for index in query.indices)]) + query.M


def norm_overflows(query: Query, bits: int) -> bool:
    """Whether the squared norm may, by which orthonormal code divides."""
    if query.system.parameters.get("q", 0) > HIGHEST_Q_IN_A_NORM:
        return True
    try:
        squared = norm(query.system, (), query.n)
    except (ArithmeticError, ValueError):  # out of range, there may be none
        return True
    return not squared or abs(_decade(squared)) > decades(bits) / 2


def _decade(number: Number) -> float:
    return digits_in(size(number), fmpq(1))
