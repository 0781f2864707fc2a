"""Correct rounding. A ball is rounded only if every number in it rounds the same way."""

from collections.abc import Callable
from functools import partial
from math import inf
from typing import Any, NamedTuple

from flint import arb, ctx, fmpq

from miopspec.reference.errors import Undefined
from miopspec.reference.numbers.balls import Computable, ball, working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import real_and_imaginary
from miopspec.spec.limits import MOST_EXTRA_BITS

Rounded = tuple[Any, Any]
"""The real part and the imaginary part."""

TIE_BITS = 1000
"""A number known only through balls counts as a tie once it is within this many further bits."""


class Rounding(NamedTuple):
    bits: int
    """About how many it keeps."""
    of: Callable[[Number], Any]
    """Rounds a rational or a real ball. Gives None for a ball that could round in two ways."""
    zero: Any = (0, 0)

    def of_parts(self, enclosure: Number) -> Rounded | None:
        if type(enclosure) is arb:
            return None if (real := self.of(enclosure)) is None else (real, self.zero)
        parts = self.of(enclosure.real), self.of(enclosure.imag)
        return None if None in parts else parts


def to_bits(bits: int) -> Rounding:
    """Gives (m, e) for m·2^e. A tie goes away from zero."""
    return Rounding(bits, partial(_significand, 2, bits))


def to_digits(digits: int) -> Rounding:
    """Gives (m, e) for m·10^e. A tie goes away from zero."""
    return Rounding(digits * 10 // 3 + 1, partial(_significand, 10, digits))


def nearest_double(real: Number) -> float | None:
    """As IEEE 754 rounds: a tie to even, gradually down to zero, and up to infinity."""
    if isinstance(real, arb):
        highest = float(real.upper())
        return highest if float(real.lower()) == highest else None
    try:
        return int(real.p) / int(real.q)
    except OverflowError:
        return inf if real > 0 else -inf


TO_DOUBLE = Rounding(53, nearest_double, 0.0)


def underflow_bound(bits: int) -> fmpq:
    """Below this size the IEEE floats with so many bits lose digits. 0 if there are none such."""
    exponent = {11: -14, 24: -126, 53: -1022}.get(bits)
    return fmpq(2) ** exponent if exponent else fmpq(0)


def rounded(number: Number, rounding: Rounding) -> Rounded:
    """Of an exact number or a `Computable`."""
    exact = (None, None) if isinstance(number, Computable) else real_and_imaginary(number)
    extra_bits = 32
    while extra_bits <= MOST_EXTRA_BITS:
        with working_precision(rounding.bits + extra_bits):
            found = ball(number)
            real, imaginary = map(partial(_part, rounding), (found.real, found.imag), exact)
        if real is not None and imaginary is not None:
            return real, imaginary
        extra_bits *= 4
    raise Undefined(f"the result cannot be told from zero with {MOST_EXTRA_BITS} extra bits")


def decimals(number: Number, digits: int) -> tuple[str, str]:
    """The real and imaginary parts, each correctly rounded to `digits` significant digits."""
    real, imaginary = rounded(number, to_digits(digits))
    return _text(*real), _text(*imaginary)


def _part(rounding: Rounding, enclosure: arb, exact: Number) -> Any:
    if (found := rounding.of(enclosure)) is not None:
        return found
    if isinstance(exact, int | fmpq):
        return rounding.of(fmpq(exact))
    if enclosure.rel_accuracy_bits() <= rounding.bits + TIE_BITS:
        return None
    middle = enclosure.mid()  # FLINT aborts where its fraction is too long to write out
    return rounding.of(middle.fmpq() if abs(middle.man_exp()[1]) < 1 << 26 else middle)


def _significand(base: int, digits: int, real: Number) -> tuple[Any, int] | None:
    if real == 0:
        return 0, 0
    size = abs(real)
    if not size > 0 or (power := _low_logarithm(base, arb(size))) is None:
        return None
    power -= digits
    twice, end = 2 * size / type(size)(base) ** power, 2 * type(size)(base) ** digits - 1
    while twice >= end:
        twice, power = twice / base, power + 1
    mantissa = ((twice + 1) / 2).floor()
    if isinstance(mantissa, arb) and (mantissa := mantissa.unique_fmpz()) is None:
        return None
    return mantissa if real > 0 else -mantissa, power


def _low_logarithm(base: int, size: arb) -> int | None:
    """A whole number a little below the logarithm, unless the precision is too low to give one."""
    mantissa, exponent = size.mid().man_exp()
    bits = mantissa.bit_length() + int(exponent) - 1
    if base == 2:
        return int(bits)
    if bits.bit_length() > ctx.prec - 8:
        return None
    with working_precision(bits.bit_length() + 8):
        return int((bits * arb.const_log2() / arb(base).log()).lower().fmpq().floor())


def _text(mantissa: Any, power: int) -> str:
    if not mantissa:
        return "0"
    digits = str(abs(mantissa))
    point = f"{digits[0]}.{digits[1:]}".rstrip(".")
    return f"{'-' if mantissa < 0 else ''}{point}e{power + len(digits) - 1}"
