"""Numbers as the protocol writes them.

Digits go through flint, because Python refuses to convert integers of more than 4,300 digits.
"""

import re

from flint import fmpq, fmpz

from miopspec.oracle.balls.rounding import decimals
from miopspec.oracle.errors import PastLimit
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I, real_and_imaginary
from miopspec.spec.limits import MOST_DIGITS

Numeral = str | list[str]
"""A real number, or the pair of a complex one."""

DEFAULT_DIGITS = 30

_FRACTION = re.compile(r"([+-]?)(\d+)\s*/\s*([+-]?)(\d+)", re.ASCII)
_DECIMAL = re.compile(r"([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?)(\d+))?", re.ASCII)


def read_real(text: str) -> fmpq:
    """An integer, a fraction or a decimal, exactly.

    >>> read_real("-1.25e-2"), read_real("6/4")
    (-1/80, 3/2)
    """
    text = text.strip()
    if len(text) > MOST_DIGITS:
        raise _too_long(text)
    if fraction := _FRACTION.fullmatch(text):
        top_sign, top, bottom_sign, bottom = fraction.groups()
        if not fmpz(bottom):
            raise InvalidInput(f"{abridged(text)!r} divides by zero")
        return fmpq(_signed(top_sign, top), _signed(bottom_sign, bottom))
    if decimal := _DECIMAL.fullmatch(text):
        sign, whole, places, exponent_sign, exponent = decimal.groups("")
        power = _signed(exponent_sign, exponent or "0")
        if abs(power) + len(whole) + len(places) > MOST_DIGITS:
            raise _too_long(text)
        return _signed(sign, whole + places) * fmpq(10) ** (power - len(places))
    raise InvalidInput(f"{abridged(text)!r} is not a finite number")


def read_number(numeral: Numeral) -> Number:
    if isinstance(numeral, str):
        return read_real(numeral)
    if len(numeral) != 2:
        raise InvalidInput("a complex number is a pair of two real ones")
    return read_real(numeral[0]) + read_real(numeral[1]) * I


def is_rational(number: Number) -> bool:
    """Whether the real and the imaginary part both are."""
    return all(isinstance(part, fmpq) for part in real_and_imaginary(number))


def write_number(number: Number, digits: int = DEFAULT_DIGITS) -> Numeral:
    """Exactly if it is rational, and otherwise as a decimal with `digits` correct digits."""
    if isinstance(number, fmpq):
        return str(number)
    if not is_rational(number):
        return write_decimal(number, digits)
    return _numeral(*map(str, real_and_imaginary(number)))


def write_decimal(number: Number, digits: int) -> Numeral:
    return _numeral(*decimals(number, digits))


def abridged(text: str, width: int = 60) -> str:
    if len(text) <= width:
        return text
    return f"{text[: width // 2]}…{text[-(width // 2 - 1) :]}"


def _numeral(real: str, imaginary: str) -> Numeral:
    return real if imaginary == "0" else [real, imaginary]


def _signed(sign: str, digits: str) -> fmpz:
    return -fmpz(digits) if sign == "-" else fmpz(digits)


def _too_long(text: str) -> InvalidInput:
    return PastLimit(f"{abridged(text)!r} is past the limit of {MOST_DIGITS:,} digits")
