"""Numbers, names and indices as people type them, and as their programs print or pass them."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any

from miopspec.oracle.cost import height
from miopspec.oracle.errors import PastLimit
from miopspec.oracle.reading.conversion import exact_number
from miopspec.oracle.reading.notations import TO_ASCII, parse_numeral
from miopspec.oracle.reading.numerals import Numeral, abridged, read_number
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I, is_real
from miopspec.reference.system import Index
from miopspec.spec.limits import LONGEST_WHOLE, MOST_DIGITS, MOST_RESULT_DIGITS

_INDEX = re.compile(
    r"(-?[0-9]+(?:\.[0-9]*(?:[ed][-+]?[0-9]+)?)?)(?:[ _^]?([a-z]+))?", re.IGNORECASE | re.ASCII
)
_HINTS = {
    r"-?\d+,\d+": "is not a finite number; a decimal takes a point",
    r"\d{1,4}([-/.])\d{1,2}\1\d{1,4}( .*)?|\d{1,2}[-. /]+[a-z]{3,9}.{0,6}|[a-z]{3}[-. ]+\d{1,4}": (
        "is a date, perhaps a spreadsheet's reading of a fraction; import that column as text"
    ),
    r"\.\.\.|…|⋮": "stands for what was left out; print the whole table",
    r"\*{3,}": "is not a number: it did not fit the width of its Fortran format",
    r"(?s).*": "is not a finite number",
}
NO_PAIR = "a pair is one complex number, and needs two real parts; several points go in a list"
_SPELLINGS = {
    "α": "alpha",
    "β": "beta",
    "γ": "gamma",
    "δ": "delta",
    "η": "eta",
    "λ": "lam",
    "lambda": "lam",
}


def parse_number(field: str, given: Any) -> Number:
    """Exactly: the text of a decimal is that decimal, and a float is the fraction that it holds."""
    is_pair = isinstance(given, list | tuple) and len(given) == 2
    if is_pair:
        is_nested = {list, tuple} & {*map(type, given)}
        if is_nested or not all(map(is_real, parts := [parse_number(field, k) for k in given])):
            raise InvalidInput(f"{field}: {NO_PAIR}")
        return parts[0] + I * parts[1]
    try:
        if isinstance(given, str):
            return read_number(parse_numeral(given))
        if height(number := exact_number(given)) > MOST_DIGITS * 10 // 3:
            raise PastLimit(f"the number is past the limit of {MOST_DIGITS:,} digits")
    except InvalidInput as error:
        if isinstance(given, str) and "not a finite" in str(error):  # quote all that was typed
            hint = next(hint for shape, hint in _HINTS.items() if re.fullmatch(shape, given, re.I))
            raise InvalidInput(f"{field}: {quoted(given)} {hint}") from None
        raise type(error)(f"{field}: {error}") from None
    return number


def parse_whole(field: str, given: Any, within: tuple[int, int] | None = None) -> int:
    """A whole number, which a table or an array may hold as 3.0."""
    try:
        number = parse_number(field, given)
    except PastLimit:
        raise
    except InvalidInput:
        number = None
    if number is None or not is_real(number) or number.q != 1:
        raise InvalidInput(f"{field}: {quoted(str(given))} is not a whole number")
    if within and not within[0] <= number <= within[1]:
        error = InvalidInput if number < within[0] else PastLimit
        raise error(f"{field}: must lie between {within[0]} and {within[1]:,}")
    if abs(number) >= 10**LONGEST_WHOLE:
        raise PastLimit(f"{field}: the number is past the limit of {LONGEST_WHOLE} digits")
    return int(number.p)


def parse_digits(given: Any) -> int | None:
    return None if given is None else parse_whole("digits", given, (1, MOST_RESULT_DIGITS))


def parse_bits(given: Any) -> int:
    return parse_whole("bits", given, (2, MOST_RESULT_DIGITS))


def parse_max_loss(given: Any) -> float | None:
    if given is None:
        return None
    if not is_real(digits := parse_number("max-loss", given)) or digits < 0:
        raise InvalidInput("max-loss: must be a number of digits, 0 or more")
    return float(min(digits, MOST_RESULT_DIGITS))


def parse_indices(field: str, given: Any, types: Sequence[str]) -> list[Index]:
    """The type may be left out where the family has only one.

    >>> [*map(str, parse_indices("indices", "{1I, 2ii}", ["I", "II"]))]
    ['1I', '2II']
    """
    if isinstance(given, str):
        tidy = " ".join(given.translate(TO_ASCII).split()).strip("{}[]()∅")
        given = [word for word in re.split(r"[,;]| (?![iI])", tidy) if word.strip()]
    if isinstance(given, Index | Mapping | bytes | bytearray) or not isinstance(given, Iterable):
        raise InvalidInput(f'{field}: must be a list of indices, or a string such as "1I,2II"')
    return [_index(field, each, types) for each in given]


def _index(field: str, given: Any, types: Sequence[str]) -> Index:
    """From "2II", (2, "II"), {"degree": 2, "type": "II"} or 2."""
    if isinstance(given, Mapping):
        given = given.get("degree"), str(given.get("type")).strip().upper()
    if isinstance(given, tuple | list) and len(given) == 2:
        return Index(parse_whole(field, given[0]), abridged(str(given[1])))
    word = given if isinstance(given, str) else str(parse_whole(field, given))
    if not (match := _INDEX.fullmatch(word.translate(TO_ASCII).strip().strip("{}[](),;'\" "))):
        raise InvalidInput(f"{field}: {quoted(word)} is not one index such as 1I or 2II")
    degree, kind = match.groups("")
    if not kind and len(types) > 1:
        raise InvalidInput(f"{field}: {quoted(word)} needs a type, as in 1I or 2II")
    return Index(parse_whole(field, degree), abridged(kind.upper()) or types[0])


def folded(name: str) -> str:
    """Without what varies between spellings of one name: case, spaces, hyphens, underscores."""
    if name.isascii() and name.isalnum():
        return _SPELLINGS.get(name.lower(), name.lower())
    letters = re.sub(r"[-‐‑–—_\s\u200b\ufeff]", "", name.translate(TO_ASCII)).casefold()
    return _SPELLINGS.get(letters, letters)


def parse_name(
    field: str, given: Any, names: Collection[str], fold: Callable[[str], str] = folded
) -> str:
    """
    >>> parse_name("family", "Askey-Wilson", ["wilson", "askey_wilson"])
    'askey_wilson'
    """
    if (text := str(given)) in names:
        return text
    if name := {fold(name): name for name in names}.get(fold(text)):
        return name
    problem = "missing; give" if given is None else f"{quoted(text)} is not"
    raise InvalidInput(f"{field}: {problem} one of {', '.join(names)}")


def quoted(text: str) -> str:
    """Short, and with control characters escaped, so that a terminal shows it as text."""
    return repr(abridged(text))


def one_word(numeral: Numeral) -> str:
    """
    >>> one_word(["2", "-3/5"])
    '2-3/5i'
    """
    if isinstance(numeral, str):
        return numeral
    real, imaginary = numeral
    return f"{real}{'' if imaginary.startswith(('-', '+')) else '+'}{imaginary}i"
