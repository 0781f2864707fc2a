"""How decimal digits are counted, everywhere in the project."""

from math import log10

from flint import fmpq


def digits_in(large: fmpq, small: fmpq) -> float:
    """log10(large/small), at any size."""
    if not large or not small:
        return float("-inf" if small else "inf")
    return log10(int(large.p) * int(small.q)) - log10(int(large.q) * int(small.p))


def digits_of(bits: int) -> float:
    """All the digits that floats of so many bits hold."""
    return bits * log10(2)


def correct_digits(error: fmpq, size: fmpq, bits: int | None = None) -> float:
    """Of a number of this size with this error. None of its floats' digits may be, or all.

    >>> round(correct_digits(fmpq(1, 500), fmpq(2)), 3), correct_digits(fmpq(7), fmpq(2))
    (3.0, 0.0)
    """
    digits = max(digits_in(size, error), 0.0)
    return digits if bits is None else min(digits, digits_of(bits))
