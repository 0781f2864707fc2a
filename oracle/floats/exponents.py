"""What lies within the range of a target's floats: float32's up to 24 bits, a double's above."""

from collections.abc import Iterable
from math import log10

from flint import fmpq

from miopspec.oracle.floats.conditioning import digits_in
from miopspec.oracle.floats.inputs import site_of
from miopspec.oracle.floats.uncertain import size
from miopspec.oracle.measure.inner_products import norm
from miopspec.oracle.query import Query
from miopspec.reference.numbers.composite import Number

_FACTORIALS = {"meixner": 2, "laguerre": 2, "jacobi": 3}
"""In the numerator of a term of the series. The other families have four."""


def decades(bits: int) -> int:
    """The largest power of ten, either way."""
    return 307 if bits > 24 else 37


def can_hold(numbers: Iterable[Number], bits: int) -> bool:
    return all(abs(_decade(number)) <= decades(bits) for number in numbers if number)


def factorials_overflow(query: Query, bits: int) -> bool:
    """Whether they may, if a term's shifted factorials are each multiplied out before dividing."""
    system, site = query.system, site_of(query) or 0
    terms = _terms(query)
    if (q := system.parameters.get("q")) is not None:
        per_term = (terms + site + (system.N or 0)) * -_decade(q) - 4 * _decade(1 - q)
    else:
        largest = max(float(size(each)) for each in system.parameters.values())
        per_term = _FACTORIALS.get(system.name, 4) * log10(1 + largest + site + terms)
    return terms * per_term > decades(bits)


def may_absorb(query: Query, bits: int, move: int) -> bool:
    """Whether a term may be lost in a sum with 1, however it moves by 2^−move.

    Short floats have so few bits below the move that any intermediate result may be.
    """
    numbers = [*query.system.parameters.values(), *(query.point or ())]
    numbers.append(query.system.parameters.get("q", fmpq(1)) ** _terms(query))
    return bits <= 32 or any(abs(_decade(x)) > (bits - move) * log10(2) for x in numbers if x)


def is_swamped(query: Query, bits: int) -> bool:
    """Whether a parameter that is added to integers is too small to change them much."""
    parameters = query.system.parameters
    return "q" not in parameters and any(0 < size(p) * 2**bits < 256 for p in parameters.values())


def _terms(query: Query) -> int:
    return max([query.n, *(index.degree for index in query.indices)]) + query.M


def norm_overflows(query: Query, bits: int) -> bool:
    """Whether the squared norm may, by which orthonormal code divides."""
    try:
        squared = norm(query.system, (), query.n)
    except ArithmeticError:
        return True
    return not squared or abs(_decade(squared)) > decades(bits) / 2


def _decade(number: Number) -> float:
    return digits_in(size(number), fmpq(1))
