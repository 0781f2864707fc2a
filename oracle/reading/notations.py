"""Numbers as C, Fortran, Python, Julia and Mathematica print them."""

import re

from miopspec.oracle.reading.conversion import dyadic
from miopspec.oracle.reading.numerals import Numeral

TO_ASCII = str.maketrans("−–", "--") | {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}
"""Minus signs, and the full-width forms of East Asian keyboards."""
HEX_FLOAT = re.compile(
    r"(?<![^-+( ,])0x([0-9a-f]+)(?:\.([0-9a-f]*))?p([-+]?[0-9]{1,20})(?![^-+) ,ij])", re.IGNORECASE
)

_PLAIN = re.compile(r"-?[0-9]+(?:/[0-9]+|(?:\.[0-9]*)?(?:[eE][-+]?[0-9]+)?)")
_NUMPY_SCALAR = re.compile(r"np\.(?:float|int|complex)[0-9]+(\(.*\))")
_PAIR = re.compile(r"\(([^,()ijIJ]+),([^,()ijIJ]+)\)")  # Fortran and C++
_BARE_EXPONENT = re.compile(r"([-+]?[0-9]*\.[0-9]+)([-+][1-9][0-9]{2})")  # Fortran's 1.0-100
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r" ?([-+*/()]) ?", r"\1"),
        (r"^\(([^()]*[ij])\)$", r"\1"),  # Python's (2+3j); but (5) may be an accountant's −5
        (r"\((-?[0-9]+)[* ]I\)(?=/)", r"\1I"),  # Mathematica's (3*I)/4
        (r"-\(([0-9]+/[0-9]+)\)", r"-\1"),  # Mathematica's -(1/2)
        (r"`{1,2}[0-9.]*", ""),  # Mathematica's 1.5`20
        (r"(?<=[0-9])//(?=[0-9])", "/"),  # Julia's 3//2
        (r"(?<=[0-9.])\+-", "-"),  # NumPy's 2+-3j
        (r"(?<=[0-9.])(?:[dDqQf]|\*\^|[*×]10\^)(?=[-+]?[0-9])", "e"),
    ]
]
_IMAGINARY = re.compile(r"(.*?)(?:(?<=[0-9.])[* ])?(?:im|[ijIJ])(/[0-9]+)?")
_SIGN_BETWEEN_PARTS = re.compile(r"(?<=[0-9.])[-+]")


def parse_numeral(text: str) -> Numeral:
    """The same digits, as the protocol spells them. Reading that shows whether it is a number.

    >>> parse_numeral("1.0D-3"), parse_numeral("1.0-100"), parse_numeral("0x1.8p+0")
    ('1.0e-3', '1.0e-100', '3/2')
    >>> parse_numeral("2 - 3i"), parse_numeral("(1.0, 2.0)"), parse_numeral("1/2 + (3*I)/4")
    (['2', '-3'], ['1.0', '2.0'], ['1/2', '+3/4'])
    """
    if _PLAIN.fullmatch(text):
        return text
    text = " ".join(text.translate(TO_ASCII).split())
    if scalar := _NUMPY_SCALAR.fullmatch(text):
        text = scalar[1][1:-1]
    if pair := _PAIR.fullmatch(text):
        return [str(parse_numeral(part)) for part in pair.groups()]
    if bare := _BARE_EXPONENT.fullmatch(text):
        return "e".join(bare.groups())
    text = HEX_FLOAT.sub(_as_fraction, text, count=2)
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    if not (imaginary := _IMAGINARY.fullmatch(text)):
        return text
    both, denominator = imaginary.groups("")
    sign = _SIGN_BETWEEN_PARTS.search(both)
    real, factor = (both[: sign.start()], both[sign.start() :]) if sign else ("0", both)
    return [real, (factor + "1" if factor in ("", "+", "-") else factor) + denominator]


def _as_fraction(hex_float: re.Match[str]) -> str:
    whole, places, exponent = hex_float.groups("")
    return str(dyadic(int(whole + places, 16), int(exponent) - 4 * len(places)))
