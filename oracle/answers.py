"""The true answer to a query of any op, in the three forms that are wanted of it.

A polynomial or an energy comes from its formula, on balls. Any other op says in its record how it
is derived from those.
"""

from flint import acb, arb, fmpq

from miopspec.oracle.balls import certified
from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.balls.rounding import Rounded, to_bits, to_digits
from miopspec.oracle.errors import PastLimit
from miopspec.oracle.exact.evaluate import evaluate
from miopspec.oracle.query import Query
from miopspec.oracle.reading.numerals import DEFAULT_DIGITS
from miopspec.reference.numbers.balls import Computable
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I
from miopspec.spec.limits import LARGEST_BINARY_EXPONENT


def approximate(query: Query, bits: int) -> Number:
    """With each real and imaginary part rounded to `bits` bits, as a rational."""
    if (derivation := query.record.derivation) is None:
        return certified.approximate(query, bits)
    numbers = [*map(_binary, derivation.rounded(query, to_bits(bits)))]
    return numbers if query.wants_list else numbers[0]


def printable(query: Query, digits: int | None) -> Number:
    """A result that `write_decimal`, or without digits `write_number`, writes as the truth."""
    if (derivation := query.record.derivation) is None:
        return Truth(query).printable(query.point, digits)
    if digits is None and not is_irrational(query):
        return evaluate(query)
    numbers = [*map(_decimal, derivation.rounded(query, to_digits(digits or DEFAULT_DIGITS)))]
    return numbers if query.wants_list else numbers[0]


def is_irrational(query: Query) -> bool:
    """Whether the answer can only be had to so many digits."""
    if query.record.derivation is None:
        return Truth(query).is_irrational(query.point)
    is_point_irrational = query.point is not None and isinstance(query.point.eta, Computable)
    return is_point_irrational or not query.record.is_rational(query)


def _binary(number: Rounded) -> Number:
    if any(abs(exponent) > LARGEST_BINARY_EXPONENT for _, exponent in number):
        raise PastLimit(f"the true value is past the limit of 2^±{LARGEST_BINARY_EXPONENT:,}")
    real, imaginary = (mantissa * fmpq(2) ** exponent for mantissa, exponent in number)
    return real + I * imaginary if imaginary else real


def _decimal(number: Rounded) -> Computable:
    """Not a fraction, since its exponent may be in the millions."""
    return Computable(lambda: acb(*(digits * arb(10) ** power for digits, power in number)))
